"""wordIDs for sources that have none. They depend on no other entry, so a later export keeps them."""

from collections import Counter
from collections.abc import Iterable

from xxhash import xxh3_64_intdigest

# No vowels, so that no word and no month is spelled. A first letter keeps spreadsheets from seeing a number.
_DIGITS = "0123456789bcdfghjklmnpqrstvwxyz"
_PAIRS = [first + second for first in _DIGITS for second in _DIGITS]


def stable_word_ids(identities: Iterable[str]) -> list[str]:
    """Entries with the same identity are told apart by their order."""
    tries: Counter[str] = Counter()
    word_ids: dict[str, None] = {}
    for identity in identities:
        while (word_id := _spelled(xxh3_64_intdigest(identity.encode(), tries.get(identity, 0)))) in word_ids:
            tries[identity] += 1
        word_ids[word_id] = None
    return list(word_ids)


def _spelled(number: int) -> str:
    size = len(_PAIRS)
    first = _DIGITS[10 + number // size**4 % 21] + _DIGITS[number // size**3 % len(_DIGITS)]
    return first + _PAIRS[number // size**2 % size] + _PAIRS[number // size % size] + _PAIRS[number % size]
