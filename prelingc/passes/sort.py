"""Puts the entries in the alphabetical order of their language."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from prelingc.ir.block import BLOCK_ROWS, Block
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.languages import headword_order


def sort(dictionary: Dictionary, warn: Callable[[Iterable[Finding]], None]) -> Dictionary:
    headwords = dictionary.headwords()
    order = headword_order(dictionary.properties, warn).indexes(headwords)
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
