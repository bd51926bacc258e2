"""Axial force in a column under the ends of braces. Its ratio is the beam's clause."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.dispersed.symbols import OF_CHECKS
from diagnosis.standards.symbols import PROGRAM

_own = RuleSet("dispersed.column", PROGRAM, OF_CHECKS).clause

N = _own("N = NL + Ne + Nb", Status.MECHANICS)
# The same limits as in the overall flexure of a braced bay.
Nc = _own("Nc = 0.8*(b*D*Fc + ag*fy + sT)", Status.MEDIUM)
Ntu = _own("Ntu = ag*fy + sT", Status.MEDIUM)
