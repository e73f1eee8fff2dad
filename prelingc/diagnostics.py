"""Faults, where they are, and how a run gathers them."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple, Protocol, TypeVar


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"
    #: Says how something was understood, and never fails a run.
    NOTE = "note"


@dataclass(frozen=True, slots=True)
class Location:
    """A place in a file. Lines and columns count characters from 1; 0 means the file as a whole."""

    path: str
    line: int = 0
    column: int = 0
    length: int = 0
    #: The line's text. Of a long line, only the part that starts at `excerpt_column`.
    excerpt: str = ""
    excerpt_column: int = 1
    #: Stands for the line in a binary file: "entry 12", "byte 70", "Nouns!B7".
    place: str = ""
    #: The path and line of each `_include` that leads here, innermost first.
    included_from: tuple[tuple[str, int], ...] = ()

    @property
    def position(self) -> str:
        """What follows the path in a message."""
        return f": {self.place}" if self.place else f":{self.line}:{self.column}" if self.line else ""


class Note(NamedTuple):
    message: str
    location: Location | None = None


class Edit(NamedTuple):
    """A safe repair: replace the occurrence of `old` that the diagnostic points into."""

    old: str
    new: str


DELETE_LINE = Edit("", "")


@dataclass(frozen=True, slots=True)
class Diagnostic:
    severity: Severity
    rule: str
    message: str
    location: Location
    notes: tuple[Note, ...] = ()
    fix: Edit | None = None


@dataclass(frozen=True)
class Report:
    """The verdict of one run."""

    diagnostics: tuple[Diagnostic, ...] = ()
    #: For each rule that was cut short, how many more there are.
    omitted: dict[str, int] = field(default_factory=dict)
    strict: bool = False
    #: Every file that was read or looked for, with a digest of what was there.
    inputs: dict[str, str] = field(default_factory=dict)

    def count(self, severity: Severity) -> int:
        rules = Counter(each.rule for each in self.diagnostics if each.severity is severity)
        return sum(shown + self.omitted.get(rule, 0) for rule, shown in rules.items())

    @property
    def ok(self) -> bool:
        return not (self.count(Severity.ERROR) or (self.strict and self.count(Severity.WARNING)))


class CompileError(Exception):
    """The input has errors, or an output could not be written. `report` says what and where."""

    def __init__(self, report: Report) -> None:
        super().__init__(report)
        self.report = report

    def __str__(self) -> str:
        first = min(self.report.diagnostics, key=lambda each: list(Severity).index(each.severity))
        at = first.location
        return f"{at.path}{at.position}: {first.severity}[{first.rule}]: {first.message}"


def failure(rule: str, message: str, location: Location) -> CompileError:
    """An error after which there is nothing more to read or write."""
    return CompileError(Report((Diagnostic(Severity.ERROR, rule, message, location),)))


def quote(text: str, width: int = 60) -> str:
    """Users' text as a message cites it."""
    return f'"{text}"' if len(text) <= width else f'"{text[:width]}…"'


class Unplaced(Protocol):
    """A fault that is cheap to make and to count, and that has no `Location` yet."""

    @property
    def severity(self) -> Severity: ...
    @property
    def rule(self) -> str: ...


Item = TypeVar("Item", bound=Unplaced)


class Collector:
    """Keeps the first faults of each rule and counts the rest, which are never located."""

    def __init__(self, limit: int = 0, disabled: Collection[str] = ()) -> None:
        self._limit = limit
        self._disabled = disabled
        self._kept: list[Diagnostic] = []
        self._omitted: Counter[str] = Counter()

    def add(self, diagnostic: Diagnostic) -> None:
        self.extend([diagnostic], lambda same: same)

    def extend(self, items: Iterable[Item], place: Callable[[Item], Diagnostic]) -> None:
        """Take faults that come, rule by rule, in source order."""
        self._kept += map(place, self._first_of_each_rule(items, self._omitted))

    def merge(self, report: Report) -> None:
        self._kept += report.diagnostics
        self._omitted.update(report.omitted)

    @property
    def has_errors(self) -> bool:
        return any(each.severity is Severity.ERROR for each in self._kept)

    def report(self) -> Report:
        roots: dict[str, int] = {}

        def source_order(diagnostic: Diagnostic) -> tuple[int, ...]:
            at = diagnostic.location
            chain = [*reversed(at.included_from), (at.path, at.line)]
            binary_place = int("0" + "".join(filter(str.isdecimal, at.place)))
            # A line's own faults come before those of the file that it includes.
            return (
                roots.setdefault(chain[0][0], len(roots)),
                *(n for _, n in chain),
                -1,
                at.column or binary_place,
            )

        omitted = self._omitted.copy()
        shown = self._first_of_each_rule(sorted(dict.fromkeys(self._kept), key=source_order), omitted)
        return Report(tuple(shown), dict(sorted(omitted.items())))

    def _first_of_each_rule(self, items: Iterable[Item], omitted: Counter[str]) -> list[Item]:
        seen: Counter[str] = Counter()
        kept = []
        for item in items:
            if item.rule in self._disabled and item.severity is not Severity.ERROR:
                continue
            seen[item.rule] += 1
            if self._limit and seen[item.rule] > self._limit:
                omitted[item.rule] += 1
            else:
                kept.append(item)
        return kept
