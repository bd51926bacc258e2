"""Properties of H and box sections, from the strips that also serve as fibres. Fillets are left out."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from diagnosis.building.steel import SteelSection
from dynamics.motions.motion import Array

FLANGE_STRIPS, WEB_STRIPS = 2, 6  # in each half of the section
_SLICES = 100  # to a strip, for the corners of a cold-formed box


@dataclass(frozen=True)
class Properties:
    A: float
    Aw: float
    I: float
    Zp: float
    Mp: float
    strips: tuple[tuple[float, float], ...]  # (distance from the axis, area)


@cache
def properties(section: SteelSection) -> Properties:
    half = section.depth / 2
    clear = half - section.flange
    edges = np.append(np.linspace(0, clear, WEB_STRIPS + 1), np.linspace(clear, half, FLANGE_STRIPS + 1)[1:])
    thickness = np.diff(edges)[:, None] / _SLICES
    y = edges[:-1, None] + thickness * (np.arange(_SLICES) + 0.5)
    area = _width(section, y) * thickness
    strips = list(zip(((area * y).sum(1) / area.sum(1)).tolist(), area.sum(1).tolist(), strict=True))
    return Properties(
        A=2 * float(area.sum()),
        Aw=2 * float(area[:WEB_STRIPS].sum()),
        I=2 * float((area * y**2).sum()),
        Zp=2 * float((area * y).sum()),
        Mp=2 * float((area * y).sum()) * section.Fy,
        strips=(*((-y, a) for y, a in reversed(strips)), *strips),
    )


def _width(section: SteelSection, y: Array) -> Array:
    half, clear = section.depth / 2, section.depth / 2 - section.flange
    if section.shape == "H":
        return np.where(y < clear, section.web, section.width)
    hole = _rounded(section.width - 2 * section.web, clear, max(section.radius - section.web, 0.0), y)
    return _rounded(section.width, half, section.radius, y) - np.where(y < clear, hole, 0.0)


def _rounded(width: float, half_depth: float, radius: float, y: Array) -> Array:
    """The width at ``y`` of a rectangle with round corners."""
    into_corner = np.clip(y - (half_depth - radius), 0.0, radius)
    return width - 2 * (radius - np.sqrt(radius**2 - into_corner**2))
