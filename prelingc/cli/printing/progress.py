"""A progress bar, for work that turns out to be long."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import TYPE_CHECKING

from prelingc.cli.printing.terminal import printable
from prelingc.driver.options import Options

if TYPE_CHECKING:
    from rich.progress import Progress

_FIRST_SECONDS, _NEXT_SECONDS = 0.4, 0.1


@contextmanager
def with_progress(options: Options) -> Iterator[Options]:
    if not sys.stderr.isatty():
        yield options
        return
    bar = _Bar()
    try:
        yield replace(options, progress=bar.update)
    finally:
        bar.close()


class _Bar:
    def __init__(self) -> None:
        self._due = time.monotonic() + _FIRST_SECONDS
        self._stage = ""
        self._display: Progress | None = None

    def update(self, stage: str, done: int, total: int) -> None:
        if time.monotonic() < self._due and not (self._display and stage != self._stage):
            return
        display = self._display = self._display or _start()
        task = display.tasks[0]
        task.total = total or None
        display.update(task.id, description=printable(stage), completed=done, refresh=True)
        self._stage, self._due = stage, time.monotonic() + _NEXT_SECONDS

    def close(self) -> None:
        if self._display:
            self._display.stop()


def _start() -> "Progress":
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn()
    # No refreshing thread: workers could then not be forked.
    display = Progress(
        *columns,
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    display.add_task("")
    display.start()
    return display
