"""The forces in a frame when every member holds its level-2 strength, as the paper takes them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from diagnosis.building.building import Building
from diagnosis.results import Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.dispersed import beam as rules


@dataclass
class StoreyShears:
    """What the members of one storey of a frame bring to the nodes at their ends, by axis."""

    columns: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    #: Each panel brings half its shear to either end: as (the bay before the node, the bay beyond it).
    before: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    beyond: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    #: Half the shear of each outside panel at either end. It loads the beams, and no joint directly.
    outside: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    #: Axes that a shear wall reaches or passes.
    walled: set[str] = field(default_factory=set)

    @property
    def total(self) -> float:
        return sum(sum(part.values()) for part in (self.columns, self.before, self.beyond, self.outside))


def storey_shears(building: Building, members: Iterable[Member]) -> StoreyShears:
    """From the members of one storey, frame and sign. "Before" and "beyond" run the way of the loading."""
    shears = StoreyShears()
    for member in members:
        if member.bay is None:
            shears.columns[(member.x if member.frame == member.y else member.y) or ""] += member.Qu
            continue
        lifted, pressed = (member.bay.start, member.bay.end)[:: member.sign]
        if member.outside:
            shears.outside[lifted] += member.Qu / 2
            shears.outside[pressed] += member.Qu / 2
        elif member.kind is Kind.BRACE:
            calc = member.calc
            shears.beyond[lifted] += calc["Q_add"] / 2
            shears.before[pressed] += calc["Q_add"] / 2
            # Overall flexure may leave the columns short of their own strength.
            used = (member.Qu - calc["Q_add"]) / (calc["Qc1"] + calc["Qc2"] or 1.0)
            shears.columns[lifted] += used * calc["Qc1"]
            shears.columns[pressed] += used * calc["Qc2"]
        else:
            low, high = building.position(member.bay.start), building.position(member.bay.end)
            stops = (column.axis(member.direction) for column in building.line(member.storey, member.bay.frame))
            axes = {lifted, pressed, *(axis for axis in stops if low < building.position(axis) < high)}
            shears.walled |= axes
            for axis in axes:
                shears.columns[axis] += member.Qu / len(axes)
    return shears


def chain(building: Building, axes: list[str], below: StoreyShears, above: StoreyShears) -> list[Calculation]:
    """Equations (2) to (7) at each node, in the order of ``axes``, which is the way of the loading.

    Each calculation ends in bN, the force in the beam beyond its node. A force off the nodes goes to the nearest.
    """
    places = [building.position(axis) for axis in axes]
    spans = [0.0, *(abs(far - near) for near, far in pairwise(places)), 0.0]

    def at_nodes(*parts: dict[str, float]) -> list[float]:
        forces = [0.0] * len(axes)
        for axis, force in (item for part in parts for item in part.items()):
            place = building.position(axis)
            forces[min(range(len(axes)), key=lambda i: abs(places[i] - place))] += force
        return forces

    inputs = {
        "cQ_above": at_nodes(above.columns),
        "cQ_below": at_nodes(below.columns),
        "vQ_above": at_nodes(above.before, above.beyond),
        "vQ_below": at_nodes(below.before, below.beyond),
    }
    if outside := bool(above.outside or below.outside):
        inputs |= {"oQ_above": at_nodes(above.outside), "oQ_below": at_nodes(below.outside)}
    floor = {"Q_below": below.total, "Q_above": above.total, "Lf": sum(spans)}
    nodes, force = [], 0.0
    for i in range(len(axes)):
        calc = Calculation({}, {}, **floor, **{name: values[i] for name, values in inputs.items()})
        calc.give(Lt=(spans[i] + spans[i + 1]) / 2, bN0=force)
        force = calc.run(rules.P, rules.cP, rules.cQ, rules.bN_outside if outside else rules.bN)
        nodes.append(calc)
    return nodes
