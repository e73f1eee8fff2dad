"""The `.idx` and `.syn` files."""

from array import array
from itertools import accumulate, compress, count
from operator import add
from struct import Struct
from typing import NamedTuple

# NUL ends the key; then the article's offset and size, or the number of the key that a form stands for.
_AFTER_KEY = Struct(">xII")
_AFTER_FORM = Struct(">xI")


class Listing(NamedTuple):
    """Of a stretch of the text, in its order."""

    #: Each is followed by a line end.
    keys: bytes
    #: An array of the size of each one's article.
    sizes: bytes


class Index(NamedTuple):
    keys: bytes
    key_count: int
    forms: bytes


def index_of(task: tuple[list[Listing], dict[bytes, bytes]]) -> Index:
    """The task has the listings of all the text, and the key that each form stands for."""
    listings, synonyms = task
    keys = b"".join(each.keys for each in listings).split(b"\n")[:-1]
    sizes = array("Q", b"".join(each.sizes for each in listings))
    records = list(map(add, keys, map(_AFTER_KEY.pack, accumulate(sizes, initial=0), sizes)))
    places = _alphabetical(keys)
    numbers = _numbers(keys, places, set(synonyms.values()))
    forms = list(synonyms)
    in_order = map(forms.__getitem__, _alphabetical(forms))
    return Index(
        b"".join(map(records.__getitem__, places)),
        len(keys),
        b"".join(form + _AFTER_FORM.pack(numbers[synonyms[form]]) for form in in_order),
    )


def _numbers(keys: list[bytes], places: list[int], wanted: set[bytes]) -> dict[bytes, int]:
    """Where each of the `wanted` keys stands in the index."""
    is_wanted = bytes(map(wanted.__contains__, keys)) if wanted else b""
    numbers = compress(count(), map(is_wanted.__getitem__, places)) if wanted else ()
    return {keys[places[number]]: number for number in numbers}


def _alphabetical(keys: list[bytes]) -> list[int]:
    """The keys' indexes, by ASCII-folded bytes and then by bytes. The NUL puts a prefix first."""
    sort_keys = list(map(b"\0".join, zip(map(bytes.lower, keys), keys, strict=True)))
    return sorted(range(len(keys)), key=sort_keys.__getitem__)
