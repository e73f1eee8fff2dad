"""Reads a LIFT file."""

import re
from collections import Counter
from collections.abc import Iterator, Set
from itertools import islice

from prelingc.diagnostics import Collector
from prelingc.formats.contract.source import Source
from prelingc.formats.lift.entries import Entries
from prelingc.formats.lift.own.key import PRODUCER, key_in
from prelingc.formats.lift.own.reader import read_own
from prelingc.formats.lift.privacy import Variants
from prelingc.formats.lift.writing_systems import Tally, WritingSystems
from prelingc.formats.reading.dictionaries import Conventions
from prelingc.formats.reading.drafts import Draft, batches_of
from prelingc.formats.reading.lexicons import lexicon_of, require_writing_systems
from prelingc.formats.reading.reassigning import stated_columns
from prelingc.formats.reading.xml import XmlStream
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import field_named
from prelingc.ir.layout import HIDDEN_FIELDS, PRIVATE_FIELDS, WHOLE_ENTRY_FIELDS
from prelingc.ir.properties import Properties, names_in
from prelingc.language.tags import property_code
from prelingc.text.spans import Fault, Span, warning

_SAMPLE = 100
_OF_COLUMNS = (
    "extFieldCount",
    "extFieldList",
    "wordGroups",
    HIDDEN_FIELDS,
    PRIVATE_FIELDS,
    WHOLE_ENTRY_FIELDS,
)
_PRODUCER = re.compile(rb"<lift\s[^>]*producer=.([\w.]*)")


def read(source: Source) -> Dictionary:
    """A file that prelingc wrote is read word for word, unless options ask for something else."""
    stream = XmlStream(source._replace(faults=Collector()), ["lift"], ["header", "entry", "include"])
    elements = iter(stream)
    key = next((key_in(element) for element, _ in islice(elements, 1)), None)
    is_asked = source.options.columns or source.options.writing_systems
    own = (
        read_own(key, elements, stream.text)
        if key and not is_asked and _producer(source) == PRODUCER
        else None
    )
    return _read_any(source, key.parsed_properties() if key else {}) if own is None else own


def _producer(source: Source) -> str:
    found = _PRODUCER.search(source.data[:9999].replace(b"\0", b""))
    return found[1].decode() if found else ""


def _read_any(source: Source, stated: Properties) -> Dictionary:
    """`stated` has the properties that a file from prelingc keeps, whoever has edited it since."""
    # Any entry may change the choice of writing systems, but the first ones nearly always foretell it.
    quiet, wanted, sample = source._replace(faults=Collector()), source.options.writing_systems, Tally()
    for element, _ in islice(XmlStream(quiet, ["lift"], ["entry"]), _SAMPLE):
        sample.add(element)
    reading = _Reading(source, guess := sample.choice(wanted))
    systems, private = reading.tally.choice(wanted), reading.entries.variants.found()
    if private or not systems.reads_like(guess):
        reading = _Reading(quiet, systems, private)
    require_writing_systems(source, [*systems.headwords, *systems.translations])
    source.left_out.update(reading.left_out)
    source.faults.extend([*reading.faults, *systems.note()], reading.text.diagnose)
    properties = {name: value for name, value in stated.items() if name not in _OF_COLUMNS}
    properties |= {f"langIso{n}": property_code(tags[0]) for n, tags in enumerate(systems, 1) if tags}
    conventions = Conventions(
        {*reading.entries.hidden, *_fields_in(stated, HIDDEN_FIELDS)},
        {*reading.entries.private, *_fields_in(stated, PRIVATE_FIELDS)},
    )
    return lexicon_of(source, reading.text, properties, reading.batches, conventions, stated_columns(source))


def _fields_in(properties: Properties, listing: str) -> list[str]:
    """An author may have written `Example` for `examples`."""
    return [each for name in names_in(properties, listing) for each in (name, field_named(name) or name)]


class _Reading:
    """One pass through the file."""

    def __init__(self, source: Source, systems: WritingSystems, private: Set[str] = frozenset()) -> None:
        stream = XmlStream(source, ["lift"], ["entry"])
        self.text, self.tally = stream.text, Tally()
        self.entries = Entries(source, systems, _producer(source).startswith("SIL.FLEx"), Variants(private))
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
