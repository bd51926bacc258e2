"""Outside and buckling-restrained braces, and cast walls: hand calculations, and one bay in the frame model."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from diagnosis.building.grid import Direction
from diagnosis.building.measures import Placement
from diagnosis.building.members import MemberType
from diagnosis.reasons import Verdict
from diagnosis.results import Kind
from dynamics.motions.motion import Motion
from retrofit.analysis.probe import Probe
from retrofit.analysis.reasons import reasons_of
from retrofit.analysis.running import Runner
from retrofit.analysis.structure import frame_models
from retrofit.analysis.verify import verify
from retrofit.footings import footing_forces
from retrofit.planning import groundwork
from retrofit.quantities import quantities, total
from taishin.workbook.read import building_from_tables
from tests.retrofit.blocks import bay, block, tables

X = Direction.X
FACE = {"name": "B", "section": "H-150x150x7x10", "mounting": "outside"}
OFF = FACE | {"standoff": 1500, "frame_section": "H-250x250x9x14", "anchor": "D22"}
BRB = {"name": "B", "kind": "brb", "area": 2000, "frame_section": "H-200x200x8x12"}
BOTH = {"storey": 1, "frame": "Y0-Y1", "bay": "X1-X2"}
NEW = BOTH | {"thickness": 200, "bars": "D13@200"}
WALL = BOTH | {"thickness": 150, "vertical": "9φ@200", "layers": 1, "bar_grade": "SR24"}
WINDOW = BOTH | {"sill": 900, "width": 1800, "height": 1100}
#: H-150x150x7x10 on the centre lines of a bay of 6000 by 3000.
AREA, DIAGONAL = 3965, math.hypot(3000, 3000)


def braced(places=(), level=2, **sheets):
    base, cases = groundwork(block(**sheets), level)
    return cases[0], base.trial(map(Placement, places), name="case").case()


def one_bay(panels=False, **sheets):
    """Both frames of one storey and one bay, under a girder that outlasts its columns.

    These have no side bars, which the diagnosis leaves out of Mu and the fibres do not.
    """
    girder = tables(storeys=1)["beam_sections"][0] | {"b": 600, "top": "14-D25", "bottom": "14-D25"}
    girder |= {"stirrup": "4-D13@100", "stirrup_grade": "SD30"}
    bays = [bay(1, 1), bay(1, 1, "Y1")] if panels else []
    column = tables(storeys=1, hoop="D13@100")["column_sections"][0] | {"bars_x": 6, "bars_y": 2}
    return braced(bays, storeys=1, bays=1, weight=1600, beam_sections=[girder], column_sections=[column], **sheets)


def member(case, kind, sign=1, storey="1"):
    found = (m for m in case.diagnosis.members if (m.kind, m.sign, m.frame, m.storey) == (kind, sign, "Y0", storey))
    return next(found)


def test_a_panel_on_the_face_by_hand():
    before, after = braced([bay(1, 2)], brace=FACE | {"anchor_pitch": 250})
    (panel,) = after.panels
    slender = DIAGONAL / 37.7 / math.sqrt(math.pi**2 * 205000 / (0.6 * 258.5))
    assert panel.strength == approx((2 - 0.4 * slender**2) * 258.5 * AREA / math.sqrt(2), rel=0.003)
    # D19 at 250 in a clear span of 5350, 228 deep; the columns stand 100 proud of the girder.
    e, shear = 100 + 300, 0.7 * 0.7 * 345 * 286.5
    pull = min(345 * 286.5, 0.23 * math.sqrt(21) * 250 * math.sqrt(math.pi * 228 * 247))
    girder, column = (n / math.hypot(1 / shear, 6 * e / (L * pull)) for n, L in ((21, 5350), (12, 3000)))
    assert panel.calc["Qj__anchor"] == approx(girder) and panel.calc["Q_tie"] == approx(2 * column)
    brace = member(after, Kind.BRACE)
    assert (brace.Qu, brace.F, brace.type) == (approx(min(girder, 2 * column)), 1.0, MemberType.SHEAR_BRACE)
    assert brace.columns == () and brace.across == -(300 + 300) and not panel.anchors.ok
    assert len(after.diagnosis.members) == len(before.diagnosis.members) + 2


def test_designed_anchors_let_the_steel_yield_and_a_longer_offset_needs_more():
    near, far = (braced([bay(1, 2)], brace=OFF | {"standoff": e})[1] for e in (800, 1500))
    assert near.panels[0].anchors.count < far.panels[0].anchors.count
    for case in (near, far):
        brace = member(case, Kind.BRACE)
        assert (brace.Qu, brace.F) == (case.panels[0].strength, 2.0) and case.panels[0].anchors.ok


def test_a_weak_slab_limits_a_stood_off_panel():
    _, case = braced([bay(1, 2)], brace=OFF | {"slab": 120, "slab_bars": "D10@200"})
    assert member(case, Kind.BRACE).Qu == approx(2 * 71.33 * 295 / 200 * 5350**2 / (6 * 1300))
    assert any("new slab" in notice.en for notice in case.notices)


def test_stood_off_posts_carry_the_stack_and_spare_the_old_columns():
    stack = [bay(2, 2), bay(3, 2)]
    before, case = braced(stack, brace=OFF | {"footing": 900})
    shears = [member(case, Kind.BRACE, storey=storey) for storey in "23"]
    assert sum(m.Qu for m in shears) * 3000 / 6000 == approx(900e3) and {m.F for m in shears} == {1.0}
    assert not case.checks.columns and not any("Nb" in m.calc for m in case.diagnosis.members)
    forces = footing_forces(case, before.level2)
    assert [(f.new, f.push, f.pull) for f in forces] == [(True, approx(900e3), approx(900e3))] * 2
    posts = next(row for row in quantities(case, before.structure) if row.kind == "posts")
    assert (posts.storey, posts.steel) == ("1", approx(2 * 9143 * 3000 * 77e-6, rel=1e-3))


def test_a_face_panel_loads_the_columns_and_beams_but_no_joint_directly():
    before, case = braced([bay(2, 2)], brace=FACE)
    Q = member(case, Kind.BRACE, storey="2").Qu
    assert {(c.storey, c.axis): abs(c.calc["Nb"]) for c in case.checks.columns if c.calc["Nb"]} == approx(
        {("1", "X2"): Q / 2, ("1", "X3"): Q / 2}
    )
    assert case.checks.closure < 1e-3 and max(abs(beam.N) for beam in case.checks.beams) > Q / 3
    assert all(joint.calc["vQ_above"] == joint.calc["vQ_below"] == 0 for joint in case.checks.joints)
    assert {f.name: f.pull for f in footing_forces(case, before.level2)} == approx({"X2/Y0": Q / 2, "X3/Y0": Q / 2})


def test_a_face_panel_gets_only_what_the_wall_behind_it_leaves_of_the_columns():
    stack, strong = [bay(s, 2) for s in "123"], {"name": "B", "strength": 3000, "mounting": "outside"}
    wall = WALL | {"storey": "1-3", "frame": "Y0", "bay": "X2-X3"}
    _, alone = braced(stack, brace=strong)
    _, walled = braced(stack, brace=strong, walls=[wall])
    behind = member(walled, Kind.WALL)
    lost = member(alone, Kind.BRACE).calc["Tu"] - member(walled, Kind.BRACE).calc["Tu"]
    assert lost == approx(behind.Qu * 4500 / 6000, rel=0.01)
    assert walled.braced_bay(walled.panels[0]).kind is Kind.BRACE


def test_at_level_3_a_face_stack_lifts_with_its_column():
    _, case = braced([bay(s, 1) for s in "123"], level=3, brace=FACE)
    panels = [member(case, Kind.BRACE, storey=storey) for storey in "123"]
    assert {m.type for m in panels} == {MemberType.UPLIFT_BRACE}
    assert sum(m.Qu for m in panels) / 2 == approx(case.structure.loads.axial["1", "X1/Y0"])


def test_weak_concrete_is_for_review_only_outside():
    storeys = [tables()["storeys"][0] | {"Fc": 16}]
    for brace, expected in ((FACE, True), ({"name": "B", "section": "H-150x150x7x10"}, False)):
        base, _ = groundwork(building_from_tables(tables(brace=brace) | {"storeys": storeys}), 2)
        codes = {reason.code for reason in base.trial([Placement(bay(1, 2))]).case().reasons}
        assert ("outside_concrete" in codes) is expected


def test_a_restrained_brace_by_hand():
    _, case = braced([bay(1, 2)], brace=BRB)
    (panel,) = case.panels
    assert panel.strength == approx(2 * 258.5 * 2000 * 2675 / math.hypot(2675, 2250))
    assert panel.tension == panel.compression and panel.calc["Qj"] >= 1.3 * panel.strength
    _, weak = braced([bay(1, 2)], brace=BRB | {"stud_pitch": 400})
    assert [any(r.code == "brb" for r in each.reasons) for each in (case, weak)] == [False, True]


@pytest.mark.parametrize("form", ["K", "X"])
def test_a_restrained_brace_sums_its_plastic_deformation(form):
    _, case = one_bay(
        True, brace=BRB | {"form": form, "core_length": 2000, "mounting": "outside"}, settings={"drift_limit": 0.05}
    )
    t = np.arange(300) / 100
    motion = Motion("sine", 0.01, {"K": 20000, "X": 22000}[form] * np.sin(2 * np.pi * t / 0.4))
    (model,) = frame_models(case, X)
    probe = Probe(model)
    run, histories = probe.respond(motion), probe.frame.respond(motion, histories=True).histories
    slips = []
    for number in (n for n, label in enumerate(model.labels) if label.braced):
        rule, length = model.model.elements[number].rule, model.model.length(model.model.elements[number])
        plastic = histories.deformation[:, number, 0] - histories.force[:, number, 0] / rule.k
        slips.append(np.abs(np.diff(plastic)).sum() * (length if form == "X" else 3000 / DIAGONAL))
    use = run.braces[0]
    assert use.cumulative > 5 and use.cumulative == approx(max(slips) / (258.5 / 205000 * 2000), rel=0.03)
    assert 0.1 < sum(each.energy_share for each in run.braces) < run.energy.strain / run.energy.input
    for capacity, verdict in ((None, Verdict.REVIEW), (0.9, Verdict.FAIL), (1.1, None)):
        rated = replace(case.panels[0].type, capacity=capacity and capacity * use.cumulative)
        panels = tuple(replace(panel, type=rated) for panel in case.panels)
        (analysis,) = verify([replace(case, panels=panels)], [motion], directions=[X], runner=Runner(map)).analyses
        assert [r.verdict for r in reasons_of(analysis)] == [verdict] * bool(verdict)
        assert analysis.ok is (verdict is not Verdict.FAIL)


def test_added_wings_by_hand():
    before, after = one_bay(wing_walls=[NEW | {"length": 900}])
    stub = {"thickness": 200, "vertical": "D13@200", "layers": 2, "bar_grade": "SD295"}
    cast, _ = one_bay(walls=[BOTH | stub], openings=[BOTH | {"sill": 0, "width": 3550, "height": 2250}])
    new, monolithic, bare = (member(case, Kind.COLUMN) for case in (after, cast, before))
    assert new.Qsu == approx(max(0.8 * monolithic.Qsu, bare.Qsu), rel=0.01)
    assert new.Qmu == approx(0.8 * monolithic.Qmu, rel=0.01) and new.stiffness_area == monolithic.stiffness_area
    volume = 4 * 900 * 200 * 2250
    assert total(quantities(after, before.structure)).concrete == approx(volume)
    assert after.structure.loads.carried["1"] - 1600e3 == approx(24e-6 * volume / 2)


def test_a_wing_leaves_the_spandrel_to_the_other_column():
    _, case = one_bay(wing_walls=[NEW | {"length": 900, "side": "start"}], spandrels=[BOTH | {"spandrel": 800}])
    first, second = (m for m in case.diagnosis.members if (m.frame, m.sign) == ("Y0", 1))
    assert (first.calc["Lw"], second.calc["h0"]) == (900, 1450) and "Lw" not in second.calc


def wall_Qsu(t, bars, N, Fc=21):
    """Of the one-bay wall without openings. ``bars`` is the horizontal bars' yield force per mm of height."""
    be = (2 * 650 * 600 + t * 5350) / 6650
    concrete = 0.053 * (100 * 12 * 387.1 / (be * 6650)) ** 0.23 * (18 + Fc) / 1.12
    return (concrete + 0.85 * math.sqrt(bars / be) + 0.1 * N / (be * 6650)) * be * 6000


def test_a_closed_opening_and_a_thickened_wall_by_hand():
    old, gamma = 63.62 * 294 / 200, 1 - math.sqrt(1800 * 1100 / (3000 * 6000))
    before, closed = one_bay(walls=[WALL], openings=[WINDOW], closed_openings=[BOTH])
    _, thick = one_bay(walls=[WALL], openings=[WINDOW], thickened_walls=[NEW])
    walls = [member(case, Kind.WALL) for case in (before, closed, thick)]
    assert walls[0].Qsu == approx(gamma * wall_Qsu(150, old, walls[0].NL), rel=1e-3)
    assert walls[1].Qsu == approx(0.8 * wall_Qsu(150, old, walls[1].NL), rel=1e-3)
    assert walls[2].Qsu == approx(0.8 * gamma * wall_Qsu(350, old + 2 * 126.7 * 344 / 200, walls[2].NL), rel=1e-3)
    assert [w.concrete for w in thick.works] == approx([200 * (5350 * 2250 - 1800 * 1100)] * 2)


def test_closing_a_small_opening_leaves_the_wall_no_weaker():
    before, after = one_bay(walls=[WALL], openings=[WINDOW | {"width": 500, "height": 500}], closed_openings=[BOTH])
    assert member(after, Kind.WALL).Qsu == approx(member(before, Kind.WALL).Qsu)


def test_an_infill_wall_with_a_door_by_hand():
    _, case = one_bay(infill_walls=[NEW | {"door_width": 1000, "door_height": 2000}])
    wall, calc = member(case, Kind.WALL), case.works[0].calc
    gamma, bars = 1 - math.sqrt(1000 * 2000 / (3000 * 6000)), 2 * 126.7 * 344 / 200
    assert calc["Qsu1"] == approx(0.8 * gamma * wall_Qsu(200, bars, wall.NL), rel=1e-3)
    assert calc["Qsu2"] == approx(gamma * (bars * 5350 + 2 * 0.7 * calc["Qc"]), rel=0.01)
    assert calc["n_f__anchor"] == calc["rows__anchor"] * (4350 // calc["pitch__anchor"])
    assert wall.Qsu == min(calc["Qsu1"], calc["Qsu2"], calc["Qsu3"])


ONE_BAY = {
    "bare": {},
    "face": {"panels": True, "brace": FACE},
    "face, X": {"panels": True, "brace": FACE | {"form": "X"}},
    "face, weak anchors": {"panels": True, "brace": FACE | {"anchor_pitch": 300}},
    "stood off": {"panels": True, "brace": OFF},
    "stood off, V": {"panels": True, "brace": OFF | {"form": "V"}},
    "stood off, weak footings": {"panels": True, "brace": OFF | {"footing": 300}},
    "before a wall": {"panels": True, "brace": OFF, "walls": [WALL]},
    "restrained": {"panels": True, "brace": BRB},
    "restrained, outside": {"panels": True, "brace": BRB | {"mounting": "outside"}},
    "wing walls": {"wing_walls": [NEW | {"length": 600}]},
    "a wing wall ahead": {"wing_walls": [NEW | {"length": 900, "side": "start"}]},
    "a wing wall behind": {"wing_walls": [NEW | {"length": 900, "side": "end"}]},
    "closed opening": {"walls": [WALL], "openings": [WINDOW], "closed_openings": [BOTH]},
    "thickened wall": {"walls": [WALL], "openings": [WINDOW], "thickened_walls": [NEW]},
    "infill wall with a door": {"infill_walls": [NEW | {"door_width": 1000, "door_height": 2000}]},
}


@pytest.mark.parametrize("name", ONE_BAY)
def test_one_bay_is_as_strong_in_the_frame_model(name):
    _, case = one_bay(**ONE_BAY[name])
    strength = sum(m.Qu for m in case.diagnosis.members if (m.direction, m.sign) == (X, 1))
    (model,) = frame_models(case, X)
    ratio = Probe(model).pushover().peak / strength
    in_shear = member(case, Kind.WALL) if "walls" in ONE_BAY[name] or "infill_walls" in ONE_BAY[name] else None
    assert 0.95 <= ratio <= (1.05 if in_shear else 1.2)
