"""Where a storey's mass and stiffness lie, from its members' section areas."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from diagnosis.building.grid import Direction
from diagnosis.members.context import Context
from diagnosis.results import Kind, Member
from diagnosis.storeys.piloti import Piloti, pilotis
from diagnosis.structure.blocks import Part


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
    """``of`` is by storey, block and direction. Members whose place is not known are left out of it."""

    def __init__(self, context: Context, members: Sequence[Member]) -> None:
        self.context, self._members, self.pilotis = context, members, pilotis(context, members)
        gathered: dict[tuple[str, str, Direction], list[Member]] = {}
        for member in members:
            if member.sign > 0 and member.frame:
                gathered.setdefault((member.storey, member.block, member.direction), []).append(member)
        self.of: dict[tuple[str, str, Direction], Rigidity] = {}
        for (storey, block, direction), here in gathered.items():
            height = context.building.storey(storey).height
            springs = [(m.stiffness_area * math.cos(m.skew) ** 2 / height, m.across) for m in here]
            if K := math.fsum(k for k, _ in springs):
                centre = math.fsum(k * place for k, place in springs) / K
                torsion = math.fsum(k * (place - centre) ** 2 for k, place in springs)
                mass = context.structure.loads.masses[storey, block].centre[direction is Direction.X]
                self.of[storey, block, direction] = Rigidity(K, centre, torsion, mass)

    @cached_property
    def pilotis_without_panels(self) -> dict[tuple[Part, Direction], Piloti]:
        others = [member for member in self._members if member.kind is not Kind.BRACE]
        return pilotis(self.context, others) if len(others) < len(self._members) else self.pilotis

    def elastic_radius(self, part: Part, direction: Direction) -> float:
        torsion = sum(self.of[*part.key, d].torsion for d in Direction if (*part.key, d) in self.of)
        return math.sqrt(torsion / self.of[*part.key, direction].K)

    def stiffness_ratio(self, part: Part, direction: Direction) -> float:
        """Rs: the inverse of the storey's drift under Ai, over the mean of that for the block's ordinary storeys."""
        inverse = {
            each: self.of[*each.key, direction].K * each.storey.height / self.context.shears[each.key]
            for each in part.line()
            if (*each.key, direction) in self.of and self.context.shears[each.key]
        }
        return inverse[part] / fmean(inverse.values()) if part in inverse else 1.0
