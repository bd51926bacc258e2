"""How tall each column stands in each direction: from what holds its foot to what holds its head."""

import math
from typing import NamedTuple

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.members import Column
from diagnosis.structure.walls import Walls


class Heights(NamedTuple):
    """Above the floor at the column's foot."""

    #: Up to the floor at its head.
    h: float
    #: The depth of the girders under that floor; None without one.
    Db: float | None
    #: The window that is open on both sides. ``head`` is infinite where only the girders limit it.
    sill: float
    head: float


class Uprights:
    """A column that no girder meets at a floor, in the direction of loading, bends as one with the column above."""

    def __init__(self, building: Building, walls: Walls) -> None:
        self.building, self.walls = building, walls
        #: The whole of each column that runs through a floor, from its foot up, by storey, name and direction.
        self.through: dict[tuple[str, str, Direction], tuple[Column, ...]] = {}
        self._girdered = {beam.bay.storey for beam in building.beams}
        self._offsets = any(beam.offset for beam in building.beams)
        for storey in building.storeys[:-1]:
            if storey.name not in self._girdered:
                continue
            for column in building.columns_in[storey.name]:
                for direction, frame, axis in ((Direction.X, column.y, column.x), (Direction.Y, column.x, column.y)):
                    if not building.beams_at(storey.name, frame, axis):
                        self._follow(column, direction)

    def whole(self, column: Column, direction: Direction) -> tuple[Column, ...]:
        return self.through.get((column.storey, column.name, direction), (column,)) if self.through else (column,)

    def heights(self, column: Column, direction: Direction, freed: bool = False) -> Heights:
        """``freed`` leaves out the walls beside it."""
        building, whole = self.building, self.whole(column, direction)
        foot, head = whole[0], whole[-1]
        frame, axis = column.frame(direction), column.axis(direction)
        own = building.storey(head.storey).height
        rise = sum(building.storey(each.storey).height for each in whole[:-1])
        Db, top, sill = None, math.inf, foot.foot
        for beam in building.beams_at(head.storey, frame, axis):
            depth = beam.ends[beam.bay.end == axis].D
            # A lowered girder shortens the column as a hanging wall does, and leaves the standard height as it is.
            Db = max(Db or 0.0, depth - max(beam.offset, 0.0))
            top = min(top, own - depth + beam.offset) if beam.offset < 0 else top
        if (self._offsets or sill) and (under := building.beams_at(building.below(foot.storey), frame, axis)):
            sill = max([beam.offset for beam in under] + ([sill] if sill else []))
        for side in () if freed else self.walls.beside(foot, direction):
            sill = max(sill, side.sill) if side.sill else sill
        for side in () if freed else self.walls.beside(head, direction):
            top = min(top, side.head)
        return Heights(rise + own, Db, sill, rise + top)

    def _follow(self, foot: Column, direction: Direction) -> None:
        building, frame, axis = self.building, foot.frame(direction), foot.axis(direction)
        if (foot.storey, foot.name, direction) in self.through:
            return
        whole = [foot]
        while not building.beams_at(whole[-1].storey, frame, axis):
            upper = building.column_at(building.above(whole[-1].storey), frame, axis)
            if not (upper and whole[-1].storey in self._girdered and self._is_free(whole[-1], upper, direction)):
                return
            whole.append(upper)
        self.through |= {(column.storey, column.name, direction): tuple(whole) for column in whole}

    def _is_free(self, lower: Column, upper: Column, direction: Direction) -> bool:
        """No wall holds the joint between them."""
        walls = self.walls
        return not (
            any((column.storey, column.name, direction) in walls.boundary for column in (lower, upper))
            or any(side.wing or side.head < math.inf for side in walls.beside(lower, direction))
            or any(side.wing or side.sill for side in walls.beside(upper, direction))
        )
