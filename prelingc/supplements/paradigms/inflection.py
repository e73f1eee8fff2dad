"""A paradigm together with the labels of its forms."""

import os
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

from prelingc.supplements.forms import Inflection, Table
from prelingc.supplements.paradigms.description import Description
from prelingc.supplements.paradigms.paradigm import Paradigm
from prelingc.text.spans import Fault, Span, error, note


class InflectionClass(NamedTuple):
    path: str
    paradigm: Paradigm
    description: Description

    def is_sound(self) -> bool:
        return len(self.description.simple_labels()) == len(self.paradigm.endings.added) + 1

    def forms(self, word: str) -> Iterator[tuple[str, str]]:
        """Each single-word form with its label."""
        made = self.paradigm.endings.inflect(word) or []
        for label, doublets in zip(self.description.simple_labels(), made, strict=False):
            yield from ((form, label) for form in doublets if form)

    def table(self, word: str) -> Table:
        """Each label with its forms, particles and compound tenses included."""
        made = self.paradigm.endings.inflect(word) or []
        return [
            (label.name, [label.before + form + label.after for form in made[label.position]])
            for label in self.description.labels
        ]


class Paradigms:
    """The classes of a folder, as a source of forms."""

    def __init__(self, classes: list[InflectionClass], folder: str) -> None:
        self.classes = classes
        self._origins = {each.path: os.path.relpath(each.path, folder) for each in classes}
        self._by_lemma: dict[str, list[InflectionClass]] = {}
        for each in classes:
            for word in each.paradigm.words if each.is_sound() else ():
                self._by_lemma.setdefault(word, []).append(each)

    def lemmas(self) -> Iterable[str]:
        return self._by_lemma

    def inflections(self, lemma: str) -> list[Inflection]:
        return [
            Inflection(
                each.description.group,
                list(each.forms(lemma)),
                self._origins[each.path],
                partial(each.table, lemma),
            )
            for each in self._by_lemma.get(lemma, ())
        ]

    def candidates(self, form: str) -> Iterator[str]:
        return (
            word
            for each in self.classes
            for word in each.paradigm.words
            if form.startswith(word[: len(word) - each.paradigm.endings.length()])
        )


def faults_of(paradigm: Paradigm, description: Description | None) -> list[Fault]:
    if description is None and paradigm.is_word_list:
        message = "passed over: it makes no forms, and its folder has no description.dat"
        return [note("not-a-paradigm", message, Span(0, 0))]
    return [*_mismatch(paradigm, description), *paradigm.faults]


def _mismatch(paradigm: Paradigm, description: Description | None) -> Iterator[Fault]:
    if not paradigm.span:
        return
    endings = len(paradigm.endings.added) + 1
    if description is None:
        yield error(
            "bad-paradigm", "there is no description.dat beside this file to label its forms", paradigm.span
        )
    elif (labels := len(description.simple_labels())) != endings and description.is_sound():
        message = f"there are {endings} endings, but description.dat labels {labels} forms"
        yield error("bad-paradigm", message, paradigm.span)
