import pytest

import prelingc
from tests.support import cli, faults, first_message, master, shared_data, write

TABLE = "go\twent\tV;PST\ngo\tgone\tV.PTCP;PST\n\ngo\tgoes\tN;PL\nox\toxen\tN;PL\nox\t—\tN;DU\n"


def forms(source, *tables):
    return [entry.extensions[-1] for entry in prelingc.load(source, prelingc.Options(inflections=tables))]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_forms(encoding):
    table = write("eng", TABLE.replace("\n", "\r\n").encode(encoding))
    assert forms(master("go|x\nox|y\ncat|z"), table) == ["went;gone;goes", "oxen", ""]


def test_sources_add_up():
    write("x.aff", "SFX S Y 2\nSFX S 0 es .\nSFX S 0 ing .\n")
    assert forms(master("go|x"), write("eng", TABLE), write("x.dic", "1\ngo/S\n")) == ["went;gone;goes;going"]
    write("prelingc.toml", '[[dictionary]]\nsource = "master.preling"\ninflections = ["eng", "x.dic"]\n')
    assert "went, gone, goes, going" in cli("lookup", "master.preling", "going").stdout


def test_stress_marks_are_not_in_books():
    assert forms(master("рука|hand"), write("rus", "рука́\tру́ки\tN;NOM;PL\n")) == ["руки"]


@pytest.mark.parametrize(
    ("lemma", "listed", "made"),
    [
        ("žep", "žèp žêpa", "žepa;žèp;žêpa"),
        ("bukva", "búkva búkvi", "bukvi;búkva;búkvi"),
        ("upė", "ùpė upė̃s ùpių", "upės;upių;ùpė;upė̃s;ùpių"),
        ("vyšnia", "vyšnià vỹšnią vyšni̇̀ų", "vyšnią;vyšnių;vyšnià;vỹšnią;vyšni̇̀ų"),
        ("kuća", "kúća kúće", "kuće;kúća;kúće"),
        ("hablar", "habló hablará", "habló;hablará"),
        ("esta", "esta está", "está"),
        ("Mutter", "Mütter", "Mütter"),
    ],
)
def test_forms_lose_the_marks_that_their_lemma_is_given(lemma, listed, made):
    table = write("xx", "".join(f"{lemma}\t{form}\tN;X\n" for form in listed.split()))
    assert forms(master(f"{lemma}|x"), table) == [made]


def test_inflect_finds_a_plain_spelling():
    table = write("slv", "bukva\tbúkva\tN;NOM\nbukva\tbúkvi\tN;DAT\n")
    assert "N;DAT  bukvi, búkvi" in cli("inflect", table, "bukvi").stdout


def test_inflect_goes_from_a_form_to_its_table():
    assert cli("inflect", write("eng", TABLE), "oxen").stdout == "ox  N\n  N;PL  oxen\n"


def test_check_tells_a_table_by_its_rows():
    assert faults(write("eng", TABLE * 10 + "cat\n")) == [("bad-unimorph", "eng", 61, 1)]


@pytest.mark.parametrize(
    ("content", "words"),
    [("one\ntwo\n", "no UniMorph table"), ("", "no UniMorph table"), ("go\tgoer\tV:N\t-er\n", "derived")],
)
def test_other_file_is_refused_once(content, words):
    options = {"inflections": write("other", content)}
    assert len(faults(master("go|x"), **options)) == 1
    assert words in first_message("master.preling", **options)


def test_real_danish_table():
    (made,) = forms(master("hus|house"), shared_data("unimorph/dan"))
    assert {"huse", "huset", "husene"} < set(made.split(";"))
