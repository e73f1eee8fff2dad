"""What a build answers."""

from dataclasses import dataclass

from prelingc.diagnostics import Report


@dataclass(frozen=True)
class Outcome:
    path: str
    #: Why it was written; empty if it was up to date.
    reason: str


@dataclass(frozen=True)
class BuildResult:
    report: Report
    outputs: tuple[Outcome, ...]
    #: The files that were parsed, as opposed to taken from the cache.
    compiled: tuple[str, ...]

    @property
    def up_to_date(self) -> bool:
        return not any(output.reason for output in self.outputs)
