"""Where to put the panels of one direction, so that each storey gains a given strength at the least cost."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import Placement
from diagnosis.results import Member
from retrofit.analysis.structure import frame_models
from retrofit.braces.bays import BracedBays, end_columns
from retrofit.cases import Group
from retrofit.checks.results import Check, kind_of
from retrofit.layouts.dwellings import entered
from retrofit.search.annealing import tables
from retrofit.search.annealing.descent import Descent
from retrofit.search.annealing.moves import DRAWS, anneal
from retrofit.search.annealing.score import SPARE
from retrofit.search.annealing.sketch import Sketch
from retrofit.strengthening import Strengthening

#: Moves for each offer, and the most in one annealing.
_MOVES, _MOST_MOVES = 150, 20_000
#: The heat at which a fresh annealing starts, that at which a touching-up does, and that at which both end.
_HOT, _WARM, _COLD = 1.5, 0.2, 0.01
#: What a broken check costs, in panels; and where none can be avoided.
_STRICT, _LENIENT = 10.0, 0.25
#: The strain energy that one panel puts into the old frame, in the price of a panel.
_STRAIN = 0.02
#: What entering a dwelling costs, in panels; and a panel that has made a prime element of a column.
_DWELLING, _SHUNNED = 3.0, 3.0
#: What the strength of one more panel is worth in panels: anywhere, and in the storey that drifts most.
_WORTH = 0.06, 0.4
#: Where broken checks score under _NEARLY, so many more layouts are tried, each the best of so many annealings.
_NEARLY, _ROUNDS, _RETRIES = 15.0, 12, 3
_MOST_COVERS = 62


class Family(IntEnum):
    FREE = tables.FREE
    #: Every panel stands on the ground, on another, or on walls that reach the ground.
    STACKED = tables.STACKS
    #: No panel stands on another.
    DISPERSED = tables.APART


class Placed(NamedTuple):
    placements: tuple[Placement, ...]
    #: What each storey gains, by the sketch.
    gains: dict[Group, float]
    #: The score of the checks of the old frame that the sketch sees fail.
    broken: float


class Placer:
    """With ``alike``, frames that mirror each other are braced alike if panels come in pairs.

    That is easier to build, and quicker to analyse.
    """

    def __init__(
        self, base: Strengthening, direction: Direction, family: Family, rng: np.random.Generator, alike: bool = True
    ) -> None:
        offers = offers_in(base, direction)
        self.base, self.rng, self.twins = base, rng, _twins(base, direction, offers) if alike else {}
        self.sketch = sketch = Sketch(base, direction, list(self.twins) or offers, mirrored=bool(self.twins))
        self._descent = Descent(sketch.tables, rng)
        #: The checks of the old frame leave so few layouts that annealing alone does not find them.
        self.tight = False
        self._covers: dict[tuple[str, str], int] = {}
        self._broken, self._rounds, self._insisting = 0.0, 0, False
        self._shunned: set[Bay] = set()
        t = sketch.tables
        t.offers["cost"] /= t.offers["cost"].max() or 1.0
        self.rules, t.groups["worth"] = t.rules[0], _WORTH[0]
        if base.building.settings.minimise == "dwellings":
            self._count_dwellings()
        self.rules["family"], self.rules["checking"], self.rules["cold"] = family, 1.0, _COLD
        self.rules["strictness"], self.rules["uneven"] = _STRICT, 4.0
        couples = t.groups["unit"][t.slots["group"]] * t.slots["h"] / t.slots["lw"]
        columns = t.nodes["column_soft"][t.nodes["group"] >= 0]
        # A stack's strain grows with the cube of its height, and would outweigh its price.
        strain = _STRAIN / (10 if family is Family.STACKED else 1)
        self.rules["strain"] = strain / (16 * (couples**2).mean() * columns.mean())
        #: For each storey, the strength that it has, and that of the least number of panels that can be added.
        self.strengths = dict(zip(sketch.groups, t.groups["strength"].tolist(), strict=True))
        steps = (t.groups["unit"] * base.building.settings.brace_multiple).tolist()
        offered = t.groups["first"] < t.groups["last"]
        self.steps = {group: step for group, step, some in zip(sketch.groups, steps, offered, strict=True) if some}

    def _count_dwellings(self) -> None:
        """A panel bears a part of the price of each dwelling that it enters, and the first in one bears the rest."""
        site, numbers = self.base.site, dict[str, int]()
        anyway = entered(site, (work.measure for work in self.base.prepared.works))
        for row, offer in zip(self.sketch.tables.offers, self.sketch.offers, strict=True):
            if names := sorted(entered(site, filter(None, (offer, self.twins.get(offer)))) - anyway):
                row["dwelling"] = numbers.setdefault(names[0], len(numbers))
                row["cost"] += 0.5 + _DWELLING * (len(names) - 1)
        self.rules["dwellings"], self.rules["dwelling_cost"] = len(numbers), _DWELLING

    def favour(self, usage: Mapping[Group, float]) -> None:
        """The storeys that drift most get the patterns in which their panels are strongest."""
        worst = max(usage.values())
        shares = np.array([usage.get(group, 0.0) / worst for group in self.sketch.groups])
        groups = self.sketch.tables.groups
        groups["worth"] = np.maximum(0.7 * groups["worth"], _WORTH[0] + (_WORTH[1] - _WORTH[0]) * shares**4)

    def centre(self, group: Group, excess: float) -> bool:
        """Keep the estimate of a storey's eccentricity lower by what it has missed. False once that is no use."""
        entry = self.sketch.tables.groups[self.sketch.groups.index(group)]
        entry["limit"] -= excess + 0.002
        return bool(excess < 0.03 and entry["limit"] > 0.05)

    def place(self, demands: Mapping[Group, float], near: Iterable[Placement], afresh: bool = False) -> Placed:
        """Starts from ``near``. With ``afresh`` it may stray far from there."""
        t, choice = self.sketch.tables, self._choice(near)
        t.groups["demand"] = [demands.get(group, 0.0) if group in self.steps else 0.0 for group in self.sketch.groups]
        if not self.tight:
            _, unmet, broken = self._anneal(choice, afresh or bool((choice < 0).all()))
            self.tight = broken > 0 and not self.lenient
        if self._insisting:
            fresh = [np.full_like(choice, -1) for _ in range(_RETRIES)]
            choice, self._insisting = min(fresh, key=lambda each: self._anneal(each, True)[0]), False
        elif self.tight or unmet:
            choice = min(choice, self._descent.choice(), key=lambda each: self._anneal(each, False)[0])
        placed = self._placed(choice)
        self._broken = placed.broken
        return placed

    def _anneal(self, choice: tables.Table, hot: bool) -> tuple[float, float, float]:
        """Heat lets it cross a broken check only where those cost less, so it is strict only in the end."""
        t = self.sketch.tables
        moves = min(_MOVES * len(t.offers), _MOST_MOVES)
        for heat, strictness, count in [(_HOT, 1.5, moves)] * hot + [(_WARM, _STRICT, moves // 4)]:
            self.rules["hot"], self.rules["strictness"] = heat * self.rules["step"], strictness
            score, unmet, broken, _ = anneal(t, choice, 1 - self.rng.random((count, DRAWS)))
        return round(score, 6), unmet, broken

    def weigh(self, placements: Iterable[Placement]) -> Placed:
        return self._placed(self._choice(placements))

    @property
    def lenient(self) -> bool:
        return bool(self.rules["checking"] < 1)

    def insist(self) -> bool:
        """Have the next layout annealed from nothing. False if the old frame is far from holding, or after enough."""
        self._rounds += 1
        self._insisting = self.tight and self._rounds <= _ROUNDS and self._broken * self.rules["copies"] < _NEARLY
        return self._insisting

    def relent(self) -> None:
        """From now on a broken check of the old frame counts against a layout, but rules none out.

        What the last layout broke is worth one panel at most: a plan that fails anyway should not be dear as well.
        """
        self.rules["checking"], self.tight = min(_LENIENT, 1 / max(self._broken, 1.0)) / _STRICT, False

    def relieve(self, storey: str, column: str) -> bool:
        """Ask for a panel that takes this column in. False if there is none, or if that was asked before."""
        if (storey, column) in self._covers or len(self._covers) == _MOST_COVERS:
            return False
        bit = self._covers[storey, column] = 1 << len(self._covers)
        context, braced = self.base.plain.context, BracedBays(self.base.plain)
        for row, offer in zip(self.sketch.tables.offers, self.sketch.offers, strict=True):
            inside = (each for each in (offer, self.twins.get(offer)) if each and not self.base.panel(each).outside)
            bays = [each.bay for each in inside if each.bay.storey == storey]
            ends = ((bay, end) for bay in bays for end in end_columns(context, bay, 1))
            if any(end.name == column and braced.free_column(bay, end, 1) for bay, end in ends):
                row["covers"] |= bit
                self.rules["covers"] |= bit
        return bool(self.rules["covers"] & bit)

    def shun(self, column: Member, placements: Iterable[Placement]) -> bool:
        """Make these panels dear where they bear on the column. False if none does, or if they are dear already."""
        index, axes = self.base.building.index, {column.x, column.y}
        bays = {each.bay for each in placements if index[each.bay.storey] >= index[column.storey]}
        bays = {bay for bay in bays if axes in ({bay.frame, bay.start}, {bay.frame, bay.end})} - self._shunned
        self._shunned |= bays
        for row, offer in zip(self.sketch.tables.offers, self.sketch.offers, strict=True):
            row["cost"] += _SHUNNED * any(each and each.bay in bays for each in (offer, self.twins.get(offer)))
        return bool(bays)

    def learn(self, placements: Iterable[Placement], checks: Iterable[Check]) -> bool:
        """Shift each estimate that was on the wrong side of its limit to the true usage. True if there was one.

        One that has been too low is never lowered, lest two layouts take turns at failing.
        """
        self.weigh(placements)
        t, learnt = self.sketch.tables, False
        for check in checks:
            place = self.sketch.places.get((kind_of(check), check.name))
            if place and t.usage[place] and check.ok == (t.usage[place] + t.bias[place] + SPARE > 1):
                if check.ok and (t.bias[place] > 0 or check.usage + SPARE > 1):
                    continue
                t.bias[place], learnt = check.usage - t.usage[place], True
        return learnt

    def _choice(self, placements: Iterable[Placement]) -> tables.Table:
        wanted, t = set(placements), self.sketch.tables
        choice = np.full(len(t.slots), -1)
        for n, offer in enumerate(self.sketch.offers):
            if offer in wanted:
                choice[t.offers["slot"][n]] = n
        return choice

    def _placed(self, choice: tables.Table) -> Placed:
        sketch = self.sketch
        self.rules["hot"] = _WARM
        _, _, broken, sums = anneal(sketch.tables, choice, np.zeros((0, DRAWS)))
        gains = sums.sum(axis=0)[:, tables.STRENGTH : tables.STRENGTH + 2].min(axis=1) * self.rules["copies"]
        chosen = [sketch.offers[n] for n in choice.tolist() if n >= 0]
        placements = (*chosen, *(self.twins[offer] for offer in chosen if self.twins))
        return Placed(placements, dict(zip(sketch.groups, gains.tolist(), strict=True)), broken)


def offers_in(base: Strengthening, direction: Direction) -> list[Placement]:
    return [offer for storey in base.building.ordinary for offer in base.site.offers(storey.name, direction)]


def _twins(base: Strengthening, direction: Direction, offers: Sequence[Placement]) -> dict[Placement, Placement]:
    """Each offer of the first half of the frames with its mirror image, if all have one at the same price."""
    building = base.building
    if building.settings.brace_multiple % 2 or any(each.model.lines for each in frame_models(base.unbraced, direction)):
        return {}
    frames = sorted(building.frames(direction), key=building.position)
    mirror = dict(zip(frames[: len(frames) // 2], reversed(frames), strict=False))
    twins = {o: replace(o, bay=replace(o.bay, frame=mirror[o.bay.frame])) for o in offers if o.bay.frame in mirror}
    whole = {*twins, *twins.values()} == set(offers)
    return twins if whole and all(base.panel(a).cost == base.panel(b).cost for a, b in twins.items()) else {}
