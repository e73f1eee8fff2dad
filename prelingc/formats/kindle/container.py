"""The file around the text, the index and the pictures: a Palm database whose first record describes them."""

import re
import struct
import zlib
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from prelingc.formats.kindle.languages import Filed
from prelingc.formats.kindle.text import RECORD_BYTES, Text

MOST_RECORDS = 0xFFFF

_NONE = 0xFFFFFFFF
_UNCOMPRESSED, _BOOK, _UTF_8, _VERSION = 1, 2, 65001, 7
_HEADER_END = 280
_LONGEST_TEXT = 250
# A date is required, and the build's own would change the bytes. This is the first second of 2000.
_DATE = 946_684_800
_FLIS = struct.pack(">4sI2H2I2H3I", b"FLIS", 8, 65, 0, 0, _NONE, 1, 3, 3, 1, _NONE)
_END = b"\xe9\x8e\r\n"


class Book(NamedTuple):
    title: str
    author: str
    headwords: Filed
    translations: Filed
    text: Text
    index_records: Sequence[bytes]
    pictures: Sequence[bytes]

    @property
    def record_count(self) -> int:
        return 1 + self.text.record_count + len(self.index_records) + len(self.pictures) + 3


def file_of(book: Book) -> Iterator[bytes]:
    first = _first_record(book)
    fcis = struct.pack(">4s8I2HI", b"FCIS", 20, 16, 1, 0, book.text.size, 0, 32, 8, 1, 1, 0)
    last = [*book.index_records, *book.pictures, _FLIS, fcis, _END]
    sizes = [len(first), *book.text.record_sizes(), *map(len, last)]
    name = "_".join(re.findall("[A-Za-z0-9]+", book.title))[:31] or "Dictionary"
    header = struct.pack(
        ">32s4x2I16x8sI4xH", name.encode(), _DATE, _DATE, b"BOOKMOBI", 2 * len(sizes) - 1, len(sizes)
    )
    offsets = accumulate(sizes[:-1], initial=len(header) + 8 * len(sizes) + 2)
    listed = (struct.pack(">2I", offset, 2 * number) for number, offset in enumerate(offsets))
    yield b"".join([header, *listed, bytes(2), first])
    yield from book.text.records()
    yield from last


def _first_record(book: Book) -> bytes:
    title = book.title[:_LONGEST_TEXT].encode()
    metadata = _metadata(book, title)
    index = 1 + book.text.record_count
    pictures = index + len(book.index_records)
    flis = pictures + len(book.pictures)
    #: By their offsets, the numbers that follow each other from there. All the rest is zero.
    numbers = {
        20: [_HEADER_END - 16, _BOOK, _UTF_8, zlib.crc32(title), _VERSION, index],
        # Other kinds of index, such as that of inflection rules.
        44: [_NONE] * 9,
        80: [index, _HEADER_END + len(metadata), len(title)],
        92: [book.headwords.number, book.headwords.number, book.translations.number, _VERSION],
        108: [pictures if book.pictures else _NONE],
        # There is metadata, and no encryption.
        128: [0x50],
        164: [_NONE, _NONE],
        # The first and last records of content, and then the two records that follow those.
        192: [1 << 16 | flis - 1, 1, flis + 1, 1, flis, 1],
        # The 3 announces both parts of a text record's trailer.
        224: [_NONE, 0, _NONE, _NONE, 3, *[_NONE] * 6, 0, _NONE],
    }
    header = bytearray(_HEADER_END)
    struct.pack_into(
        ">H2xI2H4x4s", header, 0, _UNCOMPRESSED, book.text.size, book.text.record_count, RECORD_BYTES, b"MOBI"
    )
    for offset, values in numbers.items():
        struct.pack_into(f">{len(values)}I", header, offset, *values)
    # Like kindlegen, it leaves room for what a device or a library program may add.
    return bytes(header) + metadata + title + bytes(8192 + -len(title) % 4)


def _metadata(book: Book, title: bytes) -> bytes:
    values = {
        # The library leaves out a book that has no author.
        100: book.author[:_LONGEST_TEXT].encode() or title,
        503: title,
        524: book.headwords.tag.encode(),
        531: book.headwords.tag.encode(),
        532: book.translations.tag.encode(),
        547: b"InMemory",
    }
    items = b"".join(struct.pack(">2I", kind, 8 + len(value)) + value for kind, value in values.items())
    items += bytes(-len(items) % 4)
    return struct.pack(">4s2I", b"EXTH", 12 + len(items), len(values)) + items
