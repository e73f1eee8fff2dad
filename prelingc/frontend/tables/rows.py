"""The rows of a table whose columns are not in PRELING's order."""

from collections.abc import Iterator, Mapping
from itertools import islice, pairwise

from prelingc.frontend.lines.pieces import Piece, ReadRows, draft, numbered_lines, row_fault
from prelingc.frontend.lines.splitter import Splitter
from prelingc.frontend.tables.cells import trimmed
from prelingc.frontend.tables.columns.arrangement import Arrangement
from prelingc.frontend.tables.columns.header import names_both_sides
from prelingc.frontend.tables.exports import Conversion, Export
from prelingc.frontend.tables.row_maker import RowMaker
from prelingc.frontend.tables.settings import Record, SettingOrigin
from prelingc.ir.fields import HEADWORD, SENSE, WORD_ID
from prelingc.ir.text.cells import sense_number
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


def _record(number: int, line: str, splitter: Splitter, is_verbatim: bool = False) -> Record:
    written = splitter.split(line) if line else []
    cells = [cell.strip(" ") for cell in written] if is_verbatim else list(map(trimmed, written))
    while cells and not cells[-1]:
        cells.pop()
    is_literal = line.startswith(" ") and any(cells[:1])
    return Record(number, cells, is_literal, is_padded=len(written) > len(cells))


def _is_comment(line: str, origin: SettingOrigin) -> bool:
    mark = origin.comment_mark
    return bool(mark) and (line.startswith(mark) or (mark == "_" and line.startswith('"_')))


def _is_header_all_the_same(record: Record, origin: SettingOrigin) -> bool:
    """Databases call their first column `_id`, and people call it `#`."""
    may_be = record.cells[0] == "_id" or (origin is SettingOrigin.TABLE and record.line == 1)
    return may_be and origin is not SettingOrigin.PRELING and names_both_sides(record.cells)


class TableRows:
    """Reads any one of `pieces`. `merged` is as in `Grid`."""

    def __init__(
        self,
        splitter: Splitter,
        export: Export,
        arrangement: Arrangement,
        header: list[str],
        merged: Mapping[int, Mapping[int, int]],
        pieces: list[Piece],
    ) -> None:
        self._splitter = splitter
        self._export = export
        self._arrangement = arrangement
        self._header = header
        self._maker = RowMaker(arrangement)
        self._sense = arrangement.field_named(SENSE)
        self._merged_headwords, self._merged_word_ids = (
            dict(merged.get(columns[0], {})) if columns else {}
            for columns in (arrangement.sources[HEADWORD], arrangement.sources[WORD_ID])
        )
        #: By a piece's first line, the headword that its first row may continue.
        self._headwords_above = self._last_headwords(pieces) if self._sense else {}

    def __call__(self, piece: Piece) -> ReadRows:
        rows, numbers = [], []
        faults: list[Fault] = []
        above = self._headwords_above.get(piece.line, "")
        for number, line, cells in self._lines(piece):
            span = Span(number, 1, len(line))
            if _is_comment(line, self._export.origin):
                faults += self._doubts_about_comment(cells, span)
                above = above if self._is_remark(cells) else ""
            elif fault := row_fault(cells, span):
                faults.append(fault)
            elif above := (row := self._row(number, cells, above))[HEADWORD]:
                rows.append("\0".join(row).encode().split(b"\0"))
                numbers.append(number)
                faults += self._extra_cells(cells, line, number)
            else:
                faults.append(draft(span))
        return ReadRows(rows, numbers, faults)

    def _lines(self, piece: Piece) -> Iterator[tuple[int, str, list[str]]]:
        for number, line in numbered_lines(piece):
            cells = _record(number, line, self._splitter, self._arrangement.is_verbatim).cells
            # Files that were joined end to end have their header more than once.
            if cells and (
                cells != self._header or (self._arrangement.is_verbatim and line.startswith((" ", '" ')))
            ):
                yield number, line, cells

    def _is_remark(self, cells: list[str]) -> bool:
        """Any other comment may be an entry that was put aside, and its senses must join no other."""
        return not self._sense or not any(
            cells[n : n + 1] for n in self._arrangement.sources[self._sense] if n
        )

    def _last_headwords(self, pieces: list[Piece]) -> dict[int, str]:
        found: dict[int, str] = {}
        above = ""
        for piece, following in pairwise(pieces):
            for line in reversed(piece.data.split(b"\n")):
                if (headword := self._headword_set_by(line)) is not None:
                    above = headword
                    break
            found[following.line] = above
        return found

    def _headword_set_by(self, data: bytes) -> str | None:
        """None for a line that leaves the entry above it open."""
        for number, line, cells in self._lines(Piece(0, data)):
            if _is_comment(line, self._export.origin):
                return None if self._is_remark(cells) else ""
            # No headword holds NUL, so it tells a row that has taken the one above.
            headword = self._row(number, cells, "\0")[HEADWORD]
            return None if headword == "\0" else headword
        return None

    def _row(self, number: int, cells: list[str], above: str) -> list[str]:
        row = self._converted(cells) if self._export.converts else self._maker.row(cells)
        if not self._sense:
            return row
        if self._merged_word_ids.get(number, 1) > 1:
            row[WORD_ID] = ""
        if ordinal := self._merged_headwords.get(number):
            row[self._sense] = row[self._sense] or str(ordinal)
            if ordinal > 1 and row[HEADWORD] != above and row[HEADWORD] in self._header:
                # The merged cell is the header's, over a second row of names.
                row[HEADWORD] = ""
        if not row[HEADWORD] and sense_number(row[self._sense]) > 1:
            row[HEADWORD] = above
        return row

    def _converted(self, cells: list[str]) -> list[str]:
        conversion = Conversion(self._export)
        headword = self._arrangement.sources[HEADWORD][0]
        row = self._maker.row(
            [
                conversion.headword(cell) if n == headword else conversion.text(cell)
                for n, cell in enumerate(cells)
            ]
        )
        for name, items in conversion.found.items():
            if field := self._arrangement.field_named(name):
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
                cell for cell in islice(self._splitter.cells(line), width, None) if cell.text.strip(" ")
            )
            message = (
                "this cell is in no column that the header names, and is kept under the column's number; "
                "name the column, or if a separator in the row is text, put its cell in quotes"
            )
            yield warning("extra-cell", message, self._splitter.span_in(line, number, extra.start, extra.end))
