"""Bytes as an author's program saved them, to UTF-8 with LF line ends. Every text reader starts here."""

import codecs
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.text.spans import Fault, SourceText, Span, error, span_at, warning

# UTF-32 first: its little-endian mark starts like UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_EXPORT = 'in the spreadsheet, save it as "CSV UTF-8" or as tab-separated text'
_NOT_TEXT = {
    b"PK\x03\x04": f"this is a workbook (.xlsx or .ods) or another zip archive, not text; {_EXPORT}",
    b"\xd0\xcf\x11\xe0": f"this is an .xls workbook or a .doc file, not text; {_EXPORT}",
    b"{\\rtf": "this is rich text (RTF); save it as plain text",
    b"%ling/": "this is a compiled LING dictionary; `prelingc decompile` turns it into text",
    b"\x1f\x8b": "this is a compressed file, not text; unpack it first",
}
_NOT_FOR_FILES = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined", "charmap"}
_OTHER_NAMES = {"ansi": "cp1252", "unicode": "utf-16", "utf-8-sig": "utf-8"}
_STEP = 1 << 15
_DECLARE = "name its encoding with --encoding, or save it as UTF-8"


class Decoded(NamedTuple):
    #: Undecodable bytes are replaced, so that the rest can still be checked.
    data: bytes
    encoding: str
    faults: list[Fault]

    def lines(self) -> list[str]:
        return self.data.decode().split("\n")


class Claim(NamedTuple):
    """An encoding, and who says so."""

    encoding: str
    source: str


def option_claim(encoding: str | None) -> Claim | None:
    return Claim(encoding, "--encoding") if encoding else None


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
    is_ready = encoding == "utf-8" and _is_utf8(raw)
    data = raw if is_ready else raw.decode(encoding, errors).encode(errors=errors)
    data = data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")  # Ctrl-Z ends a DOS text file.
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in data else data


def source_text(path: str, raw: bytes, encoding: str) -> SourceText:
    return SourceText(path, lambda: to_utf8(raw, encoding))


def decode(raw: bytes, claim: Claim | None = None, fallback: str = "", remedy: str = _DECLARE) -> Decoded:
    """`fallback` is the encoding that a format is known to have when it is not UTF-8."""
    for magic, message in _NOT_TEXT.items():
        if raw.startswith(magic):
            return Decoded(b"", "utf-8", [error("not-text", message, Span(0, 0))])
    encoding, faults = _choose(raw, claim)
    try:
        data = to_utf8(raw, encoding, "strict")
    except UnicodeError as problem:
        from prelingc.text.guessing import explain_undecodable

        encoding, faults = explain_undecodable(raw, encoding, problem, claim, fallback, remedy)
        data = to_utf8(raw, encoding)
    if (start := _overlong_line(data)) is not None:
        message = f"this line is longer than the limit of {limits.spell(limits.LINE_BYTES)}"
        return Decoded(b"", encoding, [error("limit-exceeded", message, span_at(data, start))])
    if b"\0" in data:
        faults += _nul_faults(data)
        data = data.replace(b"\0", "\ufffd".encode())
    return Decoded(data, encoding, faults)


def _choose(raw: bytes, claim: Claim | None) -> tuple[str, list[Fault]]:
    evident = evident_encoding(raw)
    if claim is None:
        return evident or "utf-8", []
    claimed = claim.encoding
    if evident and (evident.startswith(claimed) or claim.source == "the including file"):
        return evident, []
    if evident:
        actual = evident
    elif claimed.startswith(("utf-16", "utf-32")) and b"\0" not in raw:
        if claim.source == "the including file":
            return "utf-8", []
        actual = "utf-8"
    elif claimed != "utf-8" and not raw.isascii() and _is_utf8(raw):
        # Legacy text is hardly ever valid UTF-8 by chance; an editor has saved the file anew.
        actual = "utf-8"
    else:
        return claimed, []
    used = claimed if claim.source == "--encoding" and not evident else actual
    message = (
        f"{claim.source} says {quote(claimed)}, but the bytes are {actual.upper()}; read as {used.upper()}. "
        "Correct the declaration, or save the file in that encoding"
    )
    return used, [warning("encoding-mismatch", message, Span(1))]


def _is_utf8(raw: bytes) -> bool:
    """In pieces, since the whole as text would take up to four times the memory."""
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(raw), _STEP):
            decoder.decode(raw[start : start + _STEP], final=start + _STEP >= len(raw))
    except UnicodeDecodeError:
        return False
    return True


def _overlong_line(data: bytes) -> int | None:
    start = 0
    while len(data) - start > limits.LINE_BYTES:
        end = data.rfind(b"\n", start, start + limits.LINE_BYTES + 1)
        if end < 0:
            return start
        start = end + 1
    return None


def _nul_faults(data: bytes) -> list[Fault]:
    message = "NUL cannot be stored in a dictionary; delete it"
    return [
        error("nul-character", message, Span(number, line.decode().index("\0") + 1, 1))
        for number, line in enumerate(data.split(b"\n"), 1)
        if b"\0" in line
    ]
