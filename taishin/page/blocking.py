"""The bays that are blocked on the page, each for inside panels, outside ones or both."""

from collections.abc import Iterable
from dataclasses import replace

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay
from diagnosis.building.measures import BayTerms, Mounting

#: Each bay with the mounting that it may not take.
Blocks = frozenset[tuple[Bay, Mounting]]


def as_terms(blocks: Iterable[tuple[Bay, Mounting]]) -> dict[Bay, bool | Mounting]:
    """What the bays sheet would say of each."""
    found: dict[Bay, bool | Mounting] = {}
    for bay, mounting in sorted(set(blocks)):
        found[bay] = True if bay in found else mounting
    return found


def own_blocks(building: Building) -> Blocks:
    """Those of the workbook."""
    return frozenset((terms.bay, each) for terms in building.retrofit.bays for each in Mounting if terms.bars(each))


def with_blocks(building: Building, blocks: Blocks) -> Building:
    """These on top of the workbook's."""
    terms = {each.bay: each for each in building.retrofit.bays}
    for bay, blocked in as_terms(blocks | own_blocks(building)).items():
        terms[bay] = replace(terms.get(bay, BayTerms(bay)), blocked=blocked)
    return replace(building, retrofit=replace(building.retrofit, bays=tuple(terms.values())))
