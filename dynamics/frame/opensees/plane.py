"""The commands for frames that sway alike, in two dimensions."""

import math
from typing import Any

from dynamics.frame.kernels.parts import SOFTEST
from dynamics.frame.model import Chevron, Failure, Fibre, FibreMember, Member, Model, Node, Restraint, Spring, Truss
from dynamics.frame.opensees.materials import Materials
from dynamics.hysteresis.rules import Rule
from dynamics.motions.motion import GRAVITY


class Commands(Materials):
    """A node's or an element's tag is its position in the model plus one."""

    dimensions = 2

    def __init__(self, model: Model, tolerance: float = 1e-3) -> None:
        super().__init__()
        self.model = model
        self.tolerance = tolerance  # of the iteration inside a member
        self._last = len(model.nodes) + len(model.elements)
        on_floor = {node.floor: n + 1 for n, node in reversed(list(enumerate(model.nodes)))}
        self.floor_nodes = [on_floor[floor] for floor in range(len(model.floors))]
        #: For each storey, what its frames' sways are per displacement of the floor under it and over it.
        self.gauges: list[list[tuple[tuple[float, ...], ...]]] = [[((1.0,), (1.0,))] for _ in model.floors]
        #: Those that lose strength: the tags, the Failure's loss, and how drift and yield are read from OpenSees.
        self.failing: list[dict[str, Any]] = []

    def _spare_tag(self) -> int:
        self._last += 1
        return self._last

    def _place(self, x: float, y: float, plane: int) -> tuple[float, ...]:
        return float(x), float(y)

    def _hold(self, tag: int, node: Node, restraint: Restraint) -> None:
        if any(restraint):
            self.say("fix", tag, *restraint)
        if node.floor is not None and self.floor_nodes[node.floor] != tag:
            self.say("equalDOF", self.floor_nodes[node.floor], tag, 1)

    def _transformation(self, member: Member, offsets: list[float]) -> int:
        return self.define("geomTransf", "Linear", *(["-jntOffset", *offsets] * any(member.rigid)))

    def _section(self, *parts: Any, fibres: int | None = None) -> int:
        """Of materials, each followed by the force that it stands for."""
        if fibres and not parts:
            return fibres
        return self.define("section", "Aggregator", *parts, *(["-section", fibres] if fibres else []))

    def _losing(self, rule: Rule, failure: Failure | None, tags: list[int], **reading: Any) -> int:
        """The material, which the script scales down between steps if it can lose strength."""
        material = self.material(rule, SOFTEST)
        if not (failure and failure.slope):
            return material
        loss = {name: float(getattr(failure, name)) for name in ("onset", "slope", "residual")}
        self.failing.append({"tags": tags, "yields_at": float(rule.yield_deformations[0]), **loss, **reading})
        return self.uniaxial("Multiplier", material, 1.0)

    def _sections(self, tag: int, member: Member) -> tuple[int, ...]:
        """All the shear strain is put in the middle section."""
        failure, shear = getattr(member, "failure", None), list[Any]()
        if member.shear:
            rule = member.shear.scaled(deformation=1 / self.model.sections(member)[1][1])
            scale = self.model.length(member) / 2 / failure.height if failure else 0.0
            shear = [self._losing(rule, failure, [tag], member=True, scale=float(scale)), "Vy"]
        if isinstance(member, FibreMember):
            fibres = self.fibre_section(member.fibres)
            return tuple(self._section(*more, fibres=fibres) for more in ([], shear, []))
        axial, elastic = self.uniaxial("Elastic", float(member.EA)), self.uniaxial("Elastic", float(member.EI))
        start, end = (self.material(hinge, SOFTEST) if hinge else elastic for hinge in member.hinges)
        bending = (start, "Mz"), (elastic, "Mz", *shear), (end, "Mz")
        return tuple(self._section(axial, "P", *parts) for parts in bending)

    def _chevron(self, number: int, chevron: Chevron) -> None:
        model, tag = self.model, self._spare_tag()
        half, apex = model.span(chevron)[0] / 2, model.nodes[chevron.apex]
        self.say("node", tag, *self._place(model.nodes[chevron.start].x + half, apex.y, apex.plane))
        self._hold(tag, apex, (apex.restraint[0], False, True))
        if apex.floor is None and not apex.restraint[0]:
            self.say("equalDOF", chevron.apex + 1, tag, *range(1, self.dimensions))
        length = math.hypot(half, model.rise(chevron))
        cos, failure = abs(half) / length, chevron.failure
        rule = chevron.rule.scaled(force=0.5 / cos, deformation=cos / length)
        scale = length / cos / failure.height if failure else 0.0
        material = self._losing(rule, failure, [number + 1, tag], member=False, scale=float(scale))
        for element, foot in ((number + 1, chevron.start), (tag, chevron.end)):
            self.say("element", "Truss", element, foot + 1, tag, 1.0, material, "-doRayleigh", 1)

    def element(self, number: int) -> None:
        element = self.model.elements[number]
        ends = (number + 1, element.start + 1, element.end + 1)
        if isinstance(element, Truss):
            self.say("element", "Truss", *ends, 1.0, self.material(element.rule), "-doRayleigh", 1)
        elif isinstance(element, Chevron):
            self._chevron(number, element)
        elif isinstance(element, Spring) and element.offset:  # one fibre, in a section whose axis points up
            section = self.fibre_section([Fibre(-element.offset, 1.0, element.rule)], 0.0)
            axes = (0.0, 1.0, 0.0, -1.0, 0.0, 0.0)
            self.say("element", "zeroLengthSection", *ends, section, "-orient", *axes, "-doRayleigh", element.damped)
        elif isinstance(element, Spring):
            direction, material = {"horizontal": 1, "vertical": 2, "rotation": 3}[element.direction], element.rule
            options = ("-mat", self.material(material), "-dir", direction, "-doRayleigh", element.damped)
            self.say("element", "zeroLength", *ends, *options)
        else:
            along = [float(x) / (self.model.length(element) + sum(element.rigid)) for x in self.model.span(element)]
            offsets = [x * element.rigid[0] for x in along] + [-x * element.rigid[1] for x in along]
            transformation = self._transformation(element, offsets)
            places, weights = zip(*self.model.sections(element), strict=True)
            sections = self._sections(number + 1, element)
            integration = self.define("beamIntegration", "UserDefined", 3, *sections, *places, *weights)
            self.say("element", "forceBeamColumn", *ends, transformation, integration, "-iter", 20, self.tolerance)

    def nodes(self) -> None:
        for n, (node, restraint) in enumerate(zip(self.model.nodes, self.model.restraints(), strict=True)):
            leads = node.floor is not None and self.floor_nodes[node.floor] == n + 1
            across = self.model.floors[node.floor].weight / GRAVITY if node.floor is not None and leads else 0.0
            upward = max(node.weight, 0.0) / GRAVITY * self.model.vertical_mass
            mass = ["-mass", across, upward, 0.0] * bool(across or upward)
            self.say("node", n + 1, float(node.x), float(node.y), *mass)
            self._hold(n + 1, node, restraint)

    def weight(self, tag: int, weight: float) -> None:
        self.say("load", tag, 0.0, -float(weight), 0.0)

    def p_delta(self) -> None:
        """A leaning column, as a spring of negative stiffness between points that follow the floors."""
        below = self._spare_tag()
        self.say("node", below, 0.0, 0.0)
        self.say("fix", below, 1, 1, 1)
        for _, storey, loss in self.model.gauges():
            above = self._spare_tag()
            self.say("node", above, 0.0, 0.0)
            self._hold(above, Node(0.0, 0.0, storey), (False, True, True))
            material = self.uniaxial("Elastic", -float(loss))
            self.say("element", "zeroLength", above, below, above, "-mat", material, "-dir", 1)
            below = above
