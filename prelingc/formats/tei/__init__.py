"""TEI as FreeDict writes it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _recognises(name: str, head: bytes) -> bool:
    return name.endswith(".xml") and b"<TEI" in head[:9999]


def _read(source: Source) -> Dictionary:
    from prelingc.formats.tei.reader import read

    return read(source)


FORMAT = Format("TEI", (".tei",), keys=("tei",), recognises=_recognises, takes_columns=True, read=_read)
