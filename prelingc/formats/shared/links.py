"""Links between entries: the one way in which an article depends on other rows than its own."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from itertools import compress, repeat
from operator import attrgetter, itemgetter
from typing import Generic, NamedTuple

from xxhash import xxh3_128_digest, xxh3_128_hexdigest

from prelingc.formats.shared.job import Job, Reliance
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.work import Result, Task

# It is its own target, so that it passes through the lookup of a whole column.
_CELL_EDGE = b"\n"


class Targets:
    """For each wordID, what a link to its entry is made from. No target is empty, or has a line end."""

    def __init__(self, dictionary: Dictionary, texts: Iterable[bytes]) -> None:
        """`texts` has the targets of each block, one a line."""
        self._blocks = [
            _identified(block.word_ids, lines) for block, lines in zip(dictionary.blocks, texts, strict=True)
        ]

    @cached_property
    def by_word_id(self) -> dict[bytes, bytes]:
        """Made where it is used: a table is slow to send to a worker, and an edit may not need it."""
        targets = {_CELL_EDGE: _CELL_EDGE}
        for word_ids, lines in self._blocks:
            targets.update(zip(word_ids.split(b"\n"), lines.split(b"\n"), strict=True))
        targets.pop(b"", None)
        return targets

    def digest(self) -> str:
        """It is blind to where the blocks end, and to the rows that no link can lead to."""
        columns = (b"\n".join(filter(None, column)) for column in zip(*self._blocks, strict=True))
        return xxh3_128_hexdigest(b"".join(map(xxh3_128_digest, columns)))


def _identified(word_ids: bytes, lines: bytes) -> tuple[bytes, bytes]:
    """Both columns without the rows that have no wordID."""
    if b"\n\n" not in b"\n%s\n" % word_ids:
        return word_ids, lines
    cells = word_ids.split(b"\n")
    return b"\n".join(filter(None, cells)), b"\n".join(compress(lines.split(b"\n"), cells))


def headword_targets(dictionary: Dictionary) -> Targets:
    return Targets(dictionary, (block.headwords for block in dictionary.blocks))


class Links:
    """Resolves wordIDs for one task, and notes which it was asked for. What leads nowhere is left out."""

    def __init__(self, targets: Targets) -> None:
        self._targets = targets
        self.asked: set[bytes] = set()

    def for_word_id(self, word_id: str) -> str:
        self.asked.add(word_id.encode())
        return self._targets.by_word_id.get(word_id.encode(), b"").decode()

    def for_column(self, cells: Sequence[bytes], joint: bytes) -> list[bytes]:
        """For each cell, the targets of its wordIDs with `joint` between them."""
        distinct = list(dict.fromkeys(cells))
        word_ids = _word_ids_in(distinct)
        self.asked.update(word_ids)
        lists = _joined_by_cell(map(self._targets.by_word_id.get, word_ids), joint)
        return list(map(dict(zip(distinct, lists, strict=True)).__getitem__, cells))


def _word_ids_in(cells: Sequence[bytes]) -> list[bytes]:
    """Those of all cells in one list, with `_CELL_EDGE` before, between and after the cells."""
    column = (b";%s;" % _CELL_EDGE).join([b"", *cells, b""])
    word_ids = column.split(b";")
    return [each.strip(b" ") for each in word_ids] if b" " in column else word_ids


def _joined_by_cell(targets: Iterable[bytes | None], joint: bytes) -> Iterator[bytes]:
    """One join serves the whole column. It also joins the cells' edges, and those joints are cut off."""
    lists = joint.join(filter(None, targets)).split(_CELL_EDGE)[1:-1]
    return map(itemgetter(slice(len(joint), -len(joint))), lists)


class _Linked(NamedTuple, Generic[Result]):
    result: Result
    #: Those that the task asked for, joined by NUL, and a digest of what they led to.
    word_ids: bytes
    digest: bytes


def map_linked(
    job: Job,
    stage: str,
    function: Callable[[Links, Task], Result],
    targets: Targets,
    tasks: Sequence[Task],
    shape: type[Result],
) -> Iterator[Result]:
    """Like `Job.map_cached`. A task is also done again when one of its own links leads elsewhere."""

    def still_holds(earlier: _Linked[Result]) -> bool:
        return _digest(targets, earlier.word_ids.split(b"\0")) == earlier.digest

    work = partial(_noting_links, function, targets)
    linked_shape = _Linked[shape]  # type: ignore[valid-type]
    results = job.map_cached(
        stage, work, tasks, linked_shape, Reliance(function, targets.digest(), still_holds)
    )
    return map(attrgetter("result"), results)


def _noting_links(function: Callable[[Links, Task], Result], targets: Targets, task: Task) -> _Linked[Result]:
    links = Links(targets)
    result = function(links, task)
    word_ids = list(links.asked) or [b""]
    return _Linked(result, b"\0".join(word_ids), _digest(targets, word_ids))


def _digest(targets: Targets, word_ids: list[bytes]) -> bytes:
    return xxh3_128_digest(b"\n".join(map(targets.by_word_id.get, word_ids, repeat(b""))))
