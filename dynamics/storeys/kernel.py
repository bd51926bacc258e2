"""The compiled step loop: Newmark's average acceleration with Newton iterations on a tridiagonal system."""

from typing import NamedTuple

import numpy as np

from dynamics.compiled import compiled, inlined
from dynamics.hysteresis.kernels import respond
from dynamics.hysteresis.rules import Kind

COMPLETED, COLLAPSED, FAILED = range(3)
TOLERANCE = 1e-10  # of the largest force in the balance
NEWTON_ITERATIONS = 8  # then the initial stiffness takes over, which is slower but cannot cycle
MAX_ITERATIONS = 2000

FLOOR = np.dtype(
    [
        (name, float)
        for name in (
            *("mass", "k", "sway_loss", "collapse"),  # given
            *("v", "a", "drift", "dashpot", "damping_shear"),  # committed
            *("du", "shear", "tangent", "residual", "pivot"),  # within a step
            *("peak_drift", "peak_shear"),
        )
    ]
)
"""A floor and the storey below it. Drifts are displacements here."""

TALLY = np.dtype([(name, float) for name in ("work", "plastic_pos", "plastic_neg", "crossing")])
"""What a spring has absorbed. `crossing` is its deformation when its force last passed through zero."""


class Springs(NamedTuple):
    storey: np.ndarray
    kind: np.ndarray
    rule: np.ndarray
    old: np.ndarray
    new: np.ndarray
    tally: np.ndarray


class Stepping(NamedTuple):
    dt: float
    steps: int
    ground_dt: float
    on_mass: float
    on_stiffness: float
    follow_tangent: bool
    stride: int  # steps between rows of the log


class Log(NamedTuple):
    drift: np.ndarray  # [row, storey]
    force: np.ndarray  # [row, spring]
    energy: np.ndarray  # [row, (input, kinetic, damping, strain)]


@inlined
def _ground_at(ground: np.ndarray, position: float) -> float:
    index = min(int(position), len(ground) - 2)
    return ground[index] + (position - index) * (ground[index + 1] - ground[index])


@inlined
def _resist(floors: np.ndarray, springs: Springs) -> None:
    """Storey shears and tangents at the trial displacements."""
    for floor in floors:
        floor.shear = floor.tangent = 0.0
    for j in range(len(springs.kind)):
        i = springs.storey[j]
        drift = floors[i].drift + floors[i].du - (floors[i - 1].du if i else 0.0)
        force, tangent = respond(springs.kind[j], springs.rule[j], springs.old[j], springs.new[j], drift)
        floors[i].shear += force
        floors[i].tangent += tangent


@inlined
def _balanced(floors: np.ndarray, ground: float, rate: float, on_mass: float) -> bool:
    """Set each floor's unbalanced force. `rate` is 2/dt."""
    above = worst = largest = 0.0
    for i in range(len(floors) - 1, -1, -1):
        floor = floors[i]
        du_below, v_below = (floors[i - 1].du, floors[i - 1].v) if i else (0.0, 0.0)
        slide = floor.du - du_below
        v = rate * floor.du - floor.v
        inertia = floor.mass * (rate * (v - floor.v) - floor.a + on_mass * v + ground)
        shear = floor.shear - floor.sway_loss * (floor.drift + slide)
        shear += floor.dashpot * (rate * slide - (floor.v - v_below))
        floor.residual = above - shear - inertia
        above = shear
        worst = max(worst, abs(floor.residual))
        largest = max(largest, abs(shear) + floor.mass * rate * abs(floor.v) + floor.k * abs(floor.drift))
    return worst <= TOLERANCE * largest


@inlined
def _correct(floors: np.ndarray, rate: float, on_mass: float, newton: bool) -> None:
    """Solve for the unbalanced forces by eliminating floors from the top down."""
    stiffness_above = force_above = 0.0
    for i in range(len(floors) - 1, -1, -1):
        floor = floors[i]
        link = (floor.tangent if newton else floor.k) - floor.sway_loss + rate * floor.dashpot
        held = floor.mass * rate * (rate + on_mass) + stiffness_above
        flexibility = 1.0 / (held + link)
        floor.pivot = link * flexibility
        floor.residual = (floor.residual + force_above) * flexibility
        stiffness_above, force_above = held * floor.pivot, link * floor.residual
    change = 0.0
    for floor in floors:
        change = floor.residual + floor.pivot * change
        floor.du += change


@inlined
def _commit_springs(springs: Springs) -> float:
    """Accept the trial states, and return the work done on them."""
    total = 0.0
    for j in range(len(springs.kind)):
        old, new, rule, tally = springs.old[j], springs.new[j], springs.rule[j], springs.tally[j]
        work = 0.5 * (old.force + new.force) * (new.d - old.d)
        tally.work += work
        total += work
        plastic = 0.0
        if springs.kind[j] == Kind.SLIP or springs.kind[j] == Kind.NON_SLIP:
            # Sliding through the slack is not plastic: only the stretch at the yield force counts.
            if abs(new.force) >= (1 - 1e-9) * rule.k * (rule.yield_pos if new.force > 0 else rule.yield_neg):
                plastic = new.d - old.d - (new.force - old.force) / rule.k
        elif (old.force > 0) != (new.force > 0):
            crossing = new.d - new.force / rule.k
            plastic, tally.crossing = crossing - tally.crossing, crossing
        tally.plastic_pos += max(plastic, 0.0)
        tally.plastic_neg += max(-plastic, 0.0)
        springs.old[j] = new
    return total


@compiled
def march(
    floors: np.ndarray, springs: Springs, ground: np.ndarray, how: Stepping, log: Log
) -> tuple[int, int, float, float, float]:
    """Status, steps taken, and the input, kinetic and damping energy. The log's strain energy is net of P-delta."""
    rate, before = 2.0 / how.dt, ground[0]
    supplied = kinetic = damped = strain = 0.0
    for floor in floors:
        floor.a, floor.tangent = -before, floor.k
    for step in range(1, how.steps + 1):
        now = _ground_at(ground, step * how.dt / how.ground_dt)
        for floor in floors:
            floor.du = 0.0
            floor.dashpot = how.on_stiffness * max(
                (floor.tangent if how.follow_tangent else floor.k) - floor.sway_loss, 0
            )
        iteration = 0
        while not _balanced(floors, now, rate, how.on_mass) or iteration == 0:
            if iteration == MAX_ITERATIONS:
                return FAILED, step - 1, supplied, kinetic, damped
            _correct(floors, rate, how.on_mass, iteration < NEWTON_ITERATIONS)
            _resist(floors, springs)
            iteration += 1

        strain += _commit_springs(springs)
        kinetic = du_below = v_below = 0.0
        fallen = False
        for floor in floors:
            v, slide = rate * floor.du - floor.v, floor.du - du_below
            damping_shear = floor.dashpot * (v - v_below)
            supplied -= 0.5 * floor.mass * (before + now) * floor.du
            damped += 0.5 * how.on_mass * floor.mass * (floor.v + v) * floor.du
            damped += 0.5 * (floor.damping_shear + damping_shear) * slide
            strain -= floor.sway_loss * (floor.drift + 0.5 * slide) * slide
            kinetic += 0.5 * floor.mass * v * v
            floor.a = rate * (v - floor.v) - floor.a
            floor.v, floor.damping_shear = v, damping_shear
            floor.drift += slide
            floor.peak_drift = max(floor.peak_drift, abs(floor.drift))
            floor.peak_shear = max(floor.peak_shear, abs(floor.shear))
            fallen |= floor.peak_drift > floor.collapse
            du_below, v_below = floor.du, v
        before = now

        if how.stride and step % how.stride == 0:
            row = step // how.stride
            for i in range(len(floors)):
                log.drift[row, i] = floors[i].drift
            for j in range(len(springs.kind)):
                log.force[row, j] = springs.old[j].force
            for column, energy in enumerate((supplied, kinetic, damped, strain)):
                log.energy[row, column] = energy
        if fallen:
            return COLLAPSED, step, supplied, kinetic, damped
    return COMPLETED, how.steps, supplied, kinetic, damped
