"""Workbooks saved in format 1, which every later version must open whole. The files are never written again."""

from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest

import taishin
from taishin.examples import apartment, example_names, school

FOLDER = Path(__file__).parents[1] / "fixtures" / "format1"

SCHOOL = {
    "storeys": 5,
    "axes": 14,
    "columns": 136,
    "beams": 264,
    "walls": 48,
    "spandrels": 64,
    "footings": 33,
    "cores": 12,
    "shape": 6,
    "age_findings": 2,
    "damage": 6,
    "retrofit.brace_types": 4,
}
#: How many of each kind of thing a file holds.
CONTENTS = {
    "apartment": {
        "storeys": 11,
        "particulars.remarks": 1,
        "axes": 13,
        "columns": 242,
        "beams": 240,
        "walls": 121,
        "constants": 1,
        "retrofit.brace_types": 11,
    },
    "school": SCHOOL,
    "school-en": SCHOOL,
    "column-base": {"steel.sections": 2, "steel.bases": 3},
    "energy-concentration": {"storeys": 5, "steel.springs": 6, "steel.design.deformation_ratios": 2},
    "steel-frame": {
        "storeys": 4,
        "axes": 5,
        "steel.sections": 4,
        "steel.bases": 2,
        "steel.columns": 20,
        "steel.beams": 16,
        "steel.storeys": 4,
    },
}


def contents(part, prefix=""):
    found = {}
    for field in fields(part):
        value = getattr(part, field.name)
        if isinstance(value, tuple) and value:
            found[prefix + field.name] = len(value)
        elif is_dataclass(value):
            found |= contents(value, f"{prefix}{field.name}.")
    return found


@pytest.mark.parametrize("name", CONTENTS)
def test_it_opens_whole_and_without_a_notice(name):
    assert contents(taishin.load(FOLDER / f"{name}.xlsx")) == CONTENTS[name]


@pytest.mark.parametrize("name", ["column-base", "energy-concentration", "steel-frame"])
def test_it_holds_every_value_of_its_example(name):
    """If an example must change, keep its present tables here."""
    assert name in example_names() and taishin.load(FOLDER / f"{name}.xlsx") == taishin.example(name)


def test_the_apartment_holds_every_value_of_the_example_but_the_F_of_its_braces():
    tables = apartment.tables("ja")
    assert tables["storeys"][0][-1] == "retrofit_F"
    tables["storeys"] = [row[:-1] for row in tables["storeys"]]
    tables["remarks"][1] = [tables["remarks"][1][0].partition("ブレースの必要量")[0]]
    assert taishin.load(FOLDER / "apartment.xlsx") == taishin.load(tables)


def test_the_school_holds_every_value_of_the_example_with_its_weights_typed():
    tables = school.tables("ja")
    del tables["slabs"], tables["point_loads"]
    tables["spandrels"] = [row[:-1] for row in tables["spandrels"]]
    tables["storeys"] = [
        ["storey", "height", "weight", "structure", "Fc"],
        ["PH1", 3000, 420, "RC", 18],
        [4, 3600, 4600, "RC", 18],
        ["2-3", 3600, 5300, "RC", 18],
        [1, 3800, 5500, "RC", 21],
    ]
    assert taishin.load(FOLDER / "school.xlsx") == taishin.load(tables)
