"""JSON Lines with an entry a line. The way there and back is in test_table_output.py."""

import json
import re
from dataclasses import fields

import pytest

import prelingc
from prelingc.formats.jsonl.shape import Line
from prelingc.ir.entry import Entry, Example, Meaning, Picture, Sense
from tests.entries import source_of
from tests.support import REPOSITORY, built, faults, first_message, master, rows, rules, write

TALU = '{"headword": "talu", "senses": [{"translations": ["river"]}]}\n'
MANUAL = REPOSITORY / "docs/exporting.md"


def test_shape_of_a_line():
    senses = [
        Sense(["river"], pos="n", examples=[Example("", "wide")]),
        Sense(labelled={"Usage": "a\u2028b"}),
    ]
    source = source_of([Entry("talu", senses, "t1"), Entry("ora")], "dicName=Velani x_ling_n=007")
    labels = ["sense", "pos", "example_translation", "Usage"]
    assert list(map(json.loads, built(source, "a.jsonl").decode().splitlines())) == [
        {
            "headword": "talu",
            "senses": [
                {"translations": ["river"], "pos": "n", "examples": [{"text": "", "translation": "wide"}]},
                {"labelled": {"Usage": "a\u2028b"}},
            ],
            "word_id": "t1",
            "dictionary": {
                "properties": {"dicName": "Velani", "x_ling_n": {"number": "007"}, "extFieldList": labels}
            },
        },
        {"headword": "ora", "senses": [{}]},
    ]


def test_manual_names_every_key_and_its_example_reads():
    text = MANUAL.read_text("utf-8")
    keys = {field.name for record in (Line, Sense, Meaning, Example, Picture) for field in fields(record)}
    assert {key for key in keys if f"`{key}`" not in text} == {"subentries"}
    source = write("a.jsonl", re.search(r"```json\n(.*?)```", text, re.DOTALL)[1])
    assert (rules(source), [each.headword for each in prelingc.load(source)]) == ([], ["talu", "sepi"])


@pytest.mark.parametrize("name", ["a.jsonl", "a.json", "a.ndjson"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_is_known_by_its_shape(name, encoding):
    text = '\r\n{"senses": [{"notes": "a\\nb }"}], "headword": "été"}\r\n\r\n' + TALU
    assert rows(write(name, text.encode(encoding))) == ["été||a<br>b }", "talu|river"]


@pytest.mark.parametrize(
    "line",
    [
        '{"headword": "talu", "translations": ["river"]}',
        '{"headword": "talu", "senses": ["river"]}',
        '{"word": "talu", "meaning": "river", "dictionary": "properties"}',
    ],
)
def test_flat_table_is_still_a_table(line):
    assert rows(write("a.jsonl", f"{line}\n"))[0].startswith("talu|river")


def test_properties_may_be_on_any_line_or_on_their_own():
    about = '{"dictionary": {"properties": {"dicName": "V", "x_ling_n": 7, "extFieldList": ["Usage"]}}}\n'
    for text in (about + TALU, TALU + about, about + TALU + about):
        dictionary = prelingc.load(write("a.jsonl", text))
        assert (len(dictionary), dictionary.properties["dicName"], dictionary.width) == (1, "V", 11)


def test_null_is_empty_and_a_line_end_is_a_break():
    about = {"properties": {"dicName": None, "dicInfo": "a\nb"}}
    line = {
        "headword": "null",
        "phonetic": None,
        "senses": [{"translations": [None, "0"]}],
        "dictionary": about,
    }
    source = write("a.jsonl", json.dumps(line))
    assert (rows(source), prelingc.load(source).properties) == (["null|0"], {"dicInfo": "a<br>b"})


def test_lines_that_are_picked_out_keep_their_private_fields():
    source = master(
        '::extFieldCount=2\n::extFieldList="Elder","Place"\n::x_ling_privateFields="Elder","Place"\n'
        "talu|river|||||||||Ana|here\nora|eye|||||||||Ben\n"
    )
    second = built(source, "a.jsonl", include_private=True).splitlines()[1]
    assert rows(write("b.jsonl", second)) == ["ora|eye"]
    assert rows("b.jsonl", include_private=True) == ["ora|eye|||||||||Ben"]


@pytest.mark.parametrize(
    ("line", "rule", "said"),
    [
        ('{"headword": "a", "senses": [{"atributes": ["private"]}]}', "bad-entry", 'mean "attributes"?'),
        ('{"headword": "a", "senses": [{"examples": [{"text": "", "by": 1}]}]}', "bad-entry", "an example"),
        ('{"headword": "a", "senses": [{"translations": "b"}]}', "bad-entry", "expected a list, got a text"),
        ('{"senses": [{}]}', "bad-entry", 'it lacks "headword"'),
        ('{"headword": " ", "senses": [{}]}', "bad-entry", "needs a headword"),
        ('{"headword": "a", "senses": []}', "bad-entry", "at least one sense"),
        ('{"headword": "a", "spellings": {"x y": "b"}}', "bad-entry", "no language tag"),
        ('{"headword": "a", "subentries": ["b"]}', "bad-entry", "worked out"),
        ('{"headword": "a", "senses": [{"labelled": {"": "b"}}]}', "bad-entry", "a label is one line"),
        ('{"headword": "a\\u0000"}', "nul-character", "NUL"),
        ('{"headword": "a", ', "bad-json", "ends too soon"),
        ('{"headword": "\\ud800 and more"}', "bad-json", "surrogate"),
        ("[1]", "bad-entry", "expected an object"),
        pytest.param("[" * 100_000, "bad-entry", "too deep", id="deep"),
        ('{"dictionary": {"properties": {"dicname": "a"}}}', "unknown-property", '"dicName"'),
        ('{"dictionary": {"properties": {"dicName": 5}}}', "property-type", "wrong type"),
        ('{"dictionary": {"properties": {"biblio": ["a\\nb"]}}}', "bad-entry", "one line"),
        ('{"dictionary": {"images": {"1": {"type": "gif", "base64": "?"}}}}', "bad-image", "base64"),
    ],
)
def test_fault_is_named_at_its_line(line, rule, said):
    source = write("a.jsonl", f"{TALU}{line}\n")
    assert [each[:3] for each in faults(source)] == [(rule, "a.jsonl", 2)]
    assert said in first_message(source)


def test_two_dictionaries_in_one_file_are_refused():
    about = '{"dictionary": {"properties": {"dicName": "%s"}}}\n'
    assert "line 1 has another" in first_message(write("a.jsonl", about % "a" + TALU + about % "b"))


def test_entries_spread_over_lines_are_one_fault():
    source = write("a.jsonl", json.dumps(json.loads(TALU), indent=2))
    assert rules(source) == ["bad-json"] and "jq -c" in first_message(source)


def test_too_many_labels_are_one_fault():
    lines = (json.dumps({"headword": "a", "senses": [{"labelled": {f"L{n}": "b"}}]}) for n in range(1100))
    assert [each[:3] for each in faults(write("a.jsonl", "\n".join(lines)))] == [
        ("limit-exceeded", "a.jsonl", 1001)
    ]
