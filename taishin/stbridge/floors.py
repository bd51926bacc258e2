"""Slabs, as far as they differ from the panels that the girders and walls enclose: voids, cantilevers and the like."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import product
from xml.etree.ElementTree import Element

import shapely
from shapely.geometry.base import BaseGeometry

from diagnosis.messages.text import Text
from diagnosis.standards.law import loads
from taishin.stbridge.document import is_set
from taishin.stbridge.draft import CONSTANTS, Burden, Draft, Line, bay
from taishin.stbridge.geometry import Point, apart
from taishin.stbridge.grid import Axis
from taishin.stbridge.panels import openings_of
from taishin.stbridge.plan import BESIDE, Plan
from taishin.stbridge.shapes import Box, boxes, figure, is_square, polygons
from taishin.workbook.tables import Marked

#: The thickness of a slab that the model does not give, and the least that the workbook takes, in mm.
SLAB, _THINNEST = 150.0, 50.0
#: A smaller opening, in mm2, is not deducted.
_SMALL = 1e6
#: Slabs on less than this share of a floor are a floor drawn in part.
_FEW = 0.1
#: The shortest and longest cantilever of the workbook, in mm.
_REACH = 200.0, 6000.0
#: A slab further than this from its level, in mm, is remarked on.
_STEP = 300.0
_VOID = Marked(
    True,
    Text(
        "The model has no slab here. If there are stairs or a light floor, delete this row or add their load.",
        "モデルにスラブがありません。階段や軽量の床がある場合は、この行を消すか荷重を追加してください。",
    ),
)


@dataclass(eq=False)
class Slab:
    member: Element
    corners: list[Point]
    shape: BaseGeometry
    thickness: float
    cantilever: bool


def read_slabs(draft: Draft) -> list[list[Slab]]:
    """By level, and the nearest to it first."""
    geometry, log = draft.geometry, draft.log
    found: list[list[Slab]] = [[] for _ in geometry.levels]
    for member in draft.document.by_id(draft.document.root.iter("StbSlab")).values():
        corners, section = geometry.outline(member), draft.sections.find(member, "Slab")
        shape = figure(corners)
        if shape.is_empty:
            log.skip(member, "its corners enclose nothing", "頂点が面を囲んでいない")
            continue
        level = geometry.nearest_level(max(corner[2] for corner in corners))
        if not level or is_set(member, "isfoundation") or is_set(section, "isearthen"):
            log.skip(member, "the ground carries it", "地盤が支持する")
            continue
        if any(abs(corner[2] - geometry.levels[level]) > _STEP for corner in corners):
            log.assume(
                member, "it lies off its level or slopes, and is taken on it", "段差・傾斜のある床を床レベルに置いた"
            )
        thickness = 0.0 if section is None else draft.sections.slab_thickness(section)
        if not thickness:
            log.assume(member, "its thickness cannot be read; 150 mm is taken", "厚さを読めないため 150 mm とした")
        added = sum(draft.document.number(member, f"thickness_add_{face}") for face in ("top", "bottom"))
        thickness = (thickness or SLAB) + added
        if thickness < _THINNEST:
            log.assume(member, "it is under 50 mm thick; 50 mm is taken", "厚さが 50 mm 未満のため 50 mm とした")
        cantilever = member.get("kind_slab", "").upper() == "CANTI" or is_set(section, "iscanti")
        found[level].append(Slab(member, corners, shape, max(thickness, _THINNEST), cantilever))
    for height, slabs in zip(geometry.levels, found, strict=True):
        slabs.sort(key=lambda slab: (abs(slab.corners[0][2] - height) > _STEP, slab.shape.bounds))
    return found


def usual_thickness(slabs: list[Slab]) -> float | None:
    """That of most of a floor."""
    areas: Counter[float] = Counter()
    for slab in slabs:
        areas[slab.thickness] += 0 if slab.cantilever else round(slab.shape.area)
    return max(+areas, key=lambda thickness: (areas[thickness], thickness), default=None)


class Floor:
    """One level. Its figures have the axes' positions as coordinates, so that all which is on an axis lines up."""

    def __init__(self, draft: Draft, plan: Plan, level: int, load: float) -> None:
        """``load`` is that of finishes and use, in N/mm2."""
        self.draft, self.plan, self.level, self.load = draft, plan, level, load
        self.storey, self.lines = draft.geometry.under(level), draft.lines[level]
        self.columns = draft.columns(level - 1)
        edges = shapely.union_all([_segment(line) for line in self.lines])
        self.faces = list(shapely.get_parts(shapely.polygonize(shapely.get_parts(edges))))
        self.enclosed = shapely.union_all(self.faces)
        heads = [shapely.Point(column.axes[0].position, column.axes[1].position) for column in self.columns]
        self.carriers = shapely.union_all([*heads, *(_segment(line) for line in self.lines if line.carries)])
        #: Whether there is any floor for the take-off.
        self.exists = bool(self.carriers.convex_hull.area)
        #: What the floor load lies on.
        self.plates: list[BaseGeometry] = [*self.faces] or [self.carriers.convex_hull]

    def add(self, slabs: list[Slab]) -> None:
        draft, usual = self.draft, usual_thickness(slabs)
        self.plates = [*([] if usual else self.plates), *(slab.shape for slab in slabs)]
        laid: list[tuple[Slab, BaseGeometry]] = []
        tree = shapely.STRtree([slab.shape for slab in slabs])
        for i, slab in enumerate(slabs):
            under = shapely.union_all([slabs[k].shape for k in tree.query(slab.shape).tolist() if k < i])
            if self.carriers.is_empty:
                draft.log.skip(slab.member, "no RC member carries it", "支持する RC 部材がない")
            elif slab.shape.intersection(under).area > slab.shape.area / 2:
                self._weigh(slab, slab.shape, "it overlaps another slab", "他のスラブと重なる")
            elif slab.cantilever and not self.enclosed.intersects(slab.shape.point_on_surface()):
                if not self._add_cantilever(slab, usual):
                    self._weigh(slab, slab.shape, "it is no rectangle along a girder", "大梁沿いの長方形でない")
            else:
                laid.append((slab, self._on_axes(slab)))
        wide = shapely.union_all([face for face in self.faces if self._may_be_yard(face)])
        plain = self.enclosed.difference(wide)
        shapes = shapely.STRtree([shape for _, shape in laid])
        for i, (slab, shape) in enumerate(laid):
            shape = shape.difference(shapely.union_all([laid[k][1] for k in shapes.query(shape).tolist() if k < i]))
            self._add_slab(slab, shape.difference(plain) if slab.thickness == usual else shape)
        covered = math.fsum(shape.intersection(self.enclosed).area for _, shape in laid)
        if usual and covered < _FEW * self.enclosed.area:
            en = "its slabs cover under a tenth of it, so every panel is taken to have one"
            level = draft.geometry.storeys[self.level - 1].levels[1]
            draft.log.assume(level, en, "スラブが 1 割未満のため、全体に床があるものとした")
            return
        for face in self.faces if usual else ():
            near = [laid[k] for k in shapes.query(face).tolist()]
            self._add_voids(face.difference(shapely.union_all([shape for _, shape in near])), face, near)

    def _may_be_yard(self, face: BaseGeometry) -> bool:
        """A line of columns runs across it, so a slab there must be typed."""
        left, bottom, right, top = face.bounds
        inner = (left + BESIDE, right - BESIDE), (bottom + BESIDE, top - BESIDE)
        return any(inner[d][0] < column.axes[d].position < inner[d][1] for column in self.columns for d in (0, 1))

    def _axes_at(self, point: Point) -> Point:
        return tuple(self.plan.axis(d, point).position for d in (0, 1))

    def _on_axes(self, slab: Slab) -> BaseGeometry:
        shape = figure(map(self._axes_at, slab.corners))
        for opening, hole in openings_of(self.draft, slab.member, [corner[:2] for corner in slab.corners]):
            if hole is None or hole.area < _SMALL:
                self.draft.log.skip(
                    opening, "a slab's opening under 1 m² is not deducted", "1 m² 未満の床開口は差し引かない"
                )
            else:
                shape = shape.difference(figure(self._axes_at(at) for at in shapely.get_coordinates(hole).tolist()))
        if shape.is_empty and not self.draft.sections.openings(slab.member):
            self._weigh(slab, slab.shape, "it is too narrow for a row", "幅が狭すぎる")
        return shape

    def _row(self, box: Box) -> dict[str, str]:
        ends = [[self.draft.grid.at(d, position) for position in box[d::2]] for d in (0, 1)]
        x, y = ("-".join(axis.name for axis in pair if axis) for pair in ends)
        return {"storey": self.storey, "x": x, "y": y}

    def _whole(self, shape: BaseGeometry) -> list[Box]:
        """The rectangles between axes that lie within a figure."""
        if not is_square(shape):
            corners = shapely.get_coordinates(shape)
            xs, ys = (sorted({p for p in corners[:, d].tolist() if self.draft.grid.at(d, p)}) for d in (0, 1))
            cells = (shapely.box(xs[i], ys[k], xs[i + 1], ys[k + 1]) for i, k in product(*map(_gaps, (xs, ys))))
            shape = shapely.union_all([cell for cell in cells if shape.intersection(cell).area > 0.999 * cell.area])
        found = [box for box in boxes(shape) if min(box[2] - box[0], box[3] - box[1]) >= 1]
        return [box for box in found if all(self.draft.grid.at(i % 2, position) for i, position in enumerate(box))]

    def _add_slab(self, slab: Slab, shape: BaseGeometry) -> None:
        """Outside the girders, what is no rectangle on a support is a load."""
        for box in self._whole(shape):
            part = shapely.box(*box)
            if all(self.carriers.distance(each) < BESIDE for each in polygons(part.difference(self.enclosed))):
                self.draft.add("slabs", self._row(box) | {"slab": slab.thickness}, slab.member)
                shape = shape.difference(part)
        self._weigh(slab, shape.difference(self.enclosed), "a part lies outside the girders", "梁の外にある部分の")
        if shape.intersection(self.enclosed).area > _SMALL:
            en, ja = "a part that is no rectangle takes the floor's thickness", "長方形でない部分は階のスラブ厚とした"
            self.draft.log.assume(slab.member, en, ja)

    def _add_voids(self, empty: BaseGeometry, face: BaseGeometry, near: list[tuple[Slab, BaseGeometry]]) -> None:
        level = self.draft.geometry.storeys[self.level - 1].levels[1]
        members = [slab.member for slab, shape in near if shape.intersection(face).area]
        for box in self._whole(empty):
            self.draft.add("slabs", self._row(box) | {"void": _VOID}, *(members or [level]))
            empty = empty.difference(shapely.box(*box))
            self.draft.log.assume(level, "a panel without a slab is a void", "スラブのない範囲を吹抜けとした")
        for member in members if empty.area > _SMALL else ():
            self.draft.log.assume(
                member, "a void that is no rectangle is weighed as floor", "長方形でない吹抜けは床とした"
            )

    def _add_cantilever(self, slab: Slab, usual: float | None) -> bool:
        """It springs from the frame along which it runs furthest. Its area is kept."""
        roots = []
        for frame in dict.fromkeys(line.frame for line in self.lines if line.carries):
            own = [at for at in slab.corners if self._line_at(frame, at)]
            if len(own) >= 2:
                roots.append((min(own, key=frame.station), max(own, key=frame.station), frame))
        if not roots:
            return False
        a, b, frame = max(roots, key=lambda root: apart(*root[:2]))
        along, stations = 1 - frame.dimension, [frame.station(corner) for corner in slab.corners]
        width = max(stations) - min(stations)
        if apart(a, b) < max(width / 2, _REACH[0]):
            return False
        start, end = (self.plan.axis(along, frame.point(pick(stations))) for pick in (min, max))
        root = [self._point(frame, axis) for axis in (start, end)]
        slope = (root[1][frame.dimension] - root[0][frame.dimension]) / (root[1][along] - root[0][along] or 1)
        line = Axis(frame.dimension, root[0][frame.dimension] - slope * root[0][along], slope)
        offs = [line.off(corner) / math.hypot(1, slope) for corner in slab.corners]
        tip, full = max(offs, key=abs), width * (max(offs) - min(offs))
        length = abs(tip) * (1.0 if slab.shape.area > 0.95 * full else slab.shape.area / full)
        swept = sorted((frame.position, frame.position + math.copysign(length, tip)))
        corners = [(s, t) if along == 0 else (t, s) for s, t in zip((start.position, end.position), swept, strict=True)]
        taken = shapely.box(*corners[0], *corners[1])
        if not _REACH[0] <= length <= _REACH[1] or start is end or taken.intersection(self.enclosed).area > 1:
            return False
        cells = {"storey": self.storey, **bay(frame, start, end), "length": round(length, 1)}
        cells |= {"side": "plus" if tip > 0 else "minus", "slab": None if slab.thickness == usual else slab.thickness}
        self.draft.add("cantilevers", cells, slab.member)
        for opening in self.draft.sections.openings(slab.member):
            self.draft.log.skip(opening, "an opening in a cantilever is not deducted", "片持ち床の開口は差し引かない")
        return True

    def _line_at(self, frame: Axis, point: Point) -> bool:
        if self.plan.beside(frame.dimension, point) is not frame:
            return False
        lines = (line for line in self.lines if line.frame is frame and line.carries)
        return any(line.start.off(point) > -2 * BESIDE and line.end.off(point) < 2 * BESIDE for line in lines)

    def _point(self, frame: Axis, axis: Axis) -> Point:
        columns = self.draft.standing[self.level - 1, frame]
        return next((c.centre for c in columns if c.axes[axis.dimension] is axis), frame.crossing(axis))

    def _weigh(self, slab: Slab, shape: BaseGeometry, en: str, ja: str) -> None:
        for part in (part for part in polygons(shape) if part.area > _SMALL / 100):
            self.draft.weigh_only(slab.member, en, ja)
            weight = loads.slab(gamma=CONSTANTS["gamma_RC"], t=slab.thickness, w_finish=self.load, A=part.area)
            centre = part.centroid.coords[0]
            self.draft.burdens.append(Burden(slab.member, self.level, centre, centre, weight))


def _segment(line: Line) -> shapely.LineString:
    step = -1 if line.frame.dimension else 1
    return shapely.LineString([(line.frame.position, axis.position)[::step] for axis in (line.start, line.end)])


def _gaps(edges: list[float]) -> range:
    return range(len(edges) - 1)
