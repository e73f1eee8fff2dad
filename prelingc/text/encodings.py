"""The names of encodings, what a file's bytes show of its own, and the step to UTF-8."""

import codecs
from enum import Enum
from typing import NamedTuple

# UTF-32 first: its little-endian mark starts like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined", "charmap"}
_OTHER_NAMES = {"ansi": "cp1252", "unicode": "utf-16", "utf-8-sig": "utf-8"}
_STEP = 1 << 15


class Claimant(Enum):
    """Who names an encoding. The value is how a message refers to them."""

    OPTION = "--encoding"
    HEADER = "the header"
    INCLUDING_FILE = "the including file"


class Claim(NamedTuple):
    encoding: str
    claimant: Claimant


def option_claim(encoding: str | None) -> Claim | None:
    return Claim(encoding, Claimant.OPTION) if encoding else None


def codec_name(name: str) -> str | None:
    """Python's name for an encoding, if it is one that a text file can have."""
    try:
        found = codecs.lookup(_OTHER_NAMES.get(name.lower(), name)).name
        "".encode(found)
    except (LookupError, ValueError):
        return None
    return None if found in _NOT_FOR_FILES else _OTHER_NAMES.get(found, found)


def evident_encoding(raw: bytes) -> str | None:
    """What a byte-order mark shows, or else the NULs that UTF-16 and UTF-32 put beside ASCII."""
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return encoding
    head = raw[:4096]
    if head.count(0) < 2:
        return None
    for encoding in _WIDE:
        text = head.decode(encoding, "replace")
        breaks = sum(map(text.count, "\t\n\r;,"))
        if "\0" not in text and text.count("\ufffd") < 2 and breaks and head.count(0) >= head.count(10):
            return encoding
    return None


def to_utf8(raw: bytes, encoding: str, errors: str = "replace") -> bytes:
    is_ready = encoding == "utf-8" and is_utf8(raw)
    data = raw if is_ready else raw.decode(encoding, errors).encode(errors=errors)
    data = data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")  # Ctrl-Z ends a DOS text file.
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def is_utf8(raw: bytes) -> bool:
    """In pieces, since the whole as text would take up to four times the memory."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(raw), _STEP):
            decoder.decode(raw[start : start + _STEP], final=start + _STEP >= len(raw))
    except UnicodeDecodeError:
        return False
    return True
