"""The page in Chromium."""

import json
import subprocess
import sys
from pathlib import Path

import taishin
from taishin.cli.main import run
from taishin.reports.numbers import DRIFT, INDEX
from tests.taishin.page.books import PANELS, write_school

MARKUP = '<img src=x onerror="alert(1)">'


def test_from_a_failing_school_to_the_same_figures_on_the_command_line(tab, serve, tmp_path, capsys):
    book = write_school(tmp_path)
    typed = book.read_bytes()
    tab.open(serve(book)).click("frame Y3", "1:X3/Y3")
    assert "extremely brittle column" in tab.text("#drawer")
    tab.click("view try", "frame Y1")
    assert (tab.text("#verdict .badge"), tab.figure("least")) == ("NG", "0.48")
    lacking = int(tab.table("#side")[-1][5].replace(",", ""))
    tab.click(PANELS[0])
    assert 0 < int(tab.table("#side")[-1][5].replace(",", "")) < lacking
    tab.click(*PANELS[1:6], "frame Y2", *PANELS[6:])
    assert tab.text("#verdict .badge") in ("OK", "Review")
    indices = {row[0]: row[3] for row in tab.table("#side")}

    tab.click("to verify", "verify")
    tab.wait("#film[data-ready]")
    verdict, peak = tab.text("[data-side='0'] .badge"), tab.figure("drift")
    drifts = [row[1] for row in reversed(tab.table("#drifts"))]
    assert verdict in ("OK", "Review") and tab.text("[data-side='1'] .badge") == "NG"
    braces = tab.page.locator(".moving.brace").first
    at_peak = braces.get_attribute("d")
    assert at_peak.count("M") == 2 * 4
    tab.click("play")
    tab.wait(f".moving.brace[d^=M]:not([d='{at_peak}'])")

    tab.click("view keep", "save")
    with tab.page.expect_download() as download:
        tab.click("school-layouts.xlsx")
    copy = tmp_path / "school-layouts.xlsx"
    assert Path(download.value.path()).read_bytes() == copy.read_bytes()
    assert book.read_bytes() == typed

    assert run(["compare", str(copy), "--quick", "--case", "A", "--json"]) == 0
    case = next(case for case in json.loads(capsys.readouterr().out)["cases"] if case["name"] == "A")
    assert {row["storey"]: INDEX(row["Is"]) for row in case["storeys"] if row["direction"] == "X"} == indices
    (response,) = next(analysis for analysis in case["analyses"] if analysis["direction"] == "X")["responses"]
    assert list(map(DRIFT, response["peak_drift"])) == drifts
    assert DRIFT(max(response["peak_drift"])) == peak
    assert case["verdict"] == {"OK": "pass", "Review": "review"}[verdict]

    tab.click("view try", PANELS[-1], "view verify")
    assert tab.text("[data-side='0'] .badge") == "Outdated" and len(tab.table("#drifts")[0]) == 2
    tab.click("view try", "undo", "view verify")
    assert tab.text("[data-side='0'] .badge") == verdict


def test_a_faulty_save_and_a_reload_lose_nothing(tab, serve, tmp_path):
    def faulty(tables):
        tables["footings"][1][2] = MARKUP

    def mended(tables):
        tables["building"] = {"name": MARKUP, "Iso": 0.9}

    tab.open(serve(write_school(tmp_path), "ja")).click("view try", "frame Y1")
    # By keyboard: from the first bay, which holds a wall, to the one beside it and the one above that.
    tab.control("type").focus()
    tab.keys("Tab", "Enter")
    assert "壁があります" in tab.text("#remark")
    tab.keys("ArrowRight", "Enter", "ArrowUp", "Space", "Control+z", "Control+y")
    braced = tab.page.locator(".braced")
    assert braced.evaluate_all("all => all.map(each => each.dataset.key)") == ["1:Y1/X2-X3", "2:Y1/X2-X3"]
    tab.click("renaming")
    tab.control("name").fill(MARKUP)
    tab.keys("Enter")
    least = tab.figure("least")

    write_school(tmp_path, faulty)
    tab.wait("#faults")
    tab.page.reload()
    tab.settle()
    assert "footings!" in tab.text("#faults code") and MARKUP in tab.text("#faults")
    assert (tab.figure("least"), braced.count()) == (least, 2)

    write_school(tmp_path, mended)
    tab.wait("#faults", "detached")
    assert (tab.figure("target"), braced.count()) == ("0.90", 2)
    assert tab.text("h1") == MARKUP and MARKUP in tab.text("#verdict h2")
    assert tab.page.locator("img").count() == 0


def test_a_run_is_stopped_midway_and_the_command_saves_as_it_ends(tab, tmp_path):
    command = [sys.executable, "-m", "taishin", "open", write_school(tmp_path, motions=50), "--no-browser"]
    with subprocess.Popen(
        [*command, "--lang", "en"], stdout=subprocess.PIPE, cwd=Path(taishin.__file__).parents[1]
    ) as program:
        try:
            tab.open(program.stdout.readline().decode().strip())
            tab.click("view try", "frame Y1", PANELS[0], "view verify", "verify")
            tab.wait("progress[value]:not([value='0'])")
            tab.click("stop")
            tab.wait("#trouble")
            assert "Stopped" in tab.text("#trouble") and tab.text("[data-side='0'] .badge") == "Not verified"
            assert tab.control("verify").is_enabled()
        finally:
            program.terminate()
    assert program.returncode == 0
    tab.wait("#offline:not(:empty)")
    (layout,) = taishin.load(tmp_path / "school-layouts.xlsx").retrofit.layouts
    assert [str(placement.bay) for placement in layout.placements] == PANELS[:1]
