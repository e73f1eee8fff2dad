"""Excel's old .xls files."""

import io
import struct
from typing import Any

import xlrd

from prelingc.frontend.tables.workbooks.number_formats import BUILT_IN, shown_number
from prelingc.frontend.tables.workbooks.sheet import Area, HasPassword, Sheet

# An .xlsx file with a password is wrapped in the container that .xls files have.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_FILTER_MODE, _DIMENSIONS = 0x9B, 0x200


class XlsBook:
    def __init__(self, raw: bytes) -> None:
        try:
            self._book = xlrd.open_workbook(
                file_contents=raw,
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
                logfile=io.StringIO(),
            )
        except xlrd.XLRDError as problem:
            if "encrypted" in str(problem) or _ENCRYPTED in raw:
                raise HasPassword from problem
            raise
        hidden = self._book._sheet_visibility
        self.sheets = {name: not hidden[number] for number, name in enumerate(self._book.sheet_names())}

    def read(self, name: str) -> Sheet:
        source = self._book.sheet_by_name(name)
        sheet = Sheet()
        for row in range(source.nrows):
            for column in range(source.row_len(row)):
                sheet.put(row, column, self._shown(source.cell(row, column)))
        if not self._is_filtered(source.number):
            sheet.hidden_rows = _hidden(source.rowinfo_map)
        sheet.hidden_columns = _hidden(source.colinfo_map)
        sheet.merged = [Area(range(*edges[:2]), range(*edges[2:])) for edges in source.merged_cells]
        self._book.unload_sheet(name)
        return sheet

    def _shown(self, cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            key = self._book.xf_list[cell.xf_index].format_key
            code = BUILT_IN.get(key) or self._book.format_map[key].format_str or ""
            return shown_number(cell.value, code, bool(self._book.datemode))
        return str(cell.value)

    def _is_filtered(self, number: int) -> bool:
        """xlrd passes over the record that says so, which comes before the sheet's dimensions."""
        position, stream = self._book._sh_abs_posn[number], self._book.mem
        while position + 4 <= len(stream):
            kind, size = struct.unpack_from("<HH", stream, position)
            if kind in (_FILTER_MODE, _DIMENSIONS):
                return bool(kind == _FILTER_MODE)
            position += 4 + size
        return False


def _hidden(descriptions: dict[int, Any]) -> list[range]:
    return [range(number, number + 1) for number, each in sorted(descriptions.items()) if each.hidden]
