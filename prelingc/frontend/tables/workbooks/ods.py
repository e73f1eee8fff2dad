"""LibreOffice's .ods files, which keep each cell's text beside its value."""

from zipfile import ZipFile

from prelingc.frontend.tables.workbooks.sheet import Area, HasPassword, Sheet, check_size
from prelingc.frontend.tables.workbooks.xml_parts import parse_part

_CELLS = ("table-cell", "covered-table-cell")
# Comments and drawings have paragraphs too, and so has a word's reading (furigana).
_ASIDES = ("annotation", "frame", "custom-shape", "shapes", "ruby-text", "tracked-changes")
_VALUES = ("string-value", "value", "date-value", "time-value", "boolean-value")
_MOST_SPACES = 1000
_MANIFEST = "META-INF/manifest.xml"


class OdsBook:
    """All sheets are in one XML file, so all are read at once."""

    def __init__(self, archive: ZipFile) -> None:
        if _MANIFEST in archive.namelist() and b"encryption-data" in archive.read(_MANIFEST):
            raise HasPassword
        reader = _ContentReader()
        parse_part(archive, "content.xml", reader.start, reader.end, reader.text)
        self.sheets = reader.is_visible
        self._contents = reader.sheets

    def read(self, name: str) -> Sheet:
        return self._contents[name].copy()


class _ContentReader:
    def __init__(self) -> None:
        self.sheets: dict[str, Sheet] = {}
        self.is_visible: dict[str, bool] = {}
        self._sheet = Sheet()
        self._style = ""
        self._hiding_styles: set[str] = set()
        self._rows = self._columns = self._declared_columns = range(0)
        self._cell: dict[str, str] = {}
        self._paragraphs: list[list[str]] = []
        self._is_in_paragraph = False
        self._open_asides = 0

    def start(self, element: str, attributes: dict[str, str]) -> None:
        self._open_asides += element in _ASIDES
        if self._open_asides:
            return
        if element in _CELLS:
            self._start_cell(attributes)
        elif element in ("p", "h"):
            self._is_in_paragraph = True
            self._paragraphs.append([])
        elif element == "s":
            self.text(" " * min(int(attributes.get("text:c", 1)), _MOST_SPACES))
        elif element in ("tab", "line-break"):
            self.text("\t" if element == "tab" else "\n")
        elif element == "table-row":
            self._rows = _following(self._rows, attributes.get("table:number-rows-repeated"))
            self._columns = range(0)
            if attributes.get("table:visibility") == "collapse":
                self._sheet.hidden_rows.append(self._rows)
        elif element == "table-column":
            repeats = attributes.get("table:number-columns-repeated")
            self._declared_columns = _following(self._declared_columns, repeats)
            if attributes.get("table:visibility") == "collapse":
                self._sheet.hidden_columns.append(self._declared_columns)
        elif element == "table":
            self._start_sheet(attributes)
        elif element == "style":
            self._style = attributes.get("style:name", "")
        elif element == "table-properties" and attributes.get("table:display") == "false":
            self._hiding_styles.add(self._style)

    def _start_sheet(self, attributes: dict[str, str]) -> None:
        name = attributes.get("table:name", "")
        # The sheets count toward the limits together, since they are all held together.
        self._sheet = self.sheets[name] = self._sheet.next_in_book()
        self.is_visible[name] = attributes.get("table:style-name") not in self._hiding_styles
        self._rows = self._declared_columns = range(0)

    def _start_cell(self, attributes: dict[str, str]) -> None:
        self._columns = _following(self._columns, attributes.get("table:number-columns-repeated"))
        self._cell, self._paragraphs = attributes, []
        if spanned := attributes.get("table:number-rows-spanned"):
            rows = range(self._rows.start, self._rows.start + int(spanned))
            self._sheet.merged.append(Area(rows, self._columns))

    def end(self, element: str) -> None:
        if self._open_asides:
            self._open_asides -= element in _ASIDES
        elif element in ("p", "h"):
            self._is_in_paragraph = False
        elif element in _CELLS and (text := self._cell_text()):
            check_size(len(self._rows) * self._columns.stop)
            for row in self._rows:
                for column in self._columns:
                    self._sheet.put(row, column, text)
        elif element in _CELLS and "table:formula" in self._cell and not self._has_result():
            self._sheet.uncomputed.append((self._rows.start, self._columns.start))

    def _cell_text(self) -> str:
        if self._paragraphs:
            return "\n".join(map("".join, self._paragraphs))
        return next(filter(None, (self._cell.get(f"office:{name}") for name in _VALUES)), "")

    def _has_result(self) -> bool:
        return bool(self._paragraphs) or "office:value-type" in self._cell

    def text(self, text: str) -> None:
        if self._is_in_paragraph and self._paragraphs and not self._open_asides:
            self._paragraphs[-1].append(text)


def _following(previous: range, repeats: str | None) -> range:
    return range(previous.stop, previous.stop + max(int(repeats or 1), 1))
