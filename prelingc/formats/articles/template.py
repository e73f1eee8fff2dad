"""Lays out articles with the user's own jinja2 template, in a sandbox."""

import traceback
from functools import partial

from jinja2 import Template, TemplateSyntaxError
from markupsafe import Markup

from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.articles.columns import Articles
from prelingc.formats.articles.described import Describer, as_shown
from prelingc.formats.articles.html import HTML, ArticleRenderer
from prelingc.formats.articles.links import Links
from prelingc.formats.articles.sandbox import OverLimit, Sandbox
from prelingc.formats.contract.job import TemplateFile
from prelingc.formats.contract.labels import Labels
from prelingc.ir.block import Block
from prelingc.ir.fields import HEADWORD
from prelingc.ir.layout import Layout
from prelingc.ir.properties import Properties
from prelingc.ir.rows import Row, entry_of, entry_rows

# What jinja2 calls a template that came from a string, in a traceback.
_FRAME_NAME = "<template>"


def renderer_for(
    file: TemplateFile, properties: Properties, labels: Labels, media_prefix: str
) -> ArticleRenderer:
    return partial(_render_block, file, {"properties": properties, "labels": labels}, media_prefix)


def compile_template(file: TemplateFile) -> tuple[Sandbox, Template]:
    sandbox = Sandbox()
    try:
        return sandbox, sandbox.metered(file.text)
    except TemplateSyntaxError as problem:
        raise _fault(file, problem.lineno, problem.message or "syntax error") from None
    except (RecursionError, SyntaxError):
        raise _fault(file, 1, "the template is nested too deeply") from None


def _render_block(
    file: TemplateFile,
    shared: dict[str, object],
    media_prefix: str,
    layout: Layout,
    links: Links,
    block: Block,
) -> Articles:
    sandbox, template = compile_template(file)
    entries = list(entry_rows(zip(*block.columns(layout.width), strict=True), layout))
    describer = Describer(_marked, Markup, lambda name: media_prefix + name, layout)

    def variables(rows: list[Row]) -> tuple[dict[str, object], int]:
        entry = describer.entry(as_shown(entry_of(rows, layout), layout, links.for_word_id, HTML.escape))
        return shared | {"entry": entry}, sum(len(cell) for row in rows for cell in row)

    texts = sandbox.render_each(template, map(variables, entries))
    rendered = []
    for first, *later in entries:
        try:
            text = next(texts)
        except Exception as problem:  # A template can fail in any way that Python can.
            frames = traceback.extract_tb(problem.__traceback__)
            line = next((frame.lineno for frame in reversed(frames) if frame.filename == _FRAME_NAME), 1)
            message = f"{str(problem) or 'there is not enough memory'}, in the entry {quote(first[HEADWORD])}"
            rule = "limit-exceeded" if isinstance(problem, OverLimit) else "bad-template"
            raise _fault(file, line or 1, message, rule) from None
        # An article of no bytes at all is invalid in StarDict.
        rendered.append(text.strip().replace("\0", "").encode(errors="replace") or b" ")
        rendered += [b""] * len(later)
    return rendered


def _marked(text: str) -> Markup:
    return Markup(HTML.translate(text))


def _fault(file: TemplateFile, line: int, message: str, rule: str = "bad-template") -> CompileError:
    text = "".join(file.text.split("\n")[line - 1 : line])[:200]
    indent = len(text) - len(text.lstrip())
    return failure(rule, message, Location(file.path, line, indent + 1, len(text.strip()), text))
