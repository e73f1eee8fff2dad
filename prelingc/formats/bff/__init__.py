"""BFF, the format of the Biaroza dictionaries. docs/bff.md describes it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _read(source: Source) -> Dictionary:
    from prelingc.formats.bff.reader import read

    return read(source)


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.bff.writer import write

    return write(job)


FORMAT = Format("BFF", (".bff",), keys=("bff",), is_typed=True, read=_read, write=_write)
