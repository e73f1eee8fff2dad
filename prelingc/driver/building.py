"""Decides which outputs are stale, and builds those from one reading of the source."""

import os
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

from prelingc.diagnostics import Report
from prelingc.driver.cache.slots import fingerprint, tool_version
from prelingc.driver.cache.stamps import Origin, Stamp, read_stamp, write_stamp
from prelingc.driver.outputs import BuildResult, Outcome, Output, plan_outputs
from prelingc.driver.ownership import leftovers, refuse_strangers
from prelingc.driver.run import Run
from prelingc.options.declaration import Outdates, Path
from prelingc.system.inputs import Inputs, is_inside
from prelingc.system.scratch import sweep, sweep_temporary_folders
from prelingc.system.staging import Staging


def build(run: Run, forward: Sequence[Path], reverse: Sequence[Path]) -> BuildResult:
    outputs = plan_outputs(run.source, run.options, forward, reverse)
    earlier = {output: read_stamp(run.cache, output.path) for output in outputs}
    reasons = _reasons(run, earlier)
    fresh = {output: stamp for output, stamp in earlier.items() if stamp and not reasons[output]}
    if stale := {output: stamp for output, stamp in earlier.items() if reasons[output]}:
        _rebuild(run, stale, fresh.values())
    else:
        source = fresh[outputs[0]].source
        run.inputs.digests = source.inputs
        run.collector.merge(source)
        _add_own_warnings(run, fresh.values())
        _sweep_around(fresh.values())
    outcomes = tuple(Outcome(output.path, reasons[output]) for output in outputs)
    return BuildResult(run.report(), outcomes, tuple(dict.fromkeys(run.loader.compiled)))


def _options_key(run: Run, output: Output) -> str:
    values = run.options.that_outdate(Outdates.OUTPUTS)
    return fingerprint(run.source, output.forward_name, values, os.environ.get("SOURCE_DATE_EPOCH"))


def _reasons(run: Run, stamps: dict[Output, Stamp | None]) -> dict[Output, str]:
    """For each output the reason to build it, if any."""
    digest_of = cache(run.inputs.current_digest)
    reasons = {}
    for output, stamp in stamps.items():
        if run.options.force or not run.options.cache:
            reasons[output] = "a rebuild was asked for"
        elif not stamp:
            reasons[output] = "there is no record of an earlier build"
        else:
            reasons[output] = stamp.staleness(_options_key(run, output), digest_of, Inputs().current_digest)
    return reasons


def _rebuild(run: Run, stale: dict[Output, Stamp | None], fresh: Collection[Stamp]) -> None:
    """`stale` has the stamp of each output's earlier build, if there is one."""
    from prelingc.driver.compilation import Compilation

    compilation = Compilation(run)
    source = run.report()
    stamps: dict[Output, Stamp] = {}
    with Staging(protected=run.inputs.digests) as staging:
        for stamp in fresh:
            for path, digest in stamp.files.items():
                staging.claim(path, digest)
        for output, earlier in stale.items():
            warnings = run.new_collector()
            rendered = compilation.render(output.path, output.format, output.forward_name, warnings)
            files = {path: staging.add(path, chunks) for path, chunks in rendered}
            # A writer may have read files of its own.
            source = replace(source, inputs=dict(run.inputs.digests))
            origin = Origin(run.source, is_reverse=output.forward_name is not None)
            stamps[output] = Stamp(
                tool_version(), _options_key(run, output), origin, files, source, warnings.report()
            )
            refuse_strangers(output, stamps[output], earlier, staging)
        _add_own_warnings(run, [*fresh, *stamps.values()])
        for output, earlier in stale.items():
            for path in leftovers(output, stamps[output], earlier, staging) if earlier else ():
                staging.add(path, None)
        staging.commit()
    run.cache.prepare()
    for output, earlier in stale.items():
        # make and ninja go by the named file's time, even where its bytes came out the same.
        with suppress(OSError):
            os.utime(output.path)
        if earlier:
            _remove_emptied_folders(os.path.dirname(output.path), earlier.files)
        write_stamp(run.cache, output.path, stamps[output])
    if not run.loader.compiled:
        run.cache.prune()
    _sweep_around([*fresh, *stamps.values()])
    sweep_temporary_folders()


def _sweep_around(stamps: Iterable[Stamp]) -> None:
    for folder in {os.path.dirname(path) for stamp in stamps for path in stamp.files}:
        sweep(folder)


def _remove_emptied_folders(home: str, files: Iterable[str]) -> None:
    for folder in sorted(set(map(os.path.dirname, files)), reverse=True):
        if folder != home and is_inside(folder, home):
            with suppress(OSError):  # It is not empty.
                os.rmdir(folder)


def _add_own_warnings(run: Run, stamps: Iterable[Stamp]) -> None:
    merged: list[Report] = []
    for stamp in stamps:
        if stamp.own not in merged:
            merged.append(stamp.own)
            run.collector.merge(stamp.own)
    run.stop_on_faults()
