from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import prelingc
from prelingc.ir.entry import Entry, Sense
from tests.entries import source_of
from tests.support import FRESH, REPOSITORY, built, faults, rows, write

SAMPLE = """; a comment
#an attribution
gå
 stress: gå_
; between the lines

\tmeaning (v.): walk, go (on foot: slowly; or (very, very) fast); leave
 meaning (n.): gait
 declesion: går, gick (past)
 variation: gång (n.)
 origin: Norse: ganga
vandra
 see: gå, ströva
ensam
"""


@pytest.mark.parametrize(
    ("line_end", "encoding"), [("\n", "utf-8"), ("\r\n", "iso8859-15"), ("\r", "mac-roman")]
)
def test_fields_find_their_places(line_end, encoding):
    source = write("a.bff", SAMPLE.replace("\n", line_end).encode(encoding))
    walk, wander, alone = prelingc.load(source, prelingc.Options(encoding=encoding))
    assert (walk.headword, walk.phonetic, walk.extensions[0]) == ("gå", "gå_", "går;gick")
    assert walk.translations == ("walk", "go", "leave", "gait")
    assert [sense[:2] for sense in walk.senses] == [
        ("v.", ("walk", "go")),
        ("v.", ("leave",)),
        ("n.", ("gait",)),
    ]
    assert walk.notes.split("<br>") == [
        "walk, go (on foot: slowly; or (very, very) fast)",
        "declesion: går, gick (past)",
        "variation: gång (n.)",
        "origin: Norse: ganga",
    ]
    assert walk.word_id and (wander.see_also, wander.notes) == ((walk.word_id,), "see: gå, ströva")
    assert alone.headword == "ensam"


def test_reverse_uses_the_meanings():
    assert not prelingc.build(
        write("a.bff", "a\n meaning (n.): x (old); y\n"), reverse="r.ling"
    ).report.diagnostics
    assert [(each.headword, each.translations) for each in prelingc.load("r.ling")] == [
        ("x", ("a 1",)),
        ("y", ("a 2",)),
    ]


def test_every_fault_is_placed():
    source = write(
        "a.bff", " meaning: early\na\n meaning: x\n no colon\n meaning: (open\n meaning: shut)\n : x\n"
    )
    assert [fault[2:] for fault in faults(source)] == [(1, 2), (4, 10), (5, 11), (6, 15), (7, 2)]


def test_deep_parentheses():
    (entry,) = prelingc.load(write("a.bff", "a\n meaning: b " + "(" * 5000 + ")" * 5000))
    assert entry.translations == ("b",)


@pytest.mark.parametrize(
    "text", [SAMPLE, (REPOSITORY / "examples/bff/sv_en.bff").read_text("utf-8")], ids=["sample", "example"]
)
def test_bff_survives_a_trip_through_preling(text):
    built(write("a.bff", text), "a.preling")
    assert not [
        each for each in prelingc.build("a.preling", "b.bff").report.diagnostics if each.rule == "bff-lossy"
    ]
    assert rows("b.bff") == rows("a.bff")


def test_senses_are_written_and_read_back():
    result = prelingc.build(REPOSITORY / "examples/velani/master.preling", "a.bff", FRESH)
    lost = [each.message for each in result.report.diagnostics if each.rule == "bff-lossy"]
    assert any("for sounds" in each for each in lost) and any("for pictures" in each for each in lost)
    text = Path("a.bff").read_text("utf-8")
    assert "hesh\n meaning (v): to stop; to rest\n example: Hesh ena! — Rest now!\n" in text
    assert "ora\n meaning (n): hour\n Usage: young speakers\n homograph: 2\n" in text
    assert "subentryField" not in text
    river, flow = next(prelingc.load("a.bff").entries()).senses
    assert (river.pos, river.translations, flow.pos, flow.translations) == (
        "n",
        ["river", "stream"],
        "v",
        ["to flow"],
    )
    assert "Talu moka. — The river is deep." in river.notes and "Sepi talu. — The rain flows." in flow.notes


def test_sense_without_a_translation_keeps_its_place():
    top = '::extFieldCount=2\n::extFieldList="sense","definition"\n'
    built(write("a.txt", top + "a|x|||||||||1\na||||||||||2|said\na|z|||||||||3"), "a.bff")
    (entry,) = prelingc.load("a.bff").entries()
    assert [(each.translations, each.notes) for each in entry.senses] == [
        (["x"], ""),
        ([], "definition: said"),
        (["z"], ""),
    ]


marks = st.lists(st.sampled_from(["(", ")", ":", ";", ",", " ", "a", "a (", "<i>a</i>"]), max_size=5).map(
    "".join
)


@settings(max_examples=60)
@given(marks, marks, marks, st.sampled_from(["Meaning", "a (b", ":"]))
@example("v1) to flow (of water), see x)", "a", "a (b), (c): d", "See")
def test_whatever_is_written_can_be_read(pos, translation, notes, label):
    sense = Sense([f"x{translation}"], pos=pos.strip(), notes=notes.strip(), labelled={label: "y"})
    text = built(source_of([Entry("w", [sense], word_id="w"), Entry("z", roots=["w"])]), "a.bff", cache=False)
    assert next(iter(prelingc.load("a.bff", FRESH))).translations[0].startswith("x"), text


def test_writer_says_what_it_cannot_hold():
    source = write("a.txt", "::dicName=D\n#a|b, c|<b>smile</b> :)|a1||e1||r\ne|f||e1\n")
    result = prelingc.build(source, "a.bff")
    said = " ".join(each.message for each in result.report.diagnostics if each.rule == "bff-lossy")
    for loss in (
        "properties",
        "headword",
        "comma",
        "markup",
        "wordIDs",
        "attributes",
        "links",
        "parentheses",
    ):
        assert loss in said
    assert rows("a.bff") == ["＃a|b;c|note: smile :]<br>synonyms: e", "e|f"]


@pytest.mark.parametrize(
    ("name", "text", "is_fixable"),
    [
        ("d.bff", "a\n meaning: b\na\n meaning: b\n", False),
        ("d.dic", "id=d\n\na\nb\n\na\nb\n", False),
        ("d.txt", "a|b\na|b\n", True),
    ],
)
def test_only_faults_in_preling_claim_to_be_fixable(name, text, is_fixable):
    (fault,) = prelingc.check(write(name, text)).diagnostics
    assert (fault.rule, fault.fix is not None) == ("repeated-row", is_fixable)


@pytest.mark.parametrize("headwords", [['{"headword":"a"', '"senses":[{'], ["\\lx a", "\\ge b"]])
def test_headwords_that_look_like_another_format(headwords):
    source = write("a.bff", "".join(f"{each}\n meaning: x\n" for each in headwords))
    assert [entry.headword for entry in prelingc.load(source, FRESH)] == headwords
