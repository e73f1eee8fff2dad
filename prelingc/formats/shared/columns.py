"""Builds the articles of a whole block a field at a time, which is several times faster than by rows."""

from collections.abc import Callable, Sequence
from operator import truth
from typing import NamedTuple

from prelingc.formats.shared.links import Links
from prelingc.ir.article import Layout, shown_forms, split_examples, split_forms
from prelingc.ir.entry import split_list
from prelingc.ir.markup import Style

Cells = Sequence[bytes]
#: One for each row of a block, joined by NUL: one object is far quicker to send from a worker than many.
Articles = bytes


class ArticlePart(NamedTuple):
    #: A `%` format.
    format: bytes
    #: The number of the column that fills it, if one does.
    column: int | None


class Assembly:
    """One article a row, growing by one optional part at a time."""

    def __init__(self, style: Style, size: int) -> None:
        self._style = style
        self._size = size
        self._columns: list[Cells] = []
        self._parts: list[ArticlePart] = []

    def fixed(self, text: str) -> None:
        self._parts.append(ArticlePart(_literal(text), None))

    def ready(self, before: str, cells: Cells, after: str) -> None:
        """Cells that are already in the output's markup. Empty ones add nothing."""
        if any(cells):
            self._parts.append(ArticlePart(_literal(before) + b"%s" + _literal(after), len(self._columns)))
            self._columns.append(cells)

    def text(self, before: str, cells: Cells, after: str) -> None:
        self.ready(before, self._style.escape_column(cells), after)

    def markup(self, before: str, cells: Cells, after: str) -> None:
        self.ready(before, self._style.translate_column(cells), after)

    def translations(self, before: str, cells: Cells, between: str, after: str) -> None:
        # NUL is in no text, whereas escaping may add semicolons.
        data = b"\n".join(cells).replace(b";", b"\0")
        edges = b"\0%s\0" % data.replace(b"\n", b"\0")
        if b"<" in data or b" \0" in edges or b"\0 " in edges or b"\0\0" in edges:
            self._items(before, cells, split_list, between, after)
        else:
            self.ready(
                before, self._style.escape_raw(data).replace(b"\0", between.encode()).split(b"\n"), after
            )

    def examples(self, before: str, cells: Cells, between: str, after: str) -> None:
        self._items(before, cells, split_examples, between, after)

    def groups(self, before: str, cells: Cells, layout: Layout, after: str) -> None:
        self._items(before, cells, layout.groups, ", ", after)

    def forms(self, before: str, cells: Cells, between: str, after: str) -> None:
        lists = [cell and between.join(shown_forms(split_forms(cell.decode()))).encode() for cell in cells]
        self.text(before, lists, after)

    def _items(
        self, before: str, cells: Cells, split: Callable[[str], list[str]], between: str, after: str
    ) -> None:
        translate = self._style.translate
        written = {cell: between.join(map(translate, split(cell.decode()))).encode() for cell in set(cells)}
        self.ready(before, list(map(written.__getitem__, cells)), after)

    def links(self, before: str, cells: Cells, links: Links, between: str, after: str) -> None:
        """Links that lead nowhere in this dictionary are left out."""
        if any(cells):
            self.ready(before, links.for_column(cells, between.encode()), after)

    def finish(self) -> Articles:
        return filled_in(self._parts, self._columns, self._size)


def split_articles(block: Articles) -> list[bytes]:
    return block.split(b"\0")


def filled_in(parts: Sequence[ArticlePart], columns: Sequence[Cells], size: int) -> Articles:
    """For each row, the parts whose cells are not empty, each with its cell in place.

    The whole block takes one `%` operation, with a format for each pattern of empty cells.
    """
    optional = [number for number, cells in enumerate(columns) if not all(cells)]
    patterns = _fill_patterns([columns[number] for number in optional], size)
    formats = {}
    for pattern in set(patterns):
        empty = {number for number, is_filled in zip(optional, pattern, strict=True) if not is_filled}
        formats[pattern] = b"".join(b"%s" if part.column in empty else part.format for part in parts)
    values = [b""] * (size * len(columns))
    for number, cells in enumerate(columns):
        values[number :: len(columns)] = cells
    return b"\0".join(map(formats.__getitem__, patterns)) % tuple(values)


def _fill_patterns(columns: list[Cells], size: int) -> list[bytes]:
    """For each row, a byte a column: 1 if the cell is filled, else 0."""
    step = len(columns) + 1
    table = bytearray(b"\n" * (step * size))
    for number, cells in enumerate(columns):
        table[number::step] = bytes(map(truth, cells))
    return bytes(table).splitlines()


def _literal(text: str) -> bytes:
    return text.encode().replace(b"%", b"%%")
