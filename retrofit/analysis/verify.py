"""Pushover and time history of every case, in parallel, and the verdict on each."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import Any

from diagnosis.building.grid import Direction
from diagnosis.messages.text import InputError, Text
from dynamics.cores import threads
from dynamics.frame.analysis import is_compiled
from dynamics.frame.results import UnstableError
from dynamics.motions.motion import Motion
from retrofit.analysis.probe import Extent, Probe
from retrofit.analysis.reasons import member_title
from retrofit.analysis.results import Analysis, Peaks, Pushover, Response, Verification
from retrofit.analysis.structure import FrameModel, frame_models, obstacle
from retrofit.analysis.wording import about
from retrofit.cases import Case

Map = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""Like the built-in `map`: the results in the order of the jobs."""


@dataclass(frozen=True)
class Job:
    """One time history or, without a motion, the periods and both pushovers. It can be pickled."""

    structure: FrameModel
    motion: Motion | None = None
    time_step: float | None = None
    extent: Extent = Extent.WHOLE


@dataclass(frozen=True)
class Statics:
    periods: tuple[float, ...] = ()
    pushovers: tuple[Pushover, ...] = ()


def run(job: Job) -> Response | Peaks | Statics | None:
    """None if the frame cannot stand."""
    try:
        probe = _probe(job.structure)
    except UnstableError:
        return None
    if job.motion is not None:
        whole = job.extent is Extent.WHOLE
        return probe.respond(job.motion, job.time_step) if whole else probe.peaks(job.motion, job.extent, job.time_step)
    pushovers = sorted(map(probe.pushover, (1, -1)), key=lambda p: (p.status == "completed", round(p.coefficient, 4)))
    return Statics(tuple(probe.frame.periods[:3].tolist()), tuple(pushovers))


_probe = lru_cache(maxsize=4)(Probe)  # the jobs of one case follow one another


class Runner:
    """A `Map` for `run` that does no job twice, and tells ``progress`` of the jobs done and known."""

    def __init__(self, map: Map | None = None, progress: Callable[[int, int], None] | None = None) -> None:
        self.map, self.progress = map or threads, progress
        self.done = self.total = self.time_histories = 0
        self._known: dict[Hashable, Any] = {}

    def __call__(self, function: Callable[[Any], Any], jobs: Sequence[Job]) -> list[Any]:
        shapes = {each: (each.model, each.labels) for each in {job.structure for job in jobs}}
        numbers = {each: self._known.setdefault(shape, len(self._known)) for each, shape in shapes.items()}
        keys = [(numbers[job.structure], job.motion, job.time_step, job.extent) for job in jobs]
        new = {key: job for key, job in zip(keys, jobs, strict=True) if key not in self._known}
        self.total += len(new)
        self.tell()
        for (key, job), result in zip(new.items(), self.map(function, list(new.values())), strict=True):
            self._known[key] = result
            self.done, self.time_histories = self.done + 1, self.time_histories + (job.motion is not None)
            self.tell()
        return [self._known[key] for key in keys]

    def tell(self) -> None:
        if self.progress:
            self.progress(self.done, self.total)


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


def verify(
    cases: Sequence[Case],
    motions: Sequence[Motion],
    *,
    directions: Iterable[Direction] | None = None,
    progress: Callable[[int, int], None] | None = None,
    map: Map | None = None,
    time_step: float | None = None,
) -> Verification:
    """Analyse every case under every motion, once for those that are alike.

    `progress` is told how many jobs are done, and of how many.
    """
    check_time_step(time_step, motions)
    chosen, notices = analysable(cases, directions)
    structures = [each for case in cases for direction in chosen for each in frame_models(case, direction)]
    runner = map if isinstance(map, Runner) else Runner(map, progress)
    results = iter(runner(run, [Job(each, motion, time_step) for each in structures for motion in (None, *motions)]))
    analyses = (_analysis(each, *islice(results, 1 + len(motions))) for each in structures)
    return Verification(tuple(analyses), tuple(notices))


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
