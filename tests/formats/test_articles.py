"""The one layout of an article."""

import gzip
import json
from pathlib import Path

import pytest

import prelingc
from prelingc.formats.articles.senses import said_once
from prelingc.ir.entry import Entry, Picture, Sense
from tests.entries import source_of
from tests.outputs import EVERY_FIELD
from tests.support import FRESH, PNG, built, cli, master, write


@pytest.mark.parametrize(
    ("translations", "definition", "shown"),
    [
        ("river", "River.", ("river", "")),
        ("eat;dine", "to eat, to dine", ("eat;dine", "")),
        ("river;brook", "river; a wide stream", ("river;brook", "river; a wide stream")),
        ("river", "a river in flood", ("", "a river in flood")),
        ("cat", "a category", ("cat", "a category")),
        ("", "river", ("", "river")),
    ],
)
def test_nothing_is_said_twice(translations, definition, shown):
    assert said_once(translations, definition) == shown


def test_part_of_speech_stands_once_where_all_senses_share_it():
    entries = [
        Entry(word, [Sense(["x"], pos="n"), Sense(["y"], pos=pos)]) for word, pos in (("a", "n"), ("b", "v"))
    ]
    source = source_of(entries)
    assert cli("lookup", source, "a").stdout == "a  n\n  1. x\n  2. y\n"
    assert cli("lookup", source, "b").stdout == "b\n  1. n  x\n  2. v  y\n"


def test_parent_lists_sub_entries_of_other_modules_even_without_word_ids():
    write("more.txt", "a b|y|||a1|||sub\na c|z|||a1\n")
    source = master("a|x||a1\n_include more.txt")
    built(source, "a.ifo", template=write("t.j2", "{{ entry.subentries | join | striptags }}."))
    assert gzip.decompress(Path("a.dict.dz").read_bytes()) == b"a b..."
    assert cli("lookup", source, "a").stdout == "a\n  x\n  Sub-entries: a b\n"


def test_template_has_senses_and_all_that_it_had():
    text = (
        "{% if entry.headword == 'talu' %}{% for each in entry.senses %}"
        "{{ each.pos }}:{{ each.examples[0].translation }}"
        " {% endfor %}{{ entry.translations | join('/') }} {{ entry.examples[2] }} "
        "{{ entry.extensions.definition }}"
        "{% endif %}"
    )
    prelingc.build(EVERY_FIELD, "a.ifo", prelingc.Options(cache=False, template=write("t.j2", text)))
    assert gzip.decompress(Path("a.dict.dz").read_bytes()).decode().replace("<br>", "").strip() == (
        "n:The river is deep. v:The rain flows. river/stream/to flow Sepi talu. — The rain flows. "
        "a natural flow of fresh water"
    )


def test_label_that_has_since_got_a_meaning_is_still_an_extension_of_templates():
    source = master('::extFieldCount=1\n::extFieldList="Definition"\na|b|||||||||long')
    built(source, "a.ifo", template=write("t.j2", "{{ entry.extensions.Definition }}"))
    assert gzip.decompress(Path("a.dict.dz").read_bytes()) == b"long"


def test_json_has_senses():
    prelingc.build(EVERY_FIELD, "a.ling", FRESH)
    (talu,) = json.loads(cli("lookup", "a.ling", "talun", "--json").stdout)["entries"]
    assert [(each["pos"], each["translations"]) for each in talu["senses"]] == [
        ("n", ["river", "stream"]),
        ("v", ["to flow"]),
    ]
    assert (talu["subentries"], talu["spellings"]) == (["talu moka"], {"ar": "تالو"})


def test_what_an_output_cannot_hold_is_said_once():
    report = prelingc.build(EVERY_FIELD, "dicthtml-a.zip", FRESH).report
    lost = [each for each in report.diagnostics if each.rule == "left-out-of-output"]
    assert [each.message.split()[5] for each in lost] == ["sounds,", "pictures,"]
    assert all(each.location.line for each in lost)


def test_a_form_that_a_labelled_field_gives_is_not_listed_again():
    sense = Sense(["river"], labelled={"Inflection": "talun (plural); talumi (my)", "Note": "not taloo"})
    source = source_of([Entry("talu", [sense], forms=["talun", "taloo", "talumi"])])
    assert "Forms: taloo\n" in cli("lookup", source, "talun").stdout


def test_hiding_a_label_leaves_the_field_whose_name_is_like_it():
    source = source_of([Entry("talu", [Sense(["river"], notes="deep", labelled={"Note": "ask"})])])
    assert cli("lookup", source, "talu", "--hide", "Note").stdout == "talu\n  river\n  deep\n"


def test_what_speaks_of_the_whole_entry_follows_its_last_sense():
    senses = [Sense(["x"], labelled={"Origin": "old", "Usage": "rare"}), Sense(["y"])]
    source = source_of([Entry("a", senses, forms=["as"])], 'x_ling_entryFields="Origin"')
    assert (
        cli("lookup", source, "a").stdout
        == "a\n  1. x\n     Usage: rare\n  2. y\n  Forms: as\n  Origin: old\n"
    )


def test_caption_goes_with_a_picture_that_is_missing():
    write("b.png", PNG)
    pictures = [Picture("gone.png", "first"), Picture("b.png", "second")]
    built(source_of([Entry("a", [Sense(["x"], pictures=pictures)])]), "a.ifo")
    article = gzip.decompress(Path("a.dict.dz").read_bytes())
    assert b"second" in article and b"first" not in article
