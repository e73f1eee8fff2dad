"""Tables with named columns as outputs. As sources they are read by `prelingc.frontend`, like any table."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile


def _write_csv(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.tables.csv_writer import write

    return write(job)


def _write_workbook(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.tables.workbook_writer import write

    return write(job)


CSV = Format("CSV", (".csv",), is_data=True, write=_write_csv)
WORKBOOK = Format("Excel", (".xlsx",), is_data=True, write=_write_workbook)
