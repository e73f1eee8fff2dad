"""Reads a TEI dictionary."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from xml.etree.ElementTree import Element

from prelingc.diagnostics import Collector
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.dictionaries import Conventions
from prelingc.formats.reading.drafts import Batch, Column, Draft, batches_of
from prelingc.formats.reading.lexicons import language_note, lexicon_of
from prelingc.formats.reading.reassigning import stated_columns
from prelingc.formats.reading.xml import XmlStream
from prelingc.formats.tei import languages
from prelingc.formats.tei.entries import HIDDEN, Reading, drafts_in
from prelingc.formats.tei.header import header_properties, language_properties
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import HOMOGRAPH
from prelingc.ir.properties import Properties, text_of
from prelingc.ir.text.cells import sense_number
from prelingc.language.tags import language_tag, property_code
from prelingc.text.spans import Span, warning

_ROOTS, _PARTS = ("TEI", "TEI.2"), ("teiHeader", "entry", "entryFree", "superEntry")
_POINTS_TO_EXAMPLE = re.compile(rb"<(?:ref|ptr)\s[^<>]{0,200}type=.example")
# Each reference copies its example, so a long one could fill the memory.
_LONGEST_SHARED = 2000


def read(source: Source) -> Dictionary:
    stream = XmlStream(source, _ROOTS, _PARTS)
    properties = language_properties(source.path)
    # No name in a file holds a tab.
    reading = Reading(
        [each.lower() for each in source.options.writing_systems],
        map("\t{}".format, count()),
        set(),
        _shared_examples(source),
    )
    batches = list(batches_of(_drafts(source, stream, reading, properties)))
    _keep_homograph_numbers(batches)
    named = language_tag(text_of(properties, "langIso2"))
    chosen, others = languages.choose(batches, source, reading.scripts, named)
    source.faults.extend(language_note(chosen, others), stream.text.diagnose)
    if chosen and language_tag(chosen) != named:
        properties |= {"langIso2": property_code(chosen), "langName2": ""}
    columns = stated_columns(source)
    return lexicon_of(
        source, stream.text, properties, batches, Conventions(HIDDEN), columns, may_be_interlinear=False
    )


def _shared_examples(source: Source) -> dict[str, Element]:
    """They often follow the entries that point to them, so they need a pass of their own."""
    if not _POINTS_TO_EXAMPLE.search(source.data):
        return {}
    stream = XmlStream(source._replace(faults=Collector()), _ROOTS, [*_PARTS, "cit"])
    return {
        f"#{element.get('xml:id')}": element
        for element, _ in stream
        if element.tag == "cit"
        and sum(1 + len((each.text or "").strip() + (each.tail or "").strip()) for each in element.iter())
        <= _LONGEST_SHARED
    }


def _drafts(source: Source, stream: XmlStream, reading: Reading, properties: Properties) -> Iterator[Draft]:
    """The header goes to `properties`."""
    for element, line in stream:
        if element.tag == "teiHeader":
            properties.update(header_properties(element))
            source.left_out.update("change in the header" for _ in element.iterfind("revisionDesc/change"))
            continue
        for draft in drafts_in(element, line, reading):
            if draft.entry.headword:
                yield draft
            else:
                fault = warning("no-headword", "this entry has no <orth>, and is left out", Span(line))
                source.faults.extend([fault], stream.text.diagnose)


def _keep_homograph_numbers(batches: Sequence[Batch]) -> None:
    """An entry's `n` may also be a running number or a key. It is a homograph's only if it can be one."""
    if not any(HOMOGRAPH in batch.columns for batch in batches):
        return
    headwords = [batch.cells("headword") for batch in batches]
    entries = Counter(
        words[row] for batch, words in zip(batches, headwords, strict=True) for row in batch.identities.rows
    )
    for batch, words in zip(batches, headwords, strict=True):
        numbers = {row: sense_number(cell) for row, cell in batch.cells(HOMOGRAPH).items()}
        batch.columns.pop(HOMOGRAPH, None)
        if kept := {row: str(n) for row, n in numbers.items() if 0 < n <= entries[words[row]] > 1}:
            batch.columns[HOMOGRAPH] = Column.of(kept)
