import gzip
import re
import zipfile

import pytest

import prelingc
from prelingc.formats.kobo.writer import prefix
from tests.support import FRESH, REPOSITORY, built, master, program, refusal, run, write

NAME = "dicthtml-fr-sv.zip"
FORMS = '::extFieldCount=1\n::extFieldList="forms"\n'


def device():
    """Looks a word up by the device's rules: in one file, and by variant only if no headword is it."""
    with zipfile.ZipFile(NAME) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    index = set(run(program("marisa-dump"), write("words", files.pop("words"))).stdout.splitlines())
    entries = {
        name: re.findall("<w>(.*?)</w>", gzip.decompress(data).decode()) for name, data in files.items()
    }

    def look_up(word):
        here = entries[f"{prefix(word)}.html"] if word in index else []
        found = [each for each in here if f'<a name="{word}" />' in each]
        found = found or [each for each in here if f'<variant name="{word.lower()}"/>' in each]
        return [re.search("<b>(.*?)</b>", each)[1] for each in found]

    return look_up


@pytest.mark.parametrize(
    "pair",
    [
        "Été=ét",
        "à=àa",
        "y a=ya",
        "l'eau=11",
        "-ness=11",
        "3D=11",
        "Я=я",
        "б/у=б/",
        "и т=и",
        "水=水a",
        "İz=iz",
        "कि=11",
    ],
)
def test_prefix(pair):
    word, expected = pair.split("=")
    assert prefix(word) == expected


def test_forms_are_found_under_any_prefix():
    forms = {"être": "suis;été;Êtes", "suivre": "suis", "été": "étés", "идти": "шёл", "R&D": "l'R&D"}
    built(master(FORMS + "".join(f"{word}|x|||||||||{each}\n" for word, each in forms.items())), NAME)
    look_up = device()
    assert [look_up(word) for word in ("suis", "été", "Êtes", "шёл", "l'R&D", "none")] == [
        *(["suivre", "être"], ["été", "être"], ["être"], ["идти"], ["R&amp;D"], []),
    ]


def test_headword_in_another_case_hides_no_form():
    """The device tries a word in small letters too, and stops at a headword."""
    built(master(FORMS + "Reise|journey|||||||||Reisen\nreisen|travel|||||||||reise"), NAME)
    with zipfile.ZipFile(NAME) as archive:
        html = gzip.decompress(archive.read("re.html")).decode()
    assert re.findall('<a name="(.*?)" /><var>(.*?)</var><div><b>(.*?)</b>', html) == [
        *(("Reise", "", "Reise"), ("Reisen", "", "Reise"), ("reise", "", "reisen"), ("reisen", "", "reisen")),
    ]


def test_other_scripts_and_words_without_vowels_are_found():
    top = '::extFieldCount=3\n::extFieldList="forms","sense","headword:ur"\n'
    entries = "كِتَاب|book|||||||||كُتُب\nكَتَبَ|write\nשָׁלוֹם|peace\ntalu|river||||||||||1|تَالو\ntalu|flow||||||||||2"
    built(master(top + entries), NAME)
    look_up = device()
    assert [sorted(look_up(word)) for word in ("كتاب", "كتب", "שלום", "تَالو", "تالو")] == [
        *(["كِتَاب"], ["كَتَبَ", "كِتَاب"], ["שָׁלוֹם"], ["talu"], ["talu"]),
    ]


def test_sounds_and_pictures_are_said_to_be_left_out():
    result = prelingc.build(REPOSITORY / "examples/velani/master.preling", NAME, FRESH)
    said = [each.message for each in result.report.diagnostics if each.rule == "left-out-of-output"]
    assert [message.split(",")[0] for message in said] == [
        *("Kobo has no place for sounds", "Kobo has no place for pictures"),
    ]


def test_every_real_headword_is_found(fra_swe):
    first = built(fra_swe, NAME)
    look_up = device()
    assert all(look_up(entry.headword) for entry in prelingc.load(fra_swe, FRESH))
    assert built(fra_swe, NAME, cache=False, force=True, jobs=2) == first


def test_text_cannot_end_an_entry_and_the_name_must_be_kobos():
    built(master('a" />b|x < /w>|y'), NAME)
    assert device()("a” /›b") == ["a&quot; /&gt;b"]
    assert "dicthtml" in refusal(built, "master.preling", "site.zip").message
