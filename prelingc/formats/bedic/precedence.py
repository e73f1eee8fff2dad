"""`char-precedence`: the order of keys. Lookup is a binary search, so it must match the reader's."""

import codecs
import re
from array import array
from collections.abc import Sequence
from typing import NamedTuple

from prelingc.language.collation import Collation
from prelingc.language.folding import characters_in

# Braces cannot be listed, and libbedic keeps the pilcrow for itself.
_UNLISTABLE = "{}¶"
_GROUP = re.compile(r"\{([^{}]*)\}?|([^{}])")


class KeyOrder(NamedTuple):
    definition: str
    #: An array of the place that each key had among the distinct ones.
    places: bytes
    #: In bytes.
    longest_key: int


def key_order(patterns: Sequence[str], key_lines: bytes) -> KeyOrder:
    """For keys that may repeat, and the dictionary's `sortEquPatterns`."""
    distinct = dict.fromkeys(key_lines.split(b"\n"))
    lines = b"\n".join(distinct)
    definition = generate(lines, Collation(patterns))
    places = array("I", Precedence(definition).order_of(lines))
    return KeyOrder(definition, places.tobytes(), max(map(len, distinct)))


def generate(key_lines: bytes, collation: Collation) -> str:
    """Groups the characters that the dictionary's own order does not tell apart."""
    present = characters_in(key_lines)
    # A reader may type a word in a case in which no key has that letter.
    cased = {each.swapcase() for each in present | {"a"}}
    listed = (present | {each for each in cased if len(each) == 1 and each <= "\uffff"}) - set(
        _UNLISTABLE + "\n"
    )
    groups: dict[str, str] = {}
    for character in sorted(listed):
        key = collation.key(character)
        # One character cannot stand for two. ß goes with s, but a stated "å:zz" must come after all of z.
        key = key if character in collation.equivalents else key[:1]
        groups[key] = groups.get(key, "") + character
    return "".join(f"{{{groups[key]}}}" for key in sorted(groups))


class Precedence:
    """Keys compare by group over their whole length, and only then by position inside the groups."""

    def __init__(self, definition: str) -> None:
        groups = [braced or single for braced, single in _GROUP.findall(definition)]
        listed = [(character, number) for number, group in enumerate(groups, 1) for character in group]
        self._group_of = {ord(character): number for character, number in listed if character != "¶"}
        self._position_of = {ord(character): n for n, (character, _) in enumerate(listed) if character != "¶"}
        self._unlisted_group = len(groups) + 1
        self._unlisted_position = len(listed)

    def key(self, word: str) -> tuple[list[int], list[int]]:
        """For any precedence, in any file."""
        codes = list(map(ord, word))
        unlisted = self._unlisted_position
        return (
            [self._group_of.get(code, self._unlisted_group) for code in codes],
            [self._position_of.get(code, unlisted + (1 if code == ord("¶") else code)) for code in codes],
        )

    def order_of(self, lines: bytes) -> list[int]:
        """The lines' indexes in the order of `key`, quickly. Only for a precedence from `generate`."""
        if not lines:
            return []
        text = lines.decode()
        table = self._group_of | dict.fromkeys(map(ord, _UNLISTABLE), self._unlisted_group) | {ord("\n"): 0}
        if len(table) < 256 and 0xFFFE not in table:  # A charmap marks its gaps with U+FFFE.
            # str.translate looks each character up in a dict, which is five times slower than a charmap.
            alphabet = "\0" + "".join(map(chr, table))
            encoded, _ = codecs.charmap_encode(
                text, "strict", codecs.charmap_build(alphabet.ljust(256, "\ufffe"))
            )
            ranks = encoded.translate(bytes([0, *table.values()]).ljust(256))
        else:
            ranks = text.translate(table).encode(errors="surrogatepass")
        ties = lines.replace("¶".encode(), b"\x01").split(b"\n")
        sort_keys = list(map(b"\0".join, zip(ranks.split(b"\0"), ties, strict=True)))
        return sorted(range(len(sort_keys)), key=sort_keys.__getitem__)
