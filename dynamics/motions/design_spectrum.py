"""The design spectrum of Notification 1461 (告示スペクトル) with the soil amplification of Notification 1457.

The constants are recalled with high confidence, not checked against the notifications.
"""

from dataclasses import dataclass

import numpy as np

from dynamics.motions.motion import Array

DAMPING = 0.05
RARE = 0.2  # the rare earthquake (稀) as a share of the very rare one (極稀)
_LONG_PERIOD_GAIN = {1: 1.35, 2: 2.025, 3: 2.7}


@dataclass(frozen=True)
class DesignSpectrum:
    """Sa = level · Z · Gs · S0 at 5 % damping. Soil 0 is the engineering bedrock, where Gs = 1."""

    soil: int = 2
    Z: float = 1.0
    level: float = 1.0

    def __post_init__(self) -> None:
        if self.soil not in (0, 1, 2, 3) or not 0 < self.Z * self.level < np.inf:
            raise ValueError("soil must be 0 to 3, and Z and the level positive")

    def amplification(self, periods: Array) -> Array:
        """Gs: 1.5 at short periods, passing to the soil's long-period value."""
        if self.soil == 0:
            return np.ones_like(periods)
        gain = _LONG_PERIOD_GAIN[self.soil]
        if self.soil == 1:
            return np.clip(0.864 / periods, gain, 1.5)
        return np.clip(1.5 * periods / 0.64, 1.5, gain)

    def Sa(self, periods: Array) -> Array:
        """In mm/s2."""
        periods = np.asarray(periods, dtype=np.float64)
        bedrock = np.minimum(np.minimum(3200 + 30000 * periods, 8000), 5120 / periods)
        return self.level * self.Z * self.amplification(periods) * bedrock
