"""Pipes, consoles and shells, with those of Windows simulated."""

import ctypes
import io
import os
import shlex
import sys
from types import SimpleNamespace

import pytest

from prelingc.cli import main
from prelingc.cli.printing import terminal
from prelingc.driver import watch
from tests.support import PRELINGC, cli, master, rows, run, write


def test_pipe_gets_utf8_whatever_the_code_page():
    assert "дім" in cli("lookup", master("house|дім"), "house", env={"PYTHONIOENCODING": "cp1252"}).stdout


@pytest.mark.parametrize("command", ["build master.preling -o x.ling", "decompile master.preling", "explain"])
@pytest.mark.parametrize("closing", [">&-", "2>&- >&-", "| true"])
def test_closed_output(command, closing):
    master("a|b")
    assert "Traceback" not in run("sh", "-c", f"{shlex.join(PRELINGC)} {command} {closing}").stderr


@pytest.mark.parametrize("obeys", [True, False])
def test_windows_console_is_coloured_only_if_it_can_be_told_to(obeys, monkeypatch):
    modes = []
    kernel = SimpleNamespace(
        GetConsoleMode=lambda *_: 1, SetConsoleMode=lambda _, mode: modes.append(mode) or obeys
    )
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=int))
    monkeypatch.setattr(terminal, "sys", SimpleNamespace(platform="win32"))
    assert terminal.Screen(SimpleNamespace(isatty=lambda: True, fileno=lambda: 1)).is_coloured is obeys
    assert modes == [4]


@pytest.mark.parametrize("separator", ["~", "$$"])
def test_separator_is_not_expanded_on_windows(separator, monkeypatch):
    source = write("words.txt", f"a{separator}b")
    command = ["prelingc", "build", str(source), "--separator", separator, "-o", "x.ling"]
    monkeypatch.setattr("click.core.os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr("click.utils._expand_args", lambda _: pytest.fail("expanded"))
    monkeypatch.setattr("click.core._expand_args", lambda _: pytest.fail("expanded"))
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr("gc.freeze", lambda: None)
    monkeypatch.setattr(sys, "argv", command)
    monkeypatch.setattr(sys, "stdout", io.StringIO())
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    with pytest.raises(SystemExit):
        main()
    assert rows("x.ling") == ["a|b"]


def test_watch_finds_a_folder_when_the_drive_is_gone(monkeypatch):
    monkeypatch.setattr(os.path, "isdir", lambda path: False)
    assert watch._nearest_folder("/words/master.preling") == os.curdir


def test_watch_rests_after_an_include_of_a_folder():
    write("parts/a.txt", "a|b")
    said = run("timeout", "5", *PRELINGC, "build", master("_include parts"), "--watch", status=124).stderr
    assert said.count("watching for changes") == 1
