"""Writes PRELING that compiles to the same dictionary, and that a spreadsheet can open and save.

Every file starts with its header, so that it is read by position and never taken for a table.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import repeat

from prelingc.formats.contract.job import Job, OutputFile
from prelingc.ir.block import Block
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import FIELD_NAMES
from prelingc.ir.properties import list_of
from prelingc.ir.values import format_value

_HEADER = "%preling/utf-8/{tab}"
# A spreadsheet computes a cell that starts with one of these. After a space it is text.
_FORMULA_SIGNS = ("=", "+", "-", "@")
# A headword that starts so would make another kind of line; a leading space keeps it literal.
_OTHER_LINE_KIND = re.compile(r"_|::|\*\*img|%preling|[<>|]{7}", re.IGNORECASE)
_DELICATE_FIRST_BYTES = b'_:*%<>|"=+-@'
# It starts with the sign, which is far rarer than NUL, so that the search skips ahead.
_DELICATE_CELL = re.compile(rb'["=+@-](?<=\0.)')
_BASE64_WIDTH = 76


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, render(job.dictionary))


def render(dictionary: Dictionary) -> Iterator[bytes]:
    """The whole dictionary as one file."""
    yield _text([_HEADER, *_properties(dictionary), "", _column_names(dictionary)])
    yield from map(block_text, dictionary.blocks)
    yield _text(_images(dictionary))


def render_master(dictionary: Dictionary, modules: Iterable[str]) -> bytes:
    """All but the rows, which it includes from the modules at these relative paths."""
    # A count would be wrong as soon as someone adds a row.
    properties = (line for line in _properties(dictionary) if not line.startswith("::wordcount="))
    includes = (f"_include {path}" for path in modules)
    return _text([_HEADER, *properties, "", *includes, *_images(dictionary)])


def render_module(dictionary: Dictionary, rows: Iterable[Sequence[str]]) -> bytes:
    """Some rows of a dictionary, for its master to include."""
    return _text([_HEADER, _column_names(dictionary), *map(row_text, rows)])


def _text(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _properties(dictionary: Dictionary) -> Iterator[str]:
    for name, value in dictionary.counted_properties().items():
        yield _literal(f"::{name}={format_value(value)}")


def _column_names(dictionary: Dictionary) -> str:
    """A comment, which a spreadsheet shows above the columns."""
    names = (*FIELD_NAMES, *list_of(dictionary.properties, "extFieldList"))
    return "_ " + "\t".join(map(_literal, names))


def _images(dictionary: Dictionary) -> Iterator[str]:
    for number, (kind, code) in sorted(dictionary.images.items()):
        yield from ("", f"**img{number}begin:{kind}")
        yield from (_literal(code[at : at + _BASE64_WIDTH]) for at in range(0, len(code), _BASE64_WIDTH))
        yield f"**img{number}end"


def row_text(row: Sequence[str]) -> str:
    headword, *others = row
    if _OTHER_LINE_KIND.match(headword):
        headword = " " + headword
    # A headword alone would be no row, so it is given a blank translation.
    notice = "\t".join(map(_literal, others)).rstrip("\t") or " "
    return f"{_literal(headword)}\t{notice}"


def _literal(cell: str) -> str:
    if cell.startswith(_FORMULA_SIGNS):
        cell = " " + cell
    return '"' + cell.replace('"', '""') + '"' if "\t" in cell or cell.startswith('"') else cell


def block_text(block: Block) -> bytes:
    """The `row_text` of each row. Most need no care, and those are never cut into cells."""
    records = map(b"\0".join, zip(block.headwords.split(b"\n"), block.notices.split(b"\n"), strict=True))
    lines = list(map(bytes.rstrip, records, repeat(b"\0")))
    for row in _delicate_rows(block, lines):
        lines[row] = row_text(lines[row].decode().split("\0")).encode()
    return b"\n".join([*lines, b""]).replace(b"\0", b"\t")


def _delicate_rows(block: Block, lines: list[bytes]) -> list[int]:
    """At least those whose text is not simply their cells with tabs between them."""
    has_tabs = b"\t" in block.headwords or b"\t" in block.notices
    return [
        row
        for row, line in enumerate(lines)
        if has_tabs or 0 not in line or line[0] in _DELICATE_FIRST_BYTES or _DELICATE_CELL.search(line)
    ]
