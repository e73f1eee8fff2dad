"""The inflected forms that an output's index must lead from."""

from collections.abc import Iterator

from prelingc.ir.article import Layout, split_forms
from prelingc.ir.dictionary import Dictionary
from prelingc.ir.entry import HEADWORD


def inflected_forms(dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    """The row, field and text of each form that is not its own headword."""
    if field := Layout(dictionary.properties, dictionary.width).forms:
        for index, row in enumerate(dictionary.rows()):
            yield from ((index, field, form) for form in split_forms(row[field]) if form != row[HEADWORD])
