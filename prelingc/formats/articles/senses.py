"""Which rows of a block are the senses of one entry, and what those have in common."""

import re

from prelingc.formats.articles.columns import Cells
from prelingc.ir.block import RawColumns
from prelingc.ir.fields import HEADWORD
from prelingc.ir.layout import Layout, entry_spans
from prelingc.ir.text.markup import PLAIN

_BETWEEN_ITEMS = re.compile(r"[;,،؛，、]")
_PUNCTUATION = re.compile(r"[;,.:!?()\[\]“”\"،؛，、]")
# Each is searched for in the definition, which must not take quadratic time.
_MOST_REPEATED = 100
# "to eat" says no more than "eat" does.
_SAYS_NOTHING = re.compile(r"^(?:to|an?|the) |\.$")


class Senses:
    """Each method takes a column and gives a new one. A block without senses pays for none of them."""

    def __init__(self, layout: Layout, columns: RawColumns) -> None:
        self._size = len(columns[HEADWORD])
        entries = entry_spans(columns[HEADWORD], columns[layout.sense]) if layout.sense else []
        #: The rows of each entry that has several senses.
        self.spans = [rows for rows in entries if len(rows) > 1]
        #: Empty for the only sense of an entry.
        self.numbers = [b""] * self._size
        for rows in self.spans:
            self.numbers[rows.start : rows.stop] = [b"%d" % number for number in range(1, len(rows) + 1)]

    def first_only(self, cells: Cells) -> Cells:
        if not self.spans:
            return cells
        return [
            cell if number in (b"", b"1") else b"" for cell, number in zip(cells, self.numbers, strict=True)
        ]

    def later_only(self, cells: Cells) -> Cells:
        return [
            b"" if number in (b"", b"1") else cell for cell, number in zip(cells, self.numbers, strict=True)
        ]

    def first_as_last(self, cells: Cells) -> Cells:
        """For what an entry's first row holds but is shown after its last."""
        if not self.spans or not any(cells):
            return cells
        moved = list(self.first_only(cells))
        for rows in self.spans:
            moved[rows[0]], moved[rows[-1]] = b"", moved[rows[0]]
        return moved

    def shared_and_own(self, cells: Cells) -> tuple[Cells, Cells]:
        """What all of an entry's senses have alike, on its first row; and what they do not."""
        own, shared = [b""] * self._size, list(self.first_only(cells))
        for rows in self.spans:
            if len(set(theirs := cells[rows.start : rows.stop])) > 1:
                shared[rows.start], own[rows.start : rows.stop] = b"", theirs
        return shared, own


def said_once(translations: str, definition: str) -> tuple[str, str]:
    """Without a definition that only repeats the translations, or translations that it has word for word."""
    if not translations or not definition:
        return translations, definition
    glosses = _gist(translations)
    if _gist(definition) <= glosses:
        return translations, ""
    defined = _spaced(PLAIN.translate(definition).casefold())
    is_repeated = 0 < len(glosses) <= _MOST_REPEATED and all(_spaced(each) in defined for each in glosses)
    return ("" if is_repeated else translations), definition


def _spaced(text: str) -> str:
    """With a space on both sides of each word, so that `cat` is not found in `category`."""
    return f" {' '.join(_PUNCTUATION.sub(' ', text).split())} "


def _gist(text: str) -> set[str]:
    items = _BETWEEN_ITEMS.split(PLAIN.translate(text).casefold())
    return {gist for item in items if (gist := _SAYS_NOTHING.sub("", item.strip()))}
