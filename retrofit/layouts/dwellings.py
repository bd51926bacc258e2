"""The dwellings (住戸) that the works have to enter."""

from collections.abc import Iterable

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Jacket, Measure, Placement
from retrofit.layouts.site import Site


def entered(site: Site, things: Iterable[Placement | Measure]) -> frozenset[str]:
    """An outside panel enters none, and a jacket those of all the bays at its column.

    Anything else enters its bay's, and each dwelling that it bounds: one named across it at both its ends.
    """
    found: set[str] = set()
    for thing in things:
        if isinstance(thing, Jacket):
            found |= _at(site, thing.storey, thing.x, thing.y) | _at(site, thing.storey, thing.y, thing.x)
        elif not (isinstance(thing, Placement) and (brace_type := site.brace_type(thing)) and brace_type.outside):
            found |= _along(site, thing.bay)
    return frozenset(found - {""})


def _at(site: Site, storey: str, frame: str, axis: str) -> set[str]:
    return {site.terms[bay].dwelling for bay in site.bays_at(storey, frame, axis) if bay in site.terms}


def _along(site: Site, place: Bay) -> set[str]:
    """A wall may fill only a part of the bay between two columns."""
    at, found = site.building.position, set[str]()
    line = site.building.bays(place.storey, place.frame)
    for bay in [b for b in line if at(b.start) < at(place.end) and at(place.start) < at(b.end)] or [place]:
        found |= {site.terms[bay].dwelling} if bay in site.terms else set()
        found |= _at(site, bay.storey, bay.start, bay.frame) & _at(site, bay.storey, bay.end, bay.frame)
    return found
