"""bedic, as libbedic 1.1 really reads it. docs/formats.md says where that departs from its specification."""

from __future__ import annotations

from typing import TYPE_CHECKING

from prelingc.formats.contract.declaration import Format

if TYPE_CHECKING:
    from collections.abc import Iterator

    from prelingc.formats.contract.job import Job, OutputFile
    from prelingc.formats.contract.lexicon import Buffer, Lexicon, Summary
    from prelingc.formats.contract.source import Source
    from prelingc.ir.dictionary import Dictionary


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


def _read(source: Source) -> Dictionary:
    from prelingc.formats.bedic.reader import read

    return read(source)


def _write(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.bedic.writer import write

    return write(job)


def _open_lexicon(data: Buffer, path: str) -> Lexicon:
    from prelingc.formats.bedic.lookup import BedicLexicon

    return BedicLexicon(data, path)


def _summarise(data: Buffer, path: str) -> Summary:
    from prelingc.formats.bedic.lookup import summarise

    return summarise(data, path)


def _write_compressed(job: Job) -> Iterator[OutputFile]:
    from prelingc.formats.bedic.writer import write_compressed

    return write_compressed(job)


def _read_simplified(source: Source) -> Dictionary:
    from prelingc.formats.bedic.reader import read_simplified

    return read_simplified(source)


FULL = Format(
    "bedic",
    (".dic",),
    keys=("bedic",),
    recognises=_is_full,
    read=_read,
    write=_write,
    open_lexicon=_open_lexicon,
    summarise=_summarise,
)
DICTZIP = FULL._replace(
    name="bedic in dictzip",
    suffixes=(".dic.dz",),
    keys=(),
    recognises=lambda name, head: head.startswith(b"\x1f\x8b") and name.endswith((".dz", ".dic")),
    write=_write_compressed,
)
SIMPLIFIED = Format(
    "simplified bedic",
    (),
    keys=("simplified-bedic",),
    recognises=_looks_like_bedic,
    read=_read_simplified,
)
