"""For formats that have one article a key: gathers homographs, and finds who owns each inflected form."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, compress
from operator import add, ne

from prelingc.ir.article import Layout, split_forms
from prelingc.ir.block import BLOCK_ROWS
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import HEADWORD


class KeyOrder:
    """Rows sorted by key, so that homographs follow each other and make one article."""

    def __init__(self, keys: Sequence[bytes], sort_keys: Sequence[bytes] | Sequence[int]) -> None:
        self._rows = sorted(range(len(keys)), key=sort_keys.__getitem__)
        in_order = list(map(keys.__getitem__, self._rows))
        self._is_first = list(map(ne, in_order, chain([None], in_order)))
        #: Without repeats.
        self.keys = list(compress(in_order, self._is_first))

    def separators(self, openings: Iterator[bytes], between: bytes) -> list[bytes]:
        """What goes before each row: the next opening before a key's first, else `between`."""
        return [next(openings) if is_first else between for is_first in self._is_first]

    def lay_out(
        self, separators: list[bytes], articles: Sequence[bytes]
    ) -> tuple[list[int], Iterator[bytes]]:
        """Where each key's text starts and where the last one's ends, and all that text in pieces."""
        texts = list(map(articles.__getitem__, self._rows))
        offsets = accumulate(map(add, map(len, separators), map(len, texts)), initial=0)
        batches = (slice(start, start + BLOCK_ROWS) for start in range(0, len(texts), BLOCK_ROWS))
        pieces = (_alternating(separators[batch], texts[batch]) for batch in batches)
        return list(compress(offsets, chain(self._is_first, [True]))), pieces


def _alternating(first: list[bytes], second: list[bytes]) -> bytes:
    parts = first * 2
    parts[0::2], parts[1::2] = first, second
    return b"".join(parts)


def inflected_forms(dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    """The row, field and text of each form that is not its own headword."""
    if field := Layout(dictionary.properties, dictionary.width).forms:
        for index, row in enumerate(dictionary.rows()):
            yield from ((index, field, form) for form in split_forms(row[field]) if form != row[HEADWORD])
