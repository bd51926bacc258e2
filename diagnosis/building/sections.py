"""Reinforcement, encased steel and member sections."""

import math
from dataclasses import dataclass
from enum import StrEnum

from diagnosis.building.grid import Direction

#: Nominal areas of deformed bars, JIS G 3112, in mm2 by size.
DEFORMED_AREA = {
    6: 31.67, 8: 49.51, 10: 71.33, 13: 126.7, 16: 198.6, 19: 286.5, 22: 387.1, 25: 506.7,
    29: 642.4, 32: 794.2, 35: 956.6, 38: 1140.0, 41: 1340.0, 51: 2027.0,
}  # fmt: skip


@dataclass(frozen=True, slots=True)
class Bar:
    """One bar: ``D22`` is Bar(22), ``9φ`` is Bar(9, round=True)."""

    diameter: int
    round: bool = False

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4 if self.round else DEFORMED_AREA[self.diameter]

    def __str__(self) -> str:
        return f"{self.diameter}φ" if self.round else f"D{self.diameter}"


@dataclass(frozen=True, slots=True)
class Bars:
    """Main bars, the largest size first: ``4-D25+4-D22``. ``fy`` is the strength for diagnosis (materials.py)."""

    groups: tuple[tuple[int, Bar], ...]
    fy: float

    @property
    def count(self) -> int:
        return sum(count for count, _ in self.groups)

    @property
    def area(self) -> float:
        return sum(count * bar.area for count, bar in self.groups)

    @property
    def diameter(self) -> int:
        """The smallest size, which buckles first."""
        return min(bar.diameter for _, bar in self.groups)

    @property
    def round(self) -> bool:
        return any(bar.round for _, bar in self.groups)

    def __str__(self) -> str:
        return "+".join(f"{count}-{bar}" for count, bar in self.groups)


@dataclass(frozen=True, slots=True)
class Spaced:
    """Bars at a pitch: hoops, stirrups or wall bars. ``legs`` bars cross the section at each pitch."""

    bar: Bar
    pitch: float
    fy: float
    legs: int = 2

    @property
    def area(self) -> float:
        return self.legs * self.bar.area

    def __str__(self) -> str:
        return f"{self.bar}@{self.pitch:g}"


class Web(StrEnum):
    FULL = "full"  # 充腹
    LATTICE = "lattice"  # ラチス
    BATTEN = "batten"  # 格子


@dataclass(frozen=True, slots=True)
class EncasedSteel:
    """The steel of an SRC member that bends about its strong axis under the loading considered."""

    name: str
    web: Web
    #: Distance between the centroids of the two flanges or chords.
    depth: float
    #: Area and width of one flange, or of one chord (two angles).
    flange_area: float
    flange_width: float
    fy: float
    #: Full web: the web plate. Lattice: one diagonal. Batten: one batten.
    web_area: float = 0.0
    #: Pitch of the battens.
    web_pitch: float = 0.0
    #: Angle of the lattice diagonals from the member's axis, in radians.
    web_angle: float = math.pi / 4

    @property
    def axial_area(self) -> float:
        return 2 * self.flange_area + (self.web_area if self.web is Web.FULL else 0.0)


@dataclass(frozen=True, slots=True)
class ColumnSection:
    """A circular section has Dx = Dy = its diameter, and needs no face counts."""

    name: str
    Dx: float
    Dy: float
    bars: Bars
    #: Bars on one tension face under X or Y loading.
    bars_x: int
    bars_y: int
    #: The same hoops, with the legs that resist X or Y loading.
    hoop_x: Spaced
    hoop_y: Spaced
    circular: bool = False
    #: The hoops end in 90-degree hooks.
    hook_90: bool = False
    steel_x: EncasedSteel | None = None
    steel_y: EncasedSteel | None = None
    #: The hoops between the ends, under X and Y loading, where they differ.
    middle: tuple[Spaced, Spaced] | None = None

    def depth(self, direction: Direction) -> float:
        return self.Dx if direction is Direction.X else self.Dy

    def width(self, direction: Direction) -> float:
        return self.depth(direction.other)

    def hoop(self, direction: Direction) -> Spaced:
        """The weaker of those at the ends and in the middle, since a shear crack can cross either."""
        ends = self.end_hoop(direction)
        if self.middle is None:
            return ends
        middle = self.middle[direction is Direction.Y]
        return min(middle, ends, key=lambda hoop: (round(hoop.area * hoop.fy / hoop.pitch, 6), -hoop.pitch))

    def end_hoop(self, direction: Direction) -> Spaced:
        return self.hoop_x if direction is Direction.X else self.hoop_y

    def steel(self, direction: Direction) -> EncasedSteel | None:
        return self.steel_x if direction is Direction.X else self.steel_y

    def face_bars(self, direction: Direction) -> float:
        """Bars on the tension face; a circle counts as the square with the same bars spread evenly."""
        if self.circular:
            return self.bars.count / 4 + 1
        return self.bars_x if direction is Direction.X else self.bars_y

    def tension_area(self, direction: Direction) -> float:
        """Area on the tension face. Of mixed sizes the largest are taken to stand there, as the corner bars do."""
        left, area = self.face_bars(direction), 0.0
        for count, bar in self.bars.groups:
            taken = left if (count, bar) == self.bars.groups[-1] else min(left, count / 2)
            area += taken * bar.area
            left -= taken
        return area

    @property
    def area(self) -> float:
        return self.Dx * self.Dy * (math.pi / 4 if self.circular else 1.0)


@dataclass(frozen=True, slots=True)
class BeamSection:
    name: str
    b: float
    D: float
    top: Bars
    bottom: Bars
    stirrup: Spaced
    #: Slab bars that act with the top bars.
    slab: Bars | None = None
    steel: EncasedSteel | None = None
