"""Pushover and time history of each case."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING
from diagnosis.reasons import Verdict
from taishin.reports.building import frames, measures
from taishin.reports.building.names import case_name, cut, direction_name, flagged
from taishin.reports.building.results import storey_chart_height
from taishin.reports.building.searches import confirmation_table
from taishin.reports.content import Block, Cell, Column, Facts, Figure, Paragraph, Section, Table, Value, verdict
from taishin.reports.figures.canvas import GREEN, GREY, NAVY, PAGE, Pen
from taishin.reports.figures.chart import HALF, LIMIT_PEN, Axis, Chart, legend, series_pen
from taishin.reports.motion import motion_tables
from taishin.reports.numbers import DRIFT, GAL, KN, PLAIN, PLAIN3, SECONDS, USAGE, Number
from taishin.reports.wording import Words
from taishin.study import Study

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis, Line, Response, Verification
    from taishin.records.selection import MotionSet

#: Cases that get a figure of their own.
MOST_CASES = 8
#: Drifts are drawn in hundredths of a radian.
_PLOTTED = 100.0
_WAVE, _ENVELOPE = Pen(GREY, 0.18), Pen(NAVY, 0.45, marker="circle")
_FLEXURE = Pen("#b36b00", 0.35, (1.8, 0.8), marker="triangle")
_CENTRE = Pen(GREEN, 0.35, (0.5, 0.6), marker="square")


def chapter(study: Study, verification: Verification, w: Words) -> Section:
    w = w.within("response")
    analyses = verification.analyses
    # Where a case has the model of the existing building, one drawing serves both.
    repeats, leading = [a for a in analyses if _repeats(a, analyses)], {c.name for c in study.leading(MOST_CASES)}
    drawn = [a for a in analyses if a.case in leading and not _repeats(a, analyses)]
    by_direction = [found for d in Direction if (found := [a for a in drawn if a.direction is d])]
    model: list[Block] = [Paragraph(w(notice), "warning") for notice in verification.notices]
    if not analyses:
        return Section(w("title"), model)
    unfit = dict.fromkeys(notice for analysis in analyses if not analysis.fit for notice in analysis.notices)
    model += [Paragraph(w("method")), _settings(analyses, w), *(Paragraph(w(notice), "warning") for notice in unfit)]
    for direction in dict.fromkeys(a.direction for a in repeats):
        names = w.list(dict.fromkeys(case_name(w, a.case) for a in repeats if a.direction is direction))
        model.append(Paragraph(w("repeated", cases=names, d=direction_name(w, direction))))
    width = HALF if len(by_direction) > 1 else 1.4 * HALF
    # A case keeps its pen in both directions.
    order = list(dict.fromkeys(analysis.case for analysis in drawn))
    curves = [pushover_chart(some[:MOST_CASES], w, width, order=order) for some in by_direction]
    drifts = [drift_chart(some[:MOST_CASES], w, width, order) for some in by_direction]
    histories: list[Block] = [Figure(w("envelopes"), drifts, w("envelopes_note"))]
    histories += [profiles(some[:MOST_CASES], w) for some in by_direction]
    histories.append(
        cut(w, response_table(study, analyses, w, study.foremost.name if study.foremost else EXISTING), 60)
    )
    return Section(
        w("title"),
        [
            Section(w("model"), model),
            Section(
                w("motions"),
                list(_motions(study.motions, _before_and_after(study, analyses), w)) if study.motions else [],
            ),
            Section(w("pushover"), [pushover_table(analyses, w), Figure(w("curves"), curves, w("curves_note"))]),
            Section(w("histories"), histories),
            Section(w("searches.confirmation"), [fresh] if (fresh := confirmation_table(study, w)).rows else []),
            Section(
                w("members"), [cut(w, members, 24)] if (members := member_table(study, analyses, w, 2)).rows else []
            ),
            Section(w("measures.restrained"), measures.restrained(analyses, w)),
            Section(w("hinges"), [figure for some in by_direction for figure in _hinges(study, some[:MOST_CASES], w)]),
        ],
    )


def _repeats(analysis: Analysis, analyses: Sequence[Analysis]) -> bool:
    """Alike models are analysed once, and share their results."""
    return analysis.case != EXISTING and any(
        other.case == EXISTING
        and other.responses
        and analysis.responses
        and other.responses[0] == analysis.responses[0]
        for other in analyses
    )


def _before_and_after(study: Study, analyses: Sequence[Analysis]) -> list[Analysis]:
    names = EXISTING, study.foremost and study.foremost.name
    return [analysis for analysis in analyses if analysis.case in names and not _repeats(analysis, analyses)]


def _settings(analyses: Sequence[Analysis], w: Words) -> Facts:
    analysis, turning = analyses[0], dict.fromkeys(direction_name(w, a.direction) for a in analyses if a.torsion)
    return Facts(
        [
            (w("limit"), DRIFT(analysis.drift_limit)),
            (w("damping"), f"{100 * analysis.damping:g} %"),
            (w("base"), w(f"base_is.{analysis.base}")),
            (w("p_delta"), w("included" if analysis.p_delta else "not_included")),
            (w("strength_loss"), w("included" if analysis.strength_loss else "not_included")),
            (w("torsion"), w.list(turning) or w("symmetric")),
        ]
    )


def _motions(motions: MotionSet, analyses: Sequence[Analysis], w: Words) -> Iterator[Block]:
    yield from motion_tables(motions, w)
    chart = Chart(Axis(w("period_axis"), (0.05, 5.0), log=True), Axis("pSa [gal]"), width=PAGE - 20, height=62)
    periods = motions.items[0].spectrum.periods
    for item in motions.items[:12]:
        chart.line(periods, item.spectrum.pSa / GAL.size, w("input_motions"), _WAVE)
    chart.line(periods, motions.target_Sa / GAL.size, w("target"), Pen(NAVY, 0.5))
    for i, analysis in enumerate(a for a in analyses[:MOST_CASES] if a.periods):
        label = f"{case_name(w, analysis.case)} {analysis.direction.value}: {analysis.periods[0]:.2f} s"
        chart.vertical(analysis.periods[0], label, series_pen(i, markers=False))
    yield Figure(w("spectra"), [chart.svg()])


def pushover_table(analyses: Sequence[Analysis], w: Words) -> Table:
    w = w.within("response")
    columns = [Column(w("verdict.case"), width=1.95), Column(w("direction"), width=0.6)]
    columns += [Column(f"T{i}", SECONDS, 0.8, group=w("periods")) for i in (1, 2, 3)]
    columns += [Column(w("peak_shear"), KN, 1.1), Column(w("base_shear"), KN, 1.1)]
    columns += [Column(w("coefficient"), PLAIN3, 1.1), Column(w("at_storey"))]
    columns += [Column(w("first_yield"), width=2.6), Column(w("state"), width=1.25)]
    rows = []
    for analysis in analyses:
        row: list[Value | Cell] = [case_name(w, analysis.case), analysis.direction.value]
        row += [*analysis.periods, None, None, None][:3]
        if pushover := analysis.pushover:
            line = pushover.hinges[0].member if pushover.hinges else None
            first = _member_name(line, w) if line else None
            row += [pushover.peak, pushover.base_shear, pushover.coefficient]
            row += [analysis.storeys[int(np.argmax(pushover.drift))], first]
        else:
            row += [None] * 5
        status = pushover.status if pushover else "failed"
        rows.append([*row, flagged(w(f"names.status.{status}"), status == "completed")])
    notes = [w("pushover_note"), *[w("coupled_periods")] * any(analysis.torsion for analysis in analyses)]
    return Table(w("pushover_table"), columns, rows, w.sentences(notes))


def _member_name(line: Line, w: Words) -> str:
    return f"{w(f'response.member.{line.kind}')} {line.name}"


def member_table(study: Study, analyses: Sequence[Analysis], w: Words, most: int | None = None) -> Table:
    """Of each analysis, the ``most`` members that came nearest to their limits."""
    w = w.within("response")
    columns = [Column(w("verdict.case"), width=1.85), Column(w("direction"), width=0.55), Column(w("part"), width=2)]
    columns += [Column(w("motion"), width=1.3), Column(w("own_drift"), DRIFT), Column(w("axial"), KN)]
    columns += [Column(w("own_limit"), DRIFT), Column(w("names.ratio"), USAGE, 0.8)]
    columns += [Column(w("left"), Number(0, "%", 0.01), 0.9), Column(w("verdict"), width=0.9)]
    rows: list[list[Value | Cell]] = [
        [
            *(case_name(w, analysis.case), analysis.direction.value, _member_name(use.member, w), motion),
            *(use.drift, use.N, use.limit, use.ratio, use.kept, verdict(w, _judged(study, analysis, use.ratio <= 1))),
        ]
        for analysis in analyses
        for use, motion in analysis.members_at_risk[:most]
    ]
    return Table(w("member_table"), columns, rows, w.sentences([w("member_note"), *_review_note(study, analyses, w)]))


def _limit_label(analysis: Analysis, w: Words) -> str:
    return w("response.limit_is", limit=DRIFT(analysis.drift_limit))


def _numbered(analyses: Sequence[Analysis], order: Sequence[str]) -> Iterator[tuple[int, Analysis]]:
    """By their cases' places in ``order``, unless blocks make several of one case."""
    apart = order and len({analysis.case for analysis in analyses}) == len(analyses)
    return ((order.index(analysis.case) if apart else i, analysis) for i, analysis in enumerate(analyses))


def pushover_chart(
    analyses: Sequence[Analysis], w: Words, width: float = HALF, height: float = 66.0, order: Sequence[str] = ()
) -> str:
    w, first = w.within("response"), analyses[0]
    chart = Chart(
        Axis(w("greatest_drift_axis")),
        Axis(w("shear_axis")),
        w("pushover_title", d=first.direction.value),
        width,
        height,
    )
    for i, analysis in _numbered(analyses, order):
        if pushover := analysis.pushover:
            drifts = [_PLOTTED * max(step) for step in pushover.drifts]
            shears = [step[0] / KN.size for step in pushover.shears]
            chart.line(drifts, shears, case_name(w, analysis.case), series_pen(i, markers=False))
    return chart.vertical(_PLOTTED * first.drift_limit, _limit_label(first, w)).svg()


def _storey_chart(analyses: Sequence[Analysis], title: str, width: float, w: Words) -> Chart:
    """Axes that hold the drifts of all these analyses, up to four times the limit."""
    first = analyses[0]
    peak = max(first.drift_limit, *(max(analysis.peak_drift, default=0.0) for analysis in analyses))
    reach = Axis(w("drift_axis"), (0.0, 1.08 * _PLOTTED * min(peak, 4 * first.drift_limit)))
    return Chart(reach, Axis(w("storey"), names=first.storeys), title, width, storey_chart_height(len(first.storeys)))


def _title(analysis: Analysis, w: Words) -> str:
    name = case_name(w, analysis.case)
    return name if analysis.completed else w("unfinished", case=name)


def drift_chart(analyses: Sequence[Analysis], w: Words, width: float = HALF, order: Sequence[str] = ()) -> str:
    """Each case's greatest drift over the motions."""
    w, first = w.within("response"), analyses[0]
    chart = _storey_chart(analyses, w("history_title", d=first.direction.value), width, w)
    for i, analysis in _numbered(analyses, order):
        drifts = _PLOTTED * np.array(analysis.peak_drift)
        chart.line(drifts, range(1, len(drifts) + 1), _title(analysis, w), series_pen(i))
    return chart.vertical(_PLOTTED * first.drift_limit, _limit_label(first, w)).svg()


def profiles(analyses: Sequence[Analysis], w: Words) -> Figure:
    drawings, across = [], 3 if len(analyses) in (5, 6) else min(max(len(analyses), 2), 4)
    for analysis in analyses:
        chart = _storey_chart(
            analyses,
            _title(analysis, w),
            PAGE / across - 0.4,
            w,
        )
        levels = range(1, len(analysis.storeys) + 1)
        for response in analysis.responses[:12]:
            chart.line(_PLOTTED * np.array(response.peak_drift), levels, pen=_WAVE)
        if analysis.responses:
            worst = [max(analysis.responses, key=lambda r: r.peak_drift[level - 1]) for level in levels]
            chart.line([_PLOTTED * r.peak_flexure[i] for i, r in enumerate(worst)], levels, pen=_FLEXURE)
            if analysis.torsion:
                chart.line([_PLOTTED * r.centre_drift[i] for i, r in enumerate(worst)], levels, pen=_CENTRE)
            chart.line(_PLOTTED * np.array(analysis.peak_drift), levels, pen=_ENVELOPE)
        drawings.append(chart.vertical(_PLOTTED * analysis.drift_limit).svg())
    keys = [(w("each_motion"), _WAVE), (w("envelope"), _ENVELOPE), (w("flexure"), _FLEXURE)]
    keys += [(w("at_centre"), _CENTRE)] * any(analysis.torsion for analysis in analyses)
    drawings.append(legend([*keys, (_limit_label(analyses[0], w), LIMIT_PEN)]))
    return Figure(w("profiles", d=direction_name(w, analyses[0].direction)), drawings, w("profiles_note"))


def response_table(study: Study, analyses: Sequence[Analysis], w: Words, in_full: str | None = None) -> Table:
    """Where one case is named to be given ``in_full``, each of the others has only its worst motion."""
    w = w.within("response")
    columns = [
        Column(w("verdict.case"), width=1.45),
        Column(w("direction"), width=0.55),
        Column(w("motion"), width=1.35),
    ]
    columns += [
        Column(w("peak"), DRIFT),
        Column(w("storey"), width=0.9),
        Column(w("centre"), DRIFT, 1.15),
        Column(w("member_ratio"), USAGE, 1.0),
        Column(w("flexure_share"), Number(0, "%", 0.01), 0.9),
    ]
    columns += [Column(w("residual"), DRIFT, 1.25), Column(w("brace_use"), PLAIN, 1.05)]
    columns += [Column(w("input"), Number(0, "kN·m", 1e6), group=w("energy"))]
    columns += [Column(w("strain"), Number(0, "%", 0.01), 0.85, group=w("energy"))]
    columns += [Column(w("error"), Number(2, "%", 0.01), 0.8, group=w("energy")), Column(w("verdict"), width=1.35)]
    rows = [
        _response_row(analysis, response, verdict(w, _judged(study, analysis, response.ok)), w)
        for analysis in analyses
        if analysis.responses
        for response in (analysis.responses if in_full in (None, analysis.case) else [_worst(analysis)])
    ]
    brief = in_full and len(rows) < sum(len(analysis.responses) for analysis in analyses)
    notes = [
        w("response_note"),
        *_review_note(study, analyses, w),
        *([w("worst_only", case=case_name(w, in_full or ""))] if brief else []),
    ]
    return Table(w("response_table"), columns, rows, w.sentences(notes))


def _judged(study: Study, analysis: Analysis, ok: bool) -> Verdict:
    """As the case's verdict takes it."""
    alone = any(o.name == analysis.case and analysis.direction in o.left_alone for o in study.outcomes)
    return Verdict.PASS if ok else Verdict.REVIEW if alone else Verdict.FAIL


def _review_note(study: Study, analyses: Sequence[Analysis], w: Words) -> list[str]:
    return [w("left_alone")] * any(_judged(study, each, each.ok) is Verdict.REVIEW for each in analyses)


def _worst(analysis: Analysis) -> Response:
    return max(analysis.responses, key=lambda r: (not r.ok, len(r.overloaded), max(r.peak_drift)))


def _response_row(analysis: Analysis, response: Response, judged: Cell, w: Words) -> list[Value | Cell]:
    row: list[Value | Cell] = [case_name(w, analysis.case), analysis.direction.value, response.motion]
    if response.status != "completed":
        stop = w("stopped", status=w(f"names.status.{response.status}"), time=response.time)
        return [*row, *[None] * 10, replace(judged, value=stop)]
    at, energy = int(np.argmax(response.peak_drift)), response.energy
    peak = response.peak_drift[at]
    return [
        *row,
        peak,
        f"{analysis.storeys[at]}:{response.worst_frames[at]}" if analysis.torsion else analysis.storeys[at],
        response.centre_drift[at],
        response.members[0].ratio if response.members else None,
        response.peak_flexure[at] / peak if peak else None,
        max(map(abs, response.residual_drift)),
        max((use.share for use in response.braces), default=None),
        energy.input,
        energy.strain / energy.input if energy.input else None,
        energy.error,
        judged,
    ]


def _hinges(study: Study, analyses: Sequence[Analysis], w: Words) -> Iterator[Figure]:
    cases = {outcome.name: outcome.case for outcome in study.outcomes}
    drawings, motions = [], []
    for analysis in (analysis for analysis in analyses if analysis.responses):
        worst = _worst(analysis)
        drawings.append(frames.hinge_map(cases[analysis.case], analysis, worst, w))
        motions.append(w("names.titled", title=_title(analysis, w), part=worst.motion))
    if drawings:
        caption = w("hinge_figure", d=direction_name(w, analyses[0].direction))
        yield Figure(caption, [*drawings, frames.hinge_key(w)], w("hinge_note", motions=w.list(motions)))
