"""Seismic axial force: at the ends of a frame, and under a wall that stops short of the ground."""

from collections.abc import Iterator

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column
from diagnosis.members.columns import Seismic
from diagnosis.members.context import Context
from diagnosis.members.walls import shear_wall, tension_yield
from diagnosis.structure.blocks import Part
from diagnosis.structure.walls import Run

#: The base shear coefficient at which an end column's axial force is worked out, before the constant k_seismic.
_C0 = 0.2

Key = tuple[str, str, Direction]


class SeismicAxial:
    """``forces`` and ``walls_above`` are by storey, column name and direction."""

    def __init__(self, context: Context) -> None:
        self.context = context
        building = context.building
        choice = building.settings.seismic_axial
        tall = len(building.ordinary) > context.constants["tall_storeys"]
        encased = any(storey.structure.is_src for storey in building.storeys)
        self.forces: dict[Key, Seismic] = {}
        self.walls_above: dict[Key, Bay] = {}
        if choice == "yes" or (choice == "auto" and (tall or encased)):
            self.forces |= self._end_columns()
        under: dict[Key, Seismic] = {}
        for run in context.walls:
            for key, force in self._under(run):
                if key not in under or force.inputs["Nw"] > under[key].inputs["Nw"]:
                    under[key], self.walls_above[key] = force, run.bay
        if choice != "no":
            self.forces |= {key: force for key, force in under.items() if self._size(force) >= self._size_of(key)}

    def _size_of(self, key: Key) -> float:
        return self._size(self.forces[key]) if key in self.forces else 0.0

    def _size(self, force: Seismic) -> float:
        given = force.inputs
        return given["Nw"] if "Nw" in given else self.context.constants["k_seismic"] * given["M_over"] / given["Lf"]

    def _end_columns(self) -> Iterator[tuple[Key, Seismic]]:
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
                    for column, sense in ((line[0], -1), (line[-1], 1)):
                        yield (storey, column.name, direction), Seismic(sense, inputs)

    def _under(self, run: Run) -> Iterator[tuple[Key, Seismic]]:
        """The free columns under the ends of a wall, down to the ground or the next wall."""
        building, bay = self.context.building, run.bay
        start, end = building.position(bay.start), building.position(bay.end)
        under = self.context.walls.runs.get((building.below(bay.storey), bay.frame), ())
        if any(building.position(r.bay.start) <= start and end <= building.position(r.bay.end) for r in under):
            return
        below = [building.column_at(building.below(bay.storey), bay.frame, axis) for axis in (bay.start, bay.end)]
        for column, other, sense in ((below[0], below[1], -1), (below[1], below[0], 1)):
            force = None
            while column and (column.storey, column.name, run.direction) not in self.context.walls.boundary:
                force = force or Seismic(sense, {"Nw": self._at_mechanism(run, sense, other)})
                yield (column.storey, column.name, run.direction), force
                column = building.column_at(building.below(column.storey), bay.frame, column.axis(run.direction))

    def _at_mechanism(self, run: Run, sign: int, lifted: Column | None) -> float:
        """The least that ends the wall's overturning: its shear or flexural strength, or yield of the other column.

        No storey of the wall takes more shear than the whole storey would at a base shear coefficient of 1.
        """
        context = self.context
        stacks = [[shear_wall(context, each, sign) for each in stack] for stack in context.walls.stacks(run)]
        by_shear = max(
            sum(min(wall.calc["Qsu"], context.shears[wall.storey, wall.block]) * wall.calc["h"] for wall in stack)
            for stack in stacks
        )
        own = stacks[0][0].calc
        force = min(by_shear, own["Mu"]) / own["lw"]
        if lifted is None or (lifted.storey, lifted.name, run.direction) in context.walls.boundary:
            return force
        return min(force, context.axial[lifted.storey, lifted.name] + tension_yield(lifted))
