"""A DSL file as a dictionary: its header, its cards, and the files that it includes."""

import io
import os
import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from zlib_ng import gzip_ng, zlib_ng

from prelingc import limits
from prelingc.diagnostics import Location, failure, quote
from prelingc.formats.contract.source import Source
from prelingc.formats.dsl.cards import PHRASES, entries_of
from prelingc.formats.dsl.markup import paragraphs, spellings
from prelingc.formats.reading.dictionaries import Conventions, dictionary_of
from prelingc.formats.reading.drafts import Draft, batches_of, link_to
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import Sense
from prelingc.ir.fields import SUBENTRY
from prelingc.ir.properties import Properties
from prelingc.ir.text.markup import defuse
from prelingc.language.tags import property_code
from prelingc.text.decoding import decode, source_text
from prelingc.text.encodings import option_claim
from prelingc.text.spans import SourceText, Span, warning

_DIRECTIVE = re.compile(r'#([A-Z_]+)[ \t]+"?(.*?)"?[ \t]*$')
_CODE_PAGE = re.compile(rb'#SOURCE_CODE_PAGE[ \t]+"?(\w+)')
_CODE_PAGES = {b"latin": "cp1252", b"cyrillic": "cp1251", b"easterneuropean": "cp1250"}
_COMMENT_EDGE = re.compile(r"\\.|\{\{|\}\}")
_LONGEST_HEADWORD = 2000


class _Card(NamedTuple):
    line: int
    headwords: list[str]
    body: list[str]
    #: Of a card inside another.
    parent: str = ""


def read(source: Source) -> Dictionary:
    header: dict[str, str] = {}
    places: list[tuple[SourceText, int]] = []

    def drafts() -> Iterator[Draft]:
        for text, card in _cards(
            source, source.path, source.data, header, {os.path.realpath(source.path)}, 0
        ):
            places.append((text, card.line))
            yield from _drafts(card, len(places) - 1)

    batches = list(batches_of(drafts()))

    def trace(place: int, _field: int, _text: str) -> Location:
        text, line = places[place]
        return text.location(Span(line))

    packed_media = source.path.removesuffix(".dz") + ".files.zip"
    if source.exists(packed_media) and places:
        message = f"sounds and pictures are not read from {os.path.basename(packed_media)}; unpack it here"
        source.faults.extend([warning("packed-media", message, Span(0, 0))], places[0][0].diagnose)
    return dictionary_of(source.path, _properties(header), batches, trace, Conventions())


def _properties(header: dict[str, str]) -> Properties:
    from babel import Locale

    codes = {name.lower(): code for code, name in Locale("en").languages.items()}
    stated = {"dicName": defuse(header.get("NAME", ""))}
    for side, directive in enumerate(("INDEX_LANGUAGE", "CONTENTS_LANGUAGE"), 1):
        # Lingvo has names such as GermanNewSpelling.
        name = stated[f"langName{side}"] = re.split(
            r"(?<=[a-z])(?=[A-Z])", defuse(header.get(directive, ""))
        )[0]
        stated[f"langIso{side}"] = property_code(codes.get(name.lower(), ""))
    properties: Properties = {name: value for name, value in stated.items() if value}
    return properties | {"doReverseDic": True}


def _cards(
    source: Source, path: str, data: bytes, header: dict[str, str], opened: set[str], depth: int
) -> Iterator[tuple[SourceText, _Card]]:
    data = _unpacked(data, path)
    code_page = _CODE_PAGES.get(b"".join(_CODE_PAGE.findall(data[:2000])).lower(), "")
    decoded = decode(data, option_claim(source.options.encoding), code_page)
    text = source_text(path, data, decoded.encoding)
    source.faults.extend(decoded.faults, text.diagnose)
    card = _Card(0, [], [])
    for number, line in enumerate(_without_comments(decoded.data.decode()).split("\n"), 1):
        if not line.strip():
            continue
        if line[0] in " \t":
            if not card.headwords and not card.body:
                message = "this text has no headword above it, and is left out"
                source.faults.extend([warning("no-headword", message, Span(number))], text.diagnose)
            card.body.append(line.strip(" \t"))
        elif directive := _DIRECTIVE.match(line[:_LONGEST_HEADWORD]):
            header.setdefault(directive[1], directive[2])
            if directive[1] == "INCLUDE":
                other = os.path.join(os.path.dirname(path), re.sub(r"\\+", "/", directive[2]))
                yield from _included(source, other, header, opened, depth, text.location(Span(number)))
        elif len(line) > _LONGEST_HEADWORD:
            message = f"a headword has {_LONGEST_HEADWORD:,} letters at most; start a card's text with a tab"
            raise failure("limit-exceeded", message, text.location(Span(number)))
        elif card.body or not card.headwords:
            yield from ((text, each) for each in _with_inner_cards(card))
            card = _Card(number, [line], [])
        else:
            card.headwords.append(line)
    yield from ((text, each) for each in _with_inner_cards(card))


def _included(
    source: Source, path: str, header: dict[str, str], opened: set[str], depth: int, place: Location
) -> Iterator[tuple[SourceText, _Card]]:
    """A file is read once, however often it is named."""
    if depth >= limits.INCLUDE_DEPTH:
        raise failure("limit-exceeded", f"includes are nested more than {limits.INCLUDE_DEPTH} deep", place)
    if os.path.realpath(path) not in opened:
        opened.add(os.path.realpath(path))
        if (data := source.read_beside(path)) is None:
            raise failure("missing-include", f"there is no file {quote(os.path.basename(path))}", place)
        yield from _cards(source, path, data, header, opened, depth + 1)


def _unpacked(data: bytes, path: str) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip_ng.open(io.BytesIO(data)) as file:  # type: ignore[no-untyped-call]
            parts, size = [], 0
            while size <= limits.INFLATED_BYTES and (part := file.read(limits.MIB)):
                parts.append(part)
                size += len(part)
    except (OSError, EOFError, zlib_ng.error) as problem:  # type: ignore[misc]  # Its stub declares an instance.
        raise failure("damaged-file", f"it cannot be unpacked: {problem}", Location(path)) from None
    if size > limits.INFLATED_BYTES:
        message = f"the file inflates to more than the limit of {limits.spell(limits.INFLATED_BYTES)}"
        raise failure("limit-exceeded", message, Location(path))
    return b"".join(parts)


def _without_comments(text: str) -> str:
    """Every line keeps its number. A comment that is never closed is text."""
    parts: list[str] = []
    position, start = 0, None
    for edge in _COMMENT_EDGE.finditer(text) if "{{" in text else ():
        if edge[0] == "{{" and start is None:
            start = edge.start()
        elif edge[0] == "}}" and start is not None:
            # What follows a comment of several lines must not start a line, or it would be a headword.
            parts += text[position:start], "\n\t" * text.count("\n", start, edge.end())
            position, start = edge.end(), None
    return "".join([*parts, text[position:]])


def _with_inner_cards(card: _Card) -> Iterator[_Card]:
    """`@ word` starts one, and `@` alone ends it."""
    words = spellings(card.headwords[0]) if card.headwords else []
    cards = [card._replace(body=[])]
    current = cards[0]
    for is_heading, lines in groupby(card.body, lambda line: line.startswith("@")):
        if not is_heading:
            current.body.extend(lines)
            continue
        headings = [line[1:_LONGEST_HEADWORD].strip() for line in lines]
        if words and headings[-1]:
            cards.append(
                _Card(card.line, [each.replace("~", words[-1]) for each in headings if each], [], words[0])
            )
        current = cards[-1] if headings[-1] else cards[0]
    return iter(cards if words else ())


def _drafts(card: _Card, place: int) -> Iterator[Draft]:
    if not (words := list(dict.fromkeys(each for line in card.headwords for each in spellings(line)))):
        return
    indexed = spellings(card.headwords[0])[:2] or words
    for entry in entries_of(words[0], list(paragraphs(card.body, indexed[-1]))):
        entry.forms = [word.replace(";", ",") for word in words[1:]]
        for sense in entry.senses:
            # The words of a link are in the text already.
            sense.see_also = [link_to(name, "") for name in dict.fromkeys(sense.see_also)]
        if card.parent:
            entry.roots, entry.senses[0].attributes = [card.parent], [SUBENTRY]
        phrases = entry.senses[-1].labelled.pop(PHRASES, "")
        yield Draft(
            entry, place, names=words[1:], of_entry=Sense(labelled={PHRASES: phrases}) if phrases else None
        )
