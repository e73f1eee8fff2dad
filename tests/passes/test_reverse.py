from pathlib import Path

import pytest

import prelingc
from tests.support import GIF, cli, master, rows, rules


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
