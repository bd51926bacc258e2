"""Two blocks beside an expansion joint stay apart, whatever is typed across it."""

import pytest
from pytest import approx

import taishin

BARE = {"frame": "Y2", "bay": "X1-X6", "storey": 4}
MESH = {"thickness": 180, "vertical": "9φ@200", "layers": 2, "bar_grade": "SR24"}


def framed(storey, x, **more):
    columns = [{"storey": storey, "x": x, "y": "Y1,Y2,Y3", "section": "C"} | more]
    beams = [{"storey": storey, "frame": f, "bay": b, "section": "G"} for f, b in (("Y1,Y2,Y3", x), (x, "Y1-Y3"))]
    return {"columns": columns, "beams": beams}


def diagnosed(*additions, storeys=(1, 2, 3, 4), frames=None, run=taishin.diagnose):
    """Block A has walls and passes by far. B has them in Y alone, and fails in X."""
    deck = {"height": 3300, "Fc": 21, "T": 1, "slab": 130, "finish": 1.2, "use": "office"}
    places = {"X": (0, 6000, 12000, 12700, 18700, 24700), "Y": (0, 6000, 12000)}
    grades = {"storey": "all", "bar_grade": "SD35"}
    column = {"Dx": 550, "Dy": 550, "bars": "12-D22", "bars_x": 4, "bars_y": 4, "hoop": "9φ@250", "hoop_grade": "SR24"}
    beam = {"b": 350, "D": 700, "top": "4-D22", "bottom": "3-D22", "stirrup": "9φ@200", "stirrup_grade": "SR24"}
    walled = (("Y1,Y3", "X1-X3"), ("X1,X3,X4,X6", "Y1-Y3")) if frames is None else ()
    tables = {
        "storeys": [{"storey": name, "structure": "RC"} | deck for name in storeys],
        "axes": [{"direction": d, "name": f"{d}{i + 1}", "position": p} for d in "XY" for i, p in enumerate(places[d])],
        "column_sections": [{"section": "C"} | grades | column],
        "beam_sections": [{"section": "G"} | grades | beam],
        "walls": [{"storey": "1-4", "frame": frame, "bay": bay} | MESH for frame, bay in walled],
    }
    for more in (*(frames or (framed("1-4", "X1-X3"), framed("1-4", "X4-X6"))), *additions):
        for sheet, rows in more.items():
            tables[sheet] = [*tables.get(sheet, ()), *rows]
    return run(taishin.load(tables))


def lowest(result, key):
    return [row[key] for row in result.to_dict()["blocks"] if (row["storey"], row["direction"]) == ("1", "X")]


@pytest.mark.parametrize(
    "across",
    [
        {"slabs": [{"storey": 4, "x": "X1-X6", "y": "Y1-Y3", "use": "roof"}]},
        {"cantilevers": [BARE | {"frame": "Y1", "length": 600}]},
        {"spandrels": [BARE | {"spandrel": 600, "thickness": 120}]},
        {"walls": [BARE | MESH]},
    ],
    ids=lambda across: next(iter(across)),
)
def test_a_range_across_the_joint_ties_nothing(across):
    result = diagnosed(across)
    assert lowest(result, "block") == ["A", "B"] and result.verdict == "fail"


def test_girders_across_the_joint_are_for_review():
    result = diagnosed({"beams": [{"storey": "1-4", "frame": "Y1-Y3", "bay": "X3-X4", "section": "G"}]})
    assert lowest(result, "block") == ["A"] and "expansion_joint" in result.reasons.code.tolist()


def test_only_the_block_on_the_basement_earns_by_it():
    frames = framed("B1-4", "X1-X3"), framed("1-4", "X4-X6")
    result = diagnosed({"shape_survey": [{"item": "h", "ratio": 1.0}]}, storeys=("B1", 1, 2, 3, 4), frames=frames)
    assert lowest(result, "SD") == approx([1.2, 1.0])


def test_a_block_uphill_of_the_joint_does_not_hang_on_its_neighbour():
    result = diagnosed(frames=(framed("1-4", "X1-X3"), framed("2-4", "X4-X6")))
    assert lowest(result, "W_kN") == approx(lowest(diagnosed(frames=[framed("1-4", "X1-X3")]), "W_kN"))


def test_a_penthouse_without_members_loads_the_block_under_its_centre():
    penthouse = {"storey": "PH", "height": 3000, "weight": 1500, "structure": "RC"}
    (A, B), placed = lowest(diagnosed(), "W_kN"), diagnosed({"storeys": [penthouse | {"mass_x": 20000}]})
    assert lowest(placed, "W_kN") == approx([A, B + 1500])
    doubts = diagnosed({"storeys": [penthouse]}).study.diagnosis.structure.reasons
    assert {reason.block for reason in doubts if reason.code == "weight"} == {"A", "B"}


@pytest.mark.parametrize(
    ("change", "gained"),
    [({"added_weight": -500}, [0, 0]), ({"added_weight": 500}, [500, 500]), ({"added_weight": -500, "block": "B"}, [0,
    -500])],
)  # fmt: skip
def test_a_change_of_weight_helps_only_the_block_that_it_names(change, gained):
    study = diagnosed({"storey_changes": [{"storey": 4} | change]}, run=taishin.plan).study
    before, after = ([case.diagnosis.row("1", "X", block).W for block in "AB"] for case in study.plan.cases[:2])
    assert [(new - old) / 1e3 for old, new in zip(before, after, strict=True)] == approx(gained)


def test_a_pass_that_needs_a_wall_on_a_slab_is_for_review():
    free = {
        "axes": [{"direction": "Y", "name": name, "position": at} for name, at in (("Ya", 3000), ("Yb", 9000))],
        "walls": [{"storey": "2-4", "frame": "Ya,Yb", "bay": "X4-X5"} | MESH],
    }
    reasons = diagnosed(free).reasons
    assert reasons[reasons.code == "transfer"][["storey", "block"]].values.tolist()[0] == ["2", "B"]


def test_corridors_meet_in_a_re_entrant_corner():
    wing = framed("1-4", "X1-X2")
    wing["columns"].append({"storey": "1-4", "x": "X3", "y": "Y1-Y2", "section": "C"})
    wing["beams"] += [
        {"storey": "1-4", "frame": frame, "bay": bay, "section": "G"} for frame, bay in (("Y1-Y2", "X2-X3"), ("X3",
        "Y1-Y2"))
    ]  # fmt: skip
    corridors = [{"storey": 1, "frame": f, "bay": b, "length": 1500} for f, b in (("Y2", "X2-X3"), ("X2", "Y2-Y3"))]
    floors = diagnosed({"cantilevers": corridors}, frames=[wing]).to_dict()["floors"]
    assert floors[0]["area_m2"] == approx(108 + 2 * 9 - 1.5**2)
