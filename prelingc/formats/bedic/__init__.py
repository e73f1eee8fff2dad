"""bedic, as libbedic 1.1 really reads it. docs/formats.md says where that departs from its specification."""

from prelingc.formats.shared.declaration import Format


def _looks_like_bedic(name: str, head: bytes) -> bool:
    if name.endswith((".dic.dz", ".ling", ".preling", ".bff")):
        return False
    return name.endswith(".dic") or (head.startswith(b"id=") and b"\t" not in head.partition(b"\n")[0])


def _is_full(name: str, head: bytes) -> bool:
    """A full file's header ends in NUL, though that may lie past a long index."""
    has_full_header = b"\n\0" in head or b"\nindex=\x1b" in head or b"\ndict-size=" in head
    return (
        _looks_like_bedic(name, head) and has_full_header and not head.startswith((b"\xff\xfe", b"\xfe\xff"))
    )


FULL = Format(
    "bedic",
    __name__,
    (".dic",),
    keys=("bedic",),
    recognises=_is_full,
    reader="reader:read",
    writer="writer:write",
    lexicon="lookup:BedicLexicon",
    summary="lookup:summarise",
)
DICTZIP = FULL._replace(
    name="bedic in dictzip",
    suffixes=(".dic.dz",),
    keys=(),
    recognises=lambda name, head: head.startswith(b"\x1f\x8b") and name.endswith((".dz", ".dic")),
    writer="writer:write_compressed",
)
SIMPLIFIED = Format(
    "simplified bedic",
    __name__,
    (),
    keys=("simplified-bedic",),
    recognises=_looks_like_bedic,
    reader="reader:read_simplified",
)
