"""Outside and buckling-restrained braces, and the works other than panels: their tables and their data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from diagnosis.building.measures import BraceKind, Closure, InfillWall, Jacket, Measure, Slit, WingWall
from retrofit.braces.results import FastenerDesign, Panel
from retrofit.cases import Case
from retrofit.quantities import mounting_of, storey_of
from taishin.reports.building.names import case_name, cut, flagged, of_case, storey_range
from taishin.reports.content import Block, Cell, Column, Table, Value, Working, symbol, verdict
from taishin.reports.figures.measures import wording_of
from taishin.reports.numbers import KN, KNM, MM, PERCENT, STRESS, Number
from taishin.reports.wording import Words

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis, BraceUse

Row = list[Value | Cell]
_RATIO = Number(1, rounding="up")


def kind_name(w: Words, kind: str, name: str = "") -> str:
    """``kind`` is as in a ``Quantity``."""
    return w(f"retrofit.jacket.{name}") if kind == Jacket.__name__ else w(wording_of(kind))


def place_of(measure: Measure) -> str:
    return f"{measure.x}/{measure.y}" if isinstance(measure, Jacket) else measure.bay.name


def work_row(measure: Measure, w: Words) -> list[Value]:
    """Its storey, place, kind, details, and the cases that have it."""
    w = w.within("measures")
    kind = kind_name(w, type(measure).__name__, measure.kind.value if isinstance(measure, Jacket) else "")
    case = w("option", name=measure.option) if measure.option else measure.layout or w("retrofit.every_case")
    return [storey_of(measure), place_of(measure), kind, w.list(_details(measure, w)), case]


def _details(measure: Measure, w: Words) -> Iterator[str]:
    if isinstance(measure, Slit | WingWall):
        yield from [measure.bay.start] * measure.start + [measure.bay.end] * measure.end
    if isinstance(measure, Slit):
        return
    if isinstance(measure, Closure):
        yield w("opening", n=measure.opening) if measure.opening else w("all_openings")
    else:
        yield from [f"L = {measure.length:g} mm"] if isinstance(measure, WingWall) else []
        yield f"t = {measure.thickness:g} mm"
        yield from (str(bars) for bars in (getattr(measure, "hoop", None), measure.bars) if bars)
    if not isinstance(measure, Jacket):
        yield f"Fc = {measure.Fc:g} N/mm²"
    if isinstance(measure, InfillWall) and measure.door:
        yield w("door", size=f"{measure.door.width:g} × {measure.door.height:g} mm")


def work_workings(case: Case | None, w: Words) -> Iterator[Working]:
    """The first wall of each kind."""
    works = [work for work in case.works if not isinstance(work.measure, Jacket)] if case else []
    for work in {type(work.measure): work for work in reversed(works)}.values():
        if case and work.calc:
            name, where = (
                kind_name(w, type(work.measure).__name__),
                f"{storey_of(work.measure)}:{place_of(work.measure)}",
            )
            caption = of_case(w, case_name(w, case.name), w("measures.working", kind=name, place=where))
            yield Working(caption, work.calc, compact=True)


def _anchors(design: FastenerDesign | None) -> Cell:
    return flagged(f"{design.rows}-D{design.diameter:g}@{design.pitch:.0f}", design.ok) if design else Cell(None)


def outside_table(cases: Sequence[Case], w: Words) -> Table:
    """Panels that are alike share a row."""
    w, designs = w.within("measures"), dict[tuple[Value | Cell, ...], list[Panel]]()
    for panel in (panel for panel in from_the_top(cases) if panel.outside):
        calc, values = panel.calc, panel.calc.values
        row: tuple[Value | Cell, ...] = panel.type.name, w(f"mounted.{mounting_of(panel)}"), calc["l0"], calc["e_out"]
        row += flagged(calc["Fc"], calc["Fc"] >= calc["Fc_outside"]), panel.limit, panel.limit * calc["e_out"]
        row += _anchors(panel.anchors), values.get("Qj__anchor"), _anchors(panel.upright_anchors), values.get("Q_tie")
        designs.setdefault(row, []).append(panel)
    columns = [Column(w("storey"), width=0.8), Column(w("name"), width=1.0), Column(w("mounting"), width=1.4)]
    columns += [Column(w("span"), MM, 0.9), Column("e", MM, 0.9), Column(symbol("F_c"), STRESS, 1.1)]
    columns += [Column("Q", KN, 0.9), Column("Q·e", KNM)]
    columns += [Column(w("anchors"), width=1.7, group=w("girder")), Column(symbol("Q_j"), KN, 0.9, group=w("girder"))]
    columns += [Column(w("anchors"), width=1.7, group=w("tie")), Column(symbol("Q_t"), KN, 0.9, group=w("tie"))]
    rows = [[storey_range(w, cases[0].building, (p.bay.storey for p in ps)), *row] for row, ps in designs.items()]
    return Table(w("outside"), columns, rows, w("outside_note"), small=True)


def design(cases: Sequence[Case], after: Case | None, w: Words) -> Iterator[Block]:
    """The joints of outside panels, and the strongest panel of each mounting and kind in the case ``after``."""
    if (table := outside_table(cases, w)).rows:
        yield cut(w, table)
    if (case := next((each for each in (after, *cases) if each and each.panels), None)) is None:
        return
    strongest: dict[tuple[str, BraceKind], Panel] = {}
    for panel in sorted(case.panels, key=lambda panel: -panel.strength):
        strongest.setdefault((mounting_of(panel), panel.type.kind), panel)
    for (mounting, kind), panel in strongest.items():
        if panel.outside or kind is BraceKind.BRB:
            name = w.list([kind_name(w, mounting), *[w("measures.brb")] * (kind is BraceKind.BRB)])
            caption = w("measures.working", kind=name, place=str(panel.bay))
        else:
            caption = w(f"retrofit.{'weight' if panel.type.strength else 'design'}_working", bay=str(panel.bay))
        if panel.calc.uses:
            yield Working(of_case(w, case_name(w, case.name), caption), panel.calc, compact=True)


def from_the_top(cases: Sequence[Case]) -> list[Panel]:
    """The panels of all, in the order of a table."""
    panels = (panel for case in cases for panel in case.panels)
    return sorted(panels, key=lambda p: (p.direction, p.type.name, -cases[0].building.index[p.bay.storey]))


def restrained_table(analyses: Sequence[Analysis], w: Words) -> Table:
    """Each buckling-restrained panel under the motion that strains it most; across the loading, if it yields."""
    w, rows = w.within("measures"), list[Row]()
    for analysis in analyses:
        uses = [(use, run) for run in analysis.responses for use in run.braces if use.cumulative is not None]
        worst = {use.bay: (use, run) for use, run in sorted(uses, key=lambda pair: pair[0].cumulative or 0.0)}
        along = {frame for frames in analysis.frames for frame in frames}
        for use, run in (worst[bay] for bay in sorted(worst) if bay.frame in along or worst[bay][0].ductility > 1):
            together = sum(each.energy_share or 0.0 for each in run.braces)
            row: Row = [case_name(w, analysis.case), analysis.direction.value, str(use.bay), run.motion]
            row += [use.energy, use.energy_share, together, use.ductility, use.cumulative, use.capacity]
            rows.append([*row, verdict(w, None if use.capacity is None else not use.spent)])
    columns = [Column(w("verdict.case"), width=1.2), Column(w("direction"), width=0.6)]
    columns += [Column(w("retrofit.place"), width=1.5), Column(w("motion"), width=1.6), Column(w("energy"), KNM)]
    columns += [Column(w(key), PERCENT, 0.9, group=w("share")) for key in ("own", "together")]
    columns += [Column("μ", _RATIO, 0.7), Column("η", _RATIO, 0.8), Column(w("capacity"), Number(0), 0.9)]
    return Table(w("restrained"), [*columns, Column(w("verdict"), width=0.8)], rows, w("restrained_note"))


def restrained(analyses: Sequence[Analysis], w: Words) -> list[Block]:
    table = restrained_table(analyses, w)
    return [cut(w, table)] if table.rows else []


def panel_data(panel: Panel) -> dict[str, Any]:
    standoff = panel.type.standoff
    return {"mounting": panel.type.mounting, "standoff_mm": standoff and standoff.distance, "kind": panel.type.kind}


def use_data(use: BraceUse) -> dict[str, Any]:
    if use.energy is None:
        return {}
    energy = {"energy_kNm": use.energy / 1e6, "energy_share": use.energy_share}
    return energy | {"cumulative_ratio": use.cumulative, "capacity": use.capacity}
