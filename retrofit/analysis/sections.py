"""Materials, fibre sections and spring rules of the existing members."""

from functools import lru_cache
from itertools import pairwise

from diagnosis.building.grid import Direction
from diagnosis.building.sections import ColumnSection, Web
from diagnosis.standards.retrofit2001 import brace
from dynamics.frame.model import Fibre
from dynamics.hysteresis.rules import Kind, Rule

E_STEEL = 205_000.0
SHAPE_FACTOR = 1.2
"""A rectangle's area over its shear area."""

#: Stiffness after yield over the initial one: of bars and of beams in flexure, and of everything else.
HARDENING, FLAT = 0.01, 0.001

#: The rules for flexure, for the shear of columns and beams, and for the shear of walls, by the `hysteresis` setting.
KINDS = {
    "takeda": (Kind.TAKEDA, Kind.TAKEDA, Kind.ORIGIN_ORIENTED),
    "origin_oriented": (Kind.TAKEDA, Kind.ORIGIN_ORIENTED, Kind.ORIGIN_ORIENTED),
    "masing": (Kind.TRILINEAR, Kind.TRILINEAR, Kind.TRILINEAR),
}

_BAR_COVER = 50.0  # to the bars' centre, as in the diagnosis
_LAYERS = (-1.0, -0.84, -0.62, -0.34, 0.0, 0.34, 0.62, 0.84, 1.0)  # over half the depth; thin where it crushes


def young(Fc: float, lightweight: bool) -> float:
    return brace.Ec(Fc=Fc, light=lightweight)


def shear_stiffness(E: float, area: float) -> float:
    """G·As."""
    return brace.Gc(Ec=E) * area / SHAPE_FACTOR


def concrete(E: float, Fc: float) -> Rule:
    return Rule(Kind.CONCRETE, E, Fc, FLAT)


def steel(fy: float) -> Rule:
    return Rule(Kind.BILINEAR, E_STEEL, fy, HARDENING)


def rigid_zone(to_face: float, depth: float) -> float:
    """It ends a quarter of the member's own depth short of the face."""
    return max(to_face - depth / 4, 0.0)


def column_ends(to_faces: tuple[float, float], depth: float, clear: float) -> tuple[tuple[float, float], ...]:
    """A column's rigid zones, and from each to the face, where the column yields."""
    foot, head = (min(to_face, depth / 4, clear / 8) for to_face in to_faces)
    return (to_faces[0] - foot, to_faces[1] - head), (foot, head)


@lru_cache(maxsize=1024)
def column_fibres(section: ColumnSection, direction: Direction, E: float, Fc: float) -> tuple[Fibre, ...]:
    """A circular section counts as the square of the same area. Side bars and a full web lie on the axis."""
    b = D = section.area**0.5
    if not section.circular:
        b, D = section.width(direction), section.depth(direction)
    fibres = [Fibre((low + high) * D / 4, (high - low) * D / 2 * b, concrete(E, Fc)) for low, high in pairwise(_LAYERS)]
    bars, arm = steel(section.bars.fy), max(D / 2 - _BAR_COVER, 0.4 * D)
    face = min(section.tension_area(direction), section.bars.area / 2)
    fibres += [Fibre(-arm, face, bars), Fibre(arm, face, bars), Fibre(0.0, section.bars.area - 2 * face, bars)]
    if encased := section.steel(direction):
        rule = steel(encased.fy)
        fibres += [Fibre(side * encased.depth / 2, encased.flange_area, rule) for side in (-1, 1)]
        fibres.append(Fibre(0.0, encased.web_area if encased.web is Web.FULL else 0.0, rule))
    return tuple(fibre for fibre in fibres if fibre.area > 1e-6)


def wing_fibres(side: int, face: float, length: float, t: float, rule: Rule) -> tuple[Fibre, ...]:
    """The concrete of a wing wall on the `side` of greater (1) or smaller (-1) positions. Its bars are left out."""
    edges = (0.0, 0.5, 0.8, 1.0)
    return tuple(Fibre(-side * (face + (a + b) / 2 * length), (b - a) * length * t, rule) for a, b in pairwise(edges))
