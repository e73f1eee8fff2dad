"""TEI as FreeDict writes it."""

from prelingc.formats.shared.declaration import Format


def _recognises(name: str, head: bytes) -> bool:
    return name.endswith(".xml") and b"<TEI" in head[:9999]


FORMAT = Format("TEI", __name__, (".tei",), keys=("tei",), recognises=_recognises, reader="reader:read")
