"""Sorts a table in pieces, so that an edit has only a few of them done again.

Each task sorts the lines that it makes. All those are then cut at the same keys, and what falls between two
keys is a task of the next stage. The keys are drawn by the lines' hashes, so an edit seldom moves one.
"""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress, pairwise, repeat
from operator import lt
from typing import NamedTuple

from xxhash import xxh3_64_intdigest

#: A key and further fields in UTF-8, joined by NUL.
Line = bytes
#: The lines of one range of keys, each followed by `_END`. They are in the order of the tasks that made them.
Range = bytes

# UTF-8 never has this byte, whereas an article may have line ends.
_END = b"\xff"
_ONE_IN = 128
_USUAL_RANGE_BYTES = 128_000
# Cutting takes a search for each range in each task's lines, so more would make it grow quadratically.
_MOST_RANGES = 64


class SortedLines(NamedTuple):
    text: bytes
    #: An array of how many bytes the lines before each one have, and all of them.
    sizes: bytes
    #: The keys that a range may start at, each after the hash of its line. The lowest hashes are chosen.
    drawn: list[tuple[int, bytes]]


def packed(lines: Sequence[Line]) -> SortedLines:
    """The lines must be in the order of their keys."""
    sizes = array("Q", accumulate(map(len, lines), initial=0))
    drawn = compress(lines, map(lt, map(xxh3_64_intdigest, lines), repeat(2**64 // _ONE_IN)))
    return SortedLines(
        _END.join([*lines, b""]),
        sizes.tobytes(),
        [(xxh3_64_intdigest(line), line[: line.index(0)]) for line in drawn],
    )


def key_ranges(parts: list[SortedLines]) -> list[Range]:
    """All lines with one key are in one range. `parts` is emptied, so that the text is not held twice."""
    wanted = min(sum(len(part.text) for part in parts) // _USUAL_RANGE_BYTES, _MOST_RANGES)
    drawn = sorted(each for part in parts for each in part.drawn)
    edges = sorted({key for _, key in drawn[:wanted]})
    ranges: list[list[bytes]] = [[] for _ in range(len(edges) + 1)]
    while parts:
        for pieces, piece in zip(ranges, _cut(parts.pop(0), edges), strict=True):
            pieces.append(piece)
    return list(filter(None, (b"".join(ranges.pop(0)) for _ in range(len(ranges)))))


def _cut(part: SortedLines, edges: Sequence[bytes]) -> Iterator[bytes]:
    text, sizes = part.text, memoryview(part.sizes).cast("Q")

    def key_of(number: int) -> bytes:
        start = sizes[number] + number
        return text[start : text.index(0, start)]

    numbers = range(len(sizes) - 1)
    firsts = [0]
    for edge in edges:
        firsts.append(bisect_left(numbers, edge, firsts[-1], key=key_of))
    return (text[sizes[start] + start : sizes[end] + end] for start, end in pairwise([*firsts, len(numbers)]))


def joined(*columns: Iterable[bytes]) -> Iterator[Line]:
    return map(b"\0".join, zip(*columns, strict=True))


def lines_in(lines: Range) -> list[Line]:
    return lines.split(_END)[:-1]


def columns_of(lines: Range, width: int) -> list[list[bytes]]:
    cells = lines.replace(_END, b"\0").split(b"\0")[:-1]
    return [cells[field::width] for field in range(width)]
