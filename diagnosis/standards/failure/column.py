"""A column's loss of strength, at a best estimate, and the limit for its load, on the safe side."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.failure.symbols import ASCE41, ELWOOD, OF_FAILURE, TESTS

_fitted, _elwood, _asce = (RuleSet("failure.column", source, OF_FAILURE).clause for source in (TESTS, ELWOOD, ASCE41))

omega = _fitted("omega = (aw*fwy*k_pw/s + sQu/(0.8*D))/(b*Fc)", Status.MECHANICS)
eta = _fitted("eta = clamp(NL/(b*D*Fc), 0, 0.7)", Status.MECHANICS)
R80 = _fitted("R80 = clamp(k_loss*clamp(h0/D, 2, 6)*sqrt(omega)*(1 - eta), 0.005, 0.06)", Status.FITTED)
R_onset = _fitted("R_onset = 0.65*R80", Status.FITTED)
Q_left = _asce("Q_left = clamp(max(0.24 - 0.4*eta, sQu/Qsu), 0.05, 1)", Status.CONFIRMED)

#: The crack lies at 65° to the horizontal.
TAN = 2.1445
Fsw = _elwood("Fsw = aw*fwy*k_pw*0.8*D/s", Status.CONFIRMED)
#: No column of the databases had lost a fifth of its strength by this drift.
LEAST = 1 / 250
R_axial = _elwood(
    f"R_axial = at_least(k_axial*0.04*(1 + {TAN}**2)/({TAN} + at_least(N - N_relief, 0)/(Fsw*{TAN})), {LEAST})",
    Status.CONFIRMED,
)
