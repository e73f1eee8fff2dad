"""DSL, the source language of Lingvo's dictionaries, which GoldenDict reads too."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


def _read(source: Source) -> Dictionary:
    from prelingc.formats.dsl.reader import read

    return read(source)


FORMAT = Format(
    "Lingvo DSL",
    (".dsl", ".dsl.dz"),
    keys=("dsl",),
    recognises=lambda name, _head: name.endswith(".dsl.dz"),
    is_typed=True,
    read=_read,
)
