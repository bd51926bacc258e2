"""Added weight, which goes back into ΣW."""

from collections.abc import Iterable

from diagnosis.structure.blocks import Part
from diagnosis.structure.loads import Added
from diagnosis.structure.structure import Structure

#: Unit weights in N/mm3.
CONCRETE, STEEL = 24e-6, 77e-6


def with_members(structure: Structure, weights: Iterable[tuple[Part, float]]) -> Structure:
    """Each weight stands in a storey, so half goes to its block's floor on top and half to the floor underneath."""
    floors = ((floor, weight) for part, weight in weights for floor in (part, part.below) if floor)
    return structure.loaded(Added(floor.storey.name, weight / 2, floor.block) for floor, weight in floors)
