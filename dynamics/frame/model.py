"""A plane frame, or several side by side that rigid floors tie together. N, mm, s; x to the right, y up.

With `Model.lines` the frames stand at their places in plan, and each floor has two translations and a rotation.
Elements name their nodes by position in `Model.nodes`. Displacements are small: geometry is never updated.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from dynamics.hysteresis.rules import Kind, Rule

Restraint = tuple[bool, bool, bool]  # horizontal, vertical, rotation
FREE: Restraint = (False, False, False)
PINNED: Restraint = (True, True, False)
FIXED: Restraint = (True, True, True)


@dataclass(frozen=True, slots=True)
class Node:
    x: float
    y: float
    floor: int | None = None  # the floor in `Model.floors` whose horizontal displacement it shares
    restraint: Restraint = FREE
    weight: float = 0.0  # gravity load, downwards
    plane: int = 0  # which of the frames it lies in


@dataclass(frozen=True, slots=True)
class Floor:
    """A rigid floor and the storey below it."""

    height: float
    weight: float  # gives the horizontal mass and the P-delta force; gravity loads are on the nodes
    chords: tuple[tuple[int, int], ...] = ()  # node pairs whose mean tilt is the storey's overall flexure
    centre: tuple[float, float] = (0.0, 0.0)  # of its mass in plan, and the radius of gyration about it
    radius: float = 0.0


@dataclass(frozen=True, slots=True)
class Line:
    """Where a frame stands in plan: a point on it, and the direction of its x. The ground shakes along (1, 0)."""

    x: float
    y: float
    cos: float = 1.0
    sin: float = 0.0

    @property
    def across(self) -> bool:
        """It stands across the shaking rather than along it."""
        return abs(self.sin) > abs(self.cos)

    def sway(self, centre: tuple[float, float]) -> tuple[float, float, float]:
        """Its displacement for each of a floor's freedoms: along the shaking, across it, and turning."""
        return self.cos, self.sin, (self.x - centre[0]) * self.sin - (self.y - centre[1]) * self.cos


@dataclass(frozen=True, slots=True)
class Failure:
    """What follows once a column or wall has reached its shear strength, by its own drift over its clear `height`.

    Beyond the drift `onset`, or that at which the strength was reached, the shear spring loses the share `slope` of
    its force per unit of the greatest drift so far, down to the share `residual`. The member cannot be relied on for
    its load beyond the drift `limit`/(1 + (N - `relief`)/`halved_at`), or `least`, under the compression N of the
    moment.
    """

    height: float
    onset: float = math.inf
    slope: float = 0.0
    residual: float = 1.0
    limit: float = math.inf
    halved_at: float = math.inf
    relief: float = 0.0
    least: float = 0.0

    def limit_under(self, N: float) -> float:
        return max(self.limit / (1 + max(N - self.relief, 0.0) / self.halved_at), self.least)

    def scaled(self, force: float) -> "Failure":
        return replace(self, halved_at=self.halved_at * force, relief=self.relief * force)


@dataclass(frozen=True, slots=True)
class Fibre:
    y: float  # from the member's axis, to the left when looking from its start to its end
    area: float
    rule: Rule  # stress against strain: CONCRETE or BILINEAR


@dataclass(frozen=True, slots=True)
class FibreMember:
    """A member with a fibre section at each end and in the middle, so that axial force and bending interact."""

    start: int
    end: int
    fibres: tuple[Fibre, ...]
    shear: Rule | None = None  # shear force against mean shear strain, so k = G·As
    rigid: tuple[float, float] = (0.0, 0.0)  # lengths of the rigid zones
    insets: tuple[float, float] = (0.0, 0.0)  # from the end of each rigid zone to that end's section
    failure: Failure | None = None


@dataclass(frozen=True, slots=True)
class HingedMember:
    """An elastic member whose ends may yield in bending.

    A hinge is a rule of moment against curvature with k = EI, and acts over a sixth of the clear length L: it is the
    usual end spring whose moment-rotation curve under antisymmetric bending starts at 6EI/L. A positive moment
    stretches the right side when looking from start to end, which is the bottom of a beam drawn left to right.
    """

    start: int
    end: int
    EA: float
    EI: float
    hinges: tuple[Rule | None, Rule | None] = (None, None)
    shear: Rule | None = None
    rigid: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True, slots=True)
class Truss:
    start: int
    end: int
    rule: Rule  # axial force against strain, so k = EA
    added: bool = False  # fitted after gravity has acted, as a retrofit is


@dataclass(frozen=True, slots=True)
class Chevron:
    """Two equal diagonals from two nodes of one level to a point, midway between them, on another level.

    That point moves horizontally with the node `apex` and is free vertically, so one diagonal pulls as hard as the
    other pushes: the pair carries storey shear and no weight. Tilting `start` and `end` together does not strain it.
    """

    start: int
    end: int
    apex: int
    rule: Rule  # horizontal force against the apex's horizontal slip; the same in both senses
    added: bool = False
    failure: Failure | None = None


@dataclass(frozen=True, slots=True)
class Spring:
    """A spring between two nodes at one point. It deforms by the end's displacement less the start's.

    A vertical spring may stand `offset` to the right of the nodes on rigid arms, as an anchor bolt does.
    """

    start: int
    end: int
    rule: Rule
    direction: Literal["horizontal", "vertical", "rotation"]
    offset: float = 0.0
    damped: bool = True  # whether its stiffness counts in the damping


Member = FibreMember | HingedMember
Element = FibreMember | HingedMember | Truss | Chevron | Spring


class Gauge(NamedTuple):
    """One storey of one frame, and the lateral stiffness that P-delta takes from it."""

    plane: int
    storey: int
    sway_loss: float


@dataclass(frozen=True, slots=True)
class Model:
    nodes: tuple[Node, ...]
    elements: tuple[Element, ...]
    floors: tuple[Floor, ...]  # from the lowest up
    damping: float = 0.03  # of critical in the first mode, proportional to the stiffness at the start of each step
    p_delta: bool = False  # each storey loses (weight above)/height of its lateral stiffness
    vertical_mass: bool = False  # the nodes' weights also move vertically; needed for vertical ground motion
    lines: tuple[Line, ...] = ()  # one for each plane; without them all planes sway alike

    def __post_init__(self) -> None:
        if not self.floors or not all(0 < f.height < math.inf and 0 < f.weight < math.inf for f in self.floors):
            raise ValueError("a model needs floors, each with a positive height and weight")
        if {node.floor for node in self.nodes} - {None} != set(range(len(self.floors))):
            raise ValueError("every floor needs a node, and a node's floor must exist")
        if any(node.floor is not None and node.restraint[0] for node in self.nodes):
            raise ValueError("a node on a floor cannot be held horizontally")
        if self.lines and {node.plane for node in self.nodes} != set(range(len(self.lines))):
            raise ValueError("every line needs a node, and a node's line must exist")
        if self.lines and not all(floor.radius > 0 for floor in self.floors):
            raise ValueError("a floor that can turn needs a radius of gyration")
        if not 0 <= self.damping < 1:
            raise ValueError(f"the damping ratio must be from 0 to under 1, not {self.damping}")
        for number, element in enumerate(self.elements):
            if fault := self._fault(element):
                raise ValueError(f"element {number} {fault}")

    def _fault(self, element: Element) -> str | None:
        if element.start == element.end or not all(0 <= n < len(self.nodes) for n in (element.start, element.end)):
            return "needs two different nodes of the model"
        length = self.length(element)
        if isinstance(element, Spring):
            if element.offset and element.direction != "vertical":
                return "has an offset, which only a vertical spring may have"
            return "is a spring between nodes that are apart" if length else None
        if not length > 0:
            return "has no length outside its rigid zones"
        if isinstance(element, Chevron):
            start, end, apex = (self.nodes[n] for n in (element.start, element.end, element.apex))
            tied = start.floor == end.floor and (start.floor is not None or (start.restraint[0] and end.restraint[0]))
            if not (tied and start.y == end.y != apex.y) or len(set(element.rule.strengths)) > 1:
                return "needs its ends on one floor or on the ground, its apex on another level, and one strength"
        if isinstance(element, HingedMember):
            if not (0 < element.EA < math.inf and 0 < element.EI < math.inf):
                return "needs a positive EA and EI"
            if any(hinge and not math.isclose(hinge.k, element.EI) for hinge in element.hinges):
                return "has a hinge whose k is not the member's EI"
        if isinstance(element, FibreMember):
            if any(fibre.rule.kind not in (Kind.CONCRETE, Kind.BILINEAR) for fibre in element.fibres):
                return "has a fibre that is neither CONCRETE nor BILINEAR"
            if len({f.y for f in element.fibres if f.rule.kind is Kind.BILINEAR and f.area > 0}) < 2:
                return "needs steel fibres at two depths"
            if not all(0 <= inset <= length / 6 * (1 + 1e-9) for inset in element.insets):
                return "has an end section more than a sixth of its length in"
        return None

    def span(self, element: Element) -> tuple[float, float]:
        """From the start node to the end node."""
        start, end = self.nodes[element.start], self.nodes[element.end]
        return end.x - start.x, end.y - start.y

    def rise(self, chevron: Chevron) -> float:
        return self.nodes[chevron.apex].y - self.nodes[chevron.start].y

    def length(self, element: Element) -> float:
        """Without the rigid zones."""
        return math.hypot(*self.span(element)) - (sum(element.rigid) if isinstance(element, Member) else 0.0)

    def restraints(self) -> list[Restraint]:
        """Each node's restraints, with the rotation held where nothing resists it, as at a joint of trusses."""
        turning = {
            node
            for element in self.elements
            if isinstance(element, Member)
            or (isinstance(element, Spring) and (element.direction == "rotation" or element.offset))
            for node in (element.start, element.end)
        }
        return [(*node.restraint[:2], node.restraint[2] or n not in turning) for n, node in enumerate(self.nodes)]

    def sections(self, member: Member) -> tuple[tuple[float, float], ...]:
        """The place and weight of each, as shares of the length. They integrate an elastic member exactly."""
        a, b = (inset / self.length(member) for inset in getattr(member, "insets", (0.0, 0.0)))
        first, last = 1 / (12 * (0.5 - a) * (1 - a - b)), 1 / (12 * (0.5 - b) * (1 - a - b))
        return (a, first), (0.5, 1 - first - last), (1 - b, last)

    def gauges(self) -> list[Gauge]:
        """Without lines, one for each storey. A frame shares in P-delta by its load, among those of its direction."""
        losses = [
            sum(above.weight for above in self.floors[i:]) / floor.height if self.p_delta else 0.0
            for i, floor in enumerate(self.floors)
        ]
        if not self.lines:
            return [Gauge(0, storey, loss) for storey, loss in enumerate(losses)]
        loads = {(node.plane, node.floor): 0.0 for node in self.nodes if node.floor is not None}
        for node in self.nodes:
            for storey in range(0 if node.floor is None else node.floor + 1):
                if (node.plane, storey) in loads:
                    loads[node.plane, storey] += node.weight
        along = [abs(line.cos) > abs(line.sin) for line in self.lines]
        totals: dict[tuple[bool, int], float] = defaultdict(float)
        for (plane, storey), load in loads.items():
            totals[along[plane], storey] += max(load, 1.0)
        return [
            Gauge(plane, storey, losses[storey] * max(load, 1.0) / totals[along[plane], storey])
            for (plane, storey), load in sorted(loads.items())
        ]
