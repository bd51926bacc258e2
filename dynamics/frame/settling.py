"""A time history whose default step is checked, for stiff frames.

Damping follows the stiffness of the step before, so each crack leaves an error in proportion to the step. A stiff frame
that cracks climbs the rising branch of the spectrum, which magnifies that error; a flexible one does not.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from dynamics.frame.analysis import LONGEST_STEP, STEPS_PER_PERIOD, Frame
from dynamics.frame.results import Response
from dynamics.motions.motion import Motion

#: A frame is stiff if its first period sets its step.
STIFF = STEPS_PER_PERIOD * LONGEST_STEP
#: A step is short enough once the peak drift and the input energy are within this share of those at twice the step.
#: The peak alone can agree by chance.
SETTLED = 0.015
HALVINGS = 3


def settled_response(
    frame: Frame, motion: Motion, matters: Callable[[Response], bool] = lambda _: True, **options: Any
) -> Response:
    """The run at the default step or, of a stiff frame, at the first halving of it that has settled.

    ``options`` are those of `Frame.respond`. The step is checked only where the first run ``matters``.
    """
    run = partial(frame.respond, motion, **options)
    found = run()
    if frame.period >= STIFF or found.status != "completed" or not matters(found):
        return found
    found = _beside(found, run(dt=2 * found.dt))
    for _ in range(HALVINGS):
        if found.step_change <= SETTLED or found.status != "completed":
            break
        found = _beside(run(dt=found.dt / 2), found)
    return found


def _beside(fine: Response, coarse: Response) -> Response:
    pairs = (fine.peak_drift.max(), coarse.peak_drift.max()), (fine.energy.peak_input, coarse.energy.peak_input)
    return replace(
        fine, step_change=max((abs(float(theirs / ours) - 1) for ours, theirs in pairs if ours), default=0.0)
    )
