"""One panel, its joint and its bay."""

import math

import pytest

from diagnosis.building.members import MemberType
from diagnosis.results import Kind
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import brace, joint
from retrofit.braces.shapes import CATALOGUE, H_shape
from retrofit.planning import plan
from tests.retrofit.blocks import bay, block, drawing

SECTION = {"name": "B", "section": "H-150x150x7x10"}


def drawn(*bays, level=2, **changes):
    return plan(block(layouts=drawing("own", *bays), **changes), level, patterns=()).case("own")


# Area in cm2 and weak-axis radius in cm, as the tables of JIS G 3192 print them.
@pytest.mark.parametrize(
    ("name", "area", "radius"),
    [
        ("H-150x150x7x10", 39.65, 3.77),
        ("H-200x200x8x12", 63.53, 5.02),
        ("H-250x250x9x14", 91.43, 6.32),
        ("H-194x150x6x9", 38.11, 3.65),
        ("H-244x175x7x11", 55.49, 4.21),
        ("H-340x250x9x14", 99.53, 6.05),
    ],
)
def test_shapes_match_the_published_tables(name, area, radius):
    assert CATALOGUE[name].area / 100 == pytest.approx(area, abs=0.01)
    assert CATALOGUE[name].radius / 10 == pytest.approx(radius, abs=0.006)


def test_a_shape_outside_the_catalogue_is_welded():
    assert H_shape("H 200×200×8×12") is CATALOGUE["H-200x200x8x12"]
    assert H_shape("BH-200x200x8x12").area == 2 * 200 * 12 + 176 * 8
    assert H_shape("H-200x200x8x120") is None
    assert H_shape("B1") is None


def test_worked_case_S7():
    """Worked out by hand from the same formulas, so it guards the code and does not validate them."""
    Lam = brace.Lam(Fy=258.5)
    assert Lam == pytest.approx(114.21, abs=0.005)
    assert [brace.fcr(lam=lam, Lam=Lam, Fy=258.5) for lam in (50, 130)] == pytest.approx([238.68, 119.72], abs=0.005)
    fcr = brace.fcr(lam=50, Lam=Lam, Fy=258.5)
    assert brace.sQu(fcr=fcr, Fy=258.5, Ab=6353, theta_b=math.pi / 4) == pytest.approx(2233.5e3, abs=50)
    assert joint.q_stud(f_f=400, a_f=201) == pytest.approx(51.46e3, abs=5)
    assert joint.q_bonded(f_f=343, Ec=20000, Fc=18, a_f=287) == pytest.approx(68.88e3, abs=5)
    calc = Calculation(b=600, D=600, ag=4644, fy=343, N=1200e3, Fc=18)
    assert calc.run(*joint.PUNCHING) == pytest.approx(1113.3e3, abs=50)
    assert [calc[name] for name in ("sigma_p", "tau0", "Kmin")] == pytest.approx([7.758, 7.761, 0.3984], abs=5e-4)


def test_the_two_buckling_branches_meet():
    Lam = brace.Lam(Fy=258.5)
    assert brace.fcr(lam=Lam, Lam=Lam, Fy=258.5) == pytest.approx(brace.fcr(lam=Lam + 1e-6, Lam=Lam, Fy=258.5))


@pytest.mark.parametrize(("form", "run", "buckling"), [("K", 2675, 1), ("V", 2675, 1), ("X", 5350, 0.5)])
def test_a_panel_is_designed_in_its_clear_opening(form, run, buckling):
    (panel,) = drawn(bay(1, 2), brace=SECTION | {"form": form}).panels
    shape, length = CATALOGUE["H-150x150x7x10"], math.hypot(run, 2250)
    fcr = (1 - 0.4 * (buckling * length / shape.radius / 114.21) ** 2) * 258.5
    assert panel.strength == pytest.approx((fcr + 258.5) * shape.area * run / length, rel=1e-4)
    centre_line = 6000 if form == "X" else 3000
    cosine = centre_line / math.hypot(centre_line, 3000)
    assert (panel.tension + panel.compression) * cosine == pytest.approx(panel.strength)
    for design in (panel.studs, panel.anchors):
        assert (design.needed - 1) * design.strength < 1.1 * panel.strength <= design.needed * design.strength
        assert design.ok and design.count == design.rows * (5350 // design.pitch)
        assert 7.5 * design.diameter <= design.pitch <= 250


def test_type_I_has_the_brace_and_both_columns():
    case = drawn(bay(1, 2), brace=SECTION)
    member = case.braced_bay(case.panels[0])
    column = next(m for m in case.diagnosis.members if m.id == "1:X2/Y1" and m.direction == "X")
    assert (member.type, member.F) == (MemberType.YIELDING_BRACE, 2.0)
    assert member.Qu == pytest.approx(case.panels[0].strength + 2 * column.Qu)


def test_type_II_when_the_anchors_are_too_few():
    case = drawn(bay(1, 2), brace=SECTION | {"anchor": "D13", "anchor_pitch": 600})
    (panel,) = case.panels
    member = case.braced_bay(panel)
    assert (member.type, member.F) == (MemberType.SHEAR_BRACE, 1.0)
    assert member.Qu == pytest.approx(8 * panel.anchors.strength + member.calc["pQc__head"] + member.calc["Qc2"])
    assert panel.limit == pytest.approx(member.Qu - member.calc["Qc1"] - member.calc["Qc2"])
    assert panel.limit < panel.strength and "fewer" in " ".join(map(str, case.notices))


def test_type_III_in_a_tall_stack():
    case = drawn(
        *(bay(storey, 2) for storey in range(1, 7)), storeys=6, weight=1000, brace={"name": "B", "strength": 2500}
    )
    foot, top = case.braced_bay(case.panels[0]), case.braced_bay(case.panels[-1])
    pull = foot.calc["N__tension"] + 12 * 387.1 * 394
    assert (foot.type, foot.F) == (MemberType.FLEXURAL_BRACE, 2.0)
    assert foot.Qu == pytest.approx(pull * 6000 / (18000 / 2))
    assert (top.type, top.F) == (MemberType.SHEAR_BRACE, 1.0)


def test_type_IV_belongs_to_level_3_and_piles_prevent_it():
    stack = [bay(storey, 2) for storey in (1, 2, 3)]
    case = drawn(*stack, brace=SECTION)
    foot = {d.level: next(m for m in d.members if m.bay == stack[0]) for d in (case.level2, case.level3)}
    assert foot[2].type is MemberType.YIELDING_BRACE
    assert foot[3].type is MemberType.UPLIFT_BRACE and foot[3].Qu < foot[2].Qu
    piled = drawn(*stack, level=3, brace=SECTION, footings=[{"x": "X1-X5", "y": "Y0", "uplift_resistance": 9000}])
    assert piled.braced_bay(piled.panels[0]).type is not MemberType.UPLIFT_BRACE


@pytest.mark.parametrize("level", [2, 3])
def test_no_column_counts_twice_or_is_lost(level):
    case = drawn(bay(1, 1), bay(1, 2), bay(1, 4), level=level)
    for row in case.diagnosis.rows:
        names = [name for m in row.members for name in (m.columns if m.kind is not Kind.COLUMN else (m.name,))]
        assert len(names) == len(set(names)) == 10


def test_weight_and_stiffness_go_back_into_the_diagnosis():
    case = drawn(bay(2, 1), bay(2, 3), brace=SECTION)
    weight, row = sum(panel.weight for panel in case.panels), case.diagnosis.row("2", "X")
    assert 10e3 < weight / 2 < 40e3
    assert [case.diagnosis.row(s, "X").W for s in "123"] == pytest.approx(
        [7800e3 + weight, 5200e3 + weight / 2, 2600e3]
    )
    assert row.shape.offset < 0 and row.shape.eccentricity > 0.02
    stiff = drawn(*(bay(2, n, frame) for n in range(1, 5) for frame in ("Y0", "Y1")), brace=SECTION)
    assert stiff.diagnosis.row("1", "X").SD < 1.0


def test_a_wall_under_panels_bends_over_their_height_too():
    wall = {"storey": 1, "frame": "Y0", "bay": "X2-X3", "thickness": 200, "vertical": "9φ@200", "bar_grade": "SR24"}
    case = drawn(bay(2, 2), bay(3, 2), walls=[wall])
    assert next(m for m in case.diagnosis.members if m.kind is Kind.WALL).calc["hw"] == 9000
