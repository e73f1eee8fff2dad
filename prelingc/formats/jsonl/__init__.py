"""JSON Lines with an entry a line, in the shape of `ir.entry`. A flat table in JSON is the front end's."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary

_OPENING = re.compile(rb'(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{\s*"')
_TOKEN = re.compile(rb'"((?:[^"\\]++|\\.)*+)"?(\s*:\s*(?:\[\s*(?=\{)|(?=\{))?)?|[{}]', re.DOTALL)


def _recognises(name: str, head: bytes) -> bool:
    """By the first object's own keys. It may be cut off, or spread over lines, so it is not parsed."""
    head = head.replace(b"\0", b"") if b"\0" in head[:8] else head
    if name.endswith((".preling", ".bff")) or not _OPENING.match(head):
        return False
    depth, has_headword, has_senses, outer = 0, False, False, b""
    for token in _TOKEN.finditer(head):
        depth += (token[0] == b"{") - (token[0] == b"}")
        if token[2] and depth == 1:
            outer = token[1]
            has_headword |= outer == b"headword"
            has_senses |= outer == b"senses" and b"[" in token[2]
        has_properties = depth == 2 and (outer, token[1]) == (b"dictionary", b"properties")
        if has_properties or (has_headword and has_senses):
            return True
        if not depth:
            break
    return False


def _read(source: Source) -> Dictionary:
    from prelingc.formats.jsonl.reader import read

    return read(source)


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.jsonl.writer import write

    return write(job)


FORMAT = Format(
    "JSON Lines", (".jsonl",), keys=("jsonl",), recognises=_recognises, is_data=True, read=_read, write=_write
)
