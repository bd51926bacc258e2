"""What a time history of a storey-spring model returns. Drifts are in radians, energies in N·mm."""

import math
from dataclasses import dataclass
from typing import Literal

from dynamics.motions.motion import Array


@dataclass(frozen=True, slots=True)
class Energy:
    """At the end of the motion, relative to the ground."""

    input: float
    kinetic: float
    damping: float
    elastic: float
    plastic: float
    gravity: float  # work of the weights through P-delta
    mass: float

    @property
    def VE(self) -> float:
        """The equivalent velocity of the input energy (エネルギーの速度換算値), in mm/s."""
        return math.sqrt(2 * max(self.input, 0.0) / self.mass)

    @property
    def error(self) -> float:
        """What the balance misses, as a share of the input."""
        miss = self.input + self.gravity - self.kinetic - self.damping - self.elastic - self.plastic
        return abs(miss / self.input) if self.input else 0.0


@dataclass(frozen=True, slots=True)
class SpringResult:
    """The ratios are over the yield deformation Qy/k, and zero for a spring that cannot yield."""

    plastic_energy: float
    eta_pos: float  # cumulative plastic deformation ratio (累積塑性変形倍率)
    eta_neg: float
    mu_pos: float  # apparent plastic deformation ratio (見掛けの塑性変形倍率): peak over yield, less 1
    mu_neg: float

    @property
    def eta(self) -> float:
        return (self.eta_pos + self.eta_neg) / 2

    @property
    def mu(self) -> float:
        return max(self.mu_pos, self.mu_neg)


@dataclass(frozen=True, slots=True, eq=False)
class Histories:
    time: Array
    drift: Array  # [row, storey]
    shear: Array  # [row, storey]
    forces: tuple[Array, ...]  # for each storey, [row, spring]
    energy: Array  # [row, (input, kinetic, damping, strain)]


@dataclass(frozen=True, slots=True, eq=False)
class StoreyResponse:
    """Unless the status is `completed`, the figures hold only up to `time`."""

    status: Literal["completed", "collapsed", "failed"]
    time: float
    dt: float
    peak_drift: Array
    residual_drift: Array  # signed: where each storey would rest if unloaded elastically at the end
    peak_shear: Array
    springs: tuple[tuple[SpringResult, ...], ...]  # by storey
    energy: Energy
    histories: Histories | None = None
    step_change: float | None = None  # the most that halving `dt` changed a peak, where that was tried

    @property
    def plastic_energy(self) -> list[float]:
        """Of each storey."""
        return [sum(spring.plastic_energy for spring in storey) for storey in self.springs]

    @property
    def plastic_share(self) -> list[float]:
        """Each storey's share of the plastic energy; all zero if nothing yielded."""
        total = sum(self.plastic_energy)
        return [energy / total if total else 0.0 for energy in self.plastic_energy]
