"""Alphabetical order, as the dictionary's own `sortEquPatterns` define it."""

from dataclasses import replace

from prelingc.ir.block import BLOCK_ROWS, Block
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.properties import list_of
from prelingc.language.collation import Collation


def sort(dictionary: Dictionary) -> Dictionary:
    headwords = dictionary.headwords()
    order = Collation(list_of(dictionary.properties, "sortEquPatterns")).order(headwords)
    width = dictionary.width
    word_ids = [each for block in dictionary.blocks for each in block.word_ids.split(b"\n")]
    notices = [each for block in dictionary.blocks for each in block.padded_notices(width)]
    blocks = []
    for start in range(0, len(order), BLOCK_ROWS):
        rows = order[start : start + BLOCK_ROWS]
        blocks.append(
            Block(
                size=len(rows),
                width=width,
                headwords="\n".join(map(headwords.__getitem__, rows)).encode(),
                word_ids=b"\n".join(map(word_ids.__getitem__, rows)),
                notices=b"\n".join(map(notices.__getitem__, rows)),
            )
        )
    trace = dictionary.trace
    return replace(
        dictionary, blocks=blocks, trace=lambda index, field, text: trace(order[index], field, text)
    )
