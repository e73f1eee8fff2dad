"""Shares a run's tasks among processes where that pays, and says how far they are."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from functools import cached_property
from typing import TYPE_CHECKING

from prelingc.driver.options import Progress

if TYPE_CHECKING:
    from prelingc.ir.work import Mapper, Result, Task
    from prelingc.system.workers import Workers

# Below this, starting workers costs more than they save.
PARALLEL_BYTES = 2 << 20


class Workload:
    def __init__(self, source: str, jobs: int, listener: Progress | None, cleanup: ExitStack) -> None:
        """The workers end with `cleanup`, and a fault of theirs is reported at `source`."""
        self.jobs = jobs
        self._source = source
        self._listener = listener
        self._cleanup = cleanup

    def mapper(self, stage: str, size: int, *, meanwhile: bool = False) -> "Mapper":
        """For work on `size` bytes. If the caller has much to do `meanwhile`, any task is worth a worker."""

        def map_tasks(function: "Callable[[Task], Result]", tasks: "Sequence[Task]", /) -> "Iterator[Result]":
            jobs = min(self.jobs, len(tasks))
            is_worth_sharing = len(tasks) > 1 and size >= PARALLEL_BYTES
            if self.jobs > 1 and tasks and (meanwhile or is_worth_sharing):
                results = self._workers.map(function, tasks, jobs, size)
            else:
                results = map(function, tasks)
            return self._counted(results, stage, len(tasks))

        return map_tasks

    @cached_property
    def _workers(self) -> "Workers":
        from prelingc.system.workers import Workers

        return Workers(self._source, self._cleanup)

    def _counted(self, results: "Iterator[Result]", stage: str, total: int) -> "Iterator[Result]":
        for done, result in enumerate(results, 1):
            self.progress(stage, done, total)
            yield result

    def progress(self, stage: str, done: int = 0, total: int = 0) -> None:
        if self._listener:
            self._listener(stage, done, total)
