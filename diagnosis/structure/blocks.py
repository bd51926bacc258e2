"""The parts of each storey that no girder or slab joins, and what stands on what."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from string import ascii_uppercase

from diagnosis.building.building import Building
from diagnosis.building.grid import Point, Storey, StoreyKind
from diagnosis.structure.descent import Descent
from diagnosis.structure.floors import Floor
from diagnosis.structure.supports import groups
from diagnosis.structure.walls import Walls


@dataclass(eq=False)
class Part:
    """One block in one storey: what sways together. Blocks are A, B and so on, and towers on a podium A1, A2."""

    storey: Storey
    #: The names of its columns and bearing walls; none in a storey whose members have no places.
    supports: list[str]
    #: The corners of the rectangle round them.
    low: Point = (0.0, 0.0)
    high: Point = (0.0, 0.0)
    block: str = ""
    below: "Part | None" = field(default=None, repr=False)
    above: "list[Part]" = field(default_factory=list, repr=False)

    @property
    def key(self) -> tuple[str, str]:
        return self.storey.name, self.block

    @property
    def sides(self) -> tuple[float, float]:
        """The short and the long side of its plan."""
        short, long = sorted((self.high[0] - self.low[0], self.high[1] - self.low[1]))
        return short, long

    def upwards(self) -> "list[Part]":
        """From here to the top of the tallest tower, and of those the widest."""
        towers = [part.upwards() for part in self.above]
        ranked = max(towers, key=lambda parts: (len(parts), len(parts[0].supports)), default=[])
        return [self, *ranked]

    def line(self) -> "list[Part]":
        """The ordinary storeys of the building that it is part of, from the lowest up."""
        parts = self.upwards()
        while lower := parts[0].below:
            parts.insert(0, lower)
        return [part for part in parts if part.storey.kind is StoreyKind.ORDINARY]


class Blocks:
    """``parts`` is by storey, from the lowest up; ``of`` gives the part by storey and support."""

    def __init__(self, building: Building, floors: Mapping[str, Floor], descent: Descent, walls: Walls) -> None:
        self.parts: dict[str, list[Part]] = {storey.name: [] for storey in building.storeys}
        self.of: dict[tuple[str, str], Part] = {}
        joined = defaultdict(list)
        for run in walls:
            joined[run.bay.storey].append(run.supports)
        upper: list[Part] = []
        for storey in reversed(building.storeys):
            feet = {
                part: {name for own in part.supports for name in descent.shares.get((part.storey.name, own), ())}
                for part in upper
            }
            floor = floors.get(storey.name)
            if floor is None:
                here = [Part(storey, [])]
            else:
                together = ([floor.leader[name] for name in names] for names in (*joined[storey.name], *feet.values()))
                merged = groups(set(floor.leader.values()), together)
                here = _parts(storey, floor, {name: merged[leader] for name, leader in floor.leader.items()})
            self.parts[storey.name] = here
            self.of |= {(storey.name, name): part for part in here for name in part.supports}
            for part, names in feet.items():
                unplaced = floor is None or not part.supports
                for lower in here if unplaced else {self.of[storey.name, name] for name in names}:
                    lower.above.append(part)
                    part.below = max(part.below or lower, lower, key=lambda each: len(each.supports))
            upper = here
        self._name()
        #: Some ordinary storey falls into several blocks.
        self.divided = any(len(self.parts[storey.name]) > 1 for storey in building.ordinary)

    def __iter__(self) -> Iterator[Part]:
        return (part for parts in self.parts.values() for part in parts)

    def part(self, storey: str, block: str) -> Part:
        return next(part for part in self.parts[storey] if part.block == block)

    def label(self, storey: str, block: str) -> str:
        """``2``, or ``2/A`` where the storey falls into blocks."""
        return f"{storey}/{block}" if len(self.parts[storey]) > 1 else storey

    def buildings(self) -> list[list[Part]]:
        """The ordinary storeys of each block that stands on the ground by itself, with its towers."""
        found: dict[Part, list[Part]] = {}
        for part in self:
            if part.storey.kind is StoreyKind.ORDINARY:
                found.setdefault(part.line()[0], []).append(part)
        return list(found.values())

    def towers(self) -> list[list[Part]]:
        """Every way up from the ground to a roof, through the ordinary storeys."""
        return [part.line() for parts in self.buildings() for part in parts if part.line()[-1] is part]

    def _name(self) -> None:
        letters = (letter * times for times in count(1) for letter in ascii_uppercase)
        for parts in self.parts.values():
            for number, part in enumerate(parts, 1):
                lower = part.below
                if part.storey.kind is StoreyKind.BASEMENT:
                    part.block = str(number)
                elif lower is None or lower.storey.kind is StoreyKind.BASEMENT:
                    part.block = next(letters)
                elif len(lower.above) == 1:
                    part.block = lower.block
                else:
                    dash = "-" if lower.block[-1].isdigit() else ""
                    part.block = f"{lower.block}{dash}{lower.above.index(part) + 1}"


def _parts(storey: Storey, floor: Floor, leader: Mapping[str, str]) -> list[Part]:
    gathered = defaultdict(list)
    for name, first in leader.items():
        gathered[first].append(name)
    parts = []
    for names in gathered.values():
        xs, ys = zip(*(end for name in names for end in floor.supports.own[name][:2]), strict=True)
        parts.append(Part(storey, names, (min(xs), min(ys)), (max(xs), max(ys))))
    return sorted(parts, key=lambda part: part.low)
