"""What must never read as a pass, or go unsaid."""

import pytest

import taishin
from diagnosis.building.grid import Direction
from retrofit.analysis.probe import Probe
from retrofit.analysis.structure import frame_models
from tests.retrofit.blocks import tables

FRAMES = {"storey": "1-3", "frame": "Y0-Y1", "bay": "X1-X5"}
INFILL = FRAMES | {"bay": "X2-X3", "thickness": 200, "bars": "D13@200"}
JACKET = {"storey": "1", "x": "X2", "y": "Y0", "kind": "RC", "thickness": 100, "hoop": "D10@200", "bars": "16-D25"}


def with_wall(thickness, **changes):
    made = tables(**changes)
    wall = {"bay": "X1-X2", "thickness": thickness, "vertical": "9φ@250", "bar_grade": "SR24"}
    made["walls"].append(FRAMES | wall)
    return made


def override(member, quantity, value):
    return {"storey": "1", "member": member, "quantity": quantity, "value": value}


def planned(made):
    return taishin.plan(taishin.load(made))


def test_a_slit_refuses_a_typed_clear_height():
    made = tables(spandrels=[FRAMES | {"spandrel": 700}], slits=[FRAMES])
    made["columns"][0]["clear_height_x"] = 1550
    assert taishin.diagnose(taishin.load(made)).Is_min > 0
    with pytest.raises(taishin.InputError, match=r"columns!.*h0 of 1:X1/Y0"):
        planned(made)


def test_a_jacket_refuses_a_typed_f_and_keeps_a_typed_load():
    with pytest.raises(taishin.InputError, match=r"overrides!.*F of 1:X2/Y0"):
        planned(tables(jackets=[JACKET], overrides=[override("X2/Y0", "F", 2.0)]))
    case = planned(tables(jackets=[JACKET], overrides=[override("X2/Y0", "NL", 900)])).study.plan.case("works")
    assert {member.calc["NL"] for member in case.diagnosis.members if member.id == "1:X2/Y0"} == {900e3}


def test_an_infill_refuses_to_swallow_an_overridden_wall():
    cracked = [override("Y0/X1-X2", "Qsu", 300)]
    with pytest.raises(taishin.InputError, match=r"overrides!.*Qsu of 1:Y0/X1-X2"):
        planned(with_wall(150, overrides=cracked, infill_walls=[INFILL]))
    apart = planned(with_wall(150, overrides=cracked, infill_walls=[INFILL | {"bay": "X3-X4"}])).study.plan
    assert {member.Qsu for member in apart.case("works").diagnosis.members if member.id == "1:Y0/X1-X2"} == {300e3}


@pytest.mark.parametrize("thickness", [150, 400])
def test_an_old_panel_gains_nothing_from_a_new_neighbour(thickness):
    weakly_anchored = INFILL | {"thickness": thickness, "anchor": "D13", "anchor_pitch": 1000}
    plan = planned(with_wall(100, infill_walls=[weakly_anchored])).study.plan
    old = min(member.Qsu for member in plan.existing.members if member.id == "1:Y0/X1-X2")
    works = plan.case("works")
    joined = max(member.Qsu for member in works.diagnosis.members if member.id == "1:Y0/X1-X3")
    assert joined <= old + max(work.calc["Qsu"] for work in works.works)


def test_what_the_works_do_to_the_storey_below_is_said():
    result = planned(tables(weight=2800, infill_walls=[INFILL | {"storey": "2-3"}]))
    assert any(text.startswith("Case works") and "discontinued wall" in text for text in result.warnings)


def test_frames_without_beams_do_not_pass_their_checks():
    made = tables(weight=4500)
    del made["beams"], made["beam_sections"]
    result = planned(made)
    assert True not in result.cases.checks_ok.tolist() and "pass" not in result.cases.verdict.tolist()
    assert "unchecked" in result.reasons.code.tolist()


def test_fasteners_beside_a_typed_strength_are_refused():
    with pytest.raises(taishin.InputError, match=r"brace_types!.*designed apart"):
        taishin.load(tables(brace={"name": "B", "strength": 1500, "anchor_pitch": 1000}))


def test_the_frame_model_holds_a_wall_and_its_columns_to_a_typed_strength():
    overrides = [override(f"{frame}/X1-X2", "Qsu", 300) for frame in ("Y0", "Y1")]
    case = planned(with_wall(200, bays=1, overrides=overrides)).study.plan.case("existing")
    assert 600e3 <= Probe(*frame_models(case, Direction.X)).pushover(1).peak <= 1.2 * 600e3
