"""Builds the articles of a whole block a field at a time, which is several times faster than by rows."""

from collections.abc import Callable, Iterable, Sequence
from itertools import repeat
from operator import mod, truth
from typing import NamedTuple

from prelingc.ir.text.cells import split_list
from prelingc.ir.text.markup import Style

Cells = Sequence[bytes]
#: One for each row of a block. That of a row which continues an entry is empty. None holds NUL.
Articles = list[bytes]


class Stretch(NamedTuple):
    """Of every article. A row whose cell is empty has none of it; without `cells`, every row has it."""

    before: str
    cells: Cells | None
    after: str
    #: Whether the cells are text to show, or only tell which rows have the stretch.
    shows_cells: bool = True


class Assembly:
    """One article a row, growing by one column at a time."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._stretches: list[Stretch] = []

    def add(self, before: str, cells: Cells, after: str) -> None:
        """The cells are in the output's markup."""
        if any(cells):
            self._stretches.append(Stretch(before, cells, after))

    def add_where(self, cells: Cells, text: str) -> None:
        if text and any(cells):
            self._stretches.append(Stretch(text, None if all(cells) else cells, "", shows_cells=False))

    def finish(self, entries: Sequence[range] = ()) -> Articles:
        """The rows of each of the `entries` make one article."""
        articles = filled_in(self._stretches, self._size)
        for rows in entries:
            whole = b"".join(articles[rows.start : rows.stop])
            articles[rows.start : rows.stop] = [whole, *[b""] * (len(rows) - 1)]
        return articles


def only_where(wanted: Iterable[object], cells: Cells) -> Cells:
    return [cell if is_wanted else b"" for is_wanted, cell in zip(wanted, cells, strict=True)]


def written_rows(columns: Sequence[Cells], write: Callable[..., str]) -> Cells:
    """`write` is given the texts of each row that has any."""
    rows = list(zip(*columns, strict=True))
    written = {row: write(*map(bytes.decode, row)).encode() if any(row) else b"" for row in set(rows)}
    return list(map(written.__getitem__, rows))


def rewritten(articles: Articles, change: Callable[[bytes], bytes]) -> Articles:
    """`change` is given them all at once, with NUL between them."""
    text = b"\0".join(articles)
    return articles if (changed := change(text)) == text else changed.split(b"\0")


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


def filled_in(stretches: Sequence[Stretch], size: int) -> Articles:
    """For each row, the stretches that it has, each with its cell in place.

    A row takes one `%` operation, with a format for each pattern of empty cells.
    """
    columns = [each.cells for each in stretches if each.cells is not None]
    patterns = _fill_patterns(columns, size)
    formats = {pattern: _format(stretches, pattern) for pattern in set(patterns)}
    rows = zip(*columns, strict=True) if columns else repeat(())
    return list(map(mod, map(formats.__getitem__, patterns), rows))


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


def _format(stretches: Sequence[Stretch], pattern: bytes) -> bytes:
    """It takes a cell for every column, since an empty one adds nothing."""
    is_filled = iter(pattern)
    pieces = []
    for before, cells, after, shows_cells in stretches:
        if cells is None:
            pieces.append(_literal(before))
        elif next(is_filled):
            pieces += _literal(before), b"%s" if shows_cells else b"%.0s", _literal(after)
        else:
            pieces.append(b"%s")
    return b"".join(pieces)


def _literal(text: str) -> bytes:
    return text.encode().replace(b"%", b"%%")


def _row_by_row(columns: list[Cells], size: int) -> tuple[bytes, ...]:
    cells = [b""] * (size * len(columns))
    for number, column in enumerate(columns):
        cells[number :: len(columns)] = column
    return tuple(cells)
