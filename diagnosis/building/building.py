"""The whole building, with look-ups by storey, axis and bay."""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from diagnosis.building.grid import FOUNDATION, Axis, Bay, Direction, Storey, StoreyKind
from diagnosis.building.measures import RetrofitInput
from diagnosis.building.members import Beam, Column, Footing, GivenMember, Spandrel, Wall
from diagnosis.building.motions import MotionSpec
from diagnosis.building.settings import Particulars, Settings
from diagnosis.building.steel import SteelInput
from diagnosis.building.surveys import AgeFinding, ConstantOverride, Core, Damage, Override, PrimeRuling, ShapeEntry
from messages.text import Text


@dataclass(frozen=True)
class Source:
    """The file that a building was read from."""

    name: str = ""
    sha256: str = ""
    #: Where the records that the workbook names are looked for.
    folder: str = ""
    notices: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Building:
    """Storeys run from the lowest up. Every name that a member uses exists; axis names are unique."""

    storeys: tuple[Storey, ...]
    particulars: Particulars = field(default_factory=Particulars)
    settings: Settings = field(default_factory=Settings)
    axes: tuple[Axis, ...] = ()
    columns: tuple[Column, ...] = ()
    beams: tuple[Beam, ...] = ()
    walls: tuple[Wall, ...] = ()
    spandrels: tuple[Spandrel, ...] = ()
    footings: tuple[Footing, ...] = ()
    strengths: tuple[GivenMember, ...] = ()
    cores: tuple[Core, ...] = ()
    shape: tuple[ShapeEntry, ...] = ()
    age_findings: tuple[AgeFinding, ...] = ()
    damage: tuple[Damage, ...] = ()
    overrides: tuple[Override, ...] = ()
    prime_rulings: tuple[PrimeRuling, ...] = ()
    constants: tuple[ConstantOverride, ...] = ()
    retrofit: RetrofitInput = field(default_factory=RetrofitInput)
    motions: tuple[MotionSpec, ...] = ()
    steel: SteelInput = field(default_factory=SteelInput)
    source: Source = field(default_factory=Source, compare=False)

    @cached_property
    def index(self) -> dict[str, int]:
        """Place of each storey in ``storeys``; the foundation girders' level is -1."""
        return {FOUNDATION: -1} | {storey.name: i for i, storey in enumerate(self.storeys)}

    @cached_property
    def ordinary(self) -> tuple[Storey, ...]:
        """The n storeys of the standard: neither basement nor penthouse."""
        return tuple(storey for storey in self.storeys if storey.kind is StoreyKind.ORDINARY)

    @cached_property
    def carried(self) -> dict[str, float]:
        """ΣW: the weight that each storey carries, penthouses included."""
        return {s.name: sum(above.weight for above in self.storeys[i:]) for i, s in enumerate(self.storeys)}

    @cached_property
    def axis(self) -> dict[str, Axis]:
        return {axis.name: axis for axis in self.axes}

    def storey(self, name: str) -> Storey:
        return self.storeys[self.index[name]]

    def above(self, storey: str) -> str | None:
        i = self.index[storey] + 1
        return self.storeys[i].name if i < len(self.storeys) else None

    def below(self, storey: str) -> str:
        """The storey underneath, or ``FOUNDATION``: its beams are this storey's floor."""
        i = self.index[storey]
        return self.storeys[i - 1].name if i > 0 else FOUNDATION

    def position(self, axis: str) -> float:
        return self.axis[axis].position

    def direction_of(self, frame: str) -> Direction:
        """The loading that the frame on this axis resists."""
        return self.axis[frame].direction.other

    def length(self, bay: Bay) -> float:
        return self.position(bay.end) - self.position(bay.start)

    def frames(self, direction: Direction) -> list[str]:
        """Axes of the frames with columns or walls that resist ``direction``, in order of position."""
        used = {frame for _, frame in self._lines} | {wall.bay.frame for wall in self.walls}
        return sorted((frame for frame in used if self.direction_of(frame) is direction), key=self.position)

    def line(self, storey: str, frame: str) -> list[Column]:
        """The columns of one storey of a frame, in order of position."""
        return self._lines.get((storey, frame), [])

    def column_at(self, storey: str | None, frame: str, axis: str) -> Column | None:
        return self._columns.get((storey, frame, axis))

    def bays(self, storey: str, frame: str) -> list[Bay]:
        """The spans between neighbouring columns."""
        direction = self.direction_of(frame)
        stops = [column.axis(direction) for column in self.line(storey, frame)]
        return [Bay(storey, frame, start, end) for start, end in pairwise(stops)]

    def beams_at(self, storey: str, frame: str, axis: str) -> list[Beam]:
        """The beams of a frame that meet at a joint on top of ``storey``."""
        return self._joints.get((storey, frame, axis), [])

    @cached_property
    def beam_over(self) -> dict[Bay, Beam]:
        return {beam.bay: beam for beam in self.beams}

    @cached_property
    def wall_in(self) -> dict[Bay, Wall]:
        return {wall.bay: wall for wall in self.walls}

    @cached_property
    def _columns(self) -> dict[tuple[str | None, str, str], Column]:
        return {(c.storey, c.frame(d), c.axis(d)): c for c in self.columns for d in Direction}

    @cached_property
    def _lines(self) -> dict[tuple[str, str], list[Column]]:
        lines: dict[tuple[str, str], list[Column]] = {}
        for column in sorted(self.columns, key=lambda c: (self.position(c.x), self.position(c.y))):
            lines.setdefault((column.storey, column.y), []).append(column)
            lines.setdefault((column.storey, column.x), []).append(column)
        return lines

    @cached_property
    def _joints(self) -> dict[tuple[str, str, str], list[Beam]]:
        joints: dict[tuple[str, str, str], list[Beam]] = {}
        for beam in sorted(self.beams, key=lambda b: self.position(b.bay.start)):
            for axis in (beam.bay.start, beam.bay.end):
                joints.setdefault((beam.bay.storey, beam.bay.frame, axis), []).append(beam)
        return joints
