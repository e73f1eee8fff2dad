"""The key to a file that prelingc wrote. It stands in the header, where other programs pass it over."""

import re
from collections.abc import Iterable
from typing import NamedTuple
from xml.etree.ElementTree import Element

import msgspec

from prelingc.ir.dictionary import Dictionary, Image
from prelingc.ir.layout import Layout
from prelingc.ir.properties import Properties, group_names, text_of
from prelingc.ir.values import format_value, parse_value, standard_name
from prelingc.language.tags import language_tag

PRODUCER = "prelingc"
# Traits for what LIFT has no word for.
WORD_ID, ATTRIBUTE, HOMOGRAPH, HIDDEN, KEPT_GUID, NOT_REVERSED = (
    f"{PRODUCER}-{name}" for name in ("id", "attribute", "homograph", "hidden", "kept-guid", "not-reversed")
)
NOT_PUBLISHED, DOMAIN = "do-not-publish-in", "semantic-domain-ddp4"
RELATIONS = {
    "synonyms": "Synonyms",
    "antonyms": "Antonym",
    "see_also": "Compare",
    "roots": "_component-lexeme",
}

# The labels under which an entry keeps what FieldWorks needs to know it again.
GUID, SENSE_GUID, LEXEME_FORM, MORPH_TYPE = "GUID", "Sense GUID", "Lexeme form", "Morph type"
DATES = {"dateCreated": "Date created", "dateModified": "Date modified"}
IS_GUID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")


class Home(NamedTuple):
    """The element that holds a labelled field, and its type."""

    tag: str
    kind: str


_NOTES = ("anthropology", "discourse", "grammar", "phonology", "semantics", "sociolinguistics")
_NATIVE = {
    "Note": Home("note", ""),
    "Encyclopedic note": Home("note", "encyclopedic"),
    "Culture": Home("note", "anthropology"),
    "Culture note": Home("note", "anthropology"),
    **{f"{kind.title()} note": Home("note", kind) for kind in _NOTES},
    **{kind.title(): Home("note", kind) for kind in ("bibliography", "restrictions", "source")},
    "Etymology": Home("etymology", "proto"),
    "Borrowed from": Home("etymology", "borrowed"),
    "Literally": Home("field", "literal-meaning"),
    "Scientific name": Home("field", "scientific-name"),
    "Import residue": Home("field", "import-residue"),
    "notes": Home("note", ""),
}
_DOMAIN_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)* ")


class Key(msgspec.Struct):
    #: The writing systems of the headwords and of the translations.
    vernacular: str
    analysis: str
    #: Each as PRELING spells it.
    properties: dict[str, str]
    images: dict[int, Image]
    #: The writing system of each language that the name of a field has.
    writing_systems: dict[str, str]
    #: By label. `notes` stands for the notes.
    homes: dict[str, Home]
    #: The semantic domain of each word group that has another name than its ID.
    domains: dict[str, str]

    def parsed_properties(self) -> Properties:
        """Raises ValueError."""
        if any(re.search(r"[\0\r\n]", each) for each in self.properties.values()):
            raise ValueError("a property has a line end")
        named = {standard_name(name): text for name, text in self.properties.items()}
        return {name: parse_value(name, text) for name, text in named.items()}


def key_of(dictionary: Dictionary, labels: Iterable[str]) -> Key:
    properties = dictionary.counted_properties()
    vernacular = language_tag(text_of(properties, "langIso1")) or "qaa"
    analysis = language_tag(text_of(properties, "langIso2")) or "und"
    return Key(
        vernacular,
        analysis,
        {name: format_value(value) for name, value in properties.items() if name != "wordcount"},
        dict(dictionary.images),
        _writing_systems(dictionary.layout, vernacular, analysis),
        _homes([*labels, "notes"]),
        _domains(properties),
    )


def _writing_systems(layout: Layout, vernacular: str, analysis: str) -> dict[str, str]:
    """A name that is no language's tag, such as Toolbox's `national`, becomes a private one."""
    systems: dict[str, str] = {}
    taken = {vernacular, analysis}
    for language in dict.fromkeys(language for _, language in layout.known if language):
        if language.startswith("und-"):
            tag = vernacular.partition("-")[0] + language.removeprefix("und")
        else:
            tag = language if re.match(r"[a-z]{2,3}\b", language) else f"qaa-x-{language}"
        while tag in taken:
            tag += "-2" if "-x-" in tag else "-x-2"
        taken.add(systems.setdefault(language, tag))
    return systems


def _homes(labels: Iterable[str]) -> dict[str, Home]:
    """LIFT allows one note or field of a type, so no two labels may share a home."""
    homes: dict[Home, str] = {}
    for label in dict.fromkeys(labels):
        home = _NATIVE.get(label, Home("field", label))
        while home in homes:
            home = Home("field", f"{home.kind or label} 2")
        homes[home] = label
    return {label: home for home, label in homes.items()}


def _domains(properties: Properties) -> dict[str, str]:
    names = group_names(properties)
    domains: dict[str, str] = {}
    for group, name in names.items():
        number = _DOMAIN_NUMBER.match(group)
        domain = number[0] + name if number and not name.startswith(number[0]) else name
        if domain not in names:
            domains.setdefault(domain, group)
    return {group: domain for domain, group in domains.items()}


def key_in(header: Element) -> Key | None:
    """None unless the header has one that can be used."""
    try:
        key = msgspec.json.decode(header.findtext(f"fields/field[@tag='{PRODUCER}']/form/text", ""), type=Key)
        key.parsed_properties()
    except (ValueError, RecursionError, msgspec.DecodeError):
        return None
    is_sound = all(
        number in (1, 2) and re.fullmatch(r"[\w.+/-]+", image.kind) and image.is_readable()
        for number, image in key.images.items()
    )
    return key if is_sound else None
