"""How the frame solver's answer moves with the time step, and its time and memory with the size of the job.

python benchmarks/frame_scaling.py [--json]
"""

import argparse
import json
import time
import tracemalloc
from dataclasses import replace

import numpy as np

from diagnosis.building.grid import Direction
from dynamics.frame.analysis import Frame
from dynamics.frame.model import Model
from dynamics.motions.motion import Motion
from retrofit.analysis.structure import frame_models
from retrofit.planning import plan
from taishin.api import example
from taishin.records.selection import motions_for


def halving(frame: Frame, motion: Motion) -> float:
    """The greatest change in a storey's peak drift when the default time step is halved."""
    usual = frame.respond(motion)
    return float(np.abs(usual.peak_drift / frame.respond(motion, dt=usual.dt / 2).peak_drift - 1).max())


def piled(model: Model, times: int) -> Model:
    """The frame standing on top of itself, with the weight of one shared among them all so that it can stand."""
    height, storeys = sum(floor.height for floor in model.floors), len(model.floors)
    nodes, elements, places = [], [], {}
    for copy in range(times):
        numbers = []
        for node in model.nodes:
            place = node.plane, node.x, round(node.y + copy * height)
            if place not in places:
                places[place] = len(nodes)
                floor = None if node.floor is None else node.floor + copy * storeys
                nodes.append(replace(node, y=place[2], floor=floor, weight=node.weight / times))
            numbers.append(places[place])
        for element in model.elements:
            ends = {end: numbers[getattr(element, end)] for end in ("start", "end", "apex") if hasattr(element, end)}
            elements.append(replace(element, **ends))
    floors = tuple(replace(floor, weight=floor.weight / times, chords=()) for floor in model.floors)
    return replace(model, nodes=tuple(nodes), elements=tuple(elements), floors=floors * times)


def cost(frame: Frame, motion: Motion) -> tuple[float, int]:
    """CPU seconds for each step, and the most bytes allocated."""
    times = []
    for _ in range(2):
        tracemalloc.start()
        began = time.process_time()
        response = frame.respond(motion, dt=0.005)
        times.append((time.process_time() - began) / response.steps)
        memory = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        if response.status != "completed":
            raise RuntimeError(f"a run {response.status} at {response.time:.1f} s")
    return min(times), memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--json", action="store_true")
    options = parser.parse_args()
    building = example("apartment")
    waves, planned = motions_for(building, [], 6, 1).motions, plan(building)
    names = ("existing", "stacked", "dispersed")
    frames = {name: Frame(frame_models(planned.case(name), Direction.X)[0].model) for name in names}
    frame, wave = frames["dispersed"], waves[0]
    usual = cost(frame, wave)
    long = cost(frame, Motion(wave.name, wave.dt, np.tile(wave.acceleration, 10)))
    # A pile of 110 storeys that loses strength collapses, and could not be timed to the end.
    lasting = replace(building, settings=replace(building.settings, strength_loss=False))
    model = frame_models(plan(lasting, 2, ("dispersed",)).case("dispersed"), Direction.X)[0].model
    low, tall = cost(Frame(model), wave), cost(Frame(piled(model, 10)), wave)
    figures = {
        "halving_change": {name: max(halving(each, motion) for motion in waves) for name, each in frames.items()},
        "step_us": usual[0] * 1e6,
        "memory_MB": usual[1] / 1e6,
        "ten_times_the_record": {"time": 10 * long[0] / usual[0], "memory": long[1] / usual[1]},
        "ten_times_the_storeys": {"time": tall[0] / low[0], "memory": tall[1] / low[1]},
    }
    print(json.dumps(figures, indent=None if options.json else 1))


if __name__ == "__main__":
    main()
