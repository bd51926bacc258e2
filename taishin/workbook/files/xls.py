"""Excel 97-2003 files, read by xlrd, which unlike calamine tells an error from a blank."""

import io
from typing import Any

import xlrd

from diagnosis.messages.text import Origin
from taishin.workbook.files.guards import Tally, Wanted, check_sheet_count, password_protected
from taishin.workbook.grid import Grid, check_size, formula_error


def read_xls(data: bytes, origin: Origin, wanted: Wanted) -> list[Grid]:
    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise password_protected(origin) from None
        raise
    check_sheet_count(book.nsheets, origin)
    grids, tally = [], Tally()
    for index, name in enumerate(book.sheet_names()):
        grid = Grid(name, [])
        grids.append(grid)
        if wanted(name):
            sheet = book.sheet_by_index(index)
            for i in range(sheet.nrows):
                cells = zip(sheet.row_types(i), sheet.row_values(i), strict=True)
                row = [_value(kind, value, book.datemode) for kind, value in cells]
                while row and row[-1] == "":
                    row.pop()
                grid.rows.append(row)
            while grid.rows and not grid.rows[-1]:
                grid.rows.pop()
            check_size(name, len(grid.rows), max(map(len, grid.rows), default=0))
            grid.merge([(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells])
            tally.add(grid)
            book.unload_sheet(index)
    return grids


def _value(kind: int, value: Any, datemode: Any) -> Any:
    if kind == xlrd.XL_CELL_ERROR:
        return formula_error(xlrd.error_text_from_code.get(value, "#"))
    if kind == xlrd.XL_CELL_DATE and 0 <= value < 2e6:
        return xlrd.xldate_as_datetime(value, datemode).date()
    return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else value
