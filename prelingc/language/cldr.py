"""CLDR's alphabetical orders, through ICU, and what stands in for them where ICU is not installed."""

import unicodedata
from collections.abc import Sequence
from functools import cached_property
from string import ascii_uppercase
from typing import Any

from prelingc.language.alphabet import capital
from prelingc.language.collation import fold, fold_all


class CldrOrder:
    """Raises ImportError without ICU. A language that CLDR lacks has the root order."""

    # Hungarian has the letter dzs, and Tibetan files a word under a consonant that may be its fourth sign.
    deciding_length = 4

    def __init__(self, tag: str) -> None:
        import icu

        self._icu = icu
        self._locale = icu.Locale(tag.replace("-", "_") or "root")
        self._collator = icu.Collator.createInstance(self._locale)
        self._by_letters = icu.Collator.createInstance(self._locale)
        self._by_letters.setStrength(icu.Collator.PRIMARY)

    def keys(self, words: Sequence[str]) -> list[bytes]:
        return list(map(self._collator.getSortKey, words))

    def letter_of(self, word: str) -> str:
        """The language's own letter that the word starts with, or else the plainest one that fits."""
        first = word[0]
        if is_ideograph(first):
            # Chinese is filed by sound or by strokes. Any other order has only the character itself.
            label: str = self._index.getBucket(self._index.getBucketIndex(word))[0]
            return label if self._locale.getLanguage() == "zh" and label != "…" else first
        # A Thai or Lao word is filed under the consonant that follows its opening vowel.
        plainest = [capital(unicodedata.normalize("NFKD", each)[0]) for each in word[:2]]
        key = self._letters_key(word)
        own = (label for start, label in self._own_letters if key.startswith(start))
        others = (each for each in plainest if (start := self._letters_key(each)) and key.startswith(start))
        return next(own, "") or next(others, capital(first))

    def _letters_key(self, text: str) -> bytes:
        """Blind to case and accents. A word's key starts with the key of its first letter."""
        return bytes(self._by_letters.getSortKey(text)[:-1])

    @cached_property
    def _index(self) -> Any:
        return self._icu.AlphabeticIndex(self._locale).buildImmutableIndex()

    @cached_property
    def _own_letters(self) -> list[tuple[bytes, str]]:
        buckets = (self._index.getBucket(number)[0] for number in range(self._index.bucketCount))
        labels = [*filter(str.isalpha, buckets), *ascii_uppercase]
        return sorted(zip(map(self._letters_key, labels), labels, strict=True), key=lambda own: -len(own[0]))


class PlainOrder:
    """By code point, blind to case and accents."""

    deciding_length = 1

    def keys(self, words: Sequence[str]) -> list[bytes]:
        return list(map(str.encode, fold_all(words)))

    def letter_of(self, word: str) -> str:
        return capital(fold(word[0])[:1] or word[0])


def is_ideograph(character: str) -> bool:
    return unicodedata.name(character, "").startswith("CJK")
