"""Concrete strength from cores, and the reduction for weak concrete."""

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, OF_STOREYS, RC2001

#: The standard presumes at least this strength; the reduction kr has been tested down to about the second.
FC_PRESUMED, FC_TESTED = 13.5, 9.0
#: Above these, tests find the strength formulas on the unsafe side, or no grade of the period lies.
FC_HIGHEST, FY_HIGHEST = 60.0, 540.0

Fc = RuleSet("rc2001.materials", RC2001, OF_STOREYS).clause(
    "Fc = min(core_mean - core_sd/2, k_core*Fc_design, Fc_max)", Status.MEDIUM
)
kr = RuleSet("rc2001.materials", Text("Review committees' manuals", "判定委員会のマニュアル"), OF_MEMBERS).clause(
    "kr = at_most(0.244 + 0.056[mm2/N]*Fc, 1)", Status.HIGH
)
