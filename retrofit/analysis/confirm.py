"""Confirmation: a case that has passed its fitted waves is run under fresh ones."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from diagnosis.building.grid import Direction
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from retrofit.analysis.probe import Extent
from retrofit.analysis.results import Confirmation, Peaks
from retrofit.analysis.running import Job, Runner
from retrofit.analysis.structure import frame_models
from retrofit.analysis.waves import Waves
from retrofit.cases import Case

#: A run at the coarse step that comes nearer than this to a limit is made again at the full one.
_CLEAR = 0.88


def confirm(
    case: Case, directions: Iterable[Direction], waves: Waves, runner: Runner, time_step: float | None = None
) -> Confirmation:
    """The frames must stand, and ``waves`` must have fitted ones."""
    structures = [each for direction in Direction if direction in directions for each in frame_models(case, direction)]
    motions = waves.confirming()
    jobs = [Job(structure, motion, time_step, Extent.SCREEN) for structure in structures for motion in motions]
    runs: list[Peaks] = runner(jobs)
    near = [n for n, each in enumerate(runs) if max(each.usage) > _CLEAR or not each.completed]
    for n, exact in zip(near, runner([replace(jobs[n], extent=Extent.PEAKS) for n in near]), strict=True):
        runs[n] = exact
    by_wave = [runs[n :: len(motions)] for n in range(len(motions))]
    return Confirmation(
        drifts=tuple(max(each.drift for each in own) for own in by_wave),
        exceeded=sum(any(max(each.usage) > 1 or not each.completed for each in own) for own in by_wave),
        collapsed=sum(not all(each.completed for each in own) for own in by_wave),
    )


def confirmation_reasons(confirmation: Confirmation | None) -> Iterator[Reason]:
    if confirmation and not confirmation.confirmed:
        waves, over, fallen = confirmation.waves, confirmation.exceeded, confirmation.collapsed
        text = Text(
            f"A narrow pass: under {over} of {waves} fresh waves it passes a limit"
            + f", and under {fallen} it collapses" * bool(fallen)
            + ".",
            f"余裕がありません。確認用の地震動 {waves} 波のうち {over} 波で制限値を超え"
            + f"、{fallen} 波で崩壊し" * bool(fallen)
            + "ます。",
        )
        yield Reason("narrow", Verdict.REVIEW, text)
