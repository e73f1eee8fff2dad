"""Joins compiled modules, in include order, into one dictionary."""

import json
import os
import re
from dataclasses import replace
from functools import partial
from heapq import merge
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import Collector, CompileError, Diagnostic, Location, Note, Severity, failure, quote
from prelingc.frontend.preling.directives import ImageBlock, Property
from prelingc.frontend.preling.includes import File
from prelingc.frontend.preling.module import Module
from prelingc.frontend.tables.lineup import Lineup, Part
from prelingc.frontend.tables.links import resolve_links
from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.frontend.tables.workbooks import is_workbook
from prelingc.ir.dictionary import Dictionary, Image, block_starts, find_block, image_subject
from prelingc.ir.properties import Properties
from prelingc.ir.survey import Survey
from prelingc.text.spans import Chain, Fault, Span

_OPTION = re.compile(r"--(?:columns \S*=|separator \W|header|no-header)")


class _Inclusion(NamedTuple):
    """One of the times that a file is included."""

    file: File
    chain: Chain
    #: By the line of the `_include`.
    children: dict[int, "_Inclusion"]

    def location(self, span: Span) -> Location:
        return self.file.text.location(span, self.chain)


def link(master: File, collector: Collector) -> tuple[Dictionary, list[Survey]]:
    linker = _Linker(collector)
    # The tree is measured whole before any row is taken, so that an explosion is refused at once.
    linker.take(_Expander(collector).expand(master, ()))
    if master.request.given.table.sheet and not any(map(_has_sheets, linker.files)):
        message = "--sheet has no effect, since no source is a workbook or Markdown; leave it out"
        collector.add(Diagnostic(Severity.WARNING, "unused-sheet", message, Location(master.request.path)))
    parts = {file: _part_of(file.module) for file in linker.files}
    misses = resolve_links(list(parts.values()), linker.properties)
    lineup = Lineup(linker.properties, list(parts.values()))
    if lineup.size > limits.EXTENSION_FIELDS:
        message = f"the tables have {lineup.size:,} labels in all; the limit is {limits.EXTENSION_FIELDS:,}"
        raise failure("limit-exceeded", message, Location(master.request.path))
    placed = [(inclusion, parts[inclusion.file], number) for inclusion, number in linker.blocks]
    lined_up = [lineup.lined_up(part, part.rows[number]) for _, part, number in placed]
    blocks = [rows.block for rows in lined_up]
    starts = block_starts(blocks)

    def trace(index: int, field: int, text: str) -> Location:
        number, row = find_block(starts, index)
        inclusion, part, _ = placed[number]
        line = lined_up[number].line(row)
        return inclusion.location(inclusion.file.text.span_of(line, lineup.own_field(part, field), text))

    dictionary = Dictionary(
        master.request.path, lineup.properties(), blocks, trace, linker.images, linker.places
    )
    if any(file.module.outline.dialect.export.origin is SettingOrigin.JSON for file in linker.files):
        dictionary = replace(dictionary, is_repairable=False)
    first_rows = {(part, number): start for (_, part, number), start in zip(placed, starts, strict=False)}
    findings = (each._replace(row=first_rows[place.part, place.block] + place.row) for place, each in misses)
    collector.extend(findings, dictionary.diagnose)
    return dictionary, [rows.survey for rows in lined_up]


def _has_sheets(file: File) -> bool:
    dialect = file.module.outline.dialect
    is_markdown = dialect.export.origin is SettingOrigin.MARKDOWN
    return is_markdown or is_workbook(file.request.content.read()) or not dialect.has_rows


def _part_of(module: Module) -> Part:
    implied = dict([*module.plan.properties, *module.outline.dialect.export.properties])
    return Part(module.plan.arrangement, list(module.rows), implied)


class _Expander:
    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        self._first: dict[object, Chain] = {}
        self._open: list[object] = []
        self._reported: set[tuple[str, int]] = set()
        self._repeats = self._bytes = self._repeated_bytes = 0

    def expand(self, file: File, chain: Chain) -> _Inclusion:
        here = _Inclusion(file, chain, {})
        path = file.request.path
        self._open.append(file.request.identity)
        faults = list(file.warnings)
        for include, target in zip(file.module.outline.includes, file.targets, strict=True):
            inner = ((path, include.span.line), *chain)
            if isinstance(target, Fault):
                faults.append(target)
            elif target.request.identity in self._open:
                if self._is_news(inner):
                    self._collector.add(_cycle(target, inner, here.location(include.span)))
            else:
                self._admit(target, inner, here, include.span)
                here.children[include.span.line] = self.expand(target, inner)
        if faults and self._is_news(((path, 0),)):
            self._collector.extend(faults, partial(file.text.diagnose, chain=chain))
        self._open.pop()
        return here

    def _is_news(self, chain: Chain) -> bool:
        """A line is reported once, however often its file is included."""
        known = chain[0] in self._reported
        self._reported.add(chain[0])
        return not known

    def _admit(self, target: File, chain: Chain, parent: _Inclusion, span: Span) -> None:
        size = target.request.content.size
        first = self._first.setdefault(target.request.identity, chain)
        if len(chain) > limits.INCLUDE_DEPTH:
            raise _refusal(parent, span, f"includes are nested more than {limits.INCLUDE_DEPTH} deep")
        self._bytes += size
        if first is not chain:
            self._repeated_bytes += size
            self._repeats += 1 + len(target.targets)
        if self._repeats > limits.REPEATED_INCLUSIONS:
            raise _refusal(parent, span, f"more than {limits.REPEATED_INCLUSIONS:,} includes are repeats")
        if self._bytes > limits.SOURCE_BYTES:
            raise _refusal(parent, span, f"the files add up to more than {limits.spell(limits.SOURCE_BYTES)}")
        if self._repeated_bytes > limits.REPEATED_BYTES:
            raise _refusal(
                parent, span, f"more than {limits.spell(limits.REPEATED_BYTES)} are included again"
            )
        if first is not chain and self._is_news(chain):
            message = (
                f"{quote(os.path.basename(target.request.path))} is included again, and so are its entries"
            )
            note = Note("first included at", Location(*first[0], 1))
            location = parent.location(span)
            self._collector.add(Diagnostic(Severity.WARNING, "repeated-include", message, location, (note,)))


def _refusal(inclusion: _Inclusion, span: Span, what: str) -> CompileError:
    return failure("limit-exceeded", f"{what}, which is the limit", inclusion.location(span))


def _cycle(target: File, chain: Chain, location: Location) -> Diagnostic:
    paths = [path for path, _ in reversed(chain)]
    ring = [*paths[paths.index(target.request.path) :], target.request.path]
    message = f"the includes form a circle: {' → '.join(map(os.path.basename, ring))}"
    return Diagnostic(Severity.ERROR, "circular-include", message, location)


def _for_one_module(fault: Fault, here: _Inclusion) -> Fault:
    """An option on the command line is about every module, and may spoil the others."""
    if fault.severity is Severity.NOTE or not _OPTION.search(fault.message):
        return fault
    name = os.path.basename(here.file.request.path)
    section = f"[dictionary.modules.{json.dumps(name, ensure_ascii=False)}]"
    note = f"for this module alone, set it under {section} in prelingc.toml"
    return fault._replace(notes=(*fault.notes, note))


class _Linker:
    def __init__(self, collector: Collector) -> None:
        self._collector = collector
        #: Each once, in the order of inclusion.
        self.files: dict[File, None] = {}
        #: Each with its number among those of its file.
        self.blocks: list[tuple[_Inclusion, int]] = []
        self.properties: Properties = {}
        self.images: dict[int, Image] = {}
        self.places: dict[str, Location] = {}

    def take(self, here: _Inclusion) -> None:
        outline = here.file.module.outline
        if here.file not in self.files:
            self.files[here.file] = None
            faults = (
                [_for_one_module(each, here) for each in outline.faults] if here.chain else outline.faults
            )
            self._collector.extend(faults, partial(here.file.text.diagnose, chain=here.chain))
        parts: list[list[tuple[int, _Inclusion | int | Property | ImageBlock]]] = [
            list(here.children.items()),
            [(rows.line(0), number) for number, rows in enumerate(here.file.module.rows)],
            [(each.span.line, each) for each in outline.properties],
            [(each.span.line, each) for each in outline.images],
        ]
        for _, part in merge(*parts, key=lambda pair: pair[0]):
            if isinstance(part, _Inclusion):
                self.take(part)
            elif isinstance(part, int):
                self.blocks.append((here, part))
            elif isinstance(part, Property):
                self._place(part.name, here.location(part.span))
                self.properties[part.name] = part.value
            else:
                self._place(image_subject(part.number), here.location(part.span))
                self.images[part.number] = part.image

    def _place(self, subject: str, location: Location) -> None:
        if earlier := self.places.get(subject):
            message = f"{subject} is set again, and this value wins; delete one of the two"
            notes = (Note("set before at", earlier),)
            self._collector.add(Diagnostic(Severity.WARNING, "repeated-property", message, location, notes))
        self.places[subject] = location
