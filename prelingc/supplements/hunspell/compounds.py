"""Compounds, which a Hunspell dictionary need not list. They inflect as their last part does."""

from collections.abc import Callable
from functools import cached_property

from prelingc.supplements.hunspell.affix_file import AffixFile
from prelingc.supplements.hunspell.affixes import Suffixes
from prelingc.supplements.hunspell.stems import Stem, Stems

# Hunspell itself takes no longer word.
_LONGEST_WORD = 100
# With parts of one letter, nearly any word would pass for a compound.
_SHORTEST_PART = 2
_USUAL_SHORTEST_PART = 3


class Compounds:
    def __init__(self, affixes: AffixFile, stems: Stems, derived: Callable[[str], list[Stem]]) -> None:
        self._affixes = affixes
        self._stems = stems
        #: Derived words are asked for one by one, since Hungarian has millions.
        self._derived = derived
        self._derives = any(each.makes_lemma() for each in affixes.suffixes)
        self._leading = affixes.flags("COMPOUNDFLAG", "COMPOUNDBEGIN", "COMPOUNDMIDDLE")
        self._ending = affixes.flags("COMPOUNDFLAG", "COMPOUNDEND")
        self._forbidden = affixes.flags("FORBIDDENWORD")
        stated = affixes.value("COMPOUNDMIN")[:3]
        self._shortest = max(int(stated), _SHORTEST_PART) if stated.isdecimal() else _USUAL_SHORTEST_PART

    def split(self, word: str) -> tuple[str, list[Stem]]:
        """What stands before the longest last part, and that part's stems; none if this is no compound."""
        if self._ending and len(word) <= _LONGEST_WORD and " " not in word:
            for cut in range(self._shortest, len(word) - self._shortest + 1):
                stems = self._stems.of(word[cut:]) or (self._derives and self._derived(word[cut:]))
                if (
                    stems
                    and (stems := list(filter(self._may_end, stems)))
                    and self._may_lead(word[:cut].lower())
                ):
                    return word[:cut], stems
        return "", []

    def _may_end(self, stem: Stem) -> bool:
        return bool(stem.flags & self._ending) and not stem.flags & self._forbidden

    def _may_lead(self, head: str) -> bool:
        joints = [0]
        for end in range(self._shortest, len(head) + 1):
            if any(head[start:end] in self._leading_parts for start in joints) or (
                self._derives and any(self._leads_as_derived(head[start:end]) for start in joints)
            ):
                joints.append(end)
        return joints[-1] == len(head)

    def _leads_as_derived(self, part: str) -> bool:
        return any(stem.flags & self._leading for stem in self._derived(part))

    @cached_property
    def _leading_parts(self) -> set[str]:
        """Bare, or with a joining sound such as the s of German "Arbeitszimmer"."""
        leading = self._leading
        allowed_inside = leading | self._affixes.flags("COMPOUNDPERMITFLAG")
        inside = (each for each in self._affixes.suffixes if each.flags & allowed_inside)
        joining = Suffixes((each for each in inside if not each.makes_lemma()), may_strip_all=False)
        parts = set()
        for word, flags, _ in self._stems:
            if flags & self._forbidden:
                continue
            if leads := not leading.isdisjoint(flags):
                parts.add(word)
            if joining.takes_any(flags):
                joined = joining.applied_to(word, flags)
                parts.update(form for form, each in joined if leads or each.flags & leading)
        return {part.lower() for part in parts if len(part) >= self._shortest}
