"""The plan (伏図) of one storey, to scale."""

from itertools import pairwise

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from taishin.reports.figures.canvas import GREY, INK, PAGE, WHITE, Canvas, Pen, Point, shortened, text_width
from taishin.reports.figures.elevation import spaced_labels

COLUMN, BEAM, WALL = Pen(INK, 0.1, fill=INK), Pen(INK, 0.2), Pen("#777777", 0.1, fill="#777777")
OPENING, SPANDREL = Pen("#777777", 0.15, fill=WHITE), Pen(GREY, 0.1, fill="#d4d4d4")
_GRID = Pen("#b0b0b0", 0.1, (2.0, 0.5, 0.3, 0.5))
_LEFT, _TOP, _RIGHT, _BOTTOM, _HEIGHT = 22.0, 8.0, 5.0, 12.0, 85.0


def outline(building: Building, storey: str) -> tuple[object, ...]:
    """Equal for storeys whose columns and walls stand in the same places."""
    return (
        frozenset(column.name for column in building.columns if column.storey == storey),
        frozenset((wall.bay.name, wall.openings) for wall in building.walls if wall.bay.storey == storey),
        frozenset(spandrel.bay.name for spandrel in building.spandrels if spandrel.bay.storey == storey),
    )


def plan(building: Building, storey: str, title: str) -> str:
    xs, ys = (sorted((a.position, a.name) for a in building.axes if a.direction is d) for d in Direction)
    length, depth = xs[-1][0] - xs[0][0], ys[-1][0] - ys[0][0]
    scale = min((PAGE - 1 - _LEFT - _RIGHT) / max(length, 1.0), _HEIGHT / max(depth, 1.0), 1 / 200)
    canvas = Canvas(max(length * scale + _LEFT + _RIGHT, 55), depth * scale + _TOP + _BOTTOM)
    right, bottom = _LEFT + length * scale, _TOP + depth * scale

    def at(x: float, y: float) -> Point:
        return _LEFT + (x - xs[0][0]) * scale, bottom - (y - ys[0][0]) * scale

    def strip(bay: Bay, thickness: float, pen: Pen, start: float = 0.0, size: float = 0.0) -> None:
        along, across = building.position(bay.start) + start, building.position(bay.frame)
        size, half = (size or building.length(bay)) * scale, max(thickness * scale, 0.7) / 2
        if building.direction_of(bay.frame) is Direction.X:
            x, y = at(along, across)
            canvas.rect(x, y - half, size, 2 * half, pen)
        else:
            x, y = at(across, along)
            canvas.rect(x - half, y - size, 2 * half, size, pen)

    canvas.text(canvas.width / 2 + 4, 2.5, shortened(title, canvas.width - 9, 2.8), 2.8)
    across = [(at(x, 0)[0], shortened(name, 11, 2.3)) for x, name in xs]
    up = [(at(0, y)[1], shortened(name, 9, 2.3)) for y, name in reversed(ys)]
    for x, _ in across:
        canvas.line([(x, _TOP - 2), (x, bottom + 3)], _GRID)
    for y, _ in up:
        canvas.line([(_LEFT - 3, y), (right + 2, y)], _GRID)
    for x, name in spaced_labels([(x, text_width(name, 2.3), name) for x, name in across]):
        canvas.text(x, bottom + 5, name, 2.3)
    for y, name in spaced_labels([(y, 2.3, name) for y, name in up]):
        canvas.text(_LEFT - 4, y, name, 2.3, "end")
    for (a, _), (b, _) in pairwise(xs):
        if (b - a) * scale >= 7:
            canvas.text(at((a + b) / 2, 0)[0], bottom + 8, f"{b - a:.0f}", 1.9, colour="#555555")
    for (a, _), (b, _) in pairwise(ys):
        if (b - a) * scale >= 6:
            canvas.text(_LEFT - 14, at(0, (a + b) / 2)[1], f"{b - a:.0f}", 1.9, colour="#555555", upright=True)

    for bay in (bay for bay in building.beam_over if bay.storey == storey):
        ends = [(building.position(axis), building.position(bay.frame)) for axis in (bay.start, bay.end)]
        in_x = building.direction_of(bay.frame) is Direction.X
        canvas.line([at(a, b) if in_x else at(b, a) for a, b in ends], BEAM)
    for spandrel in (s for s in building.spandrels if s.bay.storey == storey):
        strip(spandrel.bay, 0.0, SPANDREL)
    for wall in (wall for wall in building.walls if wall.bay.storey == storey):
        strip(wall.bay, wall.thickness, WALL)
        for hole in wall.openings:
            strip(wall.bay, wall.thickness, OPENING, hole.left, hole.width)
    for column in (column for column in building.columns if column.storey == storey):
        x, y = at(building.position(column.x), building.position(column.y))
        width, height = column.section.Dx * scale, column.section.Dy * scale
        if column.section.circular:
            canvas.mark(x, y, "circle", COLUMN, width / 2)
        else:
            canvas.rect(x - width / 2, y - height / 2, width, height, COLUMN)
    return canvas.svg()
