"""The panels that a floor's girders and walls enclose, and which of them may be yards."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction, Point
from diagnosis.structure.fills import JOINT, SLACK, Fill
from diagnosis.structure.panels import ShearPanel
from diagnosis.structure.supports import Bearer, Supports, groups
from diagnosis.structure.uprights import Uprights

#: Where girders are not given, a span that skips an axis is taken to be floored up to this multiple of the others.
_LONGEST = 1.5
#: A line of girders that breaks off for no more than this, in mm, crosses a corridor and not a yard.
_CORRIDOR = 4000.0


class Node(NamedTuple):
    """A column, or the end of a bearing wall."""

    x: str
    y: str
    at: Point
    support: str
    #: Half its size in X and in Y; nothing for a wall.
    half: tuple[float, float]
    #: It runs on through this floor under X and under Y loading.
    through: tuple[bool, bool]

    def frame(self, direction: Direction) -> str:
        return self.y if direction is Direction.X else self.x


class Edge(NamedTuple):
    frame: str
    a: Point
    b: Point
    #: The columns that carry it. None for a line that only encloses.
    ends: tuple[str, str] | None


class Sketch(NamedTuple):
    """All that a floor's outline depends on, so that floors alike are worked out once."""

    nodes: tuple[Node, ...]
    edges: tuple[Edge, ...]
    walls: tuple[Bearer, ...]
    #: Those in which the floor has girders.
    directions: frozenset[Direction]
    #: Where the storey above has a column and this one has none.
    standing: frozenset[tuple[str, str]]


@dataclass(frozen=True, eq=False)
class Outline:
    supports: Supports
    faces: tuple[shapely.Polygon, ...]
    #: The lines that were assumed, where no girder or wall is given.
    assumed: tuple[Edge, ...]
    #: The faces across which lines of girders break off, each with the number of directions in which they do.
    broken: dict[int, int]


def rounded(point: Point) -> Point:
    """To the millimetre, so that lines which are meant to meet do."""
    return float(round(point[0])), float(round(point[1]))


def sketch(
    building: Building,
    storey: str,
    girders: Iterable[Bay],
    fills: Iterable[Fill],
    panels: Iterable[ShearPanel],
    uprights: Uprights,
) -> Sketch:
    """``panels`` are the storey's bearing walls."""
    nodes, through = [], uprights.through
    for column in building.columns_in[storey]:
        name, section = column.name, column.section
        on = (False, False)
        if through:
            on_x, on_y = (uprights.whole(column, direction)[-1] is not column for direction in Direction)
            on = on_x, on_y
        nodes.append(
            Node(column.x, column.y, rounded(building.centre(column)), name, (section.Dx / 2, section.Dy / 2), on)
        )
    columns = {key: node for node in nodes for key in ((node.x, node.y), (node.y, node.x))}

    def point(frame: str, axis: str) -> Point:
        return columns[frame, axis].at if (frame, axis) in columns else rounded(building.crossing(frame, axis))

    def line(bay: Bay) -> Edge:
        return Edge(bay.frame, point(bay.frame, bay.start), point(bay.frame, bay.end), None)

    edges, frames = [], set()
    for bay in girders:
        start, end = columns.get((bay.frame, bay.start)), columns.get((bay.frame, bay.end))
        if start and end:  # otherwise it is the foundation girder of columns on higher ground
            edges.append(Edge(bay.frame, start.at, end.at, (start.support, end.support)))
            frames.add(bay.frame)
    for fill in fills:
        first, last = fill.columns
        if not (first and last and fill.bay):
            edges += [line(piece.source.bay) for piece in fill.pieces]
        elif not (fill.girder or any(map(fill.is_gap, fill.holes))):
            edges.append(line(fill.bay)._replace(ends=(first.name, last.name)))
    edges += [line(joist.bay) for joist in building.joists if joist.bay.storey == storey]

    walls, wall_ends = [], {}
    for bay in (panel.bay for panel in panels):
        walls.append(Bearer(point(bay.frame, bay.start), point(bay.frame, bay.end), (bay.name, bay.name)))
        for axis in (bay.start, bay.end):
            x, y = (axis, bay.frame) if building.direction_of(bay.frame) is Direction.X else (bay.frame, axis)
            if (x, y) not in columns:
                wall_ends[x, y] = Node(x, y, point(x, y), bay.name, (0.0, 0.0), (False, False))
    upper = building.columns_in.get(building.above(storey) or "", ())
    standing = frozenset((column.x, column.y) for column in upper if (column.x, column.y) not in columns)
    directions = frozenset(map(building.direction_of, frames))
    return Sketch((*nodes, *wall_ends.values()), tuple(edges), tuple(walls), directions, standing)


def enclose(building: Building, drawn: Sketch) -> Outline:
    """Where girders are missing, in a whole direction or round some column, the floor is taken to span between them."""
    columns = [node for node in drawn.nodes if node.half[0]]
    own = [*(Bearer(node.at, node.at, (node.support, node.support)) for node in columns), *drawn.walls]
    assumed = [
        edge
        for direction in Direction
        if direction not in drawn.directions
        for edge, _ in _links(building, drawn, columns or drawn.nodes, direction, _LONGEST)
    ]
    supports, faces = _enclosed(own, [*drawn.edges, *assumed])
    if loose := _loose(supports, faces):
        assumed += [
            edge
            for direction in Direction
            for edge, pair in _links(building, drawn, drawn.nodes, direction, math.inf)
            if any(node.support in loose for node in pair) and edge not in assumed
        ]
        supports, faces = _enclosed(own, [*drawn.edges, *assumed])
    return Outline(supports, faces, tuple(assumed), dict(_broken(columns, [*drawn.edges, *assumed], supports, faces)))


def _lines(nodes: Iterable[Node], direction: Direction) -> Iterator[tuple[Node, Node]]:
    """Neighbours along the frames that resist a direction."""
    lines = defaultdict(list)
    for node in sorted(nodes, key=lambda node: node.at[direction is Direction.Y]):
        lines[node.frame(direction)].append(node)
    return (pair for line in lines.values() for pair in pairwise(line))


def _links(
    building: Building, drawn: Sketch, nodes: Sequence[Node], direction: Direction, most: float
) -> Iterator[tuple[Edge, tuple[Node, Node]]]:
    """Between neighbours on an axis, but not across an expansion joint, nor past an axis by over ``most`` spans."""
    k = direction is Direction.Y
    used = sorted({node.frame(direction.other) for node in nodes}, key=building.position)
    place = {axis: i for i, axis in enumerate(used)}
    there = {(edge.a, edge.b) for edge in drawn.edges} | {(wall.a, wall.b) for wall in drawn.walls}
    pairs = [(a, b, math.dist(a.at, b.at)) for a, b in _lines(nodes, direction)]
    skips = [place[b.frame(direction.other)] - place[a.frame(direction.other)] > 1 for a, b, _ in pairs]
    longest = max((span for (_, _, span), skip in zip(pairs, skips, strict=True) if not skip), default=math.inf)
    for (a, b, span), skip in zip(pairs, skips, strict=True):
        between_columns = bool(a.half[k] and b.half[k])
        if (a.at, b.at) in there or a.through[k] or b.through[k]:
            continue
        if between_columns and span - a.half[k] - b.half[k] < JOINT:
            continue
        if skip and span > most * longest:
            low, high = (building.position(node.frame(direction.other)) for node in (a, b))
            over = (each[k] for each in drawn.standing if each[not k] == a.frame(direction))
            if not any(low < building.position(axis) < high for axis in over):
                continue
        yield Edge(a.frame(direction), a.at, b.at, (a.support, b.support) if between_columns else None), (a, b)


def _enclosed(own: Sequence[Bearer], edges: Sequence[Edge]) -> tuple[Supports, tuple[shapely.Polygon, ...]]:
    supports = Supports(own, [Bearer(edge.a, edge.b, edge.ends) for edge in edges if edge.ends])
    ends = [(line.a, line.b) for lines in (edges, own) for line in lines if line.a != line.b]
    if len(ends) < 3:
        return supports, ()
    lines = shapely.multilinestrings(np.array(ends))
    square = all(a[0] == b[0] or a[1] == b[1] for a, b in ends)
    # Where a line ends on one that is askew, it does so only to within rounding.
    noded = shapely.node(lines) if square else shapely.union_all(lines, grid_size=2 * SLACK)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    faces = faces[shapely.area(faces) > 10 * SLACK * shapely.length(faces)]
    return supports, tuple(faces[np.lexsort(shapely.bounds(faces).T[[2, 3, 0, 1]])])


def _loose(supports: Supports, faces: Sequence[shapely.Polygon]) -> set[str]:
    """The supports that nothing joins to a floor."""
    leader = groups(supports.own, (span.ends for span in supports.spans))
    points = shapely.points(np.array([bearer.middle for bearer in supports.own.values()]).reshape(-1, 2))
    names = list(supports.own)
    floored = {leader[names[i]] for i in shapely.STRtree(faces).query(points, "dwithin", 2 * SLACK)[0].tolist()}
    return {name for name in names if leader[name] not in floored}


def _broken(
    columns: Sequence[Node], edges: Sequence[Edge], supports: Supports, faces: Sequence[shapely.Polygon]
) -> Iterator[tuple[int, int]]:
    """A yard holds no support, and the frames that come up to it go on beyond it.

    Frames that break off in one direction only count where other floors surround the face.
    """
    starts, ends = ({(edge.frame, edge[end]) for edge in edges} for end in (1, 2))
    found: dict[int, set[Direction]] = defaultdict(set)
    tree = shapely.STRtree(faces)
    for direction in Direction:
        for a, b in _lines(columns, direction):
            frame = a.frame(direction)
            if (frame, a.at) not in starts and (frame, a.at) in ends and (frame, b.at) in starts:
                line = shapely.LineString((a.at, b.at))
                for i in tree.query(line.centroid, "within").tolist() if line.length > _CORRIDOR else ():
                    found[i].add(direction)
    for i, directions in found.items():
        face = faces[i]
        others = shapely.union_all([faces[k] for k in tree.query(face).tolist() if k != i]).buffer(2 * SLACK)
        if not supports.touching(face.buffer(-JOINT)) and (len(directions) > 1 or others.covers(face.exterior)):
            yield i, len(directions)
