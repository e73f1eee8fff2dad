"""Writes LING."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate, chain, repeat

from prelingc import limits
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.ling.layout import HAS_SUBENTRIES, IDENTIFIER, MAP_RECORD
from prelingc.formats.ling.records import Records, moved_notice_map, moved_word_ids, records_of
from prelingc.ir.block import Block
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import ATTRIBUTES, SUBENTRY
from prelingc.ir.properties import Properties
from prelingc.ir.text.cells import has_attribute
from prelingc.ir.values import format_value

_TOO_LARGE = "a LING file cannot be larger than 4 GiB"


def write(job: Job) -> Iterator[OutputFile]:
    dictionary = job.dictionary
    blocks, width = dictionary.blocks, dictionary.width
    stated = (f"{name}={format_value(value)}" for name, value in _properties(dictionary).items())
    properties = "\0".join(stated).encode()
    headword_sizes = [len(block.headwords) + 1 for block in blocks]
    notice_sizes = [len(each.notices) + 1 + each.size * (width - each.width - 1) for each in blocks]
    optional = [
        f"{image.kind}\0{image.base64}".encode() if (image := dictionary.images.get(number)) else b""
        for number in (1, 2)
    ]
    if max(sum(headword_sizes), sum(notice_sizes)) > limits.OFFSET_BYTES:
        raise job.too_large(_TOO_LARGE)
    records = list(job.map_cached("records", partial(records_of, width), blocks, Records))

    sizes = [
        len(properties),
        max(sum(headword_sizes) - 1, 0),
        sum(len(each.word_ids) for each in records),
        MAP_RECORD.size * dictionary.row_count,
    ]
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

    word_ids = map(moved_word_ids, records, dictionary.starts, accumulate(headword_sizes, initial=0))
    notice_map = map(moved_notice_map, records, accumulate(notice_sizes, initial=0))
    notices = map(_notices, blocks, repeat(width))
    yield OutputFile(
        job.path,
        chain([header, properties], _entries(blocks), word_ids, notice_map, notices, optional, unmapped),
    )


def _properties(dictionary: Dictionary) -> Properties:
    properties = dictionary.counted_properties()
    attributes = set(dictionary.column(ATTRIBUTES)) if dictionary.may_have(SUBENTRY) else ()
    if any(has_attribute(cell.decode(), SUBENTRY) for cell in attributes):
        properties[HAS_SUBENTRIES] = True
    return properties


def _entries(blocks: Iterable[Block]) -> Iterator[bytes]:
    for number, block in enumerate(blocks):
        if number:
            yield b"\0"
        yield block.headwords.replace(b"\n", b"\0")


def _notices(block: Block, width: int) -> bytes:
    padding = b"\0" * (width - block.width)
    return block.notices.replace(b"\n", padding) + padding
