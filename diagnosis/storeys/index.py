"""One storey under one direction and sign: the E0 that is adopted, Is and the verdict."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from statistics import fmean
from typing import Literal

from diagnosis.building.members import MemberType
from diagnosis.members.context import Context
from diagnosis.results import SHOWN_F, Group, Member, Point, PrimeCheck, Shape, SoftColumn, StoreyIndex
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import index as rules
from diagnosis.standards.rc2001 import level1, level3
from diagnosis.storeys import grouping, verdict
from diagnosis.storeys.grouping import Level
from diagnosis.storeys.primes import Primes

Special = Literal["weak_frame", "stiff_members", "axial"]

#: A frame that carries less than this share of the heaviest one's weight is no outer frame of the block.
_MINOR = 1 / 3


@dataclass
class _Adopted:
    equation: int
    groups: tuple[Group, ...]
    F: float
    curve: tuple[Point, ...] = ()
    primes: list[PrimeCheck] = field(default_factory=list)
    F_cap: float | None = None
    special: Special | None = None


@dataclass(frozen=True)
class StoreyCase:
    """All that one row of the result table depends on. ``demand`` is ``verdict.demand``."""

    context: Context
    level: int
    members: tuple[Member, ...]
    demand: Calculation
    shape: Shape
    T: float
    primes: Primes
    #: The worst column under a discontinued wall, if it is over its limit.
    overloaded: SoftColumn | None = None
    #: Level 3's factor applies, for a building in which no storey mechanism can form.
    raised: bool = False
    #: No F beyond this will be asked about.
    reach: float = math.inf

    @property
    def F_max(self) -> float:
        return self.context.building.F_max(self.members[0].storey, self.members[0].direction)

    @cached_property
    def levels(self) -> list[Level]:
        return grouping.levels(self.members, self.reach)

    @cached_property
    def barred(self) -> int:
        """The place of the first level at which a prime element has failed."""
        return self.primes.first_unsupported([level.F for level in self.levels])

    def indices(self, F_max: float) -> tuple[float, float]:
        """Is and CTU·SD under a further cap on F."""
        calc, _ = _worked(self, min(F_max, self.F_max), brief=True)
        return calc["Is"], calc["CTU_SD"]


def _worked(case: StoreyCase, F_max: float, brief: bool = False) -> tuple[Calculation, _Adopted]:
    """``brief`` leaves out what only the report needs."""
    calc = case.demand.copy()
    calc.give(SD=case.shape.SD, T=case.T)
    if case.level == 1:
        adopted = _level_1(case, calc, F_max)
    else:
        calc, adopted = _level_2(case, calc, F_max, brief)
    if case.raised:
        calc = calc.superseded("plain", "E0")
        if "n" not in calc:
            first = case.members[0]
            calc.give(n=len(case.context.structure.blocks.part(first.storey, first.block).line()))
        calc.apply(level3.E0_raised, E0_a="E0__plain")
    calc.run(rules.Is, rules.CTU_SD)
    return calc, adopted


def storey_index(case: StoreyCase) -> StoreyIndex:
    calc, adopted = _worked(case, case.F_max)
    Is, CTU_SD, classed = calc["Is"], calc["CTU_SD"], calc
    if calc["CTU_SD_min"] != calc["CTU_SD_min__class"]:
        # The owner's limit may have barred a deformation level that the statutory one admits, or the reverse.
        statutory = case.demand.superseded("owner", "CTU_SD_min")
        statutory.give(CTU_SD_min=calc["CTU_SD_min__class"])
        classed, _ = _worked(replace(case, demand=statutory), case.F_max, brief=True)
    risk = verdict.risk_class(classed["Is"], calc["Iso__class"], classed["CTU_SD"], calc["CTU_SD_min__class"])
    first = case.members[0]
    return StoreyIndex(
        storey=first.storey,
        block=first.block,
        direction=first.direction,
        sign=first.sign,
        W=calc["W"],
        phi=calc["phi"],
        F=adopted.F,
        C=calc["CTU"] / calc["phi"],
        equation=adopted.equation,
        E0=calc["E0"],
        SD=calc["SD"],
        T=calc["T"],
        Is=Is,
        Iso=calc["Iso"],
        CTU_SD=CTU_SD,
        CTU_SD_limit=calc["CTU_SD_min"],
        met=verdict.meets(Is, calc["Iso"]) and verdict.meets(CTU_SD, calc["CTU_SD_min"]),
        risk_class=risk if case.level > 1 or risk == "III" else None,
        law=verdict.notification_184(calc, case.shape, f"Q__{len(adopted.groups)}") if case.level > 1 else None,
        groups=adopted.groups,
        curve=adopted.curve,
        members=case.members,
        primes=tuple(adopted.primes),
        F_cap=adopted.F_cap,
        shape=case.shape,
        calc=calc,
        special=adopted.special,
        by_F=tuple(Is if F >= adopted.F else case.indices(F)[0] for F in SHOWN_F) if case.level > 1 else (),
        F_max=case.F_max if case.F_max < math.inf else None,
    )


def _give_groups(calc: Calculation, groups: Sequence[Group]) -> None:
    for k, group in enumerate(groups, 1):
        calc.give(**{f"Q__{k}": group.Q, f"F__{k}": group.F})
        calc.run(rules.C, tag=str(k))


def _level_1(case: StoreyCase, calc: Calculation, F_max: float) -> _Adopted:
    """The groups are always three: short columns, walls and columns. The equations hold their α."""
    groups = []
    for kind, F in ((MemberType.SHORT_COLUMN, 0.8), (MemberType.WALL, 1.0), (MemberType.COLUMN, 1.0)):
        inside = tuple(member for member in case.members if member.type is kind)
        Q = sum(member.Qu for member in inside)
        groups.append(Group(F, Q, Q / calc["W"], inside, (1.0,) * len(inside)))
    _give_groups(calc, groups)
    sources = {"Csc": "C__1", "Cw": "C__2", "Cc": "C__3"}
    strength = {name: calc[source] for name, source in sources.items()}
    checks = case.primes.checks(1.0)
    capped = any(check.prime for check in checks)
    with_short = 0.8 * level1.CTU_3(phi=1.0, **strength)
    without = level1.CTU_2(phi=1.0, Cw=strength["Cw"], Cc=strength["Cc"])
    by_3 = capped or F_max < 1 or (bool(groups[0].members) and with_short > without)
    calc.apply(level1.CTU_3 if by_3 else level1.CTU_2, **sources)
    calc.apply(level1.E0, F="F__1" if by_3 else "F__2")
    return _Adopted(3 if by_3 else 2, tuple(groups), 0.8 if by_3 else 1.0, (), checks, 0.8 if capped else None)


def _choose(levels: Sequence[Level], least: float) -> Level:
    """The greatest E0 among the levels that keep the strength ``least``.

    Where none does the storey fails, and the level that comes nearest, the strongest, is reported.
    """
    strong = [level for level in levels if verdict.meets(level.Q / least, 1.0)]
    if strong:
        return max(strong, key=lambda level: level.best)
    return max(levels, key=lambda level: (round(level.Q / least, 9), level.best))


def _level_2(case: StoreyCase, calc: Calculation, F_max: float, brief: bool) -> tuple[Calculation, _Adopted]:
    members, scale = case.members, calc["phi"] / calc["W"]
    least = calc["CTU_SD_min"] / (scale * calc["SD"])
    levels, barred = case.levels, case.barred
    allowed = grouping.up_to(levels[:barred], members, F_max)
    level = _choose(allowed, least)
    special: Special | None = None
    eccentric = _is_eccentric(case)
    if eccentric and (stiff := _stiff_level(case, allowed)).best < level.best:
        level, special = stiff, "stiff_members"

    if brief:
        # Equation (4) needs only the root of the sum of the earlier groups' squares.
        parts = ((1.0, math.sqrt(level.earlier_square)),) * bool(level.earlier) + ((level.F, level.Q),)
        groups = tuple(Group(F, Q, Q / calc["W"], (), ()) for F, Q in parts)
    else:
        groups = grouping.groups(members, (*level.earlier, level.F), calc["W"])
    _give_groups(calc, groups)
    if level.earlier:
        if len(groups) == 2:
            calc.give(C__3=0.0, F__3=0.0)
        calc.apply(rules.E0_4, **{f"{name}{k}": f"{name}__{k}" for name in "CF" for k in "123"})
    else:
        calc.apply(rules.E0_5, C="C__1", F="F__1")
    calc.apply(rules.CTU, C=f"C__{len(groups)}")

    if eccentric and (weak := _weak_frame(case, calc, allowed[-1].F)) is not None:
        calc = calc.superseded("whole", "E0")
        calc.give(E0_b=weak)
        if calc.apply(rules.E0_eccentric, E0_a="E0__whole") < calc["E0__whole"]:
            special = "weak_frame"
    if case.overloaded:
        calc = calc.superseded("free", "E0")
        calc.give(eta=case.overloaded.eta, eta_H=case.overloaded.limit)
        calc.apply(rules.E0_axial, E0_a="E0__free")
        special = "axial"
    if brief:
        return calc, _Adopted(0, groups, level.F)

    checks = case.primes.checks(level.F)
    if barred < len(levels):
        checks += [check for check in case.primes.checks(levels[barred].F) if check.prime]
    curve = tuple(
        Point(
            F=each.F,
            Q=each.Q,
            CT=scale * each.Q,
            E0_5=scale * each.strength_type,
            E0_4=scale * each.best if each.earlier else None,
            supported=k < barred,
        )
        for k, each in enumerate(levels)
    )
    cap = levels[barred - 1].F if barred < len(levels) else None
    return calc, _Adopted(4 if level.earlier else 5, groups, level.F, curve, checks, cap, special)


def _is_eccentric(case: StoreyCase) -> bool:
    """The special E0 needs the members' places, and does not go with the 1/Fes route."""
    by_grades = case.context.building.settings.shape_method == "grades"
    return by_grades and case.shape.offset != 0 and case.shape.eccentric


def _stiff_level(case: StoreyCase, levels: Sequence[Level]) -> Level:
    """Equation (5), up to the F of the member that draws the centre of rigidity furthest off."""
    placed = [member for member in case.members if member.frame]
    centre = fmean([m.across for m in placed], [m.stiffness_area for m in placed]) - case.shape.offset
    sense = 1 if case.shape.offset > 0 else -1
    cause = max(placed, key=lambda m: (round(sense * m.stiffness_area * (m.across - centre)), -m.F))
    level = max((level for level in levels if level.F <= cause.F), key=lambda level: level.strength_type)
    return level._replace(earlier=(), earlier_square=0.0)


def _weak_frame(case: StoreyCase, calc: Calculation, F_cap: float) -> float | None:
    """E0 of the outer frame on the soft side, under the weight that its own columns carry.

    A canopy or porch must not stand for that frame, so the least is taken of all up to the first that is not minor.
    """
    context, first = case.context, case.members[0]
    building = context.building
    own = set(context.structure.blocks.part(first.storey, first.block).supports)
    weights = {
        frame: sum(context.axial[first.storey, c.name] for c in building.line(first.storey, frame) if c.name in own)
        for frame in {member.frame for member in case.members if member.frame}
    }
    found = []
    for frame in sorted(weights, key=lambda name: (building.position(name), name), reverse=case.shape.offset < 0):
        if weights[frame] > 0:
            members, scale = [member for member in case.members if member.frame == frame], calc["phi"] / weights[frame]
            levels = grouping.up_to(grouping.levels(members), members, F_cap)
            found.append(scale * _choose(levels, calc["CTU_SD_min"] / (scale * calc["SD"])).best)
            if weights[frame] >= _MINOR * max(weights.values()):
                break
    return min(found, default=None)
