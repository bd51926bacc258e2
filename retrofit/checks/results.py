"""The results of the checks on the old frame. Each is under its worse sign; ``ratio`` is demand over capacity."""

from dataclasses import dataclass
from typing import Literal

from diagnosis.building.grid import Bay
from diagnosis.results import NOISE
from diagnosis.rules import Calculation

#: A ratio from here up is flagged, though it passes.
CAUTION = 0.9

#: A ratio above 1 that has grown by no more than this factor is the old frame's own, and not the layout's doing.
UNCHANGED = 1.02

#: What gives way first at a beam: the beam in flexure or in shear, or the columns at its ends.
Mode = Literal["flexure", "shear", "columns"]


@dataclass(frozen=True, slots=True, kw_only=True)
class _Ratio:
    ratio: float
    #: The ratio in the same frame without panels.
    before: float = 0.0

    @property
    def allowed(self) -> float:
        return UNCHANGED * self.before if self.before > 1 else 1.0

    @property
    def ok(self) -> bool:
        """Within capacity, or no further beyond it than without panels."""
        return self.ratio <= self.allowed + NOISE


@dataclass(frozen=True, slots=True)
class BeamCheck(_Ratio):
    """The axial force in the beam on top of ``bay`` (compression positive), and the capacity on that side."""

    bay: Bay
    sign: int
    N: float
    capacity: float
    #: Without axial force, and under the sign that compresses the beam; and the greater end moment in each state.
    mode_before: Mode
    mode_after: Mode
    M_before: float
    M_after: float
    calc: Calculation

    @property
    def storey(self) -> str:
        return self.bay.storey

    @property
    def frame(self) -> str:
        return self.bay.frame

    @property
    def name(self) -> str:
        return str(self.bay)

    @property
    def mode_changed(self) -> bool:
        return self.mode_before != self.mode_after


@dataclass(frozen=True, slots=True)
class JointCheck(_Ratio):
    """The beam-column joint on top of ``storey``. ``patterns`` holds Qj by letter, a to f, as the paper has them."""

    storey: str
    frame: str
    axis: str
    sign: int
    patterns: dict[str, float]
    Qju: float
    #: A panel has a corner here.
    braced: bool
    #: A beam here is in tension, for which the strength formula was not made.
    tension: bool
    calc: Calculation

    @property
    def Qj(self) -> float:
        """Pattern a, with the beams' moments held to those that the columns can balance."""
        return self.calc["Qj"]

    @property
    def spared(self) -> bool:
        """Pattern a at the beams' full moments exceeds Qju: the joint holds only as its columns give way first."""
        return self.ratio <= 1 < self.patterns["a"] / self.Qju

    @property
    def name(self) -> str:
        return f"{self.storey}:{self.frame}/{self.axis}"


@dataclass(frozen=True, slots=True)
class ColumnCheck(_Ratio):
    """A column beside or under a panel: long-term load plus what the panels bring (compression positive)."""

    storey: str
    frame: str
    axis: str
    sign: int
    N: float
    capacity: float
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
    def all(self) -> tuple[Check, ...]:
        return *self.beams, *self.joints, *self.columns

    @property
    def failing(self) -> tuple[Check, ...]:
        """Those that the layout takes beyond their capacity, or further beyond it. The worst first."""
        return tuple(sorted((check for check in self.all if not check.ok), key=lambda check: -check.ratio))

    @property
    def inherited(self) -> tuple[Check, ...]:
        """Those that are as far beyond their capacity without the panels."""
        return tuple(check for check in self.all if check.ok and check.ratio > 1 + NOISE)

    @property
    def ok(self) -> bool:
        return not self.failing
