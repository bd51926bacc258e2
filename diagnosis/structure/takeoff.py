"""The load take-off (荷重拾い): what each floor weighs, where, and on which supports.

A floor takes its slabs and girders, and the columns and walls from the middle of the storey under it to the middle of
the storey over it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple, get_args

import numpy as np
import shapely

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Point, Storey
from diagnosis.building.members import Partition
from diagnosis.building.sections import BeamSection
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Origin, Text
from diagnosis.rules import Calculation, Clause
from diagnosis.standards.law import loads as rules
from diagnosis.structure.descent import Descent
from diagnosis.structure.fills import SLACK, Fill, Piece
from diagnosis.structure.floors import Floor
from diagnosis.structure.supports import Array, Shares

Kind = Literal["slab", "live", "girder", "column", "wall", "parapet", "load"]
KINDS: tuple[Kind, ...] = get_args(Kind)
#: The columns of a table of loads: the seismic weight, the further live load that the frame is designed for, and the
#: weight's first moments in X and Y.
WEIGHT, SURPLUS, MOMENTS = 0, 1, slice(2, 4)

_NO_FINISH = Text(
    "Storey {} has no weight of finishes; the take-off assumes w_floor.",
    "{}階に仕上げ荷重の入力がないため、荷重拾いでは w_floor を仮定しました。",
)
_NO_THICKNESS = Text(
    "Spandrels {} have no thickness; the take-off assumes t_spandrel.",
    "腰壁 {} に厚さの入力がないため、荷重拾いでは t_spandrel を仮定しました。",
)
_NO_GIRDERS = Text(
    "On top of storey {} some girders or their sections are not given, so their weight is missing from the take-off.",
    "{}階の上には入力のない梁（または断面）があり、その重量は荷重拾いに含まれていません。",
)


class Entry(NamedTuple):
    """One line of the take-off. ``calc`` ends in Wd, or for a live load in Ws and Wf."""

    kind: Kind
    #: A section's mark, a use, or a load's name.
    label: str
    calc: Calculation

    @property
    def weight(self) -> float:
        return self.calc["Ws" if self.kind == "live" else "Wd"]


@dataclass(frozen=True, eq=False)
class TakeOff:
    """Of one floor. The arrays have a row for each of its supports."""

    entries: tuple[Entry, ...]
    table: Array
    #: The long-term load, in a column for each of ``KINDS``.
    by_kind: Array

    @property
    def weight(self) -> float:
        return float(self.table[:, WEIGHT].sum())


class _Tally:
    def __init__(self, floor: Floor, constants: Mapping[str, float]) -> None:
        self.index, self.constants = floor.supports.index, constants
        self.table = np.zeros((len(self.index), 4))
        self.by_kind = np.zeros((len(self.index), len(KINDS)))
        self._amounts: dict[tuple[Kind, str, Clause, str, tuple[tuple[str, float], ...]], float] = defaultdict(float)

    def add(
        self,
        kind: Kind,
        label: str,
        clause: Clause,
        shares: Shares,
        at: Point,
        amount: tuple[str, float],
        /,
        **inputs: float,
    ) -> None:
        """``amount`` names the input that is summed over like items. Shares that fall short of 1 go to the ground."""
        name, size = amount
        if size <= 0 or not shares:
            return
        values = inputs | {name: size}
        weight = clause(**{n: values[n] if n in values else self.constants[n] for n in clause.names})
        surplus = rules.Wf(w_frame=inputs["w_frame"], A=size) - weight if kind == "live" else 0.0
        self._amounts[kind, label, clause, name, tuple(inputs.items())] += size * sum(shares.values())
        row = np.array([weight, surplus, weight * at[0], weight * at[1]])
        for support, share in shares.items():
            self.table[self.index[support]] += share * row
            self.by_kind[self.index[support], KINDS.index(kind)] += share * (weight + surplus)

    def finished(self) -> TakeOff:
        entries = []
        for (kind, label, clause, name, inputs), size in self._amounts.items():
            calc = Calculation(self.constants, {}, **dict(inputs), **{name: size})
            calc.run(clause, *([rules.Wf] if kind == "live" else []))
            entries.append(Entry(kind, label, calc))
        return TakeOff(tuple(sorted(entries, key=lambda e: (KINDS.index(e.kind), e.label))), self.table, self.by_kind)


class Surveyor:
    def __init__(
        self,
        building: Building,
        constants: Mapping[str, float],
        fills: Iterable[Fill],
        floors: Mapping[str, Floor],
        descent: Descent,
        notices: Notices,
    ) -> None:
        self.building, self.constants, self.floors, self.descent = building, constants, floors, descent
        self.notices = notices
        self.fills: dict[str, list[Fill]] = defaultdict(list)
        for fill in fills:
            self.fills[fill.storey].append(fill)

    def take_off(self, storey: Storey) -> TakeOff:
        """Without a deck, only the point and line loads."""
        floor = self.floors[storey.name]
        tally = _Tally(floor, self.constants)
        self._loads(tally, storey.name)
        if storey.deck:
            self._slabs(tally, storey)
            self._girders(tally, storey)
            self._uprights(tally, storey, upper_half=True)
            if (above := self.building.above(storey.name) or "") in self.floors:
                self._uprights(tally, self.building.storey(above), upper_half=False)
            self._parapet(tally, storey)
        return tally.finished()

    def _gamma(self, storey: Storey, encased: bool = False) -> float:
        constants = self.constants
        steel = constants["gamma_SRC"] - constants["gamma_RC"] if encased else 0.0
        return constants["gamma_light" if storey.lightweight else "gamma_RC"] + steel

    def _slabs(self, tally: _Tally, storey: Storey) -> None:
        assert storey.deck
        for plate in self.floors[storey.name].plates:
            deck, placed = plate.deck.over(storey.deck), (plate.shares, plate.centre, ("A", plate.area))
            assert deck.thickness and deck.use
            if deck.finish is None:
                self.notices.about(_NO_FINISH, storey.name)
            finish = self.constants["w_floor"] if deck.finish is None else deck.finish
            tally.add("slab", "", rules.slab, *placed, gamma=self._gamma(storey), t=deck.thickness, w_finish=finish)
            frame, seismic = rules.LIVE[deck.use]
            tally.add("live", deck.use, rules.Ws, *placed, w_seismic=seismic / 1e6, w_frame=frame / 1e6)

    def _girders(self, tally: _Tally, storey: Storey) -> None:
        building, floor = self.building, self.floors[storey.name]
        assert storey.deck and storey.deck.thickness
        girders: list[tuple[Bay, tuple[BeamSection, ...]]] = [(beam.bay, beam.ends) for beam in building.beams]
        girders += [(joist.bay, (joist.section,) if joist.section else ()) for joist in building.joists]
        missing = bool(floor.outline.assumed)
        for bay, sections in (each for each in girders if each[0].storey == storey.name):
            columns = [building.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end)]
            a, b = (building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
            if bay in building.beam_over:
                shares = {column.name: 0.5 for column in columns if column}  # an end without one is on higher ground
            else:
                shares = floor.supports.along(a, b)
            missing |= not sections
            for section in sections:
                length = building.clear_length(bay) / len(sections)
                size = {"gamma": self._gamma(storey, bool(section.steel)), "b": section.b, "D": section.D}
                placed = shares, _between(a, b, 0.5), ("l", length)
                tally.add("girder", section.name, rules.girder, *placed, **size, t=storey.deck.thickness)
        if missing:
            self.notices.about(_NO_GIRDERS, storey.name)

    def _uprights(self, tally: _Tally, storey: Storey, upper_half: bool) -> None:
        """One half of a storey's columns and walls, on the floor over or under it."""

        def landed(shares: Shares) -> Shares:
            return shares if upper_half else self.descent.passed(storey.name, shares)

        middle = storey.height / 2
        for column in self.building.columns_in[storey.name]:
            section = column.ends[upper_half]
            gamma = self._gamma(storey, bool(section.steel_x or section.steel_y))
            around = math.pi * section.Dx if section.circular else 2 * (section.Dx + section.Dy)
            placed = landed({column.name: 1.0}), self.building.centre(column), ("l", middle)
            tally.add("column", section.name, rules.column, *placed, gamma=gamma, Ac=section.area, u=around)
        for fill in self.fills[storey.name]:
            heights = (min(middle, fill.top), fill.top) if upper_half else (0.0, min(middle, fill.top))
            for piece in (*fill.pieces, *fill.partitions):
                source = piece.source
                if source.thickness is None:
                    self.notices.about(_NO_THICKNESS, str(source.bay))
                block = isinstance(source, Partition) and source.block
                gamma = self.constants["gamma_block"] if block else self._gamma(storey)
                for area, shares, at in self._strips(fill, piece, *heights):
                    placed = landed(shares), at, ("A", area)
                    thickness = source.thickness or self.constants["t_spandrel"]
                    tally.add("wall", "CB" if block else "", rules.wall, *placed, gamma=gamma, t=thickness)

    def _strips(self, fill: Fill, piece: Piece, low: float, high: float) -> Iterator[tuple[float, Shares, Point]]:
        """A wall between its openings' edges: each strip's area, its supports and its place."""
        building, supports = self.building, self.floors[fill.storey].supports
        bay = fill.bay or piece.source.bay
        a, b = (building.point(fill.storey, fill.frame, axis) for axis in (bay.start, bay.end))
        origin = building.station(fill.frame, bay.start) + building.shift(fill.storey, fill.frame, bay.start)
        edges = sorted({piece.start, piece.end, *(edge for hole in piece.holes for edge in hole[:2])})
        for start, end in pairwise(edges):
            t0, t1 = ((edge - origin) / building.span(bay) for edge in (start, end))
            t = (t0 + t1) / 2
            first, last = fill.columns
            if first and last and (fill.girder or not any(map(fill.is_gap, fill.holes))):
                shares = {first.name: 1 - t, last.name: t}
            else:
                shares = supports.along(_between(a, b, t0), _between(a, b, t1))
            yield piece._replace(start=start, end=end).area(low, high), shares, _between(a, b, t)

    def _parapet(self, tally: _Tally, storey: Storey) -> None:
        """Round the floor and its yards, except under the floor above and round typed voids."""
        floor = self.floors[storey.name]
        if not (storey.parapet and floor.plates):
            return
        yards = {floor.outline.faces[i] for i in floor.outline.broken}
        typed = [void.intersection(face) for void in floor.voids if void not in yards for face in floor.outline.faces]
        edge = shapely.union_all([floor.shape, *(part for part in typed if part.area)], grid_size=SLACK).boundary
        if upper := self.floors.get(self.building.above(storey.name) or ""):
            edge = edge.difference(upper.shape.buffer(2 * SLACK, join_style="mitre"))
        size = {"gamma": self._gamma(storey), "t": storey.parapet_thickness, "h": storey.parapet}
        for line in shapely.get_parts(edge):
            for a, b in pairwise(map(tuple, shapely.get_coordinates(line).tolist())):
                placed = floor.supports.along(a, b), _between(a, b, 0.5), ("l", math.dist(a, b))
                tally.add("parapet", "", rules.parapet, *placed, **size)

    def _loads(self, tally: _Tally, storey: str) -> None:
        building, floor = self.building, self.floors[storey]
        for load in (load for load in building.point_loads if load.storey == storey):
            at = building.point(storey, load.x, load.y)
            self._check_on(storey, [at], load.origin)
            tally.add("load", load.name, rules.point, floor.supports.at(at), at, ("n", 1.0), P=load.weight)
        for line in (line for line in building.line_loads if line.bay.storey == storey):
            a, b = (building.point(storey, line.bay.frame, axis) for axis in (line.bay.start, line.bay.end))
            self._check_on(storey, [a, _between(a, b, 0.5), b], line.origin)
            placed = floor.supports.along(a, b), _between(a, b, 0.5), ("l", math.dist(a, b))
            tally.add("load", line.name, rules.line, *placed, w_line=line.weight)
        for a, b, weight, shares in floor.rails:
            tally.add("parapet", "", rules.line, shares, _between(a, b, 0.5), ("l", math.dist(a, b)), w_line=weight)

    def _check_on(self, storey: str, points: Iterable[Point], origin: Origin | None) -> None:
        if max(map(self.floors[storey].distance, points)) > self.constants["overhang_max"]:
            raise off_the_floor(storey, origin)


def off_the_floor(storey: str, origin: Origin | None) -> InputError:
    return InputError.of(
        f"this load lies where storey {storey} has no floor on top; wanted a place on a slab or girder",
        f"この荷重の位置には {storey}階の上の床がありません。床または梁の上の位置を入力してください",
        origin,
    )


def _between(a: Point, b: Point, t: float) -> Point:
    return a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])
