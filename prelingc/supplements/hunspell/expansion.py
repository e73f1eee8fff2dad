"""The forms of one stem: with a suffix or two, and with those prefixes that leave it the same word."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from prelingc.supplements.hunspell.affix_file import AffixFile
from prelingc.supplements.hunspell.affixes import Affix, Rules, Suffixes
from prelingc.supplements.hunspell.clitics import is_clitic
from prelingc.supplements.hunspell.notation import DERIVATION, INFLECTING_PREFIX, SEPARABLE_PREFIX, Flags
from prelingc.supplements.hunspell.rarity import (
    is_known_language,
    rarity_of_going_on,
    rarity_of_prefix,
    rarity_of_suffix,
)
from prelingc.supplements.hunspell.stems import Stem

#: A form, and the affixes that made it.
Made = tuple[str, tuple[Affix, ...]]


class Reading(NamedTuple):
    """One way to inflect a lemma: as a stem, perhaps with something before it."""

    stem: Stem
    #: Of a lemma that is itself made with a prefix, as "kilomètre" is of "mètre".
    prefix: Affix | None = None
    #: The leading parts of a compound.
    head: str = ""

    def suffix_flags(self) -> Flags:
        if self.prefix is None:
            return self.stem.flags
        return self.stem.flags | self.prefix.flags if self.prefix.combines else Flags()


class Expander:
    def __init__(self, affixes: AffixFile) -> None:
        #: A stem or an affix with one of these flags makes no word that stands alone.
        self.unusable = affixes.flags("ONLYINCOMPOUND", "FORBIDDENWORD")
        self._incomplete = affixes.flags("NEEDAFFIX")
        self._circumfix = affixes.flags("CIRCUMFIX")
        self.suffixes = [
            each
            for each in affixes.suffixes
            if not each.flags & self.unusable and DERIVATION not in each.description
        ]
        self._suffixes = Suffixes(self.suffixes, may_strip_all="FULLSTRIP" in affixes.settings)
        self.prefixes = [each for each in affixes.prefixes if not each.flags & self.unusable]
        self.inflecting_prefixes = list(filter(self._inflects, self.prefixes))
        self.knows_rarity = is_known_language(self.inflecting_prefixes, self.suffixes)
        self._prefixes_for = cache(self._prefixes_taken)
        self._by_rarity = cache(_by_rarity)

    def _inflects(self, prefix: Affix) -> bool:
        """Other prefixes make other words ("un-", Hungarian "el-"), or are other words (French "l'")."""
        if SEPARABLE_PREFIX in prefix.description or prefix.add.endswith(("'", "’")):
            return False
        is_marked = INFLECTING_PREFIX in prefix.description or bool(prefix.flags & self._circumfix)
        return is_marked or is_clitic(prefix.add)

    def forms(self, reading: Reading) -> Iterator[Made]:
        """In the order of the rules. There may be millions, so they are made only as they are asked for."""
        suffixed = self._with_suffixes(reading.stem.word, reading.suffix_flags())
        if self._takes_prefixes(reading):
            return self._with_prefixes(reading.stem, suffixed)
        return self._whole(reading, suffixed)

    def likeliest_forms(self, reading: Reading, rarity_of_stem: int) -> Iterator[tuple[int, Iterable[Made]]]:
        """The same forms, a few of equal rarity at a time, from the lowest up."""
        turn = count()
        waiting: list[tuple[int, int, Made, list[Affix]]] = []
        for rarity, suffixed in self._with_likeliest_suffixes(reading, rarity_of_stem):
            while waiting and waiting[0][0] <= rarity:
                lower, _, made, alike = heappop(waiting)
                yield lower, _prefixed(made, alike)
            yield rarity, self._whole(reading, suffixed)
            for made in suffixed if self._takes_prefixes(reading) else ():
                if prefixes := self._prefixes_of(reading.stem, made[1]):
                    for more, alike in self._by_rarity(prefixes, rarity_of_prefix):
                        heappush(waiting, (rarity + more, next(turn), made, alike))
        for rarity, _, made, alike in sorted(waiting):
            yield rarity, _prefixed(made, alike)

    def _with_suffixes(self, word: str, flags: Flags) -> Iterator[Made]:
        """The bare word first."""
        yield word, ()
        inner = []
        for stem, rules in self._suffixes.fitting(word, flags):
            for suffix in rules.affixes:
                yield stem + suffix.add, (suffix,)
                if suffix.flags:
                    inner.append((stem + suffix.add, suffix))
        for stem, first in sorted(inner, key=lambda made: len(made[0])):
            for form, second in self._suffixes.applied_to(stem, first.flags):
                yield form, (first, second)

    def _with_likeliest_suffixes(self, reading: Reading, start: int) -> Iterator[tuple[int, list[Made]]]:
        """Only a form that is reached is tried for a second suffix."""
        turn = count()
        #: Rarity, turn, a stem, the suffix that it has if any, and those to put on it once they are known.
        waiting: list[tuple[int, int, str, tuple[Affix, ...], list[Affix] | None]] = [
            (start, next(turn), reading.stem.word, (), None)
        ]
        yield start, [(reading.stem.word, ())]
        while waiting:
            rarity, _, stem, inner, suffixes = heappop(waiting)
            if suffixes is None:
                flags = inner[0].flags if inner else reading.suffix_flags()
                for rest, rules in self._suffixes.fitting(stem, flags):
                    for more, alike in self._by_rarity(rules, rarity_of_suffix):
                        heappush(waiting, (rarity + more, next(turn), rest, inner, alike))
                continue
            yield rarity, [(stem + each.add, (*inner, each)) for each in suffixes]
            for each in () if inner else suffixes:
                if self._suffixes.takes_any(each.flags):
                    later = rarity + rarity_of_going_on(each)
                    heappush(waiting, (later, next(turn), stem + each.add, (each,), None))

    def _whole(self, reading: Reading, suffixed: Iterable[Made]) -> Iterator[Made]:
        """Those that stand alone, after what the lemma has before its stem."""
        stem, prefix, head = reading
        if prefix:
            return self._after_prefix(prefix, suffixed)
        if not (head or self._incomplete or self._circumfix):
            return iter(suffixed)
        return ((head + form, suffixes) for form, suffixes in suffixed if self._is_whole(stem, suffixes))

    def _with_prefixes(self, stem: Stem, suffixed: Iterable[Made]) -> Iterator[Made]:
        for made in suffixed:
            if self._is_whole(stem, made[1]):
                yield made
            if prefixes := self._prefixes_of(stem, made[1]):
                yield from _prefixed(made, prefixes.affixes)

    def _is_whole(self, stem: Stem, suffixes: tuple[Affix, ...]) -> bool:
        last = suffixes[-1] if suffixes else stem
        return self._incomplete.isdisjoint(last.flags) and not (self._circumfix and self._is_half(suffixes))

    def _takes_prefixes(self, reading: Reading) -> bool:
        return bool(self.inflecting_prefixes) and not (reading.prefix or reading.head)

    def _prefixes_of(self, stem: Stem, suffixes: tuple[Affix, ...]) -> Rules | None:
        if suffixes and not suffixes[0].combines:
            return None
        return self._prefixes_for(stem.flags, *[each.flags for each in suffixes])

    def _prefixes_taken(self, of_stem: Flags, *of_suffixes: Flags) -> Rules | None:
        flags = of_stem.union(*of_suffixes)
        is_half = any(each & self._circumfix for each in of_suffixes)
        taken = [
            each
            for each in self.inflecting_prefixes
            if each.flag in flags and self._is_half((each,)) == is_half and (each.combines or not of_suffixes)
        ]
        return Rules(taken) if taken else None

    def _after_prefix(self, prefix: Affix, suffixed: Iterable[Made]) -> Iterator[Made]:
        for form, suffixes in suffixed:
            # An empty prefix only hands on flags, and the bare stem is then another reading's.
            combines = suffixes[0].combines and not self._is_half(suffixes) if suffixes else prefix.add
            if combines and (whole := prefix.as_prefix_of(form)):
                yield whole, suffixes

    def _is_half(self, affixes: tuple[Affix, ...]) -> bool:
        """The two halves of a circumfix only come together."""
        return bool(self._circumfix) and any(each.flags & self._circumfix for each in affixes)


def _prefixed(made: Made, prefixes: list[Affix]) -> Iterator[Made]:
    form, suffixes = made
    return ((whole, (each, *suffixes)) for each in prefixes if (whole := each.as_prefix_of(form)))


def _by_rarity(rules: Rules, rarity_of: Callable[[Affix], int]) -> list[tuple[int, list[Affix]]]:
    tiers: dict[int, list[Affix]] = {}
    for affix in rules.affixes:
        tiers.setdefault(rarity_of(affix), []).append(affix)
    return list(tiers.items())
