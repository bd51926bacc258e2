"""Columns, beams and walls in their places, and members whose strength was worked out elsewhere."""

from dataclasses import dataclass, field
from enum import StrEnum

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.sections import BeamSection, ColumnSection, Spaced
from diagnosis.messages.text import Origin


class MemberType(StrEnum):
    """How a member fails."""

    FLEXURAL_COLUMN = "flexural_column"
    SHEAR_COLUMN = "shear_column"
    BRITTLE_COLUMN = "brittle_column"
    FLEXURAL_WALL = "flexural_wall"
    SHEAR_WALL = "shear_wall"
    FLEXURAL_WING_COLUMN = "flexural_wing_column"
    SHEAR_WING_COLUMN = "shear_wing_column"
    BRITTLE_WING_COLUMN = "brittle_wing_column"
    # Level 3 only.
    BEAM_GOVERNED_COLUMN = "beam_governed_column"
    UPLIFT_WALL = "uplift_wall"
    # Level 1 only.
    COLUMN = "column"
    SHORT_COLUMN = "short_column"
    WALL = "wall"
    # Braced bays: failure types I to IV.
    YIELDING_BRACE = "yielding_brace"
    SHEAR_BRACE = "shear_brace"
    FLEXURAL_BRACE = "flexural_brace"
    UPLIFT_BRACE = "uplift_brace"


@dataclass(frozen=True, slots=True)
class Column:
    """``section`` holds at the foot, and at the head too unless ``top_section`` is given."""

    storey: str
    x: str
    y: str
    section: ColumnSection
    top_section: ColumnSection | None = None
    #: Typed values, which replace the derived ones. N is the long-term axial force, compression positive.
    N: float | None = None
    clear_height_x: float | None = None
    clear_height_y: float | None = None
    standard_height_x: float | None = None
    standard_height_y: float | None = None
    #: From the crossing of its axes to its centre.
    offset_x: float = 0.0
    offset_y: float = 0.0
    #: Height of its foot above the floor; negative below it.
    foot: float = 0.0
    #: It stands on the ground, above the lowest storey. None leaves that to what is found under it.
    grounded: bool | None = None
    origin: Origin | None = field(default=None, compare=False)

    @property
    def name(self) -> str:
        return f"{self.x}/{self.y}"

    @property
    def ends(self) -> tuple[ColumnSection, ColumnSection]:
        """The sections at the foot and at the head."""
        return self.section, self.top_section or self.section

    @property
    def least_area(self) -> float:
        return min(section.area for section in self.ends)

    def frame(self, direction: Direction) -> str:
        """The axis of the frame in which the column resists loading in ``direction``."""
        return self.y if direction is Direction.X else self.x

    def axis(self, direction: Direction) -> str:
        """Its place along that frame."""
        return self.x if direction is Direction.X else self.y

    def offset(self, direction: Direction) -> float:
        return self.offset_x if direction is Direction.X else self.offset_y


@dataclass(frozen=True, slots=True)
class Beam:
    """The girder on top of ``bay``. ``section`` holds at the start, and at the end unless ``end_section`` is given."""

    bay: Bay
    section: BeamSection
    end_section: BeamSection | None = None
    #: Height of its top above the floor; negative where it is lowered.
    offset: float = 0.0
    origin: Origin | None = field(default=None, compare=False)

    @property
    def ends(self) -> tuple[BeamSection, BeamSection]:
        return self.section, self.end_section or self.section

    @property
    def drop(self) -> float:
        """From the floor down to its lowest soffit."""
        return max(max(end.D for end in self.ends) - self.offset, 0.0)


@dataclass(frozen=True, slots=True)
class Opening:
    """``left`` runs from the bay's start axis, and ``sill`` from the floor."""

    left: float
    sill: float
    width: float
    height: float
    #: A sleeve or vent that the engineer leaves out.
    ignored: bool = False
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Wall:
    """An RC panel that fills ``bay``. What it is to the frame follows from where it and its openings stand."""

    bay: Bay
    thickness: float
    vertical: Spaced
    horizontal: Spaced
    openings: tuple[Opening, ...] = ()
    #: A slit at that end of the panel.
    slit_start: bool = False
    slit_end: bool = False
    #: Strength of its concrete, where that differs from the storey's.
    Fc: float | None = None
    #: The concrete left in its slits, if they are partial.
    slit_left: float = 0.0
    origin: Origin | None = field(default=None, compare=False)
    #: A retrofit cast some or all of it against the old frame.
    added: bool = False


@dataclass(frozen=True, slots=True)
class Spandrel:
    """Walls below and above a window that runs the length of ``bay``."""

    bay: Bay
    #: Height above the floor.
    spandrel: float = 0.0
    #: Depth below the beam's soffit.
    hanging: float = 0.0
    slit_start: bool = False
    slit_end: bool = False
    thickness: float | None = None
    slit_left: float = 0.0
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Partition:
    """A mullion (方立壁) or a block wall. It has weight, holds no column, and has strength only if that is typed."""

    bay: Bay
    thickness: float
    block: bool
    openings: tuple[Opening, ...] = ()
    Qu: float | None = None
    F: float | None = None
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Footing:
    """What holds a column's foot down besides the building: the footing's weight and the piles' pull-out strength."""

    x: str
    y: str
    uplift_resistance: float
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class GivenMember:
    """A member or group from the ``strengths`` sheet. ``prime`` is None where the engineer did not say."""

    storey: str
    direction: Direction
    name: str
    type: MemberType
    Qu: float
    F: float
    prime: bool | None = None
    Qmu: float | None = None
    Rmy: float | None = None
    #: Needed only where the storey falls into several blocks.
    block: str = ""
    origin: Origin | None = field(default=None, compare=False)
