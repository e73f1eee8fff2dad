"""A static web site that also works from `file://`, where data can only be loaded as scripts."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.site.writer import write

    return write(job)


FORMAT = Format("web site", (".html",), write=_write, has_bulky_cache=True)
