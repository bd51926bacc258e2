"""What the frame analysis finds. Storey tuples run from the lowest ordinary storey up; N, mm, s and radians."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from diagnosis.building.grid import Bay, Direction
from diagnosis.reasons import Reason, Verdict
from dynamics.frame.results import Energy, Status
from messages.text import Text
from retrofit.analysis.wording import about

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
class BraceUse:
    bay: Bay
    #: The greatest force in the panel's diagonals over their strength.
    share: float
    ductility: float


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


@dataclass(frozen=True, slots=True)
class Response:
    """Under one motion. Unless the status is ``completed``, the figures hold only up to ``time``."""

    motion: str
    status: Status
    #: Completed, with every storey within the drift limit.
    ok: bool
    time: float
    dt: float
    peak_drift: tuple[float, ...]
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


def sheared_storeys(responses: Iterable[Response]) -> set[str]:
    """Where a column or wall reaches its shear strength, which the model keeps afterwards and a real one may not."""
    hinges = (hinge for response in responses for hinge in response.hinges)
    return {h.member.storey for h in hinges if h.mode == "shear" and h.member.kind in ("column", "wall")}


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
    #: The frames analysed, each with those that are identical to it; the first name is the one in ``members``.
    frames: tuple[tuple[str, ...], ...]
    members: tuple[Line, ...]
    #: The first three, longest first; empty if the frame cannot stand, and then nothing was run.
    periods: tuple[float, ...]
    #: Both signs, the weaker first.
    pushovers: tuple[Pushover, ...]
    responses: tuple[Response, ...]
    #: False where the plane model is not fit, as under strong torsion; ``notices`` then says why.
    fit: bool
    notices: tuple[Text, ...]

    @property
    def reasons(self) -> tuple[Reason, ...]:
        if not self.ok:
            text = about(self.case, self.direction, "the drift limit does not hold.", "制限変形角を満たしません。")
            return (Reason("drift", Verdict.FAIL, text, direction=self.direction),)
        return () if self.fit else (Reason("unverified", Verdict.NONE, self.notices[0], direction=self.direction),)

    @property
    def pushover(self) -> Pushover | None:
        return self.pushovers[0] if self.pushovers else None

    @property
    def ok(self) -> bool:
        """At least one motion was run, and the drift limit held under all."""
        return bool(self.responses) and all(response.ok for response in self.responses)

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
    #: False if a direction with measures could not be analysed.
    complete: bool = True

    def of(self, case: str) -> tuple[Analysis, ...]:
        return tuple(analysis for analysis in self.analyses if analysis.case == case)

    def ok(self, case: str) -> bool | None:
        """None where nothing failed, but not all could be analysed by a model that is fit."""
        if not all(analysis.ok for analysis in self.of(case)):
            return False
        return True if self.complete and self.of(case) and all(analysis.fit for analysis in self.of(case)) else None
