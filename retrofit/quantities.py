"""What a case takes to build. Fittings are in the steel's weight; bars, formwork and footings are not counted."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from typing import Any

from diagnosis.building.measures import Jacket, JacketKind, Measure, Slit
from diagnosis.structure.structure import Structure
from retrofit.braces.fasteners import ANCHOR
from retrofit.braces.posts import posts_of
from retrofit.braces.results import FastenerDesign, Panel
from retrofit.cases import Case, Work
from retrofit.works.weights import STEEL


@dataclass(frozen=True, slots=True)
class Quantity:
    """Of one kind of measure in one storey, in N and mm."""

    storey: str
    #: ``inside``, ``face``, ``stood_off``, ``posts``, or the class of a work; and the brace type or kind of jacket.
    kind: str
    name: str = ""
    pieces: int = 1
    steel: float = 0.0
    #: None where the joint is designed elsewhere.
    anchors: int | None = 0
    studs: int | None = 0
    concrete: float = 0.0
    #: The area that is wrapped in carbon fibre, and the length of the slits.
    sheet: float = 0.0
    slit: float = 0.0
    #: None where none is typed.
    cost: float | None = None


AMOUNTS = tuple(each.name for each in fields(Quantity))[3:]


def total(rows: list[Quantity], storey: str = "", kind: str = "", name: str = "") -> Quantity:
    """An amount is None only where no row has one."""
    known = {key: [value for row in rows if (value := getattr(row, key)) is not None] for key in AMOUNTS}
    amounts: dict[str, Any] = {key: sum(values) if values else None for key, values in known.items()}
    return Quantity(storey, kind, name, **amounts)


def quantities(case: Case, before: Structure) -> list[Quantity]:
    """From the top storey down. ``before`` is the building as it stands."""
    building, rows = case.building, defaultdict[tuple[str, str, str], list[Quantity]](list)
    works = {work.measure: work for work in case.works}
    posts = (each for each in posts_of(case.structure, case.panels) if each.bay != each.panel.bay)
    every = [_panel(panel) for panel in case.panels] + [_work(before, work) for work in works.values()]
    for bay, panel, *_ in posts:
        steel = 2 * STEEL * panel.post_area * building.storey(bay.storey).height
        every.append(Quantity(bay.storey, "posts", panel.type.name, 2, steel))
    for row in every:
        rows[row.storey, row.kind, row.name].append(row)
    return [total(rows[key], *key) for key in sorted(rows, key=lambda key: -building.index[key[0]])]


def mounting_of(panel: Panel) -> str:
    return "stood_off" if panel.type.standoff else "face" if panel.outside else "inside"


def _along(design: FastenerDesign, length: float) -> int:
    return design.rows * math.floor(length / design.pitch)


def _panel(panel: Panel) -> Quantity:
    """Each panel is counted with its own joints and slabs at both floors. Inside, the columns have the beams' pitch."""
    calc, standoff, anchors, studs = panel.calc, panel.type.standoff, None, None
    if panel.anchors and panel.studs:
        upright = 0.0 if standoff else calc["H0"]
        anchors = 2 * (panel.anchors.count + _along(panel.upright_anchors or panel.anchors, upright))
        studs = 2 * (panel.studs.count + _along(panel.studs, upright))
    if standoff:
        concrete = 2 * standoff.slab * calc["e_out"] * calc["l0"]
    else:
        concrete = 2 * calc["A_mortar"] * (calc["l0"] + calc["H0"])
    amounts = calc["W_steel"], anchors, studs, concrete
    return Quantity(panel.bay.storey, mounting_of(panel), panel.type.name, 1, *amounts, cost=panel.cost)


def _work(before: Structure, work: Work) -> Quantity:
    measure = work.measure
    row = Quantity(storey_of(measure), type(measure).__name__, concrete=work.concrete, cost=measure.cost)
    if isinstance(measure, Slit):
        return replace(row, slit=sum(_cuts(before, measure)))
    if isinstance(measure, Jacket):
        column = before.building.column_at(measure.storey, measure.x, measure.y)
        assert column
        section, height = column.section, before.building.storey(measure.storey).height
        face = height * (math.pi * section.Dx if section.circular else 2 * (section.Dx + section.Dy))
        steel = STEEL * face * measure.thickness * (measure.kind is JacketKind.STEEL)
        return replace(row, name=measure.kind.value, steel=steel, sheet=face * (measure.kind is JacketKind.CARBON))
    assert work.calc
    return replace(row, anchors=int(work.calc[f"rows__{ANCHOR}"] * (work.anchored // work.calc[f"pitch__{ANCHOR}"])))


def storey_of(measure: Measure) -> str:
    return measure.storey if isinstance(measure, Jacket) else measure.bay.storey


def _cuts(before: Structure, slit: Slit) -> Iterator[float]:
    """The height of the concrete at each end that is cut."""
    bay = slit.bay
    for fill in (fill for fill in before.fills if (fill.storey, fill.frame) == (bay.storey, bay.frame)):
        for piece in fill.pieces:
            own = piece.source.bay
            ends = (slit.start and own.start == bay.start, piece.start), (slit.end and own.end == bay.end, piece.end)
            for at in (at for cut, at in ends if cut):
                yield fill.top - sum(hole.height for hole in piece.holes if hole.start - 1 <= at <= hole.end + 1)
