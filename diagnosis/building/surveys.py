"""What the engineer found on site, and the engineer's rulings."""

from dataclasses import dataclass, field
from enum import StrEnum

from diagnosis.building.grid import Direction
from diagnosis.messages.text import Origin


@dataclass(frozen=True, slots=True)
class Core:
    """The compressive strength of one concrete core."""

    storey: str
    strength: float
    phase: str = ""
    origin: Origin | None = field(default=None, compare=False)


class ShapeItem(StrEnum):
    """The items of the shape index SD (形状指標), by the standard's letters."""

    PLAN = "a"  # projection / floor area
    ASPECT = "b"  # long side / short side
    WAIST = "c"  # waist width / full width
    JOINT = "d"  # expansion joint gap / height
    VOID = "e"  # void area / floor area
    VOID_OFFSET = "f"  # by grade only
    BASEMENT = "h"  # basement area / building area
    HEIGHTS = "i"  # height of the storey above / this storey
    PILOTI = "j"  # by grade only
    ECCENTRICITY = "l"
    STIFFNESS = "n"


@dataclass(frozen=True, slots=True)
class ShapeEntry:
    """A measured ratio or a grade (1.0, 0.9, 0.8). No storey or direction means all of them."""

    item: ShapeItem
    ratio: float | None = None
    grade: float | None = None
    storey: str | None = None
    direction: Direction | None = None
    origin: Origin | None = field(default=None, compare=False)


class AgeFinding(StrEnum):
    """Findings of the first-level survey for the time index T (経年指標)."""

    TILT = "tilt"  # 傾斜・不同沈下
    FIRE_TRACES = "fire_traces"  # 火災の痕跡あり
    LEAK_RUST = "leak_rust"  # 雨漏り・錆あり
    FIRE = "fire"  # 火災・痕跡なし
    CHEMICALS = "chemicals"  # 化学薬品の使用
    AGE_30 = "age_30"  # 築30年以上
    SOFT_GROUND = "soft_ground"  # 埋立地・水田跡
    DEFLECTION = "deflection"  # 部材の変形
    COLUMN_CRACKS = "column_cracks"  # 柱の斜めひび割れ
    WALL_CRACKS = "wall_cracks"  # 外壁の多数のひび割れ
    LEAK = "leak"  # 雨漏り・錆なし
    AGE_20 = "age_20"  # 築20年以上
    FINISHES = "finishes"  # 仕上げの著しい剥落
    NONE = "none"  # 該当なし


class Aspect(StrEnum):
    CRACKING = "cracking"  # 構造ひび割れ・変形
    DETERIORATION = "deterioration"  # 変質・老朽化


class Part(StrEnum):
    SLAB = "slab"  # 床・小梁
    GIRDER = "girder"  # 大梁
    WALL_COLUMN = "wall_column"  # 壁・柱


class Severity(StrEnum):
    SEVERE = "a"
    MODERATE = "b"
    SLIGHT = "c"


@dataclass(frozen=True, slots=True)
class Damage:
    """One mark of the second-level survey. ``share`` of the members is affected; 0 records a sound storey."""

    storey: str
    aspect: Aspect
    part: Part
    severity: Severity
    share: float
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Override:
    """Replaces one derived quantity of a member: ``X1/Y0`` is a column, ``Y0/X1-X2`` a wall or beam.

    ``quantity`` is a key of ``diagnosis.standards.catalogue.member_quantities()``; ``value`` is in its unit.
    """

    storey: str
    member: str
    quantity: str
    value: float
    reason: str = ""
    direction: Direction | None = None
    origin: Origin | None = field(default=None, compare=False)
    #: Not typed: it stands for a retrofit measure.
    derived: bool = False


@dataclass(frozen=True, slots=True)
class PrimeRuling:
    """The engineer's word on whether a member is a second-class prime element (第2種構造要素)."""

    storey: str
    member: str
    prime: bool
    reason: str
    direction: Direction | None = None
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Acceptance:
    """The engineer's judgement on a reason for review. What it leaves blank, it accepts wherever it arises."""

    code: str
    words: str
    storey: str | None = None
    direction: Direction | None = None
    member: str | None = None
    case: str | None = None
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class ConstantOverride:
    """Replaces an entry of ``diagnosis.standards.constants.CONSTANTS``; ``value`` is in its unit."""

    name: str
    value: float
    reason: str = ""
    origin: Origin | None = field(default=None, compare=False)
