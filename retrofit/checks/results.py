"""The results of the checks on the old frame. Each is under its worse sign; ``ratio`` is demand over capacity."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import NOISE
from diagnosis.rules import Calculation

#: A ratio from here up is flagged. At a panel's corner it is for review.
CAUTION = 0.9

#: A ratio above 1 that has grown by no more than this factor is the old frame's own, and not the layout's doing.
UNCHANGED = 1.02

#: What gives way first at a beam: the beam in flexure or in shear, or the columns at its ends.
Mode = Literal["flexure", "shear", "columns"]


@dataclass(frozen=True, slots=True, kw_only=True)
class _Ratio:
    ratio: float
    #: ``ratio`` and ``plain`` in the same frame without panels.
    before: float = 0.0
    plain_before: float = 0.0

    @property
    def plain(self) -> float:
        """With every member at the strength that the diagnosis counts on."""
        return self.ratio

    @property
    def allowed(self) -> float:
        return UNCHANGED * self.before if self.before > 1 else 1.0

    @property
    def usage(self) -> float:
        """Above 1 it fails."""
        return self.ratio / self.allowed

    @property
    def verdict(self) -> Verdict:
        """An excess that is not the layout's doing is for review."""
        return Verdict.FAIL if self.usage > 1 + NOISE else Verdict.REVIEW if self.ratio > 1 + NOISE else Verdict.PASS

    @property
    def ok(self) -> bool:
        return self.verdict.ok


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
        """Pattern a, with the beams' moments held to k_mechanism times those that the columns can balance."""
        return self.calc["Qj"]

    @property
    def plain(self) -> float:
        return self.calc["ratio__plain"]

    @property
    def usage(self) -> float:
        """Away from a panel's corner, only an excess that the panels bring about at the columns' plain strength
        fails.
        """
        return self.ratio if self.braced else self.plain if self.plain_before <= 1 + NOISE else 0.0

    @property
    def verdict(self) -> Verdict:
        if self.usage > 1 + NOISE:
            return Verdict.FAIL
        near = self.braced and (self.ratio >= CAUTION or self.calc["ratio__none"] > 1 + NOISE)
        return Verdict.REVIEW if near or self.ratio > 1 + NOISE else Verdict.PASS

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
    def ok(self) -> bool:
        return not self.failing

    def reasons(self, building: Building) -> Iterator[Reason]:
        """One for each check that fails. Those for review are gathered by kind, storey and direction."""
        gathered: dict[tuple[str, str, Direction], list[Check]] = {}
        for check in sorted(self.all, key=lambda check: -check.ratio):
            kind, direction = kind_of(check), building.direction_of(check.frame)
            if check.verdict is Verdict.FAIL:
                en, ja = f"The {kind} {check.name} is at", f"{JAPANESE[kind]} {check.name} の検定比は"
                ratio = rounded_up(check.ratio)
                text = Text(f"{en} {ratio} of its capacity.", f"{ja} {ratio} です。")
                yield Reason(kind, Verdict.FAIL, text, check.storey, direction, check.name.partition(":")[2])
            elif check.verdict is Verdict.REVIEW:
                gathered.setdefault((kind, check.storey, direction), []).append(check)
        for (code, storey, direction), checks in gathered.items():
            causes = {cause: [c for c in checks if _cause(c) == cause] for cause in map(_cause, checks)}
            told = [_for_review(cause, own) for cause, own in causes.items()]
            member = ", ".join(check.name.partition(":")[2] for check in checks)
            text = Text(" ".join(each.en for each in told), "".join(each.ja for each in told))
            yield Reason(code, Verdict.REVIEW, text, storey, direction, member)


def kind_of(check: Check) -> Literal["beam", "joint", "column"]:
    return "beam" if isinstance(check, BeamCheck) else "joint" if isinstance(check, JointCheck) else "column"


def _cause(check: Check) -> str:
    """Of its being for review."""
    return "corner" if isinstance(check, JointCheck) and check.braced else kind_of(check)


def _for_review(cause: str, checks: list[Check]) -> Text:
    names, why = listing(f"{check.name} ({_shown(check)})" for check in checks), _FOR_REVIEW[cause]
    second = _SECOND_RATIO if " / " in names.en else Text("", "")
    return Text(why.en.format(names.en) + second.en, why.ja.format(names.ja) + second.ja)


def _shown(check: Check) -> str:
    without_moments = check.calc["ratio__none"] if isinstance(check, JointCheck) and check.braced else 0.0
    return " / ".join(map(rounded_up, (check.ratio, *([without_moments] if without_moments > 1 else []))))


def rounded_up(ratio: float) -> str:
    return f"{math.ceil(ratio * 100 - NOISE) / 100:.2f}"


JAPANESE = {"beam": "梁", "joint": "接合部", "column": "柱"}
_SECOND_RATIO = Text(" A second ratio is that without the beams' moments.", "2つ目の値は梁の曲げを除いた検定比です。")
_FOR_REVIEW = {
    "beam": Text(
        "Girders {} exceed their axial capacity with or without the panels.",
        "梁 {} はブレースの有無にかかわらず軸耐力を超えます。",
    ),
    "column": Text(
        "Columns {} exceed their axial capacity with or without the panels.",
        "柱 {} はブレースの有無にかかわらず軸耐力を超えます。",
    ),
    "corner": Text(
        "Joints {} at a panel's corner are near their capacity.",
        "ブレースの隅の接合部 {} は、耐力に余裕がありません。",
    ),
    "joint": Text(
        "Joints {} exceed their capacity for another cause than the panels.",
        "接合部 {} は、ブレース以外の原因で耐力を超えます。",
    ),
}
