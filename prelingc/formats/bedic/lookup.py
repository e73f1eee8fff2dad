"""Lookup in a bedic file."""

from functools import cache, cached_property

from prelingc.formats.bedic.dialect import dialect_of
from prelingc.formats.bedic.file import BedicFile
from prelingc.formats.bedic.meaning import meaning_parser
from prelingc.formats.bedic.properties import read_properties
from prelingc.formats.bedic.syntax import Homograph, searchable
from prelingc.formats.bedic.vocabulary import Vocabulary, read_vocabulary
from prelingc.formats.contract.lexicon import Buffer, Summary
from prelingc.formats.reading.numbered_links import link_text
from prelingc.ir.entry import Entry
from prelingc.ir.text.cells import distinct


class BedicLexicon:
    def __init__(self, data: Buffer, path: str) -> None:
        self._file = BedicFile(data, path)
        self._data = data
        self._dialect = dialect_of(self._file.header)
        self.properties = read_properties(self._file.header)
        self.of_whole_entry: tuple[str, ...] = ()
        self._homographs = cache(self._find)

    def _find(self, word: str) -> list[Homograph]:
        key, parse = searchable(word), meaning_parser(self._dialect)
        return [_as_shown(each) for meaning in self._file.find(key) for each in parse(key, meaning)]

    def named(self, word: str) -> list[Entry]:
        return [each.entry for each in self._homographs(word) if not each.lemmas]

    def inflected_as(self, form: str) -> list[Entry]:
        found = []
        for lemma in (lemma for each in self._homographs(form) for lemma in each.lemmas):
            homographs = self.named(lemma)
            found += [
                each for each in homographs if form in (*each.forms, *each.spellings.values())
            ] or homographs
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
        return read_vocabulary(self._file, self._data, self._dialect)


def _as_shown(homograph: Homograph) -> Homograph:
    """Its links become words, and what speaks of the whole entry follows the last sense."""
    entry, _, of_entry = homograph
    if of_entry:
        last = entry.senses[-1]
        last.notes = distinct("<br>", [last.notes, of_entry.notes])
        for label, text in of_entry.labelled.items():
            last.labelled[label] = distinct("<br>", [last.labelled.get(label, ""), text])
        last.synonyms += of_entry.synonyms
        last.antonyms += of_entry.antonyms
        last.see_also += of_entry.see_also
    of_senses = (links for each in entry.senses for links in (each.synonyms, each.antonyms, each.see_also))
    for links in (entry.roots, entry.subentries, *of_senses):
        links[:] = map(link_text, links)
    return homograph


def summarise(data: Buffer, path: str) -> Summary:
    file = BedicFile(data, path)
    return Summary(len(file), read_properties(file.header), {})
