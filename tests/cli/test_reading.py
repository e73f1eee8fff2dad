import json
from pathlib import Path

import pytest

import prelingc
from prelingc.formats.ling.file import LingFile
from prelingc.formats.packing.dictzip import DictzipFile
from prelingc.query import lookup
from tests.support import FRESH, built, cli, master


@pytest.fixture(params=["master.preling", "a.ling", "a.dic", "a.dic.dz"])
def dictionary(request, example):
    if request.param != example.name:
        built(example, request.param, inflections="paradigmes", examples=["phrases.fs"])
    return request.param


def found(dictionary, *arguments):
    answer = json.loads(cli("lookup", dictionary, "--json", *arguments).stdout)
    return [f"{entry['match']} {entry['headword']}" for entry in answer["entries"]]


def test_ever_looser_matches(dictionary):
    assert found(dictionary, "livre") == ["exact livre"] * 2
    assert found(dictionary, "lit") == ["exact lit", "form lire"]
    assert found(dictionary, "suis") == ["form être", "form suivre"]
    assert found(dictionary, "FENETRES") == ["folded fenêtre"]
    assert found(dictionary, "--prefix", "Mais") == ["prefix maison", "prefix maisonnette"]
    assert 'did you mean "maison"' in cli("lookup", dictionary, "miason", status=1).stderr


def test_layout(dictionary):
    assert cli("lookup", dictionary, "demeure").stdout.startswith(
        "demeure  [də.mœʁ]  Vie quotidienne\n  boning; hem\n  Soutenu.\n"
    )
    assert "  Synonyms: maison\n" in cli("lookup", dictionary, "demeure").stdout
    assert "\n\npêche  (2)  " in cli("lookup", dictionary, "pêche").stdout


def test_by_id(example):
    built(example, "a.ling")
    assert found("a.ling", "--id", "mais1") == ["id maison"]
    cli("lookup", "a.ling", "--id", "nope", status=1)


@pytest.mark.parametrize(
    ("name", "reader", "step"), [("a.ling", LingFile, "row"), ("a.dic.dz", DictzipFile, "_chunk")]
)
def test_exact_lookup_reads_little(fra_swe, monkeypatch, name, reader, step):
    built(fra_swe, name)
    touched, read = set(), getattr(reader, step)
    monkeypatch.setattr(
        reader, step, lambda self, number, *rest: touched.add(number) or read(self, number, *rest)
    )
    (match,) = lookup.by_word(lookup.open_lexicon(name, FRESH), "maison").matches
    assert match.entry.headword == "maison" and len(touched) < 10


def test_info(dictionary):
    summary = json.loads(cli("info", dictionary, "--json").stdout)
    assert summary["properties"]["dicName"] == "Petit dictionnaire français-suédois"
    # A bedic entry is a key: homographs share one, and an inflected form has its own.
    source = prelingc.load("master.preling", prelingc.Options(inflections="paradigmes"))
    keys = {word for entry in source for word in (entry.headword, *entry.extensions[0].split(";")) if word}
    assert summary["entries"] == (len(keys) if ".dic" in dictionary else 100)
    assert f"{Path(dictionary).stat().st_size:,} bytes" in cli("info", dictionary).stdout


def test_decompile():
    prelingc.build(master("::x_ling_n=007\n _a|b"))
    lines = cli("decompile", "master.ling").stdout.splitlines()
    assert lines[:3] + lines[-1:] == ["%preling/utf-8/{tab}", "::x_ling_n=007", "::wordcount=1", " _a\tb"]


@pytest.mark.parametrize("name", ["a.ling", "a.dic"])
def test_form_typed_with_loose_accents(name):
    built(master('::extFieldCount=1\n::extFieldList="forms"\nêtre|vara|||||||||e\u0301te\u0301'), name)
    assert found(name, "été") == ["form être"]
