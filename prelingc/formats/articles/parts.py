"""The parts of an article. A writer says how each looks in its markup, or that it has no place for it."""

from collections.abc import Callable, Mapping
from enum import Enum, auto
from typing import NamedTuple

from prelingc.formats.articles.directions import Language
from prelingc.ir.text.markup import Style


class Part(Enum):
    """`articles.ARTICLE` has their order, and which stand inside which."""

    #: Around the headword and all that shares its line.
    HEAD = auto()
    HEADWORD = auto()
    HOMOGRAPH = auto()
    #: The headword in another script.
    SPELLING = auto()
    PHONETIC = auto()
    #: These two stand in the head where all the senses have the same.
    SHARED_POS = auto()
    SHARED_GROUPS = auto()
    AUDIO = auto()

    #: Around all senses, around each, and its number. An entry with one sense has none of the three.
    SENSES = auto()
    SENSE = auto()
    NUMBER = auto()
    #: Around a sense's first line, from its number to its definition.
    MEANING = auto()
    POS = auto()
    GROUPS = auto()
    TRANSLATIONS = auto()
    #: Its `between` parts it from the translations, where there are any.
    DEFINITION = auto()
    #: The translations and the definition in another language, whose name is the label.
    OTHER_MEANING = auto()
    NOTES = auto()
    #: Around a sense's examples. Each is made of the next three.
    EXAMPLES = auto()
    EXAMPLE = auto()
    EXAMPLE_TRANSLATION = auto()
    OTHER_EXAMPLE_TRANSLATION = auto()
    #: Around a sense's pictures. Each is made of the next two.
    PICTURES = auto()
    PICTURE = auto()
    CAPTION = auto()
    LABELLED = auto()
    #: Synonyms, antonyms, what else to see, and roots, each under its label.
    LINKS = auto()

    FORMS = auto()
    SUBENTRIES = auto()


class Mark(NamedTuple):
    """What stands around a part. `{label}` is for the part's label, and `{lang}` for its language."""

    before: str = ""
    after: str = ""
    #: Between the items of a list.
    between: str = ", "

    def filled(self, label: str, language: str) -> "Mark":
        """The label comes last, since it may be a user's text with braces in it."""
        return Mark(*(each.replace("{lang}", language).replace("{label}", label) for each in self))


class Look(NamedTuple):
    """It is sent to workers, so its functions must be those of a module."""

    style: Style
    marks: Mapping[Part, Mark]
    #: What `{lang}` stands for, given a language and the direction of the text at hand.
    language: Callable[[Language, str], str] = Language.attributes
    #: Writes the name of a word group, where that is more than text.
    group: Callable[[str], str] | None = None
