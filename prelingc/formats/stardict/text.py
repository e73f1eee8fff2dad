"""The `.dict` file: one article a key, in any order, since the index says where each is.

A block's articles are compressed where they are laid out, and so only once for as long as the block stays the
same. What must meet rows of other blocks, and what does not fill a whole chunk, goes to the end of the file.
"""

from array import array
from collections.abc import Collection, Iterable, Sequence
from itertools import accumulate, compress
from operator import not_
from typing import NamedTuple

from prelingc.formats.articles.columns import split_articles
from prelingc.formats.articles.homographs import Text, by_key
from prelingc.formats.articles.links import LinkedBlock
from prelingc.formats.articles.rendering import BlockRenderer
from prelingc.formats.contract.job import Job
from prelingc.formats.packing import dictzip
from prelingc.formats.packing.pieces import Pieces
from prelingc.formats.stardict.index import Listing
from prelingc.formats.stardict.keys import links_to

_BETWEEN_ENTRIES = b"<br><br>"


class BlockText(NamedTuple):
    deflated: dictzip.Deflated
    listing: Listing
    #: The keys and articles of the rows that were held back, in their order, and then those left over.
    #: All keys come first, and NUL stands between any two.
    loose: bytes


def held_back(also: Iterable[bytes], key_lines: Sequence[bytes]) -> list[bytes]:
    """For each block's keys a byte a row: 1 if another block has that key too, or if `also` has it."""
    by_block = [lines.split(b"\n") for lines in key_lines]
    seen: set[bytes] = set()
    shared = set(also)
    for keys in by_block:
        shared |= seen.intersection(keys)
        seen.update(keys)
    return [bytes(map(shared.__contains__, keys)) for keys in by_block]


def block_text(render: BlockRenderer, task: tuple[LinkedBlock, bytes]) -> BlockText:
    """The task is a block whose names are keys, and its part of `held_back`."""
    linked, is_held = task
    keys = linked.own_names()
    articles = split_articles(render(linked.links(links_to), linked.block))
    texts = by_key(compress(zip(keys, articles, strict=True), map(not_, is_held)), _as_sequel)
    own_keys = list(texts)
    spare_keys = [own_keys[number] for number in beyond_whole_chunks(list(map(len, texts.values())))]
    loose = [*compress(keys, is_held), *spare_keys, *compress(articles, is_held), *map(texts.pop, spare_keys)]
    return BlockText(dictzip.deflated(b"".join(texts.values())), _listing(texts), b"\0".join(loose))


def _as_sequel(article: bytes) -> bytes:
    return _BETWEEN_ENTRIES + article


def beyond_whole_chunks(sizes: Sequence[int]) -> Collection[int]:
    """Which texts to take out so that the rest fills its last chunk exactly.

    Those are the last few, and one other of just the size that is then too much. It may take all of them.
    """
    totals = list(accumulate(sizes, initial=0))
    first_of_size = dict(zip(reversed(sizes), range(len(sizes) - 1, -1, -1), strict=True))
    for end in range(len(sizes), 0, -1):
        other = first_of_size.get(totals[end] % dictzip.CHUNK_BYTES, end)
        if other < end:
            return [other, *range(end, len(sizes))]
    return range(len(sizes))


def _listing(texts: dict[bytes, Text]) -> Listing:
    return Listing(b"\n".join([*texts, b""]), array("Q", map(len, texts.values())).tobytes())


class WholeText:
    """The blocks' texts, one after the other, and then all that they left loose."""

    def __init__(self, job: Job) -> None:
        self.listings: list[Listing] = []
        self._job = job
        self._runs: list[dictzip.Deflated] = []
        self._end = Pieces([], [0])
        self._bytes_so_far = 0

    def take(self, block: BlockText) -> list[tuple[bytes, bytes]]:
        """Gives back the loose articles, each after its key. Too much text is refused as soon as it shows."""
        self._runs.append(block.deflated)
        self.listings.append(block.listing)
        parts = block.loose.split(b"\0") if block.loose else []
        keys, articles = parts[: len(parts) // 2], parts[len(parts) // 2 :]
        self._bytes_so_far += block.deflated.size + sum(map(len, articles))
        dictzip.require_room(self._bytes_so_far, self._job)
        return list(zip(keys, articles, strict=True))

    def end_with(self, loose: Iterable[tuple[bytes, bytes]]) -> None:
        texts = by_key(loose, _as_sequel)
        self.listings.append(_listing(texts))
        sizes = array("Q", self.listings[-1].sizes)
        self._end = Pieces(list(texts.values()), array("Q", accumulate(sizes, initial=0)))
        # The index is made before the text is written, and its offsets have only four bytes.
        dictzip.require_room(sum(run.size for run in self._runs) + self._end.size, self._job)

    def compressed(self) -> list[bytes]:
        # One core is left to the worker that sorts the index meanwhile.
        job = self._job._replace(threads=max(self._job.threads - 1, 1))
        return dictzip.compress(self._end, job, after=self._runs)
