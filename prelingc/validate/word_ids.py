"""The wordIDs of all blocks, taken together."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import filterfalse
from typing import NamedTuple
from zlib import crc32

# A set takes ten times the memory of its wordIDs, so a huge dictionary's are looked at in shares.
SHARE_ROWS = 1_000_000


class Census(NamedTuple):
    #: Whether any wordID is used twice.
    has_repeats: bool
    #: Of those that were asked for, the ones that no row has.
    missing: set[bytes]


def census(word_ids: Sequence[bytes], asked: Sequence[bytes], shares: int) -> Census:
    """Both come in runs of lines, of which the empty ones do not count."""
    found = list(map(_census_of_share, _shared_out(word_ids, shares), _shared_out(asked, shares)))
    return Census(any(each.has_repeats for each in found), set().union(*(each.missing for each in found)))


def _census_of_share(word_ids: Iterable[bytes], asked: Iterable[bytes]) -> Census:
    known: set[bytes] = set()
    count = 0
    for run in _filled_lines(word_ids):
        known.update(run)
        count += len(run)
    missing = {each for run in _filled_lines(asked) for each in filterfalse(known.__contains__, run)}
    return Census(len(known) < count, missing)


def _shared_out(runs: Sequence[bytes], count: int) -> list[Sequence[bytes]]:
    """Equal lines fall in the same share."""
    if count == 1:
        return [runs]
    shared = []
    for run in _filled_lines(runs):
        parts: list[list[bytes]] = [[] for _ in range(count)]
        for line in run:
            parts[crc32(line) % count].append(line)
        shared.append(list(map(b"\n".join, parts)))
    return [[parts[number] for parts in shared] for number in range(count)]


def _filled_lines(runs: Iterable[bytes]) -> Iterator[list[bytes]]:
    return (list(filter(None, run.split(b"\n"))) for run in runs)
