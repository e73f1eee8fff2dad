"""Decides which outputs are stale, and builds those from one reading of the source."""

import os
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from prelingc.diagnostics import Report
from prelingc.driver.cache import fingerprint, tool_version
from prelingc.driver.results import BuildResult, Outcome
from prelingc.driver.run import Run
from prelingc.driver.stamps import Stamp, read_stamp, write_stamp
from prelingc.formats import table
from prelingc.formats.shared.declaration import Format
from prelingc.options.declaration import Path, Voids
from prelingc.system.inputs import Inputs, canonical
from prelingc.system.staging import Staging, sweep


class Output(NamedTuple):
    path: str
    format: Format
    #: Of a reverse dictionary: the name by which it refers to the forward one.
    forward_name: str | None


def build(run: Run, forward: Sequence[Path], reverse: Sequence[Path]) -> BuildResult:
    outputs = _plan(run, forward, reverse)
    stamps, reasons = _examine(run, outputs)
    stale = [output for output in outputs if reasons[output]]
    if stale:
        _rebuild(run, stale, stamps)
    else:
        source = stamps[outputs[0]].source
        run.inputs.digests = source.inputs
        run.collector.merge(source)
        _add_own_warnings(run, stamps)
        for folder in {os.path.dirname(path) for stamp in stamps.values() for path in stamp.files}:
            sweep(folder)
    outcomes = tuple(Outcome(output.path, reasons[output]) for output in outputs)
    return BuildResult(run.report(), outcomes, tuple(dict.fromkeys(run.compiled)))


def _plan(run: Run, forward: Sequence[Path], reverse: Sequence[Path]) -> list[Output]:
    twin = run.options.forward_name or table.ling_name([*forward, table.default_output(run.source)])
    named = [(canonical(path), None) for path in forward] + [(canonical(path), twin) for path in reverse]
    return [Output(path, table.output_format(path), name) for path, name in dict.fromkeys(named)]


def _options_key(run: Run, output: Output) -> str:
    values = run.options.that_void(Voids.OUTPUTS)
    return fingerprint(run.source, output.forward_name, values, os.environ.get("SOURCE_DATE_EPOCH"))


def _examine(run: Run, outputs: list[Output]) -> tuple[dict[Output, Stamp], dict[Output, str]]:
    """The stamps that still hold, and for each output the reason to build it, if any."""
    digest_of = cache(run.inputs.current_digest)
    stamps, reasons = {}, {}
    for output in outputs:
        if run.options.force or not run.options.cache:
            reasons[output] = "a rebuild was asked for"
        elif not (stamp := read_stamp(run.cache, output.path)):
            reasons[output] = "there is no record of an earlier build"
        else:
            reasons[output] = stamp.staleness(_options_key(run, output), digest_of, Inputs().current_digest)
            if not reasons[output]:
                stamps[output] = stamp
    return stamps, reasons


def _rebuild(run: Run, stale: list[Output], stamps: dict[Output, Stamp]) -> None:
    from prelingc.driver.compilation import Compilation

    compilation = Compilation(run)
    source = run.report()
    with Staging(protected=run.inputs.digests) as staging:
        for output in stale:
            warnings = run.new_collector()
            rendered = compilation.render(output.path, output.format, output.forward_name, warnings)
            files = {path: staging.add(path, chunks) for path, chunks in rendered}
            stamps[output] = Stamp(
                tool_version(), _options_key(run, output), files, source, warnings.report()
            )
        _add_own_warnings(run, stamps)
        staging.commit()
    run.cache.prepare()
    for output in stale:
        write_stamp(run.cache, output.path, stamps[output])
    if not run.compiled:
        run.cache.prune()


def _add_own_warnings(run: Run, stamps: dict[Output, Stamp]) -> None:
    merged: list[Report] = []
    for stamp in stamps.values():
        if stamp.own not in merged:
            merged.append(stamp.own)
            run.collector.merge(stamp.own)
    run.stop_on_faults()
