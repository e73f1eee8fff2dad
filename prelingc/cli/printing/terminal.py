"""Text on a terminal. Nothing from a user's file may act on it."""

import codecs
import io
import os
import re
import sys
import unicodedata
from collections.abc import Iterable
from typing import Any, TextIO

import click

# Controls, line separators, direction overrides, and the stand-ins for bytes that are not text.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_ESCAPES_IN_BYTES = re.compile(rb"[\0-\x08\x0b-\x1f\x7f]|\xc2[\x80-\x9f]")
_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4


def prepare_streams() -> None:
    """A pipe or a file gets UTF-8, where Windows would give it a code page that lacks most letters."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # It was closed, so nobody wants what would go there.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            # An ASCII locale is an unset one, as in a container, and no reason to garble words.
            keeps_own = stream.isatty() and codecs.lookup(stream.encoding).name != "ascii"
            stream.reconfigure(encoding=None if keeps_own else "utf-8", errors="backslashreplace")


def _takes_colour(terminal: TextIO) -> bool:
    """A Windows console prints the escapes as text until it is told to obey them, and an old one refuses."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        kernel, mode = ctypes.windll.kernel32, ctypes.c_ulong()
        handle = ctypes.c_void_p(msvcrt.get_osfhandle(terminal.fileno()))
        return bool(
            kernel.GetConsoleMode(handle, ctypes.byref(mode))
            and kernel.SetConsoleMode(handle, mode.value | _ENABLE_VIRTUAL_TERMINAL_PROCESSING)
        )
    return os.environ.get("TERM") != "dumb"


def is_unicode(stream: TextIO) -> bool:
    return (stream.encoding or "").lower().startswith("utf")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(lambda found: ascii(found[0])[1:-1], text)


def as_typed(argument: str) -> str:
    """An ASCII-only locale hands over UTF-8 as undecoded bytes."""
    return argument.encode(errors="surrogateescape").decode(errors="replace")


def shown_path(path: str) -> str:
    """Relative where that is no longer, and then with `/`, as the project's own files spell it."""
    try:
        path = min(os.path.relpath(path).replace(os.sep, "/"), path, key=len)
    except ValueError:  # On another drive, or empty.
        return path
    return as_typed(path)


def width(text: str) -> int:
    return sum(
        0
        if unicodedata.category(each) in ("Mn", "Me", "Cf")
        else 1 + (unicodedata.east_asian_width(each) in "WF")
        for each in text
    )


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


class Screen:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.is_coloured = stream.isatty() and not os.environ.get("NO_COLOR") and _takes_colour(stream)

    def text(self, text: str, **style: Any) -> str:
        """Made safe, and styled if this is a terminal."""
        text = printable(text)
        return click.style(text, **style) if self.is_coloured and style and text else text

    def line(self, *parts: str) -> None:
        """The parts must be safe already."""
        self.stream.write("".join([*parts, "\n"]))

    def say(self, text: str, **style: Any) -> None:
        self.line(self.text(text, **style))

    def table(self, rows: Iterable[tuple[str, str]], indent: str = "") -> None:
        cells = list(rows)
        widest = max((width(printable(label)) for label, _ in cells), default=0)
        for label, value in cells:
            padding = " " * (widest - width(printable(label)) + 2)
            self.line(indent, self.text(label, fg="cyan"), padding, self.text(value))

    def json(self, value: object) -> None:
        import json

        text = json.dumps(value, indent=2, ensure_ascii=not is_unicode(self.stream))
        self.line(
            _UNPRINTABLE.sub(lambda found: found[0] if found[0] == "\n" else f"\\u{ord(found[0]):04x}", text)
        )

    def data(self, chunks: Iterable[bytes]) -> None:
        """UTF-8 whatever the locale, and exact unless a terminal would obey it."""
        self.stream.flush()
        is_terminal = self.stream.isatty()
        for chunk in chunks:
            if is_terminal:
                chunk = _ESCAPES_IN_BYTES.sub(lambda found: printable(found[0].decode()).encode(), chunk)
            self.stream.buffer.write(chunk)


def results() -> Screen:
    return Screen(sys.stdout)


def messages() -> Screen:
    return Screen(sys.stderr)
