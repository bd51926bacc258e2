"""One reading of the workbook, with all that is worked out once so that a click is answered quickly."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, lru_cache

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import DISPERSED, Layout, Mounting, Placement
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Text
from retrofit import planning
from retrofit.cases import Case
from retrofit.layouts.patterns import PATTERNS
from retrofit.strengthening import Strengthening
from retrofit.works.apply import prepare
from taishin.garbage_collector import without_collection
from taishin.page.blocking import Blocks, with_blocks
from taishin.page.watching import Stamp, records_stamp
from taishin.records.selection import MotionSet, motions_for
from taishin.study import Study


class Bench:
    """Raises InputError for a building that cannot be diagnosed."""

    def __init__(self, building: Building, level: int) -> None:
        self.building, self.level = building, level
        with without_collection():
            self.base, self.bare_cases = planning.groundwork(building, level)
        self.diagnosis = self.bare_cases[0].diagnosis
        self._bases: dict[tuple[str, frozenset[str]], Strengthening] = {("", frozenset()): self.base}
        self.case = lru_cache(maxsize=16)(self._case)
        self.generated = lru_cache(maxsize=6)(self._generated)
        self._motions: dict[Stamp, MotionSet] = {}
        self._fitting = threading.Lock()

    def motions(self) -> MotionSet:
        """As the command line chooses them; made again only when a record has changed."""
        with self._fitting:
            if (stamp := records_stamp(self.building)) not in self._motions:
                self._motions = {stamp: motions_for(self.building)}
            return self._motions[stamp]

    @cached_property
    def frames(self) -> dict[Direction, list[str]]:
        return {direction: frames for direction in Direction if (frames := self.building.frames(direction))}

    @cached_property
    def patterns(self) -> tuple[str, ...]:
        """The names of the layouts that can be generated."""
        if not (self.base.bare.failing and self.building.retrofit.brace_types):
            return ()
        return tuple(PATTERNS) if self.building.columns else (DISPERSED,)

    @cached_property
    def has_outside(self) -> bool:
        return any(each.outside for each in self.building.retrofit.brace_types)

    def has_works(self, layout: str) -> bool:
        """Whether the workbook has works other than panels for that layout alone."""
        return any(each.layout == layout and not each.option for each in self.building.retrofit.measures)

    def base_of(self, layout: Layout) -> Strengthening:
        """With its own works, and those of its options that the workbook still offers."""
        name = layout.name if self.has_works(layout.name) else ""
        options = layout.options.intersection(self.building.retrofit.options if layout.options else ())
        if (name, options) not in self._bases:
            self._bases[name, options] = Strengthening(prepare(self.diagnosis.structure, name, options), self.level)
        return self._bases[name, options]

    def refusal(self, layout: Layout, placement: Placement) -> Text | None:
        """Why this panel cannot be, if so. It may have been drawn before the workbook was last saved."""
        bay, building = placement.bay, self.building
        if bay.storey not in building.index or not {bay.frame, bay.start, bay.end} <= building.axis.keys():
            return Text(f"there is no bay {bay}", f"構面 {bay} はありません")
        try:
            problems = self.base_of(layout).site.problems([placement])
        except InputError as error:  # its options have come to clash
            problems = list(error.problems)
        return problems[0].text if problems else None

    def mounting(self, layout: Layout, placement: Placement) -> Mounting | None:
        """None for a panel that cannot be."""
        brace = None if self.refusal(layout, placement) else self.base_of(layout).site.brace_type(placement)
        return brace.mounting if brace else None

    def misfits(self, layout: Layout) -> dict[Placement, Text]:
        return {each: text for each in layout.placements if (text := self.refusal(layout, each))}

    def fitting(self, layout: Layout) -> Layout:
        misfits = self.misfits(layout)
        return replace(layout, placements=tuple(each for each in layout.placements if each not in misfits))

    def _case(self, layout: Layout) -> Case:
        """Level 3 is left out where it is only for reference. Raises InputError for a panel that does not fit."""
        with without_collection():
            return self.base_of(layout).trial(layout.placements, name=layout.name).case(with_level3=False)

    def _generated(self, pattern: str, blocked: Blocks) -> Case | None:
        with without_collection():
            cases = planning.plan(self.offering(blocked), self.level, [pattern]).cases
        return next((case for case in cases if case.name == pattern), None)

    def offering(self, blocked: Blocks = frozenset()) -> Building:
        """The building with these bays blocked too, and without the layouts that were drawn."""
        building = with_blocks(self.building, blocked)
        return replace(building, retrofit=replace(building.retrofit, layouts=()))

    def study(self, cases: Sequence[Case]) -> Study:
        """Of these cases alone."""
        plan = planning.as_plan(self.base, (), self.bare_cases, Notices())
        return Study(self.building, self.diagnosis, replace(plan, cases=tuple(cases)), options={"level": self.level})
