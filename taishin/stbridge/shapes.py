"""Plane figures as the rectangles that a workbook can hold."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import shapely
from shapely.geometry.base import BaseGeometry

from taishin.stbridge.geometry import Point

#: Left, bottom, right and top.
Box = tuple[float, float, float, float]
#: Figures are worked to this precision, in mm.
FINE = 0.1


def polygons(shape: BaseGeometry) -> Iterator[shapely.Polygon]:
    for part in shapely.get_parts(shapely.get_parts(shape)):
        if isinstance(part, shapely.Polygon) and not part.is_empty:
            yield part


def figure(points: Iterable[Point]) -> BaseGeometry:
    """What an outline encloses, even one that crosses itself or has no area."""
    corners = [(round(point[0], 1), round(point[1], 1)) for point in points]
    if len(corners) < 3:
        return shapely.Polygon()
    return shapely.union_all(list(polygons(shapely.make_valid(shapely.Polygon(corners)))), grid_size=FINE)


def is_square(shape: BaseGeometry) -> bool:
    """All its edges run along one coordinate or the other."""
    rings = (ring.coords for part in polygons(shape) for ring in (part.exterior, *part.interiors))
    return all(min(abs(a[0] - b[0]), abs(a[1] - b[1])) <= 1 for ring in rings for a, b in pairwise(ring))


def boxes(shape: BaseGeometry, steps: int = 1) -> list[Box]:
    """Upright strips, as wide as they can be. A sloping edge becomes ``steps`` steps."""
    found: list[Box] = []
    for part in polygons(shape):
        _, low, _, high = part.bounds
        corners = sorted(set(shapely.get_coordinates(part)[:, 0].tolist()))
        edges = [a + (b - a) * i / steps for a, b in pairwise(corners) for i in range(steps)] + corners[-1:]
        started: dict[tuple[float, float], float] = {}
        for left, right in pairwise(edges):
            cut = part.intersection(shapely.LineString([((left + right) / 2, y) for y in (low - 1, high + 1)]))
            spans = [line.bounds[1::2] for line in shapely.get_parts(cut) if line.length]
            here = {(round(a, 3), round(b, 3)) for a, b in spans}
            found += [(started.pop(span), span[0], left, span[1]) for span in sorted(started.keys() - here)]
            started |= dict.fromkeys(here - started.keys(), left)
        found += [(left, a, edges[-1], b) for (a, b), left in started.items()]
    return sorted(found)
