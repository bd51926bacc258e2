"""The posts of stood-off panels. Each bay has two of its own, which run down to new footings."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from diagnosis.building.grid import Bay
from diagnosis.building.measures import SteelShape
from diagnosis.members.sections import tagged
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import brace
from diagnosis.standards.retrofit2001 import outside as rules
from diagnosis.structure.structure import Structure
from retrofit.braces.results import Panel


class Posts(NamedTuple):
    """The pair in one storey. They have the frame section of ``panel``, the nearest at or above that storey."""

    bay: Bay
    panel: Panel
    #: They stand on the footings.
    lowest: bool
    #: Holds fcr and N_post, over the storey's height.
    calc: Calculation

    @property
    def strength(self) -> float:
        return self.calc["N_post"]


def posts_of(structure: Structure, panels: Iterable[Panel]) -> list[Posts]:
    """From the top down."""
    building, found = structure.building, dict[Bay, Posts]()
    standing = [panel for panel in panels if panel.type.standoff]
    for panel in sorted(standing, key=lambda panel: -building.index[panel.bay.storey]):
        for storey in reversed(building.storeys[: building.index[panel.bay.storey] + 1]):
            bay = replace(panel.bay, storey=storey.name)
            feet = (building.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
            lowest = storey == building.ordinary[0] or any(
                column and (bay.storey, column.name) in structure.descent.grounded for column in feet
            )
            found[bay] = Posts(bay, panel, lowest, _strength(panel, storey.height, lowest))
            if lowest:
                break
    return sorted(found.values(), key=lambda posts: (-building.index[posts.bay.storey], posts.bay))


def _strength(panel: Panel, height: float, lowest: bool) -> Calculation:
    shape: SteelShape | None = panel.type.frame or panel.type.section
    assert shape and panel.type.standoff
    calc = Calculation(Lk=height, ib=shape.radius, Fy=panel.type.Fy, A_frame=shape.area)
    calc.run(brace.lam, brace.Lam, brace.fcr)
    if lowest and panel.type.standoff.footing:
        calc.give(N_foot=panel.type.standoff.footing)
    calc.apply(rules.N_footed if "N_foot" in calc else rules.N_post)
    return calc


def post_forces(structure: Structure, posts: Iterable[Posts], shears: Mapping[Bay, float]) -> dict[Bay, float]:
    """The push on one of each pair and the pull on the other, under the whole moment at the storey's foot."""
    building, forces = structure.building, dict[Bay, float]()
    for bay, panel, *_ in posts:
        above = forces.get(replace(bay, storey=building.above(bay.storey) or ""), 0.0)
        forces[bay] = above + shears.get(bay, 0.0) * building.storey(bay.storey).height / building.span(panel.bay)
    return forces


def post_inputs(structure: Structure, panels: Iterable[Panel]) -> dict[Bay, dict[str, float]]:
    """For each stood-off panel, the most heavily used posts at or under it with every panel at its full strength."""
    building, standing = structure.building, [panel for panel in panels if panel.type.standoff]
    posts = posts_of(structure, standing)
    shears = {panel.bay: min(panel.strength, panel.calc.values.get("Qj", panel.strength)) for panel in standing}
    forces, found = post_forces(structure, posts, shears), {}
    for bay in shears:
        under = (
            p for p in posts if p.bay.name == bay.name and building.index[p.bay.storey] <= building.index[bay.storey]
        )
        worst = min(under, key=lambda each: each.strength / forces[each.bay])
        found[bay] = tagged(worst.calc.inputs(), "post") | {"N_need": forces[worst.bay]}
    return found
