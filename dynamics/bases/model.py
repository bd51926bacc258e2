"""A rigid base plate on anchor bolts. A positive rotation lifts the rows at positive offsets."""

from dataclasses import dataclass

from dynamics.hysteresis.rules import Kind, Rule

BEARING_RATIO = 100.0
"""Stiffness of an edge in bearing over that of all bolts: nearly rigid, as their stiffness allows for its give."""


@dataclass(frozen=True, slots=True)
class Row:
    offset: float  # from the column's axis
    k: float  # of all its bolts, in tension
    strength: float


@dataclass(frozen=True, slots=True)
class Plate:
    rows: tuple[Row, ...]
    edge: float  # from the column's axis to where the plate bears, on either side
    wedged: bool = False

    def __post_init__(self) -> None:
        if not self.rows or not all(abs(row.offset) < self.edge for row in self.rows):
            raise ValueError("a plate needs bolts, all of them between its bearing edges")

    @property
    def tensile_strength(self) -> float:
        return sum(row.strength for row in self.rows)

    def springs(self) -> list[tuple[float, Rule]]:
        """The full model, as (offset, vertical spring): bolts in tension only, the two edges in compression only."""
        kind = Kind.WEDGED_BOLT if self.wedged else Kind.BOLT
        bearing = Rule(Kind.BEARING, BEARING_RATIO * sum(row.k for row in self.rows))
        bolts = [(row.offset, Rule(kind, row.k, row.strength)) for row in self.rows]
        return [*bolts, (-self.edge, bearing), (self.edge, bearing)]
