"""From a building to a verdict."""

import math
import pickle
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from benchmarks.random_frames import bars, case_of, outcome, panel, shaken, ties
from diagnosis.building.building import Building
from diagnosis.building.grid import FOUNDATION, Axis, Bay, Direction, Storey
from diagnosis.building.measures import BraceForm
from diagnosis.building.members import Beam, Column, Wall
from diagnosis.building.sections import BeamSection, ColumnSection
from diagnosis.building.settings import Settings
from diagnosis.building.surveys import Override
from diagnosis.messages.text import InputError
from diagnosis.results import Kind
from dynamics.frame.analysis import Frame
from dynamics.motions.motion import Motion
from retrofit.analysis.probe import Probe
from retrofit.analysis.reasons import reasons_of
from retrofit.analysis.running import Runner
from retrofit.analysis.structure import frame_models
from retrofit.analysis.verify import verify
from taishin.study import Outcome

X, Y = Direction.X, Direction.Y
XS, YS = ("X1", "X2", "X3", "X4"), ("Y1", "Y2")
STRONG_BEAM = BeamSection("G", 600, 900, bars(14, 29), bars(14, 29), replace(ties(50), legs=4))
WEAK_BEAM = BeamSection("G", 350, 600, bars(2), bars(2), ties(100))


def block(storeys=1, girder=STRONG_BEAM, face=3, pitch=100, side=500, **settings):
    names = [str(n + 1) for n in range(storeys)]
    section = ColumnSection("C", side, side, bars(4 * face - 4), face, face, ties(pitch), ties(pitch))
    return Building(
        tuple(Storey(name, 3600, 2e6, Fc=21) for name in names),
        settings=Settings(**settings),
        axes=(*(Axis(X, x, 6000 * i) for i, x in enumerate(XS)), *(Axis(Y, y, 8000 * i) for i, y in enumerate(YS))),
        columns=tuple(Column(name, x, y, section) for name in names for x in XS for y in YS),
        beams=tuple(Beam(Bay(name, y, *span), girder) for name in names for y in YS for span in pairwise(XS)),
    )


def pulse(gal, name="pulse"):
    t = np.arange(300) * 0.01
    return Motion(name, 0.01, 10 * gal * np.sin(2 * np.pi * t / 0.5) * np.sin(np.pi * t / 3))


def strength(case, kind=None):
    return sum(m.Qu for m in case.level2.row("1", X).members if kind in (None, m.kind))


def test_shear_columns_give_the_strength_of_the_diagnosis():
    case = case_of(block(face=7, pitch=300, strength_loss=False))
    pushover = Probe(*frame_models(case, X)).pushover()
    assert 1 < pushover.base_shear / strength(case) < 1.06  # the springs harden a little
    assert {(hinge.member.kind, hinge.mode) for hinge in pushover.hinges} == {("column", "shear")}


def test_flexural_columns_come_near_the_strength_of_the_diagnosis():
    case = case_of(block(face=2, drift_limit=0.012))  # no side bars, which the formula leaves out
    pushover = Probe(*frame_models(case, X)).pushover()
    assert pushover.base_shear == approx(strength(case), rel=0.08)
    assert {(hinge.member.kind, hinge.mode) for hinge in pushover.hinges} == {("column", "flexure")}
    assert [hinge.when for hinge in pushover.hinges] == sorted(hinge.when for hinge in pushover.hinges)


@pytest.mark.parametrize("quantity", ["Qsu", "Qmu", "Qu"])
def test_a_strength_lowered_by_the_engineer_holds_in_the_frame(quantity):
    building = block()
    lowered = tuple(Override("1", column.name, quantity, 1e5, "corroded", X) for column in building.columns)
    assert Probe(*frame_models(case_of(replace(building, overrides=lowered)), X)).pushover().base_shear == approx(
        8e5, rel=0.2
    )


def test_weak_beams_on_pinned_feet_form_the_beam_mechanism():
    case = case_of(block(girder=WEAK_BEAM, face=5, side=700, base="pinned", drift_limit=0.008))
    work = sum(beam.signed("Qmu", 1) * 6000 for beam in case.level2.beams)
    pushover = Probe(*frame_models(case, X)).pushover()
    assert pushover.shears[int(pushover.hinges[-1].when)][0] == approx(work / 3600, rel=0.03)
    assert len(pushover.hinges) == 6


@pytest.mark.parametrize("form", list(BraceForm))
def test_braces_add_their_strength(form):
    building = block(face=7, pitch=300, drift_limit=0.02)
    panels = tuple(panel(building, Bay("1", y, "X2", "X3"), form, 2000) for y in YS)
    panels = tuple(replace(each, limit=0.8 * each.strength) for each in panels)
    bare, braced = (Probe(*frame_models(case_of(building, some), X)).pushover() for some in ((), panels))
    assert braced.base_shear - bare.base_shear == approx(sum(each.limit for each in panels), rel=0.03)
    assert {use.bay for use in braced.braces} == {each.bay for each in panels}
    assert [use.share for use in braced.braces] == approx([1, 1], abs=0.02)


def test_a_squat_wall_gives_its_shear_strength():
    walls = tuple(Wall(Bay("1", y, "X2", "X3"), 150, ties(250), ties(250)) for y in YS)
    kept, lost = (case_of(replace(block(face=7, pitch=300, strength_loss=loss), walls=walls)) for loss in (False, True))
    keeping, losing = (Probe(*frame_models(case, X)).pushover() for case in (kept, lost))
    assert strength(kept, Kind.WALL) > strength(kept) / 2
    assert 1 < keeping.base_shear / strength(kept) < 1.06
    assert losing.peak == approx(strength(kept), rel=0.06) and losing.base_shear < 0.7 * losing.peak


def test_a_tall_wall_yields_in_overall_flexure():
    building = block(8, WEAK_BEAM)
    walls = tuple(Wall(Bay(s.name, y, "X2", "X3"), 250, ties(200), ties(200)) for s in building.storeys for y in YS)
    pushover = Probe(*frame_models(case_of(replace(building, walls=walls)), X)).pushover()
    assert pushover.flexure[-1] > 0.9 * pushover.drift[-1]
    assert ("post", "1", "X2") in {(h.member.kind, h.member.storey, h.member.place) for h in pushover.hinges}


def test_identical_frames_are_merged_without_changing_the_answer():
    building = block(3, WEAK_BEAM)
    nudged = tuple(replace(c, clear_height_x=2999.9) if c.y == "Y2" else c for c in building.columns)
    one, two = verify([case_of(building), case_of(replace(building, columns=nudged))], [pulse(400)]).analyses
    assert (one.frames, two.frames) == ((YS,), (("Y1",), ("Y2",)))
    assert one.periods == approx(two.periods, rel=1e-3)
    assert one.peak_drift == approx(two.peak_drift, rel=0.005)


def test_foundation_girders_pin_the_feet():
    building = block()
    girders = tuple(Beam(replace(beam.bay, storey=FOUNDATION), WEAK_BEAM) for beam in building.beams)
    cases = [case_of(b) for b in (building, replace(building, beams=building.beams + girders), block(base="pinned"))]
    fixed, girdered, pinned = verify(cases, []).analyses
    assert (fixed.base, girdered.base, pinned.base) == ("fixed", "pinned", "pinned")
    assert fixed.periods[0] < girdered.periods[0] < pinned.periods[0]
    assert not fixed.ok  # no motion was run


def test_the_verdict_needs_every_wave():
    case, calls = case_of(block(2)), []
    result = verify(
        [case], [pulse(50, "mild"), pulse(900, "strong")], runner=Runner(progress=lambda *now: calls.append(now))
    )
    assert [(r.motion, r.ok) for r in result.analyses[0].responses] == [("mild", True), ("strong", False)]
    assert not result.analyses[0].ok and calls == [(n, 3) for n in range(4)]
    assert "Direction Y" in result.notices[0].en and "no beams" in result.notices[0].en
    assert verify([case], [pulse(50)]).analyses[0].ok and not verify([case], []).analyses[0].ok


def test_measures_in_a_direction_that_cannot_be_analysed_earn_no_pass():
    building = block()
    bays = Bay("1", "Y1", "X1", "X2"), Bay("1", "X1", "Y1", "Y2")
    case = case_of(building, tuple(panel(building, bay, BraceForm.K, 2000) for bay in bays))
    outcome = Outcome(case, verify([case], [pulse(50)]).analyses, to_verify=True)
    assert outcome.analyses[0].ok and outcome.drift_ok is outcome.ok is None


def test_jobs_survive_pickling():
    def far_away(function, jobs):
        for job in jobs:
            remote, argument = pickle.loads(pickle.dumps((function, job)))
            yield pickle.loads(pickle.dumps(remote(argument)))

    cases = [case_of(block(2))]
    assert verify(cases, [pulse(300)], runner=Runner(far_away)) == verify(cases, [pulse(300)])


def test_a_frame_that_cannot_stand_fails():
    building = block(p_delta=True, girder=WEAK_BEAM, base="pinned")
    heavy = replace(building, storeys=(replace(building.storeys[0], weight=3e8),))
    (analysis,) = verify([case_of(heavy)], [pulse(50)]).analyses
    assert not analysis.ok and analysis.pushover is None and "own weight" in reasons_of(analysis)[0].text.en


def test_a_wall_on_one_side_turns_the_floor_and_the_far_frame_governs():
    building = block()
    walled = replace(building, walls=(Wall(Bay("1", "Y1", "X2", "X3"), 200, ties(250), ties(250)),))
    even, twisted = verify([case_of(building), case_of(walled)], [pulse(300)]).analyses
    ((plain,), (turning,)) = even.responses, twisted.responses
    assert not even.torsion and plain.centre_drift == plain.peak_drift
    assert twisted.torsion and turning.worst_frames == ("Y2",) and turning.peak_drift[0] > 1.5 * turning.centre_drift[0]


def test_walls_without_girders_stand_as_cantilevers():
    building = block(3)
    walls = [
        Wall(Bay(s.name, x, "Y1", "Y2"), 180, ties(200), ties(200)) for s in building.storeys for x in ("X1", "X4")
    ]
    along, across = verify([case_of(replace(building, walls=tuple(walls)))], [pulse(200)]).analyses
    assert across.direction is Y and across.ok and across.periods[0] < along.periods[0]


def test_a_run_that_loses_equilibrium_names_the_storey_and_member():
    (structure,) = frame_models(case_of(block(2, face=7, pitch=300)), X)
    probe = Probe(structure)
    probe.frame = Frame(structure.model, max_iterations=1)
    (analysis,) = verify([case_of(block(2))], []).analyses
    response = probe.respond(pulse(900))
    (reason,) = reasons_of(replace(analysis, responses=(response,)))
    assert response.status == "failed" and reason.code == "no_equilibrium"
    assert reason.storey in ("1", "2") and f"{reason.storey}:{reason.member}" in reason.text.en


@pytest.mark.parametrize("step", [0.0, -1.0, 0.02, math.nan])
def test_an_unusable_time_step_is_refused(step):
    with pytest.raises(InputError, match="time step"):
        verify([case_of(block())], [pulse(50)], time_step=step)


def test_random_frames_end_properly():
    outcomes = {outcome(shaken(seed, pulse(600))) for seed in range(10)}
    assert {"holds", "exceeds a limit"} <= outcomes and "failed" not in outcomes
