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
    def __init__(self, affixes: AffixFile, stems: Stems) -> None:
        self._affixes = affixes
        self._stems = stems
        self._ending = affixes.flags("COMPOUNDFLAG", "COMPOUNDEND")
        self._forbidden = affixes.flags("FORBIDDENWORD")
        stated = affixes.value("COMPOUNDMIN")[:3]
        self._shortest = max(int(stated), _SHORTEST_PART) if stated.isdecimal() else _USUAL_SHORTEST_PART

    def split(self, word: str, stems_of: Callable[[str], list[Stem]]) -> tuple[str, list[Stem]]:
        """What stands before the longest last part, and that part's stems; none if this is no compound."""
        if self._ending and len(word) <= _LONGEST_WORD and " " not in word:
            for cut in range(self._shortest, len(word) - self._shortest + 1):
                stems = [stem for stem in stems_of(word[cut:]) if self._may_end(stem)]
                if stems and self._may_lead(word[:cut].lower()):
                    return word[:cut], stems
        return "", []

    def _may_end(self, stem: Stem) -> bool:
        return bool(stem.flags & self._ending) and not stem.flags & self._forbidden

    def _may_lead(self, head: str) -> bool:
        joints = [0]
        for end in range(self._shortest, len(head) + 1):
            if any(head[start:end] in self._leading_parts for start in joints):
                joints.append(end)
        return joints[-1] == len(head)

    @cached_property
    def _leading_parts(self) -> set[str]:
        """Bare, or with a joining sound such as the s of German "Arbeitszimmer"."""
        leading = self._affixes.flags("COMPOUNDFLAG", "COMPOUNDBEGIN", "COMPOUNDMIDDLE")
        allowed_inside = leading | self._affixes.flags("COMPOUNDPERMITFLAG")
        joining = Suffixes((each for each in self._affixes.suffixes if each.flags & allowed_inside), False)
        parts = set()
        for word, flags, _ in self._stems:
            if flags & self._forbidden:
                continue
            if leads := not leading.isdisjoint(flags):
                parts.add(word)
            parts.update(
                form for form, each in joining.applied_to(word, flags) if leads or each.flags & leading
            )
        return {part.lower() for part in parts if len(part) >= self._shortest}
