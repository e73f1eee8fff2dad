"""A paradigm together with the labels of its forms."""

from collections.abc import Container, Iterable, Iterator
from typing import NamedTuple

from prelingc.supplements.paradigms.description import Description
from prelingc.supplements.paradigms.paradigm import Paradigm
from prelingc.text.spans import Fault, Span, error, note


class InflectionClass(NamedTuple):
    path: str
    paradigm: Paradigm
    description: Description

    def forms(self, word: str) -> Iterator[tuple[str, str]]:
        """Each single-word form with its label."""
        made = self.paradigm.endings.inflect(word) or []
        for label, doublets in zip(self.description.simple_labels(), made, strict=False):
            yield from ((form, label) for form in doublets if form)

    def lemmas_of(self, form: str) -> list[str]:
        return [word for word in self.paradigm.words if any(form == each for each, _ in self.forms(word))]

    def table(self, word: str) -> list[tuple[str, list[str]]]:
        """Each label with its forms, particles and compound tenses included."""
        made = self.paradigm.endings.inflect(word) or []
        return [
            (label.name, [label.before + form + label.after for form in made[label.position]])
            for label in self.description.labels
        ]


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


def forms_by_lemma(classes: Iterable[InflectionClass], wanted: Container[str]) -> dict[str, list[str]]:
    forms: dict[str, list[str]] = {}
    for each in classes:
        for word in filter(wanted.__contains__, each.paradigm.words):
            # A semicolon would cut the form in two in its field.
            forms.setdefault(word, []).extend(form for form, _ in each.forms(word) if ";" not in form)
    return forms
