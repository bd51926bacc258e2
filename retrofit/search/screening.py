"""A quick estimate of how a layout stands to its limits under the waves that it has yet to meet.

The peak under a fitted wave scatters about lognormally. A layout is taken to hold if its median, raised by `MARGIN`
standard deviations, is within the limit. Records are no sample of anything, so each must simply hold.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from diagnosis.building.grid import Direction
from dynamics.motions.motion import Motion
from retrofit.analysis.probe import Extent
from retrofit.analysis.running import Job, Runner
from retrofit.analysis.structure import FrameModel, frame_models
from retrofit.analysis.waves import Waves
from retrofit.cases import Case, Group

Array = NDArray[np.float64]

#: One wave in fifty then exceeds the limit, and nine confirmations in ten succeed.
MARGIN = 2.05
#: The scatter that is expected of the peak's logarithm, and the number of waves that this belief is worth.
#: Confirmations of the examples and of seeded buildings show 0.07 to 0.12.
_SCATTER, _WORTH = 0.09, 6
#: After so many waves, an estimate below the one figure or above the other is clear enough.
_STAGES = ((2, 0.6, 1.3), (6, 0.85, 1.1), (12, 1.0, 1.12), (1000, 1.0, 1.0))
#: What a run that ended early counts as, at the least; and what the coarse step may be out by.
_ENDED, _COARSE = 1.25, 1.015
#: Torsion that changes no usage by more than this is left out.
_STEADY = 0.06


@dataclass(frozen=True)
class Shaken:
    #: Above 1 the layout is not expected to hold.
    index: float
    #: The same for each storey.
    usage: dict[Group, float]
    #: The greatest drift seen, and the named motion under which a limit was passed, if any.
    peak_drift: float
    broken_by: str | None = None


class Screen:
    def __init__(self, waves: Waves, runner: Runner, time_step: float | None = None) -> None:
        self.waves, self.runner, self.time_step = waves, runner, time_step
        #: How much harder than the average each motion has been on this building, in logarithms.
        self._severity: dict[Direction, dict[Motion, float]] = defaultdict(dict)
        #: By direction and block, whether its floors were seen to turn too little to matter.
        self.steady: dict[tuple[Direction, str], bool] = {}
        #: What the full analyses have shown the estimates to fall short by.
        self.caution = 1.0

    def __call__(self, case: Case, direction: Direction, roughly: bool = False) -> Shaken:
        """``roughly`` looks at few waves: the layout has failed already, and is only to be ranked."""
        found, stages = [], _STAGES[:2] if roughly else _STAGES
        for structure in frame_models(case, direction):
            estimate = self._fitted(case, structure, stages) if self.waves.fitted else self._recorded(structure)
            index, usage, peak, broken_by = estimate
            towers = case.structure.blocks.buildings()
            parts = next(parts for parts in towers if structure.block in ("", parts[0].block))
            by_storey = dict(zip(structure.storeys, usage.tolist(), strict=True))
            groups = {(*part.key, direction): by_storey[part.storey.name] for part in parts}
            found.append(Shaken(index, groups, peak, broken_by))
        worst = max(found, key=lambda each: each.index)
        usages = {group: usage for each in found for group, usage in each.usage.items()}
        return Shaken(worst.index, usages, max(each.peak_drift for each in found), worst.broken_by)

    def _run(self, structure: FrameModel, motions: Sequence[Motion], extent: Extent) -> tuple[Array, float]:
        """Each storey's usage under each motion, and the greatest drift."""
        runs = self.runner([Job(structure, motion, self.time_step, extent) for motion in motions])
        if not all(runs):
            return np.full((len(motions), len(structure.storeys)), 2.0), structure.drift_limit * 2
        usage = np.array([each.usage for each in runs]).clip(1e-6)
        for row, each in zip(usage, runs, strict=True):
            row *= 1.0 if each.completed else max(_ENDED / row.max(), 1.0)
        return usage, max(each.drift for each in runs)

    def _recorded(self, structure: FrameModel) -> tuple[float, Array, float, str | None]:
        """In full, so that the estimate is the verdict. The motions that were worst go first."""
        severity, usage, peak = self._severity[structure.direction], np.zeros(len(structure.storeys)), 0.0
        motions = sorted(self.waves.named, key=lambda motion: -severity.get(motion, 0.0))
        for batch in filter(None, (motions[:2], motions[2:])):
            rows, drift = self._run(structure, batch, Extent.TO_LIMIT)
            severity.update(zip(batch, rows.max(axis=1).tolist(), strict=True))
            usage, peak = np.maximum(usage, rows.max(axis=0) * self.caution), max(peak, drift)
            if usage.max() > 1:
                return float(usage.max()), usage, peak, batch[int(rows.max(axis=1).argmax())].name
        return float(usage.max()), usage, peak, None

    def _fitted(
        self, case: Case, structure: FrameModel, stages: Sequence[tuple[int, float, float]]
    ) -> tuple[float, Array, float, str | None]:
        """In stages, the named motions and the hardest first, until the estimate is clear."""
        severity, place = self._severity[structure.direction], (structure.direction, structure.block)
        records = [motion for motion in self.waves.named if motion not in self.waves.fitted]
        motions = sorted(
            self.waves.steering(), key=lambda m: (m not in records, m not in self.waves.named, -severity.get(m, 0.0))
        )
        rows, peak = np.zeros((0, len(structure.storeys))), 0.0
        for count, low, high in stages:
            if not (batch := motions[len(rows) : len(records) + count]):
                break
            steady = self.steady.get(place) if structure.model.lines else False
            more, drift = self._run(_unturning(case, structure) if steady else structure, batch, Extent.SCREEN)
            rows, peak = np.vstack([rows, more]), max(peak, drift)
            index, usage, broken_by = self._estimate(motions, rows, severity)
            if broken_by or not low < index < high:
                break
            if steady is None:
                plane = self._run(_unturning(case, structure), batch, Extent.SCREEN)[0]
                self.steady[place] = bool(np.abs(plane - more).max() < _STEADY)
        if len(rows) >= len(records) + _STAGES[2][0]:
            logs, drawn = np.log(rows[len(records) :].max(axis=1)), motions[len(records) : len(rows)]
            mean = logs.mean() - np.mean([severity.get(motion, 0.0) for motion in drawn])
            for motion, off in zip(drawn, (logs - mean).tolist(), strict=True):
                severity[motion] = (severity.get(motion, 0.0) + off) / 2
        return index, usage, peak, broken_by

    def _estimate(
        self, motions: Sequence[Motion], rows: Array, severity: dict[Motion, float]
    ) -> tuple[float, Array, str | None]:
        run_so_far, peaks = motions[: len(rows)], rows.max(axis=1)
        named = np.array([motion in self.waves.named for motion in run_so_far])
        drawn = ~named | [motion in self.waves.fitted for motion in run_so_far]
        logs = np.log(peaks[drawn])
        scatter = math.sqrt((_WORTH * _SCATTER**2 + len(logs) * logs.var()) / (_WORTH + len(logs) - 1))
        # The worst waves run first, which the mean of a few must allow for.
        mean = logs.mean() - np.mean([severity.get(m, 0.0) for m, own in zip(run_so_far, drawn, strict=True) if own])
        hardest = float((peaks * named).max())
        index = self.caution * max(math.exp(mean + MARGIN * scatter), hardest * _COARSE)
        shares = (rows**6).mean(axis=0) ** (1 / 6)
        broken_by = run_so_far[int((peaks * named).argmax())].name if hardest > 1 else None
        return index, index * shares / shares.max(), broken_by


def _unturning(case: Case, structure: FrameModel) -> FrameModel:
    return next(each for each in frame_models(case, structure.direction, False) if each.block == structure.block)
