"""The appearance of a sheet in an .xlsx file."""

import posixpath
import re
from functools import cache
from zipfile import ZipFile

from prelingc.frontend.tables.workbooks.appearance import Appearance, parse_part
from prelingc.frontend.tables.workbooks.number_formats import BUILT_IN

_CELL_NAME = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")


def appearance(archive: ZipFile, sheet: str) -> Appearance:
    reader = _SheetReader(_formats_by_style(archive))
    parse_part(archive, _part_of(archive, sheet), reader.start, text=reader.text)
    return reader.found


def _elements(archive: ZipFile, part: str) -> list[tuple[str, dict[str, str]]]:
    found: list[tuple[str, dict[str, str]]] = []
    if part in archive.namelist():
        parse_part(archive, part, lambda name, attributes: found.append((name, attributes)))
    return found


def _part_of(archive: ZipFile, sheet: str) -> str:
    links = {
        each.get("Id"): each.get("Target", "") for _, each in _elements(archive, "xl/_rels/workbook.xml.rels")
    }
    for element, attributes in _elements(archive, "xl/workbook.xml"):
        if element == "sheet" and attributes.get("name") == sheet:
            link = next(value for name, value in attributes.items() if name.endswith(":id"))
            return posixpath.normpath(posixpath.join("xl", links[link])).lstrip("/")
    raise ValueError("it is not in the usual .xlsx format")


def _formats_by_style(archive: ZipFile) -> dict[str, str]:
    codes = {str(number): code for number, code in BUILT_IN.items()}
    styles: list[str] = []
    is_in_cell_styles = False
    for element, attributes in _elements(archive, "xl/styles.xml"):
        if element == "numFmt" and not styles:
            codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
        elif element in ("cellXfs", "cellStyleXfs", "cellStyles"):
            is_in_cell_styles = element == "cellXfs"
        elif element == "xf" and is_in_cell_styles:
            styles.append(codes.get(attributes.get("numFmtId", ""), ""))
    return {str(number): code for number, code in enumerate(styles) if code}


@cache
def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


class _SheetReader:
    def __init__(self, formats: dict[str, str]) -> None:
        self.found = Appearance()
        self._formats = formats
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._is_in_error = False

    def start(self, element: str, attributes: dict[str, str]) -> None:
        self._is_in_error = False
        if element == "c":
            self._cell = attributes
            if name := _CELL_NAME.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(name[2]) - 1, _column_number(name[1])
            else:
                self._column += 1
        elif element in ("v", "is"):
            self.found.reach(self._row, self._column)
            kind = self._cell.get("t", "n")
            self._is_in_error = kind == "e"
            if kind in ("n", "d") and (code := self._formats.get(self._cell.get("s", "0"))):
                self.found.formats[self._row, self._column] = code
        elif element == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1

    def text(self, text: str) -> None:
        if self._is_in_error and text.strip():
            self.found.texts[self._row, self._column] = text
