"""Reads BFF, the format of the Biaroza dictionaries."""

import unicodedata
from functools import cache
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedInput

from prelingc.formats.contract.source import Source
from prelingc.formats.reading.linking import draft_of, link_drafts
from prelingc.ir.article import Article
from prelingc.ir.cells import composed_list
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import SEE_ALSO
from prelingc.ir.markup import defuse
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.grammar import failure_offset, line_parser
from prelingc.text.spans import Fault, SourceText, Span, error

# BFF counts every character up to the space as one.
_SPACE = "".join(map(chr, range(0x21)))


class Field(NamedTuple):
    name: str
    #: With its parentheses.
    note: str
    text: str
    #: The words between the dividers, without their comments.
    items: list[str]


class Paragraph(NamedTuple):
    headword: str
    line: int
    fields: list[Field]


class Paragraphs(NamedTuple):
    paragraphs: list[Paragraph]
    encoding: str
    faults: list[Fault]


def read(source: Source) -> Dictionary:
    parsed = source.cached(Paragraphs, lambda: _parse(source.data, source.options.encoding))
    return _to_dictionary(parsed, source.report(parsed.faults, parsed.encoding))


def _parse(raw: bytes, encoding: str | None) -> Paragraphs:
    decoded = decode(raw, option_claim(encoding))
    parsed = Paragraphs([], decoded.encoding, decoded.faults)
    for number, line in enumerate(decoded.lines(), 1):
        text = line.strip(_SPACE)
        if not text or line[0] in ";#":
            continue
        if line[0] not in _SPACE:
            parsed.paragraphs.append(Paragraph(composed_list(text), number, []))
            continue
        span = Span(number, len(line) - len(line.lstrip(_SPACE)) + 1, len(text))
        field = _parse_field(text, span)
        if isinstance(field, Fault):
            parsed.faults.append(field)
        elif parsed.paragraphs:
            parsed.paragraphs[-1].fields.append(field)
        else:
            parsed.faults.append(error("bad-bff", "this data line has no headword above it", span))
    return parsed


def _parse_field(text: str, span: Span) -> Field | Fault:
    try:
        parts: Any = _parser().parse(text)
    except UnexpectedInput as problem:
        offset = failure_offset(problem, text)
        if text[offset : offset + 1] == ")":
            message = 'this ")" closes nothing'
        elif offset == len(text) and text.count("(") > text.count(")"):
            message, offset = 'a "(" on this line is not closed', text.index("(")
        else:
            message = 'a data line has the form "field: text"; a headword or comment must start its line'
        return error("bad-bff", message, Span(span.line, span.column + offset, 1))
    label, *senses = parts
    if not (name := _words(label)):
        return error("bad-bff", 'a data line starts with the name of its field, such as "meaning"', span)
    note = " ".join(text[part] for part in label if isinstance(part, slice))
    colon = label[-1].stop if isinstance(label[-1], slice) else label[-1].end_pos
    items = [words for sense in senses for item in sense if (words := _words(item))]
    return Field(name, note, text[colon + 1 :].strip(_SPACE), items)


def _words(parts: list[Token | slice]) -> str:
    words = " ".join("".join(part for part in parts if isinstance(part, str)).split())
    return unicodedata.normalize("NFC", words)


class _Builder(Transformer[Token, Any]):
    line = sense = phrase = item = list

    def comment(self, parts: list[Any]) -> slice:
        return slice(parts[0].start_pos, parts[-1].end_pos)


@cache
def _parser() -> Lark:
    return line_parser("bff.lark", __file__, _Builder())


def _to_dictionary(parsed: Paragraphs, text: SourceText) -> Dictionary:
    paragraphs = parsed.paragraphs
    headwords = [each.headword for each in paragraphs]
    known = set(headwords)
    return link_drafts(
        text.path,
        {"doReverseDic": True},
        [draft_of(each.headword, _article(each, known)) for each in paragraphs],
        lambda index, _field, _text: text.location(Span(paragraphs[index].line, 1, len(headwords[index]))),
    )


def _article(paragraph: Paragraph, known: set[str]) -> Article:
    """A line whose field cannot hold all of it is also kept whole in the notes."""
    gathered: dict[str, list[str]] = {"meaning": [], "see": [], "stress": [], "declesion": []}
    notes = []
    several_meanings = sum(field.name.lower() == "meaning" for field in paragraph.fields) > 1
    for name, note, text, items in paragraph.fields:
        kind = name.lower().replace("declension", "declesion")
        kept = [item for item in items if kind != "see" or item in known]
        gathered.get(kind, []).extend(kept)
        says_more = note or "(" in text or ";" in text or kept != items
        if kind == "meaning" and (says_more or several_meanings):
            notes.append(f"<i>{defuse(note[1:-1])}</i> {defuse(text)}" if note else defuse(text))
        elif says_more or kind not in gathered:
            notes.append(defuse(f"{name} {note}: {text}" if note else f"{name}: {text}"))
    meanings, see, stresses, forms = (list(dict.fromkeys(items)) for items in gathered.values())
    translations = list(map(defuse, meanings))
    links = {SEE_ALSO: see} if see else {}
    return Article(
        paragraph.headword,
        "",
        ", ".join(stresses),
        translations,
        "<br>".join(notes),
        [],
        links,
        forms,
        [],
        [],
    )
