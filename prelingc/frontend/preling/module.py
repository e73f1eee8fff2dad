"""Separate compilation: one file, decoded, parsed and checked alone."""

from functools import partial
from typing import NamedTuple

from prelingc.frontend.preling.dialect import Convention, Dialect
from prelingc.frontend.preling.outline import Outline, read_outline
from prelingc.frontend.preling.rows import Rows, parse_piece
from prelingc.frontend.preling.sheet import BREAK, BREAK_BYTE
from prelingc.ir.survey import Surveyor
from prelingc.ir.work import Mapper
from prelingc.text.encodings import to_utf8
from prelingc.text.spans import SourceText, Span


class Module(NamedTuple):
    """Depends on nothing but the file's bytes and its `Convention`, so it can be cached."""

    outline: Outline
    rows: list[Rows]


def compile_module(raw: bytes, given: Convention, surveyor: Surveyor, map_tasks: Mapper) -> Module:
    outline, pieces = read_outline(raw, given)
    module = Module(outline, [])
    for rows, faults in map_tasks(partial(parse_piece, outline.dialect.sheet, surveyor), pieces):
        module.rows.extend(rows)
        outline.faults.extend(faults)
    outline.faults.sort(key=lambda fault: fault.span)
    return module


class ModuleText(SourceText):
    """Finds a field again in the text, since the IR keeps only each row's line."""

    def __init__(self, path: str, raw: bytes, dialect: Dialect) -> None:
        def utf8() -> bytes:
            joined, _ = dialect.sheet.join_broken_cells(to_utf8(raw, dialect.encoding))
            return joined.replace(BREAK_BYTE, BREAK_BYTE + b"\n")

        super().__init__(path, utf8)
        self._sheet = dialect.sheet

    def span_of(self, line: int, field: int, text: str) -> Span:
        parts = [self.line(line)]
        while parts[-1].endswith(BREAK):
            parts.append(self.line(line + len(parts)))
        record = "".join(parts)
        cells = (cell for number, cell in enumerate(self._sheet.cells(record)) if number == field)
        start, end, _ = next(cells, (len(record), len(record), ""))
        written = record[start:end]
        text = text if text in written and text else written.strip(" ")
        start += _find_item(written, text)
        line_start = record.rfind(BREAK, 0, start) + 1
        return Span(
            line + record.count(BREAK, 0, start), start - line_start + 1, len(text.partition(BREAK)[0])
        )


def _find_item(cell: str, text: str) -> int:
    """Where `text` is in a cell, by preference as a whole item: "a1" rather than the start of "a12"."""
    spaced = " " + cell.translate({ord(mark): " " for mark in ';,="'}) + " "
    whole = spaced.find(f" {text} ")
    return whole if whole >= 0 else cell.find(text)
