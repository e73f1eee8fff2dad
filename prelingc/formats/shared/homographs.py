"""For formats that have one article a key: orders the rows, and joins the homographs."""

from array import array
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import accumulate, chain, compress, count
from operator import add, eq, ne

from prelingc.formats.shared.columns import Articles, split_articles
from prelingc.ir.block import BLOCK_ROWS


class ArticleStore:
    """One article a row, in source order."""

    def __init__(self, rendered: Iterable[Articles]) -> None:
        self.texts: list[bytes] = []
        # Measured on arrival: in key order, each touch of a text would miss the processor's cache.
        self.sizes = array("Q")
        for block in rendered:
            self.extend(split_articles(block))

    def extend(self, texts: Collection[bytes]) -> None:
        self.texts += texts
        self.sizes.fromlist(list(map(len, texts)))


class KeyOrder:
    """Rows sorted by key, so that homographs follow each other and make one article."""

    def __init__(self, keys: Sequence[bytes], sort_keys: Sequence[bytes]) -> None:
        self._rows = array("I", sorted(range(len(keys)), key=sort_keys.__getitem__))
        in_order = list(map(keys.__getitem__, self._rows))
        self._is_first = list(map(ne, in_order, chain([None], in_order)))
        #: Without repeats.
        self.keys = list(compress(in_order, self._is_first))

    def separators(self, openings: Iterator[bytes]) -> list[bytes]:
        """What goes before each row: the next opening before a key's first, else nothing."""
        return [next(openings) if is_first else b"" for is_first in self._is_first]

    def lay_out(self, separators: list[bytes], articles: ArticleStore) -> tuple[list[int], Iterator[bytes]]:
        """Where each key's text starts and where the last one's ends, and all that text in pieces."""
        sizes = map(add, map(len, separators), map(articles.sizes.__getitem__, self._rows))
        offsets = compress(accumulate(sizes, initial=0), chain(self._is_first, [True]))
        return list(offsets), self._pieces(separators, articles.texts)

    def _pieces(self, separators: list[bytes], texts: list[bytes]) -> Iterator[bytes]:
        for start in range(0, len(separators), BLOCK_ROWS):
            batch = slice(start, start + BLOCK_ROWS)
            parts = separators[batch] * 2
            parts[0::2], parts[1::2] = separators[batch], map(texts.__getitem__, self._rows[batch])
            yield b"".join(parts)


class SourceOrder:
    """Joins the articles of each key, in the place of its last row.

    This compresses better than key order, as neighbours are alike, and the text can be compressed while
    later rows are still being rendered.
    """

    def __init__(self, keys: list[bytes]) -> None:
        self._last_rows = last_row_with_same_key(keys)
        #: Without repeats, in the order of the text.
        self.keys = list(compress(keys, map(eq, self._last_rows, count())))
        #: Of each key's text; filled by `gather`.
        self.sizes = array("Q")

    def gather(self, batches: Iterable[list[bytes]], between: bytes) -> Iterator[bytes]:
        waiting: defaultdict[int, list[bytes]] = defaultdict(list)
        rows = enumerate(self._last_rows)
        for articles in batches:
            complete = []
            for article, (row, last_row) in zip(articles, rows, strict=False):
                if row != last_row:
                    waiting[last_row].append(article)
                elif row in waiting:
                    complete.append(between.join([*waiting.pop(row), article]))
                else:
                    complete.append(article)
            self.sizes.fromlist(list(map(len, complete)))
            yield b"".join(complete)


def last_row_with_same_key(keys: Sequence[bytes]) -> "array[int]":
    """For each row. Read backwards, the first row that a key is seen in is its last."""
    seen: dict[bytes, int] = {}
    last_rows = array("I", map(seen.setdefault, reversed(keys), count(len(keys) - 1, -1)))
    last_rows.reverse()
    return last_rows
