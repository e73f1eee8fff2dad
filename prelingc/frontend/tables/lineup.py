"""Gives the labelled columns of every table one place among the dictionary's extension fields."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from prelingc.frontend.lines.pieces import Rows
from prelingc.frontend.tables.columns.arrangement import Arrangement
from prelingc.ir.block import Block
from prelingc.ir.fields import STANDARD_FIELDS, extension_named, in_language
from prelingc.ir.layout import PRIVATE_FIELDS
from prelingc.ir.properties import Properties, group_names, list_of, names_in


@dataclass(eq=False)
class Part:
    """One file of a dictionary."""

    #: None if it is read by position.
    arrangement: Arrangement | None
    rows: list[Rows]
    #: What its header and its marks imply.
    properties: dict[str, str]

    @property
    def width(self) -> int:
        return max((rows.block.width for rows in self.rows), default=0)

    def is_empty(self, field: int) -> bool:
        return not any(any(rows.block.column(field)) for rows in self.rows)


class Lineup:
    def __init__(self, properties: Properties, parts: Sequence[Part]) -> None:
        self._tables = [part for part in parts if part.arrangement]
        self._declared = properties
        self._labels = list(list_of(properties, "extFieldList"))
        # Modules that are read by position keep their fields, even those that have no name.
        taken = max((part.width for part in parts if not part.arrangement), default=0)
        self._labels += (f"Field {n + 1}" for n in range(len(self._labels), taken - STANDARD_FIELDS))
        #: By what a label means, the fields that have it.
        self._numbers: dict[str, list[int]] = defaultdict(list)
        for number, label in enumerate(self._labels):
            self._numbers[_meaning(label)].append(STANDARD_FIELDS + number)
        self._places = {part: self._place(part) for part in self._tables}

    def _place(self, part: Part) -> list[int]:
        """The dictionary's number for each of a table's fields."""
        arrangement = part.arrangement
        assert arrangement
        places = list(range(STANDARD_FIELDS))
        for field in range(STANDARD_FIELDS, part.width):
            if field in arrangement.links_by_word and part.is_empty(field):
                # All its words have become links, so it needs no label.
                places.append(arrangement.links_by_word[field])
                continue
            places.append(self._free_field(arrangement.label(field), places))
        return places

    def _free_field(self, label: str, taken: Sequence[int]) -> int:
        """Of several labels that fit, one that is spelled just so. If all are taken, a new one."""
        while fitting := self._numbers[_meaning(label)]:
            if free := [number for number in fitting if number not in taken]:
                exact = (n for n in free if self._labels[n - STANDARD_FIELDS].strip() == label)
                return free[0] if extension_named(label) else next(exact, free[0])
            label += "+"
        fitting.append(STANDARD_FIELDS + len(self._labels))
        self._labels.append(label)
        return fitting[0]

    @property
    def size(self) -> int:
        return len(self._labels)

    def own_field(self, part: Part, field: int) -> int:
        """The number that a field of the dictionary has in one file's rows."""
        places = self._places.get(part, [])
        return places.index(field) if field in places else field

    def lined_up(self, part: Part, rows: Rows) -> Rows:
        places = self._places.get(part, [])
        if places[: rows.block.width] == list(range(len(places[: rows.block.width]))):
            return rows
        moved = dict(enumerate(places))
        findings = [each._replace(field=moved.get(each.field, each.field)) for each in rows.survey.findings]
        block = _moved(rows.block, places[: rows.block.width])
        return rows._replace(block=block, survey=rows.survey._replace(findings=findings))

    def properties(self) -> Properties:
        """Those that were declared, with what the tables add."""
        implied: Properties = {}
        for part in reversed(self._tables):
            implied.update(part.properties)
        for side in "12":
            # A column's name must not contradict the language that the author has declared.
            if self._declared.keys() & {f"langName{side}", f"langIso{side}"}:
                implied.pop(f"langName{side}", None)
                implied.pop(f"langIso{side}", None)
        properties = implied | self._declared
        if any(max(places) >= STANDARD_FIELDS for places in self._places.values()):
            count = properties.get("extFieldCount", 0)
            assert isinstance(count, int)
            properties |= {"extFieldList": tuple(self._labels), "extFieldCount": max(count, self.size)}
        if groups := self._new_groups():
            properties["wordGroups"] = (*list_of(properties, "wordGroups"), *groups)
        if private := self._private_labels():
            names = tuple(dict.fromkeys([*names_in(properties, PRIVATE_FIELDS), *private]))
            # One item is written as a text, which is how it reads back.
            properties[PRIVATE_FIELDS] = names if names[1:] else names[0]
        return properties

    def _private_labels(self) -> list[str]:
        return [
            self._labels[places[field] - STANDARD_FIELDS]
            for part, places in self._places.items()
            for field in (part.arrangement.private_fields if part.arrangement else ())
            if field < len(places)
        ]

    def _new_groups(self) -> list[str]:
        tables = (part for part in self._tables if part.arrangement and part.arrangement.group_columns)
        used = {group for part in tables for rows in part.rows for group in rows.survey.word_groups}
        return sorted(used - group_names(self._declared).keys())


def _meaning(label: str) -> str:
    known = extension_named(label)
    return (in_language(*known) if known else label.strip()).lower()


def _moved(block: Block, places: Sequence[int]) -> Block:
    """Of two fields with one place, the later is empty."""
    columns = [[b""] * block.size] * (max(places) + 1)
    for place, cells in reversed(list(zip(places, block.raw_columns(), strict=True))):
        columns[place] = cells
    return block._replace(
        width=len(columns), notices=b"\n".join(map(b"\0".join, zip(*columns[1:], strict=True)))
    )
