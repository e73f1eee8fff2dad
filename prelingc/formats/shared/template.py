"""Lays out articles with the user's own jinja2 template, in a sandbox."""

import traceback
from functools import cache, partial
from typing import Any

from jinja2 import StrictUndefined, Template, TemplateSyntaxError
from jinja2.exceptions import SecurityError
from jinja2.runtime import Context
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.shared.columns import Articles
from prelingc.formats.shared.html import HTML, ArticleRenderer
from prelingc.formats.shared.job import TemplateFile
from prelingc.formats.shared.links import Links
from prelingc.ir.article import Article, Layout
from prelingc.ir.block import Block
from prelingc.ir.entry import HEADWORD, LINK_NAMES
from prelingc.ir.properties import Properties

# What jinja2 calls a template that came from a string, in a traceback.
_FRAME_NAME = "<template>"
_LARGEST_FACTOR = 1000


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        repeats = operator == "**" or not (isinstance(left, int | float) and isinstance(right, int | float))
        if repeats and any(isinstance(side, int) and side > _LARGEST_FACTOR for side in (left, right)):
            raise SecurityError(f"the operands of {operator} may be {_LARGEST_FACTOR} at most")
        return super().call_binop(context, operator, left, right)


def renderer_for(file: TemplateFile, properties: Properties) -> ArticleRenderer:
    compile_template(file)
    return partial(_render_block, file, properties)


@cache
def compile_template(file: TemplateFile) -> Template:
    sandbox = _Sandbox(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    try:
        return sandbox.from_string(file.text)
    except TemplateSyntaxError as problem:
        raise _fault(file, problem.lineno, problem.message or "syntax error") from None
    except (RecursionError, SyntaxError):
        raise _fault(file, 1, "the template is nested too deeply") from None


def _render_block(
    file: TemplateFile, properties: Properties, layout: Layout, links: Links, block: Block
) -> Articles:
    template = compile_template(file)
    rendered = []
    for row in zip(*block.columns(layout.width), strict=True):
        try:
            text = template.render(
                entry=_variables(layout.article(row, links.for_word_id)), properties=properties
            )
        except Exception as problem:  # A template can fail in any way that Python can.
            frames = traceback.extract_tb(problem.__traceback__)
            line = next((frame.lineno for frame in reversed(frames) if frame.filename == _FRAME_NAME), 1)
            raise _fault(file, line or 1, f"{problem}, in the entry {quote(row[HEADWORD])}") from None
        # An article of no bytes at all is invalid in StarDict.
        rendered.append(text.strip().replace("\0", "").encode(errors="replace") or b" ")
    return b"\0".join(rendered)


def _variables(article: Article) -> dict[str, object]:
    def markup(text: str) -> Markup:
        return Markup(HTML.translate(text))

    links = {name: list(map(Markup, article.links.get(field, ()))) for field, name in LINK_NAMES.items()}
    return {
        "headword": article.headword,
        "word_id": article.word_id,
        "phonetic": article.phonetic,
        "pos": markup(article.pos),
        "translations": list(map(markup, article.translations)),
        "notes": markup(article.notes),
        "groups": list(map(markup, article.groups)),
        "forms": article.forms,
        "examples": list(map(markup, article.examples)),
        "extensions": {name: markup(text) for name, text in article.extensions},
        **links,
    }


def _fault(file: TemplateFile, line: int, message: str) -> CompileError:
    text = "".join(file.text.split("\n")[line - 1 : line])[:200]
    indent = len(text) - len(text.lstrip())
    return failure("bad-template", message, Location(file.path, line, indent + 1, len(text.strip()), text))
