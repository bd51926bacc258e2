"""The shape index SD of a storey and direction, from the survey and from the members."""

import math
from collections.abc import Mapping
from itertools import pairwise
from typing import Literal

from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.building.surveys import ShapeEntry, ShapeItem
from diagnosis.members.context import Context
from diagnosis.messages.text import InputError
from diagnosis.results import Shape, ShapeGrade
from diagnosis.rules import Calculation
from diagnosis.standards.law import forces
from diagnosis.standards.rc2001 import shape as rules
from diagnosis.storeys.piloti import LOST, Piloti
from diagnosis.storeys.stiffness import Stiffness
from diagnosis.structure.blocks import Part

_BY_MEMBERS = (ShapeItem.ECCENTRICITY, ShapeItem.STIFFNESS)


def shape_index(context: Context, stiffness: Stiffness, part: Part, direction: Direction, level: int) -> Shape:
    """A row of the survey comes before what is computed, and a typed SD before both."""
    building, storey = context.building, part.storey.name
    calc = Calculation(context.constants)
    ratios = _block_ratios(context, part)
    rigidity = stiffness.of.get((*part.key, direction))
    if rigidity and level > 1:
        ratios |= _member_ratios(calc, context, stiffness, part, direction)
    by_Fes = building.settings.shape_method == "Fes" and "Fes" in calc
    grades = []
    for item, entry in rules.ITEMS.items():
        weight = entry.R1 if level == 1 else entry.R2
        R = context.constants[weight] if isinstance(weight, str) else weight
        if R == 0 or (by_Fes and item in _BY_MEMBERS):
            continue
        ratio, grade, basis = _grade(context, item, storey, direction, ratios.get(item))
        if item is ShapeItem.BASEMENT and _beside_the_basement(context, part):
            ratio, grade, basis = 0.0, 0.8, "computed"
        if item is ShapeItem.PILOTI and basis == "assumed" and (found := _piloti_grade(stiffness, part)):
            grade, basis = found, "computed"
        if item is ShapeItem.BASEMENT and basis != "surveyed":
            R = 1.0  # Only a surveyed basement earns anything, whatever the item's weight.
        calc.give(**{f"grade__{item}": grade, f"R__{item}": R})
        q = calc.run(rules.q_basement if item is ShapeItem.BASEMENT else rules.q_i, tag=item.value)
        grades.append(ShapeGrade(item, ratio, grade, q, basis))
    calc.give(q_all=math.prod(grade.q for grade in grades))
    computed = calc.apply(rules.SD_Fes if by_Fes else rules.SD)
    typed = building.storey(storey).SD
    surveyed = next((g for g in grades if g.item is ShapeItem.ECCENTRICITY and g.basis == "surveyed"), None)
    eccentricity = calc.values.get("l_e") if surveyed is None or surveyed.ratio is None else surveyed.ratio
    over = round(eccentricity or 0.0, 9) > rules.ECCENTRICITY_LIMIT
    return Shape(
        SD=computed if typed is None else typed,
        typed=typed is not None,
        grades=tuple(grades),
        calc=calc,
        eccentricity=eccentricity,
        eccentric=over or (surveyed is not None and surveyed.grade < 0.9),
        offset=rigidity.offset if rigidity else 0.0,
        centre=rigidity.centre if rigidity else None,
        Re=calc.values.get("Re"),
        Fes=calc.values.get("Fes"),
    )


def _beside_the_basement(context: Context, part: Part) -> bool:
    """The building has one, and this block does not stand on it."""
    return context.building.storeys[0].kind is StoreyKind.BASEMENT and not (part.line() or [part])[0].below


def _piloti_grade(stiffness: Stiffness, part: Part) -> float | None:
    """Like the other items of the plan, it holds for the whole block. It is 1 where panels make up for the walls."""
    line = part.line()

    def grades(found: Mapping[tuple[Part, Direction], Piloti]) -> list[float]:
        return [p.grade for (at, _), p in found.items() if at in line and p.lost >= LOST - 1e-9]

    if standing := grades(stiffness.pilotis):
        return min(standing)
    return 1.0 if grades(stiffness.pilotis_without_panels) else None


def _block_ratios(context: Context, part: Part) -> dict[ShapeItem, float]:
    """The items that hold for the whole block and follow from its axes and storeys."""
    building, line = context.building, part.line() or [part]
    ratios = {}
    short, long = line[0].sides
    if short > 0:
        ratios[ShapeItem.ASPECT] = long / short
    if not any(storey.kind is StoreyKind.BASEMENT for storey in building.storeys):
        ratios[ShapeItem.BASEMENT] = 0.0
    heights = [each.storey.height for each in line]
    # The top storey is compared with the one under it.
    pairs = [*pairwise(heights), *pairwise(heights[:-3:-1])]
    ratios[ShapeItem.HEIGHTS] = min((other / own for own, other in pairs), default=1.0)
    return ratios


def _member_ratios(
    calc: Calculation, context: Context, stiffness: Stiffness, part: Part, direction: Direction
) -> dict[ShapeItem, float]:
    masses, rigidity = context.structure.loads.masses, stiffness.of[*part.key, direction]
    short, long = part.sides
    # A single column or frame has no plan to be eccentric in.
    calc.give(e=abs(rigidity.offset), B=short, L=long or 1.0, r_e=stiffness.elastic_radius(part, direction) or 1.0)
    calc.give(Rs=stiffness.stiffness_ratio(part, direction))
    calc.run(rules.l_e, forces.Re, forces.Fe, forces.Fs, forces.Fes)
    ratios = {ShapeItem.ECCENTRICITY: calc["l_e"]}
    line = part.line()
    if part not in line or len(line) == 1:
        return ratios | {ShapeItem.STIFFNESS: 1.0}
    floors = len(line) - line.index(part)
    # A podium is compared with all its towers together.
    others = part.above if floors > 1 else [line[-2]]
    if all((*other.key, direction) in stiffness.of for other in others):
        calc.give(floors=floors, K=rigidity.K, W=masses[part.key].carried)
        calc.give(K_next=sum(stiffness.of[*other.key, direction].K for other in others))
        calc.give(W_next=sum(masses[other.key].carried for other in others))
        ratios[ShapeItem.STIFFNESS] = calc.apply(rules.n_k)
    return ratios


def _grade(
    context: Context, item: ShapeItem, storey: str, direction: Direction, computed: float | None
) -> tuple[float | None, float, Literal["computed", "surveyed", "assumed"]]:
    entries = [
        entry
        for entry in context.building.shape
        if entry.item is item and entry.storey in (None, storey) and entry.direction in (None, direction)
    ]
    if entries:
        # The row that names the storey and direction most closely holds; among equals, the worse grade.
        entry = min(entries, key=lambda e: ((e.storey is None) + (e.direction is None), _surveyed_grade(e)))
        return entry.ratio, _surveyed_grade(entry), "surveyed"
    bands = rules.ITEMS[item].bands
    if computed is not None and bands:
        return computed, rules.grade(bands, computed), "computed"
    # A basement of unknown size earns nothing.
    return None, 0.8 if item is ShapeItem.BASEMENT else 1.0, "assumed"


def _surveyed_grade(entry: ShapeEntry) -> float:
    bands = rules.ITEMS[entry.item].bands
    if entry.grade is not None:
        return entry.grade
    if entry.ratio is None or bands is None:
        raise InputError.of(
            f"shape item {entry.item} has no grade; wanted 1.0, 0.9 or 0.8",
            f"形状指標の項目 {entry.item} にグレードがありません。1.0、0.9、0.8 のいずれかを入力してください",
            entry.origin,
        )
    return rules.grade(bands, entry.ratio)
