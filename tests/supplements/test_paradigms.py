import pytest

import prelingc
from prelingc.driver.supplements.inflections import load_source
from tests.support import FRESH, cli, faults, rules, shared_data, write

DESCRIPTION = (
    "Група:\nnoun\n\nФорми:\nbase # a remark\nplural\nvocative\ndative (to ?)\nmany = so (plural) many\n"
)
PARADIGM = "Окончания:\nа[кг]а, [^о]а.а\nе?и, е?\n-\n0\n\nТест:\nмака\nмеки, мек\n-\nм\n\nДуми:\nсага\n"


def folder(paradigm=PARADIGM, encoding="utf-8"):
    write("p/noun/description.dat", DESCRIPTION.encode(encoding))
    write("p/noun/1.dat", paradigm.encode(encoding))
    return "p"


@pytest.mark.parametrize("encoding", ["utf-8", "cp1251", "utf-16"])
def test_class_doublets_and_labels(encoding):
    assert cli("inflect", folder(encoding=encoding), "--all").stdout.splitlines() == [
        "сага\tсага\tbase",
        "сеги\tсага\tplural",
        "сег\tсага\tplural",
        "с\tсага\tdative (to ?)",
    ]


@pytest.mark.parametrize("word", ["сага", "сеги"])
def test_table_shows_particles_and_compounds(word):
    assert cli("inflect", folder(), word).stdout.splitlines() == [
        "сага  noun (noun/1.dat)",
        "  base           сага",
        "  plural         сеги, сег",
        "  vocative       -",
        "  dative (to ?)  to с",
        "  many           so сеги many, so сег many",
    ]


def test_unknown_word():
    assert "does not have the word" in cli("inflect", folder(), "x", status=1).stderr


@pytest.mark.parametrize(
    ("old", "new", "rule", "line"),
    [
        ("меки, мек", "маки, мек", "paradigm-test-failed", 9),
        ("-\nм\n", "-\n", "bad-paradigm", 7),
        ("сага", "оага", "paradigm-filter", 14),
        ("сага", "сапа", "paradigm-filter", 14),
        ("[^о]а.а", "(", "bad-paradigm", 2),
        ("а[кг]а", "[аб][кг]а", "bad-paradigm", 2),
        ("а[кг]а", "ака", "bad-paradigm", 3),
        ("Думи:\nсага", "", "bad-paradigm", 7),
        ("0\n\nТест:\nмака\nмеки, мек\n-\nм\n", "", "bad-paradigm", 1),
    ],
)
def test_fault_is_placed(old, new, rule, line):
    assert faults(folder(PARADIGM.replace(old, new))) == [(rule, "1.dat", line, 1)]


def test_description_is_required():
    assert rules(write("p/1.dat", PARADIGM).parent) == ["bad-paradigm"]


def test_warning_in_the_description_hides_no_error():
    folder()
    write("p/noun/description.dat", DESCRIPTION.replace("plural\n", "plural\ndual\n").encode("utf-16"))
    write("p/noun/1.dat", PARADIGM.encode("utf-16"))
    assert "4 endings, but" in cli("inflect", "p", "сага", "--encoding", "cp1251", status=1).stderr
    assert set(rules("p", encoding="cp1251")) == {"encoding-mismatch", "bad-paradigm"}


@pytest.mark.parametrize("content", ["Иван\t12\n", "Окончания:\n0\n\nДуми:\nИван\n"])
def test_word_list_outside_any_description_is_passed_over(content):
    write("p/names.dat", content)
    report = prelingc.check(folder(), prelingc.Options(strict=True))
    assert report.ok
    assert [each.rule for each in report.diagnostics] == ["not-a-paradigm"]
    write("p/noun/names.dat", content)
    assert "bad-paradigm" in rules("p")


def test_filter_cannot_hang():
    assert rules(folder("Окончания:\n0, (a+)+b\n0\n0\n0\nДуми:\n" + "a" * 200)) == ["paradigm-filter"]


def test_forms_add_to_those_typed():
    source = write(
        "a.txt", '::extFieldCount=2\n::extFieldList="x","forms"\nсага|saga|||||||||k|сег;z\nдруг|other\n'
    )
    loaded = prelingc.load(source, prelingc.Options(inflections=folder()))
    assert [entry.extensions for entry in loaded] == [("k", "сег;z;сеги;с"), ("", "")]


def test_real_bulgarian_paradigms():
    source, report = load_source(str(shared_data("paradigms")), FRESH)
    classes = source.classes
    words = [(each, word) for each in classes for word in each.paradigm.words]
    forms = {form for each, word in words for form, _ in each.forms(word)}
    assert not report.diagnostics
    assert (sum(each.paradigm.tests for each in classes), len(words), len(forms)) == (168, 44_102, 255_587)
