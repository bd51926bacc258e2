"""Changing some cells of an .xlsx file in its XML. Formats, pictures, formulas and their saved values stay."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from typing import Any
from xml.dom.minidom import Document, Element
from xml.sax.saxutils import quoteattr

from defusedxml import minidom

from taishin.workbook import limits
from taishin.workbook.files.xlsx import sheet_parts
from taishin.workbook.grid import Grid, column_number, letters

#: Rows and columns, counted from 0.
Cells = set[tuple[int, int]]

_BOOK, _LINKS, _TYPES = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml"
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
#: Excel makes the order of calculation afresh, and an .xlsx file may hold no macros.
_DROPPED = "calcChain|vbaProject"


class CannotPatchError(ValueError):
    """The file is of another type, or is laid out in a way that a change could damage."""


def position(reference: str) -> tuple[int, int]:
    """``C7`` as its row and column, counted from 0."""
    found = re.fullmatch(r"([A-Z]+)([0-9]+)", reference)
    if not found:
        raise CannotPatchError(reference)
    return int(found[2]) - 1, column_number(found[1])


def patched(data: bytes, grids: list[Grid], changed: Mapping[str, Cells]) -> bytes:
    """The file with those cells of each sheet set to what the grids hold. A sheet that it lacks is added."""
    if not zipfile.is_zipfile(io.BytesIO(data)):
        raise CannotPatchError("not a ZIP archive")
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist() if not re.search(_DROPPED, name)}
    if not {_BOOK, _LINKS, _TYPES} <= parts.keys():
        raise CannotPatchError("not an .xlsx file")
    for name in (_LINKS, _TYPES):
        parts[name] = re.sub(rf"<[^<>]*(?:{_DROPPED})[^<>]*/>".encode(), b"", parts[name])
    parts[_TYPES] = re.sub(
        rb'[^"]*\.(sheet|template)(\.macroEnabled)?\.main', f"{_TYPE}.sheet.main".encode(), parts[_TYPES]
    )
    sheets = sheet_parts(parts[_BOOK], parts[_LINKS])
    for grid in (grid for grid in grids if changed.get(grid.name)):
        part = sheets.get(grid.name) or _add_sheet(parts, grid.name)
        parts[part] = _edited(parts[part], grid, changed[grid.name])
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def _add_sheet(parts: dict[str, bytes], name: str) -> str:
    number = 1 + max(map(int, re.findall(rb"""sheetId=["']([0-9]+)""", parts[_BOOK])), default=0)
    link = f"added{number}"
    part = f"xl/worksheets/{link}.xml"
    sizes = '<sheetFormatPr defaultColWidth="12" defaultRowHeight="15"/>'
    parts[part] = f'<worksheet xmlns="{_MAIN}">{sizes}<sheetData/></worksheet>'.encode()
    entries = (
        (_BOOK, "sheets", f'sheet xmlns:r="{_RELATIONS}" name={quoteattr(name)} sheetId="{number}" r:id="{link}"'),
        (_LINKS, "Relationships", f'Relationship Id="{link}" Type="{_RELATIONS}/worksheet" Target="{part[3:]}"'),
        (_TYPES, "Types", f'Override PartName="/{part}" ContentType="{_TYPE}.worksheet+xml"'),
    )
    for file, parent, entry in entries:
        end = re.search(rf"</(\w+:|){parent}>".encode(), parts[file])
        if not end:
            raise CannotPatchError(file)
        parts[file] = parts[file][: end.start()] + b"<" + end[1] + entry.encode() + b"/>" + parts[file][end.start() :]
    return part


def _edited(xml: bytes, grid: Grid, cells: Cells) -> bytes:
    if len(xml) > limits.COPY_BYTES:
        raise CannotPatchError(grid.name)
    # minidom keeps the prefixes of the namespaces, which Excel insists on.
    document = minidom.parse(io.BytesIO(xml))
    sheet = document.documentElement
    body = next(_children(sheet, "sheetData"), None)
    if sheet is None or body is None:
        raise CannotPatchError(grid.name)
    for extent in _children(sheet, "dimension"):
        sheet.removeChild(extent)
    cells = cells | _unmerge(sheet, grid, cells)
    rows = {position("A" + row.getAttribute("r"))[0]: row for row in _children(body, "row")}
    for i, j in sorted(cells):
        row = rows.get(i) or _insert(document, body, "row", rows, i, str(i + 1))
        if row.hasAttribute("spans"):
            row.removeAttribute("spans")
        known = {position(cell.getAttribute("r"))[1]: cell for cell in _children(row, "c")}
        cell = known.get(j) or _insert(document, row, "c", known, j, f"{letters(j)}{i + 1}")
        _set(document, cell, grid.rows[i][j] if j < len(grid.rows[i]) else "")
    return bytes(document.toxml("utf-8"))


def _children(parent: Any, name: str) -> Iterator[Element]:
    return iter([child for child in parent.childNodes if child.localName == name])


def _element(document: Document, parent: Element, name: str) -> Element:
    return document.createElementNS(parent.namespaceURI, f"{parent.prefix}:{name}" if parent.prefix else name)


def _insert(document: Document, parent: Element, name: str, known: dict[int, Element], at: int, r: str) -> Element:
    """A new row or cell, in its order among the others."""
    element = _element(document, parent, name)
    element.setAttribute("r", r)
    later = min((place for place in known if place > at), default=None)
    parent.insertBefore(element, None if later is None else known[later])
    known[at] = element
    return element


def _unmerge(sheet: Element, grid: Grid, cells: Cells) -> Cells:
    """Part the merged areas that hold a changed cell. Returns their cells, which now each need their own value."""
    freed: Cells = set()
    for areas in _children(sheet, "mergeCells"):
        for area in _children(areas, "mergeCell"):
            corners = [position(corner) for corner in area.getAttribute("ref").split(":")]
            (top, left), (bottom, right) = corners[0], corners[-1]
            if any(top <= i <= bottom and left <= j <= right for i, j in cells):
                areas.removeChild(area)
                for i in range(top, min(bottom + 1, len(grid.rows))):
                    freed |= {(i, j) for j in range(left, min(right + 1, len(grid.rows[i])))}
        areas.setAttribute("count", str(count := len(list(_children(areas, "mergeCell")))))
        if not count:
            sheet.removeChild(areas)
    return freed


def _set(document: Document, cell: Element, value: Any) -> None:
    if any(formula.hasAttribute("ref") for formula in _children(cell, "f")):
        raise CannotPatchError("other cells share this formula")
    for child in list(cell.childNodes):
        cell.removeChild(child)
    cell.setAttribute("t", "b" if isinstance(value, bool) else "n")
    if isinstance(value, int | float):
        holder = cell.appendChild(_element(document, cell, "v"))
        holder.appendChild(document.createTextNode(repr(int(value) if float(value).is_integer() else value)))
    elif value != "":
        cell.setAttribute("t", "inlineStr")
        inline = cell.appendChild(_element(document, cell, "is"))
        holder = inline.appendChild(_element(document, cell, "t"))
        holder.appendChild(
            document.createTextNode(re.sub("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", str(value)))
        )
