"""Toolbox, LIFT and TEI."""

import csv
import re
import shlex
import unicodedata
from pathlib import Path

import pytest

import prelingc
from prelingc.ir.article import article_of
from prelingc.ir.layout import Layout
from tests.support import FRESH, cli, faults, first_message, refusal, rules, shared_data, write

SOURCES = Path(__file__).parents[2] / "examples/sources"


def sample(name):
    return write(name, (SOURCES / name).read_bytes())


def articles(source, **options):
    dictionary = prelingc.load(source, prelingc.Options(cache=False, **options))
    numbered = {entry.word_id: f"{entry.headword}@{n}" for n, entry in enumerate(dictionary)}
    layout = Layout(dictionary.properties, dictionary.width)
    return [article_of(layout, row, numbered.get) for row in dictionary.rows()]


def test_toolbox():
    river, phrase, wash, land = articles(sample("velani.sfm"))
    assert river._replace(word_id="") == (
        *("talu", "", "ˈta.lu", ["river", "flood water"]),
        "1. river<br>2. flood water: water that covers the fields after rain, as in <i>talu mara</i>",
        *(["nature"], {9: ["sena@3"]}, ["taloo"], ["Talu e miko. — The river flows."]),
        *([("Gloss (national)", "1. rivière")], "n", [], []),
    )
    assert (phrase.headword, phrase.links) == ("talu mara", {4: ["talu@0"]})
    assert (wash.pos, wash.links, wash.extensions) == ("v", {6: ["talu@0"]}, [("Etymology", "*talo")])
    assert (land.translations, land.links, land.notes) == (["dry land"], {6: ["talu@2"]}, "See also: nowhere")
    assert articles("velani.sfm", writing_systems=["national"])[0].translations == ["rivière"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_toolbox_is_known_by_its_markers(encoding):
    source = write("words.db", "\\lx é\r\n  \\gn un\r\n\\ge\r\n".encode(encoding))
    assert articles(source)[0].translations == ["un"]
    assert articles(write("tex.txt", "\\alpha|α\n\\beta|β"))[1].headword == "\\beta"


def test_own_markers_get_a_line_of_options_that_works():
    source = write("own.sfm", "\\w talu\n\\id 1\n\\gloss river\n\\w sena\n\\id 2\n\\gloss land\n")
    option = re.search("--columns .*", first_message(source))[0]
    assert "sena\tland" in cli("decompile", source, *shlex.split(option)).stdout
    assert rules(source, columns="headword=w,translations=nope") == ["unknown-column"]


def test_pointer_to_a_record_adds_no_entry_and_loses_none():
    found = articles(write("a.sfm", "\\lx a\n\\g_Eng x\n\\se b\n\\lx b\n\\mn a\n"))
    assert [(each.headword, each.links) for each in found] == [
        ("a", {6: ["b@1"]}),
        ("b", {4: ["a@0"], 6: ["a@0"]}),
    ]


def test_record_without_a_headword_is_placed():
    assert faults(write("a.sfm", "\\lx a\n\\ge x\n\\lx\n\\ge y\n")) == [("no-headword", "a.sfm", 3, 1)]


def test_palula_agrees_with_its_publisher():
    def published(name):
        with shared_data(f"toolbox/palula.{name}.csv").open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))

    def words(text):
        return set(re.findall(r"\w+", unicodedata.normalize("NFC", text)))

    found = articles(shared_data("toolbox/palula.sfm"))
    assert len(found) == 2700
    for ours, entry, sense in zip(found, published("entries"), published("senses"), strict=True):
        assert ours.headword == unicodedata.normalize("NFC", entry["Headword"].strip())
        assert ours.pos == entry["Part_Of_Speech"]
        assert words(sense["Description"]) <= words(" ".join([*ours.translations, ours.notes]))


def test_kalamang_has_every_record():
    assert len(articles(shared_data("toolbox/kalamang.sfm"))) == 3832


def test_lift():
    river, land = articles(sample("velani.lift"))
    assert river._replace(word_id="") == (
        *("talu", "", "ˈta.lu", ["river"], "water that flows", ["1.3.1.3 River"], {9: ["sena@1"]}),
        *(["талу", "taloo"], ["Talu e miko. — The river flows."], [("Gloss (fr)", "rivière")]),
        *("Noun", ["audio/talu.wav"], []),
    )
    assert land.extensions == [("Note", "Rare.")]
    river, land = articles("velani.lift", writing_systems=["qvl-cyrl", "fr"])
    assert (river.headword, river.translations, land.headword) == ("талу", ["rivière"], "sena")
    assert rules("velani.lift", writing_systems=["de"]) == ["unknown-writing-system"]


def test_tei():
    house, _ = articles(sample("swe-eng.tei"))
    assert house._replace(word_id="") == (
        *("hus", "", "hʉːs", ["house", "building"], "1. house<br>2. building", [], {5: ["byggnad@1"]}),
        *(["huset"], ["ett rött hus — a red house"], [("Grammar", "neut")], "n", [], []),
    )
    properties = prelingc.load("swe-eng.tei", FRESH).properties
    stated = {"mainAuthors": ("The prelingc project",), "copyright": "MIT licence", "langIso1": "639-3:swe"}
    assert stated.items() <= properties.items()


@pytest.mark.parametrize(
    "name", ["tei/swe-eng.tei", "tei/swh-eng.tei", "lift/AllFLExFields.lift", "lift/full-entry.lift"]
)
def test_no_word_of_a_real_entry_is_lost(name):
    source = shared_data(name)
    body = re.sub(r"(?s)<!--.*?-->", "", source.read_text("utf-8")).partition("<entry")[2]
    written = set(re.findall(r"\w+", re.sub(r"<[^>]*>|^[^>]*>|&\w+;", " ", body)))
    kept = " ".join(cell for row in prelingc.load(source, FRESH).rows() for cell in row)
    assert not {word for word in written - set(re.findall(r"\w+", kept)) if word not in kept}


ENTRY = "<TEI><entry><form><orth>{}</orth></form><def>x</def></entry></TEI>"


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ('<!DOCTYPE TEI [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + ENTRY.format("&b;"), "bad-xml"),
        ('<!DOCTYPE TEI [<!ENTITY a SYSTEM "secret.txt">]>' + ENTRY.format("&a;"), "bad-xml"),
        ('<!DOCTYPE TEI SYSTEM "secret.txt">' + ENTRY.format("&own;"), "bad-xml"),
        ('<?xml version="1.0" encoding="none"?>' + ENTRY, "bad-xml"),
        (ENTRY[:-9], "bad-xml"),
        ("<html/>", "bad-xml"),
        ("", "bad-xml"),
        (ENTRY.format("<a>" * 200), "limit-exceeded"),
    ],
)
def test_refused_xml(text, rule):
    write("secret.txt", b'<!ENTITY own "secret">')
    assert refusal(prelingc.load, write("a.tei", text), FRESH).rule == rule


def test_xml_fault_is_placed_and_an_include_is_not_passed_over():
    assert faults(write("a.tei", "<TEI>\n<entry></form>")) == [("bad-xml", "a.tei", 2, 10)]
    assert "xml-include" in rules(write("a.tei", '<TEI><xi:include href="a.xml"/></TEI>'))
    assert (
        articles(write("a.tei", '<!DOCTYPE TEI SYSTEM "x.dtd">' + ENTRY.format("&eacute;")))[0].headword
        == "é"
    )
