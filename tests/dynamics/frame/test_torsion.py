"""Floors that turn, against closed forms and against OpenSeesPy in three dimensions."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import signal

from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, Failure, FibreMember, Floor, HingedMember, Line, Model, Node
from dynamics.frame.opensees.script import script
from dynamics.motions.motion import GRAVITY

H, WEIGHT, RADIUS, CENTRE = 3000.0, 4e6, 6500.0, (9000.0, 5000.0)
#: Each frame's line and its lateral stiffness.
FRAMES = (
    (Line(0, 0), 9e4), (Line(0, 10000), 2e4), (Line(0, 0, 0, 1), 3e4), (Line(18000, 0, -math.sin(0.2), math.cos(0.2)),
    5e4),
)  # fmt: skip


def one_storey(**options):
    nodes = [
        node
        for plane in range(len(FRAMES))
        for node in (Node(0, 0, restraint=FIXED, plane=plane), Node(0, H, 0, (False, False, True), WEIGHT / 2, plane))
    ]
    elements = [HingedMember(2 * n, 2 * n + 1, 1e12, k * H**3 / 12) for n, (_, k) in enumerate(FRAMES)]
    floors = (Floor(H, WEIGHT, (), CENTRE, RADIUS),)
    return Model(tuple(nodes), tuple(elements), floors, lines=tuple(line for line, _ in FRAMES), **options)


def closed_form(loss=0.0):
    """Mass, stiffness, and each frame's sway per freedom of the floor."""
    arms = [(line.x - CENTRE[0]) * line.sin - (line.y - CENTRE[1]) * line.cos for line, _ in FRAMES]
    sways = np.array([(line.cos, line.sin, arm) for (line, _), arm in zip(FRAMES, arms, strict=True)])
    return np.diag([1, 1, RADIUS**2]) * WEIGHT / GRAVITY, sways.T * [k - loss for _, k in FRAMES] @ sways, sways


@pytest.mark.parametrize("p_delta", [False, True])
def test_an_elastic_eccentric_storey_meets_its_closed_form(wave, p_delta):
    mass, stiffness, sways = closed_form(WEIGHT / 2 / H * p_delta)
    frame = Frame(one_storey(p_delta=p_delta))
    periods = 2 * np.pi / np.sqrt(np.sort(np.linalg.eigvals(np.linalg.solve(mass, stiffness)).real))
    assert len(frame.periods) > 1 and all(np.isclose(period, periods, rtol=1e-6).any() for period in frame.periods)

    pushover = frame.pushover([1.0], 0.005)
    assert pushover.base_shear == approx(
        0.005 * H / np.abs(sways @ np.linalg.solve(stiffness, [1, 0, 0])).max(), rel=1e-3
    )

    damping = frame.beta * closed_form()[1]
    lower = -np.linalg.solve(mass, np.hstack([stiffness, damping]))
    outputs = np.hstack([np.vstack([sways, [1, 0, 0]]), np.zeros((5, 3))])
    system = np.vstack([np.eye(3, 6, 3), lower]), -np.eye(6, 1, -3), outputs, np.zeros((5, 1))
    time = np.arange(0, wave.time[-1], 0.001)
    *edges, centre = np.abs(signal.lsim(system, np.interp(time, wave.time, wave.acceleration), time)[1]).max(axis=0) / H
    response = frame.respond(wave, dt=0.001)
    assert (*response.peak_drift, *response.centre_drift) == approx((max(edges), centre), rel=0.003)
    assert response.worst_plane.tolist() == [1] and max(edges) > 1.25 * centre and response.energy.error < 1e-4


def in_plan(planes, lines, **options):
    nodes, elements = [], []
    for number, plane in enumerate(planes):
        for element in plane.elements:
            ends = {
                end: getattr(element, end) + len(nodes) for end in ("start", "end", "apex") if hasattr(element, end)
            }
            elements.append(replace(element, **ends))
        nodes += [replace(node, plane=number) for node in plane.nodes]
    floors = [
        replace(f, weight=2 * f.weight, centre=(6000 - 500 * i, 4000), radius=4200)
        for i, f in enumerate(planes[0].floors)
    ]
    return Model(tuple(nodes), tuple(elements), tuple(floors), lines=lines, **options)


def test_a_symmetric_building_in_plan_is_its_plane_model(concrete_frame, wave):
    plane = concrete_frame(p_delta=True)
    lines = Line(0, 0), Line(0, 8000), Line(0, 0, 0, 1), Line(12000, 0, 0, 1)
    whole, alone = Frame(in_plan([plane] * 4, lines, p_delta=True)), Frame(plane)
    assert whole.period == approx(alone.period, rel=1e-4)
    assert whole.respond(wave).centre_drift == approx(alone.respond(wave).peak_drift, rel=0.005)


def test_keeping_the_factors_of_the_frames_across_costs_no_iteration(concrete_frame, wave):
    """With the other order of the frames too. A stale or doubled tile would slow the iteration, if not stop it."""
    plane = concrete_frame(p_delta=True)
    lines = Line(0, 0), Line(0, 8000), Line(0, 0, 0, 1), Line(12000, 0, 0, 1)
    alone = Frame(plane).respond(wave)
    for order in (lines, lines[::-1]):
        turning = Frame(in_plan([plane] * 4, order, p_delta=True)).respond(wave)
        assert turning.iterations == approx(alone.iterations, rel=0.03)


def test_an_eccentric_building_that_yields_and_loses_strength_agrees_with_opensees(concrete_frame, wave):
    pytest.importorskip("openseespy.opensees")
    bare, braced = concrete_frame(braced=()), concrete_frame(braced=(0, 1, 2))
    failure = Failure(2600, 0.002, 30.0, 0.2)
    weak = [
        replace(e, shear=e.shear.scaled(0.4), insets=(0, 100), failure=failure) if isinstance(e, FibreMember) else e
        for e in bare.elements
    ]
    lines = Line(0, 0), Line(0, 8000), Line(3000, 0, 0, 1), Line(9000, 0, -math.sin(0.1), math.cos(0.1))
    frame = Frame(in_plan([braced, replace(bare, elements=tuple(weak)), bare, braced], lines, p_delta=True))
    motion, twin = replace(wave, acceleration=0.7 * wave.acceleration[:400]), {"__name__": "twin"}
    exec(script(frame, motion, [1.0, 2.0, 3.0], 0.006, dt=0.01), twin)
    ours, period = frame.respond(motion, dt=0.01), twin["first_period"]()
    assert ours.demands.failures.kept.min() < 0.9 and ours.peak_drift[0] > 1.2 * ours.centre_drift[0]
    assert frame.period == approx(period, rel=0.002)
    assert frame.pushover([1.0, 2.0, 3.0], 0.006).base_shear == approx(twin["pushover"](), rel=0.01)
    assert ours.peak_drift == approx(twin["respond"](period), rel=0.03)
