"""The solver and its rules against OpenSeesPy, through the exported script."""

from textwrap import dedent

import numpy as np
import pytest
from pytest import approx

from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, PINNED, Floor, HingedMember, Model, Node, Spring
from dynamics.frame.opensees.plane import Commands
from dynamics.frame.opensees.script import script
from dynamics.hysteresis.kernels import trace
from dynamics.hysteresis.rules import Kind, Rule
from dynamics.motions.motion import Motion

ops = pytest.importorskip("openseespy.opensees")


def twin(frame, wave, forces, limit=0.01, **options):
    names = {"__name__": "twin"}
    exec(script(frame, wave, forces, limit, **options), names)
    return names


def agree(model, wave, forces, **options):
    frame = Frame(model)
    other, ours = twin(frame, wave, forces, **options), frame.respond(wave, **options)
    period = other["first_period"]()
    assert ours.status == "completed" and ours.demands.ductility.max() > 1.5
    assert frame.periods[0] == approx(period, rel=0.002)
    assert frame.pushover(forces, 0.01).base_shear == approx(other["pushover"](), rel=0.002)
    assert ours.peak_drift == approx(other["respond"](period), rel=0.01)


@pytest.mark.parametrize(
    ("sign", "options"),
    [
        (1, {"kind": Kind.TAKEDA}),
        (-1, {"kind": Kind.TRILINEAR, "p_delta": True}),
        (1, {"kind": Kind.ORIGIN_ORIENTED, "base": PINNED}),
    ],
)
def test_concrete_frame(concrete_frame, wave, sign, options):
    agree(concrete_frame(**options), wave, sign * np.array([1.0, 2.0, 3.0]), dt=0.01)


@pytest.mark.parametrize("bolt", [Kind.BOLT, Kind.WEDGED_BOLT])
def test_steel_portal_on_bolts_under_vertical_motion(wave, bolt):
    nodes, elements = [], []
    for x in (0.0, 6000.0):
        n = len(nodes)
        nodes += [Node(x, 0, restraint=FIXED), Node(x, 0, restraint=(True, False, False)), Node(x, 3500, 0, weight=2e5)]
        elements.append(HingedMember(n + 1, n + 2, 2e9, 3e13, (Rule(Kind.BILINEAR, 3e13, 3e8, 0.02),) * 2))
        for side in (1, -1):
            elements.append(Spring(n, n + 1, Rule(bolt, 3e5, 1.5e5, 0.01), "vertical", 180 * side))
            elements.append(Spring(n, n + 1, Rule(Kind.BEARING, 5e6), "vertical", 220 * side, damped=False))
    elements.append(HingedMember(2, 5, 2e9, 4e13, (Rule(Kind.BILINEAR, 4e13, 1.5e8, 0.02),) * 2))
    model = Model(tuple(nodes), tuple(elements), (Floor(3500, 4e5),), vertical_mass=True)
    agree(model, wave, [1.0], vertical=Motion("up", wave.dt, wave.acceleration[::-1] / 2))


@pytest.mark.parametrize("kind", list(Kind))
def test_rule(kind, concrete_frame):
    """Under a random path, in steps so small that neither program's way of crossing a corner matters."""
    rule = Rule(kind, 10.0, 10.0, 0.02, None if kind is Kind.ORIGIN_ORIENTED else 7.0)
    commands = Commands(concrete_frame())
    tag = commands.material(rule)
    ops.wipe()
    exec(dedent("\n".join(commands.lines)), {"ops": ops})
    ops.testUniaxialMaterial(tag)
    turns = np.random.default_rng(1).normal(size=30) * np.linspace(0, 5, 30)
    path, forces = np.interp(np.linspace(0, 29, 20000), np.arange(30), turns), []
    for d in path:
        ops.setStrain(d)
        forces.append(ops.getStress())
    assert trace(rule, path)[0] == approx(forces, abs=0.1)
