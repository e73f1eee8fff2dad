"""What the cells of a column look like, whatever it is called."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import cached_property
from typing import TypeVar

from prelingc.frontend.tables.columns.names import is_answer, is_word_class
from prelingc.frontend.tables.settings import Record

_MOST = 0.8
# With fewer rows than this, repeats are no sign of anything.
_ENOUGH_ROWS = 6
_CELLS_LOOKED_AT = 50
_SMALL_NUMBER = re.compile(r"\d{1,2}(?:\.0?)?")
# As in "UK [ˈtɑːlu]" or "n. /ta.lu/".
_LABELLED_PRONUNCIATION = re.compile(
    r"[^\[/]{0,5}(?:\[[^\]]+\]|/[^/]+/)(?:[^\[/]{0,6}(?:\[[^\]]+\]|/[^/]+/))*\"?"
)
_WORD_ID = re.compile(r"[a-z0-9]{1,8}")

Trait = TypeVar("Trait")


class Look(Enum):
    TEXT = auto()
    NUMBER = auto()
    CODE = auto()
    ADDRESS = auto()
    PHONETIC = auto()
    WORD_CLASS = auto()


_PATTERNS = {
    Look.NUMBER: re.compile(r"[-+]?\d+(?:[.,]\d+)*\.?"),
    Look.ADDRESS: re.compile(r"https?://.*|.*\.(?:mp3|wav|ogg|opus|m4a|png|jpe?g|gif|webp|svg)", re.I),
    Look.CODE: re.compile(r"[A-Z_-]*[0-9][0-9_.-]*|[A-Za-z_-]*[0-9]{3}[\w.-]*|[0-9a-f-]{24,}"),
    Look.PHONETIC: re.compile(r"/.+/|\[.+\]|[^ˈˌ]*[ˈˌ].*"),
}


def look_of(cell: str) -> Look:
    for look, pattern in _PATTERNS.items():
        if pattern.fullmatch(cell[:200]):
            return look
    return Look.WORD_CLASS if is_word_class(cell) else Look.TEXT


def script_of(cell: str) -> str:
    """As the first word of a letter's Unicode name, such as LATIN or CJK."""
    return next((unicodedata.name(each, "").partition(" ")[0] for each in cell[:40] if each.isalpha()), "")


def are_one_script(scripts: set[str]) -> bool:
    """A column of mixed scripts has none, and tells nothing. Japanese has three."""
    return len(scripts - {""}) < 2 or scripts <= {"", "CJK", "HIRAGANA", "KATAKANA"}


def is_word_id(cell: str) -> bool:
    return bool(_WORD_ID.fullmatch(cell))


class Column:
    """The sampled cells of one column."""

    def __init__(self, cells: list[str], rows: int) -> None:
        self.cells = cells
        #: The share of the rows that have a cell here.
        self.filled = len(cells) / max(rows, 1)

    @cached_property
    def look(self) -> Look:
        return self._of_most(look_of) or Look.TEXT

    @cached_property
    def script(self) -> str:
        return self._of_most(script_of) or ""

    def _of_most(self, trait_of: Callable[[str], Trait]) -> Trait | None:
        some = self.cells[:: len(self.cells) // _CELLS_LOOKED_AT + 1]
        counts = Counter(map(trait_of, some))
        return next((trait for trait, count in counts.items() if count >= _MOST * len(some)), None)

    @property
    def sample(self) -> str:
        return self.cells[0] if self.cells else ""

    @property
    def has_few_values(self) -> bool:
        """As a topic or a lesson has."""
        values = len(set(self.cells))
        return len(self.cells) >= _ENOUGH_ROWS and 10 * values <= len(self.cells) + 10

    @property
    def holds_words(self) -> bool:
        """Whether it could be the headwords or their translations."""
        return self.filled > 0.5 and self.look is Look.TEXT and not self.has_few_values

    @property
    def holds_transcriptions(self) -> bool:
        """A language that is seldom written may have no other spelling."""
        return self.filled > 0.5 and self.look is Look.PHONETIC

    @property
    def holds_pronunciations(self) -> bool:
        """More lenient than `look`, since it only shapes advice."""
        some = self.cells[:_CELLS_LOOKED_AT]
        fitting = sum(bool(_LABELLED_PRONUNCIATION.fullmatch(cell[:200])) for cell in some)
        return self.look is Look.PHONETIC or fitting >= _MOST * len(some) > 0

    @property
    def holds_small_numbers(self) -> bool:
        """As those of senses and homographs are. True of an empty column."""
        return sum(bool(_SMALL_NUMBER.fullmatch(cell)) for cell in self.cells) >= len(self.cells) / 2

    @property
    def holds_answers(self) -> bool:
        return bool(self.cells) and all(map(is_answer, self.cells))

    @property
    def is_mostly_lower_case(self) -> bool:
        return bool(self.cells) and 5 * sum(cell[0].isupper() for cell in self.cells) <= len(self.cells)

    @property
    def bad_word_ids(self) -> int:
        """How many cells could not be wordIDs, for their form or because they are repeats."""
        return len(self.cells) - len(set(filter(is_word_id, self.cells)))


def columns_of(rows: Sequence[Record], width: int = 0) -> list[Column]:
    """Rows that are numbered but not yet written do not count."""
    rows = [row for row in rows if len(row.cells) > 1 or not row.cells[0].isdecimal()] or rows
    width = max([width, *(len(row.cells) for row in rows)])
    return [Column([cell for row in rows if (cell := row.cell(n))], len(rows)) for n in range(width)]
