import gzip
from pathlib import Path

import pytest

import prelingc
from prelingc.language.word_classes import may_belong
from tests.support import REPOSITORY, built, cli, master, write

SWEDISH = REPOSITORY / "examples/sv_en"
SUPPLEMENTS = prelingc.Options(
    inflections=SWEDISH / "sv.dic", examples=[SWEDISH / "sentences.conllu"], cache=False
)
NOUN = ("resan;resor;resorna", "<b>Resan</b> var lång.", "The journey was long.")
VERB = ("reser;reste;rest", "Vi <b>reser</b> i morgon.", "We travel tomorrow.")


@pytest.mark.parametrize(
    "source",
    [
        '::extFieldCount=1\n::extFieldList="pos"\nresa|journey|||||||||subst.\nresa|travel|||||||||v. tr.',
        "resa|journey|<i>n, utr</i><br>A trip\nresa|travel|<i>v</i>",
    ],
)
def test_homographs_get_what_is_of_their_part_of_speech(source):
    assert [entry.extensions[-3:] for entry in prelingc.load(master(source), SUPPLEMENTS)] == [NOUN, VERB]


def with_fields(names, *rows, properties=""):
    """Each row is a headword, a translation and then the named fields."""
    listed = ",".join(f'"{name}"' for name in names.split())
    lines = ("|".join([*cells[:2], *[""] * 8, *cells[2:]]) for cells in (row.split("|") for row in rows))
    header = f"::extFieldCount={len(names.split())}\n::extFieldList={listed}\n{properties}"
    return master(header + "\n".join(lines))


def added_to(source, options=SUPPLEMENTS):
    return [row[-3:] for row in prelingc.load(source, options).rows()]


def test_forms_go_to_the_entry_and_examples_to_the_sense_that_fits():
    source = with_fields("sense pos", "resa|travel|1|v", "resa|raise|2|", "resa|journey|3|n", "resa|turn|4|n")
    nothing = ("", "", "")
    assert added_to(source) == [(f"{NOUN[0]};{VERB[0]}", *VERB[1:]), nothing, ("", *NOUN[1:]), nothing]


def test_later_sense_keeps_the_part_of_speech_above_it():
    source = with_fields("sense pos", "resa|travel|1|v", "resa|raise|2|")
    assert added_to(source) == [VERB, ("", "", "")]


def test_senses_are_no_homographs():
    source = with_fields("sense pos", "resa|x|1|adj", "resa|y|2|adv")
    assert added_to(source) == [NOUN, ("", "", "")]


@pytest.mark.parametrize(
    ("typed", "pairs"),
    [
        ("A<br>B|a", [("A", "a"), ("B", "")]),
        ("A<br>B|<br>b", [("A", ""), ("B", "b")]),
        ("A|a<br>b", [("A", "a"), ("", "b")]),
        ("A|", [("A", "")]),
    ],
)
def test_translations_pair_with_their_examples_after_those_typed(typed, pairs):
    source = with_fields("pos examples example_translation", f"resa|travel|v|{typed}")
    (entry,) = prelingc.load(source, SUPPLEMENTS)
    assert [(each.text, each.translation) for each in entry.senses[0].examples] == [*pairs, VERB[1:]]


@pytest.mark.parametrize("typed", ["Vi reser i morgon.", f"{VERB[1]} — {VERB[2]}"])
def test_sentence_that_the_entry_has_is_not_added_again(typed):
    source = with_fields("pos examples", f"resa|travel|v|{typed}")
    assert added_to(source) == [("v", typed, VERB[0])]


def test_what_is_private_is_neither_copied_nor_enriched():
    source = master(
        '::extFieldCount=4\n::extFieldList="sense","pos","examples","example_translation"\n'
        '::x_ling_privateFields="examples"\n'
        "resa|journey||||||private|||1|n|secret|secret\nresa|travel|||||||||2|v|secret|secret"
    )
    rows = list(prelingc.load(source, SUPPLEMENTS).rows())
    assert [row[-3:] for row in rows] == [VERB]
    assert "secret" not in str(rows)


def test_translations_of_hidden_examples_are_hidden():
    source = with_fields(
        "pos examples", "resa|travel|v|secret", properties='::x_ling_hiddenFields="examples"\n'
    )
    prelingc.build(source, "a.ifo", SUPPLEMENTS)
    article = gzip.decompress(Path("a.dict.dz").read_bytes()).decode()
    assert "travel" in article
    assert not [each for each in ("secret", "morgon", "tomorrow") if each in article]


def test_entry_that_states_none_gets_all():
    (entry,) = prelingc.load(master("resa|journey|<i>mostly by train</i>"), SUPPLEMENTS)
    assert entry.extensions[0] == f"{NOUN[0]};{VERB[0]}"
    assert set(entry.extensions[1].split("<br>")) == {NOUN[1], VERB[1]}


@pytest.mark.parametrize(
    ("entry", "supplement", "has_homographs", "belongs"),
    [
        ("adj. et n.", "NOUN", True, True),
        ("v. pron.", "PRON", True, False),
        ("pron", "DET", True, False),
        ("pron", "DET", False, True),
        ("n", "VERB", False, False),
        ("n", "", True, True),
    ],
)
def test_parts_of_speech_are_compared_by_class(entry, supplement, has_homographs, belongs):
    assert may_belong(entry, supplement, has_homographs) is belongs


def test_articles_show_few_forms_but_all_find_them():
    forms = [f"go{number:02}" for number in range(50)]
    table = write("eng", "".join(f"go\t{form}\tV;X\n" for form in forms))
    for output in ("a.ifo", "a.dic"):
        built(master("go|aller"), output, inflections=table)
    article = gzip.decompress(Path("a.dict.dz").read_bytes()).decode()
    assert [form for form in forms if form in article] == forms[:7]
    assert "…" in article
    assert b"go49\0" in Path("a.syn").read_bytes()
    assert "go06; …{/ss}" in Path("a.dic").read_text("utf-8")
    assert "aller" in cli("lookup", "a.dic", "go49").stdout
    assert [entry.extensions for entry in prelingc.load("a.dic")] == [(";".join(forms),)]
