"""The search, against brute force on frames small enough for that."""

import math
import random
from itertools import combinations, product
from pathlib import Path
from unittest.mock import Mock

import numpy as np
import pytest

from benchmarks.answers import ordinary
from diagnosis.building.grid import Direction
from diagnosis.building.measures import Placement
from diagnosis.messages.text import InputError
from dynamics.motions.motion import Motion
from retrofit.analysis.verify import verify
from retrofit.analysis.waves import Waves
from retrofit.checks.results import kind_of
from retrofit.planning import groundwork
from retrofit.search import optimize as search
from retrofit.search.annealing import descent
from retrofit.search.bound import relax
from retrofit.search.clock import Clock
from retrofit.search.judging import Judge
from retrofit.search.placing import Family, Placer, offers_in
from retrofit.search.screening import Shaken
from retrofit.search.walk import Walk
from retrofit.strengthening import Strengthening
from retrofit.works.apply import prepare
from taishin import api
from tests.retrofit.blocks import bay, block


def pulse(peak):
    time = np.arange(0, 1.2, 0.01)
    return [Motion("pulse", 0.01, peak * np.sin(2 * np.pi * time / 0.4))]


def optimize(building, motions, budget=600, progress=None, **more):
    return search.optimize(building, Waves(motions), clock=Clock(budget, progress), **more)


def terms(rng, open_count, priced):
    every = [bay(storey, n, frame) for storey in (1, 2) for n in (1, 2, 3) for frame in ("Y0", "Y1")]
    chosen = rng.sample(every[:6], 4) + rng.sample(every[6:], open_count - 4)
    return chosen, [
        {"storey": b.storey, "frame": b.frame, "bay": b.span, "blocked": b not in chosen}
        | {"cost": rng.randint(10, 30) if priced else None, "dwelling": f"{b.storey}0{b.start[1]}"}
        for b in every
    ]


def passes(base, placements, motions):
    trial = base.trial(placements, name="trial")
    if trial.failing or any(row.shape.eccentricity > 0.151 for row in trial.diagnosis.storeys):
        return False
    case = trial.case(with_level3=False)
    sound = case.checks is None or case.checks.ok
    return sound and all(each.ok for each in verify([case], motions, directions=[Direction.X]).analyses)


@pytest.mark.parametrize(
    ("seed", "priced", "peak"), [(0, False, 2000), (1, True, 2000), (2, True, 5200), (3, False, 5200), (4, True, 20000)]
)
def test_the_search_finds_the_true_optimum(seed, priced, peak):
    bays, rows = terms(random.Random(seed), 6, priced)
    building = block(storeys=2, bays=3, weight=3300, brace={"name": "B", "strength": 900}, bays_sheet=rows)
    base, motions = groundwork(building, 2)[0], pulse(peak)

    def cost(layout):
        return sum(base.panel(Placement(each)).cost for each in layout)

    layouts = sorted((layout for n in range(len(bays) + 1) for layout in combinations(bays, n)), key=cost)
    truth = next((cost(layout) for layout in layouts if passes(base, map(Placement, layout), motions)), math.inf)
    found = optimize(building, motions, seed=seed, budget=600)
    assert found.lower_bound == truth
    if found.best:
        assert found.best.case.cost == truth and found.proven
        assert all(passes(base, each.case.layout.placements, motions) for each in (found.best, *found.alternatives))
    else:
        assert peak == 20000 and found.obstacles[0].constraint == "drift" and found.obstacles[0].dwellings
        assert found.plan.cases[-1].name == "nearest" and found.plan.cases[-1].ok


def mixed(seed, minimise):
    """One storey with short columns: two brace types in three bays, and a wall, slits and a jacket on offer."""
    rng, row = random.Random(seed), {"storey": 1}

    def cost(low, high):
        return {"cost": rng.randint(low, high)}

    open_bays = {("Y0", "X1-X2"): "101", ("Y0", "X2-X3"): "102", ("Y1", "X1-X2"): "101"}
    return block(
        storeys=1,
        bays=2,
        weight=rng.randrange(4600, 6400, 200),
        settings={"minimise": minimise},
        spandrels=[row | {"frame": "Y1", "bay": "X2-X3", "spandrel": 1300}],
        brace_types=[
            row | {"name": "IN", "strength": 900, "direction": "X"} | cost(8, 14),
            row | {"name": "OUT", "strength": 700, "direction": "X", "mounting": "outside"} | cost(10, 20),
        ],
        bays_sheet=[
            *(row | {"frame": f, "bay": span, "dwelling": name} for (f, span), name in open_bays.items()),
            row | {"frame": "Y1", "bay": "X2-X3", "blocked": "yes"},
        ],
        slits=[row | {"frame": "Y1", "bay": "X2-X3", "option": "slit"} | cost(1, 8)],
        infill_walls=[
            row
            | {"frame": "Y0-Y1", "bay": "X1-X2", "thickness": 150, "bars": "D10@200", "option": "walls"}
            | cost(8, 16)
        ],
        jackets=[row | {"x": "X2", "y": "Y1", "kind": "steel", "thickness": 6, "option": "jacket"} | cost(1, 6)],
    )


@pytest.mark.parametrize(
    ("seed", "minimise"), [(0, "cost"), (1, "cost"), (2, "cost"), (3, "dwellings"), (5, "dwellings")]
)
def test_the_mixed_search_finds_the_true_optimum(seed, minimise):
    building, motions, plans = mixed(seed, minimise), pulse(3000), []
    structure, names = groundwork(building, 2)[0].structure, building.retrofit.options

    def price(case):
        return len(case.dwellings) * (minimise == "dwellings"), case.cost

    for options in (chosen for n in range(len(names) + 1) for chosen in combinations(names, n)):
        base = Strengthening(prepare(structure, options=options), 2)
        offers = base.site.offers("1", Direction.X)
        choices = [[None, *(o for o in offers if o.bay == bay)] for bay in {offer.bay for offer in offers}]
        for placements in ([each for each in layout if each] for layout in product(*choices)):
            plans.append((price(base.trial(placements).case(with_level3=False)), base, placements))
    truth = next(least for least, *plan in sorted(plans, key=lambda plan: plan[0]) if passes(*plan, motions))
    found = optimize(building, motions, seed=seed)
    assert price(found.best.case) == truth and found.proven and len(plans) > 100


@pytest.mark.parametrize("mounting", ["inside", "outside"])
def test_the_sketch_that_steers_the_search_follows_the_full_checks(mounting):
    rng = random.Random(1)
    base = groundwork(block(weight=3500, brace={"name": "B", "strength": 1200, "mounting": mounting}), 2)[0]
    placer, errors = Placer(base, Direction.X, Family.FREE, np.random.default_rng(1), alike=False), []
    for _ in range(6):
        placer.weigh(layout := rng.sample(offers_in(base, Direction.X), 8))
        for check in base.trial(layout).checks.all:
            if estimate := placer.sketch.tables.usage[placer.sketch.places[kind_of(check), check.name]]:
                errors.append(abs(estimate - check.usage))
    assert len(errors) > 200 and np.quantile(errors, 0.9) < 0.03


@pytest.mark.parametrize("seed", range(8))
def test_the_bound_rules_out_no_storey_that_passes(seed):
    rng = random.Random(seed)
    brace = rng.choice([{"strength": 700}, {"strength": 2500}, {"section": "H-125x125x6.5x9"}])
    spandrels = [{"storey": "1-3", "frame": "Y1", "bay": "X1-X3", "spandrel": 1100}] * (seed % 3 == 0)
    weight, hoop = rng.randrange(3000, 5000), rng.choice(["9φ@250", "13φ@100"])
    building = block(weight=weight, hoop=hoop, brace={"name": "B"} | brace, spandrels=spandrels)
    base = groundwork(building, 3 if seed == 7 else 2)[0]
    relaxations = {s: relax(base, s, Direction.X, base.site.offers(s, Direction.X)) for s in "123"}
    every, passed = [b for each in relaxations.values() for b in each.offers], 0
    for _ in range(12):
        bays = rng.sample(every, rng.randint(1, 18))
        failing = {row.storey for row in base.trial(bays).failing if row.direction == "X"}
        for storey in relaxations.keys() - failing:
            choice = np.array([[float(b in bays) for b in relaxations[storey].offers]])
            assert relaxations[storey].admits(choice)[0]
            assert relaxations[storey].cheapest()[0] <= choice.sum()
            passed += 1
    assert passed


def test_a_blocked_storey_names_its_dwellings():
    rows = [
        {"storey": 1, "frame": "Y0-Y1", "bay": span, "blocked": "yes", "dwelling": name}
        for span, name in (("X1-X3", "101"), ("X3-X5", "102"))
    ]
    found = optimize(block(weight=3500, bays_sheet=rows), pulse(2000))
    (obstacle,) = found.obstacles
    assert found.best is None and found.lower_bound == math.inf
    nearest = found.plan.cases[-1]
    assert nearest.name == "nearest" and nearest.panels and [row.storey for row in nearest.failing] == ["1"]
    assert (obstacle.storey, obstacle.constraint, obstacle.dwellings) == ("1", "Is", ("101", "102"))
    assert "would help: 101, 102." in obstacle.text.en
    assert "At least 2" in obstacle.text.en


def test_a_sound_building_needs_no_panel():
    found = optimize(block(storeys=1, bays=2, weight=800), pulse(1000))
    assert found.best.case.panel_count == 0 and found.proven and found.time_histories > 0


def test_the_same_seed_gives_the_same_layout_in_multiples():
    building, told = block(storeys=2, bays=3, weight=3300, settings={"brace_multiple": 2}), []
    first, second = (optimize(building, pulse(2000), progress=lambda *step: told.append(step)) for _ in range(2))
    assert [p.bay for p in first.best.case.panels] == [p.bay for p in second.best.case.panels]
    assert all(row.count % 2 == 0 for row in first.best.case.counts) and told


def test_a_spent_budget_is_said():
    found = optimize(block(weight=3500), pulse(2000), budget=1e-6)
    assert found.timed_out and found.best is None and 0 < found.lower_bound < math.inf
    assert any("time budget" in notice.en for notice in found.plan.notices)


def test_the_search_needs_a_frame(shared):
    with pytest.raises(InputError, match="needs a frame"):
        optimize(api.load(shared / "workbooks" / "table3-existing.xlsx"), pulse(2000))


def test_the_descent_ends_in_a_layout_though_no_pattern_fits(monkeypatch):
    monkeypatch.setattr(descent, "_HOPELESS", -2.0)
    base = groundwork(block(storeys=2, bays=3, weight=3300, brace={"name": "B", "strength": 900}), 2)[0]
    placer = Placer(base, Direction.X, Family.FREE, np.random.default_rng(1), alike=False)
    placer.tight = True
    placed = placer.place(dict.fromkeys(placer.steps, 500e3), ())
    assert min(placed.gains.values()) >= 500e3


def unshaken(base):
    """A walk in which every layout holds in time history."""
    judge = Judge([], Mock(caution=1.0, return_value=Shaken(0.5, {("1", "A", Direction.X): 0.5}, 0.004)))
    return Walk(base, judge, np.random.default_rng(1), lambda: True)


def test_panels_that_make_a_column_prime_are_moved_and_not_outweighed():
    """Beside a brittle wing column they would cap F at 0.8, where storey 1 needs ten panels in place of four."""
    base = groundwork(ordinary(10), 2)[0]
    walk = unshaken(base)
    beside = bay(2, 0, "Y2")
    above = [bay(storey, n, "Y1") for storey, n in ((4, 2), (5, 1), (5, 3), (6, 2))]
    harmful = walk.note(Placement(each, "B") for each in (beside, *above))
    row = harmful.trial().diagnosis.row("1", Direction.X)
    assert row.F_cap == 0.8 < base.bare.diagnosis.row("1", Direction.X).F
    assert walk._shuns(row, harmful)
    found = walk.climb(walk.first_demands(), harmful.placements, 1)
    assert found.trial().diagnosis.row("1", Direction.X).F >= 1.0
    assert beside not in {each.bay for each in found.placements}


def test_the_L_shaped_school_gets_panels_that_its_joints_can_bear():
    """It needs over half of its open bays, and most choices of them overload a joint."""
    base = groundwork(api.load(Path(__file__).parents[1] / "cases/building/l_school.xlsx"), 2)[0]
    walk = unshaken(base)
    trial = walk.climb(walk.first_demands(), (), 1).trial()
    assert not trial.failing and trial.checks.ok and trial.checks.joints
