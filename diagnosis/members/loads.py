"""Long-term axial forces from tributary weight, and the seismic forces of the building law."""

import math
from collections import defaultdict
from statistics import fmean

from diagnosis.building.building import Building
from diagnosis.building.grid import Construction, Direction, StoreyKind
from diagnosis.building.members import Column
from diagnosis.rules import Calculation
from diagnosis.standards.law import forces

#: A value for each column, by storey and column name.
PerColumn = dict[tuple[str, str], float]


def columns_by_storey(building: Building) -> dict[str, list[Column]]:
    """In order of position, so that no sum depends on the order of the rows."""
    found: dict[str, list[Column]] = {storey.name: [] for storey in building.storeys}
    for column in sorted(building.columns, key=lambda c: (building.position(c.y), building.position(c.x))):
        found[column.storey].append(column)
    return found


def floor_loads(building: Building, columns: dict[str, list[Column]]) -> PerColumn:
    """Each floor's weight, shared among the columns under it by tributary area."""
    loads: PerColumn = {}
    for storey in building.storeys:
        here = columns[storey.name]
        along_x, along_y = (_widths(building, here, direction) for direction in Direction)
        areas = {column.name: along_x[column.name] * along_y[column.name] for column in here}
        total = sum(areas.values())
        loads |= {(storey.name, name): storey.weight * area / total for name, area in areas.items()}
    return loads


def _widths(building: Building, columns: list[Column], direction: Direction) -> dict[str, float]:
    """Half the spans on either side. A column alone on its line takes the mean of the others."""
    widths: dict[str, float] = {}
    for storey, frame in dict.fromkeys((column.storey, column.frame(direction)) for column in columns):
        line = building.line(storey, frame)
        places = [building.position(column.axis(direction)) for column in line]
        for i, column in enumerate(line if len(line) > 1 else ()):
            widths[column.name] = (places[min(i + 1, len(line) - 1)] - places[max(i - 1, 0)]) / 2
    mean = fmean(widths.values()) if widths else 1.0
    return {column.name: widths.get(column.name, mean) for column in columns}


def axial_forces(building: Building, columns: dict[str, list[Column]], loads: PerColumn) -> PerColumn:
    """Floor loads summed down each column. One with no column under it hands its load to the nearest ones.

    The weight of a storey without columns goes to the columns of the next storey down that has some.
    """
    axial: PerColumn = {}
    above: list[Column] = []
    unplaced = 0.0
    for storey in reversed(building.storeys):
        here = columns[storey.name]
        if not here:
            unplaced += storey.weight
            continue
        force: dict[str, float] = defaultdict(float)
        for column in here:
            load = loads[storey.name, column.name]
            force[column.name] = load + unplaced * (load / storey.weight if storey.weight else 1 / len(here))
        for column in above:
            bearers = [column] if column.name in force else _nearest(building, column, here)
            for bearer in bearers:
                force[bearer.name] += axial[column.storey, column.name] / len(bearers)
        axial |= {(storey.name, name): value for name, value in force.items()}
        above, unplaced = here, 0.0
    return axial


def _nearest(building: Building, column: Column, others: list[Column]) -> list[Column]:
    def place(of: Column) -> tuple[float, float]:
        return building.position(of.x), building.position(of.y)

    distances = [round(math.dist(place(column), place(other))) for other in others]
    least = min(distances)
    return [other for other, distance in zip(others, distances, strict=True) if distance == least]


def force_factors(building: Building, storey: str) -> Calculation:
    """Ai and Rt of a storey. Height is that of the ordinary storeys; a basement takes the ground storey's values."""
    ordinary = building.ordinary
    height = sum(s.height for s in ordinary)
    above_ground = building.carried[ordinary[0].name]
    calc = Calculation(
        H=height,
        a_steel=sum(s.height for s in ordinary if s.structure is Construction.S) / height,
        Tc=forces.CORNER_PERIOD[building.settings.soil],
        W=above_ground if building.storey(storey).kind is StoreyKind.BASEMENT else building.carried[storey],
        W1=above_ground,
    )
    calc.run(forces.T1, forces.alpha_i, forces.Ai, forces.Rt)
    return calc


def storey_shears(building: Building) -> dict[str, float]:
    """Ai·ΣW of each storey: its shear at a base shear coefficient of 1."""
    return {s.name: force_factors(building, s.name)["Ai"] * building.carried[s.name] for s in building.storeys}
