"""Seismic axial force: at the ends of a frame, and under a wall that stops short of the ground."""

from collections import defaultdict
from collections.abc import Iterator

from diagnosis.building.grid import Bay, Direction, StoreyKind
from diagnosis.building.members import Column
from diagnosis.members.context import Context, Inputs
from diagnosis.members.walls import shear_wall, tension_yield
from diagnosis.results import SIGNS
from diagnosis.structure.blocks import Part
from diagnosis.structure.supports import Shares
from diagnosis.structure.walls import Run

#: The base shear coefficient at which an end column's axial force is worked out, before the constant k_seismic.
_C0 = 0.2
#: A column that takes less than this share of the force at a wall's end is not named as standing under it.
_NAMED = 0.25

Key = tuple[str, str, Direction]


class SeismicAxial:
    """``forces`` and ``walls_above`` are by storey, column name and direction.

    A force is by sign, and is given as the clauses' inputs: its ``sense``, +1 for compression, and Nw under a wall or
    M_over and Lf for an end column.
    """

    def __init__(self, context: Context) -> None:
        self.context = context
        building = context.building
        choice = building.settings.seismic_axial
        tall = len(building.ordinary) > context.constants["tall_storeys"]
        encased = any(storey.structure.is_src for storey in building.storeys)
        self.forces: dict[Key, dict[int, Inputs]] = {}
        self.walls_above: dict[Key, Bay] = {}
        if choice == "yes" or (choice == "auto" and (tall or encased)):
            self.forces |= self._end_columns()
        for (key, sign), forces in self._under_walls().items() if context.walls.runs else ():
            # Two walls need not reach their strength together, so one's pull does not offset another's push.
            force = sum(each for each in forces if each > 0) or sum(forces)
            own = self.forces.get(key, {}).get(sign)
            end = own["sense"] * context.constants["k_seismic"] * own["M_over"] / own["Lf"] if own else 0.0
            if choice != "no" and (abs(force) >= abs(end) if force * end >= 0 else force > 0):
                self.forces.setdefault(key, {})[sign] = {"sense": 1 if force > 0 else -1, "Nw": abs(force)}

    def on(self, column: Column, direction: Direction, sign: int) -> Inputs | None:
        return self.forces.get((column.storey, column.name, direction), {}).get(sign)

    def _end_columns(self) -> Iterator[tuple[Key, dict[int, Inputs]]]:
        """The overturning moment at mid-storey, shared among the frames as the weight is, on the two end columns."""
        context, building = self.context, self.context.building
        blocks, loads = context.structure.blocks, context.structure.loads.derived
        at_foot: dict[Part, float] = {}
        for part in reversed(list(blocks)):
            storey = part.storey.name
            own = _C0 * context.shears[part.key] * part.storey.height
            at_foot[part] = own + sum(at_foot[upper] for upper in part.above if upper.below is part)
            carried = sum(loads[storey, name] for name in part.supports)
            for direction in Direction:
                for frame in building.frames(direction) if carried else ():
                    line = [c for c in building.line(storey, frame) if blocks.of[storey, c.name] is part]
                    if len(line) < 2:
                        continue
                    share = sum(loads[storey, c.name] for c in line) / carried
                    length = building.span(Bay(storey, frame, line[0].axis(direction), line[-1].axis(direction)))
                    inputs = {"M_over": share * (at_foot[part] - own / 2), "Lf": length}
                    for column, end in ((line[0], -1), (line[-1], 1)):
                        yield (storey, column.name, direction), {s: {"sense": s * end, **inputs} for s in SIGNS}

    def _under_walls(self) -> dict[tuple[Key, int], list[float]]:
        """The couple of each discontinued wall on every free column under it, down to the ground."""
        building, walls = self.context.building, self.context.walls
        found: dict[tuple[Key, int], list[float]] = defaultdict(list)
        strongest: dict[Key, float] = {}
        for run in walls:
            bay, storey = run.bay, building.below(run.bay.storey)
            start, end = building.position(bay.start), building.position(bay.end)
            under = walls.runs.get((storey, bay.frame), ())
            if storey not in self.context.structure.floors or any(
                building.position(r.bay.start) <= start and end <= building.position(r.bay.end) for r in under
            ):
                continue
            # The share of the force at the wall's end that each column takes, pushed down under the positive sign.
            feet = [self._foot(run, axis) for axis in (bay.start, bay.end)]
            shares = {name: feet[1].get(name, 0.0) - feet[0].get(name, 0.0) for name in (*feet[0], *feet[1])}
            # A wall directly underneath continues the stack, and hands its couple on by itself.
            shares = {
                n: s for n, s in shares.items() if abs(s) > 1e-6 and (storey, n, run.direction) not in walls.boundary
            }
            forces = {sign: sign * self._at_mechanism(run, sign) for sign in SIGNS} if shares else {}
            penthouse = building.storey(bay.storey).kind is StoreyKind.PENTHOUSE
            while shares:
                for name, share in shares.items():
                    key = storey, name, run.direction
                    if key in walls.boundary:
                        continue
                    for sign in SIGNS:
                        found[key, sign].append(share * forces[sign])
                    # A penthouse's light wall loads the columns further down, but makes no piloti of them.
                    named = abs(share) >= _NAMED and (not penthouse or storey == building.below(bay.storey))
                    if named and (size := max(share * force for force in forces.values())) > strongest.get(key, -1.0):
                        strongest[key], self.walls_above[key] = size, bay
                shares, storey = self.context.structure.descent.passed(storey, shares), building.below(storey)
        return found

    def _foot(self, run: Run, axis: str) -> Shares:
        """What stands under one end of a wall; nothing, if that is the ground."""
        building, structure, bay = self.context.building, self.context.structure, run.bay
        if column := building.column_at(bay.storey, bay.frame, axis):
            return structure.descent.shares.get((bay.storey, column.name), {})
        if any((bay.storey, name) in structure.descent.grounded for name in run.supports):
            return {}
        return structure.floors[building.below(bay.storey)].supports.at(building.crossing(bay.frame, axis))

    def _at_mechanism(self, run: Run, sign: int) -> float:
        """The least that ends the wall's overturning: its shear or flexural strength, or yield of the lifted column.

        No storey of the wall takes more shear than the whole storey would at a base shear coefficient of 1.
        """
        context, bay = self.context, run.bay
        stacks = [[shear_wall(context, each, sign) for each in stack] for stack in context.walls.stacks(run)]
        by_shear = max(
            sum(min(wall.calc["Qsu"], context.shears[wall.storey, wall.block]) * wall.calc["h"] for wall in stack)
            for stack in stacks
        )
        own = stacks[0][0].calc
        force = min(by_shear, own["Mu"]) / own["lw"]
        below = context.building.below(bay.storey)
        lifted = context.building.column_at(below, bay.frame, bay.start if sign > 0 else bay.end)
        if lifted is None or (lifted.storey, lifted.name, run.direction) in context.walls.boundary:
            return force
        return min(force, context.axial[lifted.storey, lifted.name] + tension_yield(lifted))
