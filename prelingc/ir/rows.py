"""From rows to an entry, and back. Each is the other's inverse."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import zip_longest

from prelingc.ir import fields
from prelingc.ir.entry import Entry, Example, Meaning, Picture, Sense
from prelingc.ir.fields import FIELDS, NAMED_FIELDS, extension_named, in_language
from prelingc.ir.layout import Layout
from prelingc.ir.text import cells
from prelingc.ir.text.cells import distinct, joined_lines, split_lines, split_list

Row = Sequence[str]

_MEANING_FIELDS = ("translations", fields.DEFINITION, fields.REVERSAL)


def entry_rows(rows: Iterable[Row], layout: Layout) -> Iterator[list[Row]]:
    """The rows of each entry."""
    entry: list[Row] = []
    for row in rows:
        if entry and not layout.continues(entry[-1], row):
            yield entry
            entry = []
        entry.append(row)
    if entry:
        yield entry


def entry_of(rows: Sequence[Row], layout: Layout) -> Entry:
    """What a later row says of the whole entry is added to what the first says."""

    def texts(number: int | None) -> list[str]:
        return [] if number is None else [row[number] for row in rows if row[number]]

    def items(number: int | None) -> list[str]:
        listed = split_list(";".join(texts(number)))
        return listed if len(rows) == 1 else list(dict.fromkeys(listed))

    spellings = {tag: distinct(", ", texts(number)) for tag, number in layout.languages("headword").items()}
    senses = [_sense_of(row, layout) for row in rows]
    senses[0].word_id = ""
    return Entry(
        headword=rows[0][fields.HEADWORD],
        senses=senses,
        word_id=rows[0][fields.WORD_ID],
        homograph=next(iter(texts(layout.homograph)), ""),
        spellings=_filled(spellings),
        phonetic=distinct(", ", texts(fields.PHONETIC)),
        forms=list(map(cells.composed_list, items(layout.forms))),
        audio=items(layout.audio),
        roots=items(fields.ROOTS),
        subentries=items(layout.subentries),
    )


def _sense_of(row: Row, layout: Layout) -> Sense:
    def cell(name: str, language: str = "") -> str:
        number = layout.known.get((name, language))
        return "" if number is None else row[number]

    others = {}
    for language in dict.fromkeys(tag for name in _MEANING_FIELDS for tag in layout.languages(name)):
        translations, definition, reversals = (cell(name, language) for name in _MEANING_FIELDS)
        if translations or definition or reversals:
            others[language] = Meaning(split_list(translations), definition, split_list(reversals))
    labelled: dict[str, str] = {}
    for number, label in layout.extensions.items():
        if row[number]:
            labelled[label] = f"{labelled[label]}<br>{row[number]}" if label in labelled else row[number]
    if layout.sense and row[layout.sense] and not cells.sense_number(row[layout.sense]):
        labelled[layout.names[layout.sense]] = row[layout.sense]
    translated = {tag: row[number] for tag, number in layout.languages(fields.EXAMPLE_TRANSLATION).items()}
    return Sense(
        translations=split_list(row[fields.SHORT]),
        definition=cell(fields.DEFINITION),
        reversals=split_list(cell(fields.REVERSAL)),
        pos=cell(fields.POS),
        in_other_languages=others,
        notes=row[fields.LONG],
        examples=examples_in(cell(fields.EXAMPLES), cell(fields.EXAMPLE_TRANSLATION), translated),
        pictures=pictures_in(cell(fields.PICTURE), cell(fields.CAPTION)),
        groups=cells.word_groups(row[fields.ATTRIBUTES]),
        attributes=cells.other_attributes(row[fields.ATTRIBUTES]),
        synonyms=split_list(row[fields.SYNONYMS]),
        antonyms=split_list(row[fields.ANTONYMS]),
        see_also=split_list(row[fields.SEE_ALSO]),
        labelled=labelled,
        word_id=row[fields.WORD_ID],
    )


def examples_in(texts: str, translations: str, by_language: dict[str, str]) -> list[Example]:
    """A translation without an example is kept, with an empty text."""
    lines = zip_longest(*map(split_lines, [texts, translations, *by_language.values()]), fillvalue="")
    return [
        Example(text, translation, _filled(dict(zip(by_language, others, strict=True))))
        for text, translation, *others in lines
        if text or translation or any(others)
    ]


def pictures_in(files: str, captions: str) -> list[Picture]:
    """A caption without a picture is kept, with an empty file."""
    pairs = zip_longest(split_list(files), split_lines(captions), fillvalue="")
    return [Picture(file, caption) for file, caption in pairs if file or caption]


def _filled(texts: dict[str, str]) -> dict[str, str]:
    return {name: text for name, text in texts.items() if text}


def cells_of(entry: Entry) -> list[dict[str, str]]:
    """For each sense, its filled cells by the names of their fields. A label must be no field's name.

    Readers call this for every entry, so a field that is empty costs only a test.
    """
    rows = list(map(_sense_cells, entry.senses))
    for number, row in enumerate(rows, 1):
        row["headword"] = entry.headword
        if len(rows) > 1:
            row[fields.SENSE] = str(number)
    first = rows[0]
    for tag, text in entry.spellings.items():
        first[in_language("headword", tag)] = text
    first.pop("word_id", None)
    if entry.word_id:
        first["word_id"] = entry.word_id
    if entry.roots:
        first["roots"] = ";".join(entry.roots)
    if entry.phonetic:
        first["phonetic"] = entry.phonetic
    if entry.homograph:
        first[fields.HOMOGRAPH] = entry.homograph
    if entry.forms:
        first[fields.FORMS] = ";".join(entry.forms)
    if entry.audio:
        first[fields.AUDIO] = ";".join(entry.audio)
    return [row if all(row.values()) else _filled(row) for row in rows]


def _sense_cells(sense: Sense) -> dict[str, str]:
    row: dict[str, str] = {}
    _add_meaning(row, sense, "")
    if sense.notes:
        row["notes"] = sense.notes
    if sense.word_id:
        row["word_id"] = sense.word_id
    if sense.synonyms or sense.see_also or sense.antonyms:
        links = {"synonyms": sense.synonyms, "see_also": sense.see_also, "antonyms": sense.antonyms}
        row |= {name: ";".join(word_ids) for name, word_ids in links.items()}
    if sense.attributes or sense.groups:
        row["attributes"] = cells.joined_attributes(sense.attributes, sense.groups)
    if sense.pos:
        row[fields.POS] = sense.pos
    for language, meaning in sense.in_other_languages.items():
        _add_meaning(row, meaning, f":{language}")
    if examples := sense.examples:
        row[fields.EXAMPLES] = joined_lines(each.text for each in examples)
        row[fields.EXAMPLE_TRANSLATION] = joined_lines(each.translation for each in examples)
        for language in dict.fromkeys(tag for each in examples for tag in each.in_other_languages):
            lines = (each.in_other_languages.get(language, "") for each in examples)
            row[in_language(fields.EXAMPLE_TRANSLATION, language)] = joined_lines(lines)
    if sense.pictures:
        row[fields.PICTURE] = ";".join(each.file for each in sense.pictures if each.file)
        row[fields.CAPTION] = joined_lines(each.caption for each in sense.pictures)
    for label, text in sense.labelled.items():
        row[as_label(label)] = text
    return row


def _add_meaning(row: dict[str, str], meaning: Meaning, ending: str) -> None:
    if meaning.translations:
        row["translations" + ending] = ";".join(meaning.translations)
    if meaning.definition:
        row[fields.DEFINITION + ending] = meaning.definition
    if meaning.reversals:
        row[fields.REVERSAL + ending] = ";".join(meaning.reversals)


@lru_cache(maxsize=1024)
def as_label(label: str) -> str:
    """So that it is taken for no field with a meaning, and can stand in a property's list."""
    label = label.strip().replace('"', "”")
    return f"{label} (text)" if label in FIELDS or extension_named(label) else label


def extension_names(used: Iterable[str]) -> tuple[str, ...]:
    """For `extFieldList`, from the names that `cells_of` gave: known fields, then labels as they came."""

    def rank(name: str) -> int:
        known = extension_named(name)
        return order.index(known[0]) if known else len(order)

    order = ["headword", *NAMED_FIELDS[:3], "translations", *NAMED_FIELDS[3:]]
    return tuple(sorted((name for name in dict.fromkeys(used) if name not in fields.ENTRY_FIELDS), key=rank))


def row_of(named_cells: dict[str, str], extensions: Sequence[str]) -> list[str]:
    return [named_cells.get(name, "") for name in (*fields.ENTRY_FIELDS, *extensions)]


def rows_of(entries: Iterable[Entry]) -> tuple[tuple[str, ...], list[list[str]]]:
    """The `extFieldList` that the entries need, and their rows."""
    named = [row for entry in entries for row in cells_of(entry)]
    extensions = extension_names(name for row in named for name in row)
    return extensions, [row_of(row, extensions) for row in named]
