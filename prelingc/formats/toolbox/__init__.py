"""Toolbox and Shoebox files, with the markers of MDF or of FieldWorks' export."""

import re

from prelingc.formats.shared.declaration import Format

# A PRELING row whose headword starts with a backslash would have a tab.
_FIRST_MARKERS = re.compile(
    rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\\\w+(?: [^\t\r\n]*)?[\r\n][^\\]*(?<=[\r\n ])\\\w"
)


def _recognises(name: str, head: bytes) -> bool:
    return not name.endswith((".preling", ".csv")) and bool(
        _FIRST_MARKERS.match(head[:9999].replace(b"\0", b""))
    )


FORMAT = Format(
    "Toolbox",
    __name__,
    (".sfm",),
    keys=("toolbox",),
    recognises=_recognises,
    is_typed=True,
    reader="reader:read",
)
