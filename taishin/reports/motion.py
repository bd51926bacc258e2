"""The report of `taishin motion`, and the chapter on ground motions that other reports share."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from diagnosis.building.motions import RANDOM
from dynamics.motions.motion import GAL as GAL_SIZE
from dynamics.motions.motion import KINE as KINE_SIZE
from dynamics.motions.motion import Array
from taishin.records.prepare import PERIODS, GroundMotion
from taishin.records.selection import MotionSet
from taishin.reports.content import (
    Block,
    Column,
    Document,
    Figure,
    Items,
    Paragraph,
    Plot,
    Section,
    Sheet,
    Table,
    verdict,
)
from taishin.reports.figures.canvas import NAVY, PAGE, Pen
from taishin.reports.figures.chart import LIMIT_PEN, Axis, Chart, legend, series_pen
from taishin.reports.numbers import COUNT, GAL, INDEX3, KINE, PLAIN3, SECONDS, Number
from taishin.reports.wording import Words

MAX_DRAWN = 12


def motion_data(motions: MotionSet, spectra: bool = False) -> list[dict[str, Any]]:
    return [_item_data(item, spectra) for item in motions.items]


def _item_data(item: GroundMotion, spectra: bool) -> dict[str, Any]:
    motion, fit = item.motion, item.fit
    data: dict[str, Any] = {
        "name": motion.name,
        "dt_s": motion.dt,
        "samples": motion.samples,
        "pga_gal": motion.pga / GAL_SIZE,
        "pgv_kine": motion.pgv / KINE_SIZE,
        "file": None if item.spec.file == RANDOM else Path(item.spec.file).name,
        "file_format": item.format or None,
        "component": item.component or None,
        "scale": item.factor,
        "fit": fit and {"min": fit.minimum, "max": fit.maximum, "mean": fit.mean, "scatter": fit.scatter, "ok": fit.ok},
    }
    if spectra:
        data["spectrum"] = {
            "period_s": PERIODS,
            "Sa_gal": item.spectrum.Sa / GAL_SIZE,
            "Sv_kine": item.spectrum.Sv / KINE_SIZE,
            "Sd_mm": item.spectrum.Sd,
            "VE_kine": item.energy_spectrum.VE / KINE_SIZE,
        }
    return data


def motion_chapter(motions: MotionSet, w: Words) -> Section:
    w = w.within("motion")
    return Section(w("chapter"), [*motion_tables(motions, w), _spectra(motions, w, every=False)])


def motion_tables(motions: MotionSet, w: Words) -> list[Block]:
    w = w.within("motion")
    columns = [
        Column(w("common.motion"), width=2.2),
        Column(w("source"), width=3, prose=True),
        Column("Δt", Number(4, "s"), 0.8),
        Column(w("samples"), COUNT, 0.9),
        Column(w("duration"), Number(1, "s"), 0.9),
        Column("PGA", replace(GAL, digits=1), 0.8),
        Column("PGV", KINE, 0.8),
    ]
    rows = [
        (m.name, _origin(item, motions.seed, w), m.dt, m.samples, m.duration, m.pga, m.pgv)
        for item, m in zip(motions.items, motions.motions, strict=True)
    ]
    tables: list[Block] = [Table(w("list"), columns, rows)]
    if fitted := [(item.motion.name, item.fit) for item in motions.items if item.fit]:
        columns = [
            Column(w("common.motion"), width=2.2),
            Column(w("least"), INDEX3),
            *(Column(w(key), PLAIN3) for key in ("greatest", "mean", "scatter")),
            Column(w("common.verdict")),
        ]
        ratios = [(name, f.minimum, f.maximum, f.mean, f.scatter, verdict(w, f.ok)) for name, f in fitted]
        tables.append(Table(w("fit"), columns, ratios, w("fit_note", target=_target(motions, w))))
    return tables


def _target(motions: MotionSet, w: Words) -> str:
    target = motions.target
    return w("target", soil=w("soil", n=target.soil) if target.soil else w("bedrock"), Z=target.Z)


def _origin(item: GroundMotion, seed: int, w: Words) -> str:
    """Where a motion came from and what was done to it, in order."""
    spec = item.spec
    if spec.file == RANDOM:
        parts = [w("random", seed=seed)]
    else:
        parts = [w("text") if item.format == "text" else w("as_is", text=item.format)]
        parts += [w("as_is", text=item.title)] if item.title else []
        parts += [w("unit_given", unit=spec.unit)] if spec.unit else []
    for key in ("start", "end", "time_scale", "highpass", "lowpass"):
        if (value := getattr(spec, key)) is not None:
            parts.append(w(key, value=value))
    parts += [w("recorded_phase")] if spec.fit else []
    parts += [w("scaled", value=item.factor)] if item.factor != 1 else []
    parts += [w("with_vertical", peak=item.vertical.pga / GAL_SIZE)] if item.vertical else []
    return w.list(parts)


def _spectra(motions: MotionSet, w: Words, every: bool) -> Figure:
    items = motions.items[:MAX_DRAWN]
    pens = [replace(series_pen(i + 2, markers=False), width=0.22) for i in range(len(items))]
    target_pen = replace(LIMIT_PEN, width=0.5, dash=())

    def chart(title: str, unit: str, values: Callable[[GroundMotion], Array]) -> Chart:
        drawn = Chart(Axis(f"{w('common.period')} [s]", log=True), Axis(unit), title, height=58)
        for item, pen in zip(items, pens, strict=True):
            drawn.line(PERIODS, values(item), pen=pen)
        return drawn

    charts = [
        chart(w("Sa"), "Sa [gal]", lambda item: item.spectrum.Sa / GAL_SIZE),
        chart(w("VE"), "VE [kine]", lambda item: item.energy_spectrum.VE / KINE_SIZE),
    ]
    entries = [(item.motion.name, pen) for item, pen in zip(items, pens, strict=True)]
    # Beside a weak record the design spectrum would flatten everything else.
    if max(item.spectrum.Sa.max() for item in items) > 0.2 * motions.target_Sa.max():
        charts[0].line(PERIODS, motions.target_Sa / GAL_SIZE, pen=target_pen)
        entries.append((w("design"), target_pen))
    if every:
        charts.append(chart(w("Sv"), "Sv [kine]", lambda item: item.spectrum.Sv / KINE_SIZE))
        charts.append(chart(w("Sd"), "Sd [mm]", lambda item: item.spectrum.Sd))
    notes = [w("spectra_note", target=_target(motions, w)), *_left_out(motions.items, w)]
    return Figure(w("spectra"), [*(drawn.svg() for drawn in charts), legend(entries)], w.sentences(notes))


def _left_out(items: Sequence[GroundMotion], w: Words) -> list[str]:
    return [w("left_out", n=MAX_DRAWN)] if len(items) > MAX_DRAWN else []


def _history(item: GroundMotion, w: Words) -> Figure:
    motion, drawings = item.motion, []
    for unit, values in (
        (f"{w('acceleration')} [gal]", motion.acceleration / GAL_SIZE),
        (f"{w('velocity')} [kine]", motion.velocity / KINE_SIZE),
    ):
        chart = Chart(Axis(f"{w('time')} [s]", (0, motion.duration)), Axis(unit), width=PAGE - 1, height=35)
        drawings.append(chart.line(*outline(motion.time, values), pen=Pen(NAVY, 0.15)).svg())
    return Figure(motion.name, drawings)


def outline(time: Array, values: Array, strips: int = 900) -> tuple[Array, Array]:
    """The least and greatest sample of each strip, which is all that print can show."""
    size = -(-values.size // strips)
    pieces = ((start, values[start : start + size]) for start in range(0, values.size, size))
    kept = sorted({start + int(at) for start, piece in pieces for at in (piece.argmin(), piece.argmax())})
    return time[kept], values[kept]


@dataclass(frozen=True)
class MotionReport:
    motions: MotionSet

    def data(self, w: Words) -> dict[str, Any]:
        return {"warnings": self.motions.warnings, "components": motion_data(self.motions, spectra=True)}

    def summary(self, w: Words) -> Iterable[Block]:
        return motion_tables(self.motions, w)

    def document(self, w: Words) -> Document:
        w, motions = w.within("motion"), self.motions
        files = dict.fromkeys(Path(item.spec.file).name for item in motions.items if item.spec.file != RANDOM)
        warnings = [Paragraph(w(warning), "warning") for warning in motions.warnings]
        histories: list[Block] = [_history(item, w) for item in motions.items[:MAX_DRAWN]]
        methods = Items([w(f"method.{key}") for key in ("spectra", "pgv", "fit", "status")])
        return Document(
            title=w("title"),
            subject=w.list(list(files)[:3]) if files else _target(motions, w),
            front=Section(w("front"), [*motion_tables(motions, w), *warnings, _spectra(motions, w, every=True)]),
            chapters=[
                Section(
                    w("histories"), [*histories, *(Paragraph(text, "note") for text in _left_out(motions.items, w))]
                ),
                Section(w("methods"), [methods]),
            ],
        )

    def sheets(self, w: Words) -> Iterable[Sheet]:
        return motion_sheets(self.motions, w)


def motion_sheets(motions: MotionSet, w: Words) -> list[Sheet]:
    w = w.within("motion")
    columns = [Column(w("common.motion")), Column(w("common.period"), SECONDS), Column(w("design"), GAL)]
    columns += [Column("Sa", GAL), Column("Sv", KINE), Column("Sd", Number(1, "mm")), Column("VE", KINE)]
    rows: list[tuple[str | float, ...]] = [
        (item.motion.name, *map(float, values))
        for item in motions.items
        for s in [item.spectrum]
        for values in zip(PERIODS, motions.target_Sa, s.Sa, s.Sv, s.Sd, item.energy_spectrum.VE, strict=True)
    ]
    n = len(PERIODS)
    series = [(item.motion.name, 1, 3, i * n, i * n + n - 1) for i, item in enumerate(motions.items)]
    plot = Plot(w("Sa"), f"{w('common.period')} [s]", "Sa [gal]", [*series, (w("design"), 1, 2, 0, n - 1)], False)
    table = Table(w("spectra"), columns, rows, w("spectra_note", target=_target(motions, w)))
    return [Sheet(w("chapter"), motion_tables(motions, w)), Sheet(w("spectra"), [table], [plot])]
