"""The elevation (軸組図) of one frame as resolved: members at their size, with marks and axial forces (軸力図)."""

from collections.abc import Iterator, Sequence

from diagnosis.building.grid import FOUNDATION
from diagnosis.structure.structure import Structure
from taishin.reports.figures.canvas import BLUE, GREY, INK, WHITE, Pen, shortened, text_width
from taishin.reports.figures.elevation import FAINT, Elevation, frame_axes, outline, wall_mark, windows

MEMBER, SHEAR_PANEL = Pen(GREY, 0.12, fill="#f4f4f4"), Pen(INK, 0.35)
_PLAIN, _SMALL = Pen(WHITE, 0.05, fill=WHITE), 1.7


def look(structure: Structure, frame: str) -> tuple[object, ...]:
    """Equal for frames that are drawn alike."""
    building, axial = structure.building, structure.loads.axial
    columns = (column for storey in building.storeys for column in building.line(storey.name, frame))
    return (
        outline(structure, frame),
        tuple((c.section.name, c.foot, round(axial[c.storey, c.name] / 1e3)) for c in columns),
        tuple((b.section.name, b.ends[1].name, b.offset) for b in building.beams if b.bay.frame == frame),
        tuple(wall_mark(p.source) for f in structure.fills if f.frame == frame for p in (*f.pieces, *f.partitions)),
        tuple(
            round(axial[p.bay.storey, p.bay.name] / 1e3)
            for r in structure.walls
            for p in r.panels
            if p.bearing and p.bay.frame == frame
        ),
    )


def elevations(structure: Structure, frame: str, title: str) -> Iterator[str]:
    scale, parts = windows(structure.building, frame_axes(structure.building, frame))
    for axes in parts:
        drawing = Elevation(structure, frame, axes, scale, title, FAINT)
        _girders(drawing)
        _walls(drawing)
        _columns(drawing, axes)
        yield drawing.svg()


def _girders(drawing: Elevation) -> None:
    building = drawing.building
    for beam in (beam for beam in building.beams if drawing.shows(beam.bay)):
        bay, depth = beam.bay, max(end.D for end in beam.ends)
        along = building.station(bay.frame, bay.start), building.station(bay.frame, bay.end)
        storey = building.storeys[0] if bay.storey == FOUNDATION else building.storey(bay.storey)
        top = beam.offset + (0.0 if bay.storey == FOUNDATION else storey.height)
        # A foundation girder is drawn no deeper than leaves room for the axes' names.
        depth = min(depth, 2.0 / drawing.scale) if bay.storey == FOUNDATION else depth
        if middle := drawing.area(storey.name, along, (top - depth, top), MEMBER):
            mark = "/".join(dict.fromkeys(end.name for end in beam.ends))
            drawing.text(
                *middle, shortened(mark, building.length(bay) * drawing.scale, _SMALL), _SMALL, colour="#555555"
            )


def _columns(drawing: Elevation, axes: Sequence[str]) -> None:
    building, frame, axial = drawing.building, drawing.frame, drawing.structure.loads.axial
    direction = building.direction_of(frame)
    for storey in building.storeys:
        for column in (column for column in building.line(storey.name, frame) if column.axis(direction) in axes):
            centre = building.station(frame, column.axis(direction)) + column.offset(direction)
            half = column.section.depth(direction) / 2
            if middle := drawing.area(
                storey.name, (centre - half, centre + half), (column.foot, storey.height), MEMBER
            ):
                force = f"{axial[storey.name, column.name] / 1e3:.0f}" + "*" * (column.N is not None)
                x, y = middle
                drawing.tag(x, y + 1.5, [force], _PLAIN, BLUE, _SMALL)
                drawing.tag(x, y - 0.7, [shortened(column.section.name, 8, _SMALL)], _PLAIN, INK, _SMALL)


def _walls(drawing: Elevation) -> None:
    """A shear panel is framed by a heavy line."""
    structure = drawing.structure
    for run in (run for run in structure.walls if drawing.shows(run.bay)):
        for panel in run.panels:
            middle = drawing.area(run.bay.storey, (panel.start, panel.end), (0.0, panel.top), SHEAR_PANEL)
            if middle and panel.bearing:
                force = structure.loads.axial[run.bay.storey, panel.bay.name]
                drawing.text(middle[0], middle[1] - 1.0, f"{force / 1e3:.0f}", _SMALL, colour=BLUE)
    for fill in (fill for fill in structure.fills if fill.frame == drawing.frame):
        for piece in (*fill.pieces, *fill.partitions):
            mark = wall_mark(piece.source)
            if (
                drawing.shows(piece.source.bay)
                and mark
                and text_width(mark, _SMALL) < (piece.end - piece.start) * drawing.scale
            ):
                left, _, right, bottom = drawing.box(piece.source.bay)
                drawing.text((left + right) / 2, bottom - 1.2, mark, _SMALL)
