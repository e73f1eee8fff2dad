import os
import queue
import subprocess
import threading
from pathlib import Path

import pytest

from tests.support import PRELINGC, cli, master, rows, write

PROJECT = """
[[dictionary]]
source = "a/a.csv"
separator = ","
outputs = ["out/a.ling", "out/a.dic"]
reverse = ["out/r.ling"]
sort = true

[[dictionary]]
source = "b.bff"

[lint]
strict = true
disable = ["not-reversible"]
"""


@pytest.fixture
def project():
    write("prelingc.toml", PROJECT)
    write("a/a.csv", "z,1;2\ny,3;4\n")
    write("b.bff", "b\n meaning: c\n")


def test_bare_commands_do_everything_from_any_folder(project):
    assert cli("build", cwd="a").stdout.count("wrote") == 4
    assert (rows("out/a.ling"), rows("b.ling")) == (["y|3;4", "z|1;2"], ["b|c"])
    assert cli("check").stdout == "no faults in a/a.csv, b.bff\n"
    assert cli("reverse", "a/a.csv").stdout == "out/r.ling is up to date\n"


def test_named_source_keeps_its_settings(project):
    cli("build", "a/a.csv", "-o", "other.ling")
    assert rows("other.ling") == ["y|3;4", "z|1;2"]
    assert not Path("out").exists()


def test_command_line_has_the_last_word(project):
    assert "not-reversible" in cli("build", "--enable", "not-reversible", status=1).stderr
    assert Path("b.ling").exists() and not os.listdir("out")


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("sort =", "sorted =", 7),
        ("sort = true", 'sort = "yes"', 7),
        ("[lint]", "[lint", 12),
        ("not-reversible", "nope", 14),
        ('"b.bff"', '"b\\u0000"', 10),
    ],
)
def test_fault_in_the_project_file(old, new, line):
    write("prelingc.toml", PROJECT.replace(old, new))
    where = f"prelingc.toml:{line}:1" if line else "prelingc.toml"
    assert cli("build", status=1).stderr.startswith(f"{where}: error[bad-project-file]")


def test_project_file_as_notepad_saves_it(project):
    write("prelingc.toml", PROJECT.replace("\n", "\r\n").encode("utf-16"))
    assert "no faults" in cli("check").stdout


def test_no_project_is_wrong_usage():
    assert "prelingc init" in cli("build", status=2).stderr


def test_watch_follows_includes_and_survives_errors():
    command = [*PRELINGC, "build", "--watch"]
    settings = f'[[dictionary]]\nsource = "{master("a|1")}"'
    write("prelingc.toml", settings)
    lines = queue.Queue()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as watcher:
        reader = threading.Thread(target=lambda: [lines.put(line) for line in watcher.stdout])
        reader.start()

        def next_round():
            said = ""
            while "watching" not in said:
                said += lines.get(timeout=60)
            return said

        def save(name, text):
            os.makedirs(os.path.dirname(name) or ".", exist_ok=True)
            os.replace(write("saving.txt", text), name)
            return next_round()

        try:
            assert "wrote master.ling" in next_round()
            assert "missing-include" in save("master.preling", "a|1\n_include new/b.txt")
            assert "wrote" in save("new/b.txt", "b|2")
            assert "missing-separator" in save("new/b.txt", "lonely")
            assert "wrote" in save("new/b.txt", "b|3")
            assert rows("master.ling") == ["a|1", "b|3"]
            assert "no [[dictionary]]" in save("prelingc.toml", "")
            assert "wrote a.dic" in save("prelingc.toml", settings + '\noutputs = ["a.dic"]')
        finally:
            watcher.terminate()
            reader.join()
    assert lines.empty()


@pytest.mark.parametrize("name", ["..", "../prelingc.toml"])
def test_project_can_be_named(project, name):
    assert cli("check", name, cwd="a").stdout == "no faults in a.csv, ../b.bff\n"
    assert cli("build", name, cwd="a").stdout.count("wrote") == 4
