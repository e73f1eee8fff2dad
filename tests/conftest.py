import os
import shutil
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from benchmarks import freedict
from tests.support import EXAMPLE, missing

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

_SKIPPED_KEY = "prelingc/skipped"


def pytest_addoption(parser):
    parser.addoption("--only-skipped", action="store_true", help="Run the tests that the last run skipped.")


def pytest_terminal_summary(terminalreporter, config):
    if hasattr(config, "cache") and not hasattr(config, "workerinput"):
        config.cache.set(_SKIPPED_KEY, [each.nodeid for each in terminalreporter.stats.get("skipped", [])])


def pytest_collection_modifyitems(config, items):
    if config.getoption("--only-skipped"):
        skipped = set(config.cache.get(_SKIPPED_KEY, []))
        # A whole file can be skipped too.
        items[:] = [each for each in items if skipped & {each.nodeid, each.nodeid.partition("::")[0]}]


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    (tmp_path / "work").mkdir()
    monkeypatch.chdir(tmp_path / "work")
    for name in ("SOURCE_DATE_EPOCH", "NO_COLOR", "MAKEFLAGS", "MAKELEVEL", "GIT_DIR", "GIT_INDEX_FILE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture(autouse=os.name == "nt")
def _skip_without_links(monkeypatch):
    """Windows lets few users make links, and Wine only says that it has made one."""
    make_link = os.symlink

    def symlink(target, link, *others, **named):
        with suppress(OSError):
            make_link(target, link, *others, **named)
        if not os.path.islink(link):
            pytest.skip("symbolic links cannot be made here")

    monkeypatch.setattr(os, "symlink", symlink)


@pytest.fixture
def example():
    """The example project, copied into the current folder."""
    shutil.copytree(
        EXAMPLE, ".", dirs_exist_ok=True, ignore=shutil.ignore_patterns("build", ".prelingc_cache")
    )
    return Path("master.preling")


@pytest.fixture(scope="session")
def fra_swe(tmp_path_factory):
    """A real dictionary of 18,001 entries."""
    if not freedict.index_of("fra-swe").exists():
        missing("dict-freedict-fra-swe")
    folder = tmp_path_factory.mktemp("fra-swe")
    freedict.make_project("fra-swe", folder)
    return folder / "master.preling"
