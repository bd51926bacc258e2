"""The self-teaching workbook: every sheet, with notes, drop-downs and a sample row, filled with given tables."""

import io
import os
import unicodedata
from pathlib import Path
from typing import Any

import xlsxwriter

from diagnosis.messages.text import InputError, Origin, Text
from taishin.workbook.cells.kinds import Kind
from taishin.workbook.files.save import save
from taishin.workbook.guide import describe, guide_rows
from taishin.workbook.headers import identify
from taishin.workbook.rows import SAMPLE_MARK
from taishin.workbook.schema import FORMAT, UNIT, Field, Sheet
from taishin.workbook.sheets import all_sheets, find_sheet
from taishin.workbook.tables import Marked, Tables, as_rows, plain

#: Drop-downs reach this far below the last row.
_SPARE_ROWS = 1000
_BOX = {"border": 1, "border_color": "#BFBFBF", "valign": "vcenter", "align": "left"}
_STYLES: dict[str, dict[str, Any]] = {
    "required": {"bold": True, "bg_color": "#1F4E79", "font_color": "#FFFFFF", **_BOX},
    "optional": {"bg_color": "#DDEBF7", **_BOX},
    "sample": {"italic": True, "font_color": "#808080", "bg_color": "#F2F2F2", "align": "left"},
    "missing": {"bg_color": "#FFFF00", **_BOX},
    "check": {"bg_color": "#FCE4D6", **_BOX},
    "title": {"bold": True, "font_size": 14},
    "prose": {"text_wrap": True, "valign": "top"},
    "link": {"font_color": "#0563C1", "underline": 1, "valign": "top"},
    "plain": {"align": "left"},
}


def write_workbook(tables: Tables, path: str | os.PathLike[str], lang: str = "ja", overwrite: bool = True) -> None:
    """Write an .xlsx file. Sheet names, headers and choices are put into ``lang``; typed units are kept."""
    if Path(path).suffix.lower() != ".xlsx":
        raise InputError.of(
            "the name must end in .xlsx.", "ファイル名は .xlsx で終わる必要があります。", Origin(str(path))
        )
    save(workbook_bytes(tables, lang), Path(path), overwrite)


def workbook_bytes(tables: Tables, lang: str) -> bytes:
    known, others = {}, {}
    for name, table in tables.items():
        if sheet := find_sheet(name):
            known[sheet.name] = as_rows(name, table)
        else:
            others[name] = as_rows(name, table)
    stream = io.BytesIO()
    with xlsxwriter.Workbook(
        stream, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as book:
        writer = _Writer(book, lang)
        writer.guide()
        for name, rows in others.items():
            writer.listing(name, rows)
        for sheet in all_sheets():
            (writer.keys if sheet.keys else writer.table)(sheet, known.get(sheet.name) or [[]])
    return stream.getvalue()


def _width(value: Any) -> int:
    """The columns that a value fills: two for each Japanese character."""
    return sum(2 if unicodedata.east_asian_width(c) in "WFA" else 1 for c in str(value))


class _Writer:
    def __init__(self, book: Any, lang: str) -> None:
        self.book, self.lang = book, lang
        self._formats: dict[tuple[str, bool], Any] = {}
        self._lists = 0

    def style(self, name: str, textual: bool = False) -> Any:
        if (name, textual) not in self._formats:
            self._formats[name, textual] = self.book.add_format(
                _STYLES[name] | ({"num_format": "@"} if textual else {})
            )
        return self._formats[name, textual]

    def page(self, name: str) -> Any:
        page = self.book.add_worksheet(name)
        page.set_landscape()
        page.set_paper(9)  # A4
        page.fit_to_pages(1, 0)
        page.set_header("&L&A")
        return page

    def guide(self) -> None:
        page = self.page(Text("guide", "説明").to(self.lang))
        page.hide_gridlines(2)
        page.set_column(0, 0, 22)
        page.set_column(1, 1, 110)
        for i, (style, head, text) in enumerate(guide_rows(self.lang)):
            if style == "link":
                page.write_url(i, 0, f"internal:'{head}'!A1", self.style(style), head)
            else:
                page.write(i, 0, head, self.style(style))
            page.write(i, 1, text, self.style("prose"))
            page.set_row(i, 24 if style == "title" else 3 + 15 * (1 + _width(text) // 108))

    def listing(self, name: str, rows: list[list[Any]]) -> None:
        """A sheet that is not input."""
        page = self.page(name)
        for i, row in enumerate(rows):
            for j, cell in enumerate(row):
                self.cell(page, i, j, cell, None, "prose" if i else "optional")
        for j in range(max(map(len, rows), default=0)):
            page.set_column(j, j, min(100, 2 + max(_width(self.value(row[j], None)) for row in rows if j < len(row))))

    def table(self, sheet: Sheet, rows: list[list[Any]]) -> None:
        page = self.page(sheet.title(self.lang))
        given, extra = self._columns(sheet, rows[0])
        body = rows[1:]
        # Each column: its field, its header, and its cells.
        columns: list[tuple[Field | None, Any, list[Any]]] = []
        for field in sheet.fields:
            index, unit = given.get(field.name, (None, None))
            cells = [row[index] if index is not None and index < len(row) else None for row in body]
            columns.append((field, field.header(self.lang, unit), cells if body else [field.sample]))
        if body:
            names = {"note": Text("note", "備考").to(self.lang)}
            columns += [
                (None, names.get(rows[0][j], rows[0][j]), [row[j] if j < len(row) else None for row in body])
                for j in extra
            ]
        elif sheet.free:
            columns += [(None, header, [cell]) for header, cell in (sheet.free.sample or {}).items()]
        if not sheet.free and not extra:
            columns.append((None, Text("note", "備考").to(self.lang), []))
        for j, (own, header, cells) in enumerate(columns):
            field_or_free = own or sheet.free
            kind = field_or_free.kind if field_or_free else None
            textual = kind is None or kind.textual
            page.write(0, j, header, self.style("required" if own and own.required else "optional", True))
            if not body and cells:
                sample = self.value(cells[0], kind)
                cells = [SAMPLE_MARK.to(self.lang) + str(sample) if j == 0 else sample]
            for i, cell in enumerate(cells, 1):
                self.cell(page, i, j, cell, kind, "plain" if body else "sample")
            longest = max((_width(self.value(cell, kind)) for cell in cells[:200]), default=0)
            page.set_column(j, j, min(60, 3 + max(6, _width(header), longest)), self.style("plain", textual))
            if field_or_free:
                self.note(page, 0, j, describe(field_or_free, self.lang))
                self.drop_down(page, 1 if body else 2, len(body) + _SPARE_ROWS, j, field_or_free.kind)
        if sheet.free:
            page.set_column(len(columns), len(columns) + 100, 9, self.style("plain", True))
        page.freeze_panes(1, 0)
        if body:
            page.set_tab_color("#1F4E79")

    def keys(self, sheet: Sheet, rows: list[list[Any]]) -> None:
        page = self.page(sheet.title(self.lang))
        given, _ = self._columns(sheet, rows[0])
        values: dict[str, tuple[Any, str | None]] = {"format": (FORMAT, None)}
        unknown = []
        for row in rows[1:]:
            cells = {name: row[index] for name, (index, _) in given.items() if index < len(row)}
            if found := identify(cells.get("key"), sheet.key_names):
                values[found[0].name] = cells.get("value"), cells.get(UNIT.name) or found[1]
            else:
                unknown.append((cells.get("key"), cells.get("value")))
        headers = [field.header(self.lang) for field in sheet.fields[:2]] + [Text("note", "備考").to(self.lang)]
        page.write_row(0, 0, headers, self.style("required"))
        for i, field in enumerate(sheet.keys, 1):
            value, unit = values.get(field.name, (None, None))
            page.write(i, 0, field.header(self.lang, unit), self.style("optional"))
            # As a number, 1/50 would become a date.
            page.write_blank(i, 1, None, self.style("plain", True))
            self.cell(page, i, 1, value, field.kind, "plain")
            page.write(i, 2, describe(field, self.lang, brief=True))
            self.drop_down(page, i, i, 1, field.kind)
        for i, pair in enumerate(unknown, len(sheet.keys) + 1):
            for j, cell in enumerate(pair):
                self.cell(page, i, j, cell, None, "plain")
        page.set_column(0, 0, 22)
        page.set_column(1, 1, 36)
        page.set_column(2, 2, 120)
        page.freeze_panes(1, 0)
        page.set_tab_color("#1F4E79")

    @staticmethod
    def _columns(sheet: Sheet, headers: list[Any]) -> tuple[dict[str, tuple[int, str | None]], list[int]]:
        """Where each field stands in a given table, with its unit; and the other columns."""
        given: dict[str, tuple[int, str | None]] = {}
        extra = []
        for j, header in enumerate(headers):
            found = identify(header, sheet.headers)
            if found is None:
                extra.append(j)
            elif given.setdefault(found[0].name, (j, found[1]))[0] != j:
                en, ja = f"the column '{found[0].name}' is there twice.", f"「{found[0].ja}」の列が重複しています。"
                raise InputError.of(en, ja, Origin(sheet.name))
        return given, extra

    def value(self, cell: Any, kind: Kind | None) -> Any:
        value = plain(cell)
        if isinstance(value, Text):
            return value.to(self.lang)
        if hasattr(value, "dimensionality"):
            return f"{value.magnitude} {value.units:~C}"
        value = kind.label(value, self.lang) if kind and value != "" else value
        if isinstance(value, float) and value.is_integer():
            return int(value)
        return value if isinstance(value, str | float | int) else str(value)

    def cell(self, page: Any, row: int, column: int, cell: Any, kind: Kind | None, style: str) -> None:
        value = self.value(cell, kind)
        if isinstance(cell, Marked):
            style = "missing" if value == "" else "check"
            self.note(page, row, column, cell.note.to(self.lang))
        if value != "" or style != "plain":
            page.write(row, column, value, self.style(style, bool(kind and kind.textual)))

    @staticmethod
    def note(page: Any, row: int, column: int, text: str) -> None:
        lines = sum(1 + _width(line) // 44 for line in text.splitlines())
        page.write_comment(row, column, text, {"width": 320, "height": 16 + 18 * lines, "font_size": 9})

    def drop_down(self, page: Any, first: int, last: int, column: int, kind: Kind) -> None:
        labels: Any = kind.labels(self.lang)
        if not labels:
            return
        if len(",".join(labels)) > 250:
            # Excel holds a longer list only in cells: hidden columns of the guide.
            guide, self._lists = self.book.worksheets()[0], self._lists + 1
            guide.write_column(0, 2 + self._lists, labels)
            guide.set_column(2 + self._lists, 2 + self._lists, None, None, {"hidden": True})
            letter = chr(ord("C") + self._lists)
            labels = f"='{guide.name}'!${letter}$1:${letter}${len(labels)}"
        # Other spellings are valid too, so the list offers and does not insist.
        page.data_validation(first, column, last, column, {"validate": "list", "source": labels, "show_error": False})
