"""The rows of a LING file as entries, of which only those asked for are read."""

from collections.abc import Sequence
from functools import cached_property

from prelingc.formats.ling.file import LingFile, NumberedRow
from prelingc.ir.block import one_line
from prelingc.ir.layout import Layout, entry_spans
from prelingc.ir.rows import Row, entry_rows


class LingEntries:
    def __init__(self, file: LingFile) -> None:
        self._file = file
        self.layout = Layout(file.properties, file.width)

    def __len__(self) -> int:
        return len(self._spans) if self.layout.sense else self._file.size

    def __getitem__(self, index: int) -> list[Row]:
        rows = self._spans[index] if self.layout.sense else [range(self._file.size)[index]]
        return _of_one_width(list(map(self.row, rows)))

    @cached_property
    def _spans(self) -> list[range]:
        assert self.layout.sense
        columns = self._file.headwords, self.column(self.layout.sense)
        return entry_spans(*([cell.strip(" ").encode() for cell in cells] for cells in columns))

    def row(self, index: int) -> Row:
        return self._file.row(index, self._file.headwords[index])

    def layout_of(self, rows: Sequence[Row]) -> Layout:
        """Another program's notice may have more fields than its file declares."""
        width = len(rows[0])
        return self.layout if width == self.layout.width else Layout(self._file.properties, width)

    def named(self, word: str) -> list[list[Row]]:
        runs: list[list[Row]] = []
        last = -2
        for index, row in self._file.rows_named(word):
            if index != last + 1:
                runs.append([])
            runs[-1].append(row)
            last = index
        return [_of_one_width(rows) for run in runs for rows in entry_rows(run, self.layout)]

    def around(self, found: NumberedRow) -> tuple[int, list[Row]]:
        """The number of the first row of the entry that has this row, and all that entry's rows."""
        if not self.layout.sense:
            return found.number, [found.cells]
        first = last = found.number
        while first and self.layout.continues(self.row(first - 1), self.row(first)):
            first -= 1
        while last + 1 < self._file.size and self.layout.continues(self.row(last), self.row(last + 1)):
            last += 1
        return first, _of_one_width(list(map(self.row, range(first, last + 1))))

    def column(self, field: int) -> list[str]:
        """One field of every row. Reading row by row is slower, but says what is damaged and where."""
        cells = _quick_column(self._file, field)
        return cells or [self._file.row(index, "")[field] for index in range(self._file.size)]


def _of_one_width(rows: list[Row]) -> list[Row]:
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _quick_column(file: LingFile, field: int) -> list[str] | None:
    """None unless the notices lie end to end, each has the field, and the text is sound."""
    if not (stored := file.size and file.stored_notices(0, file.size)):
        return None
    try:
        cells = [notice.split(b"\0", field)[field - 1] for notice in stored.each()]
        return one_line(b"\0".join(cells).decode()).split("\0")
    except (IndexError, UnicodeDecodeError):
        return None
