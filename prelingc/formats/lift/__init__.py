"""LIFT 0.12 and 0.13, as FieldWorks and WeSay export it."""

from prelingc.formats.shared.declaration import Format


def _recognises(name: str, head: bytes) -> bool:
    return name.endswith(".xml") and b"<lift" in head[:9999]


FORMAT = Format("LIFT", __name__, (".lift",), keys=("lift",), recognises=_recognises, reader="reader:read")
