"""The building after its slits, jackets and walls, ready for panels."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from diagnosis.building.measures import Closure, InfillWall, Jacket, Slit, StoreyChange, Thickening, WingWall
from diagnosis.building.members import Spandrel, Wall
from diagnosis.building.surveys import Override
from diagnosis.members.context import Context
from diagnosis.members.seismic_axial import SeismicAxial
from diagnosis.messages.text import InputError, Problem, Text
from diagnosis.reasons import Reason
from diagnosis.structure.loads import Added
from diagnosis.structure.structure import Structure
from retrofit.cases import Work
from retrofit.layouts.site import Site
from retrofit.works import casting, fit, infill
from retrofit.works.jackets import jacketed, open_wraps
from retrofit.works.typed import refuse_outdated
from retrofit.works.weights import CONCRETE, with_members

Panelling = TypeVar("Panelling", Wall, Spandrel)


@dataclass(frozen=True)
class Prepared:
    structure: Structure
    works: tuple[Work, ...] = ()
    doubts: tuple[Reason, ...] = ()


def prepare(structure: Structure, layout: str = "", options: Collection[str] = frozenset()) -> Prepared:
    """With the works common to every case, those of the layout of that name, and those of these options.

    Raises InputError where they cannot be built together.
    """
    building = structure.building
    offered = building.retrofit
    options = {*options, *(name for each in offered.layouts if each.name == layout for name in each.options)}
    if unknown := sorted(set(options) - offered.options.keys()) if options else []:
        raise InputError.of(f"there is no option {unknown[0]!r}", f"候補「{unknown[0]}」はありません")
    chosen = [m for m in offered.measures if m.layout in ("", layout) and (not m.option or m.option in options)]
    site = Site(building)
    problems = [Problem(text, measure.origin) for measure in chosen if (text := fit.refusal(site, measure))]
    if problems := problems or list(fit.clashes(building, chosen)):
        raise InputError(problems)
    refuse_outdated(structure, chosen)
    prepared = Prepared(_changed(structure) if offered.changes else structure)
    if slits := [measure for measure in chosen if isinstance(measure, Slit)]:
        prepared = _with_slits(prepared, slits)
    if jackets := [measure for measure in chosen if isinstance(measure, Jacket)]:
        prepared = _with_jackets(prepared, jackets)
    walls = [measure for measure in chosen if isinstance(measure, InfillWall)]
    castings = [measure for measure in chosen if isinstance(measure, WingWall | Closure | Thickening)]
    return _with_walls(prepared, walls, castings) if walls or castings else prepared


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
    works = (*prepared.works, *(work for each in done for work in each.works))
    return Prepared(structure, works, (*prepared.doubts, *open_wraps(context, jackets)))


def _with_walls(prepared: Prepared, walls: list[InfillWall], castings: list[casting.Casting]) -> Prepared:
    """A new wall takes the place of the spandrel in its bay."""
    structure, new = prepared.structure, {wall.bay: wall for wall in walls}
    context, building = Context(structure), structure.building
    gone = {piece.source for fill in structure.fills if fill.bay in new for piece in fill.pieces}
    building = replace(
        building,
        walls=(*(wall for wall in building.walls if wall not in gone), *map(infill.as_wall, walls)),
        spandrels=tuple(spandrel for spandrel in building.spandrels if spandrel not in gone),
    )
    wings = [each for each in castings if isinstance(each, WingWall)]
    building = casting.with_walls_altered(context, building, [c for c in castings if not isinstance(c, WingWall)])
    cast = [casting.cast(context, each, castings) for each in castings]
    volumes = [(wall.bay, infill.volume(context, wall)) for wall in walls]
    volumes += [(each.bay, work.concrete) for each, work in zip(castings, cast, strict=True)]
    weights = [(structure.part_at(bay), CONCRETE * volume) for bay, volume in volumes]
    structure = with_members(structure.altered(casting.with_wings(building, wings)), weights)
    if problems := [problem for wing in wings for problem in _idle(structure, wing)]:
        raise InputError(problems)
    overrides, works = infill.limits(context, Context(structure), new, cast)
    doubts = filter(None, (*(infill.thinness(context, wall) for wall in walls), *map(casting.few_anchors, cast)))
    return Prepared(with_overrides(structure, overrides), (*prepared.works, *works), (*prepared.doubts, *doubts))


def _idle(structure: Structure, wing: WingWall) -> Iterator[Problem]:
    """A column that bounds a shear wall is no member of its own, so a wing on it would count for nothing."""
    building, bay = structure.building, wing.bay
    for axis in [bay.start] * wing.start + [bay.end] * wing.end:
        column = building.column_at(bay.storey, bay.frame, axis)
        if column and (bay.storey, column.name, building.direction_of(bay.frame)) in structure.walls.boundary:
            text = Text(
                f"column {bay.storey}:{column.name} would bound a shear wall, so a wing wall on it cannot be counted",
                f"柱 {bay.storey}:{column.name} は耐震壁の付帯柱となるため、袖壁を増設しても評価できません",
            )
            yield Problem(text, wing.origin)
