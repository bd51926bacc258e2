"""OpenDocument spreadsheets, read as a stream. calamine gives neither their merged cells nor their errors."""

import datetime
import zipfile
from typing import Any

from defusedxml.ElementTree import DefusedXMLParser

from diagnosis.messages.text import Origin
from taishin.workbook import limits
from taishin.workbook.files.guards import Tally, Wanted, check_sheet_count, password_protected
from taishin.workbook.grid import NO_SAVED_VALUE, Grid, check_size, formula_error

_CELLS = ("table-cell", "covered-table-cell")
#: Text inside these is not the cell's.
_ASIDES = ("annotation", "ruby-text", "frame", "custom-shape", "shapes")


def read_ods(archive: zipfile.ZipFile, origin: Origin, wanted: Wanted) -> list[Grid]:
    names = archive.namelist()
    manifest = archive.open("META-INF/manifest.xml").read(2**20) if "META-INF/manifest.xml" in names else b""
    if b"encryption-data" in manifest or "content.xml" not in names:
        raise password_protected(origin)
    content = _Content(origin, wanted)
    parser = DefusedXMLParser(target=content)
    with archive.open("content.xml") as stream:
        while piece := stream.read(2**20):
            parser.feed(piece)
    parser.close()
    return content.grids


class _Content:
    """Takes the parser's events. Repeated blank rows and cells are counted, never made."""

    def __init__(self, origin: Origin, wanted: Wanted) -> None:
        self.origin, self.wanted = origin, wanted
        self.grids: list[Grid] = []
        self.tally = Tally()
        self.reading = False
        self.aside = self.row = self.column = self.width = self.length = 0
        self.repeat = 1
        self.cells: list[Any] = []
        self.merges: list[tuple[int, int, int, int]] = []
        self.cell: dict[str, str] = {}
        self.text: list[str] = []
        self.in_paragraph = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        name = tag.rpartition("}")[2]
        if name in _ASIDES or self.aside:
            self.aside += name in _ASIDES
            return
        # LibreOffice repeats value-type in a namespace of its own, later in the tag, where it can say "error".
        own = {key.rpartition("}")[2]: value for key, value in attributes.items()}
        if name == "table":
            self.grids.append(Grid(own.get("name", ""), []))
            check_sheet_count(len(self.grids), self.origin)
            self.reading, self.row, self.width, self.merges = self.wanted(self.grids[-1].name), 0, 0, []
        elif name == "table-row":
            self.cells, self.column, self.repeat = [], 0, max(int(own.get("number-rows-repeated", 1)), 1)
        elif name in _CELLS:
            self.cell, self.text, self.length = own, [], 0
        elif name == "p":
            self.in_paragraph = True
            self.data("\n" if self.text else "")
        elif name in ("s", "tab", "line-break"):
            self.data(" ")

    def data(self, text: str) -> None:
        if self.reading and self.in_paragraph and not self.aside and text and self.length <= limits.CELL_CHARACTERS:
            self.text.append(text)
            self.length += len(text)

    def end(self, tag: str) -> None:
        name = tag.rpartition("}")[2]
        if self.aside:
            self.aside -= name in _ASIDES
        elif name == "p":
            self.in_paragraph = False
        elif not self.reading:
            return
        elif name in _CELLS:
            self._end_cell()
        elif name == "table-row":
            self._end_row()
        elif name == "table":
            self.grids[-1].merge(self.merges)
            self.tally.add(self.grids[-1])
            self.reading = False

    def close(self) -> None:
        """The parser asks for this."""

    def _end_cell(self) -> None:
        value, count = self._value(), max(int(self.cell.get("number-columns-repeated", 1)), 1)
        if value != "":
            self.width = max(self.width, self.column + count)
            check_size(self.grids[-1].name, self.row + self.repeat, self.width)
            self.cells += [""] * (self.column - len(self.cells)) + [value] * count
            down, across = (int(self.cell.get(f"number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down > 1 or across > 1:
                self.merges.append((self.row, self.column, self.row + down - 1, self.column + across - 1))
        self.column += count

    def _end_row(self) -> None:
        if self.cells:
            rows = self.grids[-1].rows
            rows.extend([] for _ in range(self.row - len(rows)))
            rows.extend(list(self.cells) for _ in range(self.repeat))
        self.row += self.repeat

    def _value(self) -> Any:
        kind, text = self.cell.get("value-type"), "".join(self.text)
        if kind == "error":
            return formula_error(text[:20])
        if kind in ("float", "percentage", "currency") and "value" in self.cell:
            return float(self.cell["value"])
        if kind == "date":
            return datetime.date.fromisoformat(self.cell["date-value"][:10])
        if kind == "boolean":
            return self.cell.get("boolean-value") == "true"
        if "formula" in self.cell and kind != "string" and not text:
            return NO_SAVED_VALUE
        return text or self.cell.get("string-value", "")
