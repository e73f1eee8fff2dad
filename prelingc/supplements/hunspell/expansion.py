"""The forms of one stem: with a suffix or two, and with those few prefixes that inflect."""

from collections.abc import Iterator

from prelingc.supplements.hunspell.affix_file import AffixFile
from prelingc.supplements.hunspell.affixes import Affix, Suffixes
from prelingc.supplements.hunspell.notation import Flags

#: A form, and the affixes that made it.
Made = tuple[str, tuple[Affix, ...]]

_DERIVATIONAL_SUFFIX, _INFLECTIONAL_PREFIX = "ds:", "ip:"


class Expander:
    def __init__(self, affixes: AffixFile) -> None:
        #: A stem or an affix with one of these flags makes no word that stands alone.
        self.unusable = affixes.flags("ONLYINCOMPOUND", "FORBIDDENWORD")
        self._incomplete = affixes.flags("NEEDAFFIX")
        self._circumfix = affixes.flags("CIRCUMFIX")
        self.suffixes = [
            each
            for each in affixes.suffixes
            if not each.flags & self.unusable and _DERIVATIONAL_SUFFIX not in each.description
        ]
        self._suffixes = Suffixes(self.suffixes, may_strip_all="FULLSTRIP" in affixes.settings)
        self.prefixes = [each for each in affixes.prefixes if not each.flags & self.unusable]
        self.inflecting_prefixes = list(filter(self._inflects, self.prefixes))

    def _inflects(self, prefix: Affix) -> bool:
        """Other prefixes make other words ("un-"), or are other words (French "l'")."""
        is_marked = _INFLECTIONAL_PREFIX in prefix.description or bool(prefix.flags & self._circumfix)
        return is_marked and not prefix.add.endswith(("'", "’"))

    def forms(self, word: str, flags: Flags) -> Iterator[Made]:
        """The simplest first. There may be millions, so they are made only as they are asked for."""
        if not flags & self._incomplete:
            yield word, ()
        yield from self._with_prefixes(word, flags, ())
        for form, suffixes in self._with_suffixes(word, flags):
            if not suffixes[-1].flags & self._incomplete and not self._is_half(suffixes):
                yield form, suffixes
            if self.inflecting_prefixes and suffixes[0].combines:
                yield from self._with_prefixes(form, flags, suffixes)

    def forms_with(self, prefix: Affix, word: str, flags: Flags) -> Iterator[Made]:
        """Of a lemma that is itself made with a prefix, as "kilomètre" is of "mètre"."""
        suffixed = self._with_suffixes(word, flags | prefix.flags) if prefix.combines else ()
        for form, suffixes in suffixed:
            if suffixes[0].combines and not self._is_half(suffixes) and (whole := prefix.as_prefix_of(form)):
                yield whole, suffixes

    def _with_suffixes(self, word: str, flags: Flags) -> Iterator[Made]:
        inner = []
        for form, suffix in self._suffixes.applied_to(word, flags):
            yield form, (suffix,)
            if suffix.flags:
                inner.append((form, suffix))
        for stem, first in sorted(inner, key=lambda made: len(made[0])):
            for form, second in self._suffixes.applied_to(stem, first.flags):
                yield form, (first, second)

    def _with_prefixes(self, word: str, flags: Flags, suffixes: tuple[Affix, ...]) -> Iterator[Made]:
        for prefix in self.inflecting_prefixes:
            is_taken = prefix.flag in flags or any(prefix.flag in each.flags for each in suffixes)
            is_paired = is_taken and self._is_half((prefix,)) == self._is_half(suffixes)
            if is_paired and (prefix.combines or not suffixes) and (form := prefix.as_prefix_of(word)):
                yield form, (prefix, *suffixes)

    def _is_half(self, affixes: tuple[Affix, ...]) -> bool:
        """The two halves of a circumfix only come together."""
        return bool(self._circumfix) and any(each.flags & self._circumfix for each in affixes)
