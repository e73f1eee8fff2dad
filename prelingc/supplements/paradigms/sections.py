"""The layout that paradigm files and descriptions share: named sections of one item a line."""

import unicodedata
from collections.abc import Collection
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.spans import Fault, Span, error


class Item(NamedTuple):
    text: str
    span: Span


class Section(NamedTuple):
    name: str
    span: Span
    items: list[Item]


def read_sections(
    raw: bytes, encoding: str | None, names: Collection[str]
) -> tuple[list[Section], str, list[Fault]]:
    """The sections, the encoding that was used, and the faults."""
    decoded = decode(raw, option_claim(encoding), fallback="cp1251")
    sections: list[Section] = []
    faults = decoded.faults
    is_lost = False
    for number, line in enumerate(decoded.lines(), 1):
        if not (written := line.partition("#")[0].strip()):
            continue
        text, span = (
            unicodedata.normalize("NFC", written),
            Span(number, line.index(written) + 1, len(written)),
        )
        if text.endswith(":") and (name := text[:-1].rstrip()) in names:
            sections.append(Section(name, span, []))
            is_lost = False
        elif text.endswith(":") or not (sections or is_lost):
            expected = ", ".join(f"{name}:" for name in names)
            faults.append(error("bad-paradigm", f"{quote(text)} is not one of the sections {expected}", span))
            is_lost = True
        elif not is_lost:
            sections[-1].items.append(Item(text, span))
    return sections, decoded.encoding, faults
