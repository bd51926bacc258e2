"""What holds a floor up, and how a load anywhere on it reaches the columns and bearing walls."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from diagnosis.building.grid import Point
from diagnosis.structure.fills import SLACK

Array = NDArray[np.float64]
#: The part of a load that goes to each support, by its name. They add up to 1.
Shares = dict[str, float]

#: Points that stand for a slab which is no plain rectangle, and as many again for each twenty bearers round it.
_SAMPLES = 2500
_ALONG = 40


class Bearer(NamedTuple):
    """A line that takes load and hands it to the supports at its ends by the lever rule.

    A bearing wall is its own support at both ends, and a column is a bearer without length.
    """

    a: Point
    b: Point
    ends: tuple[str, str]

    @property
    def length(self) -> float:
        return math.dist(self.a, self.b)

    @property
    def middle(self) -> Point:
        return (self.a[0] + self.b[0]) / 2, (self.a[1] + self.b[1]) / 2


class Supports:
    """``own`` holds each support as a bearer: the columns, then the bearing walls. ``spans`` run between columns."""

    def __init__(self, own: Sequence[Bearer], spans: Sequence[Bearer]) -> None:
        self.own, self.spans = {bearer.ends[0]: bearer for bearer in own}, tuple(spans)
        self.bearers = (*own, *spans)
        self.index = {name: i for i, name in enumerate(self.own)}

    @cached_property
    def _ends(self) -> Array:
        return np.array([(bearer.a, bearer.b) for bearer in self.bearers], dtype=float).reshape(-1, 2, 2)

    @cached_property
    def _tree(self) -> shapely.STRtree:
        plain = (self._ends[:, 0] == self._ends[:, 1]).all(axis=1)
        points, lines = np.asarray(shapely.points(self._ends[:, 0])), np.asarray(shapely.linestrings(self._ends))
        return shapely.STRtree(np.where(plain, points, lines))

    def touching(self, shape: BaseGeometry, within: float = SLACK) -> list[int]:
        return sorted(self._tree.query(shape, "dwithin", within).tolist())

    def distance(self, shape: BaseGeometry) -> float:
        return float(self._tree.query_nearest(shape, return_distance=True)[1][0])

    def at(self, point: Point) -> Shares:
        return self._nearest(np.array([point]), self._around(shapely.Point(point), 0.0))

    def along(self, a: Point, b: Point) -> Shares:
        """Of a load spread evenly over a line."""
        if math.dist(a, b) <= SLACK:
            return self.at(a)
        t = (np.arange(_ALONG)[:, None] + 0.5) / _ALONG
        return self._nearest((1 - t) * a + t * b, self._around(shapely.LineString((a, b)), math.dist(a, b)))

    def over(self, polygon: shapely.Polygon, panel: BaseGeometry | None = None) -> Shares:
        """Of a load spread evenly over an area: each point goes to the nearest bearer of the panel that it lies in."""
        panel = polygon if panel is None else panel
        among = self.touching(panel) or self._around(panel, panel.length)
        x0, y0, x1, y1 = polygon.bounds
        cell = math.sqrt(polygon.area / (_SAMPLES * (1 + len(among) // 20)))
        nx, ny = (min(max(round(side / cell), 2), 500) for side in (x1 - x0, y1 - y0))
        x, y = np.meshgrid(x0 + (np.arange(nx) + 0.5) * (x1 - x0) / nx, y0 + (np.arange(ny) + 0.5) * (y1 - y0) / ny)
        inside = shapely.intersects_xy(polygon, x, y)
        points = np.c_[x[inside], y[inside]] if inside.any() else shapely.get_coordinates(polygon.point_on_surface())
        return self._nearest(points, among, cell)

    def _around(self, shape: BaseGeometry, size: float) -> list[int]:
        """All that can be nearest to some point of a shape."""
        return self.touching(shape, self.distance(shape) + size + SLACK)

    def _nearest(self, points: Array, among: Sequence[int], cell: float = 1e-3) -> Shares:
        """Each point stands for a cell, which bearers that are about equally near divide between them."""
        a, b = self._ends[among, 0], self._ends[among, 1]
        run = b - a
        square = np.maximum((run**2).sum(axis=1), 1e-9)
        taken = np.zeros((2, len(among)))
        for chunk in np.array_split(points, 1 + len(points) * len(among) // 500_000):
            arm = chunk[:, None] - a
            t = ((arm * run).sum(axis=2) / square).clip(0, 1)
            distance = np.hypot(*(arm - t[..., None] * run).T).T
            tied = (1 - (distance - distance.min(axis=1, keepdims=True)) / cell).clip(0)
            part = tied / tied.sum(axis=1, keepdims=True)
            taken += (part * (1 - t)).sum(axis=0), (part * t).sum(axis=0)
        return summed(
            (self.bearers[i].ends[end], float(taken[end, k]) / len(points))
            for k, i in enumerate(among)
            for end in (0, 1)
        )


def summed(parts: Iterable[tuple[str, float]]) -> Shares:
    found: Shares = defaultdict(float)
    for name, part in parts:
        if abs(part) > 1e-12:
            found[name] += part
    return dict(found)


def groups(names: Iterable[str], joined: Iterable[Iterable[str]]) -> dict[str, str]:
    """For each name, the one that stands for all that it is joined to."""
    leader = {name: name for name in names}

    def find(name: str) -> str:
        while (next_up := leader[name]) != name:
            leader[name] = leader[next_up]
            name = next_up
        return name

    for together in joined:
        first = None
        for name in together:
            first = first or find(name)
            leader[find(name)] = first
    return {name: find(name) for name in leader}
