"""The outputs of a build: where they go, and what became of each."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from prelingc.diagnostics import Report
from prelingc.driver.options import Options
from prelingc.formats import table
from prelingc.formats.contract.declaration import Format
from prelingc.options.declaration import Path
from prelingc.system.inputs import canonical
from prelingc.system.names import FileSet
from prelingc.system.staging import shared_path


class Unnamed(str):
    """A path that prelingc chose. Nobody asked for what is there to be replaced."""


class Output(NamedTuple):
    path: str
    format: Format
    #: Of a reverse dictionary: the name by which it refers to the forward one.
    forward_name: str | None
    is_named: bool


def plan_outputs(
    source: str, options: Options, forward: Sequence[Path], reverse: Sequence[Path]
) -> list[Output]:
    default = table.default_output(source)
    if not forward and not reverse:
        forward = [Unnamed(default)]
    twin = options.forward_name or table.ling_name([*forward, default])
    wanted = [(path, None) for path in forward] + [(path, twin) for path in reverse]
    outputs = dict.fromkeys(
        Output(canonical(path), table.output_format(canonical(path)), name, not isinstance(path, Unnamed))
        for path, name in wanted
    )
    refuse_shared_paths(outputs)
    return list(outputs)


def refuse_shared_paths(outputs: Iterable[Output]) -> None:
    """`a.ifo` and `a.IFO` count as one, since the files beside them would have the same names."""
    taken = FileSet()
    for output in outputs:
        suffix = output.format.suffix_of(output.path)
        paths = {os.path.realpath(output.path), output.path.removesuffix(suffix) + suffix.lower()}
        if any(path in taken for path in paths):
            raise shared_path(output.path)
        for path in paths:
            taken.add(path)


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
