"""A file's rows in pieces that are read alone, and the blocks that come of them."""

import io
import re
from array import array
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from prelingc import limits
from prelingc.frontend.lines.splitter import BREAK_BYTE
from prelingc.ir.block import Block, pack_cells
from prelingc.ir.derived.splitting import split_translations
from prelingc.ir.fields import STANDARD_FIELDS
from prelingc.ir.survey import Survey, Surveyor
from prelingc.text.spans import Fault, Span, error, warning

_CONFLICT_MARKER = re.compile(r"(<{7}|>{7}|\|{7})( |\Z)|={7}\Z")


class Piece(NamedTuple):
    """Lines that hold rows, comments and nothing else."""

    line: int
    data: bytes


class Rows(NamedTuple):
    block: Block
    #: The line of each row, as a packed array.
    lines: bytes
    survey: Survey

    def line(self, row: int) -> int:
        return memoryview(self.lines).cast("I")[row]


class ReadRows(NamedTuple):
    #: Each row's, in PRELING's order.
    cells: list[list[bytes]]
    #: The line of each.
    lines: Sequence[int]
    faults: list[Fault]


RowReader = Callable[[Piece], ReadRows]


def numbered_lines(piece: Piece) -> Iterator[tuple[int, str]]:
    number = piece.line
    for line in io.BytesIO(piece.data):
        yield number, line.removesuffix(b"\n").decode(errors="surrogateescape")
        number += 1 + line.count(BREAK_BYTE)


def pieces_from(pieces: list[Piece], first_line: int) -> list[Piece]:
    """Without the lines above one."""
    kept = []
    for piece in pieces:
        line, start = piece.line, 0
        while line < first_line and start < len(piece.data):
            end = piece.data.find(b"\n", start) + 1 or len(piece.data)
            line, start = line + 1 + piece.data.count(BREAK_BYTE, start, end), end
        kept.append(Piece(line, piece.data[start:]))
    return kept


def packed(read: ReadRows, split: str | None, surveyor: Surveyor) -> list[Rows]:
    if split:
        for row in read.cells:
            row[1:2] = (split_translations(cell.decode(), split).encode() for cell in row[1:2])
    lines = array("I", read.lines)
    parsed = []
    for block, columns in pack_cells(read.cells):
        parsed.append(Rows(block, lines[: block.size].tobytes(), surveyor(block, columns)))
        del lines[: block.size]
    return parsed


def row_fault(cells: list[str], span: Span) -> Fault | None:
    """What can be wrong with a row whatever its columns are."""
    if len(cells) > STANDARD_FIELDS + limits.EXTENSION_FIELDS:
        message = f"this row has {len(cells)} fields; the limit is {limits.EXTENSION_FIELDS} extension fields"
        return error("limit-exceeded", message, span)
    if len(cells) == 1 and _CONFLICT_MARKER.match(cells[0]):
        message = "this is a marker of an unfinished merge; keep the right lines and delete the markers"
        return error("merge-conflict", message, span)
    return None


def draft(span: Span) -> Fault:
    return warning("draft-row", "this row has no headword, and is left out", span)
