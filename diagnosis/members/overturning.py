"""A stack of walls or braced bays at level 3: flexure and uplift by virtual work, under the Ai distribution."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Literal, NamedTuple

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.building.members import MemberType
from diagnosis.members.context import Context
from diagnosis.members.sections import held
from diagnosis.members.walls import shear_wall, tension_yield
from diagnosis.results import BeamStrength, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.rc2001 import level3 as rules
from diagnosis.structure.walls import Run
from messages.text import Text

Beams = Mapping[Bay, BeamStrength]
Mode = Literal["shear", "flexure", "uplift"]

_NO_FOOTING = Text(
    "No footing is given under the tension side of {}; only the building's weight and its beams resist uplift.",
    "{} の引張側に基礎の入力がありません。浮き上がりには建物重量と梁だけで抵抗するものとしました。",
)


class Tier(NamedTuple):
    """One storey of a stack: its flexural strength at the foot, and the long-term load of all its columns."""

    bay: Bay
    Mu: float
    N: float


class _Restraint(NamedTuple):
    """The beams' resisting moment, and the same weighted by their F."""

    moment: float
    weighted: float

    def plus(self, other: "_Restraint") -> "_Restraint":
        return _Restraint(self.moment + other.moment, self.weighted + other.weighted)

    def inputs(self, tag: str) -> dict[str, float]:
        return {f"Mg__{tag}": self.moment, f"bF__{tag}": self.weighted / self.moment if self.moment else 1.0}


def overturning(context: Context, beams: Beams, tiers: Sequence[Tier], sign: int) -> list[dict[str, float]]:
    """For each tier, from the foot up, the inputs of ``rock``. The hinge may form at its foot or any one below."""
    building = context.building
    shears = [context.shear_at(tier.bay) for tier in tiers]
    demands = [shear * building.storey(tier.bay.storey).height for shear, tier in zip(shears, tiers, strict=True)]
    moments = list(accumulate(reversed(demands)))[::-1]
    restraints = list(accumulate((_restraint(context, beams, t.bay, sign) for t in reversed(tiers)), _Restraint.plus))
    restraints.reverse()

    foot = tiers[0].bay
    floor = _restraint(context, beams, replace(foot, storey=building.below(foot.storey)), sign)
    uplift = {"Nt0": tiers[0].N / 2 + _anchorage(context, foot, sign), "lw__uplift": building.span(foot)}
    uplift |= restraints[0].plus(floor).inputs("uplift")

    found, hinge = [], 0
    for i, shear in enumerate(shears):
        hinge = min(hinge, i, key=lambda k: (tiers[k].Mu + restraints[k].moment) / moments[k])
        flexure = {"Mw__flexure": tiers[hinge].Mu, "he__flexure": moments[hinge] / shear}
        found.append(flexure | restraints[hinge].inputs("flexure") | uplift | {"he__uplift": moments[0] / shear})
    return found


def _restraint(context: Context, beams: Beams, bay: Bay, sign: int) -> _Restraint:
    """Work of the beams on top of a bay as it turns by one radian about its compressed end."""
    building, length = context.building, context.building.span(bay)
    lifted = bay.start if sign > 0 else bay.end
    parts = []
    for axis, near in ((bay.start, "end"), (bay.end, "start")):
        for beam in building.beams_at(bay.storey, bay.frame, axis):
            if getattr(beam.bay, near) == axis:
                strength = beams[beam.bay]
                lift = strength.signed("Qu", sign) * length if axis == lifted else 0.0
                parts.append((strength.signed(f"Mn__{near}", sign) + lift, strength.signed("bF", sign)))
    for beam in building.beams_at(bay.storey, lifted, bay.frame):
        # A cross beam whose end is lifted bends as under sway away from that end.
        strength, sway = beams[beam.bay], 1 if beam.bay.end == bay.frame else -1
        parts.append((strength.signed("Qu", sway) * length, strength.signed("bF", sway)))
    return _Restraint(sum(moment for moment, _ in parts), sum(moment * F for moment, F in parts))


def _anchorage(context: Context, foot: Bay, sign: int) -> float:
    """What holds the lifted end down: its footing or the column under it, and the weight on a cross wall."""
    building = context.building
    axis = foot.start if sign > 0 else foot.end
    direction = building.direction_of(foot.frame)
    column = building.column_at(foot.storey, foot.frame, axis)
    boundary = context.walls.boundary
    cross = boundary.get((foot.storey, column.name, direction.other)) if column else None
    force = 0.0
    if cross:
        # Columns of other walls in our direction count there, and those walls share the rest with us.
        free = [c for c in cross.columns if c != column and (c.storey, c.name, direction) not in boundary]
        force = sum(context.axial[c.storey, c.name] for c in free) / (len(cross.columns) - len(free))
    below = building.below(foot.storey)
    if under := building.column_at(below, foot.frame, axis):
        return force + tension_yield(under)
    footings = [footing for footing in building.footings if {footing.x, footing.y} == {axis, foot.frame}]
    if not footings and (
        below == FOUNDATION or (column and (foot.storey, column.name) in context.structure.descent.grounded)
    ):
        context.notices.about(_NO_FOOTING, str(foot))
    return force + sum(footing.uplift_resistance for footing in footings)


def rock(level2: Calculation, inputs: Mapping[str, float], shear_F: float) -> tuple[Calculation, Mode]:
    """Carry a wall or braced bay on to level 3. It needs Qsu and F_max; ``shear_F`` is its F if it fails in shear."""
    calc = level2.superseded("level2", "Qmu", "Qu", "F", "Rmy", "flexural")
    calc.give(**inputs, cF=shear_F)
    calc.apply(rules.Qmu, **{name: f"{name}__flexure" for name in rules.Qmu.names})
    calc.apply(rules.Mw_uplift, "Mw__uplift", lw="lw__uplift")
    calc.apply(rules.Qru, **{name: f"{name}__uplift" for name in rules.Qru.names})
    calc.run(rules.Qu_wall, rules.wF)
    tag: Mode = "flexure" if calc["Qmu"] <= calc["Qru"] else "uplift"
    calc.apply(rules.beam_share, Mw=f"Mw__{tag}", Mg=f"Mg__{tag}")
    calc.apply(rules.F_wall, bF=f"bF__{tag}")
    calc = held(calc, "level3")
    mode: Mode = "shear" if calc["Qsu"] < min(calc["Qmu"], calc["Qru"]) else tag
    # A stack that lifts off reaches its strength late, as the beams that hold it do.
    latest = max(ductility.R1(F1=calc["F"]), ductility.R250)
    calc.give(Rmy=latest if mode == "uplift" else level2["Rmy"], flexural=mode != "shear")
    return calc, mode


_WALL_TYPES = {"shear": MemberType.SHEAR_WALL, "flexure": MemberType.FLEXURAL_WALL, "uplift": MemberType.UPLIFT_WALL}


def rocking_wall(context: Context, beams: Beams, run: Run, sign: int) -> Member:
    """Where the wall branches, the less favourable branch counts."""
    options = (_in_stack(context, beams, run, stack, sign) for stack in context.walls.stacks(run, whole=True))
    return min(options, key=lambda wall: wall.Qu * wall.F)


def _in_stack(context: Context, beams: Beams, run: Run, stack: list[Run], sign: int) -> Member:
    walls = [shear_wall(context, each, sign) for each in stack]
    tiers = [Tier(each.bay, wall.calc["Mu"], wall.calc["N"]) for each, wall in zip(stack, walls, strict=True)]
    place = stack.index(run)
    wall = walls[place]
    shear_F = ductility.F_YIELD if "sT" in wall.calc else 1.0
    calc, mode = rock(wall.calc, overturning(context, beams, tiers, sign)[place], shear_F)
    return wall._replace(type=_WALL_TYPES[mode], calc=calc)
