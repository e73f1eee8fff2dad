"""What the writer and the reader of bedic agree on."""

import re

from prelingc.ir.markup import Style

_STRESSED, _MUTED = ("{em}", "{/em}"), ("{de}", "{/de}")

# zbedic shows entries as HTML, so its special characters are escaped too.
BEDIC = Style(
    escapes={"\\": "\\\\", "{": "\\{", "}": "\\}", "&": "&amp;", "<": "&lt;", ">": "&gt;"},
    line_break="{br/}",
    tags=dict.fromkeys(("b", "i", "u", "big"), _STRESSED)
    | dict.fromkeys(("small", "etym", "synonym", "antonym"), _MUTED),
)

FORMS_LABEL, FORM_OF_LABEL = "Forms", "Form of"
#: How the sense of an inflected form starts.
FORM_OF = f"{{s}}{{ss}}{{de}}{FORM_OF_LABEL}:{{/de}} "

#: libbedic stops decoding a key at these, after which it compares equal to others and hides them.
UNSEARCHABLE = re.compile(r"[\x80\U00010000-\U0010ffff]")
_UNSEARCHABLE_STARTS = (b"\xc2\x80", b"\xf0", b"\xf1", b"\xf2", b"\xf3", b"\xf4")

_ESCAPES = {"\x1b": "\x1be", "\n": "\x1bn", "\0": "\x1b0"}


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
