"""Opens a workbook and reads one of its sheets."""

import io
from collections.abc import Callable
from functools import partial
from typing import NamedTuple
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from prelingc import limits
from prelingc.diagnostics import quote
from prelingc.frontend.tables.workbooks import ods, xlsx
from prelingc.frontend.tables.workbooks.appearance import Appearance, TooLarge
from prelingc.frontend.tables.workbooks.number_formats import shown
from prelingc.text.spans import Fault, Span, error, warning

_WHOLE_FILE = Span(0, 0)
_MOST_SHEETS_NAMED = 12


class Sheet(NamedTuple):
    name: str
    rows: list[list[str]]
    faults: list[Fault]


def read_sheet(raw: bytes, wanted: str | None) -> Sheet:
    """Without a name, the first visible sheet that has anything in it."""
    try:
        return _read(raw, wanted)
    except TooLarge as problem:
        fault = error("limit-exceeded", str(problem), _WHOLE_FILE)
    except PasswordError:
        fault = error("bad-workbook", "the workbook has a password; save a copy without one", _WHOLE_FILE)
    except (KeyboardInterrupt, SystemExit, MemoryError):
        raise
    # Damage shows as any exception of three libraries, and a panic in Rust is not even an `Exception`.
    except BaseException as problem:
        message = (
            f"this is no workbook that can be read ({str(problem)[:100] or 'it is damaged'}); "
            'open it in a spreadsheet, and save it anew as .xlsx, .ods or "CSV UTF-8"'
        )
        fault = error("bad-workbook", message, _WHOLE_FILE)
    return Sheet("", [], [fault])


def _read(raw: bytes, wanted: str | None) -> Sheet:
    appearance_of = _appearances(raw)
    book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
    sheets = [each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    names = [each.name for each in sheets]
    faults = []
    if wanted is None:
        visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
        filled = {name: found for name in visible if (found := appearance_of(name)).rows}
        if not filled:
            return Sheet("", [], [])
        name, appearance = next(iter(filled.items()))
        if others := list(filled)[1:]:
            message = (
                f"only the sheet {quote(name)} was read, and not {_listed(others)}; "
                "name the one that you mean with --sheet, or include each as FILE#SHEET"
            )
            faults.append(warning("several-sheets", message, _WHOLE_FILE))
    elif name := _find(wanted, names):
        appearance = appearance_of(name)
    else:
        message = f"there is no sheet {quote(wanted)}; the workbook has {_listed(names)}"
        return Sheet("", [], [error("unknown-sheet", message, _WHOLE_FILE)])
    return Sheet(name, _cells(book, name, appearance), faults)


def _appearances(raw: bytes) -> Callable[[str], Appearance]:
    """A sheet is measured before calamine loads it."""
    if not raw.startswith(b"PK"):
        from prelingc.frontend.tables.workbooks import xls

        return partial(xls.appearance, raw)
    archive = ZipFile(io.BytesIO(raw))
    if sum(each.file_size for each in archive.infolist()) > limits.WORKBOOK_BYTES:
        limit = limits.spell(limits.WORKBOOK_BYTES)
        raise TooLarge(f"unpacked, the workbook is larger than the limit of {limit}; save it as CSV")
    if "content.xml" in archive.namelist():
        return ods.appearances(archive).__getitem__
    return partial(xlsx.appearance, archive)


def _find(wanted: str, names: list[str]) -> str:
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    by_name = {name.strip().casefold(): name for name in names}
    return wanted if wanted in names else (by_number | by_name).get(wanted.strip().casefold(), "")


def _listed(names: list[str]) -> str:
    more = len(names) - _MOST_SHEETS_NAMED
    return ", ".join(map(quote, names[:_MOST_SHEETS_NAMED])) + f" and {more} more" * (more > 0)


def _cells(book: CalamineWorkbook, name: str, appearance: Appearance) -> list[list[str]]:
    values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows = [
        [
            value if isinstance(value, str) else shown(value, appearance.formats.get((row, column), ""))
            for column, value in enumerate(cells)
        ]
        for row, cells in enumerate(values)
    ]
    for (row, column), text in appearance.texts.items():
        rows += ([] for _ in range(row + 1 - len(rows)))
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    return rows
