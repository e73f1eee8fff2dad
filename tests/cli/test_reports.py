import json
import os
import subprocess
import sys

import pytest

from prelingc.cli.commands import prelingc as group
from tests.support import PRELINGC, cli, large_project, master, posix_only, run, write


@pytest.fixture
def clash():
    write("verbs.txt", "maigrir|magra||mai1")
    write("nouns.txt", "\nmaison|hus;hem||mai1")
    return master("_include verbs.txt\n_include nouns.txt")


def test_text(clash):
    assert cli("check", clash, status=1).stdout == (
        'nouns.txt:2:17: error[duplicate-word-id]: wordID "mai1" is already used\n'
        "    2 | maison → hus;hem →  → mai1\n"
        "      |                       ^^^^\n"
        "  note: first used at verbs.txt:1:16\n"
        "  note: included from master.preling:2\n"
        "1 error\n"
    )


def test_formats_for_programs(clash):
    def printed(form):
        return cli("check", clash, "--format", form, status=1).stdout

    message = 'wordID "mai1" is already used (first used at verbs.txt:1:16)\n'
    assert printed("concise") == f"nouns.txt:2:17: error[duplicate-word-id]: {message}"
    assert (
        printed("github")
        == f"::error file=nouns.txt,line=2,col=17,endColumn=20,title=duplicate-word-id::{message}"
    )
    report = json.loads(printed("json"))
    (found,) = report["diagnostics"]
    assert (report["ok"], report["errors"], found["path"], found["line"], found["column"]) == (
        False,
        1,
        "nouns.txt",
        2,
        17,
    )


def test_carets_allow_for_wide_and_combining_characters():
    assert (
        cli("check", master("家|x|e\u0301|BAD"), status=1).stdout.split("\n")[2]
        == "      | " + " " * 13 + "^^^"
    )


def test_flood_and_strict():
    source = master("".join(f"w{n}|x{n}||||gone\n" for n in range(30)))
    assert "and 10 more of broken-link" in cli("check", source).stdout
    assert "30 warnings (strict" in cli("check", source, "--strict", status=1).stdout


@pytest.mark.parametrize("form", ["text", "concise", "json", "github"])
def test_text_stays_text(form):
    source = write("a,\x1b[2J\n::error::.txt", "a|b||\x1b]0;x\x07\x9b%0A\u202e")
    said = cli("check", source, "--format", form, status=1).stdout
    assert (
        "invalid-word-id" in said and not set(said) & set("\x1b\x07\x9b\u202e") and "\n::error::" not in said
    )
    assert form != "github" or ("%250A" in said and "a%2C" in said)


def on_terminal(*command, **environment):
    posix_only()
    ours, theirs = os.openpty()
    with subprocess.Popen(
        command, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"} | environment
    ):
        os.close(theirs)
        said = b""
        try:
            while chunk := os.read(ours, 4096):
                said += chunk
        except OSError:  # How Linux says that the terminal has closed.
            pass
    os.close(ours)
    return said.decode()


def test_colour_only_on_a_terminal_that_wants_it(clash):
    assert "\x1b[31m" in on_terminal(*PRELINGC, "check", clash)
    assert "\x1b[31m" not in on_terminal(*PRELINGC, "check", clash, NO_COLOR="1")


def test_entries_cannot_drive_a_terminal():
    source = master("a|c|b\x1b]0;title\x07")
    for command in (["decompile", source], ["lookup", source, "a"]):
        assert "b\\x1b]0;title\\x07" in on_terminal(*PRELINGC, *command)


def test_long_work_shows_progress():
    at_once = "import prelingc.cli.printing.progress as p, prelingc.cli as c; p._FIRST_SECONDS = 0; c.main()"
    assert "Writing master.ling" in on_terminal(sys.executable, "-c", at_once, "build", large_project())


@pytest.mark.parametrize(
    "arguments",
    [["-o", "a.docx"], ["--encoding", "klingon"], ["--separator", ""], ["--disable", "nope"], ["-j0"]],
)
def test_wrong_usage(arguments):
    assert "Error" in cli("build", master("a|b"), *arguments, status=2).stderr


def test_mistyped_source():
    master("a|b")
    assert 'did you mean "master.preling"' in cli("build", "mastr.preling", status=1).stderr


@pytest.mark.parametrize("command", ["", *group.commands])
def test_help_has_an_example(command):
    assert f"\n    prelingc {command}" in cli(*command.split(), "--help").stdout.partition("Example")[2]


def test_explain():
    assert "dicID.wordID" in cli("explain", "broken-link").stdout
    assert "self-link (warning, off by default)" in cli("explain").stdout


def test_shell_completion():
    words = {
        "_PRELINGC_COMPLETE": "bash_complete",
        "COMP_WORDS": "prelingc explain broken-lin",
        "COMP_CWORD": "2",
    }
    assert cli(env=words).stdout == "plain,broken-link\n"


def test_version_loads_nothing_heavy():
    done = run(sys.executable, "-X", "importtime", "-m", "prelingc", "--version")
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert done.stdout.startswith("prelingc 0.") and "click" in loaded
    assert not loaded & {"lark", "jinja2", "rich", "multiprocessing"}


def test_github_annotation_names_the_file_from_the_top_of_the_repository():
    write(".git/HEAD", "")
    write("words/fr/a.preling", "a|b||||zz")
    shown = cli("check", "fr/a.preling", "--format", "github", cwd="words").stdout
    assert shown.startswith("::warning file=words/fr/a.preling,line=1,")


def test_flag_that_no_output_can_use_is_said_to_be_so():
    said = cli("build", master("a|b"), "-o", "a.ling", "--single-file", "--font", "X").stderr
    assert "--single-file has no effect" in said and "--font has no effect, as no output ends in .pdf" in said
    assert "no effect" not in cli("build", "master.preling", "-o", "a.html", "--single-file").stderr
