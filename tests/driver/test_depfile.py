import os
import shlex
import time
from pathlib import Path

import pytest

from tests.support import PRELINGC, cli, master, program, rows, run, write

AWKWARD = "my $ words #1: x.txt"


def make(*arguments, status=0):
    return run(program("make"), f"PRELINGC={shlex.join(PRELINGC)}", *arguments, status=status).stdout


def pass_time():
    """Ages every file, so that the next save is newer even where times are coarse."""
    for path in Path().rglob("*"):
        if ".prelingc_cache" not in path.parts:
            os.utime(path, (path.stat().st_mtime - 10,) * 2)


def test_escapes():
    write(AWKWARD, "a|b")
    cli("build", master(f"_include {AWKWARD}"), "-o", "a b.ling", "--depfile", "a.d")
    name = r"my\ $$\ words\ \#1\:\ x.txt"
    assert (
        Path("a.d").read_text()
        == f"a\\ b.ling: \\\n  master.preling \\\n  {name}\n\nmaster.preling:\n\n{name}:\n\n"
    )


def test_example_makefile(example):
    original = example.read_text("utf-8")
    module = write(AWKWARD, "zut|sjutton")
    master(f"{original}_include {AWKWARD}\n")
    assert "wrote build/sv_fr.ling" in make()
    make("--question")

    pass_time()
    module.touch()
    assert "up to date" in make()
    make("--question")

    pass_time()
    write(AWKWARD, "zut|attans")
    make()
    assert "zut|attans" in rows("build/fr_sv.ling")

    pass_time()
    module.unlink()
    master(original)
    make()
    assert len(rows("build/fr_sv.ling")) == 100
    assert all(
        name in Path("build/fr_sv.ling.d").read_text() for name in ("prelingc.toml", "phrases.fs", "al.dat")
    )


@pytest.mark.parametrize("name", ["a;touch ran.txt", "a=b.txt", "100%.txt"])
def test_name_that_make_cannot_spell_still_rebuilds(name):
    write("Makefile", "a.ling: master.preling\n\t$(PRELINGC) build $< -o $@ --depfile a.d\n-include a.d\n")
    master(f"%preling/utf-8/{{tab}}\n_include {name}")
    for text in ("a|b", "c|d"):
        write(name, text)
        make()
        assert rows("a.ling") == [text]
    assert not Path("ran.txt").exists()


def test_ninja():
    write(
        "build.ninja",
        f"rule p\n  command = {shlex.join(PRELINGC)} build $in -o $out --depfile $out.d\n"
        "  depfile = $out.d\nbuild a.ling: p master.preling\n",
    )
    master(f"_include {AWKWARD}")
    for text in ("a|b", "c|d"):
        time.sleep(0.05)
        write(AWKWARD, text)
        run(program("ninja"))
        assert rows("a.ling") == [text]
        assert "no work to do" in run("ninja").stdout


@pytest.mark.parametrize("output", ["$(CURDIR)/build/x.ling", "link/x.ling", "build/../build/x.ling"])
def test_make_knows_the_target_however_it_is_spelled(output):
    os.mkdir("build")
    os.symlink("build", "link")
    module = write("m.txt", "a|b")
    master("_include m.txt")
    recipe = "$(PRELINGC) build $< -o $@ --depfile x.d"
    write("Makefile", f"{output}: master.preling\n\t{recipe}\n-include x.d\n")
    make()
    make("--question")
    pass_time()
    write(module, "a|c")
    make("--question", status=1)


@pytest.mark.parametrize("name", ["l'eau.txt", "R&D.txt", "a=b.txt", "é #1.txt"])
def test_ninja_reruns_only_after_a_change(name):
    write(name, "a|b")
    master(f"_include {name}")
    rule = (
        f"rule r\n command = {shlex.join(PRELINGC)} build $in -o $out --depfile $out.d\n depfile = $out.d\n"
    )
    write("build.ninja", f"{rule}build x.ling: r master.preling\n")
    assert "wrote" in run(program("ninja")).stdout
    assert "no work to do" in run(program("ninja")).stdout
    time.sleep(0.02)
    write(name, "a|c")
    assert "wrote" in run(program("ninja")).stdout
