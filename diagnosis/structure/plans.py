"""How far a block's plan is from a rectangle, measured on its floors."""

from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
import shapely

from diagnosis.structure.blocks import Part
from diagnosis.structure.floors import Floor

#: A floor that fills this share of the rectangle round its supports is that rectangle.
_FULL = 0.995
#: Steps in an outline below this, in mm, are columns off their axes.
_STEP = 300.0


class Irregularity(NamedTuple):
    #: What lies outside the largest rectangle within the outline, and the voids and yards within it, over its area.
    projection: float = 0.0
    void: float = 0.0
    #: The least width between two wider stretches, over the lesser of them.
    waist: float = 1.0


@lru_cache(maxsize=64)
def irregularity(floor: Floor, part: Part) -> Irregularity:
    """Cantilevers are left out."""
    own = set(part.supports)
    plates = [plate for plate in floor.plates if not plate.cantilever and not own.isdisjoint(plate.shares)]
    short, long = part.sides
    if not plates or sum(plate.area for plate in plates if plate.enclosed) >= _FULL * short * long:
        return Irregularity()
    floored = shapely.union_all([plate.shape for plate in plates], grid_size=1.0)
    rings = shapely.get_exterior_ring(shapely.get_parts(floored))
    outline = shapely.union_all(shapely.polygons(rings[~shapely.is_missing(rings)]))
    xs, ys = (np.unique(along) for along in shapely.get_coordinates(outline.simplify(_STEP)).T)
    dx, dy = np.diff(xs), np.diff(ys)
    inside = shapely.intersects_xy(outline, (xs[:-1] + dx / 2)[:, None], (ys[:-1] + dy / 2)[None, :])
    if not inside.any():
        return Irregularity()
    return Irregularity(
        projection=1 - _largest_rectangle(inside, dx, dy) / float(dx @ inside @ dy),
        void=1 - floored.area / outline.area,
        waist=min(_waist(list(inside @ dy)), _waist(list(dx @ inside))),
    )


def _largest_rectangle(inside: np.ndarray, dx: np.ndarray, dy: np.ndarray) -> float:
    """Among the cells of a grid whose sides are ``dx`` and ``dy``."""
    best = 0.0
    for first in range(len(dx)):
        common, widths = np.logical_and.accumulate(inside[first:]), np.cumsum(dx[first:])
        run = np.zeros(len(widths))
        for filled, height in zip(common.T, dy, strict=True):
            run = (run + height) * filled
            best = max(best, float((run * widths).max()))
    return best


def _waist(widths: list[float]) -> float:
    before, after = accumulate(widths, max), reversed(list(accumulate(reversed(widths), max)))
    return float(min(w / min(a, b) for w, a, b in zip(widths, before, after, strict=True) if w))
