"""Entries and their rows."""

import pytest
from hypothesis import given, settings

import prelingc
from prelingc.ir.entry import Entry, Example, Sense
from prelingc.ir.layout import Layout
from prelingc.ir.rows import entry_of, entry_rows, rows_of
from tests.entries import entry_lists, source_of
from tests.outputs import EVERY_FIELD
from tests.support import FRESH, built, cli, faults, master, rows, write

SENSES = '%preling/utf-8/{tab}\n::extFieldCount=2\n::extFieldList="sense","homograph"\n'


def row(word, translation, sense="", homograph="", phonetic=""):
    return f"{word}|{translation}|||||||{phonetic}||{sense}|{homograph}\n"


def outline(source, **options):
    entries = prelingc.load(source, prelingc.Options(**options))
    return [
        (each.headword + each.homograph, *(";".join(n.translations) for n in each.senses)) for each in entries
    ]


@given(entry_lists())
def test_rows_and_entries_are_inverses(entries):
    extensions, written = rows_of(entries)
    layout = Layout({"extFieldList": extensions}, len(written[0]))
    read = [entry_of(each, layout) for each in entry_rows(written, layout)]
    assert read == entries
    assert rows_of(read) == (extensions, written)


@settings(max_examples=25)
@given(entry_lists())
def test_entries_survive_preling_and_ling(entries):
    prelingc.build(source_of(entries), "a.ling", FRESH)
    assert list(prelingc.load("a.ling", FRESH).entries()) == entries


def test_only_a_later_sense_of_the_same_headword_continues():
    source = master(
        SENSES + row("a", "1") + row("a", "2", 2) + row("a", "3") + row("a", "4", 1) + row("b", "5", 2)
    )
    assert outline(source) == [("a", "1", "2"), ("a", "3"), ("a", "4"), ("b", "5")]
    assert faults(source) == [("sense-out-of-sequence", "master.preling", 8, 13)]


def test_gap_between_senses_and_entry_field_on_a_later_sense():
    source = master(SENSES + row("a", "x", 1, 1, "p") + row("a", "y", 2, 1, "p") + row("a", "z", 4, "", "q"))
    assert [(rule, line, column) for rule, _, line, column in faults(source)] == [
        ("entry-field-on-sense", 6, 11),
        ("sense-out-of-sequence", 6, 14),
    ]
    assert "[p, q]" in cli("lookup", source, "a").stdout
    assert b"{pr}p, q{/pr}" in built(source, "a.dic")


def test_column_named_sense_may_hold_text():
    source = master(SENSES + row("a", "x", "figurative") + row("a", "y", "literal"))
    assert outline(source) == [("a", "x"), ("a", "y")]
    assert b"figurative" in built(source, "a.dic") and "figurative" in cli("lookup", source, "a").stdout


def test_sorting_keeps_entries_whole_and_homographs_in_order():
    text = (
        row("b", "x", 1, 2)
        + row("b", "y", 2)
        + row("c", "z")
        + row("b", "w", "", 1)
        + row("a", "v")
        + row("c", "u", 2)
    )
    assert outline(master(SENSES + text), sort=True) == [
        ("a", "v"),
        ("b1", "w"),
        ("b2", "x", "y"),
        ("c", "z"),
        ("c", "u"),
    ]


@pytest.mark.parametrize("size", [1, 2, 3])
def test_entry_never_straddles_blocks(size, monkeypatch):
    monkeypatch.setattr("prelingc.ir.block.BLOCK_ROWS", size)
    write("more.txt", "%preling/utf-8/{tab}\n" + row("b", "5", 4) + row("c", "6"))
    text = row("a", "1") + row("b", "2") + row("b", "3", 2) + row("b", "4", 3)
    dictionary = prelingc.load(master(f"{SENSES}{text}_include more.txt"), FRESH)
    assert {each.start for each in dictionary.spans} >= set(dictionary.starts[:-1])
    assert [each[1] for each in dictionary.rows()] == list("123456") and len(dictionary) == 3
    assert (dictionary.locate(2).line, dictionary.locate(2).path[-8:]) == (3, "more.txt")


def test_equal_senses_of_two_entries_are_no_repeat():
    text = row("a", "x", 1, 1) + row("a", "same", 2) + row("a", "y", 1, 2) + row("a", "same", 2)
    assert faults(master(SENSES + text)) == []


def test_api_gives_whole_entries():
    prelingc.build(EVERY_FIELD, "a.ling", FRESH)
    loaded = prelingc.load(EVERY_FIELD, FRESH)
    with prelingc.open_dictionary("a.ling") as compiled:
        assert len(compiled) == len(loaded) == 8 and list(compiled) == list(loaded)
        talu = compiled[0]
        assert compiled.find("talu") == [talu] == [compiled.by_id("talu2")] == [compiled.by_id("talu")]
        assert compiled[-1].headword == "-mi" and [each.homograph for each in compiled.find("ora")] == [
            "1",
            "2",
        ]
    assert (talu.word_id, talu.translations, talu.antonyms) == (
        "talu",
        ("river", "stream", "to flow"),
        ("hesh",),
    )
    river, flow = talu.senses
    assert (river.pos, river.translations, river.definition) == (
        "n",
        ("river", "stream"),
        "a natural flow of fresh water",
    )
    assert (flow.pos, [(each.text, each.translation) for each in flow.examples]) == (
        "v",
        [("Sepi talu.", "The rain flows.")],
    )
    assert talu in {talu}


def test_examples_pair_by_position():
    source = source_of([Entry("a", [Sense(examples=[Example("one"), Example("two<br>lines", "2")])])])
    assert rows(source) == ["a||||||||||one<br>two lines|<br>2"]


def test_homographs_of_an_imported_source_stand_in_their_order():
    source = write("a.sfm", "\\lx ora\n\\hm 2\n\\ge night\n\n\\lx ora\n\\hm 1\n\\ge eye\n")
    assert outline(source) == [("ora1", "eye"), ("ora2", "night")]
    assert prelingc.load(source).locate(0).line == 5
