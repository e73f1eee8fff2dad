"""The format table. A row names its code, which is only imported when it is needed."""

import os
from collections.abc import Iterable
from importlib import import_module
from typing import Any, NamedTuple

from prelingc.diagnostics import Location, failure

#: How much of a source `source_format` needs.
HEAD_BYTES = 1 << 20
TREEBANK_SUFFIX = ".fs"


class Format(NamedTuple):
    name: str
    suffix: str
    #: Each is "module:name" under `prelingc.formats`.
    writer: str
    loader: str = ""
    lexicon: str = ""


_BEDIC_READERS = ("bedic.reader:load", "bedic.lookup:BedicLexicon")

LING = Format("LING", ".ling", "ling.writer:write", "ling.reader:load", "ling.lookup:LingLexicon")
BEDIC = Format("bedic", ".dic", "bedic.writer:write", *_BEDIC_READERS)
BEDIC_DICTZIP = Format("bedic in dictzip", ".dic.dz", "bedic.writer:write_compressed", *_BEDIC_READERS)
STARDICT = Format("StarDict", ".ifo", "stardict.writer:write")
PRELING = Format("PRELING", ".preling", "preling.writer:write")
BFF = Format("BFF", ".bff", "bff.writer:write")
SITE = Format("web site", ".html", "site.writer:write")
FORMATS = (LING, BEDIC, BEDIC_DICTZIP, STARDICT, PRELING, BFF, SITE)

SIMPLIFIED_BEDIC = Format("simplified bedic", ".dic", "")


def resolve(reference: str) -> Any:
    module, _, name = reference.partition(":")
    return getattr(import_module(f"prelingc.formats.{module}"), name)


def format_named(path: str) -> Format | None:
    return next((each for each in FORMATS if path.lower().endswith(each.suffix)), None)


def output_format(path: str) -> Format:
    if found := format_named(path):
        return found
    choices = ", ".join(f"{each.suffix} ({each.name})" for each in FORMATS)
    raise failure("unknown-format", f"an output's name must end in one of {choices}", Location(path))


def source_format(path: str, head: bytes) -> Format:
    """By the first bytes where they tell, else by the name. Modules have any name, so the rest is PRELING."""
    named = format_named(path)
    if head.startswith(b"%ling/") or named is LING:
        return LING
    if named is BEDIC_DICTZIP or (head.startswith(b"\x1f\x8b") and path.lower().endswith((".dz", ".dic"))):
        return BEDIC_DICTZIP
    if path.lower().endswith(TREEBANK_SUFFIX):
        raise failure(
            "unknown-format", "a treebank is no dictionary; pass it with --examples", Location(path)
        )
    if named in (STARDICT, SITE):
        raise failure("unknown-format", "prelingc writes this format, but does not read it", Location(path))
    if named is BEDIC or (
        named is None and head.startswith(b"id=") and b"\t" not in head.partition(b"\n")[0]
    ):
        # A full file's header ends in NUL, though that may lie past a long index.
        is_full = b"\n\0" in head or b"\nindex=\x1b" in head or b"\ndict-size=" in head
        return BEDIC if is_full and not head.startswith((b"\xff\xfe", b"\xfe\xff")) else SIMPLIFIED_BEDIC
    return named or PRELING


def default_output(source: str) -> str:
    named = format_named(source)
    return (source[: -len(named.suffix)] if named else os.path.splitext(source)[0]) + LING.suffix


def ling_name(outputs: Iterable[str | os.PathLike[str]]) -> str | None:
    """The name of the first LING file among them, as text that a property can hold."""
    names = (os.fsencode(os.path.basename(path)).decode(errors="replace") for path in outputs)
    return next((" ".join(name.splitlines()) for name in names if format_named(name) is LING), None)
