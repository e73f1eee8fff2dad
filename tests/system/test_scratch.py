import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from prelingc.system.scratch import temporary_folder
from tests.support import built, master, refusal, write

HOLD = """
from prelingc.system.scratch import temporary_folder
with temporary_folder({"pictures/a.png": b"x"}) as folder:
    print(folder, flush=True)
    input()
"""


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (folder := tmp_path / "temp").mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr(tempfile, "tempdir", None)
    return folder


def test_folder_has_the_files_and_then_goes(home):
    with temporary_folder({"a/b.txt": b"1"}) as folder:
        assert Path(folder, "a/b.txt").read_bytes() == b"1"
    assert os.listdir(home) == []


def test_next_build_clears_the_folder_of_a_killed_one_only(home):
    write(home / "other/a.txt", "of another program")
    with subprocess.Popen([sys.executable, "-c", HOLD], stdin=-1, stdout=-1, text=True) as holder:
        folder = Path(holder.stdout.readline().strip())
        built(master("a|b"), "a.ling")
        assert (folder / "pictures/a.png").exists()
        holder.kill()
    built(master("a|c"), "a.ling")
    assert os.listdir(home) == ["other"]


def test_full_folder_is_named(home):
    def fill():
        with temporary_folder({}):
            raise OSError(errno.ENOSPC, "No space left on device")

    fault = refusal(fill)
    assert fault.location.path == str(home) and "No space" in fault.message and "TMPDIR" in fault.message
    assert os.listdir(home) == []


def test_rebuild_clears_a_folder_in_which_it_changes_nothing():
    built(master("a|b"), "one/a.ling")
    left = write("one/.prelingc-0123.tmp", b"half")
    os.utime(left, (1, 1))
    built(master("_ a comment\na|b"), "one/a.ling")
    assert not left.exists()
