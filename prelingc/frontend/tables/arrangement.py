"""How a table's row becomes a PRELING row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from prelingc.frontend.tables.roles import Roles
from prelingc.ir.cells import split_list
from prelingc.ir.fields import (
    ATTRIBUTES,
    AUDIO,
    ENTRY_FIELDS,
    EXAMPLES,
    FORMS,
    GROUPS,
    HEADWORD,
    NAMED_FIELDS,
    PICTURE,
    POS,
    SKIP,
    STANDARD_FIELDS,
)
from prelingc.ir.splitting import split_translations

# What comes between the cells of a field that has several columns, where it is not ";".
_JOINTS = {"notes": "<br>", EXAMPLES: "<br>", "phonetic": ", ", POS: ", ", "word_id": ""}
_LISTS = {*ENTRY_FIELDS, FORMS, AUDIO, PICTURE}
_OUTER_SPACE = " \t\xa0"
_BREAK = re.compile(r" *(?:<br> *)+")


class Arrangement(NamedTuple):
    #: For each field of a row, the columns that fill it.
    sources: list[list[int]]
    #: The name of each extension field.
    labels: list[str]
    group_columns: list[int]
    #: How many columns are accounted for. Any further cell becomes one more extension field.
    width: int

    def label(self, field: int) -> str:
        if field < len(self.sources):
            return self.labels[field - STANDARD_FIELDS]
        return unnamed_label(self.columns_for(field)[0])

    def columns_for(self, field: int) -> list[int]:
        if field >= len(self.sources):
            return [self.width + field - len(self.sources)]
        return self.sources[field] + self.group_columns * (field == ATTRIBUTES)

    def field_labelled(self, label: str) -> int:
        return STANDARD_FIELDS + self.labels.index(label)


def unnamed_label(column: int) -> str:
    return f"Column {column + 1}"


def arrange(roles: Roles, header: Sequence[str], width: int, reserved: Sequence[str] = ()) -> Arrangement:
    """Columns without a role are labelled by their header. `reserved` fields need no column."""
    fields: dict[str, list[int]] = {name: [] for name in ENTRY_FIELDS}
    stated = {label.lower() for label in [*roles.values(), *reserved] if label not in ENTRY_FIELDS}
    for column in range(width):
        if column not in roles:
            name = _storable(header[column] if column < len(header) else "") or unnamed_label(column)
            label = name if name.lower() not in stated else f"{name} ({column + 1})"
            stated.add(label.lower())
            # The space keeps a column that is called "roots" but holds words apart from the field of links.
            fields[f" {label}"] = [column]
        elif roles[column] not in (SKIP, GROUPS):
            fields[_storable(roles[column])] = [n for n, role in roles.items() if role == roles[column]]
    headwords = fields["headword"]
    if len(headwords) > 1:
        fields[FORMS] = headwords[1:] + fields.get(FORMS, [])
    for name in reserved:
        fields.setdefault(name, [])
    labels = [name.strip() for name in fields][STANDARD_FIELDS:]
    groups = [column for column, role in roles.items() if role == GROUPS]
    return Arrangement(list(fields.values()), labels, groups, width)


def _storable(label: str) -> str:
    """LING's lists have no way to hold every mix of quotes."""
    return " ".join(_BREAK.sub(" ", label).replace('"', "”").split())


def trimmed(cell: str) -> str:
    """Without the spaces and line breaks that are left unseen around a spreadsheet's cell."""
    cell = cell.strip(_OUTER_SPACE)
    if "<br>" not in cell:
        return cell
    lines = cell.split("<br>")
    filled = [number for number, line in enumerate(lines) if line.strip(_OUTER_SPACE)]
    return "<br>".join(lines[filled[0] : filled[-1] + 1]).strip(_OUTER_SPACE) if filled else ""


class RowMaker:
    def __init__(self, arrangement: Arrangement) -> None:
        self._arrangement = arrangement
        names = [*ENTRY_FIELDS, *(label if label in NAMED_FIELDS else "" for label in arrangement.labels)]
        self._fields = [
            (field, columns, _JOINTS.get(name, ";" if name in _LISTS else "<br>"))
            for field, (name, columns) in enumerate(zip(names, arrangement.sources, strict=True))
            if columns
        ]
        self._forms = names.index(FORMS) if FORMS in names else None

    def row(self, cells: list[str]) -> list[str]:
        """`cells` are trimmed."""
        arrangement = self._arrangement
        cells = cells + [""] * (arrangement.width - len(cells))
        row = [""] * len(arrangement.sources)
        for field, columns, joint in self._fields:
            if len(columns) == 1:
                row[field] = cells[columns[0]]
            else:
                filled = [cells[column] for column in columns if cells[column]]
                row[field] = joint.join(filled[:1] if field == HEADWORD else dict.fromkeys(filled))
        if "<br>" in row[HEADWORD]:
            row[HEADWORD] = _BREAK.sub(" ", row[HEADWORD])
        if self._forms and row[self._forms]:
            forms = split_list(split_translations(_BREAK.sub(";", row[self._forms]), ","))
            row[self._forms] = ";".join(form for form in forms if form != row[HEADWORD])
        if groups := _groups([cells[column] for column in arrangement.group_columns]):
            row[ATTRIBUTES] = ";".join(filter(None, [row[ATTRIBUTES], "wg=" + ",".join(groups)]))
        return row + cells[arrangement.width :]


def _groups(cells: list[str]) -> list[str]:
    names = (name for cell in cells for name in re.split(r"[,;|]|<br>", cell))
    return list(dict.fromkeys(filter(None, map(_storable, names))))
