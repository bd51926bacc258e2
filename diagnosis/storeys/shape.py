"""The shape index SD of a storey and direction, from the survey and from the members."""

import math
from itertools import pairwise
from typing import Literal

from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.building.surveys import ShapeEntry, ShapeItem
from diagnosis.members.context import Context
from diagnosis.results import Shape, ShapeGrade
from diagnosis.rules import Calculation
from diagnosis.standards.law import forces
from diagnosis.standards.rc2001 import shape as rules
from diagnosis.storeys.stiffness import Stiffness
from messages.text import InputError

_BY_MEMBERS = (ShapeItem.ECCENTRICITY, ShapeItem.STIFFNESS)


def shape_index(context: Context, stiffness: Stiffness, storey: str, direction: Direction, level: int) -> Shape:
    """A row of the survey comes before what is computed, and a typed SD before both."""
    building = context.building
    calc = Calculation(context.constants)
    ratios = _building_ratios(context, stiffness)
    rigidity = stiffness.of.get((storey, direction))
    if rigidity and level > 1:
        ratios |= _member_ratios(calc, context, stiffness, storey, direction)
    by_Fes = building.settings.shape_method == "Fes" and "Fes" in calc
    grades = []
    for item, entry in rules.ITEMS.items():
        weight = entry.R1 if level == 1 else entry.R2
        R = context.constants[weight] if isinstance(weight, str) else weight
        if R == 0 or (by_Fes and item in _BY_MEMBERS):
            continue
        ratio, grade, basis = _grade(context, item, storey, direction, ratios.get(item))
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
        Re=calc.values.get("Re"),
        Fes=calc.values.get("Fes"),
    )


def _building_ratios(context: Context, stiffness: Stiffness) -> dict[ShapeItem, float]:
    """The items that hold for the whole building and follow from its axes and storeys."""
    building = context.building
    ratios = {}
    short, long = stiffness.plan(building.ordinary[0].name)
    if short > 0:
        ratios[ShapeItem.ASPECT] = long / short
    if not any(storey.kind is StoreyKind.BASEMENT for storey in building.storeys):
        ratios[ShapeItem.BASEMENT] = 0.0
    heights = [storey.height for storey in building.ordinary]
    # The top storey is compared with the one under it.
    pairs = [*pairwise(heights), *pairwise(heights[:-3:-1])]
    ratios[ShapeItem.HEIGHTS] = min((other / own for own, other in pairs), default=1.0)
    return ratios


def _member_ratios(
    calc: Calculation, context: Context, stiffness: Stiffness, storey: str, direction: Direction
) -> dict[ShapeItem, float]:
    building, rigidity = context.building, stiffness.of[storey, direction]
    short, long = stiffness.plan(storey)
    # A single column or frame has no plan to be eccentric in.
    calc.give(e=abs(rigidity.offset), B=short, L=long or 1.0, r_e=stiffness.elastic_radius(storey, direction) or 1.0)
    calc.give(Rs=stiffness.stiffness_ratio(storey, direction))
    calc.run(rules.l_e, forces.Re, forces.Fe, forces.Fs, forces.Fes)
    ratios = {ShapeItem.ECCENTRICITY: calc["l_e"]}
    names = [each.name for each in building.ordinary]
    if storey not in names or len(names) == 1:
        return ratios | {ShapeItem.STIFFNESS: 1.0}
    floors = len(names) - names.index(storey)
    other = names[names.index(storey) + 1] if floors > 1 else names[-2]
    if (other, direction) in stiffness.of:
        calc.give(floors=floors, K=rigidity.K, W=building.carried[storey])
        calc.give(K_next=stiffness.of[other, direction].K, W_next=building.carried[other])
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
