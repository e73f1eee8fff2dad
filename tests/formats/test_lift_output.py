"""LIFT as an output."""

from pathlib import Path
from xml.etree import ElementTree

import pytest
from hypothesis import HealthCheck, given, settings

from prelingc.ir.entry import Entry, Example, Picture, Sense
from tests.entries import entry_lists, source_of
from tests.formats.lexicons import entries, load
from tests.outputs import EVERY_FIELD
from tests.support import built, cli, master, program, run, shared_data, write

ALL = {"include_private": True}


def assert_reads_back(source):
    built(source, "out.lift", **ALL)
    before, after = load(source, **ALL), load("out.lift", **ALL)
    assert list(after.entries()) == list(before.entries())
    assert (after.counted_properties(), after.images) == (before.counted_properties(), before.images)


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(entry_lists())
def test_any_entries_read_back(found):
    assert_reads_back(source_of(found))


AWKWARD = [
    Entry(
        "a", [Sense(["<i>x", "y</i>"], "<b><i>x</b></i> <BR> <q>  &amp; ]]>", ["*"], notes="n")], "a", "1b"
    ),
    Entry(
        "a", [Sense(attributes=["Private"], labelled={"Etymology": "e"}), Sense(labelled={"Etymology": "f"})]
    ),
    Entry("b", [Sense(examples=[Example("", "t")], pictures=[Picture("1%#[x]: y.png"), Picture("", "c")])]),
    Entry(
        "c",
        [Sense(labelled={"Note": "x", "GUID": "7", "Date created": "2020-13-45", "literal-meaning": "l"})],
    ),
    Entry(
        "d",
        [Sense(labelled={"Literally": "m", "Lexeme form": "-d", "Morph type": "stem"})],
        spellings={"en": "d"},
    ),
]


def test_awkward_entries_read_back():
    assert_reads_back(source_of(AWKWARD, 'langIso2="639-1:en" x_ling_n=007 dicName="<&>"'))
    assert_reads_back(master("a|b|||||||||unnamed|too"))
    assert_reads_back(master('::extFieldCount=1\n::extFieldList="Sense"\na|b|||||||||figurative'))


@pytest.mark.parametrize(
    "name",
    ["lift/Sena.lift", "lift/Lotud.lift", "toolbox/palula.sfm", "toolbox/kalamang.sfm", "tei/swh-eng.tei"],
)
def test_real_dictionaries_read_back(name):
    assert_reads_back(shared_data(name))


@pytest.mark.parametrize("name", ["", "awkward", "lift/AllFLExFields.lift", "lift/Sena.lift"])
def test_it_is_valid(name):
    xmllint, schema = program("xmllint"), shared_data("schemas/lift-0.13.rng")
    source = shared_data(name) if "/" in name else source_of(AWKWARD) if name else EVERY_FIELD
    built(source, "out.lift", **ALL)
    assert "validates" in run(xmllint, "--noout", "--relaxng", schema, "out.lift").stderr
    # The schema says these in Schematron, which xmllint passes over.
    for parent in ElementTree.parse("out.lift").iter():
        for tag, attribute in ("form", "lang"), ("note", "type"), ("field", "type"), ("translation", "type"):
            values = [each.get(attribute, each.get("tag")) for each in parent.findall(tag)]
            assert len(values) == len(set(values))


def test_fieldworks_gets_its_own_entries_back():
    source = shared_data("lift/AllFLExFields.lift")
    cli("import", source, "p")
    built("p/master.preling", "out.lift")
    before, after = ElementTree.parse(source), ElementTree.parse("out.lift")
    for path, attribute in [
        *(("entry", each) for each in ("guid", "id", "dateModified")),
        ("entry/sense", "id"),
        ("entry/trait[@name='morph-type']", "value"),
        ("entry/sense/trait[@name='semantic-domain-ddp4']", "value"),
        ("entry/sense/note[@type='encyclopedic']/form", "lang"),
        ("entry/sense/field[@type='scientific-name']/form", "lang"),
    ]:
        values = [[each.get(attribute) for each in tree.iterfind(path)] for tree in (before, after)]
        assert values[0] == values[1] != []


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('producer="prelingc"', 'producer="SIL.FLEx 9"'),
        ("<example>", '<example><trait name="status" value="checked"/>'),
        ("&lt;", "<![CDATA[<]]>"),
    ],
)
def test_an_edited_file_keeps_its_senses_and_what_is_held_back(old, new):
    built(EVERY_FIELD, "out.lift", private=["phonetic"], hide=["Usage"], **ALL)
    write("out.lift", Path("out.lift").read_bytes().replace(old.encode(), new.encode()))
    talu, pool, *others = found = entries("out.lift")
    assert [each.translations for each in talu.senses] == [["river", "stream"], ["to flow"]]
    assert (pool.roots, others[-1].senses[0].reversals) == (["talu@0"], ["*"])
    for word in ("vanhe", "rite", "spring camp", "speaker", "ˈ", "prelingc"):
        assert word not in repr(found)


def test_a_mark_added_by_hand_is_heeded():
    text = built(EVERY_FIELD, "out.lift").decode()
    mark = '<trait name="do-not-publish-in" value="x"/>'
    for tag, word in ("<example>", "is deep"), ("<pronunciation>", "taːlu"), ("<variant>", "talun"):
        write("a.lift", text.replace(tag, tag + mark).encode())
        assert word in repr(entries("out.lift")) and word not in repr(entries("a.lift"))


def test_what_cannot_be_written_is_said():
    said = cli("build", master("a|b\x01c"), "-o", "a.lift").stderr
    assert "left-out-of-output" in said and "--set langIso1=" in said
    assert entries("a.lift")[0].senses == [Sense(["b\ufffdc"])]
