"""``compare`` goes on to an answer: strengthened families, fresh waves, and the workbook with the layout drawn in."""

import json
from dataclasses import replace

import numpy as np
import pytest

import taishin
from diagnosis.building.motions import RANDOM, MotionSpec
from retrofit.analysis.results import Confirmation
from taishin.cli.main import run
from taishin.proposal import write_proposal
from taishin.records.selection import motions_for
from taishin.reports.building.report import BuildingReport
from taishin.reports.wording import load_words
from taishin.reports.writers.page import page
from taishin.reports.writers.terminal import as_text
from taishin.verifying import Verifier
from taishin.workbook.write import write_workbook
from tests.retrofit.blocks import bay, block, drawing, tables

#: Is asks for few panels, and the drift for more.
SOFT = {"storeys": 2, "bays": 3, "weight": 3400, "hoop": "13φ@100", "brace": {"name": "B", "strength": 900}}
SOFT["settings"] = {"brace_multiple": 2, "target_Is": 0.9, "F_max": 1.5, "drift_limit": "1/190"}


@pytest.fixture(scope="module")
def answered():
    return taishin.compare(block(**SOFT), waves=2, time_step=0.01)


def cases_of(result):
    return {case["name"]: case for case in result.to_dict()["cases"]}


def test_each_family_is_strengthened_and_the_answer_is_confirmed(answered):
    cases, study = cases_of(answered), answered.study
    assert not any(cases[name]["ok"] for name in ("existing", "stacked", "dispersed", "diagonal"))
    best = cases[answered.recommended]
    assert best["ok"] and best["confirmation"]["waves"] == 24 and best["confirmation"]["exceeded"] <= 1
    assert best["panels"] > cases["dispersed"]["panels"] and cases["stacked"]["confirmation"] is None
    stacked, dispersed = ({panel.bay for panel in each.case.panels} for each in study.strengthened[:2])
    assert all(replace(each, storey="1") in stacked for each in stacked)
    assert not any(replace(each, storey="1") in dispersed for each in dispersed if each.storey == "2")
    w = load_words("en")
    html = page(BuildingReport(study).document(w), w).html
    assert "What each family needs" in html and "Under 24 fresh waves" in html


def test_the_copy_of_the_workbook_gives_the_same_case_and_is_never_replaced(answered, tmp_path):
    (path,), _ = write_proposal(answered.study, tmp_path, "ja")
    again = cases_of(taishin.compare(taishin.load(path), waves=2, time_step=0.01, cases=["Proposal"], quick=True))
    assert list(again) == ["existing", "proposal"] and again["proposal"]["confirmation"] is None
    for key in ("braces", "Is_min", "responses"):
        assert again["proposal"][key] == cases_of(answered)[answered.recommended][key]
    assert write_proposal(answered.study, tmp_path, "ja") == ((path,), ())
    write_workbook(tables(layouts=drawing("proposal", bay(1, 1))), path, "en")
    edited = path.read_bytes()
    assert (
        write_proposal(answered.study, tmp_path, "ja")[0][0].name == "proposal-2.xlsx" and path.read_bytes() == edited
    )


@pytest.mark.parametrize(("exceeded", "collapsed", "narrow"), [(1, 0, False), (2, 0, True), (1, 1, True)])
def test_a_pass_that_fresh_waves_do_not_bear_out_is_for_review(answered, exceeded, collapsed, narrow):
    outcome = replace(answered.study.recommended, confirmation=Confirmation((0.004,) * 24, exceeded, collapsed))
    assert outcome.ok and ("narrow" in {reason.code for reason in outcome.reasons}) is narrow
    assert outcome.verdict == "review" or not narrow


@pytest.mark.parametrize(
    ("changes", "told"),
    [({"peak_drift": (1 / 70, 1 / 90)}, "it is 1/70, and a storey or"), ({"status": "collapsed"}, "it collapses")],
)
def test_the_verdict_sheet_gives_what_a_direction_without_measures_fails_by(answered, changes, told):
    done, w = answered.study.verification, load_words("en")
    analyses = tuple(
        replace(each, responses=(replace(each.responses[0], ok=False, **changes),)) if each.direction == "Y" else each
        for each in done.analyses
    )
    study = replace(answered.study, verification=replace(done, analyses=analyses))
    sheet = " ".join(as_text([BuildingReport(study).document(w).front], w).split())
    assert study.recommended and f"which has no measures, {told}" in sheet


@pytest.mark.parametrize(("after", "warned"), [(1 / 65, False), (1 / 12, True)])
def test_the_verdict_sheet_says_when_the_works_make_the_other_direction_much_worse(answered, after, warned):
    def shaken(analysis):
        drift = 1 / 70 if analysis.case == "existing" else after
        return replace(analysis, responses=(replace(analysis.responses[0], ok=False, peak_drift=(drift, drift)),))

    done, w = answered.study.verification, load_words("en")
    analyses = tuple(shaken(each) if each.direction == "Y" else each for each in done.analyses)
    study = replace(answered.study, verification=replace(done, analyses=analyses))
    sheet = " ".join(as_text([BuildingReport(study).document(w).front], w).split())
    assert ("worse than the 1/70 of the building as it stands" in sheet) is warned


def test_a_drawn_layout_at_the_limit_of_its_own_waves_is_a_narrow_pass(answered):
    outcome = answered.study.recommended
    layouts = drawing("own", *(panel.bay for panel in outcome.case.panels))
    peak = max(outcome.binding[0].responses[0].peak_drift)
    tight = SOFT | {"settings": SOFT["settings"] | {"drift_limit": 1.001 * peak}}
    own = cases_of(taishin.compare(block(**tight, layouts=layouts), waves=1, time_step=0.01, cases="own"))["own"]
    over = sum(drift > 1.001 * peak for drift in own["confirmation"]["peak_drift"])
    assert own["confirmation"]["exceeded"] == over > 1 and own["verdict"] == "review"


def test_confirming_waves_are_new_and_scaled_as_the_named_ones():
    motions = motions_for(block(), [MotionSpec(RANDOM, pga=1000.0)])
    waves = Verifier(motions, None).waves
    steering, confirming = waves.steering(), waves.confirming()
    assert len({motion.acceleration[:500].tobytes() for motion in (*steering, *confirming)}) == 24 + 24
    assert [motion.pga for motion in confirming] == pytest.approx([1000.0] * 24)


def test_records_alone_decide_and_options_reach_the_copy(tmp_path, capsys):
    wall = {"storey": 1, "frame": "Y0-Y1", "bay": "X1-X2", "thickness": 200, "bars": "D13@200", "option": "W"}
    sheets = tables(storeys=1, bays=2, weight=5000, infill_walls=[wall])
    del sheets["brace_types"]
    write_workbook(sheets, book := tmp_path / "block.xlsx", "en")
    np.savetxt(record := tmp_path / "pulse.txt", 200 * np.sin(np.arange(120) * np.pi / 20))
    arguments = ["--motion", f"{record},unit=gal,dt=0.01", "--json"]
    assert run(["compare", str(book), *arguments, "-o", str(tmp_path)]) == 0
    found = json.loads(capsys.readouterr().out)
    best = found["cases"][-1]
    assert (found["recommended"], best["options"], best["confirmation"]) == ("searched", ["W"], None)
    assert run(["compare", str(tmp_path / "proposal.xlsx"), *arguments]) == 0
    again = json.loads(capsys.readouterr().out)
    assert again["recommended"] == "proposal" and again["cases"][-1]["Is_min"] == best["Is_min"]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"layout": "other", "option": "A"}, "no layout 'other'"),
        ({"layout": "own", "option": "C"}, "no option 'C'"),
        ({"layout": "own", "option": "B"}, "two measures in one place"),
    ],
)
def test_a_wrong_choice_of_options_is_located(row, message):
    wall = {"storey": 1, "frame": "Y0", "bay": "X1-X2", "thickness": 200, "bars": "D13@200"}
    walls, chosen = [wall | {"option": name} for name in "AB"], [{"layout": "own", "option": "A"}, row]
    with pytest.raises(taishin.InputError, match=f"chosen_options.*3.*{message}"):
        block(infill_walls=walls, layouts=drawing("own", bay(2, 2)), chosen_options=chosen)


def test_an_unknown_case_lists_those_there_are():
    with pytest.raises(taishin.InputError, match=r"no case 'stack'.*stacked, dispersed"):
        taishin.compare(block(), waves=1, cases=["stack"])
