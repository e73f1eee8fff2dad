"""The dictionaries of Yomitan, a browser extension that looks up the word under the pointer."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.yomitan.writer import write

    return write(job)


FORMAT = Format("Yomitan", (".yomitan.zip",), write=_write)
