"""A file's encoding and separator: from options, its header, the including file, or its looks."""

import re
from typing import NamedTuple

from prelingc.diagnostics import quote
from prelingc.frontend.preling.sheet import QUOTED, Sheet
from prelingc.text.decoding import Decoded, decode
from prelingc.text.encodings import Claim, Claimant, codec_name, evident_encoding, option_claim
from prelingc.text.spans import Fault, Span, error, warning

_HEADER = re.compile(r'\ufeff?\s*"?%preling(?:/([^/\t\r\n";,]*))?', re.IGNORECASE)
_HEADER_LINE = re.compile(rb'\s*("?%preling(?![a-z0-9])[^\n]*)', re.IGNORECASE)
_SEPARATOR_HINT = re.compile(rb'"?sep=([^\n"])"?[\t;,]*(?=\n|\Z)', re.IGNORECASE)
_NOT_A_ROW = re.compile(r'\s*"?(?:_|::|%preling)|[\s;,]*\Z', re.IGNORECASE)
_IMAGE = re.compile(rb'^"?\*\*img[12]begin.*?(?:^"?\*\*img[12]end[^\n]*|\Z)', re.MULTILINE | re.DOTALL)
_SAMPLE_BYTES = 1 << 17
_REMEDY = "save it as UTF-8, or name its encoding with --encoding or in a header: %preling/cp1250/{tab}"


class Convention(NamedTuple):
    """What is said about a file from outside: by the command line, or by the file that includes it."""

    encoding: str | None = None
    separator: str | None = None
    #: Options outrank a file's header; the including file does not.
    forced: bool = False


class Dialect(NamedTuple):
    encoding: str
    sheet: Sheet
    #: What the file's modules inherit: what was declared, never what was guessed.
    passed_on: Convention
    #: How many lines the header takes, with blank ones above it.
    header_lines: int


def read_dialect(raw: bytes, given: Convention) -> tuple[Dialect, bytes, list[Fault]]:
    """The dialect, the text as UTF-8, and any faults in the two."""
    (data, encoding, faults), declared_encoding = _decode(raw, given)
    header = _HEADER_LINE.match(data) or _SEPARATOR_HINT.match(data)
    header_lines = header[0].count(b"\n") + 1 if header else 0
    lines = _sample(data, header.end() if header else 0)
    has_header = header is not None and header.re is _HEADER_LINE
    stated = saved_with = None
    if header and has_header:
        stated, saved_with = _header_separator(header[1].decode(), lines)
    elif header:
        stated = header[1].decode()
    declared = (given.separator if given.forced else None) or stated or given.separator
    if declared and (stated or given.forced):
        separator = saved_with if saved_with and declared == stated else declared
    else:
        separator, doubts = _detect_separator(lines, declared, header_lines)
        faults += doubts
    csv = (separator in (";", ",") and not has_header) or _is_all_quoted(data, separator)
    passed_on = Convention(declared_encoding, declared if has_header or not stated else given.separator)
    return Dialect(encoding, Sheet(separator, csv), passed_on, header_lines), data, faults


def _sample(data: bytes, start: int) -> list[str]:
    """The first lines, without the images, which say nothing of the separator."""
    end = data.find(b"\n", start + _SAMPLE_BYTES)
    if data.find(b"**img", start, end if end >= 0 else len(data)) >= 0:
        data = _IMAGE.sub(b"", data[start:])
        start, end = 0, data.find(b"\n", _SAMPLE_BYTES)
    return data[start : end if end >= 0 else len(data)].decode().split("\n")


def _decode(raw: bytes, given: Convention) -> tuple[Decoded, str | None]:
    header = _HEADER.match(raw[:4096].decode(evident_encoding(raw) or "latin-1", "replace"))
    name = (header[1] or "").strip() if header else ""
    claim = None
    if given.forced and given.encoding:
        claim = option_claim(given.encoding)
    elif header and name:
        if not (known := codec_name(name)):
            message = f"{quote(name)} is not an encoding; write one such as utf-8, cp1252 or iso-8859-2"
            data, encoding, _ = decode(raw, fallback="latin-1")
            span = Span(header[0].count("\n") + 1, len("%preling/") + 1, len(name))
            return Decoded(data, encoding, [error("bad-header", message, span)]), given.encoding
        claim = Claim(known, Claimant.HEADER)
    elif given.encoding:
        claim = Claim(given.encoding, Claimant.INCLUDING_FILE)
    return decode(raw, claim, remedy=_REMEDY), claim.encoding if claim else None


def _header_separator(header: str, lines: list[str]) -> tuple[str | None, str | None]:
    """The separator that a header states, and another if a spreadsheet has padded the header with it."""
    padding = ""
    if quoted := re.match(QUOTED, header):
        header, padding = quoted[1].replace('""', '"'), header[quoted.end() :]
    stated = "".join(header.split("/", 2)[2:])
    stated = stated.rstrip("\t") or stated[:1]
    if tab := re.fullmatch(r" *\{tab\} *([;,]*)", stated, re.IGNORECASE):
        return "\t", (tab[1] or padding)[:1].strip() or None
    stated = re.sub(r"\{tab\}", "\t", stated, flags=re.IGNORECASE)
    if not stated:
        return None, None
    rows = _rows(lines)
    bare = stated.strip(" ")
    if bare and any(bare in row and stated not in row for row in rows):
        stated = bare
    # Is ";;;" one long separator, or ";" and padding? The rows tell, or else the padding of other lines.
    first = stated[0]
    if len(stated) > 1 and stated == first * len(stated):
        if rows:
            padded = 2 * sum(row.find(first) != row.find(stated) for row in rows) > len(rows)
        else:
            padded = any(line.endswith(first) for line in lines)
        return first if padded else stated, None
    return stated, None


def _rows(lines: list[str]) -> list[str]:
    """The lines that are rows, with their quoted cells emptied."""
    text = "\n".join(line for line in lines if not _NOT_A_ROW.match(line))
    text = re.sub(rf"(?<![^\n\t;,]) ?{QUOTED}(?![^\n\t;,])", '""', text)
    return text.split("\n") if text else []


def _detect_separator(lines: list[str], inherited: str | None, header_lines: int) -> tuple[str, list[Fault]]:
    expected = inherited or "\t"
    if expected == "\t" and 2 * sum("\t" in line for line in lines) >= len(lines):
        return expected, []
    rows = _rows(lines)
    if not rows:
        endings = {line[-1] for line in lines if line}
        padded = endings in ({";"}, {","}) and (not inherited or sum(map(bool, lines)) > 1)
        return endings.pop() if padded else expected, []
    if expected != "\t" and all("\t" in row.partition(expected)[0].strip() for row in rows):
        fitting = ["\t"]
    elif any(expected in row.strip(" " if expected == "\t" else "") for row in rows):
        return expected, []
    else:
        # A run of spaces before the first ";" is a tab that an editor has expanded.
        hits = {
            mark: sum(mark in row and "  " not in row.partition(mark)[0].strip() for row in rows)
            for mark in ";,"
        }
        fitting = [mark for mark, count in hits.items() if count == len(rows)]
        fitting = fitting or [mark for mark, count in hits.items() if 2 * count > len(rows)]
    where = Span(header_lines + 1)
    if len(fitting) > 1:
        message = (
            'both ";" and "," could separate the fields; say which with --separator, '
            "or in a first line such as sep=; or %preling/utf-8/;"
        )
        return fitting[0], [error("ambiguous-separator", message, where)]
    if fitting and inherited:
        message = (
            f"the rows are not separated by {spell_separator(inherited)} as in the including file, and were "
            f"read with {spell_separator(fitting[0])}; if that is right, say so in a %preling header"
        )
        return fitting[0], [warning("guessed-separator", message, where)]
    return fitting[0] if fitting else expected, []


def _is_all_quoted(data: bytes, separator: str) -> bool:
    """Whether a spreadsheet was told to quote all text. It leaves numbers bare even then."""
    if not re.match(rb'[\s0-9]*"', data):
        return False
    rest = re.sub(QUOTED.encode(), b"", data).replace(separator.encode(), b"")
    return not rest.strip(b"\n 0123456789.,:/+-")


def spell_separator(separator: str) -> str:
    return "a tab" if separator == "\t" else quote(separator)
