import gzip
from pathlib import Path

import pytest

import prelingc
from prelingc.passes.word_classes import may_belong
from tests.support import REPOSITORY, built, cli, master, write

SWEDISH = REPOSITORY / "examples/sv_en"
SUPPLEMENTS = prelingc.Options(
    inflections=SWEDISH / "sv.dic", examples=[SWEDISH / "sentences.conllu"], cache=False
)
NOUN = ("resan;resor;resorna", "<b>Resan</b> var lång. — The journey was long.")
VERB = ("reser;reste;rest", "Vi <b>reser</b> i morgon. — We travel tomorrow.")


@pytest.mark.parametrize(
    "source",
    [
        '::extFieldCount=1\n::extFieldList="pos"\nresa|journey|||||||||subst.\nresa|travel|||||||||v. tr.',
        "resa|journey|<i>n, utr</i><br>A trip\nresa|travel|<i>v</i>",
    ],
)
def test_homographs_get_what_is_of_their_part_of_speech(source):
    assert [entry.extensions[-2:] for entry in prelingc.load(master(source), SUPPLEMENTS)] == [NOUN, VERB]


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
