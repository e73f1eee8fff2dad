"""The appearance of a sheet in an .ods file, which keeps each cell's text beside its value."""

from itertools import product
from zipfile import ZipFile

from prelingc.frontend.tables.workbooks.appearance import Appearance, parse_part


def appearances(archive: ZipFile) -> dict[str, Appearance]:
    """Of every sheet, since calamine loads them all as it opens the file."""
    reader = _ContentReader()
    parse_part(archive, "content.xml", reader.start, reader.end, reader.text)
    return reader.sheets


class _ContentReader:
    def __init__(self) -> None:
        self.sheets: dict[str, Appearance] = {}
        self._sheet = Appearance()
        self._rows = self._columns = range(0)
        #: The text so far of a cell that is no plain string.
        self._shown: list[str] | None = None
        self._is_in_paragraph = self._is_in_comment = False

    def start(self, element: str, attributes: dict[str, str]) -> None:
        if element in ("table-cell", "covered-table-cell"):
            self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
            kind = attributes.get("office:value-type")
            if kind:
                self._sheet.reach(self._rows.stop - 1, self._columns.stop - 1)
            is_plain = kind in (None, "string") and "table:formula" not in attributes
            self._shown = None if is_plain else []
        elif element == "p" and not self._is_in_comment:
            self._is_in_paragraph = True
            if self._shown:
                self._shown.append("\n")
        elif element == "s":
            self.text(" ")
        elif element == "annotation":
            self._is_in_comment = True
        elif element == "table-row":
            self._rows = _following(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
        elif element == "table":
            self._sheet = self.sheets[attributes.get("table:name", "")] = Appearance()
            self._rows = range(0)

    def end(self, element: str) -> None:
        if element == "p":
            self._is_in_paragraph = False
        elif element == "annotation":
            self._is_in_comment = False
        elif element in ("table-cell", "covered-table-cell") and self._shown:
            self._sheet.reach(self._rows.stop - 1, self._columns.stop - 1)
            self._sheet.texts |= dict.fromkeys(product(self._rows, self._columns), "".join(self._shown))
            self._shown = None

    def text(self, text: str) -> None:
        if self._shown is not None and self._is_in_paragraph:
            self._shown.append(text)


def _following(previous: range, repeats: str | None) -> range:
    return range(previous.stop, previous.stop + int(repeats or 1))
