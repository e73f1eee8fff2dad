"""PRELING as an output. It is the source language, so `prelingc.frontend` is its reader."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.preling.writer import write

    return write(job)


FORMAT = Format(
    "PRELING",
    (".preling",),
    keys=("preling", "table", "tabfile", "anki"),
    is_typed=True,
    is_data=True,
    write=_write,
)
