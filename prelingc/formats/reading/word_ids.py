"""wordIDs for sources that have none. They depend on no other entry, so a later export keeps them."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

from xxhash import xxh3_64_intdigest

# No vowels, so that no word and no month is spelled. A first letter keeps spreadsheets from seeing a number.
_DIGITS = "0123456789bcdfghjklmnpqrstvwxyz"
_PAIRS = [first + second for first in _DIGITS for second in _DIGITS]

#: Is given each entry's identity, and whether something links to it. An entry's wordID may be empty.
WordIds = Callable[[Sequence[str], Sequence[bool]], Sequence[str]]


def for_every_entry(identities: Sequence[str], _is_linked: Sequence[bool]) -> list[str]:
    return stable_word_ids(identities)


def for_first_of_each(identities: Sequence[str], _is_linked: Sequence[bool]) -> list[str]:
    """Of entries with the same identity, only the first gets one."""
    different = dict.fromkeys(identities)
    unused = dict(zip(different, stable_word_ids(different), strict=True))
    return [unused.pop(identity, "") for identity in identities]


def numbered_if_linked(_identities: Sequence[str], is_linked: Sequence[bool]) -> list[str]:
    """These do depend on the entries above."""
    return [f"w{number:x}" if wanted else "" for number, wanted in enumerate(is_linked, 1)]


def stable_word_ids(identities: Iterable[str], taken: Iterable[str] = ()) -> list[str]:
    """Entries with the same identity are told apart by their order."""
    tries: Counter[str] = Counter()
    word_ids = dict.fromkeys(taken)
    start = len(word_ids)
    for identity in identities:
        while (word_id := _spelled(xxh3_64_intdigest(identity.encode(), tries.get(identity, 0)))) in word_ids:
            tries[identity] += 1
        word_ids[word_id] = None
    return list(word_ids)[start:]


def _spelled(number: int) -> str:
    size = len(_PAIRS)
    first = _DIGITS[10 + number // size**4 % 21] + _DIGITS[number // size**3 % len(_DIGITS)]
    return first + _PAIRS[number // size**2 % size] + _PAIRS[number // size % size] + _PAIRS[number % size]
