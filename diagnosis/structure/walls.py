"""Shear panels joined into walls, and walls followed from storey to storey."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column
from diagnosis.structure.fills import SLACK, Hole
from diagnosis.structure.panels import ShearPanel, Side


@dataclass(frozen=True, slots=True)
class Run:
    """Neighbouring shear panels of one storey and the columns that they join: one member."""

    bay: Bay
    direction: Direction
    panels: tuple[ShearPanel, ...]
    columns: tuple[Column, ...]
    #: The boundary columns at the start and the end, where there are some.
    ends: tuple[Column | None, Column | None]

    @property
    def holes(self) -> list[Hole]:
        return [hole for panel in self.panels for hole in panel.holes]

    @property
    def supports(self) -> list[str]:
        """The names under which its columns and bearing panels carry load."""
        return [*(c.name for c in self.columns), *(panel.bay.name for panel in self.panels if panel.bearing)]


class Walls:
    """``runs`` is by storey and frame; ``sides`` by storey, frame and axis.

    ``pierced`` holds the bays whose wall has openings a little too large for a shear panel.
    """

    def __init__(
        self,
        building: Building,
        panels: Iterable[ShearPanel],
        sides: Mapping[tuple[str, str, str], list[Side]],
        pierced: Iterable[Bay] = (),
    ) -> None:
        self.building, self.sides, self.pierced = building, sides, frozenset(pierced)
        self.runs: dict[tuple[str, str], list[Run]] = {}
        #: The wall that each boundary column belongs to, by storey, column name and direction.
        self.boundary: dict[tuple[str, str, Direction], Run] = {}
        self._neighbours: dict[tuple[Bay, str | None, int], Run | None] = {}
        chains: list[list[ShearPanel]] = []
        for panel in panels:
            last = chains[-1][-1] if chains else None
            if last and last.bay.frame == panel.bay.frame and panel.columns[0] and last.columns[1] is panel.columns[0]:
                chains[-1].append(panel)
            else:
                chains.append([panel])
        for chain in chains:
            first, last = chain[0], chain[-1]
            bay = Bay(first.bay.storey, first.bay.frame, first.bay.start, last.bay.end)
            columns = tuple(filter(None, (first.columns[0], *(panel.columns[1] for panel in chain))))
            run = Run(bay, building.direction_of(bay.frame), tuple(chain), columns, (first.columns[0], last.columns[1]))
            self.runs.setdefault((bay.storey, bay.frame), []).append(run)
            self.boundary |= {(bay.storey, column.name, run.direction): run for column in columns}

    def __iter__(self) -> Iterator[Run]:
        return (run for runs in self.runs.values() for run in runs)

    def beside(self, column: Column, direction: Direction) -> list[Side]:
        if not self.sides:
            return []
        return self.sides.get((column.storey, column.frame(direction), column.axis(direction)), [])

    def wings(self, column: Column, direction: Direction) -> list[Side]:
        return [side for side in self.beside(column, direction) if side.wing > 0]

    def cross_area(self, storey: str, name: str, direction: Direction) -> float:
        """The panels across the loading next to a column, as far as their first opening, middle or own height."""
        run, area = self.boundary.get((storey, name, direction.other)), 0.0
        for panel in run.panels if run else ():
            for column, face in zip(panel.columns, (panel.start, panel.end), strict=True):
                if column and column.name == name:
                    solid = min((abs(edge - face) for hole in panel.holes for edge in hole[:2]), default=panel.length)
                    area += panel.web.thickness * min(solid, panel.length / 2, panel.top)
        return area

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

    def parted(self) -> Iterator[Run]:
        """Walls whose two sides only beams join: by doors above one another, or by an opening of the full height."""
        for run in self:
            storey = self.building.storey(run.bay.storey)
            neighbours = (self.building.above(storey.name), self.building.below(storey.name))
            others = [
                hole
                for name in neighbours
                for other in self.runs.get((name or "", run.bay.frame), ())
                for hole in other.holes
                if hole.height > self.building.storey(other.bay.storey).height / 2
            ]
            if any(
                hole.height >= panel.top - SLACK or any(o.start < hole.end and hole.start < o.end for o in others)
                for panel in run.panels
                for hole in panel.holes
                if hole.height > storey.height / 2
            ):
                yield run

    def _next_to(self, run: Run, storey: str | None, side: int) -> Run | None:
        if (key := (run.bay, storey, side)) not in self._neighbours:
            self._neighbours[key] = self._most_overlapping(run, storey, side)
        return self._neighbours[key]

    def _most_overlapping(self, run: Run, storey: str | None, side: int) -> Run | None:
        position = self.building.position

        def overlap(other: Run) -> float:
            start = max(position(run.bay.start), position(other.bay.start))
            return min(position(run.bay.end), position(other.bay.end)) - start

        best = max(self.runs.get((storey or "", run.bay.frame), [])[::side], key=overlap, default=None)
        return best if best and overlap(best) > 0 else None
