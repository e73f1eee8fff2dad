"""Cuts a sequence where its content says, so that an insertion moves only the cuts next to it."""

from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, compress, count, repeat
from operator import lt, mod

from xxhash import xxh3_64_intdigest


def content_runs(items: Sequence[bytes], usual_bytes: int) -> Iterator[tuple[int, int]]:
    """The start and end of each run. But for one long item, none has over twice the usual size."""
    least = usual_bytes // 2
    offsets = array("Q", accumulate(map(len, items), initial=0))
    # An item's chance of ending a run is in proportion to its size.
    draws = map(mod, map(xxh3_64_intdigest, items), repeat(least))
    ends = [*compress(count(1), map(lt, draws, map(len, items))), len(items)]
    start = 0
    while start < len(items):
        earliest, latest = (
            min(bisect_left(offsets, offsets[start] + size), len(items)) for size in (least, 2 * usual_bytes)
        )
        end = min(ends[bisect_left(ends, earliest)], latest)
        yield start, end
        start = end
