"""The public functions. The command line is built on them."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

from prelingc.diagnostics import CompileError, Report
from prelingc.driver.options import Options
from prelingc.driver.outputs import BuildResult
from prelingc.driver.run import Run
from prelingc.options.declaration import Path, as_list

if TYPE_CHECKING:
    from prelingc.formats.ling.compiled import CompiledDictionary
    from prelingc.ir.dictionary import Dictionary

_DEFAULTS = Options()


def load(source: Path, options: Options = _DEFAULTS) -> "Dictionary":
    """Any readable dictionary as a build would write it. Raises CompileError if it has errors."""
    return load_with_report(source, options)[0]


def load_with_report(source: Path, options: Options) -> tuple["Dictionary", Report]:
    from prelingc.driver.compilation import Compilation

    run = Run(source, options)
    with run.running():
        return Compilation(run).forward, run.report()


def load_as_written(source: Path, options: Options) -> "Dictionary":
    """With all that is private, and without what a build would add."""
    from prelingc.driver.reading.sources import read_dictionary

    run = Run(source, options)
    with run.running():
        dictionary = read_dictionary(run.source, options, run.loader, run.workload)
        run.stop_on_faults()
        return dictionary


def read_text(path: Path) -> str:
    """A text file in any encoding that a source may have."""
    from prelingc.text.decoding import decode

    run = Run(path, Options(cache=False))
    with run.running():
        decoded = decode(run.loader.read_supplement(run.source), remedy="save it as UTF-8")
        run.loader.report_faults(run.source, decoded.encoding, decoded.faults)
        run.stop_on_faults()
        return decoded.data.decode()


def check(source: Path, options: Options = _DEFAULTS) -> Report:
    """Every fault in a dictionary, a treebank or a folder of paradigms. Faults are never raised."""
    from prelingc.driver.reading.labels import read_labels
    from prelingc.driver.reading.media import read_media
    from prelingc.driver.reading.sources import read_public
    from prelingc.driver.reading.templates import read_template, try_template
    from prelingc.driver.supplements.loading import check_as_supplement, read_supplements

    run = Run(source, options)
    try:
        with run.running():
            if not check_as_supplement(run.source, options, run.loader):
                dictionary = read_public(run.source, run.options, run.loader, run.workload)
                read_media(dictionary, run.source, run.inputs, run.collector)
                supplements = read_supplements(dictionary, run.options, run.loader, run.workload)
                template = read_template(run.options.template, run.inputs, run.collector)
                read_labels(run.options.labels, run.inputs, run.collector)
                if template and not run.collector.has_errors:
                    try_template(template, supplements.enrich(dictionary), run.workload)
    except CompileError as problem:
        return problem.report
    return run.report()


def build(
    source: Path,
    outputs: Path | Sequence[Path] = (),
    options: Options = _DEFAULTS,
    *,
    reverse: Path | Sequence[Path] = (),
) -> BuildResult:
    """Writes the outputs and reverse outputs that are stale: all of them, or on CompileError none."""
    from prelingc.driver import building

    run = Run(source, options)
    with run.running():
        return building.build(run, as_list(outputs), as_list(reverse))


def open_dictionary(path: Path) -> "CompiledDictionary":
    """Random access to a LING file, without loading it. Raises CompileError where it is damaged."""
    from prelingc.formats.ling.compiled import CompiledDictionary
    from prelingc.formats.ling.file import LingFile
    from prelingc.system.inputs import Inputs

    return CompiledDictionary(LingFile(Inputs().map(os.fspath(path)), os.fspath(path)))
