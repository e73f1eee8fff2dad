"""A file's encoding and separator: from options, its header, the including file, or its looks."""

import re
from typing import NamedTuple

from prelingc.diagnostics import Severity, quote
from prelingc.frontend.lines.splitter import QUOTED, Splitter
from prelingc.frontend.tables.columns.header import names_both_sides
from prelingc.frontend.tables.documents.kinds import document_kind, read_document, why_no_table
from prelingc.frontend.tables.exports import Export, doubt_about_marks, read_marks
from prelingc.frontend.tables.grid import SPLITTER, Grid, grid_text
from prelingc.frontend.tables.remedies import Proposal
from prelingc.frontend.tables.separators import Guess, Sample, guess_separator
from prelingc.frontend.tables.settings import SettingOrigin, TableSettings
from prelingc.frontend.tables.workbooks import is_workbook
from prelingc.text.decoding import Decoded, decode
from prelingc.text.encodings import Claim, Claimant, codec_name, evident_encoding, option_claim
from prelingc.text.spans import Fault, Span, error

_HEADER = re.compile(r'\ufeff?\s*"?%preling(?:/([^/\t\r\n";,]*))?', re.IGNORECASE)
_HEADER_LINE = re.compile(rb'\s*("?%preling(?![a-z0-9])[^\n]*)', re.IGNORECASE)
_SEPARATOR_HINT = re.compile(rb'"?sep=([^\n"])"?[\t;,]*(?=\n|\Z)', re.IGNORECASE)
_IMAGE = re.compile(rb'^"?\*\*img[12]begin.*?(?:^"?\*\*img[12]end[^\n]*|\Z)', re.MULTILINE | re.DOTALL)
_SAMPLE_BYTES = 1 << 17
_INCLUDE = re.compile(rb'^"?_include\s', re.MULTILINE)
_REMEDY = "save it as UTF-8, or pass --encoding {encoding}"
_REMEDY_FOR_MODULE = "save it as UTF-8"


class Convention(NamedTuple):
    """What is said about a file from outside: by options, or by the file that includes it."""

    encoding: str | None = None
    separator: str | None = None
    #: Options outrank a file's header; the including file does not.
    is_encoding_forced: bool = False
    is_separator_forced: bool = False
    table: TableSettings = TableSettings()
    #: Whether the file's name, or its being a module, suggests PRELING rather than a table.
    is_meant: bool = False


class Dialect(NamedTuple):
    encoding: str
    splitter: Splitter
    #: What the file's modules inherit: what was declared, never what was guessed.
    passed_on: Convention
    #: How many lines the header takes, with blank ones above it.
    header_lines: int
    export: Export
    #: Which sheet of a workbook was read, or which table of a document.
    sheet: str = ""
    has_rows: bool = True


def read_dialect(raw: bytes, given: Convention) -> tuple[Dialect, Grid, list[Proposal]]:
    """The dialect, the text as UTF-8 with any faults in the two, and a doubt about the separator."""
    if is_workbook(raw):
        return *_workbook_dialect(raw, given), []
    decoded, declared_encoding = _decode(raw, given)
    data, encoding, faults = decoded
    header = _HEADER_LINE.match(data) or _SEPARATOR_HINT.match(data)
    if (
        not header
        and not data.startswith((b"::", b'"::'))
        and (document := _document_dialect(decoded, given))
    ):
        return *document, []
    lines = _sample(data, header.end() if header else 0)
    has_header = header is not None and header.re is _HEADER_LINE
    export = Export(SettingOrigin.PRELING) if has_header else read_marks(lines, _origin(data, given))
    header_lines = header[0].count(b"\n") + 1 if header else export.marked_lines
    sample = Sample(lines[export.marked_lines :], header_lines + 1, given.separator)
    stated, saved_with = export.separator, None
    if header and has_header:
        stated, saved_with = _header_separator(header[1].decode(), sample)
    elif header:
        stated = header[1].decode()
    declared = (given.separator if given.is_separator_forced else None) or stated or given.separator
    if declared and (stated or given.is_separator_forced):
        guess = Guess(saved_with if saved_with and declared == stated else declared)
    else:
        guess = guess_separator(sample)
    passed_on = Convention(declared_encoding, declared if has_header or not stated else given.separator)
    splitter = _splitter(data, sample, guess.separator, export.origin, has_header)
    dialect = Dialect(encoding, splitter, passed_on, header_lines, export, has_rows=guess.is_readable)
    if given.table.origin is SettingOrigin.UNKNOWN:
        faults += doubt_about_marks(export, lines, guess.separator)
    if isinstance(guess.doubt, Proposal):
        return dialect, Grid(text=data, faults=tuple(faults)), [guess.doubt]
    return dialect, Grid(text=data, faults=(*faults, guess.doubt) if guess.doubt else tuple(faults)), []


def _workbook_dialect(raw: bytes, given: Convention) -> tuple[Dialect, Grid]:
    from prelingc.frontend.tables.workbooks.reader import read_workbook

    grid = read_workbook(raw, given.table.sheet)
    header = _HEADER_LINE.match(grid.text)
    export = Export(SettingOrigin.PRELING if header else _origin(grid.text, given))
    passed_on = Convention(given.encoding, given.separator)
    header_lines = header[0].count(b"\n") + 1 if header else 0
    return Dialect("utf-8", SPLITTER, passed_on, header_lines, export, grid.name), grid


def _document_dialect(decoded: Decoded, given: Convention) -> tuple[Dialect, Grid] | None:
    """Unless the options say that the file is delimited text."""
    data, encoding, faults = decoded
    is_stated = given.table.origin not in (SettingOrigin.UNKNOWN, SettingOrigin.TABLE)
    if is_stated or (given.is_separator_forced and given.separator):
        return None
    if kind := document_kind(data):
        document = read_document(kind, data.decode(), given.table.sheet)
        if not document.rows and any(each.severity is Severity.ERROR for each in document.faults):
            return _without_rows(encoding, [*faults, *document.faults])
        export = Export(kind, has_header=document.has_header)
        grid = Grid(text=grid_text(enumerate(document.rows, 1)), faults=(*faults, *document.faults))
        return Dialect(encoding, SPLITTER, Convention(), 0, export, given.table.sheet or ""), grid
    if cause := why_no_table(data):
        return _without_rows(encoding, [*faults, error("not-a-table", cause, Span(0, 0))])
    return None


def _without_rows(encoding: str, faults: list[Fault]) -> tuple[Dialect, Grid]:
    dialect = Dialect(encoding, Splitter(is_literal=True), Convention(), 0, Export(), has_rows=False)
    return dialect, Grid(faults=tuple(faults))


def _origin(data: bytes, given: Convention) -> SettingOrigin:
    """`--from` is about the tables that a master includes, not about the master."""
    origin = given.table.origin
    return SettingOrigin.UNKNOWN if origin.is_foreign and _INCLUDE.search(data) else origin


def _splitter(
    data: bytes, sample: Sample, separator: str, origin: SettingOrigin, has_header: bool
) -> Splitter:
    if origin is SettingOrigin.TABFILE and separator == "\t":
        return Splitter(separator, is_literal=True)
    is_csv = origin is SettingOrigin.ANKI or (separator in (";", ",") and not has_header)
    names = sample.lines[0].split(separator) if sample.lines else []
    has_quoted_names = all(re.fullmatch(QUOTED, name) for name in names) and names_both_sides(names)
    return Splitter(separator, is_csv or has_quoted_names or _is_all_quoted(data, separator))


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
    if given.is_encoding_forced and given.encoding:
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
    remedy = _REMEDY if given.is_encoding_forced else _REMEDY_FOR_MODULE
    return decode(raw, claim, remedy=remedy), claim.encoding if claim else None


def _header_separator(header: str, sample: Sample) -> tuple[str | None, str | None]:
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
    rows = sample.rows
    bare = stated.strip(" ")
    if bare and any(bare in row and stated not in row for row in rows):
        stated = bare
    # Is ";;;" one long separator, or ";" and padding? The rows tell, or else the padding of other lines.
    first = stated[0]
    if len(stated) > 1 and stated == first * len(stated):
        if rows:
            padded = 2 * sum(row.find(first) != row.find(stated) for row in rows) > len(rows)
        else:
            padded = any(line.endswith(first) for line in sample.lines)
        return first if padded else stated, None
    return stated, None


def _is_all_quoted(data: bytes, separator: str) -> bool:
    """Whether a spreadsheet was told to quote all text. It leaves numbers bare even then."""
    if not re.match(rb'[\s0-9]*"', data):
        return False
    rest = re.sub(QUOTED.encode(), b"", data).replace(separator.encode(), b"")
    return not rest.strip(b"\n 0123456789.,:/+-")
