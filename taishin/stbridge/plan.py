"""Which axes each member stands on, judged by what it touches and not by how it was drawn.

Columns over one another make a stack. Stacks that girders or walls join make a frame, which gets one axis; each column
keeps its offset from it.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from statistics import median_low
from xml.etree.ElementTree import Element

from taishin.stbridge.geometry import NEAR, SKEW, Point, apart, between, running
from taishin.stbridge.grid import Axis, Grid

#: How far, in mm, a member's centre line may lie beside a frame's and still belong to it.
BESIDE = 350.0
#: How far a column may stand from an axis that does not list its node, and from one that does.
_UNLISTED, _LISTED = 500.0, 3000.0
#: The side of the squares in which things are looked up, and the step in which a line is searched for columns.
_SQUARE, _STEP, _MOST_STEPS = 2000.0, 150.0, 2000


@dataclass(eq=False)
class Upright:
    """A column or post."""

    member: Element
    section: Element
    nodes: list[Point]
    foot: Point
    head: Point
    #: Half its size along X and Y, and whether its section is turned by a right angle.
    half: tuple[float, float]
    turned: bool

    @property
    def centre(self) -> Point:
        return between(self.foot, self.head, 0.5)[:2]

    def outside(self, point: Point) -> float:
        """How far a point lies outside its section in plan; negative inside."""
        return min(max(abs(point[d] - end[d]) - self.half[d] for d in (0, 1)) for end in (self.foot, self.head))


@dataclass(eq=False)
class Stack:
    uprights: list[Upright]
    #: By dimension.
    axes: dict[int, Axis] = field(default_factory=dict)

    @property
    def centre(self) -> Point:
        return self.uprights[0].centre


#: Where a member ends: in a stack, or at a point in plan.
Spot = Stack | Point


def place(spot: Spot) -> Point:
    return spot.centre if isinstance(spot, Stack) else spot


class _Sets:
    """Union and find."""

    def __init__(self) -> None:
        self._up: dict[Hashable, Hashable] = {}

    def find(self, item: Hashable) -> Hashable:
        while (up := self._up.setdefault(item, item)) != item:
            self._up[item] = self._up[up]
            item = up
        return item

    def join(self, one: Hashable, other: Hashable) -> None:
        self._up[self.find(other)] = self.find(one)


class Plan:
    def __init__(self, grid: Grid, uprights: list[Upright]) -> None:
        self.grid = grid
        self._squares: defaultdict[Point, dict[tuple[Point, ...], Upright]] = defaultdict(dict)
        sets = _Sets()
        for upright in sorted(uprights, key=lambda each: each.foot[2]):
            steep = apart(upright.foot, upright.head) <= SKEW * (upright.head[2] - upright.foot[2])
            for other in self._around(upright.centre):
                if other.outside(upright.centre) < 0 or (steep and _share_a_node(other, upright)):
                    sets.join(other, upright)
            self._register(upright)
        stacks: defaultdict[Hashable, Stack] = defaultdict(lambda: Stack([]))
        self._stack: dict[Upright, Stack] = {}
        for upright in sorted(uprights, key=lambda each: each.foot[2]):
            self._stack[upright] = stacks[sets.find(upright)]
            self._stack[upright].uprights.append(upright)
        self.stacks = list(stacks.values())
        self._found: dict[Point, Stack | None] = {}
        self._frames: dict[tuple[int, Spot], Axis] = {}
        self._lines: defaultdict[tuple[int, int], list[tuple[Point, Point, Axis]]] = defaultdict(list)

    def _register(self, upright: Upright) -> None:
        points = [point[:2] for point in (upright.foot, upright.head, *upright.nodes)]
        squares = {(x // _SQUARE, y // _SQUARE) for x, y in points}
        for (x, y), dx, dy in product(squares, (-1, 0, 1), (-1, 0, 1)):
            self._squares[x + dx, y + dy].setdefault((*points, upright.half), upright)

    def _around(self, point: Point) -> Iterable[Upright]:
        return self._squares.get((point[0] // _SQUARE, point[1] // _SQUARE), {}).values()

    def stack_at(self, point: Point) -> Stack | None:
        """That whose section or node lies there."""
        key = point[0], point[1]
        if key not in self._found:
            near = [(min(u.outside(key), *(apart(key, node) for node in u.nodes)), u) for u in self._around(key)]
            distance, upright = min(near, key=lambda pair: pair[0], default=(math.inf, None))
            self._found[key] = self._stack[upright] if upright and distance <= NEAR else None
        return self._found[key]

    def spot(self, point: Point, node: Point | None = None) -> Spot:
        """A small offset only trims a girder to what it meets at its node."""
        at = node if node and apart(point, node) <= _UNLISTED else point
        return self.stack_at(point) or self.stack_at(at) or (round(at[0], 1), round(at[1], 1))

    def settle(self, links: Iterable[tuple[Spot, Spot]]) -> None:
        """Gives every stack its axes, and each of these girders and walls its frame."""
        unique = dict.fromkeys(links)
        for dimension in (0, 1):
            own = [(a, b) for a, b in unique if running(place(a), place(b)) == 1 - dimension]
            sets = _Sets()
            passed = [(a, spot) for a, b in own for spot in (a, b, *self._passed(place(a), place(b)))]
            for a, b in passed:
                sets.join(a, b)
            frames: defaultdict[Hashable, list[Spot]] = defaultdict(list)
            for spot in dict.fromkeys([*self.stacks, *(spot for _, spot in passed)]):
                frames[sets.find(spot)].append(spot)
            lines = defaultdict(list)
            for a, b in own:
                lines[sets.find(a)].append((place(a), place(b)))
            claims: defaultdict[Axis, list[tuple[float, float]]] = defaultdict(list)
            for key, spots in sorted(frames.items(), key=lambda pair: self._turn(dimension, pair[1])):
                axis = self._axis_of(dimension, spots, claims)
                for spot in spots:
                    self._frames[dimension, spot] = axis
                    if isinstance(spot, Stack):
                        spot.axes[dimension] = axis
                for a, b in lines[key]:
                    for row in {int(between(a, b, i / 16)[dimension] // _SQUARE) for i in range(17)}:
                        self._lines[dimension, row].append((a, b, axis))

    def _passed(self, a: Point, b: Point) -> Iterator[Stack]:
        steps = min(int(apart(a, b) / _STEP), _MOST_STEPS)
        return filter(None, (self.stack_at(between(a, b, i / steps)) for i in range(1, steps)))

    def _turn(self, dimension: int, spots: list[Spot]) -> tuple[float, ...]:
        """Frames with columns choose first, and of those the nearest to an axis."""
        centres = [spot.centre for spot in spots if isinstance(spot, Stack)]
        offs = (median_low(abs(axis.off(at)) for at in centres) for axis in self.grid.axes[dimension] if centres)
        return not centres, min(offs, default=0.0), -len(spots), *min(map(place, spots))

    def _axis_of(self, dimension: int, spots: list[Spot], claims: dict[Axis, list[tuple[float, float]]]) -> Axis:
        uprights = [upright for spot in spots if isinstance(spot, Stack) for upright in spot.uprights]
        if not uprights:
            return self.line(dimension, list(map(place, spots)))
        points = sorted({upright.centre for upright in uprights}, key=lambda point: point[1 - dimension])
        low, high = points[0][1 - dimension] - _UNLISTED, points[-1][1 - dimension] + _UNLISTED
        options = []
        for axis in self.grid.axes[dimension]:
            offs = [abs(axis.off(point)) for point in points]
            off, taken = median_low(offs), any(a < high and low < b for a, b in claims[axis])
            if max(offs) <= _LISTED and (off <= NEAR or not taken):
                nodes = [node for upright in uprights for node in upright.nodes]
                listed = not axis.nodes.isdisjoint(nodes) or median_low(abs(axis.off(n)) for n in nodes) <= NEAR
                options += [(not listed, off, max(offs), axis)] if listed or min(offs) <= _UNLISTED else []
        *_, furthest, found = min(options, key=lambda option: option[:2], default=(math.inf, None))
        # A straight row that strays far from its axis gets a slanting one, on which its walls' openings can be told.
        slanting = _fitted(dimension, points) if furthest > _UNLISTED else None
        if slanting and slanting.slope and self._keeps_order(slanting, points, found):
            if found and abs(found.position - slanting.position) < 1 and not claims[found]:
                found.slope = slanting.slope
            else:
                found = self.grid.add(slanting)
        found = found or self.grid.add(Axis(dimension, median_low(point[dimension] for point in points)))
        claims[found].append((low, high))
        return found

    def _keeps_order(self, new: Axis, points: list[Point], but: Axis | None) -> bool:
        """The workbook orders axes by position, so it may not cross another on the way to its members."""
        others = (axis for axis in self.grid.axes[new.dimension] if axis is not but)
        return all((axis.off(point) > 0) == (new.position > axis.position) for axis in others for point in points)

    def frame(self, a: Spot, b: Spot) -> Axis | None:
        """That of a girder or wall that was settled; None if it is too far askew."""
        along = running(place(a), place(b))
        return None if along is None else self._frames[1 - along, a]

    def beside(self, dimension: int, point: Point) -> Axis | None:
        """The frame of the column, girder or wall at a point."""
        if (stack := self.stack_at(point)) and dimension in stack.axes:
            return stack.axes[dimension]
        along, row, found = 1 - dimension, int(point[dimension] // _SQUARE), []
        for a, b, axis in (line for i in (-1, 0, 1) for line in self._lines.get((dimension, row + i), ())):
            if min(a[along], b[along]) - BESIDE <= point[along] <= max(a[along], b[along]) + BESIDE:
                foot = between(a, b, (point[along] - a[along]) / (b[along] - a[along]))
                found.append((abs(foot[dimension] - point[dimension]), axis))
        distance, frame = min(found, key=lambda pair: pair[0], default=(math.inf, None))
        return frame if distance <= BESIDE else None

    def axis(self, dimension: int, point: Point) -> Axis:
        return self.beside(dimension, point) or self.grid.through(dimension, point)

    def line(self, dimension: int, points: list[Point]) -> Axis:
        """The axis of something without columns: the frame that it lies in, or its own."""
        first, *others = (self.beside(dimension, point) for point in points)
        if first and all(other is first for other in others):
            return first
        offs = ((max(abs(axis.off(point)) for point in points), axis) for axis in self.grid.axes[dimension])
        off, nearest = min(offs, key=lambda pair: pair[0], default=(math.inf, None))
        if nearest and off <= NEAR:
            return nearest
        ordered = sorted(points, key=lambda point: point[1 - dimension])
        return self.grid.add(_fitted(dimension, ordered) or Axis(dimension, median_low(p[dimension] for p in points)))


def _share_a_node(one: Upright, other: Upright) -> bool:
    return any(apart(a, b) <= NEAR for a, b in product(one.nodes, other.nodes))


def _fitted(dimension: int, points: list[Point]) -> Axis | None:
    """Through points in order, if they lie in a line that is not too far askew."""
    a, b = points[0], points[-1]
    if running(a, b) != 1 - dimension:
        return None
    rise = b[dimension] - a[dimension]
    slope = rise / (b[1 - dimension] - a[1 - dimension]) if abs(rise) > NEAR else 0.0
    axis = Axis(dimension, a[dimension] - slope * a[1 - dimension], slope)
    return axis if all(abs(axis.off(point)) <= NEAR for point in points) else None
