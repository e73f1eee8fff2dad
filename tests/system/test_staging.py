"""Putting files in place, also as the disks of Windows and macOS behave. Those are simulated."""

import errno
import os
import time
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pyfakefs.fake_filesystem import OSType

from prelingc.project.settings import target_for
from prelingc.system.inputs import Inputs, canonical
from prelingc.system.staging import Staging, write_files
from tests.support import built, master, refusal, rows, write

pieces = st.lists(st.sampled_from([b"", b"a", b"b", b"ab"]), max_size=4)


@given(pieces, pieces)
def test_file_is_replaced_just_when_it_differs(old, new):
    path = write("a", b"".join(old))
    before = path.stat().st_ino
    with Staging() as staging:
        digest = staging.add("a", iter(new))
        staging.commit()
    assert (path.read_bytes(), digest) == (b"".join(new), Inputs().current_digest("a"))
    assert (path.stat().st_ino == before) == (b"".join(old) == b"".join(new))


def test_drive_that_numbers_no_files(monkeypatch):
    built(master("a|b"), "a.ling")
    real = os.stat

    def without_number(*arguments, **keywords):
        status = real(*arguments, **keywords)
        times = {name: getattr(status, name) for name in ("st_mtime_ns", "st_ctime_ns")}
        return os.stat_result((status[0], 0, *status[2:]), times)

    monkeypatch.setattr(os, "stat", without_number)
    built(master("c|d"), "a.ling")
    assert rows("a.ling") == ["c|d"]
    assert refusal(built, "master.preling", "master.preling").rule == "output-is-input"


@pytest.mark.parametrize("refusals", [2, 99])
def test_output_that_a_program_holds_open(monkeypatch, refusals):
    built(master("a|b"), "a.ling", cache=False)
    replace, pauses = os.replace, []

    def held(source, target):
        if len(pauses) < refusals:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", held)
    monkeypatch.setattr(time, "sleep", pauses.append)
    if refusals == 2:
        built(master("c|d"), "a.ling", cache=False)
    else:
        assert "close it" in refusal(built, master("c|d"), "a.ling", cache=False).message
    assert rows("a.ling", cache=False) == ["c|d" if refusals == 2 else "a|b"]
    assert sum(pauses) < 2 and sorted(os.listdir()) == ["a.ling", "master.preling"]


@pytest.fixture(params=[OSType.MACOS, OSType.WINDOWS])
def caseless(request):
    import prelingc.project.project_file  # noqa: F401  The fake disk has no code to import.

    fs = request.getfixturevalue("fs")
    fs.os = request.param
    os.chdir(fs.create_dir("/Words").path)


def test_source_keeps_its_settings_in_any_case(caseless):
    Path("master.preling").write_text("a\tb")
    Path("prelingc.toml").write_text('[[dictionary]]\nsource = "MASTER.preling"\nsort = true')
    target = target_for("../words/Master.preling", {})
    assert target.options.sort and target.source == os.path.abspath("master.preling")
    assert Inputs(root="/WORDS").read("/words/master.preling") == b"a\tb"


def test_names_that_differ_in_case_are_one_file(caseless):
    assert "another output" in refusal(write_files, {"new/a.ling": [b"1"], "NEW/A.ling": [b"2"]}).message


def test_names_that_differ_in_case_are_two_files_on_linux():
    write("Ab", b"0")
    if os.path.exists("aB"):
        pytest.skip("this disk ignores case")
    write_files({"Ab": [b"1"], "aB": [b"2"]})
    assert [os.path.basename(canonical(name)) for name in ("Ab", "aB", "ab")] == ["Ab", "aB", "ab"]
    os.unlink("Ab")
    assert os.path.basename(canonical("Ab")) == "Ab"
