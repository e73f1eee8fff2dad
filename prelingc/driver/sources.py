"""Any readable dictionary into the IR, checked."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from xxhash import xxh3_128_hexdigest

from prelingc.diagnostics import quote
from prelingc.driver.cache import Cache, fingerprint
from prelingc.driver.conventions import Conventions
from prelingc.driver.run import PARALLEL_BYTES, Run, Value
from prelingc.formats import table
from prelingc.formats.contract.source import Source
from prelingc.frontend.preling.includes import Request, gather
from prelingc.frontend.preling.linker import link
from prelingc.frontend.preling.module import Module, compile_module
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.splitting import with_split_translations
from prelingc.ir.survey import Survey
from prelingc.ir.work import Mapper
from prelingc.text.spans import Span, warning
from prelingc.validate import checking


def read_dictionary(run: Run) -> Dictionary:
    """Faults go to the run's collector; only those that leave nothing to check are raised."""
    run.inputs.require(run.source)
    raw = run.inputs.read(run.source)
    kind = table.source_format(run.source, raw[: table.HEAD_BYTES], run.options.source_format)
    if kind.read is None:
        dictionary, surveys = _read_modules(run, raw)
    else:
        run.progress("Reading")
        dictionary = replace(kind.read(_context(run, raw)), is_repairable=False)
        if marks := run.options.split:
            blocks = [with_split_translations(block, marks) for block in dictionary.blocks]
            dictionary = replace(dictionary, blocks=blocks)
        surveyor = partial(checking.survey_block, run.options.enable)
        surveys = list(run.mapper("Checking", dictionary.weight)(surveyor, dictionary.blocks))
    _validate(run, dictionary, surveys)
    checked = zip(dictionary.blocks, surveys, strict=True)
    blocks = [block._replace(outside_links=survey.outside_links) for block, survey in checked]
    return replace(dictionary, blocks=blocks)


def _read_modules(run: Run, raw: bytes) -> tuple[Dictionary, list[Survey]]:
    conventions = Conventions(run.source, run.options)
    request = Request(run.source, raw, conventions.of_master())
    master = gather(request, run.inputs, conventions.of_module, partial(_compile_all, run))
    unused = [
        warning("unused-setting", f"no module matches {quote(pattern)}; correct the pattern", Span(0, 0))
        for pattern in conventions.unused
    ]
    run.collector.extend(unused, master.text.diagnose)
    return link(master, run.collector)


def _validate(run: Run, dictionary: Dictionary, surveys: list[Survey]) -> None:
    findings = checking.findings(dictionary, surveys, run.options.enable)
    if run.collector.has_errors:
        # Rows that could not be read are missing, so counts of rows say nothing.
        findings = (each for each in findings if each.rule not in ("no-entries", "wordcount-mismatch"))
    run.collector.extend(findings, dictionary.diagnose)


def _context(run: Run, raw: bytes) -> Source:
    def cached(shape: type[Value], parse: Callable[[], Value], /) -> Value:
        return run.parse(run.source, shape, lambda _raw, _encoding: parse(), run.options.encoding)

    return Source(
        run.source,
        raw,
        run.options,
        read_beside=run.inputs.read_if_present,
        exists=run.inputs.exists,
        cached=cached,
        map_sized=partial(run.mapper, "Reading"),
        faults=run.collector,
        left_out=run.left_out,
    )


def _compile_all(run: Run, requests: list[Request]) -> Iterator[Module]:
    """Small files are shared among the workers; the rows of a large one are."""
    enabled = sorted(run.options.enable)
    tasks = [
        (each, fingerprint(xxh3_128_hexdigest(each.raw), each.given, run.parsing_options))
        for each in requests
    ]
    modules = {key: found for each, key in tasks if (found := run.recall(each.path, key, Module))}
    missing = [task for task in tasks if task[1] not in modules]
    total = sum(len(request.raw) for request, _ in missing)
    fair_share = max(PARALLEL_BYTES, total // (4 * run.options.jobs))
    small = [task for task in missing if len(task[0].raw) < fair_share]
    map_tasks = run.mapper("Compiling", sum(len(request.raw) for request, _ in small))
    compiled = map_tasks(partial(_compile, run.cache, enabled, map), small)
    modules.update(zip((key for _, key in small), compiled, strict=True))
    for request, key in tasks:
        if key not in modules:
            modules[key] = _compile(
                run.cache, enabled, run.mapper("Compiling", len(request.raw)), (request, key)
            )
        run.encodings[request.path] = modules[key].outline.dialect.encoding
        yield modules[key]


def _compile(cache: Cache, enabled: list[str], map_tasks: Mapper, task: tuple[Request, str]) -> Module:
    request, key = task
    surveyor = partial(checking.survey, enabled)
    return cache.keep(
        request.path, key, lambda: compile_module(request.raw, request.given, surveyor, map_tasks)
    )
