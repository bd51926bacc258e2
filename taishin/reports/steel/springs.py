"""The chapters on storey-spring models."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from diagnosis.building.building import Building
from dynamics.storeys.results import StoreyResponse
from steel_buildings.storeys import SpringCase, rule_of
from taishin.reports.content import Block, Column, Facts, Figure, Section, Sheet, Table, Working, symbol
from taishin.reports.figures.canvas import NAVY, Pen
from taishin.reports.figures.chart import THIRD, Axis, Chart, legend, series_pen
from taishin.reports.motion import outline
from taishin.reports.numbers import DRIFT, KINE, PERCENT, PLAIN, PLAIN3, SECONDS, Number
from taishin.reports.steel.common import Row, corners, fitting, levels, storey_chart
from taishin.reports.wording import Words

MAX_LOOPS = 6
RATIO = Number(1)


def comparison(building: Building, cases: Sequence[SpringCase], w: Words) -> Figure:
    """One line a model."""
    quantities: tuple[tuple[str, str, Callable[..., Any], Callable[[SpringCase, StoreyResponse], Any]], ...] = (
        (w("peak_drift"), "[%]", np.max, lambda case, r: 100 * r.peak_drift),
        (w("residual_drift"), "[%]", np.max, lambda case, r: 100 * np.abs(r.residual_drift)),
        (w("plastic_share"), "[%]", np.mean, lambda case, r: 100 * np.array(r.plastic_share)),
        (w("eta"), "η", np.mean, lambda case, r: [s[case.first_to_yield(i)].eta for i, s in enumerate(r.springs)]),
    )
    charts = []
    for title, unit, over_motions, value in quantities:
        chart = storey_chart(building, w, unit, title)
        for place, case in enumerate(cases):
            values = over_motions([value(case, response) for response in case.responses], axis=0)
            chart.line(values, levels(building), pen=series_pen(place + 2))
        charts.append(chart)
    charts[0].vertical(100 * building.settings.drift_limit)
    charts[2].x = Axis("[%]", (0, 104))
    key = legend((w(case.title), series_pen(place + 2)) for place, case in enumerate(cases))
    return Figure(w("profiles"), [*(chart.svg() for chart in charts), key], w("profiles_note"))


def chapter(building: Building, case: SpringCase, motions: Sequence[str], w: Words) -> Section:
    worst = max(range(len(motions)), key=lambda m: case.responses[m].peak_drift.max())
    model = case.model
    damping = f"{100 * model.damping:.3g} %, {w(f'damping_kind.{model.damping_kind}')}" if model.damping else w("none")
    facts = [
        (w("periods"), ", ".join(map(SECONDS, model.periods[:3])) + " s"),
        (w("damping"), damping),
        ("P-Δ", w("included" if model.p_delta else "excluded")),
    ]
    blocks: list[Block] = [Facts(facts), _springs(case, w)]
    if case.working:
        blocks.append(Working(w("working", storey=building.storeys[0].name), case.working[0]))
    blocks += [
        _energy([case], motions, w),
        _storeys(case, worst, motions[worst], w),
        _loops(building, case, case.responses[worst], motions[worst], w),
        _histories(building, case.responses[worst], motions[worst], w),
    ]
    return Section(w(case.title), blocks, new_page=True)


def _spring_name(name: str, w: Words) -> str:
    """The names that the generated models use are translated."""
    return w(f"spring_names.{name}") if name in ("frame", "flexible", "stiff") else name


def _springs(case: SpringCase, w: Words) -> Table:
    springs = [(i, spring) for i in reversed(range(len(case.springs))) for spring in case.springs[i]]
    columns = [
        Column(w("storey"), width=0.6),
        Column(w("spring")),
        Column(w("rule"), width=1.5),
        Column("k", fitting(max(spring.k for _, spring in springs), "kN/mm", 1e3)),
        Column(symbol("Q_y"), fitting(max(spring.Qy or 0 for _, spring in springs), "kN", 1e3)),
        Column(symbol("δ_y"), Number(2, "mm")),
        Column(w("post_yield"), PLAIN3),
        Column(w("coefficient"), PLAIN3, 1.6),
    ]
    rows = [
        (
            *(s.storey, _spring_name(s.name, w), w(f"rules.{s.rule}"), s.k, s.Qy),
            *(s.Qy and s.Qy / s.k, s.Qy and rule_of(s).post_yield, case.shear_coefficient(i)),
        )
        for i, s in springs
    ]
    return Table(w("springs"), columns, rows)


def _energy(cases: Sequence[SpringCase], motions: Sequence[str], w: Words, named: bool = False) -> Table:
    runs = [(case, name, r) for case in cases for name, r in zip(motions, case.responses, strict=True)]
    number = fitting(max(r.energy.input for *_, r in runs), "kN·m", 1e6)
    parts = ["input", "kinetic", "damping", "elastic", "plastic", *["gravity"] * cases[0].model.p_delta]
    columns = [Column(w("model"))] * named + [Column(w("motion"), width=1.8), Column(symbol("V_E"), KINE, 0.8)]
    columns += [Column(w(f"energies.{part}"), number, group=w("energy")) for part in parts]
    columns += [Column(w("balance"), replace(PERCENT, digits=3)), Column("Δt", Number(3, "ms", 1e-3), 0.8)]
    rows: list[Row] = [
        (*[w(case.title)] * named, name, r.energy.VE, *(getattr(r.energy, p) for p in parts), r.energy.error, r.dt)
        for case, name, r in runs
    ]
    return Table(w("energy"), columns, rows)


def _storey_columns(cases: Sequence[SpringCase], w: Words) -> list[Column]:
    largest = max(max(r.plastic_energy) for case in cases for r in case.responses)
    return [
        Column(w("storey"), width=0.6),
        Column(w("spring")),
        Column(w("peak"), DRIFT, group=w("drift")),
        Column(w("residual"), DRIFT, group=w("drift")),
        Column(symbol("W_p"), fitting(largest, "kN·m", 1e6)),
        Column(w("share"), PERCENT),
        *(Column(header, RATIO, 0.7) for header in ("η+", "η−")),
        *(Column(header, PLAIN, 0.7) for header in ("μ+", "μ−")),
    ]


def _storey_rows(case: SpringCase, response: StoreyResponse, w: Words) -> list[tuple[str | float | None, ...]]:
    total, done = response.energy.plastic, response.status == "completed"
    return [
        (
            spring.storey,
            _spring_name(spring.name, w),
            response.peak_drift[i],
            response.residual_drift[i] if done else None,
            found.plastic_energy,
            found.plastic_energy / total if total else None,
            *(found.eta_pos, found.eta_neg, found.mu_pos, found.mu_neg),
        )
        for i in reversed(range(len(case.springs)))
        for spring, found in zip(case.springs[i], response.springs[i], strict=True)
    ]


def _storeys(case: SpringCase, number: int, motion: str, w: Words) -> Table:
    rows = _storey_rows(case, case.responses[number], w)
    return Table(w("by_storey", motion=motion), _storey_columns([case], w), rows, w("by_storey_note"))


def _loops(building: Building, case: SpringCase, response: StoreyResponse, motion: str, w: Words) -> Figure:
    """Of the storeys that absorb most. Parallel springs are drawn apart as well, while there is room."""
    history = response.histories
    assert history is not None
    order = sorted(range(len(case.springs)), key=lambda i: -response.plastic_energy[i])
    drawn: list[tuple[int, int, str, np.ndarray]] = []
    for i in order:
        name = w("storey_name", name=building.storeys[i].name)
        drawn.append((i, 0, name, history.shear[:, i]))
        if len(case.springs[i]) > 1:
            for j, spring in enumerate(case.springs[i]):
                drawn.append((i, j + 1, f"{name} {_spring_name(spring.name, w)}", history.forces[i][:, j]))
    note = w("some_loops", n=MAX_LOOPS) if len(drawn) > MAX_LOOPS else ""
    drawn = sorted(drawn[:MAX_LOOPS], key=lambda entry: entry[:2])
    # One scale for all, ending on a tick.
    peak = 100 * max(float(response.peak_drift.max()), 1e-9)
    reach = next(end for m in (1, 2, 3, 4, 6, 8, 10) if (end := m * 10.0 ** math.floor(math.log10(peak))) >= peak)
    drawings = [
        Chart(Axis(f"{w('drift')} [%]", (-reach, reach), step=reach / 2), Axis("Q [kN]"), title, THIRD, 46)
        .line(*corners(100 * history.drift[:, i], force / 1e3), pen=Pen(NAVY, 0.15))
        .svg()
        for i, _, title, force in drawn
    ]
    return Figure(w("loops", motion=motion), drawings, note)


def _histories(building: Building, response: StoreyResponse, motion: str, w: Words) -> Figure:
    history = response.histories
    assert history is not None
    time, storey = Axis(f"{w('motion.time')} [s]"), int(response.peak_drift.argmax())
    drift = Chart(time, Axis(f"{w('drift')} [%]"), w("storey_name", name=building.storeys[storey].name), height=48)
    drift.line(*outline(history.time, 100 * history.drift[:, storey], 400), pen=Pen(NAVY, 0.15))
    energy = Chart(time, Axis("[kN·m]"), w("energy"), height=48)
    for place, (column, key) in enumerate(((0, "input"), (3, "strain"), (2, "damping"))):
        times, values = outline(history.time, history.energy[:, column] / 1e6, 150)
        energy.line(times, values, w(f"energies.{key}"), series_pen(place + 2, False))
    return Figure(w("histories", motion=motion), [drift.svg(), energy.svg()])


def sheets(cases: Sequence[SpringCase], motions: Sequence[str], w: Words) -> list[Sheet]:
    rows = [
        (w(case.title), motion, *row)
        for case in cases
        for motion, response in zip(motions, case.responses, strict=True)
        for row in _storey_rows(case, response, w)
    ]
    columns = [Column(w("model")), Column(w("motion")), *_storey_columns(cases, w)]
    models = [replace(_springs(case, w), caption=w(case.title)) for case in cases]
    return [
        Sheet(w("springs"), models),
        Sheet(w("storey_response"), [Table(w("storey_response"), columns, rows)], frozen=4),
        Sheet(w("energy"), [_energy(cases, motions, w, named=True)], frozen=2),
    ]
