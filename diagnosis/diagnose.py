"""The diagnosis in two stages: ``assess`` works out the members, and ``judge`` the storeys."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from diagnosis import remarks
from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction, StoreyKind
from diagnosis.building.members import MemberType
from diagnosis.members import level1
from diagnosis.members.beams import beam_strengths
from diagnosis.members.columns import bare_column, ends_of
from diagnosis.members.context import Context
from diagnosis.members.given import given_members, partition_member
from diagnosis.members.joints import share_at_joints
from diagnosis.members.links import Links, column_links
from diagnosis.members.overturning import rocking_wall
from diagnosis.members.seismic_axial import SeismicAxial
from diagnosis.members.walls import shear_wall
from diagnosis.members.wing_columns import wing_column
from diagnosis.results import SIGNS, BeamStrength, Diagnosis, Member, SoftColumn, StoreyIndex
from diagnosis.standards.rc2001.column import Qu_skew
from diagnosis.storeys import verdict
from diagnosis.storeys.ageing import ageing
from diagnosis.storeys.index import StoreyCase, storey_index
from diagnosis.storeys.primes import Primes
from diagnosis.storeys.shape import shape_index
from diagnosis.storeys.stiffness import Stiffness
from diagnosis.structure.structure import Structure, resolve
from diagnosis.validity import check_members, check_rulings
from messages.text import InputError, Text

LEVELS = (1, 2, 3)

#: An angle below this, in radians, changes a strength by less than one part in ten thousand.
_SQUARE = 0.01

_WEIGHTLESS = Text(
    "Nothing joins {} to a floor, so they carry no weight and are left out.",
    "{} はどの床ともつながっておらず重量を支えないため、診断から除きました。",
)

#: Members whose failure spreads over the height of the building, so that no storey gives way alone.
_SPREADING = (
    MemberType.BEAM_GOVERNED_COLUMN,
    MemberType.FLEXURAL_WALL,
    MemberType.UPLIFT_WALL,
    MemberType.FLEXURAL_BRACE,
    MemberType.UPLIFT_BRACE,
)


@dataclass(frozen=True)
class Assessment:
    """The members of both directions and signs. A retrofit replaces some and has the storeys judged again."""

    context: Context
    level: int
    members: tuple[Member, ...]
    beams: Mapping[Bay, BeamStrength]
    links: Links
    #: The discontinued wall over a column, by storey, column name and direction.
    walls_above: Mapping[tuple[str, str, Direction], Bay]


def diagnose(building: Building, level: int = 2) -> Diagnosis:
    return judge(assess(resolve(building), level))


def assess(structure: Structure, level: int = 2) -> Assessment:
    if level not in LEVELS:
        raise InputError.of(
            f"level {level} is not one of 1, 2 and 3", f"診断次数 {level} は 1、2、3 のいずれかにしてください"
        )
    context = Context(structure)
    beams = beam_strengths(context)
    seismic = SeismicAxial(context) if level > 1 else None
    members = list(_members(context, beams, level, seismic))
    if level == 3:
        members = share_at_joints(context, beams, members)
    check_members(context, members, level)
    check_rulings(context, members, beams)
    return Assessment(
        context, level, tuple(members), beams, column_links(context, beams), seismic.walls_above if seismic else {}
    )


def _members(
    context: Context, beams: Mapping[Bay, BeamStrength], level: int, seismic: SeismicAxial | None
) -> Iterator[Member]:
    building, walls = context.building, context.walls
    for direction in Direction:
        frames = building.frames(direction)
        for storey in building.storeys:
            for column in building.columns_in[storey.name]:
                key = (storey.name, column.name, direction)
                if key in walls.boundary:
                    continue
                if seismic is None:
                    yield from (level1.column(context, column, direction, sign) for sign in SIGNS)
                elif walls.wings(column, direction):
                    yield from (wing_column(context, column, direction, s, seismic.forces.get(key)) for s in SIGNS)
                elif key in seismic.forces:
                    yield from (bare_column(context, column, direction, s, seismic.forces[key]) for s in SIGNS)
                else:
                    member = bare_column(context, column, direction)
                    yield from (member, member._replace(sign=-1))
            for run in (run for frame in frames for run in walls.runs.get((storey.name, frame), ())):
                for sign in SIGNS:
                    if level == 3:
                        yield rocking_wall(context, beams, run, sign)
                    else:
                        yield (level1.wall if level == 1 else shear_wall)(context, run, sign)
    if level > 1:
        rows = sorted(building.strengths, key=lambda row: row.name)
        yield from (member for row in rows for sign in SIGNS for member in given_members(context, row, sign))
        known = (partition for partition in building.partitions if partition.Qu is not None)
        yield from (partition_member(context, partition, sign) for partition in known for sign in SIGNS)


def _along_loading(member: Member) -> Member:
    calc = member.calc.superseded("plane", "Qu")
    calc.give(skew=member.skew)
    calc.apply(Qu_skew, Q0="Qu__plane")
    return member._replace(calc=calc)


def judge(assessment: Assessment) -> Diagnosis:
    context, level = assessment.context, assessment.level
    building, structure = context.building, context.structure
    every = tuple(_along_loading(member) if member.skew > _SQUARE else member for member in assessment.members)
    gathered: dict[tuple[Direction, str, str, int], list[Member]] = {}
    for member in every:
        gathered.setdefault((member.direction, member.storey, member.block, member.sign), []).append(member)
    stiffness = Stiffness(context, every)
    soft = _soft_columns(assessment)
    aged = ageing(building, level)
    cases = []
    for direction in Direction:
        for part in structure.blocks:
            storey = building.storey(part.storey.name)
            if storey.kind is StoreyKind.BASEMENT or (direction, *part.key, 1) not in gathered:
                continue
            if not structure.loads.masses[part.key].carried:
                context.notices.about(_WEIGHTLESS, ", ".join(f"{storey.name}:{name}" for name in part.supports))
                continue
            demand = verdict.demand(context, part, level)
            shape = shape_index(context, stiffness, part, direction, level)
            for sign in SIGNS:
                members = tuple(gathered[direction, *part.key, sign])
                over = _overloaded(context, soft, members[0])
                primes = Primes(context, assessment.links, members, {column.member.name for column in over})
                worst = max(over, key=lambda column: column.eta / column.limit, default=None)
                T = aged.T if storey.T is None else storey.T
                cases.append(StoreyCase(context, level, members, demand, shape, T, primes, worst))
    rows = [storey_index(case) for case in cases]
    ordinary = {storey.name for storey in building.ordinary}
    if level == 3 and building.settings.beam_mechanism:
        barred = {row.direction for row in rows if row.storey in ordinary and not _spreads(row)}
        rows = [
            storey_index(case, raised=True) if row.storey in ordinary and row.direction not in barred else row
            for case, row in zip(cases, rows, strict=True)
        ]
    rows = [verdict.with_reasons(row, structure) for row in rows]
    found = Diagnosis(
        structure=structure,
        level=level,
        basis=remarks.basis(building, level),
        rows=tuple(row for row in rows if row.storey in ordinary),
        penthouse_rows=tuple(row for row in rows if row.storey not in ordinary),
        members=every,
        beams=tuple(assessment.beams.values()),
        concrete=tuple(context.concrete.values()),
        soft_columns=soft,
        ageing=aged,
        notices=(),
    )
    return replace(found, notices=(*structure.notices, *context.notices.texts(), *remarks.on(found)))


def _spreads(row: StoreyIndex) -> bool:
    """Every member yields with the beams or as a whole wall, and nothing special has lowered E0."""
    return row.special is None and all(member.type in _SPREADING for member in row.members)


def _soft_columns(assessment: Assessment) -> tuple[SoftColumn, ...]:
    worst: dict[tuple[str, str, Direction], SoftColumn] = {}
    for member in assessment.members if assessment.walls_above else ():
        key = (member.storey, member.name, member.direction)
        if key in assessment.walls_above and "N" in member.calc:
            end = max(ends_of(member.calc), key=lambda end: end["eta"] / end["eta_H"])
            column = SoftColumn(member, assessment.walls_above[key], member.calc["N"], end["eta"], end["eta_H"])
            worst[key] = max(worst.get(key, column), column, key=lambda each: each.Ns)
    return tuple(worst.values())


def _overloaded(context: Context, soft: tuple[SoftColumn, ...], like: Member) -> list[SoftColumn]:
    """Those of one storey and direction that are over their limit, unless the engineer rules them not prime.

    An earthquake loads both ways, so a column that one sign overloads counts under both.
    """
    cleared = {
        ruling.member
        for ruling in context.building.prime_rulings
        if ruling.storey == like.storey and ruling.direction in (None, like.direction) and not ruling.prime
    }
    place = like.storey, like.block, like.direction
    here = (column for column in soft if (column.member.storey, column.member.block, column.member.direction) == place)
    return [column for column in here if not column.ok and column.member.name not in cleared]
