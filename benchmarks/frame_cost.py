"""What member limits, strength loss and torsion cost: ``python benchmarks/frame_cost.py [--json]``.

The apartment's time per step under one wave, over the release's, taking turns; and a run of the stacked case whose
floors turn, over its two plane runs; also with its masses 3 m off centre, which changes the response.
Times are the least CPU times of one thread.
"""

import argparse
import json
import subprocess
import sys
import time
from dataclasses import replace
from typing import Any

from release import ROOT, checked_out, environment

from diagnosis.building.grid import Direction
from dynamics.frame.analysis import Frame
from retrofit.analysis import structure
from retrofit.planning import plan
from taishin.api import example
from taishin.records.selection import motions_for

OFFSET = 3000.0


def _timed(frame: Frame, repeats: int = 3, even: bool = False) -> tuple[float, int]:
    """With ``even`` every step has one length, which the default does not keep to once a run is calm."""
    (motion,), times = motions_for(example("apartment"), [], 1, 1).motions, []
    for _ in range(repeats):
        began = time.process_time()
        steps = frame.respond(motion, dt=frame.time_step(motion) if even else None).steps
        times.append(time.process_time() - began)
    return min(times), steps


def per_step() -> dict[str, float]:
    """In microseconds. This runs on the release's source too."""
    models = getattr(structure, "frame_models", lambda *of: [structure.frame_model(*of)])
    cases = plan(example("apartment"), 2, ("stacked", "dispersed")).cases[1:]
    timed = {case.name: _timed(Frame(models(case, Direction.X)[0].model), even=True) for case in cases}
    return {name: 1e6 * seconds / steps for name, (seconds, steps) in timed.items()}


def _eccentric(model: Any) -> Any:
    floors = (replace(floor, centre=(floor.centre[0] + OFFSET, floor.centre[1] + OFFSET)) for floor in model.floors)
    return replace(model, floors=tuple(floors))


def torsion() -> dict[str, dict[str, float]]:
    case = plan(example("apartment"), 2, ("stacked",)).case("stacked")
    plane, turning = (
        {d: structure.frame_models(case, d, turns)[0].model for d in Direction} for turns in (False, True)
    )
    both = sum(_timed(Frame(model))[0] for model in plane.values())
    return {
        name: {str(d): _timed(Frame(moved(model)))[0] / both for d, model in turning.items()}
        for name, moved in (("torsion_ratio", lambda model: model), ("eccentric_ratio", _eccentric))
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--steps", action="store_true", help="only print this source's time per step")
    options = parser.parse_args()
    if options.steps:
        return print(json.dumps(per_step()))
    with checked_out() as release:
        runs = [
            subprocess.run(
                [sys.executable, __file__, "--steps"], env=environment(source), check=True, capture_output=True
            )
            for source in (release, ROOT) * 2
        ]
    before, now = (
        {name: min(json.loads(run.stdout)[name] for run in runs[k::2]) for name in ("stacked", "dispersed")}
        for k in (0, 1)
    )
    figures = {"release_us": before, "now_us": now, "step_ratio": max(now[name] / before[name] for name in now)}
    return print(json.dumps(figures | torsion(), indent=None if options.json else 1))


if __name__ == "__main__":
    main()
