"""What changed between two dictionaries, by entry. Their order and their modules do not count."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from prelingc.ir import fields
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import Entry
from prelingc.ir.properties import Properties
from prelingc.ir.rows import cells_of
from prelingc.ir.text.cells import link_number, split_list
from prelingc.ir.values import format_value

# The entries themselves show all that these say.
_IMPLIED = ("wordcount", "extFieldCount", "extFieldList", "wordGroups")
_LINKS = tuple(fields.LINK_NAMES.values())
# Comparing every pair of more would take long.
_MOST_COMPARED = 40

#: Each filled field's name and text, in the order of the names.
Cells = tuple[tuple[str, str], ...]


class Record(NamedTuple):
    """An entry as it is compared. Links name headwords, since many wordIDs are made up on reading."""

    headword: str
    word_id: str
    of_entry: Cells
    senses: tuple[Cells, ...]

    @property
    def name(self) -> str:
        return self.headword + link_number(dict(self.of_entry).get(fields.HOMOGRAPH, ""), "")


class Change(NamedTuple):
    field: str
    old: str
    new: str
    #: From 1; 0 for a field of the whole entry, or of its only sense.
    sense: int = 0


class EntryChange(NamedTuple):
    #: `added`, `removed`, `renamed` or `changed`.
    kind: str
    old: str
    new: str
    changes: list[Change]


class Difference(NamedTuple):
    properties: list[Change]
    entries: list[EntryChange]


def difference(old: Dictionary | None, new: Dictionary | None) -> Difference:
    """None stands for a file that does not exist."""
    before, after = (list(_records(each)) if each is not None else [] for each in (old, new))
    _, before, after = _paired(before, after, lambda each: (each.headword, each.of_entry, each.senses))
    pairs, before, after = _paired(before, after, lambda each: each.headword, least_shared=0)
    for key in (_content, lambda each: each.word_id):
        renamed, before, after = _paired(before, after, key, least_shared=1)
        pairs += renamed
    names = {was.name: now.name for was, now in pairs if was.name != now.name}
    entries = [EntryChange("removed", each.name, "", _changes(each, _NOTHING, {})) for each in before]
    entries += (EntryChange("added", "", each.name, _changes(_NOTHING, each, {})) for each in after)
    for was, now in pairs:
        if (changes := _changes(was, now, names)) or was.headword != now.headword:
            entries.append(
                EntryChange(
                    "changed" if was.headword == now.headword else "renamed", was.name, now.name, changes
                )
            )
    stated, restated = (_stated(each.properties if each is not None else {}) for each in (old, new))
    return Difference(
        list(_cell_changes(stated, restated)),
        sorted(entries, key=lambda each: (each.new or each.old).casefold()),
    )


_NOTHING = Record("", "", (), ())


def _stated(properties: Properties) -> Cells:
    return tuple((name, format_value(value)) for name, value in properties.items() if name not in _IMPLIED)


def _records(dictionary: Dictionary) -> Iterator[Record]:
    entries = list(dictionary.entries())
    names = {
        word_id: entry.headword.replace(";", ",") + link_number(entry.homograph, str(number))
        for entry in entries
        for number, word_id in enumerate([entry.word_id, *(each.word_id for each in entry.senses[1:])], 1)
    }
    return (_record(entry, names, dictionary.layout.group_names) for entry in entries)


def _record(entry: Entry, names: dict[str, str], group_names: dict[str, str]) -> Record:
    of_entry: list[tuple[str, str]] = []
    senses = []
    for sense, cells in zip(entry.senses, cells_of(entry), strict=True):
        cells |= {
            name: ";".join(names.get(n, n) for n in split_list(cells[name]))
            for name in _LINKS
            if name in cells
        }
        cells["attributes"] = ";".join(sense.attributes)
        cells[fields.GROUPS] = ";".join(group_names.get(each, each) for each in sense.groups)
        own: list[tuple[str, str]] = []
        for name, text in sorted(cells.items()):
            field = fields.FIELDS.get(name.partition(":")[0])
            if text and name not in ("headword", "word_id", fields.SENSE):
                (of_entry if field and field.is_of_entry else own).append((name, text))
        senses.append(tuple(own))
    return Record(entry.headword, entry.word_id, tuple(of_entry), tuple(senses))


def _content(record: Record) -> Hashable:
    """What an entry keeps when only its spelling changes."""
    return tuple(tuple(cell for cell in sense if cell[0] not in _LINKS) for sense in record.senses)


def _paired(
    before: list[Record],
    after: list[Record],
    key: Callable[[Record], Hashable],
    least_shared: int | None = None,
) -> tuple[list[tuple[Record, Record]], list[Record], list[Record]]:
    """Records with the same key, the most alike first, and what is left of each side."""
    groups: defaultdict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, records in enumerate((before, after)):
        for index, record in enumerate(records):
            if found := key(record):
                groups[found][side].append(index)
    pairs: dict[int, int] = {}
    taken: set[int] = set()
    for olds, news in groups.values():
        is_few = least_shared is not None and max(len(olds), len(news)) <= _MOST_COMPARED
        candidates = [(old, new) for old in olds for new in news] if is_few else zip(olds, news, strict=False)
        scored = [
            (0 if least_shared is None else _shared(before[old], after[new]), old, new)
            for old, new in candidates
        ]
        for shared, old, new in sorted(scored, key=lambda each: -each[0]):
            if shared >= (least_shared or 0) and old not in pairs and new not in taken:
                pairs[old] = new
                taken.add(new)
    return (
        [(before[old], after[new]) for old, new in pairs.items()],
        [each for index, each in enumerate(before) if index not in pairs],
        [each for index, each in enumerate(after) if index not in taken],
    )


def _shared(one: Record, other: Record) -> int:
    """How many values both have. Thousands of entries share a part of speech, so that does not count."""
    first, second = (
        {
            (name, item)
            for cells in (each.of_entry, *each.senses)
            for name, text in cells
            for item in split_list(text)
        }
        for each in (one, other)
    )
    return sum(name not in (fields.POS, fields.GROUPS, "attributes") for name, _ in first & second)


def _changes(old: Record, new: Record, names: dict[str, str]) -> list[Change]:
    """`names` has the entries that were renamed, since a link that follows one has not changed."""

    def relinked(cells: Cells) -> Cells:
        return tuple(
            (name, ";".join(names.get(each, each) for each in text.split(";")) if name in _LINKS else text)
            for name, text in cells
        )

    changes = list(_cell_changes(relinked(old.of_entry), new.of_entry))
    senses, has_numbers = list(map(relinked, old.senses)), max(len(old.senses), len(new.senses)) > 1
    for _, start, end, new_start, new_end in SequenceMatcher(None, senses, new.senses).get_opcodes():
        for was, now in zip_longest(range(start, end), range(new_start, new_end)):
            number = 1 + (was if now is None else now) if has_numbers else 0
            changes += _cell_changes(
                () if was is None else senses[was], () if now is None else new.senses[now], number
            )
    return changes


def _cell_changes(old: Cells, new: Cells, sense: int = 0) -> Iterator[Change]:
    before, after = dict(old), dict(new)
    for name in sorted(before | after, key=lambda name: name != "translations"):
        if before.get(name) != after.get(name):
            yield Change(name, before.get(name, ""), after.get(name, ""), sense)
