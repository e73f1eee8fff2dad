"""The state of one run over one source: what it has read, and what it has found."""

import gc
import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from prelingc.diagnostics import Collector, CompileError, Location, Report, failure
from prelingc.driver.cache import Cache, fingerprint
from prelingc.driver.options import Options
from prelingc.options.declaration import Path, Voids
from prelingc.system.inputs import Inputs, canonical

if TYPE_CHECKING:
    from prelingc.ir.work import Mapper, Result, Task
    from prelingc.system.workers import Workers

# Below this, starting workers costs more than they save.
PARALLEL_BYTES = 2 << 20

Value = TypeVar("Value")


class Run:
    def __init__(self, source: Path, options: Options) -> None:
        self.source = canonical(source)
        self.options = options
        self.parsing_options = options.that_void(Voids.PARSING)
        self.inputs = Inputs(options.root)
        home = self.source if os.path.isdir(self.source) else os.path.dirname(self.source)
        self.cache = Cache(home if options.cache else None)
        self.collector = self.new_collector()
        self._cleanup = ExitStack()
        self.compiled: list[str] = []
        #: Each kind of field that the source's reader found no place for, with a count.
        self.left_out: Counter[str] = Counter()
        #: Of each PRELING file.
        self.encodings: dict[str, str] = {}

    def new_collector(self) -> Collector:
        return Collector(self.options.max_per_rule, self.options.disable)

    def report(self) -> Report:
        return replace(self.collector.report(), strict=self.options.strict, inputs=dict(self.inputs.digests))

    def stop_on_faults(self) -> None:
        if not self.report().ok:
            raise CompileError(Report())  # `running` fills it in.

    @contextmanager
    def running(self) -> Iterator[None]:
        """A fatal fault leaves as a CompileError that also has all that was found before it."""
        # Millions of strings and no cycles: the cyclic collector would only walk them again and again.
        was_collecting = gc.isenabled()
        gc.disable()
        try:
            with self._cleanup, self._memory_explained():
                yield
        except CompileError as problem:
            self.collector.merge(problem.report)
            raise CompileError(self.report()) from None
        finally:
            if self.compiled:
                self.cache.prune()
            if was_collecting:
                gc.enable()

    @contextmanager
    def _memory_explained(self) -> Iterator[None]:
        try:
            yield
        except MemoryError:
            raise failure("limit-exceeded", "there is not enough memory", Location(self.source)) from None

    def mapper(self, stage: str, size: int, *, meanwhile: bool = False) -> "Mapper":
        """For work on `size` bytes. If the caller has much to do `meanwhile`, any task is worth a worker."""

        def map_tasks(function: "Callable[[Task], Result]", tasks: "Sequence[Task]", /) -> "Iterator[Result]":
            jobs = min(self.options.jobs, len(tasks))
            is_worth_sharing = len(tasks) > 1 and size >= PARALLEL_BYTES
            if self.options.jobs > 1 and tasks and (meanwhile or is_worth_sharing):
                results = self._workers.map(function, tasks, jobs, size)
            else:
                results = map(function, tasks)
            return self._counted(results, stage, len(tasks))

        return map_tasks

    @cached_property
    def _workers(self) -> "Workers":
        from prelingc.system.workers import Workers

        return Workers(self.source, self._cleanup)

    def _counted(self, results: Iterator[Value], stage: str, total: int) -> Iterator[Value]:
        for done, result in enumerate(results, 1):
            self.progress(stage, done, total)
            yield result

    def progress(self, stage: str, done: int = 0, total: int = 0) -> None:
        if self.options.progress:
            self.options.progress(stage, done, total)

    def recall(self, path: str, key: str, shape: type[Value]) -> Value | None:
        """What the cache has for a file. On a miss, the caller compiles it."""
        found = None if self.options.force else self.cache.recall(path, key, shape)
        if found is None:
            self.compiled.append(path)
            self.cache.prepare()
        return found

    def parse(
        self,
        path: str,
        shape: type[Value],
        parser: Callable[[bytes, str | None], Value],
        encoding: str | None,
    ) -> Value:
        """A file that is parsed alone, through the cache."""
        raw = self.inputs.read(path)
        key = fingerprint(shape.__name__, self.inputs.digests[path], encoding, self.parsing_options)
        return self.recall(path, key, shape) or self.cache.keep(path, key, lambda: parser(raw, encoding))
