"""The appearance of a sheet in an .xls file."""

import io

import xlrd

from prelingc.frontend.tables.workbooks.appearance import Appearance
from prelingc.frontend.tables.workbooks.number_formats import BUILT_IN


def appearance(raw: bytes, name: str) -> Appearance:
    book = xlrd.open_workbook(
        file_contents=raw, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
    )
    sheet = book.sheet_by_name(name)
    found = Appearance()
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                found.reach(row, column)
            if kind == xlrd.XL_CELL_ERROR:
                found.texts[row, column] = xlrd.error_text_from_code.get(
                    sheet.cell_value(row, column), "#N/A"
                )
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                key = book.xf_list[sheet.cell_xf_index(row, column)].format_key
                if code := BUILT_IN.get(key) or book.format_map[key].format_str:
                    found.formats[row, column] = code
    return found
