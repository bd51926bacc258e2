"""Girders and secondary beams."""

import math
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise
from xml.etree.ElementTree import Element

from diagnosis.messages.text import Text
from diagnosis.standards.law import loads
from taishin.stbridge.document import is_set, label
from taishin.stbridge.draft import CONSTANTS, Burden, Draft, Line, Standing, bay
from taishin.stbridge.geometry import NEAR, Point, apart, running, shift
from taishin.stbridge.grid import Axis
from taishin.stbridge.plan import Plan, Spot, Stack, place
from taishin.stbridge.sections import Cells, is_whole
from taishin.workbook.tables import Marked

#: A girder up to this share of a storey's height above a floor is that floor's upstand. A higher one is lowered.
_UPSTAND = 1 / 3
_SECONDARY = Marked(
    True,
    Text(
        "This girder does not run from column to column, so it is left out of the analysis.",
        "柱と柱をつないでいないため、解析から除きます。",
    ),
)
_GROUND = Marked(True, Text("A foundation girder meets its foot.", "柱脚に基礎梁が取り付いています。"))


@dataclass(eq=False)
class Beam:
    """A girder or secondary beam. What is listed runs from its start to its end."""

    member: Element
    section: Element
    spots: tuple[Spot, Spot]
    tops: list[float]
    node_heights: list[float]
    depth: float

    @property
    def founded(self) -> bool:
        return is_set(self.member, "isfoundation")


@dataclass(eq=False)
class _Piece:
    """A girder on its frame, from the lesser station to the greater."""

    beam: Beam
    frame: Axis
    start: float
    end: float
    forward: bool


def read_beams(draft: Draft, plan: Plan) -> list[Beam]:
    found = []
    for member in draft.members("StbGirder", "StbBeam"):
        section = draft.sections.of(member, "Beam")
        ends, nodes = draft.geometry.ends(member), draft.geometry.end_nodes(member)
        a, b = map(plan.spot, ends, nodes)
        depth = max(draft.sections.beam_size(section, end)[1] for end in ("START", "END"))
        found.append(Beam(member, section, (a, b), [end[2] for end in ends], [node[2] for node in nodes], depth))
    return found


class Girders:
    """``slabs`` holds the thickness of each level's slab, under which a beam is weighed."""

    def __init__(self, draft: Draft, plan: Plan, slabs: list[float]) -> None:
        self.draft, self.plan, self.slabs, self.geometry = draft, plan, slabs, draft.geometry
        self.lines: dict[tuple[int, Axis], list[_Piece]] = defaultdict(list)

    def add(self, beams: list[Beam]) -> None:
        """Those nearest to a floor take their bay first."""
        levels = self.geometry.levels
        for beam in sorted(beams, key=lambda beam: min(abs(min(beam.tops) - level) for level in levels)):
            if beam.member.tag == "StbBeam":
                self._add_secondary(beam)
            else:
                self._place(beam)
        for (level, frame), pieces in sorted(self.lines.items(), key=lambda pair: _order(*pair[0])):
            chains: list[list[_Piece]] = []
            for piece in sorted(pieces, key=lambda piece: piece.start):
                if not chains or piece.start > chains[-1][-1].end + NEAR:
                    chains.append([])
                chains[-1].append(piece)
            for chain in chains:
                self._cut(level, frame, chain)

    def _weigh(self, beam: Beam, en: str, ja: str) -> None:
        """The take-off's own rule, but between the centres of what the beam meets."""
        draft, (a, b) = self.draft, map(place, beam.spots)
        draft.weigh_only(beam.member, en, ja)
        width = max(draft.sections.beam_size(beam.section, end)[0] for end in ("START", "END"))
        level = self.geometry.nearest_level(max(beam.tops) + NEAR)
        length = math.hypot(apart(a, b), beam.tops[0] - beam.tops[1])
        weight = loads.girder(gamma=CONSTANTS["gamma_RC"], b=width, D=beam.depth, t=self.slabs[level], l=length)
        draft.burdens.append(Burden(beam.member, level, a, b, weight if width and beam.depth else None))

    def _add_secondary(self, beam: Beam) -> None:
        draft, (a, b) = self.draft, map(place, beam.spots)
        level, along = self.geometry.nearest_level(max(beam.tops)), running(a, b)
        cells = draft.sections.beam(beam.section, "CENTER")
        if not level or beam.founded:
            draft.log.skip(beam.member, "the ground carries it", "地盤が支持する")
        elif along is None:
            self._weigh(beam, "it is over 15° askew, or has no length", "傾きが 15° を超える、または長さがない")
        else:
            frame = self.plan.line(1 - along, [a, b])
            soffit = min(beam.tops) - beam.depth - self.geometry.levels[level]
            draft.soffits[level, frame] = min(draft.soffits.get((level, frame), 0.0), soffit)
            start, end = sorted((self.plan.axis(along, at) for at in (a, b)), key=lambda axis: axis.position)
            if start is end or not is_whole(cells):
                self._weigh(beam, "it is a secondary beam without all its bars or a span", "配筋かスパンのない小梁の")
                return
            storey = self.geometry.under(level)
            name = draft.section("beam_sections", storey, beam.section, cells)
            row = {"storey": storey, **bay(frame, start, end), "section": name, "secondary": True}
            draft.add("beams", row, beam.member)
            draft.lines[level].append(Line(frame, start, end, False))

    def _place(self, beam: Beam) -> None:
        frame = self.plan.frame(*beam.spots)
        if frame is None:
            self._weigh(beam, "it is over 15° askew, or has no length", "傾きが 15° を超える、または長さがない")
            self._cross(beam, [0, 1])
            return
        a, b = (frame.station(_on(frame, spot)) for spot in beam.spots)
        piece = _Piece(beam, frame, min(a, b), max(a, b), a < b)
        for level in self._levels(beam):
            others = self.lines[level, frame]
            if all(min(piece.end, other.end) - max(piece.start, other.start) <= NEAR for other in others):
                others.append(piece)
                return
        self._weigh(beam, "it lies between the floors, or on another girder", "階の中間にある、または他の大梁と重なる")
        self._cross(beam, [1 - frame.dimension])

    def _levels(self, beam: Beam) -> list[int]:
        """The floors whose girder it may be, the likeliest first."""
        levels, top = self.geometry.levels, min(beam.tops)
        above = min(max(bisect_left(levels, top), 1), len(levels) - 1)
        height = levels[above] - levels[above - 1]
        if max(beam.tops) - top > height / 2:
            return []
        below = above - 1
        named = [level for level in (below, above) if all(abs(z - levels[level]) <= NEAR for z in beam.node_heights)]
        if top - beam.depth <= levels[below]:
            return [below]
        if named:
            return named
        if top >= levels[above] - _UPSTAND * height:
            return [above]
        feet = [spot.uprights[0].foot[2] for spot in beam.spots if isinstance(spot, Stack)]
        at_feet = bool(feet) and min(feet) > top - beam.depth - NEAR
        if beam.founded or at_feet or top <= levels[below] + _UPSTAND * height:
            return [below]
        return [above, below] if below else [above]

    def _cross(self, beam: Beam, directions: list[int]) -> None:
        """A girder without a row still holds the columns that it meets."""
        for stack, top in zip(beam.spots, beam.tops, strict=True):
            if not isinstance(stack, Stack):
                continue
            for index, storey in enumerate(self.geometry.storeys):
                for column in self.draft.standing[index, stack.axes[1]]:
                    if column.axes == stack.axes and storey.bottom + NEAR < top < storey.top + beam.depth:
                        for d in directions:
                            column.crossed[d].append((top - beam.depth - storey.bottom, top - storey.bottom))
                        en, ja = "a girder that meets it has no row", "取り付く大梁の一部を取り込んでいない"
                        self.draft.log.assume(column.members[-1], en, ja)

    def _cut(self, level: int, frame: Axis, chain: list[_Piece]) -> None:
        """Pieces that meet where no column stands are one girder, and one that passes a column is two."""
        start, end = chain[0].start, chain[-1].end
        columns = {c.station(frame): c for c in self.draft.standing[max(level - 1, 0), frame]}
        for column in self.draft.standing[level, frame] if level else ():
            at = column.station(frame)
            if at not in columns and any(p.beam.founded and p.start - NEAR <= at <= p.end + NEAR for p in chain):
                columns[at], column.cells["ground"] = column, _GROUND
        stops = sorted(at for at in columns if start - NEAR <= at <= end + NEAR)
        tips = [tip for tip in (start, end) if all(abs(tip - at) > NEAR for at in stops)]
        for a, b in pairwise(sorted([*stops, *tips])):
            pieces = [piece for piece in chain if min(piece.end, b) - max(piece.start, a) > 0]
            pieces = [piece for piece in pieces if min(piece.end, b) - max(piece.start, a) > NEAR] or pieces
            outer = [a <= min(stops, default=a), b >= max(stops, default=b)]
            if pieces:
                self._add_span(level, pieces, (a, b), [columns.get(a), columns.get(b)], outer)

    def _add_span(
        self,
        level: int,
        pieces: list[_Piece],
        stations: tuple[float, float],
        columns: list[Standing | None],
        outer: list[bool],
    ) -> None:
        draft, frame, storey = self.draft, pieces[0].frame, self.geometry.under(level)
        along, members = 1 - frame.dimension, [piece.beam.member for piece in pieces]
        start, end = (
            column.axes[along] if column else self.plan.axis(along, frame.point(at))
            for column, at in zip(columns, stations, strict=True)
        )
        if start.position >= end.position:
            for piece in (p for p in pieces if stations[0] - NEAR <= p.start and p.end <= stations[1] + NEAR):
                self._weigh(piece.beam, "it is too short for a row", "短すぎる")
            return
        ends = [self._end(pieces[-side], side, stations[side], outer[side]) for side in (0, 1)]
        name, other = draft.ends("beam_sections", storey, ends, "E")
        tops = [top - self.geometry.levels[level] for piece in pieces for top in piece.beam.tops]
        offset = min(tops) if level else max(tops)
        cells = {"storey": storey, **bay(frame, start, end), "section": name, "end_section": other}
        joined = all(columns)
        draft.add("beams", cells | {"secondary": None if joined else _SECONDARY, "offset": shift(offset)}, *members)
        draft.lines[level].append(Line(frame, start, end, joined))
        sizes = {draft.sections.beam_size(piece.beam.section, "CENTER") for piece in pieces}
        for member in members:
            if not joined:
                draft.log.assume(member, "it joins no two columns: listed as secondary", "柱間にないため小梁扱いとした")
            elif len(pieces) > 1:
                en, ja = "it is joined with its neighbour into one span", "隣の梁とつないで 1 スパンとした"
                draft.log.note(label(member), en, ja)
            if max(tops) - min(tops) > NEAR:
                en = "it slopes or steps, and is taken as level"
                draft.log.assume(member, en, "傾斜・段差のある梁を水平とした")
            if not sizes <= {(_size(end, "b"), _size(end, "D")) for _, end in ends}:
                en = "its middle has another size (a haunch); the ends' sections are taken throughout"
                draft.log.assume(member, en, "中央の断面が異なる（ハンチ等）が、端部の断面で代表した")
        depths = [_size(section, "D") for _, section in ends]
        if not joined:
            draft.soffits[level, frame] = min(draft.soffits.get((level, frame), 0.0), offset - max(depths))
        else:
            draft.girders[level, frame, start] = offset, offset - max(depths)
            for side, axis in enumerate((start, end)):
                piece = pieces[-side]
                top = piece.beam.tops[side if piece.forward else 1 - side] - self.geometry.levels[level]
                self._hold(level, frame, axis, offset - depths[side], top, offset)

    def _hold(self, level: int, frame: Axis, axis: Axis, soffit: float, top: float, offset: float) -> None:
        """The high end of a sloping girder holds the column over it further up than its row tells."""
        along = 1 - frame.dimension
        for column in (c for c in self.draft.standing[level - 1, frame] if c.axes[along] is axis):
            column.heads[along].append(self.geometry.storeys[level - 1].height + soffit)
        for column in (c for c in self.draft.standing[level, frame] if c.axes[along] is axis):
            column.sills[along].append(offset)
            if top > offset + NEAR:
                column.crossed[along].append((-math.inf, top))

    def _end(self, piece: _Piece, side: int, station: float, outer: bool) -> tuple[Element, Cells]:
        """With ``isOutin`` a section's start is the outer end, and the girder says which of its own ends is which."""
        beam, end = piece.beam, "START" if piece.forward != bool(side) else "END"
        if abs((piece.start, piece.end)[side] - station) > NEAR:
            end = "CENTER"
        elif is_set(beam.section, "isoutin"):
            said = beam.member.get(f"section_io_{end.lower()}", "").upper()
            if said not in ("OUT", "IN"):
                en = "it does not say which end is outer; that is taken to be where its line of girders ends"
                self.draft.log.assume(beam.member, en, "外端・内端の指定がないため、梁の並びの端を外端とした")
            end = "START" if said == "OUT" or (said != "IN" and outer) else "END"
        return beam.section, self.draft.sections.beam(beam.section, end)


def _on(frame: Axis, spot: Spot) -> Point:
    return frame.crossing(spot.axes[1 - frame.dimension]) if isinstance(spot, Stack) else spot


def _order(level: int, frame: Axis) -> tuple[float, ...]:
    return level, -frame.dimension, frame.position


def _size(section: Cells, name: str) -> float:
    return 0.0 if isinstance(section[name], Marked) else float(section[name])
