"""Strength and ductility of members with encased steel. Drifts and α are the RC forms, which are stand-ins."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_MEMBERS, SRC2009

_rule = RuleSet("src2009.members", SRC2009, OF_MEMBERS).clause

sM0 = _rule("sM0 = (Af + Aw/4)*ds*fs", Status.MECHANICS)
sM = _rule("sM = clamp(sM0 - (abs(sN) - Aw*fs/2)*ds/2, 0, sM0)", Status.MECHANICS)
rN = _rule("rN = N - sN", Status.HIGH)
Mu = _rule("Mu = sM + rM", Status.HIGH, "Flexural strength by superposition", "累加による曲げ終局強度")
Mu_wall = _rule("Mu = rM + sT*lw", Status.MECHANICS, "Flexural strength of a wall", "壁の曲げ終局強度", id="Mu_wall")

kcs = _rule("kcs = at_most(0.5 + (b - bf)/b, 1)", Status.MEDIUM)
sQu_full = _rule(
    "sQu = min(2*sM0/h0, Aw*fs/sqrt(3))", Status.MEDIUM, "Shear of a full web", "充腹ウェブのせん断強度", id="sQu_full"
)
sQu_lattice = _rule(
    "sQu = min(2*sM0/h0, Ad*fs*sin(theta))", Status.MEDIUM, "Shear of a lattice", "ラチスのせん断強度", id="sQu_lattice"
)
Qsu = _rule(
    """Qsu = kr*(k_c*(0.053*at_least(pt, 0.1)**0.23*kcs*(18[N/mm2] + Fc)/(span + 0.12))
    + 0.85[(N/mm2)**0.5]*sqrt(pw*fwy) + 0.1*sigma0)*b*j + sQu""",
    Status.MEDIUM,
    "Shear strength with a full web or lattice",
    "せん断終局強度（充腹形・ラチス形）",
)
spt = _rule("spt = 100*Af/(b*D)", Status.MEDIUM)
spw = _rule("spw = Ad/(b*sp)", Status.MEDIUM)
Qsu_batten = _rule(
    """Qsu = kr*(k_c*(0.053*at_least(pt + spt, 0.1)**0.23*kcs*(18[N/mm2] + Fc)/(span + 0.12))
    + 0.85[(N/mm2)**0.5]*sqrt(pw*fwy + 0.5*spw*fs) + 0.1*sigma0)*b*j""",
    Status.MEDIUM,
    "Shear strength with battens",
    "せん断終局強度（格子形）",
    id="Qsu_batten",
)

share = _rule("share = sM0/(sM0 + 0.8*at*fy*D)", Status.LOW)
F_full = _rule(
    "F = at_least(F0, 1.0 if slender <= 2 and share < 0.3 else 1.27)",
    Status.CONFIRMED,
    "Ductility index of a full-web column",
    "充腹形の柱の靱性指標",
    id="F_full",
)
F_open = _rule(
    """F = (0.8 if share < 0.3 else 1.0) if brittle else F0 if slender <= 2
    else clamp(F0, F_src_open, F_src_open_max)""",
    Status.DEFAULT,
    "Ductility index of an open-web column",
    "非充腹形の柱の靱性指標",
    id="F_open",
)
F_wall = _rule("F = at_least(F0, 1.27)", Status.CONFIRMED, "Ductility index of a wall", "壁の靱性指標", id="F_wall")
