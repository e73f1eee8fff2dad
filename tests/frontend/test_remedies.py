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


@pytest.mark.parametrize(
    ("text", "first"),
    [
        ("taluma,talute,ho getalut,to flow\nmokama,mokate,ho gemokat,to sink\n", "taluma|to flow"),
        ("talu,UK [talu],river,an old word\nmoka,US /moka/,deep,a rare word\n", "talu|river"),
        ("talu,UK [talu],river\nmoka,n. [moka] v. [moke],deep\n", "talu|river"),
        (
            "talu,river,small stream,brook,the creek\nmoka,deep\nsepi,water,rain\nora,eye,look,a glance\n",
            "talu|river;small stream;brook;the creek",
        ),
        ("word,Sepian,definition\nталу,river,вода течёт\nмока,deep,дно далеко\n", "талу|river"),
        ("id,word,card sound,card meaning\n1,talu,taloo,river\n2,moka,mohka,deep\n", "talu|river"),
    ],
)
def test_remedy_finds_the_translations(text, first):
    source = write("a.csv", text)
    assert len(rules(source)) == 1
    remedy = suggested(first_message(source))
    assert f"{rows(source, **remedy)[0]}|".replace("; ", ";").startswith(f"{first}|")
    assert rules(source, **remedy) == ["columns"]


def test_definition_stays_the_translation_until_the_author_says_otherwise():
    source = write("a.csv", "word,Sepian,definition\nталу,river,вода течёт\nмока,deep,дно далеко\n")
    assert "Confirm that with --columns translations=3," in first_message(source)
    assert rows(source) == rows(source, columns="translations=3")
    assert rules(source, columns="translations=3") == ["columns"]
    assert rules(write("b.csv", "word,Sepian,definition\ntalu,talo,a river\nmoka,moko,deep\n")) == ["columns"]


def test_remark_with_a_comma_is_told_how_to_become_a_comment():
    source = write("a.txt", "Words, as I heard them\ntalu#river\nmoka#deep\n")
    assert first_message(source, separator="#").endswith('start it with "_"')


def test_sound_in_a_file_without_ankis_marks():
    source = write("a.tsv", "talu\triver[sound:talu.mp3]\nmoka\tdeep[sound:moka.mp3]\n")
    assert rules(source) == ["anki-sound"]
    assert "--from anki" in first_message(source)
    assert rows(source, source_format="anki")[0].startswith("talu|river|")
    assert rules(source, source_format="preling") == []


def test_list_in_a_block_of_code_is_not_read_in_silence():
    source = write("a.md", "word;meaning\n```\ntalu;river\nmoka;deep\n```\n")
    assert rules(source).count("code-fence") == 1


def test_proposed_columns_keep_a_header_that_was_in_doubt():
    source = write(
        "a.csv", "слово велани,по-сепиански,определение,откуда взято\nталу,river,вода течёт,от Мико\n"
    )
    said = {each.rule: each.message for each in prelingc.check(source).diagnostics}
    assert "Confirm that with --header --columns" in said["doubtful-columns"]
    (row,) = rows(source, **suggested(said["doubtful-columns"]))
    assert row.startswith("талу|river|")


@pytest.mark.parametrize(
    "field", ["headword", "translations", "pos", "examples", "sense", "private", "Usage"]
)
@pytest.mark.parametrize("top", ["word,meaning", "word,example", "Zorp,Private notes", "Zorp,definition"])
def test_column_beyond_the_header_may_be_named(top, field):
    source = write("a.csv", f"{top}\ntalu,river\nora,eye,1\nsepi,rain\n")
    report = prelingc.check(source, prelingc.Options(header=True, columns=f"{field}=3", cache=False))
    assert "unknown-column" not in {each.rule for each in report.diagnostics}
