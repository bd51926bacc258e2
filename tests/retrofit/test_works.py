"""Slits, jackets and infill walls."""

import pytest

from diagnosis.building.members import MemberType
from diagnosis.results import Kind
from retrofit.planning import plan
from tests.retrofit.blocks import block, drawing

SPANDRELS = [{"storey": 1, "frame": "Y0-Y1", "bay": "X1-X5", "spandrel": 1100}]
EVERY = {"storey": 1, "x": "X2-X4", "y": "Y0-Y1"}


def column(case, name="1:X2/Y0"):
    return next(member for member in case.diagnosis.members if (member.id, member.direction) == (name, "X"))


def before_and_after(**sheets):
    planned = plan(block(weight=3500, **sheets), patterns=())
    return planned.case("existing"), planned.case("works")


def test_slits_free_the_short_columns():
    before, after = before_and_after(spandrels=SPANDRELS, slits=[{"storey": 1, "frame": "Y0-Y1", "bay": "X1-X5"}])
    assert column(before).type is MemberType.BRITTLE_COLUMN and before.diagnosis.row("1", "X").F == 0.8
    assert column(after).calc["h0"] == 2250 and after.diagnosis.row("1", "X").F >= 1.0


@pytest.mark.parametrize(
    ("jacket", "added"),
    [
        ({"kind": "steel", "thickness": 6}, (0.012 - 127.23 / (600 * 250)) * 235),
        ({"kind": "carbon", "thickness": 0.333}, 2 * 0.333 / 600 * 0.007 * 230000),
    ],
)
def test_a_wrap_adds_shear_strength_and_ductility_but_no_moment(jacket, added):
    before, after = (column(case) for case in before_and_after(jackets=[EVERY | jacket]))
    old = before.calc["pw"] * 294
    gain = 0.85 * ((old + added) ** 0.5 - old**0.5) * 600 * 520
    assert after.Qsu - before.Qsu == pytest.approx(gain, rel=0.005)
    assert after.Qmu == pytest.approx(before.Qmu, rel=0.005)
    assert before.type is MemberType.SHEAR_COLUMN and after.type is MemberType.FLEXURAL_COLUMN and after.F > 2


def test_an_RC_jacket_adds_moment_only_with_anchored_bars():
    jacket = EVERY | {"kind": "RC", "thickness": 100, "hoop": "D13@100"}
    existing, with_gaps = before_and_after(jackets=[jacket])
    anchored = column(before_and_after(jackets=[jacket | {"bars": "12-D19", "bar_grade": "SD345"}])[1]).calc
    assert column(with_gaps).Qmu == pytest.approx(column(existing).Qmu, rel=0.01)
    assert column(with_gaps).Qsu > 2 * column(existing).Qsu
    N = anchored["N"]
    bars = 4 * 387.1 * 394 * 550 + 4 * 286.5 * 394 * 750
    assert anchored["Mu"] == pytest.approx(bars + 0.5 * N * 850 * (1 - N / (800 * 850 * 21)))
    added = 6 * 24e-6 * (850 * 800 - 650 * 600) * 3000 / 2
    assert with_gaps.structure.loads.carried["1"] - existing.structure.loads.carried["1"] == pytest.approx(added)


@pytest.mark.parametrize("span", ["X2-X3", "X2-X4"])
def test_an_infill_wall_is_weaker_than_a_monolithic_one(span):
    place = {"storey": 1, "frame": "Y0-Y1", "bay": span, "thickness": 200, "bar_grade": "SD295"}
    before, after = before_and_after(infill_walls=[place | {"bars": "D13@200"}])
    cast = plan(block(weight=3500, walls=[place | {"vertical": "D13@200", "layers": 2}]), patterns=()).existing
    new, old = (next(m for m in d.members if m.kind is Kind.WALL and m.frame == "Y0") for d in (after.diagnosis, cast))
    assert 0.5 * old.Qsu < new.Qsu <= 0.801 * old.Qsu
    assert new.Qsu == pytest.approx(sum(w.calc["Qsu"] for w in after.works if w.measure.bay.frame == "Y0"))
    assert after.diagnosis.row("1", "X").Is > 1.5 * before.diagnosis.row("1", "X").Is


def test_works_of_one_layout_stay_out_of_the_others():
    jackets = [EVERY | {"kind": "steel", "thickness": 6, "layout": "Wrap"}]
    layouts = [{"layout": "wrap", "frame": "Y0", "storey": 1}, *drawing("none")]
    planned = plan(block(weight=3500, jackets=jackets, layouts=layouts), patterns=("dispersed",))
    assert {case.name: len(case.works) for case in planned.cases} == {"existing": 0, "dispersed": 0, "wrap": 12}
