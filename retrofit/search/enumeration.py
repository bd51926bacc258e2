"""Every layout that the bound admits, the cheapest first. Judging them in turn proves an optimum on a small frame."""

import heapq
import math
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from diagnosis.building.measures import Placement
from retrofit.search.bound import Relaxation

Option = tuple[float, tuple[Placement, ...]]

#: A storey with more choices than this is not listed.
_MOST_CHOICES = 20_000


def storey_options(relaxation: Relaxation, below: float) -> list[Option] | None:
    """The admitted choices that cost less than ``below``, the cheapest first. None if there are too many."""
    n = len(relaxation.offers)
    least = np.r_[0.0, np.sort(relaxation.costs).cumsum()]
    sizes = [size for size in range(0, n + 1, relaxation.multiple) if least[size] < below]
    if sum(math.comb(n, size) for size in sizes) > _MOST_CHOICES:
        return None
    subsets = [subset for size in sizes for subset in combinations(range(n), size)]
    choices = np.zeros((len(subsets), n))
    for choice, subset in zip(choices, subsets, strict=True):
        choice[list(subset)] = 1.0
    costs = choices @ relaxation.costs
    kept = np.flatnonzero(relaxation.admits(choices) & (costs < below))
    kept = kept[costs[kept].argsort(kind="stable")]
    return [(float(costs[k]), tuple(relaxation.offers[i] for i in subsets[k])) for k in kept]


def cheapest_first(options: Sequence[Sequence[Option]], below: float) -> Iterator[tuple[Placement, ...]]:
    """One option of each storey, in every combination that costs less than ``below``, by rising cost."""
    if not all(options):
        return

    def entry(picks: tuple[int, ...], first: int) -> tuple[float, tuple[int, ...], int]:
        return sum(each[pick][0] for each, pick in zip(options, picks, strict=True)), picks, first

    # A combination steps on only in the storeys from the one that stepped last, so that it is reached once.
    heap = [entry((0,) * len(options), 0)]
    while heap and heap[0][0] < below:
        _, picks, first = heapq.heappop(heap)
        yield tuple(offer for each, pick in zip(options, picks, strict=True) for offer in each[pick][1])
        for k in range(first, len(options)):
            if picks[k] + 1 < len(options[k]):
                heapq.heappush(heap, entry((*picks[:k], picks[k] + 1, *picks[k + 1 :]), k))
