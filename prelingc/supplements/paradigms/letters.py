"""The parts of a filter that stand for one letter: `a`, `.`, `[^a-z]`, `\\d`, `\\p{Cyrillic}`."""

import re
from collections.abc import Callable
from functools import lru_cache

import regex

from prelingc.diagnostics import quote

_NAMED = r"\[:\^?[a-z]+:\]|\\[dswDSW]|\\[pP](?:\{\^?\w+\}|[A-Z])"
_ESCAPED = r"\\(?:x\{[0-9a-fA-F]+\}|x[0-9a-fA-F]{2}|0[0-7]{0,2}|[1-7][0-7]{1,2}|[afnrtv]|[^0-9A-Za-z])"
#: What a backslash may start, outside a class.
ESCAPE = rf"\\C|(?=\\)(?:{_NAMED})|{_ESCAPED}"
_INSIDE = rf"(?:{_ESCAPED}|[^\]\\])"
#: A "]" that comes first is a letter.
CLASS = rf"\[\^?+(?:\](?:-{_INSIDE})?)?+(?:{_NAMED}|{_INSIDE}(?:-{_INSIDE})?)*+\]"

_MEMBER = re.compile(rf"({_NAMED})|({_ESCAPED}|.)(?:-({_ESCAPED}|.))?", re.DOTALL)
_CONTROLS = dict(zip("afnrtv", "\a\f\n\r\t\v", strict=True))


def is_word_letter(letter: str) -> bool:
    return letter == "_" or (letter.isascii() and letter.isalnum())


@lru_cache(maxsize=1000)
def letter_test(written: str, ignores_case: bool) -> Callable[[str], object]:
    if written in (".", r"\C"):
        return bool
    is_negated = written.startswith("[^")
    members = written[1 + is_negated : -1] if written.startswith("[") else written
    pattern = "|".join(_member_pattern(*parts) for parts in _MEMBER.findall(members))
    try:
        compiled = regex.compile(f"(?!{pattern})" if is_negated else pattern, regex.I * ignores_case)
    except regex.error:
        raise ValueError(f"{quote(written)} names no letters") from None
    return lambda letter: compiled.match(letter)


def _member_pattern(named: str, first: str, last: str) -> str:
    if named.startswith((r"\p", r"\P")):
        return named
    if named:
        # In RE2, these classes are of ASCII alone.
        is_negated = named.startswith("[:^") or named.isupper()
        members = f"(?=[\\0-\\x7f])[{named.lower().replace('^', '')}]"
        return f"(?!{members})" if is_negated else members
    return f"[\\U{_code_point(first):08x}-\\U{_code_point(last or first):08x}]"


def _code_point(written: str) -> int:
    if len(written) == 1:
        return ord(written)
    if written[1] == "x":
        return min(int(written[2:].strip("{}"), 16), 0xFFFFFFFF)
    return int(written[1:], 8) if written[1] in "01234567" else ord(_CONTROLS.get(written[1], written[1]))
