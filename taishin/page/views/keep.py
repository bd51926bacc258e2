"""The layouts as they will be saved, and the files that were written."""

from typing import Any

from diagnosis.reasons import Verdict
from taishin.filenames import legible
from taishin.page.blocking import as_terms
from taishin.page.choice import Choice
from taishin.page.desk import Desk
from taishin.page.keeping import Kept, place_for
from taishin.page.views.common import badge
from taishin.reports.numbers import DRIFT, INDEX, MISSING
from taishin.reports.wording import Words
from taishin.workbook.names import fold


def content(desk: Desk, choice: Choice, w: Words) -> dict[str, Any]:
    drafted = {fold(layout.name) for layout in desk.history.now.layouts}
    names = [name for name in desk.layouts if fold(name) in drafted or fold(name) in desk.typed]
    return {
        "rows": [_row(desk, name, fold(name) in drafted, w) for name in names],
        "blocked": [
            str(bay) if how is True else w(f"only.{how}", bay=str(bay)) for bay, how in as_terms(desk.blocked).items()
        ],
        "target": legible(str(place_for(desk.source, "layouts.xlsx", desk.copy))),
        "copy": _files(desk, desk.copy, w),
        "reports": _files(desk, desk.reports, w),
    }


def _row(desk: Desk, name: str, drafted: bool, w: Words) -> dict[str, Any]:
    bench, layout, run = desk.ready(), desk.layouts[name], desk.current(name)
    outcome = run.outcome if run else None if bench.misfits(layout) else bench.study([bench.case(layout)]).outcomes[0]
    return {
        "name": name,
        "origin": "from_page" if drafted else "from_workbook",
        "panels": len(layout.placements),
        "least": INDEX(outcome.case.diagnosis.weakest.Is) if outcome else MISSING,
        "drift": DRIFT(run.outcome.peak_drift) if run else MISSING,
        "badge": badge(outcome.verdict if outcome else Verdict.NONE, w),
        "state": "verified" if run else "outdated" if name in desk.runs else "unverified",
    }


def _files(desk: Desk, kept: Kept | None, w: Words) -> dict[str, Any] | None:
    if kept is None:
        return None
    return {
        "path": legible(str(kept.path)),
        "names": [legible(name) for name in kept.files],
        "outdated": kept.signature != desk.whole,
        "notices": [w(text) for text in kept.notices],
    }
