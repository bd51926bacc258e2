"""The specimens of Yamanishi, Takamatsu and Tamai. Their bolt positions are not known; 150 mm is assumed."""

import numpy as np
import pytest

from dynamics.bases.cyclic import cycles, full_loops, simple_loops
from dynamics.bases.model import Plate, Row

AREA = np.pi * 14.6**2 / 4
TY, K = 273 * AREA, 205000 * AREA / (2 * 629)
ROTATION = cycles((0.005, 0.01, 0.015, 0.02, 0.025))
LAST = slice(3200, 3401)  # the first quarter of the last cycle


def plate(wedged, counts=(3, 2, 3)):
    return Plate(tuple(Row(d, n * K, n * TY) for d, n in zip((150, 0, -150), counts, strict=True) if n), 200, wedged)


def axial(constant=0.0, swing=0.0):
    return constant - swing * ROTATION / 0.025


@pytest.mark.parametrize("model", [simple_loops, full_loops])
def test_non_slip_loops_rise_from_the_origin_where_ordinary_ones_slip(model):
    wedged, ordinary = (model(plate(w), ROTATION, axial()) for w in (True, False))
    rotation = ROTATION[LAST]
    virgin = model(plate(True), np.ascontiguousarray(rotation), np.zeros(201))
    assert wedged.moment[LAST] == pytest.approx(virgin.moment, rel=0.02, abs=1)
    assert np.abs(ordinary.moment[LAST][rotation < 0.009]).max() < 0.01 * virgin.moment.max()
    assert wedged.absorbed[-1] > 3 * ordinary.absorbed[-1]


@pytest.mark.parametrize(("constant", "swing"), [(400e3, 0), (100e3, 0), (100e3, 180e3), (100e3, 250e3)])
def test_non_slip_energy_is_nearly_independent_of_axial_force(constant, swing):
    unloaded = full_loops(plate(True), ROTATION, axial())
    loaded = full_loops(plate(True), ROTATION, axial(constant, swing))
    assert loaded.absorbed[1:] == pytest.approx(unloaded.absorbed[1:], rel=0.02)


def test_the_simple_model_holds_until_tension_region_three():
    def miss(tension):
        loads = axial(50e3, 50e3 + tension)
        simple, full = (model(plate(True), ROTATION, loads).moment[LAST] for model in (simple_loops, full_loops))
        return abs(simple[-1] - full[-1]) / full[-1]

    assert miss(1.5 * TY) < 0.15 and miss(4 * TY) < 0.15
    assert miss(7.5 * TY) > 1


def test_full_model_reaches_the_plastic_moment_of_statics():
    loops = full_loops(plate(False), cycles((0.2,)), np.full(801, 300e3))
    assert loops.moment.max() == pytest.approx(TY * (3 * 350 + 2 * 200 + 3 * 50) + 300e3 * 200)


def test_tension_beyond_the_bolts_is_refused():
    with pytest.raises(ValueError, match="pull the bolts out"):
        full_loops(plate(True), ROTATION, axial(-8.1 * TY))


@pytest.mark.parametrize("wedged", [False, True])
@pytest.mark.parametrize(("constant", "swing"), [(200e3, 0), (100e3, 250e3)])
def test_full_model_agrees_with_opensees(wedged, constant, swing):
    ops = pytest.importorskip("openseespy.opensees")
    base, loads = plate(wedged), axial(constant, swing)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0), ops.node(2, 0.0, 0.0), ops.fix(1, 1, 1, 1), ops.fix(2, 0, 1, 0)
    # A gap that does not accumulate damage closes up behind the bolt, as a wedge does.
    for tag, row in enumerate(base.rows, 1):
        ops.uniaxialMaterial("ElasticPPGap", tag, row.k, row.strength, 0.0, 1e-7, *([] if wedged else ["damage"]))
    ops.uniaxialMaterial("ENT", 9, base.springs()[-1][1].k)
    ops.section("Fiber", 1, "-noCentroid")
    for offset, tag in [*((row.offset, tag) for tag, row in enumerate(base.rows, 1)), (200, 9), (-200, 9)]:
        ops.fiber(-float(offset), 0.0, 1.0, tag)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    for tag, values in ((1, loads), (2, ROTATION)):
        ops.timeSeries("Path", tag, "-dt", 1.0, "-values", *values, values[-1])
    ops.pattern("Plain", 1, 1), ops.load(2, -1.0, 0.0, 0.0)
    ops.pattern("Plain", 2, 2), ops.sp(2, 3, 1.0)
    ops.constraints("Transformation"), ops.system("FullGeneral"), ops.numberer("Plain")
    # Slack bolts have no tangent, so only the initial stiffness gets a falling plate down.
    ops.test("NormUnbalance", 1.0, 10**6), ops.algorithm("ModifiedNewton", "-initial")
    ops.integrator("LoadControl", 1.0), ops.analysis("Static")
    theirs = [0.0]
    for _ in ROTATION[1:]:
        assert ops.analyze(1) == 0
        theirs.append(ops.eleForce(1, 6))
    ops.wipe()
    ours = full_loops(base, ROTATION, loads).moment
    assert ours == pytest.approx(np.array(theirs), abs=0.01 * ours.max())
