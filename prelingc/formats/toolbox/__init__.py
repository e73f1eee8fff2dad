"""Toolbox and Shoebox files, with the markers of MDF or of FieldWorks' export."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary

# A PRELING row whose headword starts with a backslash would have a tab.
_FIRST_MARKERS = re.compile(
    rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\\\w+(?: [^\t\r\n]*)?[\r\n][^\\]*(?<=[\r\n ])\\\w"
)


def _recognises(name: str, head: bytes) -> bool:
    return not name.endswith((".preling", ".csv", ".bff")) and bool(
        _FIRST_MARKERS.match(head[:9999].replace(b"\0", b""))
    )


def _read(source: Source) -> Dictionary:
    from prelingc.formats.toolbox.reader import read

    return read(source)


FORMAT = Format(
    "Toolbox",
    (".sfm",),
    keys=("toolbox",),
    recognises=_recognises,
    is_typed=True,
    takes_columns=True,
    read=_read,
)
