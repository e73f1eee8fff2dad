"""Cuts the site's data into small scripts, each named after its content.

So a page that is still open, or a host's cache, can never put the data of two builds together.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import msgspec
from xxhash import xxh3_64_hexdigest

from prelingc.formats.shared.cutting import content_runs

#: A table is sorted by this many characters of each key. The script tells longer keys apart.
KEY_LENGTH = 24
_USUAL_BYTES = 64_000

#: A key, NUL, and a record in JSON. It holds no line end.
Line = bytes
record = msgspec.json.Encoder().encode


class Shard(NamedTuple):
    name: str
    script: bytes
    first_key: str


#: By their names in the script.
Tables = dict[str, list[Shard]]


def line(key: str, encoded_record: bytes) -> Line:
    return b"%s\0%s" % (key[:KEY_LENGTH].encode(), encoded_record)


def table_shards(lines: Iterable[Line]) -> list[Shard]:
    return list(list_shards(sorted(lines)))


def list_shards(lines: Sequence[Line]) -> Iterator[Shard]:
    """The keys are left out, since the script can work them out from the records."""
    for start, end in content_runs(lines, _USUAL_BYTES):
        records = b",".join(dict.fromkeys([each.rpartition(b"\0")[2] for each in lines[start:end]]))
        name = xxh3_64_hexdigest(records)
        script = b'Dictionary.receive("%s",[%s])\n' % (name.encode(), records)
        yield Shard(name, script, lines[start].rpartition(b"\0")[0].decode())
