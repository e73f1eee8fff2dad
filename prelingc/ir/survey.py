"""What one block's checks leave for the checks that need all blocks."""

from collections.abc import Callable
from typing import NamedTuple

from prelingc.ir.block import Block, RawColumns
from prelingc.ir.dictionary import Finding


class Survey(NamedTuple):
    #: Rows count from the start of the block.
    findings: list[Finding]
    #: For the block's field of that name.
    outside_links: bytes
    word_groups: list[str]
    #: For `Dictionary.marks`.
    marks: list[str]
    #: The row, field and text of each cell that may be a link in the wrong place.
    like_word_ids: list[tuple[int, int, str]]
    #: Eight bytes of hash for each row that has no wordID to tell it from the others.
    row_hashes: bytes


Surveyor = Callable[[Block, RawColumns], Survey]
