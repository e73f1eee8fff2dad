"""The wordIDs that a block's rows link to."""

from collections.abc import Collection, Iterable, Iterator
from itertools import repeat

from prelingc.ir.block import Block, RawColumns
from prelingc.ir.entry import LINK_LABELS, WORD_ID


def word_ids_in(cells: Collection[bytes]) -> Iterator[list[bytes]]:
    """Those of each cell of links. Some may be empty."""
    lists = map(bytes.split, cells, repeat(b";"))
    if b" " in b"".join(cells):
        return ([each.strip(b" ") for each in word_ids] for word_ids in lists)
    return lists


def links_by_cell(columns: RawColumns) -> dict[bytes, list[bytes]]:
    """Each distinct cell of links, with its wordIDs. Neighbouring entries often have the same cell."""
    cells = set[bytes]().union(*(columns[field] for field in LINK_LABELS))
    return dict(zip(cells, word_ids_in(cells), strict=True))


def leading_outside(links: Iterable[list[bytes]], own_word_ids: list[bytes]) -> bytes:
    """The form of `Block.outside_links`. They are sorted, because the cache knows a block by its bytes."""
    outside = set[bytes]().union(*links)
    outside.difference_update(own_word_ids, [b""])
    return b"\n".join(sorted(outside))


def outside_links(block: Block) -> bytes:
    columns = block.raw_columns()
    return leading_outside(links_by_cell(columns).values(), columns[WORD_ID])
