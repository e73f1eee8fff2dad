"""Cells: how a line is cut at its separator, and when quotes are a spreadsheet's rather than the author's."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.text.spans import Fault, Span, span_at, warning

# Stands for a line end inside a quoted cell, so that a row stays one line. It cannot occur in UTF-8.
BREAK_BYTE = b"\xff"
BREAK = BREAK_BYTE.decode(errors="surrogateescape")

QUOTED = r'"([^"]*(?:""[^"]*)*)"'
_INCH_MARK = re.compile(rb'\n[^\n]{0,40}[0-9]" *\Z')
_DIRECTIVE_WITHIN = re.compile(rb"\n(?:_include\s|::\w+ *=|\*\*img[12])")
_COMMENT_WITHIN = re.compile(rb"\n_+\s")
# Some programs write \" for a quote inside a quoted cell, where RFC 4180 has "".
_QUOTED_WITH_BACKSLASHES = r'"(?:[^"\\]++|\\.)*+"'


class Cell(NamedTuple):
    start: int
    end: int
    text: str


class Splitter(NamedTuple):
    separator: str = "\t"
    #: RFC 4180 rules: quotes around a cell are never text.
    csv: bool = False
    #: Quotes are always text.
    is_literal: bool = False

    def cells(self, line: str) -> Iterator[Cell]:
        quoted = _quoted_cell(self)
        start = 0
        while start <= len(line):
            match = None if self.is_literal else quoted.match(line, start)
            # A line of one cell is no row: it is a comment or a directive that a spreadsheet has quoted.
            is_alone = match and match[0] == line
            if match and (
                self.csv or is_alone or any(sign in match[0] for sign in ('""', self.separator, BREAK))
            ):
                end, text = match.end(), match[1].replace('""', '"')
            else:
                end = line.find(self.separator, start)
                end = len(line) if end < 0 else end
                text = line[start:end]
            yield Cell(start, end, text.replace(BREAK, "<br>"))
            start = end + len(self.separator)

    def split(self, line: str) -> list[str]:
        if '"' in line and (self.csv or self._may_have_quoted_cell(line)):
            return [cell.text for cell in self.cells(line)]
        return line.split(self.separator)

    def _may_have_quoted_cell(self, line: str) -> bool:
        """One cell must start with a quote, and one end with it."""
        starts = line[0] == '"' or self.separator + '"' in line
        return starts and (BREAK in line or bool(_closing_quote(self.separator).search(line)))

    @staticmethod
    def span_in(record: str, line: int, start: int, end: int) -> Span:
        """Of a part of a row that starts on `line` and may run over several."""
        line_start = record.rfind(BREAK, 0, start) + 1
        length = len(record[start:end].partition(BREAK)[0])
        return Span(line + record.count(BREAK, 0, start), start - line_start + 1, length)

    def unpadded(self, line: str) -> str:
        """A line without the trailing separators that make a sheet rectangular."""
        end = len(line)
        while end:
            if line.endswith(self.separator, 0, end):
                end -= len(self.separator)
            elif line[end - 1] in " \t":
                end -= 1
            else:
                break
        return line[:end]

    def whole_line(self, line: str) -> str:
        """A line that is not a row, as it was before a spreadsheet quoted and padded it."""
        if line.startswith('"'):
            line = self.separator.join(self.split(line))
        return self.unpadded(line).replace(BREAK, "<br>")

    def join_broken_cells(self, data: bytes) -> tuple[bytes, list[Fault]]:
        """Put BREAK_BYTE for each line end inside a quoted cell."""
        if self.is_literal:
            return data, []
        faults = []
        if self.csv and b'\\"' in data and (doubled := self._with_doubled_quotes(data)) != data:
            faults.append(_backslash_doubt(data, doubled))
            data = doubled
        separator = self.separator.encode()
        pieces: list[bytes] = []
        copied, line = 0, 1
        for cell in _quoted_cell_in_file(self.separator, QUOTED).finditer(data):
            text = cell[0]
            # Two stray quotes, rows apart, must not swallow what lies between them.
            if b"\n" not in text or _DIRECTIVE_WITHIN.search(text):
                continue
            if not self.csv and (separator in text or _COMMENT_WITHIN.search(text)):
                continue
            # A ditto mark that ends one row, and an inch mark in the next row's headword.
            is_followed = data.startswith(separator, cell.end())
            signs = text.startswith(b'"\n') + bool(_INCH_MARK.search(text)) if is_followed else 0
            if signs == 2 and not self.csv:
                continue
            line += data.count(b"\n", copied, cell.start())
            if signs > self.csv or self._has_rows_inside(text):
                message = (
                    "a quoted cell starts on this line and runs over lines that look like rows; "
                    'if the quote is text, double it and wrap the cell in quotes: """like this"'
                )
                faults.append(warning("ambiguous-quotes", message, Span(line)))
            line += text.count(b"\n")
            pieces += data[copied : cell.start()], text.replace(b"\n", BREAK_BYTE)
            copied = cell.end()
        return b"".join([*pieces, data[copied:]]), faults

    def _with_doubled_quotes(self, data: bytes) -> bytes:
        """Only if some cell makes no sense otherwise. The text keeps its length, and so its columns."""
        escaped = _quoted_cell_in_file(self.separator, _QUOTED_WITH_BACKSLASHES)
        standard = _quoted_cell_in_file(self.separator, QUOTED)
        # What is left of a file that follows RFC 4180, once its quoted cells are gone, has no quote.
        is_standard = b'"' not in standard.sub(b"", data)
        if is_standard or all(standard.match(data, cell.start()) for cell in escaped.finditer(data)):
            return data
        return escaped.sub(lambda cell: cell[0][:-1].replace(b'\\"', b'""') + cell[0][-1:], data)

    def _has_rows_inside(self, cell: bytes) -> bool:
        """A comma with a space after it is punctuation."""
        separator = self.separator.encode()
        lines = [line for line in cell.split(b"\n")[1:] if not line.startswith(b"_")]
        return bool(lines) and all(separator in line.replace(separator + b" ", b"") for line in lines)


def _backslash_doubt(written: bytes, doubled: bytes) -> Fault:
    changed = (each.start() for each in re.finditer(rb'\\"', written) if doubled[each.start()] != ord("\\"))
    message = (
        'here and further on, \\" in a quoted cell was read as a quote; CSV has "" for that, so write it so'
    )
    return warning("ambiguous-quotes", message, span_at(written, next(changed), 2))


@cache
def _quoted_cell(splitter: Splitter) -> re.Pattern[str]:
    indent = " *" if splitter.csv else ""
    return re.compile(rf"{indent}{QUOTED} *(?={re.escape(splitter.separator)}|\Z)")


@cache
def _closing_quote(separator: str) -> re.Pattern[str]:
    return re.compile(rf'" *(?:{re.escape(separator)}|\Z)')


@cache
def _quoted_cell_in_file(separator: str, quoted: str) -> re.Pattern[bytes]:
    separator = re.escape(separator)
    # The quote comes before the test of what precedes it, so that the search can skip from quote to quote.
    starts_cell = rf'(?:(?<![^\n]")|(?<={separator}"))'
    return re.compile(rf'"{starts_cell}{quoted[1:]} *(?={separator}|\n|\Z)'.encode())


def spell_separator(separator: str) -> str:
    return "a tab" if separator == "\t" else quote(separator)
