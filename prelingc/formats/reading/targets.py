"""Finds the row that a link means by a name, a headword, or a headword with numbers."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, compress

from prelingc.formats.reading.drafts import BEFORE_SHOWN, BETWEEN_NAMES, NAMES, Batch, Column
from prelingc.ir.fields import FORMS, HOMOGRAPH, PRIVATE
from prelingc.ir.text.cells import has_attribute, split_list

_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_NUMBERS = re.compile(r"(?<![0-9])([ _]?)([0-9]{1,3})(?:[ .]([0-9]{1,3}))?\Z")
_WORD = re.compile(r"[^\s\d_.,;:()\[\]\"]+")
_LONGEST_PHRASE = 8


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


class Targets:
    """Its tables are made when first needed, so a dictionary pays only for the kinds of link that it has."""

    def __init__(self, batches: Sequence[Batch], by_headword: bool, has_links: bool) -> None:
        self._batches, self._by_headword = batches, by_headword
        self.offsets = [0, *accumulate(len(batch.places) for batch in batches)]
        #: Each entry's identity, by its first row.
        self.identities = self._by_row(batch.identities for batch in batches)
        self._named = self._rows_by_name() if has_links else {}

    def column(self, name: str) -> dict[int, str]:
        return self._by_row(batch.columns.get(name) for batch in self._batches)

    def _by_row(self, columns: Iterable[Column | None]) -> dict[int, str]:
        """From one column of each batch."""
        cells: dict[int, str] = {}
        for column, offset in zip(columns, self.offsets, strict=False):
            if column:
                cells.update(zip(map(offset.__add__, column.rows), column.text.split("\0"), strict=False))
        return cells

    def _rows_by_name(self) -> dict[str, int]:
        rows: dict[str, int] = {}
        for batch, offset in zip(self._batches, self.offsets, strict=False):
            numbers, text = batch.columns.get(NAMES, ((), ""))
            for row, names in zip(numbers, _composed(text).split("\0"), strict=False):
                for name in names.split(BETWEEN_NAMES) if BETWEEN_NAMES in names else (names,):
                    rows.setdefault(name, offset + row)
        for row, headword in self.column("headword").items() if self._by_headword else ():
            rows.setdefault(_composed(headword), row)
        rows.pop("", None)
        return rows

    @cached_property
    def _homographs(self) -> dict[tuple[str, str], int]:
        headwords = self.column("headword")
        numbers = reversed(self.column(HOMOGRAPH).items())
        return {(_composed(headwords[row]), number): row for row, number in numbers}

    def rows_of(self, links: set[str]) -> dict[str, int]:
        """Of those that find something. Most are just a name."""
        rows = dict(compress(self._named.items(), map(links.__contains__, self._named)))
        others = links.difference(rows) if len(rows) < len(links) else ()
        return rows | {link: row for link in others if (row := self._row_of(link)) is not None}

    def _row_of(self, link: str) -> int | None:
        for name in _composed(link).split(BEFORE_SHOWN):
            if (row := self._named.get(name)) is not None:
                return row
            if self._by_headword and (row := self._numbered(name)) is not None:
                return row
        return None

    def _numbered(self, name: str) -> int | None:
        """`ora2` is a homograph and `ora2 3` its sense. `ora 2` is a homograph, or else a sense."""
        if not (found := _NUMBERS.search(name.translate(_LOWERED))):
            return None
        word, (space, number, sense) = name[: found.start()], found.groups()
        if (first := self._homographs.get((word, number))) is None:
            first = self._named.get(word)
            if first is None or sense or not (space or number == "1"):
                return None
            sense = number
        later = range(first + 1, first + int(sense or 1))
        if not later:
            return first
        return (
            None if later[-1] >= self.offsets[-1] or any(n in self.identities for n in later) else later[-1]
        )

    @cached_property
    def _private_phrases(self) -> set[tuple[str, ...]]:
        attributes = self.column("attributes")
        if not (private := {row for row, cell in attributes.items() if has_attribute(cell, PRIVATE)}):
            return set()
        headwords, forms = self.column("headword"), self.column(FORMS)
        words = {each for row in private for each in [headwords[row], *split_list(forms.get(row, ""))]}
        words -= {headword for row, headword in headwords.items() if row not in private}
        return {_words(each)[:_LONGEST_PHRASE] for each in words}

    def tells_of_private(self, text: str) -> bool:
        """Whether a text has the headword or a form of a private entry in it."""
        words = _words(text) if self._private_phrases else ()
        return any(
            words[start : start + length] in self._private_phrases
            for start in range(len(words))
            for length in range(1, _LONGEST_PHRASE + 1)
        )


def _words(text: str) -> tuple[str, ...]:
    return tuple(_WORD.findall(_composed(text).translate(_LOWERED).casefold()))
