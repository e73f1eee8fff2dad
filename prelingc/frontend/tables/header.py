"""Whether a row names the columns: by its own cells, and by how it differs from the rows under it."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from prelingc.frontend.tables.looks import Column, Look, columns_of, look_of, script_of
from prelingc.frontend.tables.names import LONGEST_NAME, Name, understand
from prelingc.frontend.tables.settings import Record

_MOST_TITLE_LINES = 10
_SAYS_THE_SAME = {"spelling": "headword", "meaning": "translation", "definition": "translation"}
_SIDES = {"headword", "translation"}


class HeaderVerdict(IntEnum):
    ENTRY = 0
    PERHAPS_HEADER = 1
    LIKELY_HEADER = 2
    HEADER = 3


class Candidate(NamedTuple):
    #: How many records are above it.
    position: int
    verdict: HeaderVerdict


def find_header(records: Sequence[Record]) -> Candidate:
    """The first record, unless a header stands under a title or under remarks."""
    for position in range(min(len(records), _MOST_TITLE_LINES)):
        above = records[:position]
        if all(is_title(record, records[position]) for record in above):
            verdict = judge(records[position], records[position + 1 :])
            if verdict is HeaderVerdict.HEADER:
                return Candidate(position, verdict)
    position = first_full_row(records)
    verdict = judge(records[position], records[position + 1 :]) if records else HeaderVerdict.ENTRY
    return Candidate(position, verdict)


def first_full_row(records: Sequence[Record]) -> int:
    for position, record in enumerate(records[:_MOST_TITLE_LINES]):
        if len(record.cells) > 1 and not record.cells[0].startswith("# "):
            return position
    return 0


def is_title(record: Record, header: Record) -> bool:
    filled, named = (sum(map(bool, each.cells)) for each in (record, header))
    return filled == 1 or 3 * filled <= named or record.cells[0].startswith("#")


def names_both_sides(cells: Sequence[str]) -> bool:
    """Whether the names alone leave no doubt. A real entry says one thing twice: "mot" and "word"."""
    topics = {_topic(name) for name in _names(cells) if name}
    sides = [topic for topic in topics if topic in _SIDES or topic.startswith("language ")]
    return len(sides) > 1 or (len(topics) > 2 and bool(sides))


def judge(row: Record, below: Sequence[Record]) -> HeaderVerdict:
    cells = list(filter(None, row.cells))
    if len(row.cells) < 2 or 2 * sum(len(cell) > LONGEST_NAME for cell in cells) >= len(cells):
        return HeaderVerdict.ENTRY
    if names_both_sides(cells):
        return HeaderVerdict.HEADER
    known = [name for name in _names(cells) if name]
    topics = set(map(_topic, known))
    columns = columns_of(below, len(row.cells))
    pairs = list(zip(row.cells, columns, strict=False))
    unlike = sum(_stands_out(*pair) for pair in pairs)
    alike = sum(_fits_in(*pair) for pair in pairs)
    if alike > unlike or (len(known) > len(topics) == 1 and len(known) == len(cells)):
        return HeaderVerdict.ENTRY
    is_capitalised = _alone_has_capitals(pairs)
    if unlike > 1 or any(column.look is Look.NUMBER and _stands_out(cell, column) for cell, column in pairs):
        return HeaderVerdict.HEADER
    if topics and (unlike or is_capitalised or len(topics) > 2):
        return HeaderVerdict.HEADER
    if len(topics) > 1 or any(name.language for name in known):
        return HeaderVerdict.LIKELY_HEADER
    if topics & _SIDES or unlike or (is_capitalised and len(below) > 3):
        return HeaderVerdict.PERHAPS_HEADER
    return HeaderVerdict.ENTRY


def _names(cells: Sequence[str]) -> list[Name]:
    """A language's code counts in capitals, or where every cell is understood: "de" is also a word."""
    names = list(map(understand, cells))
    if all(names):
        return names
    return [
        Name() if name.is_code and not cell.isupper() else name
        for cell, name in zip(cells, names, strict=True)
    ]


def _topic(name: Name) -> str:
    return f"language {name.language}" if name.language else _SAYS_THE_SAME.get(name.role, name.role)


def _stands_out(cell: str, column: Column) -> bool:
    if len(column.cells) < 2 or cell in column.cells:
        return False
    if not cell:
        # A data frame's index has no name.
        return column.look is Look.NUMBER and column.filled == 1
    if column.look is not Look.TEXT:
        return look_of(cell) is not column.look
    return column.has_few_values or (script_of(cell) == "LATIN" and column.script not in ("LATIN", ""))


def _fits_in(cell: str, column: Column) -> bool:
    if not cell or not column.cells:
        return False
    return look_of(cell) is column.look if column.look is not Look.TEXT else column.cells.count(cell) > 1


def _alone_has_capitals(pairs: Sequence[tuple[str, Column]]) -> bool:
    """Whether every cell starts with a capital, over columns of words that mostly do not."""
    named = [(cell, column) for cell, column in pairs if cell]
    lower = [
        column
        for _, column in named
        if column.cells and 5 * sum(cell[0].isupper() for cell in column.cells) <= len(column.cells)
    ]
    return all(cell[0].isupper() for cell, _ in named) and len(lower) >= min(2, len(named))
