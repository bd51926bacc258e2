"""The whole script: its settings, the model's commands, the motion and the procedures."""

from collections.abc import Mapping, Sequence
from textwrap import fill
from typing import Any

from dynamics.frame.analysis import FREE_PERIODS, MAX_ITERATIONS, Frame
from dynamics.frame.model import Chevron, Truss
from dynamics.frame.opensees.plane import Commands
from dynamics.frame.opensees.procedures import PROCEDURES
from dynamics.frame.opensees.space import SpaceCommands
from dynamics.motions.motion import Motion


def _numbers(name: str, values: Sequence[float] | Any) -> str:
    listed = fill(
        ", ".join(repr(float(value)) for value in values), 116, initial_indent="    ", subsequent_indent="    "
    )
    return f"{name} = [\n{listed}\n]" if listed else f"{name} = []"


def script(
    frame: Frame,
    motion: Motion,
    forces: Sequence[float],
    drift_limit: float,
    *,
    vertical: Motion | None = None,
    dt: float | None = None,
    title: str = "A frame",
    ours: Mapping[str, Any] | None = None,
) -> str:
    """Python source that prints the first period, the pushover strength and the peak drifts that OpenSees finds."""
    model, dt = frame.model, dt or frame.time_step(motion)
    commands = (SpaceCommands if model.lines else Commands)(model, float(frame.tolerance) / 100)
    late = [n for n, element in enumerate(model.elements) if isinstance(element, Truss | Chevron) and element.added]
    commands.nodes()
    for n in sorted(set(range(len(model.elements))) - set(late)):
        commands.element(n)
    if model.p_delta:
        commands.p_delta()
    commands.say("timeSeries", "Constant", 1)
    commands.say("pattern", "Plain", 1, 1)
    for n, node in enumerate(model.nodes):
        if node.weight:
            commands.weight(n + 1, node.weight)
    building, commands.lines = commands.lines, []
    for n in late:
        commands.element(n)

    settings = {
        "DIMENSIONS": commands.dimensions,
        "FREEDOMS": (1, 2, 6) if model.lines else (1,),
        "GAUGES": commands.gauges,
        "FAILING": commands.failing,
        "FLOOR_NODES": commands.floor_nodes,
        "HEIGHTS": [float(floor.height) for floor in model.floors],
        "FORCES": [float(force) for force in forces],
        "DRIFT_LIMIT": float(drift_limit),
        "DAMPING": float(model.damping),
        "RECORD_DT": float(motion.dt),
        "DT": float(dt),
        "FREE_PERIODS": FREE_PERIODS,
        "TOLERANCE": float(frame.tolerance) / 2,  # OpenSees halves the product of residual and correction
        "STEP_TOLERANCE": float(frame.step_tolerance(dt)) / 2,
        "MAX_ITERATIONS": MAX_ITERATIONS,
        "CONSTRAINTS": "Transformation" if model.lines else "Plain",
        "NUMBERER": "RCM" if model.lines else "Plain",
        "SYSTEM": "ProfileSPD",
        "ALGORITHM": ("KrylovNewton",),
        "TAISHIN": dict(ours or {}),
    }
    return "\n".join(
        [
            "# Needs only `pip install openseespy`. Prints OpenSees's results as JSON, with taishin's beside them.",
            "# Units: N, mm, s.",
            *(f"# {line}" for line in f"{title}, under {motion.name}.".splitlines()),
            "\nimport json\nimport math\n\nimport openseespy.opensees as ops\n",
            *(f"{name} = {value!r}" for name, value in settings.items()),
            "\n\ndef build():",
            *building,
            '\n\ndef add_retrofit():\n    """Members that are fitted after gravity has acted."""',
            *commands.lines,
            "\n",
            _numbers("HORIZONTAL", motion.acceleration),
            _numbers("VERTICAL", vertical.acceleration if vertical else []),
            PROCEDURES,
        ]
    )
