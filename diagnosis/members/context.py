"""What the members of one building share: constants, concrete, loads, wall geometry, overrides and notices."""

from collections.abc import Callable, Hashable, Mapping
from functools import cached_property

from diagnosis.building.building import Building
from diagnosis.building.grid import FOUNDATION, Direction
from diagnosis.building.surveys import Override
from diagnosis.members import loads
from diagnosis.members.concrete import concrete_of
from diagnosis.members.panels import Panels
from diagnosis.rules import Calculation
from diagnosis.standards.constants import resolve
from messages.notices import Notices
from messages.text import InputError, Origin

Inputs = Mapping[str, float]


class Context:
    def __init__(self, building: Building) -> None:
        if not building.ordinary:
            raise InputError.of(
                "there is no storey above ground; wanted at least one. For column bases alone use column-base",
                "地上階がありません。1つ以上入力してください。柱脚だけの検討には column-base を使います",
                building.storeys[0].origin if building.storeys else Origin("storeys"),
            )
        self.building = building
        self.constants = resolve(building.constants)
        self.notices = Notices()
        found = (concrete_of(building, storey, self.constants, self.notices.general) for storey in building.storeys)
        self.concrete = {concrete.storey: concrete for concrete in found if concrete}
        self.columns = loads.columns_by_storey(building)
        self.floor_load = loads.floor_loads(building, self.columns)
        #: Long-term axial force from tributary weight, and the same with the engineer's typed values.
        self.tributary = loads.axial_forces(building, self.columns, self.floor_load)
        self.axial = self.tributary | {(c.storey, c.name): c.N for c in building.columns if c.N is not None}
        self.panels = Panels(building, self.constants["wing_min"])
        self._overrides: dict[tuple[str, str], list[Override]] = {}
        for override in building.overrides:
            self._overrides.setdefault((override.storey, override.member), []).append(override)
        self._memory: dict[Hashable, Calculation] = {}

    @cached_property
    def shears(self) -> dict[str, float]:
        """Ai·ΣW of each storey."""
        return loads.storey_shears(self.building)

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
