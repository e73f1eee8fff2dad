"""Alphabetical order: `sortEquPatterns` first, then blind to case and accents."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

# Latin, Greek and Cyrillic accents, and Hebrew and Arabic vowel points. The web site's script gets the
# same two tables, so that a query folds there as it does here.
ACCENTS = r"[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670\u1ab0-\u1aff\u1dc0-\u1dff]"
PLAIN_LETTERS = {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ħ": "h", "ı": "i", "ς": "σ"}

_ACCENT = re.compile(ACCENTS)


def fold(text: str) -> str:
    """Text without case and accents."""
    if text.isascii():
        return text.lower()
    text = _ACCENT.sub("", unicodedata.normalize("NFKD", text).lower())
    for letter, plain in PLAIN_LETTERS.items():
        text = text.replace(letter, plain)
    return text


def fold_all(words: Sequence[str]) -> list[str]:
    return fold("\n".join(words)).split("\n") if words else []


def parse_pattern(pattern: str) -> tuple[str, str] | None:
    """The two sides of `characters:equivalent`, or None if it is malformed."""
    # The search starts at 1 so that a colon can itself be given an equivalent.
    colon = pattern.find(":", 1)
    if colon < 0 or "\n" in pattern:
        return None
    source, target = (
        unicodedata.normalize("NFC", side).replace("%%", "").replace("$$", " ")
        for side in (pattern[:colon], pattern[colon + 1 :])
    )
    return (source, target) if source else None


class Collation:
    """A dictionary's `sortEquPatterns`."""

    def __init__(self, patterns: Iterable[str]) -> None:
        stated = dict(filter(None, map(parse_pattern, patterns)))
        # A pattern for "å" also serves "Å", unless that has its own. That for "ß" does not serve "SS".
        self.equivalents = {
            recase(source): recase(target)
            for source, target in stated.items()
            for recase in (str.upper, str.capitalize)
            if source.islower() and len(recase(source)) == len(source)
        } | stated
        longest_first = sorted(self.equivalents, key=len, reverse=True)
        self._pattern = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def respell(self, text: str) -> str:
        return self._pattern.sub(lambda match: self.equivalents[match[0]], text) if self.equivalents else text

    def first_match(self, word: str) -> str:
        """The characters at the start of the word that a pattern replaces, if any."""
        found = self._pattern.match(word)
        return found[0] if found else ""

    def key(self, text: str) -> str:
        """Blind to case and accents, and the same with or without ICU."""
        return fold(self.respell(text))

    def order(self, words: Sequence[str]) -> list[int]:
        """The words' indexes in sorted order. Equal words keep theirs."""
        return sorted(range(len(words)), key=self.key("\n".join(words)).split("\n").__getitem__)
