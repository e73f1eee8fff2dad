"""The dictionaries of Kobo e-readers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.kobo.writer import write

    return write(job)


FORMAT = Format("Kobo", (".zip",), write=_write)
