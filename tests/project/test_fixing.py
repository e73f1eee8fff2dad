from pathlib import Path

import pytest

from tests.support import cli, master, rules, write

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
