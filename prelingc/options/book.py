"""How a book is set."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from prelingc.options.declaration import Group, Path, Takes, as_list, option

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


def _known_paper(text: str) -> str:
    paper_size(text)
    return text


@dataclass(frozen=True, kw_only=True)
class BookOptions:
    pages: Sequence[Path] = option(
        (),
        Takes.FILE,
        Group.LAYOUT,
        "A Markdown file, such as an introduction, for the front of a PDF and for a site.",
        flags=("--page",),
        repeats=True,
        clean=as_list,
    )
    finder_lists: bool = option(
        True,
        Takes.NOTHING,
        Group.LAYOUT,
        "Leave the finder lists out of a PDF.",
        flags=("--no-finder-lists",),
    )
    paper: str | None = option(
        None,
        Takes.TEXT,
        Group.LAYOUT,
        "The paper of a PDF, such as a4 or 170x240; by default a5.",
        metavar="SIZE",
        clean=_known_paper,
    )
    fonts: Sequence[str] = option(
        (),
        Takes.TEXT,
        Group.LAYOUT,
        "A font family for a PDF; the first that has a character is used.",
        metavar="FAMILY",
        flags=("--font",),
        repeats=True,
        clean=as_list,
    )
    font_folders: Sequence[Path] = option(
        (),
        Takes.FOLDER,
        Group.LAYOUT,
        "Look for a PDF's fonts here too.",
        flags=("--font-folder",),
        repeats=True,
        adds_up=True,
        clean=as_list,
    )
