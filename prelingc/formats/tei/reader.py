"""Reads a TEI dictionary."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count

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


def read(source: Source) -> Dictionary:
    stream = XmlStream(source, ["TEI", "TEI.2"], ["teiHeader", "entry", "entryFree", "superEntry"])
    properties = language_properties(source.path)
    # No name in a file holds a tab.
    reading = Reading(
        [each.lower() for each in source.options.writing_systems], map("\t{}".format, count()), set()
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
