"""Dictionaries made from others. Their entries stay whole within blocks, and traceable to the source."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from prelingc.ir.block import BLOCK_ROWS, Block, RawColumns, block_of
from prelingc.ir.dictionary import Dictionary, find_block
from prelingc.ir.fields import HEADWORD, STANDARD_FIELDS
from prelingc.ir.layout import entry_spans
from prelingc.ir.text.cells import sense_number


def with_whole_entries(dictionary: Dictionary) -> Dictionary:
    """Senses at the start of a block move to the block that has their entry. No row changes its number."""
    layout = dictionary.layout
    if not layout.sense:
        return dictionary
    runs: list[list[Block]] = []
    above = b""
    for block in dictionary.blocks:
        head, rest = _leading_senses(block, layout.sense, above)
        if head:
            runs[-1].append(head)
        if rest:
            runs.append([rest])
        above = block.headwords.rpartition(b"\n")[2]
    return replace(dictionary, blocks=[run[0] if len(run) == 1 else _joined(run) for run in runs])


def _leading_senses(block: Block, sense: int, above: bytes) -> tuple[Block | None, Block | None]:
    """The rows that continue the entry with the headword `above`, and the others."""
    if block.headwords.partition(b"\n")[0] != above:
        return None, block
    columns = block.raw_columns(sense + 1)
    count = len(entry_spans([above, *columns[HEADWORD]], [b"", *columns[sense]])[0]) - 1
    if count in (0, block.size):
        return (block, None) if count else (None, block)
    return block_of([each[:count] for each in columns]), block_of([each[count:] for each in columns])


def _joined(blocks: Sequence[Block]) -> Block:
    width = max(block.width for block in blocks)
    return Block(
        size=sum(block.size for block in blocks),
        width=width,
        headwords=b"\n".join(block.headwords for block in blocks),
        word_ids=b"\n".join(block.word_ids for block in blocks),
        notices=b"\n".join(notice for block in blocks for notice in block.padded_notices(width)),
    )


def with_rows(dictionary: Dictionary, order: Sequence[int]) -> Dictionary:
    """Only these rows, in this order. An entry's rows must stay next to each other."""
    dictionary = _without_stray_senses(dictionary)
    width = dictionary.width
    headwords = [each for block in dictionary.blocks for each in block.headwords.split(b"\n")]
    word_ids = [each for block in dictionary.blocks for each in block.word_ids.split(b"\n")]
    notices = [each for block in dictionary.blocks for each in block.padded_notices(width)]
    blocks = []
    for start in range(0, len(order), BLOCK_ROWS):
        rows = order[start : start + BLOCK_ROWS]
        words, ids, texts = (
            b"\n".join(map(each.__getitem__, rows)) for each in (headwords, word_ids, notices)
        )
        blocks.append(Block(len(rows), width, words, ids, texts))
    trace = dictionary.trace
    return with_whole_entries(
        replace(dictionary, blocks=blocks, trace=lambda row, field, text: trace(order[row], field, text))
    )


def _without_stray_senses(dictionary: Dictionary) -> Dictionary:
    """An entry that starts with sense 2 would join a homograph that came to stand above it."""
    if not (sense := dictionary.layout.sense):
        return dictionary
    numbers = dictionary.column(sense)
    strays = (rows.start for rows in dictionary.spans if sense_number(numbers[rows.start].decode()) > 1)
    return with_cells(dictionary, {(row, sense): b"1" for row in strays})


def with_cells(dictionary: Dictionary, changes: Mapping[tuple[int, int], bytes]) -> Dictionary:
    """The changes are by row and field. Only the blocks that they touch are made again."""
    if not changes:
        return dictionary
    blocks = list(dictionary.blocks)
    for number, places in groupby(sorted(changes), lambda place: find_block(dictionary.starts, place[0])[0]):
        columns = list(map(list, blocks[number].raw_columns(dictionary.width)))
        for row, field in places:
            columns[field][row - dictionary.starts[number]] = changes[row, field]
        blocks[number] = block_of(columns)
    return replace(dictionary, blocks=blocks)


def with_columns(dictionary: Dictionary, change: Callable[[RawColumns], RawColumns]) -> Dictionary:
    """`change` is given each block's columns, and may replace a column but not alter one."""
    blocks = [block_of(change(block.raw_columns(dictionary.width))) for block in dictionary.blocks]
    return replace(dictionary, blocks=blocks)


def without_fields(dictionary: Dictionary, numbers: Sequence[int]) -> Dictionary:
    """A standard field is emptied. Of an extension field, not even the name stays."""
    if not numbers:
        return dictionary
    kept = [n for n in range(dictionary.width) if n < STANDARD_FIELDS or n not in numbers]
    emptied = with_columns(
        dictionary, lambda columns: [[b""] * len(columns[n]) if n in numbers else columns[n] for n in kept]
    )
    names = tuple(dictionary.layout.names[n] for n in kept[STANDARD_FIELDS:])
    properties = dict(dictionary.properties, extFieldCount=len(names), extFieldList=names)
    if not names:
        del properties["extFieldCount"], properties["extFieldList"]
    trace, former = dictionary.trace, dict(enumerate(kept))
    return replace(
        emptied,
        properties=properties,
        trace=lambda row, field, text: trace(row, former.get(field, HEADWORD), text),
    )
