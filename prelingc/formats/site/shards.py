"""Cuts the site's data into small scripts, each named after its content.

So a page that is still open, or a host's cache, can never put the data of two builds together.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import msgspec
from xxhash import xxh3_64_hexdigest

from prelingc.formats.shared.cutting import content_runs
from prelingc.formats.site.sorted_lines import Line, Range, lines_in

#: A table is sorted by this many characters of each key. The script tells longer keys apart.
KEY_LENGTH = 24
_USUAL_BYTES = 64_000

record = msgspec.json.Encoder().encode


class Shard(NamedTuple):
    name: str
    script: bytes
    first_key: str


def table_keys(keys: Iterable[str]) -> list[bytes]:
    return [key[:KEY_LENGTH].encode() for key in keys]


def table_shards(lines: Range) -> list[Shard]:
    return shards_of(sorted(lines_in(lines)))


def shards_of(lines: Sequence[Line]) -> list[Shard]:
    """A line is a key and a record. The keys are left out, since the script can work them out."""
    return [_shard(lines[start:end]) for start, end in content_runs(lines, _USUAL_BYTES)]


def _shard(lines: Sequence[Line]) -> Shard:
    cells = b"\0".join(lines).split(b"\0")
    records = b",".join(dict.fromkeys(cells[1::2]))
    name = xxh3_64_hexdigest(records)
    return Shard(name, b'Dictionary.receive("%s",[%s])\n' % (name.encode(), records), cells[0].decode())
