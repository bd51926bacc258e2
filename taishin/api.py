"""The functions of the Python API. ``taishin`` itself offers them."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from diagnosis.building.building import Building
from diagnosis.messages.text import InputError
from taishin.cluster import Map, cluster_map
from taishin.garbage_collector import seldom_collecting, without_collection
from taishin.result import Result
from taishin.study import Study

if TYPE_CHECKING:
    from diagnosis.building.motions import MotionSpec
    from taishin.records.selection import MotionSet

    Record = str | os.PathLike[str] | MotionSpec


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Building:
    """A building from a workbook, a folder of CSV files, or a dict of tables named as the sheets are.

    Raises InputError with every fault found.
    """
    from taishin.workbook.read import building_from_tables, read_building

    return building_from_tables(source) if isinstance(source, Mapping) else read_building(source)


def example(name: str, lang: str = "ja") -> Building:
    """One of the examples, such as ``apartment`` or ``school``, with its name and remarks in ``lang``."""
    from taishin.examples import example_tables
    from taishin.workbook.read import building_from_tables

    return building_from_tables(example_tables(name, lang), name)


@without_collection()
def diagnose(building: Building, level: int = 2) -> Result:
    """C, F, E0, Is and the verdict at level 1, 2 or 3."""
    import diagnosis.diagnose

    return Result(Study(building, diagnosis.diagnose.diagnose(building, level), options={"level": level}))


@without_collection()
def plan(building: Building, level: int = 2, *, retrofit_F: float | None = None) -> Result:
    """The diagnosis, the added strength needed, and each layout with its Is.

    ``retrofit_F`` is the F at which every storey's added strength is worked out, in place of its adopted one.
    """
    from retrofit import planning

    planned = planning.plan(at_retrofit_F(building, retrofit_F), level)
    options = {"level": level, "retrofit_F": retrofit_F}
    return Result(Study(planned.existing.building, planned.existing, planned, options=options))


def at_retrofit_F(building: Building, F: float | None) -> Building:
    """The building with every storey's retrofit sized at F. The export uses it too; it is not public."""
    if F is None:
        return building
    if not 0.8 <= F <= 3.5:
        raise InputError.of(
            f"retrofit_F is {F:g}; wanted 0.8 to 3.5", f"retrofit_F が {F:g} です。0.8〜3.5 にしてください"
        )
    return replace(building, storeys=tuple(replace(storey, retrofit_F=F) for storey in building.storeys))


@seldom_collecting()
def compare(
    building: Building,
    motions: Sequence[Record] = (),
    *,
    waves: int | None = None,
    seed: int = 1,
    level: int = 2,
    retrofit_F: float | None = None,
    time_step: float | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
    cases: Sequence[str] = (),
    quick: bool = False,
) -> Result:
    """The plan, with pushover and time history of the existing building and of each layout.

    ``motions`` are records as ``--motion`` takes them. ``waves`` counts the fitted waves: six by default, and none
    beside records. ``progress(done, total)`` is called as analyses finish.

    A pass is confirmed under fresh waves, and where no case passes the layouts are strengthened. ``quick`` does
    neither. ``cases`` names the only cases wanted beside the existing one.
    """
    from taishin.verifying import Verifier

    chosen, sized = _motions(building, motions, waves, seed), at_retrofit_F(building, retrofit_F)
    with cluster_map(scheduler) as mapper, closing(Verifier(chosen, mapper, time_step, progress)) as verifier:
        study = verifier.compared(sized, level, [cases] if isinstance(cases, str) else cases, quick)
    return Result(replace(study, options={**study.options, "retrofit_F": retrofit_F, "waves": waves}))


def _motions(building: Building, records: Sequence[Record], waves: int | None, seed: int) -> MotionSet:
    from taishin.records.selection import motions_for

    listed = [records] if isinstance(records, str | os.PathLike) else records
    return motions_for(building, [Path(r) if isinstance(r, os.PathLike) else r for r in listed], waves, seed)


def verified(
    planned: Study,
    motions: MotionSet,
    mapper: Map | None,
    time_step: float | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Study:
    """A plan's study with its cases analysed. The batch uses it too; it is not public."""
    from taishin.verifying import Verifier

    return Verifier(motions, mapper, time_step, progress).verified(planned)


@seldom_collecting()
def optimize(
    building: Building,
    motions: Sequence[Record] = (),
    *,
    waves: int | None = None,
    seed: int = 1,
    level: int = 2,
    budget: float = 600.0,
    time_step: float | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """The cheapest plan that meets Is, the checks on the old frame, and the drift limit with a margin.

    ``seed`` fixes both the fitted waves and the search, which ``budget`` cuts off after so many seconds. It calls
    ``progress(seconds, budget)``. The other arguments are those of ``compare``.
    """
    from retrofit.search.clock import Clock
    from taishin.verifying import Verifier

    clock, chosen = Clock(budget, progress), _motions(building, motions, waves, seed)
    with cluster_map(scheduler) as mapper:
        study = Verifier(chosen, mapper, time_step, lambda *_: clock.tell()).optimized(building, level, clock)
    clock.finish()
    return Result(replace(study, options={**study.options, "waves": waves, "budget": budget}))


def report(
    result: Result,
    folder: str | os.PathLike[str],
    lang: str = "ja",
    *,
    templates: str | os.PathLike[str] | None = None,
    logo: str | os.PathLike[str] | None = None,
) -> list[Path]:
    """Write report.pdf, report.xlsx, report.html and results.json, and return their paths.

    A layout that ``compare`` or ``optimize`` found is also drawn into proposal.xlsx, a copy of the workbook.
    """
    from taishin.proposal import write_proposal
    from taishin.reports.building.report import BuildingReport
    from taishin.reports.output import write_reports

    own, picture = (Path(path) if path else None for path in (templates, logo))
    paths, notices = write_reports(BuildingReport(result.study), Path(folder), lang, own, picture)
    for notice in (*notices, *write_proposal(result.study, Path(folder), lang)[1]):
        warnings.warn(notice.en, stacklevel=2)
    return list(paths)
