"""Lookup in a bedic file."""

from collections.abc import Iterator
from functools import cache

from prelingc.formats.bedic.file import BedicFile
from prelingc.formats.bedic.meaning import Sense, parse_meaning
from prelingc.formats.bedic.properties import read_properties
from prelingc.formats.bedic.syntax import FORM_OF, searchable
from prelingc.formats.shared.binary import Buffer
from prelingc.formats.shared.summary import Summary
from prelingc.ir.article import Article


class BedicLexicon:
    def __init__(self, data: Buffer, path: str) -> None:
        self._file = BedicFile(data, path)
        self._senses = cache(self._find_senses)

    def _find_senses(self, word: str) -> list[Sense]:
        key = searchable(word)
        return [sense for meaning in self._file.find(key) for sense in parse_meaning(key, meaning)]

    def named(self, word: str) -> list[Article]:
        return [sense.article for sense in self._senses(word) if not sense.lemmas]

    def inflected_as(self, form: str) -> list[Article]:
        found = []
        for lemma in (lemma for sense in self._senses(form) for lemma in sense.lemmas):
            homographs = self.named(lemma)
            found += [article for article in homographs if form in article.forms] or homographs
        return found

    def with_id(self, word_id: str) -> list[Article]:
        """bedic has no wordIDs."""
        return []

    def words(self, forms: bool = True) -> Iterator[str]:
        return (key for key, meaning in self._file.entries() if forms or not meaning.startswith(FORM_OF))


def summarise(data: Buffer, path: str) -> Summary:
    file = BedicFile(data, path)
    return Summary(len(file), read_properties(file.header), {})
