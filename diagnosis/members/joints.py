"""Columns at level 3: the moments of beams and columns are weighed against each other at every joint (節点振り分け)."""

from collections.abc import Mapping, Sequence

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.building.members import MemberType
from diagnosis.members.context import Context
from diagnosis.members.sections import held
from diagnosis.results import NOISE, BeamStrength, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.rc2001 import level3 as rules
from messages.text import InputError, Origin, Text

_NO_BEAM = Text(
    "At level 3 no beam holds a joint of columns {}; it takes no moment.",
    "第3次診断で、柱 {} の節点に梁がありません。その節点のモーメントを 0 としました。",
)
_UNFRAMED = Text(
    "Direction {} has no beams, so its columns keep their level 2 values: level 3 does not cover them.",
    "{} 方向は梁の入力がないため、柱は第2次診断の値のままです（第3次診断になっていません）。",
)

Place = tuple[str | None, str, int, str]


def _moment_names(calc: Calculation) -> tuple[str, str]:
    """Of the flexural strength at the head and at the foot."""
    return ("Mu__top", "Mu__bottom") if "Mu__top" in calc else ("Mu", "Mu")


def _node_moment(member: Member, head: bool) -> float:
    near, far = _moment_names(member.calc)[:: 1 if head else -1]
    return rules.Mn(Q0=member.Qu, h=member.calc["h"], Mu1=member.calc[near], Mu2=member.calc[far])


def share_at_joints(context: Context, beams: Mapping[Bay, BeamStrength], members: Sequence[Member]) -> list[Member]:
    """The members, with each column's Qu and F replaced by those that its beams allow."""
    joints = _Joints(context, beams, members)
    return [joints.column(member) if member.kind is Kind.COLUMN else member for member in members]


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

    def column(self, member: Member) -> Member:
        building = self.context.building
        if member.direction not in self.framed:
            self.context.notices.about(_UNFRAMED, member.direction)
            return member
        calc = member.calc.superseded("level2", "Qu", "F", "Rmy", "kappa", "flexural")
        top, bottom = _moment_names(calc)
        calc.apply(rules.Mn, "Mn__top", Q0="Qu__level2", Mu1=top, Mu2=bottom)
        calc.apply(rules.Mn, "Mn__bottom", Q0="Qu__level2", Mu1=bottom, Mu2=top)
        whole = self.context.structure.uprights.through.get((member.storey, member.name, member.direction))
        lowest, highest = (whole[0].storey, whole[-1].storey) if whole else (member.storey, member.storey)
        below = building.below(lowest)
        head = self._joint(calc, member, "top", highest, building.above(highest))
        foot = self._joint(calc, member, "bottom", below, below)
        calc.apply(rules.Qu_column, Mn1=head[0], Mn2=foot[0])
        ductile = member.calc["flexural"]
        calc.apply(rules.F_column, "F" if ductile else "F__joints", nF1=head[1], nF2=foot[1], Mn1=head[0], Mn2=foot[0])
        if not ductile:
            calc.apply(rules.F_shear_column, F0="F__joints", cF="F__level2")
        calc = held(calc, "level3")
        if calc["Qu"] < member.Qu * (1 - NOISE):
            latest = max(ductility.R1(F1=calc["F"]), member.calc["Rmy"])
            calc.give(Rmy=latest, kappa=1.0, flexural=True)
            return member._replace(type=MemberType.BEAM_GOVERNED_COLUMN, calc=calc)
        calc.give(**{name: member.calc[name] for name in ("Rmy", "kappa", "flexural")})
        return member._replace(calc=calc)

    def _joint(self, calc: Calculation, member: Member, tag: str, floor: str, beyond: str | None) -> tuple[str, str]:
        """Works out the joint on top of ``floor``, and names the column's moment and F there."""
        building, frame = self.context.building, member.frame or ""
        axis = (member.x if frame == member.y else member.y) or ""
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
        # Walls on a beam make it stronger than its section says, so it may not be what yields: it lifts no F then.
        sides = self.context.walls.sides
        if any((storey, frame, axis) in sides for storey in (member.storey, beyond)):
            bF = min(bF, member.F)
        other = self.columns.get(place)
        other_moment = _node_moment(other, head=tag == "bottom") if other else 0.0
        calc.give(**{f"Mb__{tag}": moments, f"bF__{tag}": bF, f"Mo__{tag}": other_moment})
        calc.run(rules.Mc, rules.Md, tag=tag)
        calc.apply(rules.nF, f"nF__{tag}", cF="F__level2", **{n: f"{n}__{tag}" for n in ("bF", "Mc", "Mb", "Mn", "Md")})
        return f"Md__{tag}", f"nF__{tag}"
