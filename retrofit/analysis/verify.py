"""Pushover and time history of every case, in parallel, and the verdict on each."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from diagnosis.building.grid import Direction
from dynamics.cores import cores
from dynamics.frame.analysis import is_compiled
from dynamics.frame.results import UnstableError
from dynamics.motions.motion import Motion
from messages.text import InputError, Text
from retrofit.analysis.probe import Probe
from retrofit.analysis.results import Analysis, Pushover, Response, Verification, sheared_storeys
from retrofit.analysis.structure import FrameModel, frame_models, obstacle
from retrofit.analysis.wording import about
from retrofit.cases import Case

Map = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""Like the built-in `map`: the results in the order of the jobs."""

LEAST_DAMPING = 0.01
ENERGY_ERROR = 0.01
"""A run whose energy balance misses more than this share of the input gets a notice."""


@dataclass(frozen=True)
class Job:
    """One time history or, without a motion, the periods and both pushovers. It can be pickled."""

    structure: FrameModel
    motion: Motion | None = None
    time_step: float | None = None
    stop_early: bool = False


@dataclass(frozen=True)
class Statics:
    periods: tuple[float, ...] = ()
    pushovers: tuple[Pushover, ...] = ()


def run(job: Job) -> Response | Statics | None:
    """None if the frame cannot stand."""
    try:
        probe = _probe(job.structure)
    except UnstableError:
        return None
    if job.motion is not None:
        return probe.respond(job.motion, job.stop_early, job.time_step)
    pushovers = sorted(map(probe.pushover, (1, -1)), key=lambda p: (p.status == "completed", round(p.coefficient, 4)))
    return Statics(tuple(probe.frame.periods[:3].tolist()), tuple(pushovers))


_probe = lru_cache(maxsize=4)(Probe)  # the jobs of one case follow one another


def threads(function: Callable[[Any], Any], jobs: Sequence[Any]) -> Iterator[Any]:
    """The default `Map`, on all the cores that this process may use. Jobs not yet begun are dropped when it is left."""
    pool = ThreadPoolExecutor(cores())
    try:
        yield from pool.map(function, jobs)
    finally:
        pool.shutdown(cancel_futures=True)


def needs_compiling() -> bool:
    """Whether the first analysis will have to wait for the compiler."""
    return not is_compiled()


def analysable(cases: Sequence[Case], asked: Iterable[Direction] | None) -> tuple[list[Direction], list[Text]]:
    """Those to analyse, and why others cannot be. By default those with measures, or else all that were diagnosed."""
    wanted = set(asked) if asked is not None else {direction for case in cases for direction in case.directions}
    if asked is None and not wanted:
        wanted = {direction for case in cases for direction in case.diagnosis.directions}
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
    """Analyse every case under every motion. `progress` is told how many jobs are done, and of how many."""
    check_time_step(time_step, motions)
    chosen, notices = analysable(cases, directions)
    structures = [each for case in cases for direction in chosen for each in frame_models(case, direction)]
    jobs = [Job(structure, motion, time_step) for structure in structures for motion in (None, *motions)]
    results: list[Any] = []
    if progress:
        progress(0, len(jobs))
    for result in (map or threads)(run, jobs):
        results.append(result)
        if progress:
            progress(len(results), len(jobs))
    each = 1 + len(motions)
    analyses = (_analysis(structure, *results[n * each : (n + 1) * each]) for n, structure in enumerate(structures))
    omitted = [direction for direction in Direction if any(direction in case.directions for case in cases)]
    complete = directions is not None or set(omitted) <= set(chosen)
    return Verification(tuple(analyses), tuple(notices), complete)


def holds(
    case: Case, motions: Sequence[Motion], directions: Iterable[Direction] | None = None, *, map: Map | None = None
) -> bool:
    """Whether the drift limit holds under every motion. It stops at the first step that passes the limit."""
    chosen, notices = analysable([case], directions)
    structures = [each for direction in chosen for each in frame_models(case, direction)]
    jobs = [Job(structure, motion, stop_early=True) for structure in structures for motion in motions]
    return bool(jobs) and not notices and all(result and result.ok for result in (map or threads)(run, jobs))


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
        frames=structure.frames,
        members=structure.members,
        periods=statics.periods,
        pushovers=statics.pushovers,
        responses=done,
        fit=structure.fit,
        notices=(*structure.notices, *_remarks(structure, statics, done)),
    )


def _remarks(structure: FrameModel, statics: Statics, responses: Sequence[Response]) -> Iterator[Text]:
    text = partial(about, structure.case, structure.direction)
    if not statics.periods:
        yield text(
            "the frame is a mechanism or cannot carry its own weight, so it counts as failing. Check beams and bases.",
            "骨組が不安定か、自重を支持できないため NG としました。梁と柱脚の入力を確認してください。",
        )
    if responses and structure.model.damping < LEAST_DAMPING:
        yield text(
            "with so little damping the peaks depend on the time step. Run again with a shorter one, and compare.",
            "減衰が小さいため、最大応答が時間刻みに左右されます。刻みを短くして再計算し、比較してください。",
        )
    if any(pushover.status != "completed" for pushover in statics.pushovers):
        yield text(
            "the pushover found no equilibrium before the drift limit.",
            "増分解析が制限変形角の手前で収束しませんでした。",
        )
    for response in responses:
        name, time, error = response.motion, response.time, response.energy.error
        if response.status == "collapsed":
            yield text(f"the frame collapsed under {name} at {time:.1f} s.", f"{name} の {time:.1f} 秒で倒壊しました。")
        elif response.status == "failed":
            yield text(
                f"no equilibrium was found under {name} at {time:.1f} s, so the run counts as failing.",
                f"{name} の {time:.1f} 秒で収束しなかったため NG としました。",
            )
        elif error > ENERGY_ERROR:
            yield text(
                f"the energy balance under {name} misses {error:.1%} of the input.",
                f"{name} のエネルギー収支に入力の {error:.1%} の誤差があります。",
            )
    sheared = sheared_storeys(responses)
    if sheared and all(response.ok for response in responses):
        storeys = [storey for storey in structure.storeys if storey in sheared]
        yield text(
            f"the drift limit holds, but columns or walls reach their shear strength in storey {', '.join(storeys)}. "
            "The model keeps that strength afterwards: check that they can go on carrying their load.",
            f"制限変形角は満たしますが、{'、'.join(storeys)} 階の柱または壁がせん断耐力に達します。"
            "モデルはその後の耐力低下を考慮しないため、軸力保持能力を確認してください。",
        )
