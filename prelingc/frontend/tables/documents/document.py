"""A table that was taken out of a text."""

from typing import NamedTuple

from prelingc.text.spans import Fault


class Document(NamedTuple):
    rows: list[list[str]]
    #: Where each row starts in the text.
    starts: list[int]
    #: Whether the first row names the columns.
    has_header: bool = False
    faults: tuple[Fault, ...] = ()


def refused(fault: Fault) -> Document:
    return Document([], [], faults=(fault,))
