"""The shape index SD (形状指標)."""

from typing import NamedTuple

from diagnosis.building.surveys import ShapeItem
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_STOREYS, RC2001

_rule = RuleSet("rc2001.shape", RC2001, OF_STOREYS).clause

#: Above this eccentricity E0 is worked out in the special way.
ECCENTRICITY_LIMIT = 0.15


class Item(NamedTuple):
    #: The ratios up to which (or, where the first is the greater, down to which) the grade is 1.0 and 0.9.
    bands: tuple[float, float] | None
    #: Weights at level 1 and at levels 2 and 3: a number, or the name of a constant.
    R1: float | str
    R2: float | str


ITEMS = {
    ShapeItem.PLAN: Item((0.1, 0.3), 1.0, 0.5),
    ShapeItem.ASPECT: Item((5, 8), 0.5, 0.25),
    ShapeItem.WAIST: Item((0.8, 0.5), 0.5, 0.25),
    ShapeItem.JOINT: Item((1 / 100, 1 / 200), 0.5, 0.25),
    ShapeItem.VOID: Item((0.1, 0.3), 0.5, 0.25),
    ShapeItem.VOID_OFFSET: Item(None, "R1_f", 0.0),
    ShapeItem.BASEMENT: Item((1.0, 0.5), "R_h", "R_h"),
    ShapeItem.HEIGHTS: Item((0.8, 0.7), 0.5, 0.25),
    ShapeItem.PILOTI: Item(None, "R_j", "R_j"),
    ShapeItem.ECCENTRICITY: Item((0.1, ECCENTRICITY_LIMIT), 0.0, 1.0),
    ShapeItem.STIFFNESS: Item((1.3, 1.7), 0.0, 1.0),
}


def grade(bands: tuple[float, float], ratio: float) -> float:
    best, middle = bands
    sense = 1 if best < middle else -1
    ratio = round(ratio, 9)
    return 1.0 if sense * ratio <= sense * best else 0.9 if sense * ratio <= sense * middle else 0.8


def wall_factor(height: float, length: float, in_frame: bool = True) -> float:
    """α: how many times its area a wall counts in the storey's stiffness (recalled, medium confidence)."""
    band = sum(height / length < limit for limit in (3, 2, 1))
    return ((1.0, 1.5, 2.5, 3.5) if in_frame else (0.3, 0.5, 0.8, 1.2))[band]


l_e = _rule("l_e = e/sqrt(B**2 + L**2)", Status.HIGH)
n_k = _rule("n_k = ((floors - 1)/floors if floors > 1 else 2)*((K_next/W_next)/(K/W))", Status.MEDIUM)
q_i = _rule("q_i = 1 - (1 - grade)*R", Status.HIGH)
q_basement = _rule("q_i = 1.2 - (1 - grade)*R", Status.HIGH, "Factor of item h", "地下室の係数", id="q_basement")
SD = _rule("SD = q_all", Status.HIGH)
SD_Fes = _rule("SD = q_all/Fes", Status.CONFIRMED, "Shape index by Fes", "Fes による形状指標", id="SD_Fes")
