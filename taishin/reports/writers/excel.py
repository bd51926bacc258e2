"""The workbook. Strings are always written as text; only a ``Cell.formula`` becomes a formula."""

import io
import math
import re
from collections.abc import Iterable
from functools import cache
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_col_to_name

from taishin.filenames import legible
from taishin.reports.content import (
    FIRST_ROW,
    Cell,
    Column,
    Document,
    Facts,
    Items,
    Paragraph,
    Plot,
    Section,
    Sheet,
    Table,
    Value,
    walk,
)
from taishin.reports.wording import Words
from taishin.reports.writers.terminal import width
from taishin.version import VERSION

_BOX = {"border": 1, "border_color": "#A0A0A0", "valign": "vcenter"}
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 12},
    "text": {"text_wrap": True, "valign": "top"},
    "note": {"font_color": "#555555"},
    "header": _BOX | {"bold": True, "bg_color": "#E3E8EF", "text_wrap": True, "align": "center"},
    "": _BOX,
    "prose": _BOX | {"text_wrap": True},
    "formula": _BOX | {"font_color": "#1C4FA0"},
    "ok": _BOX,
    "ng": _BOX | {"bold": True, "font_color": "#B02418"},
    "marked": _BOX | {"bg_color": "#FFF2CC"},
}
_DASHES = ("solid", "dash", "round_dot", "dash_dot", "long_dash")
_MARKERS = ("circle", "square", "triangle", "diamond", "x")
#: A sheet of several blocks has this many columns, of this width, for its running text.
_SPAN, _WIDTH = 12, 12
#: The columns of one printed page. A wider table is mostly gaps, which are left without borders.
_WIDE = 24


def column_name(column: int) -> str:
    return str(xl_col_to_name(column))


def reference(row: int, column: int, sheet: str = "") -> str:
    """The address of a cell of a one-table sheet, by its place in the table."""
    prefix = "'{}'!".format(_sheet_name(sheet).replace("'", "''")) if sheet else ""
    return f"{prefix}{column_name(column)}{FIRST_ROW + row + 1}"


@cache
def _sheet_name(name: str) -> str:
    return re.sub(r"[\[\]:*?/\\]", " ", name)[:31]


def workbook(sheets: Iterable[Sheet], document: Document, w: Words) -> bytes:
    file = io.BytesIO()
    font = {"font_name": "Yu Gothic" if w.lang == "ja" else "Calibri", "font_size": 10}
    book = xlsxwriter.Workbook(file, {"in_memory": True, "default_format_properties": font})
    subject = legible(document.subject)
    book.set_properties({"title": document.title, "subject": subject, "comments": f"taishin {VERSION}"})
    formats: dict[object, Any] = {}
    for sheet in sheets:
        _Writer(book, formats, sheet).write(subject)
    book.close()
    return file.getvalue()


class _Writer:
    def __init__(self, book: Any, formats: dict[object, Any], sheet: Sheet) -> None:
        self.book, self.formats, self.sheet = book, formats, sheet
        self.page = book.add_worksheet(_sheet_name(sheet.name))
        self.row = 0
        #: Where the first table's rows start, and its number of columns.
        self.first: tuple[int, int] | None = None

    def style(self, name: str, number: str = "General", centred: bool = False) -> Any:
        key = name, number, centred
        if key not in self.formats:
            aligned = {"align": "center"} if centred else {}
            self.formats[key] = self.book.add_format(_STYLES[name] | {"num_format": number} | aligned)
        return self.formats[key]

    def write(self, subject: str) -> None:
        page, blocks = self.page, list(walk(self.sheet.blocks))
        page.set_paper(9)
        page.set_margins(0.5, 0.5, 0.8, 0.7)
        page.set_header(f"&L{subject[:100].replace('&', '&&')}&R&A")
        page.set_footer("&C&P / &N")
        page.hide_gridlines(2)
        if len(blocks) == 1 and isinstance(blocks[0], Table):
            self.listing(blocks[0])
        else:
            page.set_column(0, 0, 2 * _WIDTH)  # the names of cases
            page.set_column(1, 2 * _SPAN, _WIDTH)
            page.fit_to_pages(1, 0)
            for block in blocks:
                self.block(block)
        for place, plot in enumerate(self.sheet.plots):
            self.plot(plot, place)

    def listing(self, table: Table) -> None:
        """A table with a sheet to itself."""
        page, count = self.page, len(table.columns)
        page.set_landscape()
        self.text(0, 0, table.caption, self.style("title"))
        self.text(1, 0, table.note, self.style("note"))
        self.row = FIRST_ROW - 1
        sample = table.rows[:: 1 + len(table.rows) // 50]
        sizes = [
            min(max([width(column.title()) / 3 + 4, 10, *(width(column.text(row[i])) + 2 for row in sample)]), 70)
            for i, column in enumerate(table.columns)
        ]
        for i, size in enumerate(sizes):
            page.set_column(i, i, size)
        self.grid(table, sizes)
        page.freeze_panes(FIRST_ROW, self.sheet.frozen)
        page.autofilter(FIRST_ROW - 1, 0, self.row - 1, count - 1)
        page.repeat_rows(FIRST_ROW - 1)
        if count > _WIDE:
            page.repeat_columns(0, max(self.sheet.frozen - 1, 0))
        page.fit_to_pages(math.ceil(count / _WIDE), 0)

    def block(self, block: object) -> None:
        match block:
            case Section(title=text) | Paragraph(text=text, style="heading"):
                self.text(self.row, 0, text, self.style("title"))
                self.row += 1
            case Paragraph():
                self.across(block.text, 0, "text")
            case Items():
                for text in block.texts:
                    self.across(text, 0, "text")
            case Facts():
                for label, value in block.pairs:
                    self.page.merge_range(self.row, 0, self.row, 2, "", self.style("header"))
                    self.text(self.row, 0, label, self.style("header"))
                    self.across(value, 3, "prose")
            case Table():
                self.text(self.row, 0, block.caption, self.style("title"))
                self.row += 1
                self.grid(block, [_WIDTH] * len(block.columns))
                if block.note:
                    self.across(block.note, 0, "text")
            case _:
                return
        self.row += 1

    def across(self, text: str, start: int, style: str) -> None:
        """Running text in merged cells, whose height Excel does not fit by itself."""
        self.page.merge_range(self.row, start, self.row, _SPAN - 1, "", self.style(style))
        self.text(self.row, start, text, self.style(style))
        self.page.set_row(self.row, _height([text], [(_SPAN - start) * _WIDTH]))
        self.row += 1

    def grid(self, table: Table, sizes: list[float]) -> None:
        titles = [column.title(excel=True) for column in table.columns]
        for i, title in enumerate(titles):
            self.text(self.row, i, title, self.style("header"))
        self.page.set_row(self.row, _height(titles, [size - 2 for size in sizes]))
        self.row += 1
        self.first = self.first or (self.row, len(titles))
        narrow = len(titles) <= _WIDE
        styles: list[dict[object, Any]] = [{} for _ in titles]
        for place, row in enumerate(table.rows):
            marked = place in table.marked
            for i, (column, entry) in enumerate(zip(table.columns, row, strict=True)):
                if entry is not None or narrow:
                    self.cell(i, column, entry, marked, styles[i])
            self.row += 1

    def cell(self, i: int, column: Column, entry: Value | Cell, marked: bool, styles: dict[object, Any]) -> None:
        """``styles`` holds those that the column has used, since a workbook has some 100,000 cells."""
        if isinstance(entry, Cell):
            value, own, name, formula = entry.value, entry.format, entry.style, entry.formula
        else:
            value, own, name, formula = entry, None, "", ""
        number, is_text = own or column.format, isinstance(value, str)
        kind = name or ("marked" if marked else "formula" if formula else "prose" if column.prose else "")
        if (style := styles.get((kind, is_text, own))) is None:
            pattern = '"▼"' * (kind == "ng") + number.excel if number and not is_text else "General"
            style = styles[kind, is_text, own] = self.style(kind, pattern, centred=is_text and not column.prose)
        if value is not None and not isinstance(value, str):
            value = (number.value(value) if number else value) if math.isfinite(value) else None
        if formula:
            self.page.write_formula(self.row, i, f"={formula}", style, value if value is not None else "")
        elif value is None:
            self.page.write_blank(self.row, i, None, style)
        elif isinstance(value, str):
            self.text(self.row, i, value, style)
        else:
            self.page.write_number(self.row, i, value, style)

    def text(self, row: int, column: int, text: str, style: Any) -> None:
        text = legible(str(text))
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would store such a string as XML, unescaped.
            self.page.write_rich_string(row, column, text[:1], text[1:2], text[2:], style)
        else:
            self.page.write_string(row, column, text, style)

    def plot(self, plot: Plot, place: int) -> None:
        if not self.first or not plot.series:
            return
        top, columns = self.first
        name = self.page.get_name()
        chart = self.book.add_chart({"type": "scatter", "subtype": "straight"})
        for i, (label, x, y, first, last) in enumerate(plot.series[:255]):
            marker = {"type": _MARKERS[i % 5], "size": 5} if plot.markers else {"type": "none"}
            chart.add_series(
                {
                    "name": _chart_text(label),
                    "categories": [name, top + first, x, top + last, x],
                    "values": [name, top + first, y, top + last, y],
                    "line": {"width": 1.5, "dash_type": _DASHES[i % 5]},
                    "marker": marker,
                }
            )
        grid = {"visible": True, "line": {"color": "#DDDDDD"}}
        chart.set_title({"name": _chart_text(plot.title), "name_font": {"size": 11}})
        chart.set_x_axis({"name": _chart_text(plot.x_title), "major_gridlines": grid, "num_format": "General"})
        chart.set_y_axis({"name": _chart_text(plot.y_title), "major_gridlines": grid, "num_format": "General"})
        chart.set_size({"width": 560, "height": 380})
        self.page.insert_chart(top, columns + 1, chart, {"object_position": 3, "x_offset": 570 * place})


def _chart_text(text: str) -> str:
    """A chart takes a name such as ``Sheet!A1`` for a reference, unless a zero-width space breaks the pattern."""
    return str(text).replace("!", "!\u200b")


def _height(texts: Iterable[str], sizes: Iterable[float]) -> float:
    lines = (
        sum(math.ceil(1.1 * width(line) / size) or 1 for line in text.split("\n"))
        for text, size in zip(texts, sizes, strict=True)
    )
    return min(15.0 * max(lines, default=1) + 2, 409)
