"""The workbooks of tests/cases/verdict, on each of which an unsafe building could pass."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import taishin
from diagnosis.building.surveys import Acceptance
from diagnosis.diagnose import diagnose
from retrofit.planning import groundwork, plan
from tests.diagnosis.builders import KN, X, Y

FOLDER = Path(__file__).parents[1] / "cases" / "verdict"


def load(name):
    return taishin.load(FOLDER / f"{name}.xlsx")


def codes(found):
    return {reason.code for reason in found.reasons}


def test_a_panels_couple_makes_the_bare_column_under_it_brittle_and_prime():
    (layout,) = load("panel_couple_ref").retrofit.layouts
    case = groundwork(load("panel_couple"), 2)[0].trial(layout.placements, name="same").case()
    row = case.diagnosis.row("1", X)
    column = next(member for member in row.members if member.name == "X5/Y1")
    assert column.calc["eta"] == approx(0.42, abs=0.01) and column.F == 1.0
    assert "X5/Y1" in {check.member.name for check in row.primes if check.prime}
    assert row.Is == approx(0.31, abs=0.015) and not case.ok


def test_a_nib_relieves_a_column_only_by_what_it_can_carry():
    row = diagnose(load("nib")).row("1", X)
    assert row.Is == approx(0.59, abs=0.01) and row.verdict == "fail"
    assert max(check.calc["Nx"] for check in row.primes) < 360 * KN


def test_an_overloaded_piloti_column_fails_its_storey_whatever_the_index():
    found = diagnose(load("piloti_column"))
    assert max(column.eta for column in found.soft_columns) > 0.7
    assert found.verdict == "fail" and "axial_ratio" in codes(found) and found.risk_class != "III"


def test_concrete_below_9_gets_no_verdict_and_no_class():
    found = diagnose(load("weak_concrete"))
    assert (found.verdict, found.ok, found.risk_class) == ("none", False, None)
    assert not diagnose(replace(load("weak_concrete"), acceptances=(Acceptance("weak_concrete", "fine"),))).ok


def test_age_comes_from_the_year():
    row = diagnose(load("age"), 1).weakest
    assert (row.T, row.Is, row.ok) == (0.8, approx(0.71, abs=0.01), False)


@pytest.mark.parametrize(("building", "C"), [(lambda: load("party_walls"), 0.277),
(lambda: taishin.example("apartment"), 0.17)])  # fmt: skip
def test_walls_that_lift_together_hold_each_other_down_no_more_than_the_block_weighs(building, C):
    row = diagnose(building(), 3).row("1", Y)
    assert sum(member.Qu for member in row.members) / row.W == approx(C, abs=0.005)


def test_spandrels_at_level_3_give_shear_columns_or_yielding_beams_and_no_rise():
    row = diagnose(load("spandrels_level3"), 3).row("2", X)
    assert row.Is >= 0.48 and "E0_a" not in row.calc


def test_no_jump_from_flexure_to_uplift():
    one, other = (diagnose(load(name), 3).row("1", Y).Is for name in ("uplift_762", "uplift_764"))
    assert one == approx(other, abs=0.002)


def test_slits_alone_rest_on_ductility_until_the_engineer_accepts_it_or_caps_f():
    building = load("slits_alone")
    (reason, *_) = (works := plan(building).case("works")).reasons
    assert works.ok and (reason.code, reason.verdict) == ("ductility", "review") and "X2/Y1" in reason.member
    accepted = taishin.plan(replace(building, acceptances=tuple(Acceptance(code, "tested") for code in codes(works))))
    assert accepted.cases.set_index("name").verdict["works"] == "pass"
    assert set(accepted.reasons.query("case == 'works'").accepted) == {"tested"}
    capped = plan(replace(building, settings=replace(building.settings, F_max=2.0))).case("works").diagnosis
    assert not capped.ok and [row.Is for row in capped.rows] == approx([row.by_F[2] for row in works.diagnosis.rows])


def test_the_cap_on_f_that_names_the_storey_and_direction_most_closely_holds():
    base = plan(load("slits_alone")).case("works").building
    storeys = (replace(base.storeys[0], F_max_x=1.0), replace(base.storeys[1], F_max=1.27), *base.storeys[2:])
    capped = diagnose(replace(base, storeys=storeys, settings=replace(base.settings, F_max=2.0, F_max_y=1.5)))
    places = [(storey, direction) for storey in "123" for direction in (X, Y)]
    assert [capped.row(*place).F_max for place in places] == [1.0, 1.5, 1.27, 1.27, 2.0, 1.5]
    assert all(row.F <= row.F_max for row in capped.rows)


@pytest.mark.parametrize(
    ("Fc", "verdict"), [(8.9, "none"), (9, "review"), (13.5, "pass"), (60, "pass"), (61, "review")]
)
def test_concrete_outside_the_formulas_range_never_passes_plainly(Fc, verdict):
    base = load("weak_concrete")
    storeys = tuple(replace(storey, Fc=Fc, weight=storey.weight * 0.9, T=1.0) for storey in base.storeys)
    assert diagnose(replace(base, cores=(), storeys=storeys)).verdict == verdict
