"""The standard properties of a dictionary, and the types of their values."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum

CUSTOM_PREFIX = "x_ling_"


@dataclass(frozen=True)
class Digits:
    """The number in an `x_ling_` property, kept as typed: `007` is not `7`."""

    text: str

    def __str__(self) -> str:
        return self.text


Value = str | bool | int | tuple[str, ...] | Digits
Properties = dict[str, Value]


class Kind(Enum):
    TEXT = "text"
    LIST = "list"
    BOOLEAN = "boolean"
    NUMBER = "number"


_NAMES = {
    Kind.TEXT: """
        minCompatVersion maxCompatVersion dicName langName1 langName2 langIso1 langIso2 langNameUser
        langIsoUser langFamily1 langFamily2 reverseDicFileName reverseDicName contactAuthor shortAuthors
        dicStatus copyright creationDate versionDate localEditDate dicID dicVersionNumber dicUrl verUrl
        dicInfo protec1 protec2 displayFontName1 displayFontName2 grammarEncoding1""",
    Kind.LIST: """
        sortEquPatterns sortEquPatternsRev mainAuthors altAuthors compatPlugins noCompatPlugins usePlugins
        wordGroups biblio extFieldList""",
    Kind.BOOLEAN: "isReverseDic doReverseDic showDicStatus showDicInfo showBiblio",
    Kind.NUMBER: "wordcount extFieldCount",
}
STANDARD = {name: kind for kind, names in _NAMES.items() for name in names.split()}

#: The specification itself spells these two both ways.
MISSPELLINGS = {"shortAuhors": "shortAuthors", "nocompatPlugins": "noCompatPlugins"}
#: Another edition of the specification has these names.
ALIASES = {"protected1": "protec1", "protected2": "protec2"}


def text_of(properties: Mapping[str, Value], name: str) -> str:
    value = properties.get(name)
    return value if isinstance(value, str) else ""


def list_of(properties: Mapping[str, Value], name: str) -> tuple[str, ...]:
    value = properties.get(name)
    return value if isinstance(value, tuple) else ()


def names_in(properties: Mapping[str, Value], name: str) -> tuple[str, ...]:
    """The list in an `x_ling_` property, where a single item reads as a text."""
    value = properties.get(name, ())
    return value if isinstance(value, tuple) else (str(value),)


def author_line(properties: Mapping[str, Value]) -> str:
    return ", ".join(list_of(properties, "mainAuthors")) or text_of(properties, "shortAuthors")


def group_names(properties: Mapping[str, Value]) -> dict[str, str]:
    """Each declared word group, with the name under which it is shown."""
    declared = (group.partition("|") for group in list_of(properties, "wordGroups"))
    return {group.strip(): (alias or group).strip() for group, _, alias in declared}


def is_absolute(path: str) -> bool:
    """On any system, since a dictionary travels."""
    return path.startswith(("/", "\\", "~")) or (path[1:2] == ":" and path[0].isalpha())
