"""A plane steel frame on exposed bases, as a model for the frame solver."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

from diagnosis.building.building import Building
from diagnosis.building.grid import StoreyKind
from diagnosis.building.steel import YOUNG, ColumnBase, SteelBeam, SteelColumn, SteelSection
from diagnosis.messages.text import InputError, Origin, Problem, Text
from dynamics.frame.model import FIXED, PINNED, Element, Fibre, FibreMember, Floor, HingedMember, Model, Node, Spring
from dynamics.hysteresis.rules import Kind, Rule
from steel_buildings.bases import BaseResult, evaluate_base
from steel_buildings.sections import properties
from steel_buildings.weights import weight_of

BaseModel = Literal["full", "KA", "KS"]
"""Bolts and bearing; or one rotational spring of stiffness KA or KS."""

HARDENING = 0.01
SHEAR_MODULUS = 79_000.0


@dataclass(frozen=True)
class Foot:
    """A column of the lowest storey in a model."""

    axis: str
    node: int
    column: int
    springs: tuple[int, ...]


@dataclass(frozen=True)
class Built:
    """A model, and where its members are among the elements."""

    model: Model
    feet: tuple[Foot, ...]
    columns: tuple[tuple[int, ...], ...]  # by storey
    beams: tuple[tuple[int, ...], ...]


class SteelFrame:
    """The frame of the steel sheets. Members run between centre lines: panel zones are neither rigid nor yield."""

    def __init__(self, building: Building) -> None:
        self.building = building
        ordered = sorted(building.steel.columns, key=lambda column: building.position(column.axis))
        self.columns = [[column for column in ordered if column.storey == s.name] for s in building.storeys]
        self.beams = [[beam for beam in building.steel.beams if beam.storey == s.name] for s in building.storeys]
        self.direction = building.axis[building.steel.columns[0].axis].direction
        self.damping = 0.0 if building.steel.settings.damping_type == "none" else building.settings.damping
        self._check()
        self.weights = [weight_of(storey) / building.steel.settings.frames for storey in building.storeys]
        self.loads = [self._tributary(i) for i in range(len(self.columns))]
        self.bases = {c.axis: self._base(c, c.base) for c in self.columns[0] if isinstance(c.base, ColumnBase)}

    def _check(self) -> None:
        problems = []

        def fault(en: str, ja: str, origin: Origin | None) -> None:
            problems.append(Problem(Text(en, ja), origin))

        first, lowest = self.building.steel.columns[0], self.building.storeys[0]
        if lowest.kind is StoreyKind.BASEMENT:
            fault(
                "a steel frame starts at the ground: leave basements out.",
                "鉄骨骨組では地階を除きます。",
                lowest.origin,
            )
        for i, (storey, columns) in enumerate(zip(self.building.storeys, self.columns, strict=True)):
            if not columns:
                sheet = first.origin and Origin(first.origin.sheet)
                fault(f"storey {storey.name} has no steel column.", f"{storey.name} 階に鉄骨柱がありません。", sheet)
            for c in columns:
                if self.building.axis[c.axis].direction is not self.direction:
                    fault("the frame's axes must all run one way.", "通り芯は同じ方向のものにしてください。", c.origin)
                if i and self.columns[i - 1] and c.axis not in {below.axis for below in self.columns[i - 1]}:
                    fault(
                        f"the column at {c.axis} has no column under it.",
                        f"{c.axis} の柱の下に柱がありません。",
                        c.origin,
                    )
                if not i and c.base is None:
                    fault(
                        f"the column at {c.axis} needs a base: fixed, pinned, or a column base's name.",
                        f"{c.axis} の柱に柱脚 (固定、ピン、または柱脚の符号) が必要です。",
                        c.origin,
                    )
            spans = {(left.axis, right.axis) for left, right in pairwise(columns)}
            for b in self.beams[i]:
                if (b.start, b.end) not in spans:
                    fault(
                        f"the beam {b.start}-{b.end} of storey {b.storey} does not join two neighbouring columns.",
                        f"{b.storey} 階の梁 {b.start}-{b.end} の両端に隣り合う柱がありません。",
                        b.origin,
                    )
        if problems:
            raise InputError(problems)

    def _tributary(self, i: int) -> dict[str, float]:
        """The floor's weight, shared by the columns under it in proportion to their half spans."""
        xs = [self.building.position(column.axis) for column in self.columns[i]]
        widths = [right - left for left, right in zip([xs[0], *xs[:-1]], [*xs[1:], xs[-1]], strict=True)]
        total = sum(widths)
        return {
            c.axis: self.weights[i] * (w / total if total else 1) for c, w in zip(self.columns[i], widths, strict=True)
        }

    def _span(self, beam: SteelBeam) -> float:
        return self.building.position(beam.end) - self.building.position(beam.start)

    def _base(self, column: SteelColumn, base: ColumnBase) -> BaseResult:
        """The base under this column. Its axial force swings by the shears of the beams above, all yielded."""
        axis = column.axis
        shears = [
            2 * properties(beam.section).Mp / self._span(beam) * ((beam.end == axis) - (beam.start == axis))
            for beams in self.beams
            for beam in beams
        ]
        swing = abs(sum(shears)) if abs(sum(shears)) > 1e-9 * sum(map(abs, shears)) else 0.0
        beams = [beam for beam in self.beams[0] if axis in (beam.start, beam.end)]
        joint = {
            "Kb": sum(6 * YOUNG * properties(beam.section).I / self._span(beam) for beam in beams),
            "Mb": sum(properties(beam.section).Mp for beam in beams),
            "nc": sum(axis in loads for loads in self.loads[:2]),
        }
        N, height = sum(loads.get(axis, 0.0) for loads in self.loads), self.building.storeys[0].height
        placed = replace(base, N=N, dN=swing, section=column.section, height=height, k_top=None, M_top=None)
        return evaluate_base(placed, f"{base.name} ({axis})", joint)

    def build(self, bases: BaseModel, vertical: bool = False) -> Built:
        nodes: list[Node] = []
        elements: list[Element] = []

        def node(new: Node) -> int:
            nodes.append(new)
            return len(nodes) - 1

        def add(new: Element) -> int:
            elements.append(new)
            return len(elements) - 1

        below, springs = {}, {}
        for column in self.columns[0]:
            x, base = self.building.position(column.axis), self.bases.get(column.axis)
            held = FIXED if column.base == "fixed" else (True, False, False) if base and bases == "full" else PINNED
            below[column.axis] = foot = node(Node(x, 0.0, restraint=held))
            parts = _springs(base, bases, node(Node(x, 0.0, restraint=FIXED)), foot) if base else []
            springs[column.axis] = foot, tuple(map(add, parts))

        y, columns, beams, floors = 0.0, [], [], []
        for i, storey in enumerate(self.building.storeys):
            y += storey.height
            top = {a: node(Node(self.building.position(a), y, i, weight=load)) for a, load in self.loads[i].items()}
            columns.append(tuple(add(_column(below[c.axis], top[c.axis], c.section)) for c in self.columns[i]))
            beams.append(tuple(add(_beam(top[b.start], top[b.end], b.section)) for b in self.beams[i]))
            floors.append(Floor(storey.height, self.weights[i]))
            below = top
        model = Model(
            tuple(nodes), tuple(elements), tuple(floors), self.damping, self.building.settings.p_delta, vertical
        )
        feet = (Foot(a, n, c, parts) for (a, (n, parts)), c in zip(springs.items(), columns[0], strict=True))
        return Built(model, tuple(feet), tuple(columns), tuple(beams))


def _shear(section: SteelSection) -> Rule:
    return Rule(Kind.ELASTIC, SHEAR_MODULUS * properties(section).Aw)


def _column(start: int, end: int, section: SteelSection) -> FibreMember:
    steel = Rule(Kind.BILINEAR, YOUNG, section.Fy, HARDENING)
    return FibreMember(start, end, tuple(Fibre(y, a, steel) for y, a in properties(section).strips), _shear(section))


def _beam(start: int, end: int, section: SteelSection) -> HingedMember:
    found = properties(section)
    hinge = Rule(Kind.BILINEAR, YOUNG * found.I, found.Mp, HARDENING)
    return HingedMember(start, end, YOUNG * found.A, YOUNG * found.I, (hinge, hinge), _shear(section))


def _springs(base: BaseResult, model: BaseModel, ground: int, foot: int) -> list[Spring]:
    """Undamped: a dashpot on a contact that opens and shuts would carry forces that do not exist."""
    if model == "full":
        return [Spring(ground, foot, rule, "vertical", offset, damped=False) for offset, rule in base.plate.springs()]
    positive, negative = (state.working for state in base.long_term)
    kind = Kind.NON_SLIP if base.plate.wedged else Kind.SLIP
    rule = Rule(kind, min(positive[model], negative[model]), positive["MU"], strength_negative=negative["MU"])
    return [Spring(ground, foot, rule, "rotation", damped=False)]
