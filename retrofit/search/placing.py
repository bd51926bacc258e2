"""Where to put a given number of panels in each storey: a seeded descent on cost, the linear checks and stiffness."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Placement
from retrofit.layouts.site import Key
from retrofit.search.bound import Array
from retrofit.search.statics import Statics
from retrofit.strengthening import Strengthening

Counts = Mapping[Key, int]
Indices = NDArray[np.intp]

# The score's weights. Its unit is the strain energy of one average panel that stands alone.
#: For each limit that is broken, and for the excess over it.
_BROKEN, _EXCESS = 20.0, 300.0
#: For the price of an average panel, for the strength of the strongest, and for one panel on top of another.
_COST, _STRENGTH, _STACKING = 60.0, 5.0, 0.5
#: For the square of the panels by which one side of the plan outweighs the other.
_TWIST = 1.0
_SHUFFLES = 10
#: HiGHS is limited by nodes and not by time, so that a seed gives the same layout on any machine.
_NODES = 200


def _penalty(ratios: Array) -> Array:
    over = (ratios - 1).clip(0)
    return (_EXCESS * over + _BROKEN * (over > 0)).sum(axis=0)


@dataclass(frozen=True)
class _Landscape:
    """The score ``own @ x + x @ pairs @ x + penalty(start + slopes @ x)``. Each group of x holds a fixed count."""

    own: Array
    pairs: Array
    start: Array
    slopes: Array
    groups: list[tuple[Indices, int]]

    @cached_property
    def _touched(self) -> list[tuple[Indices, Array]]:
        """For each group, the limits that it has a part in, and its slopes there."""
        rows = [np.flatnonzero(self.slopes[:, members].any(axis=1)) for members, _ in self.groups]
        return [
            (each, self.slopes[np.ix_(each, members)]) for each, (members, _) in zip(rows, self.groups, strict=True)
        ]

    def score(self, x: Array) -> float:
        return round(float(self.own @ x + x @ self.pairs @ x + _penalty(self.start + self.slopes @ x)), 6)

    def search(self, near: Array, rng: np.random.Generator) -> Array:
        """Descend from ``near``, and again after each shuffle of three neighbouring storeys."""
        best = self._descend(self._filled(near, rng))
        for _ in range(_SHUFFLES if self.groups else 0):
            kept, first = best.copy(), int(rng.integers(-1, len(self.groups)))
            kept[np.concatenate([members for members, _ in self.groups[max(first, 0) : first + 3]])] = 0.0
            best = min(best, self._descend(self._filled(kept, rng)), key=self.score)
        return best

    def mended(self, x: Array) -> Array:
        """A choice near ``x`` that breaks no limit, if HiGHS finds one: single moves often cannot."""
        if not self.groups or (self.start + self.slopes @ x <= np.maximum(self.start, 1)).all():
            return x
        counted = np.zeros((len(self.groups), len(x)))
        reach = self.start.copy()
        for row, (members, count) in zip(counted, self.groups, strict=True):
            row[members] = 1.0
            reach += np.sort(self.slopes[:, members], axis=1)[:, -count:].sum(axis=1)
        live, counts = reach > 1, [count for _, count in self.groups]
        found = milp(
            1 - x,
            integrality=np.ones(len(x), dtype=np.int64),
            bounds=Bounds(0, counted.sum(axis=0)),
            constraints=[
                LinearConstraint(counted, counts, counts),
                LinearConstraint(self.slopes[live], -np.inf, (1 - self.start[live]).clip(0)),
            ],
            options={"node_limit": _NODES, "mip_rel_gap": 1.0},
        )
        return x if found.x is None else min(x, self._descend(found.x.round()), key=self.score)

    def _filled(self, kept: Array, rng: np.random.Generator) -> Array:
        x = np.zeros(len(kept))
        for members, count in self.groups:
            x[members[np.argsort(rng.random(len(members)) - kept[members], kind="stable")[:count]]] = 1.0
        return x

    def _descend(self, x: Array) -> Array:
        """Move one panel at a time within its storey, while that lowers the score."""
        pairs, ratios = self.pairs, self.start + self.slopes @ x
        moved = True
        while moved:
            moved = False
            for (members, _), (rows, slopes) in zip(self.groups, self._touched, strict=True):
                taken = x[members] > 0
                if taken.all():
                    continue
                full, empty, leaving, coming = members[taken], members[~taken], slopes[:, taken], slopes[:, ~taken]
                pull = self.own + 2 * pairs @ x
                change = pull[empty] - pull[full, None] - 2 * pairs[np.ix_(full, empty)]
                change += pairs.diagonal()[empty] + pairs.diagonal()[full, None]
                # Only the limits that some move could break are worth working out.
                now = ratios[rows]
                live = now - leaving.min(axis=1).clip(max=0) + coming.max(axis=1).clip(0) > 1
                change += _penalty(now[live, None, None] - leaving[live, :, None] + coming[live, None, :])
                change -= _penalty(now[live])
                i, j = np.unravel_index(change.round(6).argmin(), change.shape)
                if change[i, j] < -1e-5:
                    x[full[i]], x[empty[j]] = 0.0, 1.0
                    ratios[rows] += coming[:, j] - leaving[:, i]
                    moved = True
        return x


class Placer:
    def __init__(self, base: Strengthening, bays: Sequence[Bay], rng: np.random.Generator) -> None:
        self.bays, self.rng = bays, rng
        self.statics = statics = Statics(base, bays)
        self.number = {bay: i for i, bay in enumerate(bays)}
        self.costs = np.array([base.panel(Placement(bay)).cost for bay in bays])
        self._keys = [base.site.key(bay) for bay in bays]
        self.groups = _groups(self._keys)

        self._pairs = statics.strain.T @ statics.strain
        self._pairs /= self._pairs.diagonal().mean() or 1.0
        self._pairs += _TWIST * statics.twist.T @ statics.twist
        for bay, i in self.number.items():
            if (j := self.number.get(replace(bay, storey=base.building.below(bay.storey)))) is not None:
                self._pairs[[i, j], [j, i]] += _STACKING / 2
        self._own = _COST * self.costs / self.costs.mean()
        for members in self.groups.values():
            self._own[members] -= _STRENGTH * statics.shears[members] / (statics.shears[members].max() or 1.0)

        #: Where two frames offer the same bays at the same prices, each bay of the one with its twin in the other.
        twins: dict[tuple[str, str, float], list[int]] = {}
        for i, bay in enumerate(bays):
            twins.setdefault((bay.storey, bay.span, self.costs[i]), []).append(i)
        self._twins = np.array(list(twins.values())).T if all(len(each) == 2 for each in twins.values()) else None

    def choice(self, bays: Sequence[Bay]) -> Array:
        x = np.zeros(len(self.bays))
        x[[self.number[bay] for bay in bays]] = 1.0
        return x

    def place(self, counts: Counts, near: Sequence[Bay] = (), variety: float = 0.0) -> tuple[Bay, ...]:
        """``variety`` blurs the score, for another layout with the same counts.

        Twin frames are braced alike, which is easier to build and to analyse, unless that breaks more limits.
        """
        own = self._own + variety * self.rng.standard_normal(len(self.bays))
        start, slopes, x = self.statics.start, self.statics.slopes, self.choice(near)
        groups = [(members, counts[key]) for key, members in self.groups.items() if counts.get(key)]
        free = _Landscape(own, self._pairs, start, slopes, groups)
        if self._twins is None or any(count % 2 for count in counts.values()):
            x = free.mended(free.search(x, self.rng))
        else:
            both = np.eye(len(own))[:, self._twins].sum(axis=1)
            halves = _groups([self._keys[i] for i in self._twins[0]])
            groups = [(members, counts[key] // 2) for key, members in halves.items() if counts.get(key)]
            tied = _Landscape(own @ both, both.T @ self._pairs @ both, start, slopes @ both, groups)
            x = both @ tied.mended(tied.search(x[self._twins[0]], self.rng))
            if _penalty(start + slopes @ x) > _penalty(start):
                x = min(x, free.search(x, self.rng), key=lambda each: float(_penalty(start + slopes @ each)))
        return tuple(self.bays[i] for i in np.flatnonzero(x).tolist())


def _groups(keys: Sequence[Key]) -> dict[Key, Indices]:
    return {key: np.flatnonzero([each == key for each in keys]) for key in dict.fromkeys(keys)}
