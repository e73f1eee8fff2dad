import gzip
import json
import re
from bisect import bisect_left
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.formats.bedic.dialect import dialect_of
from prelingc.formats.bedic.file import BedicFile
from prelingc.formats.bedic.vocabulary import parse_vocabulary, scan_vocabulary
from prelingc.ir.entry import Example, Meaning, Sense
from tests.entries import entry_lists, source_of
from tests.support import FRESH, PNG, REPOSITORY, built, cli, faults, master, refusal, rows, write


class Reader:
    """Looks keys up by libbedic's rules, sharing no code with the writer."""

    def __init__(self, data):
        head, _, self.body = data.partition(b"\0")
        pairs = (line.split("=", 1) for line in head.decode().split("\n")[:-1])
        unescaped = {"0": "\0", "n": "\n", "e": "\x1b"}
        self.header = {
            name: re.sub("\x1b(.)", lambda found: unescaped[found[1]], value) for name, value in pairs
        }
        self.records = self.body.split(b"\0")[:-1]
        self.entries = [record.decode().split("\n", 1) for record in self.records]
        groups = re.findall("{(.*?)}", self.header["char-precedence"])
        self.ranks = {
            each: (n, group.index(each)) for n, group in enumerate(groups) for each in group if each != "¶"
        }

    def order(self, key):
        decoded = re.split("[\x80\U00010000-\U0010ffff]", key)[0]
        ranks = [self.ranks.get(each, (1 << 20, 0 if each == "¶" else ord(each))) for each in decoded]
        return [group for group, _ in ranks], [position for _, position in ranks]

    def find(self, key):
        found, meaning = self.entries[
            bisect_left(self.entries, self.order(key), key=lambda entry: self.order(entry[0]))
        ]
        assert found == key
        return meaning


def test_every_real_headword_is_found_and_the_header_is_true(fra_swe):
    reader = Reader(gzip.decompress(built(fra_swe, "a.dic.dz")))
    for entry in prelingc.load(fra_swe):
        assert entry.translations[0].replace("&", "&amp;") in reader.find(entry.headword)
    header = reader.header
    assert (int(header["items"]), int(header["dict-size"])) == (17_612, len(reader.body))
    assert int(header["max-entry-length"]) == max(map(len, reader.records)) + 1
    assert int(header["max-word-length"]) == max(len(key.encode()) for key, _ in reader.entries)
    index = [pair.split("\n") for pair in header["index"].split("\0")[1:]]
    assert len(index) > len(reader.body) // 40_000
    assert all(reader.body.startswith(f"{key}\n".encode(), int(offset)) for key, offset in index)


@given(
    st.lists(
        st.text("aAbéE-. ¶{}\\ßжå𠀀\x80\x1b\ufffe", min_size=1, max_size=4).map(str.strip).filter(bool),
        min_size=1,
    ),
    st.booleans(),
)
def test_any_keys_are_found(words, with_many_letters):
    words += ["".join(map(chr, range(0x4E00, 0x4F80)))] * with_many_letters
    source = master(
        '::sortEquPatterns="å:zz","-:%%"\n' + "".join(f"{word}|t{n}.\n" for n, word in enumerate(words))
    )
    reader = Reader(built(source, "a.dic", cache=False))
    for number, word in enumerate(words):
        assert f"t{number}." in reader.find(word.replace("𠀀", "U+20000").replace("\x80", "U+0080"))


def test_entry_uses_the_format_s_tags():
    source = write(
        "a.csv",
        '%preling/utf-8/#\n::wordGroups="g|Group"\n::extFieldCount=2\n::extFieldList="forms","examples"\n'
        "a#x;{y}\\#<b>n</b><br>1 < 2 & <q>3</q>####b1;zz#wg=g#ph##as;b#ex\nb#y##b1\na#z\n",
    )
    reader = Reader(built(source, "a.dic"))
    assert reader.find("a") == (
        "{s}{pr}ph{/pr}{ct}Group{/ct}{ss}x; \\{y\\}\\\\\n"
        "{br/}{de}{em}n{/em}{br/}1 &lt; 2 &amp; 3{/de}\n{ex}ex{/ex}\n"
        "{br/}{de}See also:{/de} {sa}b{/sa}\n{br/}{de}Forms:{/de} as; b{/ss}{/s}{s}{ss}z{/ss}{/s}"
    )
    assert reader.find("as") == "{s}{ss}{de}Form of:{/de} {sa}a{/sa}{/ss}{/s}"
    assert reader.find("b") == "{s}{ss}y{/ss}{/s}" + reader.find("as")


VELANI = REPOSITORY / "examples/velani/master.preling"


def test_a_part_of_speech_is_a_sense_and_a_meaning_a_sub_sense():
    result = prelingc.build(VELANI, "a.dic", FRESH)
    lost = [each.message for each in result.report.diagnostics if each.rule == "left-out-of-output"]
    assert [each.split(",")[0] for each in lost] == [
        f"bedic has no place for {x}" for x in ("sounds", "pictures")
    ]
    reader = Reader(Path("a.dic").read_bytes())

    def outline(key):
        return re.findall(r"\{(s|ss|ex|(?:ps|hw)\}[^{]*)[{}]", reader.find(key))

    assert outline("hesh") == ["s", "ps}v", "ss", "ss", "ex"]
    assert outline("ora") == ["s", "hw}ora¹", "ps}n", "ss", "s", "hw}ora²", "ps}n", "ss"]
    assert outline("talu") == ["s", "hw}talu\nتالو", "ps}n", "ss", "ex", "ex", "s", "ps}v", "ss", "ex", "ex"]
    assert "{de}Sub-entries:{/de} {sa}talu moka{/sa}" in reader.find("talu")
    assert reader.find("oratu").endswith("{sa}ora{/sa}¹{/ss}{/s}")


@pytest.mark.parametrize(
    "labels", ["", 'language = "fr"', 'forms = "F & <G>"\nform_of = "<of>"\nsynonyms = "a=b"']
)
def test_senses_read_back_under_any_labels(labels):
    text = built(VELANI, "a.dic", cache=False, labels=write("labels.toml", labels)).decode()
    assert ("{de}Forms:" in text, "{de}Voir aussi:" in text) == (not labels, "fr" in labels)
    read = prelingc.load("a.dic", FRESH)
    found = {entry.headword + entry.homograph: entry for entry in read.entries()}
    assert list(found) == ["-mi", "hesh", "ora1", "ora2", "oratu", "sepi", "talu", "talu moka"]
    talu = found["talu"]
    river, flow = talu.senses
    assert (talu.spellings, talu.phonetic, talu.forms) == ({"ar": "تالو"}, "ˈtaːlu", ["talun", "talumi"])
    assert (river.pos, river.translations, flow.pos) == ("n", ["river", "stream"], "v")
    assert (river.definition, flow.notes) == (
        "a natural flow of fresh water",
        "Said of water, and of speech.",
    )
    assert river.in_other_languages == {"fr": Meaning(["rivière"], "un cours d'eau douce")}
    assert river.examples[0] == Example(
        "Talu moka.", "The river is deep.", {"fr": "La rivière est profonde."}
    )
    assert found["sepi"].senses[0].synonyms == [flow.word_id]
    assert found["oratu"].roots == [found["ora1"].word_id]
    assert (found["talu moka"].roots, found["talu moka"].senses[0].attributes) == ([talu.word_id], ["sub"])
    assert (
        built("a.dic", "b.dic", cache=False, labels="labels.toml").partition(b"\0")[2]
        == text.encode().partition(b"\0")[2]
    )


def test_lookup_shows_senses():
    built(VELANI, "a.dic.dz", cache=False)
    for word in ("talu", "talumi", "تالو"):
        (entry,) = json.loads(cli("lookup", "a.dic.dz", word, "--json").stdout)["entries"]
        assert [sense["pos"] for sense in entry["senses"]] == ["n", "v"]
        assert entry["subentries"] == ["talu moka"] and "Etymology" in entry["extensions"]


@pytest.mark.parametrize("source", [VELANI, REPOSITORY / "examples/fr_sv/master.preling"])
def test_patterns_find_the_words_that_the_parser_does(source):
    file = BedicFile(data := built(source, "a.dic", cache=False), "a.dic")
    dialect = dialect_of(file.header)
    assert scan_vocabulary(data, dialect) == parse_vocabulary(file.entries(), dialect)


@settings(max_examples=25)
@given(entry_lists())
def test_any_senses_read_back(entries):
    def gist(source):
        found = prelingc.load(source, FRESH).entries()
        return sorted(
            (entry.headword, entry.homograph, [(each.pos, len(each.examples)) for each in entry.senses])
            for entry in found
        )

    source = source_of(entries)
    built(source, "a.dic", cache=False)
    assert gist("a.dic") == gist(source)


def test_sense_without_a_meaning_starts_with_no_empty_line():
    built(master("a||note"), "a.dic")
    assert Reader(Path("a.dic").read_bytes()).find("a") == "{s}{ss}\n\n{de}note{/de}{/ss}{/s}"
    assert rows("a.dic") == ["a||note"]


def test_forms_beyond_those_shown_read_back():
    forms = [f"كُتُب{number}" for number in range(12)]
    built(master(f'::extFieldCount=1\n::extFieldList="forms"\nكِتَاب|book|||||||||{";".join(forms)}'), "a.dic")
    (entry,) = prelingc.load("a.dic").entries()
    assert sorted(entry.forms) == sorted(forms)


@pytest.mark.parametrize(("header", "end"), [("senses=yes\n\n", ""), ("dict-size=1\nitems=1\n\0", "\0")])
def test_senses_of_other_programs_are_kept(header, end):
    meaning = (
        "{s}{ps}v{/ps}{ss}{ct}sport{/ct} jog {ex}I run{/ex}{/ss} {ss}manage; lead{ex}run it{/ex}{/ss}{/s}"
    )
    (entry,) = prelingc.load(write("a.dic", f"id=a\n{header}run\n{meaning}{end}")).entries()
    assert entry.senses == [
        Sense(["jog"], pos="v", groups=["g1"], examples=[Example("I run")]),
        Sense(["manage", "lead"], pos="v", examples=[Example("run it")]),
    ]


def test_unsearchable_key_is_spelled():
    result = prelingc.build(master("𠀀|x"), "a.dic")
    assert [each.rule for each in result.report.diagnostics] == ["bedic-spelled-key"]
    assert rows("a.dic") == ["𠀀|x"]


def test_header_text_and_date(monkeypatch):
    source = master(
        "::dicName=A\x1bnB\n::dicInfo=i<br>j\n::mainAuthors='M'\n::copyright=C\n::versionDate=2020-01-02\na|b"
    )
    header = Reader(built(source, "a.dic")).header
    stated = [header[name] for name in ("id", "description", "maintainer", "copyright", "builddate")]
    assert stated == ["A\x1bnB", "i j", "M", "C", "2020-01-02"]
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert Reader(built(source, "a.dic")).header["builddate"] == "1970-01-02"


@pytest.mark.parametrize("name", ["a.dic", "a.dic.dz"])
def test_example_reads_back(example, name):
    def gist(dictionary):
        return sorted(
            (each.headword, each.translations, each.phonetic, len(each.see_also)) for each in dictionary
        )

    built(example, name)
    assert gist(prelingc.load(name)) == gist(prelingc.load(example))


def test_simplified_source_keeps_all_its_text():
    text = (
        "id=Old\nowner=O \n\nrun\n{s}{ps}v{/ps}{ss}{ct}sport{/ct} springa {ex}I run{/ex}{/ss}\n"
        "{ss}{sa}walk{/sa} {sa}jog{/sa} jogger {sa gger}x{/sa}{/ss}{/s} loose {odd}\n\nwalk\ngå\n"
    )
    flat = built(write("old.dic", text), "a.preling").decode()
    for piece in (
        "Old",
        '"O"',
        "<i>v</i>",
        "sport",
        "springa",
        "I run",
        "jog",
        "also: gger",
        "loose {odd}",
        "walk\tgå",
    ):
        assert piece in flat


def test_shcm_is_refused():
    source = write("a.dic", b"id=x\ncompression-method=shcm\nshcm-tree=\xff\n\0a\n\xff\0")
    assert faults(source)[0][0] == "unsupported-compression"


@pytest.mark.parametrize("name", ["a.dic", "a.dic.dz"])
def test_every_truncation_is_refused(name):
    whole = built(master("été|sommar\nœuf|ägg"), name)
    for size in range(len(whole)):
        assert refusal(prelingc.load, write("cut" + name, whole[:size]), FRESH).rule in (
            "damaged-file",
            "unknown-format",
        )


def test_faults_in_a_compiled_file_come_in_its_order():
    built(master("a|x\na|x\nb|\x1b"), "a.dic")
    assert [each.location.place for each in prelingc.check("a.dic").diagnostics] == ["entry 1", "entry 2"]


@pytest.mark.parametrize("tag", ['{img src="a b.png"/}', '{img src="a b.png"\\}', "{img src='a b.png'}"])
def test_an_image_is_a_picture_and_no_translation(tag):
    write("test/a b.png", PNG)
    source = write("test.dic", f"id=t\n\nkey\n{{s}}{{ss}}one{tag}two{{/ss}}{{ss}}{tag}{{/ss}}{{/s}}\n")
    assert rows(source) == ["key|one two|||||||||test/a b.png"]
    assert prelingc.load(source).properties["extFieldList"] == ("picture",)
    assert faults(source) == []
