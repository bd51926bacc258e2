"""What a spring is: its hysteresis rule and its skeleton curve. Tension, or the positive sense, is positive."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

import numpy as np

UNLOADING_EXPONENT = 0.4
"""Takeda's exponent: the unloading stiffness is k·(peak / cracking deformation)^-0.4."""


class Kind(IntEnum):
    ELASTIC = 0
    BILINEAR = 1  # kinematic hardening; elastic-plastic with post_yield = 0
    TRILINEAR = 2  # Masing's rule
    TAKEDA = 3  # degrading: unloads ever more softly, reloads towards the last peak
    ORIGIN_ORIENTED = 4  # unloads and reloads along the line from the origin to that side's peak
    SLIP = 5  # a pair of BOLTs, one for each sense
    NON_SLIP = 6  # a pair of WEDGED_BOLTs: every loop rises from the origin
    BOLT = 7  # tension only; its plastic stretch stays as a gap
    WEDGED_BOLT = 8  # tension only; a wedge fills the gap as it opens
    BEARING = 9  # compression only, elastic
    CONCRETE = 10  # compression only, trilinear; crushing stays as a gap


THREE_SLOPES = frozenset({Kind.TRILINEAR, Kind.TAKEDA, Kind.ORIGIN_ORIENTED, Kind.CONCRETE})
NEVER_YIELDING = frozenset({Kind.ELASTIC, Kind.BEARING})

RULE = np.dtype([(name, float) for name in ("k", "k2", "k3", "crack_pos", "yield_pos", "crack_neg", "yield_neg")])
"""A skeleton as the kernels read it: three slopes, and the size of the deformation at each corner."""

STATE = np.dtype(
    [(name, float) for name in ("d", "force", "peak_pos", "peak_neg", "shift", "shift2", "lost_pos", "lost_neg")]
)
"""A spring's memory; all zeros when new. `d`, `force` and the sizes of the two peak deformations hold for every rule.

The shifts are plastic offsets, gaps or the last point of zero force; `lost` is the loss of unloading stiffness.
"""


@dataclass(frozen=True, slots=True)
class Rule:
    """A skeleton of slope `k`, then `second`·k from `crack`·strength to `strength`, then `post_yield`·k.

    Only the rules in THREE_SLOPES have the middle part. The defaults are the usual ones for reinforced concrete:
    cracking at a third of the strength, and a secant stiffness of 0.3·k at yield. Strengths are sizes, never negative.
    """

    kind: Kind
    k: float
    strength: float = math.inf
    post_yield: float = 0.0
    strength_negative: float | None = None
    crack: float = 1 / 3
    second: float = 2 / 9

    def __post_init__(self) -> None:
        if not 0 < self.k < math.inf:
            raise ValueError(f"a spring's stiffness must be positive and finite, not {self.k}")
        if self.kind not in NEVER_YIELDING and not all(0 < strength < math.inf for strength in self.strengths):
            raise ValueError(f"a yielding spring's strength must be positive and finite, not {self.strengths}")
        if not 0 <= self.post_yield < 1:
            raise ValueError(f"the post-yield stiffness ratio must be from 0 to under 1, not {self.post_yield}")
        if self.kind in THREE_SLOPES and not (0 < self.crack < 1 and self.post_yield < self.second < 1):
            raise ValueError("a trilinear skeleton needs 0 < crack < 1 and post_yield < second < 1")
        if self.kind is Kind.TAKEDA and self.secant > (self.crack * self.secant) ** UNLOADING_EXPONENT:
            raise ValueError("this skeleton would unload more softly than its secant, and so create energy")

    @property
    def strengths(self) -> tuple[float, float]:
        """In the positive and the negative sense."""
        return self.strength, self.strength if self.strength_negative is None else self.strength_negative

    @property
    def secant(self) -> float:
        """The secant stiffness at yield over `k`."""
        return 1 / (self.crack + (1 - self.crack) / self.second) if self.kind in THREE_SLOPES else 1.0

    @property
    def yield_deformations(self) -> tuple[float, float]:
        """Their sizes in the positive and the negative sense; infinite where the rule does not yield."""
        if self.kind in NEVER_YIELDING:
            return math.inf, math.inf
        positive, negative = (strength / (self.secant * self.k) for strength in self.strengths)
        return (
            math.inf if self.kind is Kind.CONCRETE else positive,
            math.inf if self.kind in (Kind.BOLT, Kind.WEDGED_BOLT) else negative,
        )

    def scaled(self, force: float = 1.0, deformation: float = 1.0) -> "Rule":
        """The same rule with its forces and its deformations multiplied."""
        positive, negative = self.strengths
        return replace(
            self, k=self.k * force / deformation, strength=positive * force, strength_negative=negative * force
        )

    def row(self) -> tuple[float, ...]:
        """The fields of RULE."""
        crack, second = (self.crack, self.second) if self.kind in THREE_SLOPES else (1.0, self.post_yield)
        corners = (share * strength / self.k for strength in self.strengths for share in (crack, 1 / self.secant))
        return self.k, second * self.k, self.post_yield * self.k, *corners


def tabulate(rules: Sequence[Rule]) -> tuple[np.ndarray, np.ndarray]:
    """The kinds and the RULE records that `kernels.respond` takes."""
    return np.array([rule.kind for rule in rules], np.int64), np.array([rule.row() for rule in rules], RULE)
