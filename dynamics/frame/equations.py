"""Numbering a model's freedoms, and laying out the tiles of its stiffness matrix."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dynamics.frame.kernels.parts import ENTRIES
from dynamics.frame.kernels.storage import Matrix
from dynamics.frame.kernels.tiles import TILE
from dynamics.frame.model import Chevron, Model, Node
from dynamics.lanes import WIDTH, aligned

HELD = -1
_ROWS, _COLUMNS = np.array(ENTRIES).T


@dataclass(frozen=True, slots=True, eq=False)
class Equations:
    of_nodes: np.ndarray  # [node, (horizontal, vertical, rotation)], or HELD
    of_floors: np.ndarray
    of_elements: np.ndarray  # [element, 6]; the horizontal ones are HELD where the ends cannot move apart that way
    below: list[list[int]]  # for each tile column, the tile rows that the factorisation fills

    @property
    def size(self) -> int:
        """With the spare equations that fill tiles up."""
        return len(self.below) * WIDTH

    @property
    def work(self) -> int:
        """Tile products in one factorisation."""
        return sum(len(rows) * (len(rows) + 3) // 2 for rows in self.below)

    def places(self, equations: np.ndarray) -> np.ndarray:
        """Positions in a vector. Held freedoms go to the spare places at its end, one for each lane."""
        spare = self.size + np.arange(equations.shape[-1]) % WIDTH
        return np.ascontiguousarray(np.where(equations == HELD, spare, equations), np.int32)


def number(model: Model) -> Equations:
    """The cheapest of a few orders: level by level through all planes; or plane by plane, by level or by column."""
    levels = {node.floor: node.y for node in model.nodes if node.floor is not None}
    own, last = [levels[n] for n in range(len(model.floors))], [np.inf] * len(model.floors)
    orders = (
        _number(model, lambda node: (node.y, node.plane, node.x), own, aligned_levels=True),
        _number(model, lambda node: (node.y, node.plane, node.x), own[1:] + own[-1:]),
        _number(model, lambda node: (node.plane, node.y, node.x), last),
        _number(model, lambda node: (node.plane, node.x, node.y), last),
    )
    return min(orders, key=lambda equations: equations.work)


def _number(
    model: Model,
    key: Callable[[Node], tuple[float, float, float]],
    floors_after: list[float],
    aligned_levels: bool = False,
) -> Equations:
    """Each floor's sway follows the nodes whose key starts with its `floors_after`, and may then end a tile."""
    free = ~np.array(model.restraints())
    floor_of = np.array([HELD if node.floor is None else node.floor for node in model.nodes])
    free[floor_of != HELD, 0] = False
    keys = np.array([key(node) for node in model.nodes] + [(after, np.inf, np.inf) for after in floors_after])
    wanted = np.vstack([free, np.tile([True, False, False], (len(model.floors), 1))])
    order = np.lexsort(keys.T[::-1])
    counted = wanted[order].cumsum().reshape(-1, 3) - 1
    for row in np.flatnonzero(order >= len(free)) if aligned_levels else ():
        counted[row + 1 :] += -(counted[row, 0] + 1) % WIDTH
    numbers = np.empty(wanted.shape, int)
    numbers[order] = np.where(wanted[order], counted, HELD)
    of_nodes, of_floors = numbers[: len(free)], numbers[len(free) :, 0]
    of_nodes[floor_of != HELD, 0] = of_floors[floor_of[floor_of != HELD]]

    of_elements = of_nodes[np.array([(e.start, e.end) for e in model.elements], int)].reshape(-1, 6)
    apexes = {n: e.apex for n, e in enumerate(model.elements) if isinstance(e, Chevron)}
    of_elements[list(apexes), 3] = of_nodes[list(apexes.values()), 0]
    of_elements[of_elements[:, 0] == of_elements[:, 3], ::3] = HELD
    storeys = np.repeat(np.column_stack([of_floors[:-1], of_floors[1:]]), 3, axis=1)  # P-delta joins the floors
    return Equations(
        of_nodes, of_floors, of_elements, _fill(np.vstack([of_elements, storeys]), int(numbers.max()) // WIDTH + 1)
    )


def _fill(of_elements: np.ndarray, columns: int) -> list[list[int]]:
    a, b = of_elements[:, _ROWS] // WIDTH, of_elements[:, _COLUMNS] // WIDTH
    high, low = np.maximum(a, b), np.minimum(a, b)
    below: list[set[int]] = [set() for _ in range(columns)]
    for code in set((high * columns + low)[(low >= 0) & (high > low)].tolist()):
        below[code % columns].add(code // columns)
    for rows in below:
        if rows:
            below[min(rows)] |= rows - {min(rows)}
    return [sorted(rows) for rows in below]


class Skyline:
    """Where each entry of the matrix is kept."""

    def __init__(self, equations: Equations) -> None:
        self._columns = len(equations.below)
        places = [(row, column) for column, rows in enumerate(equations.below) for row in (column, *rows)]
        self._codes = np.array([column * self._columns + row for row, column in places])
        tile = {place: n for n, place in enumerate(places)}
        targets = [tile[i, k] for rows in equations.below for i in reversed(rows) for k in rows if k <= i]
        every = np.arange(equations.size)
        self.matrix = Matrix(
            tiles=aligned(((len(places) + 1) * TILE,)),
            first=np.cumsum([0] + [1 + len(rows) for rows in equations.below], dtype=np.int64),
            rows=np.array([row for row, _ in places], np.int64),
            targets=np.array(targets, np.int64),
            diagonal=self.entries(every, every).astype(np.uint32),
        )

    def entries(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The slots of the entries (a, b)."""
        row, column = np.maximum(a, b), np.minimum(a, b)
        tile = np.searchsorted(self._codes, column // WIDTH * self._columns + row // WIDTH)
        spare = len(self._codes) * TILE + np.arange(row.size).reshape(row.shape) % TILE
        return np.where(column == HELD, spare, tile * TILE + column % WIDTH * WIDTH + row % WIDTH)

    def slots(self, equations: np.ndarray) -> np.ndarray:
        """[pack, entry, lane], for equations [pack, 6, lane]."""
        return np.ascontiguousarray(self.entries(equations[:, _ROWS], equations[:, _COLUMNS]), np.int32)
