"""What a caller can ask for, and what a build answers."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from prelingc.diagnostics import Report, Severity, quote
from prelingc.system.inputs import Path

#: The name of a stage, how many of its steps are done, and how many there are.
Progress = Callable[[str, int, int], None]


@dataclass(frozen=True, kw_only=True)
class Options:
    """docs/api.md describes each. A value that can never be right raises ValueError."""

    encoding: str | None = None
    separator: str | None = None
    root: Path | None = None
    sort: bool = False
    inflections: Path | None = None
    examples: Sequence[Path] = ()
    template: Path | None = None
    forward_name: str | None = None
    strict: bool = False
    enable: Sequence[str] = ()
    disable: Sequence[str] = ()
    max_per_rule: int = 20
    force: bool = False
    cache: bool = True
    jobs: int = 1
    progress: Progress | None = None

    def __post_init__(self) -> None:
        for name in ("examples", "enable", "disable"):
            object.__setattr__(self, name, as_list(getattr(self, name)))
        if self.encoding is not None:
            object.__setattr__(self, "encoding", _known_encoding(self.encoding))
        if self.separator is not None:
            object.__setattr__(self, "separator", _usable_separator(self.separator))
        if self.enable or self.disable:
            _check_rule_names(self.enable, self.disable)
        if self.jobs < 1 or self.max_per_rule < 0:
            raise ValueError("jobs must be at least 1, and max_per_rule at least 0")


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


def as_list(paths: Path | Sequence[Path]) -> Sequence[Path]:
    """A lone string must not be taken for a list of its letters."""
    return (paths,) if isinstance(paths, str | os.PathLike) else tuple(paths)


def _known_encoding(name: str) -> str:
    from prelingc.text.decoding import codec_name

    if known := codec_name(name):
        return known
    raise ValueError(f"{quote(name)} is not an encoding; name one such as utf-8, cp1252 or iso-8859-2")


def _usable_separator(text: str) -> str:
    if not text or any(character in '\0\r\n"' or "\ud800" <= character <= "\udfff" for character in text):
        raise ValueError("the separator must be text without quotes or line ends; write {tab} for a tab")
    return "\t" if text.lower() in ("tab", "\\t") else text.replace("{tab}", "\t")


def _check_rule_names(enable: Sequence[str], disable: Sequence[str]) -> None:
    from prelingc.driver.catalogue import rule_named

    for name in (*enable, *disable):
        if rule_named(name).severity is Severity.ERROR and name in disable:
            raise ValueError(f"{name} is an error, and only warnings can be switched off")
