"""Checking the default time step of a stiff frame, under the motions that govern it.

Damping follows the stiffness of the step before, so each crack leaves an error in proportion to the step. A stiff frame
that cracks climbs the rising branch of the spectrum, which magnifies that error; a flexible one does not.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from retrofit.analysis.results import Response
from retrofit.analysis.running import Job, Runner

#: A step is short enough once the peak drift and the input energy are within this share of those at twice the step.
#: The peak alone can agree by chance.
SETTLED = 0.015
_HALVINGS = 3
#: The share of a usage that the step may account for. It cannot turn a run that is further from the worst, nor a frame
#: that is further beyond its limit.
_REACH = 0.15


def governing(runs: Sequence[Response], limit: float) -> list[int]:
    """The places of those of one frame's runs that a shorter step could make its verdict or its greatest usage."""
    worst = max((run.usage(limit) for run in runs), default=0.0)
    if any(run.status != "completed" for run in runs) or worst > 1 + _REACH:
        return []
    return [n for n, run in enumerate(runs) if run.usage(limit) > (1 - _REACH) * worst]


def settled(runs: Mapping[Job, Response], runner: Runner) -> dict[Job, Response]:
    """Each at the first halving of its step that has settled, or at the last."""

    def again(some: Mapping[Job, Response], factor: float) -> dict[Job, Response]:
        jobs = [replace(job, time_step=factor * run.dt) for job, run in some.items()]
        return dict(zip(some, runner(jobs), strict=True)) if jobs else {}

    found = {job: _beside(runs[job], coarse) for job, coarse in again(runs, 2.0).items()}
    for _ in range(_HALVINGS):
        moving = {job: run for job, run in found.items() if run.step_change > SETTLED and run.status == "completed"}
        found |= {job: _beside(fine, moving[job]) for job, fine in again(moving, 0.5).items()}
    return found


def _beside(fine: Response, coarse: Response) -> Response:
    pairs = (max(fine.peak_drift), max(coarse.peak_drift)), (fine.energy.peak_input, coarse.energy.peak_input)
    return replace(fine, step_change=max((abs(theirs / ours - 1) for ours, theirs in pairs if ours), default=0.0))
