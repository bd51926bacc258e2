"""Panels and works, drawn on the elevation of their frame."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from diagnosis.building.grid import Bay
from diagnosis.building.measures import BraceKind, Closure, Jacket, Measure, Mounting, Slit, WingWall
from retrofit.braces.posts import posts_of
from retrofit.quantities import mounting_of
from taishin.reports.figures.canvas import BLUE, GREEN, GREY, NAVY, PURPLE, WHITE, Marker, Pen
from taishin.reports.figures.elevation import BRACE, SLIT, Elevation

if TYPE_CHECKING:
    from retrofit.cases import Case

BRACED, _BLOCKED = Pen("#dbe6f4", 0.05, fill="#dbe6f4"), Pen(GREY, 0.12)
_NEW_WALL, _RESTRAINED = Pen(NAVY, 0.3, fill="#7f9cc4"), Pen(GREY, 1.2)
_POST = Pen(PURPLE, 0.5)
_BLOCKED_MARKS: dict[bool | Mounting, tuple[Marker, float]] = {
    True: ("cross", 1 / 3),
    Mounting.INSIDE: ("circle", 1 / 9),
    Mounting.OUTSIDE: ("square", 1 / 9),
}
#: By the kind of measure, as a ``Quantity`` names it.
PENS = {
    "inside": BRACE,
    "face": Pen(GREEN, 0.5),
    "stood_off": Pen(PURPLE, 0.5, (1.4, 0.6)),
    "InfillWall": _NEW_WALL,
    "WingWall": Pen(NAVY, 0.2, fill="#4f74ab"),
    "Closure": Pen(NAVY, 0.2, fill="#e3b778"),
    "Thickening": Pen(NAVY, 0.3, fill="#b9c9df"),
    "Jacket": Pen(BLUE, 1.1),
    "Slit": SLIT,
}


def wording_of(kind: str) -> str:
    shared = {"inside": "brace", "InfillWall": "InfillWall", "Jacket": "Jacket", "Slit": "Slit"}
    return f"frames.{shared[kind]}" if kind in shared else f"measures.kind.{kind}"


def keys(cases: Sequence[Case]) -> Iterator[tuple[str, Pen]]:
    """The wording's key and the pen of all that these cases have."""
    panels = [panel for case in cases for panel in case.panels]
    used = {*map(mounting_of, panels), *(type(measure).__name__ for case in cases for measure in case.measures)}
    yield from ((wording_of(key), pen) for key, pen in PENS.items() if key in used)
    if any(panel.type.kind is BraceKind.BRB for panel in panels):
        yield "measures.brb_key", _RESTRAINED


def mark_blocked(drawing: Elevation, bay: Bay, blocked: bool | Mounting, pen: Pen = _BLOCKED) -> None:
    (left, top, right, bottom), (marker, size) = drawing.box(bay), _BLOCKED_MARKS[blocked]
    drawing.mark((left + right) / 2, (top + bottom) / 2, marker, pen, size * min(right - left, bottom - top))


def draw_case(drawing: Elevation, case: Case) -> None:
    for terms in (terms for terms in case.building.retrofit.bays if terms.blocked and drawing.shows(terms.bay)):
        mark_blocked(drawing, terms.bay, terms.blocked)
    for measure in sorted(case.measures, key=lambda each: isinstance(each, Closure | Jacket | Slit)):
        _draw_work(drawing, case, measure)
    panels = [panel for panel in case.panels if drawing.shows(panel.bay)]
    for panel in (panel for panel in panels if not panel.outside):
        left, top, right, bottom = drawing.box(panel.bay)
        drawing.rect(left + 0.15, top + 0.15, right - left - 0.3, bottom - top - 0.3, BRACED)
    for posts in posts_of(case.structure, panels):
        left, top, right, bottom = drawing.box(posts.bay)
        for x in (left + 0.5, right - 0.5):
            drawing.line([(x, top), (x, bottom)], _POST)
            if posts.lowest:
                drawing.rect(x - 0.7, bottom, 1.4, 0.9, replace(_POST, width=0.1, fill=PURPLE))
    for panel in panels:
        pen = PENS[mounting_of(panel)]
        if panel.outside:
            left, top, right, bottom = drawing.box(panel.bay)
            drawing.rect(left + 0.5, top, right - left - 1.0, bottom - top, Pen(pen.colour, 0.35))
        width = _RESTRAINED.width if panel.type.kind is BraceKind.BRB else pen.width
        drawing.brace(panel.bay, panel.form, replace(pen, width=width))


def _draw_work(drawing: Elevation, case: Case, measure: Measure) -> None:
    pen, frame, building = PENS[type(measure).__name__], drawing.frame, case.building
    if isinstance(measure, Jacket):
        if frame in (measure.x, measure.y):
            axis = measure.x if frame == measure.y else measure.y
            drawing.line([drawing.joint(measure.storey, axis, up) for up in (0.1, 0.9)], pen)
        return
    bay = measure.bay
    if not drawing.shows(bay):
        return
    left, top, right, bottom = drawing.box(bay)
    if isinstance(measure, Slit):
        for x in [left + 0.8] * measure.start + [right - 0.8] * measure.end:
            drawing.line([(x, top), (x, bottom)], pen)
    elif isinstance(measure, WingWall):
        for axis, sense in [(bay.start, 1)] * measure.start + [(bay.end, -1)] * measure.end:
            root = building.station(frame, axis)
            tip = root + sense * (building.half_depth(bay.storey, frame, axis) + measure.length)
            drawing.area(bay.storey, (min(root, tip), max(root, tip)), (0.0, building.storey(bay.storey).height), pen)
    elif isinstance(measure, Closure):
        origin = building.station(frame, bay.start)
        for hole in next(work for work in case.works if work.measure == measure).closed:
            along = origin + hole.left, origin + hole.left + hole.width
            drawing.area(bay.storey, along, (hole.sill, hole.sill + hole.height), pen)
    else:
        drawing.fill(bay, pen)
        fills = (fill for fill in case.structure.fills if (fill.storey, fill.frame) == (bay.storey, frame))
        for door in (h for fill in fills for piece in fill.pieces if piece.source.bay == bay for h in piece.holes):
            drawing.area(bay.storey, door[:2], door[2:], Pen(NAVY, 0.15, fill=WHITE))
