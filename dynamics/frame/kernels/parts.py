"""What members and links share: their ends' freedoms, their springs, and the log of demands.

An element feels its nodes only through four values: the relative displacements X and Y, and the end rotations.
"""

from typing import Any

import numpy as np

from dynamics.compiled import inlined, subroutine
from dynamics.frame.kernels.storage import Springs
from dynamics.hysteresis.kernels import Value, respond
from dynamics.lanes import anywhere, gather, greater, item, lesser, pack, scatter, where

SOFTEST = 1e-6
"""The least tangent, over the initial one, that the iteration and the damping use. Restoring forces are exact."""

ALIKE = 1e-3
"""The share by which a stiffness may change while its part of the factorised matrix is kept."""


@inlined
def differs(now: Value, used: Value) -> bool:
    return anywhere(greater(now - used, used - now) > ALIKE * used)


@inlined
def rise(u: np.ndarray, freedoms: np.ndarray, p: int) -> Value:
    return gather(u, freedoms, 6 * p + 4) - gather(u, freedoms, 6 * p + 1)


@inlined
def ends(u: np.ndarray, freedoms: np.ndarray, p: int) -> tuple[Value, Value, Value, Value]:
    at = 6 * p
    x = gather(u, freedoms, at + 3) - gather(u, freedoms, at)
    return x, rise(u, freedoms, p), gather(u, freedoms, at + 2), gather(u, freedoms, at + 5)


@inlined
def add_vertical_force(total: np.ndarray, freedoms: np.ndarray, p: int, y: Value) -> None:
    scatter(total, freedoms, 6 * p + 1, -y)
    scatter(total, freedoms, 6 * p + 4, y)


@inlined
def add_forces(total: np.ndarray, freedoms: np.ndarray, p: int, level: bool, forces: Any) -> None:
    (x, y, i, j), at = forces, 6 * p
    if not level:
        scatter(total, freedoms, at, -x)
        scatter(total, freedoms, at + 3, x)
    add_vertical_force(total, freedoms, p, y)
    scatter(total, freedoms, at + 2, i)
    scatter(total, freedoms, at + 5, j)


ENTRIES = (
    *((0, 0), (3, 3), (3, 0), (1, 0), (4, 3), (4, 0), (3, 1), (2, 0), (3, 2), (5, 0), (5, 3)),
    *((1, 1), (4, 4), (4, 1), (2, 1), (4, 2), (5, 1), (5, 4), (2, 2), (5, 2), (5, 5)),
)
"""The order in which `add_stiffness` visits an element's matrix: first the entries of the horizontal freedoms."""


@inlined
def add_vertical_stiffness(tiles: np.ndarray, slots: np.ndarray, p: int, yy: Value) -> None:
    scatter(tiles, slots, 21 * p + 11, yy)
    scatter(tiles, slots, 21 * p + 12, yy)
    scatter(tiles, slots, 21 * p + 13, -yy)


@inlined
def add_stiffness(tiles: np.ndarray, slots: np.ndarray, p: int, level: bool, x: Any, y: Any, turning: Any) -> None:
    """The triangle over (X, Y, i, j), given as the row of X, the rest of the row of Y, and the rotations' part."""
    (xx, xy, xi, xj), (yy, yi, yj), (ii, ij, jj) = x, y, turning
    if not level:
        horizontal = (xx, xx, -xx, xy, xy, -xy, -xy, -xi, xi, -xj, xj)
        for n in range(11):
            scatter(tiles, slots, 21 * p + n, horizontal[n])
    add_vertical_stiffness(tiles, slots, p, yy)
    others = (-yi, yi, -yj, yj, ii, ij, jj)
    for n in range(7):
        scatter(tiles, slots, 21 * p + 14 + n, others[n])


@subroutine
def _respond(kind: int, rule: Any, old: Any, new: Any, d: Value) -> tuple[Value, Value]:
    force, tangent = respond(kind, rule, old, new, d)
    return force, greater(tangent, SOFTEST * rule.k)


@inlined
def spring(springs: Springs, s: int, side: int, d: Value) -> tuple[Value, Value]:
    """Force and tangent of a pack of springs."""
    old, new = pack(springs.states, 2 * s + side), pack(springs.states, 2 * s + 1 - side)
    force, tangent = _respond(item(springs.kinds, s), pack(springs.rules, s), old, new, d)
    if item(springs.failing, s):
        kept = pack(springs.damage, s).kept
        return kept * force, kept * tangent
    return force, tangent


@inlined
def note(log: Any, deformation: Value, force: Value, ductility: Value, time: float) -> None:
    log.deformation = greater(log.deformation, greater(deformation, -deformation))
    log.force = greater(log.force, greater(force, -force))
    log.ductility = greater(log.ductility, ductility)
    log.yielded_at = where(ductility >= 1.0, lesser(log.yielded_at, time), log.yielded_at)


@subroutine
def log_springs(springs: Springs, side: int, time: float) -> None:
    for s in range(len(springs.kinds)):
        state, log = pack(springs.states, 2 * s + side), pack(springs.logs, s)
        note(log, state.d, state.force, greater(state.d * log.per_yield_pos, -state.d * log.per_yield_neg), time)


@inlined
def weaken(springs: Springs, s: int, moved: Value, compression: Value, time: float) -> Value:
    """Follow a Failure through a step that has been logged, and set the strength for the next. Returns its usage."""
    w, reached = pack(springs.damage, s), pack(springs.logs, s).ductility >= 1.0
    w.drift += w.per_deformation * moved
    size = greater(w.drift, -w.drift)
    w.peak = greater(w.peak, size)
    w.onset = where(reached, w.onset, greater(w.onset, w.peak))
    w.kept = greater(1.0 - w.slope * greater(w.peak - w.onset, 0.0), w.residual)
    per_limit = lesser(w.per_limit * (1.0 + w.per_axial * greater(compression - w.relief, 0.0)), w.per_least)
    usage = where(reached, size * per_limit, 0.0)
    worse = usage > w.usage
    w.worst_drift, w.worst_axial = where(worse, size, w.worst_drift), where(worse, compression, w.worst_axial)
    w.usage = greater(w.usage, usage)
    w.passed_at = where(usage > 1.0, lesser(w.passed_at, time), w.passed_at)
    return usage
