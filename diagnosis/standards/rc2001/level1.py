"""Level 1: strength from section areas."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, OF_STOREYS, RC2001

_member = RuleSet("rc2001.level1", RC2001, OF_MEMBERS).clause
_storey = RuleSet("rc2001.level1", RC2001, OF_STOREYS).clause

#: Unit strength of a wall panel in N/mm2, by the number of its boundary columns.
WALL_TAU = {2: 3.0, 1: 2.0, 0: 1.0}

beta_c = _member("beta_c = Fc/20[N/mm2] if Fc <= 20[N/mm2] else sqrt(Fc/20[N/mm2])", Status.HIGH)
tau = _member("tau = 1.5[N/mm2] if slender <= 2 else 0.7[N/mm2] if slender > 6 else 1.0[N/mm2]", Status.HIGH)
Qu = _member("Qu = tau*A*beta_c", Status.HIGH)
F = _member("F = 0.8 if slender <= 2 else 1.0", Status.HIGH)

CTU_2 = _storey(
    "CTU = phi*(Cw + (0.7 if Cw > 0 else 1.0)*Cc)", Status.HIGH, "Strength in equation (2)", "(2)式の強度", id="CTU_2"
)
CTU_3 = _storey("CTU = phi*(Csc + 0.7*Cw + 0.5*Cc)", Status.HIGH, "Strength in equation (3)", "(3)式の強度", id="CTU_3")
E0 = _storey("E0 = CTU*F", Status.HIGH)
