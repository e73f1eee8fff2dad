"""How the cells of a table's row become a PRELING row."""

import re
from typing import NamedTuple

from prelingc.frontend.tables.cells import (
    BREAKS,
    storable_label,
    with_brackets_as_guillemets,
    with_brackets_as_text,
)
from prelingc.frontend.tables.columns.arrangement import Arrangement
from prelingc.frontend.tables.columns.names import says
from prelingc.ir import fields
from prelingc.ir.derived.splitting import split_translations
from prelingc.ir.fields import ATTRIBUTES, ENTRY_FIELDS, FIELDS, HEADWORD, PRIVATE, extension_named
from prelingc.ir.text.cells import has_attribute, joined_lines, split_lines, split_list

# What comes between the cells of a field that has several columns, where the field is no list.
_JOINTS = {"phonetic": ", ", fields.POS: ", ", "word_id": ""}
_WITH_MARKUP = {"", "translations", "notes", fields.POS, fields.DEFINITION, fields.REVERSAL}
_WITH_MARKUP |= {fields.EXAMPLES, fields.EXAMPLE_TRANSLATION, fields.CAPTION}


class _Source(NamedTuple):
    field: int
    columns: list[int]
    #: Empty for a labelled field.
    name: str


class RowMaker:
    def __init__(self, arrangement: Arrangement) -> None:
        self._arrangement = arrangement
        names = [*ENTRY_FIELDS, *((extension_named(label) or ("",))[0] for label in arrangement.labels)]
        sources = list(map(_Source, range(len(names)), arrangement.sources, names))
        self._single = [(each.field, each.columns[0]) for each in sources if len(each.columns) == 1]
        self._joined = [each for each in sources if len(each.columns) > 1]
        self._with_markup = [
            each.field
            for each in sources
            if each.name in _WITH_MARKUP and each.field not in arrangement.links_by_word
        ]
        self._numbers = list(filter(None, map(arrangement.field_named, (fields.SENSE, fields.HOMOGRAPH))))
        self._forms = arrangement.field_named(fields.FORMS)
        #: Each list of several columns, such as that of the examples, with the fields that pair with it.
        self._pairs = [
            (each, followers)
            for each in self._joined
            if each.name
            and (followers := [other for other in sources if _pairs_with(other.name) == each.name])
        ]

    def row(self, cells: list[str]) -> list[str]:
        """`cells` are trimmed."""
        arrangement = self._arrangement
        cells = cells + [""] * (arrangement.width - len(cells))
        row = [""] * len(arrangement.sources)
        for field, column in self._single:
            row[field] = cells[column]
        for field, columns, name in self._joined:
            filled = [cells[column] for column in columns if cells[column]]
            row[field] = _joint(name).join(filled[:1] if field == HEADWORD else dict.fromkeys(filled))
        for leader, followers in self._pairs:
            _pair(row, cells, leader, followers)
        if not arrangement.is_verbatim:
            self._tidy(row)
        elif "<br>" in row[HEADWORD]:
            row[HEADWORD] = BREAKS.sub(" ", row[HEADWORD]).strip(" ")
        if arrangement.group_columns or arrangement.private_columns or arrangement.watched_columns:
            row[ATTRIBUTES] = ";".join(filter(None, [row[ATTRIBUTES], *self._attributes(cells)]))
        return row + cells[arrangement.width :]

    def _tidy(self, row: list[str]) -> None:
        for field in self._numbers:
            # A data frame writes 2.0 in a column that has gaps.
            row[field] = row[field].removesuffix(".0")
        if "<" in "".join(row):
            row[HEADWORD] = with_brackets_as_guillemets(BREAKS.sub(" ", row[HEADWORD]))
            for field in self._with_markup:
                row[field] = with_brackets_as_text(row[field])
        if self._forms and row[self._forms]:
            forms = split_list(split_translations(BREAKS.sub(";", row[self._forms]), ","))
            row[self._forms] = ";".join(form for form in forms if form != row[HEADWORD])

    def _attributes(self, cells: list[str]) -> list[str]:
        arrangement = self._arrangement
        added = []
        if groups := _groups([cells[column] for column in arrangement.group_columns]):
            added.append("wg=" + ",".join(groups))
        marks = [cells[n] for n in arrangement.private_columns if cells[n] and not says("no", cells[n])]
        watched = (cells[column] for column in arrangement.watched_columns)
        if marks or any(says("yes", cell) or has_attribute(cell, PRIVATE) for cell in watched):
            added.append(PRIVATE)
        return added + [f"reason={mark.replace(';', ',')}" for mark in marks if not says("yes", mark)]


def _joint(name: str) -> str:
    return _JOINTS.get(name, FIELDS[name].joint or "<br>") if name else "<br>"


def _pairs_with(name: str) -> str:
    return FIELDS[name].pairs_with if name else ""


def _pair(row: list[str], cells: list[str], leader: _Source, followers: list[_Source]) -> None:
    """The second example keeps the second translation, even where the first has none."""
    sources = [leader, *followers]
    lists: list[list[str]] = [[] for _ in sources]
    for place in range(max(len(each.columns) for each in sources)):
        texts = ("".join(cells[n] for n in each.columns[place : place + 1]) for each in sources)
        parts = [split_list(next(texts)) if leader.name == fields.PICTURE else split_lines(next(texts))]
        parts += map(split_lines, texts)
        for items, part in zip(lists, parts, strict=True):
            items += part + [""] * (max(map(len, parts)) - len(part))
    for source, items in zip(sources, lists, strict=True):
        row[source.field] = (
            ";".join(filter(None, items)) if source.name == fields.PICTURE else joined_lines(items)
        )


def _groups(cells: list[str]) -> list[str]:
    names = (name for cell in cells for name in re.split(r"[,;|]|<br>", cell))
    return list(dict.fromkeys(filter(None, map(storable_label, names))))
