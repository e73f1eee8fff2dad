import html
import io
import random
import re
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from PIL import Image

import prelingc
from tests.formats.kindle_device import Device, numbers
from tests.support import (
    FRESH,
    PNG,
    REPOSITORY,
    WAV,
    built,
    large_project,
    master,
    missing,
    places,
    program,
    refusal,
    run,
    write,
)

FRENCH = "::langIso1=639-1:fr\n::langIso2=639-1:sv\n"
FORMS = '::extFieldCount=1\n::extFieldList="forms"\n'
MEDIA = '::extFieldCount=2\n::extFieldList="picture","audio"\n'
SCRIPTS = {
    "Latin": "świat zebra École élève Straße Strasse œuf Æther l'eau -ness 3D ışık İz ŋa ɛlɔ Việt a_b 100% ?",
    "Greek": "άνεμος αγάπη ἀγάπη Αθήνα λόγος",
    "Cyrillic": "ёлка есть большой Москва ФСБ їжак",
    "Arabic and Hebrew": "أب كتاب كِتاب می‌روم ספר סֵפֶר",
    "Japanese": "あい アイス ケーキ コーヒー がき かき お茶 人々 ンー ヴァ ＡＢ",
    "Chinese and beyond": "一 中国 𠃗 ｶ ﬁn 😀 कि ก",
}
SCRIPTS["all"] = " ".join(SCRIPTS.values())


def entry(word, *forms):
    return f"{word}|x{'|' * 9}{';'.join(forms)}\n"


def device(source, **options):
    built(master(source), "x.mobi", **options)
    return Device("x.mobi")


def headwords(text):
    return list(map(html.unescape, re.findall("<b>(.*?)</b>", text)))


def found(kindle, word):
    return headwords(kindle.look_up(word))


def velani():
    prelingc.build(REPOSITORY / "examples/velani/master.preling", "x.mobi", FRESH)


@pytest.mark.parametrize("script", SCRIPTS)
def test_every_headword_and_form_leads_to_its_entry(script):
    words = SCRIPTS[script].split()
    # So many that the index has several records.
    forms = {word: [f"{word}{n}{word[-1]}" for n in range(5000 // len(words))] for word in words}
    kindle = device(FRENCH + FORMS + "".join(entry(word, *forms[word]) for word in words))
    assert len(kindle.runs) > 1 and max(map(len, kindle.records)) <= 64_000
    assert len(set(kindle.labels())) == len(kindle.labels())
    for word in words:
        assert found(kindle, word)[0] == word
        assert all(word in found(kindle, form) for form in forms[word])
    assert kindle.look_up("absent") == ""


@settings(max_examples=25, derandomize=True, deadline=None, suppress_health_check=list(HealthCheck))
@given(
    st.lists(st.text(sorted(set(SCRIPTS["all"]) - {" "}), min_size=1, max_size=4), min_size=1, max_size=30)
)
def test_any_word_is_found(words):
    words = ["a" + word for word in words]
    source = master(FRENCH + "".join(f"{word}|x\n" for word in words))
    prelingc.build(source, "x.mobi", FRESH)
    kindle = Device("x.mobi")
    assert all(word in found(kindle, word) for word in prelingc.load(source, FRESH).headwords())


def test_a_table_of_all_latin_letters_and_kana_hides_no_other_letter():
    codes = [*range(0xC0, 0x300), *range(0x3041, 0x3097), *range(0xFF21, 0xFF9E), *range(0x391, 0x3A2)]
    words = [f"a{chr(code)}" for code in codes]
    kindle = device(FRENCH + "".join(f"{word}|x\n" for word in words))
    assert len(kindle.characters) > 0x391
    assert all(word in found(kindle, word) for word in words)


@pytest.mark.parametrize(
    "ordered",
    [
        "eau,école,écrire,élève,enfant,même,mer,mère",
        "içmek,iğne,insan,ışık,öğrenci,okul,rüzgar,şeker,sevgi",
        "aan de,aanbod,(aan)dienen,AED,af'k",
        "あい,アイス,お茶,かき,がき,す,一",
        "άνεμος,ήλιος,αγάπη,ψάρι,ἀγάπη",
    ],
)
def test_labels_are_in_kindlegens_order(ordered):
    words = ordered.split(",")
    assert device(FRENCH + "".join(f"{word}|x\n" for word in reversed(words))).labels() == words


def test_ligatures_and_long_vowels_are_spelled_as_kindlegen_does():
    kindle = device(FRENCH + "コーヒー|x\nケーキ|x\nßa|x\nst|x\nsr|x\nœuf|x\n")
    assert kindle.labels() == ["\2euf", "sr", "\5sa", "st", "ケ\u3098キ", "コ\u309fヒ\u3096"]


@pytest.mark.parametrize(
    ("headword", "tapped"),
    [
        ("école", "ÉCOLE"),
        ("école", "ecole"),
        ("Straße", "STRASSE"),
        ("さくら", "サクラ"),
        ("ФСБ", "фсб"),
        ("Москва́", "москва"),
        ("Ấn", "ấn"),
        ("كِتاب", "كتاب"),
        ("a\xa0priori", "a priori"),
        ("l’eau", "l'eau"),
    ],
)
def test_a_books_spelling_is_found(headword, tapped):
    assert found(device(f"{FRENCH}{headword}|x\nzz|x\n"), tapped) == [headword]


def test_a_word_leads_to_all_that_it_may_mean_and_no_more():
    rows = [entry("saw", "saws"), entry("see", "saw", "sees"), entry("axe", "axes"), entry("axis", "axes")]
    kindle = device(FRENCH + FORMS + "".join(rows) + "saw|proverb\nза́мок|x\nзамо́к|x\n")
    assert found(kindle, "saw") == ["saw", "saw", "see"]
    assert found(kindle, "saws") == ["saw", "saw"]
    assert found(kindle, "sees") == found(kindle, "see") == ["see"]
    assert found(kindle, "axes") == ["axe", "axis"]
    assert found(kindle, "замок") == ["за́мок", "замо́к"]


def test_a_long_article_is_not_copied_without_end():
    others = [f"w{n}" for n in range(50)]
    long = entry("be", *others).replace("|x|", "|x|" + "long " * 400)
    kindle = device(FRENCH + FORMS + long + "".join(map(entry, others)))
    assert kindle.whole_text().count(b"long") == 400
    assert ">be</a>" in kindle.look_up("w7")


def test_records_have_one_size_and_end_between_tags_and_characters():
    chance = random.Random(1)
    notes = ["<i>é 水</i> " * chance.choice([1, 30, 900]) for _ in range(60)]
    kindle = device(FRENCH + "".join(f"w{n}|x|{note}end\n" for n, note in enumerate(notes)))
    *records, _ = map(kindle.text_record, range(*numbers(kindle.header, 8, kind="H")))
    assert {len(each) for each in records} == {4096}
    assert all(each.decode().count("<") == each.decode().count(">") for each in records)
    for number, note in enumerate(notes):
        assert " ".join(kindle.look_up(f"w{number}").replace(" <br>", "<br>").split()).endswith(note + "end")


def test_text_without_spaces_gets_none_and_a_cut_character_is_completed():
    kindle = device(f"{FRENCH}a|{'水' * 5000}\n")
    assert "水" * 5000 in kindle.look_up("a")
    for number in (1, 2):
        record = kindle.records[1 + number]
        assert len(record) == 4096 + record[-2] + 2
        assert record[:-2].endswith("水".encode())


def test_links_lead_to_their_entries():
    rows = (f"w & {n}|{'x ' * 90}||i{n}|||i{(n + 7) % 600}\n" for n in range(600))
    kindle = device(FRENCH + "".join(rows))
    links = re.findall(r"<a filepos=(\d{10})>(.*?)</a>", kindle.whole_text().decode())
    assert len(links) == 600
    for position, text in links:
        assert kindle.text(int(position), 20).startswith(f"<b>{text}</b>".encode())


def test_the_header_names_the_book_and_its_languages():
    kindle = device('::dicName="Été: <1>"\n::mainAuthors="A","B"\n' + FRENCH.replace("fr", "fr-CA") + "a|b\n")
    title = "Été: <1>"
    assert kindle.metadata() == {100: "A, B", 503: title, 524: "fr", 531: "fr", 532: "sv", 547: "InMemory"}
    assert numbers(kindle.header, 92, 3) == (0x0C, 0x0C, 0x1D)
    assert b"&lt;1&gt;</h1><p>A, B</p>" in kindle.whole_text()


def test_language_numbers_are_those_of_windows():
    from locale import windows_locale

    from prelingc.formats.kindle.languages import _NUMBERS

    theirs = {(name.partition("_")[0], code & 0x3FF) for code, name in windows_locale.items()}
    shared = [tag for tag in _NUMBERS if len(tag) == 2 and tag in dict(theirs)]
    assert len(shared) > 80 and [tag for tag in shared if (tag, _NUMBERS[tag]) not in theirs] == []


@pytest.mark.parametrize(
    ("source", "severity", "said"),
    [
        ("a|b\n", "warning", "not stated, so a Kindle will list this dictionary under English"),
        ("::langIso1=639-3:seh\n::langIso2=639-1:pt\na|b\n", "note", "under Portuguese"),
        ("::langIso1=639-1:ko\n물|water\n", "warning", "Hangul"),
    ],
)
def test_a_language_that_the_device_lacks(source, severity, said):
    (only,) = prelingc.build(master(source), "x.mobi", FRESH).report.diagnostics
    assert (only.rule, only.severity) == ("kindle-language", severity) and said in only.message


def test_the_remedy_for_a_reverse_dictionary_names_the_other_language():
    source = "::doReverseDic=True\na|b\n"
    (only,) = prelingc.build(master(source), (), FRESH, reverse="x.mobi").report.diagnostics
    options = prelingc.Options(properties=[only.message.partition("--set ")[2]])
    assert not prelingc.build(master(source), (), options, reverse="x.mobi").report.diagnostics
    assert Device("x.mobi").metadata()[531] == "fr"


def test_a_long_key_is_cut_and_said_once():
    words = ["ß" * 70, "水" * 130, "𠃗" * 70, "a" * 127]
    report = prelingc.build(master(FRENCH + "".join(f"{each}|x\n" for each in words)), "x.mobi", FRESH).report
    assert places(report) == [("long-key", "master.preling", 3, 1)]
    assert "2 more" in report.diagnostics[0].message
    cut = ["ß" * 63, "水" * 127, "𠃗" * 63, "a" * 127]
    assert [found(Device("x.mobi"), each) for each in cut] == [[each] for each in words]


@pytest.mark.parametrize(
    ("limit", "value", "said"),
    [
        ("writer.MOST_BYTES", 1000, "of text at most"),
        ("pages.MOST_BYTES", 1000, "of text at most"),
        ("writer.MOST_RECORDS", 8, "of text at most"),
        ("index._RECORD_BYTES", 500, "no room for 900 words"),
    ],
)
def test_a_dictionary_that_is_too_large_is_refused(monkeypatch, limit, value, said):
    monkeypatch.setattr(f"prelingc.formats.kindle.{limit}", value)
    source = master(FRENCH + "".join(f"word{n}|x\n" for n in range(900)))
    fault = refusal(prelingc.build, source, "x.mobi", FRESH)
    assert fault.rule == "limit-exceeded" and said in fault.message
    assert not Path("x.mobi").exists()


def test_pictures_are_small_jpegs_on_white():
    Image.frombytes("RGB", (1100, 900), random.Random(1).randbytes(3 * 1100 * 900)).save("noise.jpg")
    Image.new("RGBA", (9, 5)).save("clear.webp", lossless=True)
    Image.new("I;16", (4, 4), 0x8000).save("grey.png")
    names = ["noise.jpg", "clear.webp", "grey.png", "noise.jpg"]
    kindle = device(FRENCH + MEDIA + "".join(f"w{n}|x{'|' * 9}{name}\n" for n, name in enumerate(names)))
    shown = [int(re.search(r'<img recindex="(\d{5})">', kindle.look_up(f"w{n}"))[1]) for n in range(4)]
    assert shown == [1, 2, 3, 1]
    records = kindle.records[numbers(kindle.header, 108)[0] :][:3]
    noise, clear, grey = pictures = [Image.open(io.BytesIO(each)) for each in records]
    assert max(map(len, records)) < 128 * 1024 and {each.format for each in pictures} == {"JPEG"}
    assert noise.width > 300 and clear.size == (9, 5)
    assert (clear.getpixel((0, 0)), grey.getpixel((0, 0))) == ((255,) * 3, (128,) * 3)


def test_a_damaged_picture_is_left_out():
    write("a.png", PNG[:40])
    report = prelingc.build(master(f"{FRENCH}{MEDIA}a|x{'|' * 9}a.png\n"), "x.mobi", FRESH).report
    assert [each[::2] for each in places(report)] == [("unusable-media", 5)]
    assert "<img" not in Device("x.mobi").look_up("a")


def test_a_template_gets_pictures_and_links_but_no_sounds():
    write("a.png", PNG), write("a.wav", WAV)
    text = "{% for p in entry.pictures %}<img alt='' src='{{ p }}'>{% endfor %}{{ entry.audio|length }}"
    options = prelingc.Options(template=write("t.j2", text + "{{ entry.see_also|join }}"))
    source = master(f"{FRENCH}{MEDIA}a|x|||||b||||a.png|a.wav\nb|y||b\n")
    report = prelingc.build(source, "x.mobi", options).report
    assert [each.rule for each in report.diagnostics] == ["left-out-of-output"]
    kindle = Device("x.mobi")
    link = f"<a filepos={kindle.place_of('b')[0]:010}>b</a>"
    assert kindle.look_up("a") == f"<img alt='' recindex=\"00001\">0{link}"


def test_senses_are_kept_and_what_is_private_is_not():
    velani()
    kindle = Device("x.mobi")
    assert found(kindle, "talumi") == found(kindle, "تالو") == ["talu", "1.", "2."]
    assert '<span lang="ar" dir="rtl">تالو</span>' in kindle.look_up("talu")
    assert not re.search(b"vanhe|rite|speaker 3|spring camp", kindle.whole_text())
    assert kindle.look_up("vanhe") == ""


def test_a_dictionary_without_entries():
    assert device(FRENCH).labels() == []


def test_parallel_and_incremental_builds_equal_a_clean_one():
    source = large_project(modules=3, rows_each=3000)
    built(source, "x.mobi", jobs=2)
    write("0.txt", b"word 2 5\tfirst\n" + Path("0.txt").read_bytes())
    assert built(source, "x.mobi", jobs=2) == built(source, "clean.mobi", cache=False, jobs=1)
    assert found(Device("x.mobi"), "word 2 5") == ["word 2 5"] * 2


def judged_words():
    words = SCRIPTS["all"].split()
    forms = {word: [f"{word}{n}" for n in range(3)] for word in words}
    device(FRENCH + FORMS + "".join(entry(word, *forms[word]) for word in words))
    return {each for word in words for each in (word, *forms[word]) if "ー" not in word}


def labels_in(path):
    return set(re.findall('<idx:orth value="(.*?)"', Path(path).read_text("utf-8")))


def test_libmobi_reads_the_index_links_and_pictures():
    mobitool = program("mobitool")
    words = judged_words()
    assert "Dictionary: fr => sv" in run(mobitool, "-s", "x.mobi").stdout
    assert words <= labels_in("x_markup/part00000.html")
    velani()
    run(mobitool, "-s", "x.mobi")
    text = Path("x_markup/part00000.html").read_text("utf-8")
    assert Image.open("x_markup/" + re.search('<img src="(.*?)"', text)[1]).format == "JPEG"
    target = re.search(r'href="#(\d+)">sepi', text)[1]
    assert headwords(text.partition(f'id="{target}"')[2])[0] == "sepi"


def test_kindleunpack_reads_the_index():
    if not find_spec("mobi"):
        missing("mobi")
    # It cannot join the halves of a character beyond U+FFFF, and does not restore ligatures.
    words = [word for word in SCRIPTS["all"].split() if not re.search("[ーßœÆ\U00010000-\U0010ffff]", word)]
    device(FRENCH + FORMS + "".join(entry(word, word + "s") for word in words))
    run(sys.executable, "-c", "from mobi.kindleunpack import unpackBook; unpackBook('x.mobi', 'out')")
    assert {*words, *(word + "s" for word in words)} <= labels_in("out/mobi7/book.html")
    assert "<DictionaryInLanguage>fr<" in Path("out/mobi7/content.opf").read_text("utf-8")
