"""Rows in PRELING's own order. They are split, not parsed: a grammar would take twenty times as long."""

import re
from collections.abc import Sequence
from itertools import accumulate, compress, count, repeat

from prelingc import limits
from prelingc.frontend.lines.pieces import Piece, ReadRows, draft, row_fault
from prelingc.frontend.lines.splitter import BREAK_BYTE, Splitter, spell_separator
from prelingc.text.spans import Fault, Span, error, warning

_QUOTE = ord('"')
_DIRECTIVE = re.compile(r"_include\s+\S|::\w+ *=|\*\*img[12](begin|end)")
_MISTYPED_INCLUDE = re.compile(r"_ ?includes?:?\s+\S+\.(txt|preling|csv|tsv)\Z", re.IGNORECASE)


def positional_rows(splitter: Splitter, piece: Piece, allows_drafts: bool) -> ReadRows:
    lines = piece.data.split(b"\n")
    rows = list(map(bytes.split, lines, repeat(splitter.separator.encode())))
    numbers: Sequence[int] = range(piece.line, piece.line + len(lines))
    if BREAK_BYTE in piece.data:
        numbers = list(accumulate((1 + each.count(BREAK_BYTE) for each in lines[:-1]), initial=piece.line))

    faults: list[Fault] = []
    for index in _unusual(lines, rows, splitter):
        line = lines[index].decode(errors="surrogateescape")
        row = splitter.split(line)
        verdict = _examine(row, line, numbers[index], splitter, allows_drafts)
        rows[index] = [cell.encode() for cell in row] if verdict is True else []
        if isinstance(verdict, Fault):
            faults.append(verdict)

    if all(rows):
        return ReadRows(rows, numbers, faults)
    return ReadRows(list(filter(None, rows)), list(compress(numbers, rows)), faults)


def _unusual(lines: list[bytes], rows: list[list[bytes]], splitter: Splitter) -> list[int]:
    """The lines that may not be plain rows. All the others are already cut as a block stores them."""
    quote = b'"' if splitter.csv else splitter.separator.encode() + b'"'
    most = limits.EXTENSION_FIELDS
    return [
        index
        for index, line, row in zip(count(), lines, rows)
        if not 1 < len(row) <= most
        or not row[0]
        or line[0] in b' "_<=>|'
        or (_QUOTE in line and quote in line)
    ]


def _examine(row: list[str], line: str, number: int, splitter: Splitter, allows_drafts: bool) -> bool | Fault:
    """Whether an unusual line is a row, or else what is wrong with it. Drops a row's padding."""
    separated = len(row) > 1
    while row and not row[-1].strip(" "):
        row.pop()
    if not row or not (separated or line.strip()):
        return False
    if row[0].startswith("_"):
        if _MISTYPED_INCLUDE.match(row[0]):
            message = 'this line is a comment; to include the file, write "_include" and its name'
            return warning("mistyped-include", message, Span(number, 1, len(line)))
        return False
    if fault := row_fault(row, Span(number, 1, len(line))):
        return fault
    if row[0][:1] in " " and _is_indented_directive(row, line, splitter):
        message = "a directive only counts at the very start of its line; remove what is before it"
        return error("indented-directive", message, Span(number, 1, len(line)))
    if not row[0].strip(" ") and allows_drafts:
        return draft(Span(number, 1, len(line)))
    if not row[0].strip(" "):
        message = "the headword is empty; fill the first field, or remove the separator before it"
        return error("empty-headword", message, Span(number, 1, 1))
    return separated or error(
        "missing-separator", _why_unseparated(line, splitter), Span(number, 1, len(line))
    )


def _is_indented_directive(row: list[str], line: str, splitter: Splitter) -> bool:
    first, *others = (cell.strip(" ") for cell in row if cell.strip(" "))
    if not _DIRECTIVE.match(first):
        return False
    # With fields after it, the space is how a headword such as "::x=y" is written. A list is cut at commas.
    return splitter.separator == "," or not (others or line.endswith(splitter.separator + " "))


def _why_unseparated(line: str, splitter: Splitter) -> str:
    expected = spell_separator(splitter.separator)
    text = line.strip()
    if text.startswith(("_", "#", "//")):
        return 'this line is not a row; a comment starts with "_" at the very start of its line'
    if splitter.separator == "\t" and "  " in text:
        return "this row has spaces where a tab should be; set the editor to keep tabs, and retype them"
    if other := next((mark for mark in "\t;," if mark in text and mark != splitter.separator), None):
        return (
            f"this row is not separated by {expected}; if the file uses {spell_separator(other)}, "
            "say so in its %preling header or with --separator; "
            'if this line is a title or a remark, start it with "_"'
        )
    if text.count('"') % 2:
        return (
            f"this row is not separated by {expected}; is it part of a cell whose quote is not closed? "
            'If it is a title or a remark, start it with "_"'
        )
    return (
        f"a row needs a headword, {expected} and a translation; "
        'if this line is a title or a remark, start it with "_"'
    )
