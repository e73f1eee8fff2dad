"""What calamine does not tell of a sheet: how its numbers are shown, its error values and its size."""

from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat
from zipfile import ZipFile

from prelingc import limits

#: A row and a column, each from 0.
Position = tuple[int, int]


class TooLarge(ValueError):
    pass


@dataclass
class Appearance:
    #: The text of the cells whose value alone does not give it.
    texts: dict[Position, str] = field(default_factory=dict)
    #: The format code of each number or date that has one.
    formats: dict[Position, str] = field(default_factory=dict)
    rows: int = 0
    columns: int = 0

    def reach(self, row: int, column: int) -> None:
        """One stray cell in a far corner would make calamine fill all the memory there is."""
        if row >= self.rows or column >= self.columns:
            self.rows, self.columns = max(self.rows, row + 1), max(self.columns, column + 1)
            if self.rows * self.columns > limits.SHEET_CELLS:
                raise TooLarge(
                    f"the sheet reaches over {self.rows:,} rows and {self.columns:,} columns; the limit is "
                    f"{limits.SHEET_CELLS:,} cells; delete the stray cells, or save it as CSV"
                )


def parse_part(
    archive: ZipFile,
    name: str,
    start: Callable[[str, dict[str, str]], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    """Streams one XML file of a workbook. Elements come without their prefixes."""

    def refuse_entities(*_declaration: object) -> None:
        raise ValueError("it declares entities")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    parser.StartElementHandler = lambda element, attributes: start(element.rpartition(":")[2], attributes)
    if end:
        parser.EndElementHandler = lambda element: end(element.rpartition(":")[2])
    parser.CharacterDataHandler = text
    with archive.open(name) as part:
        parser.ParseFile(part)
