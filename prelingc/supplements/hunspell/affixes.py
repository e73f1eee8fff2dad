"""The rules that put an ending or a beginning on a word."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from prelingc.supplements.hunspell.notation import BASE_FORM, DERIVATION, INFLECTION, Flags

_CONDITION_PART = re.compile(r"\[(\^?)([^\]]*)\]?|(.)", re.DOTALL)


class Affix(NamedTuple):
    #: The words that have this flag take the affix.
    flag: str
    strip: str
    add: str
    #: Letters, "." and classes in square brackets, for the end of the word that the affix goes on.
    condition: str
    #: Whether a word may have an affix at its other end too.
    combines: bool
    #: What the word takes once it has this affix.
    flags: Flags
    #: Fields such as `is:plural`, with spaces between.
    description: str

    def as_prefix_of(self, word: str) -> str | None:
        fits = word.startswith(self.strip) and (
            self.condition == "." or _pattern(self.condition)[0].match(word)
        )
        return self.add + word[len(self.strip) :] if fits else None

    def makes_lemma(self) -> bool:
        """Whether it makes a word that inflects in its turn, and so may be a headword."""
        is_new_base = INFLECTION in self.description and BASE_FORM in self.description
        return bool(self.flags) and (is_new_base or DERIVATION in self.description)

    def fits_end_of(self, word: str) -> bool:
        return bool(_end_test(self.condition)(word))


@dataclass(eq=False, slots=True)
class Rules:
    """Affixes that apply together. They are compared by identity, to be a quick key in a cache."""

    affixes: list[Affix]


class Suffixes:
    def __init__(self, affixes: Iterable[Affix], may_strip_all: bool) -> None:
        self._shortest_stem = 0 if may_strip_all else 1
        # Many suffixes of a flag ask the same of a word.
        alike: dict[tuple[str, str, str], list[Affix]] = {}
        for affix in affixes:
            alike.setdefault((affix.flag, affix.strip, affix.condition), []).append(affix)
        self._by_flag: dict[str, list[tuple[str, str, Rules]]] = {}
        for (flag, strip, condition), each in alike.items():
            self._by_flag.setdefault(flag, []).append((strip, condition, Rules(each)))
        self._in_order = cache(lambda flags: sorted(self._by_flag.keys() & flags))
        self._after = cache(self._rules_after)

    def takes_any(self, flags: Flags) -> bool:
        return bool(self._in_order(flags))

    def applied_to(self, word: str, flags: Flags) -> Iterator[tuple[str, Affix]]:
        for stem, rules in self.fitting(word, flags):
            for affix in rules.affixes:
                yield stem + affix.add, affix

    def fitting(self, word: str, flags: Flags) -> Iterator[tuple[str, Rules]]:
        """Each with what it leaves of the word."""
        for flag in self._in_order(flags):
            for strip, fits, rules in self._after(flag, word[-1:]):
                end = len(word) - len(strip)
                if word.endswith(strip) and end >= self._shortest_stem and fits(word):
                    yield word[:end], rules

    def _rules_after(self, flag: str, letter: str) -> list[tuple[str, Callable[[str], object], Rules]]:
        """Those that a word with this last letter might take: few, of the thousands that a flag can have."""
        return [
            (strip, _end_test(condition), rules)
            for strip, condition, rules in self._by_flag[flag]
            if strip[-1:] in ("", letter) and _end_test(_parts(condition)[-1][0])(letter)
        ]


@cache
def _parts(condition: str) -> list[re.Match[str]]:
    return list(_CONDITION_PART.finditer(condition))


@cache
def _pattern(condition: str) -> tuple[re.Pattern[str], int]:
    """With the number of letters that it matches. It has no repetition, so it cannot run away."""

    def translated(part: re.Match[str]) -> str:
        negation, letters, single = part.groups("")
        if letters:
            return f"[{negation}{re.escape(letters)}]"
        return "." if single == "." or negation else re.escape(part[0])

    parts = _parts(condition)
    return re.compile("".join(map(translated, parts))), len(parts)


@cache
def _end_test(condition: str) -> Callable[[str], object]:
    pattern, length = _pattern(condition)
    return lambda word: pattern.fullmatch(word[-length:])
