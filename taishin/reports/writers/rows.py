"""The plain rows of tables as drawings, for the PDF.

WeasyPrint takes about a millisecond for each cell, and most cells are one number. A row whose every cell fits its
column without wrapping is drawn like a figure instead, and WeasyPrint gets an empty box of its height. The sizes and
colours here are those of ``report.css``, which a test holds; tables under a user's templates are not touched.
"""

import html
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from taishin.reports.figures.canvas import INK, PAGE, RED, WHITE, Canvas, Pen

_TABLE = re.compile(
    r'<table class="(data[ \w]*)" style="width: (\d+)%" data-plain>(.*?<tbody>)(.*?)(?=</tbody>)', re.DOTALL
)
_COLUMN = re.compile(r'<col style="width: ([\d.]+)%">')
_ROW = re.compile(r'<tr( class="marked")?>(.*?)</tr>', re.DOTALL)
_CELL = re.compile(r'<td(?: class="([ \w]*)")?>(.*?)</td>', re.DOTALL)

#: Lengths are millimetres.
_PT = 25.4 / 72
_FRAME, _BORDER, _ABOVE, _BESIDE = 0.45 * _PT, 0.2 * _PT, 0.55, 1.0
_RULE, _MARKED, _SHORT_FILL, _SHORT_INK = "#999999", "#ffedb8", "#fae3e0", "#9c1c12"
_SHORT_MARK, _MARK_SIZE = "▼", 0.7
#: The rows of a long table that stay together; a page can break between such runs.
_RUN = 3


class _Cell(NamedTuple):
    lines: list[str]
    classes: list[str]


class _Row(NamedTuple):
    source: str
    marked: bool
    cells: list[_Cell]


def drawn_rows(page: str, widths: Mapping[str, float], place: Callable[[str], str]) -> str:
    """``widths`` are the font's, as shares of its size. ``place`` takes a drawing and gives the id for its box."""
    front, main, rest = page.partition("<main>")  # the verdict sheet has a closer setting of its own
    return front + main + _TABLE.sub(lambda found: _Table(found, widths).html(place), rest)


class _Table:
    def __init__(self, found: re.Match[str], widths: Mapping[str, float]) -> None:
        classes, percent, head, body = found.groups()
        self.opening, self.widths = found[0][: -len(body) or None], widths
        self.whole = "short" in classes
        size, leading = (6.6, 1.2) if "small" in classes else (7.8, 1.3)
        self.size, self.leading = size * _PT, size * leading * _PT
        shares = list(map(float, _COLUMN.findall(head)))
        width = PAGE * int(percent) / 100 - 2 * _FRAME
        self.edges = [width * share / sum(shares) for share in accumulate(shares, initial=0.0)]
        self.rows = [_Row(row[0], bool(row[1]), list(_cells(row[2]))) for row in _ROW.finditer(body)]

    def html(self, place: Callable[[str], str]) -> str:
        parts = [self.opening]
        for plain, alike in groupby(self.rows, self._is_plain):
            rows = list(alike)
            if not plain:
                parts += (row.source for row in rows)
                continue
            step = len(rows) if self.whole else _RUN
            for start in range(0, len(rows), step):
                canvas = self._draw(rows[start : start + step])
                style = f"height: {canvas.height:.4f}mm; padding: 0; border: 0"
                parts.append(
                    f'<tr><td id="{place(canvas.svg())}" colspan="{len(self.edges) - 1}" style="{style}"></td></tr>'
                )
        return "".join(parts)

    def _width(self, text: str) -> float:
        """Infinite where the font lacks a letter."""
        return self.size * sum([self.widths.get(char, float("inf")) for char in text])

    def _is_plain(self, row: _Row) -> bool:
        """Without markup, and with room for every line. A cell that is full to the brim is left to wrap or not."""
        if "<" in _CELL.sub(r"\2", row.source[row.source.index(">") + 1 : -len("</tr>")]):
            return False
        return all(
            self._width(line) + self._mark_width(cell) < right - left - 2 * (_BESIDE + _BORDER) - 0.1
            for cell, left, right in zip(row.cells, self.edges, self.edges[1:], strict=False)
            for line in cell.lines
        )

    def _mark_width(self, cell: _Cell) -> float:
        return _MARK_SIZE * self._width(_SHORT_MARK) if _falls_short(cell) else 0.0

    def _draw(self, rows: Sequence[_Row]) -> Canvas:
        heights = (max(len(cell.lines) for cell in row.cells) * self.leading + 2 * (_ABOVE + _BORDER) for row in rows)
        levels, edges = list(accumulate(heights, initial=0.0)), self.edges
        canvas = Canvas(edges[-1], levels[-1])
        for row, top, bottom in zip(rows, levels, levels[1:], strict=False):
            for i, cell in enumerate(row.cells):
                self._fill(canvas, cell, (edges[i], top, edges[i + 1], bottom), row.marked, first=i == 0)
        # Each cell has its own border, so an inner rule is two of them.
        for inner in (False, True):
            pen = Pen(_RULE, _BORDER * (1 + inner))
            for y in levels[1:-1] if inner else (_BORDER / 2, levels[-1] - _BORDER / 2):
                canvas.line([(0, y), (edges[-1], y)], pen)
            for x in edges[1:-1] if inner else (_BORDER / 2, edges[-1] - _BORDER / 2):
                canvas.line([(x, 0), (x, levels[-1])], pen)
        return canvas

    def _fill(
        self, canvas: Canvas, cell: _Cell, box: tuple[float, float, float, float], marked: bool, first: bool
    ) -> None:
        (left, top, right, bottom), classes, size = box, cell.classes, self.size
        fill, ink = _MARKED if marked or "marked" in classes else "", INK
        if "ng" in classes:
            fill, ink = (_SHORT_FILL, _SHORT_INK) if "number" in classes else (RED, WHITE)
        if fill:
            canvas.rect(left, top, right - left, bottom - top, Pen(fill, 0.01, fill=fill))
        underlined = (marked and first) or ("marked" in classes and "prose" not in classes)
        y = (top + bottom - (len(cell.lines) - 1) * self.leading) / 2 + 0.02 * size
        for number, line in enumerate(cell.lines):
            width, room = self._width(line), _BESIDE + _BORDER
            x = right - room - width if "number" in classes else (left + right - width) / 2
            x = left + room if "prose" in classes else x
            if not number and _falls_short(cell):
                small = _MARK_SIZE * size
                canvas.text(x, y + 0.36 * (size - small), _SHORT_MARK, small, "end", ink)
            if line:
                canvas.text(x, y, line, size, "start", ink)
            if underlined:
                canvas.line([(x, y + 0.48 * size), (x + width, y + 0.48 * size)], Pen(ink, 0.05 * size))
            y += self.leading


def _cells(row: str) -> Iterator[_Cell]:
    for classes, text in _CELL.findall(row):
        lines = html.unescape(text).removesuffix("\n").split("\n")
        yield _Cell([" ".join(filter(None, line.split(" "))) for line in lines], classes.split())


def _falls_short(cell: _Cell) -> bool:
    return "ng" in cell.classes and "number" in cell.classes
