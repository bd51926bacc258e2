"""Each clause at and beside every boundary between its branches and limits. The values are worked by hand."""

import ast

import pytest

from diagnosis.building.surveys import Part, Severity, ShapeItem
from diagnosis.rules.expression import function_of
from diagnosis.standards.catalogue import all_clauses
from diagnosis.standards.law import notification184
from diagnosis.standards.rc2001 import ageing, residual, shape
from diagnosis.storeys.verdict import risk_class

R30, R50, R150, R250, R500 = (1 / n for n in (30, 50, 150, 250, 500))
SECTION = "b=100 D=100 Fc=10 at=100 fy=100 Nmax=120000 Nmin=-20000"
WING = "beta=1 at=100 fy=100 D=100 alpha_e=0.5 b=100 Fc=10 N=0"
ROCKING = "cF=1 F_max=2 F_uplift=3"
SHEAR = "kr=1 k_c=1 Fc=22 span=1.88 pw=0 fwy=0 sigma0=0 b=10 j=10"
BY_PT = [(0, 106 * 0.1**0.23), (0.1, 106 * 0.1**0.23), (1, 106)]

#: Clause, the inputs that stay, the input that moves, and (its value, the result).
CASES = [
    ("law.184.Fes_from_SD", "", "SD", [(0.8, 1.25), (1, 1), (1.2, 1)]),
    ("law.loads.girder", "gamma=1 b=2 t=100 l=3", "D", [(90, 0), (100, 0), (110, 60)]),
    ("law.forces.Rt", "Tc=0.6", "T1", [(0.59, 1), (0.6, 1), (0.9, 0.95), (1.2, 0.8), (1.6, 0.6)]),
    ("law.shape.Fe", "", "Re", [(0.1, 1), (0.15, 1), (0.18, 1.1), (0.3, 1.5), (0.4, 1.5)]),
    ("law.shape.Fs", "", "Rs", [(0.7, 1), (0.6, 1), (0.3, 1.5)]),
    ("rc2001.beam.span", "d=500", "l0", [(900, 1), (1000, 1), (2000, 2), (3000, 3), (3100, 3)]),
    ("rc2001.beam.bF", "bF_min=1.5 F_max=3.5", "margin", [(0.8, 1.5), (0.9, 1.5), (1.1, 2.5), (1.3, 3.5), (2, 3.5)]),
    ("rc2001.column.h0", "H0=2800 h_sill=1000 Dc=600", "h_head", [(3000, 1800), (2000, 1000), (1001, 1), (1000, 600)]),
    ("rc2001.column.Mu", SECTION, "N", [(-20001, 0), (-20000, 0), (-1000, 760e3), (0, 800e3), (20000, 1600e3)]),
    ("rc2001.column.Mu", SECTION, "N", [(40000, 2000e3), (80000, 1000e3), (120000, 0), (120001, 0)]),
    ("rc2001.column.pw", "k_pw=1 b=100 s=100", "aw", [(100, 0.01), (120, 0.012), (130, 0.012)]),
    ("rc2001.column.sigma0", "b=10 D=10", "N", [(-1, 0), (0, 0), (400, 4), (800, 8), (900, 8)]),
    ("rc2001.column.span", "d=500", "h0", [(900, 1), (1000, 1), (2000, 2), (3000, 3), (3100, 3)]),
    ("rc2001.column.Qsu", SHEAR, "pt", BY_PT),
    ("src2009.members.Qsu", f"{SHEAR} kcs=1 sQu=0", "pt", BY_PT),
    ("src2009.members.Qsu_batten", f"{SHEAR} kcs=1 spt=0 spw=0 fs=0", "pt", BY_PT),
    ("rc2001.column.Qu_braced", "Qu_alone=2", "Q0", [(1, 1), (3, 2)]),
    ("rc2001.column.F_braced", "F_alone=2", "F0", [(1, 1), (3, 2)]),
    ("rc2001.column.Qsu_of_ends", "Qsu1=2", "Qsu2", [(1, 1), (2, 2), (3, 2)]),
    ("rc2001.column.Qu", "Qmu=2", "Qsu", [(1, 1), (2, 2), (3, 2)]),
    ("rc2001.column.flexural", "Qmu=100", "Qsu", [(99.99, 0), (100, 1)]),
    ("rc2001.column.brittle", "Qmu=100 Qsu=99", "slender", [(2, 1), (2.001, 0)]),
    ("rc2001.column.brittle", "Qmu=100 slender=2", "Qsu", [(99.99, 1), (100, 0)]),
    ("rc2001.column.margin", "Qsu=100", "Qmu", [(0, 100), (1, 100), (50, 2)]),
    ("rc2001.ductility.eta_L", "", "s", [(100, 0.25), (101, 0.2)]),
    ("rc2001.ductility.eta_H", "", "s", [(100, 0.5), (101, 0.4)]),
    ("rc2001.ductility.cRmax_n", "eta_L=0.2 eta_H=0.4", "eta", [(0.1, R30), (0.2, R30), (0.3, (R30 * R250) ** 0.5)]),
    ("rc2001.ductility.cRmax_n", "eta_L=0.2 eta_H=0.4", "eta", [(0.4, R250), (0.5, R250)]),
    ("rc2001.ductility.cRmax_s", "b=10 j=10 Fc=10", "Qu", [(200, R30), (201, R250)]),
    ("rc2001.ductility.cRmax_t", "pt_max=1", "pt", [(1, R30), (1.001, R250)]),
    ("rc2001.ductility.cRmax_b", "db=25", "s", [(200, R30), (201, R50)]),
    ("rc2001.ductility.cRmax_h", "", "slender", [(2, R250), (2.001, R30)]),
    ("rc2001.ductility.cRmax", "cRmax_n=5 cRmax_s=4 cRmax_t=3 cRmax_b=2", "cRmax_h", [(1, 1), (3, 2)]),
    ("rc2001.ductility.cRmax_of_ends", "cRmax1=2", "cRmax2", [(1, 1), (3, 2)]),
    ("rc2001.ductility.k_h", "H0=100", "h0", [(50, 0.5), (100, 1), (110, 1)]),
    ("rc2001.ductility.cRmy", "cRmax=1", "slender", [(1, R250), (2, R250), (2.5, 1 / 187.5), (3, R150), (4, R150)]),
    ("rc2001.ductility.cRmy", "slender=4", "cRmax", [(R250, R250), (R150, R150), (R50, R150)]),
    ("rc2001.ductility.Rmy", "cRmy=0.005", "k_h", [(0.7, R250), (0.8, R250), (0.9, 0.0045)]),
    ("rc2001.ductility.cRmp", "s=100 cRmy=0.005", "margin", [(0.9, 0), (1, 0), (1.2, 0.01)]),
    ("rc2001.ductility.cRmp", "s=101 cRmy=0.005", "margin", [(1.05, 0), (1.1, 0), (1.2, 0.005)]),
    ("rc2001.ductility.cRmu", "cRmy=0.005 cRmax=0.02", "cRmp", [(0.01, 0.015), (0.015, 0.02), (0.02, 0.02)]),
    ("rc2001.ductility.cRmu", "cRmy=0.005 cRmax=1", "cRmp", [(0.1, R30)]),
    ("rc2001.ductility.Rmu", "cRmu=0.005", "k_h", [(0.7, R250), (0.8, R250), (0.9, 0.0045)]),
    ("rc2001.ductility.Rsu", "Rmy=0.005 c_alpha=0.86", "margin", [(0.8, R250), (0.86, R250), (0.93, 0.0045), (1, 0.005), (2, 0.005)]),
    ("rc2001.ductility.Ru", "Rmu=3 Rsu=2 brittle=0", "flexural", [(1, 3), (0, 2)]),
    ("rc2001.ductility.Ru", "Rmu=3 Rsu=2 flexural=0", "brittle", [(1, R500)]),
    ("rc2001.ductility.F", "mu=1", "Ru", [(R500, 0.8), (0.00399, 0.8), (R250, 1), (1 / 187.5, 1.135), (R150, 1.27)]),
    ("rc2001.ductility.F", "Ru=0.03", "mu", [(2.5, 64 / 27), (5, 3.2), (8, 3.2)]),
    ("rc2001.ductility.kappa", "Qmu=3 Qsu=2", "flexural", [(1, 1), (0, 1.5)]),
    ("rc2001.ductility.F_held", "F_round=1.5", "F0", [(1, 1), (1.5, 1.5), (2, 1.5)]),
    ("rc2001.ductility.R1", "", "F1", [(0.8, R500), (0.99, R500), (1, R250), (1.135, 1 / 187.5), (1.27, R150), (2, R150)]),
    # The standard's table of α: a flexural column with Rmy = 1/150 or 1/250, and a shear column.
    ("rc2001.ductility.alpha", f"F=2 F1=1 flexural=1 kappa=1 Rmy={R150}", "R1", [(R500, 0.51), (R250, 0.72), (R150, 1)]),
    ("rc2001.ductility.alpha", f"F=2 F1=1 flexural=1 kappa=1 Rmy={R250}", "R1", [(R500, 0.65), (R250, 1), (R150, 1)]),
    ("rc2001.ductility.alpha", f"F=1.1 flexural=0 kappa=1.2 Rmy={R150} R1={R250}", "F1", [(1, 0.864), (1.1, 1), (1.11, 0)]),
    ("rc2001.ductility.alpha", f"F=2 flexural=1 kappa=1 Rmy=0.01 R1={R150}", "F1", [(1.26, 23 / 30), (1.27, 1), (2, 1), (2.1, 0)]),
    ("rc2001.index.E0_eccentric", "E0_a=0.5", "E0_b", [(0.4, 0.4), (0.6, 0.5)]),
    ("rc2001.index.E0_axial", "E0_a=1 eta_H=0.4", "eta", [(0.3, 1), (0.4, 1), (0.5, 0.8)]),
    ("rc2001.level1.beta_c", "", "Fc", [(18, 0.9), (20, 1), (45, 1.5)]),
    ("rc2001.level1.tau", "", "slender", [(2, 1.5), (2.01, 1), (6, 1), (6.01, 0.7)]),
    ("rc2001.level1.F", "", "slender", [(2, 0.8), (2.01, 1)]),
    ("rc2001.level1.CTU_2", "phi=1 Cc=1", "Cw", [(0, 1), (0.01, 0.71)]),
    ("rc2001.level3.Mn", "Q0=2 h=3 Mu2=0", "Mu1", [(0, 0), (5, 6)]),
    ("rc2001.level3.Md", "Mn=60 Mo=30", "Mb", [(40, 20), (60, 30), (80, 50), (90, 60), (200, 60)]),
    ("rc2001.level3.nF", "cF=1 bF=3 Mb=100 Mn=90 Md=50", "Mc", [(90, 1), (100, 1), (120, 2), (140, 3), (150, 3)]),
    ("rc2001.level3.nF", "cF=1 bF=3 Mb=100 Mc=200 Md=50", "Mn", [(50, 1), (60, 2), (70, 3)]),
    ("rc2001.level3.F_shear_column", "cF=1 F0=3 Qu=100", "Qsu", [(100, 1), (120, 2), (140, 3), (150, 3)]),
    ("rc2001.level3.F_shear_column", "cF=1.27 Qsu=100 Qu=100", "F0", [(1.1, 1.1), (2, 1.27)]),
    ("rc2001.level3.F_column", "nF1=1 nF2=3 Mn1=0", "Mn2", [(0, 1), (10, 3)]),
    ("rc2001.level3.Qu_wall", "Qsu=3 Qmu=2", "Qru", [(1, 1), (4, 2)]),
    ("rc2001.level3.wF", f"{ROCKING} Qu=100 w_uplift=0", "Qsu", [(99, 1), (100, 1), (115, 1.5), (130, 2), (140, 2)]),
    ("rc2001.level3.wF", f"{ROCKING} Qsu=200 Qu=100", "w_uplift", [(0, 2), (0.5, 2.5), (1, 3)]),
    ("rc2001.level3.w_uplift", "Qsu=200 Qru=100", "Qmu", [(90, 0), (100, 0), (115, 0.5), (130, 1), (140, 1)]),
    ("rc2001.level3.w_uplift", "Qmu=200 Qru=100", "Qsu", [(100, 0), (115, 0.5)]),
    ("rc2001.level3.hi_wall", "hcw=3 he=8", "beam_share", [(0, 8), (0.5, 4), (0.75, 3)]),
    ("rc2001.level3.beam_share", "Mw=0", "Mg", [(0, 0), (5, 1)]),
    ("rc2001.level3.F_wall", "cF=1 wF=2 bF=3 beam_share=0.5 Qmu=100 Qru=200 Qu=100", "Qsu", [(99, 1), (100, 2), (115, 2.25), (130, 2.5), (150, 2.5)]),
    ("rc2001.level3.F_wall", "cF=1 wF=2 Qsu=100 beam_share=0.5 Qmu=100 Qru=200 Qu=100", "bF", [(1.5, 1.75), (2, 2)]),
    ("rc2001.materials.Fc", "core_sd=4 k_core=1 Fc_design=21 Fc_max=30", "core_mean", [(20, 18), (23, 21), (30, 21)]),
    ("rc2001.materials.Fc", "core_sd=4 k_core=1.25 core_mean=40 Fc_max=30", "Fc_design", [(20, 25), (24, 30), (27, 30)]),
    ("rc2001.materials.kr", "", "Fc", [(10, 0.804), (13.5, 1), (14, 1)]),
    ("rc2001.residual.dN", "Nr=100", "NL", [(90, 0), (100, 0), (110, 10)]),
    ("rc2001.residual.prime", "Nr=100 dN=0 Nt=0 Nx=0", "NL", [(99, 0), (100, 1)]),
    ("rc2001.residual.prime", "Nr=100 NL=110 dN=10 Nx=0", "Nt", [(10, 1), (11, 0)]),
    ("rc2001.residual.prime", "Nr=100 NL=110 dN=10 Nt=4", "Nx", [(6, 1), (7, 0)]),
    ("rc2001.shape.n_k", "K=1 W=1 K_next=3 W_next=1", "floors", [(1, 6), (2, 1.5), (3, 2)]),
    ("rc2001.wall.Mu", "at=1 fy=100 awv=2 fwv=100 lw=10", "N", [(0, 2000), (-400, 0), (-500, 0)]),
    ("rc2001.wall.hi", "hw=10", "continues", [(1, 5), (0, 10)]),
    ("rc2001.wall.pw", "be=100 s=100", "aw", [(100, 0.01), (120, 0.012), (130, 0.012)]),
    ("rc2001.wall.sigma0", "be=10 l=10", "N", [(-1, 0), (400, 4), (800, 8), (900, 8)]),
    ("rc2001.wall.span", "l=100", "hi", [(90, 1), (100, 1), (200, 2), (300, 3), (310, 3)]),
    ("rc2001.wall.gamma", "opening=0.3 lw=100", "l_open", [(20, 0.7), (30, 0.7), (40, 0.6), (100, 0), (120, 0)]),
    ("rc2001.wall.F", "F_max=2", "margin", [(0.9, 1), (1, 1), (1.15, 1.5), (1.3, 2), (1.4, 2)]),
    ("rc2001.wing_column.Mu", f"{WING} Mu1=8e5", "Lc", [(0, 8e5), (100, 1.8e6)]),
    ("rc2001.wing_column.Mu", f"{WING} Lc=100", "Mu1", [(1.8e6, 1.8e6), (2e6, 2e6)]),
    ("rc2001.wing_column.hcw", "h0=2000 hi=3000 Ls=6000", "Lw", [(0, 1000), (3000, 2000), (6000, 3000), (7000, 3000)]),
    ("rc2001.wing_column.Qmu", "hcw=2 Q0=5", "Mu", [(8, 5), (10, 5), (12, 6)]),
    ("rc2001.wing_column.sigma0", "be=10 j=10", "N", [(-1, 0), (400, 4), (800, 8), (900, 8)]),
    ("rc2001.wing_column.span", "de=100 wing_span_min=1", "hcw", [(90, 1), (100, 1), (150, 1.5), (200, 2), (210, 2)]),
    ("rc2001.wing_column.pw_as_wall", "t=1 be=2", "psh", [(0.02, 0.01), (0.024, 0.012), (0.03, 0.012)]),
    ("rc2001.wing_column.Qsu", "Qsu1=2 Qsu2=1", "Qsu3", [(1, 2), (3, 3)]),
    ("rc2001.wing_column.brittle", "Qsu=1 Qmu=2", "k_h", [(0.75, 1), (0.76, 0)]),
    ("rc2001.wing_column.F", "brittle=0 margin=1.15 F_wall_open=1.5", "k_h", [(0.75, 1), (0.76, 1.25)]),
    ("rc2001.wing_column.F", "brittle=0 k_h=1 F_wall_open=1.5", "margin", [(0.9, 1), (1, 1), (1.3, 1.5), (2, 1.5)]),
    ("rc2001.wing_column.F", "margin=0.5 k_h=0.5 F_wall_open=1.5", "brittle", [(1, 0.8)]),
    ("src2009.members.sM", "sM0=1500 Aw=2 fs=100 ds=10", "sN", [(0, 1500), (100, 1500), (-200, 1000), (400, 0), (500, 0)]),
    ("src2009.members.kcs", "b=100", "bf", [(40, 1), (50, 1), (70, 0.8)]),
    ("src2009.members.sQu_full", f"h0=2 Aw=1 fs={100 * 3**0.5}", "sM0", [(90, 90), (110, 100)]),
    ("src2009.members.sQu_lattice", "h0=2 Ad=1 fs=200 theta=0.5235987755982988", "sM0", [(90, 90), (110, 100)]),
    ("src2009.members.F_full", "F0=0.8 share=0.29", "slender", [(2, 1), (2.01, 1.27)]),
    ("src2009.members.F_full", "F0=0.8 slender=2", "share", [(0.29, 1), (0.3, 1.27)]),
    ("src2009.members.F_full", "share=0.2 slender=3", "F0", [(1.27, 1.27), (2, 2)]),
    ("src2009.members.F_open", "F0=0.8 brittle=1 slender=2 F_src_open=1.27 F_src_open_max=3", "share", [(0.29, 0.8), (0.3, 1)]),
    ("src2009.members.F_open", "F0=1 brittle=0 share=0.2 F_src_open=1.27 F_src_open_max=3", "slender", [(2, 1), (2.01, 1.27)]),
    ("src2009.members.F_open", "slender=3 brittle=0 share=0.2 F_src_open=1 F_src_open_max=3", "F0", [(1.1, 1.1), (3, 3), (3.2, 3)]),
    ("src2009.members.F_wall", "", "F0", [(1, 1.27), (1.27, 1.27), (2, 2)]),
]  # fmt: skip

CLAUSES = {clause.id: clause for clause in all_clauses()}


@pytest.mark.parametrize(("id", "fixed", "moving", "points"), CASES, ids=[f"{c[0]}-{c[2]}" for c in CASES])
def test_boundary(id, fixed, moving, points):
    inputs = {name: float(value) for name, value in (pair.split("=") for pair in fixed.split())}
    assert [float(CLAUSES[id](**inputs, **{moving: x})) for x, _ in points] == pytest.approx([y for _, y in points])


def test_every_diagnosis_clause_with_a_branch_or_limit_is_in_the_table():
    def branches(node):
        limits = ("min", "max", "at_least", "at_most", "clamp")
        return isinstance(node, ast.IfExp | ast.Compare) or (isinstance(node, ast.Call) and function_of(node) in limits)

    ours = (clause for id, clause in CLAUSES.items() if id.startswith(("rc2001.", "src2009.", "law.")))
    assert {clause.id for clause in ours if any(map(branches, ast.walk(clause.tree)))} == {case[0] for case in CASES}


@pytest.mark.parametrize(
    ("item", "best", "middle"),
    [("a", 0.1, 0.3), ("b", 5, 8), ("c", 0.8, 0.5), ("d", 0.01, 0.005), ("e", 0.1, 0.3), ("h", 1, 0.5), ("i", 0.8, 0.7),
     ("l", 0.1, 0.15), ("n", 1.3, 1.7)],
)  # fmt: skip
def test_shape_grades(item, best, middle):
    worse = (middle - best) * 1e-3
    ratios = best, best + worse, middle, middle + worse
    assert [shape.grade(shape.ITEMS[ShapeItem(item)].bands, ratio) for ratio in ratios] == [1.0, 0.9, 0.9, 0.8]


def test_wall_factors():
    assert [shape.wall_factor(ratio, 1) for ratio in (3, 2.99, 2, 1.99, 1, 0.99)] == [1, 1.5, 1.5, 2.5, 2.5, 3.5]
    assert [shape.wall_factor(ratio, 1, in_frame=False) for ratio in (3, 2, 1, 0.5)] == [0.3, 0.5, 0.8, 1.2]


def test_ageing_points():
    shares = 1, 1 / 3, 0.32, 1 / 9, 0.1, 0
    assert [ageing.points(Part.WALL_COLUMN, Severity.SEVERE, s) for s in shares] == [0.15, 0.15, 0.05, 0.05, 0.017, 0]


def test_residual_table_rows_and_ends():
    hoops = (0.0041, 100, True), (0.004, 100, True), (0.0041, 100, False), (0.002, 100, False), (0.0019, 100, True)
    assert [residual.hoop_class(*each) for each in (*hoops, (0.005, 101, True))] == [0, 1, 1, 1, 2, 2]
    assert [residual.axial_ratio("brittle", 2, 1.0, failed) for failed in (True, False)] == [0, 0.4]
    assert [residual.axial_ratio("flexural", 0, Fu, True) for Fu in (3.0, 3.01)] == [0.4, 0]


@pytest.mark.parametrize(
    ("Is", "share", "wanted"),
    [(0.6, 1, "III"), (0.2 + 0.4 - 1e-15, 1, "III"), (0.599, 1, "II"), (0.6, 0.999, "II"), (0.3, 0.5, "II"),
     (0.299, 1, "I"), (0.6, 0.499, "I")],
)  # fmt: skip
def test_classes(Is, share, wanted):
    assert risk_class(Is, 0.6, 0.3 * share, 0.3) == notification184.risk_class(Is, share) == wanted
