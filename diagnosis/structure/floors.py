"""Each storey's floor on top: its slabs, less the yards and voids, and the supports that each slab loads."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations
from typing import Any, NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from diagnosis.building.building import Building
from diagnosis.building.floors import Cantilever, Slab
from diagnosis.building.grid import Direction, Point
from diagnosis.building.uses import Deck
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Origin, Problem, Text
from diagnosis.structure.fills import SLACK, Fill
from diagnosis.structure.outline import Outline, Sketch, enclose, rounded, sketch
from diagnosis.structure.supports import Bearer, Shares, Supports, groups
from diagnosis.structure.uprights import Uprights
from diagnosis.structure.walls import Walls

#: Less than this, in mm2, is rounding and no floor.
_SPECK = 50_000.0
#: How far a slab typed to the axes may miss the girder that carries it, whose columns stand off them.
_REACH = 500.0
#: A typed slab that crosses from one frame to another by less than this, in mm between their axes, covers a joint.
_COVER = 1500.0

_ASSUMED = Text(
    "On top of storey {} some girders are not given. The floor is taken to span between neighbouring columns and "
    "walls there; see it in the plan.",
    "{}階の上に梁の入力がない箇所があります。隣り合う柱・壁の間に床があるものとしました。伏図で確認してください。",
)
_YARD = Text(
    "{} is taken as a yard without a floor, since the frames break off across it. If it has one, add it to slabs.",
    "{} は、構面が途切れているため床のない中庭としました。床がある場合は「床」シートに入力してください。",
)
_HALL = Text(
    "The frames break off across {}, which is taken to have a floor. If it has none, add a void to slabs.",
    "{} は構面が途切れていますが、床があるものとしました。床がない場合は「床」シートに吹抜けを入力してください。",
)
_BEYOND = Text(
    "The slabs {} reach beyond the girders and walls, and add floor there. See it in the plan.",
    "床 {} は梁・壁で囲まれた範囲の外に及ぶため、その部分にも床を設けました。伏図で確認してください。",
)
_NO_VOID = Text("The voids {} lie where there is no floor.", "吹抜け {} の位置には床がありません。")


class Plate(NamedTuple):
    """One slab panel, or the part of one that a typed row covers."""

    shape: shapely.Polygon
    area: float
    centre: Point
    shares: Shares
    deck: Deck = Deck()
    #: Girders and walls enclose it.
    enclosed: bool = True
    #: The line that a cantilever springs from.
    root: tuple[Point, Point] | None = None

    @property
    def cantilever(self) -> bool:
        return self.root is not None


@dataclass(frozen=True, eq=False)
class Floor:
    """Floors that are alike are one object."""

    outline: Outline
    plates: tuple[Plate, ...]
    #: The yards and typed voids.
    voids: tuple[BaseGeometry, ...]
    #: The tip of each cantilever, its rail's weight per length, and where that goes.
    rails: tuple[tuple[Point, Point, float, Shares], ...] = ()
    #: Of the yards that no typed row confirms.
    yard_area: float = 0.0

    @property
    def supports(self) -> Supports:
        return self.outline.supports

    @cached_property
    def area(self) -> float:
        return math.fsum(plate.area for plate in self.plates)

    @cached_property
    def tributary(self) -> dict[str, float]:
        """The area that each support carries."""
        areas = dict.fromkeys(self.supports.own, 0.0)
        for plate in self.plates:
            for name, share in plate.shares.items():
                areas[name] += share * plate.area
        return areas

    @cached_property
    def shape(self) -> BaseGeometry:
        return shapely.union_all([plate.shape for plate in self.plates], grid_size=SLACK)

    @cached_property
    def leader(self) -> dict[str, str]:
        """For each support, the one that stands for all that this floor joins it to."""
        return self.joined(self.supports.spans)

    def joined(self, spans: Iterable[Bearer]) -> dict[str, str]:
        """A storey that encloses no floor, such as a single frame, is taken whole. A cantilever joins nothing."""
        own = self.supports.own
        if not self.plates:
            return groups(own, [own])
        ties = [*(span.ends for span in spans), *(tuple(plate.shares) for plate in self.plates if plate.enclosed)]
        leader = groups(own, ties)

        def extent(first: str) -> BaseGeometry:
            return shapely.MultiPoint([end for name in own if leader[name] == first for end in own[name][:2]])

        for plate in (plate for plate in self.plates if not (plate.enclosed or plate.cantilever)):
            pairs = combinations(sorted({leader[name] for name in plate.shares}), 2)
            ties += [pair for pair in pairs if extent(pair[0]).distance(extent(pair[1])) >= _COVER]
        return groups(own, ties)

    def distance(self, point: Point) -> float:
        """To the nearest slab, girder or support."""
        spot = shapely.Point(point)
        return min(self.supports.distance(spot), spot.distance(self.shape) if self.plates else math.inf)


def floors_of(
    building: Building, fills: Iterable[Fill], walls: Walls, uprights: Uprights, notices: Notices
) -> dict[str, Floor]:
    """Of the storeys that have columns or bearing walls."""
    girders, filled, bearing = (defaultdict[str, list[Any]](list) for _ in range(3))
    for beam in building.beams:
        girders[beam.bay.storey].append(beam.bay)
    for fill in fills:
        filled[fill.storey].append(fill)
    for run in walls:
        bearing[run.bay.storey] += [panel for panel in run.panels if panel.bearing]
    seen: dict[Sketch, Outline] = {}
    outlines: dict[str, Outline] = {}
    for name in (storey.name for storey in building.storeys):
        if building.columns_in[name] or bearing[name]:
            drawn = sketch(building, name, girders[name], filled[name], bearing[name], uprights)
            outlines[name] = seen.get(drawn) or seen.setdefault(drawn, enclose(building, drawn))
            if outlines[name].assumed and outlines[name].faces:
                notices.about(_ASSUMED, name)

    laid: dict[tuple[Any, ...], Floor] = {}
    floors: dict[str, Floor] = {}
    placed = [(s.storey, s.origin) for s in building.slabs] + [(c.bay.storey, c.origin) for c in building.cantilevers]
    problems = [Problem(_unsupported(storey), origin) for storey, origin in placed if storey not in outlines]
    for name in reversed(outlines):
        slabs = tuple(slab for slab in building.slabs if slab.storey == name)
        cantilevers = tuple(each for each in building.cantilevers if each.bay.storey == name)
        yards = _yards(building, name, outlines, floors, slabs, notices)
        key = (
            outlines[name],
            yards,
            tuple(replace(slab, storey="") for slab in slabs),
            tuple(replace(each, bay=replace(each.bay, storey="")) for each in cantilevers),
        )
        if key not in laid:
            laid[key] = _Laying(building, name, outlines[name], yards, problems, notices).floor(slabs, cantilevers)
        floors[name] = laid[key]
    if problems:
        raise InputError(problems)
    return floors


def _yards(
    building: Building,
    storey: str,
    outlines: Mapping[str, Outline],
    above: Mapping[str, Floor],
    typed: Sequence[Slab],
    notices: Notices,
) -> frozenset[int]:
    """A yard is open to the sky. Where frames break off in one direction only, it must also reach the ground."""
    outline, found = outlines[storey], set()
    lower = [other for name, other in outlines.items() if building.index[name] < building.index[storey]]
    for i, directions in outline.broken.items():
        spot = outline.faces[i].point_on_surface()
        roofed = any(floor.shape.intersects(spot) for floor in above.values())
        floored = any(f.intersects(spot) for other in lower for k, f in enumerate(other.faces) if k not in other.broken)
        if not roofed and (directions > 1 or not floored):
            found.add(i)
        if not any(_between(building, slab).intersects(spot) for slab in typed):
            notices.about(_YARD if i in found else _HALL, f"{storey}:{place_of(building, outline.faces[i])}")
    return frozenset(found)


def place_of(building: Building, shape: BaseGeometry) -> str:
    """The axes nearest to its bounds, as ``X2-X4/Y2-Y4``."""
    x0, y0, x1, y1 = shape.bounds

    def nearest(direction: Direction, position: float) -> str:
        axes = (axis for axis in building.axes if axis.direction is direction and not axis.derived)
        return min(axes, key=lambda axis: abs(axis.position - position)).name

    X, Y = Direction
    return f"{nearest(X, x0)}-{nearest(X, x1)}/{nearest(Y, y0)}-{nearest(Y, y1)}"


def _between(building: Building, slab: Slab) -> BaseGeometry:
    (x0, x1), (y0, y1) = slab.x, slab.y
    corners = ((x0, y0), (x1, y0), (x1, y1), (x0, y1))
    return shapely.MultiPoint([rounded(building.point(slab.storey, *corner)) for corner in corners]).convex_hull


def _unsupported(storey: str) -> Text:
    return Text(
        f"this floor on top of storey {storey} touches no girder, column or bearing wall; wanted one that carries it",
        f"{storey}階の上のこの床を支える梁・柱・壁がありません",
    )


def _polygons(shape: BaseGeometry) -> Iterator[shapely.Polygon]:
    return (part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and part.area > _SPECK)


class _Laying:
    """One floor, from its outline and typed rows."""

    def __init__(
        self,
        building: Building,
        storey: str,
        outline: Outline,
        yards: frozenset[int],
        problems: list[Problem],
        notices: Notices,
    ) -> None:
        self.building, self.storey, self.outline, self.yards = building, storey, outline, yards
        self.problems, self.notices, self.supports = problems, notices, outline.supports

    def floor(self, slabs: Sequence[Slab], cantilevers: Sequence[Cantilever]) -> Floor:
        faces = self.outline.faces
        typed = [(slab, _between(self.building, slab)) for slab in slabs]
        voids = [shape for slab, shape in typed if slab.deck is None]
        decked = [(slab.deck, shape, slab.origin) for slab, shape in typed if slab.deck is not None]
        for (_, one, first), (_, other, origin) in combinations(decked, 2):
            if one.intersection(other).area > _SPECK:
                self._overlap(origin, first)
        gone = shapely.union_all(voids)
        changed = shapely.union_all([shape for _, shape in typed])
        touched = set(shapely.STRtree(faces).query(changed, "intersects").tolist())

        plates = []
        for i, whole in enumerate(self._whole_plates()):
            if i not in touched or faces[i].intersection(changed).area <= _SPECK:
                plates += [] if i in self.yards else [whole]
                continue
            parts = [(deck, faces[i].intersection(shape).difference(gone)) for deck, shape, _ in decked]
            parts += [] if i in self.yards else [(Deck(), faces[i].difference(changed))]
            for deck, part in ((deck, part) for deck, shape in parts for part in _polygons(shape)):
                same = whole.area - part.area <= _SPECK
                plates.append(whole._replace(deck=deck) if same else self._plate(part, faces[i], deck))
        enclosed = shapely.union_all(faces) if typed or cantilevers else shapely.Polygon()
        for deck, shape, origin in decked:
            for part in _polygons(shape.difference(enclosed).difference(gone)):
                if self.supports.distance(part) > _REACH:
                    self.problems.append(Problem(_unsupported(self.storey), origin))
                plates.append(self._plate(part, part.buffer(_REACH), deck)._replace(enclosed=False))
                if not part.buffer(-_REACH).is_empty:
                    self.notices.about(_BEYOND, f"{self.storey}:{place_of(self.building, part)}")
        for slab, shape in typed:
            if slab.deck is None and not any(
                shape.intersection(s).area > _SPECK for s in (enclosed, *(d[1] for d in decked))
            ):
                self.notices.about(_NO_VOID, f"{self.storey}:{place_of(self.building, shape)}")

        rails = []
        for cantilever in cantilevers:
            if found := self._cantilever(cantilever, plates):
                plate, tip = found
                plates.append(plate)
                rails += [(*tip, cantilever.rail, plate.shares)] if cantilever.rail else []
        yards = [yard for i in sorted(self.yards) if (yard := faces[i].difference(changed)).area > _SPECK]
        return Floor(self.outline, tuple(plates), (*yards, *voids), tuple(rails), sum(yard.area for yard in yards))

    def _whole_plates(self) -> Iterator[Plate]:
        """A rectangle with a column at each corner and no other support gives each a quarter."""
        faces, supports = self.outline.faces, self.supports
        if not faces:
            return
        columns = {bearer.a: name for name, bearer in supports.own.items() if bearer.a == bearer.b}
        joined = {name for span in supports.spans for name in span.ends}
        others = [shapely.LineString((b.a, b.b)).envelope for name, b in supports.own.items() if name not in joined]
        crowded = set(shapely.STRtree(faces).query(others, "intersects")[1].tolist()) if others else set()
        measures = (shapely.bounds(faces), shapely.area(faces), shapely.get_num_coordinates(faces))
        for i, ((x0, y0, x1, y1), area, count) in enumerate(zip(*(each.tolist() for each in measures), strict=True)):
            corners = [columns.get(corner, "") for corner in ((x0, y0), (x1, y0), (x1, y1), (x0, y1))]
            if count == 5 and all(corners) and i not in crowded and area > (x1 - x0) * (y1 - y0) - SLACK:
                yield Plate(faces[i], area, ((x0 + x1) / 2, (y0 + y1) / 2), dict.fromkeys(corners, 0.25))
            else:
                yield self._plate(faces[i], faces[i].buffer(SLACK), Deck())

    def _plate(self, shape: shapely.Polygon, panel: BaseGeometry, deck: Deck) -> Plate:
        return Plate(shape, shape.area, (shape.centroid.x, shape.centroid.y), self.supports.over(shape, panel), deck)

    def _cantilever(self, cantilever: Cantilever, laid: Sequence[Plate]) -> tuple[Plate, tuple[Point, Point]] | None:
        """Its load goes to the girder or wall at its root, as if it lay there.

        In a re-entrant corner, the cantilever that comes first has the part that two would cover.
        """
        bay = cantilever.bay
        a, b = (rounded(self.building.point(self.storey, bay.frame, axis)) for axis in (bay.start, bay.end))
        root = shapely.LineString((a, b))
        # The normal that points towards greater positions.
        turn = (1 if self.building.direction_of(bay.frame) is Direction.X else -1) / root.length
        nx, ny = turn * (a[1] - b[1]), turn * (b[0] - a[0])
        free = []
        for side in (cantilever.side,) if cantilever.side else (1, -1):
            reach = side * cantilever.length
            near, far = (rounded((x + reach * nx, y + reach * ny)) for x, y in (a, b))
            shape = shapely.Polygon((a, b, far, near))
            over = [plate for plate in laid if shape.intersection(plate.shape).area > _SPECK]
            left = list(_polygons(shape.difference(shapely.union_all([p.shape for p in over])))) if over else [shape]
            if len(left) == 1 and all(self._round_a_corner(plate, root) for plate in over):
                free.append((left[0], (near, far)))
        points = [root.interpolate(t, normalized=True) for t in (0.0, 0.5, 1.0)]
        if max(map(self.supports.distance, points)) > max(_REACH, cantilever.length):
            self.problems.append(Problem(_unsupported(self.storey), cantilever.origin))
        elif not free:
            self._overlap(cantilever.origin, None)
        elif len(free) > 1:
            text = Text(
                f"the cantilever {bay} has no floor on either side of it; wanted its side, plus or minus",
                f"片持ち床 {bay} の両側に床がありません。向き（正側または負側）を入力してください",
            )
            self.problems.append(Problem(text, cantilever.origin))
        else:
            shape, tip = free[0]
            centre = shape.centroid.x, shape.centroid.y
            return Plate(shape, shape.area, centre, self.supports.along(a, b), cantilever.deck, False, (a, b)), tip
        return None

    @staticmethod
    def _round_a_corner(plate: Plate, root: shapely.LineString) -> bool:
        """It is a cantilever whose own root crosses this one's direction."""
        if not plate.root:
            return False
        (ax, ay), (bx, by) = plate.root
        (cx, cy), (dx, dy) = root.coords
        return abs((bx - ax) * (dx - cx) + (by - ay) * (dy - cy)) < math.dist(*plate.root) * root.length / 2

    def _overlap(self, origin: Origin | None, other: Origin | None) -> None:
        where = f" ({other})" if other else ""
        text = Text(
            f"this slab overlaps another on top of storey {self.storey}{where}; wanted each part of a floor once",
            f"この床は {self.storey}階の上のほかの床{where}と重なっています",
        )
        self.problems.append(Problem(text, origin))
