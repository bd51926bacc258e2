"""Numbering a model's freedoms, and laying out the tiles of its stiffness matrix."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import chain

import numpy as np
from numpy.lib.recfunctions import unstructured_to_structured

from dynamics.frame.kernels.parts import ENTRIES
from dynamics.frame.kernels.storage import TERM, Matrix
from dynamics.frame.kernels.tiles import TILE
from dynamics.frame.model import Chevron, Line, Model, Node
from dynamics.lanes import WIDTH, aligned

HELD = -1
_ROWS, _COLUMNS = np.array(ENTRIES).T


@dataclass(frozen=True, slots=True, eq=False)
class Equations:
    of_nodes: np.ndarray  # [node, (horizontal, vertical, rotation)], or HELD
    of_floors: np.ndarray  # [floor, (along, across, turning)], or HELD
    of_sways: np.ndarray  # [plane, level from the ground up]; the last row is under the centre of the next floor up
    of_elements: np.ndarray  # [element, 6]; the horizontal ones are HELD where the ends cannot move apart that way
    below: list[list[int]]  # for each tile column, the tile rows that the factorisation fills
    tied: tuple[int, int] = (0, 0)  # the tile columns of the sways that follow the floors
    across: tuple[int, int] = (0, 0)  # those of the frames across the shaking: their own equations, then their sways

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
    if model.lines:
        return _in_plan(model)
    levels = {node.floor: node.y for node in model.nodes if node.floor is not None}
    own, last = [levels[n] for n in range(len(model.floors))], [np.inf] * len(model.floors)
    orders = (
        _side_by_side(model, lambda node: (node.y, node.plane, node.x), own, aligned_levels=True),
        _side_by_side(model, lambda node: (node.y, node.plane, node.x), own[1:] + own[-1:]),
        _side_by_side(model, lambda node: (node.plane, node.y, node.x), last),
        _side_by_side(model, lambda node: (node.plane, node.x, node.y), last),
    )
    return min(orders, key=lambda equations: equations.work)


def _own_freedoms(model: Model) -> tuple[np.ndarray, np.ndarray]:
    """Those of each node that are neither held nor its floor's; and its floor, or HELD."""
    free = ~np.array(model.restraints())
    floor_of = np.array([HELD if node.floor is None else node.floor for node in model.nodes])
    free[floor_of != HELD, 0] = False
    return free, floor_of


def _side_by_side(
    model: Model,
    key: Callable[[Node], tuple[float, float, float]],
    floors_after: list[float],
    aligned_levels: bool = False,
) -> Equations:
    """Each floor's sway follows the nodes whose key starts with its `floors_after`, and may then end a tile."""
    free, floor_of = _own_freedoms(model)
    keys = np.array([key(node) for node in model.nodes] + [(after, np.inf, np.inf) for after in floors_after])
    wanted = np.vstack([free, np.tile([True, False, False], (len(model.floors), 1))])
    order = np.lexsort(keys.T[::-1])
    counted = wanted[order].cumsum().reshape(-1, 3) - 1
    for row in np.flatnonzero(order >= len(free)) if aligned_levels else ():
        counted[row + 1 :] += -(counted[row, 0] + 1) % WIDTH
    numbers = np.empty(wanted.shape, int)
    numbers[order] = np.where(wanted[order], counted, HELD)
    of_nodes, of_floors = numbers[: len(free)], numbers[len(free) :]
    of_nodes[floor_of != HELD, 0] = of_floors[floor_of[floor_of != HELD], 0]
    of_sways = np.array([[HELD, *of_floors[:, 0]]])
    of_elements = _of_elements(model, of_nodes)
    storeys = np.repeat(np.column_stack([of_sways[0, :-1], of_sways[0, 1:]]), 3, axis=1)  # P-delta joins the floors
    below = _fill(np.vstack([of_elements, storeys]), int(numbers.max()) // WIDTH + 1)
    return Equations(of_nodes, of_floors, of_sways, of_elements, below)


def _in_plan(model: Model) -> Equations:
    """Plane by plane, each in tiles of its own; then the planes' sways, which are tied; then the floors.

    The planes across the shaking come last and their sways first, so that all their tiles lie together.
    """
    free, floor_of = _own_freedoms(model)
    x, y, plane_of = np.array([(node.x, node.y, node.plane) for node in model.nodes]).T
    of_nodes, count, floors = np.full(free.shape, HELD), 0, len(model.floors)
    members = [np.flatnonzero(plane_of == plane) for plane in range(len(model.lines))]
    along, across = ([n for n, line in enumerate(model.lines) if line.across is wanted] for wanted in (False, True))
    ends = []
    for planes in (along, across):
        for own in (members[plane] for plane in planes):
            by_level = len(set(x[own])) <= len(set(y[own])) + 2
            order = own[np.lexsort((x[own], y[own]) if by_level else (y[own], x[own]))]
            of_nodes[order] = np.where(free[order], count + free[order].cumsum().reshape(-1, 3) - 1, HELD)
            count += int(free[order].sum())
            count += -count % WIDTH
        ends.append(count // WIDTH)
    of_sways = np.full((len(members) + 1, floors + 1), HELD)
    heights = [*(floor_of[own].max() + 1 for own in members), floors]
    for planes in (across, [*along, len(members)]):
        for plane in planes:
            count += -count % WIDTH if count % WIDTH + heights[plane] > WIDTH else 0
            of_sways[plane, 1 : heights[plane] + 1] = count + np.arange(heights[plane])
            count += heights[plane]
        count += -count % WIDTH
        ends.append(count // WIDTH)
    moving = np.array([True, bool(across), True])
    of_floors = np.where(moving, count + np.tile(moving, (floors, 1)).cumsum().reshape(-1, 3) - 1, HELD)
    on = floor_of != HELD
    of_nodes[on, 0] = of_sways[plane_of[on].astype(int), floor_of[on] + 1]
    of_elements = _of_elements(model, of_nodes)
    tiles = [np.unique(own[own != HELD] // WIDTH) * WIDTH for own in (*of_sways[:-1], of_floors)]
    dense = np.array([(a, a, a, b, b, b) for own in tiles for a in own for b in own], int).reshape(-1, 6)
    below = _fill(np.vstack([of_elements, dense]), int(of_floors.max()) // WIDTH + 1)
    return Equations(of_nodes, of_floors, of_sways, of_elements, below, (ends[1], ends[3]), (ends[0], ends[2]))


def _of_elements(model: Model, of_nodes: np.ndarray) -> np.ndarray:
    of_elements = of_nodes[np.array([(e.start, e.end) for e in model.elements], int)].reshape(-1, 6)
    apexes = {n: e.apex for n, e in enumerate(model.elements) if isinstance(e, Chevron)}
    of_elements[list(apexes), 3] = of_nodes[list(apexes.values()), 0]
    of_elements[of_elements[:, 0] == of_elements[:, 3], ::3] = HELD
    return of_elements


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

    def __init__(self, model: Model, equations: Equations) -> None:
        self._columns = len(equations.below)
        places = [(row, column) for column, rows in enumerate(equations.below) for row in (column, *rows)]
        self._codes = np.array([column * self._columns + row for row, column in places])
        tile = {place: n for n, place in enumerate(places)}
        pivots = [[] if column in range(*equations.tied) else rows for column, rows in enumerate(equations.below)]
        targets = [[tile[i, k] for i in reversed(rows) for k in rows if k <= i] for rows in pivots]
        every, (ties, folds) = np.arange(equations.size), self._terms(model, equations)
        self.matrix = Matrix(
            tiles=aligned(((len(places) + 1) * TILE,)),
            first=np.cumsum([0] + [1 + len(rows) for rows in equations.below], dtype=np.int64),
            rows=np.array([row for row, _ in places], np.int64),
            targets=np.array(list(chain.from_iterable(targets)), np.int64),
            first_target=np.cumsum([0, *map(len, targets)], dtype=np.int64),
            diagonal=self.entries(every, every).astype(np.uint32),
            tied=np.array(equations.tied, np.int64),
            across=np.array(equations.across, np.int64),
            ties=ties,
            folds=folds,
        )

    def _terms(self, model: Model, equations: Equations) -> tuple[np.ndarray, np.ndarray]:
        """How each tied sway follows its floor, and so where each entry between two sways of a plane goes."""
        ties, folds = [np.zeros((0, 3))], [np.zeros((0, 3))]
        centres = [Line(*floor.centre) for floor in model.floors[1:]]
        for plane, sways in enumerate(equations.of_sways[:, 1:] if model.lines else ()):
            lines = model.lines[plane : plane + 1] * len(sways) or centres
            terms = [
                (sway, target, factor)
                for sway, line, floor, targets in zip(sways, lines, model.floors, equations.of_floors, strict=False)
                for target, factor in zip(targets, line.sway(floor.centre), strict=True)
                if HELD not in (sway, target) and abs(factor) > 1e-12
            ]
            ties.append(np.array(terms).reshape(-1, 3))
            if plane < len(model.lines):
                (source, target), factor = ties[-1].T[:2].astype(int), ties[-1].T[2]
                a, b = np.tril_indices(len(source))
                slots = self.entries(source[a], source[b]), self.entries(target[a], target[b])
                folds.append(np.column_stack([*slots, factor[a] * factor[b]]))
        return unstructured_to_structured(np.vstack(ties), TERM), unstructured_to_structured(np.vstack(folds), TERM)

    def entries(self, a: np.ndarray, b: np.ndarray) -> np.ndarray:
        """The slots of the entries (a, b)."""
        row, column = np.maximum(a, b), np.minimum(a, b)
        tile = np.searchsorted(self._codes, column // WIDTH * self._columns + row // WIDTH)
        spare = len(self._codes) * TILE + np.arange(row.size).reshape(row.shape) % TILE
        return np.where(column == HELD, spare, tile * TILE + column % WIDTH * WIDTH + row % WIDTH)

    def slots(self, equations: np.ndarray) -> np.ndarray:
        """[pack, entry, lane], for equations [pack, 6, lane]."""
        return np.ascontiguousarray(self.entries(equations[:, _ROWS], equations[:, _COLUMNS]), np.int32)
