"""What the search keeps least: the cost, or first the dwellings entered and then the cost."""

from collections.abc import Collection, Iterable

from diagnosis.building.measures import Measure, Placement
from retrofit.layouts.dwellings import entered
from retrofit.strengthening import Strengthening

#: Prices that differ by a smaller share are equal.
EQUAL = 1e-10


def price_of(base: Strengthening, placements: Collection[Placement] = ()) -> float:
    """With the base's works."""
    measures = dict.fromkeys(work.measure for work in base.prepared.works)
    return works_price(base, measures, placements) + sum(base.panel(each).cost for each in placements)


def works_price(base: Strengthening, measures: Collection[Measure], placements: Iterable[Placement] = ()) -> float:
    """Of these works, and of the dwellings that they and the panels enter."""
    price = sum(measure.counted for measure in measures)
    if base.building.settings.minimise == "dwellings":
        price += _dwelling(base) * len(entered(base.site, (*measures, *placements)))
    return price


def _dwelling(base: Strengthening) -> float:
    """More than everything on offer costs together."""
    offered = base.building.retrofit
    dearest = max([0.0, *(each.cost for each in offered.brace_types), *(each.cost or 0.0 for each in offered.bays)])
    return 1.0 + dearest * len(base.site.bays) + sum(measure.counted for measure in offered.measures)
