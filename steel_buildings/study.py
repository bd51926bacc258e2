"""What `respond` and `column-base` compute, from a building to immutable results."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from diagnosis.building.building import Building
from diagnosis.messages.text import InputError, Origin, Text
from diagnosis.rules import Calculation
from dynamics.cores import cores
from dynamics.frame.analysis import Frame
from dynamics.frame.results import UnstableError
from dynamics.motions.motion import Motion
from dynamics.storeys.response import time_history
from dynamics.storeys.results import StoreyResponse
from steel_buildings.bases import BaseResult, cycled, evaluate_base
from steel_buildings.frame import BaseModel, Built, SteelFrame
from steel_buildings.frame_response import FrameResponse, respond_frame
from steel_buildings.index import Strength, strength_of
from steel_buildings.storeys import SpringCase, spring_cases

Progress = Callable[[int, int], None]
Shaking = tuple[Motion, Motion | None]  # horizontal, vertical
Result = TypeVar("Result")

MAX_STEPS = 20_000_000
_TITLES = {"full": Text("Full model", "詳細モデル")} | {k: Text(f"Spring {k}", f"回転ばね {k}") for k in ("KA", "KS")}
LARGE_DRIFT = 0.1
BALANCE_LIMIT = 0.01
STEP_LIMIT = 0.01  # a step whose halving changes a peak by more is reported


@dataclass(frozen=True)
class FrameCase:
    bases: BaseModel
    period: float
    responses: tuple[FrameResponse, ...]


@dataclass(frozen=True)
class FrameStudy:
    frame: SteelFrame
    strength: Strength
    #: The full model, then the springs KA and KS if any base is an exposed one.
    cases: tuple[FrameCase, ...]
    #: For each motion and base, the closed form at the first-storey drift of the KS model: the paper's procedure.
    estimates: tuple[dict[str, Calculation | None], ...]

    def spread(self, case: FrameCase, quantity: str) -> tuple[float, float, float] | None:
        """The least, mean and greatest ratio to the full model, over motions and over storeys or exposed bases."""
        ratios = []
        for full, other in zip(self.cases[0].responses, case.responses, strict=True):
            if full.status == other.status == "completed":
                exact, rough = getattr(full, quantity), getattr(other, quantity)
                places = self.frame.bases if isinstance(exact, dict) else range(len(exact))
                ratios += [float(rough[place] / exact[place]) for place in places if exact[place] > 0]
        return (min(ratios), sum(ratios) / len(ratios), max(ratios)) if ratios else None


@dataclass(frozen=True)
class Responses:
    building: Building
    springs: tuple[SpringCase, ...]
    frame: FrameStudy | None
    warnings: tuple[Text, ...]

    def holds(self, response: StoreyResponse | FrameResponse) -> bool:
        """A run that did not reach the end of its motion never holds."""
        return response.status == "completed" and bool(response.peak_drift.max() <= self.building.settings.drift_limit)


@dataclass(frozen=True)
class Bases:
    building: Building
    bases: tuple[BaseResult, ...]

    @property
    def warnings(self) -> tuple[Text, ...]:
        return tuple(warning for base in self.bases for warning in base.warnings)


def study_bases(building: Building) -> Bases:
    """Each base where it stands in the frame; one that stands in none, as its row describes it."""
    steel = building.steel
    if not steel.bases:
        raise InputError.of(
            "there is no column base. Fill in this sheet; `taishin new FILE --example column-base` shows how.",
            "柱脚がありません。このシートに入力してください (例: taishin new FILE --example column-base)。",
            Origin("column_bases"),
        )
    placed = list(SteelFrame(building).bases.values()) if steel.columns else []
    used = {result.base.name for result in placed}
    results = [*placed, *(evaluate_base(base) for base in steel.bases if base.name not in used)]
    return Bases(building, tuple(cycled(result, steel.settings.base_rotation) for result in results))


def check_respondable(building: Building) -> None:
    if not (building.steel.springs or building.steel.design or building.steel.columns):
        raise InputError.of(
            "there is nothing to shake. Fill in the springs, spring_design or steel_columns sheet.",
            "解析するモデルがありません。層ばね、層ばね設計、鉄骨柱のいずれかのシートに入力してください。",
            Origin("springs"),
        )


def study_responses(building: Building, motions: Sequence[Shaking], progress: Progress | None = None) -> Responses:
    check_respondable(building)
    dt = building.steel.settings.time_step
    for motion, _ in motions:
        if dt is not None and not motion.duration / MAX_STEPS <= dt <= motion.dt * (1 + 1e-9):
            least = motion.duration / MAX_STEPS
            raise InputError.of(
                f"time_step is {dt:g} s; for {motion.name}, {least:.2g} to {motion.dt:g} s is wanted.",
                f"time_step が {dt:g} s です。{motion.name} には {least:.2g}〜{motion.dt:g} s が必要です。",
            )
    cases = spring_cases(building)
    frame = SteelFrame(building) if building.steel.columns else None
    jobs = [partial(time_history, case.model, motion, dt, histories=True) for case in cases for motion, _ in motions]
    found = iter(_run_all(jobs, None if frame else progress))
    springs = tuple(replace(case, responses=tuple(next(found) for _ in motions)) for case in cases)
    study = _study_frame(frame, motions, progress) if frame else None
    return Responses(building, springs, study, tuple(dict.fromkeys(_warnings(springs, study, motions))))


def _run_all(jobs: Sequence[Callable[[], Result]], progress: Progress | None) -> list[Result]:
    """In threads, since the solvers release the interpreter."""
    results, pool = [], ThreadPoolExecutor(cores())
    try:
        for result in pool.map(lambda job: job(), jobs):
            results.append(result)
            if progress:
                progress(len(results), len(jobs))
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def _stand(frame: SteelFrame, bases: BaseModel, vertical: bool) -> tuple[Built, Frame]:
    built = frame.build(bases, vertical)
    try:
        return built, Frame(built.model)
    except UnstableError:
        raise InputError.of(
            "the frame is a mechanism, or cannot carry its own weight. Check its beams, bases and weights.",
            "骨組が不安定か、自重を支えられません。梁、柱脚、重量を確認してください。",
            frame.columns[0][0].origin,
        ) from None


def _study_frame(frame: SteelFrame, motions: Sequence[Shaking], progress: Progress | None) -> FrameStudy:
    kinds: tuple[BaseModel, ...] = ("full", "KA", "KS") if frame.bases else ("full",)
    upward = {False} | {vertical is not None for _, vertical in motions}
    standing = {(kind, up): _stand(frame, kind, up) for kind in kinds for up in upward}
    dt = frame.building.steel.settings.time_step
    jobs = [
        partial(respond_frame, *standing[kind, vertical is not None], motion, vertical, dt, loops=number == 0)
        for kind in kinds
        for number, (motion, vertical) in enumerate(motions)
    ]
    found = iter(_run_all(jobs, progress))
    cases = tuple(
        FrameCase(kind, float(standing[kind, False][1].periods[0]), tuple(next(found) for _ in motions))
        for kind in kinds
    )
    estimates = tuple(
        {
            axis: base.rotation(float(response.peak_drift[0])) if response.status == "completed" else None
            for axis, base in frame.bases.items()
        }
        for response in cases[-1].responses
    )
    return FrameStudy(frame, strength_of(frame.building, standing["full", False][1]), cases, estimates)


def _warnings(springs: Sequence[SpringCase], study: FrameStudy | None, motions: Sequence[Shaking]) -> list[Text]:
    warnings = []
    runs: list[tuple[Text, Sequence[StoreyResponse | FrameResponse]]] = [(c.title, c.responses) for c in springs]
    if study:
        runs += [(_TITLES[case.bases], case.responses) for case in study.cases]
        warnings += [*study.strength.warnings, *(w for base in study.frame.bases.values() for w in base.warnings)]
    elif any(vertical for _, vertical in motions):
        warnings.append(Text("Storey-spring models ignore vertical motion.", "層ばねモデルは上下動を考慮しません。"))
    for name, responses in runs:
        if any(r.status == "completed" and r.peak_drift.max() > LARGE_DRIFT for r in responses):
            warnings.append(
                Text(
                    f"{name}: drift exceeds 1/10, where a small-displacement model means little. Expect collapse.",
                    f"{name.ja}: 層間変形角が 1/10 を超え、微小変形の仮定が成り立ちません。倒壊のおそれがあります。",
                )
            )
        for (motion, _), response in zip(motions, responses, strict=True):
            run = Text(f"{name.en}, {motion.name}", f"{name.ja}、{motion.name}")
            time = f"{response.time:.2f}"
            if response.status == "collapsed":
                warnings.append(Text(f"{run}: collapsed at {time} s.", f"{run.ja}: {time} 秒で倒壊しました。"))
            elif response.status == "failed":
                warnings.append(
                    Text(f"{run}: no equilibrium at {time} s.", f"{run.ja}: {time} 秒で計算が収束しませんでした。")
                )
            elif isinstance(response, FrameResponse) and response.energy_error > BALANCE_LIMIT:
                miss = f"{response.energy_error:.1%}"
                warnings.append(
                    Text(
                        f"{run}: the energy balance misses by {miss}. Use a shorter time step.",
                        f"{run.ja}: エネルギー収支の誤差が {miss} あります。積分時間刻みを小さくしてください。",
                    )
                )
            elif isinstance(response, StoreyResponse) and (response.step_change or 0) > STEP_LIMIT:
                change = f"{response.step_change:.0%}"
                warnings.append(
                    Text(
                        f"{run}: peaks still changed by {change} at the finest time step. The response is very "
                        "sensitive, as it can be with slip and no damping.",
                        f"{run.ja}: 最小の時間刻みでも最大応答が {change} 変化します。スリップ型や無減衰のモデルでは"
                        "応答が非常に敏感になることがあります。",
                    )
                )
    return warnings
