"""One component of ground acceleration."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

GAL = 10.0  # mm/s2
KINE = 10.0  # mm/s
GRAVITY = 9806.65  # mm/s2


def integrate(values: Array, dt: float) -> Array:
    """The running trapezoidal integral from zero, along the last axis."""
    result = np.zeros_like(values)
    np.cumsum((values[..., 1:] + values[..., :-1]) * (dt / 2), axis=-1, out=result[..., 1:])
    return result


@dataclass(frozen=True, eq=False)
class Motion:
    """Acceleration in mm/s2 at times 0, dt, 2 dt, ... in s, linear between samples.

    The array is a private, read-only, contiguous copy.
    """

    name: str
    dt: float
    acceleration: Array

    def __post_init__(self) -> None:
        samples = np.array(self.acceleration, dtype=np.float64, order="C")
        if samples.ndim != 1 or samples.size < 2 or not np.isfinite(samples).all():
            raise ValueError("a motion needs at least two finite samples in one dimension")
        if not 0 < self.dt < np.inf:
            raise ValueError("a motion needs a positive time step")
        samples.flags.writeable = False
        object.__setattr__(self, "acceleration", samples)
        object.__setattr__(self, "dt", float(self.dt))

    @property
    def samples(self) -> int:
        return self.acceleration.size

    @property
    def duration(self) -> float:
        return (self.samples - 1) * self.dt

    @property
    def time(self) -> Array:
        return np.arange(self.samples, dtype=np.float64) * self.dt

    @property
    def velocity(self) -> Array:
        """In mm/s, from rest and with no filter."""
        return integrate(self.acceleration, self.dt)

    @property
    def displacement(self) -> Array:
        """In mm, from rest and with no filter."""
        return integrate(self.velocity, self.dt)

    @cached_property
    def pga(self) -> float:
        """Peak ground acceleration in mm/s2."""
        return float(np.abs(self.acceleration).max())

    @cached_property
    def pgv(self) -> float:
        """Peak ground velocity in mm/s, measured from the least-squares line through the velocity.

        An uncorrected record drifts when integrated. Counting the drift would scale it too low for 50 kine.
        """
        velocity, centred = self.velocity, self.time - self.duration / 2
        line = velocity.mean() + centred * (centred @ velocity) / (centred @ centred)
        return float(np.abs(velocity - line).max())

    @cached_property
    def pgd(self) -> float:
        """Peak ground displacement in mm."""
        return float(np.abs(self.displacement).max())
