"""CSV as RFC 4180 has it, with the byte-order mark by which Excel knows UTF-8. A row is always one line."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.tables.sheet import Sheet
from prelingc.ir.block import BLOCK_ROWS
from prelingc.ir.dictionary import Dictionary

# A spreadsheet computes a cell that starts with one of these. After a space it is text.
_FORMULA_SIGNS = ("=", "+", "-", "@", "\t")
# A spreadsheet may be set to cut at ";" and tabs too, and to keep a quoted 007 as text.
_NEEDS_QUOTES = re.compile(r'[",;\t]|\A[ 0-9]')


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, render(job.dictionary))


def render(dictionary: Dictionary) -> Iterator[bytes]:
    sheet = Sheet(dictionary)
    yield codecs.BOM_UTF8
    # The empty row keeps a spreadsheet from sorting the properties in among the entries.
    rows: Iterator[list[str]] = chain(
        ([line] for line in sheet.directives()), [[], sheet.header], sheet.rows()
    )
    while chunk := "".join(map(_line, islice(rows, BLOCK_ROWS))):
        yield chunk.encode()


def _line(cells: Iterable[str]) -> str:
    return ",".join([cell and _literal(cell) for cell in cells]) + "\r\n"


def _literal(cell: str) -> str:
    if cell.startswith(_FORMULA_SIGNS):
        cell = " " + cell
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell
