"""A workbook's sheet as lines of text, so that it may hold all that a module can."""

from prelingc.frontend.preling.splitter import Splitter
from prelingc.ir.block import one_line
from prelingc.text.spans import Fault

#: One line a row. The separator is a control character, and is taken out of the cells.
SPLITTER = Splitter("\x1f", is_literal=True)
_UNSTORABLE = {0: "\ufffd", ord(SPLITTER.separator): " "}


def sheet_as_text(raw: bytes, wanted: str | None) -> tuple[str, bytes, list[Fault]]:
    """The sheet's name, its text in UTF-8, and any faults."""
    from prelingc.frontend.tables.workbooks.reader import read_sheet

    sheet = read_sheet(raw, wanted)
    lines = (SPLITTER.separator.join([*map(_storable, cells), ""]) for cells in sheet.rows)
    return sheet.name, "\n".join(lines).encode(), sheet.faults


def _storable(cell: str) -> str:
    if cell.isprintable():
        return cell
    return one_line(cell.strip("\r\n")).translate(_UNSTORABLE)
