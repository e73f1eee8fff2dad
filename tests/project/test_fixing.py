import os
from pathlib import Path

import pytest

from prelingc.project import fixing
from tests.support import FRESH, cli, master, refusal, rules, write

BROKEN = (
    "::shortAuhors=É\r\n::wordcount=9\r\n_ a comment\ra\xad\xadb\tx\t\ta1\t\tc1;c1;a1 \n"
    "c\ty\t\tc1\r\nd\tz\r\nd\tz\r\ne\t<i>open"
)
FIXED = (
    "::shortAuthors=É\r\n::wordcount=4\r\n_ a comment\rab\tx\t\ta1\t\tc1 \nc\ty\t\tc1\r\nd\tz\r\ne\t<i>open"
)


@pytest.mark.parametrize(
    ("top", "encoding"),
    [("", "utf-8"), ("\ufeff", "utf-8"), ("\ufeff", "utf-16-be"), ("%preling/cp1252/{tab}\n", "cp1252")],
)
def test_repairs_keep_everything_else(top, encoding):
    source = master((top + BROKEN).encode(encoding))
    assert "fixed" in cli("check", "--fix", "--enable=self-link", source).stderr
    assert source.read_bytes() == (top + FIXED).encode(encoding)
    assert rules(source) == ["unbalanced-tag"]
    before = source.stat()
    assert cli("check", "--fix", "--enable=self-link", source).stderr == ""
    assert source.stat().st_ino == before.st_ino


@pytest.mark.parametrize(
    "risky", ["\u200b_x|becomes a comment\n", 'a|"two\nlines"\na|"two\nlines"\n', "\u200b|only invisible\n"]
)
def test_repair_that_would_change_the_dictionary_is_not_made(risky):
    source = master(f"k|l\n{risky}z\u200b|y\n")
    cli("check", "--fix", source)
    assert source.read_text("utf-8") == f"k|l\n{risky}z|y\n".replace("|", "\t")


def test_what_depends_on_the_master_stays():
    module = write("m.txt", "::wordcount=1\na|b\n")
    cli("check", "--fix", master("a|b\n_include m.txt\n_include m.txt"))
    assert module.read_text() == "::wordcount=1\na\tb\n"


def test_undecodable_file_is_left_alone():
    damaged = "é\u200b\tx\né\ty".encode() + b"\xff"
    cli("check", "--fix", master(damaged), status=1)
    assert Path("master.preling").read_bytes() == damaged


def test_treebank_is_not_taken_for_rows():
    text = "@P form\n@P lemma\n\n" + "[a,b]\n" * 9
    cli("check", "--fix", write("a.fs", text))
    assert Path("a.fs").read_text() == text


def test_property_name_in_the_wrong_case_is_corrected():
    source = master("::dicname=X\na|b\n")
    assert rules(source) == ["unknown-property"]
    cli("check", "--fix", source)
    assert source.read_text("utf-8") == "::dicName=X\na\tb\n"


def test_wide_and_no_break_spaces_go_from_the_ends_only():
    source = master("\xa0elm|e\n\u3000fir|f\nx\xa0y\xa0|g\n")
    cli("check", "--fix", source)
    assert source.read_text("utf-8") == "elm\te\nfir\tf\nx\xa0y\tg\n"


def test_declined_repair_is_explained():
    said = cli("check", "--fix", master("k|l\n\u200b_x|becomes a comment\n")).stderr
    assert said == "did not fix invisible-character at master.preling:2:1: it would change an entry\n"
    write("m.txt", "::wordcount=1\na|b\n")
    assert "another master" in cli("check", "--fix", master("c|d\n_include m.txt")).stderr


def test_repair_is_on_the_disk_before_it_replaces_the_source(monkeypatch):
    steps = []
    for name in ("fsync", "replace"):
        real = getattr(os, name)
        monkeypatch.setattr(os, name, lambda *given, name=name, real=real: steps.append(name) or real(*given))
    fixing.fix(str(master("a\u200b|b\n")), FRESH)
    assert steps == ["fsync", "replace"]


def test_save_during_the_repair_is_kept(monkeypatch):
    source, apply = master("a\u200b|b\n"), fixing._apply
    monkeypatch.setattr(fixing, "_apply", lambda *given: master("new|work\n") and apply(*given))
    assert refusal(fixing.fix, str(source), FRESH).rule == "write-failed"
    assert source.read_text() == "new\twork\n"


@pytest.mark.parametrize(
    "table",
    [
        "word,meaning,source\ntalu,river,Ana\ntalu,river,Beto\n",
        'word,meaning,source\ntalu,river,"Ana\n,,1"\ntalu,river,"Ana\n,,2"\n',
    ],
)
def test_row_that_differs_in_a_skipped_column_stays(table):
    source = write("words.csv", table)
    assert "not written alike" in cli("check", "--fix", source, "--columns", "skip=source").stderr
    assert source.read_text("utf-8") == table


def test_row_that_repeats_in_a_skipped_column_too_goes():
    source = write("words.csv", "word,meaning,source\ntalu,river,Ana\ntalu,river,Ana")
    cli("check", "--fix", source, "--columns", "skip=source")
    assert source.read_text("utf-8") == "word,meaning,source\ntalu,river,Ana\n"


@pytest.mark.parametrize("old", ["ta\u200blu", "\u200b"])
def test_repair_leaves_a_skipped_column_alone(old):
    source = write("words.csv", f"old,word,meaning\n{old},ta\u200blu,river\nx,se\u200bpi,lake\n")
    cli("check", "--fix", source, "--columns", "skip=old")
    assert source.read_text("utf-8") == f"old,word,meaning\n{old},talu,river\nx,sepi,lake\n"


def test_repeated_row_stays_if_its_senses_would_join_another_entry():
    text = '::extFieldCount=1\n::extFieldList="sense"\nb|y\na|x\nb|w\nb|y\nb|z|||||||||2\n'
    source = master(text)
    cli("check", "--fix", source)
    assert source.read_text("utf-8") == text.replace("|", "\t")
