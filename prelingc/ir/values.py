"""The text form of a property, `name=value`, which PRELING and LING share."""

import re
from functools import cache
from typing import TYPE_CHECKING

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.ir.properties import ALIASES, CUSTOM_PREFIX, MISSPELLINGS, STANDARD, Digits, Kind, Value

if TYPE_CHECKING:
    from lark import Lark

_CUSTOM_NAME = re.compile(rf"{CUSTOM_PREFIX}[^\s=]+")
_DIGITS = re.compile(r"[0-9]+(\.[0-9]+)?")
_BOOLEANS = {"True": True, "False": False}


class PropertyError(ValueError):
    def __init__(self, rule: str, message: str, offset: int = 0) -> None:
        super().__init__(message)
        self.rule = rule
        #: Where in the value the fault lies.
        self.offset = offset


def standard_name(name: str) -> str:
    """The name under which a property is kept."""
    known = MISSPELLINGS.get(name) or ALIASES.get(name) or name
    if known in STANDARD or _CUSTOM_NAME.fullmatch(name):
        return known
    from difflib import get_close_matches

    if name.lower().startswith(("x_", "x-ling", "xling")):
        advice = f"write {CUSTOM_PREFIX} in lower case, then a name without spaces"
    elif near := get_close_matches(name[:100].lower(), by_case := {n.lower(): n for n in STANDARD}, 1, 0.75):
        advice = f'did you mean "{by_case[near[0]]}"?'
    else:
        advice = f"a property of your own needs a prefix: {quote(CUSTOM_PREFIX + name)}"
    raise PropertyError("unknown-property", f"{quote(name)} is not a standard property; {advice}")


def parse_value(name: str, text: str) -> Value:
    match STANDARD.get(name):
        case Kind.TEXT:
            value = _unwrap(text)
            if value and name in ALIASES.values():
                message = f"{name} names a protection, but none is defined: prelingc handles clear text only"
                raise PropertyError("protected-dictionary", message)
            return value
        case Kind.LIST:
            return _parse_list(name, text)
        case Kind.BOOLEAN if text in _BOOLEANS:
            return _BOOLEANS[text]
        case Kind.BOOLEAN:
            raise PropertyError("property-type", f"{name} must be True or False, not {quote(text)}")
        case Kind.NUMBER:
            return _parse_number(name, text)
        case None:
            return _parse_custom(name, text)


def format_value(value: Value) -> str:
    if isinstance(value, tuple):
        return ",".join(map(format_value, value))
    if isinstance(value, str):
        return f"'{value}'" if '"' in value and "'" not in value else f'"{value}"'
    return str(value)


def survives_writing(name: str, value: Value) -> bool:
    """Quotes have no escape, so text with both kinds can read back as something else."""
    written = format_value(value)
    try:
        return "'" not in written or parse_value(name, written) == value
    except PropertyError:
        return False


def _unwrap(text: str) -> str:
    return text[1:-1] if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text


def _parse_number(name: str, text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise PropertyError("property-type", f"{name} must be a number without quotes, not {quote(text)}")
    if name == "extFieldCount" and int(text) > limits.EXTENSION_FIELDS:
        raise PropertyError("limit-exceeded", f"extFieldCount may be {limits.EXTENSION_FIELDS} at most")
    return int(text)


def _parse_custom(name: str, text: str) -> Value:
    if text in _BOOLEANS:
        return _BOOLEANS[text]
    if _DIGITS.fullmatch(text):
        return Digits(text)
    if text.startswith(('"', "'")) and "," in text:
        try:
            items = _parse_list(name, text)
        except PropertyError:
            return _unwrap(text)
        return items if len(items) > 1 else items[0]
    return _unwrap(text)


def _parse_list(name: str, text: str) -> tuple[str, ...]:
    from lark import UnexpectedInput

    try:
        return tuple(str(item)[1:-1] for item in _parser().parse(text).children)
    except UnexpectedInput as fault:
        message = f'{name} is a list: put each item in quotes, with commas between, as in "one","two"'
        raise PropertyError("property-type", message, max(fault.pos_in_stream or 0, 0)) from None


@cache
def _parser() -> "Lark":
    from lark import Lark

    return Lark.open("values.lark", rel_to=__file__, parser="lalr", start="list")
