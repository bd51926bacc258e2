"""The page's actions and views, without a browser."""

import html
import json
import re
import threading
from dataclasses import astuple
from pathlib import Path

import pytest

import taishin
from benchmarks.buildings import sample
from diagnosis.building.grid import Bay
from taishin.examples import example_tables
from taishin.page.actions import act
from taishin.page.choice import VIEWS, Choice
from taishin.page.desk import Desk
from taishin.page.rendering import TEMPLATES, regions, words
from taishin.reports.wording import fields
from taishin.workbook.write import write_workbook
from tests.taishin.page.books import write_school

CASES = Path(__file__).parents[2] / "cases"
BAY = Bay("1", "Y1", "X3", "X4")


def do(desk, what, value="", **choice):
    """Also waits for the run that it starts."""
    action = {"do": "bay", "bay": list(astuple(what))} if isinstance(what, Bay) else {"do": what, "value": value}
    before = set(threading.enumerate())
    with desk.lock:
        found = act(desk, Choice(**choice).settled(desk), action)
    for thread in set(threading.enumerate()) - before:
        thread.join()
    assert desk.trouble is None
    return found


def shown(desk, view, **choice):
    found = regions(desk, Choice(view=view, **choice).settled(desk))
    assert "The program failed" not in found["alerts"] and "処理に失敗" not in found["alerts"]
    return html.unescape("".join(found.values()))


def placed(desk, name="A"):
    return {(each.bay, each.type) for each in desk.layouts[name].placements}


def test_types_blocks_and_generated_layouts(tmp_path):
    desk = Desk(write_school(tmp_path, lambda t: t["brace_types"].append([1, "big", "H-250x250x9x14", "V"])))
    do(desk, BAY)
    do(desk, BAY, type="big")
    assert placed(desk) == {(BAY, "big")}
    with pytest.raises(taishin.InputError, match="no type 'big' for storey 2"):
        do(desk, Bay("2", "Y1", "X3", "X4"), type="big")
    with pytest.raises(taishin.InputError, match="remove it first"):
        do(desk, BAY, tool="block")
    with pytest.raises(taishin.InputError, match="that the program makes"):
        do(desk, "rename", "Stacked")
    do(desk, BAY, type="big")
    free = desk.maker("stacked")().panels[0].bay
    do(desk, free, tool="block")
    with pytest.raises(taishin.InputError, match="is blocked"):
        do(desk, free)
    assert do(desk, "new", "stacked")[0].layout == "B"
    assert placed(desk, "B") and free not in {bay for bay, _ in placed(desk, "B")}
    do(desk, "save")
    copy = taishin.load(desk.copy.path).retrofit
    assert [terms.bay for terms in copy.bays if terms.blocked] == [free]
    assert [layout.name for layout in copy.layouts] == ["A", "B"] and not desk.unsaved


def test_a_changed_workbook_outdates_results_and_keeps_panels_that_no_longer_fit(tmp_path):
    desk = Desk(write_school(tmp_path), lang="en")
    do(desk, BAY)
    do(desk, "verify", right="A")
    write_school(tmp_path)
    desk.follow()
    assert desk.current("A")
    with (tmp_path / "wave.csv").open("a") as record:
        record.write("3.000,0.000\n")
    desk.follow()
    assert not desk.current("A") and "Outdated" in shown(desk, "verify")
    write_school(tmp_path, lambda t: t.update(bays=[{"storey": 1, "frame": "Y1", "bay": "X3-X4", "blocked": "yes"}]))
    desk.follow()
    assert placed(desk) == {(BAY, "")} and "No verdict" in shown(desk, "try")
    for action in ("verify", "save"):
        with pytest.raises(taishin.InputError, match="1:Y1/X3-X4 is blocked"):
            do(desk, action)
    do(desk, "drop")
    assert placed(desk) == set()


def test_a_copy_that_someone_else_made_or_changed_is_not_replaced(tmp_path):
    (tmp_path / "school-layouts.xlsx").write_text("an earlier copy")
    desk = Desk(write_school(tmp_path))
    assert desk.save("ja").path.name == desk.save("ja").path.name == "school-layouts-2.xlsx"
    desk.copy.path.write_text("edited in Excel")
    assert desk.save("ja").path.name == "school-layouts-3.xlsx"
    assert (tmp_path / "school-layouts.xlsx").read_text() == "an earlier copy"


def test_the_search_becomes_a_layout_and_the_reports_hold_it(tmp_path):
    grid = {"storey": 1, "x": "X1-X4", "y": "Y1", "section": "C1"}
    column = {"storey": 1, "section": "C1", "Dx": 500, "Dy": 1000, "bars": "12-D25", "bars_x": 4, "bars_y": 4}
    beam = {"storey": 1, "section": "G1", "b": 400, "D": 700, "top": "3-D22", "bottom": "3-D22"}
    write_school(tmp_path)
    tables = {
        "building": {"Iso": 0.6, "F_max_x": 1.0},
        "storeys": [{"storey": 1, "height": 3500, "weight": 2400, "structure": "RC", "Fc": 21}],
        "axes": [["direction", "name", "position"], *(["X", f"X{i + 1}", 6000 * i] for i in range(4)), ["Y", "Y1", 0]],
        "column_sections": [column | {"bar_grade": "SD30", "hoop": "9φ@100", "hoop_grade": "SR24"}],
        "columns": [grid],
        "beam_sections": [beam | {"bar_grade": "SD30", "stirrup": "9φ@150", "stirrup_grade": "SR24"}],
        "beams": [{"storey": 1, "frame": "Y1", "bay": "X1-X4", "section": "G1"}],
        "brace_types": [{"storey": 1, "name": "B1", "direction": "X", "strength": 700}],
        "motions": [{"file": "wave.csv", "unit": "gal"}],
    }
    write_workbook(tables, tmp_path / "annex.xlsx")
    desk = Desk(tmp_path / "annex.xlsx", lang="en")
    do(desk, "search")
    best = desk.current("optimized").outcome
    assert best.ok and {bay for bay, _ in placed(desk)} == {panel.bay for panel in best.case.panels} != set()
    assert "Its panels are layout A" in shown(desk, "verify", left="optimized")
    do(desk, "report", "compare")
    cases = json.loads(desk.reports.files["results.json"])["cases"]
    assert next(case for case in cases if case["name"] == "A")["responses"]
    assert (tmp_path / "annex-report" / "report.html").read_bytes() == desk.reports.files["report.html"]
    assert 'data-state="outdated"' not in shown(desk, "keep")
    do(desk, "discard")
    assert shown(desk, "keep").count('data-state="outdated"') == 2


@pytest.mark.parametrize(
    "name", ["building/l_school", "building/expansion_joint", "building/wall_type", "analysis/piloti_flats_jackets", ""]
)
def test_every_view_of_an_irregular_building_in_english(name, tmp_path):
    path = CASES / f"{name}.xlsx" if name else tmp_path / "stepped.xlsx"
    if not name:
        write_workbook(sample(4, storeys=(3, 3), plans=("U",), piloti=1.0).tables, path)
    desk = Desk(path, lang="en")
    for frames in desk.bench.frames.values():
        pages = [shown(desk, view, frame=frames[-1], colour="axial") for view in VIEWS]
        assert "<svg" in pages[0] and "<svg" in pages[1]
    assert f"{desk.bench.diagnosis.weakest.Is:.6f}"[:4] in pages[0]


def test_typed_strengths_have_no_bays_and_no_members_is_a_fault(tmp_path):
    desk = Desk(Path(__file__).parents[1] / "data" / "table3-existing.xlsx", lang="en")
    assert "Members without a place" in shown(desk, "see") and "no bays" in shown(desk, "try")
    storeys = [{"storey": 1, "height": 3500, "weight": 2400, "structure": "RC", "Fc": 21}]
    write_workbook({"storeys": storeys}, tmp_path / "bare.xlsx")
    assert "Faults in the workbook (1)" in shown(Desk(tmp_path / "bare.xlsx", lang="en"), "try")


def test_the_words_are_whole_in_both_languages():
    entries = {key: text for key, text in words("ja").entries.items() if key.startswith("page.")}
    assert all(fields(text.ja) == fields(text.en) for text in entries.values())
    assert not re.search("[\u3040-\u9fff]", "".join(text.en for text in entries.values()))
    sources = "".join(path.read_text(encoding="utf-8") for path in TEMPLATES.glob("*.html"))
    for key in re.findall(r'\bw\("([\w.]*\w)"', sources):
        assert any(full in words("ja").entries for full in (f"page.{key}", key, f"common.{key}")), key


def test_outside_panels_and_bays_blocked_on_one_side(tmp_path):
    write_workbook(example_tables("piloti", "en"), tmp_path / "flats.xlsx", "en")
    desk = Desk(tmp_path / "flats.xlsx", lang="en")
    ground, flat, balcony = (
        Bay(s, "Y1", *axes) for s, axes in (("1", ("X1", "X2")), ("2", ("X1", "X2")), ("2", ("X3", "X4")))
    )
    with pytest.raises(taishin.InputError, match="is blocked inside"):
        do(desk, flat, type="IN")
    with pytest.raises(taishin.InputError, match="workbook blocks this bay inside"):
        do(desk, flat, tool="inside")
    do(desk, flat, tool="outside")
    with pytest.raises(taishin.InputError, match="is blocked outside"):
        do(desk, flat)
    do(desk, ground, tool="inside")
    do(desk, ground)
    do(desk, balcony)
    with pytest.raises(taishin.InputError, match="remove it first"):
        do(desk, ground, tool="outside")
    built = {(panel.bay, panel.type.name) for panel in desk.maker("A")().panels}
    assert built == {(ground, "FACE"), (balcony, "OFF")}
    assert "OFF: outside, stood off" in shown(desk, "try") and "2:Y1/X1-X2 (outside)" in shown(desk, "keep")
    copy = Desk(desk.save("en").path)
    terms = copy.bench.base.site.terms
    assert (terms[ground].blocked, terms[flat].blocked, terms[balcony].blocked) == ("inside", True, "inside")
    assert {(panel.bay, panel.type.name) for panel in copy.maker("A")().panels} == built
