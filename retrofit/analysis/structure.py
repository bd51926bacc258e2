"""The frame model of one case in one direction: all its frames, tied by rigid floors."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from diagnosis.building.building import Building
from diagnosis.building.grid import Construction, Direction
from diagnosis.members.shears import force_factors
from diagnosis.results import Diagnosis
from diagnosis.standards.law import forces
from diagnosis.structure.blocks import Part
from dynamics.frame.model import Chevron, Element, FibreMember, Floor, HingedMember, Model, Node
from messages.text import Text
from retrofit.analysis.planes import Label, Plane, Planes
from retrofit.analysis.results import Line
from retrofit.analysis.wording import about
from retrofit.cases import Case

TORSION = 0.15
"""The eccentricity, by the standard or by the building law, above which a plane model is not fit."""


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
    frames: tuple[tuple[str, ...], ...]
    base: Literal["fixed", "pinned"]
    drift_limit: float
    fit: bool
    notices: tuple[Text, ...]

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
    elif not any(beam.bay.frame in frames for beam in building.beams):
        en, ja = "it has no beams", "梁が入力されていません"
    else:
        return None
    return Text(
        f"Direction {direction} has no frame analysis: {en}.", f"{direction} 方向の骨組解析は行いません。{ja}。"
    )


def _multiplied(element: Element, count: float, first_node: int) -> Element:
    """The element of `count` identical frames, among nodes that are numbered from `first_node`."""
    ends: dict[str, Any] = {"start": element.start + first_node, "end": element.end + first_node}
    if isinstance(element, FibreMember):
        fibres = tuple(replace(fibre, area=fibre.area * count) for fibre in element.fibres)
        return replace(element, **ends, fibres=fibres, shear=element.shear and element.shear.scaled(count))
    if isinstance(element, HingedMember):
        start, end, shear = (rule and rule.scaled(count) for rule in (*element.hinges, element.shear))
        return replace(element, **ends, EA=element.EA * count, EI=element.EI * count, hinges=(start, end), shear=shear)
    if isinstance(element, Chevron):
        return replace(element, **ends, apex=element.apex + first_node, rule=element.rule.scaled(count))
    return replace(element, **ends, rule=element.rule.scaled(count))


def _chords(planes: list[tuple[Plane, int]], storey: int) -> tuple[tuple[int, int], ...]:
    """The tops and bottoms of the storey's braced bays and walls; without any, of its frames as wholes."""
    stiff = [(a + first, b + first) for plane, first in planes for a, b in plane.stiff_chords[storey]]
    return tuple(stiff or ((a + first, b + first) for plane, first in planes for a, b in plane.whole_chords[storey]))


def twisted_storeys(diagnosis: Diagnosis, direction: Direction, parts: Sequence[Part] = ()) -> list[str]:
    keys = {part.key for part in parts or diagnosis.structure.blocks}
    rows = [row for row in diagnosis.parts if row.direction is direction and (row.storey, row.block) in keys]
    return [row.storey for row in rows if max(row.shape.eccentricity or 0.0, row.shape.Re or 0.0) > TORSION]


def _unfit(case: Case, direction: Direction, parts: Sequence[Part]) -> Text | None:
    if len({part.storey for part in parts}) < len(parts):
        return about(
            case.name,
            direction,
            "towers stand apart on a podium, but the frame model ties their floors: use a three-dimensional analysis.",
            "低層部の上に複数の棟がありますが、骨組モデルは各棟の床を一体とします。立体解析で確認してください。",
        )
    twisted = twisted_storeys(case.level2, direction, parts)
    if not twisted:
        return None
    return about(
        case.name,
        direction,
        f"the eccentricity exceeds {TORSION} in storey {', '.join(twisted)}. "
        "The plane model leaves out torsion and understates the outer frames' drift: use a three-dimensional analysis.",
        f"{'、'.join(twisted)} 階の偏心率が {TORSION} を超えています。"
        "平面骨組モデルはねじれを考慮せず、外側の構面の変形を過小に評価します。立体解析で確認してください。",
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


def frame_models(case: Case, direction: Direction) -> list[FrameModel]:
    """One for each block that stands by itself. The direction must have no `obstacle`."""
    structure = case.structure
    diagnosed = {(row.storey, row.block) for row in case.level2.parts if row.direction is direction}
    standing = [parts for parts in structure.blocks.buildings() if all(part.key in diagnosed for part in parts)]
    return [_frame_model(case, direction, parts) for parts in standing]


def _frame_model(case: Case, direction: Direction, parts: Sequence[Part]) -> FrameModel:
    building, maker = case.building, Planes(case, direction, parts)
    alike: dict[tuple[tuple[Node, ...], tuple[Element, ...], float], list[Plane]] = {}
    for plane in map(maker.plane, building.frames(direction)):
        if plane.elements:
            along = math.cos(building.axis[plane.frame].angle) ** 2  # as the diagnosis counts a frame that is askew
            alike.setdefault((plane.nodes, plane.elements, along), []).append(plane)

    nodes: list[Node] = []
    elements: list[Element] = []
    placed: list[tuple[Plane, int]] = []
    for number, ((_, _, along), (plane, *twins)) in enumerate(alike.items()):
        count = (1 + len(twins)) * along
        placed.append((plane, len(nodes)))
        elements += [_multiplied(element, count, len(nodes)) for element in plane.elements]
        nodes += [replace(node, weight=node.weight * count, plane=number) for node in plane.nodes]

    storeys, masses = maker.storeys, maker.structure.loads.masses
    weights = [
        sum(masses[p.key].carried if p.line()[-1] is p else masses[p.key].weight for p in parts if p.storey is storey)
        for storey in storeys
    ]
    floors = tuple(
        Floor(s.height, weight, _chords(placed, i)) for i, (s, weight) in enumerate(zip(storeys, weights, strict=True))
    )
    period, carried = force_factors(maker.structure, parts[0])["T1"], [sum(weights[i:]) for i in range(len(weights))]
    shears = [forces.Ai(alpha_i=W / carried[0], T1=period) * W for W in carried] + [0.0]
    torsion = _unfit(case, direction, parts)
    return FrameModel(
        case=case.name,
        direction=direction,
        block=parts[0].block if maker.structure.blocks.divided else "",
        model=Model(tuple(nodes), tuple(elements), floors, building.settings.damping, building.settings.p_delta),
        labels=tuple(label for plane, _ in placed for label in plane.labels),
        forces=tuple((shears[i] - shears[i + 1]) / shears[0] for i in range(len(storeys))),
        storeys=tuple(storey.name for storey in storeys),
        frames=tuple(tuple(plane.frame for plane in group) for group in alike.values()),
        base="pinned" if any(node.y == 0 and not node.restraint[2] for node in nodes) else "fixed",
        drift_limit=building.settings.drift_limit,
        fit=torsion is None,
        notices=(*([torsion] if torsion else []), *maker.notices, *_left_out(building, direction)),
    )
