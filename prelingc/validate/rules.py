"""The table of rules. A rule is one decorated function, and its docstring is what users read."""

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from inspect import cleandoc
from itertools import repeat
from typing import Generic, NamedTuple, TypeVar

from prelingc.diagnostics import Severity
from prelingc.ir.block import Block, Columns, RawColumns
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.entry import LINK_LABELS, LONG, SHORT, STANDARD_FIELDS
from prelingc.ir.markup import irregular_rows
from prelingc.ir.survey import Survey


class Rule(NamedTuple):
    name: str
    severity: Severity
    explanation: str
    on_by_default: bool = True

    @property
    def standing(self) -> str:
        return self.severity + ", off by default" * (not self.on_by_default)

    @property
    def summary(self) -> str:
        return " ".join(self.explanation.partition("\n\n")[0].split())


class Part:
    """One block. A rule tests a whole column at once, and looks for the row only if that test fails."""

    def __init__(self, block: Block, raw: RawColumns) -> None:
        self.block = block
        self.raw = raw

    @cached_property
    def columns(self) -> Columns:
        return self.block.columns()

    @cached_property
    def headwords(self) -> str:
        """One a line."""
        return self.block.headwords.decode()

    @cached_property
    def links(self) -> tuple[list[bytes], list[set[bytes]]]:
        """The distinct cells of links (neighbouring entries often have the same), and what each holds."""
        cells = list(set[bytes]().union(*(self.raw[field] for field in LINK_LABELS)))
        lists: Iterable[Iterable[bytes]] = map(bytes.split, cells, repeat(b";"))
        if b" " in b"".join(cells):
            lists = (map(bytes.strip, links, repeat(b" ")) for links in lists)
        return cells, list(map(set, lists))

    @cached_property
    def irregular_markup(self) -> list[tuple[int, int]]:
        """The row and field of each cell whose tags need a closer look."""
        fields = [SHORT, LONG, *range(STANDARD_FIELDS, self.block.width)]
        return sorted((row, field) for field in fields for row in irregular_rows(b"\n".join(self.raw[field])))


class Whole(NamedTuple):
    dictionary: Dictionary
    surveys: Sequence[Survey]
    #: Every wordID, and how many entries have one.
    word_ids: set[bytes]
    identified: int


RULES: dict[str, Rule] = {}

Subject = TypeVar("Subject")
Check = Callable[[Subject], Iterable[Finding]]


class Checks(Generic[Subject]):
    """The rules that look at one kind of thing."""

    def __init__(self) -> None:
        self._checks: list[tuple[Rule, Check[Subject]]] = []

    def rule(
        self, name: str, severity: Severity = Severity.WARNING, *, on_by_default: bool = True
    ) -> Callable[[Check[Subject]], Check[Subject]]:
        def register(check: Check[Subject]) -> Check[Subject]:
            RULES[name] = Rule(name, severity, cleandoc(check.__doc__ or ""), on_by_default)
            self._checks.append((RULES[name], check))
            return check

        return register

    def run(self, subject: Subject, enabled: Sequence[str]) -> Iterable[Finding]:
        for rule, check in self._checks:
            if rule.on_by_default or rule.name in enabled:
                for finding in check(subject):
                    yield finding._replace(rule=rule.name, severity=rule.severity)


parts: Checks[Part] = Checks()
wholes: Checks[Whole] = Checks()
