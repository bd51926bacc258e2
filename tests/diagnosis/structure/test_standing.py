"""Members as they stand: what holds them, and how tall they are."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from benchmarks.random_frames import case_of
from diagnosis.building.grid import Axis, Bay
from diagnosis.building.members import Partition, Spandrel
from diagnosis.building.sections import Bar, Spaced
from diagnosis.building.surveys import ConstantOverride
from diagnosis.diagnose import diagnose
from retrofit.analysis.probe import Probe
from retrofit.analysis.structure import frame_models
from tests.diagnosis.builders import KN, X, frame, girder, member, one_column, section, wall

BAY = Bay("1", "Y1", "X1", "X2")


def portal(*axes, **more):
    base = frame(beam=girder(), **more)
    return diagnose(replace(base, axes=(*base.axes, *(Axis(X, name, at) for name, at in axes))))


def kinds(diagnosis):
    return {m.name: m.type.value for m in diagnosis.row("1", X).members}


def test_a_small_opening_at_a_column_leaves_it_short_beside_a_wall_with_one_column():
    found = portal(walls=[wall("1", "Y1", "X1", "X2", (350, 1500, 800, 900))])
    panel = member(found, "1:Y1/X1-X2")
    assert member(found, "1:X1/Y1").calc["h0"] == 900 and kinds(found)["X1/Y1"] == "brittle_column"
    assert panel.columns == ("X2/Y1",) and panel.calc["F_max"] == 1.5
    clear = portal(walls=[wall("1", "Y1", "X1", "X2", (600, 1500, 800, 900))])
    assert list(kinds(clear)) == ["Y1/X1-X2"]


def test_a_pier_between_two_doors_of_full_height_is_the_wall_that_it_would_be_typed_as():
    doors = portal(walls=[wall("1", "Y1", "X1", "X2", (0, 0, 2000, 2800), (4000, 0, 2000, 2800))])
    typed = portal(("Xa", 2000), ("Xb", 4000), walls=[wall("1", "Y1", "Xa", "Xb")])
    assert member(doors, "1:Y1/X1+2000-X2-2000").calc.values == member(typed, "1:Y1/Xa-Xb").calc.values


def test_feet_and_girders_off_the_level_shorten_the_column_and_leave_its_standard_height():
    base = frame(2, beam=girder())
    raised = replace(base, columns=tuple(replace(c, foot=600.0 * (c.storey == "1")) for c in base.columns))
    lowered, upstand = (
        replace(base, beams=(replace(base.beams[0], offset=by), base.beams[1])) for by in (-500.0, 400.0)
    )
    heights = [
        [member(diagnose(building), f"{storey}:X1/Y1").calc[name] for storey in "12" for name in ("h0", "H0")]
        for building in (raised, lowered, upstand)
    ]
    assert heights == [[2200, 2800, 2800, 2800], [2300, 2800, 3300, 2800], [3200, 3200, 2400, 2800]]


def test_a_column_off_its_crossing_changes_the_spans():
    base = frame(nx=3, weight=1200 * KN, beam=girder())
    found = diagnose(replace(base, columns=tuple(replace(c, offset_x=1000.0 * (c.x == "X2")) for c in base.columns)))
    assert [beam.calc["l0"] for beam in found.beams] == [6400, 4400]
    assert [member(found, f"1:X{i}/Y1").NL / KN for i in (1, 2, 3)] == approx([350, 600, 250])


def test_a_frame_askew_counts_by_the_square_of_the_cosine_in_the_diagnosis_and_the_model():
    square = frame(nx=3, beam=girder())
    askew = replace(square, axes=tuple(replace(a, angle=math.radians(15)) for a in square.axes))
    askew = replace(askew, axes=tuple(replace(a, position=a.position / math.cos(a.angle)) for a in askew.axes))
    share = math.cos(math.radians(15)) ** 2
    assert member(diagnose(askew), "1:X2/Y1").Qu == approx(share * member(diagnose(square), "1:X2/Y1").Qu, rel=1e-4)
    plain, turned = (Probe(*frame_models(case_of(each), X)).pushover().base_shear for each in (square, askew))
    assert turned == approx(share * plain, rel=1e-3)


def test_a_mullion_holds_no_column_and_has_strength_only_where_that_is_typed():
    axes, spandrels = (("Xa", 2500), ("Xb", 3500)), [Spandrel(BAY, 900)]
    mullion = Partition(Bay("1", "Y1", "Xa", "Xb"), 120, False)
    bare, light, known = (
        portal(*axes, spandrels=spandrels, partitions=some)
        for some in ([], [mullion], [replace(mullion, Qu=80 * KN, F=1.0)])
    )
    assert light.row("1", X).Is == bare.row("1", X).Is
    assert kinds(known) == kinds(bare) | {"Y1/Xa-Xb": "shear_wall"} and member(known, "1:Y1/Xa-Xb").Qu == 80 * KN
    assert list(kinds(portal(partitions=[Partition(BAY, 150, True)]))) == ["X1/Y1", "X2/Y1"]


@pytest.mark.parametrize(("allowed", "h0"), [(0, 1600), (50, 2800)])
def test_a_partial_slit_frees_a_column_only_if_the_engineer_allows_what_it_leaves(allowed, h0):
    slit = Spandrel(BAY, 1200, slit_start=True, slit_left=50)
    found = portal(spandrels=[slit], constants=[ConstantOverride("slit_left_max", allowed)])
    assert member(found, "1:X1/Y1").calc["h0"] == h0


def test_a_wall_with_a_partial_slit_is_only_as_thick_as_the_slit_leaves_it():
    slit, thin = wall("1", "Y1", "X1", "X2", slit_end=True, slit_left=60), wall("1", "Y1", "X1", "X2", thickness=60)
    assert portal(walls=[slit]).row("1", X).Is == portal(walls=[thin]).row("1", X).Is


def test_the_weaker_hoops_set_the_shear_strength_and_those_at_the_ends_hold_the_bars():
    close, wide = (Spaced(Bar(10), pitch, 343.0) for pitch in (100, 250))
    mixed = one_column(section(hoop=close, middle=(wide, wide)))
    assert mixed.Qsu == one_column(section(hoop=wide)).Qsu < one_column(section(hoop=close)).Qsu
    assert (mixed.calc["cRmax_b"], one_column(section(hoop=wide)).calc["cRmax_b"]) == (1 / 30, 1 / 50)


def test_a_column_through_a_floor_is_free_of_it_in_the_model_and_at_level_3():
    base = frame(2, nx=3, beam=girder(8, D=900))
    building = replace(base, beams=tuple(b for b in base.beams if b.bay != Bay("1", "Y1", "X2", "X3")))
    tall = member(diagnose(building, 3), "1:X3/Y1")
    assert tall.calc["h"] == 7000 and tall.Qu == approx(member(diagnose(building), "1:X3/Y1").Qu)
    (model,) = frame_models(case_of(building), X)
    assert [(node.x, node.y) for node in model.model.nodes if node.floor is None and node.y] == [(12000, 3500)]
    assert Probe(model).pushover().status == "completed"


def test_a_column_on_higher_ground_is_fixed_there_in_the_model():
    base = frame(2, nx=3, beam=girder())
    columns = tuple(c for c in base.columns if (c.storey, c.x) != ("1", "X3"))
    building = replace(base, columns=columns, beams=tuple(b for b in base.beams if b.bay != Bay("1", "Y1", "X2", "X3")))
    (model,) = frame_models(case_of(building), X)
    assert [(node.x, node.y) for node in model.model.nodes if all(node.restraint)] == [(0, 0), (6000, 0), (12000, 3500)]
    assert Probe(model).pushover().status == "completed" and member(diagnose(building, 3), "2:X3/Y1").Qu > 0


def test_a_wall_goes_on_above_a_lowered_girder_with_its_openings():
    base = frame(beam=girder(), walls=[wall("1", "Y1", "X1", "X2", (300, 2000, 5400, 750))])
    lowered = diagnose(replace(base, beams=(replace(base.beams[0], offset=-1650.0),)))
    assert set(kinds(lowered).values()) == {"brittle_column"}
