"""The plan (伏図) of one storey as it was resolved, to scale: its columns and walls, and the floor on top."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise, product
from statistics import median
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from diagnosis.building.grid import Direction
from diagnosis.building.members import Partition, Spandrel
from diagnosis.structure.fills import Fill, Piece
from diagnosis.structure.structure import Structure
from taishin.reports.figures.canvas import BLUE, GREY, INK, PAGE, RED, WHITE, Canvas, Pen, Point, shortened, text_width
from taishin.reports.figures.elevation import spaced_labels, wall_mark

COLUMN, BEAM, WALL = Pen(INK, 0.1, fill=INK), Pen(INK, 0.2), Pen("#666666", 0.1, fill="#666666")
OPENING, PARTITION = Pen("#666666", 0.15, fill=WHITE), Pen("#666666", 0.1, fill="#d9b98a")
SLAB, CANTILEVER = Pen("#e6eef7", 0.05, fill="#e6eef7"), Pen("#9db7d5", 0.12, fill="#f3f7e9")
VOID, ASSUMED = Pen(GREY, 0.15, (1.0, 0.6)), Pen(BLUE, 0.2, (0.8, 0.6))
MASS, RIGIDITY = Pen(RED, 0.25, fill=WHITE, marker="circle"), Pen(RED, 0.35, marker="cross")
_GRID = Pen("#b0b0b0", 0.1, (2.0, 0.5, 0.3, 0.5))
_LEFT, _TOP, _RIGHT, _BOTTOM, _HEIGHT = 24.0, 11.0, 9.0, 15.0, 175.0
#: Letters, and the span on the page that leaves room for them.
_SMALL, _ROOM = 1.7, 12.0


class Centres(NamedTuple):
    """Of one block."""

    block: str
    mass: Point
    rigidity: Point | None


def outline(structure: Structure, storey: str) -> tuple[object, ...]:
    """Equal for storeys whose members and slabs stand in the same places, with walls of the same thickness."""
    return (
        frozenset(column.name for column in structure.building.columns_in[storey]),
        frozenset(
            (f.frame, p.start, p.end, len(p.holes), p.source.thickness)
            for f in _fills(structure, storey)
            for p in _pieces(f)
        ),
        structure.floors[storey],
    )


def _fills(structure: Structure, storey: str) -> Iterator[Fill]:
    return (fill for fill in structure.fills if fill.storey == storey)


def _pieces(fill: Fill) -> tuple[Piece, ...]:
    return *fill.pieces, *fill.partitions


#: Draws more on a plan. It is given the place on the page of a point in plan, which is None if out of view.
Overlay = Callable[[Canvas, Callable[[Point], Point | None]], None]


def plans(
    structure: Structure, storey: str, title: str, centres: Sequence[Centres] = (), overlay: Overlay | None = None
) -> Iterator[str]:
    """One drawing, or as many as it takes at a scale where the labels clear each other."""
    floors = structure.floors
    ends = [end for floor in dict.fromkeys(floors.values()) for b in floor.supports.own.values() for end in b[:2]]
    if floors[storey].plates:
        ends += shapely.get_coordinates(floors[storey].shape.envelope).tolist()
    low, high = ([pick(end[k] for end in ends) for k in (0, 1)] for pick in (min, max))
    room, size = (PAGE - 1 - _LEFT - _RIGHT, _HEIGHT), [max(b - a, 1.0) for a, b in zip(low, high, strict=True)]
    usual = median([span.length for span in floors[storey].supports.spans] or [6000.0])
    scale = max(min(room[0] / size[0], 0.6 * room[1] / size[1], 1 / 200), _ROOM / max(usual, 3000.0))
    counts = [math.ceil(size[k] * scale / room[k] - 1e-6) for k in (0, 1)]
    for j, i in product(reversed(range(counts[1])), range(counts[0])):
        (x0, x1), (y0, y1) = ([low[k] + size[k] * (n + e) / counts[k] for e in (0, 1)] for k, n in ((0, i), (1, j)))
        drawing = _Plan(structure, storey, (x0, y0, x1, y1), scale, title, centres)
        if overlay:
            overlay(drawing, drawing.place)
        yield drawing.svg()


class _Plan(Canvas):
    def __init__(
        self,
        structure: Structure,
        storey: str,
        window: tuple[float, float, float, float],
        scale: float,
        title: str,
        centres: Sequence[Centres],
    ) -> None:
        self.structure, self.building, self.storey, self.scale = structure, structure.building, storey, scale
        self.x0, self.y0, self.x1, self.y1 = window
        width, depth = (self.x1 - self.x0) * scale, (self.y1 - self.y0) * scale
        super().__init__(max(width + _LEFT + _RIGHT, 60), depth + _TOP + _BOTTOM)
        self.box = shapely.box(*window).buffer(1.2 / scale, join_style="mitre")
        self.text(self.width / 2 + 4, 2.5, shortened(title, self.width - 9, 2.8), 2.8)
        self._floor()
        self._grid()
        self._girders()
        for fill in _fills(structure, storey):
            self._walls(fill)
        self._columns()
        for block, mass, rigidity in centres:
            for point, pen in ((mass, MASS), (rigidity, RIGIDITY)):
                if point and self._holds(point):
                    self.mark(*self._at(point), pen.marker, pen, 1.0)
            if len(centres) > 1:
                self._label(mass, block, 0.0, -3.0, colour=RED, size=3.0)

    def place(self, point: Point) -> Point | None:
        return self._at(point) if self._holds(point) else None

    def _at(self, point: Sequence[float]) -> Point:
        return _LEFT + (point[0] - self.x0) * self.scale, _TOP + (self.y1 - point[1]) * self.scale

    def _holds(self, point: Point) -> bool:
        return self.x0 - 1 <= point[0] <= self.x1 + 1 and self.y0 - 1 <= point[1] <= self.y1 + 1

    def _shape(self, shape: BaseGeometry, pen: Pen) -> None:
        for part in shapely.get_parts(shape if self.box.covers(shape) else shape.intersection(self.box)):
            if isinstance(part, shapely.Polygon):
                self.line(map(self._at, part.exterior.coords), pen, close=True)
                for ring in part.interiors:
                    self.line(map(self._at, ring.coords), Pen(WHITE, 0.05, fill=WHITE), close=True)
            elif isinstance(part, shapely.LineString):
                self.line(map(self._at, part.coords), pen)

    def _label(
        self, at: Point, text: str, dx: float, dy: float, upright: bool = False, colour: str = INK, size: float = _SMALL
    ) -> None:
        if self._holds(at):
            x, y = self._at(at)
            self.text(x + dx, y + dy, text, size, colour=colour, upright=upright)

    def _beside(self, a: Point, b: Point, text: str, side: float, colour: str = INK) -> None:
        """Along a line, over it or to its left; with a negative ``side`` on the other side."""
        upright = abs(b[1] - a[1]) > abs(b[0] - a[0])
        # Beside a column stand its own mark and force, which a level label must clear.
        length, size = math.dist(a, b) * self.scale, text_width(text, _SMALL)
        if size + (2 if upright else 6.5) < length:
            t = 0.5 if upright else max(0.5, (5.7 + size / 2) / length)
            at = a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])
            self._label(at, text, -side * upright, -side * (not upright), upright, colour)

    def _floor(self) -> None:
        floor = self.structure.floors[self.storey]
        for plate in sorted(floor.plates, key=lambda p: (p.cantilever, -shapely.Polygon(p.shape.exterior).area)):
            self._shape(plate.shape, CANTILEVER if plate.cantilever else SLAB)
        for void in floor.voids:
            x0, y0, x1, y1 = void.bounds
            self._shape(shapely.MultiLineString([((x0, y0), (x1, y1)), ((x0, y1), (x1, y0))]).intersection(void), VOID)
            self._shape(void.boundary, VOID)
        for edge in floor.outline.assumed:
            self._shape(shapely.LineString((edge.a, edge.b)), ASSUMED)

    def _grid(self) -> None:
        reach = 3.0 / self.scale
        bottom = _TOP + (self.y1 - self.y0) * self.scale
        for direction in Direction:
            along_x = direction is Direction.X
            start, end = (self.y0, self.y1) if along_x else (self.x0, self.x1)
            low, high = (self.x0, self.x1) if along_x else (self.y0, self.y1)
            named = []
            for axis in (axis for axis in self.building.axes if axis.direction is direction and not axis.derived):
                slope = math.tan(axis.angle) * (-1 if along_x else 1)
                ends = [
                    (axis.position + slope * t, t)[:: 1 if along_x else -1] for t in (start - reach, end + reach / 2)
                ]
                if any(low - reach / 2 <= point[not along_x] <= high + reach / 2 for point in ends):
                    self.line(map(self._at, ends), _GRID)
                    named.append((self._at(ends[0])[not along_x], axis.position, shortened(axis.name, 10, 2.3)))
            named.sort()
            labels = [(at, text_width(name, 2.3) if along_x else 2.3, name) for at, _, name in named]
            # Names that would run into each other take turns in two rows.
            rows = [labels] if len(spaced_labels(labels)) == len(labels) else [labels[::2], labels[1::2]]
            for row, (at, name) in ((k, label) for k, each in enumerate(rows) for label in spaced_labels(each)):
                x, y = (at, bottom + 7 - 2.4 * row) if along_x else (_LEFT - 4 - 6 * row, at)
                self.text(x, y, name, 2.3, "middle" if along_x else "end")
            for (a, first, _), (b, second, _) in pairwise(named):
                if b - a >= 6.5:
                    x, y = ((a + b) / 2, bottom + 10) if along_x else (_LEFT - 17, (a + b) / 2)
                    self.text(x, y, f"{abs(second - first):.0f}", 1.9, colour="#555555", upright=not along_x)

    def _girders(self) -> None:
        building = self.building
        marks = [(b.bay, "/".join(dict.fromkeys(end.name for end in b.ends))) for b in building.beams]
        for bay, mark in marks + [(j.bay, f"({j.section.name if j.section else 'b'})") for j in building.joists]:
            if bay.storey == self.storey:
                a, b = (building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
                self._shape(shapely.LineString((a, b)), BEAM)
                self._beside(a, b, mark, 1.5, "#555555")

    def _walls(self, fill: Fill) -> None:
        building = self.building
        for piece in _pieces(fill):
            source, bay = piece.source, fill.bay or piece.source.bay
            line = shapely.LineString([building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end)])
            origin = building.station(bay.frame, bay.start) + building.shift(bay.storey, bay.frame, bay.start)
            half = max((source.thickness or 0.0), 0.7 / self.scale) / 2

            def ends(stretch: Iterable[float], line: shapely.LineString = line, origin: float = origin) -> list[Point]:
                return [(p.x, p.y) for p in (line.interpolate(max(at - origin, 0.0)) for at in stretch)]

            solid = (
                []
                if isinstance(source, Spandrel)
                else [(piece[1:3], PARTITION if isinstance(source, Partition) else WALL)]
            )
            holes = [] if isinstance(source, Partition) and not source.block else piece.holes
            for stretch, pen in (*solid, *((hole[:2], OPENING) for hole in holes)):
                self._shape(shapely.LineString(ends(stretch)).buffer(half, cap_style="flat"), pen)
            a, b = ends(piece[1:3])
            self._beside(a, b, wall_mark(source), -1.6)

    def _columns(self) -> None:
        axial = self.structure.loads.axial
        for column in self.building.columns_in[self.storey]:
            centre, section = self.building.centre(column), column.section
            if not self._holds(centre):
                continue
            (x, y), width, height = self._at(centre), section.Dx * self.scale, section.Dy * self.scale
            if section.circular:
                self.mark(x, y, "circle", COLUMN, width / 2)
            else:
                self.rect(x - width / 2, y - height / 2, width, height, COLUMN)
            force = f"{axial[self.storey, column.name] / 1e3:.0f}" + "*" * (column.N is not None)
            self.text(x + width / 2 + 0.2, y - height / 2 - 0.8, shortened(section.name, 6, _SMALL), _SMALL, "start")
            self.text(x + width / 2 + 0.2, y + height / 2 + 0.9, force, _SMALL, "start", BLUE)
        for name, bearer in self.structure.floors[self.storey].supports.own.items():
            if bearer.length:
                self._beside(bearer.a, bearer.b, f"{axial[self.storey, name] / 1e3:.0f}", 1.6, BLUE)
