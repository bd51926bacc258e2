"""The weights of a steel building, which are typed: the take-off knows concrete only."""

from diagnosis.building.building import Building
from diagnosis.building.grid import Storey
from diagnosis.messages.text import InputError


def weight_of(storey: Storey) -> float:
    if storey.weight is None:
        raise InputError.of(
            f"storey {storey.name} has no weight; a steel model needs it typed",
            f"{storey.name}階に重量がありません。鉄骨のモデルでは重量を入力してください",
            storey.origin,
        )
    return storey.weight


def carried_by(building: Building, storey: str) -> float:
    """ΣW."""
    return sum(map(weight_of, building.storeys[building.index[storey] :]))
