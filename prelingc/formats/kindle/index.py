"""The INDX records: the sorted labels, after one record that tells where each run of them ends."""

import struct
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from itertools import accumulate

from prelingc.formats.kindle.alphabet import Alphabet, spelled

_HEADER_BYTES = 192
_RECORD_BYTES = 64_000
_NAME = b"default"
# Each label has two values, which one byte announces: where its text starts, and how long that is.
_TAGS = b"TAGX" + struct.pack(">2I", 24, 1) + bytes([1, 1, 1, 0, 2, 1, 2, 0, 0, 0, 0, 1])
_HAS_BOTH = 3
_BY_TABLE = 65002
_NONE = 0xFFFFFFFF


class TooManyLabels(Exception):
    """The first record has no room to list all the others."""


def pointer(start: int, length: int) -> bytes:
    """What follows a label."""
    return b"%c%s%s" % (_HAS_BOTH, _number(start), _number(length))


def _number(value: int) -> bytes:
    """Seven bits a byte, with the eighth set in the last. The text is never longer than four can say."""
    spread = value & 0x7F | (value & 0x3F80) << 1 | (value & 0x1FC000) << 2 | (value & 0xFE00000) << 3
    return (spread | 0x80).to_bytes(4).lstrip(b"\0")


class Index:
    def __init__(self, labels: Iterable[str]) -> None:
        # Labels that weigh the same keep this order.
        exact = sorted(labels)
        lines = spelled("\n".join(exact))
        self._alphabet = Alphabet(lines)
        order = sorted(range(len(exact)), key=self._alphabet.sort_keys(lines).__getitem__)
        #: In the device's order.
        self.labels = list(map(exact.__getitem__, order))

    def records(self, pointers: Iterable[bytes], language: int) -> list[bytes]:
        """There is a `pointer` for each of the labels."""
        codes = self._alphabet.encoded(spelled("\n".join(self.labels))) if self.labels else []
        entries = [b"%c%s%s" % (len(code), code, each) for code, each in zip(codes, pointers, strict=True)]
        sizes = list(accumulate((len(entry) + 2 for entry in entries), initial=0))
        records, last_labels, end = [], [], 0
        while (start := end) < len(entries):
            end = bisect_right(sizes, sizes[start] + _RECORD_BYTES - _HEADER_BYTES - 8) - 1
            records.append(_run_record(entries[start:end]))
            last_labels.append(b"%c%s%s" % (len(codes[end - 1]), codes[end - 1], (end - start).to_bytes(2)))
        return [_first_record(last_labels, len(entries), self._alphabet, language), *records]


def _listed(entries: Sequence[bytes], start: int) -> tuple[bytes, int]:
    """The entries and then their offsets in a record that has them from `start`; and where those are."""
    *offsets, end = accumulate(map(len, entries), initial=start)
    data = b"".join(entries) + bytes(-end % 4)
    table = struct.pack(f">4s{len(offsets)}H", b"IDXT", *offsets)
    return data + _aligned(table), start + len(data)


def _aligned(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def _run_record(entries: Sequence[bytes]) -> bytes:
    body, offsets_at = _listed(entries, _HEADER_BYTES)
    header = struct.pack(">4s8I", b"INDX", _HEADER_BYTES, 0, 1, 0, offsets_at, len(entries), _NONE, _NONE)
    return header.ljust(_HEADER_BYTES, b"\0") + body


def _first_record(last_labels: Sequence[bytes], total: int, alphabet: Alphabet, language: int) -> bytes:
    tags_at = _HEADER_BYTES + len(_NAME)
    weights, characters = map(_aligned, alphabet.tables())
    if (
        tags_at + len(_TAGS + weights + characters) + sum(len(each) + 2 for each in last_labels)
        > _RECORD_BYTES
    ):
        raise TooManyLabels
    body, offsets_at = _listed(last_labels, tags_at + len(_TAGS))
    weights_at = tags_at + len(_TAGS) + len(body)
    header = struct.pack(
        ">4s9I124x6I4x",
        *(b"INDX", tags_at, 0, 0, 2, offsets_at, len(last_labels), _BY_TABLE, language, total),
        *(alphabet.is_narrow, len(alphabet), weights_at, weights_at + len(weights)),
        *(_HEADER_BYTES, len(_NAME)),
    )
    return header + _NAME + _TAGS + body + weights + characters
