"""Storey springs, column bases and steel members. N and mm; axial force is positive in compression."""

from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

from diagnosis.messages.text import Origin, Text

YOUNG = 205_000.0
HARDENING = 0.02  # the post-yield stiffness ratio of bilinear and trilinear storey springs, by default

SpringRule = Literal["elastic", "elastic_plastic", "bilinear", "trilinear", "slip", "non_slip"]


@dataclass(frozen=True, slots=True)
class StoreySpring:
    """Springs of one storey act in parallel."""

    storey: str
    name: str
    rule: SpringRule
    k: float
    Qy: float | None = None  # None only for an elastic spring
    post_yield: float | None = None  # over k; by default 0.02 for bilinear and trilinear, else 0
    first_break: float = 2 / 3  # trilinear: the first corner, over Qy
    second_slope: float = 0.3  # trilinear: from there to Qy, over k
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class SpringDesign:
    """What the design aid builds its optimum, weak-first-storey and mixed (柔剛混合) models from."""

    base_shear: float  # yield shear coefficient of the weak first storey
    gap: float = 1.5  # the upper storeys follow the optimum distribution of gap × base_shear
    strength_ratio: float = 1.0  # flexible over stiff
    deformation_ratios: tuple[float, ...] = (5.0, 10.0)  # flexible over stiff; one mixed model each
    yield_drift: float = 1 / 150  # of an ordinary storey, which fixes its stiffness
    flexible_yield_drift: float | None = None  # by default four times that
    rule: SpringRule = "elastic_plastic"
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class SteelSection:
    """An H bent about its strong axis, or a box, whose two walls are its webs."""

    name: str
    shape: Literal["H", "box"]
    depth: float
    width: float
    web: float
    flange: float
    Fy: float
    radius: float = 0.0  # outer corner radius of a cold-formed box
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class BoltRow:
    count: int
    offset: float  # from the column's axis, along the load


@dataclass(frozen=True, slots=True)
class ColumnBase:
    """An exposed base whose anchor bolts yield first (アンカーボルト降伏先行型露出柱脚)."""

    name: str
    length: float  # of the plate, along the load
    rows: tuple[BoltRow, ...]
    bolt_diameter: float  # of the shank
    bolt_length: float  # effective
    bolt_Fy: float
    wedged: bool = False
    R: float = 2.0  # divides the stiffness, for the give of plate and footing
    dc: float | None = None  # from the axis to the compression resultant; by default the plate's edge
    # The rest describe the column of a base that stands in no frame.
    N: float = 0.0
    dN: float = 0.0  # the seismic axial force swings by this either way
    section: SteelSection | None = None
    height: float | None = None
    k_top: float | None = None  # rotational stiffness that the beams give its top
    M_top: float | None = None  # moment at which they yield
    drift: float | None = None  # first-storey drift at which the rotation is wanted
    origin: Origin | None = field(default=None, compare=False)

    def fault(self) -> tuple[str, Text] | None:
        """What makes the geometry impossible, with the field at fault."""
        offsets, half = sorted(row.offset for row in self.rows), self.length / 2
        reach = max(map(abs, offsets))
        if reach + self.bolt_diameter / 2 >= half:
            return "rows", Text(
                f"bolts {reach:g} mm from the axis do not fit on a plate that reaches {half:g} mm.",
                f"柱芯から {reach:g} mm のボルトが、柱芯から {half:g} mm のベースプレートに収まりません。",
            )
        if self.dc is not None and not reach < self.dc <= half:
            return "dc", Text(
                f"dc is {self.dc:g} mm; it must lie beyond the bolts ({reach:g} mm) and on the plate ({half:g} mm).",
                f"dc が {self.dc:g} mm です。ボルト ({reach:g} mm) の外、プレート ({half:g} mm) の内が必要です。",
            )
        if any(right - left < self.bolt_diameter for left, right in pairwise(offsets)):
            return "rows", Text("two rows of bolts overlap.", "アンカーボルトの列が重なっています。")
        if offsets[0] > 0 or offsets[-1] < 0:
            return "rows", Text(
                "all bolts are on one side of the column. List the rows of both sides, as in 3@150, 3@-150.",
                "ボルトが柱の片側にしかありません。3@150, 3@-150 のように両側の列を書いてください。",
            )
        if self.section and self.section.depth > self.length:
            return "section", Text(
                f"the column, {self.section.depth:g} mm deep, is larger than its {self.length:g} mm plate.",
                f"柱せい {self.section.depth:g} mm がベースプレートの幅 {self.length:g} mm を超えています。",
            )
        return None


@dataclass(frozen=True, slots=True)
class SteelColumn:
    storey: str
    axis: str
    section: SteelSection
    base: ColumnBase | Literal["fixed", "pinned"] | None = None  # in the lowest storey only
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class SteelBeam:
    """On top of its storey, between neighbouring columns."""

    storey: str
    start: str
    end: str
    section: SteelSection
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class SteelStorey:
    """The engineer's entries for Notification 184."""

    storey: str
    F: float
    Fes: float | None = None
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class SteelSettings:
    #: Of storey-spring models. A frame is always damped on its current stiffness.
    damping_type: Literal["rayleigh", "initial", "tangent", "none"] = "rayleigh"
    time_step: float | None = None
    #: How many frames like the one described share the building's weight.
    frames: int = 1
    #: The pushover strength is read when a storey reaches this drift.
    strength_drift: float = 1 / 100
    #: Of the cyclic loading of column bases: five cycles grow evenly to this rotation.
    base_rotation: float = 0.025


@dataclass(frozen=True, slots=True)
class SteelInput:
    """The steel sheets."""

    settings: SteelSettings = field(default_factory=SteelSettings)
    springs: tuple[StoreySpring, ...] = ()
    design: SpringDesign | None = None
    sections: tuple[SteelSection, ...] = ()
    bases: tuple[ColumnBase, ...] = ()
    columns: tuple[SteelColumn, ...] = ()
    beams: tuple[SteelBeam, ...] = ()
    storeys: tuple[SteelStorey, ...] = ()
