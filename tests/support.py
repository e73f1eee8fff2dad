"""What the tests share."""

import os
import shutil
import struct
import subprocess
import sys
from pathlib import Path

import pytest

import prelingc

REPOSITORY = Path(__file__).parent.parent
EXAMPLE = REPOSITORY / "examples/fr_sv"
PRELINGC = [sys.executable, "-m", "prelingc"]
FRESH = prelingc.Options(cache=False)
GIF = "R0lGODlhAQABAAAAACw="
#: One grey pixel, and a tenth of a second of silence.
PNG = bytes.fromhex(
    "89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b55"
    "0000000a49444154789c636800000082008177cd72b60000000049454e44ae426082"
)
WAV = b"RIFF" + struct.pack("<I8sI2H2I2H4sI", 836, b"WAVEfmt ", 16, 1, 1, 8000, 8000, 1, 8, b"data", 800)
WAV += b"\x80" * 800


def missing(what):
    """CI installs everything, so there a skip would hide a fault."""
    (pytest.fail if os.environ.get("PRELINGC_TEST_EVERYTHING") else pytest.skip)(f"{what} is not installed")


def program(name):
    return shutil.which(name) or shutil.which(name, path="/usr/lib/stardict-tools") or missing(name)


def font(family):
    """For a book in a script that Typst's own fonts lack."""
    import typst

    return family if family in typst.Fonts().families() else missing(f"the font {family}")


def posix_only():
    if os.name != "posix":
        pytest.skip("needs a POSIX system")


def shared_data(name):
    """Other people's files, which are not part of the project."""
    path = REPOSITORY.parent / "shared/data" / name
    return path if path.exists() else pytest.skip(f"../shared/data/{name} is absent")


def write(name, content):
    """Text is written as UTF-8, with "|" standing for a tab in PRELING."""
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    if isinstance(content, str):
        is_preling = path.suffix.lower() in (".preling", ".txt")
        content = (content.replace("|", "\t") if is_preling else content).encode()
    path.write_bytes(content)
    return path


def master(content):
    return write("master.preling", content)


def rows(source, **options):
    """Each row without its empty last fields, in the notation of `write`."""
    return ["|".join(row).rstrip("|") for row in prelingc.load(source, prelingc.Options(**options)).rows()]


def places(report):
    return [
        (each.rule, os.path.basename(each.location.path), each.location.line, each.location.column)
        for each in report.diagnostics
    ]


def faults(source, **options):
    return places(prelingc.check(source, prelingc.Options(**options)))


def rules(source, **options):
    return [rule for rule, *_ in faults(source, **options)]


def first_message(source, **options):
    return prelingc.check(source, prelingc.Options(**options)).diagnostics[0].message


def built(source, output, **options):
    prelingc.build(source, output, prelingc.Options(**options))
    return Path(output).read_bytes()


def refusal(function, *arguments, **keywords):
    """The first error, or else warning, of the CompileError that a call must raise."""
    with pytest.raises(prelingc.CompileError) as caught:
        function(*arguments, **keywords)
    return min(caught.value.report.diagnostics, key=lambda each: each.severity != "error")


def run(*command, status=0, env=None, **settings):
    environment = os.environ | (env or {})
    if command[0] in ("sh", "bash", "timeout"):
        posix_only()
    done = subprocess.run(
        list(map(str, command)),
        capture_output=True,
        encoding="utf-8",
        env=environment,
        timeout=600,
        **settings,
    )
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stdout + done.stderr
    return done


def cli(*arguments, **settings):
    return run(*PRELINGC, *arguments, **settings)


def git(*arguments, **settings):
    return run(
        program("git"), "-c", "user.name=test", "-c", "user.email=test@example.org", *arguments, **settings
    )


def copy_project(destination):
    """The repository's own files, as a fresh clone has them."""
    ignored = shutil.ignore_patterns(
        ".git", ".venv", ".tox", "build", "dist", "__pycache__", ".*_cache", ".hypothesis"
    )
    return Path(shutil.copytree(REPOSITORY, destination, ignore=ignored)).absolute()


def cut_small(monkeypatch):
    """A few rows then fill many of the site's ranges and shards, and of dictzip's chunks."""
    monkeypatch.setattr("prelingc.formats.packing.dictzip.CHUNK_BYTES", 4)
    monkeypatch.setattr("prelingc.formats.site.shards._LEAST_BYTES", 30)
    monkeypatch.setattr("prelingc.formats.site.shards._MOST_BYTES", 90)
    monkeypatch.setattr("prelingc.formats.site.sorted_lines._USUAL_RANGE_BYTES", 100)
    monkeypatch.setattr("prelingc.formats.site.sorted_lines._ONE_IN", 2)
    monkeypatch.setattr("prelingc.formats.site.sorted_lines._EDGE_BYTES", 3)
    monkeypatch.setattr("prelingc.formats.stardict.text._BLOCKS_TO_A_POOL", 1)
    monkeypatch.setattr("prelingc.formats.stardict.index._LISTINGS_TO_A_PART", 1)


def large_project(modules=4, rows_each=6000):
    """Large enough to be given to workers."""
    for module in range(modules):
        lines = (
            f"word {module} {row}|mot {row}|{'note ' * 20}|m{module}x{row}|||m0x{row}\n"
            for row in range(rows_each)
        )
        write(f"{module}.txt", "".join(lines))
    return master("::doReverseDic=True\n" + "".join(f"_include {module}.txt\n" for module in range(modules)))
