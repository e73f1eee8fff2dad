"""The fields of an entry, and the view of one that API users get."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

# Positions in a PRELING row. A LING notice is the same row without its headword.
HEADWORD, SHORT, LONG, WORD_ID, ROOTS, SYNONYMS, SEE_ALSO, ATTRIBUTES, PHONETIC, ANTONYMS = range(10)
STANDARD_FIELDS = 10

FIELD_NAMES = (
    "headword",
    "translations",
    "notes",
    "wordID",
    "roots",
    "synonyms",
    "see also",
    "attributes",
    "phonetic",
    "antonyms",
)
LINK_LABELS = {ROOTS: "Roots", SYNONYMS: "Synonyms", ANTONYMS: "Antonyms", SEE_ALSO: "See also"}
#: As templates and JSON spell them.
LINK_NAMES = {field: FIELD_NAMES[field].replace(" ", "_") for field in LINK_LABELS}

_GREEK_QUESTION_MARK = "\u037e"


def split_list(cell: str, separator: str = ";") -> list[str]:
    return [item for part in cell.split(separator) if (item := part.strip(" "))]


def composed_list(text: str) -> str:
    """In NFC, but for the Greek question mark, which NFC would turn into the `;` that ends an item."""
    if unicodedata.is_normalized("NFC", text):
        return text
    parts = text.split(_GREEK_QUESTION_MARK)
    return _GREEK_QUESTION_MARK.join(unicodedata.normalize("NFC", part) for part in parts)


def word_groups(attributes: str) -> list[str]:
    """The groups that the `wg=` attribute names."""
    pairs = (attribute.partition("=") for attribute in split_list(attributes))
    return [group for name, _, ids in pairs if name.rstrip() == "wg" for group in split_list(ids, ",")]


def is_external(link: str) -> bool:
    """Whether a link has the form `dicID.wordID`, and so points into another dictionary."""
    dictionary, _, word_id = link.rpartition(".")
    return bool(dictionary and word_id)


@dataclass(frozen=True, slots=True)
class Entry:
    """One row of a dictionary. Text keeps its LING tags; links are wordIDs."""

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


def entry_from(row: Sequence[str]) -> Entry:
    def items(field: int) -> tuple[str, ...]:
        return tuple(split_list(row[field]))

    return Entry(
        headword=row[HEADWORD],
        translations=items(SHORT),
        notes=row[LONG],
        word_id=row[WORD_ID],
        roots=items(ROOTS),
        synonyms=items(SYNONYMS),
        see_also=items(SEE_ALSO),
        attributes=items(ATTRIBUTES),
        phonetic=row[PHONETIC],
        antonyms=items(ANTONYMS),
        extensions=tuple(row[STANDARD_FIELDS:]),
    )
