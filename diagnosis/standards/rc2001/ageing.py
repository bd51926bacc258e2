"""The time index T (経年指標). The tables are recalled: level 1 with high confidence, the points with less."""

from diagnosis.building.surveys import AgeFinding, Part, Severity
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_STOREYS, RC2001

#: Level 1 takes the smallest T that applies.
FINDINGS = dict.fromkeys(AgeFinding, 0.9) | {
    AgeFinding.TILT: 0.7,
    AgeFinding.FIRE_TRACES: 0.7,
    AgeFinding.LEAK_RUST: 0.8,
    AgeFinding.FIRE: 0.8,
    AgeFinding.CHEMICALS: 0.8,
    AgeFinding.AGE_30: 0.8,
    AgeFinding.NONE: 1.0,
}

# Rows: a third or more affected, a ninth or more, less. Columns: severe, moderate, slight.
_POINTS = {
    Part.SLAB: ((0.017, 0.005, 0.001), (0.006, 0.002, 0.0), (0.002, 0.001, 0.0)),
    Part.GIRDER: ((0.05, 0.015, 0.004), (0.017, 0.005, 0.001), (0.006, 0.002, 0.0)),
    Part.WALL_COLUMN: ((0.15, 0.045, 0.011), (0.05, 0.015, 0.004), (0.017, 0.005, 0.001)),
}


def points(part: Part, severity: Severity, share: float) -> float:
    """A share typed as 0.33 or 0.11 reads as the third or ninth that it stands for."""
    if share <= 0:
        return 0.0
    return _POINTS[part][0 if share >= 0.33 else 1 if share >= 0.11 else 2][list(Severity).index(severity)]


T = RuleSet("rc2001.ageing", RC2001, OF_STOREYS).clause("T = (1 - p1)*(1 - p2)", Status.HIGH)
