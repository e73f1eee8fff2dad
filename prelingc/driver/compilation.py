"""From a run's source, through the passes, to the files of an output."""

import os
import time
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial

from prelingc.diagnostics import Collector, CompileError, Location, failure
from prelingc.driver.cache.reuse import CachedWork
from prelingc.driver.reading.labels import read_labels
from prelingc.driver.reading.media import read_media
from prelingc.driver.reading.sources import read_public
from prelingc.driver.reading.templates import read_template
from prelingc.driver.run import Run
from prelingc.driver.supplements.loading import read_supplements
from prelingc.formats.contract.declaration import Format
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.contract.labels import labels_for
from prelingc.formats.contract.media import Media
from prelingc.formats.table import download_format
from prelingc.ir.derived.splitting import unsplit_translations
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.ir.fields import REVERSAL
from prelingc.options.declaration import Path
from prelingc.passes.edition import edition_of
from prelingc.passes.publishing import without_hidden
from prelingc.system.inputs import Inputs, canonical
from prelingc.system.scratch import temporary_folder


class Compilation:
    """Reads and checks everything once, for any number of outputs."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._source = read_public(run.source, run.options, run.loader, run.workload)
        self._media = read_media(self._source, run.source, run.inputs, run.collector)
        self._supplements = read_supplements(self._source, run.options, run.loader, run.workload)
        self._template = read_template(run.options.template, run.inputs, run.collector)
        self._own_labels = read_labels(run.options.labels, run.inputs, run.collector)
        run.stop_on_faults()
        # Writers read more, and one output must not depend on which others are built.
        self._source_paths = list(run.inputs.digests)
        self._reversed: dict[str, tuple[Dictionary, list[Finding]]] = {}

    @cached_property
    def forward(self) -> Dictionary:
        dictionary = self._supplements.enrich(self._source)
        if self._run.options.sort:
            from prelingc.passes.sort import sort

            self._run.workload.progress("Sorting")
            return sort(dictionary, partial(_warn, self._run.collector, dictionary))
        return dictionary

    @cached_property
    def _edition(self) -> Dictionary:
        return edition_of(without_hidden(self.forward))

    def render(
        self,
        path: str,
        kind: Format,
        forward_name: str | None,
        warnings: Collector,
        is_download: bool = False,
    ) -> Iterator[OutputFile]:
        if forward_name is not None:
            dictionary = self._reverse(forward_name, warnings)
        else:
            dictionary = self.forward if kind.is_data else self._edition
        if kind.is_data and is_download:
            dictionary = without_hidden(dictionary)
        is_kept = kind.keeps_extra_blocks and forward_name is None and not is_download
        if self._source.extra_blocks and not is_kept:
            from prelingc.formats.ling.extras import lost_blocks

            _warn(warnings, self._source, [lost_blocks(self._source, os.path.basename(path))])
            dictionary = replace(dictionary, extra_blocks=())
        stage = f"Writing {os.path.basename(path)}"
        self._run.workload.progress(stage)
        suffix = kind.suffix_of(path)
        cache = self._run.cache if self._run.options.cache else None
        work = CachedWork(
            self._run.workload,
            cache,
            self._run.options.force,
            path,
            stage,
            dictionary.weight,
            kind.has_bulky_cache,
        )
        job = Job(
            dictionary,
            stem=path.removesuffix(suffix),
            suffix=suffix,
            options=self._run.options,
            map_cached=work.map_cached,
            warn=partial(_warn, warnings, dictionary),
            earlier=_earlier_content,
            read_input=self._read_input,
            temporary_folder=temporary_folder,
            render_for_readers=partial(self._render_for_readers, forward_name, warnings),
            is_download=is_download,
            threads=self._run.options.jobs,
            template=self._template,
            build_date=_build_date(path),
            changed=partial(_changed, self._source_paths),
            labels=labels_for(dictionary.properties, self._own_labels),
            media=self._media if forward_name is None else Media(),
        )
        assert kind.write
        return kind.write(job)

    def _render_for_readers(
        self, forward_name: str | None, warnings: Collector, stem: str, named: str
    ) -> tuple[str, Iterator[OutputFile]]:
        kind = download_format(named, self._run.source)
        return kind.name, self.render(stem + kind.suffixes[0], kind, forward_name, warnings, is_download=True)

    def _read_input(self, path: Path) -> bytes:
        self._run.inputs.require(canonical(path))
        return self._run.inputs.read(canonical(path))

    def _reverse(self, forward_name: str, warnings: Collector) -> Dictionary:
        from prelingc.passes.reverse import reverse

        if forward_name not in self._reversed:
            found: list[Finding] = []
            map_tasks = self._run.workload.mapper("Reversing", self._source.weight)
            shown, language = edition_of(without_hidden(self._source)), self._run.options.gloss_language or ""
            self._reversed[forward_name] = (
                reverse(shown, forward_name, language, map_tasks, found.extend),
                found,
            )
            # A comma in a reversal, as in "food, take", is meant, and --split does not apply there.
            if not self._run.options.split and not shown.layout.number(REVERSAL):
                found += unsplit_translations(self._reversed[forward_name][0])
        dictionary, found = self._reversed[forward_name]
        _warn(warnings, self._source, found)
        return dictionary


def _warn(collector: Collector, dictionary: Dictionary, findings: Iterable[Finding]) -> None:
    collector.extend(findings, dictionary.diagnose)


def _earlier_content(path: str) -> bytes:
    try:
        return Inputs().read(path)
    except CompileError:
        return b""


def _changed(paths: Iterable[str]) -> int:
    """A folder does not count, since writing an output into it changes its time."""
    if epoch := os.environ.get("SOURCE_DATE_EPOCH"):
        return int(epoch)
    return int(max(map(os.path.getmtime, filter(os.path.isfile, paths)), default=0))


def _build_date(output: str) -> str:
    epoch = os.environ.get("SOURCE_DATE_EPOCH", "")
    try:
        return epoch and time.strftime("%Y-%m-%d", time.gmtime(int(epoch)))
    except (ValueError, OverflowError, OSError):
        raise failure(
            "write-failed", "SOURCE_DATE_EPOCH is not a number of seconds", Location(output)
        ) from None
