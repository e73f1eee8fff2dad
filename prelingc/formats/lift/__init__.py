"""LIFT 0.12 and 0.13, as FieldWorks and WeSay export it. What is written is 0.13."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _recognises(name: str, head: bytes) -> bool:
    return name.endswith(".xml") and b"<lift" in head[:9999]


def _read(source: Source) -> Dictionary:
    from prelingc.formats.lift.reader import read

    return read(source)


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.lift.own.writer import write

    return write(job)


FORMAT = Format(
    "LIFT",
    (".lift",),
    keys=("lift",),
    recognises=_recognises,
    takes_columns=True,
    read=_read,
    write=_write,
    is_data=True,
)
