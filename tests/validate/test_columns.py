"""Values in the wrong place, and sources that seem misread."""

import shlex

import pytest

from tests.support import cli, faults, first_message, master, rules, write

POS = '::extFieldCount=1\n::extFieldList="pos"\n'


def test_word_id_beside_the_links():
    source = master("book|libro||book1\nlibrary|biblioteca||||||book1\nshelf|estante|||||||book1\nx|y|book1")
    assert [(rule, line) for rule, _, line, _ in faults(source)] == [("wrong-column", n) for n in (2, 3, 4)]
    assert rules(master("妈|mother||ma1|||||ma1\n抹|wipe||ma1b|||||ma1\nB|x|mp3")) == []


def test_filled_field_without_a_name():
    head = '::extFieldCount=2\n::extFieldList="Source"\n'
    assert faults(master(head + "a|b|||||||||north|notes")) == [("unnamed-field", "master.preling", 3, 19)]
    assert rules(master(head + "a|b|||||||||north")) == []


@pytest.mark.parametrize(
    ("common", "rare", "is_slip"),
    [
        ("noun", "Noun", True),
        ("noun", "nuon", True),
        ("adj", "adj.", True),
        ("adj", "adv", False),
        ("pron", "prop", False),
        ("v.tr", "v.itr", False),
    ],
)
def test_slip_in_a_part_of_speech(common, rare, is_slip):
    text = "".join(f"w{n}|x{n}|||||||||{pos}\n" for n, pos in enumerate([common] * 5 + [rare]))
    assert faults(master(POS + text)) == ([("likely-slip", "master.preling", 8, 15)] if is_slip else [])


def test_slip_in_a_word_group():
    text = "".join(f"w{n}|x{n}||||||wg={each}\n" for n, each in enumerate(["animals"] * 5 + ["anmals"]))
    assert '"animals", which 5' in first_message(master(f'::wordGroups="animals","anmals"\n{text}'))


MEANINGS = "river deep rain eye hour stone tree bird fish road".split()


@pytest.mark.parametrize(
    ("name", "head", "line", "problem"),
    [
        (
            "a.sfm",
            "\\lx one\n\\ge one\n\n",
            "\\lx w{n}\n\\ps n\n\\gv w.{n}\n\\gf {meaning}\n",
            "no translation",
        ),
        ("a.preling", "", "w{n}|/w{n}/|{meaning}", "pronunciations"),
        ("a.preling", "", "w{n}|n.|{meaning}", "parts of speech"),
        ("a.csv", "word,meaning,my text\n", "w{n},todo,{meaning}", "one and the same"),
    ],
)
def test_implausible_source_gets_one_warning_whose_remedy_works(name, head, line, problem):
    write(name, head + "".join(line.format(n=n, meaning=each) + "\n" for n, each in enumerate(MEANINGS)))
    (warning,) = [
        each for each in cli("check", name, "--format", "concise").stdout.splitlines() if "implaus" in each
    ]
    assert problem in warning
    remedy = shlex.split(warning.partition("if it is, pass ")[2])
    assert "implaus" not in cli("check", name, "--format", "concise", *remedy).stdout
    assert '"river"' in cli("lookup", name, "w0", "--json", *remedy).stdout.split('"translations"')[1][:40]


def test_entries_that_only_lead_to_others_are_plausible():
    assert rules(master("a|x||a1\n" + "".join(f"w{n}||||||a1\n" for n in range(5)))) == []
