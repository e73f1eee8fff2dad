"""The `.dict` file: one article a key, in any order, since the index says where each is.

A block's articles are compressed where they are laid out, and so only once for as long as the block stays the
same. Those whose key is in other blocks too go to a pool, which is compressed likewise. What does not fill a
whole chunk goes to the end of the file.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain, compress, repeat
from operator import ne, not_
from typing import NamedTuple

from prelingc.formats.articles.homographs import Text, by_key
from prelingc.formats.articles.links import LinkedBlock, linked_blocks
from prelingc.formats.articles.plain import shorten_repeated
from prelingc.formats.articles.rendering import BlockRenderer
from prelingc.formats.contract.job import Job
from prelingc.formats.contract.labels import Labels
from prelingc.formats.packing import dictzip
from prelingc.formats.packing.pieces import Pieces
from prelingc.formats.stardict.index import Listing, listing_of
from prelingc.formats.stardict.keys import Copy, links_to
from prelingc.ir.dictionary import find_block

_BETWEEN_ENTRIES = b"<br><br>"
# Neighbours have words in common, so a pool for a few neighbouring blocks compresses well.
_BLOCKS_TO_A_POOL = 8

#: Keys and articles in turn, each followed by NUL.
Pairs = bytes


class Stretch(NamedTuple):
    """Of the text, in whole chunks."""

    deflated: dictzip.Deflated
    listing: Listing
    left_over: Pairs


class BlockText(NamedTuple):
    own: Stretch
    #: By their pool: the articles of rows, and those that forms have borrowed.
    pooled: dict[int, Pairs]
    borrowed: dict[int, Pairs]
    #: Of all its articles.
    size: int


class WholeText(NamedTuple):
    stretches: list[Stretch]
    #: All that they left over.
    end: dict[bytes, bytes]

    def listings(self) -> list[tuple[int, Listing]]:
        """Each after the offset of its text."""
        offsets = accumulate((each.deflated.size for each in self.stretches), initial=0)
        return list(
            zip(offsets, [*(each.listing for each in self.stretches), listing_of(self.end)], strict=True)
        )

    def compressed(self, job: Job) -> list[bytes]:
        end = Pieces(list(self.end.values()), list(accumulate(map(len, self.end.values()), initial=0)))
        return dictzip.compress(end, job, after=[each.deflated for each in self.stretches])


def whole_text(job: Job, render: BlockRenderer, key_lines: list[bytes], copies: list[Copy]) -> WholeText:
    """Too much text is refused as soon as it shows."""
    stretches = []
    pooled: defaultdict[int, list[Pairs]] = defaultdict(list)
    borrowed: defaultdict[int, list[Pairs]] = defaultdict(list)
    size = 0
    for block in _block_texts(job, render, key_lines, copies):
        stretches.append(block.own)
        dictzip.require_room(size := size + block.size, job)
        for pools, own in (pooled, block.pooled), (borrowed, block.borrowed):
            for number, pairs in own.items():
                pools[number].append(pairs)
    # Joined, a pool stays the same when a row moves on to the next block.
    numbers = sorted({*pooled, *borrowed})
    tasks = [b"".join(pooled.pop(number, []) + borrowed.pop(number, [])) for number in numbers]
    stretches += job.map_cached("pools", _pool_text, tasks, Stretch)
    end = dict(_unpaired(b"".join(each.left_over for each in stretches)))
    # The index is made before the text is written, and its offsets have only four bytes.
    dictzip.require_room(sum(each.deflated.size for each in stretches) + sum(map(len, end.values())), job)
    return WholeText(stretches, end)


def _block_texts(
    job: Job, render: BlockRenderer, key_lines: list[bytes], copies: list[Copy]
) -> Iterator[BlockText]:
    by_block: list[list[Copy]] = [[] for _ in key_lines]
    for copy in copies:
        number, row = find_block(job.dictionary.starts, copy.row)
        by_block[number].append(Copy(copy.form, row))
    with_forms = [
        b"\n".join([lines, *(copy.form for copy in own)])
        for lines, own in zip(key_lines, by_block, strict=True)
    ]
    pooling = job.map_cached("homographs", pools_of, [with_forms], list[bytes])
    linked = linked_blocks(job, key_lines)
    (pools,) = pooling
    tasks = list(zip(linked, by_block, pools, strict=True))
    return job.map_cached("text", partial(_block_text, render, job.labels), tasks, BlockText)


def pools_of(key_lines: Sequence[bytes]) -> list[bytes]:
    """For each block's keys a byte each: the number of its pool, or 0 if no other block has that key."""
    by_block = [lines.split(b"\n") for lines in key_lines]
    first_block: dict[bytes, int] = {}
    shared: dict[bytes, int] = {}
    for number, keys in enumerate(by_block):
        firsts = list(map(first_block.setdefault, keys, repeat(number)))
        shared.update(compress(zip(keys, firsts, strict=True), map(ne, firsts, repeat(number))))
    pools = {key: 1 + first // _BLOCKS_TO_A_POOL % 255 for key, first in shared.items()}
    return [bytes(map(pools.get, keys, repeat(0))) for keys in by_block]


def _block_text(
    render: BlockRenderer, labels: Labels, task: tuple[LinkedBlock, list[Copy], bytes]
) -> BlockText:
    """The task is a block whose names are keys, the copies of its rows, and its part of `pools_of`."""
    linked, copies, pools = task
    keys, articles = linked.own_names(), render(linked.links(links_to), linked.block)
    lent = {copy.row: articles[copy.row] for copy in copies}
    shorten_repeated(lent, (copy.row for copy in copies), lambda row: links_to(keys[row]), labels)
    rows, forms = list(zip(keys, articles, strict=True)), [(copy.form, lent[copy.row]) for copy in copies]
    return BlockText(
        _stretch(compress(chain(rows, forms), map(not_, pools))),
        _by_pool(rows, pools[: len(rows)]),
        _by_pool(forms, pools[len(rows) :]),
        sum(map(len, articles)) + sum(len(article) for _, article in forms),
    )


def _by_pool(articles: list[tuple[bytes, bytes]], pools: bytes) -> dict[int, Pairs]:
    found: defaultdict[int, list[tuple[bytes, bytes]]] = defaultdict(list)
    for pool, pair in zip(filter(None, pools), compress(articles, pools), strict=True):
        found[pool].append(pair)
    return {pool: _paired(pairs) for pool, pairs in found.items()}


def _pool_text(pairs: Pairs) -> Stretch:
    return _stretch(_unpaired(pairs))


def _stretch(articles: Iterable[tuple[bytes, bytes]]) -> Stretch:
    texts = by_key(articles, _BETWEEN_ENTRIES.__add__)
    keys = list(texts)
    spare = [keys[number] for number in beyond_whole_chunks(list(map(len, texts.values())))]
    left_over = _paired((key, texts.pop(key)) for key in spare)
    return Stretch(dictzip.deflated(b"".join(texts.values())), listing_of(texts), left_over)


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


def _paired(articles: Iterable[tuple[bytes, Text]]) -> Pairs:
    return b"\0".join([*chain.from_iterable(articles), b""])


def _unpaired(pairs: Pairs) -> Iterator[tuple[bytes, bytes]]:
    parts = iter(pairs.split(b"\0"))
    return zip(parts, parts, strict=False)
