"""Lookup in a bedic file."""

from functools import cache, cached_property

from prelingc.formats.bedic.file import BedicFile
from prelingc.formats.bedic.meaning import BedicSense, parse_meaning
from prelingc.formats.bedic.properties import read_properties
from prelingc.formats.bedic.syntax import searchable
from prelingc.formats.bedic.vocabulary import Vocabulary, read_vocabulary
from prelingc.formats.contract.lexicon import Buffer, Summary
from prelingc.ir.article import as_entry
from prelingc.ir.entry import Entry


class BedicLexicon:
    def __init__(self, data: Buffer, path: str) -> None:
        self._file = BedicFile(data, path)
        self._data = data
        self.of_whole_entry: tuple[str, ...] = ()
        self._senses = cache(self._find_senses)

    def _find_senses(self, word: str) -> list[BedicSense]:
        key = searchable(word)
        return [sense for meaning in self._file.find(key) for sense in parse_meaning(key, meaning)]

    def named(self, word: str) -> list[Entry]:
        return [as_entry(sense.article) for sense in self._senses(word) if not sense.lemmas]

    def inflected_as(self, form: str) -> list[Entry]:
        found = []
        for lemma in (lemma for sense in self._senses(form) for lemma in sense.lemmas):
            homographs = self.named(lemma)
            found += [article for article in homographs if form in article.forms] or homographs
        return found

    def with_id(self, word_id: str) -> list[Entry]:
        """bedic has no wordIDs."""
        return []

    def subentries(self, entry: Entry) -> list[str]:
        return entry.subentries

    def headwords(self) -> list[str]:
        return self._vocabulary.headwords

    def translations(self) -> list[str]:
        return self._vocabulary.translations

    def forms(self) -> list[str]:
        return self._vocabulary.forms

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return read_vocabulary(self._file, self._data)


def summarise(data: Buffer, path: str) -> Summary:
    file = BedicFile(data, path)
    return Summary(len(file), read_properties(file.header), {})
