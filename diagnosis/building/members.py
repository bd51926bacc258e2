"""Columns, beams and walls in their places, and members whose strength was worked out elsewhere."""

from dataclasses import dataclass, field
from enum import StrEnum

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.sections import BeamSection, ColumnSection, Spaced
from messages.text import Origin


class MemberType(StrEnum):
    """How a member fails. The ``strengths`` sheet takes the first five."""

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


@dataclass(frozen=True, slots=True)
class Beam:
    """The girder on top of ``bay``. ``section`` holds at the start, and at the end unless ``end_section`` is given."""

    bay: Bay
    section: BeamSection
    end_section: BeamSection | None = None
    origin: Origin | None = field(default=None, compare=False)

    @property
    def ends(self) -> tuple[BeamSection, BeamSection]:
        return self.section, self.end_section or self.section


@dataclass(frozen=True, slots=True)
class Opening:
    """``left`` runs from the bay's start axis, and ``sill`` from the floor."""

    left: float
    sill: float
    width: float
    height: float
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Wall:
    """An RC panel that fills ``bay``. Its boundary columns are those that stand at the two axes, if any.

    Large openings turn it into wing walls (袖壁), a spandrel (腰壁) and a hanging wall (垂れ壁).
    """

    bay: Bay
    thickness: float
    vertical: Spaced
    horizontal: Spaced
    openings: tuple[Opening, ...] = ()
    #: A full slit between the panel and the column at that end.
    slit_start: bool = False
    slit_end: bool = False
    #: Strength of its concrete, where that differs from the storey's.
    Fc: float | None = None
    origin: Origin | None = field(default=None, compare=False)


@dataclass(frozen=True, slots=True)
class Spandrel:
    """Walls below and above a window that runs from column to column. They shorten the columns' clear height."""

    bay: Bay
    #: Height above the floor.
    spandrel: float = 0.0
    #: Depth below the beam's soffit.
    hanging: float = 0.0
    slit_start: bool = False
    slit_end: bool = False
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
    origin: Origin | None = field(default=None, compare=False)
