"""Reads BFF, the format of the Biaroza dictionaries."""

import unicodedata
from functools import cache
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedInput

from prelingc.formats.bff.dividers import divided
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of
from prelingc.formats.reading.drafts import Draft, batches_of
from prelingc.formats.reading.word_ids import numbered_if_linked
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import Entry, Sense
from prelingc.ir.fields import FORMS
from prelingc.ir.text.cells import composed_list
from prelingc.ir.text.markup import defuse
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
    #: What stands between the semicolons: its text, and its words without their comments.
    senses: list[tuple[str, list[str]]]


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
    content = text[colon + 1 :].strip(_SPACE)
    words = ([words for item in sense if (words := _words(item))] for sense in senses)
    return Field(name, note, content, list(zip(divided(content, ";"), words, strict=True)))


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
    return dictionary_of(
        text.path,
        {"doReverseDic": True},
        batches_of(Draft(_entry(each, known), n, names=[each.headword]) for n, each in enumerate(paragraphs)),
        lambda index, _field, _text: text.location(Span(paragraphs[index].line, 1, len(headwords[index]))),
        Conventions(word_ids=numbered_if_linked, links_by_headword=False, first_fields=[FORMS]),
    )


def _entry(paragraph: Paragraph, known: set[str]) -> Entry:
    """A line belongs to the sense above it. If its field cannot hold it all, it is kept in the notes too."""
    entry = Entry(defuse(paragraph.headword))
    notes: list[list[str]] = [[]]
    stresses: list[str] = []
    has_meaning = False
    for name, note, text, senses in paragraph.fields:
        kind = name.lower().replace("declension", "declesion")
        if kind == "meaning":
            for said, words in [each for each in senses if each[0]] or senses[:1]:
                if has_meaning:
                    entry.senses.append(Sense())
                    notes.append([])
                has_meaning, sense = True, entry.senses[-1]
                sense.pos, sense.translations = defuse(note[1:-1]), list(map(defuse, dict.fromkeys(words)))
                if "(" in said:
                    notes[-1].append(defuse(said))
            continue
        items = [word for _, words in senses for word in words]
        kept = [item for item in items if kind != "see" or item in known]
        lists = {"see": entry.senses[-1].see_also, "stress": stresses, "declesion": entry.forms}
        lists.get(kind, []).extend(kept)
        if note or "(" in text or ";" in text or kept != items or kind not in lists:
            notes[-1].append(defuse(f"{name} {note}: {text}" if note else f"{name}: {text}"))
    entry.phonetic, entry.forms = ", ".join(dict.fromkeys(stresses)), list(dict.fromkeys(entry.forms))
    for sense, lines in zip(entry.senses, notes, strict=True):
        sense.notes = "<br>".join(lines)
    return entry
