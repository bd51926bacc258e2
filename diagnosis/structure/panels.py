"""What a fill is to the frame: shear panels, or wings, a spandrel and a hanging wall beside its columns."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import NamedTuple

from diagnosis.building.building import Building
from diagnosis.building.grid import Axis, Bay
from diagnosis.building.members import Column, Spandrel, Wall
from diagnosis.building.sections import Spaced
from diagnosis.standards.rc2001 import wall as rules
from diagnosis.structure.fills import SLACK, Fill, Hole, is_ribbon, reaches


class Web(NamedTuple):
    """The concrete and bars of a stretch of wall."""

    thickness: float
    vertical: Spaced
    horizontal: Spaced
    #: None for the storey's.
    Fc: float | None
    added: bool = False


class Side(NamedTuple):
    """What adjoins a column on one side, within a frame."""

    #: +1 where it lies towards greater positions.
    sense: int
    #: The window beside the column, as heights above the floor. ``head`` is infinite where nothing hangs.
    sill: float
    head: float
    #: The span on that side.
    span: float
    #: Length of the wall between the column's face and the window, and what it is made of.
    wing: float = 0.0
    web: Web | None = None


@dataclass(frozen=True, slots=True)
class ShearPanel:
    """A wall that works in shear, within one bay."""

    bay: Bay
    #: Its clear extent along the frame.
    start: float
    end: float
    top: float
    web: Web
    holes: tuple[Hole, ...]
    #: The columns that it holds, at its start and its end.
    columns: tuple[Column | None, Column | None]
    #: It carries the floor itself, where no girder or pair of columns does.
    bearing: bool
    #: The names of the rows that it was typed in.
    typed: tuple[str, ...]

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def area(self) -> float:
        return self.web.thickness * self.length


class _Stretch(NamedTuple):
    """Unbroken wall, and whether a slit ends it."""

    start: float
    end: float
    slit_start: bool = False
    slit_end: bool = False


class Sorter:
    """Sorts fills into ``panels`` and ``sides``. ``axes`` gathers those that a panel's edge needs and no row names.

    ``pierced`` gathers the bays that would be shear panels but for an opening ratio up to ``opening_near``. Those of
    ``as_walls`` are made shear panels all the same.
    """

    def __init__(self, building: Building, constants: Mapping[str, float], as_walls: Collection[Bay] = ()) -> None:
        self.near, self.as_walls = constants["opening_near"], as_walls
        self.pierced: set[Bay] = set()
        self.building, self.shortest, self.thinnest = building, constants["wing_min"], constants["slit_left_max"]
        self.panels: list[ShearPanel] = []
        #: By storey, frame and axis.
        self.sides: dict[tuple[str, str, str], list[Side]] = {}
        self.axes: dict[str, Axis] = {}

    def sort(self, fill: Fill) -> None:
        slits = self._slits(fill)
        freed = any(at <= fill.start + SLACK for at in slits), any(at >= fill.end - SLACK for at in slits)
        if all(freed) or not fill.pieces:
            return
        inner = [at for at in slits if fill.start + SLACK < at < fill.end - SLACK]
        gaps = [hole for hole in fill.holes if fill.is_gap(hole)]
        framed = bool(fill.bay) and not inner and (fill.girder or not gaps)
        whole = _Stretch(fill.start, fill.end)
        if framed and (fill.bay in self.as_walls or self._is_solid(fill, whole)):
            self._panel(fill, self._trimmed(fill, gaps, freed))
            return
        if fill.bay and framed and self._is_solid(fill, whole, self.near):
            self.pierced.add(fill.bay)
        height = self.building.storey(fill.storey).height
        for stretch in _stretches(fill, gaps, slits):
            held = [column for column in self._touched(fill, stretch) if column]
            length = stretch.end - stretch.start
            solid = self._is_solid(fill, stretch)
            if solid and (not held or (length > height and not framed)):
                self._panel(fill, stretch)
            elif held:
                self._add_sides(fill, stretch, (True, True))
            elif not (fill.girder or stretch.slit_start or stretch.slit_end):
                for pier in _stretches(fill, fill.holes, ()):
                    if stretch.start - SLACK <= pier.start and pier.end <= stretch.end + SLACK:
                        self._panel(fill, pier)

    def _slits(self, fill: Fill) -> list[float]:
        """Where a slit parts the wall. A partial one that leaves too much parts nothing."""
        return [
            at
            for source, start, end, _ in fill.pieces
            if isinstance(source, Wall | Spandrel) and source.slit_left <= self.thinnest
            for at, slit in ((start, source.slit_start), (end, source.slit_end))
            if slit
        ]

    def _trimmed(self, fill: Fill, gaps: Sequence[Hole], freed: tuple[bool, bool]) -> _Stretch:
        """The whole bay, less a gap beside either column."""
        start = max((g.end for g in gaps if reaches(g, g.start - fill.start, self.shortest)), default=fill.start)
        end = min((g.start for g in gaps if reaches(g, fill.end - g.end, self.shortest)), default=fill.end)
        return _Stretch(start, end, *freed)

    @staticmethod
    def _touched(fill: Fill, stretch: _Stretch) -> tuple[Column | None, Column | None]:
        return (
            fill.columns[0] if stretch.start <= fill.start + SLACK and not stretch.slit_start else None,
            fill.columns[1] if stretch.end >= fill.end - SLACK and not stretch.slit_end else None,
        )

    def _is_solid(self, fill: Fill, stretch: _Stretch, limit: float = rules.OPENING_LIMIT) -> bool:
        """Its opening ratio is small, and no window runs its whole length."""
        holes = _holes(fill, stretch)
        extent = replace(fill, start=stretch.start, end=stretch.end)
        if not _walls(fill, stretch.start, stretch.end) or any(is_ribbon(extent, h, self.shortest) for h in holes):
            return False
        direction = self.building.direction_of(fill.frame)
        at_faces = self._touched(fill, _Stretch(stretch.start, stretch.end))
        ratio = rules.opening(
            A_open=sum(hole.width * hole.height for hole in holes),
            h=self.building.storey(fill.storey).height,
            lw=stretch.end - stretch.start + sum(column.section.depth(direction) / 2 for column in at_faces if column),
        )
        return round(ratio, 9) <= limit

    def _panel(self, fill: Fill, stretch: _Stretch) -> None:
        """A column that an opening reaches is no part of the wall, and stands short beside it."""
        holes, (first, last) = _holes(fill, stretch), self._touched(fill, stretch)
        loose = (
            any(reaches(hole, hole.start - stretch.start, self.shortest) for hole in holes),
            any(reaches(hole, stretch.end - hole.end, self.shortest) for hole in holes),
        )
        self._add_sides(fill, stretch, loose)
        columns = None if loose[0] else first, None if loose[1] else last
        web = self._web(fill, stretch.start, stretch.end)
        slight = stretch.slit_start or stretch.slit_end or stretch.end - stretch.start < max(self.shortest, SLACK)
        if web is None or (slight and not any(columns)):
            return
        bay = Bay(fill.storey, fill.frame, self._axis(fill, stretch.start), self._axis(fill, stretch.end))
        typed = tuple(wall.bay.name for wall, _ in _walls(fill, stretch.start, stretch.end))
        bearing = not fill.girder and bay != fill.bay
        self.panels.append(ShearPanel(bay, stretch.start, stretch.end, fill.top, web, holes, columns, bearing, typed))

    def _add_sides(self, fill: Fill, stretch: _Stretch, wanted: tuple[bool, bool]) -> None:
        """Each column sees the opening nearest to it. Wall between two openings is left out."""
        building, direction = self.building, self.building.direction_of(fill.frame)
        holes = _holes(fill, stretch)
        for column, sense, asked in zip(self._touched(fill, stretch), (1, -1), wanted, strict=True):
            if not (column and asked):
                continue
            slivers = (hole.start - stretch.start if sense > 0 else stretch.end - hole.end for hole in holes)
            wing, _, sill, head = min(
                ((round(sliver, 6), h.height, h.sill, h.head) for sliver, h in zip(slivers, holes, strict=True)),
                default=(stretch.end - stretch.start, 0.0, 0.0, fill.top),
            )
            extent = (stretch.start, stretch.start + wing) if sense > 0 else (stretch.end - wing, stretch.end)
            web = self._web(fill, *extent) if wing >= max(self.shortest, SLACK) else None
            head = head if head < fill.top - SLACK else math.inf
            if web or sill > SLACK or head < math.inf:
                axis = column.axis(direction)
                spans = (bay for bay in building.bays(fill.storey, fill.frame) if axis in (bay.start, bay.end))
                bay = fill.bay or next(spans, None)
                side = Side(sense, sill, head, building.span(bay) if bay else wing, wing if web else 0.0, web)
                self.sides.setdefault((fill.storey, fill.frame, axis), []).append(side)

    def _web(self, fill: Fill, start: float, end: float) -> Web | None:
        """The mean thickness and vertical bars, and the weakest horizontal bars and concrete.

        Shear must pass a partial slit, so no more counts than is left there.
        """
        parts = _walls(fill, start, end)
        if not parts:
            return None
        walls, lengths = zip(*parts, strict=True)
        thickness, vertical = walls[0].thickness, walls[0].vertical
        if any((wall.thickness, wall.vertical) != (thickness, vertical) for wall in walls):
            thickness = fmean([wall.thickness for wall in walls], lengths)
            force = fmean([wall.vertical.area * wall.vertical.fy / wall.vertical.pitch for wall in walls], lengths)
            vertical = replace(vertical, pitch=vertical.area * vertical.fy / force)
        left = [w.slit_left for w in walls if w.slit_left > self.thinnest and (w.slit_start or w.slit_end)]
        horizontal = min((wall.horizontal for wall in walls), key=lambda bars: bars.area * bars.fy / bars.pitch)
        Fc = min((wall.Fc for wall in walls if wall.Fc), default=None)
        return Web(min([thickness, *left]), vertical, horizontal, Fc, any(wall.added for wall in walls))

    def _axis(self, fill: Fill, at: float) -> str:
        """That of the column whose face is there, or of a row that ends there, or else a new one."""
        building, direction = self.building, self.building.direction_of(fill.frame)
        for column, face in zip(fill.columns, (fill.start, fill.end), strict=True):
            if column and abs(at - face) <= SLACK:
                return column.axis(direction)
        typed = {axis for piece in fill.pieces for axis in (piece.source.bay.start, piece.source.bay.end)}
        distance, name = min((abs(at - building.station(fill.frame, axis)), axis) for axis in typed)
        if distance <= SLACK:
            return name
        along, near = at - building.station(fill.frame, name), building.axis[name]
        turn = building.axis[fill.frame].angle
        position = near.position + along * math.cos(turn - near.angle) / math.cos(near.angle)
        new = Axis(direction, f"{name}{along:+.0f}", position, near.angle, derived=True)
        return self.axes.setdefault(new.name, new).name


def _holes(fill: Fill, stretch: _Stretch) -> tuple[Hole, ...]:
    return tuple(filter(None, (hole.within(stretch.start, stretch.end, 0.0, fill.top) for hole in fill.holes)))


def _walls(fill: Fill, start: float, end: float) -> list[tuple[Wall, float]]:
    """The typed walls in a stretch, each with its length there."""
    lengths = ((piece.source, min(piece.end, end) - max(piece.start, start)) for piece in fill.pieces)
    return [(source, length) for source, length in lengths if isinstance(source, Wall) and length > SLACK]


def _stretches(fill: Fill, holes: Sequence[Hole], slits: Sequence[float]) -> Iterator[_Stretch]:
    """What is left of a fill between these holes and slits."""

    def slit(at: float) -> bool:
        return any(abs(at - other) <= SLACK for other in slits)

    start = fill.start
    for low, high in sorted([*((h.start, h.end) for h in holes), *((at, at) for at in slits), (fill.end, fill.end)]):
        if low - start > SLACK:
            yield _Stretch(start, low, slit(start), slit(low))
        start = max(start, high)
