"""Any readable dictionary into the IR, checked."""

import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import IO

from prelingc.diagnostics import Collector, CompileError, Diagnostic, Location, Severity, quote
from prelingc.driver.cache.reuse import CachedWork
from prelingc.driver.cache.slots import Cache, fingerprint
from prelingc.driver.options import Options, stated_properties
from prelingc.driver.reading.conventions import Conventions
from prelingc.driver.reading.doubts import doubts
from prelingc.driver.reading.loader import Loader, Value
from prelingc.driver.reading.neighbours import Neighbour, with_neighbours
from prelingc.driver.workload import PARALLEL_BYTES, Workload
from prelingc.formats import table
from prelingc.formats.contract.declaration import Format
from prelingc.formats.contract.source import Source
from prelingc.frontend.preling.includes import Request, gather
from prelingc.frontend.preling.linker import link
from prelingc.frontend.preling.module import Module, compile_module
from prelingc.ir.derived.editing import with_whole_entries
from prelingc.ir.derived.splitting import with_split_translations
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.layout import PRIVATE_FIELDS
from prelingc.ir.properties import Properties, names_in
from prelingc.ir.survey import Survey
from prelingc.ir.work import Mapper
from prelingc.passes.edition import homographs_in_order
from prelingc.passes.publishing import Public, Standings, held_back_note, with_standings, without_private
from prelingc.system.inputs import Inputs
from prelingc.text.spans import Span, warning
from prelingc.validate import checking


def read_public(source: str, options: Options, loader: Loader, workload: Workload) -> Dictionary:
    """Without what is private, so that no later step can let it out."""
    dictionary = read_dictionary(source, options, loader, workload)
    public = Public(dictionary, []) if options.include_private else without_private(dictionary)
    loader.collector.extend(held_back_note(public), dictionary.diagnose)
    neighbours = partial(_neighbours, Neighbour(dictionary, public.dictionary), options, loader, workload)
    return with_neighbours(
        public.dictionary, neighbours, partial(loader.collector.extend, place=public.dictionary.diagnose)
    )


def _neighbours(own: Neighbour, options: Options, loader: Loader, workload: Workload) -> Iterator[Neighbour]:
    """They become inputs of the build. Their own faults are for their own builds to report."""
    yield own
    for source, theirs in options.neighbours:
        with suppress(CompileError):
            whole = read_dictionary(
                source, theirs, Loader(loader.inputs, Cache(None), Collector(1), theirs), workload
            )
            yield Neighbour(whole, whole if options.include_private else without_private(whole).dictionary)


def read_dictionary(source: str, options: Options, loader: Loader, workload: Workload) -> Dictionary:
    """Faults go to the loader's collector; only those that leave nothing to check are raised."""

    def read_again(changed: Options) -> Dictionary:
        quiet = Loader(Inputs(options.root), Cache(None), Collector(1), changed)
        dictionary = _read_checked(source, changed, quiet, workload)
        if quiet.collector.has_errors:
            raise CompileError(quiet.collector.report())
        return dictionary

    dictionary = _read_checked(source, options, loader, workload)
    warn = partial(loader.collector.extend, place=dictionary.diagnose)
    if not loader.collector.has_errors:
        warn(doubts(dictionary, options, read_again))
    return with_standings(dictionary, Standings(options.hide, options.show, options.private), warn)


def _read_checked(source: str, options: Options, loader: Loader, workload: Workload) -> Dictionary:
    loader.inputs.require(source)
    kind, raw = _opened(source, options, loader.inputs)
    if kind.read is None:
        dictionary, surveys = _read_modules(source, options, loader, workload)
    else:
        workload.progress("Reading")
        if options.columns and not kind.takes_columns:
            message = f"--columns does not apply to {kind.name}; --hide and --private leave a field out"
            loader.collector.add(Diagnostic(Severity.WARNING, "unused-setting", message, Location(source)))
        dictionary = replace(kind.read(_context(source, raw, options, loader, workload)), is_repairable=False)
        if between := options.split:
            blocks = [with_split_translations(block, between) for block in dictionary.blocks]
            dictionary = replace(dictionary, blocks=blocks)
        surveyor = partial(checking.survey_block, options.enable)
        surveys = list(workload.mapper("Checking", dictionary.weight)(surveyor, dictionary.blocks))
    if options.properties:
        stated = stated_properties(options.properties)
        places = {name: place for name, place in dictionary.places.items() if name not in stated}
        dictionary = replace(dictionary, properties=_overruled(dictionary.properties, stated), places=places)
    # A source that is not made of modules would otherwise get a cache for this alone.
    cache = loader.cache if loader.cache.salt and kind.read is None else None
    work = CachedWork(workload, cache, options.force, source, "Checking", dictionary.weight)
    _report(
        checking.findings(dictionary, surveys, options.enable, work.map_cached), dictionary, loader.collector
    )
    checked = zip(dictionary.blocks, surveys, strict=True)
    blocks = [block._replace(outside_links=survey.outside_links) for block, survey in checked]
    marks = frozenset(mark for survey in surveys for mark in survey.marks)
    dictionary = with_whole_entries(replace(dictionary, blocks=blocks, marks=marks))
    # The order of rows is the author's only in a format that we also write exactly.
    return dictionary if kind.is_data else homographs_in_order(dictionary)


def _opened(source: str, options: Options, inputs: Inputs) -> tuple[Format, bytes]:
    """Of a format that is streamed, only the first bytes are read."""
    if ".json" in os.path.basename(source).lower() or options.source_format:
        inputs.confine(source)
        head = inputs.map(source)[: table.HEAD_BYTES] if inputs.exists(source) else b""
        if head and (kind := table.source_format(source, head, options.source_format)).is_streamed:
            return kind, head
    raw = inputs.read(source)
    return table.source_format(source, raw[: table.HEAD_BYTES], options.source_format), raw


def _overruled(own: Properties, stated: Properties) -> Properties:
    """What the source marks private stays so, whatever else is added to that list."""
    private = (*names_in(own, PRIVATE_FIELDS), *names_in(stated, PRIVATE_FIELDS))
    return own | stated | ({PRIVATE_FIELDS: private} if PRIVATE_FIELDS in own.keys() & stated else {})


def _read_modules(
    source: str, options: Options, loader: Loader, workload: Workload
) -> tuple[Dictionary, list[Survey]]:
    conventions = Conventions(source, options)
    request = Request(source, loader.inputs.content(source), conventions.of_master())
    compile_all = partial(_compile_all, sorted(options.enable), loader, workload)
    master = gather(request, loader.inputs, conventions.of_module, compile_all)
    unused = [
        warning("unused-setting", f"no module matches {quote(pattern)}; correct the pattern", Span(0, 0))
        for pattern in conventions.unused
    ]
    loader.collector.extend(unused, master.text.diagnose)
    return link(master, loader.collector)


def _report(findings: Iterator[Finding], dictionary: Dictionary, collector: Collector) -> None:
    if collector.has_errors:
        # Rows that could not be read are missing, so counts of rows say nothing.
        findings = (each for each in findings if each.rule not in ("no-entries", "wordcount-mismatch"))
    collector.extend(findings, dictionary.diagnose)


def _context(source: str, raw: bytes, options: Options, loader: Loader, workload: Workload) -> Source:
    def cached(shape: type[Value], parse: Callable[[], Value], /) -> Value:
        return loader.parse(source, shape, lambda _raw, _encoding: parse(), options.encoding)

    return Source(
        source,
        raw,
        partial(_stream, source),
        options,
        read_beside=loader.inputs.read_if_present,
        exists=loader.inputs.exists,
        cached=cached,
        map_sized=partial(workload.mapper, "Reading"),
        faults=loader.collector,
        left_out=loader.left_out,
    )


def _stream(path: str) -> IO[bytes]:
    return open(path, "rb")


def _compile_all(
    enabled: list[str], loader: Loader, workload: Workload, requests: list[Request]
) -> Iterator[Module]:
    """Small files are shared among the workers; the rows of a large one are."""
    tasks = [
        (each, fingerprint(each.content.digest, each.given, loader.parsing_options)) for each in requests
    ]
    modules = {key: found for each, key in tasks if (found := loader.recall(each.path, key, Module))}
    missing = [task for task in tasks if task[1] not in modules]
    total = sum(request.content.size for request, _ in missing)
    fair_share = max(PARALLEL_BYTES, total // (4 * workload.jobs))
    small = [task for task in missing if task[0].content.size < fair_share]
    map_tasks = workload.mapper("Compiling", sum(request.content.size for request, _ in small))
    compiled = map_tasks(partial(_compile_into_cache, loader.cache, enabled, os.getpid()), small)
    for (request, key), module in zip(small, compiled, strict=True):
        if module := module or loader.cache.recall(request.path, key, Module):
            modules[key] = module
    for request, key in tasks:
        if key not in modules:
            modules[key] = _compile(enabled, workload.mapper("Compiling", request.content.size), request)
            loader.cache.store(request.path, key, modules[key])
        loader.encodings[request.path] = modules[key].outline.dialect.encoding
        yield modules[key]


def _compile_into_cache(
    cache: Cache, enabled: list[str], parent: int, task: tuple[Request, str]
) -> Module | None:
    """None if a worker has stored it. Reading it from the cache is far quicker than having it sent."""
    request, key = task
    module = _compile(enabled, map, request)
    return None if cache.store(request.path, key, module) and os.getpid() != parent else module


def _compile(enabled: list[str], map_tasks: Mapper, request: Request) -> Module:
    surveyor = partial(checking.survey, enabled)
    return compile_module(request.content.read(), request.given, surveyor, map_tasks)
