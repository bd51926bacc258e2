"""What must hold for any building, on seeded random ones."""

import itertools
import math
import random
from dataclasses import replace

import pytest
from pytest import approx

from diagnosis.building.grid import Bay
from diagnosis.diagnose import diagnose
from tests.diagnosis.builders import X, Y, given, random_building

SEEDS = range(25)


def table(building, level, swapped=False):
    diagnosis = diagnose(building, level)
    return {
        (row.storey, row.direction.other if swapped else row.direction): (row.Is, row.CTU_SD, row.SD, row.ok)
        for row in diagnosis.storeys
    }


def assert_same(building, other, swapped=False):
    for level in (1, 2, 3):
        wanted = table(building, level)
        assert table(other, level, swapped) == {key: approx(values, rel=1e-7) for key, values in wanted.items()}


@pytest.mark.parametrize("seed", SEEDS)
def test_the_order_of_rows_has_no_effect(seed):
    building, rng = random_building(seed), random.Random(seed)
    sheets = {name: getattr(building, name) for name in ("axes", "columns", "beams", "walls", "spandrels")}
    assert_same(building, replace(building, **{n: tuple(rng.sample(rows, len(rows))) for n, rows in sheets.items()}))


@pytest.mark.parametrize("seed", SEEDS)
def test_mirroring_the_plan_has_no_effect(seed):
    building = random_building(seed)

    def turned(item):
        bay = item.bay
        if building.direction_of(bay.frame) is Y:
            return item
        changes = {"bay": Bay(bay.storey, bay.frame, bay.end, bay.start)}
        if hasattr(item, "slit_end"):
            changes |= {"slit_start": item.slit_end, "slit_end": item.slit_start}
        if hasattr(item, "openings"):
            changes["openings"] = tuple(replace(o, left=building.length(bay) - o.left - o.width) for o in item.openings)
        return replace(item, **changes)

    axes = tuple(replace(axis, position=-axis.position) if axis.direction is X else axis for axis in building.axes)
    sheets = {name: tuple(map(turned, getattr(building, name))) for name in ("beams", "walls", "spandrels")}
    assert_same(building, replace(building, axes=axes, **sheets))


@pytest.mark.parametrize("seed", SEEDS)
def test_swapping_x_and_y_swaps_the_results(seed):
    building = random_building(seed)
    axes = tuple(replace(axis, direction=axis.direction.other) for axis in building.axes)
    columns = tuple(
        replace(c, x=c.y, y=c.x, section=replace(c.section, Dx=c.section.Dy, Dy=c.section.Dx)) for c in building.columns
    )
    assert_same(building, replace(building, axes=axes, columns=columns), swapped=True)


def alpha(member, F1):
    """The standard's table, written out apart from the clause."""
    kind, _, F, options = member
    R1 = 1 / 500 if F1 < 1 else 1 / 250 + (F1 - 1) / 0.27 * (1 / 150 - 1 / 250)
    if F < F1:
        return 0
    if F1 >= 1.27 or (F == F1 and kind != "flexural_column"):
        return 1
    reserve = options["Qmu"] / (member[1] * 1e6) if kind == "shear_column" else 1
    return min(1, reserve * min(1, 0.3 + 0.7 * R1 / options["Rmy"]))


def brute_force(members):
    """Every way to put each member into one of three groups or none, under the admissibility rules."""
    cap = min((F for _, _, F, options in members if options["prime"]), default=math.inf)
    best = None
    for places in itertools.product(range(4), repeat=len(members)):
        groups = [[m for m, place in zip(members, places, strict=True) if place == k] for k in (1, 2, 3)]
        groups = [(min(m[2] for m in group), group) for group in groups if group]
        if not groups or (len(groups) > 1 and min(F for F, _ in groups) < 1):
            continue
        # The groups are cuts of the members sorted by F.
        if any(m[2] >= later for (_, group), (later, _) in itertools.pairwise(groups) for m in group):
            continue
        Fu = groups[-1][0]
        if Fu <= cap and sum(alpha(m, Fu) * m[1] for m in members) >= 0.3:
            E0 = math.hypot(*(F * sum(alpha(m, F) * m[1] for m in group) for F, group in groups))
            best = max(best or 0, E0)
    return best


@pytest.mark.parametrize("seed", range(60))
def test_the_grouping_equals_brute_force(seed):
    rng = random.Random(seed)
    kinds = {
        "brittle_column": (0.8,),
        "shear_column": (1.0, 1.1, 1.2),
        "shear_wall": (1.0,),
        "flexural_wall": (1.15, 1.5, 2.0),
        "flexural_column": (1.27, 1.8, 2.6, 3.2),
    }
    members = []
    for kind in rng.choices(list(kinds), weights=(1, 2, 1, 2, 4), k=rng.randint(2, 6)):
        C = rng.uniform(0.05, 0.45)
        Rmy = 1 / 150 if kind in ("shear_column", "flexural_column") else 1 / 250
        options = {"prime": rng.random() < 0.08, "Rmy": Rmy, "Qmu": C * 1.1e6}
        members.append((kind, C, rng.choice(kinds[kind]), options))
    row, best = diagnose(given(*members)).row("1", X), brute_force(members)
    if best is None:
        assert not row.ok and row.CTU_SD < 0.3
    else:
        assert row.E0 == approx(best)
