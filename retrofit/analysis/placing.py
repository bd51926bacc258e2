"""Where a block's masses and frames stand in plan, seen with the loading along x."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction, Point
from diagnosis.structure.blocks import Part
from diagnosis.structure.structure import Structure
from diagnosis.structure.takeoff import MOMENTS, WEIGHT
from dynamics.frame.model import Line

#: Frames and centres of mass may miss their mirror image by this share of the plan's width, and count as symmetric.
_SYMMETRIC = 0.005


class FloorMass(NamedTuple):
    weight: float
    centre: Point
    radius: float


def _seen(point: Point, direction: Direction) -> Point:
    return point if direction is Direction.X else (point[1], point[0])


def floor_mass(structure: Structure, parts: Sequence[Part], direction: Direction) -> FloorMass:
    """Of the parts of one storey. A roof takes its penthouses; the mass is spread as the slabs are."""
    loads, weight, moments = structure.loads, 0.0, np.zeros(2)
    for part in parts:
        mass, own = loads.masses[part.key], loads.floors[part.storey.name].table[loads.paths.rows[part.key]].sum(axis=0)
        roof = part.line()[-1] is part
        weight += mass.carried if roof else own[WEIGHT]
        moments += mass.carried * np.array(mass.centre) if roof else own[MOMENTS]
    x, y = (moments / weight).tolist()
    floor, names = structure.floors[parts[0].storey.name], {name for part in parts for name in part.supports}
    plates = [plate for plate in floor.plates if not names.isdisjoint(plate.shares)]
    if plates:
        square = sum(_polar_moment(plate.shape, (x, y)) for plate in plates) / sum(plate.area for plate in plates)
    else:
        square = float(np.mean([math.dist(floor.supports.own[name].middle, (x, y)) ** 2 for name in sorted(names)]))
    return FloorMass(float(weight), _seen((x, y), direction), max(math.sqrt(square), 1.0))


def _polar_moment(shape: shapely.Polygon, about: Point) -> float:
    total = 0.0
    for sense, ring in ((1, shape.exterior), *((-1, hole) for hole in shape.interiors)):
        points = shapely.get_coordinates(ring) - about
        a, b = points[:-1], points[1:]
        crosses = a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]
        total += sense * abs(float(crosses @ (a * a + a * b + b * b).sum(axis=1))) / 12
    return total


def line_of(building: Building, frame: str, direction: Direction) -> Line:
    axis = building.axis[frame]
    cos, sin = math.cos(axis.angle), math.sin(axis.angle)
    along_x = building.direction_of(frame) is Direction.X
    point, heading = ((0.0, axis.position), (cos, sin)) if along_x else ((axis.position, 0.0), (-sin, cos))
    return Line(*_seen(point, direction), *_seen(heading, direction))


def is_symmetric(building: Building, alike: Iterable[Sequence[str]], masses: Iterable[FloorMass]) -> bool:
    """Whether the floors cannot turn. ``alike`` holds the frames of the direction, in groups that are identical."""
    groups = [sorted(map(building.position, frames)) for frames in alike]
    low, high = min(group[0] for group in groups), max(group[-1] for group in groups)
    if sum(map(len, groups)) == 1:
        return True
    middles = [(a + b) / 2 for group in groups for a, b in zip(group, reversed(group), strict=True)]
    square = not any(building.axis[frame].angle for frames in alike for frame in frames)
    places = (*middles, *(mass.centre[1] for mass in masses))
    return square and all(abs(place - (low + high) / 2) <= _SYMMETRIC * (high - low) for place in places)
