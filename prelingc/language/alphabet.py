"""An alphabet that the author lists, for a language that CLDR lacks."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence

from prelingc.language.folding import APOSTROPHES

# A key spells each listed letter as a character of a private plane, and puts a still later one before
# each unlisted letter.
_LISTED, _UNLISTED = 0xF0000, "\U0010fffd"
# A spelling as it is listed wins over the same in another case, so "q" and "Q" can be two letters.
_CASINGS: tuple[Callable[[str], str], ...] = (str, str.lower, str.capitalize, str.upper)


def capital(letter: str) -> str:
    """As a heading shows it. Georgian and `ß` have capitals that no heading uses."""
    upper = letter.upper()
    return letter if len(upper) != len(letter) or letter.title() == letter.lower() else upper


class Alphabet:
    """Each item is a letter, or several spellings of one letter with spaces between them: `a á à`."""

    def __init__(self, items: Iterable[str]) -> None:
        letters = [unicodedata.normalize("NFC", item).split() for item in items if item.strip()]
        # Each spelling has its letter's rank, its own rank among that letter's spellings, and its case.
        self._ranks: dict[str, tuple[str, str, str]] = {}
        for case, recase in enumerate(_CASINGS):
            for rank, spellings in enumerate(letters):
                for variant, spelling in enumerate(spellings):
                    cased = recase(spelling)
                    ranks = chr(_LISTED + rank), chr(1 + variant), f"{cased != cased.lower():d}{case}"
                    self._ranks.setdefault(cased, ranks)
        if "ı" in self._ranks and "İ" not in self._ranks:
            # An alphabet with a dotless i pairs its capitals as Turkish does.
            for small, large in (("ı", "I"), ("i", "İ")):
                if small in self._ranks:
                    self._ranks[large] = (*self._ranks[small][:2], "13")
        self._headings = {chr(_LISTED + rank): self._heading(each[0]) for rank, each in enumerate(letters)}
        longest_first = sorted(self._ranks, key=len, reverse=True)
        self._letter = re.compile("|".join([*map(re.escape, longest_first), "."]), re.DOTALL)
        self.deciding_length = max(map(len, self._ranks), default=1)
        self._has_apostrophe = any(each in APOSTROPHES for each in "".join(self._ranks))

    def _heading(self, letter: str) -> str:
        capitals = ["İ"] * (letter == "i") + [capital(letter)]
        rank = self._ranks[letter][0]
        return next((each for each in capitals if self._ranks.get(each, "?")[0] == rank), letter)

    def __contains__(self, letter: str) -> bool:
        return letter in self._ranks

    def keys(self, words: Sequence[str]) -> list[bytes]:
        return list(map(self._key, words))

    def _key(self, word: str) -> bytes:
        ranks = [self._ranks.get(each) or self._unlisted_ranks(each) for each in self._letter.findall(word)]
        return "\0".join(map("".join, zip(*ranks, strict=True))).encode(errors="surrogatepass")

    def _unlisted_ranks(self, character: str) -> tuple[str, str, str]:
        """Spaces, punctuation and digits come before the alphabet, and other letters after it."""
        small = character.lower()
        return _UNLISTED * self._is_letter(character) + small, "\1", f"{small != character:d}0"

    def _is_letter(self, character: str) -> bool:
        # Where one kind of apostrophe is a letter, another kind is a slip for it.
        if character in APOSTROPHES:
            return self._has_apostrophe
        return unicodedata.category(character)[0] in "LM"

    def strangers(self, text: str) -> list[str]:
        """The letters of the text that are not in the alphabet, each once."""
        found = dict.fromkeys(self._letter.findall(text))
        return [each for each in found if each not in self._ranks and self._is_letter(each)]

    def has_letter_starting(self, character: str) -> bool:
        return any(each[0] == character for each in self._ranks)

    def letter_of(self, word: str) -> str:
        first = self._letter.findall(word)[0]
        return self._headings[self._ranks[first][0]] if first in self._ranks else capital(first)
