"""Cuts the site's data into small scripts, each named after its content.

So a page that is still open, or a host's cache, can never put the data of two builds together.
"""

from array import array
from base64 import b64encode
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress, count
from operator import ne
from typing import NamedTuple

from xxhash import xxh3_64_hexdigest
from zlib_ng import zlib_ng

from prelingc.formats.site.sorted_lines import Line, Range, lines_in

#: The page knows this many characters of each shard's first key. The script tells longer keys apart.
KEY_LENGTH = 24
_LEAST_BYTES, _MOST_BYTES = 48_000, 144_000
_PACKING_LEVEL = 2

#: What the script gets as a list of strings: texts in UTF-8, joined by a byte that UTF-8 never has.
Record = bytes
_BETWEEN_TEXTS = b"\xfe"
_ESCAPES = {b"\\": b"\\\\", b"'": b"\\'", b"\n": b"\\n", b"\r": b"\\r"}

record = _BETWEEN_TEXTS.join


class Shard(NamedTuple):
    name: str
    #: A JavaScript value: the list of its records, or a string that holds them packed.
    data: bytes
    first_key: str

    @property
    def script(self) -> bytes:
        return b'Shards.receive("%s",%s)\n' % (self.name.encode(), self.data)


def records(*columns: Iterable[bytes]) -> list[Record]:
    return list(map(record, zip(*columns, strict=False)))


def table_shards(is_packed: bool, lines: Range) -> list[Shard]:
    return shards_of(sorted(lines_in(lines)), is_packed)


def shards_of(lines: Sequence[Line], is_packed: bool) -> list[Shard]:
    """The lines are sorted, and each is a key and a record. The script works the keys out for itself."""
    return [_shard(lines[start:end], is_packed) for start, end in _runs(lines)]


def _runs(lines: Sequence[Line]) -> Iterator[tuple[int, int]]:
    """Each ends where the lines differ earliest, so that an insertion seldom moves a cut."""
    offsets = array("Q", accumulate(map(len, lines), initial=0))
    start = 0
    while offsets[-1] - offsets[start] > _MOST_BYTES:
        earliest, latest = (
            min(bisect_left(offsets, offsets[start] + size), len(lines) - 1)
            for size in (_LEAST_BYTES, _MOST_BYTES)
        )
        if earliest == start:
            break
        last_kept = lines[earliest - 1]
        differing = next(compress(count(), map(ne, last_kept, lines[latest])), len(last_kept))
        end = bisect_left(lines, last_kept[: differing + 1] + b"\xff", earliest, latest)
        yield start, end
        start = end
    if start < len(lines):
        yield start, len(lines)


def _shard(lines: Sequence[Line], is_packed: bool) -> Shard:
    listed = b"\0".join(lines).split(b"\0")[1::2]
    data = _as_packed(listed) if is_packed else _as_javascript(listed)
    return Shard(xxh3_64_hexdigest(data), data, lines[0].partition(b"\0")[0].decode()[:KEY_LENGTH])


def _as_packed(listed: Sequence[Record]) -> bytes:
    """NUL ends a text, and NUL with a line end a record. No text has NUL or starts with a line end."""
    text = b"\0\n".join(listed).replace(_BETWEEN_TEXTS, b"\0")
    return b'"%s"' % b64encode(zlib_ng.compress(text, _PACKING_LEVEL))


def _as_javascript(listed: Sequence[Record]) -> bytes:
    """A list of lists of strings. All are escaped at once, which is several times quicker than JSON."""
    text = b"\0".join(listed)
    for character, escaped in _ESCAPES.items():
        text = text.replace(character, escaped)
    return b"[['%s']]" % text.replace(_BETWEEN_TEXTS, b"','").replace(b"\0", b"'],['")
