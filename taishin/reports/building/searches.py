"""What the searches found: the cheapest plan, what each family of layouts needs, and the confirmation of a pass."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from taishin.reports.building import frames
from taishin.reports.building.names import case_name, flagged, of_case
from taishin.reports.content import Block, Cell, Column, Facts, Items, Paragraph, Section, Table, Value, verdict
from taishin.reports.numbers import COUNT, DRIFT, INDEX, PLAIN, Number
from taishin.reports.wording import Words
from taishin.study import Outcome, Study

if TYPE_CHECKING:
    from retrofit.search.results import Obstacle, Optimum, Strengthened

_SCATTER = Number(2, rounding="up")


def sentences(study: Study, w: Words, whole: bool = False) -> Iterator[str]:
    """With ``whole``, every storey that stands in the way; else the first of each kind."""
    w = w.within("searches")
    if optimum := study.optimum:
        yield from _of_optimum(study, optimum, w, whole)
    for found in study.strengthened:
        yield from _of_family(study, found, w, whole)


def _of_optimum(study: Study, optimum: Optimum, w: Words, whole: bool) -> Iterator[str]:
    if optimum.best:
        case = optimum.best.case
        parts = [w("found", n=case.panel_count, cost=f"{case.cost:,.10g}", bound=f"{optimum.lower_bound:,.10g}")]
        parts += [w("options", names=w.list(sorted(case.layout.options)))] if case.layout.options else []
        parts += [w("entered", n=len(case.dwellings))] * (study.building.settings.minimise == "dwellings")
        yield w.sentences([*parts, w("proven" if optimum.proven else "not_proven")])
    else:
        last = optimum.plan.cases[-1]
        nearest = [w("nearest", case=case_name(w, last.name), n=last.panel_count)] * bool(last.panels)
        yield w.sentences([w("not_found"), *nearest])
    if optimum.timed_out:
        yield w("timed_out")
    yield from _obstacles(optimum.obstacles, w, whole)


def _of_family(study: Study, found: Strengthened, w: Words, whole: bool) -> Iterator[str]:
    outcome, name = _outcome(study, found), case_name(w, found.case.name)
    key = "cannot" if not outcome.ok else "narrowly" if outcome.narrow else "needs"
    parts = [w(key, family=w(f"family.{found.family}"), case=name, n=found.case.panel_count)]
    parts += [w("options", names=w.list(sorted(found.case.layout.options)))] if found.case.layout.options else []
    if not outcome.ok and (tests := list(dict.fromkeys(each.constraint for each in found.obstacles))):
        parts.append(w("lacks", tests=w.list(w(f"constraint.{test}") for test in tests)))
    yield w.sentences(parts)
    if not outcome.ok and (whole or (not study.recommended and outcome is study.foremost)):
        yield from (of_case(w, name, text) for text in _obstacles(found.obstacles, w, False))


def _outcome(study: Study, found: Strengthened) -> Outcome:
    return next(outcome for outcome in study.outcomes if outcome.case is found.case)


def _obstacles(obstacles: Iterable[Obstacle], w: Words, whole: bool) -> Iterator[str]:
    told = set()
    for obstacle in obstacles:
        if whole or obstacle.constraint == "Is" or obstacle.constraint not in told:
            told.add(obstacle.constraint)
            yield w(obstacle.text)


def section(study: Study, w: Words) -> Section:
    """For the retrofit chapter."""
    w, optimum = w.within("searches"), study.optimum
    blocks: list[Block] = [Items(texts)] if (texts := list(sentences(study, w, whole=True))) else []
    if optimum:
        blocks += _search(study, optimum, w)
    elif study.strengthened:
        blocks = [Paragraph(w("method")), _families(study, w), *blocks]
    return Section(w("search" if optimum else "strengthening"), blocks)


def _families(study: Study, w: Words) -> Table:
    columns = [Column(w("family_title"), width=1.6), Column(w("by_Is"), COUNT), Column(w("strengthened"), COUNT)]
    columns += [Column(w("cost"), PLAIN), Column(w("verdict.checks")), Column(w("verdict.peak_drift"), DRIFT)]
    generated = {outcome.name: outcome.case.panel_count for outcome in study.outcomes}
    rows: list[list[Value | Cell]] = []
    for found in study.strengthened:
        outcome, case = _outcome(study, found), found.case
        rows.append([w(f"family.{found.family}"), generated.get(found.family), case.panel_count, case.cost])
        rows[-1] += [verdict(w, outcome.checks_verdict), outcome.peak_drift, verdict(w, outcome.verdict)]
    return Table(w("families"), [*columns, Column(w("verdict.overall"))], rows)


def _search(study: Study, optimum: Optimum, w: Words) -> Iterator[Block]:
    rejected = w.list(f"{w(f'constraint.{name}')} {count}" for name, count in optimum.rejected.items() if count)
    yield Facts(
        [
            (w("bound"), PLAIN(optimum.lower_bound)),
            (w("least_panels"), str(sum(row.count for row in optimum.least_counts))),
            (w("tried"), COUNT(optimum.tried)),
            (w("histories"), COUNT(optimum.time_histories)),
            (w("seed"), str(optimum.seed)),
            (w("seconds"), f"{optimum.seconds:.0f} s"),
            (w("rejected"), rejected or w("none")),
        ]
    )
    if optimum.best and optimum.alternatives:
        columns = [Column(w("verdict.case"), width=1.5), Column(w("verdict.panels"), COUNT), Column(w("cost"), PLAIN)]
        columns += [Column(w("verdict.least_Is", n=study.diagnosis.level), INDEX)]
        columns += [Column(w("verdict.peak_drift"), DRIFT), Column(w("chosen"), width=2, prose=True)]
        rows: list[list[Value]] = []
        for found in (optimum.best, *optimum.alternatives):
            case = found.case
            rows.append([case_name(w, case.name), case.panel_count, case.cost, case.diagnosis.weakest.Is])
            rows[-1] += [found.peak_drift, w.list(sorted(case.layout.options)) or None]
        yield Table(w("alternatives"), columns, rows, w("alternatives_note"), frozenset({0}))
        yield from frames.layouts([found.case for found in optimum.alternatives], w)


def confirmation_table(study: Study, w: Words) -> Table:
    w = w.within("searches")
    columns = [Column(w("verdict.case"), width=1.9, prose=True), Column(w("waves"), COUNT)]
    columns += [Column(w("exceeded"), COUNT), Column(w("collapsed"), COUNT), Column(w("median"), DRIFT)]
    columns += [Column(w("scatter"), _SCATTER), Column(w("greatest"), DRIFT), Column(w("verdict"), width=1.2)]
    rows: list[list[Value | Cell]] = [
        [
            *(case_name(w, outcome.name), found.waves, flagged(found.exceeded, found.exceeded <= 1)),
            *(flagged(found.collapsed, not found.collapsed), found.median, found.scatter, max(found.drifts)),
            w("confirmed" if found.confirmed else "narrow"),
        ]
        for outcome in study.outcomes
        if (found := outcome.confirmation)
    ]
    return Table(w("confirmation"), columns, rows, w("confirmation_note"))


def confirmation(outcome: Outcome, w: Words) -> Iterator[str]:
    if found := outcome.confirmation:
        figures = {"n": found.waves, "over": found.exceeded, "median": DRIFT(found.median)}
        figures["greatest"] = DRIFT(max(found.drifts))
        yield w("searches.under_fresh", **figures, scatter=_SCATTER(found.scatter))
