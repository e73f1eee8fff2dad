"""A deck of flash cards for Anki."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.anki.writer import write

    return write(job)


FORMAT = Format("Anki", (".apkg",), write=_write)
