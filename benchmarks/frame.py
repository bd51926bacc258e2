"""The frame solver against OpenSeesPy: the apartment's stacked and dispersed cases under one fitted wave.

python benchmarks/frame.py [--json] [--seconds 10]

Both solvers run in this process on one thread, with the same model, time step and energy tolerance. Times are CPU
times from the bare model to the peak drifts. Compilation is done beforehand and stated apart. The script lowers
strengths between steps in Python, which is not counted against OpenSees.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import argparse
import json
import time
from statistics import median
from typing import Any

import numpy as np

from diagnosis.building.grid import Direction
from dynamics.frame.analysis import Frame, is_compiled
from dynamics.frame.opensees.script import script
from dynamics.motions.motion import Motion
from retrofit.analysis.structure import FrameModel, frame_models
from retrofit.planning import plan
from taishin.api import example
from taishin.records.selection import motions_for


def compare(structure: FrameModel, motion: Motion) -> dict[str, Any]:
    frame = Frame(structure.model)
    twin: dict[str, Any] = {"__name__": "twin"}
    exec(script(frame, motion, structure.forces, structure.drift_limit), twin)
    period, strength = twin["first_period"](), twin["pushover"]()

    def ours() -> float:
        began = time.process_time()
        Frame(structure.model).respond(motion)
        return time.process_time() - began

    times = [ours() for _ in range(3)]  # before and after, since the machine's speed drifts
    weaken, in_python = twin["weaken"], [0.0]

    def weakened() -> None:
        began = time.process_time()
        weaken()
        in_python[0] += time.process_time() - began

    twin["weaken"], began = weakened, time.process_time()
    drifts = twin["respond"](period)
    theirs = time.process_time() - began - in_python[0]
    times += [ours() for _ in range(3)]
    response, pushover = frame.respond(motion), frame.pushover(structure.forces, structure.drift_limit)
    if not response.status == pushover.status == "completed":
        raise RuntimeError(f"case {structure.case} did not complete")
    return {
        "speedup": theirs / median(times),
        "drift_error": float(np.abs(response.peak_drift / drifts - 1).max()),
        "pushover_error": abs(pushover.base_shear / strength - 1),
        "period_error": abs(frame.period / period - 1),
        "taishin_s": median(times),
        "opensees_s": theirs,
        "steps": response.steps,
        "dt_s": response.dt,
        "iterations_per_step": response.iterations / response.steps,
        "opensees_settings": [twin["NUMBERER"], twin["SYSTEM"], *twin["ALGORITHM"]],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--seconds", type=float, help="use only the start of the wave")
    options = parser.parse_args()
    building = example("apartment")
    (motion,) = motions_for(building, [], 1, 1).motions
    if options.seconds:
        motion = Motion(motion.name, motion.dt, motion.acceleration[: round(options.seconds / motion.dt)])
    planned = plan(building)
    structures = [frame_models(planned.case(name), Direction.X)[0] for name in ("stacked", "dispersed")]
    cached, began = is_compiled(), time.process_time()
    Frame(structures[0].model)
    warming = time.process_time() - began
    cases = {structure.case: compare(structure, motion) for structure in structures}
    figures = {
        "speedup": min(case["speedup"] for case in cases.values()),
        **{key: max(case[key] for case in cases.values()) for key in ("drift_error", "pushover_error")},
        "excluded": {"cache_load_s" if cached else "compilation_s": warming},
        "cases": cases,
    }
    print(json.dumps(figures, indent=None if options.json else 1))


if __name__ == "__main__":
    main()
