"""Lookup in a LING file."""

import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache

from prelingc.formats.ling.file import LingFile
from prelingc.formats.shared.binary import Buffer
from prelingc.formats.shared.summary import Summary
from prelingc.ir.article import Article, Layout, split_forms
from prelingc.ir.entry import HEADWORD


class LingLexicon:
    def __init__(self, data: Buffer, path: str) -> None:
        self._file = LingFile(data, path)
        self._forms = Layout(self._file.properties, self._file.width).forms
        self._headword_of = cache(self._find_headword)

    def _find_headword(self, word_id: str) -> str | None:
        row = self._file.row_with_id(word_id)
        return row[HEADWORD] if row else None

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

    def words(self, forms: bool = True) -> Iterator[str]:
        yield from self._file.headwords
        if forms and self._forms:
            for index in range(self._file.size):
                yield from split_forms(self._file.row(index, "")[self._forms])


def summarise(data: Buffer, path: str) -> Summary:
    file = LingFile(data, path)
    return Summary(file.size, file.properties, file.images(), file.blocks)
