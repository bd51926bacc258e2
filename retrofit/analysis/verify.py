"""Pushover and time history of every case, in parallel, and the verdict on each."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from diagnosis.building.grid import Direction
from diagnosis.messages.text import InputError, Text
from diagnosis.reasons import Verdict, verdict_of
from dynamics.frame.analysis import is_compiled
from dynamics.motions.motion import Motion
from retrofit.analysis.reasons import member_title
from retrofit.analysis.results import Analysis, Response, Verification
from retrofit.analysis.running import Job, Runner, Statics
from retrofit.analysis.settling import governing, settled
from retrofit.analysis.structure import FrameModel, frame_models, obstacle, stand_ins
from retrofit.analysis.wording import about
from retrofit.cases import Case


def needs_compiling() -> bool:
    """Whether the first analysis will have to wait for the compiler."""
    return not is_compiled()


def analysable(cases: Sequence[Case], asked: Iterable[Direction] | None) -> tuple[list[Direction], list[Text]]:
    """Those to analyse, and why others cannot be. By default all that were diagnosed or have measures."""
    wanted = set(asked or (d for case in cases for d in (*case.directions, *case.diagnosis.directions)))
    found = {d: [text for case in cases if (text := obstacle(case.building, d))] for d in Direction if d in wanted}
    return [d for d, texts in found.items() if not texts], [texts[0] for texts in found.values() if texts]


def check_time_step(time_step: float | None, motions: Sequence[Motion]) -> None:
    if time_step is not None and not all(1e-5 <= time_step <= motion.dt * (1 + 1e-9) for motion in motions):
        longest = min(motion.dt for motion in motions)
        raise InputError.of(
            f"the time step is {time_step:g} s; wanted from 0.00001 s up to the motions' own step, {longest:g} s",
            f"時間刻みが {time_step:g} 秒です。0.00001 秒以上、地震動の刻み {longest:g} 秒以下にしてください",
        )


def jobs_for(structures: Iterable[FrameModel], motions: Sequence[Motion], time_step: float | None) -> list[Job]:
    check_time_step(time_step, motions)
    return [Job(each, motion, time_step) for each in structures for motion in (None, *motions)]


def first_models(case: Case, directions: Iterable[Direction]) -> list[FrameModel]:
    """Those that are enough to tell that the case fails."""
    return [each for direction in directions for each in stand_ins(case, direction)]


def verify(
    cases: Sequence[Case],
    motions: Sequence[Motion],
    *,
    directions: Iterable[Direction] | None = None,
    runner: Runner | None = None,
    time_step: float | None = None,
) -> Verification:
    """Analyse every case under every motion, once for those that are alike. Only one that fails borrows a model."""
    (chosen, notices), runner = analysable(cases, directions), runner or Runner()
    analyses = _analyses([each for case in cases for each in first_models(case, chosen)], motions, runner, time_step)
    hopeful = {case.name: case for case in cases if not _fails(case, analyses)}
    wanted = dict.fromkeys((a.case, a.direction) for a in analyses if a.borrowed and a.case in hopeful)
    structures = [each for name, direction in wanted for each in frame_models(hopeful[name], direction)]
    again = _analyses(structures, motions, runner, time_step) if structures else []
    own = {(a.case, a.direction, a.block): a for a in again}
    return Verification(tuple(own.get((a.case, a.direction, a.block), a) for a in analyses), tuple(notices))


def _fails(case: Case, analyses: Sequence[Analysis]) -> bool:
    """Whatever is found across its panels."""
    braced = {panel.direction for panel in case.panels}
    swaying = any(not each.ok for each in analyses if each.case == case.name and each.direction in braced)
    return swaying or verdict_of(case.reasons) is Verdict.FAIL


def _analyses(
    structures: Sequence[FrameModel], motions: Sequence[Motion], runner: Runner, time_step: float | None
) -> list[Analysis]:
    jobs = jobs_for(structures, motions, time_step)
    results = dict(zip(jobs, runner(jobs), strict=True))
    frames = {job: [replace(job, motion=motion) for motion in motions] for job in jobs if job.motion is None}
    doubted = (
        own[n]
        for job, own in frames.items()
        if time_step is None and results[job] and results[job].stiff
        for n in governing([results[each] for each in own], job.structure.drift_limit)
    )
    results |= settled({job: results[job] for job in doubted}, runner)
    return [_analysis(job.structure, results[job], *map(results.get, own)) for job, own in frames.items()]


def _analysis(structure: FrameModel, statics: Statics | None, *responses: Response | None) -> Analysis:
    done = tuple(response for response in responses if response) if statics else ()
    statics = statics or Statics()
    return Analysis(
        case=structure.case,
        direction=structure.direction,
        block=structure.block,
        storeys=structure.storeys,
        drift_limit=structure.drift_limit,
        damping=structure.model.damping,
        p_delta=structure.model.p_delta,
        base=structure.base,
        frames=structure.frames[: len(structure.frames) - structure.across],
        members=structure.members,
        periods=statics.periods,
        pushovers=statics.pushovers,
        responses=done,
        torsion=bool(structure.model.lines),
        strength_loss=structure.strength_loss,
        unfit=structure.unfit,
        notices=(*filter(None, [structure.unfit]), *structure.notices, *_remarks(structure, statics)),
        borrowed=structure.borrowed,
    )


def _remarks(structure: FrameModel, statics: Statics) -> Iterator[Text]:
    for at in dict.fromkeys(member_title(each.troubled) for each in statics.pushovers if each.troubled):
        en = f"the pushover lost equilibrium before the drift limit, at {at.en}."
        yield about(
            structure.case,
            structure.direction,
            en,
            f"増分解析は制限変形角の手前で、{at.ja} 付近の釣合いが得られません。",
        )
