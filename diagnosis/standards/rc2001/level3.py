"""Level 3: moments shared at the joints, and walls that yield or lift off together with their beams."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, OF_STOREYS, PROGRAM, RC2001

_rule = RuleSet("rc2001.level3", RC2001, OF_MEMBERS).clause

Mn = _rule("Mn = Q0*h*Mu1/at_least(Mu1 + Mu2, 1[N*mm])", Status.MECHANICS)
Mc = _rule("Mc = Mn + Mo", Status.MECHANICS)
# The two columns share the beams' moment equally, except that neither takes more than its own strength.
Md = _rule("Md = at_most(max(Mb/2, Mb - Mo), Mn)", Status.HIGH)
# A column whose share uses up its own strength keeps its own F, however strong the other column is.
nF = _rule(
    "nF = cF + (bF - cF)*clamp((min(Mc/at_least(Mb, 1[N*mm]), Mn/at_least(Md, 1[N*mm])) - 1)/0.4, 0, 1)", Status.MEDIUM
)
Qu_column = _rule("Qu = (Mn1 + Mn2)/h", Status.HIGH, "Strength of a column", "柱の保有せん断力", id="Qu_column")
F_column = _rule(
    "F = nF1 + (nF2 - nF1)*Mn2/at_least(Mn1 + Mn2, 1[N*mm])",
    Status.MEDIUM,
    "Ductility index of a column",
    "柱の靱性指標",
    id="F_column",
)
F_shear_column = RuleSet("rc2001.level3", PROGRAM, OF_MEMBERS).clause(
    "F = min(F0, cF + (F0 - cF)*clamp((Qsu/at_least(Qu, 1[N]) - 1)/0.4, 0, 1))",
    Status.DEFAULT,
    "Ductility index of a shear column, by its margin over the shear that its beams deliver",
    "せん断柱の靱性指標（梁降伏時せん断力に対する余裕度による制限）",
    id="F_shear_column",
)

Qmu = _rule("Qmu = (Mw + Mg)/he", Status.HIGH)
Mw_uplift = _rule("Mw = Nt0*lw", Status.HIGH, "Moment that lifts a wall", "壁の浮き上がりモーメント", id="Mw_uplift")
Qru = _rule("Qru = (Mw + Mg)/he", Status.HIGH)
Qu_wall = _rule("Qu = min(Qsu, Qmu, Qru)", Status.HIGH, "Strength of a wall", "壁の保有せん断力", id="Qu_wall")
w_uplift = _rule("w_uplift = clamp((min(Qsu, Qmu)/at_least(Qru, 1[N]) - 1)/0.3, 0, 1)", Status.MEDIUM)
# From the F of a wall in flexure to that of one that lifts off, without a step where the one mode gives way to the
# other.
wF = _rule(
    """wF = (cF + (F_max - cF)*clamp((Qsu/at_least(Qu, 1[N]) - 1)/0.3, 0, 1))*(1 - w_uplift) + F_uplift*w_uplift""",
    Status.MEDIUM,
)
beam_share = _rule("beam_share = Mg/at_least(Mw + Mg, 1[N*mm])", Status.MECHANICS)
# Beams may lower a wall's F, and raise it no faster than its margin over shear failure allows.
F_wall = _rule(
    """F = cF if Qsu < min(Qmu, Qru)
    else wF + (bF - wF)*beam_share*(clamp((Qsu/at_least(Qu, 1[N]) - 1)/0.3, 0, 1) if bF > wF else 1)""",
    Status.MEDIUM,
    "Ductility index of a wall with its beams",
    "境界梁を含む壁の靱性指標",
    id="F_wall",
)
_own = RuleSet("rc2001.level3", PROGRAM, OF_MEMBERS).clause
F_modes = _own(
    "F = nF1 + (nF2 - nF1)*w_uplift",
    Status.DEFAULT,
    "Ductility index between flexure and uplift",
    "曲げと回転の間の靱性指標",
    id="F_modes",
)
hi_wall = _own(
    "hi = max(hcw, he*(1 - beam_share))",
    Status.MECHANICS,
    "Shear span of a wall under the forces of level 3",
    "第3次診断の外力分布による壁のせん断スパン",
    id="hi_wall",
)
Qu_overturning = _own(
    "Qu = Q0*k_over",
    Status.MECHANICS,
    "Strength when the whole block overturns",
    "建物全体の転倒で決まる保有せん断力",
    id="Qu_overturning",
)

E0_raised = RuleSet("rc2001.level3", RC2001, OF_STOREYS).clause(
    "E0 = E0_a*(2/3)*((2*n + 1)/(n + 1))",
    Status.HIGH,
    "Basic index where no storey mechanism can form",
    "層崩壊が生じない場合の保有性能基本指標",
)
