"""The members of a structure, in both directions and under both signs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column
from diagnosis.members import level1
from diagnosis.members.beams import beam_strengths
from diagnosis.members.columns import bare_column
from diagnosis.members.context import Context, Inputs
from diagnosis.members.given import given_members, partition_member
from diagnosis.members.holding import Holding, within_overturning
from diagnosis.members.joints import share_at_joints
from diagnosis.members.links import Links, column_links
from diagnosis.members.overturning import rocking_walls
from diagnosis.members.seismic_axial import SeismicAxial
from diagnosis.members.walls import shear_wall
from diagnosis.members.wing_columns import column_member
from diagnosis.messages.text import InputError
from diagnosis.results import SIGNS, BeamStrength, Member
from diagnosis.structure.structure import Structure
from diagnosis.validity import check_members, check_rulings

LEVELS = (1, 2, 3)


@dataclass(frozen=True)
class Assessment:
    """The members of both directions and signs. A retrofit replaces some and has the storeys judged again."""

    context: Context
    level: int
    members: tuple[Member, ...]
    beams: Mapping[Bay, BeamStrength]
    links: Links
    #: None at level 1.
    seismic: SeismicAxial | None
    #: The columns under a discontinued wall that have become part of a braced bay, each with that bay.
    in_panels: tuple[tuple[Member, Member], ...] = ()

    @property
    def walls_above(self) -> Mapping[tuple[str, str, Direction], Bay]:
        """The discontinued wall over a column, by storey, column name and direction."""
        return self.seismic.walls_above if self.seismic else {}

    def seismic_on(self, column: Column, direction: Direction, sign: int) -> Inputs | None:
        return self.seismic.on(column, direction, sign) if self.seismic else None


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
        members = within_overturning(context, share_at_joints(context, beams, members))
    check_members(context, members, level)
    check_rulings(context, members, beams)
    return Assessment(context, level, tuple(members), beams, column_links(context, beams), seismic)


def _members(
    context: Context, beams: Mapping[Bay, BeamStrength], level: int, seismic: SeismicAxial | None
) -> Iterator[Member]:
    building, walls = context.building, context.walls
    rocked = rocking_walls(Holding(context), beams) if level == 3 else {}
    for direction in Direction:
        frames = building.frames(direction)
        for storey in building.storeys:
            for column in building.columns_in[storey.name]:
                key = (storey.name, column.name, direction)
                if key in walls.boundary:
                    continue
                if seismic is None:
                    yield from (level1.column(context, column, direction, sign) for sign in SIGNS)
                elif key in seismic.forces or walls.wings(column, direction):
                    forces = ((sign, seismic.on(column, direction, sign)) for sign in SIGNS)
                    yield from (column_member(context, column, direction, *force) for force in forces)
                else:
                    member = bare_column(context, column, direction)
                    yield from (member, member._replace(sign=-1))
            for run in (run for frame in frames for run in walls.runs.get((storey.name, frame), ())):
                for sign in SIGNS:
                    if level == 3:
                        yield rocked[run.bay, sign]
                    else:
                        yield (level1.wall if level == 1 else shear_wall)(context, run, sign)
    if level > 1:
        rows = sorted(building.strengths, key=lambda row: row.name)
        yield from (member for row in rows for sign in SIGNS for member in given_members(context, row, sign))
        known = (partition for partition in building.partitions if partition.Qu is not None)
        yield from (partition_member(context, partition, sign) for partition in known for sign in SIGNS)
