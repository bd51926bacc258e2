"""Excel 2007 files. calamine reads the values; a scan of the XML first finds what it would hide or choke on.

calamine gives a blank for an error or an uncalculated formula, and allocates the whole rectangle of a sheet's values.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from defusedxml import ElementTree
from python_calamine import CalamineWorkbook

from diagnosis.messages.text import Origin
from taishin.workbook import limits
from taishin.workbook.files.guards import Tally, Wanted, check_sheet_count, too_large
from taishin.workbook.grid import NO_SAVED_VALUE, Grid, Unreadable, check_size, column_number, formula_error

_CHUNK = 2**22
_TAG = rb"<(?:\w{1,9}:)?"
#: A cell with content: its attributes, and the name of its first child.
_CELL = re.compile(_TAG + rb"c\b([^<>]*)(?<!/)>\s*" + _TAG + rb"(v|f|is)\b")
_PLAIN = re.compile(rb'<c r="([A-Z]{1,3})([0-9]{1,9})"[^<>/]*><[vfi]')
_REFERENCE = re.compile(rb"""\br=["']([A-Za-z]{1,9})([0-9]{1,12})["']""")
_SPECIAL = re.compile(_TAG + rb"""f[ />]|t=["']e["']""")
_VALUE = re.compile(_TAG + rb"v\b[^<>]*(?<!/)>([^<]*)<")
_END = re.compile(rb"</(?:\w{1,9}:)?c>")
_ROW_OR_CELL = re.compile(_TAG + rb"(row|c)\b([^<>]*)>")
_ROW_NUMBER = re.compile(rb"""\br=["']([0-9]{1,12})["']""")


@dataclass
class _Scan:
    unreadable: dict[tuple[int, int], Unreadable] = field(default_factory=dict)
    #: Formulas whose saved value is 0, and whether any has another.
    zeros: list[tuple[int, int]] = field(default_factory=list)
    calculated: bool = False


def read_xlsx(data: bytes, archive: zipfile.ZipFile, origin: Origin, wanted: Wanted) -> list[Grid]:
    for part in archive.infolist():
        if part.filename.endswith((".xml", ".rels")) and not part.filename.startswith("xl/worksheets/"):
            if part.file_size > limits.PART_BYTES:
                raise too_large(origin, limits.PART_BYTES, unpacked=True)
            if posixpath.basename(part.filename).lower() in ("sharedstrings.xml", "styles.xml"):
                archive.read(part)  # checks its size and CRC, which calamine would not
    book = archive.read("xl/workbook.xml")
    parts = sheet_parts(book, archive.read("xl/_rels/workbook.xml.rels"))
    check_sheet_count(len(parts), origin)
    scans = {name: _scan(archive, part, name) for name, part in parts.items() if wanted(name)}
    # Libraries that cannot calculate save every formula as 0, and ask Excel to recalculate on opening.
    placeholders = b"fullCalcOnLoad" in book and not any(scan.calculated for scan in scans.values())
    grids, tally = [], Tally()
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for name in parts:
            grid = Grid(name, [])
            grids.append(grid)
            if name not in scans:
                continue
            sheet = workbook.get_sheet_by_name(name)
            grid.rows = [_trimmed(cells) for cells in sheet.to_python(skip_empty_area=False)]
            unreadable = scans[name].unreadable | dict.fromkeys(
                scans[name].zeros if placeholders else (), NO_SAVED_VALUE
            )
            for (row, column), why in unreadable.items():
                grid.put(row, column, why)
            grid.merge([(*start, *end) for start, end in sheet.merged_cell_ranges or ()])
            tally.add(grid)
    return grids


def _trimmed(cells: list[Any]) -> list[Any]:
    """A row without its last blanks: one far-off value pads every row out to its column."""
    if cells.count("") == len(cells):
        return []
    return cells[: next(end for end in range(len(cells), 0, -1) if cells[end - 1] != "")]


def sheet_parts(book: bytes, relations: bytes) -> dict[str, str]:
    """Each worksheet's name with its path in the archive."""
    targets = {
        link.get("Id"): posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")
        for link in ElementTree.fromstring(relations)
        if link.get("Type", "").endswith("/worksheet")
    }
    parts = {}
    for sheet in ElementTree.fromstring(book).iterfind("{*}sheets/{*}sheet"):
        link = next((value for name, value in sheet.items() if name.endswith("}id")), None)
        if link in targets:
            parts[sheet.get("name", "")] = targets[link]
    return parts


def _chunks(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """The part in pieces that end with a row or a cell."""
    rest = b""
    with archive.open(part) as stream:
        while piece := stream.read(_CHUNK):
            text = rest + piece
            cut = max(text.rfind(b"row>"), text.rfind(b"</c>"), len(text) - _CHUNK // 4 - 4, -4) + 4
            rest = text[cut:]
            yield text[:cut]
    yield rest


def _scan(archive: zipfile.ZipFile, part: str, name: str) -> _Scan:
    scan = _Scan()
    rows = columns = 0
    for text in _chunks(archive, part):
        plain = _PLAIN.findall(text)
        if plain:
            rows = max(rows, *map(int, {row for _, row in plain}))
            columns = max(columns, *(column_number(c.decode()) + 1 for c in {column for column, _ in plain}))
        closed = text.count(b"</c>") + text.count(b":c>")
        if closed != len(plain) or b"<f" in text or b't="e"' in text:
            for cell in _CELL.finditer(text):
                if (place := _place(cell[1])) is None:
                    return _scan_by_counting(archive, part, name)
                rows, columns = max(rows, place[0]), max(columns, place[1])
                _note(scan, place, cell)
        check_size(name, rows, columns)
    return scan


def _scan_by_counting(archive: zipfile.ZipFile, part: str, name: str) -> _Scan:
    """A row or cell without a reference follows the one before it, which may be a far-off format."""
    scan = _Scan()
    row = column = rows = columns = 0
    for text in _chunks(archive, part):
        for tag in _ROW_OR_CELL.finditer(text):
            if tag[1] == b"row":
                number = _ROW_NUMBER.search(tag[2])
                row, column = int(number[1]) if number else row + 1, 0
                continue
            place = _place(tag[2]) or (row, column + 1)
            column = place[1]
            if cell := _CELL.match(text, tag.start()):
                rows, columns = max(rows, place[0]), max(columns, column)
                check_size(name, rows, columns)
                _note(scan, place, cell)
    return scan


def _place(attributes: bytes) -> tuple[int, int] | None:
    """A cell's row and column, counted from 1."""
    reference = _REFERENCE.search(attributes)
    return (int(reference[2]), column_number(reference[1].decode().upper()) + 1) if reference else None


def _note(scan: _Scan, place: tuple[int, int], cell: re.Match[bytes]) -> None:
    """Record the cell if it is a formula or an error."""
    attributes, place = cell[1], (place[0] - 1, place[1] - 1)
    if cell[2] != b"f" and not _SPECIAL.search(attributes):
        return
    end = _END.search(cell.string, cell.end(), cell.end() + 20_000)
    saved = _VALUE.search(cell.string, cell.start(), end.end() if end else cell.end())
    value = saved[1] if saved else b""
    if _SPECIAL.search(attributes):
        scan.unreadable[place] = formula_error(value[:20].decode(errors="replace"))
    elif not value and b"str" not in attributes.lower():
        scan.unreadable[place] = NO_SAVED_VALUE
    elif value == b"0":
        scan.zeros.append(place)
    else:
        scan.calculated = True
