"""What each wall is to the diagnosis: part of a shear wall, or wings, a spandrel and a hanging wall beside columns."""

from dataclasses import dataclass
from typing import NamedTuple

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column, Wall
from diagnosis.standards.rc2001 import wall as rules


class Side(NamedTuple):
    """What adjoins a column on one side, within a frame."""

    bay: Bay
    #: +1 where it lies towards greater positions.
    sense: int
    #: The window beside the column, as heights above the floor; the head may be given as a depth below the beam.
    sill: float
    head: float
    hanging: float = 0.0
    #: Length of the wall between the column's face and the opening.
    wing: float = 0.0
    wall: Wall | None = None


@dataclass(frozen=True, slots=True)
class Run:
    """Neighbouring shear panels of one storey and the columns that they join: one member."""

    bay: Bay
    direction: Direction
    panels: tuple[Wall, ...]
    #: Clear length of each panel.
    lengths: tuple[float, ...]
    columns: tuple[Column, ...]
    #: The boundary columns at the start and the end, where there are some.
    ends: tuple[Column | None, Column | None]


class Panels:
    """The building's walls, sorted out. ``runs`` is by storey and frame; ``sides`` by storey, frame and axis."""

    def __init__(self, building: Building, shortest_wing: float) -> None:
        self.building = building
        self.runs: dict[tuple[str, str], list[Run]] = {}
        self.sides: dict[tuple[str, str, str], list[Side]] = {}
        #: The wall that each boundary column belongs to, by storey, column name and direction.
        self.boundary: dict[tuple[str, str, Direction], Run] = {}
        solid: dict[tuple[str, str], list[list[Wall]]] = {}
        for wall in sorted(building.walls, key=lambda w: building.position(w.bay.start)):
            if wall.slit_start and wall.slit_end:
                continue
            if not self._is_shear_panel(wall):
                self._add_sides(wall, shortest_wing)
                continue
            chains = solid.setdefault((wall.bay.storey, wall.bay.frame), [])
            last = chains[-1][-1] if chains else None
            if last and last.bay.end == wall.bay.start and not (last.slit_end or wall.slit_start):
                chains[-1].append(wall)
            else:
                chains.append([wall])
        for key, chains in solid.items():
            self.runs[key] = [self._run(chain) for chain in chains]
            self.boundary |= {(c.storey, c.name, run.direction): run for run in self.runs[key] for c in run.columns}
        for each in building.spandrels:
            bay, top = each.bay, building.storey(each.bay.storey).height
            for axis, sense, slit in ((bay.start, 1, each.slit_start), (bay.end, -1, each.slit_end)):
                if not slit:
                    self._add(axis, Side(bay, sense, each.spandrel, top, each.hanging))

    def stacks(self, run: Run, whole: bool = False) -> list[list[Run]]:
        """The continuous wall from this storey (or with ``whole`` from its foot) to its top.

        From storey to storey it follows the wall that overlaps most. Where two do equally there are two answers,
        the one that keeps to the start side and the one that keeps to the end side.
        """
        found = []
        for side in (1, -1):
            stack = [run]
            while above := self._next_to(stack[-1], self.building.above(stack[-1].bay.storey), side):
                stack.append(above)
            while whole and (below := self._next_to(stack[0], self.building.below(stack[0].bay.storey), side)):
                stack.insert(0, below)
            found.append(stack)
        return found[:1] if found[0] == found[1] else found

    def _next_to(self, run: Run, storey: str | None, side: int) -> Run | None:
        position = self.building.position

        def overlap(other: Run) -> float:
            start = max(position(run.bay.start), position(other.bay.start))
            return min(position(run.bay.end), position(other.bay.end)) - start

        best = max(self.runs.get((storey or "", run.bay.frame), [])[::side], key=overlap, default=None)
        return best if best and overlap(best) > 0 else None

    def face(self, bay: Bay, axis: str) -> float:
        """From an axis to the face of the column on it."""
        column = self.building.column_at(bay.storey, bay.frame, axis)
        return column.section.depth(self.building.direction_of(bay.frame)) / 2 if column else 0.0

    def _is_shear_panel(self, wall: Wall) -> bool:
        ratio = rules.opening(
            A_open=sum(opening.width * opening.height for opening in wall.openings),
            h=self.building.storey(wall.bay.storey).height,
            lw=self.building.length(wall.bay),
        )
        return round(ratio, 9) <= rules.OPENING_LIMIT

    def _run(self, chain: list[Wall]) -> Run:
        first, last = chain[0], chain[-1]
        bay = Bay(first.bay.storey, first.bay.frame, first.bay.start, last.bay.end)

        def column(axis: str, slit: bool = False) -> Column | None:
            return None if slit else self.building.column_at(bay.storey, bay.frame, axis)

        ends = column(bay.start, first.slit_start), column(bay.end, last.slit_end)
        columns = (ends[0], *(column(wall.bay.end) for wall in chain[:-1]), ends[1])
        lengths = tuple(
            max(self.building.length(w.bay) - self.face(bay, w.bay.start) - self.face(bay, w.bay.end), 1.0)
            for w in chain
        )
        direction = self.building.direction_of(bay.frame)
        return Run(bay, direction, tuple(chain), lengths, tuple(filter(None, columns)), ends)

    def _add_sides(self, wall: Wall, shortest_wing: float) -> None:
        """Each column sees the opening nearest to it. Wall between two openings is left out."""
        bay, span = wall.bay, self.building.length(wall.bay)
        for axis, sense, slit in ((bay.start, 1, wall.slit_start), (bay.end, -1, wall.slit_end)):
            gaps = [o.left if sense > 0 else span - o.left - o.width for o in wall.openings]
            gap, _, sill, head = min(
                (round(gap, 6), o.height, o.sill, o.sill + o.height) for gap, o in zip(gaps, wall.openings, strict=True)
            )
            wing = gap - self.face(bay, axis)
            if not slit:
                self._add(axis, Side(bay, sense, sill, head, 0.0, wing if wing >= shortest_wing else 0.0, wall))

    def _add(self, axis: str, side: Side) -> None:
        self.sides.setdefault((side.bay.storey, side.bay.frame, axis), []).append(side)
