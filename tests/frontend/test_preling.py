"""The language itself."""

import os
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import prelingc
from prelingc import limits
from prelingc.driver.api import load_with_report
from prelingc.frontend.lines.splitter import Splitter
from tests.support import FRESH, GIF, faults, first_message, master, rows, rules, write


def test_every_field_reaches_the_entry():
    source = master("::extFieldCount=2\nmot|a; b|<b>n</b>|m1|d.r|d.s;d.t|d.v|wg=g;r|mo|d.a|x|y\n")
    assert list(prelingc.load(source)) == [
        prelingc.Entry(
            "mot",
            ("a", "b"),
            "<b>n</b>",
            "m1",
            ("d.r",),
            ("d.s", "d.t"),
            ("d.v",),
            ("wg=g", "r"),
            "mo",
            ("d.a",),
            ("x", "y"),
        )
    ]


@pytest.mark.parametrize(
    ("stated", "separator"),
    [("{tab}", "\t"), ("{TAB}", "\t"), (";", ";"), ("===", "==="), (" / ", " / "), ("¦", "¦")],
)
def test_header_names_the_separator(stated, separator):
    assert rows(master(f"%PRELING/UTF-8/{stated}\na/b{separator}c{separator}d\n")) == ["a/b|c|d"]


def test_line_kind_is_decided_at_column_zero():
    source = master("_ comment\n_included|x\n _x|a\n ::x|b\n **img1end|c\n\n")
    assert rows(source) == ["_x|a", "::x|b", "**img1end|c"]


def test_only_lf_and_cr_end_a_line():
    assert rows(master("a|1\x852\u20283\f4\rb|5\r\nc|6")) == ["a|1\x852\u20283\f4", "b|5", "c|6"]


def test_only_headwords_and_translations_are_composed():
    assert rows(master("e\u0301|e\u0301|e\u0301")) == ["é|é|e\u0301"]


@pytest.mark.parametrize(
    ("line", "value"),
    [
        ("dicName=Bare text", "Bare text"),
        ("dicName = 'say \"hi\"'", 'say "hi"'),
        ("showBiblio= True", True),
        ("wordcount=1", 1),
        ('mainAuthors="A, B", \'C "D"\'', ("A, B", 'C "D"')),
        ("biblio=", ()),
        ("x_ling_on=False", False),
        ('x_ling_list="a","b"', ("a", "b")),
        ('x_ling_text="12"', "12"),
    ],
)
def test_property_values_are_typed(line, value):
    assert list(prelingc.load(master(f"::{line}\na|b")).properties.values()) == [value]


def test_custom_digits_stay_as_typed():
    assert str(prelingc.load(master("::x_ling_agent=007\na|b")).properties["x_ling_agent"]) == "007"


@pytest.mark.parametrize(
    ("text", "rule", "column", "advice"),
    [
        ("::dicname=x", "unknown-property", 3, '"dicName"'),
        ("::colour=red", "unknown-property", 3, "x_ling_colour"),
        ("::X_LING_a=1", "unknown-property", 3, "lower case"),
        ("::showBiblio=yes", "property-type", 14, "True or False"),
        ('::wordcount="3"', "property-type", 13, "number"),
        ("::mainAuthors=A,B", "property-type", 15, "quotes"),
        ("::dicName", "malformed-property", 1, "name=value"),
        ("::protec1=key", "protected-dictionary", 11, "clear text"),
        ("::protected2=key", "protected-dictionary", 14, "clear text"),
        ("::extFieldCount=1001", "limit-exceeded", 17, "1000"),
        ("::shortAuhors=A", "misspelled-property", 3, "shortAuthors"),
        ("::x_ling_rank=3rd", "number-like-text", 15, "quotes"),
        ("lonely", "missing-separator", 1, "tab"),
        ("maison    hus", "missing-separator", 1, "spaces"),
        ("|hus", "empty-headword", 1, "empty"),
        ("a|b\0", "nul-character", 4, "NUL"),
        ("  _include x.txt", "indented-directive", 1, "very start"),
        ("|::dicName=x", "indented-directive", 1, "very start"),
        ("<<<<<<< HEAD", "merge-conflict", 1, "merge"),
        ("_includes x.txt", "mistyped-include", 1, "comment"),
        ("%preling/utf-8/;", "bad-header", 1, "first line"),
        ("**img1end", "bad-image", 1, "none is open"),
        ("**img3begin\n**img3end", "bad-image", 1, "img1begin"),
        ("**img1begin\nR\n**img1end", "bad-image", 1, "cut short"),
        (f"**img1begin\n{GIF}", "unclosed-image", 1, "img1end"),
        (f"**img1begin\n{GIF}\n**img2end", "unclosed-image", 1, "img1end"),
        ("a|b" + "|c" * 1010, "limit-exceeded", 1, "1000"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_fault_is_placed_and_explained(text, rule, column, advice):
    source = master(f"one|ett\n{text}\ntwo|två\n")
    assert faults(source) == [(rule, "master.preling", 2, column)]
    assert advice in first_message(source)


def test_images_lose_their_white_space():
    source = master(f"a|b\n**img2begin:gif\n{GIF[:8]}\n  {GIF[8:]}\n**img2end\n")
    assert prelingc.load(source).images == {2: ("gif", GIF)}


def test_last_property_wins():
    source = master("::dicName=a\n::dicName=b\nx|y")
    assert (rules(source), prelingc.load(source).properties) == (["repeated-property"], {"dicName": "b"})


def test_overlong_line_and_image_are_refused():
    assert faults(master("a|b\nc|" + "x" * limits.LINE_BYTES)) == [("limit-exceeded", "master.preling", 2, 1)]
    image = ("A" * 4000 + "\n") * (limits.IMAGE_BYTES // 3000 + 1)
    assert rules(master(f"a|b\n**img1begin\n{image}**img1end")) == ["limit-exceeded"]


class TestIncludes:
    def test_rows_come_in_include_order_on_a_fake_disk(self, fs):
        fs.create_file("/d/master.preling", contents='a\t1\n_include "sub dir\\b.txt"\nd\t4\n')
        fs.create_file("/d/sub dir/b.txt", contents="b\t2\n_include ../c.txt\n")
        fs.create_file("/d/c.txt", contents="c\t3")
        assert rows("/d/master.preling", cache=False) == ["a|1", "b|2", "c|3", "d|4"]

    def test_module_inherits_unless_it_has_a_header(self):
        write("b.txt", "я=ж\n".encode("cp1251"))
        write("c.txt", "%preling/utf-8/{tab}\né|x=y\n")
        assert rows(master("%preling/cp1251/=\n_include b.txt\n_include c.txt")) == ["я|ж", "é|x=y"]

    def test_entries_are_traced_through_includes(self):
        write("a/b.txt", "_ note\n_include c.txt")
        write("a/c.txt", "\n\nété|sommar||e1")
        at = prelingc.load(master("x|y\n_include a/b.txt")).locate(1, 3)
        assert (os.path.basename(at.path), at.line, at.column, at.length) == ("c.txt", 3, 13, 2)
        assert [(os.path.basename(path), line) for path, line in at.included_from] == [
            ("b.txt", 2),
            ("master.preling", 2),
        ]

    def test_all_faults_come_in_source_order(self):
        write("b.txt", "x|y||BAD\nlonely\n")
        source = master("a|b||||zz\n_include b.txt\n::nope=1\n_include gone.txt\n")
        assert rules(source) == [
            "broken-link",
            "invalid-word-id",
            "missing-separator",
            "unknown-property",
            "missing-include",
        ]

    def test_cycle_shows_its_chain(self):
        write("b.txt", "x|y\n_include master.preling")
        assert first_message(master("_include b.txt")).endswith("master.preling → b.txt → master.preling")

    @pytest.mark.parametrize("typed", ["mods/NOUNS.txt", "Mods/nouns.txt", "mods/nuons.txt"])
    def test_missing_file_names_a_near_one(self, typed):
        write("mods/nouns.txt", "a|b")
        assert 'nouns.txt"?' in first_message(master(f"_include {typed}"))

    def test_included_twice_is_included_twice(self):
        write("b.txt", "x|y")
        source = master("_include b.txt\n_include ./b.txt")
        assert rows(source) == ["x|y", "x|y"]
        assert "repeated-include" in rules(source)

    def test_pipe_and_folder_are_refused(self):
        os.mkfifo("pipe.txt")
        assert rules(master("_include pipe.txt\n_include .")) == ["unreadable-file"] * 2

    def test_root_follows_links(self):
        write("secret.txt", "a|b")
        source = write("in/master.preling", "_include ../secret.txt\n_include link.txt")
        os.symlink("../secret.txt", "in/link.txt")
        assert rules(source, root="in") == ["outside-root"] * 2

    @pytest.mark.parametrize(("depth", "copies"), [(30, 2), (limits.INCLUDE_DEPTH + 1, 1)])
    def test_runaway_includes_are_refused(self, depth, copies):
        for level in range(depth):
            write(f"{level}.txt", f"_include {level + 1}.txt\n" * copies)
        write(f"{depth}.txt", "a|b")
        assert "limit-exceeded" in rules(master("_include 0.txt"))


def test_greek_question_mark_does_not_end_a_translation():
    source = master("::doReverseDic=True\nwhat?|τι\u037e e\u0301")
    assert rows(source) == ["what?|τι\u037e é"]
    prelingc.build(source, reverse="r.ling")
    assert rows("r.ling") == ["τι; é|what?"]


@pytest.mark.parametrize("target", ["Parts/nouns.txt", "parts/Nouns.txt"])
def test_include_in_the_wrong_case_on_a_disk_that_ignores_it(target, fs):
    fs.add_real_directory(Path(prelingc.__file__).parent)
    fs.is_case_sensitive = False
    os.chdir(fs.create_dir("/words").path)
    write("parts/nouns.txt", "a|b")
    assert not load_with_report(master("_include parts/nouns.txt"), FRESH)[1].diagnostics
    (fault,) = load_with_report(master(f"_include {target}"), FRESH)[1].diagnostics
    assert fault.rule == "include-case" and '"parts/nouns.txt"' in fault.message


@given(st.text('a" \t', max_size=9))
def test_the_quick_way_to_cut_a_line_gives_its_cells(line):
    assert Splitter().split(line) == [cell.text for cell in Splitter().cells(line)]


@pytest.mark.parametrize("separator", [":", "::"])
def test_an_empty_row_of_colons_is_no_property(separator):
    source = write("a.preling", f"%preling/utf-8/{separator}\na{separator}b\n::::\nc{separator}d\n::")
    assert rows(source) == ["a|b", "c|d"]
