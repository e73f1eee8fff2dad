"""What the checks look at: one block alone, or the linked dictionary."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from prelingc.ir.block import Block, Columns, RawColumns
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import LONG, SHORT, STANDARD_FIELDS
from prelingc.ir.links import BlockLinks, links_of
from prelingc.ir.survey import Survey
from prelingc.ir.text.markup import irregular_rows
from prelingc.validate.word_ids import Census


class BlockContents:
    """One block. A rule tests a whole column at once, and looks for the row only if that test fails."""

    def __init__(self, block: Block, raw: RawColumns) -> None:
        self.block = block
        self.raw = raw

    @cached_property
    def columns(self) -> Columns:
        return self.block.columns()

    @cached_property
    def headwords(self) -> str:
        """One a line."""
        return self.block.headwords.decode()

    @cached_property
    def links(self) -> BlockLinks:
        return links_of(self.raw)

    @cached_property
    def irregular_markup(self) -> list[tuple[int, int]]:
        """The row and field of each cell whose tags need a closer look."""
        fields = [SHORT, LONG, *range(STANDARD_FIELDS, self.block.width)]
        return sorted((row, field) for field in fields for row in irregular_rows(self.raw[field]))


class LinkedDictionary(NamedTuple):
    dictionary: Dictionary
    surveys: Sequence[Survey]
    #: It was asked for the surveys' outside links, and for what is like a wordID.
    word_ids: Census
