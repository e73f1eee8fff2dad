"""The cells of a workbook or a document as lines of text, so that they may hold all that a module can."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.frontend.lines.splitter import Splitter
from prelingc.ir.block import one_line
from prelingc.text.spans import Fault, Span

#: One line a row. The separator is a control character, and is taken out of the cells.
SPLITTER = Splitter("\x1f", is_literal=True)
_UNSTORABLE = {ord(SPLITTER.separator): " "} | dict.fromkeys([0, *range(0xD800, 0xE000)], "\ufffd")
_MOST_NAMES_LISTED = 12


class Grid(NamedTuple):
    """Lines count from 1, and columns from 0."""

    #: Of a workbook's sheet.
    name: str = ""
    text: bytes = b""
    faults: tuple[Fault, ...] = ()
    hidden_lines: Sequence[int] = ()
    #: Each with the place of its first cell.
    hidden_columns: Mapping[int, Span] = MappingProxyType({})
    #: By column and line, which of its rows a merged cell is in: 1, 2 and so on.
    merged: Mapping[int, Mapping[int, int]] = MappingProxyType({})


def grid_text(rows: Iterable[tuple[int, Sequence[str]]]) -> bytes:
    """From each row's line and cells, in order."""
    parts: list[str] = []
    reached = 1
    for line, cells in rows:
        parts += "\n" * (line - reached), SPLITTER.separator.join([*map(_storable, cells), ""])
        reached = line
    return "".join(parts).encode()


def span_of_cell(line: int, cells: Sequence[str], column: int) -> Span:
    return Span(line, 1 + sum(len(_storable(cell)) + 1 for cell in cells[:column]))


def _storable(cell: str) -> str:
    if cell.isprintable():
        return cell
    return one_line(cell.strip("\r\n")).translate(_UNSTORABLE)


def listed(names: Sequence[str], most: int = _MOST_NAMES_LISTED) -> str:
    shown = ", ".join(quote(name, 40) for name in names[:most])
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown
