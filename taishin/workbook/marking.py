"""A copy of a workbook with its faulty cells coloured, and a sheet that lists them."""

import io
import re
import warnings
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, MergedCell
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.hyperlink import Hyperlink

from messages.text import InputError, Origin, Problem, Text
from taishin.filenames import names_a_file
from taishin.workbook.files.guards import read_bytes
from taishin.workbook.files.load import load
from taishin.workbook.files.save import check_free, save
from taishin.workbook.grid import Unreadable
from taishin.workbook.sheets import find_sheet

FAULTS = Text("faults", "誤り一覧")
_AUTHOR = "taishin check"
_RED = "FFFF9999"
#: Beyond this unpacked size, loading every style would take minutes, so only the values are copied.
_FULL_COPY_BYTES = 20 * 2**20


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
    book, pages = _open(source)
    _clear_marks(book)
    listing = book.create_sheet(FAULTS.to(lang), 0)
    listing.append([Text(*names).to(lang) for names in (("sheet", "シート"), ("cell", "セル"), ("fault", "内容"))])
    for row, problem in enumerate(problems, 2):
        origin, message = problem.origin or Origin(""), problem.text.to(lang)
        for column, text in enumerate((origin.sheet, origin.cell, message), 1):
            _put(listing, row, column, text).alignment = Alignment(wrap_text=True, vertical="top")
        if (page := pages.get(origin.sheet)) is not None:
            page.sheet_properties.tabColor = "FFFF0000"
            if re.fullmatch(r"[A-Z]+[0-9]+", origin.cell):
                _mark(page, origin.cell, message)
                target = f"'{page.title.replace(chr(39), chr(39) * 2)}'!{origin.cell}"
                listing.cell(row, 2).hyperlink = Hyperlink(f"B{row}", location=target)
                listing.cell(row, 2).font = Font(color="FF0563C1", underline="single")
    for letter, width in zip("ABC", (20, 8, 110), strict=True):
        listing.column_dimensions[letter].width = width
    for page in book.worksheets:
        page.sheet_view.tabSelected = page is listing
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


def _open(source: Path) -> tuple[Any, dict[str, Any]]:
    """The workbook to mark, and its sheets by their names in the source. Only .xlsx keeps formats and formulas."""
    # Reading it first refuses what is damaged or beyond the limits.
    grids, _ = load(source, lambda name: find_sheet(name) is not None)
    if source.is_file() and (book := _full_copy(read_bytes(source))) is not None:
        return book, {page.title: page for page in book.worksheets}
    try:
        grids, _ = load(source, lambda name: True)
    except InputError:
        grids = [grid for grid in grids if grid.rows]  # a sheet that is not input cannot be read
    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    pages = {}
    for grid in grids:
        page = pages[grid.name] = book.create_sheet(re.sub(r"[\\/*?:\[\]\x00-\x1f]", "_", grid.name)[:31] or "_")
        for i, cells in enumerate(grid.rows, 1):
            for j, value in enumerate(cells, 1):
                if value != "":
                    _put(page, i, j, "#VALUE!" if isinstance(value, Unreadable) else value)
    return book, pages


def _full_copy(data: bytes) -> Any:
    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _FULL_COPY_BYTES:
            return None
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return openpyxl.load_workbook(io.BytesIO(data))
    except Exception:  # another file type, or a part that openpyxl does not understand
        return None


def _put(page: Any, row: int, column: int, value: Any) -> Any:
    text = isinstance(value, str)
    cell = page.cell(row, column, ILLEGAL_CHARACTERS_RE.sub("", value) if text else value)
    if text:
        cell.data_type = "s"  # never a formula
    return cell


def _clear_marks(book: Any) -> None:
    """The source may itself be a marked copy."""
    for name in {FAULTS.en, FAULTS.ja} & set(book.sheetnames):
        del book[name]
        for page in book.worksheets:
            for cell in (cell for cells in page.iter_rows() for cell in cells if cell.comment):
                if cell.comment.author == _AUTHOR:
                    cell.comment, cell.fill, page.sheet_properties.tabColor = None, PatternFill(), None


def _mark(page: Any, reference: str, message: str) -> None:
    cell = page[reference]
    if isinstance(cell, MergedCell):
        cell = next(area for area in page.merged_cells.ranges if reference in area).start_cell
    earlier = f"\n\n{cell.comment.text}" if cell.comment else ""
    cell.fill = PatternFill("solid", fgColor=_RED)
    cell.comment = Comment(ILLEGAL_CHARACTERS_RE.sub("", message) + earlier, _AUTHOR, height=140, width=360)
