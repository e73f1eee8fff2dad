"""Separate compilation for the writers: the result of each task is kept for the output's next build."""

import pickle
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from types import SimpleNamespace
from typing import NamedTuple

from xxhash import xxh3_128

from prelingc.driver.cache import Cache, tool_version
from prelingc.driver.run import Run
from prelingc.ir.work import Result, Task


class OutputWork(NamedTuple):
    run: Run
    output: str
    #: What the progress line says meanwhile.
    activity: str
    #: Roughly how many bytes all the tasks of a stage work on.
    weight: int

    def map_cached(
        self,
        stage: str,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        shape: type[Result],
        /,
        *,
        known_by: object = None,
        still_holds: Callable[[Result], bool] | None = None,
    ) -> Iterator[Result]:
        """The `CachedMapper` of a `Job`."""
        if not self.run.options.cache:
            return self.run.mapper(self.activity, self.weight)(function, tasks)
        self.run.cache.prepare()
        slots = _Slots(self.run.cache, stage, self.output, tool_version())
        recipe = content_digest(function if known_by is None else known_by)
        keys = [content_digest((recipe, task)) for task in tasks]
        self.run.cache.drop_other_parts(stage, self.output, keys)

        def earlier(key: str) -> Result | None:
            found = None if self.run.options.force else slots.recall(key, shape)
            return None if found is None or (still_holds and not still_holds(found)) else found

        known = deque(map(earlier, keys))
        stale = [(key, task) for key, task, found in zip(keys, tasks, known, strict=True) if found is None]
        map_tasks = self.run.mapper(self.activity, self.weight * len(stale) // max(len(tasks), 1))
        return _with_gaps_filled(known, map_tasks(partial(_do_and_keep, function, slots), stale))


class _Slots(NamedTuple):
    cache: Cache
    stage: str
    output: str
    version: str

    def recall(self, key: str, shape: type[Result]) -> Result | None:
        import msgspec

        data = self.cache.get(self.stage, self.output, self.version + key, part=key)
        with suppress(msgspec.MsgspecError):
            return msgspec.msgpack.decode(data, type=shape) if data else None
        return None

    def keep(self, key: str, result: object) -> None:
        import msgspec

        self.cache.put(self.stage, self.output, self.version + key, msgspec.msgpack.encode(result), part=key)


def _do_and_keep(function: Callable[[Task], Result], slots: _Slots, keyed: tuple[str, Task]) -> Result:
    key, task = keyed
    result = function(task)
    slots.keep(key, result)
    return result


def _with_gaps_filled(known: deque[Result | None], fresh: Iterator[Result]) -> Iterator[Result]:
    """Lets go of each result as it is passed on, since together they may be large."""
    while known:
        found = known.popleft()
        yield next(fresh) if found is None else found
    # The workers end once the mapper sees that nothing is left.
    next(fresh, None)


def content_digest(value: object) -> str:
    """Of all that a worker would be sent for it, so that nothing that it depends on can be forgotten."""
    digest = xxh3_128()
    pickler = pickle.Pickler(SimpleNamespace(write=digest.update), pickle.HIGHEST_PROTOCOL)
    # Otherwise the bytes would also show which equal strings happen to be one object.
    pickler.fast = True
    pickler.dump(value)
    return digest.hexdigest()
