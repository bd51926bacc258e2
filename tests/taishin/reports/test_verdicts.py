"""What the report says of a result, in every medium. Nothing that failed or was left out may read as a pass."""

import io
import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from diagnosis.diagnose import diagnose
from diagnosis.messages.text import InputError, Text
from retrofit.analysis.results import Verification
from retrofit.planning import plan
from retrofit.search.results import Found, Obstacle, Optimum
from taishin.reports.building.explain import print_member
from taishin.reports.building.report import BuildingReport
from taishin.reports.numbers import DRIFT, INDEX, LIMIT, USAGE
from taishin.reports.wording import load_words
from taishin.reports.writers.data import json_data, json_text
from taishin.reports.writers.terminal import as_text, print_json, print_summary
from taishin.study import Study
from tests.diagnosis.builders import X, Y
from tests.taishin.reports.studies import NAME, building, compared, typed

W = load_words("en")


def said(study):
    """The JSON, the verdict sheet and the whole report as text. The workbook must be buildable too."""
    report = BuildingReport(study)
    document = report.document(W)
    assert list(report.sheets(W))
    return json.loads(json_text(report, W)), as_text([document.front], W), as_text(document.chapters, W)


def passing(**changes):
    """The comparison cut to one layout that passes every test in both directions, with its responses changed."""
    study = compared()
    existing, case = study.plan.cases[0], replace(study.plan.case("dispersed"), checks=None)
    (analysis,) = study.verification.of("dispersed")
    changed = replace(analysis, responses=(replace(analysis.responses[0], **changes),))
    verification = Verification((*study.verification.of("existing"), changed, replace(analysis, direction=Y)))
    return replace(study, plan=replace(study.plan, cases=(existing, case)), verification=verification)


def searched(found=True):
    study = passing()
    case = study.plan.cases[1]
    other = Found(replace(case, name="alternative-1"), 0.005)
    obstacle = Obstacle("1", X, "Is", Text("No room.", "配置不可。"), (case.panels[0].bay,), ("101",))
    optimum = Optimum(
        plan=study.plan,
        best=Found(case, 0.004) if found else None,
        alternatives=(other,) if found else (),
        lower_bound=3.0 if found else float("inf"),
        least_counts=case.counts,
        obstacles=() if found else (obstacle,),
        directions=(X,),
        tried=9,
        rejected={"drift": 2},
        time_histories=4,
        seed=1,
        seconds=2.0,
        timed_out=True,
    )
    return replace(study, optimum=optimum)


@pytest.mark.parametrize(
    ("number", "value", "text"),
    [
        (INDEX, 0.599, "0.59"),
        (INDEX, 0.5999999, "0.59"),
        (INDEX, 0.6 - 1e-13, "0.60"),
        (INDEX, 0.29, "0.29"),
        (INDEX, float("nan"), "—"),
        (USAGE, 1.001, "1.01"),
        (USAGE, 1 + 1e-13, "1.00"),
        (LIMIT, 0.6, "0.60"),
        (LIMIT, 0.675, "0.675"),
        (DRIFT, 1 / 125, "1/125"),
        (DRIFT, 1 / 124.99, "1/124"),
        (DRIFT, 0.0, "0"),
    ],
)
def test_print_never_flatters(number, value, text):
    assert number(value) == text


@pytest.mark.parametrize(("Is", "shown", "word"), [(0.59999, "0.59", "in doubt"), (0.6, "0.60", "for review")])
def test_an_index_at_the_limit(Is, shown, word):
    data, sheet, text = said(Study(typed(Is), diagnose(typed(Is))))
    assert re.search(r"Is = E0·SD·T\n.*\n += (.*)", text)[1].startswith(shown)
    assert data["Is_min"] == pytest.approx(Is) and data["ok"] is (word == "for review")
    assert f"least Is is {shown} " in sheet and word in sheet
    assert "direction Y, which was not evaluated" in sheet


def test_the_owners_verdict_stands_apart_from_the_statutory_class():
    school = typed(0.65, Iso=0.7)
    _, sheet, _ = said(Study(school, diagnose(school)))
    assert "in doubt" in sheet and "class III" in sheet and "is low" in sheet


def test_a_target_below_Iso_is_named():
    low = typed(0.5, target_Is=0.4)
    planned = plan(low)
    assert "is below Iso" in said(Study(low, planned.existing, planned))[1]


def test_a_layout_that_passes_everything_is_recommended():
    data, sheet, text = said(passing())
    assert data["recommended"] == "dispersed" and data["cases"][1]["ok"] is True
    assert "Dispersed is recommended" in sheet
    assert re.search(r"disagree on Dispersed: it passes level 2 .*time history .* but fails level 3", text)
    assert "At level 3, Dispersed misses the target" in sheet


@pytest.mark.parametrize("status", ["failed", "collapsed"])
def test_a_run_that_stopped_early_never_passes(status):
    """Its drifts up to then are small, and must not be offered as the result."""
    study = passing(status=status, ok=False)
    data, sheet, text = said(study)
    assert data["recommended"] is None and data["cases"][1]["ok"] is data["cases"][1]["drift_ok"] is False
    assert data["cases"][1]["responses"][0]["status"] == status
    assert re.search(rf"Dispersed .* {status} +NG +NG", sheet) and "none is recommended" in sheet
    assert "Is passes but time history does not for: Dispersed" in sheet
    assert "collapsed or failed" in text and re.search(rf"Dispersed +X .*— +{status} [\d.]+ s", text)


def test_a_frame_that_cannot_stand_never_passes():
    study = passing()
    fallen = tuple(replace(a, periods=(), pushovers=(), responses=()) for a in study.verification.analyses)
    data, _, text = said(replace(study, verification=Verification(fallen)))
    assert [case["ok"] for case in data["cases"]] == [False, False] and "no response could be found" in text


def test_a_braced_direction_without_time_history_is_unverified():
    study = passing()
    some = tuple(analysis for analysis in study.verification.analyses if analysis.direction is X)
    for analyses in (some, ()):
        data, sheet, _ = said(replace(study, verification=Verification(analyses)))
        assert data["cases"][1]["ok"] is None and data["recommended"] is None
        assert "unverified" in sheet and "did not verify direction Y" in sheet


def test_the_search_is_reported_with_its_bound_or_its_obstacles():
    data, _, text = said(searched())
    assert data["search"]["lower_bound"] == 3 and len(data["search"]["alternatives"]) == 1
    assert "lower bound is 3" in text and "may exist" in text and "Alternative 1" in text
    data, _, text = said(searched(found=False))
    assert data["search"]["lower_bound"] is None and "No room." in text
    assert data["search"]["obstacles"][0]["dwellings"] == ["101"]


def test_the_json_reference_names_every_key():
    def keys(value):
        if isinstance(value, dict):
            return set(value).union(*map(keys, value.values()))
        return set().union(*map(keys, value)) if isinstance(value, list) else set()

    found = set().union(*(keys(json_data(BuildingReport(s), W)) for s in (compared(), searched(), searched(False))))
    page = (Path(__file__).parents[3] / "docs" / "json.md").read_text(encoding="utf-8")
    assert found - set(re.findall(r"`(\w+)(?:\[\])?`", page)) == set()


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "ascii"])
def test_the_terminal_survives_its_encoding(encoding):
    def printed(function, *arguments):
        stream = io.TextIOWrapper(io.BytesIO(), encoding)
        function(*arguments, "ja", stream)
        stream.flush()
        return stream.buffer.getvalue().decode(encoding)

    report = BuildingReport(compared())
    summary = printed(print_summary, report)
    assert NAME in summary and ("in doubt" if encoding == "ascii" else "耐震性に疑問あり") in summary
    assert "\\" not in summary + printed(print_member, compared().diagnosis, "1:X1/Y1")
    assert json.loads(printed(print_json, report)) == json_data(report, load_words("ja"))


def test_control_characters_cannot_steer_the_terminal():
    named = replace(typed(), particulars=replace(typed().particulars, name="a\x1b[2Jb"))
    stream = io.StringIO()
    print_summary(BuildingReport(Study(named, diagnose(named))), "en", stream)
    assert "a\\x1b[2Jb" in stream.getvalue()


def explained(name):
    stream = io.StringIO()
    print_member(diagnose(building()), name, "en", stream)
    return stream.getvalue()


def test_explain_gives_formula_numbers_result_and_branch():
    text = explained("２F:y1/x3")
    member = next(m for m in diagnose(building()).members if (m.id, m.direction) == ("2:X3/Y1", X))
    assert "2:X3/Y1 (direction X, both signs)" in text and "2:X3/Y1 (direction Y" in text
    assert "= 0.8·at·σy·D + 0.5·N·D·(1 − N/(b·D·Fc))" in text and "= 0.8×1548×343×600 + " in text
    assert f"= {member.calc['Qsu'] / 1e3:.4g} kN" in text and "governs)" in text and "Fc = 21 N/mm²" in text


def test_explain_finds_walls_by_their_columns_and_beams_and_marks_overrides():
    assert "1:X1/Y1-Y2 (direction Y" in explained("1:X1/Y1")
    assert "1:Y1/X1-X2: beam" in explained("1:G:Y1/X1-X2")
    assert "overridden by the engineer" in explained("2:X2/Y1")
    with pytest.raises(InputError, match=r"no member '2:X9/Y1'.*such as 2:X\d/Y1"):
        explained("2:X9/Y1")
