"""From a set of panels to the strengthened building, its diagnosis and its case."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from diagnosis.assess import Assessment, assess
from diagnosis.building.grid import Direction
from diagnosis.building.measures import Placement
from diagnosis.building.members import MemberType
from diagnosis.diagnose import judge
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Text
from diagnosis.results import SIGNS, Diagnosis, Kind, Member, StoreyIndex
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001.ductility import R250
from diagnosis.standards.retrofit2001 import bay as bay_rules
from diagnosis.standards.retrofit2001.brace import USUAL_SLENDERNESS
from diagnosis.structure.blocks import Part
from diagnosis.structure.structure import Structure
from retrofit.braces.bays import BracedBays
from retrofit.braces.doubts import panel_doubts
from retrofit.braces.panel import design_panel
from retrofit.braces.posts import posts_of
from retrofit.braces.results import Panel
from retrofit.braces.rocking import at_level_3
from retrofit.braces.stacks import Stacks
from retrofit.cases import Case, PanelCount, count_panels, short_rows, target_of
from retrofit.checks.frames import OldFrames
from retrofit.checks.results import Checks
from retrofit.layouts.site import Site
from retrofit.works.apply import Prepared, with_overrides
from retrofit.works.weights import STEEL, with_members

_SLENDER = Text(
    f"Some diagonals of brace type {{}} are more slender than the usual limit of {USUAL_SLENDERNESS:g}; "
    "buckling is allowed for.",
    f"ブレース {{}} の一部または全部で細長比が通常の上限 {USUAL_SLENDERNESS:g} を超えます。"
    "座屈による耐力低下を考慮しました。",
)
_SHORT_JOINT = Text(
    "Some panels of type {} have fewer studs or anchors than their steel needs; the joint's own strength is used.",
    "ブレース {} にスタッドまたはアンカーが必要本数に満たない構面があります。接合部の耐力で評価しました。",
)
_SHORT_SLAB = Text(
    "The new slab of some panels of type {} is weaker than their steel needs; the slab's own strength is used.",
    "ブレース {} に増設スラブの耐力が必要値に満たない構面があります。スラブの耐力で評価しました。",
)
_FOOTINGS = Text(
    "The panels of type {} stand on new footings, which must be designed for the forces that the report lists.",
    "ブレース {} は新設基礎で支持します。基礎は報告書に示す軸力に対して別途設計してください。",
)


class Strengthening:
    """A building with its other works done, to which panels can be added."""

    def __init__(self, prepared: Prepared, level: int, name: str = "") -> None:
        """``name`` is that of its case without panels."""
        self.prepared, self.level, self.name = prepared, level, name
        self.structure = structure = prepared.structure
        self.building, blocks = structure.building, structure.blocks
        of = {key: part.block for key, part in blocks.of.items()} if blocks.divided else {}
        self.site = Site(self.building, of, floors=structure.floors)
        self.plain = assess(structure, 2)
        self.options = frozenset(work.measure.option for work in prepared.works if work.measure.option)
        self._panels: dict[Placement, Panel] = {}

    @cached_property
    def bare(self) -> "Trial":
        return self.trial((), name=self.name)

    @cached_property
    def unbraced(self) -> Case:
        return self.bare.case(with_level3=False)

    @cached_property
    def old_frames(self) -> OldFrames:
        return OldFrames(self.plain)

    @cached_property
    def target_Is(self) -> float:
        """The greatest of the storeys' targets, which differ only where Rt lowers the Iso of SRC storeys."""
        return max(map(self.target, self.bare.level2.rows))

    def target(self, row: StoreyIndex) -> float:
        return target_of(self.building, row)

    def site_in(self, parts: Iterable[Part]) -> Site:
        """The site with only these blocks' bays on offer."""
        return replace(self.site, within=frozenset(part.key for part in parts)) if self.site.blocks else self.site

    def panel(self, placement: Placement) -> Panel:
        if placement not in self._panels:
            brace_type = self.site.brace_type(placement)
            assert brace_type
            cost = self.site.cost(placement.bay, brace_type)
            panel = design_panel(self.plain.context, placement.bay, brace_type, cost)
            if brace_type.outside and isinstance(side := self.site.side(placement.bay, brace_type), int):
                panel = replace(panel, offset=side * (panel.calc["e_out"] + panel.calc["bg"] / 2))
            self._panels[placement] = panel
        return self._panels[placement]

    def trial(self, placements: Iterable[Placement], unplaced: Sequence[PanelCount] = (), name: str = "") -> "Trial":
        """Raises InputError for a bay that cannot take its panel. ``unplaced`` is for a building without geometry."""
        placements = list(placements)
        if problems := self.site.problems(placements):
            raise InputError(problems)
        index, at = self.building.index, self.building.position
        panels = sorted(
            map(self.panel, placements),
            key=lambda p: (p.direction, index[p.bay.storey], at(p.bay.frame), at(p.bay.start)),
        )
        return Trial(self, tuple(panels), tuple(row for row in unplaced if row.count), name)

    def loose_panel(self, storey: str, direction: Direction, sign: int = 1, number: int = 1) -> Member:
        """A panel of typed strength whose bay is not known, and which is therefore taken to fail in shear."""
        brace_type = self.building.retrofit.brace_type(storey, direction)
        assert brace_type and brace_type.strength
        F = brace_type.F or bay_rules.F_II(src=self.building.storey(storey).structure.is_src and not brace_type.outside)
        calc = Calculation(Qu=brace_type.strength, F=F, Rmy=R250, kappa=1.0, flexural=False)
        name, block = f"{brace_type.name} #{number}", self.structure.blocks.parts[storey][0].block
        return Member(storey, direction, sign, name, Kind.BRACE, MemberType.SHEAR_BRACE, calc, block)


@dataclass(frozen=True)
class Trial:
    """One set of panels. Each stage is worked out when it is first asked for."""

    base: Strengthening
    panels: tuple[Panel, ...]
    unplaced: tuple[PanelCount, ...] = ()
    #: Of its case, for the reasons that the engineer has accepted.
    name: str = ""

    def named(self, name: str) -> "Trial":
        """With what has been worked out already, as far as that holds under any name."""
        twin = replace(self, name=name)
        vars(twin).update({key: value for key, value in vars(self).items() if key in ("assessment", "checks")})
        return twin

    @cached_property
    def assessment(self) -> Assessment:
        """At level 2, with the panels' weight on the floors and so in the columns."""
        base = self.base
        if not (self.panels or self.unplaced):
            return base.plain
        weights = [(base.structure.part_at(panel.bay), panel.weight) for panel in self.panels]
        for bay, panel, *_ in posts_of(base.structure, self.panels):
            if bay != panel.bay:
                length = 2 * base.building.storey(bay.storey).height
                weights.append((base.structure.part_at(bay), STEEL * panel.post_area * length))
        for row in self.unplaced:
            brace_type = base.building.retrofit.brace_type(row.storey, row.direction)
            weights.append(
                (base.structure.blocks.parts[row.storey][0], row.count * ((brace_type and brace_type.weight) or 0.0))
            )
        raised = Stacks(base.plain.context, {p.bay for p in self.panels if not p.type.standoff}).raised_walls()
        return self._at_level_2(with_overrides(with_members(base.structure, weights), raised))

    def _at_level_2(self, structure: Structure) -> Assessment:
        braced = BracedBays(assess(structure, 2)).with_panels(self.panels)
        loose = (
            self.base.loose_panel(row.storey, row.direction, sign, number + 1)
            for row in self.unplaced
            for number in range(row.count)
            for sign in SIGNS
        )
        return replace(braced, members=(*braced.members, *loose))

    @cached_property
    def level2(self) -> Diagnosis:
        return judge(self.assessment, self.name, self._at_level_2)

    @cached_property
    def level3(self) -> Diagnosis:
        def raised(braced: Assessment) -> Assessment:
            return replace(braced, level=3) if self.unplaced else at_level_3(braced)

        return judge(raised(self.assessment), self.name, lambda structure: raised(self._at_level_2(structure)))

    @property
    def diagnosis(self) -> Diagnosis:
        return self.level3 if self.base.level == 3 else self.level2

    @cached_property
    def failing(self) -> tuple[StoreyIndex, ...]:
        return short_rows(self.diagnosis)

    @cached_property
    def checks(self) -> Checks | None:
        forms = {panel.bay: panel.form for panel in self.panels}
        return self.base.old_frames.check(self.assessment, forms) if self.panels else None

    def case(self, why_not: Iterable[Text] = (), with_level3: bool = True) -> Case:
        building = self.assessment.context.building
        framed = {building.direction_of(beam.bay.frame) for beam in building.beams}
        columned = {member.direction for member in self.assessment.members if member.kind is Kind.COLUMN}
        at_3 = self.base.level == 3 or (with_level3 and bool(framed) and columned <= framed)
        panels = self._limited_panels()
        return Case(
            name=self.name,
            building=building,
            diagnosis=self.diagnosis,
            target_Is=self.base.target_Is,
            level2=self.level2,
            level3=self.level3 if at_3 else None,
            panels=panels,
            counts=count_panels(self.panels) + self.unplaced,
            works=self.base.prepared.works,
            checks=self.checks,
            why_not=tuple(why_not),
            notices=self._notices(),
            doubts=(*self.base.prepared.doubts, *panel_doubts(panels)),
            unbraced=self.base.unbraced if self.panels else None,
        )

    def _limited_panels(self) -> tuple[Panel, ...]:
        limits = {panel.bay: panel.strength for panel in self.panels}
        for member in self.assessment.members:
            if member.kind is Kind.BRACE and member.bay:
                limits[member.bay] = min(limits[member.bay], member.calc["Q_add__limit"])
        return tuple(replace(panel, limit=limits[panel.bay]) for panel in self.panels)

    def _notices(self) -> tuple[Text, ...]:
        notices = Notices()
        for panel in self.panels:
            values = panel.calc.values
            doubts = (
                (_SLENDER, values.get("lam", 0.0) > USUAL_SLENDERNESS),
                (_SHORT_JOINT, any(d and not d.ok for d in (panel.studs, panel.anchors, panel.upright_anchors))),
                (_SHORT_SLAB, bool(panel.type.standoff) and values.get("Q_tie", 0.0) < values.get("Qj_need", 0.0)),
                (_FOOTINGS, bool(panel.type.standoff and not panel.type.standoff.footing)),
            )
            for remark, applies in doubts:
                if applies:
                    notices.about(remark, panel.type.name)
        return notices.texts()
