"""The alphabetical order of a dictionary's headwords, from whichever source the dictionary names."""

from collections.abc import Sequence
from typing import Protocol

from prelingc.language.alphabet import Alphabet, capital
from prelingc.language.cldr import CldrOrder, PlainOrder
from prelingc.language.collation import Collation
from prelingc.language.main_words import main_words

# A pattern moves a letter past all the words of another by spelling it with an alphabet's last letter.
_LAST_LETTERS = tuple("zяω")


class Rules(Protocol):
    #: How many characters at the start of a word can decide its letter.
    deciding_length: int

    def keys(self, words: Sequence[str]) -> list[bytes]: ...

    def letter_of(self, word: str) -> str:
        """The heading of the letter that the word starts with."""


class Order:
    """An alphabet decides if there is one; else the patterns, with CLDR's root order; else the language."""

    def __init__(
        self,
        tag: str = "",
        alphabet: Sequence[str] = (),
        patterns: Sequence[str] = (),
        by_main_word: bool = False,
    ) -> None:
        self._arguments = tag, tuple(alphabet), tuple(patterns), by_main_word
        self._tag, self._by_main_word = tag, by_main_word
        self.alphabet = Alphabet(alphabet) if alphabet else None
        #: Whether ICU is needed and is not installed.
        self.is_approximate = False
        self.rules: Rules = self.alphabet or self._standard_rules(tag, Collation(patterns))

    def _standard_rules(self, tag: str, patterns: Collation) -> Rules:
        try:
            rules: Rules = CldrOrder("" if patterns.equivalents else tag)
        except ImportError:
            rules, self.is_approximate = PlainOrder(), True
        return _Respelled(patterns, rules) if patterns.equivalents else rules

    def __reduce__(self) -> tuple[object, ...]:
        """ICU's objects cannot be sent to a worker, so the worker makes its own."""
        return Order, self._arguments

    def __repr__(self) -> str:
        return f"Order{self._arguments}"

    def filed(self, words: Sequence[str]) -> Sequence[str]:
        """What each word is filed under. In a finder list, `to eat` stands at `eat`."""
        return main_words(words, self._tag) if self._by_main_word else words

    def keys(self, words: Sequence[str]) -> list[bytes]:
        """What to compare in place of each word. No word holds a line end."""
        return self.rules.keys(self.filed(words))

    def indexes(self, words: Sequence[str]) -> list[int]:
        """The words' indexes in alphabetical order. Equal words keep theirs."""
        return sorted(range(len(words)), key=self.keys(words).__getitem__)


class _Respelled:
    """Another order, applied to the words as the patterns spell them."""

    def __init__(self, patterns: Collation, rules: Rules) -> None:
        self._patterns = patterns
        self._rules = rules
        self.deciding_length = rules.deciding_length + max(map(len, patterns.equivalents))

    def keys(self, words: Sequence[str]) -> list[bytes]:
        return self._rules.keys(self._patterns.respell("\n".join(words)).split("\n") if words else [])

    def letter_of(self, word: str) -> str:
        start = self._patterns.first_match(word)
        if self._is_own_letter(start):
            return capital(start.lower()) if start != "İ" else start
        letter = self._rules.letter_of(self._patterns.respell(word) or word)
        # Once the dotless ı has taken "I" away, what is left of that letter is İ.
        return "İ" if letter == "I" and self._is_own_letter("I") else letter

    def _is_own_letter(self, start: str) -> bool:
        """`ñ:nzz`, `å:za` and `č:c1` make letters of their own; `ö:oe` and `w:v` do not."""
        target = self._patterns.equivalents.get(start, "").lower()
        if not start.isalpha() or len(target) < 2:
            return False
        return target[0] in _LAST_LETTERS or target[1] in _LAST_LETTERS or not target[1].isalpha()
