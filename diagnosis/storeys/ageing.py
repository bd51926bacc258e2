"""The time index T from the surveys."""

from collections.abc import Iterator
from statistics import fmean

from diagnosis.building.building import Building
from diagnosis.building.surveys import Aspect
from diagnosis.results import Ageing
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ageing as rules


def ageing(building: Building, level: int) -> Ageing:
    """Level 1 reads the findings, and levels 2 and 3 the damage survey. Either stands in where the other is absent."""
    if building.age_findings and (level == 1 or not building.damage):
        return Ageing(min(rules.FINDINGS[finding] for finding in building.age_findings), "findings")
    if not building.damage:
        return Ageing(1.0, "assumed")
    storeys = tuple(_surveyed(building))
    return Ageing(fmean(calc["T"] for _, calc in storeys), "damage", storeys)


def _surveyed(building: Building) -> Iterator[tuple[str, Calculation]]:
    for storey in building.storeys:
        marks = [mark for mark in building.damage if mark.storey == storey.name]
        if marks:
            p1, p2 = (
                min(sum(rules.points(m.part, m.severity, m.share) for m in marks if m.aspect is aspect), 1.0)
                for aspect in Aspect
            )
            calc = Calculation(p1=p1, p2=p2)
            calc.apply(rules.T)
            yield storey.name, calc
