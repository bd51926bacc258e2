"""The elevation (軸組図) of one frame, to scale, on which other figures draw."""

import re
from collections.abc import Sequence
from itertools import accumulate, pairwise

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, StoreyKind
from diagnosis.building.measures import BraceForm
from diagnosis.building.members import Partition, Spandrel, Wall
from diagnosis.structure.structure import Structure
from taishin.reports.figures.canvas import GREY, INK, NAVY, PAGE, RED, WHITE, Canvas, Pen, Point, shortened, text_width

MEMBER, FAINT = Pen(INK, 0.25), Pen(GREY, 0.2)
WALL, SPANDREL = Pen(GREY, 0.15, fill="#d4d4d4"), Pen(GREY, 0.1, fill="#ececec")
PARTITION, SLIT = Pen(GREY, 0.15, fill="#ecd9bc"), Pen(RED, 0.4, (0.6, 0.4))
BRACE = Pen(NAVY, 0.5)
#: Room left and right of the frame, and above and below it.
SIDES, ENDS = 19.0, 17.0
_LABEL = 2.3
_AXIS_LABELS = (_LABEL, 2.0, 1.8)


def frame_axes(building: Building, frame: str) -> list[str]:
    """The axes at which the frame has a column or a wall's end, in order."""
    direction = building.direction_of(frame)
    used = {column.axis(direction) for storey in building.storeys for column in building.line(storey.name, frame)}
    bays = (each.bay for typed in (building.walls, building.spandrels, building.partitions) for each in typed)
    used |= {axis for bay in bays if bay.frame == frame for axis in (bay.start, bay.end)}
    return sorted((axis for axis in used if not building.axis[axis].derived), key=building.position)


def fitting_scale(building: Building, axes: Sequence[str], width: float, height: float) -> float:
    """Page millimetres per millimetre, for a drawing within this size."""
    length = building.position(axes[-1]) - building.position(axes[0])
    return min((width - SIDES) / max(length, 1.0), (height - ENDS) / sum(s.height for s in building.storeys))


def windows(building: Building, axes: Sequence[str], labels: int = 1) -> tuple[float, list[list[str]]]:
    """A scale at which so many ``labels`` to a bay clear each other, and the runs of axes that fit the page at it."""
    spans = [building.position(b) - building.position(a) for a, b in pairwise(axes)] or [6000.0]
    needed = max(6.2 / min(storey.height for storey in building.storeys), 10.4 * labels / max(min(spans), 2700.0))
    roomy = min(11 / max(storey.height for storey in building.storeys), (PAGE - 1.5 - SIDES) / sum(spans))
    scale = min(
        max(needed, roomy), 215 / sum(storey.height for storey in building.storeys), (PAGE - 1 - SIDES) / max(spans)
    )
    found = [[axes[0]]]
    for axis in axes[1:]:
        if (building.position(axis) - building.position(found[-1][0])) * scale > PAGE - 1 - SIDES:
            found.append([found[-1][-1]])
        found[-1].append(axis)
    return scale, found


def outline(structure: Structure, frame: str) -> tuple[object, ...]:
    """Equal for frames whose elevations are the same."""
    building = structure.building
    direction = building.direction_of(frame)
    return (
        tuple((c.storey, c.axis(direction)) for s in building.storeys for c in building.line(s.name, frame)),
        frozenset((b.bay.storey, b.bay.span) for b in building.beams if b.bay.frame == frame),
        frozenset((f.storey, *p[1:]) for f in structure.fills if f.frame == frame for p in (*f.pieces, *f.partitions)),
    )


def wall_mark(source: Wall | Spandrel | Partition) -> str:
    """``W150``, or ``CB150`` for blocks; nothing where the thickness is not known."""
    prefix = "CB" if isinstance(source, Partition) and source.block else "W"
    return f"{prefix}{source.thickness:g}" if source.thickness else ""


def spaced_labels(labels: Sequence[tuple[float, float, str]]) -> list[tuple[float, str]]:
    """Of (place, size, text) in order of place, every n-th, so that none runs into the next."""
    for stride in range(1, len(labels) + 1):
        kept = labels[::stride]
        if all(b - a >= (first + second) / 2 + 0.3 for (a, first, _), (b, second, _) in pairwise(kept)):
            return [(place, text) for place, _, text in kept]
    return []


class Elevation(Canvas):
    """Draws the frame between the first and last of ``axes``, with its walls and the names of axes and storeys."""

    def __init__(
        self, structure: Structure, frame: str, axes: Sequence[str], scale: float, title: str, pen: Pen = MEMBER
    ) -> None:
        self.structure, self.frame, self.axes, self.scale = structure, frame, axes, scale
        self.building = building = structure.building
        self._start, self._end = building.station(frame, axes[0]), building.station(frame, axes[-1])
        self._levels = [0.0, *accumulate(storey.height for storey in building.storeys)]
        self._ground = sum(storey.height for storey in building.storeys if storey.kind is StoreyKind.BASEMENT)
        drawn = (self._end - self._start) * scale
        width = max(drawn + SIDES, min(text_width(title, 2.8) + 8, 58))
        super().__init__(width, self._levels[-1] * scale + ENDS)
        self._left = (width - drawn) / 2 + 3.5
        self._entitle(title)
        self._draw_walls()
        self._draw_frame(pen)
        self._name_lines()

    def _entitle(self, title: str) -> None:
        """One that is too long goes on two smaller lines, parted after its colon."""
        room, parts = self.width - 7, re.split(r"(?<=：)|(?<=:) ", title, maxsplit=1)
        lines, size = (parts, 2.3) if text_width(title, 2.8) > room else ([title], 2.8)
        for n, line in enumerate(lines):
            self.text(self.width / 2 + 3, 2.5 + 2.8 * n - 0.7 * (len(lines) - 1), shortened(line, room, size), size)

    def at(self, position: float, height: float) -> Point:
        """The point at a position along the frame and a height above the ground floor."""
        rise = (self._levels[-1] - self._ground - height) * self.scale
        return self._left + (position - self._start) * self.scale, 8.0 + rise

    def joint(self, storey: str, axis: str, up: float = 1.0) -> Point:
        """The point on an axis at a share of the storey's height."""
        i = self.building.index[storey]
        height = self._levels[i] + up * (self._levels[i + 1] - self._levels[i]) if i >= 0 else 0.0
        return self.at(self.building.station(self.frame, axis), height - self._ground)

    def box(self, bay: Bay) -> tuple[float, float, float, float]:
        """Left, top, right and bottom, cut to the part drawn."""
        (left, top), (right, bottom) = self.joint(bay.storey, bay.start), self.joint(bay.storey, bay.end, 0)
        return max(left, self._left), top, min(right, self.at(self._end, 0)[0]), bottom

    def shows(self, bay: Bay) -> bool:
        if bay.frame != self.frame:
            return False
        start, end = (self.building.station(bay.frame, axis) for axis in (bay.start, bay.end))
        return start < self._end and end > self._start

    def area(self, storey: str, along: tuple[float, float], up: tuple[float, float], pen: Pen) -> Point | None:
        """A rectangle by its extent along the frame and above a storey's floor. Returns its middle, if in view."""
        margin = 1.5 / self.scale
        start, end = max(along[0], self._start - margin), min(along[1], self._end + margin)
        if end < start:
            return None
        floor = self._levels[self.building.index[storey]] - self._ground
        (left, top), (right, bottom) = self.at(start, floor + up[1]), self.at(end, floor + up[0])
        self.rect(left, top, right - left, bottom - top, pen)
        return (left + right) / 2, (top + bottom) / 2

    def fill(self, bay: Bay, pen: Pen) -> None:
        left, top, right, bottom = self.box(bay)
        self.rect(left, top, right - left, bottom - top, pen)

    def brace(self, bay: Bay, form: BraceForm, pen: Pen = BRACE) -> None:
        left, top, right, bottom = self.box(bay)
        if form is BraceForm.X:
            self.line([(left, top), (right, bottom)], pen)
            self.line([(left, bottom), (right, top)], pen)
        else:
            feet, apex = (bottom, top) if form is BraceForm.K else (top, bottom)
            self.line([(left, feet), ((left + right) / 2, apex), (right, feet)], pen)

    def tag(self, x: float, y: float, lines: Sequence[str], pen: Pen, ink: str = INK, size: float = 2.0) -> None:
        """Lines of text in a box."""
        width, height = max(text_width(line, size) for line in lines) + 0.6, 1.08 * size * len(lines) + 0.4
        self.rect(x - width / 2, y - height / 2, width, height, pen)
        for i, line in enumerate(lines):
            self.text(x, y + 1.08 * size * (i - (len(lines) - 1) / 2), line, size, colour=ink)

    def _draw_walls(self) -> None:
        """Each reaches to the centre lines of the members round it."""
        building = self.building
        for fill in (fill for fill in self.structure.fills if fill.frame == self.frame):
            height = building.storey(fill.storey).height
            for source, start, end, holes in (*fill.pieces, *fill.partitions):
                axes = building.station(self.frame, source.bay.start), building.station(self.frame, source.bay.end)
                if isinstance(source, Spandrel):
                    for hole in holes:
                        for up in ((0.0, hole.sill), (hole.head, height if hole.head < fill.top else hole.head)):
                            if up[1] > up[0]:
                                self.area(fill.storey, axes, up, SPANDREL)
                elif isinstance(source, Partition) and not source.block:
                    self.area(fill.storey, axes, (0.0, height), PARTITION)
                else:
                    self.area(fill.storey, axes, (0.0, height), PARTITION if isinstance(source, Partition) else WALL)
                    for hole in holes:
                        self.area(fill.storey, hole[:2], hole[2:], Pen(GREY, 0.15, fill=WHITE))
                if not isinstance(source, Partition):
                    for at in [start] * source.slit_start + [end] * source.slit_end:
                        self.area(fill.storey, (at, at), (0.0, fill.top), SLIT)

    def _draw_frame(self, pen: Pen) -> None:
        building = self.building
        for axis in self.axes:
            for storey in building.storeys:
                if building.column_at(storey.name, self.frame, axis):
                    self.line([self.joint(storey.name, axis, 0), self.joint(storey.name, axis)], pen)
        # Without a beams sheet the floors are drawn from column to column.
        spans = building.beam_over or [bay for s in building.storeys for bay in building.bays(s.name, self.frame)]
        for bay in filter(self.shows, spans):
            left, top, right, _ = self.box(bay)
            self.line([(left, top), (right, top)], pen)
        for level, name in self.structure.descent.grounded:
            for axis in (axis for axis in self.axes if name in (f"{axis}/{self.frame}", f"{self.frame}/{axis}")):
                x, y = self.joint(level, axis, 0)
                self.line([(x - 3, y), (x + 3, y)], Pen(INK, 0.45))
        (left, ground), (right, _) = self.at(self._start, 0), self.at(self._end, 0)
        self.line([(left - 3, ground), (right + 3, ground)], Pen(INK, 0.45))

    def _name_lines(self) -> None:
        building, base = self.building, self.height - ENDS + 8
        names = [(self.joint(building.storeys[0].name, axis)[0], shortened(axis, 12, _LABEL)) for axis in self.axes]
        # Smaller letters come before leaving names out.
        fits = {size: spaced_labels([(x, text_width(name, size), name) for x, name in names]) for size in _AXIS_LABELS}
        size = max(fits, key=lambda size: len(fits[size]))
        for x, name in fits[size]:
            self.text(x, base + 3.4, name, size)
        middles = [(self.joint(s.name, self.axes[0], 0.5)[1], _LABEL, s.name) for s in reversed(building.storeys)]
        for y, name in spaced_labels(middles):
            self.text(self._left - 7, y, name, _LABEL, "end")
        spans = [(a, b, building.length(Bay("", self.frame, a, b))) for a, b in pairwise(self.axes)]
        if all(length * self.scale >= 9 for *_, length in spans):
            for start, _, length in spans:
                x = self.at(building.station(self.frame, start) + length / 2, 0)[0]
                self.text(x, base + 6.2, f"{length:.0f}", 1.9, colour="#555555")
        elif spans:
            x = self.at((self._start + self._end) / 2, 0)[0]
            self.text(x, base + 6.2, f"← {self._end - self._start:.0f} →", 1.9, colour="#555555")
