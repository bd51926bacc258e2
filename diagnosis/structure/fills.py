"""What fills each bay of a frame, as solid and holes, however it was typed: as walls, openings, spandrels or stubs."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay
from diagnosis.building.members import Column, Partition, Spandrel, Wall

#: Lengths closer than this, in mm, are the same.
SLACK = 1.0
#: Columns whose faces are closer than this, in mm, stand on the two sides of an expansion joint.
JOINT = 500.0
#: A girder that is lowered by more than this, in mm, has wall above it.
_SUNK = 300.0


class Hole(NamedTuple):
    """Along the frame from ``start`` to ``end``, and above the floor from ``sill`` to ``head``."""

    start: float
    end: float
    sill: float
    head: float

    @property
    def width(self) -> float:
        return self.end - self.start

    @property
    def height(self) -> float:
        return self.head - self.sill

    def within(self, start: float, end: float, sill: float, head: float) -> "Hole | None":
        part = Hole(max(self.start, start), min(self.end, end), max(self.sill, sill), min(self.head, head))
        return part if min(part.width, part.height) > SLACK else None


class Piece(NamedTuple):
    """One typed row's part of a fill, clear of the columns."""

    source: Wall | Spandrel | Partition
    start: float
    end: float
    holes: tuple[Hole, ...]

    def area(self, low: float, high: float) -> float:
        """What is solid between two heights."""
        parts = (hole.within(self.start, self.end, low, high) for hole in self.holes)
        return max((self.end - self.start) * (high - low) - sum(p.width * p.height for p in parts if p), 0.0)


@dataclass(frozen=True, slots=True)
class Fill:
    """All that stands between two neighbouring columns, beyond the last one, or on a line that has none."""

    storey: str
    frame: str
    columns: tuple[Column | None, Column | None]
    #: From face to face; without a column, from the first piece or to the last.
    start: float
    end: float
    #: The girder's soffit; or the floor above, without a girder or with one that runs through the wall.
    top: float
    girder: bool
    #: The walls and spandrels in order, and what has weight alone.
    pieces: tuple[Piece, ...]
    partitions: tuple[Piece, ...]
    #: The openings, the windows over spandrels, and the stretches where nothing stands.
    holes: tuple[Hole, ...]

    @property
    def bay(self) -> Bay | None:
        """The bay between its columns, if it has two."""
        first, last = self.columns
        if not (first and last):
            return None
        return Bay(self.storey, self.frame, *((c.x if c.y == self.frame else c.y) for c in (first, last)))

    def is_gap(self, hole: Hole) -> bool:
        """Nothing is left above or below it."""
        return hole.height >= self.top - SLACK


def reaches(hole: Hole, sliver: float, shortest_wing: float) -> bool:
    """Whether the wall between a hole and a column's face is too slight to hold the column."""
    return sliver < max(min(shortest_wing, max(hole.width, hole.height)), SLACK)


def is_ribbon(fill: Fill, hole: Hole, shortest_wing: float) -> bool:
    """It runs from column to column."""
    return all(reaches(hole, sliver, shortest_wing) for sliver in (hole.start - fill.start, fill.end - hole.end))


def fills_of(building: Building, constants: Mapping[str, float]) -> list[Fill]:
    """By storey, frame and position. A range that runs across an expansion joint puts nothing in it."""
    lines: dict[tuple[str, str], list[Wall | Spandrel | Partition]] = defaultdict(list)
    typed: tuple[Wall | Spandrel | Partition, ...] = (*building.walls, *building.spandrels, *building.partitions)
    for source in typed:
        lines[source.bay.storey, source.bay.frame].append(source)
    found = []
    for storey, frame in sorted(lines, key=lambda key: (building.index[key[0]], building.position(key[1]), key[1])):
        line, direction = building.line(storey, frame), building.direction_of(frame)
        stops = [building.position(column.axis(direction)) for column in line]
        between = defaultdict(list)
        for source in sorted(lines[storey, frame], key=lambda each: building.position(each.bay.start)):
            between[bisect_right(stops, building.position(source.bay.start))].append(source)
        beside = [None, *line, None]
        found += [_fill(building, constants, (beside[i], beside[i + 1]), here) for i, here in between.items()]
    return [fill for fill in found if (fill.pieces or fill.partitions) and not _in_a_joint(fill)]


def _in_a_joint(fill: Fill) -> bool:
    return all(fill.columns) and not fill.girder and fill.end - fill.start < JOINT


def _fill(
    building: Building,
    constants: Mapping[str, float],
    columns: tuple[Column | None, Column | None],
    sources: list[Wall | Spandrel | Partition],
) -> Fill:
    storey, frame = sources[0].bay.storey, sources[0].bay.frame
    direction, height = building.direction_of(frame), building.storey(storey).height

    def face(column: Column | None, sense: int) -> float:
        if column is None:
            return -sense * float("inf")
        centre = building.station(frame, column.axis(direction)) + column.offset(direction)
        return centre + sense * column.section.depth(direction) / 2

    first, last = columns
    low, high = face(first, 1), face(last, -1)
    beam = first and last and building.beam_over.get(Bay(storey, frame, first.axis(direction), last.axis(direction)))
    soffit = height - (beam.drop if beam else constants["Db_default"])
    top = soffit if beam and beam.offset >= -_SUNK else height

    pieces: list[Piece] = []
    partitions: list[Piece] = []
    for source in sources:
        bay = source.bay
        origin = building.station(frame, bay.start)
        start = low if first and bay.start == first.axis(direction) else max(origin, low)
        end = high if last and bay.end == last.axis(direction) else min(building.station(frame, bay.end), high)
        if isinstance(source, Spandrel):
            typed = [Hole(start, end, source.spandrel, soffit - source.hanging if source.hanging else top)]
        else:
            kept = (o for o in source.openings if not o.ignored)
            typed = [Hole(origin + o.left, origin + o.left + o.width, o.sill, o.sill + o.height) for o in kept]
        holes = tuple(filter(None, (hole.within(start, end, 0.0, top) for hole in typed)))
        if end - start > SLACK:
            (partitions if isinstance(source, Partition) else pieces).append(Piece(source, start, end, holes))
    start = low if first else min((piece.start for piece in pieces), default=0.0)
    end = high if last else max((piece.end for piece in pieces), default=0.0)
    windows = [hole for piece in pieces for hole in piece.holes]
    # A mullion stands in the window, on the spandrel that is there.
    partitions = [_in_window(piece, pieces, top) for piece in partitions]
    every = _merged([*windows, *_gaps(pieces, start, end, top)])
    return Fill(storey, frame, columns, start, end, top, bool(beam), tuple(pieces), tuple(partitions), every)


def _in_window(partition: Piece, pieces: Iterable[Piece], top: float) -> Piece:
    taken = (
        Hole(piece.start, piece.end, *heights).within(partition.start, partition.end, 0.0, top)
        for piece in pieces
        for window in piece.holes
        for heights in ((0.0, window.sill), (window.head, top))
    )
    return partition._replace(holes=(*partition.holes, *filter(None, taken)))


def _gaps(pieces: Iterable[Piece], start: float, end: float, top: float) -> Iterator[Hole]:
    for piece in pieces:
        if piece.start - start > SLACK:
            yield Hole(start, piece.start, 0.0, top)
        start = piece.end
    if end - start > SLACK:
        yield Hole(start, end, 0.0, top)


def _merged(holes: list[Hole]) -> tuple[Hole, ...]:
    """Holes that share a whole side are one."""

    def near(*pairs: tuple[float, float]) -> bool:
        return all(abs(a - b) <= SLACK for a, b in pairs)

    found: list[Hole] = []
    for hole in sorted(holes):
        for old in reversed(found[-8:]):
            beside = near((old.end, hole.start), (old.sill, hole.sill), (old.head, hole.head))
            if beside or near((old.head, hole.sill), (old.start, hole.start), (old.end, hole.end)):
                found[found.index(old)] = old._replace(end=hole.end, head=hole.head)
                break
        else:
            found.append(hole)
    return tuple(found)
