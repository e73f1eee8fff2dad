"""Bytes as an author's program saved them, to UTF-8 with LF line ends. Every text reader starts here."""

from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.text.encodings import Claim, Claimant, evident_encoding, is_utf8, to_utf8
from prelingc.text.guessing import explain_undecodable
from prelingc.text.spans import Fault, SourceText, Span, error, span_at, warning

_EXPORT = 'in the spreadsheet, save it as "CSV UTF-8" or as tab-separated text'
_NOT_TEXT = {
    b"PK\x03\x04": f"this is a workbook (.xlsx or .ods) or another zip archive, not text; {_EXPORT}",
    b"\xd0\xcf\x11\xe0": f"this is an .xls workbook or a .doc file, not text; {_EXPORT}",
    b"{\\rtf": "this is rich text (RTF); save it as plain text",
    b"%PDF-": "this is a PDF, not text; build from the file that it was made of",
    b"SQLite format 3\0": "this is a database (SQLite), not text; export its table as CSV",
    b"%ling/": "this is a compiled LING dictionary; `prelingc decompile` turns it into text",
    b"\x1f\x8b": "this is a compressed file, not text; unpack it first",
}
_DECLARE = "save it as UTF-8, or pass --encoding {encoding}"


class Decoded(NamedTuple):
    #: Undecodable bytes are replaced, so that the rest can still be checked.
    data: bytes
    encoding: str
    faults: list[Fault]

    def lines(self) -> list[str]:
        return self.data.decode().split("\n")


def source_text(path: str, raw: bytes, encoding: str) -> SourceText:
    return SourceText(path, lambda: to_utf8(raw, encoding))


def decode(raw: bytes, claim: Claim | None = None, fallback: str = "", remedy: str = _DECLARE) -> Decoded:
    """`fallback` is the encoding that a format is known to have when it is not UTF-8.

    In `remedy`, `{encoding}` stands for the one to name.
    """
    for magic, message in _NOT_TEXT.items():
        if raw.startswith(magic):
            return Decoded(b"", "utf-8", [error("not-text", message, Span(0, 0))])
    encoding, faults = _choose(raw, claim)
    try:
        data = to_utf8(raw, encoding, "strict")
    except UnicodeError as problem:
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
    if evident and (evident.startswith(claimed) or claim.claimant is Claimant.INCLUDING_FILE):
        return evident, []
    if evident:
        actual = evident
    elif claimed.startswith(("utf-16", "utf-32")) and b"\0" not in raw:
        if claim.claimant is Claimant.INCLUDING_FILE:
            return "utf-8", []
        actual = "utf-8"
    elif claimed != "utf-8" and not raw.isascii() and is_utf8(raw):
        # Legacy text is hardly ever valid UTF-8 by chance; an editor has saved the file anew.
        actual = "utf-8"
    else:
        return claimed, []
    used = claimed if claim.claimant is Claimant.OPTION and not evident else actual
    message = (
        f"{claim.claimant.value} says {quote(claimed)}, but the bytes are {actual.upper()}; "
        f"read as {used.upper()}. Correct the declaration, or save the file in that encoding"
    )
    return used, [warning("encoding-mismatch", message, Span(1))]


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
