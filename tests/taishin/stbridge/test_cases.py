"""The models on which the first release was wrong in silence."""

import pytest

from tests.taishin.stbridge.models import CASES, Read


def read(name):
    return Read(CASES / f"{name}.stb")


@pytest.mark.parametrize(
    ("name", "weights", "direction", "right"),
    [
        ("raised_feet", (884, 790), "X", 0.92),
        ("lowered_girder", (884, 790), "X", 0.92),
        ("spandrel_by_offset", (884, 790), "X", 0.83),
        ("wall_offset", (922, 790), "X", 0.66),
        ("skew_wall", (1039, 868), "Y", 2.92),
    ],
)
def test_the_right_is(name, weights, direction, right):
    """The right values hold for these weights, in kN. The take-off's are up to 3 % lighter."""
    model = read(name)
    assert model.storey(direction)["Is"] == pytest.approx(right, rel=0.045)
    for row, weight in zip(model.tables["storeys"], weights, strict=True):
        row.update(weight=weight, slab=None, use=None, finish=None)
    assert model.storey(direction)["Is"] == pytest.approx(right, abs=0.005)


@pytest.mark.parametrize("name", ["spandrel_by_offset", "wall_offset"])
def test_offsets_and_nodes_give_one_building(name):
    assert read(name).result()["storeys"] == read(f"{name}_ref").result()["storeys"]


@pytest.mark.parametrize(
    ("name", "short", "tall"), [("raised_feet", "X2/Y2", "X2/Y1"), ("lowered_girder", "X2/Y1", "X2/Y2")]
)
def test_short_columns_stay_short(name, short, tall):
    model = read(name)
    assert [model.clear_height(column) for column in (short, tall)] == [1100, 2900]


def test_slits_leave_their_wing_walls():
    walls = read("slit_wings").structure().walls
    wings = {axis: [side.wing for side in sides] for (_, _, axis), sides in walls.sides.items()}
    assert wings == {"X1": [600], "X2": [600]} and not list(walls)


def test_the_outer_end_is_where_the_girder_says():
    girder = read("outer_inner").structure().building.beams[0]
    assert (girder.bay.span, [str(end.top) for end in girder.ends]) == ("X1-X2", ["3-D22", "6-D22"])


def test_a_second_ring_shares_its_corner_bars():
    assert set(read("second_ring").rows("column_sections", "bars", "bars_x")) == {("12-D22+8-D25", 7)}


def test_a_wall_askew_stays_and_so_does_its_axis():
    model = read("skew_wall")
    assert model.rows("axes", "name", "position")[:3] == [("X1", 0), ("X2", 6000), ("X3", 12000)]
    assert model.rows("walls", "frame") == [("X1",), ("X3",)] * 2 and not model.imported.skipped
    assert ("X3", "Y2", 300) in model.rows("columns", "x", "y", "offset_x")
