"""What to tell the author about a table's columns."""

from collections.abc import Sequence

from prelingc.diagnostics import quote
from prelingc.frontend.tables.arrangement import Arrangement
from prelingc.frontend.tables.looks import Column, Look
from prelingc.frontend.tables.roles import HEADWORD, TRANSLATIONS, Roles
from prelingc.ir.fields import ENTRY_FIELDS, GROUPS, NAMED_FIELDS, STANDARD_FIELDS, WORD_ID, field_named

_MOST_COLUMNS_SHOWN = 40
_MOST_LABELS_SHOWN = 6
_FIELD_OF_LOOK = {Look.WORD_CLASS: "pos", Look.PHONETIC: "phonetic"}


def column_list(header: Sequence[str], columns: Sequence[Column]) -> tuple[str, ...]:
    """Each column, with a sample of what it holds."""
    lines = []
    for number, column in enumerate(columns[:_MOST_COLUMNS_SHOWN]):
        name = f", {quote(header[number], 30)}," if number < len(header) and header[number] else ""
        content = f"has {quote(column.sample, 40)}" if column.sample else "is empty"
        lines.append(f"column {number + 1}{name} {content}")
    more = len(columns) - _MOST_COLUMNS_SHOWN
    return (*lines, *[f"and there are {more:,} more columns"] * (more > 0))


def suggested_option(roles: Roles, columns: Sequence[Column]) -> str:
    """A `--columns` that is ready to paste. It has only numbers, so no shell needs it quoted."""
    roles = {number: role for number, role in roles.items() if field_named(role) == role}
    for number, column in enumerate(columns):
        if (field := _FIELD_OF_LOOK.get(column.look)) and field not in roles.values():
            roles.setdefault(number, field)
    for side in (HEADWORD, TRANSLATIONS):
        free = [number for number in range(len(columns)) if number not in roles and columns[number].cells]
        if side not in roles.values() and free:
            roles[max(free, key=lambda n: (columns[n].look is Look.TEXT, columns[n].filled))] = side
    if HEADWORD not in roles.values():
        roles[0] = HEADWORD
    order = {HEADWORD: 0, TRANSLATIONS: 1}
    pairs = sorted(roles.items(), key=lambda pair: (order.get(pair[1], 2), pair[0]))
    return "--columns " + ",".join(f"{field}={number + 1}" for number, field in pairs)


def reading(arrangement: Arrangement, header: Sequence[str]) -> str:
    """Where each column went."""

    def called(column: int) -> str:
        return (
            quote(header[column], 30) if column < len(header) and header[column] else f"column {column + 1}"
        )

    names = [*ENTRY_FIELDS, *arrangement.labels]
    parts, labelled = [], []
    for field, (name, columns) in enumerate(zip(names, arrangement.sources, strict=True)):
        if columns and (field < STANDARD_FIELDS or name in NAMED_FIELDS):
            more = len(columns) - 3
            parts.append(
                f"{name} from {' and '.join(map(called, columns[:3]))}" + f" and {more} more" * (more > 0)
            )
        elif columns:
            labelled.append(quote(name, 30))
    if arrangement.group_columns:
        parts.append(f"{GROUPS} from {' and '.join(map(called, arrangement.group_columns))}")
    if labelled:
        more = len(labelled) - _MOST_LABELS_SHOWN
        shown = ", ".join(labelled[:_MOST_LABELS_SHOWN]) + f" and {more} more" * (more > 0)
        parts.append(f"kept under their labels: {shown}")
    return "; ".join(parts)


def why_not_preling(columns: Sequence[Column], is_meant_as_preling: bool) -> tuple[str, bool]:
    """What shows that a table without a header is not in PRELING's order, and whether that is certain."""
    used = [column for column in columns if column.cells]
    if len(used) < 3:
        return "", False
    first, second = columns[:2]
    ids = columns[WORD_ID] if len(columns) > WORD_ID else None
    if ids and ids.bad_word_ids > 1 and _are_no_word_ids(ids, is_meant_as_preling):
        return "the fourth column holds no wordIDs", True
    is_certain = not is_meant_as_preling
    if len(first.cells) > 1 and first.look in (Look.NUMBER, Look.CODE):
        return "the first column holds numbers, not headwords", is_certain
    if first.look is Look.WORD_CLASS and len(first.cells) > 1:
        return "the first column holds parts of speech, not headwords", is_certain
    if len(second.cells) > 1 and second.look is not Look.TEXT:
        kinds = {
            Look.WORD_CLASS: "parts of speech",
            Look.PHONETIC: "pronunciations",
            Look.ADDRESS: "addresses",
        }
        return f"the second column holds {kinds.get(second.look, 'numbers')}, not translations", is_certain
    if first.script == "CJK" and _holds_readings(second):
        return "the second column holds readings, not translations", is_certain
    if not is_meant_as_preling and (first.has_few_values or second.has_few_values):
        return "one of the first two columns has the same few values in every row", False
    if ids and ids.cells and not is_meant_as_preling and not _has_digits_or_links(columns):
        return "the fourth column, which no reader shows, may hold words rather than wordIDs", False
    if not is_meant_as_preling and any(
        " " in cell.replace("; ", "") for each in columns[4:7] for cell in each.cells
    ):
        return "the columns after the fourth hold text, not links", True
    return "", False


def _are_no_word_ids(ids: Column, is_meant_as_preling: bool) -> bool:
    if not is_meant_as_preling:
        return 10 * ids.bad_word_ids > len(ids.cells)
    # Here "MAI1" is a wordID with a slip in it, and its own error says more.
    is_text = any(" " in cell for cell in ids.cells) or not any(map(str.isdigit, "".join(ids.cells)))
    return is_text and 2 * ids.bad_word_ids > len(ids.cells) > 2


def _has_digits_or_links(columns: Sequence[Column]) -> bool:
    ids = set(columns[WORD_ID].cells)
    links = (link for column in columns[WORD_ID + 1 :] for cell in column.cells for link in cell.split(";"))
    return any(map(str.isdigit, "".join(ids))) or not ids.isdisjoint(links)


def _holds_readings(column: Column) -> bool:
    has_tones = sum(any(letter in "āǎēěīǐōǒūǔǖǘǚǜ" for letter in cell) for cell in column.cells)
    return column.script in ("HIRAGANA", "KATAKANA") or 4 * has_tones > len(column.cells)
