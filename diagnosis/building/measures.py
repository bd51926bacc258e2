"""What the engineer offers for the retrofit: brace types, layouts, the state of each bay, and other works."""

import math
from dataclasses import dataclass, field
from enum import StrEnum

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.sections import Bar, Bars, Spaced
from messages.text import Origin

#: The cases that the program names itself. A layout of the engineer's may take none of these names.
EXISTING, WORKS, STACKED, DISPERSED, DIAGONAL, OPTIMIZED = RESERVED_NAMES = (
    "existing", "works", "stacked", "dispersed", "diagonal", "optimized",
)  # fmt: skip


class BraceForm(StrEnum):
    K = "K"  # K形: the diagonals rise from the lower corners to the middle of the beam above
    V = "V"  # V形: they fall from the upper corners to the middle of the beam below
    X = "X"  # X形: corner to corner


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


STUDS = Fasteners(16, math.pi * 16**2 / 4, 400.0)
ANCHORS = Fasteners(19, Bar(19).area, 345.0)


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


@dataclass(frozen=True, slots=True)
class Placement:
    """A panel in a bay. An empty ``type`` stands for the storey's first."""

    bay: Bay
    type: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Layout:
    name: str
    placements: tuple[Placement, ...] = ()
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class BayTerms:
    """Whether a bay may take a panel, and at what cost, which replaces the brace type's."""

    bay: Bay
    blocked: bool = False
    cost: float | None = None
    #: The dwelling (住戸) that the bay belongs to.
    dwelling: str = ""
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class InfillWall:
    """A new RC wall (増設壁) that fills a bay, with the same bars both ways. An empty ``layout`` means every case."""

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
class Jacket:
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
class Slit:
    """A full slit (耐震スリット) cut between a column and the wall or spandrel of ``bay``."""

    bay: Bay
    start: bool = True
    end: bool = True
    layout: str = ""
    origin: Origin | None = field(default=None, compare=False)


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

    def brace_type(self, storey: str, direction: Direction, name: str = "") -> BraceType | None:
        """The type of that name, or the first, among those on offer in a storey and direction."""
        offered = (t for t in self.brace_types if t.storey == storey and t.direction in (None, direction))
        return next((t for t in offered if name in ("", t.name)), None)
