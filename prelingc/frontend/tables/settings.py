"""What is known about a table before any of its rows is read."""

from enum import StrEnum
from typing import NamedTuple


class SettingOrigin(StrEnum):
    """What wrote a file. But for the first, these are the words of `--from`."""

    UNKNOWN = ""
    PRELING = "preling"
    TABLE = "table"
    TABFILE = "tabfile"
    ANKI = "anki"

    @property
    def is_foreign(self) -> bool:
        """Whether `_`, `::` and `**img` start no directive."""
        return self in (SettingOrigin.TABLE, SettingOrigin.TABFILE, SettingOrigin.ANKI)


class TableSettings(NamedTuple):
    """The options that say how to read one file's rows."""

    columns: str | None = None
    header: bool | None = None
    sheet: str | None = None
    split: str | None = None
    origin: SettingOrigin = SettingOrigin.UNKNOWN


class Record(NamedTuple):
    """A row as it was written. Its cells are trimmed, and the last is not empty."""

    line: int
    cells: list[str]
    #: Whether the line starts with a space, which makes it an entry whatever it looks like.
    is_literal: bool = False
    #: Whether empty cells follow.
    is_padded: bool = False

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""
