"""What search knows of one dictionary's languages. The site's rules.js follows this."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import islice, product
from typing import NamedTuple

from prelingc.language.folding import OPTIONAL_PART, further_keys, search_key, search_keys
from prelingc.language.lines import lines_matching

#: A word whose letters can be typed in more ways than this is found by the first of them.
MOST_TYPINGS = 16
_COMMAS = "[,،，、]"


class SearchRules(NamedTuple):
    #: For each letter, in lower case and NFD, what readers type for it.
    typed: dict[str, list[str]]
    #: Patterns for the small words that may lead a headword and a translation, as `to` does. Or empty.
    headword_leads: str
    translation_leads: str

    def table(self) -> dict[str, object]:
        """All that another program needs to make the same keys, fit for JSON."""
        return {
            "typed": [(letter, self.typed[letter]) for letter in self._letters()],
            "mostTypings": MOST_TYPINGS,
            "headwordLeads": self.headword_leads,
            "translationLeads": self.translation_leads,
            "commas": _COMMAS,
        }

    def _letters(self) -> list[str]:
        return sorted(self.typed, key=len, reverse=True)

    def further_word_keys(self, lines: str) -> Iterator[tuple[int, str]]:
        """For headwords or forms, one a line: all the keys that find each but its first, with its index."""
        if not self.typed and not self.headword_leads:
            return further_keys(lines)
        first = lines.split("\n")
        others = ((index, key) for index, text in self._other_spellings(lines) for key in search_keys(text))
        found = dict.fromkeys([*further_keys(lines), *others])
        return (each for each in found if each[1] != search_key(first[each[0]]))

    def _other_spellings(self, lines: str) -> Iterator[tuple[int, str]]:
        lines = lines.lower()
        if self.headword_leads:
            for index, text in lines_matching(re.compile(f"(?m)^(?:{self.headword_leads})"), lines):
                yield index, _without_leads(self.headword_leads, text)
        if self.typed:
            letter = re.compile(f"({'|'.join(map(re.escape, self._letters()))})")
            for index, text in lines_matching(letter, unicodedata.normalize("NFD", lines)):
                yield from ((index, typed) for typed in self._typings(letter.split(text)))

    def _typings(self, parts: list[str]) -> Iterator[str]:
        """Every other part is a letter. A reader types a letter in one way throughout a word."""
        letters = list(dict.fromkeys(parts[1::2]))
        for choice in islice(product(*map(self.typed.__getitem__, letters)), MOST_TYPINGS):
            typed = dict(zip(letters, choice, strict=True))
            yield "".join(typed[part] if index % 2 else part for index, part in enumerate(parts))

    def is_main_word(self, query: str, headword: str) -> bool:
        """Whether a headword is the query after small words, as `to go` is `go`."""
        return headword != query == _without_leads(self.headword_leads, headword)

    def query_keys(self, query: str) -> list[str]:
        """Those that a whole translation may have: `to go` also asks for `go`."""
        return _keys_of([query, _without_leads(self.translation_leads, query.lower())])

    def gist_keys(self, translation: str) -> list[str]:
        """Beside its `search_keys`, a translation is each part between commas, small words or not."""
        parts = [
            part.strip(" ") for part in re.split(_COMMAS, re.sub(OPTIONAL_PART, "", translation.lower()))
        ]
        main = [_without_leads(self.translation_leads, part) for part in parts]
        return _keys_of(parts + main) if len(parts) > 1 or main != parts else []


def _without_leads(leads: str, text: str) -> str:
    return re.sub(f"^(?:{leads}){{1,3}}", "", text) if leads else text


def _keys_of(texts: Iterable[str]) -> list[str]:
    return list(filter(None, dict.fromkeys(map(search_key, texts))))


def typed_spellings(items: Iterable[str]) -> dict[str, list[str]]:
    """From items such as `ɣ:gh` and `ŋ:ng n`. What is not of that shape is left out."""
    typed: dict[str, list[str]] = {}
    for item in items:
        letter, _, spellings = unicodedata.normalize("NFD", item.lower()).rpartition(":")
        if letter.strip() and spellings.split():
            typed.setdefault(letter.strip(), []).extend(spellings.split())
    return typed
