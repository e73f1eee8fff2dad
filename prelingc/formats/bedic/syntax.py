"""What the writer and the reader of bedic agree on."""

import html
import re
from typing import NamedTuple

from prelingc.ir.entry import Entry, Sense
from prelingc.ir.text.markup import Style, defuse

_STRESSED, _MUTED = ("{em}", "{/em}"), ("{de}", "{/de}")

# zbedic shows entries as HTML, so its special characters are escaped too.
BEDIC = Style(
    escapes={"\\": "\\\\", "{": "\\{", "}": "\\}", "&": "&amp;", "<": "&lt;", ">": "&gt;"},
    line_break="{br/}",
    tags=dict.fromkeys(("b", "i", "u", "big"), _STRESSED)
    | dict.fromkeys(("small", "etym", "synonym", "antonym"), _MUTED),
)

#: libbedic stops decoding a key at these, after which it compares equal to others and hides them.
UNSEARCHABLE = re.compile(r"[\x80\U00010000-\U0010ffff]")
_UNSEARCHABLE_STARTS = (b"\xc2\x80", b"\xf0", b"\xf1", b"\xf2", b"\xf3", b"\xf4")

_ENTITY = re.compile(r"&#?\w{1,10};")
_ESCAPES = {"\x1b": "\x1be", "\n": "\x1bn", "\0": "\x1b0"}


class Homograph(NamedTuple):
    """What a reader finds in one `{s}`, or in several that make one entry. Its links are keys."""

    entry: Entry
    #: Of one that only says whose inflected form the key is.
    lemmas: list[str]
    #: What speaks of all the entry's senses.
    of_entry: Sense | None = None


def without_entities(text: str) -> str:
    """HTML tags stay tags; what was escaped stays text."""
    if "&" in text:
        text = "<".join(
            defuse(_ENTITY.sub(lambda entity: re.sub("[\0\r\n]", " ", html.unescape(entity[0])), piece))
            for piece in text.split("<")
        )
    return text


def has_unsearchable(utf8: bytes) -> bool:
    return any(start in utf8 for start in _UNSEARCHABLE_STARTS)


def searchable(text: str) -> str:
    return UNSEARCHABLE.sub(lambda match: f"U+{ord(match[0]):04X}", text)


def escape_header(text: str) -> str:
    for character, escaped in _ESCAPES.items():
        text = text.replace(character, escaped)
    return text


def unescape_header(text: str) -> str:
    for character, escaped in reversed(_ESCAPES.items()):
        text = text.replace(escaped, character)
    return text
