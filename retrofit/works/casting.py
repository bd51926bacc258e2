"""Concrete cast against old columns and walls, as walls of the building: wings, closed openings and thickening."""

import math
from collections.abc import Sequence
from dataclasses import replace

from diagnosis.building.building import Building
from diagnosis.building.grid import Axis, Bay
from diagnosis.building.measures import Closure, Thickening, WingWall
from diagnosis.building.members import Opening, Spandrel, Wall
from diagnosis.building.sections import Spaced
from diagnosis.members.context import Context
from diagnosis.members.sections import hoop_inputs
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import brace, infill, joint
from retrofit.braces.fasteners import ANCHOR, fasten
from retrofit.braces.panel import opening
from retrofit.cases import Work
from retrofit.works.fit import NAMES, wall_of

Casting = WingWall | Closure | Thickening


def with_wings(building: Building, wings: Sequence[WingWall]) -> Building:
    """Each is a stub of wall out to an axis of its own, and takes the place of the spandrel there."""
    axes, walls, spandrels = dict(building.axis), list(building.walls), list(building.spandrels)
    for wing in wings:
        bay = wing.bay
        for name, sense in [(bay.start, 1)] * wing.start + [(bay.end, -1)] * wing.end:
            at = bay.storey, bay.frame, name
            along, near = building.shift(*at) + sense * (building.half_depth(*at) + wing.length), axes[name]
            position = near.position + along * math.cos(axes[bay.frame].angle - near.angle) / math.cos(near.angle)
            tip = Axis(near.direction, f"{name}{along:+.0f}", position, near.angle, derived=True)
            tip = axes.setdefault(tip.name, tip)
            stub = Bay(bay.storey, bay.frame, *(name, tip.name)[::sense])
            walls.append(Wall(stub, wing.thickness, wing.bars, wing.bars, Fc=wing.Fc, origin=wing.origin, added=True))
            spandrels = [left for each in spandrels if (left := _beside(each, stub, axes))]
    return replace(building, axes=tuple(axes.values()), walls=tuple(walls), spandrels=tuple(spandrels))


def _beside(spandrel: Spandrel, stub: Bay, axes: dict[str, Axis]) -> Spandrel | None:
    """What the stub leaves of a spandrel."""
    bay = spandrel.bay
    start, end, low, high = (axes[name].position for name in (bay.start, bay.end, stub.start, stub.end))
    if (bay.storey, bay.frame) != (stub.storey, stub.frame) or end <= low or high <= start:
        return spandrel
    if end > high:
        return replace(spandrel, bay=replace(bay, start=stub.end), slit_start=False)
    return replace(spandrel, bay=replace(bay, end=stub.start), slit_end=False) if start < low else None


def with_walls_altered(context: Context, building: Building, measures: Sequence[Closure | Thickening]) -> Building:
    def altered(wall: Wall) -> Wall:
        own = [measure for measure in measures if measure.bay == wall.bay]
        if not own:
            return wall
        closed = [hole for measure in own if isinstance(measure, Closure) for hole in _closed(wall, measure)]
        weakest, old = min(measure.Fc for measure in own), wall.Fc or context.material(wall.bay.storey)["Fc"]
        kept = tuple(hole for hole in wall.openings if hole not in closed)
        wall = replace(wall, openings=kept, Fc=weakest if weakest < old else wall.Fc, added=True)
        for layer in (measure for measure in own if isinstance(measure, Thickening)):
            vertical, horizontal = (_together(bars, layer.bars) for bars in (wall.vertical, wall.horizontal))
            wall = replace(wall, thickness=wall.thickness + layer.thickness, vertical=vertical, horizontal=horizontal)
        return wall

    return replace(building, walls=tuple(map(altered, building.walls)))


def _closed(wall: Wall, closure: Closure) -> tuple[Opening, ...]:
    return wall.openings if closure.opening is None else (wall.openings[closure.opening - 1],)


def _together(old: Spaced, new: Spaced) -> Spaced:
    """Bars of the area and the yield force of both."""
    old_area, new_area = old.area / old.pitch, new.area / new.pitch
    fy = (old_area * old.fy + new_area * new.fy) / (old_area + new_area)
    return replace(new, pitch=new.area / (old_area + new_area), fy=fy)


def cast(context: Context, measure: Casting, every: Sequence[Casting]) -> Work:
    """Its concrete, and anchors for that concrete's shear strength. ``context`` is of the building without it."""
    building, bay, holes = context.building, measure.bay, tuple[Opening, ...]()
    if isinstance(measure, WingWall):
        count, height = measure.start + measure.end, opening(context, bay)["H0"]
        thickness, bars, length = measure.thickness, measure.bars, measure.length
        area, edges = count * length * height, count * (2 * length + height)
    else:
        wall = wall_of(building, bay)
        assert wall
        fill, piece = next((f, p) for f in context.structure.fills for p in f.pieces if p.source == wall)
        if isinstance(measure, Closure):
            holes = _closed(wall, measure)
            thickness, bars, length = wall.thickness, wall.horizontal, sum(hole.width for hole in holes)
            area, edges = sum(h.width * h.height for h in holes), sum(2 * (h.width + h.height) for h in holes)
        else:
            closures = (each for each in every if isinstance(each, Closure) and each.bay == bay)
            closed = sum(h.width * h.height for each in closures for h in _closed(wall, each) if not h.ignored)
            thickness, bars, length = measure.thickness, measure.bars, piece.end - piece.start
            area, edges = piece.area(0.0, fill.top) + closed, 2 * (length + fill.top)
    calc = Calculation(context.constants, l0=length, t=thickness, Fcw=measure.Fc)
    calc.give(**hoop_inputs(bars))
    calc.give(Fc=context.material(bay.storey)["Fc"], light=building.storey(bay.storey).lightweight)
    calc.run(brace.Ec, infill.pw, infill.wQ)
    calc.apply(joint.Qj_need, Q0="wQ")
    fasten(calc, ANCHOR, measure.anchors)
    return Work(measure, building.direction_of(bay.frame), calc, thickness * area, edges, holes)


def few_anchors(work: Work) -> Reason | None:
    """The reduction of the monolithic strength presumes a joint as strong as the new concrete."""
    measure, calc = work.measure, work.calc
    assert calc and isinstance(measure, Casting)
    if calc[f"Qj__{ANCHOR}"] >= calc["wQ"]:
        return None
    name, bay = NAMES[type(measure)], measure.bay
    text = Text(
        f"The anchors of the {name.en} {bay} are weaker than its new concrete; wanted larger ones.",
        f"{name.ja} {bay} のアンカーの耐力が増設部のせん断耐力を下回ります。アンカーを太くしてください。",
    )
    return Reason("anchors", Verdict.REVIEW, text, bay.storey, work.direction, bay.name)
