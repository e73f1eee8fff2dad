"""Gives the labelled columns of every table one place among the dictionary's extension fields."""

from collections.abc import Sequence

from prelingc.frontend.preling.module import Module
from prelingc.frontend.preling.rows import Rows
from prelingc.ir.block import Block
from prelingc.ir.fields import STANDARD_FIELDS
from prelingc.ir.properties import Properties, group_names, list_of


class Lineup:
    def __init__(self, properties: Properties, modules: Sequence[Module]) -> None:
        self._tables = [module for module in modules if module.plan.arrangement]
        self._declared = properties
        self._labels = list(list_of(properties, "extFieldList"))
        # Modules that are read by position keep their fields, even those that have no name.
        taken = max((_width(module) for module in modules if not module.plan.arrangement), default=0)
        self._labels += (f"Field {n + 1}" for n in range(len(self._labels), taken - STANDARD_FIELDS))
        self._numbers = {label.strip().lower(): n for n, label in reversed(list(enumerate(self._labels)))}
        self._places = {id(module): self._place(module) for module in self._tables}

    def _place(self, module: Module) -> list[int]:
        arrangement = module.plan.arrangement
        assert arrangement
        places = list(range(STANDARD_FIELDS))
        for field in range(STANDARD_FIELDS, _width(module)):
            label = arrangement.label(field)
            while self._numbers.get(label.lower(), -1) + STANDARD_FIELDS in places[STANDARD_FIELDS:]:
                label += "+"
            if label.lower() not in self._numbers:
                self._numbers[label.lower()] = len(self._labels)
                self._labels.append(label)
            places.append(STANDARD_FIELDS + self._numbers[label.lower()])
        return places

    @property
    def size(self) -> int:
        return len(self._labels)

    def own_field(self, module: Module, field: int) -> int:
        """The number that a field of the dictionary has in one module's rows."""
        places = self._places.get(id(module), [])
        return places.index(field) if field in places else field

    def lined_up(self, module: Module, rows: Rows) -> Rows:
        places = self._places.get(id(module), [])[: rows.block.width]
        if places == list(range(len(places))):
            return rows
        findings = [each._replace(field=places[each.field]) for each in rows.survey.findings]
        return rows._replace(block=_moved(rows.block, places), survey=rows.survey._replace(findings=findings))

    def properties(self) -> Properties:
        """Those that were declared, with what the tables add."""
        implied: Properties = {}
        for module in reversed(self._tables):
            implied.update(module.plan.properties)
            implied.update(module.outline.dialect.export.properties)
        for side in "12":
            # A column's name must not contradict the language that the author has declared.
            if self._declared.keys() & {f"langName{side}", f"langIso{side}"}:
                implied.pop(f"langName{side}", None)
                implied.pop(f"langIso{side}", None)
        properties = implied | self._declared
        if any(len(places) > STANDARD_FIELDS for places in self._places.values()):
            count = properties.get("extFieldCount", 0)
            assert isinstance(count, int)
            properties |= {"extFieldList": tuple(self._labels), "extFieldCount": max(count, self.size)}
        if groups := self._new_groups():
            properties["wordGroups"] = (*list_of(properties, "wordGroups"), *groups)
        return properties

    def _new_groups(self) -> list[str]:
        tables = (
            each for each in self._tables if each.plan.arrangement and each.plan.arrangement.group_columns
        )
        used = {group for module in tables for rows in module.rows for group in rows.survey.word_groups}
        return sorted(used - group_names(self._declared).keys())


def _width(module: Module) -> int:
    return max((rows.block.width for rows in module.rows), default=0)


def _moved(block: Block, places: Sequence[int]) -> Block:
    columns = [[b""] * block.size] * (max(places) + 1)
    for place, cells in zip(places, block.raw_columns(), strict=True):
        columns[place] = cells
    return block._replace(
        width=len(columns), notices=b"\n".join(map(b"\0".join, zip(*columns[1:], strict=True)))
    )
