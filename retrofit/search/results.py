"""What the search finds."""

from dataclasses import dataclass
from typing import Literal

from diagnosis.building.grid import Bay, Direction
from diagnosis.messages.text import Text
from retrofit.cases import Case, PanelCount, Plan

#: The tests that a layout must pass, from the cheapest to the dearest.
Constraint = Literal["Is", "eccentricity", "beam", "joint", "column", "pushover", "drift"]


@dataclass(frozen=True, slots=True)
class Obstacle:
    """What stands in the way at one storey, and the blocked bays, by dwelling, whose release would help."""

    storey: str
    direction: Direction
    constraint: Constraint
    text: Text
    bays: tuple[Bay, ...] = ()
    dwellings: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Found:
    """A layout that passed every test. ``peak_drift`` is the greatest of any storey under any wave."""

    case: Case
    peak_drift: float


@dataclass(frozen=True)
class Optimum:
    """``plan`` holds the existing case and, where a layout passed, ``optimized``."""

    plan: Plan
    best: Found | None
    #: Other layouts that passed, the cheapest first. They are named ``alternative-1`` and so on.
    alternatives: tuple[Found, ...]
    #: No layout that passes costs less. Infinite where none can pass.
    lower_bound: float
    #: The fewest panels that each storey needs for Is and CTU·SD alone.
    least_counts: tuple[PanelCount, ...]
    #: Empty where a layout passed.
    obstacles: tuple[Obstacle, ...]
    #: Those in which every layout had to hold the drift limit.
    directions: tuple[Direction, ...]
    #: Layouts judged; how many fell at each test; and time histories run.
    tried: int
    rejected: dict[Constraint, int]
    time_histories: int
    seed: int
    seconds: float
    #: The time budget ended the search, so another machine may find another layout.
    timed_out: bool

    @property
    def proven(self) -> bool:
        """The best layout costs no more than the lower bound."""
        return self.best is not None and self.best.case.cost <= self.lower_bound * (1 + 1e-9)
