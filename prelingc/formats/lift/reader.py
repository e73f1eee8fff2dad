"""Reads a LIFT file."""

import re
from collections.abc import Iterator

from prelingc.diagnostics import Collector
from prelingc.formats.contract.source import Source
from prelingc.formats.lift.entries import Entries
from prelingc.formats.lift.writing_systems import choose
from prelingc.formats.reading.dictionaries import Conventions
from prelingc.formats.reading.drafts import Draft, batches_of
from prelingc.formats.reading.lexicons import lexicon_of
from prelingc.formats.reading.reassigning import stated_columns
from prelingc.formats.reading.xml import XmlStream
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.properties import Properties
from prelingc.language.tags import property_code
from prelingc.text.spans import Span, warning

_FROM_FIELDWORKS = re.compile(rb"<lift\s[^>]*producer=.SIL\.FLEx")


def read(source: Source) -> Dictionary:
    # The file is streamed twice, since any entry may be the first to have a writing system.
    quiet = source._replace(faults=Collector())
    systems = choose((entry for entry, _ in XmlStream(quiet, ["lift"], ["entry"])), source)
    stream = XmlStream(source, ["lift"], ["entry"])
    entries = Entries(source, systems, bool(_FROM_FIELDWORKS.search(source.data[:9999].replace(b"\0", b""))))
    batches = list(batches_of(_drafts(source, stream, entries)))
    source.faults.extend(systems.note(), stream.text.diagnose)
    properties: Properties = {
        f"langIso{n}": property_code(tags[0]) for n, tags in enumerate(systems, 1) if tags
    }
    conventions = Conventions(entries.hidden, entries.private)
    return lexicon_of(source, stream.text, properties, batches, conventions, stated_columns(source))


def _drafts(source: Source, stream: XmlStream, entries: Entries) -> Iterator[Draft]:
    for element, line in stream:
        if "dateDeleted" in element.attrib:
            source.left_out["deleted entry"] += 1
        elif draft := entries.draft_of(element, line):
            yield draft
        else:
            message = "this entry has no headword, and is left out; give it a lexeme form"
            source.faults.extend([warning("no-headword", message, Span(line))], stream.text.diagnose)
