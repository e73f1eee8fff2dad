"""The attributes that an FS file defines, and the check of a node against them."""

import re
from bisect import bisect_right, insort
from collections.abc import Iterator

from prelingc.diagnostics import quote
from prelingc.supplements.treebank.syntax import AttributeSet, Definition, Line, Text
from prelingc.text.spans import Fault

_NUMBER = re.compile(r"[0-9]{1,15}(\.[0-9]+)?")


class Header:
    def __init__(self) -> None:
        #: The attribute that each of V, N, W and H names.
        self.roles: dict[str, str] = {}
        self.shows_hidden = False
        self._names: list[str] = []
        self._indexes: dict[str, int] = {}
        self._positional: list[int] = []
        self._obligatory: dict[str, None] = {}
        self._allowed: dict[str, set[str]] = {}

    def __len__(self) -> int:
        return len(self._names)

    def define(self, definition: Definition, line: Line) -> Iterator[Fault]:
        letter, name = definition.property[0], definition.name.value
        if letter == "E":
            return
        if name not in self._indexes:
            self._indexes[name] = len(self._names)
            self._names.append(name)
        if (letter == "L") != bool(definition.values):
            yield line.fault_in(definition.name, "@L, and only @L, lists values, as in @L name|one|two")
        elif letter == "P":
            insort(self._positional, self._indexes[name])
        elif letter == "O":
            self._obligatory[name] = None
        elif letter == "L":
            allowed = self._allowed.setdefault(name, set())
            listed: set[str] = set()
            for text in definition.values:
                if text.value in listed:
                    yield line.fault_in(text, f"{quote(text.value)} is listed twice")
                listed.add(text.value)
            allowed |= listed
        elif letter != "K" and self.roles.setdefault(letter, name) != name:
            yield line.fault_in(
                definition.name, f"{quote(self.roles[letter])} is @{letter} already; only one may be"
            )
        self.shows_hidden |= definition.property == "VA"

    def read(self, given: AttributeSet, line: Line, faults: list[Fault]) -> dict[str, str]:
        """The first value of each attribute that has one."""
        node: dict[str, str] = {}
        index = -1
        for name, values in given.attributes:
            if name and name.value not in self._indexes:
                faults.append(line.fault_in(name, f"the header defines no attribute {quote(name.value)}"))
                return {}
            # An unnamed value belongs to the next positional attribute after that of the value before it.
            following = bisect_right(self._positional, index)
            if name:
                index = self._indexes[name.value]
            elif following < len(self._positional):
                index = self._positional[following]
            elif values:
                faults.append(
                    line.fault_in(values[0], "no positional attribute is left for this value; name one")
                )
                return {}
            if values:
                attribute = self._names[index]
                if attribute in node:
                    faults.append(
                        line.fault_in(values[0], f"{quote(attribute)} already has a value in this node")
                    )
                wrong = [
                    line.fault_in(text, why) for text in values if (why := self._objection(attribute, text))
                ]
                faults += wrong
                node[attribute] = "0" if wrong else values[0].value
        if missing := next((name for name in self._obligatory if name not in node), None):
            faults.append(
                line.fault(f"this node has no value for the obligatory {quote(missing)}", given.offset)
            )
        return node

    def _objection(self, name: str, text: Text) -> str:
        if name in self._allowed and text.value not in self._allowed[name]:
            return f"{quote(text.value)} is not among the values that @L lists for {quote(name)}"
        if name in (self.roles.get("N"), self.roles.get("W")) and not _NUMBER.fullmatch(text.value):
            return f"{quote(name)} gives the order, so it must be a number, not {quote(text.value)}"
        return ""
