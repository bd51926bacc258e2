"""Storeys, axes (通り芯) and the bays between them."""

from dataclasses import dataclass, field
from enum import StrEnum

from diagnosis.building.uses import Deck
from diagnosis.messages.text import Origin

#: Stands for a storey in ``Bay.storey`` of the foundation girders (基礎梁), which lie under the lowest storey.
FOUNDATION = "FG"

#: A place in plan.
Point = tuple[float, float]


class Direction(StrEnum):
    X = "X"
    Y = "Y"

    @property
    def other(self) -> "Direction":
        return Direction.Y if self is Direction.X else Direction.X


class Construction(StrEnum):
    RC = "RC"
    SRC_OPEN = "SRC-open"
    SRC_FULL = "SRC-full"
    S = "S"

    @property
    def is_src(self) -> bool:
        return self in (Construction.SRC_OPEN, Construction.SRC_FULL)


class StoreyKind(StrEnum):
    BASEMENT = "basement"
    ORDINARY = "ordinary"
    PENTHOUSE = "penthouse"


@dataclass(frozen=True, slots=True)
class Storey:
    """A storey, with the weight of the floor on top of it. Names are ``B1``, ``1``, ``2``, ``PH1``."""

    name: str
    height: float
    #: Typed. None leaves it to the take-off.
    weight: float | None
    structure: Construction = Construction.RC
    #: Design strength of the concrete. Cores, where taken, replace it.
    Fc: float | None = None
    #: A typed value overrides the one worked out from the members and surveys.
    SD: float | None = None
    T: float | None = None
    lightweight: bool = False
    #: The F at which the required added strength is worked out, instead of the adopted one.
    retrofit_F: float | None = None
    #: Centre of mass of the floor on top; by default that of its slabs and members.
    mass_x: float | None = None
    mass_y: float | None = None
    #: What the floor on top is made of. With it the storey's loads are taken off.
    deck: Deck | None = None
    #: The parapet along the edges of that floor over which no other floor lies.
    parapet: float = 0.0
    parapet_thickness: float = 150.0
    #: As the engineer reckons it, to hold against the slabs that are found.
    floor_area: float | None = None
    #: The typed weight is an estimate.
    estimated: bool = False
    #: The greatest F that may be adopted: in both directions, in X and in Y.
    F_max: float | None = None
    F_max_x: float | None = None
    F_max_y: float | None = None
    origin: Origin | None = field(default=None, compare=False)

    @property
    def kind(self) -> StoreyKind:
        if self.name.startswith("B"):
            return StoreyKind.BASEMENT
        return StoreyKind.PENTHOUSE if self.name.startswith("PH") else StoreyKind.ORDINARY


@dataclass(frozen=True, slots=True)
class Axis:
    """X axes are spaced along X, so the frame on a Y axis resists loading in X."""

    direction: Direction
    name: str
    #: Where it crosses the other direction's coordinate 0.
    position: float
    #: Anticlockwise in plan, in radians.
    angle: float = 0.0
    #: Not typed: it marks the edge of a wall between two openings.
    derived: bool = False
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True, order=True)
class Bay:
    """One panel of the frame on axis ``frame``, from axis ``start`` to axis ``end`` (the greater position)."""

    storey: str
    frame: str
    start: str
    end: str

    @property
    def span(self) -> str:
        return f"{self.start}-{self.end}"

    @property
    def name(self) -> str:
        return f"{self.frame}/{self.span}"

    def __str__(self) -> str:
        return f"{self.storey}:{self.name}"
