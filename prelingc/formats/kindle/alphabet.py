"""How the index spells and orders its labels.

The device encodes a tapped word through a table in the file, and looks for it by binary search. As in
kindlegen's files, the table has Latin letters and kana, with one weight for a letter's cases and accents and
none for punctuation. Any other character is its UTF-16 code, and comes after those.
"""

import re
import struct
import unicodedata
from collections.abc import Mapping
from string import ascii_letters, digits

from prelingc.language.folding import APOSTROPHES, distinct_characters

TABLED = "\0-\u02ff\u3000-\u30ff\uff00-\uff9f"
#: A label's length is one byte, and a character may need two.
LONGEST_LABEL = 127

_IS_TABLED = re.compile(f"[{TABLED}]")
_ALWAYS = "\0%_"
_HIRAGANA, _KATAKANA = ("".join(map(chr, range(first, first + 86))) for first in (0x3041, 0x30A1))
# The format spells each with a control code that weighs as the first letter, and then the second letter.
_LIGATURES = {"Œ": "\1E", "œ": "\2e", "Æ": "\3E", "æ": "\4e", "ß": "\5s"}
# For each vowel: the code of the long vowel mark that follows it, and the hiragana that end in it.
_LONG_VOWELS = {
    "\u3095": "あぁかがさざただなはばぱまゃやらゎわゕ",
    "\u3096": "いぃきぎしじちぢにひびぴみりゐ",
    "\u3097": "うぅくぐすずっつづぬふぶぷむゅゆるゔ",
    "\u3098": "えぇけげせぜてでねへべぺめれゑゖ",
    "\u309f": "おぉこごそぞとどのほぼぽもょよろを",
}
_MARK_AFTER = {
    kana: mark
    for mark, ending in _LONG_VOWELS.items()
    for each in ending
    for kana in (each, chr(ord(each) + 96))
}
_LENGTHENED = re.compile(f"([{''.join(_MARK_AFTER)}])(ー+)")
_WEIGHS_AS = {
    **dict(zip("\1\2\3\4\5ðđħıŀłµøþŧƒ", "ooaasddhillmottf", strict=True)),
    **dict(zip(_KATAKANA, _HIRAGANA[:-3] + "うかけ", strict=True)),
    **{mark: ending[0] for mark, ending in _LONG_VOWELS.items()},
    **dict.fromkeys(APOSTROPHES + "ーゝゞヽヾ", ""),
    "ゔ": "う",
    " ": " ",
}
_LINE_END = "\uffff"


def spelled(lines: str) -> str:
    """With ligatures and long vowel marks as the device rewrites them in the word that it looks for."""
    for ligature, pair in _LIGATURES.items():
        lines = lines.replace(ligature, pair)
    if "ー" in lines:
        return _LENGTHENED.sub(lambda found: found[1] + _MARK_AFTER[found[1]] * len(found[2]), lines)
    return lines


def _base(character: str) -> str:
    """The character whose weight it has. Empty if it has none."""
    if character in _WEIGHS_AS:
        return _WEIGHS_AS[character]
    if character in _HIRAGANA:
        return character
    if not character.isalnum():
        return ""
    plain = unicodedata.normalize("NFKD", character).lower()[0]
    return _WEIGHS_AS.get(plain, plain)


class Alphabet:
    """That of some labels. Each method takes them `spelled`, one a line."""

    def __init__(self, lines: str) -> None:
        used = distinct_characters(lines) - {"\n"}
        tabled = _with_variants(set(filter(_IS_TABLED.match, used))).union(_ALWAYS)
        # A code below the table's size would be read as a place in the table.
        while low := {each for each in used - tabled if ord(each) < len(tabled)}:
            tabled |= low
        self._symbols = [*_ALWAYS, *sorted(tabled.difference(_ALWAYS))]
        bases = list(map(_base, self._symbols))
        ranks = {base: rank for rank, base in enumerate(sorted(set(bases)))}
        self._weights = [ranks[base] for base in bases]
        # `translate` is slow on what its table lacks.
        self._untabled = {code: code for code in map(ord, used - tabled)}
        self.is_narrow = not self._untabled and len(tabled) <= 256

    def __len__(self) -> int:
        return len(self._symbols)

    def encoded(self, lines: str) -> list[bytes]:
        codes = self._translated(lines, {ord(symbol): code for code, symbol in enumerate(self._symbols)})
        encoding = "latin-1" if self.is_narrow else "utf-16-be"
        return [each.encode(encoding) for each in codes]

    def sort_keys(self, lines: str) -> list[bytes]:
        weights = {
            ord(each): weight or None for each, weight in zip(self._symbols, self._weights, strict=True)
        }
        return [each.encode("utf-16-be") for each in self._translated(lines, weights)]

    def _translated(self, lines: str, table: Mapping[int, int | None]) -> list[str]:
        return lines.translate({**self._untabled, **table, ord("\n"): _LINE_END}).split(_LINE_END)

    def tables(self) -> tuple[bytes, bytes]:
        """Each symbol's weight, and its character."""
        weights = struct.pack(f">{len(self)}{'B' if self.is_narrow else 'H'}", *self._weights)
        return b"ORDT" + weights, b"ORDT" + "".join(self._symbols).encode("utf-16-be")


def _with_variants(used: set[str]) -> set[str]:
    """A book may have a word in capitals, or in the other kana. A table of either harms other scripts."""
    variants = {
        other for each in used for other in (each.lower(), each.upper()) if _IS_TABLED.fullmatch(other)
    }
    if any(_base(each) in set(ascii_letters) for each in used):
        variants.update(ascii_letters, digits, " -'.")
    if not used.isdisjoint(_HIRAGANA + _KATAKANA):
        variants.update(_HIRAGANA[:-3], _KATAKANA)
    return used | variants
