"""A wall as it is drawn: its elevation, with its openings and slits."""

from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from diagnosis.standards.law import loads
from taishin.stbridge.draft import CONSTANTS, Burden, Draft
from taishin.stbridge.geometry import NEAR, Point, apart, between
from taishin.stbridge.plan import Plan, Spot
from taishin.stbridge.shapes import figure

#: A thinner wall, in mm, only carries load.
THINNEST = 60.0
_SIDES = ("left", "right", "bottom", "upper")


@dataclass(eq=False)
class Panel:
    """Its figures have the distance from ``a`` towards ``b`` as one coordinate, and the height as the other."""

    member: Element
    section: Element
    thickness: float
    #: Its ends in plan. ``a`` has the lesser position.
    a: Point
    b: Point
    spots: tuple[Spot, Spot]
    outline: BaseGeometry
    #: Each with its figure; None where the model gives it no size.
    openings: list[tuple[Element, BaseGeometry | None]]
    #: The distance of each slit from the face of its column or girder: at the start, end, bottom or upper edge.
    slits: dict[str, float] = field(default_factory=dict)

    @property
    def solid(self) -> BaseGeometry:
        return self.outline.difference(shapely.union_all([shape for _, shape in self.openings]))

    def at(self, distance: float) -> Point:
        return between(self.a, self.b, distance / apart(self.a, self.b))


def read_panels(draft: Draft, plan: Plan) -> list[Panel]:
    """The walls that may resist. Those that cannot are weighed."""
    found = []
    for member in draft.members("StbWall"):
        points, section = draft.geometry.outline(member), draft.sections.of(member, "Wall")
        panel = _panel(draft, plan, member, section, points) if len(points) >= 3 else None
        if panel is None:
            draft.log.skip(member, "its corners enclose no upright face", "頂点が鉛直な面を囲んでいない")
        elif 0 < panel.thickness < THINNEST:
            weigh(draft, panel, panel.solid, "it is under 60 mm thick", "壁厚が 60 mm 未満の")
            en = "a wall that only carries load may stand for a heavier one; check its weight"
            draft.log.assume(member, en, "荷重用の壁は実際の重量がモデルにないことがある。重量を確認すること")
        elif not _is_plane(panel, points):
            weigh(draft, panel, panel.solid, "it is bent or leans", "折れている、または傾いている")
        else:
            found.append(panel)
    return found


def _panel(draft: Draft, plan: Plan, member: Element, section: Element, points: list[Point]) -> Panel | None:
    along = max((0, 1), key=lambda d: max(p[d] for p in points) - min(p[d] for p in points))
    a, b = (pick(points, key=lambda point: point[along])[:2] for pick in (min, max))
    if apart(a, b) <= NEAR:
        return None
    flat: list[Point] = [
        ((point[along] - a[along]) / (b[along] - a[along]) * apart(a, b), point[2]) for point in points
    ]
    outline = figure(flat)
    if outline.area < NEAR**2:
        return None
    if not shapely.Polygon(flat).is_valid and outline.area < 0.75 * outline.convex_hull.area:
        outline = outline.convex_hull
        draft.log.assume(
            member, "its outline crosses itself, and is untangled", "頂点の順序が交差しているため並べ直した"
        )
    panel = Panel(member, section, draft.sections.thickness(section), a, b, (plan.spot(a), plan.spot(b)), outline, [])
    panel.openings = openings_of(draft, member, flat)
    _read_slits(draft, panel, flat[0][0] < apart(a, b) / 2)
    usual = abs(flat[0][1] - flat[1][1]) <= NEAR and flat[0][1] < outline.centroid.y
    if not usual and (panel.openings or panel.slits):
        en = "its first edge is not a level foot; openings and slits are reckoned from that edge"
        draft.log.assume(member, en, "第 1 辺が水平な下辺でない。開口とスリットはその辺を基準とした")
    return panel


def _is_plane(panel: Panel, points: list[Point]) -> bool:
    line = shapely.LineString((panel.a, panel.b))
    return all(line.distance(shapely.Point(point[:2])) <= max(panel.thickness, 300.0) for point in points)


def openings_of(draft: Draft, member: Element, corners: list[Point]) -> list[tuple[Element, BaseGeometry | None]]:
    """Of a wall or slab, in its plane. X runs from the first corner to the second, and Y from there inwards."""
    number, found = draft.document.number, list[tuple[Element, BaseGeometry | None]]()
    origin = corners[0]
    second = next((corner for corner in corners if apart(origin, corner) > 1), (origin[0] + 1, origin[1]))
    cos, sin = ((second[d] - origin[d]) / apart(origin, second) for d in (0, 1))
    sense = 1 if sum((c[1] - origin[1]) * cos - (c[0] - origin[0]) * sin for c in corners) >= 0 else -1
    for opening in draft.sections.openings(member):
        x, y, width, height = (number(opening, name) for name in ("position_x", "position_y", "length_x", "length_y"))
        if min(width, height) <= 0:
            found.append((opening, None))
            continue
        shape = affinity.rotate(shapely.box(x, y, x + width, y + height), number(opening, "rotate"), (x, y))
        shape = affinity.affine_transform(shape, [cos, -sense * sin, sin, sense * cos, *origin[:2]])
        if shape.area < 0.99 * shape.envelope.area and member.tag == "StbWall":
            en, ja = "an opening askew is taken as the rectangle round it", "傾いた開口を外接する長方形とした"
            draft.log.assume(member, en, ja)
        found.append(
            (opening, figure((shapely.box(*shape.bounds) if member.tag == "StbWall" else shape).exterior.coords))
        )
    return found


def _read_slits(draft: Draft, panel: Panel, forward: bool) -> None:
    """Left is the side of the first corner. A 0 is no slit in 1.x, nor where a program writes all four sides."""
    member = panel.member
    given = {side: draft.document.number(member, f"slit_{side}") for side in _SIDES if f"slit_{side}" in member.attrib}
    if min(given.values(), default=0) < 0:
        raise draft.document.error(member, "a slit's distance is negative.", "スリットの距離が負の値です。")
    old = draft.document.version.lstrip("vV ").startswith("1")
    unset = old or len(given) == len(_SIDES)
    if not old and not all(given.values()):
        if unset:
            draft.log.assume(member, "a slit of 0 is taken as none", "距離 0 のスリットは、スリットなしとした")
        else:
            draft.log.assume(
                member, "a slit of 0 is taken to lie at the face", "距離 0 のスリットは部材の面にあるとした"
            )
    names = dict(zip(("left", "right"), ("start", "end") if forward else ("end", "start"), strict=True))
    panel.slits = {names.get(side, side): distance for side, distance in given.items() if distance or not unset}


def weigh(draft: Draft, panel: Panel, shape: BaseGeometry, en: str, ja: str) -> None:
    """A part of a wall that resists nothing, shared between the floors as the take-off shares a wall."""
    if shape.area < NEAR**2:
        return
    draft.weigh_only(panel.member, en, ja)
    left, low, right, high = shape.bounds
    for level, bottom, top in draft.geometry.bands(low, high):
        area = shape.intersection(shapely.box(left, bottom, right, top)).area
        weight = loads.wall(gamma=CONSTANTS["gamma_RC"], t=panel.thickness, w_face=CONSTANTS["w_face"], A=area)
        draft.burdens.append(
            Burden(panel.member, level, panel.at(left), panel.at(right), weight if panel.thickness else None)
        )
