"""Opens a workbook and reads one of its sheets."""

import io
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from zipfile import ZipFile

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.frontend.tables.grid import Grid, grid_text, listed, span_of_cell
from prelingc.frontend.tables.workbooks.ods import OdsBook
from prelingc.frontend.tables.workbooks.sheet import Book, HasPassword, Sheet, TooLarge
from prelingc.frontend.tables.workbooks.xlsx import XlsxBook
from prelingc.text.spans import Fault, Span, error, warning

_WHOLE_FILE = Span(0, 0)


def read_workbook(raw: bytes, wanted: str | None) -> Grid:
    """Without a name, the first visible sheet that has anything in it."""
    try:
        return _read(_open(raw), wanted)
    except TooLarge as problem:
        fault = error("limit-exceeded", str(problem), _WHOLE_FILE)
    except HasPassword:
        fault = error("bad-workbook", "the workbook has a password; save a copy without one", _WHOLE_FILE)
    except (ImportError, MemoryError):
        raise
    # Damage shows as any exception of the libraries for zip, XML and .xls.
    except Exception as problem:
        message = (
            f"this is no workbook that can be read ({str(problem)[:100] or 'it is damaged'}); "
            'open it in a spreadsheet, and save it anew as .xlsx, .ods or "CSV UTF-8"'
        )
        fault = error("bad-workbook", message, _WHOLE_FILE)
    return Grid(faults=(fault,))


# A master may include hundreds of one workbook's sheets.
@lru_cache(maxsize=1)
def _open(raw: bytes) -> Book:
    if not raw.startswith(b"PK"):
        from prelingc.frontend.tables.workbooks.xls import XlsBook

        return XlsBook(raw)
    archive = ZipFile(io.BytesIO(raw))
    if sum(each.file_size for each in archive.infolist()) > limits.WORKBOOK_BYTES:
        limit = limits.spell(limits.WORKBOOK_BYTES)
        raise TooLarge(f"unpacked, the workbook is larger than the limit of {limit}; save it as CSV")
    parts = archive.namelist()
    if "encrypted-package" in parts:
        raise HasPassword
    return OdsBook(archive) if "content.xml" in parts else XlsxBook(archive)


def _read(book: Book, wanted: str | None) -> Grid:
    if wanted is not None:
        if name := _find(wanted, book):
            return _grid(name, book.read(name), [])
        message = f"there is no sheet {quote(wanted)}; the workbook has {listed(list(book.sheets))}"
        return Grid(faults=(error("unknown-sheet", message, _WHOLE_FILE),))
    filled = _filled_sheets(book)
    name, sheet = next(filled, ("", Sheet()))
    if _is_export_summary(name, sheet, book):
        summary, (name, sheet) = sheet, next(filled, (name, sheet))
        _drop_table_name(sheet, summary)
    faults = []
    if others := [other for other, _ in filled]:
        message = (
            f"only the sheet {quote(name)} was read, and not {listed(others)}; "
            "name the one that you mean with --sheet, or include each as FILE#SHEET"
        )
        faults.append(warning("several-sheets", message, _WHOLE_FILE))
    return _grid(name, sheet, faults)


def _filled_sheets(book: Book) -> Iterator[tuple[str, Sheet]]:
    for name, is_visible in book.sheets.items():
        if is_visible and (sheet := book.read(name)).rows:
            yield name, sheet


def _is_export_summary(name: str, sheet: Sheet, book: Book) -> bool:
    """Apple Numbers starts with a sheet that says so, in the user's language, and that lists the others."""
    first = "".join(sheet.rows[min(sheet.rows)]) if sheet.rows else ""
    if "Numbers" not in first or len(first) < 30 or len(book.sheets) < 2:
        return False
    named = {cell for cells in sheet.rows.values() for cell in cells}
    return name == "Export Summary" or not named.isdisjoint(book.sheets.keys() - {name})


def _drop_table_name(sheet: Sheet, summary: Sheet) -> None:
    """Numbers also puts each table's name above it."""
    top = sheet.rows.get(0, [])
    if len(top) == 1 and any(top[0] in cells for cells in summary.rows.values()):
        del sheet.rows[0]


def _find(wanted: str, book: Book) -> str:
    if wanted in book.sheets:
        return wanted
    by_number = {str(number): name for number, name in enumerate(book.sheets, 1)}
    by_name = {name.strip().casefold(): name for name in book.sheets}
    return (by_number | by_name).get(wanted.strip().casefold(), "")


def _grid(name: str, sheet: Sheet, faults: list[Fault]) -> Grid:
    merged = sheet.fill_merged_cells()
    for row, column in sheet.uncomputed:
        # The cell must be there to be pointed at.
        sheet.put(row, column, " ")
    for row, column in sheet.uncomputed:
        message = (
            "this formula has no saved result, so the cell is read as empty; "
            "open the workbook in a spreadsheet, and save it again"
        )
        faults.append(warning("uncomputed-formula", message, span_of_cell(row + 1, sheet.rows[row], column)))
    filled = sorted(sheet.rows)
    hidden_rows = [
        row + 1
        for rows in sheet.hidden_rows
        for row in filled[bisect_left(filled, rows.start) : bisect_left(filled, rows.stop)]
    ]
    return Grid(
        name=name,
        text=grid_text((row + 1, sheet.rows[row]) for row in filled),
        faults=tuple(faults),
        hidden_lines=hidden_rows,
        hidden_columns=_first_cells_of_hidden_columns(sheet, filled),
        merged={column: {row + 1: n for row, n in rows.items()} for column, rows in merged.items()},
    )


def _first_cells_of_hidden_columns(sheet: Sheet, filled: list[int]) -> dict[int, Span]:
    """An empty column is hidden only to tidy the sheet."""
    width = max(map(len, sheet.rows.values()), default=0)
    hidden = {
        column for each in sheet.hidden_columns[:width] for column in range(each.start, min(each.stop, width))
    }
    found = {}
    for row in filled if hidden else ():
        for column, cell in enumerate(sheet.rows[row]):
            if column in hidden and column not in found and cell.strip():
                found[column] = span_of_cell(row + 1, sheet.rows[row], column)
    return found
