"""Equilibrium of one step, and the loop over steps. Time is integrated by Newmark's average acceleration.

No rule loses force within a step, so a step is the minimum of a convex energy, and Newton's method with a line
search reaches it from any start. Strength is lost between steps. What a time step leaves unbalanced on the
masses is added to the loads of the next, so that no impulse is lost.
`per_step` is 2/dt, the velocity gained per displacement; it is 0 in a static step.
"""

from typing import Any

import numpy as np

from dynamics.compiled import compiled, inlined, subroutine
from dynamics.frame.kernels.links import commit_links, links_across_changed, move_links, stiffen_links
from dynamics.frame.kernels.members import commit_members, members_across_changed, move_members, stiffen_members
from dynamics.frame.kernels.parts import log_springs
from dynamics.frame.kernels.storage import COLLAPSED, COMPLETED, FAILED, Recording, Storeys, System, Vectors
from dynamics.frame.kernels.tiles import TILE, factorise, solve
from dynamics.lanes import WIDTH, anywhere, greater, lane, load, pack, spread, store, total

SEARCHES = 12  # trials along one direction
SLOW = 0.05  # the matrix is renewed when an iteration leaves more than this share of the unbalanced energy
AMPLE = 0.1  # a step that ends within this share of the tolerance hands its factorised matrix on to the next
OLDEST = 16  # steps that a matrix may serve: one that is slightly wrong for long acts as damping
HALVINGS = 6  # of a time step that does not converge
LOUD = 0.7  # of the greatest drift so far

WEIGH, PUSH, SHAKE, PROBE = range(4)


@subroutine
def _dot(a: np.ndarray, b: np.ndarray) -> float:
    sums = spread(0.0)
    for i in range(0, len(a) - WIDTH, WIDTH):
        sums += load(a, i) * load(b, i)
    return total(sums)


@subroutine
def _add(a: np.ndarray, factor: float, b: np.ndarray) -> None:
    for i in range(0, len(a), WIDTH):
        store(a, i, load(a, i) + factor * load(b, i))


@subroutine
def _clear(a: np.ndarray) -> None:
    for i in range(0, len(a), WIDTH):
        store(a, i, spread(0.0))


@subroutine
def _copy(source: np.ndarray, target: np.ndarray) -> None:
    for i in range(0, len(source), WIDTH):
        store(target, i, load(source, i))


@inlined
def _acceleration(v: Vectors, i: int, per_step: float) -> Any:
    return per_step * (per_step * load(v.step, i) - 2.0 * load(v.velocity, i)) - load(v.acceleration, i)


@subroutine
def _unbalance(v: Vectors, storeys: Storeys, per_step: float, load_factor: float, x: float, y: float) -> None:
    """The residual forces, under ground accelerations x and y."""
    for i in range(0, len(v.u), WIDTH):
        a = _acceleration(v, i, per_step)
        inertia = load(v.mass, i) * a + load(v.mass_x, i) * x + load(v.mass_y, i) * y
        loads = load(v.weight, i) + load_factor * load(v.pattern, i) + load(v.owed, i)
        store(v.residual, i, loads - inertia - load(v.resisting, i))
    for n in range(len(storeys.gauges)):
        below, above = storeys.gauges[n].below, storeys.gauges[n].above
        force = storeys.gauges[n].sway_loss * (v.u[above] + v.step[above] - v.u[below] - v.step[below])
        v.residual[above] += force
        v.residual[below] -= force


@subroutine
def _renew_matrix(system: System, per_step: float) -> bool:
    """A static step leaves P-delta out, so that the matrix stays positive definite; the iteration makes up for it.

    The frames across the shaking change less often than the others, and keep their factors until they do.
    """
    matrix, v, control = system.matrix, system.vectors, system.control[0]
    whole = (
        per_step == 0.0
        or per_step != control.across_serves
        or members_across_changed(system.members, per_step)
        or links_across_changed(system.links, per_step)
    )
    low, high = (0, 0) if whole else (TILE * matrix.first[matrix.across[0]], TILE * matrix.first[matrix.across[1]])
    _clear(matrix.tiles[:low])
    _clear(matrix.tiles[high:])
    stiffen_members(system.members, whole, per_step, matrix.tiles)
    stiffen_links(system.links, whole, per_step, matrix.tiles)
    for i in range(len(matrix.diagonal)):
        if not low <= matrix.diagonal[i] < high:
            matrix.tiles[matrix.diagonal[i]] += per_step * per_step * v.mass[i] + v.unused[i]
    for n in range(len(system.storeys.gauges) if per_step else 0):
        gauge = system.storeys.gauges[n]
        if not low <= gauge.slot_above < high:
            matrix.tiles[gauge.slot_below] -= gauge.sway_loss
            matrix.tiles[gauge.slot_above] -= gauge.sway_loss
            matrix.tiles[gauge.slot_between] += gauge.sway_loss
    control.factorisations += 1
    control.matrix_age = 0
    definite = factorise(matrix, whole)
    control.across_serves = per_step if definite else 0.0
    return definite


@subroutine
def _move(system: System, fresh: bool, by: float, per_step: float, x: float, y: float) -> tuple[float, float]:
    """Move along the direction. Returns the energy's slope there, and the energy unbalanced inside the members."""
    v, control = system.vectors, system.control[0]
    side = int(control.side)
    _add(v.step, by, v.direction)
    _clear(v.resisting)
    slope, excess = move_members(
        system.members, system.springs, system.fibres, side, v.direction, fresh, by, per_step, v.resisting
    )
    move_links(system.links, system.springs, side, v.direction, by, per_step, v.resisting)
    _unbalance(v, system.storeys, per_step, control.load_factor, x, y)
    control.iterations += 1
    return slope - _dot(v.residual, v.direction), excess


@subroutine
def _equilibrate(system: System, per_step: float, x: float, y: float, advance: float) -> bool:
    """Iterate until the unbalanced energy is within tolerance.

    With an `advance`, the load factor is free, and the pattern's work at a factor of one grows by that much.
    """
    v, control = system.vectors, system.control[0]
    _unbalance(v, system.storeys, per_step, control.load_factor, x, y)
    excess, before = 0.0, np.inf
    renew = per_step == 0.0 or per_step != control.matrix_serves or control.matrix_age >= OLDEST
    control.matrix_age += 1
    control.matrix_serves = 0.0
    for iteration in range(int(control.max_iterations)):
        if renew and not _renew_matrix(system, per_step):
            return False
        _copy(v.residual, v.direction)
        solve(system.matrix, v.direction)
        if advance:
            _copy(v.pattern, v.compliance)
            solve(system.matrix, v.compliance)
            missing = advance - _dot(v.pattern, v.step) - _dot(v.pattern, v.direction)
            more = missing / _dot(v.pattern, v.compliance)
            control.load_factor += more
            _add(v.direction, more, v.compliance)
            _add(v.residual, more, v.pattern)
        unbalanced = _dot(v.residual, v.direction) + excess
        if not abs(unbalanced) < np.inf:
            return False
        if iteration and unbalanced < control.tolerance:
            control.matrix_serves = per_step if unbalanced < AMPLE * control.tolerance else 0.0
            return True

        # Take the whole Newton step unless the energy is by then rising steeply; else close in on its minimum.
        slope, excess = _move(system, True, 1.0, per_step, x, y)
        allowed = 0.5 * unbalanced if iteration < 6 else 0.0
        searching = slope > allowed + control.tolerance and not (advance and iteration == 0)
        renew, before = searching or unbalanced > SLOW * before, unbalanced
        low, high, at, slope_low, slope_high = 0.0, 1.0, 1.0, -unbalanced, slope
        for _ in range(SEARCHES if searching else 0):
            share = min(max(slope_low / (slope_low - slope_high), 0.1), 0.9)
            trial = low + share * (high - low)
            slope, excess = _move(system, False, trial - at, per_step, x, y)
            at = trial
            if -0.5 * unbalanced < slope <= allowed:
                break
            if slope < 0.0:
                low, slope_low, slope_high = at, slope, 0.5 * slope_high
            else:
                high, slope_high, slope_low = at, slope, 0.5 * slope_low
    return False


@inlined
def _flexure(v: Vectors, storeys: Storeys, storey: int) -> float:
    tilt = 0.0
    for n in range(storeys.chord_first[storey], storeys.chord_first[storey + 1]):
        freedom = storeys.chord_freedom[n]
        tilt += storeys.chord_weight[n] * (v.u[freedom] - storeys.origin[freedom])
    return tilt


@subroutine
def _observe(v: Vectors, storeys: Storeys, x: float, static: bool) -> float:
    """Update the storeys' figures. Returns the greatest drift."""
    table, origin, shear, greatest = storeys.table, storeys.origin, 0.0, 0.0
    for n in range(len(storeys.gauges)):
        gauge = storeys.gauges[n]
        below, above, storey = gauge.below, gauge.above, table[gauge.storey]
        gauge.drift = (v.u[above] - origin[above] - v.u[below] + origin[below]) * gauge.per_height
        gauge.peak_drift = max(gauge.peak_drift, abs(gauge.drift))
        if n < len(table) or abs(gauge.drift) > abs(storey.drift):
            storey.drift = gauge.drift
    for n in range(len(table) - 1, -1, -1):
        storey = table[n]
        storey.shear = shear = shear - storey.mass * (v.acceleration[storeys.sway[n]] + x)
        storey.peak_shear = max(storey.peak_shear, abs(shear))
        if static or abs(storey.drift) > storey.peak_drift:
            storey.flexure = _flexure(v, storeys, n)
        if abs(storey.drift) > storey.peak_drift:
            storey.peak_drift = abs(storey.drift)
            storey.peak_flexure = storey.flexure if storey.drift > 0.0 else -storey.flexure
        greatest = max(greatest, abs(storey.drift))
    for i in range(0, len(v.u), WIDTH):
        moved = load(v.u, i) - load(origin, i)
        store(v.peak, i, greater(load(v.peak, i), greater(moved, -moved)))
    return greatest


@subroutine
def _commit(system: System, per_step: float, x: float, y: float) -> float:
    """Accept the step. Returns the greatest drift."""
    v, storeys, control = system.vectors, system.storeys, system.control[0]
    control.input -= 0.5 * (x + control.ground_x) * _dot(v.mass_x, v.step)
    control.input -= 0.5 * (y + control.ground_y) * _dot(v.mass_y, v.step)
    control.peak_input = max(control.peak_input, control.input)
    control.gravity += _dot(v.weight, v.step)
    for n in range(len(storeys.gauges)):
        below, above = storeys.gauges[n].below, storeys.gauges[n].above
        moved = v.step[above] - v.step[below]
        control.gravity += storeys.gauges[n].sway_loss * (v.u[above] - v.u[below] + 0.5 * moved) * moved
    control.ground_x, control.ground_y, control.side = x, y, 1.0 - control.side

    _clear(v.resisting)
    log_springs(system.springs, int(control.side), control.time)
    in_members = commit_members(system.members, system.springs, control.time, per_step, control.beta, v.resisting)
    in_links = commit_links(system.links, system.springs, control.time, per_step, control.beta, v.resisting)
    control.strain += in_members[0] + in_links[0]
    control.damping += in_members[1] + in_links[1]
    usage = greater(in_members[2], in_links[2])
    if anywhere(usage > control.usage):
        for i in range(WIDTH):
            control.usage = max(control.usage, lane(usage, i))
    for i in range(0, len(v.u), WIDTH):
        store(v.owed, i, per_step * per_step * load(v.mass, i) * load(v.direction, i))
        store(v.acceleration, i, _acceleration(v, i, per_step))
        store(v.velocity, i, per_step * load(v.step, i) - load(v.velocity, i))
    _add(v.u, 1.0, v.step)
    _clear(v.step)
    return _observe(v, storeys, x, per_step == 0.0)


@inlined
def _ground(record: np.ndarray, position: float) -> float:
    """Linear between samples, and at rest after them."""
    i = int(position)
    here = record[i] if i < len(record) else 0.0
    return here + (position - i) * ((record[i + 1] if i + 1 < len(record) else 0.0) - here)


@subroutine
def _record(system: System, recording: Recording, row: int) -> None:
    springs, u, table = system.springs, system.vectors.u, system.storeys.table
    for i in range(len(u)):
        recording.u[row, i] = u[i]
    for n in range(len(table)):
        recording.shear[row, n], recording.drift[row, n] = table[n].shear, table[n].drift
    for s in range(len(springs.kinds)):
        state, at = (
            pack(springs.states, 2 * s + int(system.control[0].side)),
            2 * WIDTH * (row * len(springs.kinds) + s),
        )
        store(recording.springs, at, state.d)
        store(recording.springs, at + WIDTH, state.force * pack(springs.damage, s).kept)


@subroutine
def _shake(system: System, horizontal: np.ndarray, vertical: np.ndarray, recording: Recording) -> int:
    control, gauges = system.control[0], system.storeys.gauges
    greatest, last = 0.0, 1.0
    while control.done < control.steps:
        calm = control.time >= max(control.calm_from, control.loud_at + control.calm_for)
        stride = min(control.calm_stride, control.steps - control.done) if calm else 1.0
        if not stride:
            break
        strong = min(max(control.peak_input / control.strong_input, 1e-3), 1.0)
        control.tolerance = control.loosest * strong * stride**2
        reached, part = 0.0, stride  # in steps
        while reached < stride:
            time, per_step = (control.done + reached + part) * control.dt, 2.0 / (part * control.dt)
            x, y = _ground(horizontal, time / control.record_dt), _ground(vertical, time / control.record_dt)
            if part != last:
                _move(system, False, 0.0, per_step, x, y)  # the damping forces depend on the length of the step
            last = part
            if _equilibrate(system, per_step, x, y, 0.0):
                reached, control.time = reached + part, time
                drift = _commit(system, per_step, x, y)
                if drift > control.stop_drift or control.usage > control.stop_usage:
                    return COLLAPSED
                greatest = max(greatest, drift)
                control.loud_at = time if drift > LOUD * greatest else control.loud_at
            elif part > 0.5**HALVINGS:
                control.subdivided += part == stride
                part *= 0.5
            else:
                return FAILED
        control.done += stride
        if control.done > control.averaged_from:
            for n in range(len(gauges)):
                gauges[n].drift_sum += gauges[n].drift * min(stride, control.done - control.averaged_from)
        if len(recording.u) and int(control.done) % int(control.recorded_every) == 0:
            _record(system, recording, int(control.done) // int(control.recorded_every))
    return COMPLETED


@compiled
def run(
    system: System, task: int, advance: float, horizontal: np.ndarray, vertical: np.ndarray, recording: Recording
) -> int:
    """The one way in, so that the solver is compiled once.

    WEIGH finds static equilibrium and PUSH does so after an `advance`. SHAKE runs the control's steps under the two
    ground accelerations. PROBE turns each row of `recording.u` from forces into displacements at the tangent stiffness.
    """
    if task == SHAKE:
        return _shake(system, horizontal, vertical, recording)
    if task == PROBE:
        if not _renew_matrix(system, 0.0):
            return FAILED
        for row in range(len(recording.u)):
            solve(system.matrix, recording.u[row])
        return COMPLETED
    if task == WEIGH:
        _move(system, False, 0.0, 0.0, 0.0, 0.0)
    if not _equilibrate(system, 0.0, 0.0, 0.0, advance):
        return FAILED
    _commit(system, 0.0, 0.0, 0.0)
    return COMPLETED
