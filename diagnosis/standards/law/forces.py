"""Seismic force distribution and shape factors of the building law."""

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_STOREYS

_rule = RuleSet("law.forces", Text("Notification 1793 (1980)", "昭和55年建設省告示第1793号"), OF_STOREYS).clause
_shape = RuleSet("law.shape", Text("Notification 1792 (1980)", "昭和55年建設省告示第1792号"), OF_STOREYS).clause

#: Tc in seconds, by soil type.
CORNER_PERIOD = {1: 0.4, 2: 0.6, 3: 0.8}

T1 = _rule("T1 = H/1000[mm]*(0.02[s] + 0.01[s]*a_steel)", Status.HIGH)
alpha_i = _rule("alpha_i = W/W1", Status.HIGH)
Ai = _rule("Ai = 1 + (1/sqrt(alpha_i) - alpha_i)*2*T1/(1[s] + 3*T1)", Status.HIGH)
Rt = _rule("Rt = 1 if T1 < Tc else 1 - 0.2*(T1/Tc - 1)**2 if T1 < 2*Tc else 1.6*Tc/T1", Status.HIGH)

Re = _shape("Re = e/r_e", Status.HIGH)
Fe = _shape("Fe = 1 + 0.5*clamp((Re - 0.15)/0.15, 0, 1)", Status.HIGH)
Fs = _shape("Fs = 1 if Rs >= 0.6 else 2 - Rs/0.6", Status.HIGH)
Fes = _shape("Fes = Fe*Fs", Status.HIGH)
