"""Reads a LIFT file."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from prelingc.diagnostics import Collector
from prelingc.formats.contract.source import Source
from prelingc.formats.lift.entries import Entries
from prelingc.formats.lift.writing_systems import Tally, WritingSystems
from prelingc.formats.reading.dictionaries import Conventions
from prelingc.formats.reading.drafts import Draft, batches_of
from prelingc.formats.reading.lexicons import lexicon_of, require_writing_systems
from prelingc.formats.reading.reassigning import stated_columns
from prelingc.formats.reading.xml import XmlStream
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.properties import Properties
from prelingc.language.tags import property_code
from prelingc.text.spans import Fault, Span, warning

_SAMPLE = 100
_FROM_FIELDWORKS = re.compile(rb"<lift\s[^>]*producer=.SIL\.FLEx")


def read(source: Source) -> Dictionary:
    # Any entry may change the choice of writing systems, but the first ones nearly always foretell it.
    quiet, wanted, sample = source._replace(faults=Collector()), source.options.writing_systems, Tally()
    for element, _ in islice(XmlStream(quiet, ["lift"], ["entry"]), _SAMPLE):
        sample.add(element)
    reading = _Reading(source, guess := sample.choice(wanted))
    if not (systems := reading.tally.choice(wanted)).reads_like(guess):
        reading = _Reading(quiet, systems)
    require_writing_systems(source, [*systems.headwords, *systems.translations])
    source.left_out.update(reading.left_out)
    source.faults.extend([*reading.faults, *systems.note()], reading.text.diagnose)
    properties: Properties = {
        f"langIso{n}": property_code(tags[0]) for n, tags in enumerate(systems, 1) if tags
    }
    conventions = Conventions(reading.entries.hidden, reading.entries.private)
    return lexicon_of(source, reading.text, properties, reading.batches, conventions, stated_columns(source))


class _Reading:
    """One pass through the file."""

    def __init__(self, source: Source, systems: WritingSystems) -> None:
        stream = XmlStream(source, ["lift"], ["entry"])
        is_from_fieldworks = bool(_FROM_FIELDWORKS.search(source.data[:9999].replace(b"\0", b"")))
        self.text, self.tally = stream.text, Tally()
        self.entries = Entries(source, systems, is_from_fieldworks)
        self.faults: list[Fault] = []
        self.left_out: Counter[str] = Counter()
        self.batches = list(batches_of(self._drafts(stream)))

    def _drafts(self, stream: XmlStream) -> Iterator[Draft]:
        for element, line in stream:
            self.tally.add(element)
            if "dateDeleted" in element.attrib:
                self.left_out["deleted entry"] += 1
            elif draft := self.entries.draft_of(element, line):
                yield draft
            else:
                message = "this entry has no headword, and is left out; give it a lexeme form"
                self.faults.append(warning("no-headword", message, Span(line)))
