"""The functions of the Python API. ``taishin`` itself offers them."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from diagnosis.building.building import Building
from taishin.result import Result
from taishin.study import Study

if TYPE_CHECKING:
    from diagnosis.building.motions import MotionSpec

    Record = str | os.PathLike[str] | MotionSpec


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Building:
    """A building from a workbook, a folder of CSV files, or a dict of tables named as the sheets are.

    Raises InputError with every fault found.
    """
    from taishin.workbook.read import building_from_tables, read_building

    return building_from_tables(source) if isinstance(source, Mapping) else read_building(source)


def example(name: str) -> Building:
    """One of the examples, such as ``apartment`` or ``school``."""
    from taishin.examples import example_tables
    from taishin.workbook.read import building_from_tables

    return building_from_tables(example_tables(name), name)


def diagnose(building: Building, level: int = 2) -> Result:
    """C, F, E0, Is and the verdict at level 1, 2 or 3."""
    import diagnosis.diagnose

    return Result(Study(building, diagnosis.diagnose.diagnose(building, level), options={"level": level}))


def plan(building: Building, level: int = 2) -> Result:
    """The diagnosis, the added strength needed, and each layout with its Is."""
    from retrofit import planning

    planned = planning.plan(building, level)
    return Result(Study(building, planned.existing, planned, options={"level": level}))


def compare(
    building: Building,
    motions: Sequence[Record] = (),
    *,
    waves: int | None = None,
    seed: int = 1,
    level: int = 2,
    time_step: float | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """The plan, with pushover and time history of the existing building and of each layout.

    ``motions`` are records as ``--motion`` takes them. ``waves`` counts the fitted waves: six by default, and none
    beside records. ``progress(done, total)`` is called as analyses finish.
    """
    from retrofit import planning
    from retrofit.analysis.verify import verify
    from taishin.cluster import cluster_map
    from taishin.records.selection import motions_for

    chosen = motions_for(building, [motions] if isinstance(motions, str | os.PathLike) else motions, waves, seed)
    planned = planning.plan(building, level)
    with cluster_map(scheduler) as mapper:
        verification = verify(planned.cases, chosen.motions, progress=progress, map=mapper, time_step=time_step)
    options = {"level": level, "waves": waves, "seed": seed, "time_step": time_step}
    return Result(Study(building, planned.existing, planned, verification, motions=chosen, options=options))


def optimize(
    building: Building,
    motions: Sequence[Record] = (),
    *,
    waves: int | None = None,
    seed: int = 1,
    level: int = 2,
    budget: float = 80.0,
    time_step: float | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Result:
    """The cheapest layout that meets Is, the checks on the old frame, and the drift limit under every motion.

    The search takes at most about ``budget`` seconds, and calls ``progress(seconds, budget)``. ``seed`` fixes both the
    fitted waves and the search. The other arguments are those of ``compare``.
    """
    from retrofit.analysis.verify import verify
    from retrofit.search.optimize import optimize
    from taishin.cluster import cluster_map
    from taishin.records.selection import motions_for

    chosen = motions_for(building, [motions] if isinstance(motions, str | os.PathLike) else motions, waves, seed)
    with cluster_map(scheduler) as mapper:
        found = optimize(
            building,
            chosen.motions,
            level=level,
            seed=seed,
            budget=budget,
            progress=progress,
            map=mapper,
            time_step=time_step,
        )
        directions = {*found.directions, *(direction for case in found.plan.cases for direction in case.directions)}
        verification = verify(found.plan.cases, chosen.motions, directions=directions, map=mapper, time_step=time_step)
    options = {"level": level, "waves": waves, "seed": seed, "budget": budget, "time_step": time_step}
    return Result(Study(building, found.plan.existing, found.plan, verification, found, chosen, options))
