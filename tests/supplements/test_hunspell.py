import json
import os
from collections import Counter
from pathlib import Path
from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prelingc
from benchmarks import freedict
from benchmarks.forms import coverage
from prelingc import limits
from prelingc.supplements.hunspell import affix_file
from prelingc.supplements.hunspell.expansion import Expander, Reading
from prelingc.supplements.hunspell.stems import Stem
from tests.support import cli, faults, master, missing, program, refusal, rules, run, shared_data, write

PLURAL = "SET UTF-8\nSFX S Y 2\nSFX S 0 s [^y]\nSFX S y ies y\n"
HUNGARIAN = PLURAL + (
    "PFX X Y 1\nPFX X 0 el . ip:PREF sp:el\nSFX V Y 1\nSFX V 0 ni .\n"
    "SFX D Y 1\nSFX D 0 ás/K [^y] ds:noun ts:NOM\nSFX K Y 1\nSFX K 0 ok .\n"
)


def pair(aff, *words, encoding="utf-8"):
    write("x.aff", aff.encode(encoding))
    return write("x.dic", "\n".join([str(len(words)), *words, ""]).encode(encoding))


def forms(dic, *headwords, **options):
    source = master("".join(f"{word}|x\n" for word in headwords))
    loaded = prelingc.load(source, prelingc.Options(inflections=dic, **options))
    return [entry.extensions[0] for entry in loaded]


def installed(name):
    path = Path(f"/usr/share/hunspell/{name}.dic")
    return path if path.exists() else missing(f"Hunspell's {name}")


CASES = {
    "conditions": (PLURAL, ["cat/S", "fly/S"], {"cat": "cats", "fly": "flies", "dog": ""}),
    "long flags": (
        "FLAG long\nSFX Aa Y 1\nSFX Aa 0 s .\nSFX aB Y 1\nSFX aB 0 x .\nSFX Bb Y 1\nSFX Bb 0 en .\n",
        ["ox/AaBb"],
        {"ox": "oxs;oxen"},
    ),
    "numbered flags": (
        "FLAG num\nSFX 1 Y 1\nSFX 1 0 x .\nSFX 12 Y 1\nSFX 12 0 s .\n",
        ["cat/7,12"],
        {"cat": "cats"},
    ),
    "aliases": ("AF 2\nAF X\nAF S\n" + PLURAL, ["cat/2", "dog/1"], {"cat": "cats", "dog": ""}),
    "two suffixes": (PLURAL + "SFX E Y 1\nSFX E 0 e/S .\n", ["ami/E"], {"ami": "amie;amies"}),
    "a suffix that needs another": (
        PLURAL + "NEEDAFFIX n\nSFX E Y 1\nSFX E 0 e/Sn .\n",
        ["ami/E"],
        {"ami": "amies"},
    ),
    "the whole word replaced": ("FULLSTRIP\nSFX G Y 1\nSFX G go went go\n", ["go/G"], {"go": "went"}),
    "no stem left": ("SFX G Y 1\nSFX G go went go\n", ["go/G"], {"go": ""}),
    "forbidden": (PLURAL + "FORBIDDENWORD !\n", ["sheep/S", "sheeps/!"], {"sheep": ""}),
    "only in compounds": (
        PLURAL + "ONLYINCOMPOUND o\nSFX J Y 1\nSFX J 0 e/o .\n",
        ["cat/JS"],
        {"cat": "cats"},
    ),
    "a stated lemma": (PLURAL, ["mouse", "mice st:mouse"], {"mouse": "mice", "mice": ""}),
    "a prefix makes another word": (
        PLURAL + "PFX U Y 1\nPFX U 0 un .\n",
        ["tie/US"],
        {"tie": "ties", "untie": "unties"},
    ),
    "circumfix": (
        "CIRCUMFIX c\nPFX G Y 1\nPFX G 0 ge/c .\nSFX T Y 1\nSFX T en t/Gc en\n",
        ["machen/T"],
        {"machen": "gemacht"},
    ),
    "compound": (
        PLURAL + "COMPOUNDFLAG C\n",
        ["tom/C", "cat/CS"],
        {"tomcat": "tomcats", "bobcat": ""},
    ),
    "a verbal prefix makes another verb, with the same irregular stems": (
        HUNGARIAN,
        ["megy/X", "men/XV st:megy", "viszontmen pr:viszont st:megy"],
        {"megy": "men;menni", "elmegy": "elmen;elmenni", "viszontmegy": "viszontmen"},
    ),
    "a derived headword": (
        HUNGARIAN,
        ["lát/XVD", "fut/D", "ad/V", "megy/D"],
        {
            "lát": "látni",
            "látás": "látások",
            "ellátás": "ellátások",
            **dict.fromkeys(["elfutás", "adás", "megyás"], ""),
        },
    ),
    "a compound of derived words": (
        "COMPOUNDFLAG K\nCOMPOUNDPERMITFLAG K\n" + HUNGARIAN,
        ["lát/D", "fut/D", "kar/K"],
        {"karlátás": "karlátások", "futáslátás": "futáslátások", "futlátás": ""},
    ),
    "a listed derivation inflects for itself": (
        HUNGARIAN,
        ["mond", "mondat/V st:mond ds:verb"],
        {"mond": "mondat", "mondat": "mondatni"},
    ),
    "Hebrew clitics, but no Yiddish un-": (
        "SET UTF-8\nPFX a Y 4\nPFX a 0 אומ .\nPFX a 0 וב .\nPFX a 0 ה .\nPFX a 0 בו ו\n",
        ["בית/a", "ועד/a"],
        {"בית": "הבית;ובבית", "ועד": "הועד;ובועד;בוועד"},
    ),
    "Arabic clitics, but no Persian un-": (
        "SET UTF-8\nPFX a Y 3\nPFX a 0 نا .\nPFX a 0 و .\nPFX a 0 ال .\nSFX s Y 1\nSFX s 0 ات/a .\n",
        ["قطار/s"],
        {"قطار": "قطارات;القطارات;وقطارات"},
    ),
}


@pytest.mark.parametrize(("aff", "words", "expected"), CASES.values(), ids=CASES)
def test_forms(aff, words, expected):
    assert forms(pair(aff, *words), *expected) == list(expected.values())


@pytest.mark.parametrize(("aff", "words", "expected"), CASES.values(), ids=CASES)
def test_hunspell_accepts_the_forms_that_are_expected_here(aff, words, expected):
    pair(aff, *words)
    text = " ".join(expected.values()).replace(";", " ") + " qqq\n"
    command = [program("hunspell"), "-i", "utf-8", "-l", "-d", Path("x").absolute()]
    assert run(*command, input=text, env=os.environ | {"LC_ALL": "C.UTF-8"}).stdout == "qqq\n"


@pytest.mark.parametrize(("name", "encoding"), [("KOI8-R", "koi8-r"), ("microsoft-cp1251", "cp1251")])
def test_stated_encoding(name, encoding):
    dic = pair(f"SET {name}\r\nSFX A Y 1\r\nSFX A а ы а\r\n", "рыба/A", encoding=encoding)
    assert forms(dic, "рыба") == ["рыбы"]


@pytest.mark.parametrize(
    ("aff", "fault"),
    [
        ("SET EBCDIC-9\n", ("bad-hunspell", "x.aff", 1, 5)),
        ("SET UTF-8\nFLAG short\n", ("bad-hunspell", "x.aff", 2, 1)),
        (PLURAL + "SFX S 0\n", ("hunspell-line", "x.aff", 5, 1)),
    ],
)
def test_fault_is_placed(aff, fault):
    assert faults(pair(aff, "cat/S")) == [fault]


def test_lone_file_names_its_partner():
    dic = pair(PLURAL, "cat/S")
    assert forms("x.aff", "cat") == ["cats"]
    os.remove("x.aff")
    assert "x.aff" in refusal(forms, dic, "cat").message


def test_other_language_is_pointed_out():
    assert rules(master("katt|cat"), inflections=pair(PLURAL, "cat/S")) == ["no-forms"]


def test_endless_forms_are_cut_to_the_shortest():
    dic = pair("SFX A Y 200\n" + "".join(f"SFX A 0 {n}/A .\n" for n in range(1, 201)), "a/A")
    assert forms(dic, "a", max_forms=4) == ["a1;a2;a3"]
    assert rules("master.preling", inflections=dic) == ["forms-cut"]


def test_short_form_is_kept_though_its_rule_comes_last():
    rules = "".join(f"SFX A 0 long{n} .\n" for n in range(50))
    dic = pair(f"SFX A Y 51\n{rules}SFX A 0 s/B .\nSFX B Y 1\nSFX B 0 t .\n", "a/A")
    assert forms(dic, "a", max_forms=3) == ["as;ast"]


def test_usual_endings_are_kept_before_short_ones():
    hungarian = "SET UTF-8\nSFX A Y 2\nSFX A 0 é . is:POSSESSEE\nSFX A 0 ban . is:INE\n"
    assert forms(pair(hungarian, "ház/A"), "ház", max_forms=2) == ["házban"]
    korean = normalize("NFD", "SET UTF-8\nSFX A Y 2\nSFX A 다 기께 다\nSFX A 다 았습니다 다\n")
    korean += "".join(f"ICONV {each} {normalize('NFD', each)}\n" for each in "2좋다")
    assert forms(pair(korean, normalize("NFD", "좋다/A")), "좋다", max_forms=2) == ["좋았습니다"]


RULES = st.lists(
    st.tuples(
        st.sampled_from(["SFX A", "SFX B", "PFX P"]),
        st.sampled_from(["0", "a"]),
        st.sampled_from(["0", "a", "b", "ab", "bba"]),
        st.text("ABPnc", max_size=2),
        st.sampled_from([".", "a", "[^a]"]),
    ),
    max_size=8,
)


@given(RULES, st.text("ABPn", min_size=1, max_size=4))
def test_ranking_changes_only_the_order_of_forms(lines, flags):
    text = "".join("{} {} {}/{} {} ip:x\n".format(*line) for line in lines)
    expander = Expander(affix_file.parse(f"NEEDAFFIX n\nCIRCUMFIX c\n{text}", is_utf8=True))
    reading = Reading(Stem("aba", frozenset(flags), ""))
    ranked = [(rarity, made) for rarity, alike in expander.likeliest_forms(reading, 3) for made in alike]
    assert Counter(made for _, made in ranked) == Counter(expander.forms(reading))
    assert ranked == sorted(ranked, key=lambda pair: pair[0])


def test_inflect_goes_from_a_form_to_a_lemma_that_is_not_listed():
    dic = pair(HUNGARIAN, "megy/X", "men/XV st:megy", "lát/D")
    assert cli("inflect", dic, "elmenni").stdout.startswith("elmegy\n")
    assert cli("inflect", dic, "látások").stdout.startswith("látás\n")


def test_limit_on_all_forms(monkeypatch):
    monkeypatch.setattr(limits, "FORM_LETTERS", 5)
    assert refusal(forms, pair(PLURAL, "cat/S", "dog/S"), "cat", "dog").rule == "limit-exceeded"


def test_hopeless_build_is_refused_early_with_a_number_that_fits(monkeypatch):
    from prelingc.driver.supplements import inflections

    asked, forms_of = [], inflections.forms_of
    monkeypatch.setattr(
        inflections, "forms_of", lambda each, word: asked.append(word) or forms_of(each, word)
    )
    monkeypatch.setattr(limits, "FORM_LETTERS", 100_000)
    words = [f"w{number:04}" for number in range(2000)]
    rules = "".join(f"SFX A 0 x{number} .\n" for number in range(10, 70))
    dic = pair(f"SFX A Y 60\n{rules}", *(f"{word}/A" for word in words))
    message = refusal(forms, dic, *words, max_forms=50).message
    assert "--max-forms 5 " in message
    assert len(asked) < 300
    assert all(forms(dic, *words, max_forms=5))


def test_only_new_headwords_are_expanded_after_an_edit(monkeypatch):
    from prelingc.driver.supplements import inflections

    asked, forms_of = [], inflections.forms_of
    monkeypatch.setattr(
        inflections, "forms_of", lambda each, word: asked.append(word) or forms_of(each, word)
    )
    dic = pair(PLURAL, "cat/S", "dog/S", "fly/S")
    assert (forms(dic, "cat"), forms(dic, "cat", "dog")) == (["cats"], ["cats", "dogs"])
    assert asked == ["cat", "dog"]
    write("x.aff", PLURAL.replace("0 s", "0 z"))
    assert forms(dic, "cat") == ["catz"]


def test_french_forms_find_their_entries(fra_swe):
    options = prelingc.Options(inflections=installed("fr_FR"), cache=False)
    prelingc.build(fra_swe, ["a.ling", "out/a.ifo"], options)
    expected = {
        "chevaux": {"cheval"},
        "suis": {"être", "suivre"},
        "finissaient": {"finir"},
        "kilomètres": {"kilomètre"},
    }
    for form, lemmas in expected.items():
        shown = cli("lookup", "a.ling", form).stdout
        assert {line.split()[0] for line in shown.splitlines() if f"<- {form}" in line} == lemmas
        command = [
            program("sdcv"),
            "-n",
            "-e",
            "-x",
            "-j",
            "--utf8-input",
            "--utf8-output",
            "-2",
            "out",
            form,
        ]
        (found,) = json.loads(run(*command, env={"HOME": os.getcwd()}).stdout)
        assert all(f"{lemma}</" in found["definition"] for lemma in lemmas)
    made = {entry.headword: entry.extensions[0].split(";") for entry in prelingc.load("a.ling")}
    assert made["mètre"] == ["mètres"]
    assert not [form for form in made["être"] if "'" in form or "’" in form]


def test_german_prefix_makes_no_form():
    beautiful, house = (each.split(";") for each in forms(installed("de_DE"), "schön", "Haus"))
    assert {"schöne", "schönsten"} < set(beautiful)
    assert all(form.startswith("schön") for form in beautiful)
    assert "Häusern" in house


@pytest.mark.parametrize(
    ("name", "expected", "other_word"),
    [
        ("hu_HU", {"mond": "mondta", "elmegy": "elmentek", "növelés": "növelésére"}, "elmond"),
        ("ko", {"좋다": "좋았습니다", "나오다": "나왔어요", "건물": "건물입니다"}, "좋아야겠어다"),
        ("ar", {"حكومة": "والحكومات", "كتب": "سيكتب"}, "مكتب"),
        ("he_IL", {"מלחמה": "ובמלחמה", "ועדה": "הוועדה"}, "לחם"),
    ],
)
def test_harder_languages(name, expected, other_word):
    made = [each.split(";") for each in forms(installed(name), *expected)]
    assert all(form in found for form, found in zip(expected.values(), made, strict=True))
    assert other_word not in made[0]


def test_swedish_text_is_covered_as_by_hunspell():
    treebank = shared_data("conllu/sv_pud-ud-test.conllu")
    program("hunspell")
    if not freedict.index_of("swe-eng").exists():
        missing("dict-freedict-swe-eng")
    freedict.make_project("swe-eng", Path())
    words, ours, hunspells, *_ = coverage(Path("master.preling"), installed("sv_SE"), treebank)
    assert hunspells > words / 2
    assert ours >= hunspells - 0.02 * words
