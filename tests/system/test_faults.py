"""Whatever goes wrong, the earlier output stays whole and nothing is left running."""

import errno
import os
import signal
import stat
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tests.support import PRELINGC, built, cli, large_project, master, refusal, run, write

resource = pytest.importorskip("resource", reason="needs a POSIX system")

ENDLESS = "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}"


def contents(folder="out"):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return result


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers in /proc")
@pytest.mark.parametrize(
    ("victim", "number", "status"),
    [
        ("group", signal.SIGINT, 130),
        ("parent", signal.SIGTERM, 143),
        ("parent", signal.SIGKILL, -9),
        ("worker", signal.SIGKILL, 1),
    ],
)
def test_build_stopped_halfway(victim, number, status):
    command = ["build", large_project(), "-o", "out/a.ling", "-o", "out/a.ifo", "-j2"]
    cli(*command)
    before = contents()
    # The template keeps the workers busy for ever, with the LING file already staged.
    arguments = [*PRELINGC, *command, "--sort", "--template", write("t.j2", ENDLESS)]
    build = subprocess.Popen(
        arguments,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    children = Path(f"/proc/{build.pid}/task/{build.pid}/children")
    try:
        wait_until(lambda: list(Path("out").glob(".prelingc-*")) and len(children.read_text().split()) == 2)
        pids = list(map(int, children.read_text().split()))
        os.kill({"group": -build.pid, "parent": build.pid, "worker": pids[0]}[victim], number)
        said = build.communicate(timeout=60)[1]
    finally:
        build.kill()
    assert build.returncode == status
    assert "worker-died" in said if victim == "worker" else said == ""
    wait_until(lambda: not any(map(is_running, pids)))
    assert contents().items() >= before.items()
    assert (contents() == before) == (status != -9)
    cli(*command)
    assert contents() == before


def test_full_disk():
    source = large_project(1)
    built(source, "out/a.ifo")
    before = contents()
    write("1.txt", "new|word")
    master("_include 0.txt\n_include 1.txt")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    assert "write-failed" in cli("build", source, "-o", "out/a.ifo", status=1, preexec_fn=small_disk).stderr
    assert contents() == before


@pytest.mark.parametrize("has_links", [True, False])
def test_set_of_files_is_rolled_back(monkeypatch, has_links):
    built(master("a|b"), "out/a.ifo")
    before, replace, failures = contents(), os.replace, [OSError(errno.EIO, "I/O error")]

    def fail_once_on_the_last(source, target):
        if target.endswith(".ifo") and failures:
            raise failures.pop()
        replace(source, target)

    monkeypatch.setattr(os, "replace", fail_once_on_the_last)
    if not has_links:
        monkeypatch.setattr(os, "link", lambda *_: os.stat("/no/hard/links"))
    changed = master('::extFieldCount=1\n::extFieldList="forms"\nc|d|||||||||e')
    assert refusal(built, changed, "out/a.ifo").rule == "write-failed"
    assert contents() == before


def test_error_leaves_the_output_alone():
    before = built(master("a|b"), "a.ling")
    cli("build", master("a|b||BAD"), "-o", "a.ling", status=1)
    assert Path("a.ling").read_bytes() == before


@pytest.mark.parametrize(
    "arguments",
    [
        ("build", "-o", "master.preling"),
        ("build", "-o", "sub/../m.preling"),
        ("build", "-o", "link.ling"),
        ("build", "-o", "a.ifo"),
        ("build", "-o", "b.ling", "--depfile", "m.preling"),
        ("decompile", "-o", "m.preling"),
    ],
)
def test_output_never_overwrites_an_input(arguments):
    inputs = [write("m.preling", "a|b"), write("a.idx", "c\td"), master("_include m.preling\n_include a.idx")]
    os.symlink("m.preling", "link.ling")
    before = [path.read_bytes() for path in inputs]
    assert "output-is-input" in cli(arguments[0], "master.preling", *arguments[1:], status=1).stderr
    assert [path.read_bytes() for path in inputs] == before


def test_permissions_and_folders():
    output = Path("new/deep/a.ling")
    cli("build", master("a|b"), "-o", output, umask=0o027)
    assert stat.S_IMODE(output.stat().st_mode) == 0o640
    output.chmod(0o600)
    built(master("c|d"), output)
    assert stat.S_IMODE(output.stat().st_mode) == 0o600


def test_folder_in_the_way():
    os.mkdir("a.ling")
    assert refusal(built, master("a|b"), "a.ling").rule == "write-failed"


def test_closed_pipe_is_silent():
    done = run("sh", "-c", '"$@" | head -n 1', "-", *PRELINGC, "decompile", large_project(1))
    assert (done.stdout, done.stderr) == ("%preling/utf-8/{tab}\n", "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_full_standard_output():
    assert (
        "No space"
        in run("sh", "-c", '"$@" > /dev/full', "-", *PRELINGC, "decompile", master("a|b"), status=1).stderr
    )
