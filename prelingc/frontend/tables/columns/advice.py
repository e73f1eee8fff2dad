"""What to tell the author about a table's columns."""

from collections.abc import Collection, Sequence
from itertools import groupby, takewhile
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.frontend.tables.columns.arrangement import Arrangement
from prelingc.frontend.tables.columns.looks import Column, Look, are_one_script, script_of
from prelingc.frontend.tables.columns.roles import HEADWORD, TRANSLATIONS, Roles
from prelingc.frontend.tables.grid import listed
from prelingc.frontend.tables.settings import Record
from prelingc.ir.fields import (
    ENTRY_FIELDS,
    FORMS,
    GROUPS,
    POS,
    PRIVATE,
    STANDARD_FIELDS,
    WORD_ID,
    extension_named,
    field_named,
)
from prelingc.language.collation import fold

_MOST_COLUMNS_SHOWN = 40
_MOST_LABELS_SHOWN = 6
# Rows further down may be longer than any in the sample.
_LONG_ROW = 99
_LEAST_STEM = 3
_FIELD_OF_LOOK = {Look.WORD_CLASS: "pos", Look.PHONETIC: "phonetic"}
_HOLDINGS = {Look.WORD_CLASS: "parts of speech", Look.PHONETIC: "pronunciations", Look.ADDRESS: "addresses"}


def column_list(header: Sequence[str], columns: Sequence[Column]) -> tuple[str, ...]:
    """Each column, with a sample of what it holds."""
    lines = []
    for number, column in enumerate(columns[:_MOST_COLUMNS_SHOWN]):
        name = f", {quote(header[number], 30)}," if number < len(header) and header[number] else ""
        content = f"has {quote(column.sample, 40)}" if column.sample else "is empty"
        lines.append(f"column {number + 1}{name} {content}")
    if len(columns) > _MOST_COLUMNS_SHOWN:
        lines.append(f"and there are {len(columns) - _MOST_COLUMNS_SHOWN:,} more columns")
    return tuple(lines)


def roles_by_looks(columns: Sequence[Column], rows: Sequence[Record]) -> Roles:
    """For a table without a header: what its second column is, if it is not all of the translations."""
    if len(columns) < 3 or columns[0].look is not Look.TEXT:
        return {}
    if _holds_readings(columns) or columns[1].holds_pronunciations:
        return {1: "phonetic"}
    if parts := _principal_parts(columns, rows):
        return dict.fromkeys(parts, FORMS)
    if _holds_forms(columns, rows):
        return {1: FORMS}
    if _has_a_cell_for_each_translation(columns, rows):
        return {0: HEADWORD} | dict.fromkeys(range(1, max(len(columns), _LONG_ROW)), TRANSLATIONS)
    return {}


def suggested_columns(roles: Roles, columns: Sequence[Column]) -> str:
    """For `--columns`, ready to paste. It has only numbers, so no shell needs it quoted."""
    roles = {number: role for number, role in roles.items() if field_named(role) == role}
    for number, column in enumerate(columns):
        if (field := _FIELD_OF_LOOK.get(column.look)) and field not in roles.values():
            roles.setdefault(number, field)
    for side in (HEADWORD, TRANSLATIONS):
        free = [number for number in range(len(columns)) if number not in roles and columns[number].cells]
        spare = [n for n, role in roles.items() if role not in (HEADWORD, TRANSLATIONS) and n < len(columns)]
        if side not in roles.values() and (candidates := free or spare):
            roles[max(candidates, key=lambda n: (columns[n].look is Look.TEXT, columns[n].filled))] = side
    if HEADWORD not in roles.values():
        roles[0] = HEADWORD
    return spelled_roles(roles)


def spelled_roles(roles: Roles) -> str:
    order = {HEADWORD: 0, TRANSLATIONS: 1}
    pairs = sorted(roles.items(), key=lambda pair: (order.get(pair[1], 2), pair[0]))
    runs = groupby(enumerate(pairs), key=lambda each: (each[1][1], each[1][0] - each[0]))
    spelled = []
    for (field, _), run in runs:
        first, *others = (number + 1 for _, (number, _) in run)
        spelled.append(f"{field}={first}-{others[-1]}" if others else f"{field}={first}")
    return ",".join(spelled)


def reading(arrangement: Arrangement, header: Sequence[str], empty: Collection[int] = ()) -> str:
    """Where each column went. Of the `empty` ones, those without a name are not worth a word."""

    def name_of(column: int) -> str:
        return header[column] if column < len(header) else ""

    def called(columns: Sequence[int]) -> str:
        first = " and ".join(quote(name_of(n), 30) if name_of(n) else f"column {n + 1}" for n in columns[:3])
        return f"{first} and {len(columns) - 3} more" if len(columns) > 3 else first

    names = [*ENTRY_FIELDS, *arrangement.labels]
    parts, labelled = [], []
    for field, (name, columns) in enumerate(zip(names, arrangement.sources, strict=True)):
        if field in arrangement.links_by_word:
            parts.append(f"{ENTRY_FIELDS[arrangement.links_by_word[field]]} from {called(columns)}")
        elif columns and (field < STANDARD_FIELDS or extension_named(name)):
            parts.append(f"{name} from {called(columns)}")
        elif any(name_of(column) or column not in empty for column in columns):
            labelled.append(name)
    for name, columns in ((GROUPS, arrangement.group_columns), (PRIVATE, arrangement.private_columns)):
        if columns:
            parts.append(f"{name} from {called(columns)}")
    if labelled:
        parts.append(f"kept under their labels: {listed(labelled, _MOST_LABELS_SHOWN)}")
    return "; ".join(parts)


def has_plain_names(arrangement: Arrangement, header: Sequence[str], declared: Collection[int]) -> bool:
    """Whether every column is `declared`, or called just what its field is. Then there is nothing to tell."""
    called = [POS if cell.lower() == "part of speech" else field_named(cell) for cell in header]
    names = [*ENTRY_FIELDS, *arrangement.labels]
    return bool(header) and all(
        name in names and column in arrangement.columns_for(names.index(name))
        for column, name in enumerate(called)
        if column not in declared
    )


def reading_by_position(columns: Sequence[Column], margin: int) -> str:
    """`margin` is the number of empty columns before the table."""
    parts = [
        f"{name} from column {number + 1} ({quote(column.sample, 30)})"
        for number, (name, column) in enumerate(zip(ENTRY_FIELDS, columns[margin:], strict=False), margin)
        if column.cells
    ]
    return "; ".join(parts)


class Doubt(NamedTuple):
    cause: str
    #: Whether reading by position could give no dictionary at all.
    is_fatal: bool = False


def why_not_preling(
    columns: Sequence[Column], rows: Sequence[Record], is_meant_as_preling: bool
) -> Doubt | None:
    """What shows that a table without a header is not in PRELING's order."""
    if sum(bool(column.cells) for column in columns) < 3:
        return None
    first, second = columns[:2]
    ids = columns[WORD_ID] if len(columns) > WORD_ID else None
    if ids and ids.bad_word_ids and _are_no_word_ids(ids, is_meant_as_preling):
        return Doubt("the fourth column holds no wordIDs", is_fatal=True)
    if len(first.cells) > 1 and first.look in (Look.NUMBER, Look.CODE, Look.WORD_CLASS):
        return Doubt(f"the first column holds {_HOLDINGS.get(first.look, 'numbers')}, not headwords")
    if len(second.cells) > 1 and second.look is not Look.TEXT:
        return Doubt(f"the second column holds {_HOLDINGS.get(second.look, 'numbers')}, not translations")
    if _holds_readings(columns):
        return Doubt("the second column holds readings, not translations")
    if is_meant_as_preling:
        return None
    if len(second.cells) > 1 and second.holds_pronunciations:
        return Doubt("the second column holds pronunciations, not translations")
    if _holds_forms(columns, rows):
        return Doubt("the second column seems to hold forms of the headwords, not translations")
    if first.has_few_values or second.has_few_values:
        return Doubt("one of the first two columns has the same few values in every row")
    if ids and ids.cells and not _has_digits_or_links(columns):
        return Doubt("the fourth column, which no reader shows, may hold words rather than wordIDs")
    if any(" " in cell.replace("; ", "") for each in columns[4:7] for cell in each.cells):
        return Doubt("the columns after the fourth hold text, not links")
    return None


def _are_no_word_ids(ids: Column, is_meant_as_preling: bool) -> bool:
    # Here "MAI1" is a wordID with a slip in it, and its own error says more.
    is_text = any(" " in cell for cell in ids.cells) or not any(map(str.isdigit, "".join(ids.cells)))
    if is_meant_as_preling:
        return is_text and 2 * ids.bad_word_ids > len(ids.cells) > 2
    return (is_text or ids.bad_word_ids > 1) and 10 * ids.bad_word_ids > len(ids.cells)


def _has_digits_or_links(columns: Sequence[Column]) -> bool:
    ids = set(columns[WORD_ID].cells)
    links = (link for column in columns[WORD_ID + 1 :] for cell in column.cells for link in cell.split(";"))
    return any(map(str.isdigit, "".join(ids))) or not ids.isdisjoint(links)


def _holds_readings(columns: Sequence[Column]) -> bool:
    first, second = columns[:2]
    has_tones = sum(any(letter in "āǎēěīǐōǒūǔǖǘǚǜ" for letter in cell) for cell in second.cells)
    is_reading = second.script in ("HIRAGANA", "KATAKANA") or 4 * has_tones > len(second.cells)
    return (
        first.script in ("CJK", "") and is_reading and any(script_of(each) == "CJK" for each in first.cells)
    )


def _principal_parts(columns: Sequence[Column], rows: Sequence[Record]) -> list[int]:
    """The columns of a verb's other forms, before its meaning. One alone may be a related language."""

    def shares_stems(number: int) -> bool:
        pairs = [(fold(row.cell(0))[:40], fold(row.cell(number))) for row in rows if row.cell(number)]
        alike = sum(
            any(word[n : n + _LEAST_STEM] in form for n in range(len(word) - _LEAST_STEM + 1))
            for word, form in pairs
        )
        return 2 * alike > len(pairs) > 1

    parts = list(takewhile(shares_stems, range(1, len(columns))))
    return parts if parts[1:] and any(each.holds_words for each in columns[parts[-1] + 1 :]) else []


def _has_a_cell_for_each_translation(columns: Sequence[Column], rows: Sequence[Record]) -> bool:
    """Then the rows have no gaps and are of many lengths, as where commas were left unquoted."""
    later = [column for column in columns[1:] if column.cells]
    is_alike = all(column.look is Look.TEXT for column in later[:3]) and are_one_script(
        {column.script for column in later[:3]}
    )
    has_gaps = 20 * sum(not all(row.cells) for row in rows) > len(rows)
    return is_alike and not has_gaps and len({len(row.cells) for row in rows} - {1}) > 3


def _holds_forms(columns: Sequence[Column], rows: Sequence[Record]) -> bool:
    """Whether the second cell mostly starts as the first does, while the third is filled too."""
    from rapidfuzz.distance import Prefix

    pairs = [(fold(row.cell(0)), fold(row.cell(1))) for row in rows if row.cell(1)]
    alike = sum(Prefix.similarity(*pair) >= max(3, len(pair[0]) - 2) for pair in pairs)
    return columns[2].filled > 0.8 and len(pairs) > 1 and 3 * alike > 2 * len(pairs)
