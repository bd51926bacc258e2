"""The annealing itself. All its chance comes from the caller's numbers, so a seed gives one result."""

import math

import numpy as np

from dynamics.compiled import compiled, inlined, subroutine
from retrofit.search.annealing.score import ROWS, clear, weigh_storey, weigh_whole
from retrofit.search.annealing.tables import STACKS, SUMS, TOTALS, Table, Tables

#: Random numbers for each move.
DRAWS = 8


@inlined
def _among(draw: float, count: int) -> int:
    return min(int(draw * count), count - 1)


@inlined
def _offer(t: Tables, slot: int, draw: float) -> int:
    return t.slots[slot].first + _among(draw, t.slots[slot].count)


@subroutine
def _pick(t: Tables, choice: Table, g: int, taken: bool, draw: float) -> int:
    """One of a group's slots that is taken, or that is free; -1 if there is none."""
    first, last, count = t.groups[g].first, t.groups[g].last, 0
    for n in range(first, last):
        count += (choice[t.order[n]] >= 0) == taken
    wanted = _among(draw, count)
    for n in range(first, last):
        if (choice[t.order[n]] >= 0) == taken:
            if wanted == 0:
                return t.order[n]
            wanted -= 1
    return -1


@subroutine
def _move(t: Tables, choice: Table, draws: Table) -> None:
    kind, seed, stacks = draws[0], _among(draws[1], len(choice)), t.rules[0].family == STACKS
    g, storey, storeys = t.slots[seed].group, t.slots[seed].storey, t.lines.shape[1]
    if kind < 0.4:  # a panel goes to another bay of its storey, or changes its type
        old, new = _pick(t, choice, g, True, draws[2]), _pick(t, choice, g, False, draws[3])
        if old >= 0:
            choice[old] = -1
            slot = old if new < 0 or (kind < 0.1 and t.slots[old].count > 1) else new
            choice[slot] = _offer(t, slot, draws[4])
    elif kind < 0.75:  # the storey gains or loses panels; a stack grows from the ground, and is cut off at the top
        adding, draw = kind < 0.6, draws[2]
        for _ in range(t.rules[0].step):
            slot, draw = _pick(t, choice, g, not adding, draw), (draw * 4099.0) % 1.0
            while slot >= 0 and (choice[slot] < 0) == adding:
                choice[slot] = _offer(t, slot, draws[4]) if adding else -1
                slot = -1 if not stacks else t.slots[slot].below if adding else t.slots[slot].above
    else:  # two lines of bays change places over some storeys
        one, other = t.slots[seed].line, t.slots[t.order[t.groups[g].first + _among(draws[2], _size(t, g))]].line
        low, high = storey - _among(draws[3] ** 2, storey + 1), storey + _among(draws[5] ** 2, storeys - storey)
        for level in range(0 if stacks else low, storeys if stacks else high + 1):
            a, b = t.lines[one, level], t.lines[other, level]
            if a >= 0 and b >= 0 and (choice[a] < 0) != (choice[b] < 0):
                old, new = (a, b) if choice[a] >= 0 else (b, a)
                choice[new] = t.slots[new].first + min(choice[old] - t.slots[old].first, t.slots[new].count - 1)
                choice[old] = -1


@inlined
def _size(t: Tables, g: int) -> int:
    return t.groups[g].last - t.groups[g].first


@subroutine
def _weigh_frame(t: Tables, choice: Table, frame: int, sums: Table, totals: Table, states: Table) -> None:
    clear(sums)
    for n in range(TOTALS):
        totals[n] = 0.0
    clear(states[0, 0])
    clear(states[0, 1])
    storeys = t.nodes.shape[2]
    for n in range(storeys):
        weigh_storey(t, choice, frame, storeys - 1 - n, states[n % 2], states[1 - n % 2], sums, totals)


@compiled
def anneal(t: Tables, best: Table, draws: Table) -> tuple[float, float, float, Table]:
    """Improve ``best`` in place. Returns its score with the two parts, and its sums; ``t.usage`` is left as for it."""
    rules, frames = t.rules[0], t.nodes.shape[1]
    states = np.zeros((2, 2, ROWS, max(t.nodes.shape[3], len(t.groups))))
    room = np.zeros(rules.dwellings + SUMS + TOTALS)
    sums, totals = np.zeros((frames, len(t.groups), SUMS)), np.zeros((frames, TOTALS))
    choice, kept = best.copy(), best.copy()
    spare_sums, spare_totals, stale = sums.copy(), totals.copy(), np.ones(frames, np.int64)
    now = least = math.inf
    parts = now, now, now
    for n in range(len(draws) + 2):
        for i in range(len(choice)):
            choice[i] = best[i] if n > len(draws) else kept[i]
        if 0 < n <= len(draws):
            _move(t, choice, draws[n - 1])
        changed = n == 0 or n > len(draws)
        for frame in range(frames):
            stale[frame] = changed
        for i in range(len(choice)):
            if choice[i] != kept[i]:
                stale[t.slots[i].frame], changed = 1, True
        if not changed:
            continue
        for frame in range(frames):
            if stale[frame]:
                _copy(sums[frame], totals[frame], spare_sums[frame], spare_totals[frame])
                _weigh_frame(t, choice, frame, sums[frame], totals[frame], states)
        parts = weigh_whole(t, choice, sums, totals, room)
        heat = rules.hot * (rules.cold / rules.hot) ** (n / (len(draws) + 1))
        if not 0 < n <= len(draws) or parts[0] - now < -heat * math.log(draws[n - 1, DRAWS - 1]):
            now = parts[0]
            for i in range(len(choice)):
                kept[i] = choice[i]
                if now < least - 1e-9:
                    best[i] = choice[i]
            least = now if now < least - 1e-9 else least
        else:
            for frame in range(frames):
                if stale[frame]:
                    _copy(spare_sums[frame], spare_totals[frame], sums[frame], totals[frame])
    return parts[0], parts[1], parts[2], sums


@subroutine
def _copy(sums: Table, totals: Table, to_sums: Table, to_totals: Table) -> None:
    for g in range(sums.shape[0]):
        for n in range(SUMS):
            to_sums[g, n] = sums[g, n]
    for n in range(TOTALS):
        to_totals[n] = totals[n]
