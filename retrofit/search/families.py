"""Where no drawn or generated layout passes: each family of layouts, strengthened until it holds or cannot."""

from collections.abc import Callable, Collection, Iterator

from diagnosis.building.measures import DISPERSED, SEARCHED, STACKED, STRENGTHENED, SUGGESTED
from retrofit.cases import Case
from retrofit.search.examining import settle
from retrofit.search.mixing import Search
from retrofit.search.obstacles import in_the_way
from retrofit.search.placing import Family
from retrofit.search.results import Strengthened
from retrofit.search.starting import CLIMB, explore
from retrofit.search.suggesting import suggest

_FAMILIES = {STACKED: Family.STACKED, DISPERSED: Family.DISPERSED}


def strengthen(
    start: Callable[[], Search], cases: Collection[Case], names: Collection[str] | None = None, holds: bool = False
) -> Iterator[Strengthened]:
    """Those of ``names``. By default both families, and then any bay and any option if neither is confirmed.

    Jackets are suggested where nothing holds even narrowly; ``holds`` says that one of the ``cases`` does.
    """
    answered = False
    for pattern, family in _FAMILIES.items():
        if names is None or STRENGTHENED[pattern] in names:
            search = start()
            walk = search.walk(search.base, family)
            walk.pattern = next((case.layout.placements for case in cases if case.name == pattern), ())
            walk.climb(walk.first_demands(), (), CLIMB)
            for found in _result(search, pattern, STRENGTHENED[pattern]):
                holds |= found.holds
                answered |= found.holds and (found.confirmation is None or found.confirmation.confirmed)
                yield found
    further = {SEARCHED, SUGGESTED}
    wanted = further.intersection(names or (() if answered else further))
    if not wanted:
        return
    explore(search := start(), thorough=False)
    for found in _result(search, "free", SEARCHED):
        holds |= found.holds
        yield from [found] * (SEARCHED in wanted)
    if SUGGESTED in wanted and not holds and suggest(search):
        yield from _result(search, "jacketed", SUGGESTED)


def _result(search: Search, family: str, name: str) -> Iterator[Strengthened]:
    """Nothing, if there is nothing to build."""
    name = search.unused(name)
    if found := settle(search, name):
        if found.judged.placements or found.judged.base.options:
            yield Strengthened(family, found.case, True, found.confirmation)
    elif search.layouts and ((nearest := search.layouts[0][0]).placements or nearest.base.options):
        yield Strengthened(family, search.judge.case(nearest, name), False, None, tuple(in_the_way(nearest)))
