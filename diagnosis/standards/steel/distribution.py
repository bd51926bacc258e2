"""Storey strengths that spread plastic energy evenly, or gather it in the first storey."""

from diagnosis.messages.text import Text
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.steel.symbols import SYMBOLS

_AKIYAMA = RuleSet(
    "steel.optimum", Text("Akiyama, limit-state seismic design", "秋山『建築物の耐震極限設計』"), SYMBOLS
)
_YABE = RuleSet(
    "steel.storey",
    Text(
        "Yabe et al., first-storey energy concentration, Table 1", "矢部ほか「第1層エネルギー集中型鉄骨多層骨組」表-1"
    ),
    SYMBOLS,
)

# With equal floor weights this is (i - 1)/N.
POSITION = _AKIYAMA.clause("x = 1 - Wi / W", Status.HIGH)
OPTIMUM = _AKIYAMA.clause(
    "alpha_bar = 1 + 1.5927 * x - 11.8519 * x**2 + 42.5833 * x**3 - 59.4827 * x**4 + 30.1586 * x**5"
    " if x > 0.2 else 1 + 0.5 * x",
    Status.HIGH,
)
STRENGTH = _YABE.clause("Qy = gap * alpha_1 * alpha_bar * Wi", Status.PRINTED)
WEAK_STRENGTH = _YABE.clause("Qy = alpha_1 * Wi", Status.PRINTED, id="Qy_weak")
STIFFNESS = _YABE.clause("k = Qy / (Ry * H)", Status.MECHANICS)
FLEXIBLE_STRENGTH = _YABE.clause("Qf = Qy * rQ / (1 + rQ)", Status.MECHANICS)
STIFF_STRENGTH = _YABE.clause("Qs = Qy / (1 + rQ)", Status.MECHANICS)
FLEXIBLE_STIFFNESS = _YABE.clause("kf = Qf / (Rf * H)", Status.MECHANICS)
STIFF_STIFFNESS = _YABE.clause("ks = rd * Qs / (Rf * H)", Status.MECHANICS)
