"""Sentences whose words know their lemmas."""

from typing import NamedTuple


class Word(NamedTuple):
    form: str
    lemma: str
    space_after: bool


class Sentence(NamedTuple):
    words: tuple[Word, ...]

    def text(self) -> str:
        return "".join(word.form + " " * word.space_after for word in self.words).strip()
