"""A steel panel as designed for its bay."""

from dataclasses import dataclass

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import BraceForm, BraceType
from diagnosis.rules import Calculation


@dataclass(frozen=True, slots=True)
class FastenerDesign:
    """Studs or anchors along one beam: how many the panel needs, and how many it has."""

    diameter: float
    #: Shear strength of one.
    strength: float
    needed: int
    count: int
    rows: int
    pitch: float

    @property
    def ok(self) -> bool:
        return self.count >= self.needed


@dataclass(frozen=True, slots=True)
class Panel:
    """One steel-framed brace in its bay. ``calc`` is the design of the steel, its joint, weight and stiffness."""

    bay: Bay
    direction: Direction
    type: BraceType
    #: Area of one diagonal, and its axial strengths along the line between the nodes of the centre-line frame.
    #: Their horizontal components add up to ``strength``.
    area: float
    tension: float
    compression: float
    #: Area and yield force of one post of the steel frame.
    post_area: float
    post_strength: float
    #: Horizontal strength of the steel (sQu).
    strength: float
    #: The most that it can add to its columns, given the joint. Never above ``strength``.
    limit: float
    weight: float
    cost: float
    #: None for a typed strength.
    studs: FastenerDesign | None
    anchors: FastenerDesign | None
    calc: Calculation
    #: Along each column, for a panel on the face.
    upright_anchors: FastenerDesign | None = None
    #: An outside panel's plane less its frame's, across the loading.
    offset: float = 0.0

    @property
    def outside(self) -> bool:
        return self.type.outside

    @property
    def form(self) -> BraceForm:
        return self.type.form
