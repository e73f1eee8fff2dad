"""The lines of an FS file as definitions and trees, not yet checked against each other."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedInput

from prelingc.diagnostics import quote
from prelingc.text.grammar import failure_offset, line_parser
from prelingc.text.spans import Fault, Span, error

_ESCAPE = re.compile(r"\\(.)")


class Text(NamedTuple):
    value: str
    offset: int


class Definition(NamedTuple):
    property: str
    name: Text
    values: list[Text]


class Attribute(NamedTuple):
    name: Text | None
    values: list[Text]


class AttributeSet(NamedTuple):
    offset: int
    attributes: list[Attribute]


class Tree(NamedTuple):
    alternatives: list[AttributeSet]
    children: list["Tree"]


class Line:
    """With its continuations joined."""

    def __init__(self, number: int, parts: list[str]) -> None:
        self.text = "".join(parts).rstrip()
        self.number = number
        self._starts = list(accumulate(map(len, parts[:-1]), initial=0))

    def fault(self, message: str, offset: int, length: int = 1) -> Fault:
        part = bisect_right(self._starts, offset) - 1
        return error(
            "bad-treebank", message, Span(self.number + part, offset - self._starts[part] + 1, length)
        )

    def fault_in(self, text: Text, message: str) -> Fault:
        return self.fault(message, text.offset, len(text.value))

    def parse(self) -> Definition | Tree | Fault | None:
        try:
            parsed: Any = _parser().parse(self.text)
        except UnexpectedInput as problem:
            offset = failure_offset(problem, self.text)
            if offset == len(self.text):
                return self.fault("the line ends too early; is a bracket not closed?", offset)
            found = quote(self.text[offset])
            return self.fault(
                f"{found} cannot stand here; in a value, write \\ before each of \\=,[]|", offset
            )
        return parsed if isinstance(parsed, Definition | Tree) else None


def logical_lines(lines: list[str]) -> Iterator[Line]:
    parts: list[str] = []
    for number, line in enumerate([*lines, ""], 1):
        parts.append(line.removesuffix("\\"))
        if not line.endswith("\\"):
            if any(map(str.strip, parts)):
                yield Line(number + 1 - len(parts), parts)
            parts = []


def _text(token: Token) -> Text:
    return Text(_ESCAPE.sub(r"\1", token) if "\\" in token else str(token), token.start_pos or 0)


class _Builder(Transformer[Token, Any]):
    node = editor = remark = list

    def definition(self, tokens: list[Token]) -> Definition:
        name, *values = map(_text, tokens[1:])
        return Definition(tokens[0].strip("@123 \t"), name, values)

    def tree(self, parts: list[Any]) -> Tree:
        return Tree(parts[0], parts[1:])

    def attributes(self, parts: list[Any]) -> AttributeSet:
        return AttributeSet(parts[0].start_pos, parts[1:])

    def named(self, parts: list[Any]) -> Attribute:
        return Attribute(_text(parts[0]), parts[1])

    def positional(self, parts: list[Any]) -> Attribute:
        return Attribute(None, parts[0])

    def values(self, tokens: list[Token | None]) -> list[Text]:
        return [_text(token) for token in tokens if token]


@cache
def _parser() -> Lark:
    return line_parser("fs.lark", __file__, _Builder())
