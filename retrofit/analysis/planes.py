"""One frame (構面) of the building as nodes and elements. docs/analysis.md gives the model."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.building.measures import BraceForm, BraceKind
from diagnosis.building.members import Beam, Column
from diagnosis.members.walls import shear_wall
from diagnosis.structure.walls import Run
from dynamics.frame.model import (
    FIXED,
    FREE,
    PINNED,
    Chevron,
    Element,
    FibreMember,
    HingedMember,
    Node,
    Restraint,
    Spring,
    Truss,
)
from dynamics.hysteresis import rules
from dynamics.hysteresis.rules import Rule
from retrofit.analysis import sections
from retrofit.analysis.girders import girder_of
from retrofit.analysis.members import WEAKEST, Members, rounded
from retrofit.analysis.results import Line, MemberKind, Mode
from retrofit.analysis.sections import E_STEEL, FLAT, HARDENING, rigid_zone, shear_stiffness
from retrofit.braces.posts import Posts, posts_of
from retrofit.braces.results import Panel

Joint = tuple[int, str]  # a level, from 0 at the base, and an axis

_IN_WALL = 100.0  # stiffness of a beam along a wall's edge, over its own
_FOOTING = 1000.0  # a new footing is as stiff as this length of its post


class Core(NamedTuple):
    """Of a buckling-restrained brace: its element's deformation as the core yields, and the typed capacity."""

    yield_slip: float
    capacity: float | None


class Label(NamedTuple):
    """What an element stands for: the member that it is drawn as, how it yields between its ends, and its panel."""

    line: Line
    mode: Mode
    braced: Bay | None = None
    core: Core | None = None


@dataclass(frozen=True)
class Plane:
    frame: str
    nodes: tuple[Node, ...]
    elements: tuple[Element, ...]
    labels: tuple[Label, ...]
    #: For each storey, node pairs along the top and bottom of its walls and braced bays, and of the whole frame.
    stiff_chords: list[list[tuple[int, int]]]
    whole_chords: list[list[tuple[int, int]]]
    #: The feet that have nothing under them in this frame, and are held vertically.
    held: list[str]


def plane_of(shared: Members, frame: str) -> Plane:
    return _Plane(shared, frame).finished()


class _Plane:
    def __init__(self, shared: Members, frame: str) -> None:
        self.shared, self.frame, self.building = shared, frame, shared.building
        self.numbers: dict[Joint, int] = {}
        self.elements: list[Element] = []
        self.labels: list[Label] = []
        self.loads: dict[Joint, float] = defaultdict(float)
        self.stiff_chords: list[list[tuple[int, int]]] = [[] for _ in shared.level]
        self.uprights: dict[Joint, str] = {}  # the foot of each column and wall edge, and its storey
        self.walled: set[tuple[int, str, str]] = set()  # level and span of the top and bottom of each wall
        self.beam_ends: set[Joint] = set()
        self.grounded: set[Joint] = set()  # the feet that stand on higher ground
        self.passing: set[Joint] = set()  # where a column runs through a floor that does not hold it
        self.stood_off: dict[Joint, Joint] = {}  # each joint of a stood-off post, and the frame's joint behind it
        self.footings: dict[Joint, Restraint] = {}

        self.held: list[str] = []

        structure = shared.structure
        for storey in shared.level:
            for column in self.building.line(storey, frame):
                if structure.blocks.of[storey, column.name] in shared.parts:
                    self._column(column)
            for run in structure.walls.runs.get((storey, frame), ()):
                if structure.part_at(run.bay) in shared.parts:
                    self._wall(run)
        self._beams()
        panels = [p for p in shared.case.panels if p.bay.frame == frame and structure.part_at(p.bay) in shared.parts]
        for posts in posts_of(structure, panels):
            self._posts(posts)
        for panel in sorted(panels, key=lambda panel: panel.bay):
            self._brace(panel)

    def _node(self, joint: Joint) -> int:
        return self.numbers.setdefault(joint, len(self.numbers))

    def _point(self, joint: Joint) -> tuple[float, float]:
        """Columns stand plumb over the centre of the lowest on their axis."""
        building, (level, axis) = self.building, self.stood_off.get(joint, joint)
        lowest = next((storey for storey in self.shared.level if building.column_at(storey, self.frame, axis)), "")
        return building.station(self.frame, axis) + building.shift(lowest, self.frame, axis), self.shared.heights[level]

    def _line(self, kind: MemberKind, storey: str, place: str, start: Joint, end: Joint) -> Line:
        return Line(kind, self.frame, storey, place, self._point(start), self._point(end))

    def _add(
        self, element: Element, line: Line, mode: Mode, braced: Bay | None = None, core: Core | None = None
    ) -> None:
        self.elements.append(element)
        self.labels.append(Label(line, mode, braced, core))

    def _before(self, bay: Bay, level: int, axis: str, how: str = "before") -> Joint:
        """The joint of a stood-off post: it sways with the floor, and rises by itself."""
        joint = level, f"{axis} {how} {bay.span}"
        self.stood_off[joint] = level, axis
        return joint

    def _posts(self, posts: Posts) -> None:
        """A footing of typed capacity is a spring under the post, since the diagonals bear on it too."""
        bay, panel, level = posts.bay, posts.panel, self.shared.level[posts.bay.storey]
        EA, capacity = E_STEEL * panel.post_area, posts.calc.values.get("N_foot")
        rule = Rule(rules.Kind.BILINEAR, EA, posts.calc["fcr"] * panel.post_area, FLAT)
        for axis in (bay.start, bay.end):
            foot, head = self._before(bay, level, axis), self._before(bay, level + 1, axis)
            line = self._line("post", bay.storey, axis, foot, head)
            self._add(Truss(self._node(foot), self._node(head), rule), line, "axial")
            if capacity:
                ground = self._before(bay, level, axis, "under")
                footing = Rule(rules.Kind.BILINEAR, EA / _FOOTING, capacity, FLAT / 10)
                self._add(Spring(self._node(ground), self._node(foot), footing, "vertical"), line, "axial")
                self.footings |= {ground: PINNED, foot: (True, False, False)}
            elif posts.lowest:
                self.footings[foot] = PINNED

    def _corners(self, bay: Bay, stood_off: bool = False) -> tuple[Joint, Joint, Joint, Joint]:
        """The lower two, then the upper two. The bay's tilt counts as the storey's overall flexure."""
        level = self.shared.level[bay.storey]
        a, b, c, d = (level, bay.start), (level, bay.end), (level + 1, bay.start), (level + 1, bay.end)
        if stood_off:
            a, b, c, d = (self._before(bay, *joint) for joint in (a, b, c, d))
        self.stiff_chords[level] += [(self._node(a), self._node(b)), (self._node(c), self._node(d))]
        return a, b, c, d

    def _column(self, column: Column) -> None:
        shared, direction = self.shared, self.shared.direction
        level, axis = shared.level[column.storey], column.axis(direction)
        foot, head = (level, axis), (level + 1, axis)
        calc, (E, Fc) = shared.strength(column).calc, shared.concrete(column.storey)
        section = min(column.ends, key=lambda s: s.tension_area(direction) * s.bars.fy * s.depth(direction))
        fibres, depth, area = sections.column_fibres(section, direction, E, Fc), section.depth(direction), section.area
        for side in shared.structure.walls.wings(column, direction):
            if side.web:
                rule = sections.concrete(*shared.concrete(column.storey, side.web.Fc))
                fibres += sections.wing_fibres(
                    side.sense, section.depth(direction) / 2, side.wing, side.web.thickness, rule
                )
                depth, area = depth + side.wing, area + side.wing * side.web.thickness
        solid = max(calc["h"] - calc["h0"], 0.0)
        below = min(calc["Db"] / 2 + calc["h_sill"], solid)
        whole = shared.structure.uprights.whole(column, direction)
        lowest, highest = (each.storey == column.storey for each in (whole[0], whole[-1]))
        to_faces = lowest * below, highest * (solid - below)
        clear = self.building.storey(column.storey).height - sum(to_faces)
        self.passing |= set() if highest else {head}
        self.grounded |= {foot} if (column.storey, column.name) in shared.structure.descent.grounded else set()
        limit = shared.shear_limit(column, calc)
        failure = None if limit < calc["Qsu"] - 1 and calc["flexural"] else shared.failure(column, calc, clear)
        if run := shared.context.walls.boundary.get((column.storey, column.name, direction)):
            # It fails with its wall, whose limit holds for both.
            _, share = shared.wall_shares(run)
            limit = min(limit, max(rounded(share * calc["Qu"]), rounded(WEAKEST * limit))) if share < 1 else limit
            failure = replace(shared.wall_failure(run), height=clear, limit=math.inf)
        shear = Rule(shared.shear, shear_stiffness(E, area), limit, FLAT)
        if "added" in calc:
            # The fibres cannot follow the reduction of added wings, so the spring holds each sign to its Qu.
            signs = shared.under_both_signs(column)
            forward, back = (rounded(max(each.Qu, WEAKEST * limit)) for each in signs)
            shear = replace(shear, strength=forward, strength_negative=back)
            failure = None if all(each.calc["flexural"] for each in signs) else shared.failure(column, calc, clear)
        rigid, insets = sections.column_ends(to_faces, depth, clear)
        member = FibreMember(self._node(foot), self._node(head), fibres, shear, rigid, insets, failure)
        self._add(member, self._line("column", column.storey, axis, foot, head), "shear")
        self.loads[head] += calc["NL"]
        self.loads[foot] -= calc["NL"]
        self.uprights[foot] = column.storey

    def _wall(self, run: Run) -> None:
        """Each panel is a V of diagonals that takes shear alone, between two edges that take the moment."""
        shared, storey = self.shared, run.bay.storey
        calc, (strength, _) = shear_wall(shared.context, run, 1).calc, shared.wall_shares(run)
        for panel in run.panels:
            wall, length, area = panel.web, panel.length, panel.area
            a, b, c, d = self._corners(panel.bay)
            line, (E, Fc) = self._line("wall", storey, panel.bay.span, a, d), shared.concrete(storey, wall.Fc)
            for foot, head in ((a, c), (b, d)) if panel.bearing else ():
                self.loads[head] += shared.context.axial[storey, panel.bay.name] / 2
                self.loads[foot] -= shared.context.axial[storey, panel.bay.name] / 2
            self.grounded |= {a, b} if (storey, panel.bay.name) in shared.structure.descent.grounded else set()
            stiffness = max(calc["gamma"], 0.01) * shear_stiffness(E, area) / calc["h"]
            rule = Rule(
                shared.wall_shear, stiffness, rounded(strength * area / sum(each.area for each in run.panels)), FLAT
            )
            self._add(
                Chevron(self._node(c), self._node(d), self._node(a), rule, failure=shared.wall_failure(run)),
                line,
                "shear",
            )
            bars = sections.steel(wall.vertical.fy).scaled(wall.vertical.area * length / wall.vertical.pitch / 2)
            for foot, head in ((a, c), (b, d)):
                edge = self._line("post", storey, foot[1], foot, head)
                for rule in (bars, sections.concrete(E, Fc).scaled(area / 6)):
                    self._add(Truss(self._node(foot), self._node(head), rule), edge, "axial")
                self.uprights[foot] = storey
            self.walled |= {(level, panel.bay.start, panel.bay.end) for level in (a[0], c[0])}

    def _beams(self) -> None:
        """Those that reach a column or wall, directly or through other beams."""
        ground = self.building.below(self.shared.storeys[0].name)
        levels = {storey: level + 1 for storey, level in self.shared.level.items()} | {ground: 0}
        base = self.building.settings.base
        if base == "fixed" or (base == "auto" and ground != FOUNDATION):
            del levels[ground]  # the feet are fixed, so these beams would do nothing
        waiting = [beam for beam in self.building.beams if beam.bay.frame == self.frame and beam.bay.storey in levels]
        # Feet on higher ground are fixed, and the girders between them would tie the floor to the ground.
        higher = {joint for joint in self.grounded if joint[0]}
        waiting = [
            b for b in waiting if not {(levels[b.bay.storey], b.bay.start), (levels[b.bay.storey], b.bay.end)} & higher
        ]
        waiting.sort(key=lambda beam: (levels[beam.bay.storey], self.building.position(beam.bay.start)))
        while ready := [
            beam
            for beam in waiting
            if any((levels[beam.bay.storey], axis) in self.numbers for axis in (beam.bay.start, beam.bay.end))
        ]:
            for beam in ready:
                self._beam(beam, levels[beam.bay.storey])
            done = {beam.bay for beam in ready}
            waiting = [beam for beam in waiting if beam.bay not in done]

    def _beam(self, beam: Beam, level: int) -> None:
        shared, bay = self.shared, beam.bay
        start, end = (level, bay.start), (level, bay.end)
        calc, (E, _) = shared.beams[bay].calc, shared.concrete(bay.storey)
        frames = self.building.frames(shared.direction)
        slab = 1.0 if level == 0 else 1.5 if self.frame in (frames[0], frames[-1]) else 2.0
        girder = girder_of(shared.structure, beam, calc, slab)
        EA, EI, nodes = E * girder.area, E * girder.inertia, (self._node(start), self._node(end))
        if (level, bay.start, bay.end) in self.walled:
            member = HingedMember(*nodes, EA, _IN_WALL * EI)
        else:
            rigid = rigid_zone(calc["arm__start"], girder.depth), rigid_zone(calc["arm__end"], girder.depth)
            # The hinges lie inside the columns' faces, so they yield when the moment at the face reaches Mu.
            to_hinge = (self._point(end)[0] - self._point(start)[0] - sum(rigid)) / calc["l0"]
            left, right = (
                Rule(shared.flexure, EI, rounded(to_hinge * sagging), HARDENING, rounded(to_hinge * hogging))
                for sagging, hogging in girder.moments
            )
            shear = Rule(shared.shear, shear_stiffness(E, girder.area), girder.shear, FLAT)
            member = HingedMember(*nodes, EA, EI, (left, right), shear, rigid)
        self._add(member, self._line("beam", bay.storey, bay.span, start, end), "shear")
        self.beam_ends |= {start, end}

    def _brace(self, panel: Panel) -> None:
        bay = panel.bay
        a, b, c, d = self._corners(bay, bool(panel.type.standoff))
        core = Core(panel.calc["dy_core"], panel.type.capacity) if panel.type.kind is BraceKind.BRB else None
        EA, span, height = E_STEEL * panel.area, self.building.span(bay), self.building.storey(bay.storey).height
        if panel.form is BraceForm.X:
            share = panel.limit / panel.strength
            rule = Rule(rules.Kind.BILINEAR, EA, share * panel.tension, FLAT, share * panel.compression)
            for start, end in ((a, d), (b, c)):
                line = self._line("brace", bay.storey, bay.span, start, end)
                self._add(Truss(self._node(start), self._node(end), rule, added=True), line, "axial", bay, core)
        else:
            # With one foot on higher ground the pair can only hang from the floor above.
            rises = panel.form is BraceForm.K and (a in self.grounded) == (b in self.grounded)
            left, right, apex = (a, b, c) if rises else (c, d, a)
            diagonal = math.hypot(span / 2, height)
            rule = Rule(rules.Kind.BILINEAR, 2 * EA * (span / 2) ** 2 / diagonal**3, panel.limit, FLAT)
            x, y = self._point(apex)
            line = Line("brace", self.frame, bay.storey, bay.span, self._point(left), (x + span / 2, y))
            core = core and core._replace(yield_slip=core.yield_slip * diagonal / (span / 2))
            pair = Chevron(self._node(left), self._node(right), self._node(apex), rule, added=True)
            self._add(pair, line, "axial", bay, core)
        if panel.outside:  # on the face, the old columns take all the vertical force
            return
        post = Rule(rules.Kind.BILINEAR, E_STEEL * panel.post_area, panel.post_strength, FLAT)
        for foot, head in ((a, c), (b, d)):
            line = self._line("post", bay.storey, foot[1], foot, head)
            self._add(Truss(self._node(foot), self._node(head), post, added=True), line, "axial")

    def _placed(self, joint: Joint) -> Node:
        (level, axis), base = joint, self.building.settings.base
        if joint in self.footings:
            return Node(*self._point(joint), restraint=self.footings[joint])
        if joint in self.stood_off:
            return Node(*self._point(joint), level - 1)
        if joint in self.passing:
            return Node(*self._point(joint), weight=round(self.loads[joint]))
        if level == 0 or joint in self.grounded:
            pinned = base == "pinned" or (base == "auto" and joint in self.beam_ends)
            return Node(*self._point(joint), restraint=PINNED if pinned else FIXED)
        floating = joint in self.uprights and (level - 1, axis) not in self.uprights
        if floating and not self._carried(joint):
            self.held.append(f"{self.uprights[joint]}:{self.frame}/{axis}")
            return Node(*self._point(joint), level - 1, (False, True, False))
        # The diagnosis has already handed a discontinued column's load to the columns below, so the upward
        # load at its foot only keeps its own axial force right.
        return Node(*self._point(joint), level - 1, FREE, round(self.loads[joint]))

    def _carried(self, joint: Joint) -> bool:
        """Whether beams lead from a joint to a column or wall under the same floor."""
        level, reached = joint[0], {self.numbers[joint]}
        beams = [{e.start, e.end} for e in self.elements if isinstance(e, HingedMember)]
        while grown := [ends for ends in beams if len(ends & reached) == 1]:
            reached = reached.union(*grown)
        return any(n in reached and (level - 1, axis) in self.uprights for (_, axis), n in self.numbers.items())

    def finished(self) -> Plane:
        whole = []
        for level in range(len(self.shared.level)):
            axes = sorted((axis for at, axis in self.uprights if at == level), key=self.building.position)
            pairs = [
                (self.numbers[at, axes[0]], self.numbers[at, axes[-1]]) for at in (level, level + 1) if len(axes) > 1
            ]
            whole.append(pairs)
        nodes = tuple(map(self._placed, self.numbers))
        return Plane(self.frame, nodes, tuple(self.elements), tuple(self.labels), self.stiff_chords, whole, self.held)
