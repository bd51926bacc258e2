"""Added weight, which goes back into ΣW."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from diagnosis.building.building import Building

#: Unit weights in N/mm3.
CONCRETE, STEEL = 24e-6, 77e-6


def with_members(building: Building, weights: Iterable[tuple[str, float]]) -> Building:
    """Each weight stands in a storey, so half goes to the floor on top and half to the floor underneath."""
    added: dict[str, float] = defaultdict(float)
    for storey, weight in weights:
        added[storey] += weight / 2
        added[building.below(storey)] += weight / 2
    if not added:
        return building
    return replace(building, storeys=tuple(replace(s, weight=s.weight + added[s.name]) for s in building.storeys))
