"""A Kindle's lookup dictionary: a MOBI 7 book with an index of words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.kindle.writer import write

    return write(job)


FORMAT = Format("Kindle", (".mobi",), write=_write)
