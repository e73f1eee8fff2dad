"""What Windows does otherwise. These run on any system, and .ci/windows runs them under Wine."""

import os
import sys
from pathlib import Path

import pytest

import prelingc
from prelingc.driver import watch
from prelingc.system.inputs import Inputs
from tests.support import PNG, built, cli, large_project, master, refusal, rows, write

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="needs Windows")
OUTPUTS = ["словник.ling", "星/словник.ifo", "sítio/index.html", "словник.dic.dz", "dicthtml-uk-en.zip"]


def test_paths_and_words_outside_any_code_page():
    write("мій 辞書/ɓ/фото.png", PNG)
    write("мій 辞書/ɓ/іменники.csv", "word,meaning,picture\r\nдім,house,фото.png\r\n")
    write("мій 辞書/головний.preling", "_include ɓ\\іменники.csv\r\n")
    command = ["build", "головний.preling", *(f"-o{name}" for name in OUTPUTS)]
    assert cli(*command, cwd="мій 辞書").stdout.count("wrote") == len(OUTPUTS)
    assert cli(*command, cwd="мій 辞書").stdout.count("is up to date") == len(OUTPUTS)
    assert [path.read_bytes() for path in Path("мій 辞書/星/res").iterdir()] == [PNG]
    assert "house" in cli("lookup", "мій 辞書/словник.ling", "дім").stdout


def test_workers_give_the_same_bytes(monkeypatch):
    monkeypatch.setattr("prelingc.system.workers.SPAWNED_SHARE_BYTES", 1)
    source = large_project()
    assert built(source, "a.ling", jobs=2, cache=False) == built(source, "b.ling", cache=False)


def test_dictionary_is_built_again_after_a_lookup():
    built(master("a|b"), "a.ling")
    with prelingc.open_dictionary("a.ling") as dictionary:
        assert dictionary.find("a")
    built(master("a|c"), "a.ling")
    assert rows("a.ling") == ["a|c"]


@windows_only
@pytest.mark.parametrize("held", ["a.ifo", "a.dict.dz"])
def test_output_that_a_program_has_open(held):
    built(master("a|b"), "out/a.ifo")
    before = {path.name: path.read_bytes() for path in Path("out").iterdir()}
    with open(f"out/{held}", "rb"):
        fault = refusal(built, master("a|b\nc|d"), "out/a.ifo")
    assert "close it there" in fault.message and fault.location.path.endswith(held)
    assert {path.name: path.read_bytes() for path in Path("out").iterdir()} == before
    built("master.preling", "out/a.ifo")
    assert len(prelingc.load("out/a.ifo")) == 2


def test_watching_opens_no_file_that_is_unchanged(monkeypatch):
    os.utime(master("a|b"), (1, 1))
    comparison = watch._Comparison({"master.preling": Inputs().current_digest("master.preling")})
    assert not comparison.has_changed()
    with monkeypatch.context() as patch:
        patch.setattr(Inputs, "current_digest", lambda *_: pytest.fail("opened"))
        assert not comparison.has_changed()
    master("a|c")
    assert comparison.has_changed()
