"""A sheet's cells as the author sees them. Only what is filled is kept, so a stray cell costs nothing."""

from bisect import bisect_left
from dataclasses import dataclass, field
from typing import NamedTuple, Protocol

from prelingc import limits


class TooLarge(ValueError):
    pass


class HasPassword(ValueError):
    pass


def check_size(cells: int) -> None:
    if cells > limits.SHEET_CELLS:
        raise TooLarge(
            f"the sheet has more cells than the limit of {limits.SHEET_CELLS:,}; "
            "delete the stray cells, or save it as CSV"
        )


class Area(NamedTuple):
    rows: range
    columns: range


@dataclass
class Sheet:
    """Rows and columns count from 0."""

    rows: dict[int, list[str]] = field(default_factory=dict)
    #: Those that the author hid, and not those that a filter hides.
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    merged: list[Area] = field(default_factory=list)
    #: The row and column of each formula that has no saved result.
    uncomputed: list[tuple[int, int]] = field(default_factory=list)
    _cells: int = 0
    _letters: int = 0

    def put(self, row: int, column: int, text: str) -> None:
        if not text:
            return
        cells = self.rows.setdefault(row, [])
        self._cells += max(column + 1 - len(cells), 1)
        self._letters += len(text)
        check_size(max(self._cells, row))
        if self._letters > limits.WORKBOOK_BYTES:
            raise TooLarge(f"the sheet has more text than the limit of {limits.spell(limits.WORKBOOK_BYTES)}")
        if column == len(cells):
            cells.append(text)
        else:
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text

    def cell(self, row: int, column: int) -> str:
        cells = self.rows.get(row, ())
        return cells[column] if column < len(cells) else ""

    def fill_merged_cells(self) -> dict[int, dict[int, int]]:
        """Gives a merged cell's text to the rows under it, but for those that have nothing of their own.

        The result says, by column and row, which of the cell's rows that is: 1, 2 and so on.
        """
        filled = sorted(self.rows)
        ordinals: dict[int, dict[int, int]] = {}
        for rows, columns in self.merged:
            first, end = bisect_left(filled, rows.start), bisect_left(filled, rows.stop)
            if end - first > 1 and (text := self.cell(rows.start, columns.start)):
                for ordinal, row in enumerate(filled[first:end], 1):
                    self.put(row, columns.start, self.cell(row, columns.start) or text)
                    ordinals.setdefault(columns.start, {})[row] = ordinal
        return ordinals

    def next_in_book(self) -> "Sheet":
        """An empty one that goes on counting where this one is."""
        return Sheet(_cells=self._cells, _letters=self._letters)

    def copy(self) -> "Sheet":
        rows = {row: list(cells) for row, cells in self.rows.items()}
        return Sheet(rows, self.hidden_rows, self.hidden_columns, self.merged, self.uncomputed)


class Book(Protocol):
    #: Whether each sheet is visible, by its name and in the order of the tabs.
    sheets: dict[str, bool]

    def read(self, name: str) -> Sheet: ...
