"""What a layout does to the old frame."""

import math
import random
from dataclasses import replace

import pytest

from diagnosis.building.measures import Placement
from diagnosis.standards.dispersed import beam, joint
from retrofit.planning import groundwork
from tests.retrofit.blocks import bay, block, tables


def checks_of(*bays, **changes):
    return groundwork(block(**changes), 2)[0].trial(map(Placement, bays)).checks


def named(checks, name):
    return next(check for check in checks if check.name == name)


def test_the_papers_capacities():
    assert beam.Nc(b=400, D=600, Fc=18) == 4320e3
    # 16-D22, and 9φ slab bars. The paper does not print their number: thirty give its figure.
    tension = beam.Ntu(ag=16 * 387.1, fy=394, a_slab=30 * math.pi * 9**2 / 4, f_slab=294, sT=0)
    assert tension == pytest.approx(3004e3, rel=1e-3)
    assert joint.Qju(kappa_j=1, phi_j=1, Fc=18, bj=600, Dj=800) == pytest.approx(2904e3, abs=500)


@pytest.mark.parametrize("seed", range(6))
def test_the_chain_closes_on_random_layouts(seed):
    rng = random.Random(seed)
    axes = [
        {"direction": "X", "name": f"X{i + 1}", "position": 6000 * i + rng.randrange(-1500, 1500)} for i in range(5)
    ]
    wall = {"storey": "1-2", "frame": "Y1", "bay": "X1-X3", "thickness": 150, "vertical": "9φ@200", "bar_grade": "SR24"}
    columns = [
        {"storey": "1-2", "x": "X1-X5", "y": "Y0-Y1", "section": "C"},
        {"storey": 3, "x": "X1-X4", "y": "Y0-Y1", "section": "C"},
    ]
    beams = [
        {"storey": "1-2", "frame": "Y0-Y1", "bay": "X1-X5", "section": "G"},
        {"storey": 3, "frame": "Y0-Y1", "bay": "X1-X4", "section": "G"},
    ]
    building = block(axes=axes + tables()["axes"][5:], walls=[wall], columns=columns, beams=beams)
    base = groundwork(building, 2)[0]
    open_bays = [b for storey in "123" for b in base.site.open_bays(storey, building.direction_of("Y0"))]
    checks = base.trial(map(Placement, rng.sample(open_bays, rng.randint(2, 12)))).checks
    assert checks.closure < 1e-6
    assert max(abs(check.N) for check in checks.beams) > 1e5


def test_the_roof_beams_collect_the_floor_force_for_one_panel():
    checks = checks_of(bay(3, 4), weight=100, brace={"name": "B", "strength": 800, "weight": 0})
    # Columns this lightly loaded are alike, so they leave only half a column's shear at each end of the frame.
    column = named(checks.joints, "3:Y0/X2").calc["cQ_below"]
    for n, (collected, columns_passed) in enumerate(((1 / 8, 1), (3 / 8, 2), (5 / 8, 3)), 1):
        expected = (800e3 + 5 * column) * collected - columns_passed * column
        check = named(checks.beams, str(bay(3, n)))
        assert abs(check.N) == pytest.approx(abs(expected), abs=5e3)
    # Tension is the weaker side: 7-D22 and ten slab bars.
    assert check.capacity == pytest.approx(-(7 * 387.1 * 394 + 10 * 63.617 * 294), rel=1e-4)


def test_a_stack_spares_the_beams_and_loads_the_columns():
    stacked = checks_of(bay(1, 2), bay(2, 2), bay(3, 2))
    board = checks_of(bay(1, 2), bay(2, 3), bay(3, 2))
    assert abs(named(stacked.beams, str(bay(2, 2))).N) < 100e3 < 500e3 < abs(named(board.beams, str(bay(2, 2))).N)
    couple = 1200e3 * 3000 / 6000
    assert abs(named(stacked.columns, "1:Y0/X3").calc["Nb"]) == pytest.approx(2 * couple)
    assert named(board.columns, "1:Y0/X3").calc["Nb"] == pytest.approx(0)
    # A K's diagonals take its own couple to the floor; a V's hand it to the heads of the columns.
    hanging = checks_of(bay(1, 2), brace={"name": "B", "strength": 1200, "form": "V"})
    assert abs(named(hanging.columns, "1:Y0/X3").calc["Nb"]) == pytest.approx(couple)


def test_a_strong_panel_far_from_the_next_fails_the_beams():
    checks = checks_of(bay(1, 1), bay(2, 4), brace={"name": "B", "strength": 2500})
    worst = max(checks.beams, key=lambda check: check.ratio)
    assert not checks.ok and worst in checks.failing and worst.N < 0 and worst.storey == "1"
    assert worst.M_after > worst.M_before
    assert worst.mode_before == "flexure" and worst.mode_changed


def test_joint_shear_by_hand():
    check = named(checks_of(bay(1, 2), bay(2, 3)).joints, "1:Y0/X3")
    calc, j = check.calc, 7 / 8 * 690

    def Mg(force, N):
        return 0.8 * force * 750 + (0.5 * N * 750 * (1 - N / (400 * 750 * 21)) if N >= 0 else 0.4 * N * 750)

    top, bottom = 4 * 387.1 * 394 + 10 * 63.617 * 294, 3 * 387.1 * 394
    chords = (Mg(top, calc["bN0"]) + Mg(bottom, calc["bN"])) / j
    assert check.patterns["a"] == pytest.approx(
        max(abs(chords - calc[c] - 600e3) for c in ("cQ_above", "cQ_below")), 1e-4
    )
    assert check.Qju == pytest.approx(0.85 * 0.8 * 21**0.7 * 500 * 650)
    assert sorted(check.patterns) == list("abcdef") and len({round(q) for q in check.patterns.values()}) > 3
    assert check.braced and check.ratio == check.Qj / check.Qju


def test_the_columns_limit_the_joints_shear_unless_the_engineer_lifts_that():
    layout, strong = (bay(1, 1), bay(2, 4)), {"name": "B", "strength": 2000}
    held = named(checks_of(*layout, brace=strong).joints, "1:Y0/X3")
    free = named(checks_of(*layout, brace=strong, constants=[{"name": "k_mechanism", "value": 100}]).joints, "1:Y0/X3")
    assert free.Qj == pytest.approx(free.patterns["a"]) and held.Qj < free.Qj


def test_a_joint_that_was_already_too_weak_is_not_the_layouts_fault():
    checks = checks_of(bay(1, 2))
    corner = named(checks.joints, "3:Y0/X1")
    assert corner.ratio > 1 and corner.verdict == "review" and corner not in checks.failing
    assert corner.plain > 1 and not replace(corner, plain_before=0.99).ok


def test_a_joint_at_a_panels_corner_fails_above_1_and_is_for_review_from_nine_tenths():
    corner = next(check for check in checks_of(bay(1, 2)).joints if check.braced and check.calc["ratio__none"] < 1)
    verdicts = [replace(corner, ratio=ratio, before=2.0).verdict for ratio in (0.89, 0.9, 1.0, 1.01)]
    assert verdicts == ["pass", "review", "review", "fail"]
    calc = corner.calc.superseded("real", "ratio__none")
    calc.give(ratio__none=1.01)
    assert replace(corner, ratio=0.5, calc=calc).verdict == "review"
