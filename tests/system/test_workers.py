"""Workers, forked as on Linux and spawned as on Windows and macOS."""

import multiprocessing
import os
import threading
from contextlib import ExitStack
from pathlib import Path

import pytest

import prelingc
from prelingc.formats.table import output_format
from prelingc.system import workers
from tests.support import built, large_project, refusal, write

PLENTY = 1 << 40


@pytest.fixture
def started(monkeypatch):
    """The method of each worker that is started."""
    methods, get_context = [], multiprocessing.get_context
    monkeypatch.setattr(
        multiprocessing, "get_context", lambda name: methods.append(name) or get_context(name)
    )
    return methods


@pytest.fixture(params=["fork", "spawn"] if hasattr(os, "fork") else ["spawn"])
def method(request, monkeypatch):
    monkeypatch.setattr(workers, "start_method", lambda: request.param)
    monkeypatch.setattr(workers, "SPAWNED_SHARE_BYTES", 1000)
    return request.param


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_any_number_of_workers_gives_the_same_bytes(method, started):
    source = large_project()
    write("single.txt", b"::doReverseDic=True\n" + b"".join(Path(f"{n}.txt").read_bytes() for n in range(4)))
    for folder, jobs in (("one", 1), ("three", 3)):
        outputs = [f"{folder}/{name}" for name in ("a.ling", "a.dic.dz", "a.ifo")]
        prelingc.build(source, outputs, prelingc.Options(jobs=jobs, cache=False), reverse=f"{folder}/r.ling")
    assert len(started) == 3 if method == "spawn" else len(started) >= 12
    assert contents("one") == contents("three")
    started.clear()
    assert built("single.txt", "single.ling", jobs=2) == contents("one")["a.ling"]
    # Forked workers are started anew for the wordIDs and for writing, and spawned ones are kept.
    assert started == [method] * (5 if method == "fork" else 2)


def test_small_source_spawns_nothing(monkeypatch, started):
    monkeypatch.setattr(workers, "start_method", lambda: "spawn")
    built(large_project(), "a.ifo", jobs=8)
    assert not started


def test_stages_overlap_and_fail_alone(method):
    threads = threading.active_count()
    with ExitStack() as cleanup:
        pool = workers.Workers("source", cleanup)
        first = pool.map(abs, range(0, -7, -1), 2, PLENTY)
        failing = pool.map(output_format, ["a.preling", "a.nothing", "a.bff", "a.bff"], 2, PLENTY)
        pool.map(bytes, [1 << 20] * 5, 2, PLENTY)  # Nobody asks for these.
        assert list(pool.map(len, [b"x" * (1 << 20)] * 5, 2, PLENTY)) == [1 << 20] * 5
        assert refusal(list, failing).rule == "unknown-format"
        assert list(first) == list(range(7))
    assert not multiprocessing.active_children() and threading.active_count() == threads


def test_dead_worker(method):
    with ExitStack() as cleanup:
        results = workers.Workers("source", cleanup).map(os._exit, [1, 1], 2, PLENTY)
        assert refusal(list, results).rule == "worker-died"
