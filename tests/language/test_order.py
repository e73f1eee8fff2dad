import sys

import pytest

import prelingc
from prelingc.language.letters import by_letter
from prelingc.language.order import Order
from tests.support import cli, faults, master, rows, rules

ALPHABET = '"ʼ","a","aa","k","kw","l","ł","m","t","ts"'
WELSH = ["ch:czz", "dd:dzz", "ff:fzz", "ng:gzz", "ll:lzz", "rh:rzz"]
ORDERS = [
    ("langIso1=639-2:ukr", "гора ґанок дім екран єнот жито ирій іній їжак йод край крик яблуко"),
    ("langIso1=spa", "nube nuez ñandú oso"),
    ("langIso1=639-1:sv", "apa zebra åsna älg öl"),
    ("langIso1=ger", "älter Apfel Öl Zoo"),
    ("langIso1=639-1:sr-Latn", "cvet čaj luk ljubav"),
    ("dicName=Thai", "ไก่ ขา ปา ป่า ปาก ปี"),
    ("dicName=Kana", "アイス あめ がか かき かぎ かく がく かさ はし ばら パン ハンカチ"),
    ("dicName=Persian", "بابا پدر تب جنگل چای"),
    ('sortEquPatterns="ı:hzz","I:hzz"', "hız ırk Irmak ışık iğne ip İzmir jeton"),
    ('sortEquPatterns="A:zz"', "ab b Ab"),
    ('langIso1=swe\n::sortEquPatterns="w:v"', "älg wa vb zon"),
    (f'sortEquPatterns="t:a"\n::x_ling_alphabet={ALPHABET}', "ʼam at aam kla kwa lt ła mаl tta tsa"),
    ('x_ling_alphabet="b","a á"', "b ab áb Áb aa"),
    ("x_ling_alphabet=c b a", "c b a"),
]


def _source(stated, words, row):
    return master(
        f"::doReverseDic=True\n::{stated}\n" + "".join(map(row.format, sorted(words, reverse=True)))
    )


@pytest.mark.parametrize(("stated", "words"), ORDERS)
def test_sort_and_reverse_have_one_order(stated, words):
    words = words.split()
    expected = [f"{word}|x" for word in words]
    assert rows(_source(stated, words, "{}|x\n"), sort=True) == expected
    for forward, reverse in (("Iso1", "Iso2"), ("Patterns=", "PatternsRev="), ("alphabet=", "alphabetRev=")):
        stated = stated.replace(forward, reverse)
    prelingc.build(_source(stated, words, "x|{}\n"), reverse="r.ling")
    assert rows("r.ling") == expected


def test_letter_outside_the_alphabet():
    source = master(f"::x_ling_alphabet={ALPHABET}\nKwa-ła 2|x\nmаl|y\n'am|z")
    assert [each for each in faults(source) if each[0] != "mixed-script"] == [
        ("letter-outside-alphabet", "master.preling", 3, 2),
        ("letter-outside-alphabet", "master.preling", 4, 1),
    ]
    assert "CYRILLIC SMALL LETTER A" in cli("check", source).stdout
    source = master(f"::x_ling_alphabetRev={ALPHABET}\nx|<b>kwa</b>;lo\ny|hidden||||||r")
    assert faults(source) == [("letter-outside-alphabet", "master.preling", 2, 15)]


def test_without_icu_there_is_a_note_that_fails_nothing(monkeypatch):
    monkeypatch.setitem(sys.modules, "icu", None)
    options = prelingc.Options(sort=True, strict=True)
    result = prelingc.build(master("::doReverseDic=True\nZ|b\né|a"), "a.ling", options, reverse="r.ling")
    assert [each.rule for each in result.report.diagnostics] == ["approximate-order"]
    assert rows("a.ling") == ["é|a", "Z|b"]
    own = prelingc.build(master('::x_ling_alphabet="b","a"\na|x\nb|x'), "a.ling", options)
    assert not own.report.diagnostics and rows("a.ling") == ["b|x", "a|x"]


@pytest.mark.parametrize(
    ("order", "filed"),
    [
        (Order("cs"), "C:cena Č:čaj H:hora CH:chata,CHKO,Chomutov I:ihned"),
        (Order(patterns=["ch:hzz", "č:czz"]), "C:cena Č:čaj H:hora CH:chata,CHKO,Chomutov I:ihned"),
        (Order("cy"), "G:gwlad NG:ngwlad H:haul L:lwc LL:llaw N:nos"),
        (Order(patterns=WELSH), "G:gwlad NG:ngwlad H:haul L:lwc LL:llaw N:nos"),
        (Order(patterns=["ö:oe"]), "O:öl,ort"),
        (Order(), "Е:ёж,ель И:игла,июль Й:йод Z:zoo #:?,3D"),
        (Order("tr"), "H:hız I:ırk,Irmak İ:iğne,İzmir J:jeton"),
        (Order(patterns=["ı:hzz", "I:hzz"]), "H:hız I:ırk,Irmak İ:iğne,İzmir J:jeton"),
        (Order(), "あ:アイス,うみ か:がか,きく は:ばら,パン わ:ん 山:山 T:Tシャツ"),
        (Order("en"), "N:nerve,-ness,nest O:ʻohana Q:¿qué? T:'tis"),
        (Order(), "ก:ไก่ ข:ขา ป:ปา,ปี"),
        (Order("ko"), "ㄱ:가다,국 ㅎ:한국"),
        (Order("zh"), "A:爱 Z:中"),
        (Order("ar"), "ا:أب,ابن ب:باب A:atom"),
        (Order(alphabet=["ʼ", "a", "aa", "7"]), "ʼ:ʼa A:a7 AA:aa 7:7a Z:za"),
    ],
    ids=repr,
)
def test_letters(order, filed):
    expected = [(heading, words.split(",")) for heading, words in (each.split(":") for each in filed.split())]
    words = sorted(word for _, group in expected for word in group)
    assert [(each.heading, [words[n] for n in each.indexes]) for each in by_letter(words, order)] == expected


@pytest.mark.parametrize(
    ("typed", "name", "code"),
    [
        ("uk", "Ukrainian", "639-1:uk"),
        ("fre", "French", "639-1:fr"),
        ("welsh", "Welsh", "639-1:cy"),
        ("Français", "French", "639-1:fr"),
        ("sr-latn", "Serbian", "639-1:sr-Latn"),
        ("Hawaiian", "Hawaiian", "639-3:haw"),
        ("squ", "squ", "639-3:squ"),
        ("Ho", "Ho", None),
        ("N'ko 2", "N'ko 2", None),
    ],
)
def test_init_takes_the_languages(typed, name, code):
    cli("init", "--lang1", typed, "--lang2", "de")
    properties = prelingc.load("master.preling").properties
    found = [properties.get(each) for each in ("langName1", "langIso1", "langName2", "langIso2")]
    assert found == [name, code, "German", "639-1:de"]
    assert rules("master.preling") == []


def test_init_refuses_what_is_no_name_and_quotes_for_any_shell():
    assert "give a code" in cli("init", "--lang1", " ", status=2).stderr
    assert '\n  cd "l\'eau"\n  prelingc build\n' in cli("init", "l'eau").stdout
