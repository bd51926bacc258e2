"""Members, floors and axes that the random buildings do not have."""

import math

import pytest

from diagnosis.messages.text import InputError

#: The bare frame's floors in kN: slab and load, girders, and columns with their finish.
FLOOR = 72 * (24 * 0.15 + 3) + 7 * 24 * 0.4 * 0.55 * 5.4
COLUMN = 24 * 0.36 + 0.4 * 2.4
BARE = [FLOOR + 6 * COLUMN * 3.6, FLOOR + 6 * COLUMN * 1.8]
WALL = 24 * 0.15 + 0.8
OPENING = ("left", "sill", "width", "height")


def added(read):
    return pytest.approx([weight - bare for weight, bare in zip(read.weights(), BARE, strict=True)], abs=0.05)


def test_the_bare_frame_is_taken_off(model):
    assert added(model.read()) == [0, 0]


@pytest.mark.parametrize(("name", "kept"), [("1’", "1’"), ("い", "い"), ("Ａ２", "A2"), ("2/3", "2_3"), ("Y1", "Y1")])
def test_axes_keep_their_names(name, kept, model):
    read = model.edit('name="X2"', f'name="{name}"').wall().read()
    assert read.rows("axes", "name", "position")[1] == (kept, 6000) and added(read) == [WALL * 5.4 * 1.1, 0]
    assert bool(read.logged("its name")) == (name in ("2/3", "Y1"))


def test_an_axis_stays_where_all_its_nodes_are_moved(model):
    model.text = model.text.replace('X="12000"', 'X="11850"')
    read = model.read()
    assert ("X3", 12000) in read.rows("axes", "name", "position")
    assert {row[1] for row in read.rows("columns", "x", "offset_x") if row[0] == "X3"} == {-150}


def test_nodes_decide_the_sense_of_a_distance(model):
    before = model.read().tables
    assert model.edit('angle="270"', 'angle="90"').read().tables == before


def test_a_frame_well_askew_turns_its_axis(model):
    model.text = model.text.replace('X="12000" Y="6000"', 'X="13200" Y="6000"')
    read = model.wall(x=(6000, 13200), y=(6000, 6000), opening=(5000, 900, 1500, 1000)).read()
    assert read.rows("axes", "name", "position", "angle")[2] == (
        "X3",
        12000,
        pytest.approx(-math.degrees(math.atan(0.2))),
    )
    assert read.rows("openings", *OPENING) == [(5000, 900, 1500, 1000)] and read.storey()["Is"] > 0


def test_columns_at_a_joint_are_not_merged(model):
    for y in (0, 6000):
        for x in (12700, 18000):
            model.bar("StbColumn", (x, y, 0), (x, y, 3600))
        model.bar("StbGirder", (12700, y, 3600), (18000, y, 3600))
    for x in (12700, 18000):
        model.bar("StbGirder", (x, 0, 3600), (x, 6000, 3600))
    assert len(model.read().structure().blocks.parts["1"]) == 2


def test_a_girder_between_the_floors_shortens_its_columns(model):
    read = model.bar("StbGirder", (0, 0, 1900), (6000, 0, 1900)).read()
    heights = read.rows("columns", "storey", "x", "y", "clear_height_x", "clear_height_y")
    assert [row for row in heights if any(row[3:])] == [("1", "X1", "Y1", 1000, ""), ("1", "X2", "Y1", 1000, "")]
    assert added(read) == [24 * 0.4 * 0.55 * 6, 0] and read.storey()["F"] <= 1


def test_a_head_below_the_girders_shortens_its_column(model):
    read = model.set("StbColumn", 1, 'offset_top_Z="-1500"').set("StbColumn", 2, 'offset_top_Z="-700"').read()
    assert read.rows("columns", "clear_height_x", "clear_height_y")[:2] == [(2100, 2100), ("", "")]


def test_a_foundation_girder_holds_a_column_that_goes_on_down(model):
    model.set("StbColumn", 1, 'offset_bottom_Z="-1000"').bar(
        "StbGirder", (0, 0, 0), (6000, 0, 0), 'isFoundation="true"'
    )
    read = model.read()
    assert [read.clear_height("X1/Y1", direction) for direction in "XY"] == [2900, 3900]


def test_a_raised_foundation_girder_is_an_upstand(model):
    read = model.bar("StbGirder", (0, 0, 1800), (6000, 0, 1800), 'isFoundation="true"').read()
    assert read.rows("beams", "storey", "offset")[0] == ("FG", 1800) and read.clear_height("X1/Y1") == 1100


def test_a_sloping_girder_shortens_the_columns_at_both_ends(model):
    read = model.set("StbGirder", 13, 'offset_start_Z="-600" offset_end_Z="500"').read()
    assert read.clear_height("X1/Y1") == 2300 and read.marked("beams", "slopes") == ["StbGirder 13 (G1)"]
    assert ("2", "X2", "Y1", 2400) in read.rows("columns", "storey", "x", "y", "clear_height_x")


def test_columns_on_higher_ground(model):
    for y in (0, 6000):
        model.bar("StbColumn", (18000, y, 3600), (18000, y, 7200)).bar("StbGirder", (12000, y, 7200), (18000, y, 7200))
        model.bar("StbGirder", (12000, y, 3600), (18000, y, 3600), 'isFoundation="true"')
    read = model.bar("StbGirder", (18000, 0, 7200), (18000, 6000, 7200)).read()
    assert read.structure().descent.grounded == {("2", "Xa1/Y1"): True, ("2", "Xa1/Y2"): True}


def test_a_post_is_a_column_and_a_stub_a_load(model):
    read = (
        model.bar("StbPost", (3000, 0, 0), (3000, 0, 3600))
        .bar("StbPost", (6000, 3000, 7200), (6000, 3000, 8200))
        .read()
    )
    assert {("1", "X1-Xa1"), ("1", "Xa1-X2")} < set(read.rows("beams", "storey", "bay"))
    assert added(read) == [COLUMN * 1.8 - 24 * 0.4 * 0.55 * 0.6, COLUMN] and read.marked("columns", "a post")


def test_without_a_word_the_outer_end_is_where_the_frame_ends(model):
    model.set("StbSecBeam_RC", 2, 'isOutin="true"').edit(
        "<StbSecBarBeam_RC_Same ", '<StbSecBarBeam_RC_StartEnd pos="END" '
    )
    outer = '<StbSecBarBeam_RC_StartEnd pos="START" D_main="D22" N_main_top_1st="6"/>'
    read = model.edit("<StbSecBarArrangementBeam_RC>", "<StbSecBarArrangementBeam_RC>" + outer).read()
    top = dict(read.rows("beam_sections", "section", "top")[:4])
    ends = [(top[a], top[b or a]) for a, b in read.rows("beams", "section", "end_section")[:2]]
    assert ends == [("6-D22", "4-D22"), ("4-D22", "6-D22")] and len(read.marked("beams", "outer")) == 14


@pytest.mark.parametrize(
    ("counts", "bars"),
    [
        ('N_2nd_main_X_1st="2" N_main_total="16"', "12-D22+4-D25"),
        ('N_main_X_2nd="2" N_main_Y_2nd="2"', "16-D22"),
        ('N_2nd_main_X_2nd="2" N_main_total="16"', "12-D22+4-D25"),
    ],
)
def test_bars_of_two_sizes_and_layers(counts, bars, model):
    assert model.edit('N_main_total="12"', f'D_2nd_main="D25" {counts}').read().rows("column_sections", "bars")[0] == (
        bars,
    )


def test_concrete_is_that_of_the_level_on_top(model):
    model.set("StbStory", 1, 'strength_concrete="Fc15"').set("StbStory", 2, 'strength_concrete="Fc24"')
    assert model.read().rows("storeys", "Fc") == [(24,), (18,)]
    assert model.set("StbSecColumn_RC", 1, 'strength_concrete="Fc27"').wall().read().rows("walls", "Fc") == [(24,)]


def test_a_wall_over_two_bays_and_storeys_is_cut(model):
    read = model.wall(x=(12000, 0), z=(0, 7200), opening=(5000, 4500, 2500, 1000)).read()
    assert len(read.rows("walls")) == 4
    assert read.rows("openings", "storey", "bay", *OPENING) == [
        ("2", "X1-X2", 4500, 900, 1200, 1000),
        ("2", "X2-X3", 300, 900, 700, 1000),
    ]


def test_an_opening_is_reckoned_from_the_first_edge(model):
    corners = [(0, 0, 3600), (6000, 0, 3600), (6000, 0, 0), (0, 0, 0)]
    read = model.plate("StbWall", corners, opening=(1000, 1500, 2000, 1200)).read()
    assert read.rows("openings", *OPENING) == [(1000, 900, 2000, 1200)] and read.marked("walls", "first edge")


def test_a_wall_with_a_notch_or_a_slope(model):
    notched = [(0, 0), (4000, 0), (4000, 2000), (6000, 2000), (6000, 3600), (0, 3600)]
    model.plate("StbWall", [(x, 0, z) for x, z in notched]).plate(
        "StbWall", [(0, 6000, 0), (6000, 6000, 0), (0, 6000, 1500)]
    )
    read = model.read()
    assert read.rows("openings", *OPENING)[0] == (4000, 0, 1700, 2000)
    assert read.clear_height("X1/Y2") == pytest.approx(2900 - 1425, abs=150) and read.marked("walls", "sloping")


def test_a_hanging_wall_is_measured_from_the_soffit(model):
    assert model.wall(z=(2400, 3600)).read().rows("spandrels", "hanging", "thickness") == [(500, 150)]


def test_a_wall_flush_with_the_columns_is_in_their_frame(model):
    read = model.wall(x=(300, 5700), y=(-225, -225), z=(0, 2900)).read()
    assert [len(run.columns) for run in read.structure().walls] == [2]


def test_a_gap_at_a_face_frees_the_column(model):
    assert not any(run.columns for run in model.wall(x=(325, 5675)).read().structure().walls)


def test_slits_on_three_sides_leave_wings_a_spandrel_and_the_weight(model):
    read = model.wall('slit_left="600" slit_right="500" slit_bottom="900"', z=(3600, 7200)).read()
    sides = [side[0] for side in read.structure().walls.sides.values()]
    assert [(side.wing, side.sill) for side in sides] == [(600, 900), (500, 900)]
    assert added(read) == [WALL * 5.4 * 1.8, WALL * 5.4 * 1.1]


def test_slits_at_three_faces_leave_the_weight_alone(model):
    bare = model.read().storey()
    read = model.wall('slit_left="0" slit_right="0" slit_bottom="0"').read()
    assert not read.structure().walls.sides and not list(read.structure().walls) and read.marked("walls", "slit of 0")
    assert added(read) == [WALL * 5.4 * 1.1, 0] and read.storey()["Is"] <= bare["Is"]


def test_a_level_slit_alone_leaves_the_columns_short(model):
    read = model.wall('slit_bottom="900"').read()
    assert (
        not list(read.structure().walls) and read.clear_height("X1/Y1") == 50 and read.marked("spandrels", "level slit")
    )
    assert read.storey()["F"] == 0.8


def test_zeros_on_every_side_are_no_slits(model):
    read = model.wall('slit_left="0" slit_right="0" slit_bottom="0" slit_upper="0"').read()
    assert [len(run.columns) for run in read.structure().walls] == [2] and read.marked("walls", "slit of 0")


@pytest.mark.parametrize("slits", ['slit_left="-5"', 'slit_left="3000" slit_right="3000"'])
def test_impossible_slits_are_refused(slits, model):
    with pytest.raises(InputError, match=r"StbWall 105.*slit"):
        model.wall(slits).read()


def test_walls_that_cannot_resist_keep_their_weight(model):
    model.wall(x=(0, 6000), y=(0, 6000)).wall(z=(7200, 8200)).wall(y=(6000, 6000)).wall(y=(6000, 6000))
    read = model.read()
    assert len(read.rows("walls")) == 1 and len(read.logged("weight alone")) == 3
    assert added(read) == [WALL * (math.hypot(6, 6) * 1.8 + 5.4 * 1.1 + 5.4 * 1.8), WALL * 6]


def test_an_opening_in_a_slab_is_a_void(model):
    read = model.slab((0, 6000), (0, 6000), opening=(1000, 2000, 3000, 2000)).slab((6000, 12000), (0, 6000)).read()
    assert added(read) == [-6.6 * 6, 0] and read.rows("slabs", "void") == [(True,)]


def test_slabs_outside_the_girders_keep_their_weight(model):
    model.slab((0, 12000), (0, 6000)).slab((0, 6000), (-1500, 0), 'kind_slab="CANTI"')
    model.slab((-1000, 0), (-1500, 0), 'kind_slab="CANTI"').slab((12000, 13000), (0, 6000))
    model.plate("StbSlab", [(0, 6000, 3600), (6000, 6000, 3600), (0, 8000, 3600)]).slab((0, 2000), (0, 2000), z=2000)
    read = model.read()
    assert read.rows("cantilevers", "length", "side") == [(1500, "minus")]
    assert added(read) == [6.6 * (9 + 1.5 + 6 + 6 + 4), 0]


def test_a_spandrel_beside_one_raised_foot_still_holds_the_other_column(model):
    read = model.set("StbColumn", 2, 'offset_bottom_Z="1500"').wall(z=(0, 900)).read()
    assert [read.clear_height(column) for column in ("X1/Y1", "X2/Y1")] == [2000, 1400]


def test_a_stub_on_a_column_that_stands_off_its_axis_is_not_askew(model):
    model.set("StbColumn", 1, 'offset_bottom_Y="250" offset_top_Y="250"')
    read = model.wall(x=(-700, 0), y=(250, 250)).read()
    assert [side.wing for side in read.structure().walls.sides["1", "Y1", "X1"]] == [400]


def test_a_floor_that_is_hardly_drawn_is_no_void(model):
    read = model.slab((0, 2000), (0, 2000)).read()
    assert added(read) == [0, 0] and read.logged("under a tenth") == ["StbStory 2 (Z2)"]


def test_a_wall_that_veers_from_its_frame_is_marked(model):
    read = model.wall(x=(12000, 16000), y=(0, 700)).read()
    assert read.rows("walls", "frame") == [("Y1",)] and read.marked("walls", "beside its frame")
