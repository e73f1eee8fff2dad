"""The package as users install it, and the commands that the docs show them."""

import os
import re
import shlex
import shutil
import sys
from pathlib import Path

import pytest

import prelingc
from tests.support import EXAMPLE, REPOSITORY, copy_project, git, program, run

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").glob("*.md"))]
WITH_PRELINGC = {"PATH": os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", (REPOSITORY / page).read_text("utf-8"), re.M | re.S)


def run_sessions(page, folder):
    """Runs the "$" lines of a page's console blocks in one shell. The other lines must be what they print.

    A block that follows "`name`:" is what the reader types at the end of that file.
    """
    script, steps = "", []
    pattern = r"(?:`([\w./]+)`:\n\n)?^```(\w+)\n(.*?)^```"
    for name, language, text in re.findall(pattern, (REPOSITORY / page).read_text("utf-8"), re.M | re.S):
        if language == "console":
            found = re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.M)
            script += "".join(f'{command}\necho "@@$?"\n' for command, _ in found)
            steps += found
        elif name:
            script += f"printf %s {shlex.quote(text)} >> {name}\n"
    printed = run("bash", "-c", "exec 2>&1\n" + script, cwd=folder, env=WITH_PRELINGC).stdout
    results = re.findall(r"(.*?)@@(\d+)\n", printed, re.S)
    assert steps
    for (command, shown), (said, status) in zip(steps, results, strict=True):
        assert said == shown or not shown, command
        assert status == ("1" if "error[" in shown else "0"), command + said


def test_readme_in_a_fresh_clone(monkeypatch):
    """All of it but `make test`, which is running this."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    clone = copy_project("clone")
    (commands,) = blocks("README.md", "sh")
    assert "make test" in commands
    script = "".join(line for line in commands.splitlines(True) if "make test" not in line)
    run("bash", "-ec", script, cwd=clone, env={"PYTHON": sys.executable})
    assert len(prelingc.load(clone / "examples/fr_sv/build/fr_sv.ling")) == 100
    run_sessions("README.md", clone)


def test_tutorial():
    program("git")
    run_sessions("docs/tutorial.md", ".")


@pytest.mark.parametrize("page", ["inflections", "examples"])
def test_walk_through_the_swedish_example(page):
    run_sessions(f"docs/{page}.md", shutil.copytree(REPOSITORY / "examples/sv_en", "sv_en"))


def test_api_page(example):
    code = "".join(blocks("docs/api.md", "python"))
    assert run(sys.executable, "-c", code).stdout == "".join(blocks("docs/api.md", "text"))
    page = (REPOSITORY / "docs/api.md").read_text("utf-8")
    assert all(f"`{name}" in page and getattr(prelingc, name) for name in prelingc.__all__)


def prose(page):
    return re.sub("```.*?```", "", page.read_text("utf-8"), flags=re.S)


def links(page):
    """A link in backticks is an example of Markdown."""
    return re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", re.sub("`[^`]*`", "", prose(page)))


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_in_the_docs_lead_somewhere(page):
    for name, anchor in links(page):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"
    assert page == PAGES[0] or f"(docs/{page.name})" in PAGES[0].read_text("utf-8")


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_installed_package_builds_the_example(origin, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    source = copy_project("source")
    if origin == "wheel":
        run(sys.executable, "-m", "build", "--outdir", "dist", source)
        (requirement,) = Path("dist").glob("*.whl")
    else:
        for step in (["init"], ["add", "--all"], ["commit", "-m", "all"]):
            git(*step, cwd=source)
        requirement = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "venv", "venv")
    run("venv/bin/python", "-m", "pip", "install", "--no-compile", requirement)
    shutil.move(source / "examples", "examples")
    shutil.rmtree(source)
    installed = Path("venv/bin/prelingc").absolute()
    assert run(installed, "build", cwd=f"examples/{EXAMPLE.name}").stdout.count("wrote") == 5
    for arguments in (["check", "examples/bff/sv_en.bff"], ["init", "new"], ["explain"]):
        run(installed, *arguments)
