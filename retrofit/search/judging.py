"""The tests of one layout, from the cheapest to the dearest. It stops at the first that the layout fails."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from diagnosis.building.grid import Direction
from diagnosis.building.measures import OPTIMIZED, Jacket, Placement
from diagnosis.messages.text import Text
from diagnosis.results import NOISE
from retrofit.cases import Case, Group, group_of
from retrofit.checks.results import JAPANESE, Check, kind_of, rounded_up
from retrofit.search.annealing.sketch import eccentricity_limit
from retrofit.search.pricing import price_of
from retrofit.search.results import Constraint
from retrofit.search.screening import Screen, Shaken
from retrofit.shortfall import index_short
from retrofit.strengthening import Strengthening, Trial

CHECKS = ("beam", "joint", "column")
#: A layout this near its margin is left to the confirmation, as the few waves seen may be to blame.
_CLOSE = 1.04


class Fault(NamedTuple):
    group: Group
    constraint: Constraint
    text: Text
    #: Demand over capacity.
    ratio: float


@dataclass(frozen=True)
class Judged:
    base: Strengthening
    placements: tuple[Placement, ...]
    price: float
    #: In the order of the tests, and in each the worst first.
    faults: tuple[Fault, ...] = ()
    #: Where the layout came that far.
    shaken: dict[Direction, Shaken] = field(default_factory=dict)

    @property
    def ok(self) -> bool:
        return not self.faults

    @property
    def sound(self) -> bool:
        """It fails in time history alone, if at all."""
        return len(self.fails("drift")) == len(self.faults)

    @property
    def lacks_only_margin(self) -> bool:
        return self.sound and not any(each.broken_by for each in self.shaken.values())

    def fails(self, *constraints: str) -> list[Fault]:
        return [fault for fault in self.faults if fault.constraint in constraints]

    @property
    def index(self) -> float:
        return max((each.index for each in self.shaken.values()), default=0.0)

    @property
    def usage(self) -> dict[Group, float]:
        return {group: usage for each in self.shaken.values() for group, usage in each.usage.items()}

    @property
    def peak_drift(self) -> float:
        return max((each.peak_drift for each in self.shaken.values()), default=0.0)

    @property
    def merit(self) -> tuple[float, ...]:
        """The less the better: what it lacks in Is, in the time history and in the checks; its price; its margin."""
        short = round(sum(fault.ratio - 0.9 for fault in self.fails("Is", "eccentricity")), 1)
        swaying = round(max(self.index, 1.0), 1) + bool(self.fails("drift")) if self.shaken else 9.0
        return short, swaying, len(self.fails(*CHECKS)), round(self.price, 9), self.index

    def trial(self, name: str = OPTIMIZED) -> Trial:
        return self.base.trial(self.placements, name=name)


class Judge:
    """Remembers what it has judged. ``directions`` are analysed in every layout, and others where they are braced."""

    def __init__(self, directions: Iterable[Direction], screen: Screen) -> None:
        self.directions, self.screen = set(directions), screen
        self.judged: dict[tuple[Strengthening, frozenset[Placement]], Judged] = {}
        #: The last layout that was worked out, for what it has to teach.
        self.trial: Trial | None = None
        self.shakings = 0
        self._shaken: dict[tuple[Strengthening, Direction, frozenset[Placement]], Shaken] = {}

    @property
    def rejected(self) -> dict[Constraint, int]:
        return dict(Counter(each.faults[0].constraint for each in self.judged.values() if each.faults))

    def __call__(self, base: Strengthening, placements: Iterable[Placement], lenient: bool = False) -> Judged:
        """With ``lenient``, a layout that fails the checks of the old frame is shaken all the same."""
        placements = tuple(placements)
        trial = self.trial = base.trial(placements, name=OPTIMIZED)
        known = self.judged.get((base, frozenset(placements)))
        if known is None:
            known = Judged(base, placements, price_of(base, placements), tuple(_indices(trial) or _checks(trial)))
        if not known.shaken and (known.ok or (lenient and known.fails(*CHECKS))):
            known = self._shake(known, trial)
        self.judged[base, frozenset(placements)] = known
        return known

    def case(self, judged: Judged, name: str) -> Case:
        """The layout in full. The last one that was judged is not worked out again."""
        trial, last = judged.trial(name), self.trial
        if last and last.base is trial.base and last.panels == trial.panels:
            trial = last.named(name)
        return trial.case()

    def distrust(self, failed: Judged) -> None:
        """The full analyses failed a layout that the screen had passed. It must ask for more from now on."""
        factor = max(1.03, 1.02 / failed.index)
        self.screen.caution *= factor
        self.screen.steady = dict.fromkeys(self.screen.steady, False)
        for key, each in self._shaken.items():
            usage = {group: factor * value for group, value in each.usage.items()}
            self._shaken[key] = replace(each, index=factor * each.index, usage=usage)
        for key_, judged in self.judged.items():
            if judged.shaken:
                bare = replace(judged, faults=tuple(judged.fails(*CHECKS)))
                self.judged[key_] = self._with(bare, {d: self._shaken[_key(judged, d)] for d in judged.shaken})

    def _shake(self, judged: Judged, trial: Trial) -> Judged:
        """A direction whose own panels are those of an earlier layout is not shaken again."""
        walled = (work.direction for work in trial.base.prepared.works if not isinstance(work.measure, Jacket))
        wanted = self.directions.union((panel.direction for panel in trial.panels), walled)
        keys = {direction: _key(judged, direction) for direction in Direction if direction in wanted}
        if new := [direction for direction, key in keys.items() if key not in self._shaken]:
            case, self.shakings = trial.case(with_level3=False), self.shakings + 1
            failed = {fault.group[2] for fault in judged.faults}
            self._shaken |= {keys[direction]: self.screen(case, direction, direction in failed) for direction in new}
        return self._with(judged, {direction: self._shaken[key] for direction, key in keys.items()})

    def _with(self, judged: Judged, shaken: dict[Direction, Shaken]) -> Judged:
        limit = 1 / judged.base.building.settings.drift_limit
        most = _CLOSE if self.screen.caution == 1 else 1.0
        over = [each for each in shaken.values() if each.index > (1.0 if each.broken_by else most)]
        over.sort(key=lambda each: -each.index)
        faults = (Fault(max(s.usage, key=s.usage.__getitem__), "drift", _drift_text(s, limit), s.index) for s in over)
        return replace(judged, faults=(*judged.faults, *faults), shaken=shaken)


def _key(judged: Judged, direction: Direction) -> tuple[Strengthening, Direction, frozenset[Placement]]:
    own = (each for each in judged.placements if judged.base.building.direction_of(each.bay.frame) is direction)
    return judged.base, direction, frozenset(own)


def _indices(trial: Trial) -> list[Fault]:
    base, faults = trial.base, []
    for row in trial.failing:
        ratio = max(base.target(row) / max(row.Is, 0.01), row.CTU_SD_limit / max(row.CTU_SD, 0.01), 1.0)
        faults.append(Fault(group_of(row), "Is", index_short(row, base.target(row)), ratio))
    for row in () if faults else trial.diagnosis.parts:
        eccentricity, limit = row.shape.eccentricity or 0.0, eccentricity_limit(base, row)
        # The panels' weight alone moves the centre of mass a little.
        if eccentricity > limit + 1e-3 + NOISE:
            shown = f"{eccentricity:.3f} > {limit:.3f}"
            text = Text(f"the eccentricity l is {shown}", f"偏心率 l が {shown}")
            faults.append(Fault(group_of(row), "eccentricity", text, 1 + eccentricity - limit))
    return sorted(faults, key=lambda fault: -fault.ratio)


def _checks(trial: Trial) -> Iterator[Fault]:
    for check in trial.checks.failing if trial.checks else ():
        direction = trial.base.building.direction_of(check.frame)
        yield Fault((check.storey, "", direction), kind_of(check), _check_text(check), check.usage)


def _check_text(check: Check) -> Text:
    kind, ratio = kind_of(check), rounded_up(check.ratio)
    return Text(f"{kind} {check.name} is at {ratio} of its capacity", f"{JAPANESE[kind]} {check.name} の検定比 {ratio}")


def _drift_text(shaken: Shaken, limit: float) -> Text:
    if shaken.broken_by:
        return Text(
            f"it passes the drift limit of 1/{limit:.0f}, or a member's own, under {shaken.broken_by}",
            f"{shaken.broken_by} で層間変形角の制限値 1/{limit:.0f} または部材の限界を超える",
        )
    return Text(
        f"its margin to the drift limit of 1/{limit:.0f} is {shaken.index - 1:.0%} too small for the waves' scatter",
        f"層間変形角の制限値 1/{limit:.0f} に対する余裕が、地震動のばらつきに対して {shaken.index - 1:.0%} 不足する",
    )
