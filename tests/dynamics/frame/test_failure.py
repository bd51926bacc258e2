"""Loss of strength and the member's limit, on one column that fails in shear."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, Failure, Fibre, FibreMember, Floor, Model, Node
from dynamics.hysteresis.rules import Kind, Rule

CLEAR, STRENGTH, N = 1000.0, 3e5, 8e5
FAILURE = Failure(CLEAR, onset=0.01, slope=40.0, residual=0.2, limit=0.04, halved_at=5e5, relief=3e5, least=0.004)


def column(failure=FAILURE, strength=STRENGTH, insets=(100.0, 100.0)):
    steel = Rule(Kind.BILINEAR, 205000, 400)
    fibres = tuple(Fibre(y, 3000, steel) for y in (-250, 250))
    shear = Rule(Kind.TAKEDA, 3e9, strength)
    element = FibreMember(0, 1, fibres, shear, (1000 - insets[0], 1000 - insets[1]), insets, failure)
    nodes = Node(0, 0, restraint=FIXED), Node(0, 3000, 0, (False, False, True), N)
    return Frame(Model(nodes, (element,), (Floor(3000, N),)))


@pytest.mark.parametrize("step", [2e-4, 2e-5])
def test_the_envelope_falls_from_the_onset_to_the_residual_whatever_the_step(step):
    drifts = np.arange(0, 0.05, step)
    forces, _ = column().follow(drifts * CLEAR)
    assert np.interp([0.008, 0.015, 0.02, 0.045], drifts, forces) / STRENGTH == approx([1, 0.8, 0.6, 0.2], abs=0.01)


def test_what_is_lost_in_one_sense_is_lost_in_the_other():
    drifts = np.r_[np.linspace(0, 0.02, 400), np.linspace(0.02, -0.02, 800)]
    assert column().follow(drifts * CLEAR)[0][-1] == approx(-0.6 * STRENGTH, rel=0.01)


def test_the_limit_takes_the_axial_force_less_its_relief():
    failures = column().follow(np.linspace(0, 0.03, 300) * CLEAR)[1].failures
    assert (failures.usage[0], failures.axial[0]) == approx((0.03 / 0.02, N)) and FAILURE.limit_under(N) == approx(0.02)
    assert failures.passed_at[0] == approx(200, abs=1)


def test_a_column_that_yields_at_its_faces_first_neither_loses_strength_nor_has_a_limit():
    forces, demands = column(strength=10 * STRENGTH).follow(np.linspace(0, 0.05, 200) * CLEAR)
    moment = (2 * 3000 * 400 - N) * 250
    assert forces[-1] == approx(2 * moment / CLEAR, rel=1e-3) and demands.failures.usage[0] == 0


def test_a_run_can_stop_at_the_limit_and_keeps_its_energy_balance(wave):
    frame = column(replace(FAILURE, limit=0.03))
    whole, stopped = frame.respond(wave), frame.respond(wave, stop_usage=1.0)
    assert whole.demands.failures.kept[0] < 0.8 and whole.energy.error < 0.005
    assert stopped.status == "collapsed" and stopped.time == approx(whole.demands.failures.passed_at[0])


def test_a_brief_run_ends_after_the_strong_motion_with_the_same_peak(wave):
    tail = replace(wave, acceleration=np.r_[wave.acceleration, 0.1 * wave.acceleration])
    frame = column(strength=10 * STRENGTH)
    whole, brief = frame.respond(tail), frame.respond(tail, brief=True)
    assert brief.status == "completed" and brief.steps < 0.6 * whole.steps and brief.peak_drift == whole.peak_drift
