"""An entry as a reader sees it: links lead to headwords, and groups and extra fields have their names."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from prelingc.ir import entry
from prelingc.ir.entry import LINK_LABELS, STANDARD_FIELDS, composed_list, split_list, word_groups
from prelingc.ir.markup import LINE_BREAK
from prelingc.ir.properties import Properties, group_names, list_of

#: The extension fields that have a meaning of their own, by their names in `extFieldList`.
FORMS, EXAMPLES, POS, AUDIO, PICTURE = NAMED_FIELDS = ("forms", "examples", "pos", "audio", "picture")

# Forms are for finding an entry, and a long list of them would bury its text.
_FORMS_SHOWN = 8
#: Stands last in a list that was cut short.
MORE_FORMS = "…"


class Article(NamedTuple):
    """Translations, notes, examples and extensions keep their LING tags."""

    headword: str
    word_id: str
    phonetic: str
    translations: list[str]
    notes: str
    groups: list[str]
    #: By field number: the headwords that the field's links lead to.
    links: dict[int, list[str]]
    forms: list[str]
    examples: list[str]
    extensions: list[tuple[str, str]]
    #: The part of speech.
    pos: str = ""
    #: Paths, as typed.
    audio: Sequence[str] = ()
    pictures: Sequence[str] = ()


def split_forms(cell: str) -> list[str]:
    """In NFC, like all that is looked up."""
    return split_list(composed_list(cell))


def shown_forms(forms: list[str]) -> list[str]:
    return forms if len(forms) <= _FORMS_SHOWN else [*forms[: _FORMS_SHOWN - 1], MORE_FORMS]


def split_examples(cell: str) -> list[str]:
    return [example for part in LINE_BREAK.split(cell) if (example := part.strip(" "))]


def named_field(properties: Properties, name: str) -> int | None:
    names = [each.strip().lower() for each in list_of(properties, "extFieldList")]
    return STANDARD_FIELDS + names.index(name) if name in names else None


class Layout:
    """What the properties say about the fields."""

    def __init__(self, properties: Properties, width: int) -> None:
        listed = dict(enumerate(list_of(properties, "extFieldList"), STANDARD_FIELDS))
        names = {
            n: listed.get(n) or f"Field {n - STANDARD_FIELDS + 1}" for n in range(STANDARD_FIELDS, width)
        }
        self.width = width
        named = [
            field if (field := named_field(properties, name)) in names else None for name in NAMED_FIELDS
        ]
        self.forms, self.examples, self.pos, self.audio, self.picture = named
        self.extensions = {n: name for n, name in names.items() if n not in named}
        self.group_names = group_names(properties)

    def groups(self, attributes: str) -> list[str]:
        return [self.group_names.get(group, group) for group in word_groups(attributes)]

    def article(self, row: Sequence[str], headword_of: Callable[[str], str | None]) -> Article:
        """Links that lead nowhere in this dictionary are left out."""
        links = {n: list(filter(None, map(headword_of, split_list(row[n])))) for n in LINK_LABELS}
        return Article(
            headword=row[entry.HEADWORD],
            word_id=row[entry.WORD_ID],
            phonetic=row[entry.PHONETIC],
            translations=split_list(row[entry.SHORT]),
            notes=row[entry.LONG],
            groups=self.groups(row[entry.ATTRIBUTES]),
            links={field: words for field, words in links.items() if words},
            forms=split_forms(row[self.forms]) if self.forms else [],
            examples=split_examples(row[self.examples]) if self.examples else [],
            extensions=[(name, row[field]) for field, name in self.extensions.items() if row[field]],
            pos=row[self.pos] if self.pos else "",
            audio=split_list(row[self.audio]) if self.audio else [],
            pictures=split_list(row[self.picture]) if self.picture else [],
        )
