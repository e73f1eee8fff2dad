"""Checking a module through its masters, by hand and in pre-commit."""

import os
from pathlib import Path

import pytest

from tests.support import PRELINGC, cli, copy_project, git, master, run, write


@pytest.fixture
def modules():
    write("parts/nouns.txt", "maison=hus==mai1\n")
    write("parts/verbs.txt", "aller=gå==all1===mai1\n")
    write("parts/all.txt", "_include nouns.txt\n_include verbs.txt\n")
    write("notes.txt", "Not a dictionary.\n_include is how modules are joined\n")
    master("%preling/utf-8/=\n_include parts/all.txt\n")


@pytest.mark.parametrize("setting", ["folder", "repository", "project"])
@pytest.mark.parametrize("inside", [False, True])
def test_module_is_checked_in_context(modules, setting, inside):
    if setting == "repository":
        git("init")
    elif setting == "project":
        write("prelingc.toml", '[[dictionary]]\nsource = "master.preling"')
    folder, prefix = ("parts", "") if inside else (".", "parts/")
    command = ["check", "--strict", "--format=concise", f"{prefix}nouns.txt", f"{prefix}verbs.txt"]
    assert cli(*command, cwd=folder).stdout == ""
    write("parts/nouns.txt", "maison=hus==mai1\nallée=allé==all1\n")
    (line,) = cli(*command, cwd=folder, status=1).stdout.splitlines()
    assert line.startswith(f"{prefix}verbs.txt:1:11: error[duplicate-word-id]")


def test_shared_module_is_checked_through_every_master(modules):
    git("init")
    write("other/small.txt", "%preling/utf-8/=\n_include ../parts/verbs.txt\n")
    assert "included from other/small.txt:2" in cli("check", "parts/verbs.txt").stdout


def test_file_that_no_master_includes_stands_alone(modules):
    assert "missing-separator" in cli("check", "notes.txt", status=1).stdout
    assert cli("check", "--pre-commit", "notes.txt").stdout == ""


def test_hook_reads_nothing_outside_the_repository(tmp_path):
    write(tmp_path / "secret.txt", "the secret")
    write(tmp_path / "prelingc.toml", "not even this")
    git("init")
    os.symlink(tmp_path / "secret.txt", "link.txt")
    said = cli("check", "--pre-commit", master("_include ../secret.txt\n_include link.txt"), status=1).stdout
    assert said.count("outside-root") == 2 and "the secret" not in said


def test_hook_checks_supplements(example):
    git("init")
    write("paradigmes/noms/al.dat", "nonsense")
    assert "bad-paradigm" in cli("check", "--pre-commit", "paradigmes/noms/al.dat", status=1).stdout


def commit(status, tmp_path):
    git("add", "--all")
    path = os.path.dirname(PRELINGC[0]) + os.pathsep + os.environ["PATH"]
    done = git(
        "commit",
        "-m",
        "change",
        status=status,
        env={"PRE_COMMIT_HOME": str(tmp_path / "store"), "PATH": path},
    )
    return done.stdout + done.stderr


def install_hook():
    git("init")
    run(PRELINGC[0], "-m", "pre_commit", "install")


def test_shipped_hook_with_real_pre_commit(modules, tmp_path):
    tool = copy_project(tmp_path / "tool")
    for step in (["init"], ["add", "--all"], ["commit", "-m", "all"]):
        git(*step, cwd=tool)
    revision = git("rev-parse", "HEAD", cwd=tool).stdout.strip()
    write(
        ".pre-commit-config.yaml",
        f"repos:\n- repo: {tool}\n  rev: {revision}\n  hooks:\n  - id: prelingc-check\n",
    )
    install_hook()
    assert "Passed" in commit(0, tmp_path)
    write("notes.txt", "Still not a dictionary.\n")
    assert "Passed" in commit(0, tmp_path)
    write("parts/nouns.txt", "allée=allé==all1\n")
    assert "duplicate-word-id" in commit(1, tmp_path)
    Path("parts/nouns.txt").unlink()
    assert "missing-include" in commit(1, tmp_path)


def test_configuration_that_init_writes(tmp_path):
    cli("init")
    install_hook()
    assert "Passed" in commit(0, tmp_path)
    os.unlink("modules/verbs.csv")
    assert "missing-include" in commit(1, tmp_path)


def committed():
    git("init")
    git("add", "--all")
    git("commit", "-m", "all")


def hook(*files, status):
    return cli("check", "--pre-commit", *files, status=status).stdout


def test_hook_refuses_an_include_that_git_does_not_track():
    write("m.txt", "a|b")
    master("_include m.txt")
    committed()
    assert "untracked" not in hook("master.preling", status=0)
    git("rm", "--cached", "m.txt")
    assert "untracked-file" in hook(status=1)
    write(".gitignore", "m.txt")
    assert "ignored-file" in hook(status=0)


def test_hook_sees_a_deleted_description(example):
    committed()
    git("rm", str(next(Path().rglob("description.dat"))))
    assert "bad-paradigm" in hook(status=1)


@pytest.mark.parametrize(("include", "good", "bad"), [("l", "a/m.txt", "b/m.txt"), ("l/m.txt", "a", "b")])
def test_hook_sees_a_retargeted_link(include, good, bad):
    write("a/m.txt", "a|b")
    write("b/m.txt", "a|b||NO ID")
    os.symlink(good, "l")
    master(f"%preling/utf-8/{{tab}}\n_include {include}")
    committed()
    os.unlink("l")
    os.symlink(bad, "l")
    git("add", "l")
    assert "invalid-word-id" in hook(status=1)


def test_hook_takes_a_suffix_for_a_file():
    write("-tion.txt", "a|b||NO ID")
    master("_include -tion.txt")
    committed()
    assert "invalid-word-id" in hook("--strict", "-tion.txt", status=1)


def test_folder_of_modules_and_wildcards():
    write("modules/a.txt", "a|b||a1")
    write("modules/b.txt", "c|d||a1")
    master("_include modules/a.txt\n_include modules/b.txt")
    for name in ("modules", "modules/*.txt"):
        assert cli("check", name, status=1).stdout.count("[duplicate-word-id]") == 1
