"""What the engineer says of the floors beyond the girders and walls that enclose them."""

from dataclasses import dataclass, field

from diagnosis.building.grid import Bay
from diagnosis.building.sections import BeamSection
from diagnosis.building.uses import Deck
from diagnosis.messages.text import Origin


@dataclass(frozen=True, slots=True)
class Slab:
    """The floor on top of ``storey`` between two X and two Y axes. Without a deck it is a void (吹抜け)."""

    storey: str
    x: tuple[str, str]
    y: tuple[str, str]
    deck: Deck | None
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Cantilever:
    """A balcony or open corridor that reaches ``length`` out from the frame's axis, on top of ``bay``."""

    bay: Bay
    length: float
    #: +1 towards greater positions; None for the side that has no floor.
    side: int | None = None
    deck: Deck = field(default_factory=Deck)
    #: Weight per length of the rail or wall along its tip.
    rail: float = 0.0
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Joist:
    """A secondary girder. It encloses a floor and has weight, and resists nothing."""

    bay: Bay
    section: BeamSection | None = None


@dataclass(frozen=True, slots=True)
class PointLoad:
    """On the floor on top of ``storey``, where two axes cross."""

    storey: str
    x: str
    y: str
    weight: float
    name: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class LineLoad:
    """Weight per length, on the floor on top of ``bay``."""

    bay: Bay
    weight: float
    name: str = ""
    origin: Origin | None = field(default=None, compare=False)
