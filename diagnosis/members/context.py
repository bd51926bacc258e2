"""What the members of one structure share: constants, concrete, overrides, notices and the work already done."""

from collections.abc import Callable, Hashable, Mapping
from functools import cached_property

from diagnosis.building.grid import FOUNDATION, Bay, Direction
from diagnosis.building.sections import ColumnSection
from diagnosis.building.surveys import Override
from diagnosis.members.concrete import concrete_of
from diagnosis.members.shears import storey_shears
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError
from diagnosis.results import Member
from diagnosis.rules import Calculation
from diagnosis.structure.structure import Structure

Inputs = Mapping[str, float]

#: A typed clear height may be this much, in mm, below the girders' without any wall.
_FINISH = 150.0


class Context:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.constants, self.walls = structure, structure.constants, structure.walls
        self.building = building = structure.building
        #: The long-term axial force of each column and bearing wall, by storey and name.
        self.axial = structure.loads.axial
        self.notices = Notices()
        found = (concrete_of(building, storey, self.constants, self.notices.general) for storey in building.storeys)
        self.concrete = {concrete.storey: concrete for concrete in found if concrete}
        self._overrides: dict[tuple[str, str], list[Override]] = {}
        for override in building.overrides:
            self._overrides.setdefault((override.storey, override.member), []).append(override)
        #: The column sections met so far and their inputs, by id and direction.
        self.sections: dict[tuple[int, Direction], tuple[ColumnSection, Inputs]] = {}
        #: The walls worked out so far, by bay and sign.
        self.shear_walls: dict[tuple[Bay, int], Member] = {}
        self._memory: dict[Hashable, Calculation] = {}

    @cached_property
    def shears(self) -> dict[tuple[str, str], float]:
        """Ai·ΣW by storey and block."""
        return storey_shears(self.structure)

    @cached_property
    def captive(self) -> frozenset[tuple[str, str, str]]:
        """Columns whose typed clear height tells of walls that are not typed, by storey, frame and axis."""
        found = set()
        for column in self.building.columns:
            if not (self._overrides or column.clear_height_x or column.clear_height_y):
                continue
            for direction, h0 in zip(Direction, (column.clear_height_x, column.clear_height_y), strict=True):
                typed = self.overrides(column.storey, column.name, direction)
                h, Db, sill, head = self.structure.uprights.heights(column, direction)
                soffit = h - (self.constants["Db_default"] if Db is None else Db)
                window = min(typed.get("h_head", head), soffit) - typed.get("h_sill", sill)
                if typed.get("h0", h0 or window) < min(head, soffit) - sill - _FINISH:
                    found.add((column.storey, column.frame(direction), column.axis(direction)))
        return frozenset(found)

    def shear_at(self, bay: Bay) -> float:
        return self.shears[self.structure.part_at(bay).key]

    def material(self, storey: str) -> dict[str, float]:
        """Fc and the factor for lightweight concrete. Foundation girders take the lowest storey's."""
        of = self.building.storeys[0] if storey == FOUNDATION else self.building.storey(storey)
        if of.name not in self.concrete:
            raise InputError.of(
                f"storey {of.name} has members but no concrete strength; wanted Fc, or cores",
                f"{of.name}階にコンクリート強度がありません。Fc またはコア強度を入力してください",
                of.origin,
            )
        return {"Fc": self.concrete[of.name].Fc, "k_c": self.constants["k_light"] if of.lightweight else 1.0}

    def overrides(self, storey: str, member: str, direction: Direction) -> dict[str, float]:
        rows = self._overrides.get((storey, member), ())
        return {row.quantity: row.value for row in rows if row.direction in (None, direction)}

    def calculate(
        self, work: Callable[[Calculation], Calculation], inputs: Inputs, overrides: Inputs, of: tuple[str, str]
    ) -> Calculation:
        """``work`` on a new calculation with these inputs, done once for all members that have the same.

        ``of`` is the storey and name of the member, for an override that the formulas cannot take.
        """
        key = (work, tuple(inputs), tuple(inputs.values()), tuple(overrides.items()))
        if (calc := self._memory.get(key)) is None:
            try:
                calc = self._memory[key] = work(Calculation(self.constants, overrides, **inputs))
            except (ArithmeticError, ValueError) as error:
                if of not in self._overrides:
                    raise
                raise self.unusable_override(*of) from error
        return calc

    def unusable_override(self, storey: str, member: str) -> InputError:
        first = self._overrides[storey, member][0]
        return InputError.of(
            f"{storey}:{member} cannot be worked out with its overrides; wanted values within the formulas' range",
            f"{storey}:{member} は直接入力値では計算できません。式の適用範囲内の値を入力してください",
            first.origin,
        )
