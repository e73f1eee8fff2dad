"""The numbered objects that a PDF file is made of: reading Typst's, and writing ours."""

import re
import zlib
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import regex
from xxhash import xxh3_128

_STRING = regex.compile(rb"\((?:[^\\()]++|\\.|(?R))*+\)", regex.DOTALL)
_LOOKS_LIKE_SYNTAX = re.compile(rb"\\?[ /()\[\]<>]|\\.", re.DOTALL)
_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_PACKED_TOGETHER = 500


class PdfObject(NamedTuple):
    #: Its strings hold no space, slash or bracket, so a pattern never takes a user's text for syntax.
    body: bytes
    stream: bytes | None


def read_objects(pdf: bytes, shift: int) -> tuple[dict[int, PdfObject], bytes]:
    """The objects and the trailer of a file with one plain table of offsets. Each number grows by `shift`."""
    start = int(pdf.rpartition(b"startxref")[2].split()[0])
    table, _, trailer = pdf[start:].partition(b"trailer")
    if not table.startswith(b"xref"):
        raise ValueError("this release of Typst writes a kind of PDF that prelingc cannot bind")
    objects = {}
    offsets = sorted(map(int, re.findall(rb"(\d{10}) \d{5} n", table)))
    for begin, end in pairwise([*offsets, start]):
        head, _, rest = pdf[begin : pdf.rindex(b"endobj", begin, end)].partition(b" 0 obj")
        body, stream = rest.strip(), None
        if body.endswith(b"endstream"):
            body, _, stream = body.removesuffix(b"\nendstream").partition(b"\nstream\n")
        objects[int(head) + shift] = PdfObject(_shifted(body, shift), stream)
    return objects, _shifted(trailer, shift)


def _shifted(body: bytes, shift: int) -> bytes:
    if b"(" in body:
        body = _STRING.sub(lambda text: b"(%s)" % _LOOKS_LIKE_SYNTAX.sub(_in_octal, text[0][1:-1]), body)
    return _REFERENCE.sub(lambda found: b"%d 0 R" % (int(found[1]) + shift), body)


def _in_octal(found: re.Match[bytes]) -> bytes:
    last = found[0][-1]
    return b"\\%03o" % last if last in b" /()[]<>" else found[0]


def referred(body: bytes, key: bytes) -> int:
    """The number of the object that a dictionary has under the key."""
    return int(found_in(body, rb"/%s (\d+) 0 R" % key))


def found_in(body: bytes, pattern: bytes) -> bytes:
    if not (found := re.search(pattern, body)):
        raise ValueError(f"this release of Typst writes no {pattern.decode()}, which prelingc needs")
    return found[1]


def numbers_in(references: bytes) -> list[int]:
    return list(map(int, _REFERENCE.findall(references)))


def references(numbers: Iterable[int]) -> bytes:
    return b"[%s]" % b" ".join(b"%d 0 R" % each for each in numbers)


def with_keys(body: bytes, keys: bytes) -> bytes:
    return b"%s%s>>" % (body.removesuffix(b">>"), keys)


def text_string(text: str) -> bytes:
    return b"<FEFF%s>" % text.encode("utf-16-be").hex().encode()


class PdfFile:
    """Grows by objects in any order. The small ones are compressed together, as tags are most of a book."""

    def __init__(self) -> None:
        self._chunks = [b"%PDF-1.7\n%\x80\x80\x80\x80\n"]
        self._size = len(self._chunks[0])
        #: Each object's row of the table that says where it is. Object 0 is never used.
        self._table = bytearray(_row(0, 0, 0xFFFF))
        self._waiting: dict[int, bytes] = {}

    @property
    def last_number(self) -> int:
        return len(self._table) // _ROW_BYTES - 1

    def reserve(self, count: int = 1) -> int:
        """The last of that many new numbers."""
        self._table += _row(0, 0, 0) * count
        return self.last_number

    def put(self, number: int, body: bytes, stream: bytes | None = None) -> int:
        if stream is None:
            self._waiting[number] = body
            if len(self._waiting) == _PACKED_TOGETHER:
                self._pack()
        else:
            self._place(number, _row(1, self._size, 0))
            self._chunks.append(b"%d 0 obj\n%s\nstream\n%s\nendstream\nendobj\n" % (number, body, stream))
            self._size += len(self._chunks[-1])
        return number

    def add(self, body: bytes) -> int:
        return self.put(self.reserve(), body)

    def finish(self, catalog: int, info: int) -> list[bytes]:
        self._pack()
        digest = xxh3_128()
        for chunk in self._chunks:
            digest.update(chunk)
        name, start, number = digest.hexdigest().encode(), self._size, self.reserve()
        self._place(number, _row(1, start, 0))
        keys = b"/Type/XRef/W[1 5 2]/Size %d/Root %d 0 R/Info %d 0 R/ID[<%s><%s>]"
        self._put_compressed(number, keys % (number + 1, catalog, info, name, name), bytes(self._table))
        return [*self._chunks, b"startxref\n%d\n%%%%EOF\n" % start]

    def _pack(self) -> None:
        if not self._waiting:
            return
        pack, index, offset = self.reserve(), b"", 0
        for place, (number, body) in enumerate(self._waiting.items()):
            self._place(number, _row(2, pack, place))
            index += b"%d %d " % (number, offset)
            offset += len(body) + 1
        keys = b"/Type/ObjStm/N %d/First %d" % (len(self._waiting), len(index))
        self._put_compressed(pack, keys, index + b"\n".join(self._waiting.values()))
        self._waiting = {}

    def _put_compressed(self, number: int, keys: bytes, data: bytes) -> None:
        stream = zlib.compress(data)
        self.put(number, b"<<%s/Filter/FlateDecode/Length %d>>" % (keys, len(stream)), stream)

    def _place(self, number: int, row: bytes) -> None:
        self._table[number * _ROW_BYTES : (number + 1) * _ROW_BYTES] = row


_ROW_BYTES = 8


def _row(kind: int, place: int, index: int) -> bytes:
    """Kind 0 is an unused number, 1 has an offset in the file, and 2 a pack with an index in it."""
    return kind.to_bytes(1) + place.to_bytes(5) + index.to_bytes(2)
