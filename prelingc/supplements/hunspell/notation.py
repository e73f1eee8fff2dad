"""How a Hunspell dictionary writes flags and grammatical descriptions, in both of its files."""

import re
from dataclasses import dataclass, field

from prelingc.supplements.hunspell.decoding import STRAY_BYTE

Flags = frozenset[str]

FLAG_TYPES = ("char", "long", "num", "utf-8")
# The fields of a description that bear on what is a form of what.
DERIVATION, INFLECTION, BASE_FORM = "ds:", "is:", "ts:"
INFLECTING_PREFIX, SEPARABLE_PREFIX = "ip:", "sp:"
_NUMBER = re.compile("[0-9]{1,9}")


@dataclass
class Notation:
    is_utf8: bool
    flag_type: str = "char"
    #: What the numbers stand for that may be written instead of flags (AF) and descriptions (AM).
    flag_aliases: list[str] = field(default_factory=list)
    description_aliases: list[str] = field(default_factory=list)
    _known: dict[str, Flags] = field(default_factory=dict)

    def flag(self, written: str) -> str:
        return next(iter(self._split(written)), "")

    def flags(self, written: str) -> Flags:
        if (known := self._known.get(written)) is None:
            spelled = _unaliased(written, self.flag_aliases, "") if self.flag_aliases else written
            known = self._known[written] = frozenset(self._split(spelled))
        return known

    def description(self, written: str) -> list[str]:
        """Fields such as `po:noun`, without any remark after them."""
        text = _unaliased(written.strip(), self.description_aliases, written)
        return STRAY_BYTE.sub("\ufffd", text.partition("#")[0]).split()

    def _split(self, written: str) -> list[str]:
        if self.flag_type == "num":
            return [str(int(number)) for number in _NUMBER.findall(written)]
        if self.is_utf8 and self.flag_type != "utf-8":
            # These flags are bytes, whatever letters they happen to spell.
            written = written.encode(errors="surrogateescape").decode("latin-1")
        size = 2 if self.flag_type == "long" else 1
        return [written[start : start + size] for start in range(0, len(written), size)]


def values_of(name: str, description: list[str]) -> list[str]:
    return [each.removeprefix(name) for each in description if each.startswith(name)]


def _unaliased(written: str, aliases: list[str], otherwise: str) -> str:
    is_alias = aliases and _NUMBER.fullmatch(written) and 0 < int(written) <= len(aliases)
    return aliases[int(written) - 1] if is_alias else otherwise
