"""A page of front matter, read from Markdown."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

from prelingc import limits
from prelingc.diagnostics import Collector, CompileError, Location, Severity, failure
from prelingc.formats.contract.job import Job
from prelingc.formats.pages.pictures import read_picture
from prelingc.text.decoding import decode, source_text

_MOST_BYTES = 4 * limits.MIB
_DEEPEST = 19
# Text from a word processor may have a no-break space where Markdown wants a plain one.
_AFTER_MARKER = re.compile(r"(?m)^( *(?:#{1,6}|[-*+]|[0-9]{1,9}\.))\u00a0")
_WEB_SCHEMES = ("http", "https", "mailto", "tel")
# Raw HTML stays text.
_MARKDOWN = MarkdownIt("commonmark", {"html": False, "xhtmlOut": False}).enable(["table", "strikethrough"])


class Page(NamedTuple):
    path: str
    #: Plain text: the heading that the page starts with, or else the name of its file.
    title: str
    #: All but the title. Headings start at h2 and skip no level. A picture's `src` is a key of `pictures`.
    #: A link to one of the pages has that page's index as `meta["page"]`.
    tokens: Sequence[Token]
    #: Named after their content, as the pictures of entries are.
    pictures: dict[str, bytes]

    def html(self, picture_prefix: str, address_of_page: Callable[[int], str]) -> str:
        """Without the title."""
        tokens = deepcopy(self.tokens)
        for _, token in _inline(tokens):
            if token.type == "image":
                token.attrs["src"] = f"{picture_prefix}{token.attrs['src']}"
            elif "page" in token.meta:
                token.attrs["href"] = address_of_page(token.meta["page"])
        return str(_MARKDOWN.renderer.render(tokens, _MARKDOWN.options, {}))


def read_pages(job: Job) -> list[Page]:
    """Those that the option `pages` names, in its order."""
    paths = list(dict.fromkeys(map(os.path.abspath, job.options.pages)))
    return [_read_page(job, path, paths) for path in paths]


def is_on_the_web(address: str) -> bool:
    return address.partition(":")[0].lower() in _WEB_SCHEMES and ":" in address


def plain_text(tokens: Sequence[Token] | None) -> str:
    """Of what is inside a paragraph, a heading or a picture's brackets."""
    return "".join(" " if each.type.endswith("break") else each.content for each in tokens or ())


def _read_page(job: Job, path: str, all_paths: list[str]) -> Page:
    text = _text(job, path)
    lines, tokens = text.split("\n"), _MARKDOWN.parse(text)
    # The parser drops what lies deeper, and the rest of the page with it.
    if deep := next((each for each in tokens if each.nesting > 0 and each.level >= _DEEPEST), None):
        message = "lists and quotations lie too deep inside each other here; indent this line less"
        raise failure("limit-exceeded", message, Location(path, (deep.map or [0])[0] + 1, 1))
    pictures = {}
    for line, token in _inline(tokens):
        if token.type == "image":
            place = Location(path, line + 1, 1, len(lines[line]), lines[line])
            name, content = read_picture(job, unquote(str(token.attrs["src"])), place)
            token.attrs["src"], pictures[name] = name, content
        elif token.type == "link_open" and not is_on_the_web(address := str(token.attrs["href"])):
            target = os.path.join(os.path.dirname(path), unquote(urlsplit(address).path))
            if (target := os.path.normpath(target)) in all_paths:
                token.meta["page"] = all_paths.index(target)
    title = ""
    if tokens and tokens[0].type == "heading_open":
        title, tokens = plain_text(tokens[1].children).strip(), tokens[3:]
    _number_headings(tokens)
    return Page(path, title or _title_from_name(path), tokens, pictures)


def _text(job: Job, path: str) -> str:
    raw = job.read_input(path)
    if len(raw) > _MOST_BYTES:
        message = f"the page is over the limit of {limits.spell(_MOST_BYTES)}; split it"
        raise failure("limit-exceeded", message, Location(path))
    decoded = decode(raw, remedy="save it as plain text in UTF-8")
    if decoded.faults:
        # A guessed encoding is no ground on which to print an introduction.
        collector = Collector()
        errors = [each._replace(severity=Severity.ERROR) for each in decoded.faults[:1]]
        collector.extend(errors, source_text(path, raw, decoded.encoding).diagnose)
        raise CompileError(collector.report())
    return _AFTER_MARKER.sub(r"\1 ", decoded.data.decode())


def _inline(tokens: Sequence[Token]) -> Iterator[tuple[int, Token]]:
    """What is inside paragraphs, headings and cells, each with its line from 0."""
    line = 0
    for block in tokens:
        line = block.map[0] if block.map else line
        for token in block.children or ():
            yield line, token
            line += token.type.endswith("break")


def _number_headings(tokens: Sequence[Token]) -> None:
    """Screen readers need levels without gaps, under the title."""
    above: list[str] = []
    for token in tokens:
        if token.type == "heading_open":
            above = [*(tag for tag in above if tag < token.tag), token.tag]
        if token.type.startswith("heading_"):
            token.tag = f"h{min(len(above) + 1, 6)}"


def _title_from_name(path: str) -> str:
    name = os.fsencode(os.path.splitext(os.path.basename(path))[0]).decode(errors="replace")
    words = name.lstrip("0123456789").replace("-", " ").replace("_", " ").strip() or name
    return words[:1].upper() + words[1:]
