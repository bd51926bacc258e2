"""The retrofit's sheets, and the optimize command."""

import json

import pytest

from diagnosis.messages.text import InputError
from taishin.cli.main import run
from taishin.workbook.write import write_workbook
from tests.retrofit.blocks import bay, block, drawing, tables

HEAD = ["layout", "frame", "storey", "X1-X2", "X2-X3", "X3-X4", "X4-X5"]
BLOCKED = [{"storey": 2, "frame": "Y0", "bay": "X2-X3", "blocked": "yes"}]
INFILL = {"storey": 2, "frame": "Y0", "bay": "X2-X3", "thickness": 200, "bars": "D13@200"}
JACKET = {"storey": 1, "x": "X2", "y": "Y0", "kind": "steel", "thickness": 6}


def test_a_drawn_layout_takes_marks_and_type_names():
    types = [{"storey": "1-3", "name": name, "strength": strength} for name, strength in (("B1", 1000), ("B2", 2000))]
    grid = [HEAD, ["A", "Y0", 2, None, "○", 0, "b2"], ["A", "Y0-Y1", 1, "x", None, "-", None]]
    (layout,) = block(layouts=grid, brace_types=types).retrofit.layouts
    found = {placement.bay: placement.type for placement in layout.placements}
    assert found == {bay(1, 1): "", bay(1, 1, "Y1"): "", bay(2, 2): "", bay(2, 4): "B2"}


def test_rows_of_the_bays_sheet_add_up():
    rows = [*BLOCKED, {"storey": "1-2", "frame": "Y0", "bay": "X1-X3", "cost": 3.5, "dwelling": 201}]
    terms = {each.bay: each for each in block(bays_sheet=rows).retrofit.bays}
    assert len(terms) == 4 and [b for b in terms if terms[b].blocked] == [bay(2, 2)]
    assert (terms[bay(2, 2)].cost, terms[bay(2, 2)].dwelling) == (3.5, "201")


@pytest.mark.parametrize(
    ("sheets", "where", "words"),
    [
        ({"layouts": [[*HEAD[:3], "X1-X3"], ["A", "Y0", 1, "○"]]}, "layouts!D2", "there is no bay 1:Y0/X1-X3"),
        ({"layouts": [[*HEAD[:3], "X5-X6"], ["A", "Y0", 1, "○"]]}, "layouts!D1", "no axis 'X6'"),
        ({"layouts": [[*HEAD[:3], "Y0-Y1"], ["A", "Y0", 1, "○"]]}, "layouts!D2", "there is no bay"),
        ({"layouts": [[*HEAD[:3], "Y0-Y1"], ["A", "X1", 1, "○"]]}, "layouts!D2", "holds a wall"),
        ({"layouts": [HEAD, ["A", "Y0", 2, None, "○"]], "bays_sheet": BLOCKED}, "layouts!E2", "blocked (bays!A2)"),
        ({"layouts": [HEAD, ["A", "Y0", "1-2", "○"], ["a", "Y0", 2, "○"]]}, "layouts!D3", "already in this layout"),
        ({"layouts": [HEAD, ["A", "Y0", 1, "B9"]]}, "layouts!D2", "no type 'B9'"),
        ({"layouts": [HEAD, ["A", "Y0", 1, "×"]]}, "layouts!D2", "a brace or none"),
        ({"layouts": [HEAD, ["Stacked", "Y0", 1, "○"]]}, "layouts!A2", "the program makes"),
        ({"brace": {"name": "B"}}, "brace_types!A2", "a strength or a section"),
        ({"brace": {"name": "B", "section": "H-200"}}, "brace_types!C2", "an H shape"),
        ({"brace": {"name": "B", "area": 5000}}, "brace_types!A2", "radius"),
        ({"bays_sheet": BLOCKED * 2}, "bays!D3", "twice"),
        ({"infill_walls": [INFILL], "bays_sheet": BLOCKED}, "infill_walls!C2", "blocked"),
        ({"infill_walls": [INFILL], "layouts": drawing("A", bay(2, 2))}, "infill_walls!C2", "also has a panel"),
        ({"jackets": [JACKET | {"kind": "carbon"}]}, "jackets!E2", "out of range"),
        ({"jackets": [JACKET | {"kind": "RC", "thickness": 100}]}, "jackets!A2", "hoop"),
        ({"jackets": [JACKET, JACKET]}, "jackets!B3", "twice"),
        ({"jackets": [JACKET | {"layout": "B"}]}, "jackets!F2", "no layout 'B'"),
        ({"slits": [{"storey": 1, "frame": "Y0", "bay": "X1-X2"}]}, "slits!C2", "no wall or spandrel"),
        ({"storey_changes": [{"storey": 1, "added_weight": -9000}]}, "storey_changes!B2", "all the weight"),
    ],
)
def test_faults_are_located(sheets, where, words):
    with pytest.raises(InputError) as caught:
        block(**sheets)
    (problem,) = caught.value.problems
    assert str(problem.origin) == where and words in problem.text.en


def test_optimize_prints_the_layout_and_its_bound(tmp_path, capsys):
    path, record = tmp_path / "block.xlsx", tmp_path / "pulse.csv"
    write_workbook(tables(storeys=2, bays=3, weight=3300), path)
    record.write_text("".join(f"{i / 100},{(100, 200, 100, -100, -200, -100)[i // 5 % 6]}\n" for i in range(150)))
    assert run(["optimize", str(path), "--motion", f"{record},unit=gal", "--json"]) == 0
    data = json.loads(capsys.readouterr().out)
    case = next(case for case in data["cases"] if case["name"] == "optimized")
    assert case["ok"] and case["braces"] and len(case["responses"]) == 1
    assert run(["optimize", str(path), "--budget", "0"]) == 2
