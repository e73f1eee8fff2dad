"""What a file's header says about how to read its entries."""

from enum import Enum, auto
from typing import NamedTuple

from prelingc.formats.bedic.syntax import BEDIC

#: The value of `layout` in the header of a file whose entries are as `articles.py` lays them out.
OWN_LAYOUT = "prelingc 2"
#: `labels` has a line "name=label" for each label. A name with one of these before it is a language tag.
LANGUAGE, SPELLING = "language:", "headword:"


class Shape(Enum):
    OWN = auto()
    #: A sub-sense is a sense, as the specification says.
    SENSES = auto()
    #: A sub-sense is one translation, or a remark. So prelingc once wrote all files, and read all sources.
    FLAT = auto()


class Dialect(NamedTuple):
    shape: Shape
    #: By name, in the order of the header.
    labels: tuple[tuple[str, str], ...] = (("form_of", "Form of"),)

    def label(self, name: str) -> str:
        """As it stands in an entry."""
        return f"{{de}}{BEDIC.escape(dict(self.labels).get(name, name))}:{{/de}} "

    def tags(self, prefix: str) -> list[str]:
        return [name.removeprefix(prefix) for name, _ in self.labels if name.startswith(prefix)]

    @property
    def form_of(self) -> str:
        """How the sense of an inflected form starts."""
        return "{s}{ss}" + self.label("form_of")

    def header(self) -> dict[str, str]:
        return {"layout": OWN_LAYOUT, "labels": "\n".join(map("=".join, self.labels))}


def dialect_of(header: dict[str, str], is_simplified: bool = False) -> Dialect:
    if header.get("layout") == OWN_LAYOUT:
        lines = (line.partition("=") for line in header.get("labels", "").split("\n"))
        return Dialect(Shape.OWN, tuple((name, label) for name, _, label in lines))
    # libbedic's tools write the header in alphabetical order, and prelingc never has.
    is_ours = [name for name in header if name in ("items", "dict-size")] == ["items", "dict-size"]
    is_flat = header.get("senses") != "yes" and (is_simplified or is_ours)
    return Dialect(Shape.FLAT if is_flat else Shape.SENSES)
