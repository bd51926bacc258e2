"""Line charts. Series differ by dash and marker as well as by colour."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from taishin.reports.figures.canvas import (
    AMBER,
    BLUE,
    GREEN,
    INK,
    PAGE,
    PALE,
    PURPLE,
    RED,
    TEXT,
    WHITE,
    Canvas,
    Marker,
    Pen,
    Point,
    shortened,
    text_width,
)

#: Widths of two and of three charts side by side.
HALF, THIRD = PAGE / 2 - 0.5, PAGE / 3 - 0.5
LIMIT_PEN = Pen(RED, 0.35, (2.4, 0.7, 0.4, 0.7))

_COLOURS = (INK, AMBER, BLUE, GREEN, PURPLE, RED, "#00838f", "#c2458f")
_DASHES = ((0.5, 0.6), (1.8, 0.8), (), (3.2, 0.8), (1.8, 0.6, 0.4, 0.6), (0.9, 0.9), (4.5, 0.6), (2.6, 0.5, 0.9, 0.5))
_MARKERS: tuple[Marker, ...] = ("cross", "square", "circle", "triangle", "diamond")


def series_pen(place: int, markers: bool = True) -> Pen:
    """The pen of the chart's n-th line."""
    return Pen(_COLOURS[place % 8], 0.35, _DASHES[place % 8], marker=_MARKERS[place % 5] if markers else "")


@dataclass(frozen=True)
class Axis:
    """Without ``limits`` the axis holds all the data and zero. ``names`` label 1, 2, 3... as storeys do."""

    title: str
    limits: tuple[float, float] | None = None
    log: bool = False
    names: Sequence[str] = ()
    #: Between ticks; by default a round number that suits the room.
    step: float = 0.0
    #: The text of a tick.
    label: Callable[[float], str] = lambda value: f"{value:,.6g}"

    def scale(self, values: Sequence[float], room: float) -> tuple[float, float, list[tuple[float, str]]]:
        """The two ends, and ticks that stand about ``room`` to the axis."""
        if self.names:
            every = math.ceil(len(self.names) / (3 * room))
            return 0.5, len(self.names) + 0.5, [(i + 1.0, name) for i, name in enumerate(self.names)][::every]
        if self.log:
            positive = [value for value in values if value > 0] or [1.0]
            low, high = self.limits or (min(positive), max(*positive, 2 * min(positive)))
            decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
            ticks = [m * 10.0**e for e in decades for m in ((1, 2, 5) if len(decades) <= room else (1,))]
            return low, high, [(t, self.label(t)) for t in ticks if low * 0.999 <= t <= high * 1.001]
        low, high = self.limits or (min([0.0, *values]) * 1.02, max([0.0, *values]) * 1.02)
        high = high if high > low else low + 1
        rough = (high - low) / max(room, 2)
        power = 10.0 ** math.floor(math.log10(rough))
        step = self.step or next(m * power for m in (1, 2, 5, 10) if m * power >= rough * 0.999)
        if not self.limits:
            low, high = math.floor(low / step) * step, math.ceil(high / step) * step
        counts = range(math.ceil(low / step - 1e-6), math.floor(high / step + 1e-6) + 1)
        return low, high, [(i * step, self.label(i * step)) for i in counts]


@dataclass
class Chart:
    """Add lines, in the units of the axes' titles, then take ``svg()``. Lines with a label enter the legend."""

    x: Axis
    y: Axis
    title: str = ""
    width: float = HALF
    height: float = 62.0
    _lines: list[tuple[np.ndarray, Pen, str]] = field(default_factory=list)
    _rules: list[tuple[int, float, Pen, str]] = field(default_factory=list)

    def line(self, x: ArrayLike, y: ArrayLike, label: str = "", pen: Pen | None = None) -> "Chart":
        """Points that are not finite are left out. One point with a pen that has a marker is a dot."""
        points = np.column_stack([np.asarray(x, float), np.asarray(y, float)])
        pen = pen or series_pen(len(self._lines) + 2, markers=len(points) <= 30)
        self._lines.append((points[np.isfinite(points).all(axis=1)], pen, label))
        return self

    def vertical(self, x: float, label: str = "", pen: Pen = LIMIT_PEN) -> "Chart":
        self._rules.append((0, x, pen, label))
        return self

    def horizontal(self, y: float, label: str = "", pen: Pen = LIMIT_PEN) -> "Chart":
        self._rules.append((1, y, pen, label))
        return self

    def _values(self, axis: int) -> list[float]:
        ends = [float(f(points[:, axis])) for points, _, _ in self._lines if len(points) for f in (np.min, np.max)]
        return ends + [value for which, value, _, _ in self._rules if which == axis and math.isfinite(value)]

    def svg(self) -> str:
        top, bottom = 6.0 if self.title else 2.0, self.height - 9.5
        y0, y1, y_ticks = self.y.scale(self._values(1), (bottom - top) / 7)
        y_ticks = [(value, shortened(text, self.width / 3, 2.4)) for value, text in y_ticks]
        left, right = 6 + max((text_width(text, 2.4) for _, text in y_ticks), default=0), self.width - 4.5
        x0, x1, x_ticks = self.x.scale(self._values(0), (right - left) / 10)
        across, up = _mapping(x0, x1, left, right, self.x.log), _mapping(y0, y1, bottom, top, self.y.log)
        entries = {label: pen for _, pen, label in self._lines if label}
        entries |= {label: pen for _, _, pen, label in self._rules if label}
        canvas = Canvas(self.width, self.height)
        canvas.height += draw_legend(canvas, entries.items(), self.height + 1.5)

        for value, text in x_ticks:
            canvas.line([(across(value), top), (across(value), bottom)], Pen(PALE, 0.12))
            canvas.text(across(value), bottom + 2.3, text, 2.4)
        for value, text in y_ticks:
            canvas.line([(left, up(value)), (right, up(value))], Pen(PALE, 0.12))
            canvas.text(left - 1, up(value), text, 2.4, "end")
        canvas.rect(left, top, right - left, bottom - top, Pen(INK, 0.2))
        middle = (left + right) / 2
        room = 2 * (self.width - middle)
        canvas.text(middle, bottom + 6.5, shortened(self.x.title, room))
        canvas.text(2, (top + bottom) / 2, shortened(self.y.title, 2 * min(top + 3, 9.5) + bottom - top), upright=True)
        if self.title:
            canvas.text(middle, 3, shortened(self.title, room, 2.9), 2.9)

        box = (left, top, right, bottom)
        for which, value, pen, _ in self._rules:
            ends = [(left, up(value)), (right, up(value))] if which else [(across(value), y) for y in (top, bottom)]
            for run in _clipped(ends, box):
                canvas.line(run, pen)
        for points, pen, _ in self._lines:
            placed = _thinned([(across(x), up(y)) for x, y in points.tolist()])
            for run in _clipped(placed, box):
                canvas.line(run, replace(pen, fill="none"))
            for x, y in placed if pen.marker else ():
                if left - 0.01 <= x <= right + 0.01 and top - 0.01 <= y <= bottom + 0.01:
                    _mark(canvas, x, y, pen)
        return canvas.svg()


def legend(entries: Iterable[tuple[str, Pen]], width: float = PAGE - 1) -> str:
    """A key of its own, for several drawings."""
    canvas = Canvas(width, 1.0)
    canvas.height += draw_legend(canvas, entries, 2.5)
    return canvas.svg()


def draw_legend(canvas: Canvas, entries: Iterable[tuple[str, Pen]], y: float) -> float:
    """Draw centred lines of entries from ``y`` down, and return their height. A filled pen shows as a patch."""
    lines: list[list[tuple[str, Pen, float]]] = []
    for label, pen in entries:
        label = shortened(label, canvas.width - 14, 2.4)
        size = 11 + text_width(label, 2.4)
        if not lines or sum(entry[2] for entry in lines[-1]) + size > canvas.width - 2:
            lines.append([])
        lines[-1].append((label, pen, size))
    for line in lines:
        x = (canvas.width - sum(entry[2] for entry in line)) / 2 + 1.5
        for label, pen, size in line:
            if pen.fill == "none":
                canvas.line([(x, y), (x + 7, y)], pen)
            elif not pen.marker:
                canvas.rect(x + 2, y - 1.1, 5, 2.2, pen)
            _mark(canvas, x + (3.5 if pen.fill == "none" else 5.5), y, pen)
            canvas.text(x + 8, y, label, 2.4, "start")
            x += size
        y += 1.5 * TEXT
    return 1.5 * TEXT * len(lines)


def _mark(canvas: Canvas, x: float, y: float, pen: Pen) -> None:
    solid = pen.fill != "none"
    canvas.mark(x, y, pen.marker, Pen(pen.colour, 0.25, fill=pen.fill if solid else WHITE), 0.85 if solid else 0.65)


def _mapping(low: float, high: float, start: float, end: float, log: bool) -> Callable[[float], float]:
    if log:
        return lambda value: start + (end - start) * math.log(max(value, 1e-300) / low) / math.log(high / low)
    return lambda value: start + (end - start) * (value - low) / (high - low)


def _thinned(points: list[Point]) -> list[Point]:
    """Drop the points that lie within a hair of the line through those kept (Douglas and Peucker)."""
    if len(points) <= 60:
        return points
    z = np.array(points) @ (1, 1j)
    keep, spans = {0, len(z) - 1}, [(0, len(z) - 1)]
    while spans:
        first, last = spans.pop()
        if last - first < 2:
            continue
        chord, inner = z[last] - z[first], z[first + 1 : last] - z[first]
        along = np.clip((inner / chord).real, 0, 1) if chord else 0
        gaps = np.abs(inner - along * chord)
        if gaps.max() > 0.05:
            split = first + 1 + int(gaps.argmax())
            keep.add(split)
            spans += [(first, split), (split, last)]
    return [points[i] for i in sorted(keep)]


def _clipped(points: Sequence[Point], box: tuple[float, float, float, float]) -> list[list[Point]]:
    """The runs of a line that lie within the box."""
    left, top, right, bottom = box
    runs: list[list[Point]] = []
    joined = False
    for (xa, ya), (xb, yb) in pairwise(points):
        enter, leave = 0.0, 1.0
        for start, change, low, high in ((xa, xb - xa, left, right), (ya, yb - ya, top, bottom)):
            if change:
                near, far = sorted(((low - 0.01 - start) / change, (high + 0.01 - start) / change))
                enter, leave = max(enter, near), min(leave, far)
            elif not low - 0.01 <= start <= high + 0.01:
                leave = -1.0
        if enter <= leave:
            if not joined:
                runs.append([(xa + enter * (xb - xa), ya + enter * (yb - ya))])
            runs[-1].append((xa + leave * (xb - xa), ya + leave * (yb - ya)))
        joined = enter <= leave == 1.0
    return runs
