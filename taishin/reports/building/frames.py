"""Elevations of the frames: failure modes, layouts, utilisation and hinges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import Jacket
from diagnosis.results import NOISE, Kind, Member, StoreyIndex
from diagnosis.structure.structure import Structure
from retrofit.checks.results import CAUTION
from taishin.reports.building.names import case_name, code_key, code_of, direction_name, of_case, sign_name
from taishin.reports.building.primes import is_reached
from taishin.reports.content import Figure
from taishin.reports.figures.canvas import AMBER, BLUE, GREY, INK, PAGE, RED, WHITE, Marker, Pen
from taishin.reports.figures.chart import HALF, THIRD, legend
from taishin.reports.figures.elevation import (
    FAINT,
    WALL,
    Elevation,
    fitting_scale,
    frame_axes,
    outline,
    windows,
)
from taishin.reports.figures.measures import BRACED, draw_case
from taishin.reports.figures.measures import keys as measure_keys
from taishin.reports.numbers import INDEX, Number
from taishin.reports.wording import Words, joined

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis, Response
    from retrofit.cases import Case
    from retrofit.checks.results import Check

#: The labelled members of one figure, and the frames of one figure of layouts. The rest are in the spreadsheet.
MOST_LABELS, MOST_FRAMES = 1000, 6

_PLAIN, _SHEAR = Pen(GREY, 0.12, fill=WHITE), Pen(INK, 0.12, fill="#ffe2a0")
_BRITTLE, _PRIME = Pen(INK, 0.12, fill="#333333"), Pen(RED, 0.6, fill=WHITE)
_FAILING = Pen(RED, 0.12, fill=RED)
_OVERLOADED = Pen(INK, 0.4)
_HINGES: dict[str, tuple[Marker, str]] = {
    "flexure": ("circle", BLUE),
    "shear": ("square", RED),
    "axial": ("triangle", AMBER),
}


def alike(names: Iterable[str], key: Callable[[str], Hashable]) -> list[list[str]]:
    """The names, grouped by an equal key."""
    groups: dict[Hashable, list[str]] = {}
    for name in names:
        groups.setdefault(key(name), []).append(name)
    return list(groups.values())


def frame_title(w: Words, frames: Sequence[str], every: bool = False) -> str:
    if len(frames) > (12 if every else 4):
        return w("names.frames_like", frame=frames[0], n=len(frames) - 1)
    return w("names.frame", frames=joined(frames, w("names.dot")))


def mode_labels(building: Building, rows: Sequence[StoreyIndex]) -> dict[str, tuple[tuple[str, str], bool]]:
    """Each member's label, and whether it is a prime element at the adopted F. † marks one that bars a greater F."""
    found = [(check.member.id, is_reached(row, check)) for row in rows for check in row.primes if check.prime]
    primes, bars = ({name for name, reached in found if reached is wanted} for wanted in (True, False))
    return {
        m.id: (_label(building, m, m.id in bars and m.id not in primes), m.id in primes)
        for row in rows
        for m in row.members
    }


def failure_modes(
    structure: Structure, rows: Sequence[StoreyIndex], sign: int, w: Words, case: str = ""
) -> Iterator[Figure]:
    """One direction's frames, each member labelled with its type, F and Qu."""
    building, direction = structure.building, rows[0].direction
    labels = mode_labels(building, rows)
    members: dict[str, list[Member]] = {}
    for member in (member for row in rows for member in row.members if member.frame):
        members.setdefault(member.frame or "", []).append(member)

    def look(frame: str) -> Hashable:
        return outline(structure, frame), frozenset((m.storey, _place(m), labels[m.id]) for m in members[frame])

    groups = alike(sorted(members, key=building.position), look)
    shown: list[list[str]] = []
    for group in sorted(groups, key=lambda group: min(member.F for member in members[group[0]])):
        if not shown or sum(len(members[g[0]]) for g in (*shown, group)) <= MOST_LABELS:
            shown.append(group)
    if not shown:
        return
    # The figure may run over a page, away from its caption, so each frame shows the sign.
    drawings, sense = [], {1: " (+)", -1: " (−)"}.get(sign, "")
    for group in (group for group in groups if group in shown):
        # An outside panel's label stands between those of its columns.
        labels_across = 1 + any(member.outside for member in members[group[0]])
        scale, parts = windows(building, frame_axes(building, group[0]), labels_across)
        for axes in parts[: 1 + MOST_LABELS // (12 * len(building.storeys))]:
            drawing = Elevation(structure, group[0], axes, scale, frame_title(w, group) + sense)
            for member in members[group[0]]:
                if member.kind is Kind.BRACE and member.bay and drawing.shows(member.bay):
                    drawing.fill(member.bay, BRACED)
            for member in members[group[0]]:
                _mark_member(drawing, member, *labels[member.id])
            drawings.append(drawing.svg())
    drawn = [member for group in shown for member in members[group[0]]]
    keys = [("ductile", _PLAIN), ("shear", _SHEAR), ("brittle", _BRITTLE)]
    keys += [("prime", _PRIME)] * any(labels[member.id][1] for member in drawn)
    keys += [("brace", BRACED)] * any(member.kind is Kind.BRACE for member in drawn)
    drawings.append(legend((w(f"frames.{name}"), pen) for name, pen in keys))
    notes = [w("frames.modes_note"), w("frames.codes", codes=code_key(w, drawn))]
    if any(labels[member.id][0][0].endswith("†") for member in drawn):
        notes.append(w("frames.bars"))
    if len(shown) < len(groups):
        notes.append(w("frames.some_frames"))
    caption = w("frames.modes", d=direction_name(w, direction), sign=sign_name(w, sign))
    yield Figure(of_case(w, case, caption), drawings, w.sentences(notes))


def _place(member: Member) -> tuple[str, str]:
    """The axes between which a member's label stands."""
    if member.bay:
        return member.bay.start, member.bay.end
    axis = (member.x if member.direction is Direction.X else member.y) or ""
    return axis, axis


def _label(building: Building, member: Member, bars: bool) -> tuple[str, str]:
    return code_of(building, member) + "†" * bars, f"{INDEX(member.F)}/{member.Qu / 1e3:.0f}"


def _mark_member(drawing: Elevation, member: Member, label: tuple[str, str], prime: bool) -> None:
    start, end = _place(member)
    if member.bay and drawing.shows(member.bay):
        left, top, right, bottom = drawing.box(member.bay)
        # An outside panel may stand before a wall, which has the middle of the bay.
        x, y = (left + right) / 2, (top + bottom) / 2
        if member.outside and any(drawing.structure.walls.runs.get((member.storey, member.bay.frame), ())):
            x = left + 0.75 * (right - left)
    elif start == end and start in drawing.axes:
        x, y = drawing.joint(member.storey, start, 0.5)
    else:
        return
    kind = member.type.value
    pen = _BRITTLE if kind.startswith(("brittle", "short")) else _SHEAR if kind.startswith("shear") else _PLAIN
    ink = WHITE if pen is _BRITTLE else INK
    drawing.tag(x, y, label, Pen(_PRIME.colour, _PRIME.width, fill=pen.fill) if prime else pen, ink, 1.9)


def _measures(case: Case, frame: str, jackets: bool = True) -> frozenset[object]:
    """What a case does in a frame, in terms that do not name the frame."""
    found: set[object] = {(p.bay.storey, p.bay.span, p.type) for p in case.panels if p.bay.frame == frame}
    for work in case.works:
        measure = work.measure
        if not isinstance(measure, Jacket):
            found |= {replace(measure, bay=replace(measure.bay, frame=""))} if measure.bay.frame == frame else set()
        elif jackets and frame in (measure.x, measure.y):
            found.add((measure.storey, measure.x if frame == measure.y else measure.y))
    return frozenset(found)


def _side_by_side(cases: Sequence[Case], frames: Sequence[str], w: Words, width: float) -> Iterator[str]:
    """Cases that do the same in these frames share a drawing, and those that do nothing there have none."""
    named = {case_name(w, case.name): case for case in cases if _measures(case, frames[0])}
    for names in alike(named, lambda name: _measures(named[name], frames[0])):
        # A title has room for few names.
        for some in (names[start : start + 2] for start in range(0, len(names), 2)):
            yield layout_drawing(named[some[0]], frames, w, width, 70.0, w.list(some)).svg()


def layout_drawing(
    case: Case, frames: Sequence[str], w: Words, width: float, height: float, name: str = ""
) -> Elevation:
    """One frame under one case, with the bays that are blocked."""
    building, frame = case.building, frames[0]
    axes = frame_axes(building, frame)
    title = w("names.titled", title=name or case_name(w, case.name), part=frame_title(w, frames))
    drawing = Elevation(case.structure, frame, axes, fitting_scale(building, axes, width, height), title)
    draw_case(drawing, case)
    return drawing


def layouts(cases: Sequence[Case], w: Words) -> Iterator[Figure]:
    """The cases side by side, for each frame in which any has measures.

    A jacket stands in two frames. It calls for that of the braced direction, or without braces the longer one.
    """
    building = cases[0].building
    braced = {panel.direction for case in cases for panel in case.panels}
    jacketed = braced or {min(Direction, key=lambda direction: len(building.frames(direction)))}
    for direction in Direction:
        used = [f for f in building.frames(direction) if any(_measures(c, f, direction in jacketed) for c in cases)]
        groups = alike(
            used, lambda frame: (outline(cases[0].structure, frame), tuple(_measures(c, frame) for c in cases))
        )
        if not groups:
            continue
        width = THIRD if len(cases) in (3, 5, 6) and len(groups) > 1 else HALF
        drawings = [each for group in groups[:MOST_FRAMES] for each in _side_by_side(cases, group, w, width)]
        keys = [(w(key), pen) for key, pen in measure_keys(cases)]
        keys += [(w("frames.wall"), WALL)] if any(wall.bay.frame in used for wall in building.walls) else []
        blocked = {terms.blocked for terms in building.retrofit.bays if terms.blocked}
        notes = [w("frames.blocked")] * (True in blocked) + [w("measures.half_blocked")] * bool(blocked - {True})
        notes += [w("frames.some_layouts")] if len(groups) > MOST_FRAMES else []
        yield Figure(w("frames.layouts", d=direction_name(w, direction)), [*drawings, legend(keys)], w.sentences(notes))


def utilisation(case: Case, w: Words) -> Iterator[Figure]:
    """Beam and joint ratios in the most heavily used frame of each direction."""
    if case.checks is None:
        return
    building, checks = case.building, case.checks
    drawn: list[Check] = [*checks.beams, *checks.joints]
    worst = [(max(check.usage, min(check.ratio, 1.0)), check.frame) for check in drawn]
    for direction in Direction:
        _, frame = max((pair for pair in worst if building.direction_of(pair[1]) is direction), default=(0.0, ""))
        if not frame:
            continue
        axes = frame_axes(building, frame)
        scale = fitting_scale(building, axes, PAGE - 1, min(20 + 8.5 * len(building.storeys), 215))
        drawing = Elevation(case.structure, frame, axes, scale, frame_title(w, [frame]), FAINT)
        for panel in (panel for panel in case.panels if drawing.shows(panel.bay)):
            drawing.brace(panel.bay, panel.form, Pen("#7f9cc4", 0.35))
        crowded = len(axes) * 10 > drawing.width
        for beam in (beam for beam in checks.beams if drawing.shows(beam.bay)):
            left, top, right, _ = drawing.box(beam.bay)
            _mark_ratio(drawing, ((left + right) / 2, top), beam, Pen(WHITE, 0.05, fill=WHITE), crowded)
        for joint in (joint for joint in checks.joints if joint.frame == frame):
            _mark_ratio(drawing, drawing.joint(joint.storey, joint.axis), joint, _PLAIN, crowded)
        caption = w("frames.utilisation", case=case_name(w, case.name), d=direction_name(w, direction))
        note = w("frames.utilisation_crowded" if crowded else "frames.utilisation_note", caution=round(100 * CAUTION))
        yield Figure(caption, [drawing.svg()], note)


def _mark_ratio(drawing: Elevation, at: tuple[float, float], check: Check, plain: Pen, crowded: bool) -> None:
    pen = (
        _FAILING if not check.ok else _PRIME if check.ratio > 1 + NOISE else _SHEAR if check.ratio >= CAUTION else plain
    )
    if pen is not plain or not crowded:
        percent = Number(0, size=0.01, rounding="up")(check.ratio)
        drawing.tag(*at, [percent], pen, WHITE if pen is _FAILING else INK)


def hinge_map(case: Case, analysis: Analysis, response: Response, w: Words) -> str:
    """The frame of the member that is furthest beyond its limit, or else that in which most parts yielded."""
    counts = Counter(hinge.member.frame for hinge in response.hinges)
    frames = max(analysis.frames, key=lambda names: counts[names[0]])
    if response.overloaded:
        named = response.overloaded[0].member.frame
        frames = next((names for names in analysis.frames if named in names), (named,))
    building, frame = case.building, frames[0]
    axes = frame_axes(building, frame)
    title = w("names.titled", title=case_name(w, case.name), part=frame_title(w, frames))
    scale = fitting_scale(
        building, axes, HALF if len(axes) <= 12 else PAGE - 1, min(17 + 9 * len(building.storeys), 215)
    )
    drawing = Elevation(case.structure, frame, axes, scale, title, FAINT)
    for line in analysis.members:
        if line.frame == frame and line.kind == "brace":
            drawing.line([drawing.at(*line.start), drawing.at(*line.end)], Pen("#7f9cc4", 0.35))
    hinges = [hinge for hinge in response.hinges if hinge.member.frame == frame]
    for hinge in sorted(hinges, key=lambda hinge: (hinge.mode, hinge.ductility >= 2)):
        marker, colour = _HINGES[hinge.mode]
        drawing.mark(
            *drawing.at(*hinge.at), marker, Pen(colour, 0.2, fill=colour if hinge.ductility >= 2 else WHITE), 0.55
        )
    for line in (use.member for use in response.overloaded if use.member.frame == frame):
        middle = (line.start[0] + line.end[0]) / 2, (line.start[1] + line.end[1]) / 2
        drawing.mark(*drawing.at(*middle), "cross", _OVERLOADED, 1.3)
    return drawing.svg()


def hinge_key(w: Words) -> str:
    keys = [(w(f"frames.hinge.{mode}"), Pen(c, fill=c, marker=marker)) for mode, (marker, c) in _HINGES.items()]
    return legend([*keys, (w("frames.hinge.overloaded"), Pen(INK, fill=INK, marker="cross"))])
