"""Moment against rotation of a column base that is led through cycles. Axial force is positive in compression."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from dynamics.bases.model import Plate
from dynamics.compiled import compiled
from dynamics.hysteresis.kernels import respond, trace
from dynamics.hysteresis.rules import STATE, Kind, Rule, tabulate
from dynamics.motions.motion import Array

STEPS_PER_QUARTER = 200
BISECTIONS = 60


@dataclass(frozen=True, eq=False)
class Loops:
    """A path of whole cycles, each from zero to its amplitude, to minus that, and back."""

    rotation: Array
    axial: Array
    moment: Array
    lift: Array | None = None  # of the plate's centre; only the full model knows it

    @property
    def absorbed(self) -> list[float]:
        """The energy absorbed in each cycle, in N·mm."""
        ends = range(0, self.rotation.size, 4 * STEPS_PER_QUARTER)
        return [float(np.trapezoid(self.moment[a : b + 1], self.rotation[a : b + 1])) for a, b in pairwise(ends)]


def cycles(amplitudes: tuple[float, ...]) -> Array:
    corners = [0.0, *(corner for amplitude in amplitudes for corner in (amplitude, 0.0, -amplitude, 0.0))]
    steps = np.arange((len(corners) - 1) * STEPS_PER_QUARTER + 1)
    return np.interp(steps / STEPS_PER_QUARTER, np.arange(len(corners)), corners)


def simple_loops(plate: Plate, rotation: Array, axial: Array) -> Loops:
    """The plate turns about its edge: the rows on the lifting side add up, and the axial force adds N·edge."""
    moment = np.sign(rotation) * axial * plate.edge
    kind = Kind.WEDGED_BOLT if plate.wedged else Kind.BOLT
    for row in plate.rows:
        # A row on the axis is stretched by either sense.
        lifted = np.sign(rotation) * row.offset >= 0
        arm = np.where(lifted, np.sign(rotation) * plate.edge + row.offset, 0.0)
        moment = moment + arm * trace(Rule(kind, row.k, row.strength), arm * rotation)[0]
    return Loops(rotation, axial, moment)


def full_loops(plate: Plate, rotation: Array, axial: Array) -> Loops:
    """The plate finds its own height at every step, so it may lift off altogether."""
    if -axial.min() >= plate.tensile_strength:
        raise ValueError("the tension would pull the bolts out")
    offsets, rules = zip(*plate.springs(), strict=True)
    # No step can move the plate further than this.
    reach = 2 * plate.edge * np.abs(rotation).max() + np.abs(axial).max() / rules[-1].k
    reach += max(row.strength / row.k for row in plate.rows)
    old, new = np.zeros(len(rules), STATE), np.zeros(len(rules), STATE)
    moment, lift = _follow(np.array(offsets, dtype=float), *tabulate(rules), old, new, rotation, axial, 2 * reach)
    return Loops(rotation, axial, moment, lift)


@compiled
def _follow(
    offsets: Array,
    kinds: np.ndarray,
    rules: np.ndarray,
    old: np.ndarray,
    new: np.ndarray,
    rotation: Array,
    axial: Array,
    reach: float,
) -> tuple[Array, Array]:
    """Bisect for the lowest lift that balances the axial force; slack bolts leave Newton's method no slope."""
    moment, lift = np.zeros(len(rotation)), np.zeros(len(rotation))
    high = 0.0
    for step in range(len(rotation)):
        low, high = -reach, high + reach
        for bisection in range(BISECTIONS + 1):
            trial = high if bisection == BISECTIONS else 0.5 * (low + high)
            pull = moment[step] = 0.0
            for j in range(len(kinds)):
                force, _ = respond(kinds[j], rules[j], old[j], new[j], trial + offsets[j] * rotation[step])
                pull += force
                moment[step] += force * offsets[j]
            low, high = (trial, high) if pull + axial[step] < 0 else (low, trial)
        lift[step] = high
        for j in range(len(kinds)):
            old[j] = new[j]
    return moment, lift
