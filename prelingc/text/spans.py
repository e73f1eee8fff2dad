"""Faults in a text file, and the step from a line and column to a `Location` that shows the text."""

from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

from prelingc.diagnostics import Diagnostic, Edit, Location, Note, Severity

Chain = tuple[tuple[str, int], ...]

_EXCERPT_BEFORE, _EXCERPT_WIDTH = 100, 200


class Span(NamedTuple):
    line: int
    column: int = 1
    length: int = 0


class Fault(NamedTuple):
    """Names no file, so that it can be cached with the text that it was found in."""

    severity: Severity
    rule: str
    message: str
    span: Span
    fix: Edit | None = None
    #: Further lines to show under the message.
    notes: tuple[str, ...] = ()


def error(rule: str, message: str, span: Span) -> Fault:
    return Fault(Severity.ERROR, rule, message, span)


def warning(rule: str, message: str, span: Span, fix: Edit | None = None) -> Fault:
    return Fault(Severity.WARNING, rule, message, span, fix)


def note(rule: str, message: str, span: Span) -> Fault:
    return Fault(Severity.NOTE, rule, message, span)


def span_at(data: bytes, offset: int, length: int = 1) -> Span:
    """The place of a byte in UTF-8 text."""
    start = data.rfind(b"\n", 0, offset) + 1
    return Span(data.count(b"\n", 0, start) + 1, len(data[start:offset].decode(errors="replace")) + 1, length)


class SourceText:
    """The lines of a file. They are only made if something has to be pointed at."""

    def __init__(self, path: str, utf8: Callable[[], bytes]) -> None:
        self.path = path
        self._utf8 = utf8
        self._latest = (0, "")

    @cached_property
    def _lines(self) -> list[bytes]:
        return self._utf8().split(b"\n")

    def line(self, number: int) -> str:
        if number != self._latest[0]:
            data = self._lines[number - 1] if 0 < number <= len(self._lines) else b""
            self._latest = (number, data.decode(errors="surrogateescape"))
        return self._latest[1]

    def location(self, span: Span, chain: Chain = ()) -> Location:
        text = self.line(span.line)
        start = max(span.column - 1 - _EXCERPT_BEFORE, 0) if len(text) > _EXCERPT_WIDTH else 0
        excerpt = text[start : start + _EXCERPT_WIDTH].encode(errors="ignore").decode()
        return Location(self.path, *span, excerpt=excerpt, excerpt_column=start + 1, included_from=chain)

    def diagnose(self, fault: Fault, chain: Chain = ()) -> Diagnostic:
        location = self.location(fault.span, chain)
        return Diagnostic(
            fault.severity, fault.rule, fault.message, location, tuple(map(Note, fault.notes)), fault.fix
        )
