"""Where a storey's mass and stiffness lie, from its members' section areas."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import fmean

from diagnosis.building.grid import Direction
from diagnosis.members.context import Context
from diagnosis.results import Member


@dataclass(frozen=True, slots=True)
class Rigidity:
    """Of one storey under one direction. Places are measured across the loading."""

    #: Section areas over the storey's height.
    K: float
    centre: float
    #: Σk·(distance from the centre)².
    torsion: float
    mass_centre: float

    @property
    def offset(self) -> float:
        return round(self.centre - self.mass_centre, 6)


class Stiffness:
    """Members whose place is not known are left out, and ``of`` lacks a storey and direction that has no others."""

    def __init__(self, context: Context, members: Iterable[Member]) -> None:
        self.context = context
        building = context.building
        gathered: dict[tuple[str, Direction], list[Member]] = {}
        for member in members:
            if member.sign > 0 and member.frame:
                gathered.setdefault((member.storey, member.direction), []).append(member)
        self._floors = {direction: self._floor_centres(direction) for direction in Direction}
        self.of: dict[tuple[str, Direction], Rigidity] = {}
        for (storey, direction), here in gathered.items():
            if context.columns[storey]:
                height = building.storey(storey).height
                springs = [(m.stiffness_area / height, building.position(m.frame or "")) for m in here]
                K = math.fsum(k for k, _ in springs)
                centre = math.fsum(k * place for k, place in springs) / K
                torsion = math.fsum(k * (place - centre) ** 2 for k, place in springs)
                self.of[storey, direction] = Rigidity(K, centre, torsion, self._mass_centre(storey, direction))

    def _floor_centres(self, direction: Direction) -> dict[str, float]:
        building, centres = self.context.building, {}
        for storey in building.storeys:
            typed = storey.mass_y if direction is Direction.X else storey.mass_x
            columns = self.context.columns[storey.name]
            if typed is not None:
                centres[storey.name] = typed
            elif columns and storey.weight:
                places = [building.position(column.frame(direction)) for column in columns]
                centres[storey.name] = fmean(places, [self.context.floor_load[storey.name, c.name] for c in columns])
        return centres

    def _mass_centre(self, storey: str, direction: Direction) -> float:
        """Of all the floors that the storey carries."""
        building, centres = self.context.building, self._floors[direction]
        above = [s for s in building.storeys[building.index[storey] :] if s.name in centres]
        return fmean([centres[s.name] for s in above], [s.weight for s in above])

    def plan(self, storey: str) -> tuple[float, float]:
        """The short and the long side of the rectangle round the columns' axes."""
        position, columns = self.context.building.position, self.context.columns[storey]
        places = ([position(column.axis(direction)) for column in columns] or [0.0] for direction in Direction)
        short, long = sorted(max(along) - min(along) for along in places)
        return short, long

    def elastic_radius(self, storey: str, direction: Direction) -> float:
        torsion = sum(self.of[storey, d].torsion for d in Direction if (storey, d) in self.of)
        return math.sqrt(torsion / self.of[storey, direction].K)

    def stiffness_ratio(self, storey: str, direction: Direction) -> float:
        """Rs: the inverse of the storey's drift under Ai, over the mean of that for the ordinary storeys."""
        inverse = {
            s.name: self.of[s.name, direction].K * s.height / self.context.shears[s.name]
            for s in self.context.building.ordinary
            if (s.name, direction) in self.of
        }
        return inverse[storey] / fmean(inverse.values()) if storey in inverse else 1.0
