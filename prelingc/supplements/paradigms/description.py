"""`description.dat`: the name of a word class and the labels of its forms."""

import re
from typing import NamedTuple

from prelingc.diagnostics import Severity
from prelingc.supplements.paradigms.sections import read_sections
from prelingc.text.spans import Fault, Span, error

_GROUP, _FORMS = "Група", "Форми"
_COMPOUND = re.compile(r"([^()]*)\(([^()]*)\)([^()]*)")
_PARTICLE = re.compile(r"\(([^()?]*)\?([^()?]*)\)\Z")


class Label(NamedTuple):
    name: str
    #: Which of a paradigm's endings gives the form.
    position: int
    #: The words that go around it.
    before: str = ""
    after: str = ""
    #: Made with "=" from another form, so it has no ending of its own.
    is_compound: bool = False


class Description(NamedTuple):
    group: str
    labels: list[Label]
    encoding: str
    faults: list[Fault]

    def is_sound(self) -> bool:
        return all(fault.severity is not Severity.ERROR for fault in self.faults)

    def simple_labels(self) -> list[str]:
        return [label.name for label in self.labels if not label.is_compound]


def parse(raw: bytes, encoding: str | None) -> Description:
    sections, encoding, faults = read_sections(raw, encoding, (_GROUP, _FORMS))
    items = {section.name: section.items for section in sections}
    if len(sections) != 2 or len(items.get(_GROUP, ())) != 1 or not items.get(_FORMS):
        message = (
            f"a description needs one section {_GROUP}: with one line, and one section {_FORMS}: with labels"
        )
        faults.append(error("bad-paradigm", message, sections[-1].span if sections else Span(1)))
        return Description("", [], encoding, faults)
    simple = [text for text, _ in items[_FORMS] if "=" not in text]
    positions = {_key(name): position for position, name in enumerate(simple)}
    labels = []
    position = 0
    for text, span in items[_FORMS]:
        name, equals, recipe = (part.strip() for part in text.partition("="))
        if not equals:
            particle = _PARTICLE.search(text)
            labels.append(
                Label(text, position, particle[1], particle[2]) if particle else Label(text, position)
            )
            position += 1
        elif not (compound := _COMPOUND.fullmatch(recipe)):
            faults.append(error("bad-paradigm", 'after "=", name one other form in parentheses', span))
        elif _key(compound[2]) in positions:
            labels.append(
                Label(name, positions[_key(compound[2])], compound[1], compound[3], is_compound=True)
            )
    return Description(items[_GROUP][0].text, labels, encoding, faults)


def _key(label: str) -> frozenset[str]:
    """Real files cite a label with other spacing, and with its parts in another order."""
    return frozenset("".join(label.split()).split(","))
