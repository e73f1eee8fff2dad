"""Sorts a table in pieces, so that an edit has only a few of them done again.

Each task sorts the lines that it makes. All those are then cut at the same keys, and what falls between two
keys is a task of the next stage. The keys are drawn by the lines' hashes, so an edit seldom moves one.
"""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from heapq import nsmallest
from itertools import accumulate, chain, compress, pairwise, repeat
from operator import lt
from pickle import PickleBuffer
from typing import NamedTuple

from xxhash import xxh3_64_intdigest

#: A key and further fields in UTF-8, joined by NUL.
Line = bytes
#: The lines of one range of keys, each followed by `_END`, in a piece from each task that made some.
#: The pieces are not copied, and arrive in a worker as bytes.
Range = list[PickleBuffer]

# UTF-8 never has this byte, whereas an article may have line ends.
_END = b"\xff"
_ONE_IN = 128
_EDGE_BYTES = 100
_USUAL_RANGE_BYTES = 128_000
# Cutting takes a search for each range in each task's lines, so more would make it grow quadratically.
_MOST_RANGES = 64


class SortedLines(NamedTuple):
    text: bytes
    #: An array of where each line starts, and where the last one ends.
    starts: bytes
    #: The keys that a range may start at, each after the hash of its line. The lowest hashes are chosen.
    drawn: list[tuple[int, bytes]]


def packed(lines: Sequence[Line]) -> SortedLines:
    """The lines must be in the order of their keys."""
    starts = array("Q", accumulate([len(line) + 1 for line in lines], initial=0))
    drawn = compress(lines, map(lt, map(xxh3_64_intdigest, lines), repeat(2**64 // _ONE_IN)))
    return SortedLines(
        _END.join([*lines, b""]),
        starts.tobytes(),
        [(xxh3_64_intdigest(line), line[:_EDGE_BYTES].partition(b"\0")[0]) for line in drawn],
    )


def key_ranges(parts: list[SortedLines]) -> list[Range]:
    """All lines with one key are in one range. `parts` is emptied, so that the text goes with the ranges."""
    wanted = min(sum(len(part.text) for part in parts) // _USUAL_RANGE_BYTES, _MOST_RANGES)
    edges = sorted({key for _, key in nsmallest(wanted, chain.from_iterable(part.drawn for part in parts))})
    by_part = [_cut(part, edges) for part in parts]
    parts.clear()
    ranges = ([PickleBuffer(piece) for piece in pieces if piece] for pieces in zip(*by_part, strict=True))
    return list(filter(None, ranges))


def _cut(part: SortedLines, edges: Sequence[bytes]) -> list[memoryview]:
    text, starts = part.text, memoryview(part.starts).cast("Q")

    def line_start(position: int) -> bytes:
        """It compares with an edge as the key does, since the NUL after that is below all else."""
        return text[position : position + _EDGE_BYTES]

    firsts = [0]
    for edge in edges:
        firsts.append(bisect_left(starts, edge, firsts[-1], len(starts) - 1, key=line_start))
    view = memoryview(text)
    return [view[starts[first] : starts[end]] for first, end in pairwise([*firsts, -1])]


def joined(*columns: Iterable[bytes]) -> Iterator[Line]:
    return map(b"\0".join, zip(*columns, strict=True))


def lines_in(lines: Range) -> list[Line]:
    return b"".join(lines).split(_END)[:-1]


def columns_of(lines: Range, width: int) -> list[list[bytes]]:
    cells = b"".join(lines).replace(_END, b"\0").split(b"\0")[:-1]
    return [cells[field::width] for field in range(width)]
