"""The wordIDs of all blocks, taken together."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from prelingc.ir.work import CachedMapper

# A set takes ten times the memory of its wordIDs, so a huge dictionary's are looked at in shares.
SHARE_ROWS = 1_000_000


class Census(NamedTuple):
    #: Whether any wordID is used twice.
    has_repeats: bool
    #: Of those that were asked for, the ones that no row has.
    missing: set[bytes]


def census(
    word_ids: Sequence[bytes], asked: Sequence[bytes], shares: int, map_cached: CachedMapper
) -> Census:
    """Both come in runs of lines, of which the empty ones do not count."""
    bounds = _bounds(word_ids, shares)
    known = _shared_out(word_ids, bounds)
    # This is the slow part. Joined, the wordIDs stay the same through most edits, however the blocks are cut.
    repeating = map_cached("repeats", _has_repeats, list(map(_joined, known)), bool)
    missing = set[bytes]().union(*map(_missing, known, _shared_out(asked, bounds)))
    return Census(any(list(repeating)), missing)


def _has_repeats(lines: bytes) -> bool:
    word_ids = lines.split(b"\n")
    return len(set(word_ids)) < len(word_ids)


def _missing(word_ids: Iterable[bytes], asked: Iterable[bytes]) -> set[bytes]:
    missing = set(chain.from_iterable(_filled_lines(asked)))
    for run in word_ids if missing else ():
        missing.difference_update(run.split(b"\n"))
    return missing


def _joined(runs: Iterable[bytes]) -> bytes:
    """Without the empty lines."""
    filled = (
        b"\n".join(filter(None, run.split(b"\n"))) if b"\n\n" in run else run.strip(b"\n") for run in runs
    )
    return b"\n".join(filter(None, filled))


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
