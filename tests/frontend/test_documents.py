"""Tables in JSON and Markdown, and files that are no tables."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prelingc
from tests.support import FRESH, faults, first_message, master, rows, rules, write

OBJECTS = [{"word": "talu", "meaning": "river"}, {"meaning": "deep", "word": "moka"}]
SHAPES = {
    "list.json": json.dumps(OBJECTS, indent=2),
    "one line.json": "\ufeff" + json.dumps(OBJECTS),
    "lines.jsonl": "\r\n\r\n".join(map(json.dumps, OBJECTS)),
    "wrapped.json": json.dumps({"words": OBJECTS}),
    "mapping.json": '{"talu": "river", "moka": ["deep"]}',
    "keyed.json": '{"talu": {"meaning": "river"},\n"moka": {"meaning": "deep"}}',
    "lists.json": '[["word", "meaning"], ["talu", "river"], ["moka", "deep"]]',
    "pairs.json": '[["talu", "river"], ["moka", "deep"]]',
    "plain.md": "# Words\n\n| Word | Meaning |\n| --- | --- |\n| talu | river |\n| moka | deep |\n",
    "bare.md": "Velani | English\n:-|-:\n**talu** | river\n`moka` | [deep](deep.md)",
    "cut.md": "## T\n|word|gloss|\n|-|-|\n|talu|river|\n\n## M\n|Word|Gloss|\n|-|-|\n|moka|deep|\n",
    "unnamed.md": "| | |\n|-|-|\n|talu|river|\n|moka|deep|\n",
}


@pytest.mark.parametrize("name", SHAPES)
def test_shapes_of_a_table(name):
    source = write(name, SHAPES[name])
    assert rows(source) == rows(master(f"_include {name}")) == ["talu|river", "moka|deep"]
    assert set(rules(source)) <= {"columns"}


def test_json_values_stay_as_typed():
    text = (
        '{"word": "_x", "meaning": ["a", "b"], "notes": "one\\ntwo", "size": 1.50, "old": true, "no": null}\n'
    )
    text += '{"word": "#1", "meaning": "\\ud800"}\n{"word": "::a=b", "meaning": "c"}'
    assert rows(write("a.jsonl", text)) == ["_x|a; b|one<br>two||||||||1.50|true", "#1|\ufffd", "::a=b|c"]


def test_lists_by_topic_are_one_table():
    source = write(
        "a.json", json.dumps({"nature": OBJECTS[:1], "size": [{"word": "moka", "meaning": "deep"}]})
    )
    assert rows(source) == ["talu|river|||||||||nature", "moka|deep|||||||||size"]


def test_repeated_key_is_a_homograph():
    assert rows(write("a.json", '{"ora": "eye", "ora": "night"}')) == ["ora|eye", "ora|night"]


TEXT = st.text('aé,;"\\[]{}:# 水', min_size=1, max_size=6).map(lambda text: f"x{text}z")


@given(st.lists(st.tuples(TEXT, TEXT), min_size=1, max_size=5), st.sampled_from([None, 1]), st.booleans())
def test_agrees_with_the_json_module(table, indent, is_ascii):
    objects = [{"notes": note, "word": word, "meaning": "m"} for word, note in table]
    source = write("a.json", json.dumps(objects, indent=indent, ensure_ascii=is_ascii))
    assert [(each.headword, each.notes) for each in prelingc.load(source, FRESH)] == table


def test_markdown_styles_and_escapes():
    source = write("a.md", "|word|meaning|notes|\n|-|-|-|\n|*talu|a \\| b|**old** &amp; _rare_<br>x|\n")
    assert rows(source) == ["*talu|a | b|<b>old</b> & <i>rare</i><br>x"]


@pytest.mark.parametrize(
    ("name", "text", "place"),
    [
        ("a.json", '[\n {"word": "talu",\n  "meaning": "#NAME?"}\n]', (3, 15)),
        ("a.md", "Intro\n\n|word|meaning|\n|-|-|\n| talu | #NAME? |\n", (5, 10)),
    ],
)
def test_faults_point_into_the_document(name, text, place):
    assert faults(write(name, text))[1:] == [("spreadsheet-error", name, *place)]


def test_other_tables_are_not_left_out_in_silence():
    source = write("a.md", "|Sign|Use|\n|-|-|\n|n|noun|\n\n" + SHAPES["plain.md"])
    assert (len(rows(source)), "--sheet 2" in first_message(source)) == (2, True)
    assert (rules(source, sheet="2"), rows(source, sheet="1")) == (["columns"], ["n|noun"])
    assert "unused-sheet" in rules(write("a.csv", "talu,river"), sheet="2")
    assert "several-tables" in rules(write("a.json", json.dumps({"title": "Velani", "words": OBJECTS})))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('[{"word": "talu", "senses": [{"gloss": "river"}]}]', 'nested JSON: "senses"'),
        ('{"a": {"b": {"c": "d"}},\n"e": {}}', "nested JSON"),
        (
            '{"talu": [{"pos": "n", "gloss": "river"}], "moka": [{"pos": "a", "gloss": "deep"}]}',
            "nested JSON",
        ),
        ("[" * 100_000 + '{"a":', "nested JSON"),
        ('[{"word": "talu", "meaning": "river"}\n{"word": "moka"}]', "JSON with a fault"),
        ('```json\n[\n{"word": "talu"}]\n```', "fence"),
        ('["talu", "moka"]', "no translations"),
        ("<!DOCTYPE html>\n<p>talu, river</p>\n<p>moka, deep</p>", "HTML"),
        ("<table>\n<tr><td>talu;</td></tr>", "HTML"),
        ('<?xml version="1.0"?>\n<a b="c,d"/>', "XML"),
        ("00databaseinfo\tA\tBk\ntalu\tBk\tU\n", "dictd"),
        ("moka\tA\tU\nsepi\tU\tK\ntalu\te\tBk\n", "dictd"),
        ('const words = [\n  ["talu", "river"],\n];', "JavaScript"),
        ('# Velani\nmsgid "river, stream"\nmsgstr "talu"\n', "gettext"),
        ("INSERT INTO words VALUES ('talu', 'river');\n", "SQL"),
    ],
    ids=lambda value: value[:20],
)
def test_what_is_no_table_is_refused_by_name(text, name):
    source = write("a.dat1", text)
    assert (rules(source), name in first_message(source)) == (["not-a-table"], True)


@pytest.mark.parametrize(
    "text",
    [
        "[a]\tx\n[b]\ty\n",
        '["so"]\tx\n{b}\ty\n',
        "cat\tkatt\tn\ndog\thund\tn\n",
        "a|b\tx\n-|-\ty\n",
        "var x = [\ty\n",
    ],
)
def test_word_list_that_only_starts_like_one_is_read(text):
    assert len(rows(write("a.tsv", text))) == text.count("\n")


NESTED = {
    "word": "talu",
    "meaning": "river",
    "uses": [{"en": "It flows.", "fr": "Il coule."}],
    "seen": {"n": 2},
}


@pytest.mark.parametrize("lines", [1, 2])
def test_nested_keys_are_left_out_where_the_others_name_both_sides(lines):
    objects = [NESTED, {"word": "moka", "meaning": "deep", "seen": "twice"}][:lines]
    source = write("a.jsonl", "\n".join(map(json.dumps, objects)))
    assert rows(source) == ["talu|river", "moka|deep"][:lines]
    assert 'left out: "uses", "seen"' in first_message(source).replace(" and ", ", ")


@pytest.mark.parametrize(
    "more",
    [
        {"seen": {"private": True}},
        {"seen": {"access": "private"}},
        {"private": {"why": "taboo"}},
        {"senses": [{"gloss": "stream"}]},
    ],
)
def test_nested_key_that_matters_is_never_left_out(more):
    assert rules(write("a.json", json.dumps([NESTED | more]))) == ["not-a-table"]
