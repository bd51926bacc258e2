"""What holds a lifted column down at level 3: never more than the weight and the footings that are there."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.building.members import Column
from diagnosis.members.context import Context
from diagnosis.members.walls import tension_yield
from diagnosis.results import Member
from diagnosis.standards.rc2001 import level3 as rules
from diagnosis.structure.blocks import Part


class Holding:
    """``rocking`` names, by storey, column and direction, the columns of braced bays. Those of walls are known."""

    def __init__(self, context: Context, rocking: Collection[tuple[str, str, Direction]] = ()) -> None:
        self.context, self.building = context, context.building
        self.rocking = {*context.walls.boundary, *rocking}
        self.footings = {f"{f.x}/{f.y}": f.uplift_resistance for f in self.building.footings}

    def anchorage(self, column: Column) -> float:
        """The pull that its foot can take: its footing, and the further load of the columns under it."""
        building = self.building
        under = building.column_at(building.below(column.storey), column.x, column.y)
        if under is None:
            return self.footings.get(column.name, 0.0) if self.is_founded(column) else 0.0
        more = max(self.context.axial[under.storey, under.name] - self.context.axial[column.storey, column.name], 0.0)
        return min(tension_yield(under), more + self.anchorage(under))

    def is_founded(self, column: Column) -> bool:
        lowest = self.building.index[column.storey] == 0
        return lowest or (column.storey, column.name) in self.context.structure.descent.grounded

    def spare(self, column: Column, direction: Direction) -> float:
        """What a neighbour offers each wall or braced bay that hangs on it. One that rocks itself offers nothing."""
        if (column.storey, column.name, direction) in self.rocking:
            return 0.0
        leaning = {c.name for c in self.neighbours(column, direction) if (c.storey, c.name, direction) in self.rocking}
        return max(self.context.axial[column.storey, column.name] + self.anchorage(column), 0.0) / max(len(leaning), 1)

    def neighbours(self, column: Column, direction: Direction) -> Iterator[Column]:
        building = self.building
        for frame, axis in ((column.x, column.y), (column.y, column.x)):
            for beam in building.beams_at(column.storey, frame, axis):
                if other := building.column_at(
                    column.storey, frame, beam.bay.start if beam.bay.end == axis else beam.bay.end
                ):
                    yield other
        yield from self.on_cross_wall(column, direction)

    def on_cross_wall(self, column: Column, direction: Direction) -> list[Column]:
        cross = self.context.walls.boundary.get((column.storey, column.name, direction.other))
        return [other for other in cross.columns if other is not column] if cross else []


def within_overturning(context: Context, members: Sequence[Member]) -> list[Member]:
    """Where a storey's members together would overturn the block as a rigid body, each is scaled down alike."""
    blocks = context.structure.blocks
    totals: dict[tuple[str, str, Direction, int], float] = defaultdict(float)
    for member in members:
        totals[member.storey, member.block, member.direction, member.sign] += max(
            member.Qu, (member.alternative or member).Qu
        )
    shares = {}
    limits: dict[tuple[Part, Direction, int], float] = {}
    for (storey, block, direction, sign), total in totals.items():
        part = blocks.part(storey, block)
        if not part.line() or part.storey.kind is StoreyKind.BASEMENT:
            continue
        if (key := (part.line()[0], direction, sign)) not in limits:
            limits[key] = _overturning_coefficient(context, *key)
        if total > (most := limits[key] * context.shears[storey, block]):
            shares[storey, block, direction, sign] = most / total

    def scaled(member: Member, share: float) -> Member:
        calc = member.calc.superseded("upright", "Qu")
        calc.give(k_over=share)
        calc.apply(rules.Qu_overturning, Q0="Qu__upright")
        return member._replace(calc=calc, alternative=member.alternative and scaled(member.alternative, share))

    keyed = ((m, shares.get((m.storey, m.block, m.direction, m.sign))) for m in members)
    return [member if share is None else scaled(member, share) for member, share in keyed]


def _overturning_coefficient(context: Context, lowest: Part, direction: Direction, sign: int) -> float:
    """The base shear coefficient at which the block tips about its outermost supports; infinite without a plan."""
    structure, building, k = context.structure, context.building, direction is Direction.Y
    tree, moment = [lowest], 0.0
    for part in tree:
        moment += context.shears[part.key] * part.storey.height
        tree += [upper for upper in part.above if upper.below is part]
    base = lowest
    while base.below:
        base = base.below
    # Each foot on the ground: where it is, the load that no lower storey carries, and its name.
    feet = [(structure.floors[base.storey.name].supports.own[name], 0.0, name) for name in base.supports]
    feet += [
        (structure.floors[part.storey.name].supports.own[name], context.axial[part.storey.name, name], name)
        for part in tree[1:]
        for name in part.supports
        if (part.storey.name, name) in structure.descent.grounded
    ]
    places = [sign * end[k] for bearer, _, _ in feet for end in bearer[:2]]
    if not places or max(places) == min(places) or not moment:
        return float("inf")
    toe, mass = max(places), structure.loads.masses[base.key]
    footings = {f"{f.x}/{f.y}": f.uplift_resistance for f in building.footings}
    resisting = mass.carried * (toe - sign * mass.centre[k])
    resisting += sum((load + footings.get(name, 0.0)) * (toe - sign * bearer.middle[k]) for bearer, load, name in feet)
    return max(resisting, 0.0) / moment
