"""The building after its slits, jackets and infill walls, ready for panels."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from diagnosis.building.measures import InfillWall, Jacket, Slit, StoreyChange
from diagnosis.building.members import Spandrel, Wall
from diagnosis.building.surveys import Override
from diagnosis.members.context import Context
from diagnosis.members.seismic_axial import SeismicAxial
from diagnosis.reasons import Reason
from diagnosis.structure.loads import Added
from diagnosis.structure.structure import Structure
from messages.text import InputError
from retrofit.cases import Work
from retrofit.works import infill
from retrofit.works.jackets import jacketed
from retrofit.works.typed import refuse_outdated
from retrofit.works.weights import with_members

Measure = TypeVar("Measure", InfillWall, Jacket, Slit)
Panelling = TypeVar("Panelling", Wall, Spandrel)


@dataclass(frozen=True)
class Prepared:
    structure: Structure
    works: tuple[Work, ...] = ()
    doubts: tuple[Reason, ...] = ()


def prepare(structure: Structure, layout: str = "") -> Prepared:
    """With the works common to every case, and those of the layout of that name."""
    offered = structure.building.retrofit

    def chosen(measures: Iterable[Measure]) -> list[Measure]:
        return [measure for measure in measures if measure.layout in ("", layout)]

    slits, jackets, walls = chosen(offered.slits), chosen(offered.jackets), chosen(offered.infill_walls)
    refuse_outdated(structure, slits, jackets, walls)
    prepared = Prepared(_changed(structure) if offered.changes else structure)
    if slits:
        prepared = _with_slits(prepared, slits)
    if jackets:
        prepared = _with_jackets(prepared, jackets)
    if walls:
        prepared = _with_walls(prepared, walls)
    return prepared


def with_overrides(structure: Structure, overrides: Iterable[Override]) -> Structure:
    """The engineer's own come last, and so prevail."""
    derived, building = tuple(replace(each, derived=True) for each in overrides), structure.building
    if not derived:
        return structure
    return replace(structure, building=replace(building, overrides=(*derived, *building.overrides)))


def _changed(structure: Structure) -> Structure:
    building = structure.building
    storeys = {storey.name: storey for storey in building.storeys}
    for change in building.retrofit.changes:
        old = storeys[change.storey]
        storeys[change.storey] = replace(old, SD=change.SD or old.SD, T=change.T or old.T)
    added = [each for change in building.retrofit.changes for each in _weight_changes(structure, change)]
    return structure.altered(replace(building, storeys=tuple(storeys.values()))).loaded(added)


def _weight_changes(structure: Structure, change: StoreyChange) -> Iterator[Added]:
    """Where the block is not named, each gets the whole of an addition and none of a removal."""
    storey, blocks = change.storey, [part.block for part in structure.blocks.parts[change.storey]]
    if change.block and change.block not in blocks:
        raise InputError.of(
            f"storey {storey} has no block {change.block}; wanted one of {', '.join(blocks)}",
            f"{storey}階にブロック {change.block} はありません。{'、'.join(blocks)} のいずれかを入力してください",
            change.origin,
        )
    blocks = [change.block] if change.block else blocks
    for block in blocks if len(blocks) == 1 or change.added_weight > 0 else ():
        if structure.loads.masses[storey, block].weight + change.added_weight <= 0:
            raise InputError.of(
                f"this removes all the weight of storey {storey}; wanted less",
                f"{storey} 階の重量が 0 以下になります",
                change.origin,
            )
        yield Added(storey, change.added_weight, block)


def _with_slits(prepared: Prepared, slits: list[Slit]) -> Prepared:
    building = prepared.structure.building
    starts = {(slit.bay.storey, slit.bay.frame, slit.bay.start) for slit in slits if slit.start}
    ends = {(slit.bay.storey, slit.bay.frame, slit.bay.end) for slit in slits if slit.end}

    def cut(each: Panelling) -> Panelling:
        bay = each.bay
        start, end = (bay.storey, bay.frame, bay.start) in starts, (bay.storey, bay.frame, bay.end) in ends
        if not (start or end):
            return each
        full = each.slit_left <= prepared.structure.constants["slit_left_max"]
        start, end = start or (full and each.slit_start), end or (full and each.slit_end)
        return replace(each, slit_start=start, slit_end=end, slit_left=0.0)

    building = replace(building, walls=tuple(map(cut, building.walls)), spandrels=tuple(map(cut, building.spandrels)))
    works = (Work(slit, building.direction_of(slit.bay.frame)) for slit in slits)
    return replace(prepared, structure=prepared.structure.altered(building), works=(*prepared.works, *works))


def _with_jackets(prepared: Prepared, jackets: list[Jacket]) -> Prepared:
    structure, building = prepared.structure, prepared.structure.building
    context = Context(structure)
    seismic = SeismicAxial(context)
    columns = {(column.storey, column.x, column.y): column for column in building.columns}
    done = [jacketed(context, seismic, columns[jacket.storey, jacket.x, jacket.y], jacket) for jacket in jackets]
    columns |= {(each.column.storey, each.column.x, each.column.y): each.column for each in done}
    structure = structure.altered(replace(building, columns=tuple(columns.values())))
    structure = with_members(structure, ((structure.blocks.of[e.column.storey, e.column.name], e.weight) for e in done))
    structure = with_overrides(structure, (override for each in done for override in each.overrides))
    return replace(prepared, structure=structure, works=(*prepared.works, *(w for each in done for w in each.works)))


def _with_walls(prepared: Prepared, walls: list[InfillWall]) -> Prepared:
    """A new wall takes the place of the spandrel in its bay."""
    structure, new = prepared.structure, {wall.bay: wall for wall in walls}
    context, building = Context(structure), structure.building
    gone = {piece.source for fill in structure.fills if fill.bay in new for piece in fill.pieces}
    building = replace(
        building,
        walls=(*(wall for wall in building.walls if wall not in gone), *map(infill.as_wall, walls)),
        spandrels=tuple(spandrel for spandrel in building.spandrels if spandrel not in gone),
    )
    weights = [(structure.part_at(wall.bay), infill.weight(context, wall)) for wall in walls]
    structure = with_members(structure.altered(building), weights)
    overrides, works = infill.limits(context, Context(structure), new)
    thin = filter(None, (infill.thinness(context, wall) for wall in walls))
    return Prepared(with_overrides(structure, overrides), (*prepared.works, *works), (*prepared.doubts, *thin))
