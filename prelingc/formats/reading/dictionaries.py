"""A dictionary from batches of drafts: links become wordIDs, and each field that is used gets a column."""

import re
from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from prelingc.formats.reading.drafts import (
    BETWEEN_NAMES,
    FOR_ALL_SENSES,
    GROUP_NAMES,
    NAMES,
    OF_ENTRY,
    OTHER_HIDDEN,
    OTHER_PRIVATE,
    Batch,
    Column,
    add_to,
    joint_of,
)
from prelingc.formats.reading.linking import link
from prelingc.formats.reading.word_ids import WordIds, for_every_entry
from prelingc.ir.block import Block, pack_columns
from prelingc.ir.dictionary import Dictionary, Tracer
from prelingc.ir.fields import ENTRY_FIELDS, FIELDS, GROUPS
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS
from prelingc.ir.properties import Properties
from prelingc.ir.rows import as_label, extension_names
from prelingc.ir.text.cells import distinct
from prelingc.ir.work import Mapper
from prelingc.text.spans import SourceText, Span

# Every row pays for every column, so the rarest labels share one.
_MOST_LABELS = 100
_NOT_IN_GROUP_IDS = re.compile(r"[,;|=]")
# Semantic domains are numbered, as in "1.3.1 River".
_DOMAIN_NUMBER = re.compile(r"\A[0-9]+(?:\.[0-9]+)* (?=[^\W\d])")


class Conventions(NamedTuple):
    """What differs from one kind of source to another."""

    #: Labels, or names of fields. Those that no entry has are passed over.
    hidden: Collection[str] = ()
    private: Collection[str] = ()
    word_ids: WordIds = for_every_entry
    #: Whether a link may also give a headword, with or without the numbers of a homograph and a sense.
    links_by_headword: bool = True
    #: Whether word groups are `g1`, `g2` and so on, and not known by their names.
    numbers_groups: bool = False
    #: Whether labels are in alphabetical order, so that a new entry at the top moves no column.
    sorts_labels: bool = False
    #: Fields that stand before the others, in this order.
    first_fields: Sequence[str] = ()


def trace_by_line(text: SourceText) -> Tracer:
    return lambda line, _field, _text: text.location(Span(line))


def dictionary_of(
    path: str,
    properties: Properties,
    batches: Iterable[Batch],
    trace: Tracer,
    conventions: Conventions,
    map_tasks: Mapper = map,
) -> Dictionary:
    """`trace` is given a draft's `place` for the row. `conventions` is read after the last batch."""
    batches = [batch for batch in batches if batch.places]
    columns = _Columns(batches, conventions)
    columns.place_entry_fields()
    link(batches, conventions.links_by_headword, conventions.word_ids, map_tasks)
    groups = _name_groups(columns, conventions.numbers_groups)
    names = columns.extensions(conventions.sorts_labels)
    names = tuple(dict.fromkeys([*(name for name in conventions.first_fields if name in names), *names]))
    properties = properties | columns.standings(names) | ({"wordGroups": groups} if groups else {})
    if names:
        properties |= {"extFieldCount": len(names), "extFieldList": names}
    packed = map_tasks(partial(_pack, (*ENTRY_FIELDS, *names)), batches)
    places = array("Q", chain.from_iterable(batch.places for batch in batches))
    return Dictionary(
        path,
        properties,
        [block for blocks in packed for block in blocks],
        lambda row, field, text: trace(places[row], field, text),
    )


class _Columns:
    """Changes the batches in place, and keeps track of the standing of each field."""

    def __init__(self, batches: Sequence[Batch], conventions: Conventions) -> None:
        self.batches = batches
        self.hidden, self.private = (
            {name for each in names for name in (each, as_label(each))}
            for names in (conventions.hidden, conventions.private)
        )
        self._of_entry: set[str] = set()

    def _counts(self) -> Counter[str]:
        counts: Counter[str] = Counter()
        for batch in self.batches:
            counts.update({name: len(column.rows) for name, column in batch.columns.items()})
        return counts

    def _move(self, homes: Mapping[str, str], keeps_label: bool) -> None:
        for batch in self.batches:
            moved: dict[str, dict[int, str]] = {}
            for name in [name for name in batch.columns if name in homes]:
                if (home := homes[name]) not in moved:
                    moved[home] = batch.cells(home)
                for row, text in batch.columns.pop(name).cells().items():
                    add_to(moved[home], row, f"{name}: {text}" if keeps_label else text, joint_of(home))
            batch.columns.update({name: Column.of(cells) for name, cells in moved.items()})

    def place_entry_fields(self) -> None:
        """A first row's field speaks either of the entry or of the sense, in the whole dictionary."""
        of_senses: Counter[str] = Counter()
        for batch in self.batches:
            of_senses.update(batch.in_first_senses)
        homes = {}
        for name, count in self._counts().items():
            if name.startswith(OF_ENTRY):
                field = homes[name] = name.removeprefix(OF_ENTRY)
                if of_senses[field] and not (
                    field in FIELDS or field in self.hidden or field in self.private
                ):
                    homes[name] = field + FOR_ALL_SENSES
                if count > of_senses[homes[name]]:
                    self._of_entry.add(homes[name])
        self._move(homes, keeps_label=False)

    def extensions(self, are_sorted: bool) -> tuple[str, ...]:
        counts = self._counts()
        labels = [name for name, _ in counts.most_common() if name not in (*FIELDS, NAMES, OTHER_PRIVATE)]
        homes = {
            name: OTHER_PRIVATE if name in self.private else OTHER_HIDDEN if name in self.hidden else "notes"
            for name in labels[_MOST_LABELS:]
        }
        self._move(homes, keeps_label=True)
        names = [name for name in self._counts() if name != NAMES]
        return extension_names(sorted(names) if are_sorted else names)

    def standings(self, extensions: Sequence[str]) -> Properties:
        listed = {
            HIDDEN_FIELDS: {*self.hidden, OTHER_HIDDEN},
            PRIVATE_FIELDS: {*self.private, OTHER_PRIVATE},
            WHOLE_ENTRY_FIELDS: self._of_entry,
        }
        lists = {
            each: tuple(name for name in (*ENTRY_FIELDS, GROUPS, *extensions) if name in names)
            for each, names in listed.items()
        }
        # One item is written as a text, which is how it reads back.
        return {each: names if names[1:] else names[0] for each, names in lists.items() if names}


def _name_groups(columns: _Columns, is_numbered: bool) -> tuple[str, ...]:
    """Puts the groups among the attributes, and gives `wordGroups`."""
    ids: dict[str, str] = {}
    for batch in (each for each in columns.batches if GROUP_NAMES in each.columns):
        attributes = batch.cells("attributes")
        for row, cell in batch.columns.pop(GROUP_NAMES).cells().items():
            for name in (names := cell.split(BETWEEN_NAMES)):
                if name not in ids:
                    ids[name] = f"g{len(ids) + 1}" if is_numbered else _group_id(name)
            add_to(attributes, row, "wg=" + distinct(",", map(ids.__getitem__, names)), ";")
        batch.columns["attributes"] = Column.of(attributes)
    shown = {name: name if is_numbered else _DOMAIN_NUMBER.sub("", name) for name in ids}
    order = ids if is_numbered else sorted(ids)
    declared = {ids[name]: _listable(shown[name]).replace("|", "/") for name in order}
    return tuple(key if key == name else f"{key}|{name}" for key, name in declared.items())


def _group_id(name: str) -> str:
    return " ".join(_NOT_IN_GROUP_IDS.sub(" ", _listable(name)).split()) or "-"


def _listable(text: str) -> str:
    """Straight double quotes could not be told from those of a property's list."""
    return text.replace('"', "”")


def _pack(names: Sequence[str], batch: Batch) -> list[Block]:
    size = len(batch.places)
    return pack_columns([_in_every_row(batch.columns.get(name), size) for name in names])


def _in_every_row(column: Column | None, size: int) -> list[bytes]:
    cells = [b""] * size
    for row, cell in zip(column.rows, column.text.encode().split(b"\0"), strict=False) if column else ():
        cells[row] = cell
    return cells
