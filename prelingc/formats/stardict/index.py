"""The `.idx` and `.syn` files. Each stretch of the text sorts its own keys, and workers merge those."""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sized
from functools import partial
from itertools import accumulate, pairwise, repeat
from operator import add, itemgetter
from struct import Struct
from typing import NamedTuple

from prelingc.formats.contract.job import Job

# After a key and NUL: the article's offset and size, or the number of the key that a form stands for.
_EXTENT = Struct(">II")
_AFTER_FORM = Struct(">xI")
_LISTINGS_TO_A_PART = 16


class Listing(NamedTuple):
    """Of a stretch of the text, in the order of the index."""

    #: Each is followed by a line end.
    keys: bytes
    #: Arrays of where each one's article starts in the stretch, and of its size.
    offsets: bytes
    sizes: bytes


class IndexPart(NamedTuple):
    records: bytes
    key_count: int
    #: Where each key that a form stands for is in this part.
    numbers: dict[bytes, int]


def listing_of(texts: Mapping[bytes, Sized]) -> Listing:
    keys, sizes = list(texts), list(map(len, texts.values()))
    order = _alphabetical(keys)
    columns = list(accumulate(sizes, initial=0)), sizes
    return Listing(
        b"\n".join([*map(keys.__getitem__, order), b""]),
        *(array("Q", list(map(column.__getitem__, order))).tobytes() for column in columns),
    )


def index_parts(
    job: Job, listings: list[tuple[int, Listing]], lemmas: Iterable[bytes]
) -> Iterator[IndexPart]:
    """Each listing follows the offset of its stretch. The files do not show how many parts there were."""
    count = min(job.threads, 1 + len(listings) // _LISTINGS_TO_A_PART)
    sample = sorted(key for _, each in listings for key in _some_keys(each)) or [b""]
    # UTF-8 never has the last edge.
    edges = [b"", *(sample[len(sample) * number // count] for number in range(1, count)), b"\xff"]
    merge = partial(_merged, listings, sorted(set(lemmas)))
    return job.map_cached("index", merge, list(pairwise(edges)), IndexPart)


def _some_keys(listing: Listing) -> Iterator[bytes]:
    """Their starts in lower case, spread evenly."""
    starts = (listing.keys.rfind(b"\n", 0, at) + 1 for at in range(0, len(listing.keys), 4096))
    return (listing.keys[start : start + 8].lower() for start in starts)


def _merged(
    listings: list[tuple[int, Listing]], lemmas: list[bytes], edges: tuple[bytes, bytes]
) -> IndexPart:
    """The keys that, in lower case, are from one edge on and below the other."""
    lines: list[bytes] = []
    for base, listing in listings:
        lowered, keys = listing.keys.lower().split(b"\n")[:-1], listing.keys.split(b"\n")
        part = slice(*(bisect_left(lowered, edge) for edge in edges))
        offsets, sizes = (array("Q", column)[part] for column in (listing.offsets, listing.sizes))
        extents = map(_EXTENT.pack, map(add, offsets, repeat(base)), sizes)
        lines += map(b"\0".join, zip(lowered[part], keys[part], extents, strict=True))
    lines.sort()
    own = (key for key in lemmas if edges[0] <= key.lower() < edges[1])
    return IndexPart(
        b"".join(map(itemgetter(2), map(bytes.partition, lines, repeat(b"\0")))),
        len(lines),
        {key: bisect_left(lines, b"%s\0%s\0" % (key.lower(), key)) for key in own},
    )


def synonym_records(synonyms: Mapping[bytes, bytes], parts: list[IndexPart]) -> bytes:
    """`synonyms` has the key that each form stands for."""
    starts = accumulate((part.key_count for part in parts), initial=0)
    numbers = {
        key: start + n for start, part in zip(starts, parts, strict=False) for key, n in part.numbers.items()
    }
    forms = list(synonyms)
    in_order = map(forms.__getitem__, _alphabetical(forms))
    return b"".join(form + _AFTER_FORM.pack(numbers[synonyms[form]]) for form in in_order)


def _alphabetical(keys: list[bytes]) -> list[int]:
    """The keys' indexes, by ASCII-folded bytes and then by bytes. The NUL puts a prefix first."""
    sort_keys = list(map(b"\0".join, zip(map(bytes.lower, keys), keys, strict=True)))
    return sorted(range(len(keys)), key=sort_keys.__getitem__)
