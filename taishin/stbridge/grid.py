"""The axes: the model's own, by name and position, and those added for members between them."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from statistics import median
from xml.etree.ElementTree import Element

from taishin.stbridge.document import label
from taishin.stbridge.geometry import NEAR, SKEW, Geometry, Point
from taishin.stbridge.log import Log
from taishin.workbook import limits
from taishin.workbook.names import fold, shown, tidy

#: An axis whose stated distance is further than this from its nodes, in mm, is placed by the nodes.
_ASTRAY = 1500.0
#: Names that a workbook would read as a comment, a total, a date or a word of its own.
_RESERVED = re.compile(r"\W.*|_.*|注.*|例.*|[合小]?計|total|all|全て?|同上|[0-9]{4,}|[0-9.]+e[0-9]+")


@dataclass(eq=False)
class Axis:
    """Its coordinate in ``dimension`` is ``position`` where the other one is 0, and grows by ``slope``."""

    dimension: int
    position: float
    slope: float = 0.0
    name: str = ""
    #: Where the nodes lie that the model lists on it.
    nodes: set[Point] = field(default_factory=set)

    @property
    def angle(self) -> float:
        """Anticlockwise, in degrees."""
        return math.degrees(math.atan(self.slope if self.dimension else -self.slope))

    def off(self, point: Point) -> float:
        return point[self.dimension] - self.position - self.slope * point[1 - self.dimension]

    def crossing(self, other: "Axis") -> Point:
        along = (other.position + other.slope * self.position) / (1 - other.slope * self.slope)
        return self.point(along * math.hypot(1, self.slope))

    def station(self, point: Point) -> float:
        """How far along it a point lies."""
        return point[1 - self.dimension] * math.hypot(1, self.slope)

    def point(self, station: float) -> Point:
        along = station / math.hypot(1, self.slope)
        return (self.position + self.slope * along, along)[:: -1 if self.dimension else 1]


class Grid:
    def __init__(self, geometry: Geometry, log: Log) -> None:
        self.geometry, self.log = geometry, log
        self.axes: tuple[list[Axis], list[Axis]] = ([], [])
        self._names: set[str] = set()
        self._added = 0
        stated = list(self._stated())
        #: Names are given first to the axes that can keep theirs.
        self._wanted = {fold(element.get("name", "")) for element, _ in stated}
        for element, axis in stated:
            if twin := self.at(axis.dimension, axis.position):
                twin.nodes |= axis.nodes
                log.skip(element, "it lies on another axis, whose name is used", "他の通り芯と同じ位置にある")
                continue
            axis.name = self._name(axis.dimension, element.get("name", ""))
            self.axes[axis.dimension].append(axis)
            if axis.name != tidy(element.get("name", "")):
                name = f"{label(element)}: {axis.name}"
                log.note(name, "its name cannot stand in a workbook, and is changed", "使えない通り名を変更した")

    def at(self, dimension: int, position: float) -> Axis | None:
        return next((axis for axis in self.axes[dimension] if abs(axis.position - position) < 1), None)

    def add(self, axis: Axis) -> Axis:
        axis.position = round(axis.position, 1) + 0.0
        while self.at(axis.dimension, axis.position):
            axis.position += 1.0
        while not axis.name or fold(axis.name) in self._names:
            self._added += 1
            axis.name = f"{'XY'[axis.dimension]}a{self._added}"
        self._claim(axis.name)
        self.axes[axis.dimension].append(axis)
        en, ja = "an axis was added for members off the grid", "通り芯上にない部材のために通りを追加した"
        self.log.note(axis.name, en, ja)
        return axis

    def through(self, dimension: int, point: Point, reach: float = NEAR) -> Axis:
        """The axis at a point. A new one fans between its neighbours, so that it keeps its place in their order."""
        offs = [(axis.off(point), axis) for axis in self.axes[dimension]]
        before = min((pair for pair in offs if pair[0] >= 0), key=lambda pair: pair[0], default=None)
        after = max((pair for pair in offs if pair[0] < 0), key=lambda pair: pair[0], default=None)
        sides = sorted(filter(None, (before, after)), key=lambda pair: abs(pair[0]))
        if sides and abs(sides[0][0]) <= reach:
            return sides[0][1]
        slope = sides[0][1].slope if sides else 0.0
        if before and after:
            slope = before[1].slope + (after[1].slope - before[1].slope) * before[0] / (before[0] - after[0])
        return self.add(Axis(dimension, point[dimension] - slope * point[1 - dimension], slope))

    def _stated(self) -> Iterator[tuple[Element, Axis]]:
        geometry = self.geometry
        root, number = geometry.document.root, geometry.document.number
        for dimension, way in enumerate("XY"):
            for element in root.iter(f"Stb{way}_Axis"):
                yield element, self._by_nodes(element, Axis(dimension, number(element, "distance")))
        for group in root.iter("StbParallelAxes"):
            # Distances run to the left of the group's direction.
            turn = math.radians(number(group, "angle") - geometry.angle)
            normal = -math.sin(turn), math.cos(turn)
            own = int(abs(normal[1]) > abs(normal[0]))
            slope = round(-normal[1 - own] / normal[own], 9) + 0.0
            if abs(slope) > SKEW:
                name = shown(group.get("group_name", "?"))
                self.log.skip(group, f"the axes {name} are over 15° askew", f"通り芯 {name} の傾きが 15° を超える")
                continue
            origin = geometry.turned(number(group, "x"), number(group, "y"))
            start = origin[own] - slope * origin[1 - own]
            for element in group.iter("StbParallelAxis"):
                position = start + number(element, "distance") / normal[own]
                yield element, self._by_nodes(element, Axis(own, position, slope), start)

    def _by_nodes(self, element: Element, axis: Axis, start: float = 0.0) -> Axis:
        """Programs differ on a group's angle and on the sense of its distances. The listed nodes decide."""
        ids = (node.get("id", "") for node in element.iter("StbNodeId"))
        nodes = {self.geometry.nodes[id] for id in ids if id in self.geometry.nodes}
        if nodes:
            distance, own = axis.position - start, axis.dimension
            readings = [axis, Axis(own, start - distance, axis.slope)]
            readings += [Axis(1 - own, sign * distance, -axis.slope) for sign in (1, -1)]
            misses = [sum(abs(reading.off(node)) for node in nodes) / len(nodes) for reading in readings]
            axis = axis if misses[0] <= min(misses) + NEAR else readings[misses.index(min(misses))]
            if min(abs(axis.off(node)) for node in nodes) > _ASTRAY:
                spreads = [max(node[d] for node in nodes) - min(node[d] for node in nodes) for d in (0, 1)]
                own = 1 - own if spreads[1 - own] < spreads[own] else own
                axis = Axis(own, median(node[own] for node in nodes))
                self.log.assume(element, "it is placed by its nodes, not its distance", "距離でなく節点の位置に置いた")
        axis.position, axis.nodes = round(axis.position, 1) + 0.0, nodes
        return axis

    def _name(self, dimension: int, wanted: str) -> str:
        """Signs that the workbook reads as ranges or lists cannot stay in a name."""
        letter = "XY"[dimension]
        stem = re.sub(r"[-/:,~、;・]", "_", "".join(filter(str.isprintable, tidy(wanted))))[:40]
        stem = letter + stem if not stem or _RESERVED.fullmatch(fold(stem)) or fold(stem) in self._names else stem
        name, count = stem, 1
        while fold(name) in self._names or (fold(name) in self._wanted and name != tidy(wanted)):
            count += 1
            name = f"{stem}_{count}"
        self._claim(name)
        return name

    def _claim(self, name: str) -> None:
        if len(self._names) >= limits.AXES:
            en, ja = f"the model needs more than {limits.AXES:,} axes.", f"通り芯が {limits.AXES:,} 本を超えます。"
            raise self.geometry.document.error(None, en, ja)
        self._names.add(fold(name))
