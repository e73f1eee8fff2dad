"""How a source is read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from prelingc.diagnostics import quote
from prelingc.options.declaration import Group, Outdates, Takes, as_list, option
from prelingc.text.encodings import codec_name


def _known_encoding(name: str) -> str:
    if known := codec_name(name):
        return known
    raise ValueError(f"{quote(name)} is not an encoding; name one such as utf-8, cp1252 or iso-8859-2")


def _usable_separator(text: str) -> str:
    if not text or any(character in '\0\r\n"' or "\ud800" <= character <= "\udfff" for character in text):
        raise ValueError("the separator must be text without quotes or line ends; write {tab} for a tab")
    return "\t" if text.lower() in ("tab", "\\t") else text.replace("{tab}", "\t")


def column_mapping(text: str) -> list[tuple[str, str]]:
    """Each FIELD and COLUMN of `--columns`. A comma that starts no `FIELD=` is part of the column's name."""
    items = (item.partition("=") for item in re.split(r",(?=[^,=]*=)", text))
    pairs = [(field.strip(), column.strip()) for field, _, column in items]
    if not all(field and column for field, column in pairs):
        raise ValueError("write the columns as FIELD=COLUMN,..., as in headword=2,translations=meaning")
    return pairs


def column_range(column: str) -> range | None:
    """The columns, from 0, of a COLUMN such as `3` or `2-9`."""
    found = re.fullmatch(r"(\d{1,8})(?: *[-–] *(\d{1,8}))?", column)
    return range(int(found[1]) - 1, int(found[2] or found[1])) if found else None


def _usable_columns(text: str) -> str:
    column_mapping(text)
    return text


def _usable_split(characters: str) -> str:
    if any(each.isalnum() or each in "()[]{}<>\0\r\n" for each in characters) or not characters.strip():
        raise ValueError('split takes the marks between translations, such as "," or "/", and no brackets')
    return "".join(characters.split())


@dataclass(frozen=True, kw_only=True)
class ReadingOptions:
    encoding: str | None = option(
        None,
        Takes.TEXT,
        Group.READING,
        "The source's encoding, such as cp1252.",
        metavar="NAME",
        outdates=Outdates.PARSING,
        clean=_known_encoding,
    )
    separator: str | None = option(
        None,
        Takes.TEXT,
        Group.READING,
        'The separator of fields, such as ";" or "{tab}".',
        metavar="TEXT",
        outdates=Outdates.PARSING,
        clean=_usable_separator,
    )
    columns: str | None = option(
        None,
        Takes.TEXT,
        Group.SOURCE,
        "Which column or marker holds each field, as in headword=2,translations=meaning.",
        metavar="FIELD=COLUMN,...",
        outdates=Outdates.PARSING,
        clean=_usable_columns,
    )
    header: bool | None = option(
        None,
        Takes.YES_OR_NO,
        Group.SOURCE,
        "Whether a table's first row names its columns.",
        outdates=Outdates.PARSING,
    )
    sheet: str | None = option(
        None,
        Takes.TEXT,
        Group.SOURCE,
        "The sheet of a workbook to read.",
        metavar="NAME",
        outdates=Outdates.PARSING,
    )
    split: str | None = option(
        None,
        Takes.TEXT,
        Group.SOURCE,
        'What separates translations besides ";", outside brackets.',
        metavar="CHARS",
        outdates=Outdates.PARSING,
        clean=_usable_split,
    )
    writing_systems: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.SOURCE,
        "A writing system to prefer where a source has several.",
        metavar="TAG",
        flags=("--writing-system",),
        repeats=True,
        outdates=Outdates.PARSING,
        clean=as_list,
    )
