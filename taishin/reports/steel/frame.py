"""The chapters on a steel frame: the model, Is and q, and spring bases against full ones."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from diagnosis.building.steel import SteelSection
from steel_buildings.frame import SteelFrame
from steel_buildings.index import SteelIndex
from steel_buildings.sections import properties
from steel_buildings.study import FrameStudy
from taishin.reports.content import Block, Column, Facts, Figure, Section, Sheet, Table, Working, symbol, verdict
from taishin.reports.figures.canvas import GREY, INK, NAVY, PAGE, THIN, WHITE, Canvas, Pen, shortened
from taishin.reports.figures.chart import THIRD, Axis, Chart, legend, series_pen
from taishin.reports.numbers import DRIFT, INDEX, KN, KNM, PLAIN, SECONDS, STRESS, USAGE, Number
from taishin.reports.steel.bases import strength_table
from taishin.reports.steel.common import RADIANS, Row, levels, storey_chart
from taishin.reports.wording import Words

_PLACES = {"full": 2, "KA": 1, "KS": 0}  # of each model's pen; the full model's is the solid one


def index_table(study: FrameStudy, w: Words) -> list[Block]:
    columns = [
        Column(w("storey"), width=0.6),
        Column("ΣW", KN),
        Column(symbol("Q_u"), replace(KN, rounding="down")),
        *(Column(symbol(name), PLAIN, 0.7) for name in ("A_i", "F", "F_es")),
        *(Column(symbol(name), INDEX, 0.7) for name in ("E_0", "I_s", "q")),
        Column(w("risk"), width=1.1),
        Column(w("verdict"), width=0.7),
    ]
    keys = ("W", "Q", "Ai", "F", "Fes", "E0", "Is", "q")
    rows: list[Row] = [
        (index.storey, *(index.working[key] for key in keys), w(f"risks.{index.risk_class}"), verdict(w, index.ok))
        for index in reversed(study.strength.indices)
    ]
    drift = DRIFT(study.frame.building.steel.settings.strength_drift)
    if not rows:
        return []
    indices, governing = study.strength.indices, _governing(study)
    notes = [w("index_note", drift=drift), w("governing", storey=governing.storey)]
    if len({INDEX(index.working["Is"]) for index in indices}) < len(indices):
        notes.append(w("shared_Is"))
    marked = frozenset(i for i, index in enumerate(reversed(indices)) if index is governing)
    return [Table(w("index", direction=study.frame.direction), columns, rows, w.sentences(notes), marked)]


def _governing(study: FrameStudy) -> SteelIndex:
    """The storey that reaches the drift limit, and so ends the pushover."""
    return study.strength.indices[int(np.argmax(np.abs(study.strength.pushover.drift[-1])))]


def chapters(study: FrameStudy, motions: Sequence[str], w: Words) -> list[Section]:
    frame, strength = study.frame, study.strength
    building, bases = frame.building, list(frame.bases.values())
    facts = [
        (w("frames"), str(building.steel.settings.frames)),
        ("P-Δ", w("included" if building.settings.p_delta else "excluded")),
        (w("first_period"), w.list(f"{w(f'bases.{c.bases}')} {SECONDS(c.period)} s" for c in study.cases)),
        (w("damping"), f"{100 * frame.damping:.3g} %, {w('damping_kind.tangent')}"),
    ]
    model: list[Block] = [Facts(facts), Figure(w("elevation"), [_elevation(frame, w)]), _sections(frame, w)]
    model += [strength_table(bases, w)] if bases else []
    index: list[Block] = [_pushover(study, w), *index_table(study, w)]
    if strength.indices:
        weakest = min(_governing(study), *strength.indices, key=lambda found: round(found.working["Is"], 3))
        Is, q = (INDEX(weakest.working[name]) for name in ("Is", "q"))
        result = w("index_result", Is=Is, q=q, verdict=verdict(w, weakest.ok).value)
        index.append(Working(w("working", storey=weakest.storey), weakest.working, conclusion=result))
    response: list[Block] = [_profiles(study, w), _drifts(study, motions, w)]
    if bases:
        response += [_ratios(study, w), rotations(study, motions, w, worst_only=True), *_loops(study, motions[0], w)]
        by_motion = zip(motions, study.estimates, strict=True)
        estimates = [(motion, axis, e) for motion, by_axis in by_motion for axis, e in by_axis.items() if e]
        if estimates:
            motion, axis, working = max(estimates, key=lambda entry: entry[2]["theta_B"])
            response.append(Working(w("estimate_working", axis=axis, motion=motion), working, ("theta_B",)))
    return [
        Section(w("frame_model"), model, new_page=True),
        Section(w("strength"), index),
        Section(w("frame_response"), response),
    ]


def _elevation(frame: SteelFrame, w: Words) -> str:
    building = frame.building
    xs = {column.axis: building.position(column.axis) for column in frame.columns[0]}
    ys = np.cumsum([0.0, *(storey.height for storey in building.storeys)]).tolist()
    left, span = min(xs.values()), max(xs.values()) - min(xs.values())
    scale = min((PAGE - 50) / max(span, 1.0), min(16.0 * len(frame.columns), 150.0) / ys[-1])
    canvas = Canvas(span * scale + 44, ys[-1] * scale + 16)

    def at(axis: str, level: int) -> tuple[float, float]:
        return 22 + (xs[axis] - left) * scale, 5 + (ys[-1] - ys[level]) * scale

    room = max(min(np.diff(sorted(xs.values())), default=1e9) * scale - 2, 4)
    for i, storey in enumerate(building.storeys):
        middle = 5 + (ys[-1] - ys[i] - storey.height / 2) * scale
        canvas.text(15, middle, shortened(w("storey_name", name=storey.name), 15), anchor="end")
        for column in frame.columns[i]:
            canvas.line([at(column.axis, i), at(column.axis, i + 1)], Pen(INK, 0.5))
            canvas.text(at(column.axis, i)[0] + 1, middle, shortened(column.section.name, min(room, 20)), 2.2, "start")
        for beam in frame.beams[i]:
            (x0, y), (x1, _) = at(beam.start, i + 1), at(beam.end, i + 1)
            canvas.line([(x0, y), (x1, y)], Pen(NAVY, 0.4))
            canvas.text((x0 + x1) / 2, y - 1.8, shortened(beam.section.name, room), 2.2, colour=NAVY)
    ground = 5 + ys[-1] * scale
    canvas.line([(16, ground), (canvas.width - 16, ground)], THIN)
    for column in frame.columns[0]:
        x, base = at(column.axis, 0)[0], column.base
        if base == "pinned":
            canvas.mark(x, ground, "circle", Pen(INK, 0.3, fill=WHITE))
        else:
            canvas.rect(x - 2, ground, 4, 0.8, Pen(INK, 0.2, fill=GREY))
        label = w(f"feet.{base}") if isinstance(base, str) else base.name if base else ""
        canvas.text(x, ground + 3.5, shortened(label, room), 2.2)
        canvas.text(x, ground + 7.5, shortened(column.axis, room))
    return canvas.svg()


def _sections(frame: SteelFrame, w: Words) -> Table:
    def shape(s: SteelSection) -> str:
        sizes = (s.depth, s.width, s.web, s.flange) if s.shape == "H" else (s.depth, s.width, s.web)
        return ("H-" if s.shape == "H" else "□-") + "×".join(f"{size:g}" for size in sizes)

    steel = frame.building.steel
    used = dict.fromkeys([*(column.section for column in steel.columns), *(beam.section for beam in steel.beams)])
    columns = [
        Column(w("name")),
        Column(w("shape"), width=2),
        Column(symbol("σ_y"), replace(STRESS, digits=0)),
        Column("A", Number(1, "cm²", 1e2)),
        Column("I", Number(0, "cm⁴", 1e4)),
        Column(symbol("Z_p"), Number(0, "cm³", 1e3)),
        Column(symbol("M_p"), KNM),
    ]
    rows = [(s.name, shape(s), s.Fy, p.A, p.I, p.Zp, p.Mp) for s in used for p in [properties(s)]]
    return Table(w("sections"), columns, rows)


def _pushover(study: FrameStudy, w: Words) -> Figure:
    building, pushover = study.frame.building, study.strength.pushover
    chart = Chart(Axis(f"{w('drift')} [%]"), Axis("Q [kN]"), width=120, height=62)
    for i, storey in enumerate(building.storeys):
        shear = pushover.shear[:, i] * building.steel.settings.frames / 1e3
        chart.line(100 * pushover.drift[:, i], shear, w("storey_name", name=storey.name), series_pen(i + 2, False))
    return Figure(w("pushover"), [chart.svg()])


def _key(study: FrameStudy, w: Words, markers: bool = True) -> str:
    return legend((w(f"bases.{case.bases}"), series_pen(_PLACES[case.bases], markers)) for case in study.cases)


def _profiles(study: FrameStudy, w: Words) -> Figure:
    building, charts = study.frame.building, []
    for key, unit, size in (("peak_drift", "[%]", 100), ("beam_ductility", "μ", 1), ("column_ductility", "μ", 1)):
        chart = storey_chart(building, w, unit, w(key), THIRD)
        for case in study.cases:
            greatest = np.max([getattr(response, key) for response in case.responses], axis=0)
            chart.line(size * greatest, levels(building), pen=series_pen(_PLACES[case.bases]))
        charts.append(chart)
    charts[0].vertical(100 * building.settings.drift_limit)
    return Figure(w("envelopes"), [*(chart.svg() for chart in charts), _key(study, w)], w("envelopes_note"))


def _drifts(study: FrameStudy, motions: Sequence[str], w: Words) -> Table:
    columns = [Column(w("motion"), width=1.8)]
    rows: list[list[str | float]] = [[motion] for motion in motions]
    for key, number in (("peak_drift", DRIFT), ("beam_ductility", USAGE), ("column_ductility", USAGE)):
        for case in study.cases:
            columns.append(Column(w(f"short.{case.bases}"), number, 0.8 if len(study.cases) > 1 else 1.6, group=w(key)))
            for row, response in zip(rows, case.responses, strict=True):
                done = response.status == "completed"
                row.append(float(max(getattr(response, key))) if done else w(f"ended.{response.status}"))
    return Table(w("by_motion"), columns, rows)


def _ratios(study: FrameStudy, w: Words) -> Table:
    columns = [Column(w("quantity"), width=2.4)]
    for case in study.cases[1:]:
        columns += [
            Column(w(f"spread.{key}"), PLAIN, group=w(f"bases.{case.bases}")) for key in ("least", "mean", "most")
        ]
    rows = [
        (w(key), *(value for case in study.cases[1:] for value in study.spread(case, key) or (None,) * 3))
        for key in ("peak_drift", "beam_ductility", "foot_ductility", "base_rotation")
    ]
    return Table(w("ratios"), columns, rows, w("ratios_note"))


def rotations(study: FrameStudy, motions: Sequence[str], w: Words, worst_only: bool) -> Table:
    columns = [Column(w("axis"), width=0.7), Column(w("motion"), width=1.8)]
    columns += [Column(w(f"short.{case.bases}"), RADIANS, group=w("base_rotation")) for case in study.cases]
    columns += [Column(w("estimate"), RADIANS, 1.2, group=w("base_rotation")), Column(w("estimate_applies"), width=1.6)]
    rows = []
    for axis, base in study.frame.bases.items():
        full = [response.base_rotation[axis] for response in study.cases[0].responses]
        for m in [int(np.argmax(full))] if worst_only else range(len(motions)):
            estimate = study.estimates[m][axis]
            scope = w("applies.switching" if base.switching else "applies.yes" if estimate else "applies.no")
            found = (case.responses[m].base_rotation[axis] for case in study.cases)
            rows.append((axis, motions[m], *found, estimate["theta_B"] if estimate else None, scope))
    return Table(w("rotations" if worst_only else "base_rotation"), columns, rows, w("rotations_note"))


def _loops(study: FrameStudy, motion: str, w: Words) -> list[Block]:
    """Of the outer and the middle bases."""
    axes = list(study.cases[0].responses[0].loops)
    drawings = []
    for axis in dict.fromkeys(axes[:1] + axes[len(axes) // 2 :][:1] + axes[-1:]):
        chart = Chart(Axis("θ [%]"), Axis("M [kN·m]"), axis, THIRD, 56)
        for case in (study.cases[-1], study.cases[0]):
            if loop := case.responses[0].loops.get(axis):
                chart.line(100 * loop[0], loop[1] / 1e6, pen=_loop_pen(case.bases))
        drawings.append(chart.svg())
    key = legend((w(f"bases.{kind}"), _loop_pen(kind)) for kind in ("full", "KS"))
    return [Figure(w("base_loops", motion=motion), [*drawings, key])] if drawings else []


def _loop_pen(kind: str) -> Pen:
    return Pen(NAVY, 0.15) if kind == "full" else Pen("#e0a040", 0.45)


def sheets(study: FrameStudy, motions: Sequence[str], w: Words) -> list[Sheet]:
    columns = [Column(w("model")), Column(w("motion")), Column(w("storey"))]
    columns += [Column(w("peak_drift"), DRIFT), Column(w("residual_drift"), DRIFT)]
    columns += [Column(w("beam_ductility"), USAGE), Column(w("column_ductility"), USAGE)]
    rows = [
        (
            *(w(f"bases.{case.bases}"), motion, storey.name, r.peak_drift[i]),
            r.residual_drift[i] if r.status == "completed" else w(f"ended.{r.status}"),
            *(r.beam_ductility[i], r.column_ductility[i]),
        )
        for case in study.cases
        for motion, r in zip(motions, case.responses, strict=True)
        for i, storey in reversed(list(enumerate(study.frame.building.storeys)))
    ]
    found = [
        Sheet(w("frame_model"), [_sections(study.frame, w), *index_table(study, w)]),
        Sheet(w("frame_response"), [Table(w("frame_response"), columns, rows)], frozen=3),
    ]
    if study.frame.bases:
        found.append(Sheet(w("column_base.strength_sheet"), [strength_table(list(study.frame.bases.values()), w)]))
        found.append(Sheet(w("base_rotation"), [rotations(study, motions, w, worst_only=False)], frozen=2))
    return found
