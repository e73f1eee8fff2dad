"""A whole dictionary: properties, images and blocks of entries, each traceable to its source."""

import binascii
import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from prelingc.diagnostics import Diagnostic, Edit, Location, Note, Severity
from prelingc.ir.api_entry import Entry as ApiEntry
from prelingc.ir.api_entry import api_entry
from prelingc.ir.block import Block
from prelingc.ir.entry import Entry
from prelingc.ir.fields import HEADWORD, STANDARD_FIELDS
from prelingc.ir.layout import Layout, entry_spans
from prelingc.ir.properties import Properties
from prelingc.ir.rows import entry_of, entry_rows

#: The row's number, the field's number, and the text to point at inside the field, if any.
Tracer = Callable[[int, int, str], Location]

IMAGE_SIGNATURES = {
    "gif": rb"GIF8[79]a",
    "png": rb"\x89PNG\r\n",
    "jpeg": rb"\xff\xd8\xff",
    "tiff": rb"II\*\0|MM\0\*",
    "bmp": rb"BM",
    "webp": rb"RIFF....WEBP",
    "ico": rb"\0\0\x01\0",
    "svg": rb".*<svg",
}


class Image(NamedTuple):
    kind: str
    base64: str

    def data(self) -> bytes:
        return binascii.a2b_base64(self.base64 + "=" * (-len(self.base64) % 4), strict_mode=True)

    def evident_kind(self) -> str | None:
        """The type that the bytes themselves show."""
        head = self.data()[:1024]
        return next(
            (kind for kind, magic in IMAGE_SIGNATURES.items() if re.match(magic, head, re.DOTALL)), None
        )

    def is_readable(self) -> bool:
        try:
            return bool(self.data())
        except ValueError:
            return False


def image_subject(number: int) -> str:
    """The name under which an image's place is kept among those of the properties."""
    return f"**img{number}"


class ExtraBlock(NamedTuple):
    """A non-standard block of a LING file."""

    data: bytes
    #: Whether the file's header gives its place.
    is_mapped: bool


class Finding(NamedTuple):
    """A fault seen in the IR: in the field of a row, or else in the property or image `subject`."""

    message: str
    row: int = -1
    field: int = HEADWORD
    text: str = ""
    subject: str = ""
    fix: Edit | None = None
    #: An earlier row to show beside this one, and the words that introduce it.
    earlier: tuple[int, str] | None = None
    rule: str = ""
    severity: Severity = Severity.WARNING
    #: Of the findings that share one, only the first is reported.
    kind: str = ""


@dataclass(frozen=True)
class Dictionary:
    """Iterate over it for the entries. Only what docs/api.md lists is public."""

    path: str
    properties: Properties
    blocks: Sequence[Block]
    trace: Tracer
    images: Mapping[int, Image] = field(default_factory=dict)
    places: Mapping[str, Location] = field(default_factory=dict)
    #: Repairs are edits of PRELING, and mean nothing in another format's text.
    is_repairable: bool = True
    #: Which of the attributes `private` and `sub` any row may have. None if nobody has looked.
    marks: frozenset[str] | None = None
    extra_blocks: Sequence[ExtraBlock] = ()
    #: For each `dicID.wordID` that was found in another dictionary, the words to show.
    external_targets: Mapping[str, str] = field(default_factory=dict)

    def __len__(self) -> int:
        return len(self.spans) if self.layout.sense else self.row_count

    def __iter__(self) -> Iterator[ApiEntry]:
        return (api_entry(rows, self.layout) for rows in entry_rows(self.rows(), self.layout))

    def locate(self, index: int, field: int = HEADWORD) -> Location:
        """Where a field of an entry was written."""
        row = self.spans[index].start if self.layout.sense else range(self.row_count)[index]
        return self.trace(row, field, "")

    def locate_property(self, name: str) -> Location:
        return self.places.get(name) or Location(self.path)

    @cached_property
    def starts(self) -> list[int]:
        return block_starts(self.blocks)

    @property
    def row_count(self) -> int:
        return self.starts[-1]

    @cached_property
    def layout(self) -> Layout:
        return Layout(self.properties, self.width, self.external_targets)

    @cached_property
    def spans(self) -> list[range]:
        """The rows of each entry."""
        if not self.layout.sense:
            return [range(row, row + 1) for row in range(self.row_count)]
        return entry_spans(self.column(HEADWORD), self.column(self.layout.sense))

    @cached_property
    def width(self) -> int:
        """How many fields every row has."""
        declared = self.properties.get("extFieldCount", 0)
        assert isinstance(declared, int)
        return max([STANDARD_FIELDS + declared, *(block.width for block in self.blocks)])

    @property
    def weight(self) -> int:
        """Roughly how many bytes of text there are."""
        return sum(len(block.headwords) + len(block.notices) for block in self.blocks)

    def rows(self) -> Iterator[tuple[str, ...]]:
        for block in self.blocks:
            yield from zip(*block.columns(self.width), strict=True)

    def entries(self) -> Iterator[Entry]:
        """In the order of `spans`."""
        return (entry_of(rows, self.layout) for rows in entry_rows(self.rows(), self.layout))

    def column(self, field: int) -> list[bytes]:
        return [cell for block in self.blocks for cell in block.column(field)]

    def may_have(self, attribute: str) -> bool:
        return self.marks is None or attribute in self.marks

    def headwords(self) -> list[str]:
        """One for each row."""
        return [word for block in self.blocks for word in block.headwords.decode().split("\n")]

    def counted_properties(self) -> Properties:
        """The properties as they are written out: with the real numbers of rows and fields."""
        properties = dict(self.properties)
        if self.width > STANDARD_FIELDS:
            properties["extFieldCount"] = self.width - STANDARD_FIELDS
        return properties | {"wordcount": self.row_count}

    def diagnose(self, finding: Finding) -> Diagnostic:
        if finding.row < 0:
            location = self.locate_property(finding.subject)
        else:
            location = self.trace(finding.row, finding.field, finding.text)
        notes: tuple[Note, ...] = ()
        if finding.earlier:
            row, words = finding.earlier
            notes = (Note(words, self.trace(row, finding.field, finding.text)),)
        fix = finding.fix if self.is_repairable and not location.place else None
        return Diagnostic(finding.severity, finding.rule, finding.message, location, notes, fix)


def block_starts(blocks: Sequence[Block]) -> list[int]:
    """The index of each block's first row, then the number of rows."""
    return [0, *accumulate(block.size for block in blocks)]


def find_block(starts: Sequence[int], index: int) -> tuple[int, int]:
    """The number of the block that holds a row, and the row's place in it."""
    number = bisect_right(starts, index) - 1
    return number, index - starts[number]


def trace_by_number(path: str) -> Tracer:
    """For a binary source, which has no lines."""
    return lambda index, _field, _text: Location(path, place=f"entry {index + 1}")
