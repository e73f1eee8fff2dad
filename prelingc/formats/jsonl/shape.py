"""What a line holds besides the fields of `ir.entry.Entry`."""

from dataclasses import dataclass, field

from prelingc.ir.entry import Entry


@dataclass(slots=True)
class Number:
    """In an `x_ling_` property, kept as typed: `007` is not `7`."""

    number: str


@dataclass(slots=True)
class Image:
    type: str
    base64: str


Value = str | bool | int | tuple[str, ...] | Number


@dataclass(slots=True)
class About:
    properties: dict[str, Value] = field(default_factory=dict)
    #: By their numbers.
    images: dict[str, Image] = field(default_factory=dict)


@dataclass(slots=True)
class Line(Entry):
    #: On every line, so that picking some lines out of a file cannot publish these fields.
    private_fields: list[str] = field(default_factory=list)
    #: On the first line.
    dictionary: About | None = None
