"""Published figures (P), and figures worked by hand from the formulas (S), which test the code and not the formulas."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from diagnosis.building.grid import Construction, Storey
from diagnosis.building.members import MemberType
from diagnosis.building.sections import Bar, Spaced
from diagnosis.building.surveys import PrimeRuling, ShapeEntry, ShapeItem
from diagnosis.diagnose import diagnose
from diagnosis.standards.law import forces
from diagnosis.standards.rc2001 import column, ductility, materials, residual
from diagnosis.standards.rc2001 import wall as wall_rules
from diagnosis.storeys.verdict import risk_class
from tests.diagnosis.builders import KN, X, Y, frame, given, member, one_column, section, wall


def test_p1_a_wall_counts_065_beside_brittle_columns():
    row = diagnose(given(("brittle_column", 0.5, 0.8), ("shear_wall", 0.2, 1.0))).row("1", X)
    assert row.groups[0].alphas == approx((1.0, 0.65))


@pytest.mark.parametrize(("sigma0", "wanted"), [(0.0, 840761), (0.4, 851261), (0.4 * 24, 1092761)])
def test_p3_a_third_partys_shear_strengths(sigma0, wanted):
    """The building law's formula differs from the standard's only by 0.068 for 0.053, and by j."""
    common = {"kr": 1, "k_c": 0.068 / 0.053, "Fc": 24, "fwy": 295}
    assert column.Qsu(pt=1, span=1, pw=0.002, sigma0=sigma0, b=300, j=875, **common) == approx(wanted, abs=1)


def test_p3_a_third_partys_ai_and_opening_ratio():
    assert [forces.Ai(alpha_i=a, T1=1.0) for a in (0.25, 0.5, 0.75, 1)] == approx([1.875, 1.457, 1.202, 1], abs=6e-4)
    assert wall_rules.opening(A_open=2, h=3, lw=6) == approx(0.333, abs=5e-4)


@pytest.mark.parametrize(
    ("ratio", "CTU_SD", "limit", "published"),
    [(1.1, 0.8, 0.3, "III"), (1.02, 0.46, 0.25, "III"), (1.00, 0.44, 0.25, "III"), (0.74, 0.37, 0.25, "II")],
)
def test_p4_published_classes(ratio, CTU_SD, limit, published):
    assert risk_class(0.6 * ratio, 0.6, CTU_SD, limit) == published


@pytest.mark.parametrize(
    ("ratio", "CTU_SD", "passed"),
    [
        (1.94, 0.5, True),
        (1.08, 0.32, True),
        (1.07, 0.83, True),
        (1.04, 0.3, True),
        (1.01, 0.31, True),
        (0.82, 0.42, False),
    ],
)
def test_p5_kumamoto_schools_only_the_one_scheduled_for_retrofit_fails(ratio, CTU_SD, passed):
    F_T = 0.7 * ratio / CTU_SD
    building = given(("flexural_wall", CTU_SD, max(F_T, 1.0)), Iso=0.7)
    assert diagnose(replace(building, storeys=(replace(building.storeys[0], T=min(F_T, 1.0)),))).ok is passed


def test_p6_an_f_between_columns_reads_the_next_one_up():
    assert [residual.axial_ratio("shear", 0, Fu, True) for Fu in (1.0, 1.13, 1.27, 1.6, 2.0, 2.1)] == [
        0.6, 0.4, 0.4, 0.2, 0.2, 0,
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("drift", "F"), [(250, 1.0), (200, 1.101), (150, 1.27), (125, 1.488), (100, 1.754), (50, 2.593), (30, 3.2)]
)
def test_s1_f_from_drift(drift, F):
    assert ductility.F(Ru=1 / drift, mu=150 / drift) == approx(F, abs=5e-4)


DENSE, SPARSE = Spaced(Bar(10), 100, 343.0), Spaced(Bar(9, True), 250, 294.0)
LARGE, SMALL = (600, 12, 4), (500, 8, 3)


@pytest.mark.parametrize(
    ("size", "hoop", "Fc", "N", "h0", "H0", "Mu", "Qmu", "Qsu", "cRmax", "Rmy", "Ru", "kind", "F"),
    [
        (LARGE, DENSE, 21, 1000, 2800, 2800, 515.2, 368.0, 485.0, 30, 150, 35.9, "flexural", 2.992),
        (LARGE, SPARSE, 18, 1200, 2000, 2800, 548.2, 548.2, 451.7, 50, 210, 250, "shear", 1.0),
        (LARGE, SPARSE, 18, 1200, 1100, 2800, 548.2, 996.7, 622.3, 250, 250, 500, "brittle", 0.8),
        (SMALL, DENSE, 21, 1900, 3000, 3000, 462.4, 308.3, 431.2, 77.5, 150, 77.5, "flexural", 2.06),
        (SMALL, DENSE, 21, 2800, 3000, 3000, 395.5, 263.6, 439.2, 250, 250, 250, "flexural", 1.0),
        (SMALL, replace(DENSE, pitch=200), 21, -300, 2700, 2700, 99.3, 73.5, 230.0, 50, 150, 50, "flexural", 2.593),
        (LARGE, SPARSE, 18, 1200, 2500, 2800, 548.2, 438.6, 407.4, 50, 168, 187.0, "shear", 1.136),
    ],
)
def test_s2_columns(size, hoop, Fc, N, h0, H0, Mu, Qmu, Qsu, cRmax, Rmy, Ru, kind, F):
    found = one_column(section(*size, hoop), N * KN, h0, H0, Fc)
    calc = found.calc
    values = (
        calc["Mu"] / 1e6,
        found.Qmu / KN,
        found.Qsu / KN,
        1 / calc["cRmax"],
        1 / calc["Rmy"],
        1 / calc["Ru"],
        found.F,
    )
    assert values == approx((Mu, Qmu, Qsu, cRmax, Rmy, Ru, F), rel=2e-3)
    assert found.type == f"{kind}_column"


def tall_wall(storeys, *openings):
    walls = [wall(str(i + 1), "Y1", "X1", "X2", *openings) for i in range(storeys)]
    return member(diagnose(frame(storeys, weight=2400 * KN / storeys, walls=walls)), "1:Y1/X1-X2")


@pytest.mark.parametrize(
    ("storeys", "Qmu", "Qsu", "kind", "F"), [(3, 3947, 3604, "shear", 1), (6, 1973, 2875, "flexural", 2)]
)
def test_s3_wall(storeys, Qmu, Qsu, kind, F):
    found = tall_wall(storeys)
    values = found.calc["be"], found.calc["Mu"] / 1e6, found.Qmu / KN, found.Qsu / KN, found.F
    assert values == approx((256.4, 20719, Qmu, Qsu, F), rel=5e-4)
    assert found.type == f"{kind}_wall"


def test_s3_opening():
    found = tall_wall(3, (2000, 900, 1800, 1200))
    assert (found.calc["gamma"], found.Qsu / KN) == approx((0.679, 0.679 * 3604), rel=1e-3)


def storey_s4(prime):
    rows = ("brittle_column", 0.1, 0.8, {"prime": prime}), ("shear_wall", 0.3, 1.0), ("flexural_column", 0.2, 2.6)
    return diagnose(given(*rows, storeys=4, on=2)).row("2", X)


def test_s4_storey():
    row = storey_s4(prime=False)
    assert [point.E0_5 for point in row.curve] == approx([0.265, 0.370, 0.433], abs=5e-4)
    assert (row.curve[2].E0_4, row.curve[2].CT) == approx((0.500, 0.167), abs=5e-4)
    assert (row.E0, row.CTU_SD, row.F, row.equation) == approx((0.370, 0.370, 1.0, 5), abs=5e-4)


@pytest.mark.parametrize("prime", [True, None])
def test_s4_prime_elements_cap_f_and_are_presumed_where_not_stated(prime):
    row = storey_s4(prime)
    assert (row.E0, row.F, row.F_cap) == approx((0.265, 0.8, 0.8), abs=5e-4)


def level_1_storey(prime):
    """Walls of 2.0, 0.6 and 0.4 m2 with two, one and no columns; 6.0 m2 of columns and 0.72 m2 of short ones."""
    base = frame(nx=12, ny=3, weight=24000 * KN, Fc=18)
    tall = replace(section(), Dx=500, Dy=1000)
    columns = [replace(c, section=tall, clear_height_x=2800) for c in base.columns if c.y == "Y1"]
    columns += [replace(c, clear_height_x=1000) for c in base.columns if c.y == "Y2" and c.x in ("X1", "X2")]
    columns += [c for c in base.columns if c.y == "Y3" and c.x in ("X1", "X2", "X4")]
    walls = [
        wall("1", "Y3", "X1", "X2", thickness=2.0e6 / 5400),
        wall("1", "Y3", "X4", "X5", thickness=0.6e6 / 5700),
        wall("1", "Y3", "X7", "X8", thickness=0.4e6 / 6000),
    ]
    rulings = tuple(PrimeRuling("1", name, prime, "as the case says") for name in ("X1/Y2", "X2/Y2"))
    return diagnose(replace(base, columns=tuple(columns), walls=tuple(walls), prime_rulings=rulings), 1).row("1", X)


def test_s5_level_1():
    row = level_1_storey(prime=False)
    assert [group.C for group in row.groups] == approx([0.0405, 0.285, 0.225])
    assert (row.E0, row.equation, row.Iso) == approx((0.4425, 2, 0.8))
    assert row.risk_class is None
    capped = level_1_storey(prime=True)
    assert (capped.E0, capped.equation) == approx((0.282, 3))


def test_s6_shape_index():
    grades = {"a": 0.9, "b": 0.9, "h": 0.8, "l": 0.9}
    building = frame(nx=2, ny=2, shape=[ShapeEntry(ShapeItem(item), grade=grade) for item, grade in grades.items()])
    assert diagnose(building).row("1", Y).SD == approx(0.8336, abs=5e-5)


def test_s7_low_strength_concrete():
    assert (materials.kr(Fc=10), materials.kr(Fc=13.5), materials.kr(Fc=21)) == approx((0.804, 1, 1))
    found = one_column(section(), Fc=10)
    assert found.Qsu == approx(0.804 * column.Qsu(**{n: found.calc[n] for n in column.Qsu.names} | {"kr": 1}))


def test_notification_184_holds_z_and_ai():
    """One storey of 3 m: Ai = Rt = 1, so Is = C·F/Z and q = C/(Z·St)."""
    building = given(("flexural_wall", 0.28, 2.0), Z=0.8)
    law = diagnose(building).row("1", X).law
    assert (law.Is, law.q) == approx((0.7, 0.28 / 0.24))
    encased = replace(building, storeys=(Storey("1", 3000, 1000 * KN, Construction.SRC_FULL, SD=0.8, T=1.0),))
    law = diagnose(encased).row("1", X).law
    assert (law.Is, law.q, law.risk_class) == (approx(0.56), approx(1.12), "II")


def test_a_circle_is_the_square_of_its_area():
    side = 600 * math.sqrt(math.pi) / 2
    circle, square = one_column(section(circular=True)), one_column(section(side))
    assert (circle.Qmu, circle.Qsu, circle.type) == (approx(square.Qmu), approx(square.Qsu), MemberType.FLEXURAL_COLUMN)
    assert circle.calc["slender"] == approx(2800 / 600)
