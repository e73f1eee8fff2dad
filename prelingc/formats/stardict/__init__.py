"""StarDict, which GoldenDict, KOReader and sdcv read."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _read(source: Source) -> Dictionary:
    from prelingc.formats.stardict.reader import read

    return read(source)


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.stardict.writer import write

    return write(job)


FORMAT = Format("StarDict", (".ifo",), keys=("stardict",), read=_read, write=_write)
