"""However a building is written as ST-Bridge, it gets the Is of its workbook."""

import random

import pytest

import taishin
from taishin.stbridge.convert import import_model
from tests.taishin.stbridge.buildings import Writer, random_plan, tables

#: The version, how often nodes are moved in place of offsets, and the turn of the whole building.
WAYS = [("1.4.00", 0.5, 0), ("2.0.1", 1.0, 0), ("2.0.2", 0.0, 0), ("2.0.2", 0.5, 25)]


def figures(book, level):
    rows = taishin.diagnose(taishin.load(book), level=level).to_dict()["storeys"]
    return {(row["storey"], row["direction"], name): row[name] for row in rows for name in ("Is", "W_kN")}


@pytest.mark.parametrize("seed", range(6))
def test_every_way_of_writing_a_building_gives_the_is_of_its_workbook(seed, tmp_path):
    plan, level = random_plan(random.Random(seed)), 3 if seed % 3 == 2 else 2
    typed = figures(tables(plan), level)
    for way in WAYS:
        (tmp_path / "a.stb").write_text(Writer(plan, f"{seed}{way}", *way).text(), encoding="utf-8")
        assert figures(import_model(tmp_path / "a.stb").tables, level) == pytest.approx(typed, rel=1e-3), way
