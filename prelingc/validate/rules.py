"""A check is one decorated function, and its docstring is what users read."""

from collections.abc import Callable, Iterable, Sequence
from inspect import cleandoc
from typing import Generic, NamedTuple, TypeVar

from prelingc.diagnostics import Severity
from prelingc.ir.dictionary import Finding


class Rule(NamedTuple):
    name: str
    severity: Severity
    explanation: str
    on_by_default: bool = True

    @property
    def standing(self) -> str:
        return self.severity if self.on_by_default else f"{self.severity}, off by default"

    @property
    def summary(self) -> str:
        return " ".join(self.explanation.partition("\n\n")[0].split())


Subject = TypeVar("Subject")
Finder = Callable[[Subject], Iterable[Finding]]


class Check(NamedTuple, Generic[Subject]):
    rule: Rule
    find: Finder[Subject]

    @property
    def subject(self) -> object:
        """The type of what it looks at."""
        return next(iter(self.find.__annotations__.values()))


def rule(
    name: str, severity: Severity = Severity.WARNING, *, on_by_default: bool = True
) -> Callable[[Finder[Subject]], Check[Subject]]:
    return lambda find: Check(Rule(name, severity, cleandoc(find.__doc__ or ""), on_by_default), find)


def apply(checks: Iterable[Check[Subject]], subject: Subject, enabled: Sequence[str]) -> Iterable[Finding]:
    for check in checks:
        if check.rule.on_by_default or check.rule.name in enabled:
            for finding in check.find(subject):
                yield finding._replace(rule=check.rule.name, severity=check.rule.severity)
