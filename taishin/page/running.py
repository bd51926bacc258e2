"""The long runs. Each takes what it needs from the desk at its start, and puts its result there at its end."""

import threading
from collections.abc import Callable, Sequence
from contextlib import suppress

from diagnosis.messages.text import InputError
from taishin import api
from taishin.page import editing
from taishin.page.desk import Desk, Run
from taishin.page.jobs import Progress
from taishin.page.keeping import Kept, place_for
from taishin.reports.building.report import BuildingReport
from taishin.reports.output import check_output, write_reports


def warm_up(desk: Desk) -> None:
    """Make the motions while the engineer looks at the building. A fault in them is told when they are run."""

    def work() -> None:
        with suppress(InputError):
            desk.ready().motions()

    threading.Thread(target=work, daemon=True).start()


def verify(desk: Desk, names: Sequence[str]) -> None:
    """The pushovers and time histories of those cases that have none, or outdated ones."""
    bench, wanted = desk.ready(), [name for name in dict.fromkeys(names) if not desk.current(name)]
    makers, signatures = [desk.maker(name) for name in wanted], {name: desk.signature(name) for name in wanted}

    def work(progress: Progress) -> Callable[[], None]:
        planned = bench.study([make() for make in makers])
        study = api.verified(planned, bench.motions(), None, progress=progress)
        runs = {outcome.name: Run(outcome, study, signatures[outcome.name]) for outcome in study.outcomes}
        return lambda: desk.runs.update(runs)

    if wanted:
        desk.start("verify", work)


def search(desk: Desk, budget: float) -> None:
    """What it finds, or else the nearest, also becomes a layout, which can be changed and saved."""
    building, signature = desk.ready().offering(desk.blocked), desk.signature()
    bare = {case.name: desk.signature(case.name) for case in desk.ready().bare_cases}

    def work(progress: Progress) -> Callable[[], None]:
        study = api.optimize(building, level=desk.level, budget=budget, progress=progress).study

        def deliver() -> None:
            desk.search = study, signature
            desk.runs = {name: run for name, run in desk.runs.items() if not name.startswith("alternative-")}
            desk.runs |= {o.name: Run(o, study, bare.get(o.name, signature)) for o in study.outcomes}
            if (last := study.outcomes[-1]).name not in bare:
                desk.adopted = editing.adopt(desk, last.case)

        return deliver

    desk.start("search", work)


def report(desk: Desk, lang: str, histories: bool) -> None:
    """Saves the copy and reports on that, so that the command line gives the same from the file that they name."""
    folder = place_for(desk.source, "report", desk.reports)
    check_output(folder)
    building, signature = api.load(desk.save(lang).path), desk.whole

    def work(progress: Progress) -> Callable[[], None]:
        if histories:
            study = api.compare(building, level=desk.level, progress=progress).study
        else:
            study = api.plan(building, desk.level).study
        progress(0, 0)
        paths, notices = write_reports(BuildingReport(study), folder, lang)
        kept = Kept.of(folder, paths, signature, notices)
        return lambda: setattr(desk, "reports", kept)

    desk.start("report", work)
