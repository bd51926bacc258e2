"""The report of `taishin column-base`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from diagnosis.messages.text import Text
from steel_buildings.bases import BaseResult, Cycling
from steel_buildings.study import Bases
from taishin.reports.content import (
    Block,
    Column,
    Document,
    Facts,
    Figure,
    Items,
    Plot,
    Section,
    Sheet,
    Table,
    Working,
    symbol,
)
from taishin.reports.figures.canvas import AMBER, GREY, INK, NAVY, PALE, Canvas, Pen
from taishin.reports.figures.chart import Axis, Chart, legend, series_pen
from taishin.reports.numbers import DRIFT, KN, KN1, KNM, PLAIN, Number
from taishin.reports.steel.common import KNM_DOWN, RADIANS, STIFFNESS, Row, cautions, corners, cover, fitting, sources
from taishin.reports.steel.data import base_data
from taishin.reports.wording import Words

FULL_PEN, SIMPLE_PEN = Pen(NAVY, 0.25), Pen(AMBER, 0.25, (0.9, 0.6))
SHEET_STRIDE = 5  # of the loops' steps


def strength_table(results: Sequence[BaseResult], w: Words) -> Table:
    w = w.within("column_base")
    columns = [
        Column(w("base"), width=1.4),
        Column("N", KN, 0.8),
        *(Column(symbol(name), KNM_DOWN) for name in ("M_n", "M_BY", "M_U")),
        *(Column(symbol(name), STIFFNESS, 1.2) for name in ("K_A", "K_S")),
        Column("α", PLAIN, 0.6),
        Column(w("region"), width=0.9),
    ]
    states = [(result, state) for result in results for state in result.states]
    rows = [
        (
            result.name + ("" if result.states[-1].sense > 0 else " +" if state.sense > 0 else " −"),
            state.get("N"),
            *(state.get(name) if state.applies else None for name in ("Mn", "MBY", "MU", "KA", "KS", "alpha")),
            "I" * state.region or None,
        )
        for result, state in states
    ]
    marked = frozenset(i for i, (_, state) in enumerate(states) if not state.applies)
    return Table(w("strength"), columns, rows, w("strength_note"), marked)


def _rotation_table(results: Sequence[BaseResult], w: Words) -> list[Block]:
    columns = [Column(w("base"), width=1.4), Column(w("drift"), DRIFT), Column("N", KN), Column(symbol("θ_B"), RADIANS)]
    columns.append(Column(w("respond.estimate_applies"), width=1.8))
    rows: list[Row] = [
        (
            result.name,
            result.base.drift,
            *((found["N"], found["theta_B"]) if found else (None, None)),
            w(f"respond.applies.{'switching' if result.switching else 'yes' if found else 'no'}"),
        )
        for result in results
        if result.base.drift
        for found in [result.asked]
    ]
    return [Table(w("rotation"), columns, rows)] if rows else []


def _label(run: Cycling, w: Words) -> str:
    return w.list([w("non_slip" if run.wedged else "slip"), w("varying" if run.varying else "constant")])


def _energy_table(results: Sequence[BaseResult], w: Words) -> Table:
    runs = [(result, run) for result in results for run in result.cycling]
    number = fitting(max((max(run.full.absorbed) for _, run in runs), default=0) / 10, "kN·m", 1e6)
    amplitudes = runs[0][1].amplitudes if runs else ()
    columns = [Column(w("base"), width=1.2), Column(w("loading"), width=2.8)]
    columns += [Column(f"{amplitude:.4g} rad", number, 0.9, group=w("per_cycle")) for amplitude in amplitudes]
    columns.append(Column(w("uplift"), Number(1, "mm", rounding="up"), 0.9))
    rows: list[Row] = [(r.name, _label(run, w), *run.full.absorbed, max(run.uplift["delta_v"], 0.0)) for r, run in runs]
    marked = frozenset(i for i, (result, run) in enumerate(runs) if run.wedged == result.base.wedged)
    return Table(w("absorbed"), columns, rows, w("absorbed_note"), marked)


def _plan(result: BaseResult) -> str:
    """To scale along the load. Across it the plate is drawn square and the bolts evenly spread."""
    base, side = result.base, 36.0
    scale, canvas = side / base.length, Canvas(70, side + 13)
    x0, y0 = 35.0, 2 + side / 2
    canvas.rect(x0 - side / 2, 2, side, side, Pen(INK, 0.3))
    if base.section:
        depth, width = base.section.depth * scale, min(base.section.width * scale, side)
        canvas.rect(x0 - depth / 2, y0 - width / 2, depth, width, Pen(GREY, 0.3, fill=PALE))
    reach = max(max(abs(row.offset) for row in base.rows) * scale, side / 3)
    for row in base.rows:
        x = x0 + row.offset * scale
        for y in np.linspace(-reach, reach, row.count) if row.count > 1 else [0.0]:
            canvas.mark(x, y0 + y, "circle", Pen(INK, 0.2, fill=INK), max(base.bolt_diameter * scale / 2, 0.4))
        canvas.text(x, side + 4.5, f"{row.offset:g}", 2.2)
    canvas.text(x0, side + 9, f"D = {base.length:g} mm")
    return canvas.svg()


def _loops(result: BaseResult, w: Words) -> Figure:
    drawings = []
    for run in result.cycling:
        chart = Chart(Axis("θ [%]"), Axis("M [kN·m]"), _label(run, w), height=52)
        chart.line(*corners(100 * run.simple.rotation, run.simple.moment / 1e6), pen=SIMPLE_PEN)
        drawings.append(chart.line(*corners(100 * run.full.rotation, run.full.moment / 1e6), pen=FULL_PEN).svg())
    key = legend([(w("full"), FULL_PEN), (w("simple"), SIMPLE_PEN)])
    return Figure(w("loops"), [*drawings, key], w("loops_note") if result.base.dN else "")


def _curves(result: BaseResult, w: Words) -> list[str]:
    chart = Chart(Axis(f"{w('drift')} [%]"), Axis("θB [%]"), w("closed_form"), height=52)
    drawn = [state for state in result.states if state.curve]
    for place, state in enumerate(drawn):
        label = f"N = {KN(state.get('N'))} kN: {w(f'order.{state.order}')}"
        drift, rotation = 100 * np.array(state.curve).T
        chart.line(drift, rotation, label, series_pen(place + 2, False))
    return [chart.svg()] if drawn else []


def _chapter(result: BaseResult, w: Words) -> Section:
    base = result.base
    facts = [
        (w("kind"), w("non_slip" if base.wedged else "slip")),
        (w("bolts"), ", ".join(f"{row.count}@{row.offset:g}" for row in base.rows)),
        (w("axial"), f"{KN1(base.N)} ± {KN1(base.dN)} kN"),
        (w("tensile"), f"{KN1(result.plate.tensile_strength)} kN"),
    ]
    curves = _curves(result, w)
    blocks: list[Block] = [Facts(facts), Figure(w("plan_curve" if curves else "plan"), [_plan(result), *curves])]
    weakest = min(result.states, key=lambda state: (not state.applies, state.working["MU"]))
    working = result.asked or weakest.working
    blocks.append(Working(w("working", N=KN1(working["N"])), working))
    if result.cycling:
        blocks += [_loops(result, w), _energy_table([result], w)]
    return Section(w("chapter", name=result.name), blocks, new_page=True)


@dataclass(frozen=True)
class BaseReport:
    found: Bases

    @property
    def warnings(self) -> tuple[Text, ...]:
        return (*self.found.building.source.notices, *self.found.warnings)

    def data(self, w: Words) -> dict[str, Any]:
        return {"warnings": self.warnings, "bases": [base_data(result) for result in self.found.bases]}

    def summary(self, w: Words) -> list[Block]:
        w = w.within("column_base")
        return [strength_table(self.found.bases, w), *_rotation_table(self.found.bases, w)]

    def document(self, w: Words) -> Document:
        w, building, bases = w.within("column_base"), self.found.building, self.found.bases
        workings = [state.working for base in bases for state in base.states]
        workings += [base.asked for base in bases if base.asked] + [run.uplift for b in bases for run in b.cycling]
        methods = Items([w(f"method.{key}") for key in ("scope", "simple", "full", "regions", "closed_form")])
        return Document(
            title=w("title"),
            subject=building.particulars.name or building.source.name or w("unnamed"),
            front=Section(w("respond.front"), [*self.summary(w), *cautions(self.warnings, w)]),
            chapters=[
                *(_chapter(base, w) for base in bases),
                Section(w("respond.methods"), [methods, *sources(workings, w)]),
            ],
            cover=cover(building, w),
            source=building.source,
        )

    def sheets(self, w: Words) -> Iterable[Sheet]:
        w, bases = w.within("column_base"), self.found.bases
        yield Sheet(w("respond.front"), [*self.summary(w), *cautions(self.warnings, w)])
        yield Sheet(w("energy_sheet"), [_energy_table(bases, w)], frozen=2)
        columns = [Column(w("base")), Column(w("loading")), Column("θ", Number(5, "rad")), Column("N", KN1)]
        columns += [Column(w(model), replace(KNM, digits=2)) for model in ("full", "simple")]
        rows: list[tuple[str | float, ...]] = []
        plots = []
        for base in bases:
            series = []
            for run in base.cycling:
                first, label = len(rows), _label(run, w)
                values = np.column_stack([run.full.rotation, run.full.axial, run.full.moment, run.simple.moment])
                rows += [(base.name, label, *row) for row in values[::SHEET_STRIDE].tolist()]
                series.append((label, 2, 4, first, len(rows) - 1))
            plots.append(Plot(base.name, "θ [rad]", "M [kN·m]", series, markers=False))
        yield Sheet(w("loops_sheet"), [Table(w("loops"), columns, rows)], plots, frozen=2)
