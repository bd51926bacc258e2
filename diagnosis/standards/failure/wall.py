"""The same for a wall, by its shear strain."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.failure.symbols import ASCE41, OF_FAILURE

#: Squat walls with columns peak near the first, and have lost a fifth near the second.
R_ONSET, R80, Q_LEFT = 0.004, 0.006, 0.2

R_axial = RuleSet("failure.wall", ASCE41, OF_FAILURE).clause(
    "R_axial = R_wall if N > 0.05*A*Fc else 2*R_wall", Status.MEDIUM
)
