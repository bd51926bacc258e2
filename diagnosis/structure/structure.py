"""The resolved structure, which the diagnosis, the retrofit, the frame model and the drawings all read."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Origin, Text
from diagnosis.reasons import Reason
from diagnosis.standards import constants as constant_table
from diagnosis.structure import doubts
from diagnosis.structure.blocks import Blocks, Part
from diagnosis.structure.descent import Descent, descent_of
from diagnosis.structure.fills import Fill, fills_of
from diagnosis.structure.floors import Floor, floors_of
from diagnosis.structure.loads import Added, Loads, Paths
from diagnosis.structure.panels import Sorter
from diagnosis.structure.takeoff import Surveyor
from diagnosis.structure.uprights import Uprights
from diagnosis.structure.walls import Walls
from diagnosis.structure.weights import weights_of


@dataclass(frozen=True, eq=False)
class Structure:
    #: As typed, with an axis added at each edge of a wall that has none.
    building: Building
    constants: Mapping[str, float]
    fills: list[Fill]
    walls: Walls
    uprights: Uprights
    #: By the storey under them. A storey without columns or bearing walls has none.
    floors: Mapping[str, Floor]
    descent: Descent
    blocks: Blocks
    loads: Loads
    #: What was assumed about the floors and loads, and about the members.
    load_notices: tuple[Text, ...]
    member_notices: tuple[Text, ...]

    @property
    def notices(self) -> tuple[Text, ...]:
        return *self.load_notices, *self.member_notices

    @cached_property
    def reasons(self) -> tuple[Reason, ...]:
        parted = (doubts.of_parted(run, self.part_at(run.bay).block) for run in self.walls.parted())
        return (
            *doubts.of_loads(self.building, self.descent, self.blocks, self.loads),
            *doubts.of_weights(self.building, self.loads),
            *doubts.of_unplaced(self.building, self.blocks, self.loads),
            *doubts.of_joints(self.building, self.floors),
            *doubts.of_transfers(self.building, self.descent),
            *doubts.of_block_walls(self.building, self.fills, self.constants["wing_min"]),
            *parted,
        )

    @cached_property
    def afloat(self) -> frozenset[Bay]:
        """Walls without columns whose foot stands on a slab or girder, with no wall under it."""
        feet = ((run, self.walls.stacks(run, whole=True)[0][0]) for run in self.walls if not run.columns)
        return frozenset(
            run.bay
            for run, foot in feet
            if not foot.columns
            and self.building.below(foot.bay.storey) in self.floors
            and not any((foot.bay.storey, name) in self.descent.grounded for name in foot.supports)
        )

    def part_at(self, bay: Bay) -> Part:
        """The block that a bay or wall belongs to."""
        building, parts = self.building, self.blocks.parts[bay.storey]
        if len(parts) == 1:
            return parts[0]
        a, b = (building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
        shares = self.floors[bay.storey].supports.along(a, b)
        return self.blocks.of[bay.storey, max(shares, key=shares.__getitem__)]

    def altered(self, building: Building, as_walls: Collection[Bay] = ()) -> "Structure":
        """After works on its columns and walls. Floors and loads stay: add the works' weight by ``loaded``.

        The walls in ``as_walls`` are shear panels whatever their opening ratio.
        """
        building, fills, walls, uprights, notices = _members(building, self.constants, as_walls)
        return replace(self, building=building, fills=fills, walls=walls, uprights=uprights, member_notices=notices)

    def loaded(self, added: Iterable[Added]) -> "Structure":
        return replace(self, loads=self.loads.plus(added))


class _Members(NamedTuple):
    building: Building
    fills: list[Fill]
    walls: Walls
    uprights: Uprights
    notices: tuple[Text, ...]


def _members(building: Building, constants: Mapping[str, float], as_walls: Collection[Bay] = ()) -> _Members:
    fills, sorter, notices = fills_of(building, constants), Sorter(building, constants, as_walls), Notices()
    for fill in fills:
        sorter.sort(fill)
    if new := [axis for name, axis in sorter.axes.items() if name not in building.axis]:
        building = replace(building, axes=(*building.axes, *new))
    walls = Walls(building, sorter.panels, sorter.sides, sorter.pierced)
    uprights = Uprights(building, walls)
    doubts.remark_on_members(fills, uprights, constants["slit_left_max"], notices)
    return _Members(building, fills, walls, uprights, notices.texts())


def walls_of(building: Building) -> Walls:
    """The walls alone, which need no floors."""
    return _members(building, constant_table.resolve(building.constants)).walls


def floors_alone(building: Building) -> Mapping[str, Floor]:
    """The floors, which need no loads."""
    building, fills, walls, uprights, _ = _members(building, constant_table.resolve(building.constants))
    return floors_of(building, fills, walls, uprights, Notices())


def resolve(building: Building) -> Structure:
    """Raises InputError for what cannot be resolved."""
    if not building.ordinary:
        raise InputError.of(
            "there is no storey above ground; wanted at least one. For column bases alone use column-base",
            "地上階がありません。1つ以上入力してください。柱脚だけの検討には column-base を使います",
            building.storeys[0].origin if building.storeys else Origin("storeys"),
        )
    doubts.check_skew(building)
    constants, notices = constant_table.resolve(building.constants), Notices()
    building, fills, walls, uprights, member_notices = _members(building, constants)
    floors = floors_of(building, fills, walls, uprights, notices)
    descent = descent_of(building, floors, constants["overhang_max"], notices)
    blocks = Blocks(building, floors, descent, walls)
    surveyor = Surveyor(building, constants, fills, floors, descent, notices)
    loads = Loads(Paths(building, floors, descent, blocks), weights_of(building, floors, surveyor, notices))
    doubts.remark_on_loads(building, blocks, loads, notices)
    return Structure(
        building, constants, fills, walls, uprights, floors, descent, blocks, loads, notices.texts(), member_notices
    )
