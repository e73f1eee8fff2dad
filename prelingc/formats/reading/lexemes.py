"""An entry as Toolbox, LIFT and TEI have it: with senses, and with links by name."""

import re
from dataclasses import dataclass, field

from prelingc.ir.cells import split_list
from prelingc.ir.fields import SEE_ALSO

_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@dataclass(slots=True)
class Sense:
    """All its text may have LING's tags."""

    pos: str = ""
    glosses: list[str] = field(default_factory=list)
    definitions: list[str] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    #: What has no place of its own: a label and a text.
    labelled: list[tuple[str, str]] = field(default_factory=list)

    def has_meaning(self) -> bool:
        return bool(self.glosses or self.definitions or self.examples)


@dataclass(slots=True)
class Lexeme:
    headword: str
    line: int
    #: What stays the same from one export to the next. The wordID is made from it.
    identity: str = ""
    #: What links call it, besides its headword.
    names: list[str] = field(default_factory=list)
    #: The entry that it is a sub-entry of.
    parent: "Lexeme | None" = None
    senses: list[Sense] = field(default_factory=list)
    phonetic: list[str] = field(default_factory=list)
    forms: list[str] = field(default_factory=list)
    groups: list[str] = field(default_factory=list)
    audio: list[str] = field(default_factory=list)
    pictures: list[str] = field(default_factory=list)
    #: The number of the field, the target's name, and what to show if nothing has that name.
    links: list[tuple[int, str, str]] = field(default_factory=list)
    labelled: list[tuple[str, str]] = field(default_factory=list)

    def link(self, name: str, kind: int = SEE_ALSO, shown: str = "") -> None:
        self.links.append((kind, name, shown or name))


def translations_in(text: str) -> list[str]:
    """A semicolon inside brackets ends no translation, so it becomes a comma."""
    if "(" in text or "[" in text:
        text = _BRACKETED.sub(lambda found: found[0].replace(";", ","), text)
    return split_list(text)


def translated_example(sentence: str, translation: str) -> str:
    return " — ".join(filter(None, (sentence, translation)))
