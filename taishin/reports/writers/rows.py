"""The plain rows of tables as drawings, for the PDF.

WeasyPrint takes about a millisecond for each cell, and most cells are one number. A row without markup, whose every
word fits its column, is drawn like a figure instead, and WeasyPrint gets an empty box of its height. The sizes and
colours here are those of ``report.css``, which a test holds; tables under a user's templates are not touched.
"""

import html
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

from taishin.reports.figures.canvas import INK, PAGE, RED, WHITE, Canvas, Pen
from taishin.reports.writers.wrapping import wrapped

_TABLE = re.compile(
    r'(<table class="(data[ \w]*)" style="width: (\d+)%" data-plain>)(.*?)<thead>(.*?)</thead>\s*<tbody>(.*?)</tbody>',
    re.DOTALL,
)
_COLUMN = re.compile(r'<col style="width: ([\d.]+)%">')
_ROW = re.compile(r'<tr( class="marked")?>(.*?)</tr>', re.DOTALL)
_CELL = re.compile(r'<td(?: class="([ \w]*)")?>(.*?)</td>', re.DOTALL)
_HEADER = re.compile(r'<th(?: colspan="(\d+)")?( rowspan="2")?>(.*?)</th>', re.DOTALL)

#: Lengths are millimetres.
_PT = 25.4 / 72
_FRAME, _BORDER = 0.45 * _PT, 0.2 * _PT
#: The padding above and beside the text: of a cell, of one on the verdict sheet, and of a header.
_USUAL, _CLOSE, _HEADING = (0.55, 1.0), (0.35, 1.0), (0.6, 0.3)
_RULE, _MARKED, _HEADED, _SHORT_FILL, _SHORT_INK = "#999999", "#ffedb8", "#e6ebf2", "#fae3e0", "#9c1c12"
_SHORT_MARK, _MARK_SIZE = "▼", 0.7
#: The share of the size by which a letter of the second font deepens its line.
_DEEPER = 0.034
#: The lines of a long table that stay together; a page can break between such runs.
_RUN = 3


class _Cell(NamedTuple):
    lines: list[str]
    classes: list[str]
    #: The edges that it lies between, and the rows that it spans.
    first: int
    last: int
    rows: int
    padding: tuple[float, float]


class _Row(NamedTuple):
    source: str
    marked: bool
    #: None for a cell that cannot be drawn.
    cells: list[_Cell | None]


class Letters(NamedTuple):
    #: As shares of the size.
    widths: Mapping[str, float]
    #: Those of the second font.
    borrowed: frozenset[str]


def drawn_rows(page: str, letters: Letters, place: Callable[[str], str]) -> str:
    """``place`` takes a drawing and gives the id for its box."""
    front, main, rest = page.partition("<main>")
    front = _TABLE.sub(lambda found: _Table(found, letters, _CLOSE).html(place), front)
    return front + main + _TABLE.sub(lambda found: _Table(found, letters, _USUAL).html(place), rest)


class _Table:
    def __init__(self, found: re.Match[str], letters: Letters, padding: tuple[float, float]) -> None:
        self.padding = padding
        self.opening, classes, percent, self.columns, head, body = found.groups()
        (self.widths, self.borrowed), self.whole = letters, "short" in classes
        size, leading = (6.6, 1.2) if "small" in classes else (7.8, 1.3)
        self.size, self.leading = size * _PT, size * leading * _PT
        shares = list(map(float, _COLUMN.findall(self.columns)))
        width = PAGE * int(percent) / 100 - 2 * _FRAME
        self.edges = [width * share / sum(shares) for share in accumulate(shares, initial=0.0)]
        self.head = list(self._headers(head))
        self.rows = [
            _Row(row[0], bool(row[1]), [self._cell(t, c.split(), i) for i, (c, t) in enumerate(_CELL.findall(row[2]))])
            for row in _ROW.finditer(body)
        ]

    def _headers(self, head: str) -> Iterator[_Row]:
        """The second row, if any, fills the columns that the first leaves."""
        free = list(range(len(self.edges) - 1))
        for row in _ROW.finditer(head):
            places, free, cells = iter(free), [], []
            for columns, tall, text in _HEADER.findall(row[2]):
                own = [next(places) for _ in range(int(columns or 1))]
                cells.append(self._cell(text.replace("<br>", "\n"), ["header"], own[0], len(own), 1 + bool(tall)))
                free += [] if tall else own
            yield _Row(row[0], False, cells)

    def _cell(self, text: str, classes: list[str], first: int, columns: int = 1, rows: int = 1) -> _Cell | None:
        cell = _Cell([], classes, first, first + columns, rows, _HEADING if "header" in classes else self.padding)
        room = self.edges[cell.last] - self.edges[first] - 2 * (cell.padding[1] + _BORDER) - self._mark_width(cell)
        for line in html.unescape(text).removesuffix("\n").split("\n"):
            line = " ".join(filter(None, line.split(" ")))
            fits = self._width(line) <= room
            cell.lines.extend([line] if fits or "number" in classes else wrapped(line, room, self._width))
        return cell if "<" not in text and all(self._width(line) <= room for line in cell.lines) else None

    def html(self, place: Callable[[str], str]) -> str:
        """A table that is drawn throughout needs no columns."""
        drawn = all(map(_is_plain, (*self.head, *self.rows)))

        def box(rows: Sequence[_Row]) -> str:
            canvas, span = self._draw(rows), 1 if drawn else len(self.edges) - 1
            style = f"height: {canvas.height:.4f}mm; padding: 0; border: 0"
            return f'<tr><td id="{place(canvas.svg())}" colspan="{span}" style="{style}"></td></tr>'

        head = box(self.head) if all(map(_is_plain, self.head)) else "".join(row.source for row in self.head)
        parts = [self.opening, "" if drawn else self.columns, f"<thead>{head}</thead><tbody>"]
        for plain, alike in groupby(self.rows, _is_plain):
            rows = list(alike)
            parts += map(box, self._runs(rows)) if plain else (row.source for row in rows)
        return "".join([*parts, "</tbody>"])

    def _runs(self, rows: list[_Row]) -> Iterator[list[_Row]]:
        start, lines = 0, 0
        for end, row in enumerate(rows, 1):
            lines += max(len(cell.lines) for cell in row.cells if cell)
            if end == len(rows) or (lines >= _RUN and not self.whole):
                yield rows[start:end]
                start, lines = end, 0

    def _width(self, text: str) -> float:
        """Infinite where the fonts lack a letter."""
        return self.size * sum([self.widths.get(char, math.inf) for char in text])

    def _line_height(self, line: str) -> float:
        return self.leading + (0.0 if self.borrowed.isdisjoint(line) else _DEEPER * self.size)

    def _mark_width(self, cell: _Cell) -> float:
        return _MARK_SIZE * self._width(_SHORT_MARK) if _falls_short(cell) else 0.0

    def _levels(self, rows: Sequence[_Row]) -> list[float]:
        """The top of each row, and the bottom of the last, which takes up what a tall cell needs beyond its first."""
        levels = [0.0] * (len(rows) + 1)
        for n, row in enumerate(rows):
            for cell in filter(None, row.cells):
                height = sum(map(self._line_height, cell.lines)) + 2 * (cell.padding[0] + _BORDER)
                levels[n + cell.rows] = max(levels[n + cell.rows], levels[n] + height)
        return levels

    def _draw(self, rows: Sequence[_Row]) -> Canvas:
        levels, edges = self._levels(rows), self.edges
        canvas = Canvas(edges[-1], levels[-1])
        boxes = [
            (row, cell, (edges[cell.first], levels[n], edges[cell.last], levels[n + cell.rows]))
            for n, row in enumerate(rows)
            for cell in filter(None, row.cells)
        ]
        for row, cell, box in boxes:
            self._fill(canvas, cell, box, row.marked)
        # Each cell has its own border, so an inner rule is two of them.
        half, inner = _BORDER / 2, Pen(_RULE, 2 * _BORDER)
        if "header" in boxes[0][1].classes:
            rules = [[(left, top), (left, bottom)] for *_, (left, top, _, bottom) in boxes if left]
            rules += [[(left, top), (right, top)] for *_, (left, top, right, _) in boxes if top]
        else:
            rules = [[(0, y), (edges[-1], y)] for y in levels[1:-1]] + [[(x, 0), (x, levels[-1])] for x in edges[1:-1]]
        for rule in rules:
            canvas.line(rule, inner)
        canvas.rect(half, half, edges[-1] - _BORDER, levels[-1] - _BORDER, Pen(_RULE, _BORDER))
        return canvas

    def _fill(self, canvas: Canvas, cell: _Cell, box: tuple[float, float, float, float], marked: bool) -> None:
        (left, top, right, bottom), classes, size = box, cell.classes, self.size
        fill, ink = _MARKED if marked or "marked" in classes else _HEADED if "header" in classes else "", INK
        if "ng" in classes:
            fill, ink = (_SHORT_FILL, _SHORT_INK) if "number" in classes else (RED, WHITE)
        if fill:
            canvas.rect(left, top, right - left, bottom - top, Pen(fill, 0.01, fill=fill))
        underlined = (marked and not cell.first) or ("marked" in classes and "prose" not in classes)
        y = (top + bottom - sum(map(self._line_height, cell.lines)) + self.leading) / 2 + 0.02 * size
        for number, line in enumerate(cell.lines):
            width, room = self._width(line), cell.padding[1] + _BORDER
            x = right - room - width if "number" in classes else (left + right - width) / 2
            x = left + room if "prose" in classes else x
            if not number and _falls_short(cell):
                small = _MARK_SIZE * size
                canvas.text(x, y + 0.36 * (size - small), _SHORT_MARK, small, "end", ink)
            if line:
                canvas.text(x, y, line, size, "start", ink)
            if underlined:
                canvas.line([(x, y + 0.48 * size), (x + width, y + 0.48 * size)], Pen(ink, 0.05 * size))
            y += self._line_height(line)


def _is_plain(row: _Row) -> bool:
    return all(row.cells)


def _falls_short(cell: _Cell) -> bool:
    return "ng" in cell.classes and "number" in cell.classes
