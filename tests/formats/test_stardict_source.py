import gzip
import re
import struct
from pathlib import Path

import pytest

import prelingc
from prelingc.ir.article import article_of
from prelingc.ir.layout import Layout
from prelingc.ir.markup import PLAIN
from tests.support import FRESH, built, master, missing, refusal, rows, rules, write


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


@pytest.mark.parametrize(
    ("types", "article", "row"),
    [
        ("m", b"a <b> & c; d\n  more", "w|a ‹b› & c;d|more"),
        ("tm", b"wi\0one", "w|one|||||||wi"),
        ("", b"twi\0mone\0", "w|one|||||||wi"),
        ("h", b"<p><i>n.</i></p><ol><li>one &amp; two<li>three</ol>", "w|one & two|<i>n.</i><br>three"),
        ("g", b'[<i>wi</i>]\n <b>one</b>\n<span color="red">two</span>', "w|one|two||||||wi"),
        ("x", b"<k>w</k>\n<tr>wi</tr> <dtrn>one</dtrn>\n<ex>two</ex>", "w|one|<i>two</i>||||||wi"),
    ],
)
@pytest.mark.parametrize("large", [False, True])
def test_article_types(types, article, row, large):
    assert rows(stardict({"w": article}, types, wide=large, packed=large)) == [row]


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
    layout = Layout(dictionary.properties, dictionary.width)
    return sorted(
        (article_of(layout, row, headwords.get) for row in dictionary.rows()), key=lambda each: each.headword
    )


@pytest.mark.parametrize("top", ["", "::langIso1=639-2:ara\n::langIsoUser=639-2:fra\n"])
def test_our_own_reads_back(example, top):
    text = (
        re.sub("::langIso(1|User).*\n", "", example.read_text("utf-8")) if top else example.read_text("utf-8")
    )
    master(text + top + "l'eau: C#|a <b>b</b>;R&D|one<br><br><b>two</b><br>three|odd1\nzz|y|||||odd1\n")
    built(example, "a.ifo", inflections="paradigmes")
    for before, after in zip(shown(example, inflections="paradigmes"), shown("a.ifo"), strict=True):
        for name in ("headword", "phonetic", "translations", "links", "examples", "pos"):
            assert getattr(after, name) == getattr(before, name)
        assert set(after.forms) - {after.headword} == set(before.forms) - {before.headword}
        for line in before.notes.split("<br>"):
            assert PLAIN.translate(line) in PLAIN.translate(after.notes)


def test_debians_czech():
    source = Path("/usr/share/stardict/dic/czech-cizi.ifo")
    if not source.exists():
        missing("stardict-czech")
    assert len(prelingc.load(source, FRESH)) == 18_259


def test_articles_may_not_overlap_without_end():
    source = stardict({f"w{n}": b"x" * 9 for n in range(20)})
    write("a.idx", b"".join(b"w%d" % n + struct.pack(">xII", n, 100) for n in range(20)))
    assert refusal(prelingc.load, source, FRESH).rule == "limit-exceeded"
