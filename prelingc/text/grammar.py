"""What the readers that use lark share."""

from typing import Any

from lark import Lark, Transformer, UnexpectedInput, UnexpectedToken


def line_parser(grammar: str, beside: str, builder: Transformer[Any, Any]) -> Lark:
    """LALR with the builder inlined makes no parse tree and never recurses, however deep the input."""
    return Lark.open(grammar, rel_to=beside, parser="lalr", start="line", transformer=builder)


def failure_offset(problem: UnexpectedInput, line: str) -> int:
    at_end = isinstance(problem, UnexpectedToken) and problem.token.type == "$END"
    return len(line) if at_end else max(problem.pos_in_stream or 0, 0)
