"""What must hold of any verdict, on seeded irregular buildings and layouts."""

import random
from dataclasses import replace
from functools import cache

import pytest

import taishin
from benchmarks.buildings import sample
from diagnosis.building.grid import Direction
from diagnosis.building.measures import Layout, Placement
from diagnosis.building.members import Footing
from diagnosis.diagnose import diagnose
from diagnosis.members.shears import storey_shears
from diagnosis.standards.rc2001.residual import F_STEPS
from retrofit.planning import groundwork, plan
from taishin.result import Result
from taishin.study import Study
from tests.diagnosis.builders import KN, random_building

SEEDS = range(10)


@cache
def irregular(seed):
    return taishin.load(sample(seed).tables) if seed % 2 else random_building(seed)


def scaled(building, field, factor):
    storeys = tuple(replace(storey, **{field: getattr(storey, field) * factor}) for storey in building.storeys)
    return replace(building, storeys=storeys)


def with_a_layout(seed):
    building, rng = scaled(taishin.load(sample(seed, (2, 3)).tables), "weight", 0.9), random.Random(seed)
    site = groundwork(building, 2)[0].site
    bays = [bay for s in building.storeys for d in Direction for bay in site.open_bays(s.name, d) if rng.random() < 0.2]
    layout = Layout("drawn", tuple(map(Placement, bays)))
    return replace(building, retrofit=replace(building.retrofit, layouts=(layout,)))


def contradictions(data, path="result"):
    """Every place that is ok, while something within it that bears on it is not."""
    within = [row for key in ("storeys", "soft_columns") for row in data.get(key) or ()]
    checks = [row for rows in (data.get("checks") or {}).values() for row in rows]
    faults = [f"{path}: {row}" for row in within + checks if data["ok"] and not row["ok"]]
    faults += [f"{path}: {key}" for key in ("Is_ok", "checks_ok") if data["ok"] and data.get(key) is False]
    verdicts = {reason["verdict"] for reason in data["reasons"]}
    faults += [f"{path}: reasons"] * (
        data["verdict"] not in (verdicts or {"pass"}) or (data["ok"] and "fail" in verdicts)
    )
    faults += [f"{path}: {row}" for row in checks if data["verdict"] == "pass" and row["verdict"] != "pass"]
    if data["ok"] and "Is" in data:
        faults += [f"{path}: index"] * (data["Is"] < data["Iso"] - 1e-9 or data["CTU_SD"] < data["CTU_SD_limit"] - 1e-9)
    inner = (row for key in ("storeys", "cases") for row in data.get(key) or ())
    return faults + [fault for row in inner for fault in contradictions(row, f"{path}/{row.get('name', '')}")]


@pytest.mark.parametrize("seed", range(5))
def test_nothing_is_ok_while_one_of_its_own_checks_is_not(seed):
    building = with_a_layout(seed)
    planned = plan(building, patterns=())
    data = Result(Study(building, planned.existing, planned)).to_dict()
    assert data["cases"][-1]["checks"]["joints"] and contradictions(data) == []
    data["storeys"][0] |= {"ok": False}
    assert contradictions(data | {"ok": True})


@pytest.mark.parametrize("seed", SEEDS)
def test_level_3_never_exceeds_rigid_body_overturning(seed):
    building = irregular(seed)
    feet = [column for column in building.columns if column.storey == "1"]
    building = replace(building, footings=tuple(Footing(c.x, c.y, 100 * KN * (seed % 3)) for c in feet))
    found = diagnose(building, 3)
    shears = {storey: shear for (storey, _), shear in storey_shears(found.structure).items()}
    overturning = sum(shears[storey.name] * storey.height for storey in building.storeys) / shears["1"]
    for row in (row for row in found.rows if row.storey == "1"):
        places = {c.name: row.sign * building.position(c.axis(row.direction)) for c in feet}
        loads = {name: found.structure.loads.axial["1", name] + 100 * KN * (seed % 3) for name in places}
        resisting = sum(loads[name] * (max(places.values()) - at) for name, at in places.items())
        assert sum(member.Qu for member in row.members) * overturning <= resisting * 1.001


def steps(one, other):
    """The steps of the standard's own clauses that lie between two rows."""
    members = list(zip(one.members, other.members, strict=True))
    limits = [(a.calc.values, b.calc.values) for a, b in members]
    found = {
        "a member's failure type": any(a.type is not b.type for a, b in members),
        "a column's limit on its drift": any(a.get(k) != b.get(k) for a, b in limits for k in ("cRmax_s", "cRmax_h")),
        "the residual capacity table": (one.F_cap is None) != (other.F_cap is None)
        or len({sum(F < (row.F_cap or 0) for F in F_STEPS) for row in (one, other)}) > 1,
        "the least CTU·SD": [p.CT * one.SD >= one.CTU_SD_limit for p in (one.curve[0], one.curve[-1])]
        != [p.CT * other.SD >= other.CTU_SD_limit for p in (other.curve[0], other.curve[-1])]
        or min(row.CTU_SD - row.CTU_SD_limit for row in (one, other)) < 0,
        "a grade of SD": one.SD != other.SD,
    }
    return {name for name, passed in found.items() if passed}


@pytest.mark.parametrize("seed", SEEDS)
def test_more_weight_never_raises_is(seed):
    """But for two steps of the standard's own.

    The added axial force may change how a member fails. Or it may lower a member's F to one at which the failed
    columns still stand; the standard takes a storey only to a member's F, so the lighter one stops short of that.
    """
    light, heavy = (diagnose(scaled(irregular(seed), "weight", factor)) for factor in (1.0, 1.02 + 0.03 * seed))
    for one, other in zip(light.rows, heavy.rows, strict=True):
        assert other.Is <= one.Is or {"a member's failure type", "the residual capacity table"} & steps(one, other)


@pytest.mark.parametrize("field", ["weight", "height", "Fc"])
@pytest.mark.parametrize("seed", SEEDS)
def test_a_hairs_change_moves_is_only_at_a_clauses_own_step(seed, field):
    level = 2 + seed % 4 // 2
    before, after = (diagnose(scaled(irregular(seed), field, factor), level) for factor in (1.0, 1.0005))
    for one, other in zip(before.rows, after.rows, strict=True):
        assert other.Is == pytest.approx(one.Is, rel=0.01) or steps(one, other)
