"""What supplements know of a language: sentences whose words know their lemmas, and the forms of lemmas.

A part of speech is kept as its source spells it, and is empty where the source states none.
"""

from typing import NamedTuple


class Lemma(NamedTuple):
    text: str
    pos: str = ""


class Word(NamedTuple):
    form: str
    #: A contraction such as German "zum" has several.
    lemmas: tuple[Lemma, ...]
    space_after: bool


class Translation(NamedTuple):
    #: A code as the source has it, if it has one.
    language: str
    text: str


class Sentence(NamedTuple):
    words: tuple[Word, ...]
    translations: tuple[Translation, ...] = ()

    def text(self) -> str:
        return "".join(f"{word.form} " if word.space_after else word.form for word in self.words).strip()


class Forms(NamedTuple):
    """Of a lemma, as one part of speech."""

    pos: str
    #: Joined by ";" as in an entry's field, since millions of small strings would take far more memory.
    cell: str
    #: Whether the lemma has more forms than were asked for.
    is_cut: bool = False
