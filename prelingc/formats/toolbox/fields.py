"""A Toolbox file as a list of fields, and the styles inside their text."""

import re
from typing import NamedTuple

from prelingc.ir.html import unescape
from prelingc.ir.markup import defuse

_MARKED_LINE = re.compile(r"\s*\\(\S*)\s?(.*)", re.DOTALL)
_STYLED = re.compile(r"\|(\w+)\{([^{}]*)\}|\|([biu])([^|]*)\|r|\b(f[vnres]|u[cbi]|sc):([^\s,;.)]+)")
_TAGS = {"b": "b", "u": "u", "uc": "u", "ub": "b", "fe": "", "fs": ""}


class MarkedField(NamedTuple):
    marker: str
    text: str
    line: int


def read_fields(lines: list[str]) -> list[MarkedField]:
    """A line without a marker continues the field above. Text above the first field has the marker ""."""
    parts: list[tuple[str, list[str], int]] = [("", [], 1)]
    for number, line in enumerate(lines, 1):
        if found := _MARKED_LINE.match(line):
            parts.append((found[1], found[2].split(), number))
        else:
            parts[-1][1].extend(line.split())
    return [MarkedField(marker, " ".join(words), line) for marker, words, line in parts]


def with_tags(text: str) -> str:
    """`|fv{word}`, `fv:word` and their like become LING's tags."""

    def tagged(found: re.Match[str]) -> str:
        code, words = _code_and_words(found)
        return f"<{tag}>{words}</{tag}>" if (tag := _TAGS.get(code, "i")) else words

    return _STYLED.sub(tagged, defuse(unescape(text)))


def without_styles(text: str) -> str:
    return defuse(_STYLED.sub(lambda found: _code_and_words(found)[1], unescape(text)))


def _code_and_words(found: re.Match[str]) -> tuple[str, str]:
    if found[5]:
        return found[5], found[6].replace("_", " ")
    return (found[1], found[2]) if found[1] else (found[3], found[4])
