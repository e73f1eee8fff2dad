"""The searches that read all of a dictionary's words, by the rules of language/ranking.py."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from prelingc.formats.contract.lexicon import Lexicon
from prelingc.ir.cells import split_list
from prelingc.ir.entry import Entry
from prelingc.ir.markup import PLAIN
from prelingc.language.folding import further_keys, key_lines, may_hold, search_key
from prelingc.language.lines import lines_matching
from prelingc.language.ranking import NEAR_WORDS, MatchKind, closeness, slips_allowed

_RANKS = {kind: rank for rank, kind in enumerate(MatchKind)}


class Hit(NamedTuple):
    kind: MatchKind
    #: The headword, form or translation that the query found.
    text: str
    #: What to ask the dictionary for: the same, or the headword of a translation.
    word: str

    def entries(self, lexicon: Lexicon) -> list[Entry]:
        named = lexicon.named(self.word)
        if self.kind in (MatchKind.TRANSLATION, MatchKind.TRANSLATION_PHRASE):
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
        self._headwords = _Keyed(lexicon.headwords())

    @cached_property
    def _forms(self) -> "_Keyed":
        return _Keyed(self._lexicon.forms())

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
        column = self._lexicon.translations()
        rows = list(may_hold(self._key, column))
        cells = [PLAIN.translate(column[row]) for row in rows]
        # Only the cells that hold the query are cut into their translations.
        owned = [(rows[n], text) for n in _Keyed(cells).holding(self._key) for text in split_list(cells[n])]
        translations = _Keyed([text for _, text in owned])
        whole = set(translations.equal(self._key))
        for index in translations.holding(self._key):
            row, text = owned[index]
            kind = MatchKind.TRANSLATION if index in whole else MatchKind.TRANSLATION_PHRASE
            yield Hit(kind, text, self._headwords.texts[row])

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
    return split_list(
        PLAIN.translate(";".join(each for sense in entry.senses for each in sense.translations))
    )


class _Keyed:
    """Texts with all their search keys, a key a line: each text's first key, and then the further ones."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.texts = texts
        lines = "\n".join(texts)
        self._further = list(further_keys(lines))
        self._lines = "\n".join([key_lines(lines), *(key for _, key in self._further)])

    @cached_property
    def _keys(self) -> list[str]:
        return self._lines.split("\n") if self.texts else []

    def _index(self, line: int) -> int:
        return line if line < len(self.texts) else self._further[line - len(self.texts)][0]

    def _between(self, key: str, edges: str) -> Iterable[int]:
        """The texts that have the key between two of the characters `edges`, or the ends of a line."""
        # The key comes first, because a pattern that starts with plain text is searched for most quickly.
        text = re.escape(key)
        pattern = re.compile(f"{text}(?<![^{edges}]{text})(?![^{edges}])")
        found = lines_matching(pattern, self._lines) if key else ()
        return dict.fromkeys(self._index(line) for line, _ in found)

    def equal(self, key: str) -> Iterable[int]:
        return self._between(key, "\n")

    def holding(self, key: str) -> Iterable[int]:
        """As whole words."""
        return self._between(key, "\n ")

    def starting(self, start: str) -> Iterator[tuple[int, str]]:
        return ((self._index(line), key) for line, key in enumerate(self._keys) if key.startswith(start))

    def near(self, key: str) -> Iterator[tuple[int, str, str]]:
        """The number of slips, the key and the text."""
        if allowed := slips_allowed(key):
            found = process.extract(key, self._keys, scorer=OSA.distance, score_cutoff=allowed, limit=None)
            for other, slips, line in found:
                if slips < 2 or other[0] == key[0]:
                    yield int(slips), other, self.texts[self._index(line)]
