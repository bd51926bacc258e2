"""The floors' weights carried down: axial forces, and what each block of each storey carries."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagnosis.building.building import Building
from diagnosis.building.grid import Point
from diagnosis.structure.blocks import Blocks, Part
from diagnosis.structure.descent import Descent
from diagnosis.structure.floors import Floor
from diagnosis.structure.supports import Array
from diagnosis.structure.takeoff import MOMENTS, SURPLUS, WEIGHT
from diagnosis.structure.weights import FloorWeight

#: A value for each column and bearing wall, by storey and name.
PerSupport = dict[tuple[str, str], float]


class Mass(NamedTuple):
    """Of one block in one storey."""

    #: The floor on top, and ΣW.
    weight: float
    carried: float
    #: Of all that it carries.
    centre: Point


class Added(NamedTuple):
    """Weight spread over a floor as its own is: over one block's, or without a block over all."""

    storey: str
    weight: float
    block: str | None = None


class _Flow(NamedTuple):
    """From the rows of one storey's table to those of the next one down."""

    source: NDArray[np.intp]
    target: NDArray[np.intp]
    share: Array
    #: The rows whose load goes into the ground, and those whose load has no known place.
    grounded: list[int]
    unplaced: list[int]


class Paths:
    """The load paths, which stay as they are when weight is added."""

    def __init__(self, building: Building, floors: Mapping[str, Floor], descent: Descent, blocks: Blocks) -> None:
        self.names = {s.name: list(floors[s.name].supports.own) if s.name in floors else [] for s in building.storeys}
        self.rows = {
            part.key: [floors[part.storey.name].supports.index[name] for name in part.supports] or [0]
            for part in blocks
        }
        self.typed = {(column.storey, column.name): column.N for column in building.columns if column.N is not None}
        self.flows: dict[str, _Flow] = {}
        #: The rows of the block that a storey without members stands on, where its typed centre tells.
        self.landing: dict[str, list[int]] = {}
        for storey in building.storeys[1:]:
            name, below = storey.name, floors.get(building.below(storey.name))
            index = below.supports.index if below else {}
            if below and name not in floors and (storey.mass_x, storey.mass_y) != (None, None):
                nearest = min(blocks.parts[building.below(name)], key=partial(_off, (storey.mass_x, storey.mass_y)))
                self.landing[name] = self.rows[nearest.key]
            links, grounded, unplaced = [], list[int](), list[int]()
            for row, support in enumerate(self.names[name] or [""]):
                if shares := descent.shares.get((name, support)):
                    links += [(row, index[other], share) for other, share in shares.items()]
                else:
                    (grounded if (name, support) in descent.grounded else unplaced).append(row)
            source, target, share = np.array(links).reshape(-1, 3).T
            self.flows[name] = _Flow(source.astype(np.intp), target.astype(np.intp), share, grounded, unplaced)


def _off(centre: tuple[float | None, float | None], part: Part) -> float:
    spans = zip(centre, part.low, part.high, strict=True)
    return sum(max(low - at, at - high, 0.0) ** 2 for at, low, high in spans if at is not None)


@dataclass(frozen=True, eq=False)
class Loads:
    paths: Paths
    #: By storey, from the lowest up.
    floors: Mapping[str, FloorWeight]

    def plus(self, added: Iterable[Added]) -> "Loads":
        totals: dict[tuple[str, str | None], float] = {}
        for each in added:
            totals[each.storey, each.block] = totals.get((each.storey, each.block), 0.0) + each.weight
        floors = dict(self.floors)
        for (storey, block), weight in totals.items():
            table = floors[storey].table.copy()
            rows = self.paths.rows.get((storey, block or ""), [])
            rows = rows if table[rows, WEIGHT].sum() > 0 else list(range(len(table)))
            more = table[rows] * (weight / table[rows, WEIGHT].sum())
            more[:, SURPLUS] = 0.0
            table[rows] += more
            floors[storey] = replace(floors[storey], weight=floors[storey].weight + weight, table=table)
        return Loads(self.paths, floors)

    @cached_property
    def _summed(self) -> dict[str, tuple[float, Array]]:
        """Each storey's ΣW, and its table with all that comes from above."""
        found: dict[str, tuple[float, Array]] = {}
        upper = None
        for storey, floor in reversed(list(self.floors.items())):
            carried, table = floor.weight, floor.table.copy()
            if upper:
                flow, (total, above) = self.paths.flows[upper], found[upper]
                np.add.at(table, flow.target, above[flow.source] * flow.share[:, None])
                if flow.unplaced:
                    own = floor.table[:, WEIGHT] if floor.weight else np.ones(len(table))
                    if rows := self.paths.landing.get(upper):
                        own = np.where(np.isin(np.arange(len(own)), rows), np.maximum(own, 1e-9), 0.0)
                    table += np.outer(own / own.sum(), above[flow.unplaced].sum(axis=0))
                carried += total - float(above[flow.grounded, WEIGHT].sum())
            found[upper := storey] = carried, table
        return found

    @cached_property
    def carried(self) -> dict[str, float]:
        """ΣW of each storey: penthouses included, and what stands on higher ground left out."""
        return {storey: self._summed[storey][0] for storey in self.floors}

    @cached_property
    def masses(self) -> dict[tuple[str, str], Mass]:
        """By storey and block."""
        found = {}
        for (storey, block), rows in self.paths.rows.items():
            floor, (carried, table) = self.floors[storey], self._summed[storey]
            own = table[rows].sum(axis=0)
            weight = floor.weight
            if len(rows) < len(table):
                weight, carried = float(floor.table[rows, WEIGHT].sum()), float(own[WEIGHT])
            x, y = (own[MOMENTS] / (own[WEIGHT] or 1.0)).tolist()
            found[storey, block] = Mass(weight, carried, (x, y))
        return found

    @cached_property
    def from_floor(self) -> PerSupport:
        """The long-term load that the floor on top brings."""
        return self._long_term({storey: floor.table for storey, floor in self.floors.items()})

    @cached_property
    def derived(self) -> PerSupport:
        """The long-term axial force, with the frame's live load where the floors are taken off."""
        return self._long_term({storey: table for storey, (_, table) in self._summed.items()})

    @cached_property
    def axial(self) -> PerSupport:
        """The same with the engineer's typed values, each of which replaces one column's only."""
        return self.derived | self.paths.typed

    def _long_term(self, tables: Mapping[str, Array]) -> PerSupport:
        # Rounding lets columns that are alike share one calculation.
        forces = {storey: (table[:, WEIGHT] + table[:, SURPLUS]).round(5).tolist() for storey, table in tables.items()}
        names = self.paths.names
        return {(s, name): force for s in forces for name, force in zip(names[s], forces[s], strict=False)}
