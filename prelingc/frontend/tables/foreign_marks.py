"""The notation of other tools, which stays text in PRELING. Each kind is reported once a file."""

import re
from collections.abc import Iterator
from html.entities import html5

from prelingc.diagnostics import quote
from prelingc.frontend.lines.pieces import Piece, Rows
from prelingc.frontend.lines.splitter import BREAK_BYTE
from prelingc.frontend.tables.settings import SettingOrigin
from prelingc.ir.text.html import ENTITY
from prelingc.text.spans import Fault, Span, warning

RULES = ("html-entity", "escaped-line-break", "hash-comment", "bar-in-headword", "anki-sound", "code-fence")

_ENTITY = re.compile(ENTITY.pattern.encode())
_ESCAPED_BREAK = re.compile(rb"\\n")
_HASH_COMMENT = re.compile(rb'^"?#[ #]+[^\s,;"\x1f]', re.MULTILINE)
_HASH_AND_MORE = re.compile(rb"#[ #]")
_SOUND = re.compile(rb"\[sound:[^\[\]\n]+\]")
_FENCE = re.compile(rb"```(?<![^\n]```)[a-z]* *$", re.MULTILINE)
_ALTERNATES = re.compile(rb"[^\s|]\|[^\s|]")


def foreign_marks(piece: Piece, parsed: list[Rows], origin: SettingOrigin) -> Iterator[Fault]:
    takes_from = origin not in (SettingOrigin.PRELING, SettingOrigin.JSON)
    data = piece.data
    converting = ", or pass --from tabfile to have it converted" if takes_from else ""
    entities = _ENTITY.finditer(data) if b"&" in data else ()
    if found := _first_in_a_row(
        each for each in entities if each[0][1:2] == b"#" or each[0][1:].decode() in html5
    ):
        message = f"{quote(found[0].decode())} and its like stay as they are; write the character itself"
        yield warning("html-entity", message + converting, _span(piece, found))
    if b"\\" in data and (found := _first_in_a_row(_ESCAPED_BREAK.finditer(data))):
        message = r'"\n" stays as it is; write <br> for a line break'
        yield warning("escaped-line-break", message + converting, _span(piece, found))
    # A search from each line's start is slow, and seldom needed.
    may_have_comment = origin.comment_mark == "_" and b"#" in data and _HASH_AND_MORE.search(data)
    if may_have_comment and (found := _HASH_COMMENT.search(data)):
        message = 'a line that starts with "#" is an entry; start a comment with "_"'
        remedy = ', or pass --from table to make "#" start one' if takes_from else ""
        yield warning("hash-comment", message + remedy, _span(piece, found))
    if b"[" in data and (found := _first_in_a_row(_SOUND.finditer(data))):
        message = f"{quote(found[0].decode(), 40)} stays text; put the file's name in a column named audio"
        remedy = ", or pass --from anki to have it converted" if takes_from else ""
        yield warning("anki-sound", message + remedy, _span(piece, found))
    if b"`" in data and (found := _FENCE.search(data)):
        message = (
            "this is a fence of Markdown, but the whole file is read as rows; "
            "keep only the list, without backticks or the text around it"
        )
        yield warning("code-fence", message, _span(piece, found))
    for rows in parsed:
        headwords = rows.block.headwords
        if b"|" in headwords and (found := _ALTERNATES.search(headwords)):
            message = '"|" stays in the headword; put other spellings in a column named forms'
            line = rows.line(headwords.count(b"\n", 0, found.start()))
            yield warning("bar-in-headword", message + converting, Span(line))
            break


def _first_in_a_row(matches: Iterator[re.Match[bytes]]) -> re.Match[bytes] | None:
    """Comments may hold anything."""
    searched = 0
    is_comment = False
    for found in matches:
        start = found.string.rfind(b"\n", searched, found.start()) + 1
        if start or not searched:
            is_comment = found.string.startswith((b"_", b'"_'), start)
        if not is_comment:
            return found
        searched = found.start()
    return None


def _span(piece: Piece, found: re.Match[bytes]) -> Span:
    before = piece.data[: found.start()].replace(BREAK_BYTE, b"\n")
    column = len(before.rpartition(b"\n")[2].decode()) + 1
    return Span(piece.line + before.count(b"\n"), column, len(found[0]))
