"""What the frame analysis finds. Storey tuples run from the lowest ordinary storey up; N, mm, s and radians."""

import math
import statistics
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from diagnosis.building.grid import Bay, Direction
from diagnosis.messages.text import Text
from dynamics.frame.results import Energy, Status

MemberKind = Literal["column", "beam", "brace", "post", "wall"]
Mode = Literal["flexure", "shear", "axial"]
Point = tuple[float, float]


@dataclass(frozen=True, slots=True)
class Line:
    """A member in the elevation of a frame: x is the position along the frame, y the height above the base.

    A wall is given by two opposite corners. A post is that of a brace's steel frame, or the edge of a wall panel.
    """

    kind: MemberKind
    frame: str
    storey: str
    #: The axis of a column or post, or the span (``X1-X2``) of anything else.
    place: str
    start: Point
    end: Point

    @property
    def name(self) -> str:
        return f"{self.storey}:{self.frame}/{self.place}"


@dataclass(frozen=True, slots=True)
class Hinge:
    """A part that yielded."""

    member: Line
    #: ``flexure`` at a member's end, ``shear`` in its middle or in a wall, ``axial`` in a brace or post.
    mode: Mode
    #: Where to mark it in the elevation.
    at: Point
    #: The greatest deformation over that at yield.
    ductility: float
    #: When it first yielded: the time in a time history, the index into the curve in a pushover.
    when: float


@dataclass(frozen=True, slots=True)
class MemberUse:
    """A column or wall that reached its shear strength, at the moment when it came nearest to its limit."""

    member: Line
    #: Its own drift over its clear height; the limit for carrying its load; and a column's compression.
    drift: float
    limit: float
    N: float | None
    #: The share of its shear strength that it has left in the end.
    kept: float

    @property
    def ratio(self) -> float:
        return self.drift / self.limit


@dataclass(frozen=True, slots=True)
class BraceUse:
    bay: Bay
    #: The greatest force in the panel's diagonals over their strength.
    share: float
    ductility: float
    #: Buckling-restrained braces only. The energy that the panel's cores absorbed, and its share of the input.
    energy: float | None = None
    energy_share: float | None = None
    #: The cumulative plastic deformation of the worse core over its yield deformation, and the typed capacity.
    cumulative: float | None = None
    capacity: float | None = None

    @property
    def spent(self) -> bool:
        return self.capacity is not None and (self.cumulative or 0.0) > self.capacity


@dataclass(frozen=True, slots=True)
class Pushover:
    """Under Ai forces, until the first storey reaches the drift limit."""

    sign: int
    status: Status
    #: At the last step: the frame's strength at the drift limit if the status is ``completed``.
    base_shear: float
    #: The base shear over the weight above the base.
    coefficient: float
    drift: tuple[float, ...]
    #: The part of each drift that is overall flexure; the rest is shear.
    flexure: tuple[float, ...]
    #: [step][storey], from zero. Plot ``shears[step][0]`` against ``max(drifts[step])``, or storey by storey.
    shears: tuple[tuple[float, ...], ...]
    drifts: tuple[tuple[float, ...], ...]
    #: In the order of yielding.
    hinges: tuple[Hinge, ...]
    braces: tuple[BraceUse, ...]
    #: Where equilibrium was lost, if it was.
    troubled: Line | None = None

    @property
    def peak(self) -> float:
        """The greatest base shear on the way, before any loss of strength."""
        return max(shears[0] for shears in self.shears)


@dataclass(frozen=True, slots=True)
class Response:
    """Under one motion. Unless the status is ``completed``, the figures hold only up to ``time``."""

    motion: str
    status: Status
    #: Completed, with every storey within the drift limit and every member within its own.
    ok: bool
    time: float
    dt: float
    #: At the worst frame, which is named, and at the centre of mass.
    peak_drift: tuple[float, ...]
    worst_frames: tuple[str, ...]
    centre_drift: tuple[float, ...]
    #: The part of each peak drift that was overall flexure at that instant; the rest is shear.
    peak_flexure: tuple[float, ...]
    #: Signed.
    residual_drift: tuple[float, ...]
    peak_shear: tuple[float, ...]
    #: In the order of yielding.
    hinges: tuple[Hinge, ...]
    braces: tuple[BraceUse, ...]
    #: ``energy.error`` is the share of the input that the balance misses.
    energy: Energy
    #: The nearest to its limit first.
    members: tuple[MemberUse, ...] = ()
    #: Where equilibrium was lost, if it was.
    troubled: Line | None = None
    #: The share by which the peak drift or the input energy differs at twice the time step, where that was tried.
    step_change: float = 0.0

    def usage(self, drift_limit: float) -> float:
        """The greatest share of its limit that a storey or a member has used."""
        return max([max(self.peak_drift) / drift_limit, *(use.ratio for use in self.members)])

    @property
    def overloaded(self) -> tuple[MemberUse, ...]:
        return tuple(use for use in self.members if use.ratio > 1)


@dataclass(frozen=True, slots=True)
class Peaks:
    """Of a time history. ``usage`` is each storey's drift over the limit, or its worst member's over its own."""

    completed: bool
    drift: float
    usage: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Confirmation:
    """A case under fitted waves that played no part in choosing it. Each counts with its worst direction and storey."""

    #: The peak drift under each wave.
    drifts: tuple[float, ...]
    #: The waves under which a storey or a member passed its limit; and of those, the ones that it did not outlast.
    exceeded: int
    collapsed: int

    @property
    def waves(self) -> int:
        return len(self.drifts)

    @property
    def confirmed(self) -> bool:
        return self.exceeded <= 1 and not self.collapsed

    @property
    def median(self) -> float:
        return statistics.median(self.drifts)

    @property
    def scatter(self) -> float:
        """The standard deviation of the drifts' logarithms."""
        return statistics.stdev(math.log(max(drift, 1e-12)) for drift in self.drifts)


@dataclass(frozen=True, slots=True)
class Analysis:
    """One case in one direction, and one block where it has several."""

    case: str
    direction: Direction
    #: Empty unless the building falls into blocks.
    block: str
    storeys: tuple[str, ...]
    drift_limit: float
    damping: float
    p_delta: bool
    base: Literal["fixed", "pinned"]
    #: The frames of the direction, each with those that are identical to it; the first name is the one in ``members``.
    frames: tuple[tuple[str, ...], ...]
    members: tuple[Line, ...]
    #: The first three, longest first; empty if the frame cannot stand, and then nothing was run.
    periods: tuple[float, ...]
    #: Both signs, the weaker first.
    pushovers: tuple[Pushover, ...]
    responses: tuple[Response, ...]
    #: The floors turn, on the frames of both directions.
    torsion: bool
    strength_loss: bool
    #: Why the model cannot pass the case, if so.
    unfit: Text | None
    notices: tuple[Text, ...]
    #: The case fails as it is, and the model of the building without its panels stands for it.
    borrowed: bool = False

    @property
    def completed(self) -> bool:
        """The frame stood and every time history ran to its end, so that the peaks mean what they say."""
        return bool(self.responses) and all(response.status == "completed" for response in self.responses)

    @property
    def fit(self) -> bool:
        return self.unfit is None

    @property
    def pushover(self) -> Pushover | None:
        return self.pushovers[0] if self.pushovers else None

    @property
    def ok(self) -> bool:
        """At least one motion was run, and every limit held under all."""
        return bool(self.responses) and all(response.ok for response in self.responses)

    @property
    def members_at_risk(self) -> tuple[tuple[MemberUse, str], ...]:
        """Each member that reached its shear strength, under its worst motion. The nearest to its limit first."""
        uses = [(use, response.motion) for response in self.responses for use in response.members]
        worst = {use.member: (use, motion) for use, motion in sorted(uses, key=lambda pair: pair[0].ratio)}
        return tuple(sorted(worst.values(), key=lambda pair: -pair[0].ratio))

    @property
    def peak_drift(self) -> tuple[float, ...]:
        """Each storey's greatest over the motions."""
        return tuple(map(max, zip(*(response.peak_drift for response in self.responses), strict=True)))


@dataclass(frozen=True, slots=True)
class Verification:
    """By case, then by direction."""

    analyses: tuple[Analysis, ...]
    #: Why a direction was left out.
    notices: tuple[Text, ...] = ()
    #: By case.
    confirmations: Mapping[str, Confirmation] = field(default_factory=dict)

    def of(self, case: str) -> tuple[Analysis, ...]:
        return tuple(analysis for analysis in self.analyses if analysis.case == case)
