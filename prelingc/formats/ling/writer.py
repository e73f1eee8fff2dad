"""Writes LING."""

from array import array
from collections.abc import Iterable, Iterator
from io import BytesIO
from itertools import accumulate, chain, compress, repeat
from struct import Struct

from prelingc import limits
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.ling.layout import HAS_SUBENTRIES, IDENTIFIER, MAP_RECORD
from prelingc.ir.block import Block
from prelingc.ir.cells import has_attribute
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ATTRIBUTES, SUBENTRY
from prelingc.ir.properties import Properties
from prelingc.ir.values import format_value

_TOO_LARGE = "a LING file cannot be larger than 4 GiB"


def write(job: Job) -> Iterator[OutputFile]:
    dictionary = job.dictionary
    blocks, width = dictionary.blocks, dictionary.width
    stated = (f"{name}={format_value(value)}" for name, value in _properties(dictionary).items())
    properties = "\0".join(stated).encode()
    entries = b"\n".join(block.headwords for block in blocks).replace(b"\n", b"\0")
    notice_sizes = [len(each.notices) + 1 + each.size * (width - each.width - 1) for each in blocks]
    optional = [
        f"{image.kind}\0{image.base64}".encode() if (image := dictionary.images.get(number)) else b""
        for number in (1, 2)
    ]
    if max(len(entries), sum(notice_sizes)) > limits.OFFSET_BYTES:
        raise job.too_large(_TOO_LARGE)
    headword_offsets = accumulate((len(block.headwords) + 1 for block in blocks), initial=0)
    word_ids = list(map(_word_id_records, blocks, dictionary.starts, headword_offsets))

    sizes = [len(properties), len(entries), sum(map(len, word_ids)), MAP_RECORD.size * dictionary.row_count]
    optional += (each.data for each in dictionary.extra_blocks if each.is_mapped)
    unmapped = [each.data for each in dictionary.extra_blocks if not each.is_mapped]
    sizes += sum(notice_sizes), *map(len, optional)
    *offsets, end = accumulate(sizes, initial=len(IDENTIFIER) + MAP_RECORD.size * len(sizes))
    if end > limits.OFFSET_BYTES:
        raise job.too_large(_TOO_LARGE)
    offsets[-len(optional) :] = (
        offset if each else 0 for offset, each in zip(offsets[-len(optional) :], optional, strict=True)
    )
    header = IDENTIFIER + b"".join(map(MAP_RECORD.pack, offsets, sizes))

    notice_map = map(_map_records, blocks, repeat(width), accumulate(notice_sizes, initial=0))
    notices = map(_notices, blocks, repeat(width))
    yield OutputFile(
        job.path, chain([header, properties, entries], word_ids, notice_map, notices, optional, unmapped)
    )


def _properties(dictionary: Dictionary) -> Properties:
    properties = dictionary.counted_properties()
    attributes = set(dictionary.column(ATTRIBUTES)) if dictionary.may_have(SUBENTRY) else ()
    if any(has_attribute(cell.decode(), SUBENTRY) for cell in attributes):
        properties[HAS_SUBENTRIES] = True
    return properties


def _word_id_records(block: Block, first_index: int, first_offset: int) -> bytes:
    ids = block.word_ids.split(b"\n")
    if not any(ids):
        return b""
    indexes = compress(range(first_index, first_index + block.size), ids)
    offsets = compress(_line_starts(block.headwords, first_offset), ids)
    return _interleaved(*_padded_halves(ids), _big_endian(indexes), _big_endian(offsets))


def _padded_halves(word_ids: list[bytes]) -> "tuple[array[int], array[int]]":
    """The first and last four bytes of each wordID that is not empty, once it is padded to eight."""
    present = tuple(filter(None, word_ids))
    halves = array("I", b"%8s" * len(present) % present)
    return halves[0::2], halves[1::2]


def _line_starts(lines: bytes, first_offset: int) -> Iterator[int]:
    return accumulate(map(len, BytesIO(lines)), initial=first_offset)


def _map_records(block: Block, width: int, first_offset: int) -> bytes:
    padding_less_line_end = width - block.width - 1
    sizes = [len(line) + padding_less_line_end for line in BytesIO(block.notices)]
    sizes[-1] += 1  # The last line has no end.
    return _interleaved(_big_endian(accumulate(sizes[:-1], initial=first_offset)), _big_endian(sizes))


def _big_endian(numbers: Iterable[int]) -> "array[int]":
    values = tuple(numbers)
    return array("I", Struct(f">{len(values)}I").pack(*values))


def _interleaved(*columns: "array[int]") -> bytes:
    """Records from columns of four-byte fields, which is quicker than packing each record."""
    records = columns[0] * len(columns)
    for position, column in enumerate(columns):
        records[position :: len(columns)] = column
    return records.tobytes()


def _notices(block: Block, width: int) -> bytes:
    padding = b"\0" * (width - block.width)
    return block.notices.replace(b"\n", padding) + padding
