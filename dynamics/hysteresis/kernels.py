"""Every hysteresis rule, once, for all solvers.

A rule maps the committed state and a deformation to force and tangent, and writes the trial state; committing is
copying the trial state over the committed one. The rules have no branches, so the same code serves one spring
(records of RULE and STATE) or eight (packs of them). Within a step, force never falls as deformation grows.
"""

from typing import Any

import numpy as np

from dynamics.compiled import compiled, inlined
from dynamics.hysteresis.rules import STATE, UNLOADING_EXPONENT, Kind, Rule, tabulate
from dynamics.lanes import anywhere, greater, lesser, where

Value = Any  # a float, or lanes of them
Record = Any  # a record, or a pack of them


@inlined
def _slider(k: Value, low: Value, high: Value, offset: Value, d: Value) -> tuple[Value, Value, Value]:
    """An elastic-plastic spring whose elastic deformation stays within -low..high: force, tangent, new offset."""
    free = d - offset
    elastic = greater(lesser(free, high), -low)
    return k * elastic, where(free > high, 0.0, where(free < -low, 0.0, k)), d - elastic


@inlined
def bilinear(rule: Record, offset: Value, d: Value) -> tuple[Value, Value, Value]:
    """Force, tangent and new plastic offset."""
    force, tangent, offset = _slider(rule.k - rule.k3, rule.yield_neg, rule.yield_pos, offset, d)
    return force + rule.k3 * d, tangent + rule.k3, offset


@inlined
def _crushing(k: Value, limit: Value, x: Value, back: Value) -> tuple[Value, Value]:
    """A spring that only pushes, and is plastic beyond `limit`, shortened by `x`: `back` short of its peak."""
    elastic = lesser(x, limit - back)
    tangent = where(elastic < 0.0, 0.0, k)
    return tangent * elastic, where(elastic < limit, tangent, 0.0)


@inlined
def _bearing(k: Value, d: Value) -> tuple[Value, Value]:
    tangent = where(d > 0.0, 0.0, k)
    return tangent * d, tangent


@inlined
def concrete(rule: Record, peak: Value, d: Value) -> tuple[Value, Value, Value]:
    """Force, tangent and the new greatest shortening."""
    x = -d
    peak = greater(peak, x)
    f1, t1 = _crushing(rule.k - rule.k2, rule.crack_neg, x, peak - x)
    f2, t2 = _crushing(rule.k2 - rule.k3, rule.yield_neg, x, peak - x)
    f3, t3 = _bearing(rule.k3, d)
    return f3 - f1 - f2, t1 + t2 + t3, peak


@inlined
def _skeleton(rule: Record, crack: Value, yielding: Value, x: Value) -> tuple[Value, Value]:
    force = rule.k3 * x + (rule.k2 - rule.k3) * lesser(x, yielding) + (rule.k - rule.k2) * lesser(x, crack)
    return force, where(x > yielding, rule.k3, where(x > crack, rule.k2, rule.k))


@inlined
def _trilinear(rule: Record, old: Record, new: Record, d: Value) -> tuple[Value, Value]:
    f1, t1, new.shift2 = _slider(rule.k - rule.k2, rule.crack_neg, rule.crack_pos, old.shift2, d)
    f2, t2, new.shift = _slider(rule.k2 - rule.k3, rule.yield_neg, rule.yield_pos, old.shift, d)
    return f1 + f2 + rule.k3 * d, t1 + t2 + rule.k3


@inlined
def _takeda(rule: Record, old: Record, new: Record, d: Value) -> tuple[Value, Value]:
    up = d >= old.d
    sign = where(up, 1.0, -1.0)  # mirrored, so that the spring always moves in the positive sense
    x, x0, f0 = sign * d, sign * old.d, sign * old.force
    crack, yielding = where(up, rule.crack_pos, rule.crack_neg), where(up, rule.yield_pos, rule.yield_neg)
    peak = greater(where(up, old.peak_pos, old.peak_neg), crack)
    lost = where(up, old.lost_pos, old.lost_neg)
    k_ahead, k_behind = rule.k - lost, rule.k - where(up, old.lost_neg, old.lost_pos)

    zero = where(f0 > 0.0, sign * old.shift, x0 - f0 / k_behind)
    target, slope = _skeleton(rule, crack, yielding, greater(x, peak))
    aim = target / (peak - zero)
    aimed, elastic = aim * (x - zero), greater(f0, 0.0) + k_ahead * (x - greater(x0, zero))
    force, tangent = lesser(aimed, elastic), where(elastic < aimed, k_ahead, aim)
    unloading, beyond = x < zero, x > peak
    force = where(beyond, target, where(unloading, f0 + k_behind * (x - x0), force))
    tangent = where(beyond, slope, where(unloading, k_behind, tangent))

    if anywhere(beyond):
        lost = where(beyond, rule.k * (1.0 - (crack / greater(x, peak)) ** UNLOADING_EXPONENT), lost)
    new.shift = where(unloading, old.shift, sign * zero)
    new.lost_pos, new.lost_neg = where(up, lost, old.lost_pos), where(up, old.lost_neg, lost)
    return sign * force, tangent


@inlined
def _origin_oriented(rule: Record, old: Record, d: Value) -> tuple[Value, Value]:
    up = d >= 0.0
    x = where(up, d, -d)
    crack, yielding = where(up, rule.crack_pos, rule.crack_neg), where(up, rule.yield_pos, rule.yield_neg)
    peak = greater(where(up, old.peak_pos, old.peak_neg), crack)
    reach = greater(x, peak)
    force, slope = _skeleton(rule, crack, yielding, reach)
    secant = force / reach
    return secant * d, where(x > peak, slope, secant)


@inlined
def _bolt(rule: Record, yielding: Value, wedged: bool, gap: Value, d: Value) -> tuple[Value, Value, Value]:
    """Force, tangent and new gap."""
    elastic, plastic = rule.k * (d - gap), rule.k * yielding + rule.k3 * (d - yielding)
    slack, yields = d < gap, elastic > plastic
    force = where(slack, 0.0, lesser(elastic, plastic))
    tangent = where(slack, 0.0, where(yields, rule.k3, rule.k))
    left = where(wedged, greater(d, 0.0), gap)
    return force, tangent, where(slack, left, where(yields, d - plastic / rule.k, gap))


@inlined
def respond(kind: int, rule: Record, old: Record, new: Record, d: Value) -> tuple[Value, Value]:
    """Force and tangent at deformation `d`, from the committed state `old`. The trial state is written to `new`."""
    if kind == Kind.ELASTIC:
        force, tangent = rule.k * d, rule.k
    elif kind == Kind.BILINEAR:
        force, tangent, new.shift = bilinear(rule, old.shift, d)
    elif kind == Kind.TRILINEAR:
        force, tangent = _trilinear(rule, old, new, d)
    elif kind == Kind.TAKEDA:
        force, tangent = _takeda(rule, old, new, d)
    elif kind == Kind.ORIGIN_ORIENTED:
        force, tangent = _origin_oriented(rule, old, d)
    elif kind == Kind.BEARING:
        force, tangent = _bearing(rule.k, d)
    elif kind == Kind.CONCRETE:
        force, tangent, _ = concrete(rule, old.peak_neg, d)
    else:
        wedged = kind == Kind.NON_SLIP or kind == Kind.WEDGED_BOLT
        force, tangent, new.shift = _bolt(rule, rule.yield_pos, wedged, old.shift, d)
        if kind == Kind.SLIP or kind == Kind.NON_SLIP:
            back, slope, new.shift2 = _bolt(rule, rule.yield_neg, wedged, old.shift2, -d)
            force, tangent = force - back, greater(tangent, slope)
    new.d, new.force = d, force
    new.peak_pos, new.peak_neg = greater(old.peak_pos, d), greater(old.peak_neg, -d)
    return force, tangent


@compiled
def _trace(kind: int, rules: np.ndarray, states: np.ndarray, path: np.ndarray, out: np.ndarray) -> None:
    for i in range(len(path)):
        out[0, i], out[1, i] = respond(kind, rules[0], states[i % 2], states[1 - i % 2], path[i])


def trace(rule: Rule, path: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The forces and tangents of a new spring that is led through these deformations."""
    out = np.empty((2, len(path)))
    _trace(int(rule.kind), tabulate([rule])[1], np.zeros(2, STATE), np.ascontiguousarray(path, float), out)
    return out[0], out[1]
