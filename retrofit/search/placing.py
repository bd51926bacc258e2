"""Where to put a given number of panels in each storey: a seeded descent on cost, the linear checks and stiffness."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Placement
from retrofit.layouts.site import Key
from retrofit.search.bound import Array
from retrofit.search.statics import Statics
from retrofit.strengthening import Strengthening

Counts = Mapping[Key, int]

# The score's weights. Its unit is the strain energy of one average panel that stands alone.
#: For a ratio's excess over its limit, which is aimed at with a little to spare.
_EXCESS, _AIM = 300.0, 0.99
#: For the price of an average panel, for the strength of the strongest, and for one panel on top of another.
_COST, _STRENGTH, _STACKING = 60.0, 5.0, 0.5
_STARTS = 4


class Placer:
    def __init__(self, base: Strengthening, bays: Sequence[Bay], rng: np.random.Generator) -> None:
        self.bays, self.rng = bays, rng
        self.statics = Statics(base, bays)
        self.number = {bay: i for i, bay in enumerate(bays)}
        self.costs = np.array([base.panel(Placement(bay)).cost for bay in bays])
        keys = [base.site.key(bay) for bay in bays]
        self.groups = {key: np.flatnonzero([each == key for each in keys]) for key in dict.fromkeys(keys)}
        self._rows = {key: np.flatnonzero(self.statics.slopes[:, i].any(axis=1)) for key, i in self.groups.items()}

        self._pairs = self.statics.strain.T @ self.statics.strain
        self._pairs /= self._pairs.diagonal().mean() or 1.0
        for bay, i in self.number.items():
            if (j := self.number.get(replace(bay, storey=base.building.below(bay.storey)))) is not None:
                self._pairs[[i, j], [j, i]] += _STACKING / 2
        self._own = _COST * self.costs / self.costs.mean()
        for members in self.groups.values():
            shears = self.statics.shears[members]
            self._own[members] -= _STRENGTH * shears / (shears.max() or 1.0)
        self._frames = {frame: [i for i, b in enumerate(bays) if b.frame == frame] for frame in {b.frame for b in bays}}

    def choice(self, bays: Sequence[Bay]) -> Array:
        x = np.zeros(len(self.bays))
        x[[self.number[bay] for bay in bays]] = 1.0
        return x

    def place(self, counts: Counts, near: Sequence[Bay] = (), variety: float = 0.0) -> tuple[Bay, ...]:
        """The best of a few descents, from random starts and from ``near``. ``variety`` blurs the score."""
        own = self._own + variety * self.rng.standard_normal(len(self.bays))
        starts = [self._start(counts, self.choice(near if k == 0 else ())) for k in range(_STARTS)]
        found = [self._descend(x, own) for x in starts]
        best = min(found, key=lambda x: self._score(x, own))
        # Frames that are braced alike are easier to build and to analyse, so a near tie goes to them.
        best = min([best, *self._alike(best, counts)], key=lambda x: self._score(x, own) - 0.5 * (x is not best))
        return tuple(self.bays[i] for i in np.flatnonzero(best))

    def _start(self, counts: Counts, kept: Array) -> Array:
        x = np.zeros(len(self.bays))
        for key, members in self.groups.items():
            order = np.argsort(self.rng.random(len(members)) - kept[members], kind="stable")
            x[members[order[: counts.get(key, 0)]]] = 1.0
        return x

    def _score(self, x: Array, own: Array) -> float:
        excess = (self.statics.start + self.statics.slopes @ x - _AIM).clip(0).sum()
        return round(float(own @ x + x @ self._pairs @ x + _EXCESS * excess), 6)

    def _descend(self, x: Array, own: Array) -> Array:
        """Move one panel at a time within its storey, while that lowers the score."""
        slopes, pairs = self.statics.slopes, self._pairs
        ratios = self.statics.start + slopes @ x - _AIM
        moved = True
        while moved:
            moved = False
            for key, members in self.groups.items():
                full, empty, rows = members[x[members] > 0], members[x[members] == 0], self._rows[key]
                if not (len(full) and len(empty)):
                    continue
                pull = own + 2 * pairs @ x
                change = pull[empty] - pull[full, None] - 2 * pairs[np.ix_(full, empty)]
                change += pairs.diagonal()[empty] + pairs.diagonal()[full, None]
                leaving, coming = slopes[np.ix_(rows, full)], slopes[np.ix_(rows, empty)]
                # Only the limits that some move could break are worth working out.
                live = ratios[rows] - leaving.min(axis=1).clip(max=0) + coming.max(axis=1).clip(0) > 0
                after = ratios[rows][live, None, None] - leaving[live, :, None] + coming[live, None, :]
                change += _EXCESS * (after.clip(0).sum(axis=0) - ratios[rows].clip(0).sum())
                i, j = np.unravel_index(change.round(6).argmin(), change.shape)
                if change[i, j] < -1e-5:
                    x[full[i]], x[empty[j]] = 0.0, 1.0
                    ratios += slopes[:, empty[j]] - slopes[:, full[i]]
                    moved = True
        return x

    def _alike(self, x: Array, counts: Counts) -> list[Array]:
        """Each frame's panels copied to the other frames that have the same bays, where that keeps the counts."""
        copies = []
        for source in sorted(self._frames):
            pattern = {replace(self.bays[i], frame=""): x[i] for i in self._frames[source]}
            copy = x.copy()
            for members in self._frames.values():
                if {replace(self.bays[i], frame="") for i in members} == pattern.keys():
                    copy[members] = [pattern[replace(self.bays[i], frame="")] for i in members]
            if all(copy[members].sum() == counts.get(key, 0) for key, members in self.groups.items()):
                copies.append(copy)
        return copies
