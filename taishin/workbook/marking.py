"""A copy of a workbook with its faulty cells coloured, and a sheet that lists them."""

import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell, MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import coordinate_to_tuple
from openpyxl.worksheet.hyperlink import Hyperlink

from diagnosis.messages.text import InputError, Origin, Problem, Text
from taishin.filenames import names_a_file
from taishin.workbook.files.editable import open_editable
from taishin.workbook.files.guards import read_bytes
from taishin.workbook.files.load import load
from taishin.workbook.files.save import check_free, save
from taishin.workbook.grid import Grid, Unreadable
from taishin.workbook.sheets import find_sheet

FAULTS = Text("faults", "誤り一覧")
_AUTHOR = "taishin check"
_RED, _TAB = "FFFF9999", "FFFF0000"
_CELL = re.compile(r"[A-Z]+[0-9]+")
#: The messages for one sheet, each with its row and column counted from 1.
Marks = list[tuple[int, int, str]]


def write_marked_copy(source: Path, out: Path, problems: Sequence[Problem], lang: str, overwrite: bool) -> Path:
    """``out`` is an .xlsx file or a folder. An earlier marked copy is replaced; the source never is."""
    path = out if names_a_file(out) else out / f"{source.resolve().stem}-checked.xlsx"
    if path.exists() and source.exists() and path.samefile(source):
        en, ja = "the copy would replace the input. Choose another name.", "入力ファイルには上書きできません。"
        raise InputError.of(en, ja, Origin(str(path)))
    if path.suffix.lower() != ".xlsx":
        raise InputError.of(
            "the name must end in .xlsx.", "ファイル名は .xlsx で終わる必要があります。", Origin(str(path))
        )
    if not overwrite and not _is_marked_copy(path):
        check_free(path)
    marks: dict[str, Marks] = {}
    for problem in problems:
        if origin := problem.origin:
            found = marks.setdefault(origin.sheet, [])
            if _CELL.fullmatch(origin.cell):
                found.append((*coordinate_to_tuple(origin.cell), problem.text.to(lang)))
    book, titles = _marked(source, marks)
    listing = book.create_sheet(FAULTS.to(lang), 0)
    listing.sheet_view.tabSelected = True
    _list_faults(listing, problems, titles, lang)
    book.active = 0
    stream = io.BytesIO()
    book.save(stream)
    save(stream.getvalue(), path, overwrite=True)
    return path


def _is_marked_copy(path: Path) -> bool:
    try:
        grids, _ = load(path, lambda name: False)
    except InputError:
        return False
    return bool(grids) and grids[0].name in (FAULTS.en, FAULTS.ja)


def _marked(source: Path, marks: dict[str, Marks]) -> tuple[Any, dict[str, str]]:
    """The marked workbook, and the title there of each sheet. Only .xlsx keeps formats and formulas."""
    # Reading it first refuses what is damaged or beyond the limits.
    grids, _ = load(source, lambda name: find_sheet(name) is not None)
    if source.is_file() and (book := open_editable(read_bytes(source))) is not None:
        _clear_marks(book)
        for page in book.worksheets:
            page.sheet_view.tabSelected = False
            if page.title in marks:
                page.sheet_properties.tabColor = _TAB
            for row, column, message in marks.get(page.title, ()):
                _mark(_corner(page, row, column), message)
        return book, {page.title: page.title for page in book.worksheets}
    try:
        grids, _ = load(source, lambda name: True)
    except InputError:
        grids = [grid for grid in grids if grid.rows]  # a sheet that is not input cannot be read
    book, titles = openpyxl.Workbook(write_only=True), {}
    for grid in grids:
        if grid.name not in (FAULTS.en, FAULTS.ja):
            page = book.create_sheet(re.sub(r"[\\/*?:\[\]\x00-\x1f]", "_", grid.name)[:31] or "_")
            titles[grid.name] = page.title
            page.sheet_view.tabSelected = False
            page.sheet_properties.tabColor = _TAB if grid.name in marks else None
            for cells in _values(page, grid, marks.get(grid.name, [])):
                page.append(cells)
    return book, titles


def _values(page: Any, grid: Grid, marks: Marks) -> Iterator[list[Any]]:
    """The marked rows one at a time, so that a large sheet is never held as openpyxl's cells."""
    by_row: dict[int, Marks] = {}
    for mark in marks:
        by_row.setdefault(mark[0], []).append(mark)
    for row in range(1, max([len(grid.rows), *by_row]) + 1):
        values = grid.rows[row - 1] if row <= len(grid.rows) else []
        cells = [None if value == "" else _cell(page, row, column, value) for column, value in enumerate(values, 1)]
        for _, column, message in by_row.get(row, ()):
            cells += [None] * (column - len(cells))
            cells[column - 1] = cells[column - 1] or _cell(page, row, column, None)
            _mark(cells[column - 1], message)
        yield cells


def _list_faults(page: Any, problems: Sequence[Problem], titles: dict[str, str], lang: str) -> None:
    for letter, width in zip("ABC", (20, 8, 110), strict=True):
        page.column_dimensions[letter].width = width
    page.append([Text(*names).to(lang) for names in (("sheet", "シート"), ("cell", "セル"), ("fault", "内容"))])
    for row, problem in enumerate(problems, 2):
        origin = problem.origin or Origin("")
        texts = origin.sheet, origin.cell, problem.text.to(lang)
        cells = [_cell(page, row, column, text) for column, text in enumerate(texts, 1)]
        for cell in cells:
            cell.alignment = Alignment(wrap_text=True, vertical="top")
        if origin.sheet in titles and _CELL.fullmatch(origin.cell):
            quoted = titles[origin.sheet].replace("'", "''")
            cells[1].hyperlink = Hyperlink(f"B{row}", location=f"'{quoted}'!{origin.cell}")
            cells[1].font = Font(color="FF0563C1", underline="single")
        page.append(cells)


def _cell(page: Any, row: int, column: int, value: Any) -> Any:
    if not isinstance(value, str | Unreadable):
        return Cell(page, row, column, value)
    cell = Cell(page, row, column, ILLEGAL_CHARACTERS_RE.sub("", value) if isinstance(value, str) else "#VALUE!")
    cell.data_type = "s"  # never a formula
    return cell


def _clear_marks(book: Any) -> None:
    """The source may itself be a marked copy."""
    for name in {FAULTS.en, FAULTS.ja} & set(book.sheetnames):
        del book[name]
        for page in book.worksheets:
            # Every public way through a sheet makes the empty cells too, up to the farthest format.
            for cell in page._cells.values():
                if cell.comment and cell.comment.author == _AUTHOR:
                    cell.comment, cell.fill, page.sheet_properties.tabColor = None, PatternFill(), None


def _corner(page: Any, row: int, column: int) -> Any:
    """The cell, or the first of those that it is merged with."""
    cell = page.cell(row, column)
    if isinstance(cell, MergedCell):
        return next(area for area in page.merged_cells.ranges if cell.coordinate in area).start_cell
    return cell


def _mark(cell: Any, message: str) -> None:
    earlier = f"\n\n{cell.comment.text}" if cell.comment else ""
    cell.fill = PatternFill("solid", fgColor=_RED)
    cell.comment = Comment(ILLEGAL_CHARACTERS_RE.sub("", message) + earlier, _AUTHOR, height=140, width=360)
