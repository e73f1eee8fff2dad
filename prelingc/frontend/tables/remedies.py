"""Options that a message suggests. Each is tried on the file before it is printed."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.text.spans import Fault


class Remedy(NamedTuple):
    separator: str | None = None
    header: bool | None = None
    columns: str | None = None
    origin: SettingOrigin | None = None

    def plus(self, other: "Remedy") -> "Remedy":
        """Where both have an option, the other's wins."""
        return self._replace(**{name: value for name, value in other._asdict().items() if value is not None})

    def spelled(self) -> str:
        """As the usual shells take it."""
        options = []
        if self.separator:
            options.append(f"--separator {_for_a_shell(self.separator)}")
        if self.header is not None:
            options.append("--header" if self.header else "--no-header")
        if self.origin:
            options.append(f"--from {self.origin}")
        if self.columns:
            is_plain = re.fullmatch(r"[\w=,:-]+", self.columns)
            options.append(f"--columns {self.columns if is_plain else _for_a_shell(self.columns)}")
        return " ".join(options)


def _for_a_shell(text: str) -> str:
    return f"'{text}'" if "\\" in text else f'"{text}"'


def more_columns(option: str | None, added: str) -> Remedy:
    """A new `--columns` replaces the author's own, so it must repeat that."""
    return Remedy(columns=",".join(filter(None, [option, added])))


class Proposal(NamedTuple):
    """A fault whose message goes on with the remedies that work."""

    fault: Fault
    remedies: tuple[Remedy, ...]


class Trial(NamedTuple):
    """What comes of reading the file with a remedy."""

    #: None if the file then builds.
    obstacle: Fault | None
    #: What the obstacle's own message would suggest.
    further: Sequence[Remedy] = ()


# What gets past the usual obstacles: rows of one cell, lines of "#" comments, and HTML in the headwords.
_BY_NUMBER = Remedy(columns="headword=1,translations=2")
_SUPPLEMENTS = {
    "missing-separator": (Remedy(origin=SettingOrigin.TABLE), _BY_NUMBER),
    "title-line": (Remedy(header=False),),
    "invalid-word-id": (_BY_NUMBER,),
    "duplicate-word-id": (_BY_NUMBER,),
    "empty-headword": (_BY_NUMBER,),
    "tag-in-headword": (Remedy(origin=SettingOrigin.TABFILE),),
}
_MOST_OPTIONS_ADDED = 3


def with_tried_remedies(proposal: Proposal, attempt: Callable[[Remedy], Trial]) -> Fault:
    """If no option is enough, the message says what else must be mended."""
    tried = [_completed(remedy, attempt, _MOST_OPTIONS_ADDED) for remedy in proposal.remedies]
    working = [remedy for remedy, obstacle in tried if obstacle is None]
    fault = proposal.fault
    if not working:
        remedy, obstacle = tried[0]
        assert obstacle
        place = f"line {obstacle.span.line}" if obstacle.span.line else "the file"
        fault = fault._replace(notes=(*fault.notes, f"{place} must be mended too: {obstacle.message}"))
        working = [remedy]
    return fault._replace(message=f"{fault.message} {' or '.join(each.spelled() for each in working)}")


def _completed(remedy: Remedy, attempt: Callable[[Remedy], Trial], steps: int) -> tuple[Remedy, Fault | None]:
    obstacle, further = attempt(remedy)
    if obstacle is None or not steps:
        return remedy, obstacle
    failures = []
    for addition in further or _SUPPLEMENTS.get(obstacle.rule, ()):
        if (longer := addition.plus(remedy)) != remedy:
            completed = _completed(longer, attempt, steps - 1)
            if completed[1] is None:
                return completed
            failures.append(completed)
    return failures[0] if further and failures else (remedy, obstacle)
