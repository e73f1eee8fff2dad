"""Tables that people made for themselves."""

import csv
import io
import re
import shlex
import unicodedata
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prelingc
from tests.support import FRESH, cli, faults, first_message, master, rows, rules, shared_data, write


def fields(source, **options):
    """The filled fields of each entry, by name."""
    dictionary = prelingc.load(source, prelingc.Options(**options))
    labels = dictionary.properties.get("extFieldList", ())
    return [
        {
            name: value
            for name, value in [
                ("headword", entry.headword),
                ("translations", entry.translations),
                ("notes", entry.notes),
                ("phonetic", entry.phonetic),
                ("word_id", entry.word_id),
                *zip(labels, entry.extensions, strict=False),
            ]
            if value
        }
        for entry in dictionary
    ]


def problems(source, **options):
    report = prelingc.check(source, prelingc.Options(**options))
    return [each.rule for each in report.diagnostics if each.severity != "note"]


def test_columns_are_found_by_name():
    source = write("a.csv", "word,pos,ipa,meaning,Source\ntalu,n,ˈtalu,river,Ana\n")
    assert fields(source) == [
        {"headword": "talu", "translations": ("river",), "phonetic": "ˈtalu", "pos": "n", "Source": "Ana"}
    ]
    assert rules(source) == ["columns"]
    assert prelingc.check(source, prelingc.Options(strict=True)).ok


@pytest.mark.parametrize(
    "top",
    [
        "Français;Svenska",
        "headword;translation",
        "Wort;Übersetzung",
        "Velani;English",
        "слово;перевод",
        "FR;SV",
        "英文單字;中文解釋",
    ],
)
def test_header_never_becomes_an_entry(top):
    assert rows(write("a.csv", f"{top}\nmaison;hus\nmer;hav\n")) == ["maison|hus", "mer|hav"]


def test_header_options_overrule_the_guess():
    assert rows(write("a.csv", "word;meaning\nmer;sea\n"), header=False) == ["word|meaning", "mer|sea"]
    assert rows(write("b.csv", "aaa;bbb\nmer;sea\n"), header=True) == ["mer|sea"]


def test_language_names_give_the_languages():
    properties = prelingc.load(write("a.csv", "French,Swedish\nmer,hav\n")).properties
    assert (properties["langIso1"], properties["langIso2"]) == ("639-1:fr", "639-1:sv")


@pytest.mark.parametrize(
    "text",
    [
        " ,Page,Definition,PoS,Dutch translation\ntalu\u3000,1,a stream,n,river\n",
        "ID,DOCULECT,CONCEPT,VALUE,FORM\n1,Velani,river,*talu,talu\n",
        "Kata Dasar,Jenis Kata,Artinya,Arti kalimat\ntalu,kata benda,river,a b\n",
    ],
)
def test_headers_of_other_trades(text):
    assert rows(write("a.csv", text))[0].startswith("talu|river|")


def test_serial_numbers_are_never_headwords():
    source = write("a.csv", "id,Velani,English\n1,talu,river\n2,miko,stone\n")
    assert fields(source)[1] == {"headword": "miko", "translations": ("stone",), "id": "2"}


def test_columns_option_joins_skips_and_labels():
    source = write("a.csv", "A,B,C,D,E\nsecret,talu,river,stream,north\n")
    assert fields(source, columns="skip=1,headword=b,translations=3,translations=D,Dialect=5") == [
        {"headword": "talu", "translations": ("river", "stream"), "Dialect": "north"}
    ]
    assert problems(source, columns="headword=nowhere") == ["unknown-column"]


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"{n},river {n},talu{'a' * n},noun\n" for n in range(1, 30)),
        "talu|river\nmiko|stone\nsena|water\n",
        "talu :: river\nmiko :: stone\nsena :: water\n",
    ],
)
def test_fault_of_the_whole_file_is_said_once_with_a_remedy_that_works(text):
    source = write("a.csv", text)
    assert len(rules(source)) == 1
    option = shlex.split(re.search(r'--columns \S+|--separator "[^"]+"', first_message(source))[0])
    cli("build", source, "-o", "a.ling", "--strict", *option)
    assert len(rows("a.ling")) == text.count("\n")


def test_faults_point_at_the_authors_own_cell():
    source = write("a.csv", 'meaning,word,see also\n"two\nlines",talu,\nstone,miko,#NAME?\n')
    assert [place[2:] for place in faults(source) if place[0] == "spreadsheet-error"] == [(4, 12)]


def test_row_without_a_headword_is_a_draft():
    source = write("a.csv", "word,meaning\ntalu,river\n,stone\n")
    assert (rows(source), problems(source)) == (["talu|river"], ["draft-row"])


def test_modules_line_up_by_label():
    write("a.csv", "word,meaning,Dialect,pos\ntalu,river,north,n\n")
    write("b.csv", "pos,Source,word,meaning\nv,Ana,sena,swim\n")
    first, second = fields(master("_include a.csv\n_include b.csv"))
    assert first == {"headword": "talu", "translations": ("river",), "Dialect": "north", "pos": "n"}
    assert second == {"headword": "sena", "translations": ("swim",), "Source": "Ana", "pos": "v"}


def test_settings_of_modules_that_match_a_pattern():
    write("old/a.csv", "river,talu\n")
    write("b.csv", "miko,stone\n")
    master("_include old/a.csv\n_include b.csv")
    settings = '[dictionary.modules."old/*.csv"]\ncolumns = "headword=2,translations=1"\nheader = false'
    write("prelingc.toml", f'[[dictionary]]\nsource = "master.preling"\noutputs = ["a.ling"]\n{settings}')
    cli("build")
    assert rows("a.ling") == ["talu|river", "miko|stone"]


def test_tab_file_of_stardict():
    source = write(
        "a.tsv", "##name\tVelani\ntalu|taloo\triver\\nstream\nmiko\t<p>stone</p><p>10<sup>2</sup></p>\n"
    )
    assert prelingc.load(source).properties["dicName"] == "Velani"
    assert fields(source) == [
        {"headword": "talu", "translations": ("river<br>stream",), "forms": "taloo"},
        {"headword": "miko", "translations": ("stone<br>10²",)},
    ]


def test_anki_export():
    source = write("a.tsv", "#separator:tab\n#html:true\ntalu\triver&nbsp;bank\nmiko\tstone &amp; pebble\n")
    assert rows(source) == ["talu|river bank", "miko|stone & pebble"]


def test_unmarked_export_stays_text_with_one_warning_a_kind():
    source = write("a.tsv", "grey|gray\tgris\\ngrise\ncolour|color\tcouleur\\nteinte\n")
    assert [entry["headword"] for entry in fields(source)] == ["grey|gray", "colour|color"]
    assert len(rules(source)) == len(set(rules(source))) == 2
    assert "--from tabfile" in first_message(source)
    assert [entry["forms"] for entry in fields(source, source_format="tabfile")] == ["gray", "color"]


def test_split_leaves_brackets_whole():
    source = write("a.csv", 'word,meaning\ntalu,"river, stream (small, quick)"\n')
    assert fields(source, split=",")[0]["translations"] == ("river", "stream (small, quick)")


def test_semicolon_inside_a_bracket():
    assert faults(master("avocat|lawyer (court; office)"))[0][::2] == ("cut-bracket", 1)


@pytest.mark.parametrize("value", ["#NAME?", "Err:510", "#NOM?", "#REF!", "#NV", "#N/A"])
def test_error_values_of_a_spreadsheet(value):
    assert rules(master(f"a|b\nsuffix|{value}")) == ["spreadsheet-error"]


def test_dictionary_is_named_after_its_source():
    prelingc.build(write("velani.csv", "talu,river\n"), "site/index.html")
    assert "<title>velani</title>" in Path("site/index.html").read_text("utf-8")


CELL = st.text('abé ,"', max_size=8).map(lambda text: f"x{text}z")


@given(st.lists(st.tuples(CELL, CELL, CELL), min_size=1, max_size=6), st.sampled_from([0, 1]))
def test_agrees_with_the_csv_module(table, quoting):
    text = io.StringIO()
    csv.writer(text, quoting=quoting).writerows([("meaning", "notes", "word"), *table])
    dictionary = prelingc.load(write("a.csv", text.getvalue()), FRESH)
    assert [(*each.translations, each.notes, each.headword) for each in dictionary] == table


def test_published_table():
    source = shared_data("toolbox/palula.entries.csv")
    with source.open(encoding="utf-8", newline="") as file:
        expected = [unicodedata.normalize("NFC", row["Headword"].strip()) for row in csv.DictReader(file)]
    assert [entry.headword for entry in prelingc.load(source, FRESH)] == expected


def test_columns_option_takes_ranges():
    source = write(
        "a.csv", "talu,river,stream\n" + "".join(f"w{n},a,b\n" for n in range(450)) + "x,c,d,e,f\n"
    )
    found = fields(source, columns="headword=1,translations=2-9")
    assert (found[0]["translations"], found[-1]["translations"]) == (("river", "stream"), (*"cdef",))
    assert problems(source, columns="headword=1,translations=7-9", header=False) == ["unknown-column"]
    named = write("b.csv", "word,1-2,meaning\ntalu,x,river\n")
    assert fields(named, columns="notes=1-2") == [
        {"headword": "talu", "translations": ("river",), "notes": "x"}
    ]


@pytest.mark.parametrize("top", ["", ",,,\n,,word,meaning\n", ",,My own word list,\n\n,,word,meaning\n"])
def test_table_need_not_start_at_the_first_cell(top):
    source = write("a.csv", top + ",,talu,river\n,,moka,deep\n")
    assert (rows(source), problems(source)) == (["talu|river", "moka|deep"], [])


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ('talu,river,"the stem takes\n_na in the plural"', "the stem takes<br>_na in the plural"),
        ('talu,river,"a\n::b\n_ c"', "a<br>::b<br>_ c"),
        (r'talu,river,"the \"long water\", \"talu\""', 'the "long water", "talu"'),
        (r'talu,river,"in C:\"', "in C:\\"),
    ],
)
def test_quoted_cell_is_whole(text, note):
    assert rows(write("a.csv", f"word,meaning,notes\n{text}\nmoka,deep,\n")) == [
        f"talu|river|{note}",
        "moka|deep",
    ]


@pytest.mark.parametrize("words", ["taːlu moːka seːpi", "ˈtalu moˈka ˈsepi"])
def test_headwords_may_look_phonetic(words):
    body = "".join(f"{word}\tsense {n}\tremark {n}\n" for n, word in enumerate(words.split()))
    source = write("a.tsv", "Velani\tEnglish\tVelani_Notes\n" + body)
    assert (rows(source)[0], problems(source)) == (f"{words.split()[0]}|sense 0|remark 0", [])


def test_what_only_looks_like_a_tag_is_shown():
    source = write("a.csv", "word,meaning,notes,Morphemes\ns<in>epi,<AV> flow,from <i>t<um>alu</i>,<um>\n")
    assert problems(source) == []
    shown = cli("lookup", source, "s‹in›epi").stdout
    assert "<AV> flow" in shown and "from t<um>alu" in shown and "Morphemes: <um>" in shown


@pytest.mark.parametrize(
    "top", ["#separator:Comma,,\n#html:false,,\n", '"#separator:tab",,\n"#html:false",,\n']
)
def test_anki_export_that_a_spreadsheet_has_saved(top):
    assert rows(write("a.csv", top + "talu,river &amp;,nature\n")) == ["talu|river &amp;|nature"]


@pytest.mark.parametrize("top", ['"#name","Velani"\n', "#name,Velani,\n", ""])
def test_csv_of_pyglossary_has_alternates(top):
    source = write("a.csv", top + '"talu","river","taloo,tallu"\n"moka","deep"\n')
    found = fields(source, source_format=None if top else "tabfile")
    assert found[0] == {"headword": "talu", "translations": ("river",), "forms": "taloo;tallu"}


def test_second_headword_column_gives_forms_or_stands_in():
    source = write("a.csv", "Kana,Kanji,English\nいま,今,now\nおはよう,,good morning\n")
    assert fields(source, columns="headword=Kanji,headword=Kana") == [
        {"headword": "今", "translations": ("now",), "forms": "いま"},
        {"headword": "おはよう", "translations": ("good morning",)},
    ]
