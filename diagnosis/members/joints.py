"""Columns at level 3: the moments of beams and columns are weighed against each other at every joint (節点振り分け)."""

import math
from collections.abc import Mapping, Sequence

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.building.members import MemberType
from diagnosis.members.context import Context
from diagnosis.members.sections import held
from diagnosis.messages.text import InputError, Origin, Text
from diagnosis.results import NOISE, BeamStrength, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.rc2001 import level3 as rules

_NO_BEAM = Text(
    "At level 3 no beam holds a joint of columns {}; it takes no moment.",
    "第3次診断で、柱 {} の節点に梁がありません。その節点のモーメントを 0 としました。",
)

Place = tuple[str | None, str, int, str]


def _moment_names(calc: Calculation) -> tuple[str, str]:
    """Of the flexural strength at the head and at the foot."""
    return ("Mu__top", "Mu__bottom") if "Mu__top" in calc else ("Mu", "Mu")


def _place(member: Member) -> tuple[str, str]:
    """A column's frame, and its axis there."""
    return member.frame or "", (member.x if member.frame == member.y else member.y) or ""


def _node_moment(member: Member, head: bool) -> float:
    near, far = _moment_names(member.calc)[:: 1 if head else -1]
    return rules.Mn(Q0=member.Qu, h=member.calc["h"], Mu1=member.calc[near], Mu2=member.calc[far])


def share_at_joints(context: Context, beams: Mapping[Bay, BeamStrength], members: Sequence[Member]) -> list[Member]:
    """The members, with each column's Qu and F replaced by those that its beams allow."""
    joints = _Joints(context, beams, members)
    return [joints.either_way(member) if member.kind is Kind.COLUMN else member for member in members]


class _Joints:
    def __init__(self, context: Context, beams: Mapping[Bay, BeamStrength], members: Sequence[Member]) -> None:
        self.context, self.beams = context, beams
        self.columns: dict[Place, Member] = {}
        #: Columns that are part of a wall or braced bay, which holds their joints fast.
        self.held: set[Place] = set()
        for member in members:
            if member.kind is Kind.COLUMN:
                self.columns[member.storey, member.direction, member.sign, member.name] = member
            self.held |= {(member.storey, member.direction, member.sign, name) for name in member.columns}
        self.framed = {context.building.direction_of(bay.frame) for bay in beams}
        if self.columns and not self.framed:
            raise InputError.of(
                "level 3 weighs columns against beams, and there are none; wanted rows in the beams sheet",
                "第3次診断には梁が必要です。梁シートに入力してください",
                Origin("beams"),
            )

    def either_way(self, member: Member) -> Member:
        """What walls add to a beam's strength is not known. So the beams yield as if bare, or else not at all."""
        if member.direction not in self.framed:
            return member
        bare = self._column(member, False)
        walls = self.context.walls.sides or self.context.captive
        if not (walls and any(self._is_walled(member, floor) for floor, _ in self._joints(member))):
            return bare
        return bare._replace(alternative=self._column(member, True))

    def _joints(self, member: Member) -> tuple[tuple[str, str | None], tuple[str, str | None]]:
        """At its head and its foot: the storey under that floor, and the storey beyond the joint."""
        building = self.context.building
        whole = self.context.structure.uprights.through.get((member.storey, member.name, member.direction))
        lowest, highest = (whole[0].storey, whole[-1].storey) if whole else (member.storey, member.storey)
        return (highest, building.above(highest)), (building.below(lowest), building.below(lowest))

    def _is_walled(self, member: Member, floor: str) -> bool:
        """A wall hangs from the beams of a joint or stands on them. A typed clear height may stand for either."""
        places = [(storey or "", *_place(member)) for storey in (floor, self.context.building.above(floor))]
        if not self.context.captive.isdisjoint(places):
            return True
        under, over = (self.context.walls.sides.get(place, ()) for place in places)
        return any(side.wing or side.head < math.inf for side in under) or any(side.wing or side.sill for side in over)

    def _column(self, member: Member, walls_hold: bool) -> Member:
        calc = member.calc.superseded("level2", "Qu", "F", "Rmy", "kappa", "flexural")
        top, bottom = _moment_names(calc)
        calc.apply(rules.Mn, "Mn__top", Q0="Qu__level2", Mu1=top, Mu2=bottom)
        calc.apply(rules.Mn, "Mn__bottom", Q0="Qu__level2", Mu1=bottom, Mu2=top)
        head, foot = (
            (f"Mn__{tag}", "F__level2")
            if walls_hold and self._is_walled(member, joint[0])
            else self._joint(calc, member, tag, *joint)
            for tag, joint in zip(("top", "bottom"), self._joints(member), strict=True)
        )
        calc.apply(rules.Qu_column, Mn1=head[0], Mn2=foot[0])
        ductile = member.calc["flexural"]
        calc.apply(rules.F_column, "F" if ductile else "F__joints", nF1=head[1], nF2=foot[1], Mn1=head[0], Mn2=foot[0])
        if not ductile:
            calc.apply(rules.F_shear_column, F0="F__joints", cF="F__level2")
        calc = held(calc, "level3")
        # As the beams take over from the column, it reaches its strength later and as they do.
        own, taken = member.calc, min((member.Qu / max(calc["Qu"], 1.0) - 1) / 0.4, 1.0)
        taken = taken if taken > NOISE else 0.0
        later = max(ductility.R1(F1=calc["F"]) - own["Rmy"], 0.0)
        calc.give(Rmy=own["Rmy"] + taken * later, kappa=own["kappa"] + taken * (1 - own["kappa"]))
        calc.give(flexural=own["flexural"] or (taken == 1 and calc["F"] >= ductility.F_YIELD))
        return member._replace(type=MemberType.BEAM_GOVERNED_COLUMN if taken else member.type, calc=calc)

    def _joint(self, calc: Calculation, member: Member, tag: str, floor: str, beyond: str | None) -> tuple[str, str]:
        """Works out the joint on top of ``floor``, and names the column's moment and F there."""
        building, (frame, axis) = self.context.building, _place(member)
        at_joint = building.beams_at(floor, frame, axis)
        place = (beyond, member.direction, member.sign, member.name)
        grounded = tag == "bottom" and (building.above(floor), member.name) in self.context.structure.descent.grounded
        if place in self.held or ((floor == FOUNDATION or grounded) and not at_joint):
            return f"Mn__{tag}", "F__level2"
        if not at_joint:
            self.context.notices.about(_NO_BEAM, f"{member.id}({member.direction})")
        moments, weighted = 0.0, 0.0
        for beam in at_joint:
            strength = self.beams[beam.bay]
            moment = strength.signed("Mn__start" if beam.bay.start == axis else "Mn__end", member.sign)
            moments += moment
            weighted += moment * strength.signed("bF", member.sign)
        bF = weighted / moments if moments else member.F
        other = self.columns.get(place)
        other_moment = _node_moment(other, head=tag == "bottom") if other else 0.0
        calc.give(**{f"Mb__{tag}": moments, f"bF__{tag}": bF, f"Mo__{tag}": other_moment})
        calc.run(rules.Mc, rules.Md, tag=tag)
        calc.apply(rules.nF, f"nF__{tag}", cF="F__level2", **{n: f"{n}__{tag}" for n in ("bF", "Mc", "Mb", "Mn", "Md")})
        return f"Md__{tag}", f"nF__{tag}"
