"""The three papers' findings, from computed results."""

from dataclasses import replace

import numpy as np
import pytest

from diagnosis.building.steel import YOUNG
from diagnosis.messages.text import InputError
from dynamics.frame.analysis import Frame
from dynamics.frame.opensees.script import script
from dynamics.motions import processing
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import fitted_waves
from steel_buildings.frame import SteelFrame
from steel_buildings.index import strength_of
from steel_buildings.sections import properties
from steel_buildings.storeys import spring_cases
from steel_buildings.study import study_bases, study_responses
from taishin.examples import example_tables
from taishin.workbook.read import building_from_tables


def building(example, **sheets):
    tables = example_tables(example) | sheets
    return building_from_tables({name: table for name, table in tables.items() if table})


@pytest.fixture(scope="module")
def waves():
    return [processing.trimmed(wave, 0, 30) for wave in fitted_waves(DesignSpectrum(soil=1), 3)]


@pytest.fixture(scope="module")
def designs(waves):
    found = study_responses(building("energy-concentration"), [(wave, None) for wave in waves])
    return {case.name: case.responses for case in found.springs}


@pytest.fixture(scope="module")
def frame_study(waves):
    return study_responses(building("steel-frame"), [(wave, None) for wave in waves]).frame


def test_the_design_aid_gives_the_papers_shear_coefficients():
    cases = {case.name: case for case in spring_cases(building("energy-concentration"))}
    table_3 = [0.450, 0.495, 0.564, 0.685, 0.904]
    assert [cases["optimum"].shear_coefficient(i) for i in range(5)] == pytest.approx(table_3, abs=0.001)
    for name in ("weak", "mixed-5", "mixed-10"):
        assert [cases[name].shear_coefficient(i) for i in range(5)] == pytest.approx([0.3, *table_3[1:]], abs=0.001)
    flexible, stiff = cases["mixed-10"].springs[0]
    assert (flexible.Qy / stiff.Qy, stiff.k / flexible.k) == pytest.approx((1, 10))


def test_the_weak_storey_takes_nine_tenths_of_the_plastic_energy(designs):
    for name in ("weak", "mixed-5", "mixed-10"):
        assert min(response.plastic_share[0] for response in designs[name]) > 0.9
    assert max(response.plastic_share[0] for response in designs["optimum"]) < 0.4


def test_the_mixed_storey_keeps_less_residual_drift_and_its_stiff_part_does_the_work(designs):
    weak, five, ten = (np.mean([abs(r.residual_drift[0]) for r in designs[n]]) for n in ("weak", "mixed-5", "mixed-10"))
    assert ten < five < weak / 2
    for flexible, stiff in (response.springs[0] for response in designs["mixed-10"]):
        assert stiff.plastic_energy > 20 * flexible.plastic_energy
        assert stiff.eta_pos == pytest.approx(stiff.eta_neg, rel=0.15)


def test_springs_follow_the_drift_but_understate_the_rotation_of_outer_bases(frame_study):
    full, _, secant = frame_study.cases
    assert frame_study.spread(secant, "peak_drift")[1] == pytest.approx(1, abs=0.1)
    for exact, rough, estimate in zip(full.responses, secant.responses, frame_study.estimates, strict=True):
        worst = max(exact.base_rotation[axis] for axis in ("X1", "X5"))
        assert max(rough.base_rotation[axis] for axis in ("X1", "X5")) < 0.7 * worst
        assert estimate["X3"]["theta_B"] == pytest.approx(exact.base_rotation["X3"], rel=0.25)
        assert exact.status == "completed" and exact.energy_error < 0.001
    assert [base.switching for base in frame_study.frame.bases.values()] == [True, False, False, False, True]


def test_closed_form_follows_the_pushover_of_the_whole_frame(frame_study):
    built = frame_study.frame.build("full")
    pushed = Frame(built.model).pushover([1, 2, 3, 4], 1 / 40)
    for foot in built.feet[:3]:  # the column in tension, and two inner ones
        closed = frame_study.frame.bases[foot.axis].rotation(pushed.drift[-1, 0])["theta_B"]
        assert closed == pytest.approx(abs(pushed.displacement[-1, foot.node, 2]), rel=0.15)


@pytest.mark.parametrize("wedged", [False, True])
def test_frame_on_full_bases_agrees_with_opensees(waves, wedged):
    ops = pytest.importorskip("openseespy.opensees")
    bases = [
        ["non_slip" if wedged and cell == "slip" else cell for cell in row]
        for row in example_tables("steel-frame")["column_bases"]
    ]
    built = SteelFrame(building("steel-frame", column_bases=bases)).build("full")
    frame, motion = Frame(built.model), processing.trimmed(waves[0], 6, 10)
    ours = frame.respond(motion, dt=0.01)
    twin, turned = {"__name__": "twin"}, []
    exec(script(frame, motion, [1, 2, 3, 4], 0.01, dt=0.01), twin)
    drifts = twin["respond"](frame.periods[0], lambda: turned.append([ops.nodeDisp(f.node + 1, 3) for f in built.feet]))
    ops.wipe()
    rotations = ours.peak_displacement[[foot.node for foot in built.feet], 2]
    assert rotations.max() > 0.004  # the bolts have yielded
    assert ours.peak_drift == pytest.approx(drifts, rel=0.03)
    assert rotations == pytest.approx(np.abs(turned).max(axis=0), rel=0.03)


def test_vertical_motion_reaches_the_bases_and_changes_the_drift_little(waves, frame_study):
    upward = processing.scaled(waves[1], 0.5)
    shaken = study_responses(building("steel-frame"), [(waves[0], upward)]).frame.cases[0].responses[0]
    level = frame_study.cases[0].responses[0]
    assert shaken.base_rotation["X3"] != pytest.approx(level.base_rotation["X3"], rel=1e-3)
    assert shaken.peak_drift == pytest.approx(level.peak_drift, rel=0.1)


def portal(**sheets):
    """Pinned feet, and a beam far weaker than the columns."""
    return building(
        "steel-frame",
        building={"Z": 0.8},
        storeys=[["storey", "height", "weight", "structure"], [1, 4000, 1200, "S"]],
        steel_columns=[["storey", "axis", "section", "base"], [1, "X1, X2", "C1", "pinned"]],
        steel={"frames": 2, "strength_drift": "1/40"},
        **{"steel_beams": [["storey", "bay", "section"], [1, "X1~X2", "G2"]], "steel_storeys": None} | sheets,
    )


def test_is_and_q_of_a_portal_follow_from_its_mechanism():
    one = portal(steel_storeys=[["storey", "F", "Fes"], [1, 2.5, 1.2]])
    (index,) = strength_of(one, Frame(SteelFrame(one).build("full").model)).indices
    mechanism = 2 * 2 * properties(one.steel.beams[0].section).Mp / 4000 / 1.2e6
    assert index.working["Is"] == pytest.approx(mechanism * 2.5 / (1.2 * 0.8), rel=0.03)
    assert index.working["q"] == pytest.approx(mechanism / (1.2 * 0.8 * 0.25), rel=0.03)


def test_without_f_the_index_takes_no_ductility_and_says_so():
    strength = strength_of(portal(), Frame(SteelFrame(portal()).build("full").model))
    assert strength.indices[0].working["F"] == 1 and "F = 1.0" in strength.warnings[0].en


def test_a_mechanism_is_bad_input(waves):
    with pytest.raises(InputError, match=r"steel_columns!A2: the frame is a mechanism"):
        study_responses(portal(steel_beams=None), [(waves[0], None)])


def test_bases_in_a_frame_take_their_forces_from_it():
    frame = building("steel-frame")
    outer, inner = (study_bases(frame).bases[i] for i in (0, 2))
    lower, upper = (properties(frame.steel.beams[i].section) for i in (0, -1))
    assert (outer.base.N, inner.base.N, inner.base.dN) == pytest.approx((900e3, 1800e3, 0))
    assert outer.base.dN == pytest.approx(4 * (lower.Mp + upper.Mp) / 7000)
    assert inner.states[0].working["kT"] == pytest.approx(6 * YOUNG * lower.I / 7000)


def test_a_collapsed_run_never_holds(waves):
    model = building("energy-concentration", springs=None, spring_design={"base_shear": 0.03, "deformation_ratios": 5})
    model = replace(model, settings=replace(model.settings, p_delta=True, drift_limit=1.0))
    found = study_responses(model, [(waves[0], None)])
    assert not found.holds(found.springs[1].responses[0])
    assert any("collapsed" in warning.en for warning in found.warnings)
