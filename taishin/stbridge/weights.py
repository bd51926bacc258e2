"""Floor weights estimated from the geometry. Members are measured between nodes, which errs on the heavy side."""

import math
from collections.abc import Iterator

from taishin.stbridge.draft import Draft
from taishin.stbridge.geometry import Point, area

#: Reinforced concrete in N/mm3: 24 kN/m3.
CONCRETE = 24e-6
#: Where a level has no slab, one this thick, in mm, is taken over the rectangle of the columns.
SLAB = 150.0


def estimate(draft: Draft, floor_load: float) -> list[tuple[float, float]]:
    """For each storey, the weight in N and the area in mm2 of the floor on top. ``floor_load`` is in N/mm2."""
    geometry = draft.geometry
    weights, areas = [0.0] * len(geometry.levels), [0.0] * len(geometry.levels)
    for volume, low, high in _volumes(draft):
        if high - low < 1:
            weights[geometry.nearest_level(low)] += CONCRETE * volume
            continue
        # Each floor takes what lies between the mid-heights of the storeys under and over it.
        middles = [-math.inf, *((s.bottom + s.top) / 2 for s in geometry.storeys), math.inf]
        for i in range(len(weights)):
            weights[i] += CONCRETE * volume * max(min(high, middles[i + 1]) - max(low, middles[i]), 0) / (high - low)
    for slab in draft.document.root.iter("StbSlab"):
        if points := geometry.outline(slab):
            level, size = geometry.nearest_level(points[0][2]), area([point[:2] for point in points])
            section = draft.sections.find(slab, "Slab")
            thickness = 0.0 if section is None else draft.sections.thickness(section)
            weights[level] += CONCRETE * size * (thickness or SLAB)
            areas[level] += size
    for level, storey in enumerate(geometry.storeys, 1):
        if not areas[level]:
            spans = [[p for p, name in line if draft.standing.get((storey.name, name))] for line in geometry.axes]
            areas[level] = math.prod(max(s) - min(s) if s else 0.0 for s in spans)
            weights[level] += CONCRETE * SLAB * areas[level]
            draft.assume(
                storey.levels[1],
                f"it has no slab; one of {SLAB:g} mm is weighed over the rectangle of its columns",
                f"スラブがないため、柱の外形範囲に厚さ {SLAB:g} mm を見込んだ",
            )
    return [(weight + floor_load * size, size) for weight, size in zip(weights, areas, strict=True)][1:]


def _volumes(draft: Draft) -> Iterator[tuple[float, float, float]]:
    """The concrete of each member but the slabs, with its lowest and highest level. Openings are not deducted."""
    geometry, sections, root = draft.geometry, draft.sections, draft.document.root

    def solid(size: float, points: tuple[Point, Point]) -> tuple[float, float, float]:
        return size * math.dist(*points), min(p[2] for p in points), max(p[2] for p in points)

    for member in (*root.iter("StbColumn"), *root.iter("StbPost")):
        if (section := sections.find(member, "Column")) is not None:
            Dx, Dy, circular = sections.column_size(section)
            yield solid(Dx * Dy * (math.pi / 4 if circular else 1), geometry.ends(member, "bottom", "top"))
    for member in (*root.iter("StbGirder"), *root.iter("StbBeam")):
        if (section := sections.find(member, "Beam")) is not None:
            b, D = sections.beam_size(section, "CENTER")
            yield solid(b * max(D - SLAB, 0), geometry.ends(member, "start", "end"))
    for member in root.iter("StbParapet"):
        if (section := sections.find(member, "Parapet")) is not None:
            sizes = (draft.document.number(e, "t_t") * draft.document.number(e, "depth_h") for e in section.iter())
            yield solid(max(sizes), geometry.ends(member, "start", "end"))
    for member in root.iter("StbWall"):
        if (section := sections.find(member, "Wall")) is not None and (points := geometry.outline(member)):
            face = math.hypot(*(area([(point[d], point[2]) for point in points]) for d in (0, 1)))
            yield face * sections.thickness(section), min(p[2] for p in points), max(p[2] for p in points)
