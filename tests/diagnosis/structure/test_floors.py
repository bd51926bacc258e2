"""Slabs, the take-off, the way down, and blocks."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import taishin
from diagnosis.building.floors import Cantilever, Joist, LineLoad, PointLoad, Slab
from diagnosis.building.grid import Axis, Bay, Storey
from diagnosis.building.members import GivenMember, MemberType
from diagnosis.building.uses import Deck, Use
from diagnosis.diagnose import diagnose
from diagnosis.messages.text import InputError, Origin
from diagnosis.structure.structure import resolve
from retrofit.analysis.structure import frame_models
from retrofit.planning import plan
from tests.diagnosis.builders import KN, X, Y, frame, girder
from tests.retrofit.blocks import tables

HERE = Origin("sheet", "A7")


def forces(building, storey="1"):
    return {name: N / KN for (at, name), N in resolve(building).loads.axial.items() if at == storey}


def said(building, words):
    return any(words in notice.en for notice in diagnose(building).notices)


def without(building, gone):
    """Less the columns that ``gone`` picks, and their girders."""
    less = replace(building, columns=tuple(c for c in building.columns if not gone(c)))
    ends = {b: [less.column_at(b.bay.storey, b.bay.frame, a) for a in (b.bay.start, b.bay.end)] for b in less.beams}
    return replace(less, beams=tuple(beam for beam, columns in ends.items() if all(columns)))


def refused(building, words):
    with pytest.raises(InputError, match=words) as caught:
        resolve(building)
    return caught.value.problems[0].origin


def test_the_schools_second_storey_agrees_with_a_take_off_by_hand():
    """In kN and m. The floor on top of storey 2, with half of storeys 2 and 3, each 3.6 m high."""
    slab = (24 * 0.12 + 1.2) * 45 * 9.9
    live = 1.1 * 45 * 7.2 + 2.1 * 45 * 2.7
    # Thirty girders along X between columns 0.6 wide; eleven lines along Y, past 0.7, 0.7 and 0.6.
    girders = 24 * 0.35 * (0.75 - 0.12) * 30 * 3.9 + 24 * 0.4 * (0.8 - 0.12) * 11 * (6.5 + 2.05)

    def column(b, D):
        return (24 * b * D + 0.4 * 2 * (b + D)) * 1.8

    columns = 22 * (column(0.6, 0.7) + column(0.55, 0.6)) + 11 * (column(0.6, 0.6) + column(0.55, 0.55))
    # Under the floor from 1.8 m up to the soffit (2.85 along X, 2.8 along Y), and over it up to 1.8 m.
    partitions = 6 * (6.5 * 1.0 + 6.6 * 1.8)
    end_bays = 4 * (3.9 * 1.05 + 3.95 * 1.8) - 2 * 1.6 * 1.3 - 2 * 1.2 * 1.0
    door_wall = 3.9 * 1.05 + 3.95 * 1.8 - 2.3 * 2.4
    spandrels = 8 * (3.95 * 0.8 + 3.95 * 1.3 + 3.9 * 0.7)
    walls = (24 * 0.15 + 0.8) * (partitions + end_bays) + (24 * 0.12 + 0.8) * (door_wall + spandrels)

    structure = resolve(taishin.example("school"))
    floor = structure.loads.floors["2"]
    assert structure.building.storey("2").weight is None
    assert floor.weight / KN == approx(slab + live + girders + columns + walls, rel=1e-9)
    for kind, weight in {"slab": slab, "live": live, "girder": girders, "column": columns, "wall": walls}.items():
        assert sum(entry.weight for entry in floor.takeoff.entries if entry.kind == kind) / KN == approx(weight)
    # The axial forces take the frame's live load.
    surplus = (2.1 - 1.1) * 45 * 7.2 + (3.2 - 2.1) * 45 * 2.7
    brought = sum(N for (storey, _), N in structure.loads.from_floor.items() if storey == "2")
    assert brought == approx(floor.weight + surplus * KN)


def test_weight_goes_down_by_tributary_area():
    building = frame(2, nx=3, ny=3, weight=1600 * KN)
    assert [forces(building)[name] for name in ("X1/Y1", "X2/Y1", "X2/Y2")] == approx([200, 400, 800])
    assert forces(building, "2")["X2/Y2"] == approx(400) and said(building, "girders are not given")


def test_no_weight_is_lost_under_a_missing_column_or_a_bare_penthouse():
    base = without(frame(2, nx=3, weight=1000 * KN), lambda c: (c.storey, c.x) == ("1", "X2"))
    building = replace(base, storeys=(*base.storeys, Storey("PH1", 3000, 200 * KN)))
    assert forces(building) == approx({"X1/Y1": 1100, "X3/Y1": 1100})


def test_a_column_on_a_girder_loads_its_ends_by_the_lever_rule():
    base = without(frame(2, nx=4, weight=600 * KN), lambda c: c.storey == "1" and c.x in ("X2", "X3"))
    building = replace(base, point_loads=(PointLoad("2", "X2", "Y1", 300 * KN),))
    assert forces(building) == approx({"X1/Y1": 450 + 200, "X4/Y1": 450 + 100})


def test_a_void_takes_its_load_away_and_moves_the_centre_of_mass():
    building = frame(nx=3, ny=2, weight=400 * KN, beam=girder(), slabs=[Slab("1", ("X1", "X2"), ("Y1", "Y2"), None)])
    assert [forces(building)[f"X{i}/Y1"] for i in (1, 2, 3)] == approx([0, 100, 100])
    assert resolve(building).loads.masses["1", "A"].centre == approx((9000, 3000))


def test_a_balcony_hangs_on_its_own_frame_on_the_side_without_floor():
    balcony = Cantilever(Bay("1", "Y1", "X1", "X2"), 2000)
    building = frame(nx=2, ny=2, weight=480 * KN, beam=girder(), cantilevers=[balcony])
    assert [forces(building)[name] for name in ("X1/Y1", "X1/Y2")] == approx([90 + 60, 90])
    assert resolve(building).loads.masses["1", "A"].centre == approx((3000, 2000))


def test_a_secondary_girder_closes_a_floor():
    base = without(frame(nx=3, ny=2, beam=girder()), lambda c: c.name == "X3/Y2")
    joists = Joist(Bay("1", "Y2", "X2", "X3")), Joist(Bay("1", "X3", "Y1", "Y2"))
    assert [resolve(replace(base, joists=some)).floors["1"].area for some in ((), joists)] == [36e6, 72e6]


def test_a_hall_under_a_floor_is_no_yard_and_the_engineer_can_floor_a_yard():
    base = frame(2, nx=5, ny=5, beam=girder())
    hall = without(base, lambda c: (c.storey, c.name) == ("1", "X3/Y3"))
    yard = without(base, lambda c: c.name == "X3/Y3")
    floored = replace(yard, slabs=(Slab("2", ("X2", "X4"), ("Y2", "Y4"), Deck()),))
    assert [resolve(each).floors["1"].area / 36e6 for each in (hall, yard, floored)] == approx([16, 12, 16])
    assert said(hall, "taken to have a floor") and said(yard, "1:X2-X4/Y2-Y4 is taken as a yard")


def test_what_cannot_be_resolved_is_refused_at_its_row():
    base = frame(2, nx=2, ny=2, beam=girder())
    far = replace(base, axes=(*base.axes, Axis(X, "X8", 20_000), Axis(X, "X9", 26_000)))
    whole = Slab("1", ("X1", "X2"), ("Y1", "Y2"), Deck())
    inward = Cantilever(Bay("1", "Y1", "X1", "X2"), 1500, 1, origin=HERE)
    askew = tuple(replace(a, angle=math.radians(16), origin=HERE) if a.name == "X2" else a for a in base.axes)
    shifted = tuple(replace(c, offset_y=1700.0 * (c.name == "X2/Y1")) for c in base.columns)
    beams = tuple(replace(beam, origin=HERE) for beam in base.beams)
    faults = [
        (replace(base, slabs=(whole, replace(whole, origin=HERE))), "overlaps"),
        (replace(base, cantilevers=(inward,)), "overlaps"),
        (replace(far, slabs=(replace(whole, x=("X8", "X9"), origin=HERE),)), "touches no girder"),
        (replace(far, point_loads=(PointLoad("1", "X9", "Y1", KN, origin=HERE),)), "no floor on top"),
        (replace(far, line_loads=(LineLoad(Bay("1", "Y1", "X1", "X9"), 1.0, origin=HERE),)), "no floor on top"),
        (replace(base, axes=askew), "16.0° askew"),
        (replace(base, columns=shifted, beams=beams), "15.8° askew"),
        (replace(base, columns=tuple(replace(c, grounded=True, origin=HERE) for c in base.columns)), "a lower storey"),
    ]
    assert [refused(*fault) for fault in faults] == [HERE] * len(faults)


def test_a_column_over_a_gap_in_the_storeys_is_not_put_on_the_ground():
    building = without(frame(3, nx=3, ny=2, beam=girder()), lambda c: (c.storey, c.x) == ("2", "X3"))
    refused(building, "3:X3/Y1 stands on nothing")


def test_a_typed_weight_or_force_overrides_and_is_held_against_the_take_off():
    base = frame(nx=2, ny=2, beam=girder())
    decked = replace(base.storeys[0], weight=None, deck=Deck(150, 1e-3, Use.ROOF))
    own = resolve(replace(base, storeys=(decked,))).loads.floors["1"].weight
    near, far = (replace(base, storeys=(replace(decked, weight=own * k),)) for k in (1.1, 1.3))
    assert diagnose(far).row("1", X).W == approx(1.3 * own)
    assert said(far, "far from the take-off") and not said(near, "far from the take-off")
    typed = [replace(near, columns=(replace(near.columns[0], N=own * k), *near.columns[1:])) for k in (0.3, 0.6)]
    assert [said(each, "typed N is far") for each in typed] == [False, True]


def test_a_parapet_stands_only_where_no_floor_lies_above():
    base = without(frame(2, nx=3, ny=2, beam=girder()), lambda c: (c.storey, c.x) == ("2", "X3"))
    storeys = tuple(replace(s, weight=None, deck=Deck(150, 1e-3, Use.ROOF), parapet=1000.0) for s in base.storeys)
    floors = resolve(replace(base, storeys=storeys)).loads.floors
    weights = [sum(e.weight for e in floor.takeoff.entries if e.kind == "parapet") for floor in floors.values()]
    assert weights == approx([(24 * 0.15 + 0.8) * length * KN for length in (18, 24)], rel=1e-3)


def towers():
    """Two towers of one bay, three and two storeys high, on a podium of three bays."""
    base = frame(3, nx=4, ny=2, weight=900 * KN, beam=girder())
    base = without(base, lambda c: c.storey == "3" and c.x in ("X3", "X4"))
    return replace(base, beams=tuple(b for b in base.beams if b.bay.storey == "1" or b.bay.span != "X2-X3"))


def test_towers_on_a_podium_have_their_own_weight_and_storey_count():
    rows = {(row.storey, row.block): row for row in diagnose(towers()).parts if row.direction is X}
    assert {key: row.W / KN for key, row in rows.items()} == approx(
        {("1", "A"): 2700, ("2", "A1"): 1350, ("2", "A2"): 450, ("3", "A1"): 900}
    )
    assert (rows["2", "A1"].phi, rows["2", "A2"].phi) == approx((4 / 5, 3 / 4))


def test_a_member_of_no_known_block_strengthens_none():
    wall = GivenMember("2", X, "core", MemberType.SHEAR_WALL, 5000 * KN, 1.0)
    bare, unplaced, placed = (
        diagnose(replace(towers(), strengths=s)) for s in ((), (wall,), (replace(wall, block="A2"),))
    )
    assert [row.Is for row in unplaced.parts] == approx([row.Is for row in bare.parts])
    assert (
        placed.row("2", X, "A2").Is > bare.row("2", X, "A2").Is
        and placed.row("2", X, "A1").Is == bare.row("2", X, "A1").Is
    )


def test_each_block_gets_its_own_braces_and_frame_model():
    rows = tables(bays=7)
    rows["beams"][0]["bay"] = "X1-X4, X5-X8"
    rows["storeys"][0]["weight"] = 5200
    case = plan(taishin.load(rows), patterns=["dispersed"]).case("dispersed")
    assert case.ok and {case.structure.part_at(panel.bay).block for panel in case.panels} == {"A", "B"}
    assert case.checks.closure < 1e-3
    models = frame_models(case, X)
    assert [model.block for model in models] == ["A", "B"]
    for model in models:
        carried = case.structure.loads.masses["1", model.block].carried
        assert sum(floor.weight for floor in model.model.floors) == approx(carried)
    assert all(model.unfit for model in frame_models(plan(towers()).cases[0], Y))
