"""What paradigms, Hunspell dictionaries and UniMorph tables all offer."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

from prelingc.ir.corpus import Forms

#: Each label with its forms.
Table = list[tuple[str, list[str]]]


class Inflection(NamedTuple):
    """One way in which a lemma inflects."""

    pos: str
    #: Each form with its label.
    forms: list[tuple[str, str]]
    #: Where in its source it comes from.
    origin: str = ""
    #: For a source that has more to show than the forms.
    full_table: Callable[[], Table] | None = None
    is_cut: bool = False

    def table(self) -> Table:
        if self.full_table is not None:
            return self.full_table()
        by_label: dict[str, list[str]] = {}
        for form, label in self.forms:
            by_label.setdefault(label, []).append(form)
        return list(by_label.items())


class FormSource(Protocol):
    def lemmas(self) -> Iterable[str]: ...

    def inflections(self, lemma: str) -> list[Inflection]: ...

    def candidates(self, form: str) -> Iterable[str]:
        """Lemmas that may have this form, and among them all that do."""


def lemmas_of(source: FormSource, form: str) -> list[str]:
    def has_form(lemma: str) -> bool:
        return any(form == made for each in source.inflections(lemma) for made, _ in each.forms)

    return list(filter(has_form, dict.fromkeys(source.candidates(form))))


def forms_of(source: FormSource, lemma: str) -> list[Forms]:
    """All but the lemma itself."""
    found = []
    for each in source.inflections(lemma):
        # A semicolon would cut the form in two in its field.
        forms = dict.fromkeys(form for form, _ in each.forms if form != lemma and ";" not in form)
        if forms:
            found.append(Forms(each.pos, ";".join(forms), each.is_cut))
    return found
