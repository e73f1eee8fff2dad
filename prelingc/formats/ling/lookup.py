"""Lookup in a LING file."""

import unicodedata
from collections.abc import Sequence
from functools import cache, cached_property

from prelingc.formats.contract.lexicon import Buffer, Summary
from prelingc.formats.ling.file import LingFile
from prelingc.ir.article import Article, Layout, split_forms
from prelingc.ir.block import one_line
from prelingc.ir.entry import HEADWORD, SHORT, split_list

# Each wordID is searched for in the file, until so many are asked for that a table is quicker.
_SINGLE_SEARCHES = 500


class LingLexicon:
    def __init__(self, data: Buffer, path: str) -> None:
        self._file = LingFile(data, path)
        self._forms = Layout(self._file.properties, self._file.width).forms
        self._headword_of = cache(self._find_headword)

    def _find_headword(self, word_id: str) -> str | None:
        if self._headword_of.cache_info().currsize > _SINGLE_SEARCHES:
            return self._headwords_by_id.get(word_id.encode(errors="replace"))
        row = self._file.row_with_id(word_id)
        return row[HEADWORD] if row else None

    @cached_property
    def _headwords_by_id(self) -> dict[bytes, str]:
        headwords = self._file.headwords
        records = (record for _, record in self._file.word_id_records())
        return {word_id.lstrip(): headwords[index] for word_id, index, _ in records if index < len(headwords)}

    def _article(self, row: Sequence[str]) -> Article:
        return Layout(self._file.properties, len(row)).article(row, self._headword_of)

    def named(self, word: str) -> list[Article]:
        return list(map(self._article, self._file.rows_named(word)))

    def inflected_as(self, form: str) -> list[Article]:
        if not self._forms:
            return []
        spellings = dict.fromkeys([form, unicodedata.normalize("NFD", form)])
        rows = dict.fromkeys(tuple(row) for each in spellings for row in self._file.rows_mentioning(each))
        return [self._article(row) for row in rows if form in split_forms(row[self._forms])]

    def with_id(self, word_id: str) -> list[Article]:
        row = self._file.row_with_id(word_id)
        return [self._article(row)] if row else []

    def headwords(self) -> list[str]:
        return self._file.headwords

    def translations(self) -> list[str]:
        return self._column(SHORT)

    def forms(self) -> list[str]:
        if not self._forms:
            return []
        text = unicodedata.normalize("NFC", ";".join(self._column(self._forms)))
        return (
            split_list(text)
            if " ;" in text or "; " in text
            else list(filter(None, text.strip(" ").split(";")))
        )

    def _column(self, field: int) -> list[str]:
        """One field of every entry. Reading row by row is slower, but says what is damaged and where."""
        cells = _quick_column(self._file, field)
        return cells or [self._file.row(index, "")[field] for index in range(self._file.size)]


def _quick_column(file: LingFile, field: int) -> list[str] | None:
    """None unless the notices lie end to end, each has the field, and the text is sound."""
    if not (stored := file.size and file.stored_notices(0, file.size)):
        return None
    try:
        cells = [notice.split(b"\0", field)[field - 1] for notice in stored.each()]
        return one_line(b"\0".join(cells).decode()).split("\0")
    except (IndexError, UnicodeDecodeError):
        return None


def summarise(data: Buffer, path: str) -> Summary:
    file = LingFile(data, path)
    return Summary(file.size, file.properties, file.images(), file.blocks)
