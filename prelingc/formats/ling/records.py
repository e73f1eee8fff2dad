"""A block's part of the wordID table and of the notice map.

Both are made as if the block were the first, so they hold for as long as it stays the same. The writer then
moves them to the block's place, all at once.
"""

from array import array
from collections.abc import Iterable
from io import BytesIO
from itertools import accumulate, compress
from struct import Struct
from typing import NamedTuple

from prelingc.formats.ling.layout import MAP_RECORD, WORD_ID_RECORD
from prelingc.ir.block import Block


class Records(NamedTuple):
    word_ids: bytes
    notice_map: bytes


def records_of(width: int, block: Block) -> Records:
    return Records(_word_id_records(block), _map_records(block, width))


def moved_word_ids(records: Records, first_index: int, first_offset: int) -> bytes:
    return _added_to_each(records.word_ids, WORD_ID_RECORD.pack(b"", first_index, first_offset))


def moved_notice_map(records: Records, first_offset: int) -> bytes:
    return _added_to_each(records.notice_map, MAP_RECORD.pack(first_offset, 0))


def _added_to_each(records: bytes, addend: bytes) -> bytes:
    """Field by field, in one addition of two huge numbers. No sum may outgrow its field."""
    addends = addend * (len(records) // len(addend))
    return (int.from_bytes(records) + int.from_bytes(addends)).to_bytes(len(records))


def _word_id_records(block: Block) -> bytes:
    ids = block.word_ids.split(b"\n")
    if not any(ids):
        return b""
    indexes = compress(range(block.size), ids)
    offsets = compress(accumulate(map(len, BytesIO(block.headwords)), initial=0), ids)
    return _interleaved(*_padded_halves(ids), _big_endian(indexes), _big_endian(offsets))


def _padded_halves(word_ids: list[bytes]) -> "tuple[array[int], array[int]]":
    """The first and last four bytes of each wordID that is not empty, once it is padded to eight."""
    present = tuple(filter(None, word_ids))
    halves = array("I", b"%8s" * len(present) % present)
    return halves[0::2], halves[1::2]


def _map_records(block: Block, width: int) -> bytes:
    padding_less_line_end = width - block.width - 1
    sizes = [len(line) + padding_less_line_end for line in BytesIO(block.notices)]
    sizes[-1] += 1  # The last line has no end.
    return _interleaved(_big_endian(accumulate(sizes[:-1], initial=0)), _big_endian(sizes))


def _big_endian(numbers: Iterable[int]) -> "array[int]":
    values = tuple(numbers)
    return array("I", Struct(f">{len(values)}I").pack(*values))


def _interleaved(*columns: "array[int]") -> bytes:
    """Records from columns of four-byte fields, which is quicker than packing each record."""
    records = columns[0] * len(columns)
    for position, column in enumerate(columns):
        records[position :: len(columns)] = column
    return records.tobytes()
