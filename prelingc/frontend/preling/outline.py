"""One pass over a file that takes out its directives and leaves the rows, unread, in pieces."""

import re
from typing import NamedTuple

from prelingc.frontend.lines.pieces import Piece
from prelingc.frontend.lines.splitter import BREAK_BYTE, Splitter
from prelingc.frontend.preling.dialect import Convention, Dialect, read_dialect
from prelingc.frontend.preling.directives import (
    ImageBlock,
    Include,
    Property,
    parse_image,
    parse_include,
    parse_property,
)
from prelingc.frontend.tables.grid import Grid
from prelingc.frontend.tables.remedies import Proposal
from prelingc.text.spans import Fault, Span, error

# Small enough to stay in the processor's cache, and to share one large file among workers.
PIECE_BYTES = 1 << 19

_DIRECTIVE = rb'"?(?:_include|::|\*\*img[0-9]+(?:begin|end)|%(?i:preling)/)'
_AT_DIRECTIVE = re.compile(_DIRECTIVE)
_BEFORE_DIRECTIVE = re.compile(rb"\n" + _DIRECTIVE)
_IMAGE_END = re.compile(r"\*\*img[0-9]+end")


class Outline(NamedTuple):
    dialect: Dialect
    includes: list[Include]
    properties: list[Property]
    images: list[ImageBlock]
    faults: list[Fault]


def read_outline(raw: bytes, given: Convention) -> tuple[Outline, list[Piece], Grid, list[Proposal]]:
    dialect, grid, proposals = read_dialect(raw, given)
    data, doubts = dialect.splitter.join_broken_cells(grid.text)
    scanner = _Scanner(data, Outline(dialect, [], [], [], [*grid.faults, *doubts]))
    scanner.scan()
    return scanner.outline, scanner.pieces if dialect.has_rows else [], grid, proposals


def _without_blank_edges(piece: Piece) -> Piece:
    """A stray cell far down a sheet has a million empty lines above it."""
    filled = piece.data.lstrip(b"\n")
    return Piece(piece.line + len(piece.data) - len(filled), filled.rstrip(b"\n"))


class _Scanner:
    def __init__(self, data: bytes, outline: Outline) -> None:
        self.outline = outline
        self.pieces: list[Piece] = []
        self._data = data
        self._splitter: Splitter = outline.dialect.splitter
        self._position = 0
        self._line = 1

    def scan(self) -> None:
        for _ in range(self.outline.dialect.header_lines):
            self._take(self._line_end(self._position))
        if self.outline.dialect.export.origin.is_foreign:
            self._take_pieces(len(self._data))
        while self._position < len(self._data):
            start, text = self._next_directive(self._position)
            self._take_pieces(start)
            if text:
                line = self._line
                self._take(self._line_end(start))
                self._read_directive(text, line)

    def _line_end(self, position: int) -> int:
        end = self._data.find(b"\n", position)
        return len(self._data) if end < 0 else end

    def _take(self, end: int) -> bytes:
        """Move past the line end at `end`."""
        taken = self._data[self._position : end]
        self._position = end + 1
        self._line += taken.count(b"\n") + 1 + (taken.count(BREAK_BYTE) if BREAK_BYTE in taken else 0)
        return taken

    def _take_pieces(self, until: int) -> None:
        while self._position < until:
            piece = Piece(
                self._line, self._take(self._line_end(min(self._position + PIECE_BYTES, until - 1)))
            )
            self.pieces.append(_without_blank_edges(piece))

    def _next_directive(self, start: int) -> tuple[int, str]:
        """Where the next directive starts, and its text; or the end of the file."""
        while True:
            if not _AT_DIRECTIVE.match(self._data, start):
                found = _BEFORE_DIRECTIVE.search(self._data, start)
                if not found:
                    return len(self._data), ""
                start = found.start() + 1
            end = self._line_end(start)
            text = self._whole_line(self._data[start:end])
            after = text.removeprefix("_include")
            is_comment = (
                after != text and after[:1].strip() and not after.startswith(self._splitter.separator)
            )
            # With colons for a separator, an empty row starts like a property.
            if text and not is_comment and not text.startswith('"'):
                return start, text
            start = end + 1

    def _whole_line(self, line: bytes) -> str:
        return self._splitter.whole_line(line.decode(errors="surrogateescape"))

    def _read_directive(self, text: str, line: int) -> None:
        faults = self.outline.faults
        if text.startswith("_"):
            include = parse_include(text, line, self._splitter)
            if isinstance(include, Include):
                self.outline.includes.append(include)
            else:
                faults.append(include)
        elif text.startswith("::"):
            if found := parse_property(text, line, faults):
                self.outline.properties.append(found)
        elif text.startswith("%"):
            message = "the %preling header must be the first line; move the title or comment below it"
            faults.append(error("bad-header", message, Span(line, 1, len(text))))
        elif _IMAGE_END.match(text):
            message = "this line closes an image block, but none is open"
            faults.append(error("bad-image", message, Span(line, 1, len(text))))
        else:
            self._read_image(text, line)

    def _read_image(self, begin: str, line: int) -> None:
        start, text = self._next_directive(self._position)
        while text and not text.startswith("**"):
            start, text = self._next_directive(self._line_end(start) + 1)
        body: list[str] = []
        end = text if _IMAGE_END.match(text) else None
        if end:
            body = list(map(self._whole_line, self._take(self._line_end(start)).split(b"\n")[:-1]))
        else:
            self._skip_base64()
        if image := parse_image(begin, line, body, end, self.outline.faults):
            self.outline.images.append(image)

    def _skip_base64(self) -> None:
        """So that the lines of an unclosed image are not each reported as a bad row."""
        while self._position < len(self._data):
            end = self._line_end(self._position)
            if not re.fullmatch(r"[A-Za-z0-9+/=]*", self._whole_line(self._data[self._position : end])):
                return
            self._take(end)
