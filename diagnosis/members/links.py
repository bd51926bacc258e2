"""The beams by which a column that has failed can hang on its neighbours."""

from collections.abc import Mapping

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.members.context import Context
from diagnosis.results import BeamStrength

#: By storey and column name: each neighbour's name, and the shear that can reach it.
Links = Mapping[tuple[str, str], list[tuple[str, float]]]


def column_links(context: Context, beams: Mapping[Bay, BeamStrength]) -> Links:
    """A beam carries its flexural strength, or the shear strength that its own load leaves; those above add theirs."""
    building = context.building
    at_column: dict[tuple[str, str], dict[str, BeamStrength]] = {}
    for bay, beam in beams.items():
        start, end = (building.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
        if start and end and bay.storey != FOUNDATION:
            at_column.setdefault((bay.storey, start.name), {})[end.name] = beam
            at_column.setdefault((bay.storey, end.name), {})[start.name] = beam
    links: dict[tuple[str, str], list[tuple[str, float]]] = {}
    for (storey, name), own in sorted(at_column.items(), key=lambda item: -building.index[item[0][0]]):
        above = dict(links.get((building.above(storey) or "", name), ()))
        load = context.structure.loads.from_floor[storey, name] / len(own)
        links[storey, name] = [(far, _carried(beam, load) + above.get(far, 0.0)) for far, beam in own.items()]
    return links


def _carried(beam: BeamStrength, load: float) -> float:
    values = beam.calc.values
    return max(min(values["Qmu__pos"], values["Qmu__neg"], values["Qsu"] - load), 0.0)
