"""An option is declared once, as a field of a dataclass.

Its flag, its key in prelingc.toml, its keyword in the API and its part in the cache keys all follow.
"""

import os
from collections.abc import Callable, Sequence
from dataclasses import field, fields
from enum import Enum, IntEnum, auto
from typing import Any, NamedTuple

Path = str | os.PathLike[str]


class Takes(Enum):
    """What follows the flag."""

    #: The flag turns the default round.
    NOTHING = auto()
    #: There is a flag for yes and one for no, and without either prelingc decides.
    YES_OR_NO = auto()
    TEXT = auto()
    NUMBER = auto()
    FILE = auto()
    FOLDER = auto()


class Group(Enum):
    """A command takes whole groups."""

    READING = auto()
    SOURCE = auto()
    LINT = auto()
    SUPPLEMENTS = auto()
    FORMS = auto()
    LAYOUT = auto()
    ORDER = auto()
    REBUILD = auto()


class Outdates(IntEnum):
    """What must be done again when the value changes. Each level includes those before it."""

    NOTHING = 0
    OUTPUTS = 1
    PARSING = 2


class Declaration(NamedTuple):
    takes: Takes
    group: Group
    help: str
    metavar: str | None = None
    #: By default the flag is the name, with hyphens.
    flags: tuple[str, ...] = ()
    repeats: bool = False
    #: Whether the command line's values are added to the project's, rather than replacing them.
    adds_up: bool = False
    #: The table of prelingc.toml that has the key, if one does.
    table: str | None = "dictionary"
    #: By default the key is the name.
    key: str = ""
    outdates: Outdates = Outdates.OUTPUTS
    #: Gives a value its normal form, or raises ValueError.
    clean: Callable[[Any], Any] | None = None

    @property
    def is_path(self) -> bool:
        return self.takes in (Takes.FILE, Takes.FOLDER)


def option(default: object, takes: Takes, group: Group, help: str, **details: Any) -> Any:
    return field(default=default, metadata={"declaration": Declaration(takes, group, help, **details)})


def declarations(options: type) -> dict[str, Declaration]:
    """By name. The few fields that only a program can set have none."""
    return {each.name: each.metadata["declaration"] for each in fields(options) if each.metadata}


def as_list(values: Path | Sequence[Path] | None) -> Sequence[Path]:
    """A lone string must not be taken for a list of its letters."""
    return (values,) if isinstance(values, str | os.PathLike) else tuple(values or ())
