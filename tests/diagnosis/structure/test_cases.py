"""The workbooks of tests/cases/building. A ``_ref`` file is the same building, typed in a plainer way."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import taishin
from diagnosis.building.surveys import ShapeEntry, ShapeItem
from diagnosis.diagnose import diagnose
from diagnosis.reasons import Verdict
from tests.diagnosis.builders import KN, X, Y, member

FOLDER = Path(__file__).parents[2] / "cases" / "building"


def load(name):
    return taishin.load(FOLDER / f"{name}.xlsx")


def case(name):
    return diagnose(load(name))


def shown(value):
    """Within what two printed digits leave open."""
    return approx(value, abs=0.01)


@pytest.mark.parametrize(
    ("name", "direction", "Is"),
    [("u_plan", X, 0.82), ("ribbon_window", X, 0.34), ("wing_on_axis", X, 0.52), ("expansion_joint", Y, 0.58)],
)
def test_it_gives_what_its_reference_does(name, direction, Is):
    found = case(name)
    assert found.row("1", direction).Is == shown(Is)
    assert [row.Is for row in found.storeys] == approx([row.Is for row in case(f"{name}_ref").storeys], rel=2e-3)


def test_l_school_has_no_floor_in_its_yard():
    found = case("l_school")
    # 2.4 m by 4.5 m, halved, on three floors of 733.05 m2. X11/Y4 takes more, since no girder halves the bay
    # on its other side.
    assert member(found, "1:X11/Y5").NL == approx((10000 + 9780 + 9190) / 733.05 * 1.2 * 4.5 * KN)
    assert member(found, "1:X11/Y4").NL == approx(213 * KN, rel=0.17)
    row = found.row("3", X)
    # The true centre of mass puts the eccentricity a hair over the step at 0.1, which takes a tenth off the 0.68.
    assert (row.shape.eccentricity, row.Is, row.ok) == (approx(0.1, abs=1e-3), shown(0.61), False)
    building = found.building
    graded = replace(building, shape=(*building.shape, ShapeEntry(ShapeItem.ECCENTRICITY, grade=1.0)))
    assert diagnose(graded).row("3", X).Is == shown(0.68) and not diagnose(graded).row("3", X).ok


def test_u_plan_loads_both_sides_of_a_wing_alike():
    found = case("u_plan")
    assert [member(found, f"1:{x}/Y4").NL for x in ("X1", "X2")] == approx([540 * KN] * 2)


def test_a_ribbon_window_leaves_brittle_columns():
    found = case("ribbon_window")
    assert member(found, "1:X4/Y1").type == "brittle_column" and not any(m.bay for m in found.row("1", X).members)


def test_a_stub_on_a_column_is_a_wing():
    assert member(case("wing_on_axis"), "1:X4/Y2").type == "brittle_wing_column"


@pytest.mark.parametrize("name", ["two_storey_column", "two_storey_column_typed"])
def test_a_column_through_two_storeys(name):
    found = case(name)
    assert member(found, "1:X4/Y2").Qmu == approx(150 * KN, rel=0.02) and found.row("1", X).Is == shown(0.39)
    assert member(found, "2:X4/Y2").calc["h0"] == 6500 and member(found, "1:X4/Y1").calc["h0"] == 2000


def test_an_expansion_joint_parts_two_blocks():
    found = case("expansion_joint")
    rows = {row.block: row for row in found.parts if (row.storey, row.direction) == ("1", Y)}
    assert found.row("1", Y).block == "B" and rows["A"].Is > 0.8
    assert rows["A"].W == rows["B"].W == approx((4300 + 2 * 4900) / 2 * KN)


def test_a_range_that_takes_in_another_series_is_named():
    assert any("takes in X2a" in notice.en for notice in load("extra_axis").source.notices)
    assert not load("extra_axis_ref").source.notices and case("extra_axis_ref").row("1", X).Is == shown(0.45)


def test_bearing_walls_carry_their_floors_and_get_no_verdict():
    found = case("wall_type")
    # Each 6 m by 8 m room sends a trapezoid of 15 m2 to either long wall, and a triangle of 9 m2 to either short one.
    per_area = 4 * 1200 * KN / 96
    walls = {m.name: m.calc["N"] for m in found.governing_members if m.storey == "1"}
    areas = {"X1/Y1-Y2": 15, "X2/Y1-Y2": 30, "X3/Y1-Y2": 15, "Y1/X1-X3": 18, "Y2/X1-X3": 18}
    assert walls == approx({name: area * per_area for name, area in areas.items()}, rel=0.01)
    assert (found.verdict, found.ok, found.risk_class) == (Verdict.NONE, False, None)
    assert {reason.code for reason in found.reasons} == {"bearing_walls"}


def test_encased_steel_counts_in_both_strengths_of_a_wing_column():
    column = member(case("wings_src"), "1:X3/Y1")
    calc = column.calc
    assert "wing" in column.type and column.F >= 1.27
    assert calc["Mu"] == approx(calc["rM"] + calc["sM"]) and calc["sM"] > 0
    assert "sQu" in next(step for step in calc.steps if step.target == "Qsu__wing").sources and calc["sQu"] > 0


def test_a_sleeve_counts_until_the_engineer_leaves_it_out():
    building = load("wings_sleeve")
    walls = [replace(w, openings=tuple(replace(o, ignored=o.width == 100) for o in w.openings)) for w in building.walls]
    left_out = diagnose(replace(building, walls=tuple(walls)))
    assert diagnose(building).row("1", X).Is == shown(0.54)
    assert left_out.row("1", X).Is == approx(case("wings_ref").row("1", X).Is) == shown(0.62)
    assert any("left out, as the engineer says" in notice.en for notice in left_out.notices)


def test_columns_stand_on_the_ground_at_floor_2():
    found = case("half_storey")
    # Storey 1 carries its own floor and three and a half of the six bays above.
    assert found.row("1", X).W == approx((4900 + (4900 + 4300) * 3.5 / 6) * KN)
    assert found.row("2", X).W == approx(9200 * KN)
    assert "higher_ground" in {reason.code for reason in found.row("1", Y).reasons}


def test_stacked_doors_are_listed_for_review():
    row = case("stacked_doors").row("1", Y)
    assert row.met and row.verdict is Verdict.REVIEW
    assert {r.member for r in row.reasons if r.code == "stacked_openings"} == {"X1/Y1-Y3", "X7/Y1-Y3"}


def test_the_strengths_sheet_reads_uplifting_walls_and_wing_columns():
    given = {m.type for m in case("strength_types").members if m.kind == "given"}
    assert given == {"uplift_wall", "shear_wing_column"}
