"""Reads an entry a line. The lines may be in any order, and any of them may be missing."""

import re
from array import array
from collections.abc import Iterable, Iterator

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.formats.contract.source import Source
from prelingc.formats.jsonl.lines import BadLine, parse_line
from prelingc.formats.jsonl.shape import About, Number, Value
from prelingc.ir import fields
from prelingc.ir.block import one_line, pack_records
from prelingc.ir.dictionary import Dictionary, Image, image_subject
from prelingc.ir.entry import Entry
from prelingc.ir.fields import ENTRY_FIELDS, STANDARD_FIELDS, extension_named, in_language
from prelingc.ir.layout import PRIVATE_FIELDS, Layout
from prelingc.ir.properties import Digits, Properties, list_of, names_in
from prelingc.ir.properties import Value as StoredValue
from prelingc.ir.rows import as_label, cells_of
from prelingc.ir.values import PropertyError, format_value, parse_value, standard_name
from prelingc.text.decoding import decode
from prelingc.text.encodings import option_claim
from prelingc.text.spans import Fault, Span, error

_ABOUT = re.compile(rb'"dictionary"\s*:\s*\{')
_IMAGE_TYPE = re.compile(r"[\w.+/-]+")
_UNSTORABLE = re.compile(r"[\0\r\n]")
_ONE_A_LINE = "each entry must stand on one line, as `jq -c . FILE` prints it"
_MOST_FAULTS = 100


def read(source: Source) -> Dictionary:
    data, encoding, faults = decode(source.data, option_claim(source.options.encoding))
    reader = _Reader()
    reader.read([(number, line) for number, line in enumerate(data.split(b"\n"), 1) if line.strip()])
    text = source.report([*faults, *reader.faults], encoding)
    properties, lines = reader.whole_properties(), reader.lines
    subjects = [*properties, *map(image_subject, reader.images)]
    return Dictionary(
        source.path,
        properties,
        pack_records(reader.records),
        lambda row, _field, _text: text.location(Span(lines[row])),
        reader.images,
        dict.fromkeys(subjects, text.location(Span(reader.about_line or 1))),
    )


class _Reader:
    def __init__(self) -> None:
        self.faults: list[Fault] = []
        self.records: list[bytes] = []
        self.lines = array("Q")
        self.images: dict[int, Image] = {}
        self.about_line = 0
        self._about: About | None = None
        self._properties: Properties = {}
        self._private: dict[str, None] = {}
        self._columns = _Columns(())

    def read(self, lines: list[tuple[int, bytes]]) -> None:
        if lines and lines[0][1].strip() == b"{":
            self.faults.append(error("bad-json", _ONE_A_LINE, Span(lines[0][0])))
            return
        # The columns that are declared must be known before any row is made.
        for number, text in lines:
            if _ABOUT.search(text) and not self._about:
                self._attempt(number, text, with_entry=False)
        for number, text in lines:
            self._attempt(number, text, with_entry=True)
            if len(self.faults) >= _MOST_FAULTS or any(
                each.rule == "limit-exceeded" for each in self.faults[-1:]
            ):
                break

    def _attempt(self, number: int, text: bytes, with_entry: bool) -> None:
        try:
            line = parse_line(text)
            if line.dictionary and line.dictionary != self._about:
                self._take_about(line.dictionary, number)
            if with_entry and line.headword:
                self._private |= dict.fromkeys(line.private_fields)
                self.records += (records := list(self._columns.records(line)))
                self.lines.extend([number] * len(records))
        except BadLine as problem:
            if with_entry:
                self.faults.append(error(problem.rule, str(problem), Span(number, problem.column)))

    def _take_about(self, about: About, number: int) -> None:
        if self._about:
            raise BadLine(f'line {self.about_line} has another "dictionary"; merge the two into one')
        properties = dict(_property(*each) for each in about.properties.items())
        self.images = {
            _image_number(key): _image(each.type, each.base64) for key, each in about.images.items()
        }
        if not self.records:
            self._columns = _Columns(list_of(properties, "extFieldList"))
        self._about, self._properties, self.about_line = about, properties, number

    def whole_properties(self) -> Properties:
        properties = dict(self._properties)
        if labels := tuple(self._columns.labels):
            properties |= {"extFieldCount": len(labels), "extFieldList": labels}
        layout = Layout(properties, STANDARD_FIELDS + len(labels))
        stated = names_in(properties, PRIVATE_FIELDS)
        # Of the fields that a line names, the lines that are left may have only some.
        present = (
            layout.names[number]
            for name in self._private
            if name not in stated
            for number in layout.numbers([name, as_label(name)])
        )
        has_groups = fields.GROUPS in map(fields.field_named, self._private.keys() - set(stated))
        private = tuple(dict.fromkeys([*stated, *present, *([fields.GROUPS] if has_groups else [])]))
        if private != stated:
            properties[PRIVATE_FIELDS] = private if private[1:] else private[0]
        return properties


class _Columns:
    """The extension fields: those that were declared, then others as they come."""

    def __init__(self, declared: Iterable[str]) -> None:
        self.labels = list(declared)
        if len(self.labels) > limits.EXTENSION_FIELDS:
            raise _too_many_fields()
        layout = Layout({"extFieldList": tuple(self.labels)}, STANDARD_FIELDS + len(self.labels))
        self._of_fields = {in_language(*key): number for key, number in layout.known.items()}
        self._of_labels = {label: number for number, label in reversed(layout.extensions.items())}
        if layout.sense:
            # What that column holds in place of a number is kept under its name.
            self._of_labels.setdefault(layout.names[layout.sense], layout.sense)

    def records(self, entry: Entry) -> Iterator[bytes]:
        """The rows, with their cells joined by NUL."""
        labelled = [sense.labelled for sense in entry.senses]
        for sense in entry.senses:
            sense.labelled = {}
        for named, own in zip(cells_of(entry), labelled, strict=True):
            cells = {self._field(name): text for name, text in named.items()}
            cells |= {self._label(label): text for label, text in own.items() if text}
            row = [""] * max(len(ENTRY_FIELDS), max(cells) + 1)
            for number, text in cells.items():
                row[number] = text
            record = one_line("\0".join(row))
            if record.count("\0") >= len(row):
                raise BadLine("NUL cannot be stored in a dictionary; delete it", rule="nul-character")
            yield record.encode()

    def _field(self, name: str) -> int:
        if name not in self._of_fields:
            if not (known := extension_named(name)) or in_language(*known) != name:
                raise BadLine(f"{quote(name.partition(':')[2])} is no language tag, such as fr or pt-BR")
            self._of_fields[name] = self._add(name)
        return self._of_fields[name]

    def _label(self, label: str) -> int:
        if label not in self._of_labels:
            if not label.strip() or _UNSTORABLE.search(label):
                raise BadLine(f"a label is one line of text, and {quote(label)} is not")
            self._of_labels[label] = self._add(as_label(label))
        return self._of_labels[label]

    def _add(self, name: str) -> int:
        if len(self.labels) >= limits.EXTENSION_FIELDS:
            raise _too_many_fields()
        self.labels.append(name)
        return STANDARD_FIELDS + len(self.labels) - 1


def _too_many_fields() -> BadLine:
    message = f"there are more than {limits.EXTENSION_FIELDS:,} labels and languages, which is the limit"
    return BadLine(message, rule="limit-exceeded")


def _property(name: str, written: Value) -> tuple[str, StoredValue]:
    """By way of its text form, so that only what LING can store is taken."""
    value = Digits(written.number) if isinstance(written, Number) else written
    value = one_line(value) if isinstance(value, str) else value
    text = format_value(value)
    if _UNSTORABLE.search(name + text):
        raise BadLine(f"the property {quote(name)} must be one line; write <br> for a line break")
    try:
        name = standard_name(name)
        parsed = parse_value(name, text)
    except PropertyError as problem:
        raise BadLine(str(problem), rule=problem.rule) from None
    if value not in (parsed, (parsed,)) and parsed not in ((value,), Digits(text)):
        message = (
            f"{name} has a value of the wrong type, or a mix of quotes and commas that LING cannot store"
        )
        raise BadLine(message, rule="property-type")
    return name, parsed


def _image_number(key: str) -> int:
    if key not in ("1", "2"):
        raise BadLine(f'the images are "1" and "2", and there is no {quote(key)}', rule="bad-image")
    return int(key)


def _image(kind: str, base64: str) -> Image:
    image = Image(kind, base64)
    if len(base64) * 3 // 4 > limits.IMAGE_BYTES:
        message = f"an image is larger than the limit of {limits.spell(limits.IMAGE_BYTES)}"
        raise BadLine(message, rule="limit-exceeded")
    if not _IMAGE_TYPE.fullmatch(kind) or not image.is_readable():
        raise BadLine('an image needs a type, such as "png", and its bytes in base64', rule="bad-image")
    return image
