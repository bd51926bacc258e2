"""A storey-spring model and its modes. N, mm, s; storeys run from the lowest up."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from dynamics.hysteresis.rules import Rule
from dynamics.motions.motion import GRAVITY, Array

Damping = Literal["rayleigh", "initial", "tangent"]
"""On mass and initial stiffness with equal ratios in modes 1 and 2; or on the initial or the current stiffness."""


@dataclass(frozen=True)
class Storey:
    height: float
    weight: float  # of the floor on top
    springs: tuple[Rule, ...]  # shear against storey displacement, in parallel

    @property
    def k(self) -> float:
        return sum(spring.k for spring in self.springs)


@dataclass(frozen=True)
class StoreyModel:
    storeys: tuple[Storey, ...]
    damping: float = 0.0
    damping_kind: Damping = "rayleigh"
    p_delta: bool = False

    def __post_init__(self) -> None:
        if not self.storeys or not all(s.springs and 0 < s.height * s.weight < math.inf for s in self.storeys):
            raise ValueError("every storey needs a height, a weight and a spring")
        if not 0 <= self.damping < 1:
            raise ValueError(f"the damping ratio must be from 0 to under 1, not {self.damping}")
        if (self.stiffness <= 0).any():
            raise ValueError("P-delta leaves a storey without stiffness")

    @cached_property
    def masses(self) -> Array:
        return np.array([storey.weight / GRAVITY for storey in self.storeys])

    @cached_property
    def heights(self) -> Array:
        return np.array([storey.height for storey in self.storeys], dtype=np.float64)

    @cached_property
    def sway_losses(self) -> Array:
        """The stiffness that P-delta takes from each storey: the weight it carries over its height."""
        return np.cumsum(self.masses[::-1])[::-1] * GRAVITY / self.heights * self.p_delta

    @cached_property
    def stiffness(self) -> Array:
        """Initial, net of P-delta."""
        return np.array([storey.k for storey in self.storeys]) - self.sway_losses

    @cached_property
    def periods(self) -> Array:
        """Of every mode, the longest first."""
        k, scale = self.stiffness, 1 / np.sqrt(self.masses)
        matrix = np.diag(k + np.append(k[1:], 0.0)) - np.diag(k[1:], 1) - np.diag(k[1:], -1)
        return 2 * np.pi / np.sqrt(np.linalg.eigvalsh(matrix * np.outer(scale, scale)))

    @property
    def damping_factors(self) -> tuple[float, float]:
        """On mass and on stiffness. With one storey, Rayleigh damping gives half to each."""
        first, second = 2 * np.pi / self.periods[[0, min(1, len(self.storeys) - 1)]]
        if self.damping_kind == "rayleigh":
            return 2 * self.damping * first * second / (first + second), 2 * self.damping / (first + second)
        return 0.0, 2 * self.damping / first
