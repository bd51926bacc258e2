"""What stands on what: panels in the same bay, and the shear walls that carry them or go on above them."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace

from diagnosis.building.grid import Bay
from diagnosis.building.surveys import Override
from diagnosis.members.context import Context
from diagnosis.structure.walls import Run

#: One storey of a stack: a braced bay, or a wall.
Tier = Bay | Run


def bay_of(tier: Tier) -> Bay:
    return tier if isinstance(tier, Bay) else tier.bay


class Stacks:
    def __init__(self, context: Context, braced: Collection[Bay]) -> None:
        self.context, self.braced = context, braced

    def upwards(self, bay: Bay) -> list[Tier]:
        """From this bay to the top of its stack."""
        return [bay, *self._beyond(bay, 1)]

    def whole(self, bay: Bay) -> list[Tier]:
        """The stack that passes through this bay, from its foot."""
        return [*reversed(list(self._beyond(bay, -1))), *self.upwards(bay)]

    def height(self, tiers: Iterable[Tier]) -> float:
        return sum(self.context.building.storey(bay_of(tier).storey).height for tier in tiers)

    def raised_walls(self) -> Iterator[Override]:
        """The greater height over which a wall bends once panels stand on it."""
        heights: dict[Bay, float] = {}
        for bay in self.braced:
            stack = self.whole(bay)
            for i, tier in enumerate(stack[: stack.index(bay)]):
                if isinstance(tier, Run):
                    own = max(map(self.height, self.context.walls.stacks(tier)))
                    if (height := self.height(stack[i:])) > heights.get(tier.bay, own):
                        heights[tier.bay] = height
        for bay, height in sorted(heights.items()):
            for quantity, value in (("hw", height), ("continues", 1.0)):
                yield Override(bay.storey, bay.name, quantity, value, "braces above / 上階のブレース")

    def _beyond(self, bay: Bay, step: int) -> Iterator[Tier]:
        building = self.context.building
        at, i = building.position, building.index[bay.storey]
        for storey in building.storeys[i + 1 :] if step > 0 else reversed(building.storeys[:i]):
            there = replace(bay, storey=storey.name)
            runs = self.context.walls.runs.get((storey.name, bay.frame), ())
            walls = [run for run in runs if at(run.bay.start) < at(bay.end) and at(bay.start) < at(run.bay.end)]
            if there not in self.braced and not walls:
                return
            yield there if there in self.braced else walls[0]
