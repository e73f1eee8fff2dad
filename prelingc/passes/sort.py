"""Puts the entries in the alphabetical order of their language."""

from collections.abc import Callable, Iterable

from prelingc.ir.derived.editing import with_rows
from prelingc.ir.derived.languages import headword_order
from prelingc.ir.dictionary import Dictionary, Finding
from prelingc.passes.edition import homographs_in_order


def sort(dictionary: Dictionary, warn: Callable[[Iterable[Finding]], None]) -> Dictionary:
    """The sort is stable, and an entry's rows have one headword, so they stay together."""
    order = headword_order(dictionary.properties, warn).indexes(dictionary.headwords())
    return homographs_in_order(with_rows(dictionary, order))
