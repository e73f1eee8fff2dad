"""The wordIDs that a block's rows link to."""

from collections.abc import Collection, Iterable, Iterator
from itertools import repeat
from typing import NamedTuple

from prelingc.ir.block import Block, RawColumns
from prelingc.ir.fields import LINK_LABELS, WORD_ID

_SPACE = ord(" ")


class BlockLinks(NamedTuple):
    #: For `Block.outside_links`. They are sorted, because the cache knows a block by its bytes.
    outside: bytes
    #: The cells that have a wordID twice, or two empty places.
    repeating: set[bytes]


def word_ids_in(cell: bytes) -> list[bytes]:
    """Some may be empty."""
    word_ids = cell.split(b";")
    return [each.strip(b" ") for each in word_ids] if _SPACE in cell else word_ids


def word_ids_in_each(cells: Collection[bytes]) -> Iterator[list[bytes]]:
    return map(word_ids_in, cells) if _SPACE in b"".join(cells) else map(bytes.split, cells, repeat(b";"))


def links_of(columns: RawColumns, link_fields: Iterable[int] = LINK_LABELS) -> BlockLinks:
    own = {b"", *columns[WORD_ID]}
    linked: set[bytes] = set()
    repeating = set()
    # Neighbouring entries often have the same cell, and many a cell is just the wordID of a neighbour.
    cells = set[bytes]().union(*filter(any, (columns[field] for field in link_fields))) - own
    for cell, word_ids in zip(cells, word_ids_in_each(cells), strict=True):
        distinct = set(word_ids)
        if len(distinct) < len(word_ids):
            repeating.add(cell)
        linked |= distinct
    return BlockLinks(b"\n".join(sorted(linked - own)), repeating)


def outside_links(subentries: int | None, block: Block) -> bytes:
    """`subentries` is the field that lists them, if there is one."""
    link_fields = [*LINK_LABELS, subentries] if subentries else list(LINK_LABELS)
    return links_of(block.raw_columns(max(link_fields) + 1), link_fields).outside
