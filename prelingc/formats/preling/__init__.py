"""PRELING as an output. It is the source language, so `prelingc.frontend` is its reader."""

from prelingc.formats.shared.declaration import Format

FORMAT = Format(
    "PRELING",
    __name__,
    (".preling",),
    keys=("preling", "table", "tabfile", "anki"),
    is_typed=True,
    writer="writer:write",
)
