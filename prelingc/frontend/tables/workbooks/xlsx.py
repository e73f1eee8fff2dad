"""Excel's .xlsx files."""

import posixpath
import re
from datetime import datetime, time
from functools import cache, cached_property
from zipfile import ZipFile

from prelingc.frontend.tables.workbooks.number_formats import BUILT_IN, shown_moment, shown_number
from prelingc.frontend.tables.workbooks.sheet import Area, Sheet
from prelingc.frontend.tables.workbooks.xml_parts import elements_of, parse_part

_CELL_NAME = re.compile(r"\$?([A-Z]{1,3})\$?([1-9][0-9]{0,6})")
# XML cannot hold control characters, so Excel writes a carriage return as _x000D_.
_ESCAPED_CHARACTER = re.compile(r"_x(00[0-9A-Fa-f]{2}|FFF[EF])_")
_TRUE = ("1", "true")
_CONDITIONS = ("filters", "customFilters", "top10", "dynamicFilter", "colorFilter", "iconFilter")
_MOST_FILTERS = 20


class XlsxBook:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._parts = {name.replace("\\", "/").lower(): name for name in archive.namelist()}
        if "xl/workbook.xml" not in self._parts:
            raise ValueError("it is not in the usual .xlsx format")
        self.sheets: dict[str, bool] = {}
        self._sheet_parts: dict[str, str] = {}
        self.counts_from_1904 = False
        links = {each.get("Id"): each for _, each in self._elements("xl/_rels/workbook.xml.rels")}
        for element, attributes in self._elements("xl/workbook.xml"):
            if element == "workbookPr":
                self.counts_from_1904 |= attributes.get("date1904") in _TRUE
            elif element == "sheet":
                link = links.get(
                    next((value for key, value in attributes.items() if key.endswith(":id")), "")
                )
                if link and link.get("Type", "worksheet").endswith("worksheet"):
                    self.sheets[attributes["name"]] = attributes.get("state", "visible") == "visible"
                    path = posixpath.normpath(posixpath.join("xl", link["Target"]))
                    self._sheet_parts[attributes["name"]] = path.lstrip("/").lower()

    def _elements(self, part: str) -> list[tuple[str, dict[str, str]]]:
        return elements_of(self._archive, self._parts.get(part))

    def read(self, name: str) -> Sheet:
        reader = _SheetReader(self)
        part = self._parts[self._sheet_parts[name]]
        parse_part(self._archive, part, reader.start, reader.end, reader.text)
        return reader.finished(self._filtered_in_tables(part))

    def _filtered_in_tables(self, part: str) -> list[range]:
        """A range that is formatted as a table has its filter in a file of its own."""
        folder, name = posixpath.split(part.replace("\\", "/").lower())
        filters = _Filters()
        for _, link in self._elements(f"{folder}/_rels/{name}.rels"):
            if link.get("Type", "").endswith("/table"):
                path = posixpath.normpath(posixpath.join(folder, link["Target"]))
                for element, attributes in self._elements(path.lstrip("/").lower()):
                    filters.start(element, attributes)
        return filters.active

    @cached_property
    def shared_strings(self) -> list[str]:
        reader = _StringsReader()
        if part := self._parts.get("xl/sharedstrings.xml"):
            parse_part(self._archive, part, reader.start, reader.end, reader.text)
        return reader.strings

    @cached_property
    def formats_by_style(self) -> dict[str, str]:
        codes = {str(number): code for number, code in BUILT_IN.items()}
        styles: list[str] = []
        is_in_cell_styles = False
        for element, attributes in self._elements("xl/styles.xml"):
            if element == "numFmt" and not styles:
                codes[attributes.get("numFmtId", "")] = attributes.get("formatCode", "")
            elif element in ("cellXfs", "cellStyleXfs", "cellStyles"):
                is_in_cell_styles = element == "cellXfs"
            elif element == "xf" and is_in_cell_styles:
                styles.append(codes.get(attributes.get("numFmtId", ""), ""))
        return {str(number): code for number, code in enumerate(styles) if code}


class _Filters:
    """The rows of each filter that has a condition set."""

    def __init__(self) -> None:
        self.active: list[range] = []
        self._rows = range(0)

    def start(self, element: str, attributes: dict[str, str]) -> None:
        if element == "autoFilter":
            self._rows = _area(attributes.get("ref", "")).rows
        elif element in _CONDITIONS and self._rows not in self.active[-1:]:
            self.active.append(self._rows)


class _TextReader:
    """Gathers the runs of a text, without the readings (furigana) that Excel keeps among them."""

    def __init__(self) -> None:
        self._runs: list[str] = []
        self._parts: list[str] = []
        self._is_in_text = self._is_in_reading = self._keeps_spaces = False

    def start(self, element: str, attributes: dict[str, str]) -> None:
        self._is_in_reading |= element == "rPh"
        self._is_in_text = element in ("t", "v") and not self._is_in_reading
        self._keeps_spaces = element == "v" or attributes.get("xml:space") == "preserve"

    def end(self, element: str) -> None:
        if self._parts:
            run, self._parts = "".join(self._parts), []
            self._runs.append(run if self._keeps_spaces else run.strip(" \t\r\n"))
        self._is_in_text = False
        self._is_in_reading &= element != "rPh"

    def text(self, text: str) -> None:
        if self._is_in_text:
            self._parts.append(text)

    def _take_text(self) -> str:
        text, self._runs = "".join(self._runs), []
        return _ESCAPED_CHARACTER.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


class _StringsReader(_TextReader):
    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []

    def end(self, element: str) -> None:
        super().end(element)
        if element == "si":
            self.strings.append(self._take_text())


class _SheetReader(_TextReader):
    def __init__(self, book: XlsxBook) -> None:
        super().__init__()
        self._book = book
        self._sheet = Sheet()
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._has_formula = self._has_value = False
        self._hidden_rows: list[int] = []
        self._filters = _Filters()

    def finished(self, filtered: list[range]) -> Sheet:
        filtered = [*self._filters.active, *filtered][:_MOST_FILTERS]
        by_hand = (row for row in self._hidden_rows if not any(row in each for each in filtered))
        self._sheet.hidden_rows = [range(row, row + 1) for row in by_hand]
        return self._sheet

    def start(self, element: str, attributes: dict[str, str]) -> None:
        if element == "c":
            self._cell = attributes
            self._has_formula = self._has_value = False
            if name := _CELL_NAME.fullmatch(attributes.get("r", "")):
                self._row, self._column = int(name[2]) - 1, _column_number(name[1])
            else:
                self._column += 1
        elif element in ("v", "t", "rPh"):
            self._has_value = True
            # Some programs put a value beside a cell's own text.
            if element != "v" or self._cell.get("t") != "inlineStr":
                super().start(element, attributes)
        elif element == "f":
            self._has_formula = True
        elif element == "row":
            self._row, self._column = max(int(attributes.get("r", self._row + 2)) - 1, 0), -1
            if attributes.get("hidden") in _TRUE:
                self._hidden_rows.append(self._row)
        elif element == "col" and attributes.get("hidden") in _TRUE:
            self._sheet.hidden_columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))
        elif element == "mergeCell":
            self._sheet.merged.append(_area(attributes.get("ref", "")))
        else:
            self._filters.start(element, attributes)

    def end(self, element: str) -> None:
        if element != "c":
            super().end(element)
        elif text := self._take_text():
            self._sheet.put(self._row, self._column, self._shown(text))
        elif self._has_formula and not (self._has_value and self._cell.get("t") == "str"):
            self._sheet.uncomputed.append((self._row, self._column))

    def _shown(self, value: str) -> str:
        kind = self._cell.get("t", "n")
        if kind == "s":
            return self._book.shared_strings[int(value)]
        if kind == "b":
            return "TRUE" if value in _TRUE else "FALSE"
        if kind not in ("n", "d"):
            return value
        code = self._book.formats_by_style.get(self._cell.get("s", "0"), "")
        try:
            if kind == "n":
                return shown_number(float(value), code, self._book.counts_from_1904)
            moment = datetime.fromisoformat(value) if "-" in value else time.fromisoformat(value)
            return shown_moment(moment, code) if code else value
        except ValueError:
            return value


@cache
def _column_number(letters: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters))) - 1


def _area(reference: str) -> Area:
    """Such as A2:B7."""
    corners = _CELL_NAME.findall(reference) or [("A", "1")]
    (left, top), (right, bottom) = corners[0], corners[-1]
    return Area(range(int(top) - 1, int(bottom)), range(_column_number(left), _column_number(right) + 1))
