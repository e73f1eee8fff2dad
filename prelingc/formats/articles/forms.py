"""The inflected forms that an output's index must lead from."""

from collections.abc import Iterator

from prelingc.ir.cells import split_forms
from prelingc.ir.dictionary import Dictionary


def inflected_forms(dictionary: Dictionary) -> Iterator[tuple[int, int, str]]:
    """The row, field and text of each form that is not its own headword."""
    if field := dictionary.layout.forms:
        for row, (headword, cell) in enumerate(
            zip(dictionary.headwords(), dictionary.column(field), strict=True)
        ):
            yield from ((row, field, form) for form in split_forms(cell.decode()) if form != headword)
