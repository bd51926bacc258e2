"""What the figures leave out, and the notes that keep a table from misleading."""

import re
from dataclasses import replace

import pytest

from diagnosis.building.measures import RetrofitInput
from diagnosis.structure.structure import resolve
from retrofit.planning import plan
from taishin.reports.building.findings import recommendation
from taishin.reports.building.frames import layouts
from taishin.reports.building.retrofit import required_table
from taishin.reports.figures.chart import THIRD
from taishin.reports.figures.elevation import Elevation, fitting_scale, frame_axes
from taishin.reports.wording import load_words
from taishin.stock.batch import Ranking
from taishin.stock.job import Options
from taishin.stock.ranking import RankingReport
from taishin.study import Study
from tests.diagnosis.builders import frame
from tests.taishin.reports.studies import building, compared

W = load_words("en")


def test_a_narrow_elevation_names_all_of_eleven_axes():
    long = frame(2, 11, 2)
    axes = frame_axes(long, "Y1")
    svg = Elevation(resolve(long), "Y1", axes, fitting_scale(long, axes, THIRD, 80), "").svg()
    assert re.findall(r">(X\d+)<", svg) == [f"X{i}" for i in range(1, 12)]


@pytest.mark.parametrize("name", ["works", "stacked"])
def test_a_jacket_does_not_bring_its_cross_frame_into_the_layouts(name):
    case = compared().plan.case(name)
    case = replace(case, panels=tuple(panel for panel in case.panels if panel.direction.value == "X"))
    (figure,) = layouts([case], W)
    assert figure.caption == "Layouts (direction X)"
    assert "Y2" in "".join(figure.drawings)


def test_the_strength_required_says_that_it_counts_the_common_works():
    planned = compared().plan
    assert W("retrofit.after_works") in required_table(planned, W, brief=True).note
    assert not required_table(replace(planned, cases=planned.cases[:1]), W, brief=True).note


def test_an_empty_braces_sheet_is_given_as_the_reason_for_no_layout():
    bare = replace(building(), retrofit=RetrofitInput())
    planned = plan(bare)
    assert W("findings.try_braces") in recommendation(Study(bare, planned.existing, planned), W)
    assert W("findings.try_braces") not in recommendation(compared(), W)


@pytest.mark.parametrize("task", ["diagnose", "retrofit", "verify"])
def test_a_ranking_warns_of_layouts_that_time_history_has_not_seen(task):
    table, _ = RankingReport(Ranking("in", Options(task=task), (), 0)).summary(W)
    assert (W("ranking.unverified") in table.note) == (task == "retrofit")
