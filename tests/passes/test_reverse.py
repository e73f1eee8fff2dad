from pathlib import Path

import pytest

import prelingc
from prelingc.language.main_words import main_words
from tests.support import GIF, cli, master, refusal, rows, rules


def test_translations_become_headwords():
    source = master(
        "maison|hus; <b>hem</b>;hus\na;b|hem, kärt;hem\ncaché|hus||||||r\nmaison|hem|again\nvide||note"
    )
    result = prelingc.build(source, reverse="r.ling")
    assert rows("r.ling") == ["hem|maison;a,b", "hem, kärt|a,b", "hus|maison"]
    assert [each.rule for each in result.report.diagnostics] == ["not-reversible", "unsplit-translations"]


def test_properties_change_sides():
    stated = "dicName=F reverseDicName=R langName1=fr langIso2=swe doReverseDic=True"
    stated += " dicID=x copyright=C grammarEncoding1=g"
    text = (
        "".join(f"::{each}\n" for each in stated.split())
        + f"::extFieldCount=1\na|b\n**img1begin\n{GIF}\n**img1end"
    )
    prelingc.build(master(text), "forward.ling", reverse="r.ling")
    reverse = prelingc.load("r.ling")
    assert reverse.properties == {
        "dicName": "R",
        "reverseDicName": "F",
        "langName2": "fr",
        "langIso1": "swe",
        "copyright": "C",
        "doReverseDic": False,
        "isReverseDic": True,
        "reverseDicFileName": "forward.ling",
        "wordcount": 1,
    }
    assert list(reverse.images) == [2]


def test_example_sorts_the_swedish_way(example):
    Path("prelingc.toml").unlink()
    cli("reverse", example)
    initials = "".join(dict.fromkeys(row[0] for row in rows("sv_fr.ling")))
    assert initials.endswith("vzåäö")
    cli("check", "--strict", "sv_fr.ling")


@pytest.mark.parametrize("stated", ["", "::reverseDicFileName=/tmp/r.ling"])
def test_output_must_be_named_and_relative(stated):
    assert "no-reverse-output" in cli("reverse", master(f"{stated}\na|b"), status=1).stderr


def test_real_reverse_dictionary_is_clean(fra_swe):
    prelingc.build(fra_swe, reverse="r.ling")
    assert rules("r.ling") == []
    with prelingc.open_dictionary("r.ling") as reverse:
        assert "chat" in reverse.find("katt")[0].translations


FINDER = """::doReverseDic=True
::langIso2="en"
::extFieldCount=6
::extFieldList="homograph","sense","pos","reversal","translations:fr","reversal:fr"
nami|to eat|||||||||||v|eat;food, take|manger
ko|his|||||||||||pro|*|son
selu|to go;(a) journey|||||||||||v||aller|partir
ora|eye|||||||||2|1|n||œil
ora|to eye;journey||||||||||2|v
ora|journey|||||||||1||n
"""


def finder(source, **options):
    prelingc.build(source, (), prelingc.Options(**options), reverse="r.ling")
    return {
        entry.headword: [(sense.pos, *sense.translations) for sense in entry.senses]
        for entry in prelingc.load("r.ling")
    }


def test_finder_list_has_reversals_and_files_phrases_under_their_main_word():
    assert list(finder(master(FINDER)).items()) == [
        ("eat", [("v", "nami")]),
        ("eye", [("n", "ora² 1")]),
        ("to eye", [("v", "ora² 2")]),
        ("food, take", [("v", "nami")]),
        ("to go", [("v", "selu")]),
        ("(a) journey", [("v", "selu")]),
        ("journey", [("n", "ora¹"), ("v", "ora² 2")]),
    ]
    assert "to go" in cli("lookup", "r.ling", "go").stdout


def test_each_gloss_language_has_a_list():
    assert finder(master(FINDER), gloss_language="FR") == {
        "manger": [("v", "nami")],
        "œil": [("n", "ora² 1")],
        "partir": [("v", "selu")],
    }
    properties = prelingc.load("r.ling").properties
    assert (properties["langIso1"], properties["langName1"]) == ("639-1:fr", "French")
    assert "eat" in finder(master(FINDER), gloss_language="eng")
    assert "name one of fr" in refusal(finder, master(FINDER), gloss_language="de").message


@pytest.mark.parametrize(
    ("other_row", "words"),
    [("ko|3SG.POSS;1PL", ["example org", "little finger"]), ("", ["example.org", "little.finger"])],
)
def test_glosses_are_interlinear_only_where_the_source_has_grammar_in_capitals(other_row, words):
    assert list(finder(master(f"a|little.finger\nb|example.org\n{other_row}"))) == words


@pytest.mark.parametrize(
    ("tag", "phrase", "main"),
    [
        ("en", "to be hungry", "hungry"),
        ("en-GB", "(to) (gently) touch", "touch"),
        ("en", "to", "to"),
        ("en", "to be", "be"),
        ("en", "tomato", "tomato"),
        ("en", "(not known)", "(not known)"),
        ("fr", "s’asseoir", "asseoir"),
        ("pl", "to jest", "to jest"),
        ("", "a casa", "a casa"),
    ],
)
def test_main_word(tag, phrase, main):
    assert main_words(["x", phrase], tag) == ["x", main]


def test_one_gloss_in_capitals_does_not_make_a_large_source_interlinear():
    others = "".join(f"w{n}|x{n}\n" for n in range(3000))
    assert {"1SG", "example.org"} <= finder(master(f"a|1SG\nb|example.org\n{others}")).keys()
