"""Energy, convergence, failure and bad models."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, PINNED, Floor, HingedMember, Model, Node, Spring, Truss
from dynamics.frame.results import UnstableError
from dynamics.hysteresis.rules import Kind, Rule
from dynamics.motions.motion import Motion


@pytest.mark.parametrize("kind", [Kind.TRILINEAR, Kind.TAKEDA, Kind.ORIGIN_ORIENTED])
@pytest.mark.parametrize("p_delta", [False, True])
def test_energy_balance_closes(concrete_frame, wave, kind, p_delta):
    result = Frame(concrete_frame(kind, p_delta=p_delta)).respond(wave)
    assert result.status == "completed"
    assert result.demands.ductility.max() > 2
    assert min(result.energy.strain, result.energy.damping) > 0.05 * result.energy.input
    assert result.energy.error < 1e-3


def test_energy_balance_shows_a_run_that_did_not_converge(concrete_frame, wave):
    sloppy = Frame(concrete_frame(damping=0.0), tolerance=1e-3).respond(wave, dt=0.05)
    assert sloppy.energy.error > 0.01


def test_halving_the_default_step(concrete_frame, wave):
    frame = Frame(concrete_frame())
    result = frame.respond(wave)
    assert result.peak_drift == approx(frame.respond(wave, dt=result.dt / 2).peak_drift, rel=0.02)


def test_steps_that_do_not_converge_are_cut(concrete_frame, wave):
    cut = Frame(concrete_frame(), max_iterations=3).respond(wave)
    assert cut.status == "completed" and cut.subdivided > 0
    assert cut.peak_drift == approx(Frame(concrete_frame()).respond(wave).peak_drift, rel=0.01)
    assert cut.energy.error < 1e-3


def test_a_step_that_still_fails_is_reported(concrete_frame, wave):
    frame = Frame(concrete_frame(), max_iterations=1)
    assert frame.respond(wave).status == frame.pushover([1, 2, 3], 0.01).status == "failed"


def test_collapse_is_reported(concrete_frame, wave):
    t = np.arange(1000) * 0.01
    result = Frame(concrete_frame(braced=(), p_delta=True)).respond(Motion("slow", 0.01, 9000 * np.sin(t)))
    assert result.status == "collapsed" and result.time < 10
    assert result.peak_drift.max() == approx(0.1, rel=0.05)


def test_histories_hold_the_peaks(concrete_frame, wave):
    result = Frame(concrete_frame()).respond(wave, histories=True)
    histories = result.histories
    assert np.abs(histories.drift).max(axis=0) == approx(result.peak_drift)
    assert np.abs(histories.shear).max(axis=0) == approx(result.peak_shear)
    assert np.abs(histories.displacement).max(axis=0) == approx(result.peak_displacement)
    assert np.abs(histories.force).max(axis=0)[9:] == approx(result.demands.force[9:])
    assert histories.drift[-1] == approx(result.residual_drift, abs=0.1 * result.peak_drift.max())


def test_threads_share_a_frame(concrete_frame, wave):
    frame = Frame(concrete_frame())
    with ThreadPoolExecutor(3) as pool:
        drifts = [result.peak_drift.tolist() for result in pool.map(frame.respond, [wave] * 3)]
    assert drifts == [frame.respond(wave).peak_drift.tolist()] * 3


def test_two_planes_act_as_one_of_twice_the_strength(concrete_frame, wave):
    one = concrete_frame()
    shift = len(one.nodes)
    two = Model(
        one.nodes + tuple(replace(node, plane=1) for node in one.nodes),
        one.elements
        + tuple(
            replace(e, **{end: getattr(e, end) + shift for end in ("start", "end", "apex") if hasattr(e, end)})
            for e in one.elements
        ),
        tuple(replace(floor, weight=2 * floor.weight) for floor in one.floors),
    )
    assert Frame(two).respond(wave).peak_drift == approx(Frame(one).respond(wave).peak_drift, rel=1e-3)


def column(base=FIXED, weight=1e5, member=None, **options):
    nodes = (Node(0, 0, restraint=base), Node(0, 3000, 0))
    return Model(nodes, (member or HingedMember(0, 1, 1e9, 1e13),), (Floor(3000, weight),), **options)


def test_p_delta_adds_no_damping(wave):
    result = Frame(column(weight=5e5, damping=0.0, p_delta=True)).respond(wave)
    assert result.energy.error < 1e-9


@pytest.mark.parametrize("model", [column(PINNED), column(weight=4e6, p_delta=True)])
def test_a_frame_that_cannot_stand_is_refused(model):
    with pytest.raises(UnstableError):
        Frame(model)


@pytest.mark.parametrize(
    ("member", "words"),
    [
        (HingedMember(0, 2, 1e9, 1e13), "two different nodes"),
        (HingedMember(0, 1, 1e9, 1e13, rigid=(1500, 1500)), "no length"),
        (HingedMember(0, 1, 1e9, 1e13, (Rule(Kind.BILINEAR, 1e10, 1e8), None)), "not the member's EI"),
        (Spring(0, 1, Rule(Kind.ELASTIC, 1.0), "rotation"), "apart"),
        (Truss(1, 1, Rule(Kind.ELASTIC, 1.0)), "two different nodes"),
    ],
)
def test_a_faulty_element_is_named(member, words):
    with pytest.raises(ValueError, match=f"element 0 .*{words}"):
        column(member=member)


def test_histories_can_be_thinned(concrete_frame, wave):
    frame = Frame(concrete_frame())
    whole, thinned = (frame.respond(wave, histories=True, every=every).histories for every in (1, 7))
    assert thinned.time == approx(whole.time[::7])
    assert np.array_equal(thinned.displacement, whole.displacement[::7])
