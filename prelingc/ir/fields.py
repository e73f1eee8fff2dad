"""Every field that has a meaning, declared once. Any other name in `extFieldList` is a label."""

import re
from typing import NamedTuple

# Positions in a PRELING row. A LING notice is the same row without its headword.
HEADWORD, SHORT, LONG, WORD_ID, ROOTS, SYNONYMS, SEE_ALSO, ATTRIBUTES, PHONETIC, ANTONYMS = range(10)
STANDARD_FIELDS = 10

FORMS, EXAMPLES, POS, AUDIO, PICTURE = "forms", "examples", "pos", "audio", "picture"
HOMOGRAPH, SENSE, DEFINITION, REVERSAL = "homograph", "sense", "definition", "reversal"
EXAMPLE_TRANSLATION, CAPTION = "example_translation", "caption"
#: `--columns` also takes these: the word groups among the attributes, and a column to leave out.
GROUPS, SKIP = "groups", "skip"

# Attributes with a meaning of their own.
PRIVATE, SUBENTRY, NOT_REVERSED = "private", "sub", "r"


class Field(NamedTuple):
    name: str
    #: In a row; None for an extension field, which is where `extFieldList` names it.
    position: int | None = None
    #: What stands between the items of a list. Empty for a field that is one text.
    joint: str = ""
    #: Whether it belongs to the whole entry, and not to one sense.
    is_of_entry: bool = False
    #: Whether there may be more of it in other languages or scripts, as in `definition:fr`.
    takes_language: bool = False
    #: The list whose items it goes with, by position.
    pairs_with: str = ""


FIELDS = {
    each.name: each
    for each in (
        Field("headword", HEADWORD, is_of_entry=True, takes_language=True),
        Field("translations", SHORT, ";", takes_language=True),
        Field("notes", LONG),
        Field("word_id", WORD_ID),
        Field("roots", ROOTS, ";", is_of_entry=True),
        Field("synonyms", SYNONYMS, ";"),
        Field("see_also", SEE_ALSO, ";"),
        Field("attributes", ATTRIBUTES, ";"),
        Field("phonetic", PHONETIC, is_of_entry=True),
        Field("antonyms", ANTONYMS, ";"),
        Field(HOMOGRAPH, is_of_entry=True),
        Field(SENSE),
        Field(POS),
        Field(DEFINITION, takes_language=True),
        Field(EXAMPLES, joint="<br>"),
        Field(EXAMPLE_TRANSLATION, joint="<br>", takes_language=True, pairs_with=EXAMPLES),
        Field(REVERSAL, joint=";", takes_language=True),
        Field(FORMS, joint=";", is_of_entry=True),
        Field(AUDIO, joint=";", is_of_entry=True),
        Field(PICTURE, joint=";"),
        Field(CAPTION, joint="<br>", pairs_with=PICTURE),
    )
}
#: The standard fields, in the order of a row.
ENTRY_FIELDS = tuple(name for name, field in FIELDS.items() if field.position is not None)
NAMED_FIELDS = tuple(name for name, field in FIELDS.items() if field.position is None)

#: The standard fields as messages spell them.
FIELD_NAMES = tuple(name.replace("word_id", "wordID").replace("_", " ") for name in ENTRY_FIELDS)
LINK_LABELS = {ROOTS: "Roots", SYNONYMS: "Synonyms", ANTONYMS: "Antonyms", SEE_ALSO: "See also"}
#: As templates and JSON spell them.
LINK_NAMES = {field: ENTRY_FIELDS[field] for field in LINK_LABELS}

_LANGUAGE = re.compile(r"[A-Za-z]{2,8}(-[A-Za-z0-9]{1,8})*")


def in_language(name: str, language: str) -> str:
    return f"{name}:{language}" if language else name


def extension_named(listed: str) -> tuple[str, str] | None:
    """The field and the language that a name in `extFieldList` stands for. None for a label."""
    name, colon, language = listed.strip().partition(":")
    field = FIELDS.get(name.lower().replace(" ", "_"))
    if field and not colon and field.position is None:
        return field.name, ""
    return (
        (field.name, language) if field and field.takes_language and _LANGUAGE.fullmatch(language) else None
    )


def _stem(name: str) -> str:
    return "".join(filter(str.isalnum, name.lower())).removesuffix("s")


_BY_STEM = {_stem(name): name for name in (*FIELDS, GROUPS, SKIP)}


def field_named(word: str) -> str | None:
    """For what a user types, such as `wordID`, `see also` or `translation:fr`. None for a label."""
    name, _, language = word.partition(":")
    if language and (known := extension_named(in_language(_BY_STEM.get(_stem(name), ""), language.strip()))):
        return in_language(*known)
    return _BY_STEM.get(_stem(word))
