"""Sorts a table in pieces, so that an edit has only a few of them done again.

Each task sorts the lines that it makes. All those are then cut at the same keys, and what falls between two
keys is a task of the next stage. The keys are drawn by the lines' hashes, so an edit seldom moves one.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import nsmallest
from itertools import chain, compress, pairwise, repeat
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
    #: The keys that a range may start at, each after the hash of its line. The lowest hashes are chosen.
    drawn: list[tuple[int, bytes]]


def packed(lines: Sequence[Line]) -> SortedLines:
    """The lines must be in the order of their keys."""
    drawn = compress(lines, map(lt, map(xxh3_64_intdigest, lines), repeat(2**64 // _ONE_IN)))
    return SortedLines(
        _END.join([*lines, b""]),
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
    text = part.text
    cuts = [0]
    for edge in edges:
        cuts.append(_first_line_from(text, edge, cuts[-1]))
    view = memoryview(text)
    return [view[start:end] for start, end in pairwise([*cuts, len(text)])]


def _first_line_from(text: bytes, edge: bytes, low: int) -> int:
    """Where the first line whose key is not below the edge starts. `low` is where an earlier one does."""
    high = len(text)
    while low < high:
        start = text.rfind(_END, low, (low + high) // 2) + 1 or low
        # A line compares with an edge as its key does, since the NUL after that is below all else.
        if text[start : start + _EDGE_BYTES] < edge:
            low = text.index(_END, start) + 1
        else:
            high = start
    return low


def joined(*columns: Iterable[bytes]) -> Iterator[Line]:
    return map(b"\0".join, zip(*columns, strict=True))


def lines_in(lines: Range) -> list[Line]:
    return b"".join(lines).split(_END)[:-1]


def columns_of(lines: Range, width: int) -> list[list[bytes]]:
    cells = b"".join(lines).replace(_END, b"\0").split(b"\0")[:-1]
    return [cells[field::width] for field in range(width)]
