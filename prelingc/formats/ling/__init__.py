"""LING, the binary twin of PRELING. docs/ling.md has the layout."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from prelingc.diagnostics import Diagnostic
    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.lexicon import Buffer, Lexicon, Summary
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _read(source: Source) -> Dictionary:
    from prelingc.formats.ling.reader import read

    return read(source)


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.ling.writer import write

    return write(job)


def _open_lexicon(data: Buffer, path: str) -> Lexicon:
    from prelingc.formats.ling.lookup import LingLexicon

    return LingLexicon(data, path)


def _summarise(data: Buffer, path: str) -> Summary:
    from prelingc.formats.ling.lookup import summarise

    return summarise(data, path)


def _caveats(data: Buffer, path: str) -> Iterable[Diagnostic]:
    from prelingc.formats.ling.version import caveats

    return caveats(data, path)


FORMAT = Format(
    "LING",
    (".ling",),
    keys=("ling",),
    recognises=lambda _name, head: head.startswith(b"%ling/"),
    read=_read,
    write=_write,
    open_lexicon=_open_lexicon,
    summarise=_summarise,
    caveats=_caveats,
    is_data=True,
    keeps_extra_blocks=True,
)
