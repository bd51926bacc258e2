"""Floor levels and storeys, and where a member truly lies: at its nodes, moved by its offsets."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise
from xml.etree.ElementTree import Element

from diagnosis.building.grid import FOUNDATION
from diagnosis.structure.doubts import MOST_SKEW
from taishin.stbridge.document import Document
from taishin.workbook import limits
from taishin.workbook.names import shown

#: Coordinates that differ by no more than this, in mm, are one place.
NEAR = 50.0
#: Faces that are no further apart than this, in mm, touch. The workbook takes no smaller offset.
TOUCH = 10.0
#: The greatest slope in plan of a member that still runs along X or Y.
SKEW = math.tan(MOST_SKEW)

#: X and Y, and Z where the height matters. Dimension 0 is X, and 1 is Y.
Point = tuple[float, ...]


@dataclass(frozen=True)
class Storey:
    name: str
    bottom: float
    top: float
    #: The ``StbStory`` elements under and over it.
    levels: tuple[Element, Element]

    @property
    def height(self) -> float:
        return self.top - self.bottom


class Geometry:
    """Coordinates are turned so that the grid runs along X and Y. Storey i lies between levels i and i + 1."""

    def __init__(self, document: Document) -> None:
        self.document = document
        angles: Counter[float] = Counter()
        for group in document.root.iter("StbParallelAxes"):
            angles[round((document.number(group, "angle") + 45) % 90 - 45, 6)] += len(group)
        #: The angle of most axes to the model's own X, in degrees.
        self.angle = max(angles, key=lambda angle: (angles[angle], -abs(angle)), default=0.0)
        nodes = document.by_id(document.root.iter("StbNode"))
        self.nodes = {id: self.turned(*document.require(node, "x", "y", "z")) for id, node in nodes.items()}
        self.storeys = self._storeys()
        self.levels = [self.storeys[0].bottom, *(storey.top for storey in self.storeys)]

    def turned(self, x: float, y: float, z: float = 0.0) -> Point:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return x * cos + y * sin, y * cos - x * sin, z

    def node(self, member: Element, id: str | None) -> Point:
        if id not in self.nodes:
            name = shown(id or "?")
            raise self.document.error(member, f"there is no node {name}.", f"節点 {name} がありません。")
        return self.nodes[id]

    def end_nodes(self, member: Element) -> list[Point]:
        return [self.node(member, member.get(f"id_node_{end}")) for end in _ends(member)]

    def ends(self, member: Element) -> list[Point]:
        """The middle of a column's foot and head, or of the top face at a girder's start and end.

        1.x also has offsets of the whole member, which those of the ends replace.
        """
        number, shifts = self.document.number, []
        for way, whole in zip("xyz", ("offset_x", "offset_y", "level"), strict=True):
            own = [number(member, f"offset_{end}_{way}") for end in _ends(member)]
            shifts.append(own if any(own) else [number(member, whole)] * 2)
        points = [self._moved(node, *shift) for node, *shift in zip(self.end_nodes(member), *shifts, strict=True)]
        return points if any(shifts[0] + shifts[1]) else self._aside(member, points)

    def outline(self, member: Element) -> list[Point]:
        """The corners of a wall or slab."""
        number = self.document.number
        ids = (member.findtext("StbNodeIdOrder") or "").split() or [n.get("id", "") for n in member.iter("StbNodeId")]
        shifts = {}
        for i, offset in enumerate(member.iter(f"{member.tag}Offset")):
            # 1.x may list them in the order of the nodes, without ids.
            id = offset.get("id_node") or offset.get("idnode") or (ids[i] if i < len(ids) else "?")
            if id not in ids or id in shifts:
                en = f"its offset for node {shown(id)} is repeated, or that node is none of its corners."
                raise self.document.error(member, en, f"節点 {shown(id)} のオフセットが重複、または頂点にありません。")
            shifts[id] = [number(offset, f"offset_{way}") for way in "xyz"]
        points = []
        for id in ids:
            x, y, z = shifts.get(id, (0.0, 0.0, 0.0))
            points.append(self._moved(self.node(member, id), x, y, z or number(member, "level")))
        return self._aside(member, points)

    def _moved(self, point: Point, x: float, y: float, z: float) -> Point:
        return tuple(a + b for a, b in zip(point, self.turned(x, y, z), strict=True))

    def _aside(self, member: Element, points: list[Point]) -> list[Point]:
        """``offset`` moves a member to the left of its direction."""
        offset = self.document.number(member, "offset")
        second = next((point for point in points if apart(points[0], point) > NEAR), None) if offset else None
        if second is None:
            return points
        dx, dy = (offset * (second[d] - points[0][d]) / apart(points[0], second) for d in (0, 1))
        return [(x - dy, y + dx, z) for x, y, z in points]

    def _storeys(self) -> list[Storey]:
        """``StbStory`` is a floor level, whose kind describes the storey above it."""
        document = self.document
        found = [level for level in document.root.iter("StbStory") if level.get("kind") != "DEPENDENCE"]
        levels: list[tuple[float, Element]] = []
        for height, level in sorted(((document.require(e, "height")[0], e) for e in found), key=lambda pair: pair[0]):
            if not levels or height - levels[-1][0] > NEAR:
                levels.append((height, level))
        if not 2 <= len(levels) <= limits.STOREYS:
            raise document.error(
                None,
                f"the model has {len(levels)} floor levels (StbStory); wanted 2 to {limits.STOREYS}.",
                f"階（StbStory）の数が {len(levels)} です。2〜{limits.STOREYS} が必要です。",
            )
        kinds = [level.get("kind") for _, level in levels[:-1]]
        ground = next((i for i, kind in enumerate(kinds) if kind != "BASEMENT"), 0)
        roof = next((i for i, kind in enumerate(kinds) if i > ground and kind in ("PENTHOUSE", "ROOF")), len(kinds))
        return [
            Storey(
                f"B{ground - i}" if i < ground else str(i - ground + 1) if i < roof else f"PH{i - roof + 1}",
                bottom,
                top,
                (under, over),
            )
            for i, ((bottom, under), (top, over)) in enumerate(pairwise(levels))
        ]

    def nearest_level(self, z: float) -> int:
        return min(range(len(self.levels)), key=lambda i: abs(self.levels[i] - z))

    def under(self, level: int) -> str:
        """The storey on top of which a level lies."""
        return self.storeys[level - 1].name if level else FOUNDATION

    def bands(self, low: float, high: float) -> list[tuple[int, float, float]]:
        """Each level with the part of a height that it carries: that between the middles of two storeys."""
        middles = [-math.inf, *(storey.bottom + storey.height / 2 for storey in self.storeys), math.inf]
        parts = ((i, max(low, a), min(high, b)) for i, (a, b) in enumerate(pairwise(middles)))
        return [part for part in parts if part[1] < part[2]]


def _ends(member: Element) -> tuple[str, str]:
    return ("bottom", "top") if member.tag in ("StbColumn", "StbPost") else ("start", "end")


def apart(a: Point, b: Point) -> float:
    """In plan."""
    return math.hypot(a[0] - b[0], a[1] - b[1])


def between(a: Point, b: Point, share: float) -> Point:
    return tuple(p + share * (q - p) for p, q in zip(a, b, strict=False))


def running(a: Point, b: Point) -> int | None:
    """The dimension along which a line runs in plan; None if it is too far askew, or has no length."""
    sizes = [abs(b[d] - a[d]) for d in (0, 1)]
    return sizes.index(max(sizes)) if max(sizes) > NEAR and min(sizes) <= SKEW * max(sizes) else None


def shift(length: float) -> float | None:
    """An offset as a cell."""
    return round(length, 1) if abs(length) >= TOUCH else None
