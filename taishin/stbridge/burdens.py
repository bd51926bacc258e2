"""Line and point loads: parapets, and all that has weight but no row of its own."""

from collections import defaultdict
from xml.etree.ElementTree import Element

import shapely

from diagnosis.standards.law import loads
from taishin.stbridge.document import label
from taishin.stbridge.draft import CONSTANTS, Burden, Draft, bay
from taishin.stbridge.floors import Floor
from taishin.stbridge.geometry import Point, apart, between, running
from taishin.stbridge.grid import Axis
from taishin.stbridge.materials import MISSING
from taishin.stbridge.plan import Plan

#: A load that is no line on the floor goes to the nearest supports, in this many parts.
_PARTS = 8


def weigh_parapets(draft: Draft) -> None:
    for member in draft.members("StbParapet"):
        a, b = draft.geometry.ends(member)
        section = draft.sections.find(member, "Parapet")
        t, h = (0.0, 0.0) if section is None else draft.sections.parapet_size(section)
        weight = loads.parapet(gamma=CONSTANTS["gamma_RC"], t=t, w_face=CONSTANTS["w_face"], h=h, l=apart(a, b))
        level = draft.geometry.nearest_level(max(a[2], b[2]))
        draft.burdens.append(Burden(member, level, a, b, weight if t and h else None))


def add_loads(draft: Draft, plan: Plan, floors: dict[int, Floor]) -> None:
    """``floors`` is by level."""
    by_level = defaultdict(list)
    for burden in draft.burdens:
        by_level[burden.level].append(burden)
    lifted = {burden.member for burden in draft.burdens if burden.level}
    for burden in by_level.pop(0, ()):
        if burden.member not in lifted:
            draft.log.skip(burden.member, "the ground carries it", "地盤が支持する")
    for level, burdens in sorted(by_level.items()):
        floor = floors[level]
        supports = [(column.centre, column.axes) for column in floor.columns]
        for line in (line for line in floor.lines if line.carries and not floor.columns):
            ends = (line.start, line.end)
            supports += [(line.frame.crossing(end), {a.dimension: a for a in (line.frame, end)}) for end in ends]
        carried = shapely.union_all([floor.enclosed, floor.carriers])
        for burden in burdens:
            if not supports:
                draft.log.skip(burden.member, "no RC member carries it", "支持する RC 部材がない")
            elif not _add_line(draft, plan, burden, carried):
                _add_points(draft, burden, supports)


def _add_line(draft: Draft, plan: Plan, burden: Burden, carried: shapely.Geometry) -> bool:
    a, b = burden.a, burden.b
    along, reach = running(a, b), 0.8 * CONSTANTS["overhang_max"]
    if along is None or any(shapely.Point(between(a, b, t)[:2]).distance(carried) > reach for t in (0, 0.5, 1)):
        return False
    frame = plan.line(1 - along, [a[:2], b[:2]])
    start, end = sorted((plan.axis(along, at) for at in (a, b)), key=lambda axis: axis.position)
    if start is end:
        return False
    # A parapet runs from corner to corner wherever its nodes lie. Anything else keeps its whole weight.
    ends = (a, b) if burden.member.tag == "StbParapet" else (frame.crossing(start), frame.crossing(end))
    weight = MISSING if burden.weight is None else round(burden.weight / apart(*ends), 3)
    cells = {"storey": draft.geometry.under(burden.level), **bay(frame, start, end), "weight": weight}
    draft.add("line_loads", cells | {"name": _name(burden.member)}, burden.member)
    return True


def _add_points(draft: Draft, burden: Burden, supports: list[tuple[Point, dict[int, Axis]]]) -> None:
    counts: dict[tuple[str, str], int] = defaultdict(int)
    for point in (between(burden.a, burden.b, (i + 0.5) / _PARTS) for i in range(_PARTS)):
        _, axes = min(supports, key=lambda support: apart(support[0], point))
        counts[axes[0].name, axes[1].name] += 1
    for (x, y), count in counts.items():
        weight = MISSING if burden.weight is None else round(burden.weight * count / _PARTS / 1e3, 2)
        cells = {"storey": draft.geometry.under(burden.level), "x": x, "y": y, "weight": weight}
        draft.add("point_loads", cells | {"name": _name(burden.member)}, burden.member)


def _name(member: Element) -> str:
    return label(member).removeprefix("Stb")
