"""Sizes of paper."""

import re

_NAMED = {"a4": (210, 297), "a5": (148, 210), "a6": (105, 148), "b5": (176, 250), "letter": (216, 279)}
_SIDES = range(80, 601)


def paper_size(text: str) -> tuple[int, int]:
    """The width and height in millimetres."""
    name = text.lower().removeprefix("us-")
    if found := re.fullmatch(r"([0-9]{2,3})x([0-9]{2,3})", name):
        if int(found[1]) in _SIDES and int(found[2]) in _SIDES:
            return int(found[1]), int(found[2])
    elif name in _NAMED:
        return _NAMED[name]
    raise ValueError(f"the paper is one of {', '.join(_NAMED)}, or millimetres from 80 to 600, as in 170x240")


def known_paper(text: str) -> str:
    paper_size(text)
    return text
