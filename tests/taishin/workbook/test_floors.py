"""The sheets of floors, loads and accepted reasons, from the file to the drawings."""

import re

import pytest

from taishin.cli.main import run
from tests.taishin.workbook.samples import read, save_csv, save_xlsx, with_floors


@pytest.mark.parametrize("save", [save_xlsx, save_csv])
def test_they_are_read(save, tmp_path):
    building = read(save(with_floors(), tmp_path / "a.xlsx"))
    assert building.source.notices == ()
    assert [(s.storey, s.x, s.deck and s.deck.thickness) for s in building.slabs] == [
        ("1", ("X2", "X3"), None),
        ("2", ("X2", "X3"), 150),
    ]
    assert [(c.bay.storey, c.bay.frame, c.length, c.side, c.rail) for c in building.cantilevers] == [
        ("1", "Y1", 1200, -1, 3.5),
        ("2", "Y1", 1200, -1, 3.5),
        ("3", "Y2", 600, 1, 0),
    ]
    assert [(p.storey, p.x, p.y, p.weight, p.name) for p in building.point_loads] == [
        ("2", "X3", "Y1", 12_000, "Piano"),
        ("3", "X2", "Y2", 80_500, "高架水槽"),
    ]
    assert [(l.bay.storey, l.bay.frame, l.weight) for l in building.line_loads] == [("2", "X2", 2.5), ("3", "Y1", 1.25)]
    assert [(a.code, a.storey) for a in building.acceptances] == [("age", None), *(("no_cores", s) for s in "123")]


def test_check_draws_them(tmp_path):
    source = save_xlsx(with_floors(), tmp_path / "a.xlsx")
    assert run(["check", str(source), "-o", str(tmp_path / "out"), "--lang", "en"]) == 0
    assert (tmp_path / "out" / "a-drawings.pdf").read_bytes().startswith(b"%PDF")
    page = (tmp_path / "out" / "a-drawings.html").read_text(encoding="utf-8")
    words = " ".join(re.sub(r"<[^>]*>", " ", page).split())
    assert "cantilever void or yard" in words  # the plans' legend, which lists only what is drawn
    for load in (
        "(24×0.15 + 0.75)×31.5",
        "(24×0.15 + 1.25)×5.4",
        "3.5×4.5",
        "高架水槽 P·n 80.5×1",
        "Fence w·Σl 1.25×9",
    ):
        assert load in words
