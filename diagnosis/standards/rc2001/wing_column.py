"""Columns with wing walls (袖壁付柱)."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, PROGRAM, RC2001

_rule = RuleSet("rc2001.wing_column", RC2001, OF_MEMBERS).clause

l = _rule("l = D + Lw", Status.MEDIUM)
A = _rule("A = b*D + t*Lw", Status.MEDIUM)
beta = _rule("beta = Lc/D", Status.MEDIUM)
alpha_e = _rule("alpha_e = A/(l*b)", Status.MEDIUM)
# The standard's form divides by N; this is the same, multiplied out. A wing in tension alone is ignored.
Mu = _rule(
    """Mu = max((0.9 + beta)*at*fy*D + 0.5*D*(N*(1 + 2*beta) - (N + at*fy)**2/(alpha_e*b*D*Fc)), Mu1)
    if Lc > 0 else Mu1""",
    Status.MEDIUM,
)
hcw = _rule("hcw = h0/2 + (hi - h0/2)*at_most(Lw/Ls, 1)", Status.MEDIUM)
Qmu = RuleSet("rc2001.wing_column", PROGRAM, OF_MEMBERS).clause(
    "Qmu = max(Mu/hcw, Q0)",
    Status.DEFAULT,
    "Shear at flexural strength, not less than the bare column's",
    "曲げ終局時せん断力（柱単独の値以上）",
)

de = _rule("de = D + Lc - 50[mm]", Status.MEDIUM)
j = _rule("j = 7*de/8", Status.MEDIUM)
pt = _rule("pt = 100*at/(be*de)", Status.MEDIUM)
pwe = _rule("pwe = pw*b/be + psh*(fsy/fwy)*(t/be)", Status.MEDIUM)
sigma0 = _rule("sigma0 = clamp(N/(be*j), 0, 8[N/mm2])", Status.MEDIUM)
span = _rule("span = clamp(hcw/de, wing_span_min, 2)", Status.LOW)
pw_as_wall = _rule(
    "pw = at_most(psh*t/be, 0.012)", Status.MEDIUM, "Steel ratio as a wall", "壁とみなしたときの横筋比", id="pw_as_wall"
)
Qsu = _rule("Qsu = max(Qsu1, Qsu2, Qsu3)", Status.MEDIUM)

brittle = _rule("brittle = Qsu < Qmu and k_h <= 0.75", Status.MEDIUM)
F = _rule(
    "F = 0.8 if brittle else 1.0 if k_h <= 0.75 else 1 + (F_wall_open - 1)*clamp((margin - 1)/0.3, 0, 1)",
    Status.MEDIUM,
)
