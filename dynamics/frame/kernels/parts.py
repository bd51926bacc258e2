"""What members and links share: their ends' freedoms, their springs, and the log of demands.

An element feels its nodes only through four values: the relative displacements X and Y, and the end rotations.
"""

from typing import Any

import numpy as np

from dynamics.compiled import inlined, subroutine
from dynamics.frame.kernels.storage import Springs
from dynamics.hysteresis.kernels import Value, respond
from dynamics.lanes import gather, greater, item, lesser, pack, scatter, where

SOFTEST = 1e-6
"""The least tangent, over the initial one, that the iteration and the damping use. Restoring forces are exact."""


@inlined
def ends(u: np.ndarray, freedoms: np.ndarray, p: int) -> tuple[Value, Value, Value, Value]:
    at = 6 * p
    x = gather(u, freedoms, at + 3) - gather(u, freedoms, at)
    y = gather(u, freedoms, at + 4) - gather(u, freedoms, at + 1)
    return x, y, gather(u, freedoms, at + 2), gather(u, freedoms, at + 5)


@inlined
def add_forces(total: np.ndarray, freedoms: np.ndarray, p: int, level: bool, forces: Any) -> None:
    (x, y, i, j), at = forces, 6 * p
    if not level:
        scatter(total, freedoms, at, -x)
        scatter(total, freedoms, at + 3, x)
    scatter(total, freedoms, at + 1, -y)
    scatter(total, freedoms, at + 4, y)
    scatter(total, freedoms, at + 2, i)
    scatter(total, freedoms, at + 5, j)


ENTRIES = (
    *((0, 0), (3, 3), (3, 0), (1, 0), (4, 3), (4, 0), (3, 1), (2, 0), (3, 2), (5, 0), (5, 3)),
    *((1, 1), (4, 4), (4, 1), (2, 1), (4, 2), (5, 1), (5, 4), (2, 2), (5, 2), (5, 5)),
)
"""The order in which `add_stiffness` visits an element's matrix: first the entries of the horizontal freedoms."""


@inlined
def add_stiffness(tiles: np.ndarray, slots: np.ndarray, p: int, level: bool, x: Any, y: Any, turning: Any) -> None:
    """The triangle over (X, Y, i, j), given as the row of X, the rest of the row of Y, and the rotations' part."""
    (xx, xy, xi, xj), (yy, yi, yj), (ii, ij, jj) = x, y, turning
    if not level:
        horizontal = (xx, xx, -xx, xy, xy, -xy, -xy, -xi, xi, -xj, xj)
        for n in range(11):
            scatter(tiles, slots, 21 * p + n, horizontal[n])
    others = (yy, yy, -yy, -yi, yi, -yj, yj, ii, ij, jj)
    for n in range(10):
        scatter(tiles, slots, 21 * p + 11 + n, others[n])


@subroutine
def _respond(kind: int, rule: Any, old: Any, new: Any, d: Value) -> tuple[Value, Value]:
    force, tangent = respond(kind, rule, old, new, d)
    return force, greater(tangent, SOFTEST * rule.k)


@inlined
def spring(springs: Springs, s: int, side: int, d: Value) -> tuple[Value, Value]:
    """Force and tangent of a pack of springs."""
    old, new = pack(springs.states, 2 * s + side), pack(springs.states, 2 * s + 1 - side)
    return _respond(item(springs.kinds, s), pack(springs.rules, s), old, new, d)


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
