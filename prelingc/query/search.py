"""The searches that read all of a dictionary's words, by the rules of language/ranking.py."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from prelingc.formats.contract.lexicon import Lexicon
from prelingc.ir.derived.searching import search_rules
from prelingc.ir.entry import Entry
from prelingc.ir.text.cells import split_list
from prelingc.ir.text.markup import PLAIN
from prelingc.language.folding import further_keys, key_lines, may_hold, search_key
from prelingc.language.lines import lines_matching
from prelingc.language.ranking import NEAR_WORDS, MatchKind, closeness, slips_allowed

_RANKS = {kind: rank for rank, kind in enumerate(MatchKind)}
_IN_TRANSLATIONS = (MatchKind.TRANSLATION, MatchKind.TRANSLATION_PHRASE, MatchKind.TRANSLATION_PREFIX)


class Hit(NamedTuple):
    kind: MatchKind
    #: The headword, form or translation that the query found.
    text: str
    #: What to ask the dictionary for: the same, or the headword of a translation.
    word: str

    def entries(self, lexicon: Lexicon) -> list[Entry]:
        named = lexicon.named(self.word)
        if self.kind in _IN_TRANSLATIONS:
            return [each for each in named if self.text in _plain_translations(each)]
        if self.kind is MatchKind.FOLDED:
            return named + [each for each in lexicon.inflected_as(self.word) if each.headword != self.word]
        return named


class Search:
    """Each method gives its best first."""

    def __init__(self, lexicon: Lexicon, query: str) -> None:
        self._lexicon = lexicon
        self._query = query
        self._key = search_key(query)
        self._candidates: dict[str, tuple[list[str], _Keyed]] = {}
        self._rules = search_rules(lexicon.properties)
        self._headwords = _Keyed(lexicon.headwords(), self._rules.further_word_keys)

    @cached_property
    def _forms(self) -> "_Keyed":
        return _Keyed(self._lexicon.forms(), self._rules.further_word_keys)

    def folded(self) -> list[Hit]:
        found = (
            each.texts[index] for each in (self._headwords, self._forms) for index in each.equal(self._key)
        )
        return self._ranked(Hit(MatchKind.FOLDED, word, word) for word in found)

    def wider(self) -> list[Hit]:
        """Words inside a phrase, and translations."""
        phrases = map(self._headwords.texts.__getitem__, self._headwords.holding(self._key))
        return self._ranked([*(Hit(MatchKind.PHRASE, each, each) for each in phrases), *self._translations()])

    def _translations(self) -> Iterator[Hit]:
        for key in self._rules.query_keys(self._query):
            words, translations = self._translations_with(key)
            whole = set(translations.equal(key))
            for index in translations.holding(key):
                text = translations.texts[index]
                if index in whole or key in self._rules.gist_keys(text):
                    yield Hit(MatchKind.TRANSLATION, text, words[index])
                elif key == self._key:
                    yield Hit(MatchKind.TRANSLATION_PHRASE, text, words[index])

    def translation_starts(self) -> list[Hit]:
        key = self._key
        words, translations = self._translations_with(key)
        whole = {index for index, _ in translations.starting(key)}
        return self._ranked(
            Hit(MatchKind.TRANSLATION_PREFIX, translations.texts[index], words[index])
            for index in translations.with_word_start(key)
            if index in whole
            or any(each.startswith(key) for each in self._rules.gist_keys(translations.texts[index]))
        )

    def _translations_with(self, key: str) -> tuple[list[str], "_Keyed"]:
        """Those that may have a word which starts with the key, after the headword of each."""
        if key not in self._candidates:
            column = self._lexicon.translations()
            rows = list(may_hold(key, column))
            cells = [PLAIN.translate(column[row]) for row in rows]
            # Only the cells that hold the query are cut into their translations.
            found = _Keyed(cells).with_word_start(key)
            owned = [(self._headwords.texts[rows[n]], text) for n in found for text in split_list(cells[n])]
            self._candidates[key] = [word for word, _ in owned], _Keyed([text for _, text in owned])
        return self._candidates[key]

    def _ranked(self, hits: Iterable[Hit]) -> list[Hit]:
        return sorted(
            set(hits), key=lambda hit: (_RANKS[hit.kind], closeness(self._query, hit.text), hit.word)
        )

    def completions(self) -> list[Hit]:
        """In the order of their keys. A space or hyphen at the end of the query ends a word."""
        words, start = self._headwords.texts, search_key(self._query + "x")[:-1]
        if start or not self._query:
            found = sorted((key, words[index]) for index, key in self._headwords.starting(start))
        else:
            found = sorted((word, word) for word in words if word.startswith(self._query))
        return [Hit(MatchKind.PREFIX, word, word) for word in dict.fromkeys(word for _, word in found)]

    def near_words(self) -> tuple[str, ...]:
        found = sorted([*self._headwords.near(self._key), *self._forms.near(self._key)])
        return tuple(dict.fromkeys(word for _, _, word in found))[:NEAR_WORDS]


def _plain_translations(entry: Entry) -> list[str]:
    meanings = (each for sense in entry.senses for each in (sense, *sense.in_other_languages.values()))
    texts = (text for each in meanings for text in (*each.translations, each.definition))
    return split_list(PLAIN.translate(";".join(texts)))


class _Keyed:
    """Texts with all their search keys, a key a line: each text's first key, and then the further ones."""

    def __init__(
        self, texts: Sequence[str], further: Callable[[str], Iterable[tuple[int, str]]] = further_keys
    ) -> None:
        self.texts = texts
        lines = "\n".join(texts)
        self._further = list(further(lines))
        self._lines = "\n".join([key_lines(lines), *(key for _, key in self._further)])

    @cached_property
    def _keys(self) -> list[str]:
        return self._lines.split("\n") if self.texts else []

    def _index(self, line: int) -> int:
        return line if line < len(self.texts) else self._further[line - len(self.texts)][0]

    def _between(self, key: str, edges: str, is_whole: bool = True) -> Iterable[int]:
        """The texts that have the key after one of the characters `edges`, and if whole also before one."""
        # The key comes first, because a pattern that starts with plain text is searched for most quickly.
        text = re.escape(key)
        pattern = re.compile(f"{text}(?<![^{edges}]{text})" + (f"(?![^{edges}])" if is_whole else ""))
        found = lines_matching(pattern, self._lines) if key else ()
        return dict.fromkeys(self._index(line) for line, _ in found)

    def equal(self, key: str) -> Iterable[int]:
        return self._between(key, "\n")

    def holding(self, key: str) -> Iterable[int]:
        """As whole words."""
        return self._between(key, "\n ")

    def with_word_start(self, start: str) -> Iterable[int]:
        return self._between(start, "\n ", is_whole=False)

    def starting(self, start: str) -> Iterator[tuple[int, str]]:
        return ((self._index(line), key) for line, key in enumerate(self._keys) if key.startswith(start))

    def near(self, key: str) -> Iterator[tuple[int, str, str]]:
        """The number of slips, the key and the text."""
        if allowed := slips_allowed(key):
            found = process.extract(key, self._keys, scorer=OSA.distance, score_cutoff=allowed, limit=None)
            for other, slips, line in found:
                if slips < 2 or other[0] == key[0]:
                    yield int(slips), other, self.texts[self._index(line)]
