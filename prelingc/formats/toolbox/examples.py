"""Pairs a sense's examples with their translations, which only the order of the fields tells."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from prelingc.formats.reading.filling import add_translation, joined
from prelingc.ir.entry import Example

ROLES = ("examples", "example_translation", "translated_example")


class Line(NamedTuple):
    """An empty one counts too, since it shows where an example starts."""

    #: FieldWorks exports an example that was also typed in a gloss language as a `translated_example`.
    role: str
    marker: str
    language: str
    text: str


def _is_translation(line: Line) -> bool:
    return line.role == "example_translation"


def paired(lines: Sequence[Line]) -> list[Example]:
    runs = [list(run) for _, run in groupby(lines, _is_translation)]
    # A translation that stands first belongs to the example below only if every one has an example below.
    if _is_translation(lines[0]):
        runs = [[], *runs] if _is_translation(lines[-1]) else [runs[n ^ 1] for n in range(len(runs))]
    examples: list[Example] = []
    for texts, translations in zip(runs[::2], [*runs[1::2], []], strict=False):
        found = _examples(texts) or [Example("")]
        _translate(found, translations, are_below=not _is_translation(lines[0]) or _is_translation(lines[-1]))
        examples += found
    return [each for each in examples if each.text or each.translation or each.in_other_languages]


def _examples(lines: Sequence[Line]) -> list[Example]:
    """Neighbours with different markers are one example, in several scripts or languages."""
    examples: list[Example] = []
    markers: set[str] = set()
    for line in lines:
        if not examples or line.marker in markers:
            examples.append(Example(""))
            markers.clear()
        markers.add(line.marker)
        if line.role == "examples":
            examples[-1].text = joined(examples[-1].text, line.text, " / ")
        else:
            add_translation(examples[-1], line.language, line.text)
    return examples


def _translate(examples: list[Example], lines: Sequence[Line], are_below: bool) -> None:
    """As many translations as examples pair in order. Otherwise they are those of the nearest example."""
    by_marker: dict[str, list[Line]] = {}
    for line in lines:
        by_marker.setdefault(line.marker, []).append(line)
    for same in by_marker.values():
        for index, line in enumerate(same):
            nearest = -1 if are_below else 0
            add_translation(
                examples[index if len(same) == len(examples) else nearest], line.language, line.text
            )
