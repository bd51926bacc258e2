"""What the report gathers or leaves out must be alike, or nothing."""

from dataclasses import replace

import taishin
from diagnosis.building.grid import Direction
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from retrofit.footings import footing_forces
from retrofit.planning import plan
from taishin.reports.building.names import by_sign
from taishin.reports.figures.plan import outline
from taishin.reports.writers.wrapping import wrapped
from tests.retrofit.blocks import bay, block, drawing


def test_storeys_whose_walls_differ_in_thickness_share_no_plan():
    structure = taishin.diagnose(taishin.example("apartment")).study.diagnosis.structure
    assert outline(structure, "3") == outline(structure, "4") != outline(structure, "5")


def test_signs_that_differ_in_their_verdict_alone_get_a_table_each():
    diagnosis = taishin.diagnose(block(storeys=1, weight=500)).study.diagnosis
    doubt = Reason("axial_ratio", Verdict.REVIEW, Text("", ""))
    rows = tuple(replace(row, reasons=(doubt,) * (row.sign < 0)) for row in diagnosis.rows)
    assert [len(by_sign(each, Direction.X)) for each in (diagnosis, replace(diagnosis, rows=rows))] == [1, 2]


def test_a_footing_between_two_panels_is_listed_for_their_shear():
    planned = plan(block(storeys=1, layouts=drawing("own", bay(1, 2), bay(1, 3))), patterns=())
    (middle,) = (each for each in footing_forces(planned.case("own"), planned.existing) if each.name == "X3/Y0")
    assert (middle.push, middle.pull, middle.shear) == (0, 0, 1200e3)


def test_a_line_breaks_before_a_short_bracket_and_never_before_a_comma():
    assert list(wrapped("連層配置（見直し）", 7, len)) == ["連層配置", "（見直し）"]
    assert list(wrapped("柱と梁、壁 wall panel", 3, len)) == ["柱と", "梁、壁", "wall", "panel"]
