"""What the name of a column says about keeping it from readers."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache

from prelingc.frontend.tables.columns.names import phrases, role_of, unnumbered

Words = tuple[str, ...]

# Each mark is judged with all the other words, so a huge cell would take quadratic time.
_LETTERS_READ = 1000
_IN_BRACKETS = re.compile(r"[(（\[]([^()（）\[\]]*)")
# Chinese and Japanese put no space after the mark, and Korean need not.
_UNSPACED = (("\u1100", "\u11ff"), ("\u3040", "\u30ff"), ("\u4e00", "\u9fff"), ("\uac00", "\ud7af"))


class Privacy(Enum):
    NONE = auto()
    #: As "private entry" does, it marks the rows that are private.
    OF_ROWS = auto()
    #: As in "Private notes", what it holds is private.
    OF_FIELD = auto()
    #: As "internal notes" or "secret", it may mean either of those, or neither.
    DOUBTFUL = auto()


def privacy_of(name: str) -> Privacy:
    name = name[:_LETTERS_READ]
    words = unnumbered(name)
    remarks = list(map(unnumbered, _IN_BRACKETS.findall(name)))
    for mark, rest in _marks_in(words, phrases("roles", "private")):
        if not rest or rest in phrases("privacy", "of_rows"):
            return Privacy.OF_ROWS
        # One word among unknown ones may be about something else, as in "private sector term".
        is_plain = mark in remarks or mark[1:] or role_of(rest)
        return Privacy.OF_FIELD if is_plain else Privacy.DOUBTFUL
    for mark, rest in _marks_in(words, phrases("privacy", "doubtful")):
        if not rest or mark in remarks or mark[1:] or role_of(rest) not in ("", "label"):
            return Privacy.DOUBTFUL
    return Privacy.NONE


def is_plainly_private(name: str) -> bool:
    return privacy_of(name) in (Privacy.OF_ROWS, Privacy.OF_FIELD)


def is_named_like(kind: str, name: str) -> bool:
    """`kind` is a key of `[privacy]` in names.toml."""
    return unnumbered(name) in phrases("privacy", kind)


def says_private(cell: str) -> bool:
    """Of a status, or of a list of tags."""
    marks = phrases("roles", "private") + phrases("privacy", "withheld")
    return any(_marks_in(unnumbered(cell.replace("<br>", " ")), marks))


def _marks_in(words: Words, marks: tuple[Words, ...]) -> Iterator[tuple[Words, Words]]:
    """Each with the other words, the longest first. "Not private" is no mark."""
    for mark in _longest_first(marks):
        parted = words
        if any(low <= mark[0][:1] <= high for low, high in _UNSPACED):
            parted = tuple(part for word in words for part in word.partition(mark[0]) if part)
        for start in range(len(parted)):
            end = start + len(mark)
            if parted[start:end] == mark and parted[start - 1 : start] not in phrases("privacy", "not"):
                yield mark, parted[:start] + parted[end:]


@cache
def _longest_first(marks: tuple[Words, ...]) -> list[Words]:
    return sorted(marks, key=len, reverse=True)
