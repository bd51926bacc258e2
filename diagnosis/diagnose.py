"""The diagnosis: ``resolve`` gives the structure, ``assess`` its members, and ``judge`` the storeys."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from diagnosis import remarks
from diagnosis.assess import Assessment, assess
from diagnosis.building.building import Building
from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.building.measures import EXISTING
from diagnosis.building.members import MemberType
from diagnosis.members.columns import with_side_bars
from diagnosis.messages.text import InputError, Text
from diagnosis.readings import readings
from diagnosis.reasons import Reason, Verdict, settled
from diagnosis.results import SIGNS, Cautious, Diagnosis, Member, SoftColumn, StoreyIndex
from diagnosis.standards.rc2001.column import Qu_skew
from diagnosis.standards.rc2001.ductility import F_YIELD
from diagnosis.storeys import axial, doubts, verdict
from diagnosis.storeys.ageing import ageing
from diagnosis.storeys.index import StoreyCase, storey_index
from diagnosis.storeys.primes import Known, Primes
from diagnosis.storeys.shape import shape_index
from diagnosis.storeys.stiffness import Stiffness
from diagnosis.structure.structure import Structure, resolve

#: A storey, a block, a direction and a sign.
Place = tuple[str, str, Direction, int]

#: An angle below this, in radians, changes a strength by less than one part in ten thousand.
_SQUARE = 0.01

#: Members whose failure spreads over the height of the building, so that no storey gives way alone.
_SPREADING = (
    MemberType.BEAM_GOVERNED_COLUMN,
    MemberType.FLEXURAL_WALL,
    MemberType.UPLIFT_WALL,
    MemberType.FLEXURAL_BRACE,
    MemberType.UPLIFT_BRACE,
)

_WEIGHTLESS = Text(
    "Nothing joins {} to a floor, so they carry no weight and are left out.",
    "{} はどの床ともつながっておらず重量を支えないため、診断から除きました。",
)


def diagnose(building: Building, level: int = 2) -> Diagnosis:
    return judge(assess(resolve(building), level))


def judge(
    assessment: Assessment, case: str = EXISTING, reassess: Callable[[Structure], Assessment] | None = None
) -> Diagnosis:
    """``case`` is the name under which the engineer may have accepted its reasons.

    ``reassess`` gives the members of another reading of the structure, where ``assess`` alone does not.
    """
    context, level = assessment.context, assessment.level
    building = context.building
    storeys = _Storeys(assessment)
    found = storeys.indices()
    ordinary = {storey.name for storey in building.ordinary}
    more = _on_other_readings(assessment, [row for _, row in found], reassess or partial(assess, level=level))
    rows = [storeys.judged(each, row, more.get(_place(row), ()), case) for each, row in found]
    own, penthouses = (tuple(row for row in rows if (row.storey in ordinary) is wanted) for wanted in (True, False))
    basements = (m for m in storeys.members if building.storey(m.storey).kind is StoreyKind.BASEMENT)
    diagnosis = Diagnosis(
        structure=context.structure,
        level=level,
        basis=remarks.basis(building, level),
        rows=own,
        penthouse_rows=penthouses,
        members=(*basements, *(member for row in rows for member in row.members)),
        beams=tuple(assessment.beams.values()),
        concrete=tuple(context.concrete.values()),
        soft_columns=storeys.soft,
        ageing=storeys.aged,
        notices=(),
        general=settled(doubts.of_building(context, own, penthouses), building.acceptances, case),
    )
    return replace(diagnosis, notices=(*context.structure.notices, *context.notices.texts(), *remarks.on(diagnosis)))


def _place(row: StoreyIndex) -> Place:
    return row.storey, row.block, row.direction, row.sign


def _could_pass(building: Building, row: StoreyIndex) -> bool:
    demand = min(row.Iso, building.settings.target_Is or row.Iso)
    return verdict.meets(row.Is, demand) and verdict.meets(row.CTU_SD, row.CTU_SD_limit)


def _on_other_readings(
    assessment: Assessment, rows: Sequence[StoreyIndex], reassess: Callable[[Structure], Assessment]
) -> dict[Place, list[Reason]]:
    """The doubts that they raise about the rows that could pass."""
    structure = assessment.context.structure
    found: dict[Place, list[Reason]] = {}
    passing = [row for row in rows if _could_pass(structure.building, row)]
    for reading in readings(structure, assessment.level) if passing else ():
        try:
            storeys = _Storeys(reassess(reading.structure))
            others = {_place(row): storeys.doubted(row) for _, row in storeys.indices()}
        except InputError:
            # A ruling names a wall that this reading does not have, so nothing shows that the pass would stand.
            others = {}
        for row in passing:
            found.setdefault(_place(row), []).extend(reading.doubts(row, others.get(_place(row))))
    return found


class _Storeys:
    """What the storeys of one assessment share."""

    def __init__(self, assessment: Assessment) -> None:
        self.assessment, self.context, self.level = assessment, assessment.context, assessment.level
        self.members = tuple(map(_along_loading, assessment.members))
        self.stiffness = Stiffness(self.context, self.members)
        self.soft = axial.soft_columns(assessment)
        self.known = Known(assessment.links)
        self.aged = ageing(self.context.building, self.level)
        self.doubts: list[Reason] = list(doubts.of_storeys(self.context, self.aged))

    def cases(self) -> Iterator[StoreyCase]:
        context, structure = self.context, self.context.structure
        gathered: dict[tuple[Direction, str, str, int], list[Member]] = {}
        for member in self.members:
            gathered.setdefault((member.direction, member.storey, member.block, member.sign), []).append(member)
        for direction in Direction:
            for part in structure.blocks:
                storey = context.building.storey(part.storey.name)
                if storey.kind is StoreyKind.BASEMENT or (direction, *part.key, 1) not in gathered:
                    continue
                if not structure.loads.masses[part.key].carried:
                    context.notices.about(_WEIGHTLESS, ", ".join(f"{storey.name}:{name}" for name in part.supports))
                    continue
                demand = verdict.demand(context, part, self.level)
                shape = shape_index(context, self.stiffness, part, direction, self.level)
                T = self.aged.T if storey.T is None else storey.T
                for sign in SIGNS:
                    members = tuple(gathered[direction, *part.key, sign])
                    worst = max(self._overloaded(members[0]), key=lambda c: c.eta / c.limit, default=None)
                    yield StoreyCase(context, self.level, members, demand, shape, T, self._primes(members), worst)

    def indices(self) -> list[tuple[StoreyCase, StoreyIndex]]:
        """Every row, as yet without doubts or reasons."""
        found, building = [self._worse_reading(each) for each in self.cases()], self.context.building
        if self.level != 3 or not building.settings.beam_mechanism:
            return found
        ordinary = {storey.name for storey in building.ordinary}
        barred = {row.direction for _, row in found if row.storey in ordinary and not _spreads(row)}
        barred |= {member.direction for member in self.members if member.alternative}
        raised = [replace(each, raised=row.storey in ordinary and row.direction not in barred) for each, row in found]
        return [
            (each, storey_index(each) if each.raised else row) for each, (_, row) in zip(raised, found, strict=True)
        ]

    def _worse_reading(self, case: StoreyCase) -> tuple[StoreyCase, StoreyIndex]:
        readings = [case]
        if any(member.alternative for member in case.members):
            readings.append(self._with(case, [member.alternative or member for member in case.members]))
        return min(((each, storey_index(each)) for each in readings), key=lambda pair: (pair[1].met, pair[1].Is))

    def doubted(self, row: StoreyIndex) -> StoreyIndex:
        soft = self._soft_in(row.members[0])
        found = [reason for reason in self.doubts if reason.concerns(row.storey, row.block, row.direction)]
        found += doubts.of_row(self.context, self.level, row, soft, self.stiffness)
        if _could_pass(self.context.building, row):
            found += axial.heavily_loaded(self.assessment, row, {c.member.name for c in soft if not c.ok})
        return replace(row, doubts=tuple(found))

    def judged(self, case: StoreyCase, row: StoreyIndex, more: Iterable[Reason], name: str) -> StoreyIndex:
        """With its doubts and these ``more``, its reasons, and no class that they contradict."""
        context, found = self.context, (*self.doubted(row).doubts, *more)
        row = replace(row, doubts=found, cautious=self._cautious(case, row))
        reasons = verdict.reasons_of(row, row.Iso, context.structure.blocks.label(row.storey, row.block))
        verdicts = {reason.verdict for reason in found}
        risk = None if Verdict.NONE in verdicts else row.risk_class
        risk = "II" if Verdict.FAIL in verdicts and risk == "III" else risk
        return replace(row, reasons=settled(reasons, context.building.acceptances, name), risk_class=risk)

    def _cautious(self, case: StoreyCase, row: StoreyIndex) -> Cautious | None:
        """Only for a row that could pass, and that it would change."""
        context, trusted = self.context, self.context.constants["F_trusted"]
        if self.level == 1 or not _could_pass(context.building, row):
            return None
        turned = {m.name: _along_loading(twin) for m in case.members if (twin := with_side_bars(context, m))}
        ductile = [m.name for m in case.members if m.F > trusted and m.name not in turned] if row.F > trusted else []
        if not (turned or ductile):
            return None
        # A column that turns to shear is stronger than it was, which must not make up for what the others lose.
        found = [case.indices(trusted)] if row.F > trusted else []
        if turned:
            members = [turned.get(m.name, m) for m in case.members]
            found.append(replace(self._with(case, members), reach=trusted).indices(trusted))
        Is, strength = min(found, key=lambda pair: (verdict.meets(pair[1], row.CTU_SD_limit), pair[0]))
        return Cautious(Is, strength, tuple(ductile), tuple(turned))

    def _with(self, case: StoreyCase, members: Sequence[Member]) -> StoreyCase:
        return replace(case, members=tuple(members), primes=self._primes(members))

    def _primes(self, members: Sequence[Member]) -> Primes:
        overloaded = {column.member.name for column in self._overloaded(members[0])}
        return Primes(self.context, self.known, members, overloaded)

    def _soft_in(self, like: Member) -> list[SoftColumn]:
        """An earthquake loads both ways, so a column that one sign overloads counts under both."""
        place = like.storey, like.block, like.direction
        return [c for c in self.soft if (c.member.storey, c.member.block, c.member.direction) == place]

    def _overloaded(self, like: Member) -> list[SoftColumn]:
        """Those that are over their limit, unless the engineer rules them not prime."""
        cleared = doubts.ruled_not_prime(self.context, like.storey, like.direction)
        return [column for column in self._soft_in(like) if not column.ok and column.member.name not in cleared]


def _along_loading(member: Member) -> Member:
    if member.skew <= _SQUARE:
        return member
    calc = member.calc.superseded("plane", "Qu")
    calc.give(skew=member.skew)
    calc.apply(Qu_skew, Q0="Qu__plane")
    return member._replace(calc=calc, alternative=member.alternative and _along_loading(member.alternative))


def _spreads(row: StoreyIndex) -> bool:
    """Every member yields with the beams or as a whole wall, and nothing special has lowered E0."""
    return row.special is None and all(m.type in _SPREADING and m.F >= F_YIELD for m in row.members)
