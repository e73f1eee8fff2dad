"""MDict 2.0, which MDict, GoldenDict and many phone readers open."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.mdict.writer import write

    return write(job)


FORMAT = Format("MDict", (".mdx",), write=_write)
