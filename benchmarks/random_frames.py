"""Seeded random buildings and layouts under up to three times the design wave: every run must end properly.

python benchmarks/random_frames.py [--count 500] [--first 0] [--seconds 20] [--json]

Even seeds are tall blocks, often badly designed. Odd ones have irregular plans, piloti, wings, and new walls, jackets
and slits. Each is shaken in one direction by the strong part of a wave; one that holds is run again at half the step.
"""

import argparse
import json
import math
import random
import sys
from collections import Counter
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise, product
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.buildings import sample
from diagnosis.building.building import Building
from diagnosis.building.grid import FOUNDATION, Axis, Bay, Direction, Storey
from diagnosis.building.measures import BraceForm, BraceType, Placement
from diagnosis.building.members import Beam, Column, Opening, Spandrel, Wall
from diagnosis.building.sections import Bar, Bars, BeamSection, ColumnSection, Spaced
from diagnosis.building.settings import Settings
from diagnosis.diagnose import diagnose
from diagnosis.rules import Calculation
from dynamics.cores import threads
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import fitted_waves
from dynamics.motions.motion import Motion
from retrofit.analysis.reasons import LEAST_DAMPING, reasons_of
from retrofit.analysis.results import Analysis
from retrofit.analysis.running import Runner
from retrofit.analysis.verify import verify
from retrofit.braces.results import Panel
from retrofit.cases import Case, count_panels
from retrofit.planning import groundwork
from taishin import InputError, load

_JACKETS = (
    {"kind": "RC", "thickness": 150, "hoop": "D13@100", "bars": "12-D22"},
    {"kind": "RC", "thickness": 100, "hoop": "D10@100"},
    {"kind": "steel", "thickness": 6},
    {"kind": "carbon", "thickness": 0.33},
)


def bars(count: int, size: int = 22) -> Bars:
    return Bars(((count, Bar(size)),), 394.0)


def ties(pitch: float) -> Spaced:
    return Spaced(Bar(10), pitch, 344.0)


def panel(building: Building, bay: Bay, form: BraceForm, area: float) -> Panel:
    """A brace whose diagonals and posts all have this area, and yield at 258 N/mm2."""
    run = building.length(bay) / (1 if form is BraceForm.X else 2)
    force = 258 * area
    strength = 2 * force * run / math.hypot(run, building.storey(bay.storey).height)
    kind = BraceType(bay.storey, "brace", strength, form=form)
    direction = building.direction_of(bay.frame)
    return Panel(
        bay=bay, direction=direction, type=kind, area=area, tension=force, compression=force, post_area=area,
        post_strength=force, strength=strength, limit=strength, weight=0.0, cost=1.0, studs=None, anchors=None,
        calc=Calculation(),
    )  # fmt: skip


def case_of(building: Building, panels: tuple[Panel, ...] = (), name: str = "case") -> Case:
    """The frame model needs the panels, but not what they do to Is."""
    diagnosis = diagnose(building)
    return Case(name, building, diagnosis, 0.6, diagnosis, panels=panels, counts=count_panels(panels))


def random_case(seed: int) -> Case:
    """One to twelve storeys with set-backs, missing members, spandrels, walls and braces, often badly designed."""
    rng = random.Random(seed)
    while True:
        # A column on the tip of a whole span has no support, and is refused as input.
        with suppress(InputError):
            return _drawn(seed, rng)


def _drawn(seed: int, rng: random.Random) -> Case:
    xs, ys = [f"X{i}" for i in range(rng.randint(2, 8))], [f"Y{i}" for i in range(rng.randint(1, 3))]
    span = rng.uniform(4000, 8000)
    axes = [Axis(Direction.X, x, span * (i + rng.uniform(-0.15, 0.15))) for i, x in enumerate(xs)]
    axes += [Axis(Direction.Y, y, 7000.0 * i) for i, y in enumerate(ys)]
    storeys, columns, beams, walls, spandrels, open_bays = [], [], [], [], [], []
    count, walled, missing, kept = rng.randint(1, 12), rng.choice([0, 0, 0.1, 0.3]), rng.choice([0, 0, 0.05]), xs
    for n in range(1, count + 1):
        name, height = str(n), rng.uniform(2700, 4200)
        kept = kept[:-1] if n > 1 and len(kept) > 2 and rng.random() < 0.1 else kept
        weight = rng.uniform(0.008, 0.016) * span * 4500 * (len(kept) - 1) * len(ys)
        storeys.append(Storey(name, height, weight, Fc=rng.choice([13.5, 18, 21, 27]), lightweight=rng.random() < 0.2))
        side, face, hoop = (
            rng.uniform(400, 600) + 30 * (count - n),
            rng.randint(2, 5),
            ties(rng.choice([100, 200, 300])),
        )
        section = ColumnSection("C", side, side, bars(4 * face - 4), face, face, hoop, hoop)
        girder = BeamSection("G", 350, rng.uniform(500, 900), bars(rng.randint(2, 7)), bars(rng.randint(2, 5)), hoop)
        columns += [Column(name, x, y, section) for x, y in product(kept, ys) if x == "X0" or rng.random() >= missing]
        for y, (start, end) in product(ys, pairwise(kept)):
            bay, draw = Bay(name, y, start, end), rng.random()
            if start == "X0" or rng.random() >= missing:
                beams.append(Beam(bay, girder))
            if n == 1 and seed % 2:
                beams.append(Beam(replace(bay, storey=FOUNDATION), replace(girder, D=1500)))
            if draw < walled:
                openings = (Opening(900, 600, rng.uniform(300, 0.7 * span - 1800), 1200),) * rng.randint(0, 1)
                walls.append(Wall(bay, rng.uniform(120, 250), ties(250), ties(250), openings))
            elif draw > 0.9:
                spandrels.append(Spandrel(bay, rng.uniform(300, 1100)))
            else:
                open_bays.append(bay)
    settings = Settings(
        damping=rng.choice([0.0, 0.02, 0.03, 0.05]),
        p_delta=rng.random() < 0.5,
        base=rng.choice(["auto", "auto", "fixed", "pinned"]),
        hysteresis=rng.choice(["takeda", "origin_oriented", "masing"]),
    )
    building = Building(
        tuple(storeys), settings=settings, axes=tuple(axes), columns=tuple(columns), beams=tuple(beams),
        walls=tuple(walls), spandrels=tuple(spandrels),
    )  # fmt: skip
    braced, area = rng.choice([0, 0.15, 0.3, 0.6]), rng.uniform(2000, 12000)
    framed = [bay for bay in open_bays if bay in building.bays(bay.storey, bay.frame) and rng.random() < braced]
    return case_of(building, tuple(panel(building, bay, rng.choice(list(BraceForm)), area) for bay in framed))


def irregular_case(seed: int) -> Case:
    rng, made = random.Random(seed), sample(seed // 2, (1, 5), piloti=0.5)
    tables = made.tables | {"infill_walls": [], "slits": [], "jackets": []}
    tables["building"] |= {"p_delta": rng.random() < 0.5, "strength_loss": rng.random() < 0.8}
    filled = {
        (str(row["storey"]), row["frame"], row["bay"]): s for s in ("walls", "spandrels") for row in tables.get(s, ())
    }
    works = rng.choice([0.0, 0.1, 0.3])
    for storey, (frame, start, end) in (
        (s, bay) for s, bays in made.bays.items() for bay in bays if rng.random() < works
    ):
        place = {"storey": storey, "frame": frame, "bay": f"{start}-{end}"}
        if tuple(place.values()) in filled:
            tables["slits"].append(place)
        elif rng.random() < 0.4:
            tables["infill_walls"].append(place | {"thickness": 200, "bars": "D13@150", "bar_grade": "SD30"})
    for column in (row for row in tables["columns"] if row["storey"] == 1 and rng.random() < 2 * works):
        tables["jackets"].append({name: column[name] for name in ("storey", "x", "y")} | rng.choice(_JACKETS))
    base, braced = (
        groundwork(load({name: rows for name, rows in tables.items() if rows}), 2)[0],
        rng.choice([0, 0.2, 0.4]),
    )
    bays = [bay for s in made.bays for d in Direction for bay in base.site.open_bays(s, d) if rng.random() < braced]
    return base.trial(map(Placement, bays), name="case").case(with_level3=False)


def outcome(analysis: Analysis) -> str:
    """How the one run ended. Raises AssertionError if a figure is not finite, or a verdict is not earned."""
    told = {reason.code for reason in reasons_of(analysis)}
    if not analysis.periods:
        assert not analysis.ok and "unstable" in told
        return "cannot stand"
    (response,) = analysis.responses
    figures = [*analysis.periods, *response.peak_drift, *response.residual_drift, *response.peak_shear]
    figures += [response.energy.error, *(pushover.base_shear for pushover in analysis.pushovers)]
    assert all(map(math.isfinite, figures))
    within = max(response.peak_drift) <= analysis.drift_limit and not response.overloaded
    assert analysis.ok == (response.status == "completed" and within) == (told <= {"model"})
    if response.status == "completed":
        return "holds" if analysis.ok else "exceeds a limit"
    return response.status


def shaken(seed: int, wave: Motion, time_step: float | None = None) -> Analysis:
    factor = random.Random(-seed).uniform(0.2, 2.0 if seed % 2 else 3.0)
    motion = Motion(wave.name, wave.dt, factor * wave.acceleration)
    case = irregular_case(seed) if seed % 2 else random_case(seed // 2)
    direction = Direction.Y if seed % 4 == 3 else Direction.X
    return verify([case], [motion], directions=[direction], runner=Runner(map), time_step=time_step).analyses[0]


def strong_parts(seconds: float) -> list[Motion]:
    return [
        Motion(wave.name, wave.dt, wave.acceleration[round(2 / wave.dt) :][: round(seconds / wave.dt)])
        for wave in fitted_waves(DesignSpectrum(2, 1.0), count=3, seed=1)
    ]


def tried(seed: int, waves: list[Motion]) -> tuple[Analysis, float | None]:
    """With the change of its peak drift at half the step that it ended on, if it holds."""
    analysis = shaken(seed, waves[seed % len(waves)])
    if outcome(analysis) != "holds" or analysis.damping < LEAST_DAMPING:
        return analysis, None
    finer = shaken(seed, waves[seed % len(waves)], analysis.responses[0].dt / 2)
    return analysis, abs(max(finer.peak_drift) / max(analysis.peak_drift) - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seconds", type=float, default=20.0, help="of each wave")
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    waves = strong_parts(options.seconds)
    outcomes: Counter[str] = Counter()
    pushovers: Counter[str] = Counter()
    failed, changes, energy, turning = [], {}, 0.0, 0
    seeds = range(options.first, options.first + options.count)
    for seed, (analysis, change) in zip(seeds, threads(lambda seed: tried(seed, waves), seeds), strict=True):
        outcomes[ended := outcome(analysis)] += 1
        failed += [seed] * (ended == "failed")
        turning += analysis.torsion
        pushovers.update(pushover.status for pushover in analysis.pushovers)
        energy = max([energy, *(response.energy.error for response in analysis.responses)])
        if change is not None:
            changes[seed] = change
    figures = {"outcomes": outcomes, "failed_seeds": failed, "pushovers": pushovers, "with_torsion": turning}
    figures |= {"energy_error": energy, "halved": len(changes), "halving_change": max(changes.values(), default=0.0)}
    figures |= {"halving_over_3_percent": {seed: change for seed, change in changes.items() if change >= 0.03}}
    print(json.dumps(figures, indent=None if options.json else 1))


if __name__ == "__main__":
    main()
