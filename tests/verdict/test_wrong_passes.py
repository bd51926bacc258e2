"""Buildings that once passed plainly, each beside its twin that does not."""

from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx

import taishin
from diagnosis.building.grid import Axis, Bay, Construction
from diagnosis.building.measures import BraceType, Jacket, JacketKind, Placement, RetrofitInput, Slit
from diagnosis.building.members import Beam, Column, Spandrel
from diagnosis.building.sections import Bar, Spaced
from diagnosis.building.settings import Particulars, Settings
from diagnosis.building.surveys import AgeFinding, Aspect, Damage, Override, Part, Severity, ShapeEntry, ShapeItem
from diagnosis.diagnose import diagnose
from diagnosis.structure.plans import irregularity
from diagnosis.structure.structure import resolve
from retrofit.planning import groundwork
from tests.diagnosis.builders import KN, X, Y, frame, girder, section, wall

SOUND = (Damage("1", Aspect.CRACKING, Part.SLAB, Severity.SLIGHT, 0.0),)
WIDE_HOOPS = section(hoop=Spaced(Bar(9, True), 250, 294.0))


def surveyed(*shape, weight, **more):
    return frame(*shape, weight=weight * KN, **{"beam": girder(), "damage": SOUND} | more)


def first(building, level=2):
    return diagnose(building, level).row("1", X)


def told(row):
    return row.verdict, {reason.code for reason in row.reasons}


def with_panels(building, kN, storeys):
    offered = RetrofitInput(brace_types=tuple(BraceType(storey, "B", kN * KN) for storey in storeys))
    base, _ = groundwork(replace(building, retrofit=offered), 2)
    return base.trial(Placement(Bay(storey, line, "X2", "X3")) for storey in storeys for line in ("Y1", "Y2"))


def piloti(weight, *openings, **more):
    walls = [wall(storey, line, "X2", "X3", *openings) for storey in "234" for line in ("Y1", "Y2")]
    return surveyed(4, 4, 2, weight=weight, walls=walls, **more)


def at_Is(Is, building):
    """One storey of walls, whose weight is set to give about this Is."""
    for _ in range(3):
        (storey,) = building.storeys
        building = replace(building, storeys=(replace(storey, weight=storey.weight * first(building).Is / Is),))
    return building


def walled(Is, **more):
    walls = [wall("1", line, "X1", "X2") for line in ("Y1", "Y2")]
    return replace(at_Is(Is, surveyed(1, 6, 2, weight=9000, walls=walls, settings=Settings(F_max=1.0))), **more)


def test_a_canopy_does_not_stand_for_the_frame_on_the_soft_side():
    walls = [wall(storey, "Y3", f"X{i}", f"X{i + 1}") for storey in "123" for i in (1, 2, 3)]
    plain = surveyed(3, 4, 3, weight=4000, walls=walls, settings=Settings(F_max=1.27))
    posts = [Column("1", x, "Y0", section(400, 8, 3)) for x in ("X2", "X3")]
    bays = [Bay("1", "Y0", "X2", "X3"), Bay("1", "X2", "Y0", "Y1"), Bay("1", "X3", "Y0", "Y1")]
    canopied = replace(
        plain,
        axes=(*plain.axes, Axis(Y, "Y0", -2000.0)),
        columns=(*plain.columns, *posts),
        beams=(*plain.beams, *(Beam(bay, girder()) for bay in bays)),
    )
    row = first(canopied)
    assert row.calc["E0__whole"] * row.SD > 0.6 and (row.special, row.verdict) == ("weak_frame", "fail")
    assert row.Is == approx(first(plain).Is, abs=0.02)


@pytest.mark.parametrize(("kN", "level", "verdict"), [(20, 2, "fail"), (20, 3, "fail"), (2500, 3, "review")])
def test_a_panel_under_a_discontinued_wall_does_not_hide_its_overloaded_columns(kN, level, verdict):
    trial = with_panels(piloti(2000), kN, "1")
    row = (trial.level2 if level == 2 else trial.level3).row("1", X)
    assert {reason.verdict for reason in row.reasons if reason.code == "axial_ratio"} == {verdict}
    assert row.verdict == verdict
    assert [grade.grade for grade in row.shape.grades if grade.item == "j"] == [0.9 if kN == 20 else 1.0]


def test_a_column_under_panels_is_for_review_above_the_axial_ratio():
    ends = [wall("1", line, *bay) for line in ("Y1", "Y2") for bay in (("X4", "X5"), ("X5", "X6"))]
    building = surveyed(4, 6, 2, weight=2400, walls=ends)
    row = with_panels(building, 2500, "234").level2.row("1", X)
    assert max(member.calc.values.get("eta", 0) for member in row.members) > 0.5
    assert told(row) == ("review", {"axial_ratio"}) and first(building).verdict == "pass"


@pytest.mark.parametrize("quantity", [None, "Ne", "N", "eta"])
def test_switching_off_or_overriding_a_piloti_columns_force_is_for_review(quantity):
    building = taishin.load(Path(__file__).parents[1] / "cases" / "verdict" / "piloti_column.xlsx")
    overloaded = {column.member.name for column in diagnose(building).soft_columns if not column.ok}
    if quantity:
        building = replace(building, overrides=tuple(Override("1", name, quantity, 0.0) for name in overloaded))
    else:
        building = replace(building, settings=replace(building.settings, seismic_axial="no"))
    row = diagnose(building).row("1", Y)
    assert row.verdict == "review" and overloaded <= {r.member for r in row.reasons if r.code == "axial_ratio"}


@pytest.mark.parametrize(("ratio", "verdict"), [(0.49, "pass"), (0.51, "review"), (0.8, "review")])
@pytest.mark.parametrize("level", [1, 2])
def test_a_high_long_term_axial_ratio_is_for_review(ratio, verdict, level):
    building = walled(1.5)
    columns = tuple(replace(c, N=ratio * 600**2 * 21) if c.name == "X4/Y1" else c for c in building.columns)
    row = first(replace(building, columns=columns), level)
    assert row.verdict == verdict and [r.member for r in row.reasons] == ["X4/Y1"] * (verdict == "review")


def test_an_l_shaped_plan_is_for_review_where_its_grade_would_fail_it():
    def cut(Is):
        whole = surveyed(1, 5, 4, weight=4000, settings=Settings(F_max=1.27), beam=None)
        kept = tuple(column for column in whole.columns if column.x <= "X2" or column.y <= "Y2")
        return at_Is(Is, replace(whole, columns=kept))

    structure = resolve(narrowly := cut(0.63))
    assert irregularity(structure.floors["1"], next(iter(structure.blocks))) == approx((2 / 6, 0.0, 1.0))
    assert told(first(narrowly)) == ("review", {"shape"}) and first(narrowly).reasons[0].factor == approx(0.9)
    assert first(replace(narrowly, shape=(ShapeEntry(ShapeItem.PLAN, grade=1.0),))).verdict == "pass"
    assert first(cut(0.7)).verdict == first(walled(0.61)).verdict == "pass"


def test_an_expansion_joint_of_unknown_width_is_for_review_where_it_would_fail():
    building = taishin.load(Path(__file__).parents[1] / "cases" / "building" / "expansion_joint.xlsx")
    row = diagnose(building, 3).row("1", Y)
    assert 0.6 < row.Is < 0.6 / 0.95 and [r.factor for r in row.reasons if r.code == "shape"] == [approx(0.95)]


def test_a_typed_clear_height_counts_at_level_3_as_the_spandrels_that_it_stands_for():
    bare = surveyed(3, 4, 2, weight=1200, beam=girder(3, pitch=100), column=WIDE_HOOPS)
    spandrels = tuple(Spandrel(beam.bay, 1700) for beam in bare.beams if beam.bay.frame in ("Y1", "Y2"))
    drawn = first(replace(bare, spandrels=spandrels), 3)
    typed = replace(bare, columns=tuple(replace(column, clear_height_x=1100.0) for column in bare.columns))
    overridden = replace(bare, overrides=tuple(Override(c.storey, c.name, "h0", 1100.0) for c in bare.columns))
    assert [first(each, 3).Is for each in (typed, overridden)] == approx([drawn.Is] * 2) and drawn.verdict == "fail"
    full = replace(bare, columns=tuple(replace(column, clear_height_x=2800.0) for column in bare.columns))
    assert first(full, 3).Is == approx(first(bare, 3).Is)


def test_a_window_just_past_the_opening_ratio_leaves_the_piloti_for_review():
    under, over = (first(piloti(1200, (3000 - width / 2, 900, width, 1500))) for width in (2200, 2300))
    assert under.verdict == "fail" and told(over) == ("review", {"piloti"})
    assert over.reasons[0].factor * over.Is < 0.6
    grounded = [wall(storey, line, "X2", "X3", (1850, 900, 2300, 1500)) for storey in "1234" for line in ("Y1", "Y2")]
    assert "piloti" not in told(first(surveyed(4, 4, 2, weight=1200, walls=grounded)))[1]


@pytest.mark.parametrize(
    ("kind", "x", "slit", "doubted"),
    [("carbon", "X4", False, True), ("steel", "X1", False, True), ("carbon", "X4", True, False),
     ("steel", "X6", False, False)],
)  # fmt: skip
def test_a_wrap_round_a_column_that_a_wall_adjoins_is_for_review(kind, x, slit, doubted):
    bay = Bay("1", "Y1", "X3", "X4")
    works = RetrofitInput(jackets=(Jacket("1", x, "Y1", JacketKind(kind), 1.0),), slits=(Slit(bay),) * slit)
    _, (_, case) = groundwork(walled(1.0, spandrels=(Spandrel(bay, 900),), retrofit=works), 2)
    assert [reason.member for reason in case.reasons if reason.code == "wrap"] == [f"{x}/Y1"] * doubted


def settings(**typed):
    return {"settings": Settings(F_max=1.0, **typed)}


def opened(width):
    return {"walls": tuple(wall("1", line, "X1", "X2", (1000, 900, width, width / 2, True)) for line in ("Y1", "Y2"))}


def strengthened(kN):
    return {"overrides": (Override("1", "X4/Y1", "Qu", kN * KN),)}


@pytest.mark.parametrize(
    ("Is", "changes", "code"),
    [
        (0.7, {"damage": ()}, "age"),
        (0.8, {"damage": ()}, None),
        (0.7, {"damage": (), "age_findings": (AgeFinding.NONE,)}, "age"),
        (0.7, {"damage": (), "particulars": Particulars(year=1975, date="1990")}, None),
        (0.8, {"age_findings": (AgeFinding.TILT,)}, "age"),
        (0.8, {"age_findings": (AgeFinding.FIRE_TRACES,)}, "age"),
        (0.9, {"age_findings": (AgeFinding.TILT,)}, None),
        (0.5, settings(Iso=0.3), "low_demand"),
        (0.7, settings(Iso=0.3), None),
        (0.4, settings(Z=0.5), "low_demand"),
        (0.45, settings(Z=0.7), None),
        (0.5, settings(U=0.7), "low_demand"),
        (0.55, strengthened(2000), "override"),
        (0.65, strengthened(2000), None),
        (0.55, {"shape": (ShapeEntry(ShapeItem.BASEMENT, 1.0),)}, "shape"),
        (0.65, {"shape": (ShapeEntry(ShapeItem.BASEMENT, 1.0),)}, None),
        (0.65, opened(3000), "override"),
        (1.5, opened(3000), None),
        (0.61, opened(300), None),
    ],
)
def test_a_kind_input_is_for_review_only_where_the_pass_rests_on_it(Is, changes, code):
    assert told(first(walled(Is, **changes))) == (("review", {code}) if code else ("pass", set()))


def test_an_src_label_without_steel_does_not_excuse_a_tall_building():
    building = surveyed(7, 2, 2, weight=300)
    storeys = (replace(building.storeys[0], structure=Construction.SRC_FULL), *building.storeys[1:])
    assert "tall" in told(diagnose(replace(building, storeys=storeys)))[1]
