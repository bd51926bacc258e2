"""Nodes, floor levels, storeys and axes of a model."""

import bisect
import math
import re
from dataclasses import dataclass
from itertools import pairwise
from xml.etree.ElementTree import Element

from diagnosis.building.grid import FOUNDATION
from taishin.stbridge.document import Document
from taishin.workbook import limits
from taishin.workbook.names import fold, shown, tidy

#: Coordinates that differ by no more than this, in mm, are the same.
NEAR = 50.0
#: A girder or a wall's edge belongs to a floor level within this share of the lowest storey's height.
_LEVEL_REACH = 1 / 3

Point = tuple[float, float, float]


@dataclass(frozen=True)
class Storey:
    name: str
    bottom: float
    top: float
    #: The ``StbStory`` elements under and over it.
    levels: tuple[Element, Element]


class Geometry:
    """Coordinates are turned so that the grid runs along X and Y. Dimension 0 is X, and 1 is Y."""

    def __init__(self, document: Document) -> None:
        self.document = document
        group = document.root.find(".//StbParallelAxes")
        #: The grid's angle to the model's own X, in degrees.
        self.angle = (document.number(group, "angle") + 45) % 90 - 45 if group is not None else 0.0
        nodes = document.by_id(document.root.iter("StbNode"))
        self.nodes = {id: self._turned(*document.require(node, "x", "y", "z")) for id, node in nodes.items()}
        self.storeys = self._storeys()
        self.levels = [self.storeys[0].bottom, *(storey.top for storey in self.storeys)]
        self._reach = _LEVEL_REACH * min(storey.top - storey.bottom for storey in self.storeys)
        #: For each dimension, the axes as (position, name) in order.
        self.axes: tuple[list[tuple[float, str]], ...] = ([], [])
        self.added: list[str] = []
        self._taken: set[str] = set()
        self._read_axes()

    def _turned(self, x: float, y: float, z: float) -> Point:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return x * cos + y * sin, y * cos - x * sin, z

    def node(self, member: Element, id: str | None) -> Point:
        if id not in self.nodes:
            name = shown(id or "?")
            raise self.document.error(member, f"there is no node {name}.", f"節点 {name} がありません。")
        return self.nodes[id]

    def ends(self, member: Element, first: str, second: str) -> tuple[Point, Point]:
        return self.node(member, member.get(f"id_node_{first}")), self.node(member, member.get(f"id_node_{second}"))

    def outline(self, member: Element) -> list[Point]:
        ids = (member.findtext("StbNodeIdOrder") or "").split() or [n.get("id", "") for n in member.iter("StbNodeId")]
        return [self.node(member, id) for id in ids]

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

    def storeys_between(self, low: float, high: float) -> list[Storey]:
        """Those whose mid-height the stretch covers."""
        return [storey for storey in self.storeys if low <= (storey.bottom + storey.top) / 2 < high]

    def nearest_level(self, z: float) -> int:
        return min(range(len(self.levels)), key=lambda i: abs(self.levels[i] - z))

    def level(self, z: float) -> int | None:
        i = self.nearest_level(z)
        return i if abs(self.levels[i] - z) <= self._reach else None

    def under(self, level: int) -> str:
        """The storey on top of which a level lies."""
        return self.storeys[level - 1].name if level else FOUNDATION

    def _read_axes(self) -> None:
        """An axis lies where its nodes do. Only one without nodes is placed by its distance."""
        root, number = self.document.root, self.document.number
        stated = [(a, d, number(a, "distance")) for d, way in enumerate("XY") for a in root.iter(f"Stb{way}_Axis")]
        for group in root.iter("StbParallelAxes"):
            quarter = (number(group, "angle") - self.angle) / 90
            if abs(quarter - round(quarter)) < 1e-4:
                dimension, sign = ((1, 1), (0, -1), (1, -1), (0, 1))[round(quarter) % 4]
                start = self._turned(number(group, "x"), number(group, "y"), 0.0)[dimension]
                stated += [(a, dimension, start + sign * number(a, "distance")) for a in group.iter("StbParallelAxis")]
        for axis, dimension, position in stated:
            ids = (node.get("id", "") for node in axis.iter("StbNodeId"))
            points = [self.nodes[id] for id in ids if id in self.nodes]
            if points:
                spreads = [max(p[d] for p in points) - min(p[d] for p in points) for d in (0, 1)]
                dimension = 1 - dimension if spreads[1 - dimension] <= NEAR < spreads[dimension] else dimension
                position = sorted(point[dimension] for point in points)[len(points) // 2]
            self.axis(dimension, position, axis.get("name", ""))

    def axis(self, dimension: int, position: float, name: str | None = None) -> tuple[float, str]:
        """The axis at a coordinate, which is added if there is none."""
        line = self.axes[dimension]
        i = bisect.bisect_left(line, (position - NEAR, ""))
        if i < len(line) and line[i][0] <= position + NEAR:
            return line[i]
        if len(self._taken) >= limits.AXES:
            en, ja = f"the model needs more than {limits.AXES:,} axes.", f"通り芯が {limits.AXES:,} 本を超えます。"
            raise self.document.error(None, en, ja)
        letter = "XY"[dimension]
        # Signs that the workbook reads as ranges or lists cannot stay in a name.
        stem = re.sub(r"[^\w'.]", "_", tidy(name or f"{letter}a{len(self.added) + 1}"))[:40]
        stem = stem if stem[:1].isalpha() else letter + stem
        while fold(stem) in self._taken:
            stem = f"{stem[:40]}_{len(self._taken)}"
        self._taken.add(fold(stem))
        if name is None:
            self.added.append(stem)
        line.insert(i, (round(position, 1) + 0.0, stem))
        return line[i]


def running(points: list[Point] | tuple[Point, ...]) -> int | None:
    """The dimension along which points lie in plan, or None if they are skew or all in one place."""
    long = [max(p[d] for p in points) - min(p[d] for p in points) > NEAR for d in (0, 1)]
    return long.index(True) if sum(long) == 1 else None


def area(points: list[tuple[float, float]]) -> float:
    return abs(sum(a[0] * b[1] - b[0] * a[1] for a, b in pairwise([*points, *points[:1]]))) / 2
