"""A library whose compiled part does not load, as on a system that is too old for it."""

import os
import subprocess
from importlib import import_module
from importlib.machinery import EXTENSION_SUFFIXES

import pytest

import prelingc
from prelingc.driver.run import Run
from tests.support import PRELINGC, cli, master, refusal, write


def breaking(package):
    """The environment in which a package's compiled part is no program."""
    write(f"broken/{package}/__init__.py", "from . import _core")
    write(f"broken/{package}/_core{EXTENSION_SUFFIXES[0]}", b"not a program")
    return {"PYTHONPATH": os.pathsep.join([os.path.abspath("broken"), os.environ.get("PYTHONPATH", "")])}


@pytest.mark.parametrize(
    ("package", "name", "command"),
    [
        ("xxhash", "xxhash", "--help"),
        ("msgspec", "msgspec", "build master.preling"),
        ("zlib_ng", "zlib-ng", "build master.preling -o a.ifo"),
        ("rapidfuzz", "rapidfuzz", "lookup master.preling tulu"),
        ("xlrd", "xlrd", "check a.xls"),
    ],
)
def test_library_is_named(package, name, command):
    master("talu|river"), write("a.xls", b"\xd0\xcf\x11\xe0")
    done = cli(*command.split(), env=breaking(package), status=1)
    assert f"--force-reinstall {name}\n" in (done.stdout + done.stderr).lower().replace("_", "-")


def test_library_that_only_a_worker_needs(monkeypatch):
    monkeypatch.setattr("prelingc.system.workers.SPAWNED_SHARE_BYTES", 1)
    run = Run("a.txt", prelingc.Options(jobs=2))

    def work():
        with run.running():
            list(run.workload.mapper("Working", 1 << 30)(import_module, ["absent_one"] * 2))

    assert "library absent-one cannot be loaded" in refusal(work).message


def test_watching_goes_on_without_its_library():
    command = [*PRELINGC, "build", master("a|b"), "--watch"]
    environment = os.environ | breaking("watchfiles")
    with subprocess.Popen(command, stdout=-1, stderr=-2, text=True, env=environment) as watcher:
        try:
            assert "library watchfiles cannot be loaded" in watcher.stdout.readline()
            assert any("watching" in line for line in watcher.stdout)
            master("a|c")
            assert any("wrote" in line for line in watcher.stdout)
        finally:
            watcher.kill()
