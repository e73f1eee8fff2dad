"""Jinja's sandbox, with limits on a template's time and on the size of what it makes."""

import time
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from jinja2 import StrictUndefined, Template, nodes, pass_context
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from jinja2.visitor import NodeTransformer

from prelingc import limits

_LARGEST_FACTOR = 1000


class OverLimit(Exception):
    pass


class _Metering(NodeTransformer):
    """Passes each loop and each value that can grow through a filter that checks the limits."""

    def visit_For(self, node: nodes.For) -> nodes.Node:
        self.generic_visit(node)
        node.iter = _filtered(node.iter, "each in time")
        return node

    def visit_Concat(self, node: nodes.Expr) -> nodes.Node:
        self.generic_visit(node)
        return _filtered(node, "within limits")

    def visit_FilterBlock(self, node: nodes.FilterBlock | nodes.AssignBlock) -> nodes.Node:
        """Its filter has no operand, and must stay the outermost."""
        node.body = list(map(self.visit, node.body))
        return node

    visit_Filter = visit_Add = visit_Mul = visit_Mod = visit_Concat
    visit_AssignBlock = visit_FilterBlock


def _filtered(node: nodes.Node, name: str) -> nodes.Filter:
    return nodes.Filter(node, name, [], [], None, None, lineno=node.lineno)


class Sandbox(ImmutableSandboxedEnvironment):
    """For one thread at a time, as it keeps the limits of the article being made."""

    intercepted_binops = frozenset({"*", "**"})

    def __init__(self) -> None:
        super().__init__(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
        # Taking the context keeps Jinja from running these while it compiles.
        self.filters["each in time"] = pass_context(lambda _, items: map(self._checked, items))
        self.filters["within limits"] = pass_context(lambda _, value: self._checked(value))
        self._deadline = 0.0
        self._most_letters = 0

    def metered(self, source: str) -> Template:
        return self.from_string(_Metering().visit(self.parse(source)).set_environment(self))

    def render_each(
        self, template: Template, entries: Iterable[tuple[Mapping[str, object], int]]
    ) -> Iterator[str]:
        """`entries` has the variables of each, and the length of its text."""
        self._deadline = time.thread_time() + limits.TEMPLATE_SECONDS
        for variables, length in entries:
            self._deadline += limits.TEMPLATE_SECONDS_AN_ENTRY
            self._most_letters = limits.TEMPLATE_LETTERS + limits.TEMPLATE_GROWTH * length
            pieces, size = [], 0
            for piece in template.generate(variables):
                pieces.append(piece)
                self._check_size(size := size + len(piece))
            yield "".join(pieces)

    def call(self, context: Context, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
        return self._checked(super().call(context, function, *arguments, **keywords))

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        repeats = operator == "**" or not (isinstance(left, int | float) and isinstance(right, int | float))
        if repeats and any(isinstance(side, int) and side > _LARGEST_FACTOR for side in (left, right)):
            raise SecurityError(f"the operands of {operator} may be {_LARGEST_FACTOR} at most")
        for repeated, times in (left, right), (right, left):
            if isinstance(repeated, str | list | tuple) and isinstance(times, int):
                self._check_size(len(repeated) * times)
        return super().call_binop(context, operator, left, right)

    def _checked(self, value: Any) -> Any:
        if time.thread_time() > self._deadline:
            raise OverLimit(f"the template runs for more than the limit of {limits.TEMPLATE_SECONDS} seconds")
        if isinstance(value, str | list | tuple):
            self._check_size(len(value))
        elif isinstance(value, int):
            self._check_size(value.bit_length())
        return value

    def _check_size(self, size: int) -> None:
        if size > self._most_letters:
            raise OverLimit(f"the template makes more than the limit of {self._most_letters:,} letters")
