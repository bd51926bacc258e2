"""The groups of equations (4) and (5): for every deformation level, the grouping that gives the greatest E0."""

import math
from collections.abc import Sequence
from itertools import chain
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagnosis.results import Group, Member
from diagnosis.standards.rc2001 import ductility

#: The levels that are worked at once.
_ROWS = 16
_READ = ("F", "Qu", "Rmy", "kappa", "flexural")


class Level(NamedTuple):
    """The storey taken as far as one of its members' F."""

    F: float
    #: ΣαQu of the members that still stand.
    Q: float
    #: The F of the one or two groups before this one in equation (4), and their Σ(Q·F)².
    earlier: tuple[float, ...]
    earlier_square: float

    @property
    def strength_type(self) -> float:
        """E0·ΣW/φ by equation (5)."""
        return self.Q * self.F

    @property
    def best(self) -> float:
        """E0·ΣW/φ by equation (4), which is equation (5) where no group comes earlier."""
        return math.sqrt(self.earlier_square + self.strength_type**2)


def _rows(members: Sequence[Member]) -> NDArray[np.float64]:
    values = chain.from_iterable(map(itemgetter(*_READ), [member.calc.values for member in members]))
    return np.fromiter(values, float).reshape(-1, len(_READ))


def _columns(rows: NDArray[np.float64]) -> dict[str, Any]:
    return dict(zip(_READ, rows.T.copy(), strict=True))


def _table(members: Sequence[Member]) -> dict[str, Any]:
    rows = _rows(members)
    return _columns(rows[np.lexsort(rows.T[::-1])])


def _alphas(table: dict[str, Any], F1: Any) -> Any:
    inputs = {name: table[name] for name in _READ if name != "Qu"}
    return ductility.alpha.elementwise(F1=F1, R1=ductility.R1.elementwise(F1=F1), **inputs)


def _contributions(table: dict[str, Any], F1: Any) -> Any:
    return table["Qu"] * _alphas(table, F1)


def strength_at(members: Sequence[Member], F: float) -> float:
    """ΣαQu at a deformation level."""
    return float(_contributions(_table(members), F).sum())


def levels(members: Sequence[Member], F_max: float = math.inf) -> list[Level]:
    """One level per distinct F, in rising order, as far as the first beyond ``F_max``.

    The cuts are found by dynamic programming, and are exact. Within a group each member counts with its α at the
    group's F, so one group alone gives equation (5). Members with F below 1.0 enter no group of equation (4).
    """
    table = _table(members)
    values, starts = np.unique(table["F"], return_index=True)
    in_full = np.add.reduceat(table["Qu"], starts)
    # ΣQu of the members below each level, and of the rest.
    below, totals = np.append(0.0, in_full.cumsum()), in_full[::-1].cumsum()[::-1]
    Fs = values[: np.searchsorted(values, F_max, "right") + 1]
    # Short of F_YIELD, α depends on the group's F: a row for each such level, with ΣαQu up to each later one.
    partial = np.zeros((np.searchsorted(Fs, ductility.F_YIELD), len(Fs)))
    for first in range(0, len(partial), _ROWS):
        rows, later = slice(first, min(first + _ROWS, len(partial))), starts[first + 1 : len(Fs)] - starts[first]
        standing = {name: column[starts[first] :] for name, column in table.items()}
        running = _contributions(standing, Fs[rows, None]).cumsum(axis=1)
        totals[rows], partial[rows, first + 1 :] = running[:, -1], running[:, later - 1]
    # For each level: the best Σ(Q·F)² of one group, and of up to two, that end just before it; and where they start.
    one, two = np.zeros((2, len(Fs)))
    one_from, two_from = np.full((2, len(Fs)), -1)
    for first in range(0, len(Fs), _ROWS):
        last = min(first + _ROWS, len(Fs))
        # Each row is the level that a group ends before, and each column the level that it starts at.
        square = below[first:last, None] - below[:last]
        square[:, : len(partial)] = partial[:last, first:last].T
        np.square(np.multiply(square, Fs[:last], out=square), out=square)
        square[:, first:][~np.tri(last - first, k=-1, dtype=bool)] = square[:, : np.searchsorted(Fs, 1.0)] = -np.inf
        one[first:last], one_from[first:last] = _best(square)
        two[first:last], two_from[first:last] = _best(np.add(square, one[:last], out=square))
    every, firsts = Fs.tolist(), one_from.tolist()
    return [
        Level(F, Q, () if k < 0 else (every[k],) if firsts[k] < 0 else (every[firsts[k]], every[k]), earlier)
        for F, Q, k, earlier in zip(every, totals.tolist(), two_from.tolist(), two.tolist(), strict=False)
    ]


def _best(offers: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.intp]]:
    """Each row's greatest offer and its column; 0 and -1 where nothing is offered."""
    at = offers.argmax(axis=1)
    greatest = offers[np.arange(len(at)), at]
    return greatest.clip(0.0), np.where(greatest > 0, at, -1)


def up_to(found: Sequence[Level], members: Sequence[Member], F_max: float) -> list[Level]:
    """The levels that a cap on F leaves. The first one beyond it is taken as far as the cap."""
    within = [level for level in found if level.F <= F_max]
    if len(within) == len(found) or (within and within[-1].F == F_max):
        return within
    beyond = found[len(within)]
    return [
        *within,
        beyond._replace(F=F_max, Q=beyond.Q if F_max >= ductility.F_YIELD else strength_at(members, F_max)),
    ]


def groups(members: Sequence[Member], cuts: Sequence[float], W: float) -> tuple[Group, ...]:
    """The members from each cut's F up to the next."""
    found = []
    for F1, until in zip(cuts, (*cuts[1:], np.inf), strict=True):
        inside = tuple(member for member in members if F1 <= member.F < until)
        alphas = tuple(_alphas(_columns(_rows(inside)), F1).tolist())
        Q = sum(alpha * member.Qu for alpha, member in zip(alphas, inside, strict=True))
        found.append(Group(F1, Q, Q / W, inside, alphas))
    return tuple(found)
