"""The layout of an `.mdx` and an `.mdd`: a header, the sorted keys, and their records in that order."""

import struct
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from zlib_ng import zlib_ng

from prelingc.formats.articles.html import HTML
from prelingc.ir.text.characters import CONTROL

#: The length of a block's first and last key has two bytes.
LONGEST_KEY = 0xFFFF

_KEY_BLOCK_BYTES = 32 << 10
_ZLIB = b"\2\0\0\0"
_LEVEL = 4


def header(element: str, attributes: Mapping[str, str]) -> bytes:
    stated = {
        "GeneratedByEngineVersion": "2.0",
        "RequiredEngineVersion": "2.0",
        "Encrypted": "No",
        **attributes,
    }
    listed = "".join(f'{name}="{_attribute(value)}" ' for name, value in stated.items())
    text = f"<{element} {listed}/>\r\n\0".encode("utf-16-le")
    return len(text).to_bytes(4) + text + zlib_ng.adler32(text).to_bytes(4, "little")


def _attribute(text: str) -> str:
    return HTML.escape(" ".join(CONTROL.sub(" ", text).split()))


def packed(data: bytes, level: int = _LEVEL) -> bytes:
    """A block starts with its method and its checksum, which is also what zlib ends with."""
    compressed = zlib_ng.compress(data, level)
    return _ZLIB + compressed[-4:] + compressed


def runs(offsets: Sequence[int], most_bytes: int) -> Iterator[tuple[int, int]]:
    """The start and end of each block, for items with these offsets and end. None is ever cut."""
    start = 0
    while start < len(offsets) - 1:
        end = max(bisect_right(offsets, offsets[start] + most_bytes) - 1, start + 1)
        yield start, end
        start = end


def key_section(keys: Sequence[bytes], record_offsets: Sequence[int], unit: int) -> list[bytes]:
    """`unit` is how many bytes a code of the keys' encoding has."""
    null = bytes(unit)
    entries = [offset.to_bytes(8) + key + null for offset, key in zip(record_offsets, keys, strict=False)]
    blocks: list[bytes] = []
    summaries: list[bytes] = []
    for start, end in runs(list(accumulate(map(len, entries), initial=0)), _KEY_BLOCK_BYTES):
        blocks.append(packed(data := b"".join(entries[start:end])))
        edges = ((len(key) // unit).to_bytes(2) + key + null for key in (keys[start], keys[end - 1]))
        summaries += (end - start).to_bytes(8), *edges, struct.pack(">2Q", len(blocks[-1]), len(data))
    table = packed(summary := b"".join(summaries))
    sizes = struct.pack(">5Q", len(blocks), len(keys), len(summary), len(table), sum(map(len, blocks)))
    return [sizes, zlib_ng.adler32(sizes).to_bytes(4), table, *blocks]


def record_table(record_count: int, sizes: Sequence[tuple[int, int]]) -> bytes:
    """What precedes the blocks of records, given the size of each when it is packed and when it is not."""
    counts = struct.pack(">4Q", len(sizes), record_count, 16 * len(sizes), sum(size for size, _ in sizes))
    return counts + b"".join(struct.pack(">2Q", *each) for each in sizes)
