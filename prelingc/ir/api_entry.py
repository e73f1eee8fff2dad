"""The API's view of an entry. It cannot change, and has all its senses' items in one list too."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from prelingc.ir import fields
from prelingc.ir.entry import Sense as FullSense
from prelingc.ir.layout import Layout
from prelingc.ir.rows import Row, entry_of
from prelingc.ir.text.cells import distinct, split_list


class Example(NamedTuple):
    text: str
    translation: str


class Sense(NamedTuple):
    pos: str
    translations: tuple[str, ...]
    definition: str
    examples: tuple[Example, ...]


@dataclass(frozen=True, slots=True)
class Entry:
    """Text keeps its LING tags; links are wordIDs."""

    headword: str
    translations: tuple[str, ...]
    notes: str
    word_id: str
    roots: tuple[str, ...]
    synonyms: tuple[str, ...]
    see_also: tuple[str, ...]
    attributes: tuple[str, ...]
    phonetic: str
    antonyms: tuple[str, ...]
    extensions: tuple[str, ...]
    # These only repeat the extensions, so an entry made without them is still equal to one that was read.
    homograph: str = field(default="", compare=False)
    senses: tuple[Sense, ...] = field(default=(), compare=False)


def api_entry(rows: Sequence[Row], layout: Layout) -> Entry:
    entry = entry_of(rows, layout)

    def items(number: int) -> tuple[str, ...]:
        listed = [item for row in rows for item in split_list(row[number])]
        return tuple(listed if len(rows) == 1 else dict.fromkeys(listed))

    def whole(number: int) -> str:
        joint = ";" if number in (layout.forms, layout.audio, layout.picture) else "<br>"
        return distinct(", " if number == layout.pos else joint, (row[number] for row in rows))

    return Entry(
        headword=entry.headword,
        translations=items(fields.SHORT),
        notes=whole(fields.LONG),
        word_id=entry.word_id,
        roots=items(fields.ROOTS),
        synonyms=items(fields.SYNONYMS),
        see_also=items(fields.SEE_ALSO),
        attributes=items(fields.ATTRIBUTES),
        phonetic=entry.phonetic,
        antonyms=items(fields.ANTONYMS),
        extensions=tuple(map(whole, range(fields.STANDARD_FIELDS, min(map(len, rows))))),
        homograph=entry.homograph,
        senses=tuple(map(_sense, entry.senses)),
    )


def _sense(sense: FullSense) -> Sense:
    examples = tuple(Example(each.text, each.translation) for each in sense.examples)
    return Sense(sense.pos, tuple(sense.translations), sense.definition, examples)
