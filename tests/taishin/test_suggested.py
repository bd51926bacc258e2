"""Where nothing on offer holds, ``compare`` suggests jackets, for the engineer to judge."""

import pytest

import taishin
from retrofit.analysis.running import Runner
from retrofit.analysis.waves import Waves
from retrofit.planning import groundwork
from retrofit.search.clock import Clock
from retrofit.search.starting import new_search
from taishin.proposal import write_proposal
from taishin.records.selection import motions_for
from tests.retrofit.blocks import block

#: It sways too far without a panel, and a panel overloads the roof's joints.
TIGHT = {"storeys": 1, "bays": 1, "weight": 4200, "hoop": "13φ@100", "brace": {"name": "B", "strength": 1300}}
RUN = {"waves": 1, "time_step": 0.01}


def cases_of(result):
    return {case["name"]: case for case in result.to_dict()["cases"]}


@pytest.fixture(scope="module")
def suggested():
    return taishin.compare(block(**TIGHT), **RUN, cases=["searched", "suggested"])


def test_jackets_go_where_the_nearest_layout_fails_and_are_for_review(suggested):
    cases = cases_of(suggested)
    joints = {"/".join(reversed(r["member"].split("/"))) for r in cases["searched"]["reasons"] if r["code"] == "joint"}
    jacketed = {f"{each.x}/{each.y}" for each in suggested.study.recommended.case.measures}
    assert cases["searched"]["verdict"] == "fail" and joints and joints <= jacketed
    best = cases[suggested.recommended]
    assert (best["name"], best["verdict"], best["confirmation"]["confirmed"]) == ("suggested", "review", True)
    assert "suggested" in {reason["code"] for reason in best["reasons"]}


def test_the_copy_of_the_workbook_holds_the_jackets_as_the_engineers_own(suggested, tmp_path):
    (path,), _ = write_proposal(suggested.study, tmp_path, "ja")
    again = cases_of(taishin.compare(taishin.load(path), **RUN, cases=["proposal"], quick=True))["proposal"]
    for key in ("braces", "Is_min", "responses", "cost"):
        assert again[key] == cases_of(suggested)["suggested"][key]
    assert "suggested" not in {reason["code"] for reason in again["reasons"]}
    assert write_proposal(suggested.study, tmp_path, "ja") == ((path,), ())


def test_no_jacket_is_suggested_beside_a_blocked_bay():
    blocked = [{"storey": 1, "frame": "X1-X2", "bay": "Y0-Y1", "blocked": "inside"}]
    result = taishin.compare(block(**TIGHT, bays_sheet=blocked), **RUN, cases=["searched", "suggested"])
    assert list(cases_of(result)) == ["existing", "searched"] and result.recommended is None


def test_jackets_alone_are_judged_by_their_time_history(suggested):
    best = suggested.study.recommended
    assert not best.case.panels and not best.left_alone
    assert best.drift_ok and 0 < best.peak_drift <= 1 / 125


def test_daring_shows_the_checks_that_keep_a_swaying_layout_from_more_panels():
    building = block(**TIGHT)
    base, (existing,) = groundwork(building, 2)
    waves = Waves(motions_for(building, [], 1, 1).motions)
    walk = new_search(base, existing, waves, Runner(map), Clock(), 1, 0.01).walk(base)
    bare = walk.note(())
    assert bare.sound and bare.fails("drift")
    walk.dare(bare, 2)
    assert any(each.placements and each.shaken and each.fails("joint") for each in walk.layouts)
