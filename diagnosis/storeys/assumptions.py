"""Doubts about SD, T and the demand, where a default or a typed value is kinder than what the building shows."""

import math
from collections.abc import Iterator

from diagnosis.building.building import Building
from diagnosis.building.grid import Storey, StoreyKind
from diagnosis.building.surveys import AgeFinding, ShapeItem
from diagnosis.members.context import Context
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import Ageing, StoreyIndex
from diagnosis.standards.rc2001 import index, shape
from diagnosis.standards.rc2001.ageing import FINDINGS
from diagnosis.storeys.ageing import by_age
from diagnosis.storeys.verdict import meets
from diagnosis.structure.blocks import Part
from diagnosis.structure.plans import irregularity
from diagnosis.structure.structure import Structure

#: Blocks whose axes are closer than this, in mm, meet at an expansion joint.
_ADJOINING = 2000.0
#: Findings that the marks of the damage survey need not show.
_GRAVE = (AgeFinding.TILT, AgeFinding.FIRE_TRACES)


def of_age(building: Building, aged: Ageing) -> Iterator[Reason]:
    """A building without a year is taken to be of the period that the standard is for."""
    age = by_age(building) or (AgeFinding.AGE_20 if AgeFinding.AGE_20 in aged.findings else AgeFinding.AGE_30)
    grave = min((FINDINGS[finding] for finding in building.age_findings if finding in _GRAVE), default=1.0)
    for storey in building.storeys:
        name, T = storey.name, aged.T if storey.T is None else storey.T
        if grave < T:
            least = grave
            en = f"Storey {name} takes T = {T:.2f}, but would fail at the {least:.1f} of the tilt or fire found."
            ja = f"{name}階は T = {T:.2f} としましたが、傾斜・火災の調査結果による T = {least:.1f} では満たしません。"
        elif storey.T is None and aged.basis != "damage" and FINDINGS[age] < T:
            least = FINDINGS[age]
            en = f"Storey {name} takes T = {T:.1f} with no damage survey, but would fail at its age's {least:.1f}."
            ja = f"{name}階は劣化調査がなく T = {T:.1f} としましたが、築年数による T = {least:.1f} では満たしません。"
        else:
            continue
        yield Reason("age", Verdict.REVIEW, Text(en, ja), name, factor=least / T, on_T=True)


def of_shape(context: Context, row: StoreyIndex) -> Iterator[Reason]:
    """Items that are not surveyed, against the floors; and a surveyed basement that the storeys do not have."""
    if row.shape.typed:
        return
    structure, factors = context.structure, {}
    shown = _grades_shown(structure, structure.blocks.part(row.storey, row.block))
    for each in row.shape.grades:
        if each.basis == "assumed" and shown.get(each.item, 1.0) < 1:
            factors[each.item] = shape.q_i(grade=shown[each.item], R=row.shape.calc[f"R__{each.item}"])
        elif each.q > 1 and context.building.storeys[0].kind is not StoreyKind.BASEMENT:
            factors[each.item] = 1 / each.q
    if factors:
        items, factor = ", ".join(factors), math.prod(factors.values())
        text = Text(
            f"The plan and storeys as typed suggest lower grades for SD items {items}. With SD = "
            f"{row.SD * factor:.2f} for {row.SD:.2f}, storey {row.storey} would fail in direction {row.direction}.",
            f"入力された平面・階構成からは、形状指標 {items} 項のグレードがより低いと考えられます。SD を "
            f"{row.SD:.2f} から {row.SD * factor:.2f} にすると、{row.storey}階 {row.direction}方向は満たしません。",
        )
        yield Reason("shape", Verdict.REVIEW, text, row.storey, row.direction, block=row.block, factor=factor)


def _grades_shown(structure: Structure, part: Part) -> dict[ShapeItem, float]:
    """Those of the block's worst floor. The width of an expansion joint is not known, so it takes the worst."""
    line = [each for each in part.line() if each.supports]
    plans = [irregularity(structure.floors[each.storey.name], each) for each in line]
    ratios = {
        ShapeItem.PLAN: max((plan.projection for plan in plans), default=0.0),
        ShapeItem.WAIST: min((plan.waist for plan in plans), default=1.0),
        ShapeItem.VOID: max((plan.void for plan in plans), default=0.0),
    }
    grades = {item: shape.grade(bands, ratio) for item, ratio in ratios.items() if (bands := shape.ITEMS[item].bands)}
    others = ((each, other) for each in line for other in structure.blocks.parts[each.storey.name] if other is not each)
    if any(all(max(a.low[k] - b.high[k], b.low[k] - a.high[k]) < _ADJOINING for k in (0, 1)) for a, b in others):
        grades[ShapeItem.JOINT] = 0.8
    return grades


def of_demand(building: Building, row: StoreyIndex) -> Iterator[Reason]:
    """A typed Iso, Z, G or U that asks for less than the standard can, or an Rt that only an SRC label earns."""
    settings, storey = building.settings, building.storey(row.storey)
    scale = max(index.LEAST_Z / settings.Z, 1.0) * max(1 / settings.G, 1.0)
    if storey.structure.is_src and not is_encased(building, storey):
        scale /= row.calc["Rt"]
    Iso, limit = scale * row.calc["Iso__class"], scale * row.calc["CTU_SD_min__class"]
    lowered = not (meets(row.Iso, Iso) and meets(row.CTU_SD_limit, limit))
    if lowered and not (meets(row.Is, Iso) and meets(row.CTU_SD, limit)):
        text = Text(
            f"Storey {row.storey}, direction {row.direction}, meets the demand as typed, but not the least that the "
            f"standard gives it: Iso = {Iso:.2f}" + f" and CTU·SD = {limit:.2f}" * bool(limit) + ".",
            f"{row.storey}階 {row.direction}方向は入力された判定値を満たしますが、基準による下限の Iso = {Iso:.2f}"
            + f"、CTU·SD = {limit:.2f}" * bool(limit)
            + " は満たしません。",
        )
        yield Reason("low_demand", Verdict.REVIEW, text, row.storey, row.direction, block=row.block)


def is_encased(building: Building, storey: Storey) -> bool:
    """It is said to be SRC, and at least half of its columns have steel."""
    columns = building.columns_in[storey.name]
    steels = sum(bool(column.section.steel_x or column.section.steel_y) for column in columns)
    return storey.structure.is_src and 2 * steels >= len(columns)
