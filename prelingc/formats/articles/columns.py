"""Builds the articles of a whole block a field at a time, which is several times faster than by rows."""

from collections.abc import Callable, Sequence
from copy import copy
from operator import truth
from typing import NamedTuple, Self

from prelingc.formats.articles.links import Links
from prelingc.ir.article import Layout, shown_forms, split_examples, split_forms
from prelingc.ir.entry import split_list
from prelingc.ir.markup import Style

Cells = Sequence[bytes]
#: One for each row of a block, joined by NUL: one object is far quicker to send from a worker than many.
Articles = bytes


class Part(NamedTuple):
    """Of every article. A row whose cell is empty has none of it; without `cells`, every row has it."""

    before: str
    cells: Cells | None
    after: str


class Assembly:
    """One article a row, growing by one part at a time."""

    def __init__(self, style: Style, size: int) -> None:
        self._style = style
        self._size = size
        self._parts: list[Part] = []

    def in_style(self, style: Style) -> Self:
        """Adds to the same articles."""
        other = copy(self)
        other._style = style
        return other

    def fixed(self, text: str) -> None:
        self._parts.append(Part(text, None, ""))

    def ready(self, before: str, cells: Cells, after: str) -> None:
        """Cells that are already in the output's markup."""
        if any(cells):
            self._parts.append(Part(before, cells, after))

    def text(self, before: str, cells: Cells, after: str) -> None:
        self.ready(before, self._style.escape_column(cells), after)

    def markup(self, before: str, cells: Cells, after: str) -> None:
        self.ready(before, self._style.translate_column(cells), after)

    def translations(self, before: str, cells: Cells, between: str, after: str) -> None:
        self.ready(before, written_lists(cells, self._style, between), after)

    def examples(self, before: str, cells: Cells, between: str, after: str) -> None:
        self.ready(before, written_items(cells, split_examples, self._style.translate, between), after)

    def groups(self, before: str, cells: Cells, layout: Layout, after: str) -> None:
        self.ready(before, written_items(cells, layout.groups, self._style.translate, ", "), after)

    def forms(self, before: str, cells: Cells, between: str, after: str) -> None:
        """Only the first few, where there are many."""
        self.ready(before, written_items(cells, _first_forms, self._style.escape, between), after)

    def files(self, before: str, cells: Cells, between: str, after: str) -> None:
        self.ready(before, written_items(cells, split_list, self._style.escape, between), after)

    def links(self, before: str, cells: Cells, links: Links, between: str, after: str) -> None:
        if any(cells):
            self.ready(before, links.for_column(cells, between.encode()), after)

    def finish(self) -> Articles:
        return filled_in(self._parts, self._size)


def split_articles(block: Articles) -> list[bytes]:
    return block.split(b"\0")


def _first_forms(cell: str) -> list[str]:
    return shown_forms(split_forms(cell))


def written_items(
    cells: Cells, split: Callable[[str], list[str]], write: Callable[[str], str], between: str
) -> Cells:
    """For each cell, its items with `between` between them."""
    written = {cell: between.join(map(write, split(cell.decode()))).encode() for cell in set(cells)}
    return list(map(written.__getitem__, cells))


def written_lists(cells: Cells, style: Style, between: str) -> Cells:
    """`written_items` for cells that are split at semicolons. Most columns need only one replacement."""
    # NUL is in no text, whereas escaping may add semicolons.
    column = b"\n".join(cells).replace(b";", b"\0")
    if b"<" in column or _has_untidy_item(column):
        return written_items(cells, split_list, style.translate, between)
    return style.escape_raw(column).replace(b"\0", between.encode()).split(b"\n")


def _has_untidy_item(column: bytes) -> bool:
    """Whether an item is empty, or has a space at an end."""
    items = b"\0%s\0" % column.replace(b"\n", b"\0")
    return b" \0" in items or b"\0 " in items or b"\0\0" in items


def filled_in(parts: Sequence[Part], size: int) -> Articles:
    """For each row, the parts that it has, each with its cell in place.

    The whole block takes one `%` operation, with a format for each pattern of empty cells.
    """
    columns = [part.cells for part in parts if part.cells is not None]
    patterns = _fill_patterns(columns, size)
    formats = {pattern: _format(parts, pattern) for pattern in set(patterns)}
    return b"\0".join(map(formats.__getitem__, patterns)) % _row_by_row(columns, size)


def lines_from(pattern: bytes, columns: list[Cells]) -> bytes:
    """For each row a line: the pattern with the row's cells in the places of `%s`."""
    size = len(columns[0])
    return b"\n".join([pattern] * size) % _row_by_row(columns, size)


def _fill_patterns(columns: list[Cells], size: int) -> list[bytes]:
    """For each row, a byte a column: 1 if the cell is filled, else 0."""
    step = len(columns) + 1
    table = bytearray((b"\1" * len(columns) + b"\n") * size)
    for number, cells in enumerate(columns):
        if not all(cells):
            table[number::step] = bytes(map(truth, cells))
    return bytes(table).splitlines()


def _format(parts: Sequence[Part], pattern: bytes) -> bytes:
    """It takes a cell for every column, since an empty one adds nothing."""
    is_filled = iter(pattern)
    pieces = []
    for before, cells, after in parts:
        if cells is None:
            pieces.append(_literal(before))
        else:
            pieces.append(_literal(before) + b"%s" + _literal(after) if next(is_filled) else b"%s")
    return b"".join(pieces)


def _literal(text: str) -> bytes:
    return text.encode().replace(b"%", b"%%")


def _row_by_row(columns: list[Cells], size: int) -> tuple[bytes, ...]:
    cells = [b""] * (size * len(columns))
    for number, column in enumerate(columns):
        cells[number :: len(columns)] = column
    return tuple(cells)
