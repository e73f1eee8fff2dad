"""Gives entries their wordIDs, and turns the names in their links into those."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import partial

from prelingc.formats.reading.drafts import (
    BEFORE_SHOWN,
    BETWEEN_NAMES,
    LINKS,
    OTHER_PRIVATE,
    Batch,
    Column,
    add_to,
)
from prelingc.formats.reading.targets import Targets
from prelingc.formats.reading.word_ids import WordIds, stable_word_ids
from prelingc.ir.fields import ENTRY_FIELDS, LINK_LABELS
from prelingc.ir.text.cells import distinct
from prelingc.ir.work import Mapper

_SHARES = 2
_WORD = re.compile(r"\w+")

#: A batch's columns of links, by their fields.
_LinkColumns = dict[str, Column]
#: By field and row, the text of the links that found nothing.
_Lost = dict[tuple[int, int], list[str]]


def link(batches: Sequence[Batch], by_headword: bool, make_word_ids: WordIds, map_tasks: Mapper) -> None:
    """Changes the batches in place. A link that finds nothing stays as text."""
    columns = [{field: each.columns[field] for field in LINKS if field in each.columns} for each in batches]
    filled = [column.text for each in columns for column in each.values() if column.rows]
    # Few shares have few names in common. The workers list them while the targets are found.
    listing = map_tasks(_names_in, list(filter(None, (filled[n::_SHARES] for n in range(_SHARES)))))
    targets = Targets(batches, by_headword, has_links=bool(filled))
    names = set[str]().union(*(each.split(BETWEEN_NAMES) for each in listing))
    rows = targets.rows_of(names)
    word_ids = _word_ids(targets, set(rows.values()), make_word_ids)
    found = dict(zip(rows, map(word_ids.__getitem__, rows.values()), strict=True))
    done = map_tasks(partial(_resolved, found, len(found) == len(names), by_headword), columns)
    for batch, offset, (resolved, lost) in zip(batches, targets.offsets[:-1], done, strict=True):
        batch.columns.update(resolved)
        if lost:
            _keep_as_text(lost, batch, targets)
        own = map(word_ids.get, range(offset, offset + len(batch.places)))
        batch.columns["word_id"] = Column.of({row: word_id for row, word_id in enumerate(own) if word_id})


def _names_in(columns: list[str]) -> str:
    """Each once."""
    names: set[str] = set()
    for text in columns:
        names.update(text.replace("\0", BETWEEN_NAMES).split(BETWEEN_NAMES))
    return BETWEEN_NAMES.join(names)


def _resolved(
    found: dict[str, str], has_all: bool, is_lexicon: bool, named: _LinkColumns
) -> tuple[_LinkColumns, _Lost]:
    """In a lexicon, a root is not also something else to see."""
    columns = {field: _with_word_ids(column, found) for field, column in named.items()}
    if is_lexicon and {"roots", "see_also"} <= columns.keys():
        columns["see_also"] = _without(columns["roots"], columns["see_also"])
    return columns, {} if has_all else _lost(named, found)


def _lost(named: _LinkColumns, found: dict[str, str]) -> _Lost:
    lost: _Lost = {}
    for number in LINK_LABELS:
        if not (column := named.get(ENTRY_FIELDS[number])):
            continue
        for row, cell in column.cells().items():
            if names := [name for name in cell.split(BETWEEN_NAMES) if name not in found]:
                lost[number, row] = [name.rpartition(BEFORE_SHOWN)[2] for name in names]
    return lost


def _with_word_ids(column: Column, found: dict[str, str]) -> Column:
    """Neighbouring entries often have the same cell."""
    cells = column.text.split("\0")
    resolved = {
        cell: ";".join(filter(None, dict.fromkeys(map(found.get, cell.split(BETWEEN_NAMES)))))
        for cell in dict.fromkeys(cells)
    }
    return column._replace(text="\0".join(map(resolved.__getitem__, cells)))


def _without(unwanted: Column, column: Column) -> Column:
    cells = column.cells()
    for row, cell in unwanted.cells().items():
        if row in cells:
            theirs = set(cell.split(";"))
            cells[row] = ";".join(each for each in cells[row].split(";") if each not in theirs)
    return Column.of(cells)


def _word_ids(targets: Targets, linked: set[int], make_word_ids: WordIds) -> dict[int, str]:
    """By row. Those of later senses are made last, so that they change none of an entry's."""
    firsts, identities = list(targets.identities), list(targets.identities.values())
    made = make_word_ids(identities, [row in linked for row in firsts])
    word_ids = dict(zip(firsts, made, strict=True))
    senses = sorted(row for row in linked if not word_ids.get(row))
    entries = [bisect_right(firsts, row) - 1 for row in senses]
    names = (f"{identities[n]}\n{row - firsts[n]}" for n, row in zip(entries, senses, strict=True))
    return word_ids | dict(zip(senses, stable_word_ids(names, made), strict=True)) if senses else word_ids


def _keep_as_text(lost: _Lost, batch: Batch, targets: Targets) -> None:
    said = batch.cells("notes")
    notes, private = dict(said), batch.cells(OTHER_PRIVATE)
    for (number, row), words in lost.items():
        words = _unmentioned(words, said.get(row, ""))
        secret = set(filter(targets.tells_of_private, words))
        for cells, is_private in ((notes, False), (private, True)):
            if text := distinct(", ", (word for word in words if (word in secret) == is_private)):
                add_to(cells, row, f"{LINK_LABELS[number]}: {text}")
    batch.columns["notes"] = Column.of(notes)
    if private:
        batch.columns[OTHER_PRIVATE] = Column.of(private)


def _unmentioned(words: list[str], notes: str) -> list[str]:
    """A link inside a sentence has its text in the notes already. "cat" is not mentioned by "category"."""
    whole = set(_WORD.findall(notes))
    return [word for word in words if not (word in notes and whole.issuperset(_WORD.findall(word)))]
