"""The frame model of one case in one direction: its frames tied by rigid floors, which turn unless it is symmetric."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from diagnosis.building.building import Building
from diagnosis.building.grid import Construction, Direction
from diagnosis.members.shears import force_factors
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.standards.law import forces
from diagnosis.structure.blocks import Part
from dynamics.frame.model import Chevron, Element, FibreMember, Floor, HingedMember, Model, Node
from retrofit.analysis.members import Members
from retrofit.analysis.placing import floor_mass, is_symmetric, line_of
from retrofit.analysis.planes import Label, Plane, plane_of
from retrofit.analysis.results import Line
from retrofit.analysis.wording import about
from retrofit.cases import Case

#: The share of any storey's weight that panels across the loading may add, for the unbraced model to stand in.
_LIGHT = 0.05

_HELD = Text(
    "In the frame model the feet of {} have nothing under them in their own frame, and are held vertically.",
    "骨組モデルで {} の脚部は構面内に支持部材がないため、鉛直方向に拘束しました。",
)


@dataclass(frozen=True, eq=False)
class FrameModel:
    case: str
    direction: Direction
    #: Empty unless the building falls into blocks.
    block: str
    model: Model
    #: What each element of the model stands for.
    labels: tuple[Label, ...]
    #: Floor forces in the Ai distribution, adding up to one.
    forces: tuple[float, ...]
    storeys: tuple[str, ...]
    #: What each plane stands for: identical frames, or with torsion one frame. Those across the loading come last.
    frames: tuple[tuple[str, ...], ...]
    across: int
    base: Literal["fixed", "pinned"]
    drift_limit: float
    strength_loss: bool
    #: Why the model cannot pass the case, if so.
    unfit: Text | None
    notices: tuple[Text, ...]
    #: It is that of the building without the case's panels.
    borrowed: bool = False

    @property
    def members(self) -> tuple[Line, ...]:
        lines = []
        for label, element in zip(self.labels, self.model.elements, strict=True):
            lines.append(label.line)
            if isinstance(element, Chevron) and label.braced:  # the label holds the first diagonal only
                foot = self.model.nodes[element.end]
                lines.append(replace(label.line, start=(foot.x, foot.y)))
        return tuple(dict.fromkeys(lines))


def obstacle(building: Building, direction: Direction) -> Text | None:
    """Why no frame model can be made in this direction, if so."""
    frames = building.frames(direction)
    walled = {wall.bay.storey for wall in building.walls if wall.bay.frame in frames}
    bare = [
        s.name for s in building.ordinary if s.name not in walled and not any(building.line(s.name, f) for f in frames)
    ]
    if any(storey.structure is Construction.S for storey in building.ordinary):
        en, ja = "the building has steel storeys", "鉄骨造の階があります"
    elif bare or not building.ordinary:
        en, ja = (
            f"no column or wall is placed in storey {', '.join(bare)}",
            f"{'、'.join(bare)} 階に柱・壁の配置がありません",
        )
    elif not (
        any(beam.bay.frame in frames for beam in building.beams) or walled >= {s.name for s in building.ordinary}
    ):
        en, ja = "it has no beams, nor a wall in every storey", "梁の入力がなく、全階に通る壁もありません"
    else:
        return None
    return Text(
        f"Direction {direction} has no frame analysis: {en}.", f"{direction} 方向の骨組解析は行いません。{ja}。"
    )


def _multiplied(element: Element, count: float, first_node: int) -> Element:
    """The element of `count` identical frames, among nodes that are numbered from `first_node`."""
    ends: dict[str, Any] = {"start": element.start + first_node, "end": element.end + first_node}
    if isinstance(element, Chevron):
        ends["apex"] = element.apex + first_node
    if count == 1:
        return replace(element, **ends)
    if failure := getattr(element, "failure", None):
        ends["failure"] = failure.scaled(count)
    if isinstance(element, FibreMember):
        fibres = tuple(replace(fibre, area=fibre.area * count) for fibre in element.fibres)
        return replace(element, **ends, fibres=fibres, shear=element.shear and element.shear.scaled(count))
    if isinstance(element, HingedMember):
        start, end, shear = (rule and rule.scaled(count) for rule in (*element.hinges, element.shear))
        return replace(element, **ends, EA=element.EA * count, EI=element.EI * count, hinges=(start, end), shear=shear)
    return replace(element, **ends, rule=element.rule.scaled(count))


def _chords(planes: list[tuple[Plane, int]], storey: int) -> tuple[tuple[int, int], ...]:
    """The tops and bottoms of the storey's braced bays and walls; without any, of its frames as wholes."""
    stiff = [(a + first, b + first) for plane, first in planes for a, b in plane.stiff_chords[storey]]
    return tuple(stiff or ((a + first, b + first) for plane, first in planes for a, b in plane.whole_chords[storey]))


def _unfit(case: Case, direction: Direction, parts: Sequence[Part]) -> Text | None:
    if len({part.storey for part in parts}) == len(parts):
        return None
    return about(
        case.name,
        direction,
        "towers stand apart on a podium, but the frame model ties their floors: use a three-dimensional analysis.",
        "低層部の上に複数の棟がありますが、骨組モデルは各棟の床を一体とします。立体解析で確認してください。",
    )


def _left_out(building: Building, direction: Direction) -> list[Text]:
    notices = []
    known = (each for each in building.partitions if each.Qu and building.direction_of(each.bay.frame) is direction)
    if any(known) or any(member.direction is direction for member in building.strengths):
        notices.append(
            Text(
                f"Direction {direction}: members whose strength is typed are not in the frame model.",
                f"{direction} 方向: 耐力を直接入力した部材は、骨組モデルに含めていません。",
            )
        )
    if len(building.ordinary) < len(building.storeys):
        notices.append(
            Text(
                "The frame model stands on any basement as on rigid ground, and carries any penthouse as roof weight.",
                "骨組モデルでは地下階を剛とし、塔屋は屋上の重量として扱っています。",
            )
        )
    return notices


def frame_models(case: Case, direction: Direction, torsion: bool | None = None) -> list[FrameModel]:
    """One for each block that stands by itself. The direction must have no `obstacle`.

    ``torsion`` overrules what the block's symmetry calls for.
    """
    if (direction, torsion) not in case.memory:
        case.memory[direction, torsion] = _frame_models(case, direction, torsion)
    return case.memory[direction, torsion]


def stand_ins(case: Case, direction: Direction) -> list[FrameModel]:
    """The plane models without the panels, where those stand across the loading and weigh little. Else the case's own.

    Near failure a few per cent of weight can multiply the drift, so no pass may rest on a borrowed model.
    """
    bare, carried = case.unbraced, case.structure.loads.carried
    if bare and all(panel.direction is not direction for panel in case.panels):
        light = all(W <= (1 + _LIGHT) * bare.structure.loads.carried[storey] for storey, W in carried.items())
        if light and not any(each.model.lines for each in frame_models(bare, direction)):
            return [replace(each, case=case.name, borrowed=True) for each in frame_models(bare, direction)]
    return frame_models(case, direction)


def _frame_models(case: Case, direction: Direction, torsion: bool | None) -> list[FrameModel]:
    structure = case.structure
    diagnosed = {(row.storey, row.block) for row in case.level2.parts if row.direction is direction}
    standing = [parts for parts in structure.blocks.buildings() if all(part.key in diagnosed for part in parts)]
    return [_frame_model(case, direction, parts, torsion) for parts in standing]


def _planes(case: Case, direction: Direction, parts: Sequence[Part]) -> list[Plane]:
    shared = Members(case, direction, parts)
    planes = (plane_of(shared, frame) for frame in case.building.frames(direction))
    return [plane for plane in planes if any(node.floor is not None for node in plane.nodes)]


def _frame_model(case: Case, direction: Direction, parts: Sequence[Part], torsion: bool | None) -> FrameModel:
    building, structure, planes = case.building, case.structure, _planes(case, direction, parts)
    storeys = list(dict.fromkeys(part.storey for part in parts))
    masses = [floor_mass(structure, [p for p in parts if p.storey is storey], direction) for storey in storeys]
    alike: dict[Hashable, list[Plane]] = {}
    for plane in planes:
        alike.setdefault((plane.nodes, plane.elements, tuple(label.core for label in plane.labels)), []).append(plane)
    groups, across = list(alike.values()), list[Plane]()
    if torsion is None:
        torsion = not is_symmetric(building, [[plane.frame for plane in group] for group in groups], masses)
    if torsion and not obstacle(building, direction.other):
        across = _planes(case, direction.other, parts)
    if torsion:
        groups = [[plane] for plane in (*planes, *across)]

    nodes: list[Node] = []
    elements: list[Element] = []
    placed: list[tuple[Plane, int]] = []
    for number, group in enumerate(groups):
        # Without torsion a frame that is askew counts as it does in the diagnosis.
        count = 1.0 if torsion else sum(math.cos(building.axis[plane.frame].angle) ** 2 for plane in group)
        placed.append((group[0], len(nodes)))
        elements += [_multiplied(element, count, len(nodes)) for element in group[0].elements]
        nodes += [replace(node, weight=node.weight * count, plane=number) for node in group[0].nodes]

    along, settings = placed[: len(placed) - len(across)], building.settings
    floors = tuple(
        Floor(storey.height, mass.weight, _chords(along, i), *mass[1:])
        for i, (storey, mass) in enumerate(zip(storeys, masses, strict=True))
    )
    lines = tuple(line_of(building, plane.frame, direction) for plane, _ in placed) if torsion else ()
    carried = [sum(mass.weight for mass in masses[i:]) for i in range(len(masses))]
    period = force_factors(structure, parts[0])["T1"]
    shears = [forces.Ai(alpha_i=W / carried[0], T1=period) * W for W in carried] + [0.0]
    held = listing(name for plane in planes for name in plane.held)
    notices = [Text(_HELD.en.format(held.en), _HELD.ja.format(held.ja))] if held.en else []
    return FrameModel(
        case=case.name,
        direction=direction,
        block=parts[0].block if structure.blocks.divided else "",
        model=Model(tuple(nodes), tuple(elements), floors, settings.damping, settings.p_delta, lines=lines),
        labels=tuple(label for plane, _ in placed for label in plane.labels),
        forces=tuple((shears[i] - shears[i + 1]) / shears[0] for i in range(len(storeys))),
        storeys=tuple(storey.name for storey in storeys),
        frames=tuple(tuple(plane.frame for plane in group) for group in groups),
        across=len(across),
        base="pinned" if any(n.y == 0 and not n.restraint[2] for plane in planes for n in plane.nodes) else "fixed",
        drift_limit=settings.drift_limit,
        strength_loss=settings.strength_loss,
        unfit=_unfit(case, direction, parts),
        notices=(*notices, *_left_out(building, direction)),
    )
