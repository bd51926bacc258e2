"""What a retrofit plan holds: the strength that is missing, and the building under each layout."""

from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, Literal

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import BraceType, Jacket, Layout, Measure, Placement
from diagnosis.building.members import Opening
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict, settled
from diagnosis.results import NOISE, Diagnosis, Kind, Member, StoreyIndex
from diagnosis.rules import Calculation
from diagnosis.storeys.verdict import reasons_of
from diagnosis.structure.structure import Structure
from retrofit.braces.results import Panel
from retrofit.checks.results import Checks
from retrofit.layouts.dwellings import entered
from retrofit.layouts.site import Site

#: A storey, a block and a direction of loading.
Group = tuple[str, str, Direction]


@dataclass(frozen=True, slots=True)
class Requirement:
    """ΔQi of one storey, block and direction, under the sign that needs more. ``calc`` runs from W to n_brace."""

    storey: str
    block: str
    direction: Direction
    #: The F at which it is worked out, and the existing strength still effective there.
    F: float
    Qu0: float
    dQ: float
    #: The limit that asks for more.
    governs: Literal["Is", "CTU_SD"]
    #: Panels for the whole block. None where strength is missing and no brace type is on offer.
    braces: int | None
    brace_type: BraceType | None
    #: What one panel adds.
    panel_strength: float | None
    calc: Calculation


@dataclass(frozen=True, slots=True)
class PanelCount:
    """Panels of a storey and direction. In a building without geometry this is all that is known of them."""

    storey: str
    direction: Direction
    count: int


@dataclass(frozen=True, slots=True)
class Work:
    """A measure other than a panel, with its working under one direction. A slit has none."""

    measure: Measure
    direction: Direction
    calc: Calculation | None = None
    #: The volume of its new concrete, and the length along which that is anchored to the old.
    concrete: float = 0.0
    anchored: float = 0.0
    closed: tuple[Opening, ...] = ()


@dataclass(frozen=True)
class Case:
    """The building under one layout. ``building`` has the walls, jackets and slits, but no panels."""

    name: str
    building: Building
    #: At the plan's level. Braced bays are its members of ``Kind.BRACE``, whose type is the failure type.
    diagnosis: Diagnosis
    target_Is: float
    level2: Diagnosis
    #: None where the building has no beams.
    level3: Diagnosis | None = None
    panels: tuple[Panel, ...] = ()
    counts: tuple[PanelCount, ...] = ()
    works: tuple[Work, ...] = ()
    #: What the panels do to the old frame. None without panels in bays.
    checks: Checks | None = None
    #: Why a generated layout cannot be made to pass.
    why_not: tuple[Text, ...] = ()
    notices: tuple[Text, ...] = ()
    #: What its works leave for review.
    doubts: tuple[Reason, ...] = ()
    #: The same works without the panels, and room for what is worked out from a case only once.
    unbraced: "Case | None" = field(default=None, compare=False, repr=False)
    memory: dict[Hashable, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    @cached_property
    def reasons(self) -> tuple[Reason, ...]:
        """From its storeys against the target, its works, and the checks on the old frame.

        The drift is judged apart.
        """
        diagnosis, building, told = self.diagnosis, self.building, dict[Hashable, Reason]()
        for row in sorted(diagnosis.rows, key=lambda row: row.Is):
            where = diagnosis.structure.blocks.label(row.storey, row.block)
            for reason in reasons_of(row, target_of(building, row), where):
                member = reason.member if reason.code != "ductility" else None
                told.setdefault((reason.code, reason.storey, reason.block, reason.direction, member), reason)
        general = (replace(reason, accepted="") for reason in diagnosis.general)
        checks = self.checks.reasons(building) if self.checks else ()
        return settled(
            (*told.values(), *general, *self.doubts, *self._scope(), *checks), building.acceptances, self.name
        )

    def _scope(self) -> Iterator[Reason]:
        target, Iso = self.building.settings.target_Is, max(row.Iso for row in self.diagnosis.rows)
        if target and target < Iso and not all(row.met for row in self.diagnosis.rows):
            text = Text(
                f"The target Is of {target:g} is below Iso, which is not met.",
                f"目標 Is = {target:g} は Iso より低く、Iso は満たしません。",
            )
            yield Reason("low_target", Verdict.REVIEW, text)
        if self.panel_count > len(self.panels):
            text = Text(
                "The panels are counted but not placed, so overall flexure, eccentricity and the old frame are "
                "not checked.",
                "ブレースは構面数だけで配置していないため、全体曲げ、偏心、既存架構は検討していません。",
            )
            yield Reason("unplaced", Verdict.REVIEW, text)
        if bare := [str(panel.bay) for panel in self.panels if panel.bay not in self.building.beam_over]:
            names = listing(bare)
            text = Text(
                f"No girder is given over panels {names.en}, so what takes their force is not checked.",
                f"ブレース {names.ja} の上の梁の入力がないため、その力を受ける梁と接合部は検定していません。",
            )
            yield Reason("unchecked", Verdict.REVIEW, text)

    @property
    def structure(self) -> Structure:
        """With the works, and the panels' weight."""
        return self.level2.structure

    @property
    def failing(self) -> tuple[StoreyIndex, ...]:
        return short_rows(self.diagnosis)

    @property
    def ok(self) -> bool:
        """Every storey meets the target by a method that applies. The checks and the drift are judged apart."""
        return not self.failing and not any(
            r.verdict is Verdict.NONE for row in self.diagnosis.rows for r in row.doubts
        )

    @property
    def panel_count(self) -> int:
        return sum(row.count for row in self.counts)

    @property
    def cost(self) -> float:
        """Of the panels, and of the works that have one typed or are options."""
        return sum(panel.cost for panel in self.panels) + sum(measure.counted for measure in self.measures)

    @property
    def measures(self) -> tuple[Measure, ...]:
        """Its works, each once."""
        return tuple(dict.fromkeys(work.measure for work in self.works))

    @property
    def layout(self) -> Layout:
        """As it would be drawn in the workbook."""
        placements = tuple(Placement(panel.bay, panel.type.name) for panel in self.panels)
        return Layout(self.name, placements, options=frozenset(m.option for m in self.measures if m.option))

    @property
    def dwellings(self) -> frozenset[str]:
        """Those that it has to enter."""
        return entered(Site(self.building), (*self.layout.placements, *self.measures))

    @property
    def directions(self) -> tuple[Direction, ...]:
        """Those in which the case has measures."""
        used = {row.direction for row in self.counts} | {work.direction for work in self.works}
        return tuple(direction for direction in Direction if direction in used)

    def braced_bay(self, panel: Panel) -> Member:
        """The panel's member, under its storey's worse sign."""
        row = self.diagnosis.row(panel.bay.storey, panel.direction, self.structure.part_at(panel.bay).block)
        return next(member for member in row.members if member.kind is Kind.BRACE and member.bay == panel.bay)


@dataclass(frozen=True)
class Plan:
    """``cases`` starts with ``existing``, followed by ``works`` where walls, jackets or slits serve every case."""

    existing: Diagnosis
    target_Is: float
    #: What is still missing after the works common to every case.
    required: tuple[Requirement, ...]
    cases: tuple[Case, ...]
    notices: tuple[Text, ...] = ()

    @property
    def needs_braces(self) -> bool:
        return any(row.dQ > 0 for row in self.required)

    def left_alone(self, case: Case) -> frozenset[Direction]:
        """Where a retrofitted case meets the target as the building did, with no measure but perhaps a jacket.

        Where that is so of every direction, the jackets are there for the time history, which then judges them.
        """
        short = {row.direction for row in (*short_rows(self.existing), *case.failing)}
        braced = {row.direction for row in case.counts}
        walled = {work.direction for work in case.works if not isinstance(work.measure, Jacket)}
        treated = short | braced | walled
        return frozenset(set(Direction) - treated if treated and case.directions else ())

    def case(self, name: str) -> Case:
        return next(case for case in self.cases if case.name == name)


def group_of(row: StoreyIndex) -> Group:
    return row.storey, row.block, row.direction


def target_of(building: Building, row: StoreyIndex) -> float:
    return building.settings.target_Is or row.Iso


def meets(row: StoreyIndex, target_Is: float) -> bool:
    """Both indices, with no column overloaded."""
    sound = not any(reason.verdict is Verdict.FAIL for reason in row.doubts)
    return sound and row.Is >= target_Is - NOISE and row.CTU_SD >= row.CTU_SD_limit - NOISE


def short_rows(diagnosis: Diagnosis) -> tuple[StoreyIndex, ...]:
    """The storeys, blocks and directions that miss the target, each under its weaker sign."""
    short: dict[tuple[str, str, Direction], StoreyIndex] = {}
    for row in diagnosis.rows:
        key = row.storey, row.block, row.direction
        if not meets(row, target_of(diagnosis.building, row)) and (key not in short or row.Is < short[key].Is):
            short[key] = row
    return tuple(short.values())


def count_panels(panels: tuple[Panel, ...]) -> tuple[PanelCount, ...]:
    counts = Counter((panel.bay.storey, panel.direction) for panel in panels)
    return tuple(PanelCount(storey, direction, count) for (storey, direction), count in counts.items())
