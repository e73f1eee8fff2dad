"""Separate compilation past the front end: the result of each task is kept for the next build."""

import pickle
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from types import SimpleNamespace
from typing import NamedTuple

from xxhash import xxh3_128

from prelingc.driver.cache.compression import compressed, decompressed
from prelingc.driver.cache.slots import Cache, tool_version
from prelingc.driver.workload import PARALLEL_BYTES, Workload
from prelingc.ir.work import Mapper, Result, Task


class CachedWork(NamedTuple):
    workload: Workload
    #: None if nothing is to be kept.
    cache: Cache | None
    #: Whether what was kept is to be done again.
    is_forced: bool
    #: The output, or the source, that the results are kept for.
    subject: str
    #: What the progress line says meanwhile.
    activity: str
    #: Roughly how many bytes all the tasks of a stage work on.
    weight: int
    #: Whether the results are kept compressed.
    is_bulky: bool = False

    def map_cached(
        self,
        stage: str,
        function: Callable[[Task], Result],
        tasks: Sequence[Task],
        shape: type[Result],
        /,
    ) -> Iterator[Result]:
        """A `CachedMapper`."""
        if not (cache := self.cache):
            return self._mapper(self.weight)(function, tasks)
        cache.prepare()
        slots = _Slots(cache, stage, self.subject, self.is_bulky)
        recipe = content_digest((tool_version(), cache.salt, function))
        keyed = [(content_digest((recipe, task)), task) for task in tasks]
        keys = {key for key, _ in keyed}
        kept = slots.tidy(set() if self.is_forced else keys)
        stale = [(key, task) for key, task in keyed if key not in kept]
        map_tasks = self._mapper(self.weight * len(stale) // max(len(tasks), 1))
        fresh = map_tasks(partial(_do_and_keep, function, slots), stale)

        def results(waiting: deque[tuple[str, Task]]) -> Iterator[Result]:
            """Each is read when its turn comes and is not held, since together they may be large."""
            while waiting:
                key, task = waiting.popleft()
                found = None if key in kept else next(fresh)
                if found is None:
                    found = slots.recall(key, shape)
                if found is None:  # The slot was damaged, or another build has dropped it.
                    slots.keep(key, found := function(task))
                yield found
            # The workers end once the mapper sees that nothing is left.
            next(fresh, None)

        return results(deque(keyed))

    def _mapper(self, size: int) -> Mapper:
        return self.workload.mapper(self.activity, size, meanwhile=self.weight >= PARALLEL_BYTES)


class _Slots(NamedTuple):
    cache: Cache
    stage: str
    subject: str
    is_bulky: bool

    def tidy(self, wanted: set[str]) -> set[str]:
        """Drops all but the wanted results, and gives the keys of those that are there."""
        present = set(self.cache.parts(self.stage, self.subject))
        for key in present - wanted:
            self.cache.drop_part(self.stage, self.subject, key)
        return present & wanted

    def recall(self, key: str, shape: type[Result]) -> Result | None:
        import msgspec

        data = self.cache.get(self.stage, self.subject, key, part=key)
        with suppress(msgspec.MsgspecError):
            return msgspec.msgpack.decode(decompressed(data), type=shape) if data else None
        return None

    def keep(self, key: str, result: object) -> bool:
        import msgspec

        data = msgspec.msgpack.encode(result)
        return self.cache.put(
            self.stage, self.subject, key, compressed(data) if self.is_bulky else data, part=key
        )


def _do_and_keep(function: Callable[[Task], Result], slots: _Slots, keyed: tuple[str, Task]) -> Result | None:
    """None if the result is in its slot. Reading it from there is far quicker than having it sent."""
    key, task = keyed
    result = function(task)
    return None if slots.keep(key, result) else result


def content_digest(value: object) -> str:
    """Of all that a worker would be sent for it, so that nothing that it depends on can be forgotten."""
    digest = xxh3_128()
    pickler = pickle.Pickler(SimpleNamespace(write=digest.update), pickle.HIGHEST_PROTOCOL)
    # Otherwise the bytes would also show which equal strings happen to be one object.
    pickler.fast = True
    pickler.dump(value)
    return digest.hexdigest()
