"""The groups of equations (4) and (5): for every deformation level, the grouping that gives the greatest E0."""

import math
from collections.abc import Sequence
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagnosis.results import Group, Member
from diagnosis.standards.rc2001 import ductility

#: The levels that are worked at once.
_ROWS = 32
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


def _table(members: Sequence[Member]) -> dict[str, Any]:
    read = itemgetter(*_READ)
    rows = np.array([read(member.calc.values) for member in members]).reshape(-1, len(_READ))
    return dict(zip(_READ, rows[np.lexsort(rows.T[::-1])].T, strict=True))


def _contributions(table: dict[str, Any], F1: float) -> Any:
    inputs = {name: table[name] for name in _READ if name != "Qu"}
    return table["Qu"] * ductility.alpha.elementwise(F1=F1, R1=ductility.R1(F1=F1), **inputs)


def strength_at(members: Sequence[Member], F: float) -> float:
    """ΣαQu at a deformation level."""
    return float(_contributions(_table(members), F).sum())


def levels(members: Sequence[Member]) -> list[Level]:
    """One level per distinct F, in rising order. The cuts are found by dynamic programming, and are exact.

    Within a group each member counts with its α at the group's F, so one group alone gives equation (5).
    Members with F below 1.0 enter no group of equation (4).
    """
    table = _table(members)
    values, starts = np.unique(table["F"], return_index=True)
    in_full = np.add.reduceat(table["Qu"], starts)
    # For each level: the best Σ(Q·F)² of one group, and of up to two, that end just before it; and where they start.
    one, two = np.zeros((2, len(values)))
    one_from, two_from = np.full((2, len(values)), -1)
    totals = np.zeros(len(values))
    for first in range(0, len(values), _ROWS):
        Fs = values[first : first + _ROWS]
        # Each row is a group that starts at its level, and each column the level that the group ends with.
        running, before = np.tile(in_full[first:], (len(Fs), 1)), np.tril_indices(len(Fs), -1)
        standing = {name: column[starts[first] :] for name, column in table.items()}
        for b, F in enumerate(Fs[Fs < ductility.F_YIELD].tolist()):
            running[b] = np.add.reduceat(_contributions(standing, F), starts[first:] - starts[first])
        running[before] = 0.0
        running.cumsum(axis=1, out=running)
        totals[first : first + _ROWS] = running[:, -1]
        square = np.square(np.multiply(running, Fs[:, None], out=running), out=running)
        square[before] = square[Fs < 1.0] = -np.inf
        square = square[:, :-1]
        _improve(one, one_from, square, first)
        _improve(two, two_from, square + one[first : first + _ROWS, None], first)
    every, firsts = values.tolist(), one_from.tolist()
    return [
        Level(F, Q, tuple(every[k] for k in (firsts[second], second) if k >= 0) if second >= 0 else (), earlier)
        for F, Q, second, earlier in zip(every, totals.tolist(), two_from.tolist(), two.tolist(), strict=True)
    ]


def _improve(best: NDArray[np.float64], start: NDArray[np.intp], offers: NDArray[np.float64], first: int) -> None:
    """Take each later level's best offer where it is better. The rows are the levels from ``first`` on."""
    greatest = offers.max(axis=0)
    better = greatest > best[first + 1 :]
    later = first + 1 + np.flatnonzero(better)
    best[later], start[later] = greatest[better], first + offers[:, better].argmax(axis=0)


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
        R1 = ductility.R1(F1=F1)
        own = ({name: member.calc.values[name] for name in _READ if name != "Qu"} for member in inside)
        alphas = tuple(float(ductility.alpha(F1=F1, R1=R1, **values)) for values in own)
        Q = sum(alpha * member.Qu for alpha, member in zip(alphas, inside, strict=True))
        found.append(Group(F1, Q, Q / W, inside, alphas))
    return tuple(found)
