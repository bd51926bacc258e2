"""The time index T from the surveys."""

import datetime
import re
from collections.abc import Iterator
from statistics import fmean

from diagnosis.building.building import Building
from diagnosis.building.surveys import AgeFinding, Aspect
from diagnosis.results import Ageing
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ageing as rules


def by_age(building: Building) -> AgeFinding | None:
    """From the year that it was built to that of the evaluation's date, or else this year. None without a year."""
    about = building.particulars
    if about.year is None:
        return None
    dated = re.match(r"(19|20)[0-9]{2}(?![0-9])", about.date)
    age = (int(dated[0]) if dated else datetime.date.today().year) - about.year
    return AgeFinding.AGE_30 if age >= 30 else AgeFinding.AGE_20 if age >= 20 else AgeFinding.NONE


def ageing(building: Building, level: int) -> Ageing:
    """Level 1 reads the findings and the age, and levels 2 and 3 the damage survey.

    Either survey stands in for the other.
    """
    age = by_age(building)
    if (building.age_findings and (level == 1 or not building.damage)) or (level == 1 and age):
        findings = tuple(dict.fromkeys((*building.age_findings, *([age] if age else []))))
        T = min(rules.FINDINGS[finding] for finding in findings)
        if building.age_findings or not building.damage or T <= ageing(building, 2).T:
            return Ageing(T, "findings", findings=findings)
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
