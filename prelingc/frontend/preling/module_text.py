"""Finds a field again in a module's text, since the IR keeps only each row's line."""

from dataclasses import replace

from prelingc.diagnostics import Location
from prelingc.frontend.preling.module import Module
from prelingc.frontend.preling.splitter import BREAK, BREAK_BYTE, Cell
from prelingc.frontend.preling.workbook_text import sheet_as_text
from prelingc.frontend.tables.workbooks import cell_name
from prelingc.text.encodings import to_utf8
from prelingc.text.spans import Chain, SourceText, Span


class ModuleText(SourceText):
    def __init__(self, path: str, raw: bytes, module: Module) -> None:
        dialect = module.outline.dialect

        def utf8() -> bytes:
            if dialect.sheet:
                return sheet_as_text(raw, dialect.sheet)[1]
            joined, _ = dialect.splitter.join_broken_cells(to_utf8(raw, dialect.encoding))
            return joined.replace(BREAK_BYTE, BREAK_BYTE + b"\n")

        super().__init__(path, utf8)
        self._splitter = dialect.splitter
        self._sheet = dialect.sheet
        self._arrangement = module.plan.arrangement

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
        holding = (cell for cell in own + cells * (not columns) if cell.text.strip() and text in cell.text)
        return next(holding, own[0] if own else Cell(len(record), len(record), ""))

    def location(self, span: Span, chain: Chain = ()) -> Location:
        if not self._sheet:
            return super().location(span, chain)
        if not span.line:
            return Location(self.path, place=self._sheet, included_from=chain)
        row = self.line(span.line)
        column = row.count(self._splitter.separator, 0, span.column - 1) + 1
        content = row.split(self._splitter.separator)[column - 1][:200]
        at = Location(self.path, span.line, column, len(content), content, column, included_from=chain)
        return replace(at, place=f"{self._sheet}!{cell_name(span.line, column)}")


def _find_item(cell: str, text: str) -> int:
    """Where `text` is in a cell, by preference as a whole item: "a1" rather than the start of "a12"."""
    spaced = " " + cell.translate({ord(mark): " " for mark in ';,="'}) + " "
    whole = spaced.find(f" {text} ")
    return whole if whole >= 0 else cell.find(text)
