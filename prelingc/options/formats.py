"""The options that readers and writers see."""

from dataclasses import dataclass

from prelingc.diagnostics import quote
from prelingc.options.declaration import Group, Takes, Voids, declarations, option
from prelingc.text.encodings import codec_name


def _known_encoding(name: str) -> str:
    if known := codec_name(name):
        return known
    raise ValueError(f"{quote(name)} is not an encoding; name one such as utf-8, cp1252 or iso-8859-2")


def _usable_separator(text: str) -> str:
    if not text or any(character in '\0\r\n"' or "\ud800" <= character <= "\udfff" for character in text):
        raise ValueError("the separator must be text without quotes or line ends; write {tab} for a tab")
    return "\t" if text.lower() in ("tab", "\\t") else text.replace("{tab}", "\t")


@dataclass(frozen=True, kw_only=True)
class FormatOptions:
    encoding: str | None = option(
        None,
        Takes.TEXT,
        Group.READING,
        "The source's encoding, such as cp1252.",
        metavar="NAME",
        voids=Voids.PARSING,
        clean=_known_encoding,
    )
    separator: str | None = option(
        None,
        Takes.TEXT,
        Group.READING,
        'The separator of fields, such as ";" or "{tab}".',
        metavar="TEXT",
        voids=Voids.PARSING,
        clean=_usable_separator,
    )

    def __post_init__(self) -> None:
        for name, declared in declarations(type(self)).items():
            if declared.clean and (value := getattr(self, name)) is not None:
                object.__setattr__(self, name, declared.clean(value))
