"""What the engineer offers for the retrofit: brace types, layouts, the state of each bay, and other works."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import count

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Opening
from diagnosis.building.sections import Bar, Bars, Spaced
from diagnosis.messages.text import Origin

#: The cases that the program names itself. A layout of the engineer's may take none of these names.
EXISTING, WORKS, STACKED, DISPERSED, DIAGONAL, OPTIMIZED = RESERVED_NAMES = (
    "existing", "works", "stacked", "dispersed", "diagonal", "optimized",
)  # fmt: skip
#: Those that the searches add. They are numbered where a layout has the name.
STRENGTHENED = {STACKED: "stacked-strengthened", DISPERSED: "dispersed-strengthened"}
SEARCHED, SUGGESTED, NEAREST = "searched", "suggested", "nearest"
CASE_NAMES = (*RESERVED_NAMES, *STRENGTHENED.values(), SEARCHED, SUGGESTED, NEAREST)
#: That of the bars in the jackets that the program suggests.
SUGGESTED_GRADE = "SD345"


class BraceForm(StrEnum):
    K = "K"  # K形: the diagonals rise from the lower corners to the middle of the beam above
    V = "V"  # V形: they fall from the upper corners to the middle of the beam below
    X = "X"  # X形: corner to corner


class Mounting(StrEnum):
    INSIDE = "inside"  # 内付け: in the bay's opening
    OUTSIDE = "outside"  # 外付け: before an outer frame


class BraceKind(StrEnum):
    STEEL = "steel"
    BRB = "brb"  # 座屈拘束ブレース


@dataclass(frozen=True, slots=True)
class SteelShape:
    """What a brace needs of its section. ``radius`` is the least radius of gyration."""

    name: str
    area: float
    radius: float

    @classmethod
    def rolled_H(cls, H: float, B: float, tw: float, tf: float, r: float = 0.0) -> "SteelShape":
        """An H shape from its depth, width, web, flange and root radius."""
        fillet, arm = (1 - math.pi / 4) * r**2, r * (10 - 3 * math.pi) / (12 - 3 * math.pi)
        own = (1 - 5 * math.pi / 16) * r**4 - fillet * arm**2
        web = H - 2 * tf
        area = 2 * B * tf + web * tw + 4 * fillet
        strong = (B * H**3 - (B - tw) * web**3) / 12 + 4 * (own + fillet * (web / 2 - arm) ** 2)
        weak = (2 * tf * B**3 + web * tw**3) / 12 + 4 * (own + fillet * (tw / 2 + arm) ** 2)
        return cls(f"H-{H:g}x{B:g}x{tw:g}x{tf:g}", area, math.sqrt(min(strong, weak) / area))


@dataclass(frozen=True, slots=True)
class Fasteners:
    """Headed studs or post-installed anchors along the beam. Without a pitch, the one needed is worked out."""

    diameter: float
    area: float
    #: Tensile strength of a stud, or yield strength of an anchor.
    strength: float
    pitch: float | None = None
    rows: int | None = None
    #: Anchors only: an expansion anchor embedded 4 to 7 diameters, not a bonded one embedded 7 or more.
    expansion: bool = False
    #: Anchors of an outside panel only: the effective embedment.
    embedment: float | None = None


STUDS = Fasteners(16, math.pi * 16**2 / 4, 400.0)
ANCHORS = Fasteners(19, Bar(19).area, 345.0)
_SLAB_BARS = Spaced(Bar(13), 200.0, 295.0)


@dataclass(frozen=True, slots=True)
class StandOff:
    """An outside panel that stands clear of the facade, on posts and footings of its own, tied in by new slabs."""

    #: From the frame's axis to the plane of the steel.
    distance: float
    slab: float = 200.0
    bars: Spaced = _SLAB_BARS
    #: The push or pull that one new footing can take. None: the footings are designed for what they get.
    footing: float | None = None


@dataclass(frozen=True, slots=True)
class BraceType:
    """A steel-framed brace (鉄骨枠付きブレース) on offer in one storey. Generated layouts take the first that fits.

    A typed ``strength`` is that of the steel panel alone, with its joint designed elsewhere; ``section`` then only
    sets the stiffness and weight.
    """

    storey: str
    name: str
    strength: float | None = None
    section: SteelShape | None = None
    #: None offers it in both directions.
    direction: Direction | None = None
    form: BraceForm = BraceForm.K
    #: Yield strength for design: 1.1 times the specified one for JIS steel.
    Fy: float = 258.5
    #: The section of the steel frame; by default that of the diagonals.
    frame: SteelShape | None = None
    buckling_length: float | None = None
    studs: Fasteners = STUDS
    anchors: Fasteners = ANCHORS
    #: Typed values, which replace the derived ones.
    F: float | None = None
    weight: float | None = None
    cost: float = 1.0
    origin: Origin | None = field(default=None, compare=False)
    mounting: Mounting = Mounting.INSIDE
    #: Outside only. None is on the face of the frame.
    standoff: StandOff | None = None
    #: Of a buckling-restrained brace, ``section`` is the core.
    kind: BraceKind = BraceKind.STEEL
    #: The length of the core that yields, and the cumulative plastic deformation ratio (累積塑性変形倍率) it can take.
    core_length: float | None = None
    capacity: float | None = None

    @property
    def outside(self) -> bool:
        return self.mounting is Mounting.OUTSIDE


@dataclass(frozen=True, slots=True)
class Placement:
    """A panel in a bay. An empty ``type`` stands for the storey's first that can be built there."""

    bay: Bay
    type: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Layout:
    name: str
    placements: tuple[Placement, ...] = ()
    origin: Origin | None = field(default=None, compare=False)
    #: The candidate works that it builds.
    options: frozenset[str] = frozenset()


@dataclass(frozen=True, slots=True)
class BayTerms:
    """Whether a bay may take a panel, and at what cost, which replaces the brace type's."""

    bay: Bay
    #: True for both mountings, or the one that is barred.
    blocked: bool | Mounting = False
    cost: float | None = None
    #: The dwelling (住戸) that the bay belongs to.
    dwelling: str = ""
    origin: Origin | None = field(default=None, compare=False)

    def bars(self, mounting: Mounting) -> bool:
        return self.blocked in (True, mounting)


@dataclass(frozen=True, slots=True, kw_only=True)
class Offered:
    """What every work other than a panel has."""

    #: With a name it is a candidate, built only where that option is asked for.
    option: str = ""
    #: Of this one piece.
    cost: float | None = None

    @property
    def counted(self) -> float:
        """A candidate without a cost counts as 1, as a panel does."""
        return float(bool(self.option)) if self.cost is None else self.cost


@dataclass(frozen=True, slots=True)
class InfillWall(Offered):
    """A new RC wall (増設壁) that fills a bay, with the same bars both ways. An empty ``layout`` means every case."""

    bay: Bay
    thickness: float
    bars: Spaced
    Fc: float
    anchors: Fasteners = ANCHORS
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)
    door: Opening | None = None


@dataclass(frozen=True, slots=True)
class WingWall(Offered):
    """New wing walls (袖壁増設) in ``bay``, each ``length`` long from the face of its column."""

    bay: Bay
    length: float
    thickness: float
    bars: Spaced
    Fc: float
    start: bool = True
    end: bool = True
    anchors: Fasteners = ANCHORS
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Closure(Offered):
    """Openings of the wall that was typed for ``bay``, closed (開口閉塞) with its own thickness and bars."""

    bay: Bay
    Fc: float
    #: Counted from 1 at the wall's start. None closes all.
    opening: int | None = None
    anchors: Fasteners = ANCHORS
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Thickening(Offered):
    """Concrete of ``thickness`` cast against the wall that was typed for ``bay`` (増打ち壁). Its openings stay."""

    bay: Bay
    thickness: float
    bars: Spaced
    Fc: float
    anchors: Fasteners = ANCHORS
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)


class JacketKind(StrEnum):
    RC = "RC"  # RC巻き立て
    STEEL = "steel"  # 鋼板巻き
    CARBON = "carbon"  # 炭素繊維巻き


@dataclass(frozen=True, slots=True)
class Jacket(Offered):
    """A jacket round one column. ``thickness`` is that of the concrete, of the plate, or of all the sheets."""

    storey: str
    x: str
    y: str
    kind: JacketKind
    thickness: float
    #: RC only. ``bars`` are new main bars anchored through the floors; without them the jacket has end gaps.
    hoop: Spaced | None = None
    bars: Bars | None = None
    #: Yield strength of the plate, or tensile strength of the sheet.
    strength: float | None = None
    #: Young's modulus of the sheet.
    modulus: float = 230_000.0
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Slit(Offered):
    """A full slit (耐震スリット) cut between a column and the wall or spandrel of ``bay``."""

    bay: Bay
    start: bool = True
    end: bool = True
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)


Measure = InfillWall | WingWall | Closure | Thickening | Jacket | Slit


@dataclass(frozen=True, slots=True)
class StoreyChange:
    """What the works change in a storey besides its members: SD', T', and the weight of the floor on top."""

    storey: str
    SD: float | None = None
    T: float | None = None
    added_weight: float = 0.0
    #: The block whose weight changes, where the storey falls into blocks.
    block: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class RetrofitInput:
    """The retrofit sheets."""

    brace_types: tuple[BraceType, ...] = ()
    layouts: tuple[Layout, ...] = ()
    bays: tuple[BayTerms, ...] = ()
    infill_walls: tuple[InfillWall, ...] = ()
    jackets: tuple[Jacket, ...] = ()
    slits: tuple[Slit, ...] = ()
    changes: tuple[StoreyChange, ...] = ()
    wing_walls: tuple[WingWall, ...] = ()
    closures: tuple[Closure, ...] = ()
    thickenings: tuple[Thickening, ...] = ()

    @property
    def measures(self) -> tuple[Measure, ...]:
        return *self.slits, *self.jackets, *self.infill_walls, *self.wing_walls, *self.closures, *self.thickenings

    @property
    def options(self) -> dict[str, tuple[Measure, ...]]:
        """The candidates, in the order of their names."""
        measures = self.measures
        names = sorted({measure.option for measure in measures if measure.option})
        return {name: tuple(measure for measure in measures if measure.option == name) for name in names}

    def unused(self, name: str) -> str:
        """The name, numbered if a layout has it."""
        return _numbered(name, (layout.name for layout in self.layouts))

    def unused_option(self, name: str) -> str:
        """The name, numbered if an option has it."""
        return _numbered(name, self.options)

    def types(self, storey: str, direction: Direction) -> list[BraceType]:
        return [t for t in self.brace_types if t.storey == storey and t.direction in (None, direction)]

    def brace_type(self, storey: str, direction: Direction, name: str = "") -> BraceType | None:
        """The type of that name, or the first, among those on offer in a storey and direction."""
        return next((t for t in self.types(storey, direction) if name in ("", t.name)), None)


def _numbered(name: str, others: Iterable[str]) -> str:
    taken = {other.casefold() for other in others}
    return next(each for n in count(1) if (each := f"{name}-{n}" if n > 1 else name) not in taken)
