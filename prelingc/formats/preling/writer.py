"""Writes flat PRELING, in such a way that compiling it gives back the same dictionary."""

import re
from collections.abc import Iterator, Sequence

from prelingc.formats.shared.job import Job, OutputFile
from prelingc.ir.block import Block
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import FIELD_NAMES
from prelingc.ir.values import format_value

# A headword that starts so would make another kind of line; a leading space keeps it literal.
_OTHER_LINE_KIND = re.compile(r"_|::|\*\*img|%preling|[<=>|]{7}", re.IGNORECASE)
_BASE64_WIDTH = 76


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, render(job.dictionary))


def render(dictionary: Dictionary) -> Iterator[bytes]:
    lines = ["%preling/utf-8/{tab}"]
    lines += (f"::{name}={format_value(value)}" for name, value in dictionary.counted_properties().items())
    lines += "", "_ " + "\t".join(FIELD_NAMES), ""
    yield "\n".join(lines).encode()
    yield from map(_rows, dictionary.blocks)
    for number, (kind, code) in sorted(dictionary.images.items()):
        wrapped = "".join(code[at : at + _BASE64_WIDTH] + "\n" for at in range(0, len(code), _BASE64_WIDTH))
        yield f"\n**img{number}begin:{kind}\n{wrapped}**img{number}end\n".encode()


def _rows(block: Block) -> bytes:
    headwords, *others = block.columns()
    headwords = [" " + word if _OTHER_LINE_KIND.match(word) else word for word in headwords]
    rows = zip(*map(_literal_column, [headwords, *others]), strict=True)
    lines = ["\t".join(row).rstrip("\t") if any(row[1:]) else row[0] + "\t " for row in rows]
    return "\n".join([*lines, ""]).encode()


def _literal_column(cells: Sequence[str]) -> Sequence[str]:
    text = "\n" + "\n".join(cells)
    return list(map(_literal, cells)) if "\t" in text or '\n"' in text else cells


def _literal(cell: str) -> str:
    if "\t" in cell:
        return '"' + cell.replace('"', '""') + '"'
    return " " + cell if cell.startswith('"') else cell
