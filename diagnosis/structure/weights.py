"""Each floor's weight on its supports: typed, taken off, or the take-off scaled to what is typed."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from diagnosis.building.building import Building
from diagnosis.building.grid import Construction, Storey, StoreyKind
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Text
from diagnosis.structure.floors import Floor
from diagnosis.structure.supports import Array
from diagnosis.structure.takeoff import MOMENTS, WEIGHT, Surveyor, TakeOff, off_the_floor

#: A typed weight or area further than this share from the program's own gets a notice.
_FAR_WEIGHT, _FAR_AREA = 0.15, 0.10
#: Concrete buildings weigh about 12 kN/m2. Outside this range, in N/mm2, the weight or the floors are in doubt.
_USUAL = 0.006, 0.024

_FAR = Text(
    "The typed weight is far from the take-off in storey {}. The typed one is used.",
    "入力された重量が荷重拾いの値と大きく異なります：{}。入力値を用いました。",
)
_UNUSUAL = Text(
    "The typed weight is unusual for the floor that the girders enclose, in storey {}. Check both in the plan.",
    "入力された重量が、梁で囲まれた床の面積に対して通常の範囲外です：{}。重量と伏図を確認してください。",
)
_OTHER_AREA = Text(
    "The typed floor area is far from that of the slabs found, in storey {}. Check the plan.",
    "入力された床面積が、求めた床の面積と大きく異なります：{}。伏図を確認してください。",
)


@dataclass(frozen=True, eq=False)
class FloorWeight:
    """``table`` has a row for each support, or one row in a storey that has none; its columns are ``takeoff``'s."""

    weight: float
    table: Array
    #: Whole where the storey has a deck; otherwise of the point and line loads alone.
    takeoff: TakeOff | None = None
    #: How much more it may well weigh.
    doubt: float = 0.0


def weights_of(
    building: Building, floors: Mapping[str, Floor], surveyor: Surveyor, notices: Notices
) -> dict[str, FloorWeight]:
    found: dict[str, FloorWeight] = {}
    spreads: dict[Floor, Array] = {}
    centre = np.zeros(2)
    for storey in building.storeys:
        floor = floors.get(storey.name)
        if storey.weight is None and not (storey.deck and floor and floor.plates):
            raise InputError.of(
                f"storey {storey.name} has no girders, columns or walls round a floor to take off; wanted its weight",
                f"{storey.name}階には荷重を拾える床（柱・梁・壁で囲まれた範囲）がありません。重量を入力してください",
                storey.origin,
            )
        if floor is None:
            _refuse_loads(building, storey.name)
            # Its weight is taken to lie over the middle of the floor below.
            weight, takeoff = storey.weight or 0.0, None
            table = weight * np.array([[1.0, 0.0, *centre]])
        else:
            takeoff = surveyor.take_off(storey)
            weight = takeoff.weight if storey.weight is None else storey.weight
            if floor not in spreads:
                spreads[floor] = _spread(floor)
            table = _to_weight(storey, takeoff, spreads[floor], weight, bool(storey.deck and floor.plates))
            _compare(storey, floor, takeoff, notices)
        if weight:
            centre = table[:, MOMENTS].sum(axis=0) / weight
            typed = [own if at is None else at for at, own in zip((storey.mass_x, storey.mass_y), centre, strict=True)]
            table[:, MOMENTS] += np.outer(table[:, WEIGHT], typed - centre)
        found[storey.name] = FloorWeight(weight, table, takeoff, _doubt(storey, floor, takeoff, weight))
    return found


def _doubt(storey: Storey, floor: Floor | None, takeoff: TakeOff | None, weight: float) -> float:
    """An estimate may be a tenth low, girders that are not given weigh a sixth, and a yard may have a floor."""
    doubt = 0.1 * weight * storey.estimated
    if not (floor and takeoff and floor.area):
        return doubt
    if storey.weight is None:
        return weight / 6 * bool(floor.outline.assumed) + weight * floor.yard_area / floor.area
    if storey.deck:
        return max(doubt, (takeoff.weight - weight) * (weight < (1 - _FAR_WEIGHT) * takeoff.weight))
    light = weight < _USUAL[0] * floor.area and storey.structure is not Construction.S
    return max(doubt, (2 * _USUAL[0] * floor.area - weight) * light)


def _refuse_loads(building: Building, storey: str) -> None:
    origins = [load.origin for load in building.point_loads if load.storey == storey]
    for origin in origins + [load.origin for load in building.line_loads if load.bay.storey == storey]:
        raise off_the_floor(storey, origin)


def _spread(floor: Floor) -> Array:
    """A weight of 1, by area. A storey that encloses no floor shares it by the length of its girders and walls."""
    supports = floor.supports
    parts = [(plate.shares, plate.area, plate.centre) for plate in floor.plates]
    parts = parts or [({end: 0.5}, b.length, b.middle) for b in supports.bearers if b.length for end in b.ends]
    parts = parts or [({name: 1.0}, 1.0, bearer.a) for name, bearer in supports.own.items()]
    rows = np.array(
        [(supports.index[n], size * share, *at) for shares, size, at in parts for n, share in shares.items()]
    )
    table = np.zeros((len(supports.own), 4))
    np.add.at(table, rows[:, 0].astype(int), rows[:, 1:2] * np.c_[np.ones(len(rows)), np.zeros(len(rows)), rows[:, 2:]])
    return table / table[:, WEIGHT].sum()


def _to_weight(storey: Storey, takeoff: TakeOff, spread: Array, weight: float, whole: bool) -> Array:
    """A typed weight includes the point and line loads."""
    if whole:
        return takeoff.table * np.array([1.0, takeoff.weight / weight, 1.0, 1.0]) * (weight / takeoff.weight)
    if takeoff.weight > weight:
        raise InputError.of(
            f"the loads on top of storey {storey.name}, {takeoff.weight / 1e3:,.0f} kN, exceed its typed weight; "
            "wanted a weight that includes them",
            f"{storey.name}階の上の荷重 {takeoff.weight / 1e3:,.0f} kN が入力された重量を超えます。"
            "これを含む重量を入力してください",
            storey.origin,
        )
    return takeoff.table + (weight - takeoff.weight) * spread


def _compare(storey: Storey, floor: Floor, takeoff: TakeOff, notices: Notices) -> None:
    name, weight, area = storey.name, storey.weight, floor.area
    concrete = storey.kind is StoreyKind.ORDINARY and storey.structure is not Construction.S
    if not area:
        return
    if storey.floor_area and abs(storey.floor_area / area - 1) > _FAR_AREA:
        notices.about(_OTHER_AREA, f"{name} ({storey.floor_area / 1e6:,.0f} / {area / 1e6:,.0f} m²)")
    if weight and storey.deck:
        if abs(weight / takeoff.weight - 1) > _FAR_WEIGHT:
            notices.about(_FAR, f"{name} ({weight / 1e3:,.0f} / {takeoff.weight / 1e3:,.0f} kN)")
    elif weight and concrete and not _USUAL[0] <= weight / area <= _USUAL[1]:
        notices.about(_UNUSUAL, f"{name} ({weight / area * 1e3:.1f} kN/m²)")
