"""What the search finds."""

from dataclasses import dataclass
from typing import Literal

from diagnosis.building.grid import Bay, Direction
from diagnosis.messages.text import Text
from retrofit.analysis.results import Confirmation
from retrofit.cases import Case, PanelCount, Plan

#: The tests that a layout must pass, from the cheapest to the dearest.
Constraint = Literal["Is", "eccentricity", "beam", "joint", "column", "drift"]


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
    """A layout that passed. ``peak_drift`` is the greatest of any storey under any wave that it was run under."""

    case: Case
    peak_drift: float
    confirmation: Confirmation | None = None


@dataclass(frozen=True, slots=True)
class Strengthened:
    """A family of layouts taken as far as it goes: to one that holds, or else to the nearest."""

    #: ``stacked``, ``dispersed``, ``free`` or ``jacketed``.
    family: str
    case: Case
    holds: bool
    confirmation: Confirmation | None = None
    obstacles: tuple[Obstacle, ...] = ()


@dataclass(frozen=True)
class Optimum:
    """``plan`` holds the existing case and ``optimized``, or ``nearest`` where no layout passed."""

    plan: Plan
    best: Found | None
    #: Others that passed the screen, the cheapest first. They are named ``alternative-1`` and so on.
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
    #: Every cheaper plan was judged.
    exhausted: bool = False

    @property
    def proven(self) -> bool:
        """No plan is better by the measure that the search keeps least."""
        if self.best is None:
            return False
        case = self.best.case
        entering = case.building.settings.minimise == "dwellings" and bool(case.dwellings)
        return self.exhausted or (case.cost <= self.lower_bound * (1 + 1e-9) and not entering)
