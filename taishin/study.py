"""Everything that one run found out about a building."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from diagnosis.building.building import Building
from diagnosis.results import Diagnosis
from diagnosis.text import Text

if TYPE_CHECKING:
    from retrofit.analysis.results import Verification
    from retrofit.cases import Plan
    from retrofit.search.results import Optimum
    from taishin.records.selection import MotionSet


@dataclass(frozen=True)
class Study:
    """A diagnosis, and as far as the run went, a retrofit plan, its verification and a layout search."""

    building: Building
    #: Of the building as it stands.
    diagnosis: Diagnosis
    plan: Plan | None = None
    verification: Verification | None = None
    optimum: Optimum | None = None
    motions: MotionSet | None = None
    #: The run's options by name, as the report's appendix lists them.
    options: Mapping[str, str | float | bool | None] = field(default_factory=dict)
    #: Warnings beyond those that the parts above carry.
    warnings: tuple[Text, ...] = ()

    @property
    def notices(self) -> tuple[Text, ...]:
        """Every warning of the run, once."""
        found = [*self.building.source.notices, *self.diagnosis.notices]
        if self.plan:
            found += self.plan.notices
            found += (notice for case in self.plan.cases for notice in case.notices)
        if self.motions:
            found += self.motions.warnings
        if self.verification:
            found += self.verification.notices
            found += (notice for analysis in self.verification.analyses for notice in analysis.notices)
        if self.optimum:
            found += self.optimum.notices
        return tuple(dict.fromkeys((*found, *self.warnings)))
