"""Reads Toolbox's records, and tells which entry or sub-entry each field belongs to."""

from collections import Counter
from collections.abc import Iterator, Sequence

from prelingc import limits
from prelingc.diagnostics import Location, failure
from prelingc.formats.contract.source import Source
from prelingc.formats.reading.dictionaries import Conventions
from prelingc.formats.reading.drafts import Draft, batches_of
from prelingc.formats.reading.filling import UNCLASSIFIED, add_attribute, add_labelled, tidy_forms
from prelingc.formats.reading.lexicons import language_note, lexicon_of
from prelingc.formats.toolbox import examples
from prelingc.formats.toolbox.attributes import Attributes
from prelingc.formats.toolbox.fields import (
    MarkedField,
    read_fields,
    with_headwords_first,
    with_usual_codes,
    without_styles,
)
from prelingc.formats.toolbox.markers import Markers, Use, understand
from prelingc.formats.toolbox.record import RELATION, Record
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.fields import PRIVATE, SUBENTRY
from prelingc.ir.properties import Properties
from prelingc.ir.text.cells import sense_number
from prelingc.language.tags import property_code
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.spans import Fault, Span, warning

_FEWEST_UNREAD = 10


def read(source: Source) -> Dictionary:
    decoded = decode(source.data, option_claim(source.options.encoding))
    text = source.report(decoded.faults, decoded.encoding)
    fields = [each for each in read_fields(decoded.lines()) if not each.marker.startswith("_")]
    attributes = Attributes()
    fields = [attributes.taken_from(each) if each.text[:1] == "<" else each for each in fields]
    fields = with_usual_codes(fields)
    markers = understand([each for each in fields if each.text and each.marker], source)
    fields, record_marker = with_headwords_first(fields, markers.with_role("headword"))
    records, skipped = _Records(source, record_marker), Use("skip")
    # A bare `sn` parts senses even in a file that numbers none.
    uses = {"sn": Use("sense")} | markers.uses
    placing = {marker for marker, use in uses.items() if use.role in ("headword", "sense", *examples.ROLES)}
    for field in fields:
        # Templates leave most fields empty, and only these then show where something starts.
        if not field.text and field.marker not in placing:
            continue
        if attributes.by_line:
            for each in attributes.applied(field, uses.get(field.marker, skipped), source.left_out):
                records.add(*each)
        else:
            records.add(field, uses.get(field.marker, skipped))
    drafts = records.drafts()
    batches = list(batches_of(drafts))
    note = language_note(markers.language, markers.other_languages) if markers.language else ()
    source.faults.extend([*records.faults, *_unread_glosses(drafts, markers), *note], text.diagnose)
    shown = {use.label for use in markers.uses.values() if not use.is_hidden}
    hidden = {RELATION, UNCLASSIFIED, *(use.label for use in markers.uses.values())} - shown
    properties: Properties = {"langIso2": property_code(markers.tag)}
    conventions = Conventions(hidden | attributes.hidden, attributes.private)
    return lexicon_of(source, text, properties, batches, conventions, markers.other_columns)


def _unread_glosses(drafts: Sequence[Draft], markers: Markers) -> Iterator[Fault]:
    """Some files gloss sub-entries or later senses under a marker of their own, such as `sge`."""
    unknown = {marker for marker, use in markers.uses.items() if use.is_unknown(marker) and "g" in marker}
    senses = [(draft, sense) for draft in (drafts if unknown else ()) for sense in draft.entry.senses]
    bare = [(draft, sense) for draft, sense in senses if not (sense.translations or sense.definition)]
    counts = Counter(
        marker
        for draft, sense in bare
        for marker in sorted(unknown.intersection([*sense.labelled, *(draft.of_entry or sense).labelled]))
    )
    for marker, count in counts.most_common(1):
        # Where most senses have no meaning, the source as a whole is doubted later.
        if count >= _FEWEST_UNREAD and len(bare) <= 2 * count and 2 * len(bare) <= len(senses):
            columns = ",".join(
                f"translations={each}" for each in [*markers.with_role("translations"), marker]
            )
            message = (
                f"{count:,} senses have no translation, but have \\{marker}, which is hidden; "
                f"if that is their meaning, pass --columns {columns}"
            )
            yield warning("implausible-translations", message, Span(0, 0))


class _Records:
    def __init__(self, source: Source, record_marker: str) -> None:
        self._record_marker = record_marker
        self.faults: list[Fault] = []
        self._path, self._left_out = source.path, source.left_out
        #: The fields of the record so far.
        self._size = 0
        #: Each with its parent, if it is a sub-entry.
        self._records: list[tuple[Record, Record | None]] = []
        self._main: Record | None = None
        self._current: Record | None = None

    def add(self, field: MarkedField, use: Use) -> None:
        current = self._current
        self._size = 1 if use.role == "headword" else self._size + 1
        if self._size > limits.ENTRY_PARTS and self._main:
            message = f"this record has over {limits.ENTRY_PARTS:,} fields; is the headword's marker right?"
            raise failure("limit-exceeded", message, Location(self._path, self._main.draft.place, 1))
        if not use.role and current and field.text != "*":
            current.add(field, use)
            if field.marker == self._record_marker:
                current.names.append(field.text)
        elif use.role == "headword":
            self._main = self._start(field, None)
        elif use.role == "sense" and current:
            self._current = self._owner_of_sense(current, sense_number(field.text))
            self._current.start_sense(field.text)
        elif use.role in examples.ROLES and current:
            current.add_example_line(field, use)
        elif not field.text:
            return
        elif use.role == "subentry" and self._main:
            self._start(field, self._main)
        elif use.role == "skip" or not current:
            self._left_out[f"\\{field.marker}" if current else "text outside any entry"] += 1
        elif field.text == "*" and use.role != "reversal":  # MDF's way to say "none".
            self._left_out[f"\\{field.marker} *"] += 1
        else:
            current.add(field, use)

    def _start(self, field: MarkedField, parent: Record | None) -> Record:
        self._current = Record(without_styles(field.text).strip(), field.line)
        self._records.append((self._current, parent))
        if parent and parent.is_private():
            add_attribute(self._current.whole, PRIVATE)
        return self._current

    def _owner_of_sense(self, current: Record, number: int) -> Record:
        """MDF has senses inside sub-entries, and also sub-entries inside senses. The number tells which."""
        main = self._main
        if main and number > 1 and number != current.last_number + 1 and number == main.last_number + 1:
            return main
        return current

    def _drop_headless(self) -> None:
        """Only at its end is it known that a record has no citation form either."""
        message = "this record has no headword, and is left out; give it one"
        headless = [record for record, _ in self._records if not record.entry.headword]
        self.faults += (warning("no-headword", message, Span(each.draft.place)) for each in headless)
        self._records = [
            (record, parent if parent and parent.entry.headword else None)
            for record, parent in self._records
            if record.entry.headword
        ]

    def drafts(self) -> list[Draft]:
        """FieldWorks exports a sub-entry as a bare pointer to a record of its own, which stands for it."""
        self._drop_headless()
        mains = [record for record, parent in reversed(self._records) if not parent]
        by_name = {name: each for each in mains for name in (each.entry.headword, *each.names)}
        for record, _ in self._records:
            # FieldWorks names a variant as it names any record: with its homograph number.
            forms = record.entry.forms
            forms[:] = [
                by_name[each].entry.headword if each[-1].isdigit() and each in by_name else each
                for each in forms
            ]
            record.finished()
        kept = []
        for record, parent in self._records:
            is_pointer = parent and not record.has_meaning() and not record.is_private()
            own = by_name.get(record.entry.headword) if is_pointer else None
            if own:
                _merge(record, own)
            else:
                kept.append(record.draft)
            if parent and own is not parent:
                _place_under(parent, own or record)
        return kept


def _place_under(parent: Record, child: Record) -> None:
    child.entry.roots.append(parent.names[0])
    add_attribute(child.entry.senses[0], SUBENTRY)


def _merge(pointer: Record, own: Record) -> None:
    for part in (pointer.whole, *pointer.entry.senses):
        for label, text in part.labelled.items():
            add_labelled(own.whole, label, text)
        own.whole.see_also += part.see_also
        own.whole.synonyms += part.synonyms
        own.whole.antonyms += part.antonyms
        own.entry.senses[0].pictures += [] if part is pointer.whole else part.pictures
    own.entry.forms += pointer.entry.forms
    own.entry.audio += pointer.entry.audio
    own.entry.phonetic = own.entry.phonetic or pointer.entry.phonetic
    tidy_forms(own.entry)
