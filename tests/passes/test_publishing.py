"""What is private is in no output, and what is hidden in none for readers."""

import os

import pytest

import prelingc
from prelingc.ir.entry import Entry, Example, Picture, Sense
from tests.entries import source_of
from tests.outputs import build_in, every_format, holds, unpacked
from tests.support import PNG, WAV, built, cli, faults, first_message, master, refusal, rows, write

SECRET_SOUND = WAV + b"secretsound"


@pytest.fixture
def source():
    write("secretfile.wav", SECRET_SOUND), write("secretfile.png", PNG)
    hidden = {"Query": "workingnote", "Elder": "secretname"}
    entries = [
        Entry(
            "talu",
            [
                Sense(["secretfirst"], "secretdefinition", ["secretreversal"], attributes=["Private"]),
                Sense(["river"], see_also=["vanhe", "sepi2"], labelled=hidden, word_id="talu2"),
            ],
            "talu",
            phonetic="tahlu",
        ),
        Entry(
            "sepi",
            [
                Sense(["rain"], synonyms=["talu2"]),
                Sense(
                    ["secretsense"],
                    examples=[Example("secretexample", "secrettranslation")],
                    pictures=[Picture("secretfile.png", "secretcaption")],
                    attributes=["private"],
                    word_id="sepi2",
                ),
            ],
            "sepi",
        ),
        Entry(
            "secretword",
            [Sense(["secretgloss"], groups=["rite"], attributes=["private", "sub"])],
            "vanhe",
            forms=["secretform"],
            audio=["secretfile.wav"],
            roots=["talu"],
        ),
    ]
    properties = 'doReverseDic=True wordGroups="rite|secretgroup" x_ling_hiddenFields="Query"'
    return source_of(entries, f'{properties} x_ling_privateFields="Elder"')


@every_format
@pytest.mark.parametrize("is_reverse", [False, True], ids=["forward", "reverse"])
def test_private_is_absent_from_every_output(source, kind, is_reverse):
    build_in("out", source, kind, is_reverse)
    content = unpacked("out")
    assert holds(content, "river") and holds(content, "talu"), "this format needs a way to be unpacked"
    assert (
        not any(holds(content, each) for each in ("secret", "Elder", "vanhe", "sepi2")) and PNG not in content
    )
    assert holds(content, "workingnote") is (kind.is_data and not is_reverse)


@every_format
def test_private_can_be_asked_for(source, kind):
    build_in("out", source, kind, include_private=True, show=["query"])
    content = unpacked("out")
    assert all(holds(content, each) for each in ("secretword", "secretsense", "secretname", "workingnote"))


def test_entry_outlives_its_private_first_sense(source):
    talu, sepi = prelingc.load(source)
    assert (talu.word_id, talu.phonetic, talu.translations, talu.see_also) == (
        "talu",
        "tahlu",
        ("river",),
        (),
    )
    assert (sepi.synonyms, len(sepi.senses)) == (("talu",), 1)
    assert prelingc.load(source).locate(1).line == prelingc.load(source).locate(0).line + 1


def test_one_note_says_what_was_held_back(source):
    (note,) = prelingc.check(source).diagnostics
    assert (note.rule, note.severity) == ("held-back", "note")
    for words in ("1 entry", "2 senses", '"Elder"', "--include-private", '--show "Query"'):
        assert words in note.message


def test_standing_survives_ling(source):
    built(source, "all.ling", include_private=True, hide=["phonetic"])
    shown = cli("lookup", "all.ling", "talu").stdout + cli("lookup", "all.ling", "talu", "--json").stdout
    assert "river" in shown and "workingnote" not in shown and "tahlu" not in shown
    public = built("all.ling", "public.ling")
    assert b"secret" not in public and b"workingnote" in public and b"tahlu" in public
    assert b"tahlu" not in built("public.ling", "a.dic")
    assert b"tahlu" in built("public.ling", "a.dic", show=["phonetic"])


def test_a_field_takes_with_it_what_belongs_to_it():
    write("a.png", PNG)
    sense = Sense(
        ["x"], examples=[Example("e", "t", {"fr": "f"})], pictures=[Picture("a.png", "c")], groups=["g"]
    )
    source = source_of([Entry("a", [sense])], 'wordGroups="g"')
    assert rows(source, private=["example", "Picture", "groups"]) == ["a|x"]
    assert prelingc.load(source, prelingc.Options(private=["groups"])).properties.get("wordGroups") is None
    built(source, "out/a.ifo", hide=["picture"])
    assert "res" not in os.listdir("out")


def test_misspelled_private_field_stops_the_build(source):
    fault = refusal(built, source, "a.ling", private=["Qeury"])
    assert fault.rule == "unknown-private-field" and '"Query"' in fault.message
    assert faults(master('::x_ling_privateFields="Gone"\na|b')) == [
        ("unknown-private-field", "master.preling", 1, 24)
    ]
    assert "attribute private" in refusal(built, master("a|b"), "a.ling", private=["headword"]).message
    assert "--hide" in first_message(master("a|b"), hide=["nothing"])


def test_a_row_made_private_leaves_an_earlier_build():
    write("a.wav", SECRET_SOUND)
    for attribute in ("", "private"):
        secret = Entry("secretword", [Sense(["y"], attributes=[attribute])], audio=["a.wav"])
        prelingc.build(source_of([Entry("a", [Sense(["x"])]), secret]), ["out/a.ifo", "out/a.html"])
        assert holds(unpacked("out"), "secret") is not bool(attribute)


def test_field_that_only_a_supplement_fills_can_be_hidden():
    forms = write("forms.tsv", b"talu\ttalun\tN;PL\n")
    assert b"talun" in built(master("talu|river"), "a.dic", inflections=forms)
    assert b"talun" not in built(master("talu|river"), "a.dic", inflections=forms, hide=["forms"])
