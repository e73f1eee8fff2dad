"""The wordIDs of all blocks, taken together."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import filterfalse, pairwise
from typing import NamedTuple

# A set takes ten times the memory of its wordIDs, so a huge dictionary's are looked at in shares.
SHARE_ROWS = 1_000_000


class Census(NamedTuple):
    #: Whether any wordID is used twice.
    has_repeats: bool
    #: Of those that were asked for, the ones that no row has.
    missing: set[bytes]


def census(word_ids: Sequence[bytes], asked: Sequence[bytes], shares: int) -> Census:
    """Both come in runs of lines, of which the empty ones do not count."""
    bounds = _bounds(word_ids, shares)
    found = list(map(_census_of_share, _shared_out(word_ids, bounds), _shared_out(asked, bounds)))
    return Census(any(each.has_repeats for each in found), set().union(*(each.missing for each in found)))


def _census_of_share(word_ids: Iterable[bytes], asked: Iterable[bytes]) -> Census:
    known: set[bytes] = set()
    count = 0
    for run in _filled_lines(word_ids):
        known.update(run)
        count += len(run)
    missing = {each for run in _filled_lines(asked) for each in filterfalse(known.__contains__, run)}
    return Census(len(known) < count, missing)


def _bounds(runs: Sequence[bytes], shares: int) -> list[bytes]:
    """The wordIDs at which the later shares start, judged by the first of each run."""
    sample = sorted(filter(None, (run.lstrip(b"\n").partition(b"\n")[0] for run in runs)))
    return [sample[len(sample) * number // shares] for number in range(1, shares)] if sample else []


def _shared_out(runs: Sequence[bytes], bounds: list[bytes]) -> list[Sequence[bytes]]:
    if not bounds:
        return [runs]
    shares: list[list[bytes]] = [[] for _ in range(len(bounds) + 1)]
    for lines in map(sorted, _filled_lines(runs)):
        cuts = [0, *(bisect_left(lines, bound) for bound in bounds), len(lines)]
        for share, (start, end) in zip(shares, pairwise(cuts), strict=True):
            share.append(b"\n".join(lines[start:end]))
    return list(shares)


def _filled_lines(runs: Iterable[bytes]) -> Iterator[list[bytes]]:
    return (list(filter(None, run.split(b"\n"))) for run in runs)
