"""The whole building, with look-ups by storey, axis and bay."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Any

from diagnosis.building.floors import Cantilever, Joist, LineLoad, PointLoad, Slab
from diagnosis.building.grid import FOUNDATION, Axis, Bay, Direction, Point, Storey, StoreyKind
from diagnosis.building.measures import RetrofitInput
from diagnosis.building.members import Beam, Column, Footing, GivenMember, Partition, Spandrel, Wall
from diagnosis.building.motions import MotionSpec
from diagnosis.building.settings import Particulars, Settings
from diagnosis.building.steel import SteelInput
from diagnosis.building.surveys import (
    Acceptance,
    AgeFinding,
    ConstantOverride,
    Core,
    Damage,
    Override,
    PrimeRuling,
    ShapeEntry,
)
from diagnosis.messages.text import Text


@dataclass(frozen=True)
class Source:
    """The file that a building was read from."""

    name: str = ""
    sha256: str = ""
    #: Where the records that the workbook names are looked for.
    folder: str = ""
    notices: tuple[Text, ...] = ()
    #: What was read, from which a copy is made: a file's bytes, or else the rows of each table.
    content: bytes | Mapping[str, list[list[Any]]] = field(default=b"", compare=False, repr=False)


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
    partitions: tuple[Partition, ...] = ()
    joists: tuple[Joist, ...] = ()
    slabs: tuple[Slab, ...] = ()
    cantilevers: tuple[Cantilever, ...] = ()
    point_loads: tuple[PointLoad, ...] = ()
    line_loads: tuple[LineLoad, ...] = ()
    footings: tuple[Footing, ...] = ()
    strengths: tuple[GivenMember, ...] = ()
    cores: tuple[Core, ...] = ()
    shape: tuple[ShapeEntry, ...] = ()
    age_findings: tuple[AgeFinding, ...] = ()
    damage: tuple[Damage, ...] = ()
    overrides: tuple[Override, ...] = ()
    prime_rulings: tuple[PrimeRuling, ...] = ()
    acceptances: tuple[Acceptance, ...] = ()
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

    def F_max(self, storey: str, direction: Direction) -> float:
        """The engineer's cap on the adopted F, by the entry that names the storey and direction most closely."""
        own, general = self.storey(storey), self.settings
        along = (own.F_max_x, general.F_max_x) if direction is Direction.X else (own.F_max_y, general.F_max_y)
        return along[0] or own.F_max or along[1] or general.F_max or math.inf

    def position(self, axis: str) -> float:
        return self.axis[axis].position

    def direction_of(self, frame: str) -> Direction:
        """The loading that the frame on this axis resists."""
        return self.axis[frame].direction.other

    def crossing(self, one: str, other: str) -> Point:
        x, y = self.axis[one], self.axis[other]
        if x.direction is Direction.Y:
            x, y = y, x
        if not (x.angle or y.angle):
            return x.position, y.position
        tx, ty = math.tan(x.angle), math.tan(y.angle)
        across = (x.position - y.position * tx) / (1 + tx * ty)
        return across, y.position + across * ty

    def centre(self, column: Column) -> Point:
        x, y = self.crossing(column.x, column.y)
        return x + column.offset_x, y + column.offset_y

    def point(self, storey: str, frame: str, axis: str) -> Point:
        """The centre of the column there, or else the crossing."""
        column = self._columns.get((storey, frame, axis))
        return self.centre(column) if column else self.crossing(frame, axis)

    def station(self, frame: str, axis: str) -> float:
        """How far along a frame an axis crosses it."""
        along, across = self.axis[frame], self.axis[axis]
        if not (along.angle or across.angle):
            return across.position
        return self.crossing(frame, axis)[across.direction is Direction.Y] / math.cos(along.angle)

    def length(self, bay: Bay) -> float:
        """From axis to axis."""
        return self.station(bay.frame, bay.end) - self.station(bay.frame, bay.start)

    def shift(self, storey: str, frame: str, axis: str) -> float:
        """How far along the frame the column on an axis stands off it."""
        column = self._columns.get((storey, frame, axis))
        return column.offset(self.axis[axis].direction) if column else 0.0

    def span(self, bay: Bay) -> float:
        """Between the centres of its columns."""
        storey, frame = bay.storey, bay.frame
        return self.length(bay) + self.shift(storey, frame, bay.end) - self.shift(storey, frame, bay.start)

    def half_depth(self, storey: str, frame: str, axis: str) -> float:
        """From the centre of the column on an axis to its face, along the frame; 0 without a column."""
        column = self._columns.get((storey, frame, axis))
        return column.section.depth(self.axis[axis].direction) / 2 if column else 0.0

    def clear_length(self, bay: Bay) -> float:
        return self.span(bay) - sum(self.half_depth(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))

    def skew(self, bay: Bay) -> float:
        """The angle in plan between a bay and the loading that it resists.

        A wall that ends at no column runs as the columns round it do, or else as its axis.
        """
        if not all(self.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end)):
            low, high = self.position(bay.start), self.position(bay.end)
            spans = self.bays(bay.storey, bay.frame)
            around = next((s for s in spans if self.position(s.start) <= low and high <= self.position(s.end)), None)
            return self.skew(around) if around else abs(self.axis[bay.frame].angle)
        (x0, y0), (x1, y1) = (self.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
        along, across = (x1 - x0, y1 - y0)[:: 1 if self.direction_of(bay.frame) is Direction.X else -1]
        return abs(math.atan2(across, along))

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
    def columns_in(self) -> dict[str, list[Column]]:
        """By storey and in order of position, so that no sum depends on the order of the rows."""
        found: dict[str, list[Column]] = {storey.name: [] for storey in self.storeys}
        axis = self.axis
        for column in sorted(self.columns, key=lambda c: (axis[c.y].position, axis[c.x].position)):
            found[column.storey].append(column)
        return found

    @cached_property
    def _columns(self) -> dict[tuple[str | None, str, str], Column]:
        return {key: c for c in self.columns for key in ((c.storey, c.x, c.y), (c.storey, c.y, c.x))}

    @cached_property
    def _lines(self) -> dict[tuple[str, str], list[Column]]:
        lines: dict[tuple[str, str], list[Column]] = {}
        for column in (column for columns in self.columns_in.values() for column in columns):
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
