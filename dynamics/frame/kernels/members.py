"""Force-based members: three weighted sections, and a shear spring.

The sections' deformations are unknowns beside the nodes' displacements. One Newton step moves both, with the
sections condensed out of the matrix, so a member needs no iteration of its own. Every iterate is compatible; what
the iteration removes is the excess of each section's force over its share of the member's end forces.
"""

from typing import Any

import numpy as np

from dynamics.compiled import inlined, subroutine
from dynamics.frame.kernels.parts import SOFTEST, add_forces, add_stiffness, differs, ends, note, spring, weaken
from dynamics.frame.kernels.storage import Fibres, Members, Springs
from dynamics.hysteresis.kernels import Value, bilinear, concrete
from dynamics.lanes import WIDTH, greater, item, load, pack, spread, store, total

Three = tuple[Value, Value, Value]
Six = tuple[Value, Value, Value, Value, Value, Value]  # 00, 10, 11, 20, 21, 22


@inlined
def _times(k: Six, v: Three) -> Three:
    (k00, k10, k11, k20, k21, k22), (a, b, c) = k, v
    return k00 * a + k10 * b + k20 * c, k10 * a + k11 * b + k21 * c, k20 * a + k21 * b + k22 * c


@inlined
def _dot(a: Three, b: Three) -> Value:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inlined
def _plus(a: Three, factor: float, b: Three) -> Three:
    return a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]


@inlined
def _inverse(f: Six) -> Six:
    f00, f10, f11, f20, f21, f22 = f
    c00, c10, c20 = f11 * f22 - f21 * f21, f20 * f21 - f10 * f22, f10 * f21 - f20 * f11
    c11, c21, c22 = f00 * f22 - f20 * f20, f10 * f20 - f00 * f21, f00 * f11 - f10 * f10
    scale = 1.0 / (f00 * c00 + f10 * c10 + f20 * c20)
    return c00 * scale, c10 * scale, c11 * scale, c20 * scale, c21 * scale, c22 * scale


@inlined
def _stiffness(m: Any) -> Six:
    return m.k00, m.k10, m.k11, m.k20, m.k21, m.k22


@inlined
def _damping(m: Any) -> Six:
    return m.c00, m.c10, m.c11, m.c20, m.c21, m.c22


@inlined
def _forces(m: Any) -> Three:
    return m.q0 + m.dq0, m.q1 + m.dq1, m.q2 + m.dq2


@inlined
def _velocity(m: Any, per_step: float) -> Three:
    return per_step * m.step0 - m.rate0, per_step * m.step1 - m.rate1, per_step * m.step2 - m.rate2


@inlined
def _at_nodes(m: Any, q: Three) -> tuple[Value, Value, Value, Value]:
    """The forces on (X, Y, i, j) that balance the basic forces."""
    moments = q[1] + q[2]
    shear = moments * m.per_length
    return (
        m.cos * q[0] + m.sin * shear,
        m.sin * q[0] - m.cos * shear,
        q[1] + m.arm_i * moments,
        q[2] + m.arm_j * moments,
    )


@inlined
def _fibre_section(fibres: Fibres, plan: Any, section: int, side: int, s: Any) -> tuple[Value, Value]:
    """Axial force and moment; the section's flexibility is stored."""
    half = fibres.memory.size // 2
    old, new = side * half + section * WIDTH, (1 - side) * half + section * WIDTH
    strain, curvature = s.strain, s.curvature
    n = moment = k_nn = k_nm = k_mm = spread(0.0)
    first_steel = plan.fibre + plan.concrete
    for f in range(plan.fibre, first_steel + plan.steel):
        fibre, rule = pack(fibres.places, f), pack(fibres.rules, item(fibres.rule_of, f))
        y, memory = fibre.y, load(fibres.memory, old + 3 * WIDTH * f)
        d = strain - y * curvature
        if f < first_steel:
            stress, tangent, memory = concrete(rule, memory, d)
        else:
            stress, tangent, memory = bilinear(rule, memory, d)
            tangent = greater(tangent, SOFTEST * rule.k)
        force, k = stress * fibre.area, tangent * fibre.area
        store(fibres.memory, new + 3 * WIDTH * f, memory)
        n, moment = n + force, moment - force * y
        k_nn, k_nm, k_mm = k_nn + k, k_nm - k * y, k_mm + k * y * y
    scale = 1.0 / (k_nn * k_mm - k_nm * k_nm)
    s.f_nn, s.f_nm, s.f_mm = k_mm * scale, -k_nm * scale, k_nn * scale
    return n, moment


@inlined
def _aim(members: Members, p: int, direction: np.ndarray) -> None:
    """Work out the Newton direction of a pack's forces and sections from that of the nodes."""
    m = pack(members.packs, p)
    x, y, i, j = ends(direction, members.freedoms, p)
    tilt = (m.sin * x - m.cos * y) * m.per_length + m.arm_i * i + m.arm_j * j
    m.dv0, m.dv1, m.dv2 = dv = m.cos * x + m.sin * y, i + tilt, j + tilt
    dn, di, dj = _plus((m.dq0, m.dq1, m.dq2), 1.0, _times(_stiffness(m), dv))
    m.q0, m.q1, m.q2 = m.q0 + dn, m.q1 + di, m.q2 + dj
    m.d_gamma = m.gamma_flex * (di + dj) * m.per_length - m.gamma_excess
    for section in range(3):
        s = pack(members.sections, 3 * p + section)
        dm = s.along * (di + dj) - di
        s.d_strain = s.f_nn * dn + s.f_nm * dm - s.strain_excess
        s.d_curvature = s.f_nm * dn + s.f_mm * dm - s.curvature_excess


@subroutine
def move_members(
    members: Members,
    springs: Springs,
    fibres: Fibres,
    side: int,
    direction: np.ndarray,
    fresh: bool,
    by: float,
    per_step: float,
    resisting: np.ndarray,
) -> tuple[float, float]:
    """Move `by` times the direction, which is new if `fresh`, and add the new forces to `resisting`.

    Returns the work of the sections' excess forces along the direction, and the energy that they would release.
    """
    slope = excess = spread(0.0)
    for p in range(len(members.plans)):
        m, plan = pack(members.packs, p), members.plans[p]
        if fresh:
            _aim(members, p, direction)
        dv, length = (m.dv0, m.dv1, m.dv2), m.length
        m.step0, m.step1, m.step2 = _plus((m.step0, m.step1, m.step2), by, dv)

        m.gamma += by * m.d_gamma
        shear, tangent = spring(springs, plan.spring, side, m.gamma)
        shear -= (m.q1 + m.q2) * m.per_length
        m.gamma_flex = 1.0 / tangent
        m.gamma_excess = r1 = r2 = m.gamma_flex * shear
        f11 = f21 = f22 = m.gamma_flex * m.per_length
        r0 = f00 = f10 = f20 = spread(0.0)
        slope += length * shear * m.d_gamma
        excess += length * shear * r1

        for section in range(3):
            s = pack(members.sections, 3 * p + section)
            s.strain += by * s.d_strain
            s.curvature += by * s.d_curvature
            if plan.steel:
                n, moment = _fibre_section(fibres, plan, section, side, s)
            elif section == 1:
                n, moment = s.strain * m.EA, s.curvature * m.EI
            else:
                moment, tangent = spring(springs, plan.spring + 1 + section // 2, side, s.curvature)
                n, s.f_mm = s.strain * m.EA, 1.0 / tangent
            bi, bj, weight = s.along - 1.0, s.along, s.weight
            n, moment = n - m.q0, moment - bi * m.q1 - bj * m.q2
            s.strain_excess = strain = s.f_nn * n + s.f_nm * moment
            s.curvature_excess = curvature = s.f_nm * n + s.f_mm * moment
            slope += weight * (n * s.d_strain + moment * s.d_curvature)
            excess += weight * (n * strain + moment * curvature)
            r0, r1, r2 = r0 + weight * strain, r1 + weight * curvature * bi, r2 + weight * curvature * bj
            f_nm, f_mm = weight * s.f_nm, weight * s.f_mm
            f00, f10, f20 = f00 + weight * s.f_nn, f10 + f_nm * bi, f20 + f_nm * bj
            f11, f21, f22 = f11 + f_mm * (bi * bi), f21 + f_mm * (bi * bj), f22 + f_mm * (bj * bj)

        m.k00, m.k10, m.k11, m.k20, m.k21, m.k22 = k = _inverse((f00, f10, f11, f20, f21, f22))
        m.dq0, m.dq1, m.dq2 = dq = _times(k, (r0, r1, r2))
        slope -= _dot(dq, dv)
        excess -= _dot(dq, (r0, r1, r2))
        forces = _plus(_forces(m), 1.0, _times(_damping(m), _velocity(m, per_step)))
        add_forces(resisting, members.freedoms, p, plan.level > 0, _at_nodes(m, forces))
    return total(slope), total(excess)


@subroutine
def members_across_changed(members: Members, per_step: float) -> bool:
    for p in range(members.along, len(members.plans)):
        m = pack(members.packs, p)
        axial, start, end = m.k00 + per_step * m.c00, m.k11 + per_step * m.c11, m.k22 + per_step * m.c22
        if differs(axial, m.used0) or differs(start, m.used1) or differs(end, m.used2):
            return True
    return False


@subroutine
def stiffen_members(members: Members, whole: bool, per_step: float, tiles: np.ndarray) -> None:
    for p in range(len(members.plans) if whole else members.along):
        m, zero = pack(members.packs, p), spread(0.0)
        k = (
            m.k00 + per_step * m.c00, m.k10 + per_step * m.c10, m.k11 + per_step * m.c11,
            m.k20 + per_step * m.c20, m.k21 + per_step * m.c21, m.k22 + per_step * m.c22,
        )  # fmt: skip
        m.used0, m.used1, m.used2 = k[0], k[2], k[5]
        tilt_x, tilt_y = m.sin * m.per_length, -m.cos * m.per_length
        x = _at_nodes(m, _times(k, (m.cos, tilt_x, tilt_x)))
        y = _at_nodes(m, _times(k, (m.sin, tilt_y, tilt_y)))
        i = _at_nodes(m, _times(k, (zero, 1.0 + m.arm_i, m.arm_i)))
        j = _at_nodes(m, _times(k, (zero, m.arm_j, 1.0 + m.arm_j)))
        add_stiffness(tiles, members.slots, p, members.plans[p].level > 0, x, (y[1], y[2], y[3]), (i[2], i[3], j[3]))


@subroutine
def commit_members(
    members: Members, springs: Springs, time: float, per_step: float, beta: float, resisting: np.ndarray
) -> tuple[float, float, Value]:
    """End a step and add the forces with which the next begins.

    Returns the step's strain and damping work, and the greatest shares of their limits that members now use.
    """
    strain = damping = usage = zero = spread(0.0)
    for p in range(len(members.plans)):
        m, plan = pack(members.packs, p), members.plans[p]
        q, step, velocity = _forces(m), (m.step0, m.step1, m.step2), _velocity(m, per_step)
        viscous = _times(_damping(m), velocity)
        strain += _dot(_plus(q, 1.0, (m.q_old0, m.q_old1, m.q_old2)), step)
        damping += _dot(_plus(viscous, 1.0, (m.viscous_old0, m.viscous_old1, m.viscous_old2)), step)
        m.q_old0, m.q_old1, m.q_old2 = q
        m.viscous_old0, m.viscous_old1, m.viscous_old2 = viscous
        m.rate0, m.rate1, m.rate2 = velocity
        m.step0 = m.step1 = m.step2 = zero
        m.c00, m.c10, m.c11 = beta * m.k00, beta * m.k10, beta * m.k11
        m.c20, m.c21, m.c22 = beta * m.k20, beta * m.k21, beta * m.k22
        forces = _plus(q, -1.0, _times(_damping(m), velocity))
        add_forces(resisting, members.freedoms, p, plan.level > 0, _at_nodes(m, forces))
        if plan.steel:
            for end in range(2):
                s = pack(members.sections, 3 * p + 2 * end)
                stretch, bend = greater(s.strain, -s.strain), greater(s.curvature, -s.curvature)
                ductility = stretch * m.steel_axial + bend * m.steel_bending
                note(pack(springs.logs, plan.log + end), s.curvature, q[2] if end else q[1], ductility, time)
        if item(springs.failing, plan.spring):
            usage = greater(usage, weaken(springs, plan.spring, step[1] + step[2], -q[0], time))
    return 0.5 * total(strain), 0.5 * total(damping), usage
