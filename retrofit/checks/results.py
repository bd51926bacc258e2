"""The results of the checks on the old frame. Each is under its worse sign; a ``ratio`` above 1 fails."""

from dataclasses import dataclass
from typing import Literal

from diagnosis.building.grid import Bay
from diagnosis.results import NOISE
from diagnosis.rules import Calculation

#: A ratio from here up is flagged, though it passes.
CAUTION = 0.9

#: What gives way first at a beam: the beam in flexure or in shear, or the columns at its ends.
Mode = Literal["flexure", "shear", "columns"]


@dataclass(frozen=True, slots=True)
class BeamCheck:
    """The axial force in the beam on top of ``bay`` (compression positive), and the capacity on that side."""

    bay: Bay
    sign: int
    N: float
    capacity: float
    ratio: float
    #: Without axial force, and under the sign that compresses the beam; and the greater end moment in each state.
    mode_before: Mode
    mode_after: Mode
    M_before: float
    M_after: float
    calc: Calculation

    @property
    def name(self) -> str:
        return str(self.bay)

    @property
    def mode_changed(self) -> bool:
        return self.mode_before != self.mode_after


@dataclass(frozen=True, slots=True)
class JointCheck:
    """The beam-column joint on top of ``storey``. ``patterns`` holds Qj by letter, a to f; pattern a governs."""

    storey: str
    frame: str
    axis: str
    sign: int
    patterns: dict[str, float]
    Qju: float
    ratio: float
    #: A panel has a corner here.
    braced: bool
    #: A beam here is in tension, for which the strength formula was not made.
    tension: bool
    calc: Calculation

    @property
    def Qj(self) -> float:
        return self.patterns["a"]

    @property
    def name(self) -> str:
        return f"{self.storey}:{self.frame}/{self.axis}"


@dataclass(frozen=True, slots=True)
class ColumnCheck:
    """A column beside or under a panel: long-term load plus what the panels bring (compression positive)."""

    storey: str
    frame: str
    axis: str
    sign: int
    N: float
    capacity: float
    ratio: float
    calc: Calculation

    @property
    def name(self) -> str:
        return f"{self.storey}:{self.frame}/{self.axis}"


Check = BeamCheck | JointCheck | ColumnCheck


@dataclass(frozen=True)
class Checks:
    """Every beam and joint of the frames that have panels, and the columns that the panels load."""

    beams: tuple[BeamCheck, ...]
    joints: tuple[JointCheck, ...]
    columns: tuple[ColumnCheck, ...]
    #: The greatest force left over at the end of a floor's chain of beams. Equilibrium makes it zero.
    closure: float

    @property
    def failing(self) -> tuple[Check, ...]:
        """The worst first."""
        checks: tuple[Check, ...] = (*self.beams, *self.joints, *self.columns)
        return tuple(sorted((check for check in checks if check.ratio > 1 + NOISE), key=lambda check: -check.ratio))

    @property
    def ok(self) -> bool:
        return not self.failing
