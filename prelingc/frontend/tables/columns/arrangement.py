"""Which columns of a table fill each field of a PRELING row."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from prelingc.frontend.tables.cells import storable_label
from prelingc.frontend.tables.columns.roles import Roles
from prelingc.ir.fields import (
    ATTRIBUTES,
    ENTRY_FIELDS,
    FORMS,
    GROUPS,
    HOMOGRAPH,
    PRIVATE,
    SKIP,
    STANDARD_FIELDS,
    extension_named,
)


class Arrangement(NamedTuple):
    #: For each field of a row, the columns that fill it.
    sources: list[list[int]]
    #: The name of each extension field.
    labels: list[str]
    group_columns: list[int]
    #: How many columns are accounted for. Any further cell becomes one more extension field.
    width: int
    #: Any text but a "no" in one of these makes a row private.
    private_columns: list[int]
    #: These have another use or none, but a plain mark in one still makes a row private.
    watched_columns: list[int]
    #: The labelled fields that may name other entries by their headwords, each with its field of links.
    links_by_word: dict[int, int]
    #: Whether the cells are taken as PRELING takes them, with nothing tidied or guessed.
    is_verbatim: bool = False
    #: The labelled fields whose names say that they are private.
    private_fields: tuple[int, ...] = ()

    def with_private(self, columns: Collection[int]) -> "Arrangement":
        fields = (field for field, own in enumerate(self.sources) if any(n in columns for n in own))
        return self._replace(private_fields=tuple(fields))

    def label(self, field: int) -> str:
        if field < len(self.sources):
            return self.labels[field - STANDARD_FIELDS]
        return unnamed_label(self.columns_for(field)[0])

    def columns_for(self, field: int) -> list[int]:
        if field >= len(self.sources):
            return [self.width + field - len(self.sources)]
        if field == ATTRIBUTES:
            return self.sources[field] + self.group_columns + self.private_columns
        by_word = (self.sources[own] for own, links in self.links_by_word.items() if links == field)
        return self.sources[field] + [column for columns in by_word for column in columns]

    def field_named(self, name: str) -> int | None:
        """Of an extension field that has a meaning."""
        names = list(map(extension_named, self.labels))
        return STANDARD_FIELDS + names.index((name, "")) if (name, "") in names else None


def unnamed_label(column: int) -> str:
    return f"Column {column + 1}"


def arrange(
    roles: Roles,
    header: Sequence[str],
    width: int,
    reserved: Sequence[str] = (),
    links_by_word: Mapping[int, str] | None = None,
    watched: Sequence[int] = (),
    declared: Collection[int] = (),
) -> Arrangement:
    """Columns without a role are labelled by their header, unchanged if it is `declared`.

    `reserved` fields need no column.
    """
    width = max([width, *(column + 1 for column in roles)])
    fields: dict[str, list[int]] = {name: [] for name in ENTRY_FIELDS}
    taken = {label.lower() for label in [*roles.values(), *reserved, HOMOGRAPH] if label not in ENTRY_FIELDS}
    links = {}
    for column in range(width):
        if column in declared:
            # Trailing spaces keep two columns of one name apart.
            fields[f" {header[column]}{' ' * (column + 1)}"] = [column]
        elif column not in roles:
            name = storable_label(header[column] if column < len(header) else "") or unnamed_label(column)
            label = name if name.lower() not in taken else f"{name} ({column + 1})"
            taken.add(label.lower())
            if links_by_word and column in links_by_word:
                links[len(fields)] = ENTRY_FIELDS.index(links_by_word[column])
            # The space keeps a column that is called "roots" but holds words apart from the field of links.
            fields[f" {label}"] = [column]
        elif roles[column] not in (SKIP, GROUPS, PRIVATE):
            fields[storable_label(roles[column])] = _with_role(roles[column], roles)
    headwords = fields["headword"]
    if len(headwords) > 1:
        fields[FORMS] = headwords[1:] + fields.get(FORMS, [])
    for name in reserved:
        fields.setdefault(name, [])
    return Arrangement(
        sources=list(fields.values()),
        labels=[name.strip(" ") for name in fields][STANDARD_FIELDS:],
        group_columns=_with_role(GROUPS, roles),
        width=width,
        private_columns=_with_role(PRIVATE, roles),
        watched_columns=[column for column in watched if roles.get(column) not in (PRIVATE, "attributes")],
        links_by_word=links,
    )


def _with_role(wanted: str, roles: Roles) -> list[int]:
    return [column for column, role in roles.items() if role == wanted]
