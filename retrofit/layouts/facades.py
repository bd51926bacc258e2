"""Which bays face the open air, and what stands before them."""

from collections.abc import Mapping
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction, StoreyKind
from diagnosis.building.measures import StandOff
from diagnosis.messages.text import Text
from diagnosis.structure.floors import Floor

#: A floor may reach this far past the columns' centres, in mm, and the steel needs as much beyond its own plane.
_EDGE = 500.0
#: The share of the bay at either end where a return wall or a neighbour's balcony may stand.
_ENDS = 0.1


class Facades:
    def __init__(self, building: Building, floors: Mapping[str, Floor]) -> None:
        self.building, self.floors = building, floors
        self._shapes: dict[Floor, tuple[BaseGeometry, BaseGeometry]] = {}

    def side(self, bay: Bay, standoff: StandOff | None) -> int | Text:
        """The side on which an outside panel can stand, +1 towards greater positions; or why it cannot."""
        building = self.building
        if building.storey(bay.storey).kind is not StoreyKind.ORDINARY:
            return Text(
                f"bay {bay} is in a basement or penthouse; wanted an ordinary storey for an outside panel",
                f"構面 {bay} は地下階または塔屋にあり、外付けブレースは設置できません",
            )
        reach = (standoff.distance if standoff else _EDGE) + _EDGE
        free = [side for side in (1, -1) if not self._hits(bay, bay.storey, side, (_EDGE, reach), balcony=False)]
        if not free:
            return Text(
                f"bay {bay} is not on an outer frame with room before it; wanted a facade for an outside panel",
                f"構面 {bay} は前面に余地のある外周の構面ではないため、外付けブレースは設置できません",
            )
        found = [self._in_the_way(bay, side, standoff, reach) or side for side in free]
        return next((side for side in found if isinstance(side, int)), found[0])

    def _in_the_way(self, bay: Bay, side: int, standoff: StandOff | None, reach: float) -> Text | None:
        building, top = self.building, self.building.index[bay.storey]
        plane = (standoff.distance + 1.0, reach) if standoff else (1.0, reach)
        for storey in building.storeys[0 if standoff else max(top - 1, 0) : top + 1]:
            name = storey.name
            if self._hits(bay, name, side, (_EDGE, reach), balcony=False):
                return Text(
                    f"the floor on top of storey {name} reaches out under bay {bay}; wanted a sheer facade for an "
                    "outside panel",
                    f"構面 {bay} の前面に {name}階の上の床があるため、外付けブレースは設置できません",
                )
            if self._hits(bay, name, side, plane, balcony=True):
                return Text(
                    f"a cantilever on top of storey {name} is in the way of bay {bay}; wanted a standoff beyond it",
                    f"構面 {bay} の前面に {name}階の上の片持ち床があります。その出以上の離れのブレースが必要です",
                )
        under = replace(bay, storey=building.below(bay.storey))
        if top and bay in building.beam_over and under.storey in self.floors and under not in building.beam_over:
            return Text(f"bay {bay} has no beam under it to anchor into", f"構面 {bay} の下に梁がありません")
        return None

    def _hits(self, bay: Bay, storey: str, side: int, between: tuple[float, float], balcony: bool) -> bool:
        """Whether the floor on top of a storey with its wells, or else its cantilevers, lie before a bay."""
        if (floor := self.floors.get(storey)) is None:
            return False
        if floor not in self._shapes:
            slabs, cantilevers = (
                shapely.union_all([plate.shape for plate in floor.plates if plate.cantilever is wanted], grid_size=1.0)
                for wanted in (False, True)
            )
            parts = (part for part in shapely.get_parts(slabs) if isinstance(part, shapely.Polygon))
            self._shapes[floor] = shapely.union_all([shapely.Polygon(part.exterior) for part in parts]), cantilevers
        building = self.building
        (x0, y0), (x1, y1) = (building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
        dx, dy = (0, side) if building.direction_of(bay.frame) is Direction.X else (side, 0)
        corners = (_ENDS, between[0]), (1 - _ENDS, between[0]), (1 - _ENDS, between[1]), (_ENDS, between[1])
        strip = shapely.Polygon([(x0 + t * (x1 - x0) + dx * out, y0 + t * (y1 - y0) + dy * out) for t, out in corners])
        return bool(self._shapes[floor][balcony].intersects(strip))
