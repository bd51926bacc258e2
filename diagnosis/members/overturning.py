"""A stack of walls or braced bays at level 3: flexure and uplift by virtual work, under the Ai distribution."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate
from typing import Literal, NamedTuple

from diagnosis.building.grid import Bay
from diagnosis.building.members import MemberType
from diagnosis.members.holding import Holding
from diagnosis.members.sections import held
from diagnosis.members.walls import shear_wall
from diagnosis.messages.text import Text
from diagnosis.results import SIGNS, BeamStrength, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.rc2001 import level3 as rules
from diagnosis.standards.rc2001 import wall as wall_rules
from diagnosis.structure.walls import Run

Beams = Mapping[Bay, BeamStrength]
Mode = Literal["shear", "flexure", "uplift"]

_NO_FOOTING = Text(
    "No footing is given under the tension side of {}; only the building's weight and its beams resist uplift.",
    "{} の引張側に基礎の入力がありません。浮き上がりには建物重量と梁だけで抵抗するものとしました。",
)


class Tier(NamedTuple):
    """One storey of a stack: its flexural strength at the foot, and the supports whose load it holds, by name."""

    bay: Bay
    Mu: float
    supports: Sequence[str]


class _Restraint(NamedTuple):
    """The beams' resisting moment, and the same weighted by their F."""

    moment: float
    weighted: float

    def inputs(self, tag: str) -> dict[str, float]:
        return {f"Mg__{tag}": self.moment, f"bF__{tag}": self.weighted / self.moment if self.moment else 1.0}


def overturning(holding: Holding, beams: Beams, tiers: Sequence[Tier], sign: int) -> list[dict[str, float]]:
    """For each tier, from the foot up, the inputs of ``rock``. The hinge may form at its foot or any one below."""
    context, building = holding.context, holding.building
    shears = [context.shear_at(tier.bay) for tier in tiers]
    demands = [shear * building.storey(tier.bay.storey).height for shear, tier in zip(shears, tiers, strict=True)]
    moments = list(accumulate(reversed(demands)))[::-1]
    bays, foot = [tier.bay for tier in tiers], tiers[0].bay
    restraints = [_restraint(holding, beams, bay, bays[k:], sign) for k, bay in enumerate(bays)]

    floor = replace(foot, storey=building.below(foot.storey))
    uplift = {"Nt0": _hold_down(holding, tiers[0], sign), "lw__uplift": building.span(foot)}
    uplift |= _restraint(holding, beams, foot, [floor, *bays], sign, uplift=True).inputs("uplift")

    found, hinge = [], 0
    for i, shear in enumerate(shears):
        hinge = min(hinge, i, key=lambda k: (tiers[k].Mu + restraints[k].moment) / moments[k])
        flexure = {"Mw__flexure": tiers[hinge].Mu, "he__flexure": moments[hinge] / shear}
        own = {"Mw__own": tiers[i].Mu, "Mg__own": restraints[i].moment, "he__own": moments[i] / shear}
        found.append(flexure | restraints[hinge].inputs("flexure") | uplift | own | {"he__uplift": moments[0] / shear})
    return found


def _restraint(
    holding: Holding, beams: Beams, foot: Bay, bays: Sequence[Bay], sign: int, uplift: bool = False
) -> _Restraint:
    """Work of the beams on top of these bays as they turn by one radian about their compressed ends.

    A beam at the lifted end hangs on the column at its other end, so all that reach one column give no more than that
    column can spare at the storey of ``foot``. In uplift, a cross wall has taken that already.
    """
    building, direction = holding.building, holding.building.direction_of(foot.frame)
    parts: list[tuple[float, float]] = []
    #: By the crossing that they hang on: each beam's shear, work and F.
    hung: dict[tuple[str, str], list[tuple[float, float, float]]] = defaultdict(list)
    for bay in bays:
        length, lifted = building.span(bay), bay.start if sign > 0 else bay.end
        for axis, near, far in ((bay.start, "end", "start"), (bay.end, "start", "end")):
            for beam in (b for b in building.beams_at(bay.storey, bay.frame, axis) if getattr(b.bay, near) == axis):
                Q, M, F = (beams[beam.bay].signed(name, sign) for name in ("Qu", f"Mn__{near}", "bF"))
                if axis == lifted:
                    hung[bay.frame, getattr(beam.bay, far)].append((Q, M + Q * length, F))
                else:
                    parts.append((M, F))
        for beam in building.beams_at(bay.storey, lifted, bay.frame):
            # A cross beam whose end is lifted bends as under sway away from that end.
            sway, far = (1, beam.bay.start) if beam.bay.end == bay.frame else (-1, beam.bay.end)
            Q, F = (beams[beam.bay].signed(name, sway) for name in ("Qu", "bF"))
            hung[far, lifted].append((Q, Q * length, F))
    corner = building.column_at(foot.storey, foot.frame, foot.start if sign > 0 else foot.end)
    taken = holding.on_cross_wall(corner, direction) if uplift and corner else []
    for crossing, own in hung.items():
        column = building.column_at(foot.storey, *crossing)
        spare = holding.spare(column, direction) if column and column not in taken else 0.0
        share = min(spare / max(sum(Q for Q, _, _ in own), 1.0), 1.0)
        parts += [(share * work, F) for _, work, F in own]
    return _Restraint(sum(moment for moment, _ in parts), sum(moment * F for moment, F in parts))


def _hold_down(holding: Holding, foot: Tier, sign: int) -> float:
    """The stack's own loads, what anchors its lifted end and the weight on a cross wall there, as a force at that
    end.
    """
    context, building, bay = holding.context, holding.building, foot.bay
    direction = building.direction_of(bay.frame)
    lifted, toe = (building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end)[::sign])
    supports = context.structure.floors[bay.storey].supports.own
    force = sum(context.axial[bay.storey, name] * math.dist(supports[name].middle, toe) for name in foot.supports)
    force /= math.dist(lifted, toe)
    column = building.column_at(bay.storey, bay.frame, bay.start if sign > 0 else bay.end)
    if column is None or column.name not in foot.supports:
        return force
    if holding.is_founded(column) and column.name not in holding.footings:
        context.notices.about(_NO_FOOTING, str(bay))
    cross = sum(holding.spare(other, direction) for other in holding.on_cross_wall(column, direction))
    return force + holding.anchorage(column) + cross


def rock(level2: Calculation, inputs: Mapping[str, float], shear_F: float) -> tuple[Calculation, Mode]:
    """Carry a wall or braced bay on to level 3. It needs Qsu and F_max; ``shear_F`` is its F if it fails in shear."""
    calc = level2.superseded("level2", "Qmu", "Qu", "F", "Rmy", "flexural")
    calc.give(**inputs, cF=shear_F)
    if "Qsu__solid" in calc:
        calc = _with_longer_span(calc)
    calc.apply(rules.Qmu, **{name: f"{name}__flexure" for name in rules.Qmu.names})
    calc.apply(rules.Mw_uplift, "Mw__uplift", lw="lw__uplift")
    calc.apply(rules.Qru, **{name: f"{name}__uplift" for name in rules.Qru.names})
    calc.run(rules.Qu_wall, rules.w_uplift, rules.wF)
    for tag in ("flexure", "uplift"):
        calc.run(rules.beam_share, rules.F_wall, tag=tag)
    calc.apply(rules.F_modes, nF1="F__flexure", nF2="F__uplift")
    calc = held(calc, "level3")
    mode: Mode = "flexure" if calc["Qmu"] <= calc["Qru"] else "uplift"
    mode = "shear" if calc["Qsu"] < min(calc["Qmu"], calc["Qru"]) else mode
    # A stack that lifts off reaches its strength late, as the beams that hold it do.
    later = max(ductility.R1(F1=calc["F"]) - level2["Rmy"], 0.0)
    calc.give(Rmy=level2["Rmy"] + calc["w_uplift"] * later, flexural=mode != "shear")
    return calc, mode


def _with_longer_span(calc: Calculation) -> Calculation:
    """A wall's shear strength under the moment that level 3's forces give it, where that is above level 2's."""
    calc = calc.superseded("level2", "hi", "span", "Qsu").superseded("short", "Qsu__solid")
    calc.run(rules.beam_share, tag="own")
    calc.apply(rules.hi_wall, hcw="hi__level2", he="he__own", beam_share="beam_share__own")
    calc.apply(wall_rules.span)
    calc.apply(column_rules.Qsu, "Qsu__solid", b="be")
    calc.apply(wall_rules.Qsu, Q0="Qsu__solid")
    return calc


_WALL_TYPES = {"shear": MemberType.SHEAR_WALL, "flexure": MemberType.FLEXURAL_WALL, "uplift": MemberType.UPLIFT_WALL}


def rocking_walls(holding: Holding, beams: Beams) -> dict[tuple[Bay, int], Member]:
    """Every wall under both signs. Where it branches, the less favourable branch counts."""
    walls, found = holding.context.walls, {}
    done: dict[tuple[int, tuple[Bay, ...]], list[Member]] = {}
    for run in walls:
        stacks = walls.stacks(run, whole=True)
        for sign in SIGNS:
            options = []
            for stack in stacks:
                if (key := (sign, tuple(each.bay for each in stack))) not in done:
                    done[key] = _rocked(holding, beams, stack, sign)
                options.append(done[key][stack.index(run)])
            found[run.bay, sign] = min(options, key=lambda wall: wall.Qu * wall.F)
    return found


def _rocked(holding: Holding, beams: Beams, stack: list[Run], sign: int) -> list[Member]:
    walls, found = [shear_wall(holding.context, each, sign) for each in stack], []
    tiers = [Tier(each.bay, wall.calc["Mu"], each.supports) for each, wall in zip(stack, walls, strict=True)]
    for wall, inputs in zip(walls, overturning(holding, beams, tiers, sign), strict=True):
        calc, mode = rock(wall.calc, inputs, ductility.F_YIELD if "sT" in wall.calc else 1.0)
        found.append(wall._replace(type=_WALL_TYPES[mode], calc=calc))
    return found
