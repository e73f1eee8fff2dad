"""Runs whole commands and measures them."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple


class Case(NamedTuple):
    name: str
    folder: Path
    command: Sequence[str]
    #: Run before each measurement, and not timed.
    prepare: Callable[[], object] = lambda: None
    status: int = 0


class Measurement(NamedTuple):
    seconds: float
    processor_seconds: float
    #: Of the largest process.
    megabytes: float


def measure(case: Case) -> Measurement:
    case.prepare()
    # Compiled modules are kept, as they are in an installed package.
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            case.command, cwd=case.folder, env=environment, stdout=output, stderr=output
        )
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        printed = output.read(4000).decode(errors="replace")
    if process.returncode != case.status or "Traceback" in printed:
        sys.exit(f"{case.name}: exit status {process.returncode}\n{printed}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Measurement(seconds, usage.ru_utime + usage.ru_stime, peak / 1e6)


def measure_all(cases: Sequence[Case], rounds: int) -> list[Measurement]:
    """Medians. The cases take turns, so that a slow spell of the machine falls on all of them."""
    samples = [[measure(case) for case in cases] for _ in range(rounds)]
    return [
        Measurement(*map(statistics.median, zip(*runs, strict=True))) for runs in zip(*samples, strict=True)
    ]


def measure_watch(command: Sequence[str], folder: Path, save: Callable[[], object], rounds: int) -> float:
    """The median time from a save until the command says that it is watching again."""
    seconds = []
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        finished = (line for line in process.stderr or () if b"watching for changes" in line)
        next(finished)
        for _ in range(rounds):
            time.sleep(1)
            start = time.perf_counter()
            save()
            next(finished)
            seconds.append(time.perf_counter() - start)
        process.terminate()
    return statistics.median(seconds)
