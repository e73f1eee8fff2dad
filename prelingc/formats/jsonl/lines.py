"""One line of the file as a `Line`, or what is wrong with it."""

import re
from collections.abc import Iterator
from dataclasses import is_dataclass
from difflib import get_close_matches
from typing import Any

import msgspec

from prelingc.diagnostics import quote
from prelingc.formats.jsonl.shape import About, Line

_BYTE = re.compile(r" \(byte (\d+)\)")
_IN_PLAIN_WORDS = {"`str`": "a text", "`array`": "a list", "`object`": "an object", "`int`": "a number"}


class BadLine(ValueError):
    def __init__(self, message: str, *, column: int = 1, rule: str = "bad-entry") -> None:
        super().__init__(message)
        self.column = column
        self.rule = rule


def parse_line(text: bytes) -> Line:
    """Its headword is empty only if it has nothing but the `dictionary`."""
    try:
        written = msgspec.json.decode(text)
        written = _without_nulls(written) if b"null" in text else written
        if isinstance(written, dict) and written.keys() == {"dictionary"}:
            written["headword"] = ""
            line = msgspec.convert(written, Line)
        else:
            line = msgspec.convert(written, Line)
            if not line.headword.strip(" \r\n") or not line.senses:
                raise BadLine("an entry needs a headword and at least one sense")
    except msgspec.ValidationError as problem:
        raise BadLine(f"this is no entry: {_in_plain_words(str(problem))}") from None
    except msgspec.DecodeError as problem:
        raise _not_json(text, str(problem)) from None
    except RecursionError:
        raise BadLine("this is no entry: it is nested far too deep") from None
    if unknown := next(_unknown_keys(written, line), None):
        raise BadLine(unknown)
    if line.subentries:
        raise BadLine(
            '"subentries" are worked out; give each the attribute "sub", and this entry as its root'
        )
    return line


def _without_nulls(value: Any) -> Any:
    """Scripts and databases write null for what is empty."""
    if isinstance(value, dict):
        return {key: _without_nulls(item) for key, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value if item is not None] if isinstance(value, list) else value


def _not_json(text: bytes, reason: str) -> BadLine:
    at = _BYTE.search(reason)
    column = len(text[: int(at[1]) if at else None].decode(errors="ignore")) + 1
    reason = _BYTE.sub("", reason).removeprefix("JSON is malformed: ")
    reason = reason.replace("Input data was truncated", "it ends too soon")
    return BadLine(f"this line is no whole JSON object: {reason}", column=column, rule="bad-json")


def _in_plain_words(reason: str) -> str:
    reason = re.sub(r"`\w+`", lambda name: _IN_PLAIN_WORDS.get(name[0], name[0]), reason)
    reason = reason.replace("Object missing required field", "it lacks").replace(" - at `$.", ", at `")
    return (reason[0].lower() + reason[1:]).replace("`", '"')


def _unknown_keys(written: dict[str, Any], record: Any) -> Iterator[str]:
    """To pass over one would be to lose its text, or a mark such as `private`, in silence."""
    known = record.__dataclass_fields__
    for key, value in written.items():
        if key not in known:
            near = get_close_matches(key[:40], list(known), 1)
            advice = (
                f'did you mean "{near[0]}"?' if near else 'a field of your own goes in a sense\'s "labelled"'
            )
            yield f"{quote(key)} is no key of {_called(record)}; {advice}"
        elif not isinstance(value, str):
            read = getattr(record, key)
            if isinstance(read, dict):
                pairs = list(zip(value.values(), read.values(), strict=True))
            else:
                pairs = list(zip(value, read, strict=True)) if isinstance(read, list) else [(value, read)]
            for inner, part in pairs:
                if isinstance(inner, dict) and is_dataclass(part):
                    yield from _unknown_keys(inner, part)


def _called(record: object) -> str:
    name = {Line: "entry", About: "dictionary"}.get(type(record), type(record).__name__.lower())
    return f"an {name}" if name[0] in "ei" else f"a {name}"
