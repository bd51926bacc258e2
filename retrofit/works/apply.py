"""The building after its slits, jackets and infill walls, ready for panels."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from diagnosis.building.building import Building
from diagnosis.building.measures import InfillWall, Jacket, Slit
from diagnosis.building.members import Spandrel, Wall
from diagnosis.building.surveys import Override
from diagnosis.members.context import Context
from diagnosis.members.seismic_axial import SeismicAxial
from messages.text import Text
from retrofit.cases import Work
from retrofit.works import infill
from retrofit.works.jackets import jacketed
from retrofit.works.typed import refuse_outdated
from retrofit.works.weights import with_members

Measure = TypeVar("Measure", InfillWall, Jacket, Slit)
Panelling = TypeVar("Panelling", Wall, Spandrel)


@dataclass(frozen=True)
class Prepared:
    building: Building
    works: tuple[Work, ...] = ()
    notices: tuple[Text, ...] = ()


def prepare(building: Building, layout: str = "") -> Prepared:
    """With the works common to every case, and those of the layout of that name."""
    offered = building.retrofit

    def chosen(measures: Iterable[Measure]) -> list[Measure]:
        return [measure for measure in measures if measure.layout in ("", layout)]

    slits, jackets, walls = chosen(offered.slits), chosen(offered.jackets), chosen(offered.infill_walls)
    refuse_outdated(building, slits, jackets, walls)
    prepared = Prepared(_changed(building) if offered.changes else building)
    if slits:
        prepared = _with_slits(prepared, slits)
    if jackets:
        prepared = _with_jackets(prepared, jackets)
    if walls:
        prepared = _with_walls(prepared, walls)
    return prepared


def with_overrides(building: Building, overrides: Iterable[Override]) -> Building:
    """The engineer's own come last, and so prevail."""
    derived = tuple(overrides)
    return replace(building, overrides=(*derived, *building.overrides)) if derived else building


def _changed(building: Building) -> Building:
    storeys = {storey.name: storey for storey in building.storeys}
    for change in building.retrofit.changes:
        old = storeys[change.storey]
        SD, T = change.SD or old.SD, change.T or old.T
        storeys[change.storey] = replace(old, SD=SD, T=T, weight=old.weight + change.added_weight)
    return replace(building, storeys=tuple(storeys.values()))


def _with_slits(prepared: Prepared, slits: list[Slit]) -> Prepared:
    building = prepared.building
    starts, ends = {slit.bay for slit in slits if slit.start}, {slit.bay for slit in slits if slit.end}

    def cut(each: Panelling) -> Panelling:
        return replace(
            each, slit_start=each.slit_start or each.bay in starts, slit_end=each.slit_end or each.bay in ends
        )

    building = replace(building, walls=tuple(map(cut, building.walls)), spandrels=tuple(map(cut, building.spandrels)))
    works = (Work(slit, building.direction_of(slit.bay.frame)) for slit in slits)
    return replace(prepared, building=building, works=(*prepared.works, *works))


def _with_jackets(prepared: Prepared, jackets: list[Jacket]) -> Prepared:
    building = prepared.building
    context = Context(building)
    seismic = SeismicAxial(context)
    columns = {(column.storey, column.x, column.y): column for column in building.columns}
    done = [jacketed(context, seismic, columns[jacket.storey, jacket.x, jacket.y], jacket) for jacket in jackets]
    columns |= {(each.column.storey, each.column.x, each.column.y): each.column for each in done}
    building = replace(building, columns=tuple(columns.values()))
    building = with_members(building, ((each.column.storey, each.weight) for each in done))
    building = with_overrides(building, (override for each in done for override in each.overrides))
    return replace(prepared, building=building, works=(*prepared.works, *(w for each in done for w in each.works)))


def _with_walls(prepared: Prepared, walls: list[InfillWall]) -> Prepared:
    """A new wall takes the place of the spandrel in its bay."""
    building, new = prepared.building, {wall.bay: wall for wall in walls}
    context = Context(building)
    building = replace(
        with_members(building, ((wall.bay.storey, infill.weight(context, wall)) for wall in walls)),
        walls=(*building.walls, *map(infill.as_wall, walls)),
        spandrels=tuple(spandrel for spandrel in building.spandrels if spandrel.bay not in new),
    )
    overrides, works = infill.limits(context, Context(building), new)
    notices = filter(None, (infill.thinness(context, wall) for wall in walls))
    return Prepared(with_overrides(building, overrides), (*prepared.works, *works), (*prepared.notices, *notices))
