"""A plane frame, or several side by side that rigid floors tie together. N, mm, s; x to the right, y up.

Elements name their nodes by position in `Model.nodes`. Displacements are small: geometry is never updated.
"""

import math
from dataclasses import dataclass
from typing import Literal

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


@dataclass(frozen=True, slots=True)
class Model:
    nodes: tuple[Node, ...]
    elements: tuple[Element, ...]
    floors: tuple[Floor, ...]  # from the lowest up
    damping: float = 0.03  # of critical in the first mode, proportional to the stiffness at the start of each step
    p_delta: bool = False  # each storey loses (weight above)/height of its lateral stiffness
    vertical_mass: bool = False  # the nodes' weights also move vertically; needed for vertical ground motion

    def __post_init__(self) -> None:
        if not self.floors or not all(0 < f.height < math.inf and 0 < f.weight < math.inf for f in self.floors):
            raise ValueError("a model needs floors, each with a positive height and weight")
        if {node.floor for node in self.nodes} - {None} != set(range(len(self.floors))):
            raise ValueError("every floor needs a node, and a node's floor must exist")
        if any(node.floor is not None and node.restraint[0] for node in self.nodes):
            raise ValueError("a node on a floor cannot be held horizontally")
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

    def sway_losses(self) -> list[float]:
        """The lateral stiffness that P-delta takes from each storey."""
        return [
            sum(above.weight for above in self.floors[i:]) / floor.height if self.p_delta else 0.0
            for i, floor in enumerate(self.floors)
        ]
