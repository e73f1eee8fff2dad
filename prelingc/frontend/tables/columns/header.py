"""Whether a row names the columns: by its own cells, and by how it differs from the rows under it."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

from prelingc.frontend.tables.columns.looks import Column, Look, columns_of, look_of, script_of
from prelingc.frontend.tables.columns.names import (
    LONGEST_NAME,
    Name,
    is_english,
    may_name_language,
    understand,
)
from prelingc.frontend.tables.columns.privacy import Privacy, privacy_of
from prelingc.frontend.tables.settings import Record
from prelingc.ir.fields import ATTRIBUTES, PRIVATE
from prelingc.language.collation import fold

_MOST_TITLE_LINES = 10
_SAYS_THE_SAME = {"spelling": "headword", "meaning": "translation", "definition": "translation"}
_SIDES = ("headword", "translation")
# Text stands out from its column only where that has the same few values throughout.
_NAMES_OF_LOOK = {
    Look.TEXT: ("label", "kind", "pos", "groups", "private"),
    Look.NUMBER: ("label", "sense", "meaning", "homograph", "word_id", "private"),
    Look.CODE: ("label", "word_id"),
    Look.ADDRESS: ("label", "audio", "picture"),
    Look.PHONETIC: ("phonetic",),
    Look.WORD_CLASS: ("pos", "kind", "label"),
}


class HeaderVerdict(IntEnum):
    ENTRY = 0
    #: It is read as an entry, with a warning.
    PERHAPS_HEADER = 1
    #: It is read as a header, with a warning.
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
        is_full = sum(map(bool, record.cells)) > 1 or _names_only_a_private_column(record)
        if is_full and not record.cells[0].startswith("# "):
            return position
    return 0


def _names_only_a_private_column(record: Record) -> bool:
    """After the two sides, which need no names."""
    return (
        len(record.cells) > 2
        and not any(record.cells[:-1])
        and privacy_of(record.cells[-1]) is Privacy.OF_FIELD
    )


def is_title(record: Record, header: Record) -> bool:
    filled, named = (sum(map(bool, each.cells)) for each in (record, header))
    return filled == 1 or 3 * filled <= named or record.cells[0].startswith("#")


def could_be_entries(above: Sequence[Record], header: Record) -> bool:
    """Whether PRELING takes these rows. It refuses one without a separator, and a first like a title."""
    if not all(each.cells[0] and (each.is_padded or each.cells[1:]) for each in above):
        return False
    first, second, *_ = *above, header
    is_like_a_title = first.cells[0].count(" ") > 1 or second.line > first.line + 1
    return len(first.cells) > 1 or first.is_literal or not is_like_a_title


def stands_out_with_a_name(row: Record, below: Sequence[Record]) -> bool:
    """Too little to make a header of a PRELING row, but enough that its author may expect one."""
    cells = list(filter(None, row.cells))
    topics = [_topic(name) for name in _names(cells) if name]
    says_one_thing = len(topics) == len(cells) and len(set(topics)) == 1
    if len(cells) < 2 or says_one_thing or not any(map(understand, cells)):
        return False
    if names_both_sides(cells):
        return True
    contrast = _Contrast(row, below)
    unlike = contrast.by_look + contrast.by_script
    by_name = bool(topics) and (unlike > 0 or contrast.has_capitals_alone or len(set(topics)) > 2)
    return contrast.alike <= unlike and (by_name or unlike > 1 or contrast.is_over_data)


def names_both_sides(cells: Sequence[str]) -> bool:
    """A real entry says one thing twice, as "mot" and "word" do."""
    topics = {_topic(name) for name in _names(cells) if name}
    sides = list(filter(_is_side, topics))
    return len(sides) > 1 or (len(topics) > 2 and bool(sides))


def count_sides(cells: Sequence[str]) -> int:
    """How many of the headword, the translation and the languages these name."""
    return sum(map(_is_side, {_topic(name) for name in _names(cells) if name}))


def judge(row: Record, below: Sequence[Record]) -> HeaderVerdict:
    cells = list(filter(None, row.cells))
    if _names_only_a_private_column(row):
        return HeaderVerdict.PERHAPS_HEADER
    if len(cells) < 2 or 2 * sum(len(cell) > LONGEST_NAME for cell in cells) >= len(cells):
        return HeaderVerdict.ENTRY
    if (
        row.cell(ATTRIBUTES) == PRIVATE
        and not all(row.cells[:ATTRIBUTES])
        and not names_both_sides(cells[:2])
    ):
        return HeaderVerdict.ENTRY
    names = _names(cells)
    if names_both_sides(cells) and (any(names[2:]) or not all(names[:2])):
        return HeaderVerdict.HEADER
    contrast = _Contrast(row, below)
    if names_both_sides(cells):
        return HeaderVerdict.HEADER if contrast.is_described else _judge_two_names(cells, names)
    verdict = _judge_few_names(names, contrast, len(below))
    if any(name.role == PRIVATE for name in names[2:]) or (cells[2:] and contrast.is_over_private_marks):
        # To take this row for an entry would be to publish the private ones.
        return max(verdict, HeaderVerdict.LIKELY_HEADER)
    privacies = list(map(privacy_of, cells))
    if Privacy.OF_FIELD in privacies or Privacy.OF_ROWS in privacies[2:]:
        # An entry's note may say as much, so this is only enough for a warning.
        verdict = max(verdict, HeaderVerdict.PERHAPS_HEADER)
    if (
        verdict > HeaderVerdict.PERHAPS_HEADER
        and not contrast.is_described
        and _says_one_thing_twice(cells, names)
    ):
        return HeaderVerdict.PERHAPS_HEADER
    return verdict


def _judge_two_names(cells: Sequence[str], names: Sequence[Name]) -> HeaderVerdict:
    """Each of the first two cells names a side, and nothing else tells. To turn them round takes more."""
    first, second = names[:2]
    is_alike = len({(script_of(cell), cell[0].isupper()) for cell in cells[:2]}) == 1
    is_one_language = is_english(cells[0]) == is_english(cells[1])
    if first.is_code and second.is_code:
        return HeaderVerdict.HEADER if cells[0].isupper() else HeaderVerdict.LIKELY_HEADER
    if first.language and second.language:
        return HeaderVerdict.HEADER
    if _topic(first) != "translation" and _topic(second) != "headword":
        is_plain = first.role == "headword" and not second.language
        is_plain |= is_alike and (is_one_language or first.role != "spelling")
        return HeaderVerdict.HEADER if is_plain else HeaderVerdict.LIKELY_HEADER
    if not is_alike or not (is_one_language or first.language or second.language):
        return HeaderVerdict.PERHAPS_HEADER
    is_plain = is_english(cells[0]) and is_english(cells[1])
    return HeaderVerdict.HEADER if is_plain else HeaderVerdict.LIKELY_HEADER


def _judge_few_names(names: Sequence[Name], contrast: "_Contrast", rows: int) -> HeaderVerdict:
    topics = {_topic(name) for name in names if name}
    has_side, is_wide = any(map(_is_side, topics)), len(names) > 2
    if contrast.alike > contrast.by_look + contrast.by_script:
        return HeaderVerdict.ENTRY
    if len(topics) > 2:
        return HeaderVerdict.HEADER
    if is_wide and topics and (contrast.is_described or contrast.has_capitals_alone):
        return HeaderVerdict.HEADER
    if is_wide and has_side and len(topics) > 1 and (contrast.by_script or contrast.by_look):
        return HeaderVerdict.HEADER
    if is_wide and (contrast.is_over_data or (has_side and len(topics) > 1)):
        return HeaderVerdict.LIKELY_HEADER
    if has_side and (contrast.has_odd_word or (len(topics) > 1 and _is_side(_topic(names[0])))):
        return HeaderVerdict.LIKELY_HEADER
    if has_side or len(topics) > 1 or contrast.by_look or contrast.by_script:
        return HeaderVerdict.PERHAPS_HEADER
    return HeaderVerdict.PERHAPS_HEADER if contrast.has_capitals_alone and rows > 3 else HeaderVerdict.ENTRY


def _says_one_thing_twice(cells: Sequence[str], names: Sequence[Name]) -> bool:
    """As a word and its translation do: "DVD" and "DVD", "mot" and "word", or "Allemand" and "Tysk"."""
    first, second = names[:2]
    if fold(cells[0]) == fold(cells[1]):
        return True
    if first and second:
        return _topic(first) == _topic(second) and not any(names[2:])
    return may_name_language(cells[1] if first else cells[0], first.language or second.language)


class _Contrast:
    """How a row's cells differ from the columns under them."""

    def __init__(self, row: Record, below: Sequence[Record]) -> None:
        pairs = list(zip(row.cells, columns_of(below, len(row.cells)), strict=False))
        named = [(cell, column) for cell, column in pairs if cell]
        unlike = [column for cell, column in pairs if _has_other_look(cell, column)]
        self.by_look = len(unlike)
        #: Whether a name says what its column holds, as "pos" does over "n" and "v".
        self.is_described = any(
            _has_other_look(cell, column) and understand(cell).role in _NAMES_OF_LOOK[column.look]
            for cell, column in named
        )
        #: Whether a name such as "private" stands over nothing but "yes" and "no".
        self.is_over_private_marks = any(
            column.holds_answers and understand(cell).role == PRIVATE for cell, column in named
        )
        self.by_script = sum(_has_other_script(*pair) for pair in named)
        self.alike = sum(_fits_in(*pair) for pair in named)
        looks = [column.look for column in unlike if column.look is not Look.TEXT]
        #: Whether it is text over numbers, or over two columns such as codes and pronunciations.
        self.is_over_data = len(looks) > 1 or (Look.NUMBER in looks and not self.alike)
        self.has_capitals_alone = (
            all(cell[0].isupper() for cell, _ in named)
            and sum(column.is_mostly_lower_case for _, column in named) > 1
        )
        #: Whether a cell that is no known name, such as that of a small language, is no word of its column.
        self.has_odd_word = any(
            _has_other_script(cell, column) or (cell[0].isupper() and column.is_mostly_lower_case)
            for cell, column in named[:2]
            if not understand(cell)
        )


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


def _is_side(topic: str) -> bool:
    return topic in _SIDES or topic.startswith("language ")


def _has_other_look(cell: str, column: Column) -> bool:
    if len(column.cells) < 2 or cell in column.cells:
        return False
    if not cell:
        # A data frame's index has no name.
        return column.look is Look.NUMBER and column.filled == 1
    return column.has_few_values if column.look is Look.TEXT else look_of(cell) is not column.look


def _has_other_script(cell: str, column: Column) -> bool:
    is_text = len(column.cells) > 1 and column.look is Look.TEXT and cell not in column.cells
    return is_text and script_of(cell) == "LATIN" and column.script not in ("LATIN", "")


def _fits_in(cell: str, column: Column) -> bool:
    if not column.cells:
        return False
    return look_of(cell) is column.look if column.look is not Look.TEXT else column.cells.count(cell) > 1
