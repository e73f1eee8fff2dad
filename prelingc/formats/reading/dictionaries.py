"""A dictionary from batches of drafts: links become wordIDs, and each field that is used gets a column."""

import re
from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import chain
from typing import NamedTuple

from prelingc.formats.reading.drafts import (
    BEFORE_SHOWN,
    BETWEEN_NAMES,
    FOR_ALL_SENSES,
    GROUP_NAMES,
    LINKS,
    NAMES,
    OF_ENTRY,
    Batch,
    Column,
    add_to,
    joint_of,
)
from prelingc.formats.reading.targets import Targets
from prelingc.formats.reading.word_ids import WordIds, for_every_entry, stable_word_ids
from prelingc.ir.block import Block, pack_rows
from prelingc.ir.dictionary import Dictionary, Tracer
from prelingc.ir.fields import ENTRY_FIELDS, FIELDS, GROUPS, LINK_LABELS, ROOTS, SEE_ALSO
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS
from prelingc.ir.properties import Properties
from prelingc.ir.rows import as_label, extension_names
from prelingc.ir.text.cells import distinct
from prelingc.ir.work import Mapper
from prelingc.text.spans import SourceText, Span

# Every row pays for every column, so the rarest labels share one.
_MOST_LABELS = 100
_OTHER_HIDDEN, _OTHER_PRIVATE = "Other hidden fields", "Other private fields"
_NOT_IN_GROUP_IDS = re.compile(r"[,;|=]")
# Semantic domains are numbered, as in "1.3.1 River".
_DOMAIN_NUMBER = re.compile(r"\A[0-9]+(?:\.[0-9]+)* (?=[^\W\d])")
_WORD = re.compile(r"\w+")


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
    _link(columns, Targets(batches, conventions.links_by_headword), conventions)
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
        labels = [name for name, _ in counts.most_common() if name not in (*FIELDS, NAMES, _OTHER_PRIVATE)]
        homes = {
            name: _OTHER_PRIVATE
            if name in self.private
            else _OTHER_HIDDEN
            if name in self.hidden
            else "notes"
            for name in labels[_MOST_LABELS:]
        }
        self._move(homes, keeps_label=True)
        names = [name for name in self._counts() if name != NAMES]
        return extension_names(sorted(names) if are_sorted else names)

    def standings(self, extensions: Sequence[str]) -> Properties:
        listed = {
            HIDDEN_FIELDS: {*self.hidden, _OTHER_HIDDEN},
            PRIVATE_FIELDS: {*self.private, _OTHER_PRIVATE},
            WHOLE_ENTRY_FIELDS: self._of_entry,
        }
        lists = {
            each: tuple(name for name in (*ENTRY_FIELDS, GROUPS, *extensions) if name in names)
            for each, names in listed.items()
        }
        # One item is written as a text, which is how it reads back.
        return {each: names if names[1:] else names[0] for each, names in lists.items() if names}


def _link(columns: _Columns, targets: Targets, conventions: Conventions) -> None:
    """A link that finds nothing stays as text. In a lexicon, a root is not also something else to see."""
    links: set[str] = set()
    for column in (
        batch.columns[field] for batch in columns.batches for field in LINKS if field in batch.columns
    ):
        links.update(column.text.replace("\0", BETWEEN_NAMES).split(BETWEEN_NAMES))
    rows = targets.rows_of(links)
    word_ids = _word_ids(targets, set(rows.values()), conventions.word_ids)
    found = {link: word_ids[row] for link, row in rows.items()}
    is_simple = len(found) == len(links) and not conventions.links_by_headword
    for batch, offset in zip(columns.batches, targets.offsets, strict=False):
        lost: dict[tuple[int, int], list[str]] = {}
        roots: dict[int, str] = {}
        for number in LINK_LABELS:
            if is_simple and (field := ENTRY_FIELDS[number]) in batch.columns:
                batch.columns[field] = _all_resolved(batch.columns[field], found)
                continue
            linked = batch.cells(ENTRY_FIELDS[number])
            for row, cell in linked.items():
                names = cell.split(BETWEEN_NAMES)
                resolved = dict.fromkeys(map(found.get, names))
                for root in roots[row].split(";") if number == SEE_ALSO and row in roots else ():
                    resolved.pop(root, None)
                linked[row] = ";".join(filter(None, resolved))
                if None in resolved:
                    lost[number, row] = [n.rpartition(BEFORE_SHOWN)[2] for n in names if n not in found]
            batch.columns[ENTRY_FIELDS[number]] = Column.of(linked)
            roots = linked if number == ROOTS and conventions.links_by_headword else roots
        if lost:
            _keep_as_text(lost, batch, targets)
        own = {row: word_id for row in range(len(batch.places)) if (word_id := word_ids.get(offset + row))}
        batch.columns["word_id"] = Column.of(own)


def _all_resolved(column: Column, word_ids: Mapping[str, str]) -> Column:
    """For links that all find something. Neighbouring entries often have the same cell."""
    cells, word_id = column.text.split("\0"), word_ids.__getitem__
    resolved = {cell: ";".join(dict.fromkeys(map(word_id, cell.split(BETWEEN_NAMES)))) for cell in set(cells)}
    return column._replace(text="\0".join(map(resolved.__getitem__, cells)))


def _word_ids(targets: Targets, linked: set[int], make_word_ids: WordIds) -> dict[int, str]:
    """By row. Those of later senses are made last, so that they change none of an entry's."""
    firsts, identities = list(targets.identities), list(targets.identities.values())
    made = make_word_ids(identities, [row in linked for row in firsts])
    word_ids = dict(zip(firsts, made, strict=True))
    senses = sorted(row for row in linked if not word_ids.get(row))
    entries = [bisect_right(firsts, row) - 1 for row in senses]
    names = (f"{identities[n]}\n{row - firsts[n]}" for n, row in zip(entries, senses, strict=True))
    return word_ids | dict(zip(senses, stable_word_ids(names, made), strict=True)) if senses else word_ids


def _keep_as_text(lost: dict[tuple[int, int], list[str]], batch: Batch, targets: Targets) -> None:
    said = batch.cells("notes")
    notes, private = dict(said), batch.cells(_OTHER_PRIVATE)
    for (number, row), words in lost.items():
        words = _unmentioned(words, said.get(row, ""))
        secret = set(filter(targets.tells_of_private, words))
        for cells, is_private in ((notes, False), (private, True)):
            if text := distinct(", ", (word for word in words if (word in secret) == is_private)):
                add_to(cells, row, f"{LINK_LABELS[number]}: {text}")
    batch.columns["notes"] = Column.of(notes)
    if private:
        batch.columns[_OTHER_PRIVATE] = Column.of(private)


def _unmentioned(words: list[str], notes: str) -> list[str]:
    """A link inside a sentence has its text in the notes already. "cat" is not mentioned by "category"."""
    whole = set(_WORD.findall(notes))
    return [word for word in words if not (word in notes and whole.issuperset(_WORD.findall(word)))]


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
    columns = []
    for name in names:
        cells = [""] * len(batch.places)
        rows, text = batch.columns.get(name, ((), ""))
        for row, cell in zip(rows, text.split("\0"), strict=False):
            cells[row] = cell
        columns.append(cells)
    return pack_rows(zip(*columns, strict=True))
