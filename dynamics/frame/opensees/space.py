"""The commands for frames that stand in plan, in three dimensions, on rigid diaphragms.

Each frame has nodes of its own, and next to no stiffness out of its plane.
"""

from itertools import accumulate
from typing import Any

from dynamics.frame.model import Member, Model, Node, Restraint
from dynamics.frame.opensees.plane import Commands
from dynamics.motions.motion import GRAVITY

_SLIGHT = 1e7  # in N·mm², about a millionth of a column's stiffness in bending


class SpaceCommands(Commands):
    dimensions = 3
    section_options = ("-GJ", _SLIGHT, "-noCentroid")
    across = (-0.05, 0.05)

    def __init__(self, model: Model, tolerance: float = 1e-3) -> None:
        super().__init__(model, tolerance)
        self.floor_nodes = [self._spare_tag() for _ in model.floors]
        self._levels = list(accumulate((float(floor.height) for floor in model.floors), initial=0.0))
        self.gauges = [[] for _ in model.floors]
        for plane, storey, _ in model.gauges():
            sways = (model.lines[plane].sway(model.floors[max(n, 0)].centre) for n in (storey - 1, storey))
            self.gauges[storey].append(tuple(tuple(map(float, sway)) for sway in sways))

    def _place(self, x: float, y: float, plane: int) -> tuple[float, ...]:
        line = self.model.lines[plane]
        return float(line.x + x * line.cos), float(line.y + x * line.sin), float(y)

    def _hold(self, tag: int, node: Node, restraint: Restraint) -> None:
        horizontal, vertical, turning = restraint
        if any(restraint):
            self.say("fix", tag, horizontal, horizontal, vertical, turning, turning, node.floor is None)
        if node.floor is not None:
            self.say("rigidDiaphragm", 3, self.floor_nodes[node.floor], tag)

    def _transformation(self, member: Member, offsets: list[float]) -> int:
        line = self.model.lines[self.model.nodes[member.start].plane]
        in_space = [float(v) for x, y in (offsets[:2], offsets[2:]) for v in (x * line.cos, x * line.sin, y)]
        normal = float(line.sin), float(-line.cos), 0.0
        return self.define("geomTransf", "Linear", *normal, *(["-jntOffset", *in_space] * any(member.rigid)))

    def _section(self, *parts: Any, fibres: int | None = None) -> int:
        slight = self.uniaxial("Elastic", _SLIGHT)
        return super()._section(*parts, *(() if fibres else (slight, "My", slight, "T")), fibres=fibres)

    def nodes(self) -> None:
        model = self.model
        held = not any(abs(line.sin) > abs(line.cos) for line in model.lines)
        for tag, floor, level in zip(self.floor_nodes, model.floors, self._levels[1:], strict=True):
            mass = float(floor.weight / GRAVITY)
            masses = mass, mass, 0.0, 0.0, 0.0, mass * float(floor.radius) ** 2
            self.say("node", tag, *map(float, floor.centre), level, "-mass", *masses)
            self.say("fix", tag, 0, held, 1, 1, 1, 0)
        for n, (node, restraint) in enumerate(zip(model.nodes, model.restraints(), strict=True)):
            self.say("node", n + 1, *self._place(node.x, node.y, node.plane))
            self._hold(n + 1, node, restraint)

    def weight(self, tag: int, weight: float) -> None:
        self.say("load", tag, 0.0, 0.0, -float(weight), 0.0, 0.0, 0.0)

    def p_delta(self) -> None:
        """A leaning column in each frame and storey, as a link of negative stiffness along the frame."""
        for plane, storey, loss in self.model.gauges():
            line, tags = self.model.lines[plane], (self._spare_tag(), self._spare_tag())
            for tag, level in zip(tags, (storey, storey + 1), strict=True):
                self.say("node", tag, *self._place(0.0, self._levels[level], plane))
                self._hold(tag, Node(0.0, 0.0, level - 1 if level else None), (not level, True, True))
            options = "-mat", self.uniaxial("Elastic", -float(loss)), "-dir", 2
            axes = 0.0, 0.0, 1.0, float(line.cos), float(line.sin), 0.0
            self.say("element", "twoNodeLink", tags[0], *tags, *options, "-orient", *axes)
