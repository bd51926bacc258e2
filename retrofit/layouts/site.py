"""The bays that can take a panel, and the check of a layout against them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import BayTerms, BraceType, Mounting, Placement, StandOff
from diagnosis.messages.text import Problem, Text
from diagnosis.standards.constants import resolve
from diagnosis.structure.fills import fills_of, is_ribbon
from diagnosis.structure.floors import Floor
from diagnosis.structure.structure import floors_alone
from retrofit.layouts.facades import Facades

#: A storey and a direction of loading.
Key = tuple[str, Direction]


@dataclass(frozen=True)
class Site:
    building: Building
    #: The block of each column, by storey and name, where the building falls into several.
    blocks: Mapping[tuple[str, str], str] = field(default_factory=dict)
    #: The storeys and blocks that a pattern is laid out in; None for all.
    within: frozenset[tuple[str, str]] | None = None
    #: The resolved floors. Without them they are worked out when an outside panel asks.
    floors: Mapping[str, Floor] | None = None
    _sides: dict[tuple[Bay, StandOff | None], int | Text] = field(default_factory=dict, compare=False, repr=False)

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
        """Without a name, the storey's first that can be built there; failing that, the nearest to it."""
        bay, offered = placement.bay, self.building.retrofit
        types = offered.types(*self.key(bay))
        if placement.type or len(types) < 2:
            return offered.brace_type(*self.key(bay), placement.type)
        return min(types, key=lambda each: (bool(self.unfit(bay, each)), bool(self.refusal(bay, each))))

    def side(self, bay: Bay, brace_type: BraceType) -> int | Text:
        """Where an outside panel stands, +1 towards greater positions; or why it cannot."""
        if (key := (bay, brace_type.standoff)) not in self._sides:
            self._sides[key] = self._facades.side(*key)
        return self._sides[key]

    def cost(self, bay: Bay, brace_type: BraceType) -> float:
        terms = self.terms.get(bay)
        return terms.cost if terms and terms.cost is not None else brace_type.cost

    def is_blocked(self, bay: Bay) -> bool:
        """No type that would fit is allowed."""
        return bay in self.terms and all(
            self.terms[bay].bars(each.mounting if each else Mounting.INSIDE) for each in self._fitting(bay) or [None]
        )

    def _fitting(self, bay: Bay) -> list[BraceType | None]:
        """The types that the structure could take. Where none is on offer, None stands for an inside panel."""
        types: list[BraceType | None] = [*self.building.retrofit.types(*self.key(bay))]
        return [each for each in types or [None] if self.unfit(bay, each) is None]

    def unfit(self, bay: Bay, brace_type: BraceType | None = None) -> Text | None:
        """Why the structure cannot take that panel in this bay; without a type, an inside panel or a new wall."""
        outside = brace_type if brace_type and brace_type.outside else None
        if bay not in self.bays:
            spans = ", ".join(other.span for other in self.building.bays(bay.storey, bay.frame))
            return Text(
                f"there is no bay {bay}; the bays between neighbouring columns there are: {spans or 'none'}",
                f"構面 {bay} はありません。隣り合う柱の間のスパン: {spans or 'なし'}",
            )
        if not outside and bay in self.walled:
            return Text(f"bay {bay} holds a wall; wanted an open bay", f"構面 {bay} には壁があります")
        if self.block(bay) is None:
            return Text(f"bay {bay} lies between two blocks", f"構面 {bay} は別々のブロックの間にあります")
        if bay.frame in self._frames_with_beams and bay not in self.building.beam_over:
            return Text(f"bay {bay} has no beam above it to anchor into", f"構面 {bay} の上に梁がありません")
        side = self.side(bay, outside) if outside else None
        return side if isinstance(side, Text) else None

    def bays_at(self, storey: str, frame: str, axis: str) -> list[Bay]:
        """Those of a frame that reach an axis."""
        at = self.building.position
        return [bay for bay in self.building.bays(storey, frame) if at(bay.start) <= at(axis) <= at(bay.end)]

    def barred(self, bay: Bay, mounting: Mounting = Mounting.INSIDE) -> Text | None:
        terms = self.terms.get(bay)
        if not (terms and terms.bars(mounting)):
            return None
        where = f" ({terms.origin})" if terms.origin else ""
        en, ja = {Mounting.INSIDE: (" inside", "内側が"), Mounting.OUTSIDE: (" outside", "外側が")}[mounting]
        en, ja = ("", "") if terms.blocked is True else (en, ja)
        return Text(f"bay {bay} is blocked{en}{where}; wanted an open bay", f"構面 {bay} は{ja}設置不可です{where}")

    def refusal(self, bay: Bay, brace_type: BraceType | None = None) -> Text | None:
        """Why that panel may not go in this bay; without a type, an inside panel or a new wall."""
        return self.barred(bay, brace_type.mounting if brace_type else Mounting.INSIDE) or self.unfit(bay, brace_type)

    def fit_bays(self, storey: str, direction: Direction) -> list[Bay]:
        """The bays that could take a panel if none were blocked, frame by frame."""
        building = self.building
        spans = (bay for frame in building.frames(direction) for bay in building.bays(storey, frame))
        fit = [bay for bay in spans if self._fitting(bay)]
        return fit if self.within is None else [bay for bay in fit if (storey, self.block(bay)) in self.within]

    def open_bays(self, storey: str, direction: Direction) -> list[Bay]:
        """Where a generated layout may put a panel."""
        if self.building.retrofit.brace_type(storey, direction) is None:
            return []
        return [bay for bay in self.fit_bays(storey, direction) if not self.is_blocked(bay)]

    def offers(self, storey: str, direction: Direction) -> list[Placement]:
        """Every bay with every type that can be built in it."""
        types = self.building.retrofit.types(storey, direction)
        pairs = ((bay, each) for bay in self.fit_bays(storey, direction) for each in types)
        return [Placement(bay, each.name) for bay, each in pairs if self.refusal(bay, each) is None]

    def problems(self, placements: Iterable[Placement]) -> list[Problem]:
        """A located problem for each bay that is missing, blocked, unfit or repeated, and each unknown type."""
        found, seen = [], dict[Bay, Placement]()
        for placement in placements:
            bay = placement.bay
            refusal = self.refusal(bay, self.brace_type(placement) if bay in self.bays else None)
            text = refusal or _repeated(bay, seen.get(bay)) or self._untyped(placement)
            seen.setdefault(bay, placement)
            if text:
                found.append(Problem(text, placement.origin))
        return found

    def _untyped(self, placement: Placement) -> Text | None:
        if self.brace_type(placement):
            return None
        storey, direction = self.key(placement.bay)
        names = ", ".join(each.name for each in self.building.retrofit.types(storey, direction))
        found = f" {placement.type!r}" if placement.type else ""
        return Text(
            f"brace_types has no type{found} for storey {storey}, direction {direction}; it offers: {names or 'none'}",
            f"{storey}階 {direction}方向のブレース{found} がブレースのシートにありません。候補: {names or 'なし'}",
        )

    @cached_property
    def _facades(self) -> Facades:
        return Facades(self.building, floors_alone(self.building) if self.floors is None else self.floors)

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
