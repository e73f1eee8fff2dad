"""Reads LING, an entry at a time. No offset or size in the file is trusted."""

import re
import sys
from array import array
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from io import BytesIO
from itertools import accumulate
from operator import ne
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.contract.lexicon import Buffer
from prelingc.formats.ling.layout import (
    BLOCK_NAMES,
    HAS_SUBENTRIES,
    HEADER,
    MAGIC,
    MAP_RECORD,
    WORD_ID_RECORD,
)
from prelingc.formats.packing.binary import damaged, decode
from prelingc.ir.block import one_line
from prelingc.ir.dictionary import Image
from prelingc.ir.fields import STANDARD_FIELDS, SUBENTRY, WORD_ID
from prelingc.ir.properties import Properties
from prelingc.ir.values import PropertyError, parse_value, standard_name


class Extent(NamedTuple):
    start: int
    end: int


class NumberedRow(NamedTuple):
    number: int
    cells: list[str]


class StoredNotices(NamedTuple):
    text: bytes
    sizes: Sequence[int]

    def each(self) -> Iterator[bytes]:
        return map(BytesIO(self.text).read, self.sizes)


class LingFile:
    """The format's structures, as rows of text."""

    def __init__(self, data: Buffer, path: str) -> None:
        self.data = data
        self.path = path
        if data[: len(MAGIC)] != MAGIC:
            raise self._damaged(0, 'this is not a LING file: it does not start with "%ling/"')
        if len(data) < HEADER.size:
            raise self._damaged(len(data), f"the file ends inside its {HEADER.size}-byte header")
        numbers = HEADER.unpack(data[: HEADER.size])[1:]
        extents = []
        for position, (name, start, size) in enumerate(
            zip(BLOCK_NAMES, numbers[::2], numbers[1::2], strict=True)
        ):
            if size and not HEADER.size <= start <= len(data) - size:
                message = (
                    f"the {name} block ({size} bytes at {start}) is not inside the file of {len(data)} bytes"
                )
                raise self._damaged(14 + 8 * position, message)
            extents.append(Extent(start, start + size) if size else Extent(0, 0))
        self.blocks = {
            name: (start, end - start) for name, (start, end) in zip(BLOCK_NAMES, extents, strict=True)
        }
        properties, self._entries, self._word_ids, self._map, self._notices, *self._images = extents
        self.size = self._count_records(self._map, MAP_RECORD.size, "notice map")
        self._count_records(self._word_ids, WORD_ID_RECORD.size, "wordIDs")
        self.properties = self._read_properties(properties)
        declared = self.properties.get("extFieldCount", 0)
        self.width = STANDARD_FIELDS + (declared if isinstance(declared, int) else 0)

    def _damaged(self, offset: int, message: str) -> CompileError:
        return damaged(self.path, f"byte {offset}", message)

    def _text(self, extent: Extent, what: str) -> str:
        return decode(self.data[extent.start : extent.end], self.path, extent.start, what)

    def _count_records(self, extent: Extent, record_size: int, name: str) -> int:
        count, rest = divmod(extent.end - extent.start, record_size)
        if rest:
            raise self._damaged(extent.start, f"the {name} block is not made of {record_size}-byte records")
        return count

    def _read_properties(self, extent: Extent) -> Properties:
        properties: Properties = {}
        offset = extent.start
        for field in self._text(extent, "the properties block").split("\0"):
            name, equals, value = one_line(field).partition("=")
            if field and not equals:
                raise self._damaged(offset, f'the property {quote(field)} has no "="')
            try:
                if field:
                    name = standard_name(name.strip())
                    properties[name] = parse_value(name, value.strip(" "))
            except PropertyError as problem:
                raise failure(
                    problem.rule, str(problem), Location(self.path, place=f"byte {offset}")
                ) from None
            offset += len(field.encode()) + 1
        return properties

    def images(self) -> dict[int, Image]:
        images = {}
        for number, extent in enumerate(self._images, 1):
            if extent.end:
                kind, _, code = self._text(extent, f"image {number}").partition("\0")
                images[number] = Image(kind or "gif", "".join(code.split()))
                if not re.fullmatch(r"[\w.+/-]*", kind) or not images[number].is_readable():
                    raise self._damaged(extent.start, f"image {number} is not a type, NUL and base64")
        return images

    @cached_property
    def headwords(self) -> list[str]:
        """LING has no table from index to headword, so this one block is read whole."""
        text = one_line(self._text(self._entries, "the entries block"), " ")
        headwords = text.split("\0") if text or self.size else []
        if len(headwords) != self.size:
            raise self._damaged(
                self._entries.start, f"there are {len(headwords)} headwords for {self.size} notices"
            )
        return headwords

    def raw_headwords(self) -> list[bytes]:
        return self.data[self._entries.start : self._entries.end].split(b"\0")

    @cached_property
    def notice_map(self) -> tuple[Sequence[int], Sequence[int]]:
        """The notices' offsets in their block, and their sizes; unchecked."""
        numbers = _numbers(self.data[self._map.start : self._map.end])
        return numbers[::2], numbers[1::2]

    def row(self, index: int, headword: str) -> list[str]:
        record = self._map.start + MAP_RECORD.size * index
        if index >= self.size:
            raise self._damaged(self._entries.start, f"there are more headwords than the {self.size} notices")
        offset, size = MAP_RECORD.unpack_from(self.data, record)
        start = self._notices.start + offset
        if start + size > self._notices.end:
            raise self._damaged(record, f"the notice of entry {index + 1} is not inside the notices block")
        row = [headword, *one_line(self._text(Extent(start, start + size), "a notice")).split("\0")]
        if len(row) > STANDARD_FIELDS + limits.EXTENSION_FIELDS:
            raise self._damaged(start, f"the notice of entry {index + 1} has {len(row) - 1} fields")
        return row + [""] * (self.width - len(row))

    def stored_notices(self, start: int, end: int) -> StoredNotices | None:
        """Those of a run of entries, if they lie end to end. Their text is unchecked."""
        offsets, sizes = (column[start:end] for column in self.notice_map)
        edges = accumulate(sizes, initial=offsets[0])
        first, last = (self._notices.start + offset for offset in (offsets[0], offsets[-1] + sizes[-1]))
        if any(map(ne, edges, offsets)) or last > self._notices.end:
            return None
        return StoredNotices(self.data[first:last], sizes)

    def rows_named(self, word: str) -> Iterator[NumberedRow]:
        start, end = self._entries
        needle = word.encode(errors="replace")
        index, counted = 0, start
        position = self.data.find(needle, start, end) if word and "\0" not in word else -1
        while position >= 0:
            after = position + len(needle)
            if (position == start or not self.data[position - 1]) and (after == end or not self.data[after]):
                index += self.data[counted:position].count(0)
                counted = position
                yield NumberedRow(index, self.row(index, word))
            found = self.data.find(b"\0" + needle, position, end)
            position = found + 1 if found >= 0 else -1

    def rows_mentioning(self, text: str) -> Iterator[NumberedRow]:
        """Each row whose notice has the text, and now and then one that only has its start."""
        for index in self._indexes_at(self._places_of(text.encode(errors="replace"))):
            yield NumberedRow(index, self.row(index, self.headwords[index]))

    def may_have_attribute(self, name: str) -> bool:
        return name != SUBENTRY or HAS_SUBENTRIES in self.properties

    def _places_of(self, needle: bytes) -> Iterator[int]:
        place, end = self._notices
        while needle and (place := self.data.find(needle, place, end)) >= 0:
            yield place
            place += 1

    def _indexes_at(self, places: Iterable[int]) -> Iterator[int]:
        """Of the notices that hold these bytes of the file, each once."""

        def extent(index: int) -> range:
            offset, size = MAP_RECORD.unpack_from(self.data, self._map.start + MAP_RECORD.size * index)
            return range(self._notices.start + offset, self._notices.start + offset + size)

        seen: set[int] = set()
        # Notices nearly always lie in the order of their entries, which spares reading the whole map.
        order: Sequence[int] = range(self.size)
        for place in places if self.size else ():
            for _ in range(2):
                index = order[bisect_right(order, place, key=lambda each: extent(each).start) - 1]
                if place in extent(index) or not isinstance(order, range):
                    break
                order = sorted(order, key=lambda each: (extent(each).start, extent(each).stop))
            if place in extent(index) and index not in seen:
                seen.add(index)
                yield index

    def row_with_id(self, word_id: str) -> NumberedRow | None:
        needle = word_id.encode(errors="replace").rjust(8)
        start, end = self._word_ids
        position = self.data.find(needle, start, end) if word_id.strip() and len(needle) == 8 else -1
        while position >= 0 and (position - start) % WORD_ID_RECORD.size:
            position = self.data.find(needle, position + 1, end)
        if position < 0:
            return None
        _, index, offset = WORD_ID_RECORD.unpack_from(self.data, position)
        at = self._entries.start + offset
        if index < self.size and at < self._entries.end and not (offset and self.data[at - 1]):
            stop = self.data.find(b"\0", at, self._entries.end)
            row = self.row(
                index, self._text(Extent(at, stop if stop >= 0 else self._entries.end), "a headword")
            )
            if row[WORD_ID].strip() in (word_id, ""):
                return NumberedRow(index, row)
        raise self._damaged(position, f"the record of wordID {quote(word_id)} does not lead to its entry")

    def word_id_records(self) -> Iterator[tuple[int, tuple[bytes, int, int]]]:
        """Each record with its offset in the file; unchecked."""
        start, end = self._word_ids
        records = WORD_ID_RECORD.iter_unpack(self.data[start:end])
        return zip(range(start, end, WORD_ID_RECORD.size), records, strict=True)


def _numbers(data: bytes) -> "array[int]":
    """LING's are of four bytes, the highest first."""
    numbers = array("I", data)
    if sys.byteorder == "little":
        numbers.byteswap()
    return numbers
