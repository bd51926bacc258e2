"""What an analysis of a frame returns. Storey arrays run from the lowest up; drifts are in radians.

Displacements and drifts are measured from the state under gravity. A drift is the worst frame's, unless it is said to
be at the centre.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

Status = Literal["completed", "collapsed", "failed"]
"""`collapsed`: a storey or a member passed the limit at which the run stops. `failed`: a step found no equilibrium."""

START, END, SHEAR = range(3)
"""The parts of a member. A truss or a spring has only the first."""


class UnstableError(ValueError):
    """The frame is a mechanism, or cannot carry its own weight."""


@dataclass(frozen=True, slots=True, eq=False)
class Failures:
    """Arrays by element. One without a Failure, or that never reached its shear strength, has a usage of 0."""

    usage: np.ndarray  # the greatest share of its limit, with its own drift and its compression at that moment
    drift: np.ndarray
    axial: np.ndarray
    passed_at: np.ndarray  # when the share first exceeded 1; inf if never
    kept: np.ndarray  # the share of its shear strength that is left


@dataclass(frozen=True, slots=True, eq=False)
class Demands:
    """The most that was asked of each part, as arrays [element, part] in the units of the part's rule.

    At the end of a fibre member, ductility is that of the outermost steel and the deformation is the curvature.
    """

    deformation: np.ndarray  # greatest size
    force: np.ndarray  # greatest size
    ductility: np.ndarray  # deformation over yield deformation; 0 where the part cannot yield
    yielded_at: np.ndarray  # time in s, or step of a pushover, of first yield; 0 under gravity; inf if never
    failures: Failures
    absorbed: np.ndarray  # [element], in N·mm: a bilinear truss's, chevron's or spring's work less its elastic energy


@dataclass(frozen=True, slots=True, eq=False)
class Pushover:
    """Row 0 is the state under gravity. Shears and drifts are positive in the sense of the push."""

    status: Status  # `completed` when a storey reached the drift limit
    shear: np.ndarray  # [step, storey]
    drift: np.ndarray  # [step, storey]
    flexure: np.ndarray  # [storey], the part of the last drift that is overall flexure
    displacement: np.ndarray  # [step, node, (horizontal, vertical, rotation)], signed as the axes
    demands: Demands
    troubled: int | None = None  # the element that was giving way when a step failed

    @property
    def base_shear(self) -> float:
        """At the last step."""
        return float(self.shear[-1, 0])


@dataclass(frozen=True, slots=True)
class Energy:
    """At the end of a run, in N·mm, in motion relative to the ground."""

    input: float
    kinetic: float
    damping: float
    strain: float  # elastic and hysteretic
    gravity: float  # work done by the weights, P-delta included
    peak_input: float  # the ground takes some of its input back

    @property
    def error(self) -> float:
        """What the balance misses, as a share of the greatest input."""
        miss = self.input + self.gravity - self.kinetic - self.damping - self.strain
        return abs(miss) / self.peak_input if self.peak_input else 0.0


@dataclass(frozen=True, slots=True, eq=False)
class Histories:
    time: np.ndarray
    drift: np.ndarray  # [step, storey]
    shear: np.ndarray  # [step, storey], from the floors' inertia
    displacement: np.ndarray  # [step, node, (horizontal, vertical, rotation)]
    deformation: np.ndarray  # [step, element, part]; zero at the ends of fibre members
    force: np.ndarray  # likewise


@dataclass(frozen=True, slots=True, eq=False)
class Response:
    """A time history. Unless the status is `completed`, the figures hold only up to `time`."""

    status: Status
    time: float
    dt: float
    peak_drift: np.ndarray  # sizes
    centre_drift: np.ndarray
    worst_plane: np.ndarray  # where each peak drift was
    peak_flexure: np.ndarray  # the part of each peak drift that was overall flexure, at that instant
    residual_drift: np.ndarray  # signed: the mean over the free vibration after the record; 0 if it ended sooner
    peak_shear: np.ndarray
    peak_displacement: np.ndarray  # [node, (horizontal, vertical, rotation)], sizes
    demands: Demands
    energy: Energy
    steps: int
    iterations: int
    subdivided: int  # steps that had to be cut
    histories: Histories | None = None
    troubled: int | None = None  # as in a pushover
