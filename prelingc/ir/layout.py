"""What the properties say about the fields of a row, and so which rows make an entry."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

from prelingc.ir import fields
from prelingc.ir.block import Block
from prelingc.ir.fields import ENTRY_FIELDS, FIELDS, HEADWORD, STANDARD_FIELDS, extension_named
from prelingc.ir.properties import Properties, group_names, list_of, names_in
from prelingc.ir.text.cells import is_external, link_number, sense_number, word_groups

#: These list fields by name. Readers are not shown a hidden field, and no output has a private one.
HIDDEN_FIELDS, PRIVATE_FIELDS = "x_ling_hiddenFields", "x_ling_privateFields"
#: The fields of a first row that speak of the whole entry, and so are shown after its last sense.
WHOLE_ENTRY_FIELDS = "x_ling_entryFields"
#: The number of the field that lists an entry's sub-entries. No source can have a property of this name.
SUBENTRY_FIELD = "subentryField"
#: Starts the wordID that a sub-entry is lent so that its parent can list it. No author's has a capital.
LENT_ID = "S"


def named_field(properties: Properties, name: str) -> int | None:
    names = list(map(extension_named, list_of(properties, "extFieldList")))
    return STANDARD_FIELDS + names.index((name, "")) if (name, "") in names else None


class Layout:
    """Each field's number in a row, or None where the dictionary has no such field."""

    def __init__(
        self, properties: Properties, width: int, external_targets: Mapping[str, str] | None = None
    ) -> None:
        self.width = width
        self._external_targets = external_targets or {}
        listed = dict(enumerate([*ENTRY_FIELDS, *list_of(properties, "extFieldList")]))
        #: Of every field, as its author wrote it.
        self.names = [listed.get(n) or f"Field {n - STANDARD_FIELDS + 1}" for n in range(width)]
        stated = properties.get(SUBENTRY_FIELD)
        self.subentries = stated if isinstance(stated, int) else None
        #: By a field's name and language, which is empty for the usual one.
        self.known = {(name, ""): number for number, name in enumerate(ENTRY_FIELDS)}
        #: The labels of the other fields.
        self.extensions: dict[int, str] = {}
        for number in range(STANDARD_FIELDS, width):
            if (key := extension_named(self.names[number])) and key not in self.known:
                self.known[key] = number
            elif number != self.subentries:
                self.extensions[number] = self.names[number]
        self.homograph, self.sense = self.number(fields.HOMOGRAPH), self.number(fields.SENSE)
        self.pos, self.definition = self.number(fields.POS), self.number(fields.DEFINITION)
        self.forms, self.examples = self.number(fields.FORMS), self.number(fields.EXAMPLES)
        self.audio, self.picture = self.number(fields.AUDIO), self.number(fields.PICTURE)
        self._languages = {name: self._in_other_languages(name) for name in FIELDS}
        self.of_whole_entry = self.numbers(names_in(properties, WHOLE_ENTRY_FIELDS))
        self.hidden = self.numbers(names_in(properties, HIDDEN_FIELDS))
        self.private = self.numbers(names_in(properties, PRIVATE_FIELDS))
        self.group_names = group_names(properties)

    def number(self, name: str, language: str = "") -> int | None:
        return self.known.get((name, language))

    def _in_other_languages(self, name: str) -> dict[str, int]:
        return {tag: number for (each, tag), number in self.known.items() if each == name and tag}

    def languages(self, name: str) -> dict[str, int]:
        """The field's number in each language but its usual one."""
        return self._languages[name]

    def numbers(self, names: Sequence[str]) -> list[int]:
        """Of the fields that a user names, each with its other languages and what pairs with it."""
        # The label "Notes" does not also mean the notes, nor "Example" the examples.
        own = {label.strip() for label in self.extensions.values()}
        labels = {name.strip().casefold() for name in names}
        named = {(fields.field_named(name) or "").casefold() for name in names if name.strip() not in own}
        found = {n for n in range(STANDARD_FIELDS, self.width) if self.names[n].strip().casefold() in labels}
        for (name, language), number in self.known.items() if labels else ():
            if {name, fields.in_language(name, language).casefold(), FIELDS[name].pairs_with or name} & named:
                found.add(number)
        return sorted(found)

    def entry_fields(self) -> dict[int, str]:
        """Those that only an entry's first row needs, each with what stands between its items."""
        return {
            number: FIELDS[name].joint
            for (name, _), number in self.known.items()
            if FIELDS[name].is_of_entry and number != HEADWORD
        }

    def groups(self, attributes: str) -> list[str]:
        return [self.group_names.get(group, group) for group in word_groups(attributes)]

    def external_target(self, link: str) -> str:
        """The words for a link into another dictionary. Empty for any other link."""
        if not is_external(link):
            return ""
        dic_id, _, word_id = link.rpartition(".")
        return self._external_targets.get(link) or f"{word_id} ({dic_id})"

    def continues(self, above: Sequence[str], row: Sequence[str]) -> bool:
        """Whether a row is a further sense of the entry above it."""
        return bool(self.sense and sense_number(row[self.sense]) > 1 and row[HEADWORD] == above[HEADWORD])


def entry_spans(headwords: Sequence[bytes], senses: Sequence[bytes]) -> list[range]:
    """The rows of each entry, as `Layout.continues` tells them, from two whole columns."""
    later = {cell for cell in set(senses) if sense_number(cell.decode(errors="replace")) > 1}
    starts = [
        row
        for row, sense in enumerate(senses)
        if sense not in later or not row or headwords[row] != headwords[row - 1]
    ]
    return [range(start, end) for start, end in pairwise([*starts, len(senses)])]


def link_numbers(layout: Layout, block: Block, *, numbers_first_sense: bool = False) -> list[str]:
    """The `link_number` of each row. A link to a first row usually means the whole entry."""
    nothing = [b""] * block.size
    homographs, senses = (
        block.column(field) if field else nothing for field in (layout.homograph, layout.sense)
    )
    numbers = []
    for rows in entry_spans(block.column(HEADWORD), senses):
        homograph = homographs[rows.start].decode()
        first = homograph and link_number(homograph, "")
        numbers.append(f"{first} 1" if numbers_first_sense and len(rows) > 1 else first)
        numbers += (f"{first} {number}" for number in range(2, len(rows) + 1))
    return numbers
