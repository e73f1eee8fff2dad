"""The rows of a table whose columns are not in PRELING's order."""

from collections.abc import Iterator
from itertools import islice

from prelingc.frontend.preling.rows import Piece, draft, numbered_lines, row_fault
from prelingc.frontend.preling.splitter import Splitter
from prelingc.frontend.tables.arrangement import Arrangement, RowMaker, trimmed
from prelingc.frontend.tables.exports import Conversion, Export
from prelingc.frontend.tables.header import names_both_sides
from prelingc.frontend.tables.settings import Record, SettingOrigin
from prelingc.ir.fields import HEADWORD
from prelingc.text.spans import Fault, Span, warning


def first_records(pieces: list[Piece], splitter: Splitter, origin: SettingOrigin, count: int) -> list[Record]:
    def records() -> Iterator[Record]:
        for piece in pieces:
            for number, line in numbered_lines(piece):
                record = _record(number, line, splitter)
                if record.cells and (
                    not _is_comment(line, origin) or _is_header_all_the_same(record, origin)
                ):
                    yield record

    return list(islice(records(), count))


def _record(number: int, line: str, splitter: Splitter) -> Record:
    written = splitter.split(line) if line else []
    cells = list(map(trimmed, written))
    while cells and not cells[-1]:
        cells.pop()
    return Record(number, cells, is_literal=line.startswith(" "), is_padded=len(written) > len(cells))


def _is_comment(line: str, origin: SettingOrigin) -> bool:
    if origin.is_foreign:
        return origin is not SettingOrigin.TABFILE and line.startswith("#")
    return line.startswith(("_", '"_'))


def _is_header_all_the_same(record: Record, origin: SettingOrigin) -> bool:
    """Databases call their first column `_id`, and people call it `#`."""
    may_be = record.cells[0] == "_id" or (origin is SettingOrigin.TABLE and record.line == 1)
    return may_be and origin is not SettingOrigin.PRELING and names_both_sides(record.cells)


class TableRows:
    def __init__(
        self, splitter: Splitter, export: Export, arrangement: Arrangement, header: list[str]
    ) -> None:
        self._splitter = splitter
        self._export = export
        self._arrangement = arrangement
        self._header = header

    def __call__(self, piece: Piece) -> tuple[list[bytes], list[int], list[Fault]]:
        maker = RowMaker(self._arrangement)
        records, numbers = [], []
        faults: list[Fault] = []
        for number, line in numbered_lines(piece):
            cells = _record(number, line, self._splitter).cells
            # Files that were joined end to end have their header more than once.
            if not cells or cells == self._header:
                continue
            span = Span(number, 1, len(line))
            if _is_comment(line, self._export.origin):
                faults += self._doubts_about_comment(cells, span)
            elif fault := row_fault(cells, span):
                faults.append(fault)
            elif (row := self._row(maker, cells))[HEADWORD]:
                records.append("\0".join(row).encode())
                numbers.append(number)
                faults += self._extra_cells(cells, line, number)
            else:
                faults.append(draft(span))
        return records, numbers, faults

    def _row(self, maker: RowMaker, cells: list[str]) -> list[str]:
        if not self._export.converts:
            return maker.row(cells)
        conversion = Conversion(self._export)
        headword = self._arrangement.sources[HEADWORD][0]
        row = maker.row(
            [
                conversion.headword(cell) if n == headword else conversion.text(cell)
                for n, cell in enumerate(cells)
            ]
        )
        for label, items in conversion.found.items():
            field = self._arrangement.field_labelled(label)
            row[field] = ";".join(dict.fromkeys(filter(None, [row[field], *items])))
        return row

    def _doubts_about_comment(self, cells: list[str], span: Span) -> Iterator[Fault]:
        if len(cells) > 1 and cells[0].startswith("_") and cells[0][1:2].strip():
            message = (
                'this row starts with "_", and is left out as a comment; put a space after the "_" if that '
                "is right, or before it if this is an entry"
            )
            yield warning("doubtful-comment", message, span)

    def _extra_cells(self, cells: list[str], line: str, number: int) -> Iterator[Fault]:
        width = self._arrangement.width
        if self._header and len(cells) > width:
            extra = next(
                cell for cell in islice(self._splitter.cells(line), width, None) if trimmed(cell.text)
            )
            message = (
                "this cell is in no column that the header names, and is kept under the column's number; "
                "name the column, or if a separator in the row is text, put its cell in quotes"
            )
            yield warning("extra-cell", message, self._splitter.span_in(line, number, extra.start, extra.end))
