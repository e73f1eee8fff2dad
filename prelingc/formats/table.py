"""The table of formats, and how a file's format is told."""

import os
from collections.abc import Iterable

from prelingc.diagnostics import Location, failure, quote
from prelingc.formats import (
    anki,
    bedic,
    bff,
    dsl,
    jsonl,
    kaikki,
    kindle,
    kobo,
    lift,
    ling,
    mdict,
    pdf,
    preling,
    site,
    stardict,
    tables,
    tei,
    toolbox,
    yomitan,
)
from prelingc.formats.contract.declaration import Format
from prelingc.options.declaration import Path

#: A source has the first format that recognises it.
FORMATS = (
    ling.FORMAT,
    dsl.FORMAT,
    jsonl.FORMAT,
    kaikki.FORMAT,
    bedic.DICTZIP,
    bedic.FULL,
    bedic.SIMPLIFIED,
    stardict.FORMAT,
    preling.FORMAT,
    bff.FORMAT,
    site.FORMAT,
    # Its suffix ends in Kobo's.
    yomitan.FORMAT,
    kobo.FORMAT,
    kindle.FORMAT,
    mdict.FORMAT,
    anki.FORMAT,
    pdf.FORMAT,
    lift.FORMAT,
    tei.FORMAT,
    toolbox.FORMAT,
    tables.CSV,
    tables.WORKBOOK,
)
WRITTEN = tuple(each for each in FORMATS if each.write)
# A source with one of these suffixes may be anybody's table, so its name tells nothing.
_TOLD_BY_NAME = tuple(each for each in FORMATS if each not in (tables.CSV, tables.WORKBOOK, jsonl.FORMAT))

#: How much of a source `source_format` needs.
HEAD_BYTES = 1 << 20
TREEBANK_SUFFIXES = (".fs", ".conllu")


def format_named(path: str, among: Iterable[Format] = _TOLD_BY_NAME) -> Format | None:
    return next((each for each in among if each.suffix_of(path)), None)


def output_format(path: str) -> Format:
    if found := format_named(path, WRITTEN):
        return found
    choices = ", ".join(f"{each.suffixes[0]} ({each.name})" for each in WRITTEN)
    raise failure("unknown-format", f"an output's name must end in one of {choices}", Location(path))


def download_format(named: str, source: str) -> Format:
    """By its name or its suffix, with or without the dot."""
    for each in WRITTEN:
        if named.lower() == each.name.lower() or f".{named.lower().lstrip('.')}" in each.suffixes:
            return each
    choices = ", ".join(each.suffixes[0].lstrip(".") for each in WRITTEN)
    message = f"a download is named by its format, and {quote(named)} is none; the formats are {choices}"
    raise failure("unknown-format", message, Location(source))


def known_key(key: str) -> str:
    keys = [key for each in FORMATS for key in each.keys]
    if key.lower() not in keys:
        raise ValueError(f"{quote(key)} is not a format that is read; those are {', '.join(sorted(keys))}")
    return key.lower()


def source_format(path: str, head: bytes, stated: str | None) -> Format:
    """By the first bytes where they tell, else by the name. Modules have any name, so the rest is PRELING."""
    if stated:
        return next(each for each in FORMATS if stated in each.keys)
    name = path.lower()
    if name.endswith(TREEBANK_SUFFIXES):
        message = "a treebank is no dictionary; pass it with --examples"
        raise failure("unknown-format", message, Location(path))
    found = next((each for each in FORMATS if each.recognises(name, head)), format_named(path))
    if found is None or found is preling.FORMAT:
        return preling.FORMAT
    if not found.read:
        raise failure("unknown-format", "prelingc writes this format, but does not read it", Location(path))
    return found


def without_suffix(path: str) -> str:
    named = format_named(path)
    return path[: -len(named.suffix_of(path))] if named else os.path.splitext(path)[0]


def default_output(source: str) -> str:
    return without_suffix(source) + ling.FORMAT.suffixes[0]


def ling_name(outputs: Iterable[Path]) -> str | None:
    """The name of the first LING file among them, as text that a property can hold."""
    names = (os.fsencode(os.path.basename(path)).decode(errors="replace") for path in outputs)
    return next((" ".join(name.splitlines()) for name in names if ling.FORMAT.suffix_of(name)), None)
