"""The frames laid out anew from the roof down.

Where the old frame is near its limits, only a few patterns of a storey fit under each pattern of the one above, and
moving one panel at a time does not find them. This tries them all, and keeps the best ways so far: a beam search.
"""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from dynamics.compiled import compiled
from dynamics.cores import cores, threads
from retrofit.search.annealing.score import ROWS, clear, in_all, slots_of, weigh_group, weigh_storey
from retrofit.search.annealing.tables import BEAM, COST, JOINT, STRENGTH, SUMS, TOTALS, Table, Tables

#: The ways that are kept, the patterns of a frame's storey that are tried, and those that go on from one state.
_WIDTH, _PATTERNS, _BRANCHES = 2500, 800, 48
#: The panels by which a frame's storey may exceed its share, and twice that by which a way may exceed the cheapest.
_SURPLUS = 3
#: A pattern that takes a beam or joint this far beyond its limit under one way to the pattern above fits under none.
_HOPELESS = 0.15
#: So many pairs are weighed before threads would have started.
_FEW = 2000


@compiled
def _extend(t: Tables, frame: int, storey: int, states: Table, patterns: Table, pairs: Table, kept: Table) -> Table:
    """For each pair of a state and a pattern: its score, its price, the usage of its worst beam or joint, and its sums.

    The new states go to ``kept``, if it has room.
    """
    first, last = slots_of(t, frame, storey)
    groups = np.flatnonzero(t.groups["storey"] == storey)
    choice, found = np.full(len(t.slots), -1), np.zeros((len(pairs), 3 + SUMS * len(groups)))
    sums, totals = np.zeros((len(t.groups), SUMS)), np.zeros((1, TOTALS))
    for n in range(len(pairs)):
        for i in range(first, last):
            choice[i] = patterns[pairs[n, 1], i - first]
        clear(totals)
        weigh_storey(t, choice, frame, storey, states[pairs[n, 0]], kept[n % len(kept)], sums, totals[0])
        found[n, 0], found[n, 1] = in_all(t, totals[0], 0.0, 0.0)[0], totals[0, COST]
        for axis in range(t.nodes.shape[3]):
            found[n, 2] = max(found[n, 2], t.usage[frame, storey, axis, BEAM], t.usage[frame, storey, axis, JOINT])
        for k in range(SUMS * len(groups)):
            found[n, 3 + k], sums[groups[k // SUMS], k % SUMS] = sums[groups[k // SUMS], k % SUMS], 0.0
    return found


def _weighed(t: Tables, frame: int, storey: int, states: Table, patterns: Table, pairs: Table) -> Table:
    """As `_extend`, on every core, and without the new states."""

    def some(own: Table) -> Table:
        spare = np.zeros((1, *states.shape[1:]))
        return _extend(t._replace(usage=t.usage.copy()), frame, storey, states, patterns, own, spare)

    return np.vstack(list(threads(some, np.array_split(pairs, cores())))) if len(pairs) > _FEW else some(pairs)


@compiled
def _group_scores(t: Tables, groups: Table, sums: Table) -> Table:
    scores = np.zeros(len(sums))
    for n in range(len(sums)):
        for k in range(len(groups)):
            merit, unmet = weigh_group(t, groups[k], sums[n, k])
            scores[n] += merit + t.rules[0].strictness * unmet
    return scores


class _Branches(NamedTuple):
    """How one frame's states go on through a storey, in the order of those states."""

    pairs: Table
    score: Table
    price: Table
    sums: Table


class Descent:
    def __init__(self, t: Tables, rng: np.random.Generator) -> None:
        self.t, self.rng = t, rng
        self._shape = 2, ROWS, max(t.nodes.shape[3], len(t.groups))
        self._patterns: dict[tuple[int, int], Table] = {}
        #: By frame, storey and the pattern above: the usage of the worst beam or joint under each pattern.
        self._usage: dict[tuple[int, int, int], Table] = {}

    def choice(self) -> Table:
        """The best that it finds for the tables' demands."""
        t, frames = self.t, range(self.t.nodes.shape[1])
        states = [np.zeros((1, *self._shape)) for _ in frames]
        lasts = [np.zeros(1, np.int64) for _ in frames]
        at, ways = np.zeros((1, len(frames)), np.int64), np.full((1, len(t.slots)), -1)
        score, price = np.zeros(1), np.zeros(1)
        for storey in reversed(range(t.nodes.shape[2])):
            branches = [self._branches(frame, storey, states[frame], lasts[frame]) for frame in frames]
            parents, at, score, price = self._joined(storey, branches, at, score, price)
            ways = ways[parents]
            for frame in frames:
                used, at[:, frame] = np.unique(at[:, frame], return_inverse=True)
                pairs, patterns = branches[frame].pairs[used], self._patterns[frame, storey]
                kept = np.zeros((len(pairs), *self._shape))
                _extend(t, frame, storey, states[frame], patterns, pairs, kept)
                states[frame], lasts[frame] = kept, pairs[:, 1]
                ways[:, self._slots(frame, storey)] = patterns[lasts[frame][at[:, frame]]]
        return ways[score.argmin()].copy()

    def _slots(self, frame: int, storey: int) -> Table:
        return np.flatnonzero((self.t.slots["frame"] == frame) & (self.t.slots["storey"] == storey))

    def _branches(self, frame: int, storey: int, states: Table, lasts: Table) -> _Branches:
        t = self.t
        if (frame, storey) not in self._patterns:
            self._patterns[frame, storey] = _patterns(t, self._slots(frame, storey), self.rng)
        patterns = self._patterns[frame, storey]
        above, firsts, kinds = np.unique(lasts, return_index=True, return_inverse=True)
        new = [n for n, last in enumerate(above.tolist()) if (frame, storey, last) not in self._usage]
        pairs = np.c_[np.repeat(firsts[new], len(patterns)), np.tile(np.arange(len(patterns)), len(new))]
        worst = _weighed(t, frame, storey, states, patterns, pairs)[:, 2].reshape(len(new), len(patterns)).copy()
        self._usage |= {(frame, storey, last): row for last, row in zip(above[new].tolist(), worst, strict=True)}
        usage = np.array([self._usage[frame, storey, last] for last in above.tolist()])
        counts = (patterns >= 0).sum(axis=1)
        groups = t.groups[t.groups["storey"] == storey]
        need = float((groups["demand"] / groups["unit"]).sum() / t.rules["copies"][0])
        wanted = counts <= need / t.nodes.shape[1] + _SURPLUS + 1
        if t.nodes.shape[1] == 1:
            wanted &= counts >= min(need, counts.max()) - 1e-9
        fitting = wanted & (usage <= max(usage[:, wanted].min(), 1.0) + _HOPELESS)
        # Every state must go on somehow: the other frames may leave only the ways through it.
        fitting[np.arange(len(usage)), np.where(wanted, usage, np.inf).argmin(axis=1)] = True
        pairs = np.argwhere(fitting[kinds]).copy()
        found = _weighed(t, frame, storey, states, patterns, pairs).round(6)
        # Of each state, the soundest patterns of each count.
        faults = found[:, 0] - found[:, 1]
        keys = pairs[:, 0] * (counts.max() + 1) + counts[pairs[:, 1]]
        best = np.flatnonzero(_ranks(keys, faults) < _BRANCHES // (2 + _SURPLUS))
        sums = found[best, 3:].reshape(len(best), -1, SUMS)
        return _Branches(pairs[best], found[best, 0], found[best, 1], sums)

    def _joined(
        self, storey: int, branches: list[_Branches], at: Table, score: Table, price: Table
    ) -> tuple[Table, Table, Table, Table]:
        """The ways through a storey, frame by frame: their parents, each frame's branch, their score and price."""
        t, groups = self.t, np.flatnonzero(self.t.groups["storey"] == storey)
        parents, at, sums = np.arange(len(at)), at.copy(), np.zeros((len(at), len(groups), SUMS))
        needs = t.groups["demand"][groups] / t.rules["copies"][0]
        kind = np.zeros(len(at), np.int64)
        for frame, own in enumerate(branches):
            starts, ends = (np.searchsorted(own.pairs[:, 0], at[:, frame], side) for side in ("left", "right"))
            way = np.repeat(np.arange(len(at)), ends - starts)
            branch = np.arange(len(way)) - np.repeat((ends - starts).cumsum() - ends, ends - starts)
            score, price, sums = (
                score[way] + own.score[branch],
                price[way] + own.price[branch],
                sums[way] + own.sums[branch],
            )
            kind = (kind[way] * 1009 + own.pairs[branch, 1]) % 1_000_000_007
            if frame == len(branches) - 1:
                score, ahead = score + _group_scores(t, groups, sums).round(6), 0.0
            else:  # the frames still to come will have to bring what is lacking
                lacking = (needs - sums[:, :, STRENGTH : STRENGTH + 2].min(axis=2)).clip(0) / t.groups["unit"][groups]
                ahead = lacking.sum(axis=1) * t.offers["cost"].min()
            best = _kept(score + ahead, price + ahead, kind, t.rules["strictness"][0])
            score, price, sums, kind = score[best], price[best], sums[best], kind[best]
            parents, at = parents[way[best]], at[way[best]]
            at[:, frame] = branch[best]
        return parents, at, score, price


def _ranks(keys: Table, values: Table) -> Table:
    """The place of each value among those of its key."""
    order = np.lexsort((values, keys))
    fresh = np.r_[True, np.diff(keys[order]) != 0]
    ranks = np.empty(len(keys), np.int64)
    ranks[order] = np.arange(len(keys)) - np.flatnonzero(fresh)[fresh.cumsum() - 1]
    return ranks


def _kept(scores: Table, prices: Table, kinds: Table, strictness: float) -> Table:
    """The best ways to each pattern before the next best: a cheap way may end where a dear one goes on."""
    faults = scores - prices
    near = np.flatnonzero((faults < faults.min() + strictness / 2) & (scores < scores.min() + 4 * _SURPLUS))
    near = near if len(near) else np.array([scores.argmin()])
    merits = (scores - prices / 2)[near] + np.log2(1 + _ranks(kinds[near], scores[near]))
    best = near[np.argsort(merits, kind="stable")[:_WIDTH]]
    return best[np.argsort(scores[best], kind="stable")]


def _patterns(t: Tables, slots: Table, rng: np.random.Generator) -> Table:
    """Every choice of these bays, in each type; where those are too many, a sample of each count."""
    types, found = int(t.slots["count"][slots].max(initial=1)), []
    room = _PATTERNS // types
    for count in range(len(slots) + 1):
        share = max(room * 2 // 3, 10)
        if math.comb(len(slots), count) <= share:
            subsets = np.array(list(combinations(range(len(slots)), count)), int)
        else:
            subsets = rng.random((share, len(slots))).argsort(axis=1)[:, :count]
        room -= len(subsets)
        taken = np.zeros((len(subsets), len(slots)), bool)
        np.put_along_axis(taken, subsets, True, axis=1)
        offers = (t.slots["first"][slots] + np.minimum(rank, t.slots["count"][slots] - 1) for rank in range(types))
        found += [np.where(taken, each, -1) for each in offers]
    return np.unique(np.vstack(found), axis=0) if len(slots) else found[0]
