"""Finds a field again in a module's text, since the IR keeps only each row's line."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import accumulate

from prelingc.diagnostics import Location
from prelingc.frontend.lines.splitter import BREAK, BREAK_BYTE, Cell
from prelingc.frontend.preling.module import Module
from prelingc.frontend.tables.documents.document import Document
from prelingc.frontend.tables.documents.kinds import read_document
from prelingc.frontend.tables.grid import grid_text
from prelingc.frontend.tables.workbooks import cell_name, is_workbook
from prelingc.text.encodings import to_utf8
from prelingc.text.spans import Chain, SourceText, Span


class ModuleText(SourceText):
    def __init__(self, path: str, read: Callable[[], bytes], module: Module) -> None:
        super().__init__(path, self._rows_as_text)
        self._read = read
        self._dialect = module.outline.dialect
        self._splitter = self._dialect.splitter
        self._arrangement = module.plan.arrangement
        self._sheet = self._dialect.sheet if self._dialect.sheet and is_workbook(read()) else ""

    def _rows_as_text(self) -> bytes:
        if self._sheet:
            from prelingc.frontend.tables.workbooks.reader import read_workbook

            return read_workbook(self._read(), self._sheet).text
        if self._dialect.export.origin.is_document:
            return grid_text(enumerate(self._document.rows, 1))
        joined, _ = self._splitter.join_broken_cells(to_utf8(self._read(), self._dialect.encoding))
        return joined.replace(BREAK_BYTE, BREAK_BYTE + b"\n")

    @cached_property
    def _written(self) -> str:
        return to_utf8(self._read(), self._dialect.encoding).decode().replace("\0", "\ufffd")

    @cached_property
    def _written_lines(self) -> SourceText:
        return SourceText(self.path, self._written.encode)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in self._written.split("\n"))]

    @cached_property
    def _document(self) -> Document:
        return read_document(self._dialect.export.origin, self._written, self._dialect.sheet or None)

    def span_of(self, line: int, field: int, text: str) -> Span:
        parts = [self.line(line)]
        while parts[-1].endswith(BREAK):
            parts.append(self.line(line + len(parts)))
        record = "".join(parts)
        start, end, _ = self._cell_of(record, field, text)
        written = record[start:end]
        text = text if text in written and text else written.strip(" ")
        start += _find_item(written, text)
        return self._splitter.span_in(record, line, start, start + len(text))

    def _cell_of(self, record: str, field: int, text: str) -> Cell:
        columns = self._arrangement.columns_for(field) if self._arrangement else [field]
        cells = list(self._splitter.cells(record))
        own = [cells[column] for column in columns if column < len(cells)]
        # What was taken out of another cell, such as a picture out of HTML, has no column of its own.
        holding = (cell for cell in (own if columns else cells) if cell.text.strip() and text in cell.text)
        return next(holding, own[0] if own else Cell(len(record), len(record), ""))

    def location(self, span: Span, chain: Chain = ()) -> Location:
        if self._dialect.export.origin.is_document and span.line:
            return self._written_lines.location(self._span_in_document(span), chain)
        if not self._sheet:
            return super().location(span, chain)
        if not span.line:
            return Location(self.path, place=self._sheet, included_from=chain)
        row = self.line(span.line)
        column = row.count(self._splitter.separator, 0, span.column - 1) + 1
        content = row.split(self._splitter.separator)[column - 1][:200]
        at = Location(self.path, span.line, column, len(content), content, column, included_from=chain)
        return replace(at, place=f"{self._sheet}!{cell_name(span.line, column)}")

    def _span_in_document(self, span: Span) -> Span:
        """The same text within its row as that was written, or else the row's start."""
        starts = [*self._document.starts[span.line - 1 : span.line + 1], len(self._written)]
        text = self.line(span.line)[span.column - 1 : span.column - 1 + span.length]
        found = self._written.find(text, starts[0], starts[1]) if text and len(starts) > 1 else -1
        start = starts[0] if found < 0 else found
        line = bisect_right(self._line_starts, start)
        return Span(line, start - self._line_starts[line - 1] + 1, 0 if found < 0 else len(text))


def _find_item(cell: str, text: str) -> int:
    """Where `text` is in a cell, by preference as a whole item: "a1" rather than the start of "a12"."""
    spaced = " " + cell.translate({ord(mark): " " for mark in ';,="'}) + " "
    whole = spaced.find(f" {text} ")
    return whole if whole >= 0 else cell.find(text)
