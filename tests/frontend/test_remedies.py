"""An option that a message suggests gives a dictionary that builds."""

import re
import shlex

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import prelingc
from tests.support import FRESH, first_message, rows, rules, write

_KEYS = {"--separator": "separator", "--columns": "columns", "--from": "source_format"}


def suggested(message):
    """The options that a message ends with."""
    words = iter(shlex.split(re.search(r"""(?: --(?:no-)?header| --\w+ (?:"[^"]*"|\S+))+$""", message)[0]))
    return dict(
        (_KEYS[word], next(words)) if word in _KEYS else ("header", word == "--header") for word in words
    )


WORDS = "talu moka sepi isi rena kema ora vanhe hesh miko sena oratu".split()


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("talu#river\nmoka#deep\nsepi#water\n", "talu|river"),
        ("talu，河\nmoka，深\n", "talu|河"),
        ("talu|river|old|rare word\nmoka|deep|new|very common\n", "talu|river"),
        ("".join(f"{word} = the {word}\n" for word in WORDS) + "unfinished\n", "talu|the talu"),
        ("".join(f"<b>{word}</b> :: the {word}\n" for word in WORDS), "talu|the talu"),
        ("Haus\tHäuser\thouse\nBaum\tBäume\ttree\nKind\tKinder\tchild\n", "Haus|house"),
        ("吧,ba,particle\n白,bái,white\n百,bǎi,hundred\n", "吧|particle"),
        ("".join(f"{word},french,the {word}\n" for word in WORDS[:6]), "talu|the talu"),
    ],
)
def test_remedy_works_to_the_letter(text, first):
    source = write("a.csv", text)
    assert len(rules(source)) == 1
    assert f"{rows(source, **suggested(first_message(source)))[0]}|".startswith(f"{first}|")


def test_message_says_when_no_option_is_enough():
    source = write("a.csv", "".join(f"{word}#the {word}\n" for word in WORDS) + "=======\n")
    (said,) = prelingc.check(source).diagnostics
    assert said.notes[0].message.startswith(
        "line 13 must be mended too: this is a marker of an unfinished merge"
    )


def test_three_columns_without_a_header_are_explained():
    source = write("a.csv", "talu,river,old\nmoka,deep,rare\n")
    assert rules(source) == ["columns"]
    assert 'notes from column 3 ("old"); --columns' in first_message(source)


def test_headword_from_a_later_column_needs_evidence():
    source = write("a.csv", "Velani,English,French\ntalu,river,fleuve\n,deep,profond\n,water,eau\n")
    assert rules(source) == ["doubtful-columns"]
    assert rows(source, **suggested(first_message(source)))[0].startswith("talu|river")
    assert rules(source, columns="headword=2") == ["columns"]


CELL = st.sampled_from(
    ["talu", "deep water", "", "1", "2", "n", "/ta/", "word", "Wort", "a.mp3", "水", "Moka"]
)


@settings(max_examples=60)
@given(st.lists(st.lists(CELL, min_size=2, max_size=6), min_size=2, max_size=6), st.sampled_from(",\t|#"))
def test_every_suggestion_builds_or_says_why_not(table, separator):
    source = write("a.csv", "".join(separator.join(row) + "\n" for row in table))
    for said in prelingc.check(source, FRESH).diagnostics:
        proposes = said.rule in ("unclear-columns", "doubtful-columns", "other-separator", "doubtful-header")
        if proposes and not any("must be mended" in note.message for note in said.notes):
            assert prelingc.check(source, prelingc.Options(cache=False, **suggested(said.message))).ok
