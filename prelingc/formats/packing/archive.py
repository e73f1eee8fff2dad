"""A zip archive of members that were packed beforehand, as by workers. `zipfile` packs each one itself."""

import struct
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from zlib_ng import zlib_ng

#: Of the archive, and of each member unpacked.
MOST_BYTES = 0xFFFF_FFFE
_MOST_IN_SHORT_END = 0xFFFF
_STORED, _DEFLATED = 0, 8
_LEVEL = 3
_VERSION, _ZIP64_VERSION, _UNIX = 20, 45, 3 << 8
_FIRST_DAY = 0b1_00001  # 1 January 1980, the earliest that the format can state.
_ORDINARY_FILE = 0o100644 << 16


class Member(NamedTuple):
    method: int
    checksum: int
    size: int
    packed: bytes


def deflated(data: bytes | bytearray) -> Member:
    packed = zlib_ng.compress(data, _LEVEL, -zlib_ng.MAX_WBITS)
    return Member(_DEFLATED, zlib_ng.crc32(data), len(data), packed)


def stored(data: bytes) -> Member:
    return Member(_STORED, zlib_ng.crc32(data), len(data), data)


def archive(members: Iterable[tuple[str, Member]], too_large: Callable[[str], Exception]) -> Iterator[bytes]:
    """Names are in ASCII. Only one member is held at a time."""
    directory, offset = [], 0
    for name, (method, checksum, size, packed) in members:
        if max(size, offset + len(packed)) > MOST_BYTES:
            raise too_large("the archive would be larger than 4 GB")
        fields = struct.pack(
            "<5H3I2H", _VERSION, 0, method, 0, _FIRST_DAY, checksum, len(packed), size, len(name), 0
        )
        place = struct.pack("<3H2I", 0, 0, 0, _ORDINARY_FILE, offset)
        directory.append(b"PK\1\2" + struct.pack("<H", _UNIX | _VERSION) + fields + place + name.encode())
        yield (header := b"PK\3\4" + fields + name.encode())
        yield packed
        offset += len(header) + len(packed)
    if offset > MOST_BYTES:
        raise too_large("the archive would be larger than 4 GB")
    yield (listing := b"".join(directory))
    yield _end(len(directory), len(listing), offset)


def _end(count: int, size: int, offset: int) -> bytes:
    stated = min(count, _MOST_IN_SHORT_END)
    end = b"PK\5\6" + struct.pack("<4H2IH", 0, 0, stated, stated, size, offset, 0)
    if count < _MOST_IN_SHORT_END:
        return end
    fields = struct.pack("<2H2I4Q", _ZIP64_VERSION, _ZIP64_VERSION, 0, 0, count, count, size, offset)
    locator = b"PK\6\7" + struct.pack("<IQI", 0, offset + size, 1)
    return b"PK\6\6" + struct.pack("<Q", len(fields)) + fields + locator + end
