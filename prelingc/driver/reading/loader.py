"""Reads a run's files, parses them through the cache, and reports their faults."""

import os
from collections import Counter
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, TypeVar

from prelingc import limits
from prelingc.diagnostics import Collector, Location, failure
from prelingc.driver.cache.slots import Cache, fingerprint
from prelingc.driver.options import Options
from prelingc.options.declaration import Outdates
from prelingc.system.inputs import Inputs

if TYPE_CHECKING:
    from prelingc.text.spans import Fault

Value = TypeVar("Value")


class Loader:
    def __init__(self, inputs: Inputs, cache: Cache, collector: Collector, options: Options) -> None:
        self.inputs = inputs
        self.cache = cache
        self.collector = collector
        self.parsing_options = options.that_outdate(Outdates.PARSING)
        self._is_forced = options.force
        #: The files that were parsed, as opposed to taken from the cache.
        self.compiled: list[str] = []
        #: Each kind of field that the source's reader found no place for, with a count.
        self.left_out: Counter[str] = Counter()
        #: Of each PRELING file.
        self.encodings: dict[str, str] = {}

    def recall(self, path: str, key: str, shape: type[Value]) -> Value | None:
        """What the cache has for a file. On a miss, the caller compiles it."""
        found = None if self._is_forced else self.cache.recall(path, key, shape)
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

    def read_supplement(self, path: str) -> bytes:
        self.inputs.require(path)
        if os.path.isfile(path) and os.path.getsize(path) > limits.SUPPLEMENT_BYTES:
            message = f"this file is larger than the limit of {limits.spell(limits.SUPPLEMENT_BYTES)}"
            raise failure("limit-exceeded", message, Location(path))
        return self.inputs.read(path)

    def report_faults(self, path: str, encoding: str, faults: "Iterable[Fault]") -> None:
        from prelingc.text.decoding import source_text

        self.collector.extend(faults, source_text(path, self.inputs.read(path), encoding).diagnose)
