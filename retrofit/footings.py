"""What a case adds to the footings, with its panels and walls at their level-2 strength. They are not checked."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from diagnosis.building.grid import Direction
from diagnosis.members.context import Context
from diagnosis.results import SIGNS, Diagnosis, Kind
from retrofit.braces.bays import carried_down, end_columns, on_own_posts, panel_forces, wall_couple
from retrofit.braces.posts import post_forces, posts_of
from retrofit.cases import Case

#: A smaller seismic force, in N, comes only from the added weight's effect on the old walls' strength.
_LEAST = 20e3


@dataclass(frozen=True, slots=True)
class FootingForce:
    #: The column or wall on it; for a new footing, the bay and the axis of its post.
    name: str
    new: bool
    direction: Direction
    #: The long-term load afterwards, and how much of that is added.
    long_term: float
    added: float
    #: The greatest added push and pull, both as sizes.
    push: float
    pull: float
    #: The shear of the panel in the lowest storey that ends on it, which its two footings share.
    shear: float = 0.0


def footing_forces(case: Case, existing: Diagnosis) -> list[FootingForce]:
    """``existing`` is the building as it stands, at level 2."""
    return [*_old(case, existing), *_new(case)]


def _old(case: Case, existing: Diagnosis) -> Iterator[FootingForce]:
    structure, building = case.structure, case.building
    context, before = Context(structure), Context(existing.structure)
    for direction in case.directions:
        forces: dict[tuple[str, str], list[float]] = defaultdict(list)
        shears: dict[str, float] = defaultdict(float)
        for sign in SIGNS:
            braces = (m for m in case.level2.members if m.kind is Kind.BRACE and m.bay and not on_own_posts(m))
            own = [member for member in braces if (member.direction, member.sign) == (direction, sign)]
            parts = panel_forces(context, own), _walls(context, case.level2, direction, sign)
            old = _walls(before, existing, direction, sign)
            for key in (key for key in {*parts[0], *parts[1], *old} if key in context.axial):
                forces[key].append(sum(part.get(key, 0.0) for part in parts) - old.get(key, 0.0))
            for member in (member for member in own if member.storey == building.storeys[0].name):
                for column in end_columns(context, member.bay, sign) if member.bay else ():
                    shears[column.name] = max(shears[column.name], member.calc["Q_add"])
        for key in (key for key in context.axial if key in forces):
            founded = key[0] == building.storeys[0].name or key in structure.descent.grounded
            push, pull = max(*forces[key], 0.0), max(-min(forces[key]), 0.0)
            if founded and max(push, pull, shears[key[1]]) >= _LEAST:
                N = context.axial[key]
                yield FootingForce(key[1], False, direction, N, N - before.axial[key], push, pull, shears[key[1]])


def _walls(context: Context, diagnosis: Diagnosis, direction: Direction, sign: int) -> dict[tuple[str, str], float]:
    """The couple of each continuous wall, from its foot down."""
    structure, building = context.structure, context.building
    feet = {run.bay for run in structure.walls if structure.walls.stacks(run, whole=True)[0][0] is run}
    own: dict[str, list[tuple[str, float]]] = defaultdict(list)
    for wall in diagnosis.members:
        if wall.kind is Kind.WALL and wall.bay in feet and (wall.direction, wall.sign) == (direction, sign):
            bay, force = wall.bay, sign * wall_couple(wall)
            for axis, sense in ((bay.start, -1), (bay.end, 1)):
                shares = structure.floors[bay.storey].supports.at(building.point(bay.storey, bay.frame, axis))
                own[bay.storey] += [(name, sense * share * force) for name, share in shares.items()]
    return carried_down(context, own)


def _new(case: Case) -> Iterator[FootingForce]:
    """The long-term load is taken as half the weight of all the panels that the pair of posts carries."""
    posts = posts_of(case.structure, case.panels)
    shears = {m.bay: m.Qu for m in case.level2.members if m.kind is Kind.BRACE and m.bay and on_own_posts(m)}
    forces = post_forces(case.structure, posts, shears)
    for bay, panel, *_ in (each for each in posts if each.lowest):
        weight = sum(p.weight for p in case.panels if p.type.standoff and p.bay.name == bay.name) / 2
        for axis in (bay.start, bay.end):
            name, force = f"{bay.name} ({axis})", forces[bay]
            yield FootingForce(name, True, panel.direction, weight, weight, force, force, shears.get(bay, 0.0))
