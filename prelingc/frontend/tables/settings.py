"""What is known about a table before any of its rows is read."""

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple


class SettingOrigin(StrEnum):
    """What wrote a file."""

    UNKNOWN = ""
    # These four are the words of `--from`.
    PRELING = "preling"
    TABLE = "table"
    TABFILE = "tabfile"
    ANKI = "anki"
    JSON = "JSON table"
    MARKDOWN = "Markdown table"

    @property
    def is_foreign(self) -> bool:
        """Whether `_`, `::` and `**img` start no directive."""
        return self not in (SettingOrigin.UNKNOWN, SettingOrigin.PRELING)

    @property
    def is_document(self) -> bool:
        """Whether the table is taken out of a text that has a syntax of its own."""
        return self in (SettingOrigin.JSON, SettingOrigin.MARKDOWN)

    @property
    def comment_mark(self) -> str:
        """Empty where no row is a comment."""
        if self.is_foreign:
            return "#" if self in (SettingOrigin.TABLE, SettingOrigin.ANKI) else ""
        return "_"


class TableSettings(NamedTuple):
    """The options that say how to read one file's rows."""

    columns: str | None = None
    header: bool | None = None
    sheet: str | None = None
    split: str | None = None
    origin: SettingOrigin = SettingOrigin.UNKNOWN


def is_exact_header(cells: Sequence[str]) -> bool:
    """Whether a row speaks in the fields' own names, as the tables that prelingc writes do."""
    return "headword" in cells and "translations" in cells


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
