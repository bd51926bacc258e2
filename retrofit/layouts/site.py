"""The bays that can take a panel, and the check of a layout against them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import BayTerms, BraceType, Placement
from diagnosis.standards.constants import resolve
from diagnosis.structure.fills import fills_of, is_ribbon
from messages.text import Problem, Text

#: A storey and a direction of loading.
Key = tuple[str, Direction]


@dataclass(frozen=True)
class Site:
    building: Building
    #: The block of each column, by storey and name, where the building falls into several.
    blocks: Mapping[tuple[str, str], str] = field(default_factory=dict)
    #: The storeys and blocks that a pattern is laid out in; None for all.
    within: frozenset[tuple[str, str]] | None = None

    @cached_property
    def terms(self) -> dict[Bay, BayTerms]:
        return {terms.bay: terms for terms in self.building.retrofit.bays}

    @cached_property
    def bays(self) -> frozenset[Bay]:
        """Every span between two neighbouring columns."""
        building = self.building
        frames = [frame for direction in Direction for frame in building.frames(direction)]
        return frozenset(bay for s in building.storeys for frame in frames for bay in building.bays(s.name, frame))

    @cached_property
    def walled(self) -> frozenset[Bay]:
        """Bays that hold more than a spandrel and a hanging wall."""
        constants = resolve(self.building.constants)
        return frozenset(
            fill.bay
            for fill in fills_of(self.building, constants)
            if fill.bay and (fill.partitions or not any(is_ribbon(fill, h, constants["wing_min"]) for h in fill.holes))
        )

    def block(self, bay: Bay) -> str | None:
        """None for the gap between two blocks."""
        if not self.blocks:
            return ""
        columns = (self.building.column_at(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
        first, last = (self.blocks[bay.storey, column.name] for column in columns if column)
        return first if first == last else None

    def key(self, bay: Bay) -> Key:
        return bay.storey, self.building.direction_of(bay.frame)

    def brace_type(self, placement: Placement) -> BraceType | None:
        return self.building.retrofit.brace_type(*self.key(placement.bay), placement.type)

    def cost(self, bay: Bay, brace_type: BraceType) -> float:
        terms = self.terms.get(bay)
        return terms.cost if terms and terms.cost is not None else brace_type.cost

    def is_blocked(self, bay: Bay) -> bool:
        return bay in self.terms and self.terms[bay].blocked

    def unfit(self, bay: Bay) -> Text | None:
        """Why the structure cannot take a panel, or an infill wall, in this bay."""
        if bay not in self.bays:
            spans = ", ".join(other.span for other in self.building.bays(bay.storey, bay.frame))
            return Text(
                f"there is no bay {bay}; the bays between neighbouring columns there are: {spans or 'none'}",
                f"構面 {bay} はありません。隣り合う柱の間のスパン: {spans or 'なし'}",
            )
        if bay in self.walled:
            return Text(f"bay {bay} holds a wall; wanted an open bay", f"構面 {bay} には壁があります")
        if self.block(bay) is None:
            return Text(f"bay {bay} lies between two blocks", f"構面 {bay} は別々のブロックの間にあります")
        if bay.frame in self._frames_with_beams and bay not in self.building.beam_over:
            return Text(f"bay {bay} has no beam above it to anchor into", f"構面 {bay} の上に梁がありません")
        return None

    def refusal(self, bay: Bay) -> Text | None:
        """Why a new member may not go in this bay."""
        if not self.is_blocked(bay):
            return self.unfit(bay)
        origin = self.terms[bay].origin
        where = f" ({origin})" if origin else ""
        return Text(f"bay {bay} is blocked{where}; wanted an open bay", f"構面 {bay} は設置不可です{where}")

    def fit_bays(self, storey: str, direction: Direction) -> list[Bay]:
        """The bays that could take a panel if none were blocked, frame by frame."""
        building = self.building
        spans = (bay for frame in building.frames(direction) for bay in building.bays(storey, frame))
        fit = [bay for bay in spans if self.unfit(bay) is None]
        return fit if self.within is None else [bay for bay in fit if (storey, self.block(bay)) in self.within]

    def open_bays(self, storey: str, direction: Direction) -> list[Bay]:
        """Where a generated layout may put a panel."""
        if self.building.retrofit.brace_type(storey, direction) is None:
            return []
        return [bay for bay in self.fit_bays(storey, direction) if not self.is_blocked(bay)]

    def problems(self, placements: Iterable[Placement]) -> list[Problem]:
        """A located problem for each bay that is missing, blocked, walled or repeated, and each unknown type."""
        found, seen = [], dict[Bay, Placement]()
        for placement in placements:
            bay = placement.bay
            text = self.refusal(bay) or _repeated(bay, seen.get(bay)) or self._untyped(placement)
            seen.setdefault(bay, placement)
            if text:
                found.append(Problem(text, placement.origin))
        return found

    def _untyped(self, placement: Placement) -> Text | None:
        if self.brace_type(placement):
            return None
        storey, direction = self.key(placement.bay)
        types = self.building.retrofit.brace_types
        names = ", ".join(t.name for t in types if t.storey == storey and t.direction in (None, direction))
        found = f" {placement.type!r}" if placement.type else ""
        return Text(
            f"brace_types has no type{found} for storey {storey}, direction {direction}; it offers: {names or 'none'}",
            f"{storey}階 {direction}方向のブレース{found} がブレースのシートにありません。候補: {names or 'なし'}",
        )

    @cached_property
    def _frames_with_beams(self) -> set[str]:
        return {beam.bay.frame for beam in self.building.beams}


def _repeated(bay: Bay, first: Placement | None) -> Text | None:
    if first is None:
        return None
    where = f" ({first.origin})" if first.origin else ""
    return Text(
        f"bay {bay} is already in this layout{where}; wanted each bay once",
        f"構面 {bay} はこの配置にすでにあります{where}",
    )
