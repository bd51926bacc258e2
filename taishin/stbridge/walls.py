"""Walls, openings and spandrels: all that stands in a bay is put together, and written as what is solid and open."""

import math
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from xml.etree.ElementTree import Element

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from taishin.stbridge.draft import Draft, Line, Standing, bay
from taishin.stbridge.geometry import NEAR, TOUCH, apart, shift
from taishin.stbridge.grid import Axis
from taishin.stbridge.materials import MISSING, concrete
from taishin.stbridge.panels import Panel, weigh
from taishin.stbridge.plan import BESIDE, Plan
from taishin.stbridge.sections import Cells
from taishin.stbridge.shapes import Box, boxes, figure, is_square, polygons

#: Without a girder, a wall that ends this near the floor above, in mm, reaches the slab.
_SLAB = 300.0
#: A sloping edge becomes this many steps.
_STEPS = 6
_FAR = 1e10


@dataclass(eq=False)
class _Part:
    """What a bay holds of one wall. Figures have the station along the frame, and the height above the floor."""

    panel: Panel
    cells: Cells
    outline: BaseGeometry
    solid: BaseGeometry
    #: The stations of its upright slits, by "start" and "end".
    slits: dict[str, float]

    def covers(self, station: float) -> bool:
        return bool(self.outline.bounds[0] - 1 <= station <= self.outline.bounds[2] + 1)


@dataclass(eq=False)
class _Stretch:
    """One row."""

    start: float
    end: float
    cells: Cells
    parts: list[_Part]
    slits: set[str] = field(default_factory=set)


def add_walls(
    draft: Draft, plan: Plan, panels: list[Panel], strengths: list[tuple[float | None, float | None]]
) -> None:
    """``strengths`` holds each storey's concrete, and that of a member which states none."""
    geometry = draft.geometry
    lines: dict[tuple[int, Axis], list[Panel]] = defaultdict(list)
    for panel in sorted(panels, key=lambda panel: (-panel.thickness, -panel.outline.area, panel.a)):
        frame = plan.frame(*panel.spots)
        if frame is None:
            weigh(
                draft,
                panel,
                panel.solid,
                "it is over 15° askew, or within a column",
                "傾きが 15° を超える、または柱の中にある",
            )
            continue
        if any(abs(frame.off(spot)) > BESIDE for spot in panel.spots if isinstance(spot, tuple)):
            en, ja = "an end lies beside its frame, and is taken on it", "構面から外れた端部を構面上にあるものとした"
            draft.log.assume(panel.member, en, ja)
        _, low, _, high = panel.outline.bounds
        for index, storey in enumerate(geometry.storeys):
            lines[index, frame] += [panel] if min(high, storey.top) - max(low, storey.bottom) > NEAR else []
        if high > geometry.levels[-1] + NEAR:
            above = panel.solid.intersection(shapely.box(-_FAR, geometry.levels[-1], _FAR, _FAR))
            weigh(draft, panel, above, "a part lies above the top floor", "最上階の床より上の部分である")
        for opening, shape in panel.openings:
            if shape is not None and shape.intersection(panel.outline).area < shape.area - NEAR * shape.length / 4:
                draft.log.assume(
                    panel.member, "an opening reaches outside it, and is cut", "壁の外に出る開口を切り詰めた"
                )
                draft.log.assume(opening, "it reaches outside its wall, and is cut", "壁の外に出る部分を切り詰めた")
    written: set[Element] = set()
    for (index, frame), own in sorted(lines.items(), key=lambda pair: (pair[0][0], pair[0][1].name)):
        for columns in pairwise([None, *draft.standing[index, frame], None]):
            elevation = _Elevation(draft, index, frame, columns)
            for panel in own:
                Fc = concrete(panel.member, panel.section) or strengths[index][1]
                elevation.take(panel, None if Fc == strengths[index][0] else Fc)
            elevation.write()
            written |= {part.panel.member for part in elevation.parts}
    written |= {burden.member for burden in draft.burdens}
    for panel in panels:
        if panel.member not in written:
            draft.log.skip(panel.member, "no part of it lies in a storey's clear bay", "どの階の内法にもかからない")


class _Elevation:
    """Between two neighbouring columns, beyond the last one, or on a line that has none."""

    def __init__(self, draft: Draft, index: int, frame: Axis, columns: tuple[Standing | None, Standing | None]) -> None:
        self.draft, self.index, self.frame, self.columns = draft, index, frame, columns
        self.storey, self.along = draft.geometry.storeys[index], 1 - frame.dimension
        first, last = columns
        self.start = round(first.face(frame, 1), 1) if first else -_FAR
        self.end = round(last.face(frame, -1), 1) if last else _FAR
        self.height = round(self.storey.height, 1)
        over, under = (
            draft.girders.get((level, frame, first.axes[self.along])) if first and last else None
            for level in (index + 1, index)
        )
        self.girder, self.sunk = bool(over), bool(over and over[0] < -_SLAB)
        #: The faces that a wall must reach. It stands on the ground beside a raised foot.
        secondary = draft.soffits.get((index + 1, frame), 0.0)
        self.soffit = self.height + (over[1] if over else min(-_SLAB, secondary))
        feet = [column.foot for column in columns if column] or [0.0]
        self.floor = max(0.0, under[0] if under else 0.0, min(feet))
        self.ground = max(self.floor, *feet)
        self.parts: list[_Part] = []

    def take(self, panel: Panel, Fc: float | None) -> None:
        origin, end = (self.frame.station(point) for point in (panel.a, panel.b))
        if min(end, self.end) - max(origin, self.start) <= TOUCH or self.soffit <= self.floor:
            return
        scale, draft = (end - origin) / apart(panel.a, panel.b), self.draft
        clear = shapely.box(self.start, 0, self.end, self.height)

        def placed(shape: BaseGeometry) -> BaseGeometry:
            moved = affinity.affine_transform(shape, [scale, 0, 0, 1, origin, -self.storey.bottom])
            return shapely.set_precision(moved, 0.1)

        def weighed(shape: BaseGeometry, en: str, ja: str) -> None:
            back = [1 / scale, 0, 0, 1, -origin / scale, self.storey.bottom]
            weigh(draft, panel, affinity.affine_transform(shape, back), en, ja)

        drawn = placed(panel.outline).intersection(clear)
        holes = shapely.union_all([placed(shape) for _, shape in panel.openings if shape is not None])
        if drawn.area < NEAR**2 or drawn.bounds[3] <= self.floor + NEAR:
            return
        if drawn.bounds[1] >= self.soffit - NEAR:
            if self.sunk:
                weighed(drawn.difference(holes), "a part stands on a lowered girder", "下がり梁の上の部分である")
            return
        on_slope = drawn.bounds[1] <= self.floor + TOUCH and drawn.bounds[3] >= self.soffit - TOUCH
        floor = self.ground if on_slope and not is_square(drawn) else self.floor
        corners = ([self._snapped(corner, floor) for corner in part.exterior.coords] for part in polygons(drawn))
        outline = shapely.union_all(list(map(figure, corners)))
        others = shapely.union_all([part.outline for part in self.parts])
        under = shapely.box(self.start, self.floor, self.end, self.soffit)
        if outline.intersection(others).intersection(under).area > 0.1 * outline.area or outline.is_empty:
            weighed(drawn.difference(holes), "it overlaps another wall", "他の壁と重なる")
            return
        if self.sunk and drawn.bounds[3] < self.height - _SLAB and outline.bounds[3] == self.height:
            en = "it ends at a lowered girder, and is taken up to the floor above"
            draft.log.assume(panel.member, en, "下がり梁までの壁を上階の床まであるものとした")
        if not is_square(outline):
            draft.log.assume(panel.member, "its sloping edge is taken in steps", "傾斜した辺を階段状とした")
        part = _Part(panel, draft.sections.wall(panel.section) | {"Fc": Fc}, outline, outline.difference(holes), {})
        loose = self._slit(part, origin, end)
        weighed(loose.intersection(under), "slits cut a part loose", "三方のスリットで切り離された部分である")
        self.parts.append(part)

    def _snapped(self, corner: tuple[float, ...], floor: float) -> tuple[float, float]:
        """A corner that touches a face is put on it. A gap too narrow for an opening is widened to one."""

        def snap(value: float, low: float, high: float, first: float, last: float) -> float:
            if value <= low + TOUCH or value >= high - TOUCH:
                return first if value <= low + TOUCH else last
            return min(max(value, low + NEAR), high - NEAR)

        station = snap(corner[0], self.start, self.end, self.start, self.end)
        return station, snap(corner[1], floor, self.soffit, 0.0, self.height)

    def _slit(self, part: _Part, origin: float, end: float) -> BaseGeometry:
        """Slits lie at their distance from the faces. Returns what hangs loose between them."""
        given, (left, low, right, high) = part.panel.slits, part.outline.bounds
        line = self.draft.standing[self.index, self.frame]
        faces = [(column.face(self.frame, -1), column.face(self.frame, 1)) for column in line]
        first = max([origin, *(b for a, b in faces if a - NEAR <= origin <= b)])
        last = min([end, *(a for a, b in faces if a <= end <= b + NEAR)])
        at = {}
        for side, face, sense in (("start", first, 1), ("end", last, -1)):
            if side in given:
                at[side] = round(face + sense * given[side] * (given[side] > NEAR), 1)
        if at.get("start", first) >= at.get("end", last):
            en, ja = "its slits lie beyond its ends, or cross.", "スリットの位置が壁の外にあるか、交差しています。"
            raise self.draft.document.error(part.panel.member, en, ja)
        for side, station in at.items():
            if left - NEAR <= station <= right + NEAR:
                part.slits[side] = left if station < left + NEAR else right if station > right - NEAR else station

        _, foot, _, head = part.panel.outline.bounds
        level = {}
        if "bottom" in given and foot > self.storey.bottom - self.height / 2:
            level["bottom"] = max(low, self.floor) + given["bottom"] * (given["bottom"] > NEAR)
        if "upper" in given and head < self.storey.top + self.height / 2:
            level["upper"] = min(high, self.soffit) - given["upper"] * (given["upper"] > NEAR)
        span = at.get("start", left), at.get("end", right)
        if not level or (len(part.slits) == 2 and tuple(part.slits.values()) == (left, right)):
            return shapely.Polygon()
        if len(at) == 2:
            bottom, top = level.get("bottom", 0.0), level.get("upper", self.height)
            cut = shapely.box(span[0], bottom, span[1], top if top < self.soffit else self.height)
            loose, part.solid = part.solid.intersection(cut), part.solid.difference(cut)
            part.slits = {side: station for side, station in part.slits.items() if station in (left, right)}
            return loose
        for side, height in level.items():
            bottom = min(height - NEAR * (side == "upper"), self.soffit - NEAR)
            part.solid = part.solid.difference(shapely.box(span[0], bottom, span[1], bottom + NEAR))
        en = "its level slit is an opening 50 mm high: the wall still holds a column that has no slit"
        self.draft.log.assume(
            part.panel.member, en, "水平スリットを高さ 50 mm の開口とした（鉛直スリットのない柱は拘束される）"
        )
        return shapely.Polygon()

    def write(self) -> None:
        stretches = self._stretches()
        if stretches and all(self.columns):
            # Where nothing stands is an opening of the full height, which needs no axis.
            stretches[0].start, stretches[-1].end = self.start, self.end
            for one, other in pairwise(stretches):
                one.end = other.start
        solid = shapely.union_all([part.solid for part in self.parts])
        for stretch in stretches:
            self._write(stretch, shapely.box(stretch.start, 0, stretch.end, self.height).difference(solid))

    def _stretches(self) -> list[_Stretch]:
        """A row ends where the section changes, and at a slit that parts all that stands there."""
        slits: dict[float, set[str]] = defaultdict(set)
        for part in self.parts:
            for side, at in part.slits.items():
                inside = at + (2 if side == "start" else -2)
                if all(other.slits.get(side) == at for other in self.parts if other.covers(inside)):
                    slits[at].add(side)
                else:
                    gap = sorted((at, at + math.copysign(NEAR, inside - at)))
                    part.solid = part.solid.difference(shapely.box(gap[0], 0, gap[1], self.height))
        edges = sorted({*slits, *(edge for part in self.parts for edge in part.outline.bounds[::2])})
        found: list[_Stretch] = []
        for start, end in pairwise(edges):
            parts = [part for part in self.parts if part.covers((start + end) / 2)]
            if not parts or end - start <= TOUCH:
                continue
            cells, last = parts[-1].cells, found[-1] if found else None  # the thinnest comes last
            joins = last and (all(self.columns) or start - last.end <= TOUCH)
            if last and joins and last.cells == cells and "end" not in last.slits and "start" not in slits[start]:
                last.end, last.parts = end, [*last.parts, *(part for part in parts if part not in last.parts)]
            else:
                found.append(last := _Stretch(start, end, cells, parts, slits[start] & {"start"}))
            last.slits |= slits[end] & {"end"}
        return found

    def _axis(self, station: float) -> Axis:
        for column, face in zip(self.columns, (self.start, self.end), strict=True):
            if column and (station - face) * (1 if face == self.start else -1) <= TOUCH:
                return column.axes[self.along]
        return self.draft.grid.through(self.along, self.frame.point(station), TOUCH)

    def _write(self, stretch: _Stretch, empty: BaseGeometry) -> None:
        draft, members = self.draft, [part.panel.member for part in stretch.parts]
        start, end = self._axis(stretch.start), self._axis(stretch.end)
        limits = [c.axes[self.along].position if c else far for c, far in zip(self.columns, (-_FAR, _FAR), strict=True)]
        if not limits[0] <= start.position < end.position <= limits[1]:
            for member in members:
                en = "a part of it lies between a column and that column's axis, and is left out"
                draft.log.skip(member, en, "柱と通り芯の間にある部分を除いた")
            return
        holes = [box for box in boxes(empty, _STEPS) if self._counts(box)]
        place = {"storey": self.storey.name, **bay(self.frame, start, end)}
        slits = {f"slit_{side}": True for side in sorted(stretch.slits)}
        self._hold(stretch, holes)
        if not all(self.columns) or not any(box[1] <= 0 and box[3] >= self.soffit for box in holes):
            draft.lines[self.index + 1].append(Line(self.frame, start, end, not self.girder))
        unsized = [opening for part in stretch.parts for opening, shape in part.panel.openings if shape is None]
        if not unsized and (window := self._window(stretch, holes)):
            known = [part for part in stretch.parts if part.panel.thickness and part.solid.area]
            areas = [part.solid.intersection(shapely.box(-_FAR, 0, _FAR, self.soffit)).area for part in known]
            volume = sum(area * part.panel.thickness for area, part in zip(areas, known, strict=True))
            thickness = round(volume / sum(areas), 1) if sum(areas) else MISSING
            draft.add("spandrels", place | window | {"thickness": thickness} | slits, *members)
            return
        draft.add("walls", place | stretch.cells | slits, *members)
        for part in (part for part in stretch.parts if part.cells != stretch.cells):
            en, ja = (
                "it stands over or under a thinner wall, whose section is taken",
                "上下に重なる薄い壁の断面で代表した",
            )
            draft.log.assume(part.panel.member, en, ja)
        for opening in unsized:
            draft.add("openings", place | dict.fromkeys(("left", "sill", "width", "height"), MISSING), opening)
        self._openings(place, (start, end), holes, stretch.parts)

    def _counts(self, box: Box) -> bool:
        """What lies within the girder is no opening, nor is a sliver between two walls."""
        return min(box[2] - box[0], box[3] - box[1]) > TOUCH and (self.sunk or not self.girder or box[1] < self.soffit)

    def _window(self, stretch: _Stretch, holes: list[Box]) -> Cells | None:
        """A spandrel and a hanging wall, if one window runs the whole stretch."""
        if len(holes) != 1 or not self.girder or holes[0][2] - holes[0][0] < stretch.end - stretch.start - 1:
            return None
        _, sill, _, head = holes[0]
        sizes = {"spandrel": shift(sill), "hanging": shift(max(self.soffit - head, 0.0))}
        return sizes if any(sizes.values()) and not (self.sunk and self.soffit <= head < self.height) else None

    def _openings(self, place: Cells, axes: tuple[Axis, Axis], holes: list[Box], parts: list[_Part]) -> None:
        first, last = (self.frame.station(self.frame.crossing(axis)) for axis in axes)
        members = [part.panel.member for part in parts]
        for left, sill, right, head in holes:
            near, far = max(left, first), min(right, last)
            near, sill = near if near - first >= TOUCH else first, sill if sill >= TOUCH else 0.0
            if min(far - near, head - sill) < NEAR - 0.5:
                self.draft.log.skip(members[0], "an opening under 50 mm is left out", "50 mm 未満の開口を除いた")
                continue
            if (right - left) - (far - near) > NEAR:
                en = "an opening passes the axis of a column that stands off it, and is cut there"
                self.draft.log.assume(members[0], en, "柱の通り芯を越える開口を通り芯で切り詰めた")
            sizes = {
                "left": near - first,
                "sill": sill,
                "width": max(far - near, NEAR),
                "height": max(head - sill, NEAR),
            }
            own = [opening for part in parts for opening, shape in part.panel.openings if shape]
            self.draft.add("openings", place | {name: round(size, 1) for name, size in sizes.items()}, *members, *own)

    def _hold(self, stretch: _Stretch, holes: list[Box]) -> None:
        """Tells each column of the window that is nearest to it."""
        ends = ((stretch.start, self.start, "start", min), (stretch.end, self.end, "end", max))
        for column, (edge, face, side, nearest) in zip(self.columns, ends, strict=True):
            if column and holes and edge == face and side not in stretch.slits:
                _, sill, _, head = nearest(holes, key=lambda box: box[0 if side == "start" else 2])
                column.sills[self.along].append(sill)
                column.heads[self.along].append(min(head, self.soffit))
