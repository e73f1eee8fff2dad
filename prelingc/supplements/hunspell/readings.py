"""How a headword inflects: as a listed word, or else as the word that it is made from."""

from collections.abc import Iterator

from prelingc.supplements.hunspell.affix_file import AffixFile
from prelingc.supplements.hunspell.affixes import Affix
from prelingc.supplements.hunspell.compounds import Compounds
from prelingc.supplements.hunspell.expansion import Expander, Reading
from prelingc.supplements.hunspell.notation import SEPARABLE_PREFIX
from prelingc.supplements.hunspell.stems import Stem, Stems


class Readings:
    def __init__(self, affixes: AffixFile, stems: Stems, expander: Expander) -> None:
        self._stems = stems
        self._unusable = expander.unusable
        self._compounds = Compounds(affixes, stems, self._derived_stems)
        self._prefixes = _ByLetters(expander.prefixes)
        self._derivations = _ByLetters(
            [each for each in affixes.suffixes if each.makes_lemma() and not each.flags & self._unusable]
        )

    def of(self, word: str) -> list[Reading]:
        return (
            list(self._as_listed(word))
            or [*self._as_prefixed(word), *map(Reading, self._derived_stems(word))]
            or self._as_compound(word)
        )

    def _as_listed(self, word: str) -> Iterator[Reading]:
        for stem in self._usable_stems(word):
            yield Reading(stem)
            # An empty prefix serves only to hand on flags: French units get their plural so.
            for prefix in self._prefixes.adding.get("", ()):
                if prefix.flag in stem.flags and not prefix.strip:
                    yield Reading(stem, prefix)

    def _as_prefixed(self, word: str) -> Iterator[Reading]:
        for prefix in self._prefixes.starting(word):
            rest = prefix.strip + word[len(prefix.add) :]
            if prefix.as_prefix_of(rest) != word:
                continue
            # Such a verb keeps the irregular stems of the plain one: "elmegy" has "elment".
            is_separable = SEPARABLE_PREFIX in prefix.description
            for stem in self._usable_stems(rest):
                if prefix.flag in stem.flags and (is_separable or stem.word == rest):
                    yield Reading(stem, prefix)
            if is_separable:
                yield from (Reading(stem, prefix) for stem in self._derived_stems(rest, prefix))

    def _as_compound(self, word: str) -> list[Reading]:
        head, stems = self._compounds.split(word)
        return [Reading(stem, head=head) for stem in stems]

    def _usable_stems(self, word: str) -> list[Stem]:
        return [stem for stem in self._stems.of(word) if not stem.flags & self._unusable]

    def _derived_stems(self, word: str, prefix: Affix | None = None) -> list[Stem]:
        """A word that a suffix derives, as Hungarian "növelés" from "növel", inflects as that suffix says."""
        found = []
        for suffix in self._derivations.ending(word):
            base = word[: len(word) - len(suffix.add)] + suffix.strip
            for stem in self._stems.spelled(base):
                is_taken = suffix.flag in stem.flags and not stem.flags & self._unusable
                takes_prefix = not prefix or prefix.flag in stem.flags or prefix.flag in suffix.flags
                if is_taken and takes_prefix and suffix.fits_end_of(base):
                    found.append(Stem(word, suffix.flags, ""))
        return list(dict.fromkeys(found))


class _ByLetters:
    def __init__(self, affixes: list[Affix]) -> None:
        self.adding: dict[str, list[Affix]] = {}
        for affix in affixes:
            self.adding.setdefault(affix.add, []).append(affix)
        self._lengths = sorted(set(map(len, self.adding)))

    def starting(self, word: str) -> list[Affix]:
        return [each for n in self._lengths if n < len(word) for each in self.adding.get(word[:n], ())]

    def ending(self, word: str) -> list[Affix]:
        return [each for n in self._lengths if 0 < n < len(word) for each in self.adding.get(word[-n:], ())]
