"""The lines that are not rows: includes, properties and image blocks."""

import re
from typing import NamedTuple

from prelingc import limits
from prelingc.diagnostics import Edit, quote
from prelingc.frontend.lines.splitter import Splitter
from prelingc.frontend.tables.workbooks import SUFFIXES
from prelingc.ir.dictionary import Image
from prelingc.ir.properties import ALIASES, MISSPELLINGS, STANDARD, Value
from prelingc.ir.values import PropertyError, parse_value, standard_name, survives_writing
from prelingc.text.spans import Fault, Span, error, warning

_IMAGE_BEGIN = re.compile(r"\*\*img([12])begin *(?:: *([\w.+/-]*))?")
_IN_WORKBOOK = re.compile(rf"(.*?(?:{'|'.join(map(re.escape, SUFFIXES))}))#(.+)", re.IGNORECASE)
_NOT_BASE64 = re.compile(r"[^A-Za-z0-9+/= \t]")
_BY_LOWER_CASE = {name.lower(): name for name in STANDARD}


class Include(NamedTuple):
    target: str
    span: Span
    #: What follows the `#` in `words.xlsx#Nouns`.
    sheet: str | None = None


class Property(NamedTuple):
    name: str
    value: Value
    span: Span


class ImageBlock(NamedTuple):
    number: int
    image: Image
    span: Span


def parse_include(text: str, line: int, splitter: Splitter) -> Include | Fault:
    written = text.removeprefix("_include").removeprefix(splitter.separator).strip()
    target = written[1:-1] if len(written) > 1 and written[0] + written[-1] in ('""', "''", "“”") else written
    if not target:
        return error("missing-include", "_include needs the name of a file", Span(line, 1, len(text)))
    in_workbook = _IN_WORKBOOK.fullmatch(target)
    path, sheet = in_workbook.groups() if in_workbook else (target, None)
    return Include(path.replace("\\", "/"), Span(line, text.rindex(written) + 1, len(written)), sheet)


def parse_property(text: str, line: int, faults: list[Fault]) -> Property | None:
    left, equals, right = text[2:].partition("=")
    written_name, written = left.strip(), right.strip(" \t")
    name_span = Span(line, 3 + len(left) - len(left.lstrip()), len(written_name))
    value_span = Span(line, len(text) - len(written) + 1, len(written))
    if not equals:
        message = (
            'a property is written ::name=value; a headword that starts with "::" needs a space before it'
        )
        faults.append(error("malformed-property", message, Span(line, 1, len(text))))
        return None
    name = _BY_LOWER_CASE.get(written_name.lower(), "")
    if name and name != written_name and written_name not in MISSPELLINGS | ALIASES:
        message = f'{quote(written_name)} is not a standard property; did you mean "{name}"?'
        faults.append(error("unknown-property", message, name_span)._replace(fix=Edit(written_name, name)))
        written_name = name
    try:
        name = standard_name(written_name)
        value = parse_value(name, written)
    except PropertyError as problem:
        inside = Span(line, value_span.column + problem.offset, max(len(written) - problem.offset, 1))
        faults.append(error(problem.rule, str(problem), inside if name else name_span))
        return None
    if not survives_writing(name, value):
        message = "LING cannot store this mix of quotes and commas; use typographic quotes (“ ” or ’) inside"
        faults.append(error("property-type", message, value_span))
        return None
    if written_name in MISSPELLINGS:
        message = f'{quote(written_name)} is read as "{name}"; write that instead'
        faults.append(warning("misspelled-property", message, name_span, Edit(written_name, name)))
    if name not in STANDARD and isinstance(value, str) and re.match("[0-9]", written):
        message = f"{quote(written)} starts like a number and is read as text; put it in quotes"
        faults.append(warning("number-like-text", message, value_span))
    return Property(name, value, value_span)


def parse_image(
    begin: str, line: int, body: list[str], end: str | None, faults: list[Fault]
) -> ImageBlock | None:
    """`end` is the line that closes the block, if one does."""
    span = Span(line, 1, len(begin))
    opening = _IMAGE_BEGIN.fullmatch(begin)
    if not opening:
        message = "an image block starts with **img1begin:TYPE or **img2begin:TYPE"
        faults.append(error("bad-image", message, span))
        return None
    closing = f"**img{opening[1]}end"
    if end != closing:
        faults.append(error("unclosed-image", f"this image block is not closed; end it with {closing}", span))
        return None
    for number, text in enumerate(body, line + 1):
        if stray := _NOT_BASE64.search(text):
            message = f"{quote(stray[0])} is not base64; an image block holds nothing else, not even comments"
            faults.append(error("bad-image", message, Span(number, stray.start() + 1, 1)))
            return None
    image = Image(opening[2] or "gif", "".join("".join(body).split()))
    if len(image.base64) * 3 // 4 > limits.IMAGE_BYTES:
        message = f"this image is larger than the limit of {limits.spell(limits.IMAGE_BYTES)}"
        faults.append(error("limit-exceeded", message, span))
        return None
    if not image.is_readable():
        faults.append(error("bad-image", "the base64 is empty or cut short; encode the image again", span))
        return None
    return ImageBlock(int(opening[1]), image, span)
