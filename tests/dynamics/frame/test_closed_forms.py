"""The solver against textbook solutions."""

import math

import numpy as np
import pytest
from pytest import approx

from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, PINNED, Fibre, FibreMember, Floor, HingedMember, Model, Node, Spring, Truss
from dynamics.frame.results import END, SHEAR, START
from dynamics.hysteresis.rules import Kind, Rule
from dynamics.motions.motion import GRAVITY, Motion

H, SPAN, W, EI, EA = 3000.0, 6000.0, 5e5, 4e13, 3e9
MASS = W / GRAVITY


def cantilever(member, load=0.0, **options):
    return Model((Node(0, 0, restraint=FIXED), Node(0, H, 0, weight=load)), (member,), (Floor(H, W),), **options)


def period(stiffness):
    return 2 * math.pi * math.sqrt(MASS / stiffness)


def portal(column_Mp, beam_Mp, base=FIXED):
    def hinged(start, end, Mp):
        return HingedMember(start, end, EA, EI, (Rule(Kind.BILINEAR, EI, Mp),) * 2)

    nodes = (Node(0, 0, restraint=base), Node(SPAN, 0, restraint=base), Node(0, H, 0), Node(SPAN, H, 0))
    return Model(nodes, (hinged(0, 2, column_Mp), hinged(1, 3, column_Mp), hinged(2, 3, beam_Mp)), (Floor(H, W),))


def test_cantilever_with_shear_and_a_rigid_foot():
    GA, clear = 1e8, H - 400
    frame = Frame(cantilever(HingedMember(0, 1, EA, EI, shear=Rule(Kind.ELASTIC, GA), rigid=(400, 0))))
    stiffness = 1 / (clear**3 / (3 * EI) + clear / GA)
    assert frame.periods[0] == approx(period(stiffness), rel=1e-9)
    assert frame.pushover([1], 0.01).base_shear == approx(stiffness * 0.01 * H, rel=1e-4)


def test_periods_of_a_uniform_shear_building():
    n = 12
    nodes = [Node(0, 0, restraint=FIXED)] + [Node(0, H * (i + 1), i, (False, False, True)) for i in range(n)]
    frame = Frame(Model(tuple(nodes), tuple(HingedMember(i, i + 1, EA, EI) for i in range(n)), (Floor(H, W),) * n))
    expected = period(12 * EI / H**3) / (2 * np.sin((2 * np.arange(n) + 1) * np.pi / (4 * n + 2)))
    assert frame.periods == approx(expected, rel=1e-8)


def test_p_delta_takes_weight_over_height():
    frame = Frame(cantilever(HingedMember(0, 1, EA, EI), p_delta=True))
    stiffness = 3 * EI / H**3 - W / H
    assert frame.periods[0] == approx(period(stiffness), rel=1e-9)
    assert frame.pushover([1], 0.01).base_shear == approx(stiffness * 0.01 * H, rel=1e-4)


@pytest.mark.parametrize(
    ("column", "beam", "base", "moments"),
    [(1e8, 3e8, FIXED, 4e8), (2e8, 0.5e8, FIXED, 5e8), (2e8, 0.5e8, PINNED, 1e8)],
)
@pytest.mark.parametrize("sign", [1, -1])
def test_plastic_mechanism_of_a_portal(column, beam, base, moments, sign):
    result = Frame(portal(column, beam, base)).pushover([sign], 0.04)
    assert result.status == "completed"
    assert result.drift[-1, 0] == approx(0.04, rel=1e-3)
    assert result.base_shear == approx(moments / H, rel=1e-6)
    assert np.isfinite(result.demands.yielded_at[2, [START, END]]).all() == (beam < column)


def test_a_mechanism_loses_strength_to_p_delta():
    model = portal(1e8, 3e8)
    result = Frame(Model(model.nodes, model.elements, model.floors, p_delta=True)).pushover([1], 0.04)
    assert result.base_shear == approx(4e8 / H - W * 0.04, rel=1e-4)


def test_shear_yields_first_and_caps_the_moment():
    member = HingedMember(0, 1, EA, EI, (Rule(Kind.BILINEAR, EI, 3e8), None), Rule(Kind.TRILINEAR, 1e9, 5e4))
    result = Frame(cantilever(member)).pushover([1], 0.02)
    assert result.base_shear == approx(5e4, rel=1e-6)
    assert result.demands.ductility[0, START] == approx(5e4 * H / 3e8, rel=1e-5)
    assert result.demands.ductility[0, SHEAR] > 1


@pytest.mark.parametrize("axial", [0.0, 0.5])
def test_plastic_moment_of_a_rectangle_under_axial_force(axial):
    b, D, fy = 100.0, 200.0, 235.0
    fibres = tuple(Fibre(y, b * 5, Rule(Kind.BILINEAR, 205000, fy)) for y in np.arange(-97.5, 100, 5))
    result = Frame(cantilever(FibreMember(0, 1, fibres), axial * b * D * fy)).pushover([1], 0.3)
    assert result.base_shear * H == approx(fy * b * D**2 / 4 * (1 - axial**2), rel=1e-3)


def test_cracked_concrete_column_against_the_stress_block():
    b, D, Fc, at, fy, N = 500.0, 500.0, 21.0, 1500.0, 394.0, 1e6
    fibres = [Fibre(y, b * 5, Rule(Kind.CONCRETE, 21000, Fc)) for y in np.arange(-247.5, 250, 5)]
    fibres += [Fibre(y, at, Rule(Kind.BILINEAR, 205000, fy)) for y in (-200, 200)]
    result = Frame(cantilever(FibreMember(0, 1, tuple(fibres)), N)).pushover([1], 0.3)
    assert result.base_shear * H == approx(at * fy * 400 + 0.5 * N * D * (1 - N / (b * D * Fc)), rel=2e-3)


def test_added_braces_carry_no_gravity_and_tilt_counts_as_flexure():
    bar = Rule(Kind.ELASTIC, EA)
    nodes = [Node(x, 0, restraint=PINNED) for x in (0, SPAN)] + [Node(x, H, 0, weight=W) for x in (0, SPAN)]
    nodes.append(Node(SPAN / 2, 0, restraint=PINNED))
    elements = (Truss(0, 2, bar), Truss(1, 3, bar), Truss(4, 2, bar, True), Truss(4, 3, bar, True))
    with pytest.raises(ValueError, match="mechanism"):
        Frame(Model(tuple(nodes), elements[:2], (Floor(H, W),)))
    column = HingedMember(0, 2, EA, 1.0)
    nodes[0] = Node(0, 0, restraint=FIXED)
    result = Frame(Model(tuple(nodes), (column, *elements[1:]), (Floor(H, W, ((2, 3),)),))).pushover([1], 1e-3)
    Q, diagonal = result.base_shear, math.hypot(H, SPAN / 2)
    assert result.demands.force[2, 0] == approx(Q * diagonal / SPAN, rel=1e-6)
    assert result.flexure[0] == approx(2 * (Q * H / SPAN) * H / EA / SPAN, rel=1e-6)


def test_rocking_base_resists_with_bolts_and_weight():
    bolt, bearing = Rule(Kind.BOLT, 5e5, 2e5), Rule(Kind.BEARING, 1e8)
    springs = [Spring(0, 1, rule, "vertical", s * x) for rule, x in ((bolt, 200), (bearing, 250)) for s in (1, -1)]
    nodes = (Node(0, 0, restraint=FIXED), Node(0, 0, restraint=(True, False, False)), Node(0, H, 0, weight=3e5))
    result = Frame(Model(nodes, (*springs, HingedMember(1, 2, EA, EI)), (Floor(H, W),))).pushover([1], 0.05)
    assert result.base_shear * H == approx(2e5 * 450 + 2e5 * 50 + 3e5 * 250, rel=1e-6)


@pytest.mark.parametrize("damping", [0.0, 0.05])
def test_overshoot_under_a_sudden_acceleration(damping):
    frame = Frame(cantilever(HingedMember(0, 1, EA, EI), damping=damping))
    result = frame.respond(Motion("step", 0.002, np.full(1500, 1000.0)), histories=True)
    static = MASS * 1000 / (3 * EI / H**3)
    overshoot = math.exp(-math.pi * damping / math.sqrt(1 - damping**2))
    assert -result.histories.drift[:1400].min() * H == approx(static * (1 + overshoot), rel=1e-3)


def test_elastic_plastic_oscillator_under_a_sudden_force():
    """A force of 3/4 of the strength gives a ductility of 1/(2·(1 - 3/4)) = 2."""
    k, Qy = 5000.0, 5e4
    nodes = (Node(0, 0, restraint=FIXED), Node(0, 0, 0, (False, True, True)))
    model = Model(nodes, (Spring(0, 1, Rule(Kind.BILINEAR, k, Qy), "horizontal"),), (Floor(H, W),), damping=0.0)
    result = Frame(model).respond(Motion("step", 0.002, np.full(1500, 0.75 * Qy / MASS)), histories=True)
    assert np.abs(result.histories.deformation[:1400, 0, 0]).max() == approx(2 * Qy / k, rel=1e-3)


def test_vertical_motion_shakes_the_axial_mode():
    frame = Frame(cantilever(HingedMember(0, 1, EA / 100, EI), W, damping=0.0, vertical_mass=True))
    still, up = Motion("none", 0.002, np.zeros(1500)), Motion("up", 0.002, np.full(1500, 1000.0))
    result = frame.respond(still, vertical=up, histories=True)
    assert -result.histories.displacement[:1400, 1, 1].min() == approx(2 * MASS * 1000 * H / (EA / 100), rel=1e-3)
