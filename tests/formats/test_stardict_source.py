import gzip
import re
import shutil
import struct
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.formats.articles.described import as_shown
from prelingc.formats.reading.drafts import batch_of
from prelingc.formats.stardict import reader
from prelingc.formats.stardict.article_types import as_html
from prelingc.formats.stardict.other_articles import other_entry
from prelingc.formats.stardict.regular_articles import regular_parts
from prelingc.ir.entry import Example, Meaning
from prelingc.ir.rows import cells_of
from prelingc.ir.text.markup import PLAIN
from tests.support import FRESH, REPOSITORY, built, master, missing, refusal, rows, rules, write


def stardict(articles, types="m", *, wide=False, packed=False, synonyms=b""):
    index, text = b"", b""
    for key, article in articles.items():
        index += key.encode() + struct.pack(">xQI" if wide else ">xII", len(text), len(article))
        text += article
    write("a.idx.gz" if packed else "a.idx", gzip.compress(index) if packed else index)
    write("a.dict.dz" if packed else "a.dict", gzip.compress(text) if packed else text)
    if synonyms:
        write("a.syn", synonyms)
    info = f"wordcount={len(articles)}\r\nsametypesequence={types}\r\nidxoffsetbits={64 if wide else 32}\r\n"
    return write("a.ifo", f"StarDict's dict ifo file\r\nversion=3.0.0\r\n{info}")


@pytest.mark.parametrize("large", [False, True])
def test_plain_text(large):
    source = stardict({"w": b"a <b> & c; d\n  more"}, wide=large, packed=large)
    assert rows(source) == ["w|a ‹b› & c;d|more"]


POWERWORD = (
    "<单词项><单词原型><![CDATA[w]]></单词原型><词典音标><![CDATA[5Apl]]></词典音标>"
    "<单词词性><![CDATA[n.]]></单词词性><解释项><![CDATA[苹果]]></解释项>"
    "<例句原型><![CDATA[a &b{w}]]></例句原型>"
    "<例句解释><![CDATA[一个]]></例句解释>"
    "<单词词性><![CDATA[v.]]></单词词性><解释项><![CDATA[吃]]></解释项>"
)
WORDNET = '<type>s</type><wordgroup><word>w</word><word>x_y</word></wordgroup><gloss>wet; "a w day"</gloss>'


@pytest.mark.parametrize(
    ("types", "article", "expected"),
    [
        ("tm", "wi\0one", "[wi] one"),
        ("", "twi\0mone\0", "[wi] one"),
        ("m", "/wi/\nnoun\none", "[wi] (noun) one"),
        ("m", "*[wi]\nn. one; two\nvt. three", "[wi] (n.) one;two / (vt.) three"),
        ("m", "w [wə] n. one", "[wə] (n.) one"),
        ("m", "[med.] one", "[med.] one"),
        ("m", "a.m.", "a.m."),
        ("m", "1000", "1000"),
        ("m", "noun", "noun"),
        ("m", "old\n1) one\nrare\n2) two\n5) no", "one {old<br>rare} / two {5) no}"),
        ("g", '[<i>wi</i>]\n <b>one</b>\n<span color="red">two</span>', "[wi] one {two}"),
        ("g", "<b>1. one; 2. two; three</b>", "one / two;three"),
        ("h", "<p><i>n.</i></p><ol><li>one &amp; two<li>three</ol>", "(n.) one & two / (n.) three"),
        ("h", '<b>w</b> <span class="ipa">/wi/</span> <i class="pos">Subst.</i> one', "[wi] (Subst.) one"),
        ("h", '<font color="#007000">noun</font> w (m) <br>\none', "(noun) one {<i>(m)</i>}"),
        (
            "h",
            '<div>/<font>wi</font>/<br><font class="grammar" color="green">n</font>'
            "<br>said<div>one</div></div>",
            "[wi] (n) one {said}",
        ),
        ("x", "<k>w</k>\n<tr>wi</tr> <dtrn>one</dtrn>\n<ex>two</ex>", "[wi] one «two=»"),
        (
            "x",
            "<k>w</k>\n<abr>n</abr> <co>old</co> <dtrn>one</dtrn>, <dtrn>two</dtrn>",
            "(n) one;two {<i>old</i>}",
        ),
        ("x", "<k>w</k>\n1) <dtrn>one</dtrn> <ex>a w</ex>\n2) <dtrn>two</dtrn>", "one «a w=» / two"),
        (
            "x",
            "<k>w</k><def><gr><abbr>n</abbr></gr><def><deftext>one</deftext><ex><ex_orig>a w</ex_orig>"
            "<ex_tran>a one</ex_tran></ex></def><def><deftext>two</deftext></def></def>",
            "(n) one «a w=a one» / (n) two",
        ),
        ("x", "<k>w</k><dtrn>one</dtrn>\nSee: <dtrn><kref>two</kref></dtrn>", "one {See: two}"),
        ("k", POWERWORD, "[ˈæpl] (n.) 苹果 «a <b>w</b>=一个» / (v.) 吃"),
        ("n", WORDNET, "(adj) wet «a w day=» {w, x y}"),
    ],
)
def test_articles_of_other_programs(types, article, expected):
    def said(sense):
        examples = (f"«{each.text}={each.translation}»" for each in sense.examples)
        parts = [sense.pos and f"({sense.pos})", ";".join(sense.translations), *examples]
        return " ".join(filter(None, [*parts, sense.notes and f"{{{sense.notes}}}"]))

    (entry,) = prelingc.load(stardict({"w": article.encode()}, types), FRESH).entries()
    assert (entry.phonetic and f"[{entry.phonetic}] ") + " / ".join(map(said, entry.senses)) == expected
    assert bool(entry.phonetic) == expected.startswith(("[w", "[ˈ"))


MARKUP = [
    "\n",
    " ",
    "1. ",
    "2) ",
    "n. ",
    "[",
    "]",
    "/",
    ";",
    "<br>",
    "<ol>",
    "<li>",
    "</ol>",
    "<div>",
    "</div>",
    "\0",
]
MARKUP += [
    "<i>",
    "</i>",
    '<font color="green">',
    "</font>",
    '<i class="ex">',
    "<def>",
    "</def>",
    "<tr>",
    "</tr>",
]
MARKUP += ["<dtrn>", "</dtrn>", "<gr>", "</gr>", "<ex>", "<ex_tran>", "</ex>", "\x04"]


@settings(max_examples=500)
@given(st.sampled_from("mghx"), st.lists(st.sampled_from([*MARKUP, *["word"] * 12]), max_size=14))
def test_no_word_of_an_article_is_lost(kind, pieces):
    text = "".join(f"q{number}z" if piece == "word" else piece for number, piece in enumerate(pieces))
    cells = "".join(cell for row in cells_of(other_entry("w", as_html(kind, text))) for cell in row.values())
    assert set(re.findall(r"q\d+z", cells)) == set(re.findall(r"q\d+z", text))
    assert not re.search("[\x01-\x07]", cells)


def test_article_in_a_local_encoding():
    source = stardict({"w": "река".encode("cp1251")}, "l")
    assert "--encoding" in refusal(prelingc.load, source, FRESH).message
    assert rows(source, encoding="cp1251") == ["w|река"]


@pytest.mark.parametrize(
    ("stale", "text"), [("a.dict", b"older"), ("a.dict", b"old"), ("a.dict.dz", b"older")]
)
def test_stale_text_is_passed_over(stale, text):
    source = stardict({"w": b"new"}, packed=stale == "a.dict")
    write(stale, gzip.compress(text) if stale.endswith("z") else text)
    assert (rows(source), rules(source)) == (["w|new"], ["stale-file"])


def test_unpacked_copy_is_no_fault():
    source = stardict({"w": b"new"}, packed=True)
    write("a.dict", b"new")
    assert rules(source) == []


def test_synonyms_links_and_data():
    source = stardict(
        {"a": b"xsee <kref>b</kref>\0W\0\0\0\2..", "b": b"mtwo\0"}, "", synonyms=b"bs\0\0\0\0\1"
    )
    first, second = prelingc.load(source, FRESH)
    assert (first.translations, first.see_also, second.extensions) == (("see b",), (second.word_id,), ("bs",))
    assert rules(source) == ["data-left-out"]


@pytest.mark.parametrize(
    ("name", "content", "place"),
    [
        ("a.idx", b"w\0\0\0\0\0\0\0\0\3x\0\0", "byte 10"),
        ("a.idx", b"", "byte 0"),
        ("a.dict", b"on", "byte 2"),
        ("a.dict", b"o\xffe", "byte 1"),
        ("a.syn", b"x\0\0\0\0\0y\0\0\0\0\7", "byte 6"),
    ],
)
def test_damage_is_placed(name, content, place):
    source = stardict({"w": b"one"})
    write(name, content)
    fault = refusal(prelingc.load, source, FRESH)
    assert (fault.rule, Path(fault.location.path).name, fault.location.place) == ("damaged-file", name, place)


def shown(source, **options):
    dictionary = prelingc.load(source, prelingc.Options(cache=False, **options))
    headwords = {entry.word_id: entry.headword for entry in dictionary}
    entries = (as_shown(entry, dictionary.layout, headwords.get) for entry in dictionary.entries())
    return sorted(entries, key=lambda each: each.headword)


@pytest.mark.parametrize("top", ["", "::langIso1=639-2:ara\n::langIsoUser=639-2:fra\n"])
def test_our_own_reads_back(example, top):
    text = (
        re.sub("::langIso(1|User).*\n", "", example.read_text("utf-8")) if top else example.read_text("utf-8")
    )
    master(text + top + "l'eau: C#|a <b>b</b>;R&D|one<br><br><b>two</b><br>three|odd1\nzz|y|||||odd1\n")
    built(example, "a.ifo", inflections="paradigmes")
    for before, after in zip(shown(example, inflections="paradigmes"), shown("a.ifo"), strict=True):
        assert (after.headword, after.phonetic, after.roots) == (
            before.headword,
            before.phonetic,
            before.roots,
        )
        assert set(after.forms) - {after.headword} == set(before.forms) - {before.headword}
        (written,), (read,) = before.senses, after.senses
        for name in ("translations", "synonyms", "antonyms", "see_also", "pos", "groups"):
            assert getattr(read, name) == getattr(written, name)
        assert [each.text for each in read.examples] == [each.text for each in written.examples]
        for line in written.notes.split("<br>"):
            assert PLAIN.translate(line) in PLAIN.translate(read.notes)


@pytest.mark.parametrize("top", ["", "::langIso1=639-2:ara\n::langIsoUser=639-2:fra\n"])
def test_our_senses_read_back(top):
    shutil.copytree(REPOSITORY / "examples/velani", ".", dirs_exist_ok=True)
    built(write("master.preling", Path("master.preling").read_bytes() + top.encode()), "out/a.ifo")
    found = {entry.headword + entry.homograph: entry for entry in prelingc.load("out/a.ifo", FRESH).entries()}
    talu = found["talu"]
    river, flow = talu.senses
    assert (talu.spellings, talu.phonetic, talu.forms) == ({"ar": "تالو"}, "ˈtaːlu", ["talun", "talumi"])
    assert (river.pos, river.translations, river.groups) == ("n", ["river", "stream"], ["Nature"])
    assert (river.definition, river.notes) == ("a natural flow of fresh water", "")
    assert river.in_other_languages == {"fr": Meaning(["rivière"], "un cours d'eau douce")}
    assert river.examples[0] == Example(
        "Talu moka.", "The river is deep.", {"fr": "La rivière est profonde."}
    )
    assert [each.caption for each in river.pictures] == ["The river below the village"]
    assert all(Path("out", file).exists() for file in (talu.audio[0], river.pictures[0].file))
    assert (flow.pos, flow.translations, flow.examples) == (
        "v",
        ["to flow"],
        [Example("Sepi talu.", "The rain flows.")],
    )
    assert found["sepi"].senses[0].synonyms == [flow.word_id]
    assert found["oratu"].roots == [found["ora1"].word_id]
    assert (found["talu moka"].roots, found["talu moka"].senses[0].attributes) == ([talu.word_id], ["sub"])
    assert [sense.pos for sense in found["hesh"].senses] == ["v", "v"]


def test_file_from_before_senses_means_what_it_did():
    article = "<b>w</b> [wi] <i>n</i> <i>(Home)</i><br>a — b<br><b>1.</b> c<br>• <i>d — e</i><br>Forms: ws"
    stardict({"w": article.encode()})
    write("a.ifo", "StarDict's dict ifo file\nversion=2.4.2\nbookname=a\nwordcount=1\nsametypesequence=h\n")
    assert rows("a.ifo") == ["w|a — b|<i>(Home)</i><br><b>1.</b> c||||||wi||ws|d — e|n"]


LINKS = '<a href="bword://w">w</a>, <a href="bword://x’">x\'</a>'
REGULAR = [" [a b]", " <i>n</i>", "<br>a; (b; c) &amp; d", "<br><i>m</i> &quot;x&quot;", "<br>Usage: y"]
REGULAR += [f"<br>Synonyms: {LINKS}", f"<br>Voir aussi: {LINKS}", "<br><br><b>w</b><br>z"]
SLIPS = [
    " ",
    "  ",
    "\xa0",
    " — ",
    "• ",
    "<br>",
    "<b>",
    "[",
    "]",
    "(",
    "1",
    "¹",
    "&lt;",
    "Forms: ",
    "<b>1.</b> ",
]


@settings(max_examples=400)
@given(
    st.tuples(*(st.sampled_from([part, part, ""]) for part in REGULAR)),
    st.lists(st.tuples(st.integers(0, 99), st.sampled_from(SLIPS)), max_size=1),
    st.sampled_from([reader._Author.PRELINGC, reader._Author.PRELINGC_BEFORE_SENSES]),
)
def test_pattern_and_parser_agree(parts, slips, author):
    article = "<b>w</b>" + "".join(parts)
    for number, slip in slips:
        edges = [at + (each == ">") for at, each in enumerate(article) if each in "<>"]
        at = edges[number % len(edges)]
        article = article[:at] + slip + article[at:]
    task = [
        (0, "w", article, ()),
        (1, "x", "<b>x</b><br><b>1.</b> a<br><b>2.</b> b", ()),
        (2, "w", article, ()),
    ]
    reading = reader._Reading(author, "h", "a.dict", None)
    offsets, keys, texts = zip(*((offset, key, html.encode()) for offset, key, html, _ in task), strict=True)
    packed = reader._Task(offsets, "\n".join(keys), b"".join(texts), list(map(len, texts)), {})
    batch, _ = reader._batch(reading, packed)
    assert batch == batch_of(draft for each in task for draft in reader._drafts(author, *each))


def test_every_part_is_regular():
    assert len(regular_parts("w", "<b>w</b>" + "".join(REGULAR))) == 2


def test_debians_czech():
    source = Path("/usr/share/stardict/dic/czech-cizi.ifo")
    if not source.exists():
        missing("stardict-czech")
    assert len(prelingc.load(source, FRESH)) == 18_259


def test_articles_may_not_overlap_without_end():
    source = stardict({f"w{n}": b"x" * 9 for n in range(20)})
    write("a.idx", b"".join(b"w%d" % n + struct.pack(">xII", n, 100) for n in range(20)))
    assert refusal(prelingc.load, source, FRESH).rule == "limit-exceeded"
