"""Two cases side by side under the time histories."""

from collections.abc import Sequence
from typing import Any

from diagnosis.building.grid import Direction
from retrofit.analysis.results import Analysis, Response
from taishin.page.choice import Choice
from taishin.page.desk import Desk, Run
from taishin.page.views.common import badge, listed
from taishin.reports.building import findings, frames, response, searches
from taishin.reports.building.names import case_name, direction_name, flagged
from taishin.reports.content import Cell, Column, Table, Value
from taishin.reports.numbers import DRIFT, INDEX
from taishin.reports.wording import Words


def content(desk: Desk, choice: Choice, w: Words) -> dict[str, Any]:
    direction, names = choice.direction(desk), (choice.left, choice.right)
    analyses = [_along(desk.runs.get(name), direction) for name in names]
    motions, motion = motion_of(desk, choice)
    sides = [_side(desk, name, own, motion, w) for name, own in zip(names, analyses, strict=True)]
    drawn = _profiles(analyses, w)
    search = desk.search[0] if desk.search else None
    return {
        "sides": [side | {"profiles": own} for side, own in zip(sides, drawn[:2], strict=True)],
        "keys": [*drawn[2], frames.hinge_key(w)] if drawn[2] else [],
        "motions": motions,
        "motion": motion,
        "options": list(dict.fromkeys((*desk.names, *names))),
        "to_run": any(name in desk.names and not desk.current(name) for name in names),
        # Changes whenever the swaying frames would.
        "film": repr((choice.lang, choice.frame, motion, [id(desk.runs.get(name)) for name in names])),
        "table": _drifts(desk, names, analyses, direction, w),
        "search": list(searches.sentences(search, w)) if search else [],
        "search_outdated": bool(desk.search and desk.search[1] != desk.signature()),
        "found": next(iter(desk.found), ""),
    }


def _along(run: Run | None, direction: Direction) -> list[Analysis]:
    return [analysis for analysis in run.outcome.analyses if analysis.direction is direction] if run else []


def _severity(each: Response) -> tuple[bool, int, float]:
    return not each.ok, len(each.overloaded), max(each.peak_drift)


def motion_of(desk: Desk, choice: Choice) -> tuple[list[str], str]:
    """The motions that were run, and the chosen one: by default the worst for the first case that has results."""
    runs = (desk.runs.get(name) for name in (choice.left, choice.right))
    sides = ([r for a in _along(run, choice.direction(desk)) for r in a.responses] for run in runs)
    responses = next(filter(None, sides), [])
    names = list(dict.fromkeys(each.motion for each in responses))
    return names, choice.motion if choice.motion in names else max(responses, key=_severity).motion if names else ""


def _side(desk: Desk, name: str, analyses: Sequence[Analysis], motion: str, w: Words) -> dict[str, Any]:
    run = desk.runs.get(name)
    if run is None:
        return {"name": name, "state": "unverified", "swaying": False}
    outcome, study = run.outcome, run.study
    shaken = [(analysis, each) for analysis in analyses for each in analysis.responses if each.motion == motion]
    notices = [*(study.motions.warnings if study.motions else ()), *(n for a in outcome.analyses for n in a.notices)]
    return {
        "name": name,
        "state": "verified" if desk.current(name) else "outdated",
        "badge": badge(outcome.verdict, w),
        "panels": outcome.case.panel_count,
        "least": INDEX(outcome.case.diagnosis.weakest.Is),
        "drift": DRIFT(outcome.peak_drift) if outcome.completed else findings.stop_name(outcome, w),
        "swaying": bool(shaken),
        "hinges": [frames.hinge_map(outcome.case, analysis, each, w) for analysis, each in shaken],
        "obstacles": [w(text) for text in study.verification.notices] if study.verification else [],
        "reasons": listed(outcome.reasons, w),
        "notices": [w(text) for text in dict.fromkeys(notices)],
    }


def _profiles(sides: Sequence[list[Analysis]], w: Words) -> list[Sequence[str]]:
    """Each side's drawings, on one scale where their storeys are the same; and their key."""
    w, every = w.within("response"), [analysis for side in sides for analysis in side]
    if not every:
        return [[], [], []]
    if len({analysis.storeys for analysis in every}) == 1:
        *drawings, key = response.profiles(every, w).drawings
    else:
        alone = [response.profiles([analysis], w).drawings for analysis in every]
        drawings, key = [each[0] for each in alone], alone[0][-1]
    return [drawings[: len(sides[0])], drawings[len(sides[0]) :], [key]]


def _drifts(
    desk: Desk, names: Sequence[str], sides: Sequence[list[Analysis]], direction: Direction, w: Words
) -> Table | None:
    """Each storey's greatest drift over the motions. Outdated results are left out."""
    shown = [(name, a) for name, side in zip(names, sides, strict=True) if desk.current(name) for a in side]
    if not shown:
        return None
    storeys = list(dict.fromkeys(storey for _, analysis in shown for storey in analysis.storeys))[::-1]
    columns = [Column(w("storey"), width=1.5)]
    rows: list[list[Value | Cell]] = [[storey] for storey in storeys]
    for name, analysis in shown:
        title = f"{case_name(w, name)} {analysis.block}".strip()
        columns.append(Column(title if analysis.completed else w("response.unfinished", case=title), DRIFT, 2.5))
        peaks = dict(zip(analysis.storeys, analysis.peak_drift, strict=False))
        for storey, row in zip(storeys, rows, strict=True):
            row.append(flagged(peaks[storey], peaks[storey] <= analysis.drift_limit) if storey in peaks else None)
    caption = w("drifts", d=direction_name(w, direction), limit=DRIFT(shown[0][1].drift_limit))
    return Table(caption, columns, rows)
