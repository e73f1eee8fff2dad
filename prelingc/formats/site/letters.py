"""The letters to browse by."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby

from prelingc.language.collation import Collation, fold

#: A label, and the ranges of the sorted words that belong under it.
Letter = tuple[str, list[tuple[int, int]]]

_MOST_LETTERS = 64


def letters_of(words: Sequence[str], collation: Collation) -> list[Letter]:
    @cache
    def label(first: str) -> str:
        """Empty for a character that sorting skips."""
        key = collation.key(first)
        # "å:zz" sorts å away from a, and "ñ:nzz" puts ñ after all of n: each is then a letter of its own.
        is_moved = key and first in collation.equivalents and (key[0] != fold(first)[:1] or key.endswith("z"))
        letter = first if is_moved and key != fold(first) else key[:1]
        return letter.upper()[:1] if letter.isalpha() or not letter else "#"

    ranges: dict[str, list[tuple[int, int]]] = {}
    start = 0
    for letter, run in groupby(words, key=lambda word: next(filter(None, map(label, word)), "#")):
        end = start + sum(1 for _ in run)
        ranges.setdefault(letter, []).append((start, end))
        start = end
    letters = list(ranges.items())
    if len(letters) <= _MOST_LETTERS:
        return letters
    # Chinese or Ethiopic has too many for a row of buttons, so neighbours share one.
    shares = groupby(letters, key=lambda letter: letter[1][0][0] * _MOST_LETTERS // len(words))
    merged = (list(share) for _, share in shares)
    return [(share[0][0], sorted(span for _, spans in share for span in spans)) for share in merged]
