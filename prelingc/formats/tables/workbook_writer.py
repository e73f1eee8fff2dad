"""An Excel workbook in which every cell is text, and so is whatever is typed into it later."""

import io
import re
from collections.abc import Iterator
from datetime import datetime
from itertools import islice

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from prelingc import limits
from prelingc.diagnostics import CompileError, Location, failure, quote
from prelingc.formats.contract.job import Job, OutputFile
from prelingc.formats.tables.sheet import Sheet
from prelingc.ir.dictionary import Dictionary

# These three are Excel's. It counts a letter beyond U+FFFF as two.
MOST_ROWS = 1_048_576
LONGEST_CELL = 32_767
_MOST_LINE_BREAKS = 253

_REMARK = '_ The properties are folded away under this row; the "+" in the margin shows them.'
_TEXT = {"num_format": "@", "valign": "top"}
_SHOWN, _HIDDEN, _PRIVATE = "#DDE8F3", "#E3E3E3", "#F6D5D0"
_NARROWEST, _WIDEST = 8, 50
_ROWS_MEASURED = 2000
_LINE_POINTS, _MOST_LINES_SHOWN = 15, 12
# A break at the edge of a cell could not be seen, so there it stays a tag.
_INNER_BREAK = re.compile(r"(?<=.)<br>(?=.)")


def write(job: Job) -> Iterator[OutputFile]:
    yield OutputFile(job.path, [render(job.dictionary, job.path, job.build_date)])


def render(dictionary: Dictionary, path: str, date: str = "") -> bytes:
    sheet = Sheet(dictionary)
    directives = list(sheet.directives())
    # The empty row keeps a spreadsheet from sorting the properties in among the entries.
    header_row = len(directives) + 2
    _refuse_too_many_cells(path, header_row + 1 + dictionary.row_count, len(sheet.fields))
    packed = io.BytesIO()
    book = Workbook(packed, {"in_memory": True})
    # Without a date, the library would write the time of the build.
    book.set_properties({"created": datetime.fromisoformat(date or "1980-01-01")})
    page = book.add_worksheet("Dictionary")
    _write_directives(book, page, directives, dictionary)
    sample = list(islice(sheet.rows(), _ROWS_MEASURED))
    widths = [_width(name, [cells[n] for cells in sample]) for n, name in enumerate(sheet.header)]
    _write_header(book, page, sheet, header_row, widths, dictionary)
    _write_rows(page, sheet, header_row + 1, widths, dictionary)
    book.close()
    return packed.getvalue()


def _write_directives(book: Workbook, page: Worksheet, directives: list[str], dictionary: Dictionary) -> None:
    """Folded away, since all that is above the header stays on the screen with it."""
    plain = book.add_format(_TEXT | {"font_color": "#666666"})
    page.outline_settings(symbols_below=False)
    page.set_row(0, options={"collapsed": True})
    page.write_string(0, 0, _REMARK, plain)
    for row, line in enumerate([*directives, ""], 1):
        if _is_too_long(line):
            name = line.partition("=")[0].removeprefix("::")
            raise _too_long(f"the property {name}", dictionary.locate_property(name))
        page.set_row(row, options={"level": 1, "hidden": True})
        if line:
            page.write_string(row, 0, line, plain)


def _write_header(
    book: Workbook, page: Worksheet, sheet: Sheet, row: int, widths: list[int], dictionary: Dictionary
) -> None:
    layout, wrapped = dictionary.layout, book.add_format(_TEXT | {"text_wrap": True})
    for column, (field, name) in enumerate(zip(sheet.fields, sheet.header, strict=True)):
        colour = _PRIVATE if field in layout.private else _HIDDEN if field in layout.hidden else _SHOWN
        look = book.add_format(_TEXT | {"bold": True, "bottom": 1, "bg_color": colour})
        page.write_string(row, column, _as_text(name), look)
        page.set_column(column, column, widths[column], wrapped)
    page.freeze_panes(row + 1, 1)
    page.autofilter(row, 0, row + dictionary.row_count, len(sheet.fields) - 1)
    page.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _write_rows(page: Worksheet, sheet: Sheet, top: int, widths: list[int], dictionary: Dictionary) -> None:
    for row, cells in enumerate(sheet.rows()):
        lines = 1
        for column, cell in enumerate(cells):
            if not cell:
                continue
            if _is_too_long(text := _cell_text(cell)):
                place = dictionary.trace(row, sheet.fields[column], "")
                raise _too_long(f"{quote(sheet.header[column])} of {quote(cells[0].strip())}", place)
            page.write_string(top + row, column, text)
            if len(text) > widths[column] or "\n" in text:
                lines = max(lines, sum(len(line) // widths[column] + 1 for line in text.split("\n")))
        # LibreOffice does not fit a row to its text by itself, and would show only the first line.
        if lines > 1:
            page.set_row(top + row, _LINE_POINTS * min(lines, _MOST_LINES_SHOWN))


def _width(name: str, cells: list[str]) -> int:
    """Enough for the name with its filter's button, and for nine in ten of the cells."""
    lengths = sorted(map(len, filter(None, cells))) or [0]
    return min(max(_NARROWEST, len(name) + 5, lengths[len(lengths) * 9 // 10] + 3), _WIDEST)


def _cell_text(cell: str) -> str:
    return _as_text(_INNER_BREAK.sub("\n", cell, _MOST_LINE_BREAKS) if "<br>" in cell else cell)


def _as_text(cell: str) -> str:
    """The library would take this tag for formatted text of its own, and copy it into the XML unescaped."""
    return " " + cell if cell.startswith("<r>") else cell


def _is_too_long(text: str) -> bool:
    return 2 * len(text) > LONGEST_CELL and len(text.encode("utf-16-le")) > 2 * LONGEST_CELL


def _too_long(what: str, place: Location) -> CompileError:
    message = (
        f"{what} is longer than the {LONGEST_CELL:,} characters that a cell of a workbook can hold; "
        "shorten it, or write .csv or .jsonl"
    )
    return failure("limit-exceeded", message, place)


def _refuse_too_many_cells(path: str, rows: int, width: int) -> None:
    if rows > MOST_ROWS:
        excess = f"{rows:,} rows, and Excel's limit is {MOST_ROWS:,}"
    elif rows * width > limits.SHEET_CELLS:
        excess = f"{rows * width:,} cells, and prelingc reads back no more than {limits.SHEET_CELLS:,}"
    else:
        return
    raise failure("limit-exceeded", f"the sheet would have {excess}; write .csv or .jsonl", Location(path))
