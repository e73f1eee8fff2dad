"""One run over one source. It holds what the steps need, and ends them cleanly."""

import gc
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace

from prelingc.diagnostics import Collector, CompileError, Location, Report, failure
from prelingc.driver.cache.slots import Cache
from prelingc.driver.options import Options
from prelingc.driver.reading.loader import Loader
from prelingc.driver.workload import Workload
from prelingc.options.declaration import Path
from prelingc.system.inputs import Inputs, canonical
from prelingc.system.libraries import libraries_explained


class Run:
    def __init__(self, source: Path, options: Options) -> None:
        self.source = canonical(source)
        self.options = options
        self.inputs = Inputs(options.root)
        home = self.source if os.path.isdir(self.source) else os.path.dirname(self.source)
        self.cache = Cache(home if options.cache else None)
        self.collector = self.new_collector()
        self._cleanup = ExitStack()
        self.loader = Loader(self.inputs, self.cache, self.collector, options)
        self.workload = Workload(self.source, options.jobs, options.progress, self._cleanup)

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
            with self._cleanup, self._memory_explained(), libraries_explained(self.source):
                yield
        except CompileError as problem:
            self.collector.merge(problem.report)
            raise CompileError(self.report()) from None
        finally:
            if self.loader.compiled:
                self.cache.prune()
            if was_collecting:
                gc.enable()

    @contextmanager
    def _memory_explained(self) -> Iterator[None]:
        try:
            yield
        except MemoryError:
            raise failure("limit-exceeded", "there is not enough memory", Location(self.source)) from None
