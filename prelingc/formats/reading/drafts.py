"""Entries as a reader finds them, whose links and word groups are still names, and batches of their rows."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple, TypeVar

from prelingc.ir.block import BLOCK_ROWS
from prelingc.ir.entry import Entry, Sense
from prelingc.ir.fields import PRIVATE
from prelingc.ir.rows import as_label, cells_of

Key = TypeVar("Key")

#: A name may hold a semicolon, so this stands between the names in a cell.
BETWEEN_NAMES = "\x1f"
BEFORE_SHOWN = "\x1e"
LINKS = ("roots", "synonyms", "antonyms", "see_also")
# These columns are no fields. No label starts with a space.
NAMES, GROUP_NAMES, OF_ENTRY = " names", " groups", " entry "
#: Ends the label of an entry's field that senses have too.
FOR_ALL_SENSES = " (all senses)"
#: For text that has no column of its own, and must keep its standing.
OTHER_HIDDEN, OTHER_PRIVATE = "Other hidden fields", "Other private fields"


@dataclass(slots=True)
class Draft:
    """Its links are names, or what `link_to` gives, and its groups are the words to show.

    A sub-entry has the attribute `sub` on its first sense, and its parent's name as its first root.
    """

    entry: Entry
    #: Its line, or whatever else the reader's tracer knows it by.
    place: int
    #: What stays the same from one export to the next, if the headword does not. The wordID is made from it.
    identity: str = ""
    #: What links call it, besides its headword.
    names: Sequence[str] = ()
    #: What links call a sense, by its index.
    sense_names: Mapping[int, str] | None = None
    #: The labelled fields, notes and links that speak of the whole entry. Nothing else in it counts.
    of_entry: Sense | None = None


def link_to(name: str, shown: str) -> str:
    """If nothing has the name, `shown` is tried, and is at last kept as text. If it is empty, nothing is."""
    return name if shown == name else name + BEFORE_SHOWN + shown


class Column(NamedTuple):
    """Only the filled cells, in two objects, which are quick to send from a worker."""

    rows: "array[int]"
    text: str

    @classmethod
    def of(cls, cells: Mapping[int, str]) -> "Column":
        text = "\0".join(cells.values())
        if text.count("\0") >= len(cells):
            text = "\0".join(cell.replace("\0", "\ufffd") for cell in cells.values())
        return cls(array("I", cells), text.replace("\n", " ").replace("\r", " "))

    def cells(self) -> dict[int, str]:
        return dict(zip(self.rows, self.text.split("\0"), strict=False))


class Batch(NamedTuple):
    """Its rows count from 0."""

    #: Of each row's entry.
    places: "array[int]"
    #: By their names in `ir.rows.cells_of`.
    columns: dict[str, Column]
    #: One cell for each entry, in its first row.
    identities: Column
    #: How often a field is filled in the first of several senses.
    in_first_senses: Counter[str]

    def cells(self, name: str) -> dict[int, str]:
        return self.columns[name].cells() if name in self.columns else {}


def batches_of(drafts: Iterable[Draft]) -> Iterator[Batch]:
    remaining = iter(drafts)
    while (batch := batch_of(islice(remaining, BLOCK_ROWS))).places:
        yield batch


def batch_of(drafts: Iterable[Draft]) -> Batch:
    """This needs nothing of other entries, so a worker can do it."""
    places = array("Q")
    columns: defaultdict[str, dict[int, str]] = defaultdict(dict)
    identities = {}
    in_first_senses: Counter[str] = Counter()
    for draft in drafts:
        identities[len(places)] = draft.identity or draft.entry.headword
        for cells in _rows(draft, in_first_senses):
            row = len(places)
            places.append(draft.place)
            for name, text in cells.items():
                columns[name][row] = text
    packed = {name: Column.of(cells) for name, cells in columns.items()}
    return Batch(places, packed, Column.of(identities), in_first_senses)


def _rows(draft: Draft, in_first_senses: Counter[str]) -> list[dict[str, str]]:
    entry = draft.entry
    rows = cells_of(entry)
    for cells, sense in zip(rows, entry.senses, strict=True):
        if sense.synonyms or sense.antonyms or sense.see_also:
            cells |= _link_cells(sense)
        if sense.groups:
            cells["attributes"] = ";".join(sense.attributes)
            cells[GROUP_NAMES] = BETWEEN_NAMES.join(sense.groups)
    if entry.roots:
        rows[0]["roots"] = BETWEEN_NAMES.join(entry.roots)
    if draft.names:
        rows[0][NAMES] = BETWEEN_NAMES.join(draft.names)
    for index, name in draft.sense_names.items() if draft.sense_names else ():
        add_to(rows[index], NAMES, name, BETWEEN_NAMES)
    # When private senses go, the first of the others stands for the entry.
    first = 0
    if len(rows) > 1:
        first = next((n for n, sense in enumerate(entry.senses) if PRIVATE not in sense.attributes), 0)
        in_first_senses.update(rows[first].keys())
    if whole := draft.of_entry:
        cells = {as_label(label): text for label, text in whole.labelled.items()} | _link_cells(whole)
        for name, text in (cells | {"notes": whole.notes} if whole.notes else cells).items():
            add_to(rows[first], OF_ENTRY + name if len(rows) > 1 else name, text, joint_of(name))
    return rows


def _link_cells(sense: Sense) -> dict[str, str]:
    lists = {"synonyms": sense.synonyms, "antonyms": sense.antonyms, "see_also": sense.see_also}
    return {field: BETWEEN_NAMES.join(names) for field, names in lists.items() if names}


def joint_of(field: str) -> str:
    return BETWEEN_NAMES if field in LINKS else "<br>"


def add_to(cells: dict[Key, str], key: Key, text: str, joint: str = "<br>") -> None:
    cells[key] = cells[key] + joint + text if cells.get(key) else text
