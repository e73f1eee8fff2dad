import json

import pytest

from tests.support import cli, master, write


@pytest.fixture(autouse=True)
def _project():
    write("prelingc.toml", '[[dictionary]]\nsource = "master.preling"\n')
    write("modules/nouns.txt", "talu|river\n")
    write("modules/verbs.txt", "nami|eat\n")
    master("_include modules/nouns.txt\n")


def forgotten(*arguments):
    found = json.loads(cli("check", "--format", "json", *arguments).stdout)["diagnostics"]
    return [each["path"] for each in found if each["rule"] == "forgotten-module"]


@pytest.mark.parametrize("named", [[], ["master.preling"], ["modules"], ["modules/verbs.txt"]])
def test_said_once_however_the_check_is_asked_for(named):
    assert forgotten(*named) == ["modules/verbs.txt"]


def test_remedy_works():
    line = cli("check", "--strict", status=1).stdout.split('"')[1]
    master(f"_include modules/nouns.txt\n{line}\n")
    assert cli("check", "--strict").stdout == "no faults in master.preling\n"


def test_can_be_switched_off():
    assert forgotten("--disable", "forgotten-module") == []


def test_file_that_a_comment_names_is_left_out_on_purpose():
    write("modules/adverbs.txt", "a|b\n")
    master("_include modules/nouns.txt\n_ _include modules/adverbs.txt\n")
    assert forgotten() == ["modules/verbs.txt"]


def test_only_what_looks_like_a_module_and_has_no_use():
    write("other.preling", "_include modules/verbs.txt\n")
    write("modules/README.txt", "a|b\n")
    write("modules/plans.txt", "Ask about the birds, and the fish.\nThen rest.\n")
    write("modules/~$open.xlsx", b"lock")
    write("modules/forms.tsv", "talu\ttalut\tN;PL\n")
    write("budget.csv", "paper,3\n")
    write("modules/new/birds.csv", "word,meaning\nkiri,wren\n")
    write("prelingc.toml", '[[dictionary]]\nsource = "master.preling"\ninflections = "modules/forms.tsv"\n')
    assert forgotten() == ["modules/new/birds.csv"]


def test_modules_beside_the_master():
    write("a.txt", "a|b\n"), write("b.txt", "c|d\n"), write("budget.csv", "paper,3\n")
    master("_include a.txt\n")
    assert forgotten() == ["b.txt"]
