"""One time history of a steel frame, reduced to what the spring and the full base models are compared by."""

from dataclasses import dataclass

import numpy as np

from dynamics.frame.analysis import Frame
from dynamics.frame.model import Spring
from dynamics.frame.results import END, START, Histories, Status
from dynamics.motions.motion import GRAVITY, Array, Motion
from steel_buildings.frame import Built, Foot

ROTATION = 2  # among a node's displacements
MAX_LOOP_STEPS = 40_000  # a longer run keeps no loops: the solver's histories hold every element


@dataclass(frozen=True, eq=False)
class FrameResponse:
    """Unless the status is `completed`, the figures hold only up to `time`. Drifts are in radians."""

    status: Status
    time: float
    dt: float
    peak_drift: Array
    residual_drift: Array
    VE: float
    energy_error: float
    base_rotation: dict[str, float]  # by axis
    foot_ductility: dict[str, float]  # of the outermost steel at the column's foot, by axis
    column_ductility: tuple[float, ...]  # the greatest of each storey
    beam_ductility: tuple[float, ...]
    loops: dict[str, tuple[Array, Array]]  # (rotation, moment) of each base, where they were kept


def respond_frame(
    built: Built, frame: Frame, motion: Motion, vertical: Motion | None, dt: float | None, loops: bool
) -> FrameResponse:
    loops = loops and frame.steps(motion, dt or frame.time_step(motion)) <= MAX_LOOP_STEPS
    found = frame.respond(motion, vertical=vertical, dt=dt, histories=loops)
    ductility = found.demands.ductility[:, [START, END]]
    mass = sum(floor.weight for floor in built.model.floors) / GRAVITY
    history = found.histories
    return FrameResponse(
        status=found.status,
        time=found.time,
        dt=found.dt,
        peak_drift=found.peak_drift,
        residual_drift=found.residual_drift,
        VE=float(np.sqrt(2 * max(found.energy.input, 0.0) / mass)),
        energy_error=found.energy.error,
        base_rotation={foot.axis: float(found.peak_displacement[foot.node, ROTATION]) for foot in built.feet},
        foot_ductility={foot.axis: float(ductility[foot.column, START]) for foot in built.feet},
        column_ductility=tuple(float(ductility[list(members)].max()) for members in built.columns),
        beam_ductility=tuple(float(ductility[list(members)].max(initial=0.0)) for members in built.beams),
        loops={foot.axis: _loop(built, foot, history) for foot in built.feet if foot.springs} if history else {},
    )


def _loop(built: Built, foot: Foot, history: Histories) -> tuple[Array, Array]:
    springs = (built.model.elements[number] for number in foot.springs)
    arms = [s.offset if s.direction == "vertical" else 1.0 for s in springs if isinstance(s, Spring)]
    return history.displacement[:, foot.node, ROTATION].copy(), history.force[:, list(foot.springs), START] @ arms
