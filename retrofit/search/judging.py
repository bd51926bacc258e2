"""The tests of one layout, from the cheapest to the dearest. It stops at the first that the layout fails."""

from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import OPTIMIZED, Placement
from diagnosis.messages.text import Text
from diagnosis.results import NOISE
from dynamics.motions.motion import Motion
from retrofit.analysis.results import Response
from retrofit.analysis.structure import FrameModel, frame_models
from retrofit.analysis.verify import Job, Map, Statics, run, threads
from retrofit.checks.results import BeamCheck, Check, JointCheck
from retrofit.layouts.site import Key
from retrofit.search.results import Constraint
from retrofit.search.statics import eccentricity_limit, name_of
from retrofit.shortfall import index_short
from retrofit.strengthening import Strengthening, Trial

#: A layout is not worth a time history if its pushover gives less than this share of the weakest that has passed.
_WEAK = 0.9


class Fault(NamedTuple):
    key: Key
    constraint: Constraint
    text: Text


@dataclass(frozen=True)
class Verdict:
    bays: tuple[Bay, ...]
    cost: float
    #: Of the first test that failed, the worst first.
    faults: tuple[Fault, ...] = ()
    #: Each check on the old frame over what it is allowed, where the layout came that far.
    ratios: dict[Hashable, float] = field(default_factory=dict)
    #: The greatest drift of each storey, as far as the analyses went.
    drifts: dict[Key, float] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return not self.faults

    @property
    def overstressed(self) -> bool:
        return not self.ok and self.faults[0].constraint in ("beam", "joint", "column")

    @property
    def peak_drift(self) -> float:
        return max(self.drifts.values(), default=0.0)


class Judge:
    """Remembers its verdicts. ``directions`` are analysed in every layout, and others where they have panels."""

    def __init__(
        self,
        base: Strengthening,
        directions: Iterable[Direction],
        motions: Sequence[Motion],
        map: Map | None = None,
        time_step: float | None = None,
    ) -> None:
        self.base, self.directions, self.map, self.time_step = base, set(directions), map or threads, time_step
        #: The motion that last broke a layout comes first.
        self.motions = list(motions)
        self.verdicts: dict[frozenset[Bay], Verdict] = {}
        self.time_histories = 0
        self._weakest_passed: dict[tuple[Direction, str], float] = {}

    @property
    def rejected(self) -> dict[Constraint, int]:
        return dict(Counter(verdict.faults[0].constraint for verdict in self.verdicts.values() if verdict.faults))

    def __call__(self, bays: Sequence[Bay], screen: bool = True) -> Verdict:
        """With ``screen``, a weak pushover fails a layout. That is a guess, so a proof must do without."""
        known = self.verdicts.get(frozenset(bays))
        if known is None or (not screen and known.faults and known.faults[0].constraint == "pushover"):
            known = self.verdicts[frozenset(bays)] = self._judge(tuple(bays), screen)
        return known

    def _judge(self, bays: tuple[Bay, ...], screen: bool) -> Verdict:
        trial = self.base.trial(map(Placement, bays), name=OPTIMIZED)
        cost = sum(panel.cost for panel in trial.panels)
        if faults := self._indices(trial):
            return Verdict(bays, cost, faults)
        ratios = {name_of(check): check.usage for check in trial.checks.all} if trial.checks else {}
        if trial.checks and (failing := trial.checks.failing):
            return Verdict(bays, cost, tuple(map(self._check_fault, failing)), ratios)

        case = trial.case(with_level3=False)
        wanted = self.directions.union(case.directions)
        structures = [each for direction in Direction if direction in wanted for each in frame_models(case, direction)]
        strengths = {}
        for structure in structures if screen else ():
            statics = run(Job(structure))
            if isinstance(statics, Statics) and (push := statics.pushovers[0]).status == "completed":
                strengths[structure.direction, structure.block] = push.coefficient
                if push.coefficient < _WEAK * self._weakest_passed.get((structure.direction, structure.block), 0.0):
                    drifts = _by_key(structure, map(abs, push.drift))
                    text = Text("its pushover is weak", "増分解析の耐力が小さい")
                    return Verdict(
                        bays, cost, (Fault(max(drifts, key=drifts.__getitem__), "pushover", text),), ratios, drifts
                    )

        verdict = self._shake(Verdict(bays, cost, (), ratios), structures)
        for model, strength in strengths.items() if verdict.ok else ():
            self._weakest_passed[model] = min(strength, self._weakest_passed.get(model, strength))
        return verdict

    def _indices(self, trial: Trial) -> tuple[Fault, ...]:
        base = self.base
        if trial.failing:
            return tuple(Fault((r.storey, r.direction), "Is", index_short(r, base.target(r))) for r in trial.failing)
        faults = []
        for row in trial.diagnosis.parts:
            eccentricity, limit = row.shape.eccentricity or 0.0, eccentricity_limit(base, row)
            # The panels' weight alone moves the centre of mass a little.
            if eccentricity > limit + 1e-3 + NOISE:
                shown = f"{eccentricity:.3f} > {limit:.3f}"
                faults.append(
                    Fault((row.storey, row.direction), "eccentricity", Text(f"eccentricity {shown}", f"偏心率 {shown}"))
                )
        return tuple(faults)

    def _check_fault(self, check: Check) -> Fault:
        kind: Constraint = (
            "beam" if isinstance(check, BeamCheck) else "joint" if isinstance(check, JointCheck) else "column"
        )
        ja = {"beam": "梁", "joint": "接合部", "column": "柱"}[kind]
        text = Text(
            f"{kind} {check.name} is at {check.ratio:.2f} of its capacity",
            f"{ja} {check.name} の検定比 {check.ratio:.2f}",
        )
        return Fault((check.storey, self.base.building.direction_of(check.frame)), kind, text)

    def _shake(self, verdict: Verdict, structures: Sequence[FrameModel]) -> Verdict:
        jobs = [Job(s, motion, self.time_step, stop_early=True) for motion in self.motions for s in structures]
        drifts: dict[Key, float] = {}
        # The motion most likely to break the layout runs first, and alone, so that no other is begun in vain.
        batches = filter(None, (jobs[: len(structures)], jobs[len(structures) :]))
        for job, response in zip(jobs, (each for batch in batches for each in self.map(run, batch)), strict=True):
            self.time_histories += 1
            structure = job.structure
            peaks = _by_key(structure, response.peak_drift if isinstance(response, Response) else ())
            drifts |= {key: max(peak, drifts.get(key, 0.0)) for key, peak in peaks.items()}
            if isinstance(response, Response) and response.ok:
                continue
            assert job.motion
            self.motions.sort(key=lambda motion: motion is not job.motion)
            key = max(peaks, key=peaks.__getitem__, default=(structure.storeys[0], structure.direction))
            fault = Fault(key, "drift", _drift_text(response, job.motion.name, structure.drift_limit))
            return replace(verdict, faults=(fault,), drifts=drifts)
        return replace(verdict, drifts=drifts)


def _by_key(structure: FrameModel, values: Iterable[float]) -> dict[Key, float]:
    return {(storey, structure.direction): value for storey, value in zip(structure.storeys, values, strict=False)}


def _drift_text(response: Response | None, motion: str, limit: float) -> Text:
    if response is None:
        return Text("the frame cannot stand", "骨組が不安定")
    if response.status == "failed":
        return Text(f"the analysis under {motion} finds no equilibrium", f"{motion} で解析が収束しない")
    return Text(
        f"the drift passes 1/{1 / limit:.0f} under {motion}", f"{motion} で層間変形角が 1/{1 / limit:.0f} を超える"
    )
