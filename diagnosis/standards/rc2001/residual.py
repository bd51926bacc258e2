"""Axial capacity of a column after it has failed, which decides the second-class prime elements."""

from functools import lru_cache
from typing import Literal

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, PROGRAM, RC2001

_rule = RuleSet("rc2001.residual", RC2001, OF_MEMBERS).clause

Row = Literal["brittle", "shear", "flexural"]

F_STEPS = (1.0, 1.27, 2.0, 3.0)

# (ηr, ηR) by pw (above 0.4 %, from 0.2 %, less) and by Fu. The brittle and shear rows are confirmed in a secondary
# source; the flexural rows and the footnotes are recalled with medium confidence.
_TABLE: dict[Row, tuple[tuple[tuple[float, float], ...], ...]] = {
    "brittle": (
        ((0.4, 0.4), (0.3, 0.3), (0.1, 0.1), (0, 0)),
        ((0.3, 0.4), (0.1, 0.1), (0, 0), (0, 0)),
        ((0, 0.4), (0, 0), (0, 0), (0, 0)),
    ),
    "shear": (
        ((0.6, 0.6), (0.4, 0.4), (0.2, 0.2), (0, 0)),
        ((0.5, 0.5), (0.3, 0.4), (0.1, 0.1), (0, 0)),
        ((0.4, 0.4), (0, 0.4), (0, 0), (0, 0)),
    ),
    "flexural": (
        ((0.6, 0.6), (0.6, 0.6), (0.5, 0.5), (0.4, 0.4)),
        ((0.5, 0.5), (0.5, 0.5), (0.3, 0.4), (0.2, 0.3)),
        ((0.4, 0.4), (0.4, 0.4), (0, 0.3), (0, 0.2)),
    ),
}


def hoop_class(pw: float, pitch: float, inner_ties: bool) -> int:
    """The row by hoops: both upper ones need a pitch of 100 mm or less, and the top one inner ties too."""
    if pitch > 100 or pw < 0.002:
        return 2
    return 0 if pw > 0.004 and inner_ties else 1


@lru_cache(maxsize=4096)
def axial_ratio(row: Row, hoops: int, Fu: float, failed: bool) -> float:
    """ηr of a column that has failed before Fu, else ηR. An Fu between columns reads the next one up.

    The table ends at 3.0: beyond it a failed column keeps nothing, and a standing one its last value.
    """
    column = sum(round(Fu, 9) > limit for limit in F_STEPS)
    if column == len(F_STEPS) and failed:
        return 0.0
    return _TABLE[row][hoops][min(column, len(F_STEPS) - 1)][0 if failed else 1]


Nr = _rule("Nr = eta_r*Ac*Fc", Status.MEDIUM)
dN = _rule("dN = at_least(NL - Nr, 0)", Status.CONFIRMED)
# Committees commonly exempt such a column. Here the wall relieves it only by what it can bear itself.
Nx = RuleSet("rc2001.residual", PROGRAM, OF_MEMBERS).clause("Nx = 0.4*Ax*Fc", Status.DEFAULT)
prime = _rule("prime = NL >= Nr and dN >= Nt + Nx", Status.HIGH)
