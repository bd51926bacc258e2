"""Trusses and springs: one deformation, one rule."""

from typing import Any

import numpy as np

from dynamics.compiled import inlined, subroutine
from dynamics.frame.kernels.parts import (
    add_forces,
    add_stiffness,
    add_vertical_force,
    add_vertical_stiffness,
    differs,
    ends,
    rise,
    spring,
    weaken,
)
from dynamics.frame.kernels.storage import Links, Springs
from dynamics.hysteresis.kernels import Value
from dynamics.lanes import greater, item, pack, spread, total


@inlined
def _stretch(links: Links, p: int, e: Any, u: np.ndarray) -> Value:
    if item(links.plumb, p):
        return e.along_y * rise(u, links.freedoms, p)
    x, y, i, j = ends(u, links.freedoms, p)
    return e.along_x * x + e.along_y * y + e.arm_i * i + e.arm_j * j


@inlined
def _resist(links: Links, p: int, e: Any, force: Value, resisting: np.ndarray) -> None:
    if item(links.plumb, p):
        add_vertical_force(resisting, links.freedoms, p, e.along_y * force)
    else:
        forces = (e.along_x * force, e.along_y * force, e.arm_i * force, e.arm_j * force)
        add_forces(resisting, links.freedoms, p, False, forces)


@subroutine
def move_links(
    links: Links, springs: Springs, side: int, direction: np.ndarray, by: float, per_step: float, resisting: np.ndarray
) -> None:
    """Move `by` times the direction, and add the new forces to `resisting`."""
    for p in range(len(links.packs)):
        e = pack(links.packs, p)
        moved = by * _stretch(links, p, e, direction)
        e.d += moved
        e.step += moved
        e.q, e.k = spring(springs, p, side, e.d)
        _resist(links, p, e, e.q + e.c * (per_step * e.step - e.rate), resisting)


@subroutine
def links_across_changed(links: Links, per_step: float) -> bool:
    for p in range(links.along, len(links.packs)):
        e = pack(links.packs, p)
        if differs(e.k + per_step * e.c, e.used):
            return True
    return False


@subroutine
def stiffen_links(links: Links, whole: bool, per_step: float, tiles: np.ndarray) -> None:
    for p in range(len(links.packs) if whole else links.along):
        e = pack(links.packs, p)
        k, x, y, i, j = e.k + per_step * e.c, e.along_x, e.along_y, e.arm_i, e.arm_j
        e.used = k
        if item(links.plumb, p):
            add_vertical_stiffness(tiles, links.slots, p, k * y * y)
            continue
        row_x, row_y = (k * x * x, k * x * y, k * x * i, k * x * j), (k * y * y, k * y * i, k * y * j)
        add_stiffness(tiles, links.slots, p, False, row_x, row_y, (k * i * i, k * i * j, k * j * j))


@subroutine
def commit_links(
    links: Links, springs: Springs, time: float, per_step: float, beta: float, resisting: np.ndarray
) -> tuple[float, float, Value]:
    """End a step and add the forces with which the next begins. Returns as `commit_members` does."""
    strain = damping = usage = spread(0.0)
    for p in range(len(links.packs)):
        e = pack(links.packs, p)
        e.rate = per_step * e.step - e.rate
        viscous = e.c * e.rate
        twice = (e.q + e.q_old) * e.step
        strain += twice
        e.work += 0.5 * twice
        damping += (viscous + e.viscous_old) * e.step
        if item(springs.failing, p):
            usage = greater(usage, weaken(springs, p, e.step, spread(0.0), time))
        e.q_old, e.viscous_old, e.step, e.c = e.q, viscous, spread(0.0), beta * e.damped * e.k
        _resist(links, p, e, e.q - e.c * e.rate, resisting)
    return 0.5 * total(strain), 0.5 * total(damping), usage
