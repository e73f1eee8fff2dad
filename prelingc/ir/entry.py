"""What an entry is. Rows in blocks are how it is stored, and `ir.rows` leads from one to the other.

Text may have LING's tags, but not a headword, a pronunciation or a form. Links are wordIDs.
"""

from dataclasses import dataclass, field


@dataclass(slots=True)
class Example:
    text: str
    translation: str = ""
    #: Further translations, by language tag.
    in_other_languages: dict[str, str] = field(default_factory=dict)


@dataclass(slots=True)
class Picture:
    #: A path from the folder of the entry's module.
    file: str
    caption: str = ""


@dataclass(slots=True)
class Meaning:
    """What a sense means, in one language."""

    translations: list[str] = field(default_factory=list)
    definition: str = ""
    #: The words that find the sense in a reverse dictionary, in place of the translations. `*` is none.
    reversals: list[str] = field(default_factory=list)


@dataclass(slots=True)
class Sense(Meaning):
    #: The part of speech.
    pos: str = ""
    #: By language tag.
    in_other_languages: dict[str, Meaning] = field(default_factory=dict)
    notes: str = ""
    examples: list[Example] = field(default_factory=list)
    pictures: list[Picture] = field(default_factory=list)
    #: Those of `wordGroups`, by their IDs.
    groups: list[str] = field(default_factory=list)
    #: All but the word groups, such as `private`. The first sense has those of the entry, such as `sub`.
    attributes: list[str] = field(default_factory=list)
    synonyms: list[str] = field(default_factory=list)
    antonyms: list[str] = field(default_factory=list)
    see_also: list[str] = field(default_factory=list)
    #: What has no place of its own, by its label.
    labelled: dict[str, str] = field(default_factory=dict)
    #: Of a later sense that something links to. The first goes by the entry's.
    word_id: str = ""


@dataclass(slots=True)
class Entry:
    headword: str
    #: There is at least one.
    senses: list[Sense] = field(default_factory=lambda: [Sense()])
    word_id: str = ""
    #: The number that its author gave it, if any.
    homograph: str = ""
    #: The headword in other scripts, by language tag.
    spellings: dict[str, str] = field(default_factory=dict)
    phonetic: str = ""
    forms: list[str] = field(default_factory=list)
    #: Paths from the folder of the entry's module.
    audio: list[str] = field(default_factory=list)
    #: Of a sub-entry, the first is its parent.
    roots: list[str] = field(default_factory=list)
    #: Only in what readers are shown, where it is worked out from the roots of the others.
    subentries: list[str] = field(default_factory=list)
