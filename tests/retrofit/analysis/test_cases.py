"""The workbooks of tests/cases/analysis, under the strong part of a fitted wave."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import taishin
from diagnosis.building.grid import Direction
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import fitted_waves
from dynamics.motions.motion import Motion
from retrofit.analysis.running import Runner
from retrofit.analysis.verify import verify
from retrofit.planning import plan
from taishin.result import Result
from taishin.study import Study
from tests.retrofit.blocks import bay, block, drawing

FOLDER = Path(__file__).parents[2] / "cases" / "analysis"


@cache
def strong_part():
    (wave,) = fitted_waves(DesignSpectrum(2, 1.0), 1)
    return Motion(wave.name, wave.dt, wave.acceleration[:3000])


def compared(name, directions=None, map=None):
    planned = plan(taishin.load(FOLDER / f"{name}.xlsx"), patterns=("dispersed",))
    verification = verify(planned.cases, [strong_part()], directions=directions, runner=Runner(map))
    return Result(Study(planned.existing.building, planned.existing, planned, verification)).to_dict()


def test_short_columns_fail_by_their_own_drift_though_the_storey_holds():
    jobs = []
    existing, dispersed = compared("short_columns", map=lambda run, some: (jobs.extend(some), map(run, some))[1])[
        "cases"
    ]
    (response,) = dispersed["responses"]
    assert dispersed["Is_ok"] and max(response["peak_drift"]) < 1 / 125 and dispersed["drift_ok"] is False
    assert {member["place"] for member in response["failed_members"]} <= {"X4", "X5", "X6"}
    assert all(member["drift"] > member["limit"] and member["N_kN"] > 0 for member in response["failed_members"])
    assert "member_limit" in {reason["code"] for reason in dispersed["reasons"]} and response["member_ratio"] > 1
    # Y is alike in both cases, and is analysed once.
    assert existing["analyses"][1] == dispersed["analyses"][1] and sum(job.time_step is None for job in jobs) == 3 * 2


def test_walls_at_one_end_get_the_open_ends_drift_and_a_verdict():
    (existing,) = compared("walls_at_one_end")["cases"]
    along, across = existing["analyses"]
    (response,) = across["responses"]
    assert not along["torsion"] and across["torsion"] and across["model_fit"]
    assert max(response["peak_drift"]) > 1.5 * max(response["centre_drift"]) and len(set(response["worst_frame"])) == 1
    assert existing["Is_ok"] and existing["verdict"] == "fail"


def test_jacketed_piloti_columns_keep_their_strength_and_the_runs_end():
    cases = compared("piloti_flats_jackets", [Direction.Y])["cases"][1:]
    assert {run["status"] for case in cases for run in case["responses"]} <= {"completed", "collapsed"}
    assert all(case["pushover"]["status"] == "completed" for case in cases)


def test_a_case_that_passes_is_shaken_across_its_panels_with_their_weight():
    building = block(storeys=2, weight=1900, hoop="13φ@100", layouts=drawing("own", bay(1, 2), bay(2, 3)))
    existing, own = plan(building, patterns=()).cases
    assert 1 < own.structure.loads.carried["1"] / existing.structure.loads.carried["1"] < 1.05
    for limit, borrowed in ((1 / 50, False), (1 / 5000, True)):
        cases = plan(replace(building, settings=replace(building.settings, drift_limit=limit)), patterns=()).cases
        _, before, along, across = verify(cases, [strong_part()], time_step=0.01).analyses
        assert along.ok is not borrowed and not along.borrowed and across.borrowed is borrowed
        assert across.periods[0] == before.periods[0] if borrowed else across.periods[0] > before.periods[0]
