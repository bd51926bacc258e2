from dataclasses import replace

import numpy as np
import pytest

from diagnosis.building.steel import YOUNG, BoltRow, ColumnBase, SteelSection
from diagnosis.messages.text import InputError, Origin
from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, PINNED, Floor, HingedMember, Model, Node, Spring
from dynamics.hysteresis.rules import Kind, Rule
from steel_buildings.bases import cycled, evaluate_base
from steel_buildings.sections import properties

BOX = SteelSection("C", "box", 200, 200, 12, 12, 349)
TY = 273 * np.pi * 14.6**2 / 4


def rows(*counts):
    return tuple(BoltRow(n, offset) for n, offset in zip(counts, (150, 0, -150), strict=True) if n)


def specimen(**changes):
    return replace(ColumnBase("B", 400, rows(3, 2, 3), 14.6, 629, 273, origin=Origin("column_bases", "A2")), **changes)


@pytest.mark.parametrize(
    ("section", "A", "I", "Zp"),
    [  # cm², cm⁴, cm³; the H as three plates, the box from the recalled catalogue row of BCR295 □-400×400×16
        (SteelSection("H", "H", 400, 200, 8, 13, 235), 81.92, 22965, 1286),
        (SteelSection("B", "box", 400, 400, 16, 16, 295, radius=40), 237.0, 57100, 3370),
    ],
)
def test_section_properties(section, A, I, Zp):
    found = properties(section)
    assert (found.A / 1e2, found.I / 1e4, found.Zp / 1e3) == pytest.approx((A, I, Zp), rel=0.003)


def test_clauses_agree_with_the_full_model():
    result = cycled(evaluate_base(specimen(rows=(BoltRow(2, 190), BoltRow(2, -190)), N=100e3)), 0.025)
    working, loops = result.states[0].working, result.cycling[0].full
    assert loops.moment.max() == pytest.approx(working["MU"], rel=0.01)
    elastic = (loops.moment[150] - loops.moment[100]) / (loops.rotation[150] - loops.rotation[100])
    assert elastic == pytest.approx(working["KA"], rel=0.03)
    assert working["KS"] == pytest.approx(working["KA"] + 100e3 * 200 / working["theta_Y"])


@pytest.mark.parametrize(
    ("counts", "tension", "region", "applies"),
    [  # the paper's Types I, I' and 0, with tension in bolt strengths
        ((3, 2, 3), -1, 0, True),
        ((3, 2, 3), 1.9, 1, True),
        ((3, 2, 3), 2.1, 2, True),
        ((3, 2, 3), 4.9, 2, True),
        ((3, 2, 3), 5.1, 3, False),
        ((2, 2, 2), 4.1, 3, False),
        ((2, 0, 2), 1.9, 1, True),
        ((2, 0, 2), 2.1, 2, False),
    ],
)
def test_tension_regions(counts, tension, region, applies):
    result = evaluate_base(specimen(rows=rows(*counts), N=-tension * TY))
    assert (result.states[0].region, result.states[0].applies) == (region, applies)
    assert any("lifts off" in warning.en for warning in result.warnings) == (not applies)


def test_unequal_rows_are_worked_in_both_senses():
    positive, negative = evaluate_base(specimen(rows=rows(4, 0, 2))).long_term
    assert positive.working["MU"] == pytest.approx(2 * negative.working["MU"])


@pytest.mark.parametrize(
    ("diameter", "swing", "switching"), [(14.6, 50e3, False), (26, 50e3, True), (26, 0, False), (36, 50e3, False)]
)
def test_switching_is_flagged_for_outer_columns_near_a_joint_coefficient_of_one(diameter, swing, switching):
    result = evaluate_base(specimen(bolt_diameter=diameter, section=BOX, N=100e3, dN=swing))
    assert result.switching == switching == any("switch" in warning.en for warning in result.warnings)


def test_wedges_hold_the_uplift_down():
    ordinary, wedged = cycled(evaluate_base(specimen(N=100e3, dN=250e3)), 0.025).cycling[2:]
    assert 0 < 2 * wedged.uplift["delta_v"] < ordinary.uplift["delta_v"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"length": 310}, "do not fit"),
        ({"dc": 140}, "beyond the bolts"),
        ({"rows": (BoltRow(2, 150),)}, "one side"),
        ({"rows": (BoltRow(2, 150), BoltRow(2, 145), BoltRow(2, -150))}, "overlap"),
        ({"section": replace(BOX, depth=450)}, "larger than"),
        ({"N": 50e3, "dN": 420e3}, "tension of 370.0 kN is beyond the 365.6 kN"),
        ({"section": BOX, "N": 4e6}, "yields the column"),
    ],
)
def test_impossible_bases(changes, message):
    with pytest.raises(InputError, match=f"column_bases!A2: .*{message}"):
        evaluate_base(specimen(**changes))


@pytest.mark.parametrize("order", ["base", "top", "both", "column"])
def test_closed_form_agrees_with_a_pushover_of_the_same_column(order):
    base = specimen(
        section=BOX, height=3000, k_top=2e10, M_top=1e8, N=100e3, bolt_diameter=36 if order == "column" else 14.6
    )
    first = evaluate_base(base).states[0].working
    top = {"base": 1.8, "top": 0.5, "both": 1.0, "column": 0.55}[order] * first["rM"] * first["MBY"]
    state = evaluate_base(replace(base, M_top=top)).states[0]
    assert state.order == order

    w, tiny = state.working, 1e-6
    EI = YOUNG * w["I"]
    nodes = (Node(0, 0, restraint=FIXED), Node(0, 0, restraint=PINNED), Node(0, 3000, 0), Node(0, 3000, None, FIXED))
    elements = (
        Spring(0, 1, Rule(Kind.BILINEAR, w["kB"], w["MBY"], tiny), "rotation"),
        HingedMember(1, 2, 1e12, EI, (Rule(Kind.BILINEAR, EI, w["MCP"], tiny), None)),
        Spring(3, 2, Rule(Kind.BILINEAR, w["kT"], w["MTY"], tiny), "rotation"),
    )
    pushed = Frame(Model(nodes, elements, (Floor(3000, 1e4),))).pushover([1.0], 0.05)
    closed = [state.at_drift(drift)["theta_B"] for drift in pushed.drift[:, 0]]
    assert pushed.status == "completed" and (order == "column" or w["r2"] < 0.04)
    assert np.abs(pushed.displacement[:, 1, 2]) == pytest.approx(closed, rel=1e-3, abs=1e-9)
