import gzip
import json
import os
import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prelingc
from prelingc.formats.articles import plain
from prelingc.formats.stardict import addresses
from tests.support import PNG, WAV, built, master, program, refusal, rows, run, write

FORMS = '::extFieldCount=1\n::extFieldList="forms"\n'


def sdcv(*words):
    """The articles that each word finds."""
    command = [program("sdcv"), "-n", "-e", "-j", "-x", "-0", "-1", "-2", "out", "--", *words]
    lines = run(*command, env={"HOME": os.getcwd()}).stdout.split("\n")
    return [
        "".join(each["definition"] for each in json.loads(line)) for line in lines if line.startswith("[")
    ]


def verify():
    done = run(program("stardict-verify"), "out/a.ifo")
    assert "Verification result: OK" in done.stdout + done.stderr


def test_every_real_headword_is_found(fra_swe):
    built(fra_swe, "out/a.ifo")
    verify()
    entries = list(prelingc.load(fra_swe))
    for entry, article in zip(entries, sdcv(*(entry.headword for entry in entries)), strict=True):
        assert entry.translations[0].replace("&", "&amp;").replace('"', "&quot;") in article


def test_forms_find_all_their_entries(example):
    built(example, "out/a.ifo", inflections="paradigmes", examples=["phrases.fs"])
    verify()
    plural, shared, also_headword = sdcv("chevaux", "suis", "lit")
    assert "häst" in plural and "Les <b>chevaux</b> dorment" in plural
    assert "vara" in shared and "följa" in shared
    assert "säng" in also_headword and "läsa" in also_headword


def test_text_is_escaped_and_links_lead_to_keys():
    built(master('a"&|x < y|<script>1</script><i>open|a1\nb|z|||||a1;gone'), "a.ifo")
    assert gzip.decompress(Path("a.dict.dz").read_bytes()).decode() == (
        "<b>a&quot;&amp;</b><br>x &lt; y<br>1<i>open</i>"
        '<b>b</b><br>z<br>See also: <a href="bword://a”&amp;">a&quot;&amp;</a>'
    )


def test_long_key_is_cut_at_a_character():
    result = prelingc.build(
        master("::dicInfo=a\x85b\n::showDicInfo=True\n" + "é" * 200 + "|x\nB|y\nb|z\nA|w"), "out/a.ifo"
    )
    assert [each.rule for each in result.report.diagnostics] == ["long-key"]
    verify()
    assert "é" * 200 in sdcv("é" * 127)[0]
    assert "description=a b\n" in Path("out/a.ifo").read_text("utf-8")


@given(st.lists(st.sampled_from([1, 100, 254, 255, 256, 600]), min_size=1, max_size=6))
def test_long_key_is_noticed_anywhere(sizes):
    assert addresses.has_long_line(b"\n".join(b"a" * size for size in sizes)) == (max(sizes) > 255)


def test_homographs_in_different_modules_make_one_article():
    write("1.txt", "a\t1\nb\t2\na\t3\n")
    write("2.txt", "c\t4\na\t5\nb\t6\n")
    built(master("_include 1.txt\n_include 2.txt"), "out/a.ifo")
    verify()
    assert [re.findall(r"\d", article) for article in sdcv("a", "b", "c")] == [[*"135"], [*"26"], ["4"]]


def test_link_to_a_long_headword_leads_to_its_cut_key():
    built(master("é" * 200 + "|x||a1\nb|y|||||a1"), "a.ifo")
    assert f'href="bword://{"é" * 127}"' in gzip.decompress(Path("a.dict.dz").read_bytes()).decode()


def test_stale_syn_file_goes():
    built(master(FORMS + "a|b|||||||||c"), "a.ifo")
    assert Path("a.syn").read_bytes() == b"c\0\0\0\0\0"
    built(master("a|b"), "a.ifo")
    assert not Path("a.syn").exists()


class TestTemplate:
    def test_lays_out_and_escapes(self):
        template = write(
            "t.j2",
            "{{ entry.headword }}={{ entry.notes }}{{ entry.see_also | join }}{{ properties.dicName }}",
        )
        built(master("::dicName=<x>\na&|b|<i>n</i><u|a1|||a1"), "a.ifo", template=template)
        expected = b'a&amp;=<i>n</i>&lt;u<a href="bword://a&amp;">a&amp;</a>&lt;x&gt;'
        assert gzip.decompress(Path("a.dict.dz").read_bytes()) == expected

    @pytest.mark.parametrize(
        "line",
        [
            "{% if %}",
            "{{ entry.nope }}",
            "{{ ''.__class__.__mro__ }}",
            "{{ 1 / 0 }}",
            "{% include 'x' %}",
            "{{ 'a' * 10**9 }}",
        ],
    )
    @pytest.mark.parametrize("output", ["a.ifo", "a.html"])
    def test_fault_is_reported_at_its_line(self, line, output):
        fault = refusal(built, master("a|b"), output, template=write("t.j2", f"fine\n\n{line}\n"))
        assert (fault.rule, fault.location.line) == ("bad-template", 3)
        assert not Path(output).exists()

    def test_example_template(self, example):
        built(example, "out/a.ifo", template="article.html.j2")
        assert "<ol><li>hus</li><li>hem</li></ol>" in sdcv("maison")[0]


def test_form_hides_no_word_that_differs_in_case():
    entries = "Reise|journey|||||||||Reisen\nreisen|travel|||||||||reise;Abc\nx|y|||||||||abc"
    built(master(FORMS + entries), "out/a.ifo")
    verify()
    found = sdcv("Reise", "reisen", "Reisen", "reise", "Abc", "abc")
    assert [re.search("<b>(.*?)</b>", text)[1] for text in found] == [
        "Reise",
        "reisen",
        "Reise",
        "reisen",
        "reisen",
        "x",
    ]


@pytest.mark.parametrize(
    ("word", "address"),
    [
        ("l'eau", "l’eau"),
        ("C#", "C＃"),
        ("1:1", "1：1"),
        ('1" x', "1” x"),
        ("5%25", "5％25"),
        ("quoi?", "quoi？"),
    ],
)
def test_address_needs_no_decoding_and_is_in_the_index(word, address):
    built(master(f"{word}|x||w1\nz|y|||||w1"), "out/a.ifo")
    verify()
    linking, by_address, by_word = sdcv("z", address, word)
    assert f'href="bword://{address}"' in linking
    assert by_address == by_word != ""
    assert rows("out/a.ifo")[0].split("|")[:2] == [word, "x"] and prelingc.load("out/a.ifo").width == 10


def test_forms_hide_no_word_under_any_case_folding():
    entries = {"Ärger|anger": "", "arg|bad": "ärger", "Masse|mass": "", "Maß|measure": "Maße;İlk;z"}
    built(master(FORMS + "".join(f"{row}|||||||||{forms}\n" for row, forms in entries.items())), "out/a.ifo")
    verify()
    found = sdcv("Ärger", "ärger", "Masse", "Maße", "İlk", "z")
    assert [text.split("<br>")[1] for text in found] == ["anger", "bad", "mass", *["measure"] * 3]
    # Folding lengthens the İ, after which sdcv would misread the rest of the file.
    assert Path("out/a.syn").read_bytes()[:-4] == b"z\0"


def test_other_scripts_and_words_without_vowels_are_found():
    top = '::extFieldCount=2\n::extFieldList="forms","headword:ur"\n'
    source = master(top + "كِتَاب|book|||||||||كُتُب\nكَتَبَ|write\nשָׁלוֹם|peace\ntalu|river||||||||||تالو")
    built(source, "out/a.ifo")
    verify()
    found = [re.findall("book|write|peace|river", text) for text in sdcv("كتاب", "كتب", "שלום", "تالو")]
    assert found == [["book"], ["book", "write"], ["peace"], ["river"]]
    assert [entry.forms for entry in prelingc.load("out/a.ifo").entries()] == [[], [], [], ["كُتُب"]]


def test_main_word_finds_a_phrase_of_a_reverse_dictionary():
    prelingc.build(
        master("::doReverseDic=True\naller|to go\nessai|go\npierre|(a) stone"), reverse="out/a.ifo"
    )
    assert [re.findall("aller|essai|pierre", text) for text in sdcv("go", "stone")] == [
        ["essai", "aller"],
        ["pierre"],
    ]


@pytest.mark.parametrize("switch", ["", "::showDicInfo=False\n", "::showDicInfo=True\n"])
def test_information_is_shown_only_if_asked_for(switch):
    assert (b"Draft" in built(master(f"::dicInfo=Draft\n{switch}a|b"), "a.ifo")) == ("True" in switch)


def test_older_files_that_readers_would_prefer_go():
    for name in ("a.ifo", "a.dict", "a.idx.gz"):
        write(name, "old")
    built(master("a|b"), "a.ifo")
    assert sorted(path.name for path in Path().glob("a.*")) == ["a.dict.dz", "a.idx", "a.ifo"]


def test_file_of_another_program_is_not_deleted():
    write("a.dict", "mine")
    assert refusal(built, master("a|b"), "a.ifo").rule == "file-in-the-way"
    assert Path("a.dict").read_text("utf-8") == "mine"


def test_spaced_link_leads_nowhere():
    built(master("maison|hus||mai1\ntoit|tak|||||mai 1"), "out/a.ifo")
    assert "bword" not in sdcv("toit")[0]


@given(st.lists(st.sampled_from(["<i>", "</i>", "<b>", "</b>", "<br>", "x"]), max_size=12))
def test_no_break_is_inside_a_tag(pieces):
    (text,) = plain._STYLE.translate_column(["".join(pieces).encode()])
    assert text.count(b"x") == pieces.count("x") and text.count(b"<br>") == pieces.count("<br>")
    assert all(line.count(b"<") == 2 * line.count(b"</") for line in text.split(b"<br>"))


def test_languages_directions_and_labels():
    top = "::langIso1=639-2:ara\n::langIso2=639-2:fra\n::langIsoUser=639-2:fra\n"
    built(master(top + "بيت|maison||b1\nدار|(ar.) foyer|||||b1"), "out/a.ifo")
    assert "\nlang=ar-fr\n" in Path("out/a.ifo").read_text("utf-8")
    (text,) = sdcv("دار")
    assert '<div lang="ar" dir="rtl"><b>دار</b></div><div lang="fr" dir="ltr">(ar.) foyer</div>' in text
    assert "Voir aussi" in text


def test_sounds_and_pictures_go_to_res():
    write("a.wav", WAV)
    write("a.png", PNG)
    write("b.wav", other := WAV[:-1] + b"\0")
    top = '::extFieldCount=2\n::extFieldList="audio","picture"\n'
    built(master(top + "a|b|||||||||a.wav;b.wav|a.png"), "out/a.ifo")
    names = re.findall(r'<(?:audio|img) src="([^"]+)">', sdcv("a")[0])
    assert [Path("out/res", name).read_bytes() for name in names] == [WAV, other, PNG]


def test_forms_that_are_headwords_do_not_each_repeat_a_long_article():
    words = [f"w{number}" for number in range(2000)]
    entries = f"a|b|{'long ' * 4000}||||||||{';'.join(words)}\n" + "".join(f"{word}|x\n" for word in words)
    built(master(FORMS + entries), "out/a.ifo")
    assert len(gzip.decompress(Path("out/a.dict.dz").read_bytes())) < 10 * len(entries)
    assert sdcv("w7")[0].endswith('Form of <a href="bword://a">a</a>')


def test_per_cent_sign_in_a_key():
    built(master("100%s|all\n%|per cent"), "out/a.ifo")
    assert sdcv("100%s", "%") == ["\n<b>100%s</b><br>all", "\n<b>%</b><br>per cent"]
