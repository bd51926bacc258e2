"""A girder of the frame model, with the spandrel that stands on it and the wall that hangs from it.

Walls that shorten a column also hold its joints. A bare girder beside them would yield and spare the column.
"""

from typing import NamedTuple

from diagnosis.building.members import Beam
from diagnosis.rules import Calculation
from diagnosis.standards.failure import girder as rules
from diagnosis.standards.rc2001 import column
from diagnosis.structure.structure import Structure
from retrofit.analysis.members import spring_limit

_ENDS = ("start", "end")


class Girder(NamedTuple):
    area: float
    inertia: float
    depth: float
    #: At the start and at the end: sagging, then hogging.
    moments: tuple[tuple[float, float], ...]
    shear: float


class _Wall(NamedTuple):
    thickness: float = 0.0
    #: At the girder's start and end.
    heights: tuple[float, ...] = (0.0, 0.0)


def _wall(structure: Structure, beam: Beam, hanging: bool) -> _Wall:
    bay, building = beam.bay, structure.building
    storey = bay.storey if hanging else building.above(bay.storey) or ""
    heights = []
    for axis, sense in ((bay.start, 1), (bay.end, -1)):
        sides = [side for side in structure.walls.sides.get((storey, bay.frame, axis), ()) if side.sense == sense]
        own = (building.storey(storey).height - beam.drop - side.head if hanging else side.sill for side in sides)
        heights.append(max([0.0, *own]))
    if not any(heights):
        return _Wall()
    fills = (fill for fill in structure.fills if (fill.storey, fill.frame) == (storey, bay.frame))
    pieces = (piece for fill in fills if fill.bay and fill.bay.span == bay.span for piece in fill.pieces)
    thickness = min((piece.source.thickness or structure.constants["t_spandrel"] for piece in pieces), default=0.0)
    return _Wall(thickness, tuple(heights)) if thickness else _Wall()


def girder_of(structure: Structure, beam: Beam, calc: Calculation, slab: float) -> Girder:
    """``calc`` is the bare girder's, and holds alone if the engineer has overridden it. ``slab`` multiplies its I."""
    b, D = (sum(getattr(section, name) for section in beam.ends) / 2 for name in ("b", "D"))
    bare = tuple((calc[f"Mu__{end}__bottom"], calc[f"Mu__{end}__top"]) for end in _ENDS)
    girder = Girder(b * D, slab * b * D**3 / 12, D, bare, spring_limit(calc, "Qu", "Qmu"))
    if calc.overridden or not structure.walls.sides:
        return girder
    over, under = walls = _wall(structure, beam, False), _wall(structure, beam, True)
    if not (over.thickness or under.thickness):
        return girder

    def with_walls(end: int) -> tuple[float, float]:
        bars = {"T": sum(bare[end]) / (0.9 * calc[f"d__{_ENDS[end]}"]), "Fc": calc["Fc"]}
        sagging, hogging = (
            rules.Mu(Mu1=own, t=wall.thickness or 1.0, hw=wall.heights[end], **bars)
            for own, wall in zip(bare[end], walls, strict=True)
        )
        return sagging, hogging

    # Only the depth that runs the whole span stiffens it, or takes shear.
    strips = [(w.thickness * min(w.heights), min(w.heights), side) for w, side in ((over, 1), (under, -1))]
    area, depth = b * D + sum(a for a, _, _ in strips), D + sum(h for _, h, _ in strips)
    moment = sum(a * side * (D + h) / 2 for a, h, side in strips)
    inertia = girder.inertia + sum(a * (h**2 / 12 + (D + h) ** 2 / 4) for a, h, _ in strips) - moment**2 / area
    width, d = area / depth, calc["d__start"] + depth - D
    whole = Calculation({}, {}, b=width, D=depth, j=7 / 8 * d, d=d, h0=calc["l0"], sigma0=0.0)
    whole.give(**{name: calc[name] for name in ("kr", "k_c", "k_pw", "Fc")})
    whole.give(**{name: calc[f"{name}__start"] for name in ("at", "aw", "s", "fwy")})
    shear = max(girder.shear, whole.run(column.pt, column.pw, column.span, column.Qsu))
    return Girder(area, inertia, depth, (with_walls(0), with_walls(1)), float(round(shear)))
