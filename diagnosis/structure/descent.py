"""Where the load of each column and bearing wall goes at its foot."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from diagnosis.building.building import Building
from diagnosis.building.grid import StoreyKind
from diagnosis.building.members import Column
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Problem, Text
from diagnosis.structure.floors import Floor
from diagnosis.structure.supports import Shares, summed

#: A support this far outside a floor's centre lines, in mm, still stands on its edge.
_EDGE = 250.0

_TRANSFER = Text(
    "Columns {} have no column under them. Their load goes through the floor to its supports; the girder that carries "
    "them is not checked.",
    "柱 {} の下に柱がありません。荷重は床・梁を介して下階の柱に伝えましたが、これを支える梁は検討していません。",
)
_GROUNDED = Text(
    "{} have nothing under them, and are taken to stand on the ground. Say so, or not, in the columns sheet.",
    "{} の下には部材がないため、地盤に立つものとしました。「柱」シートの「地盤に立つ」で指定できます。",
)


@dataclass
class Descent:
    """By storey and support. One that is in neither ``shares`` nor ``grounded`` stands on a storey without members."""

    shares: dict[tuple[str, str], Shares] = field(default_factory=dict)
    #: Those on the ground above the lowest storey, and whether the engineer said so.
    grounded: dict[tuple[str, str], bool] = field(default_factory=dict)

    def passed(self, storey: str, loads: Shares) -> Shares:
        """Loads on a storey's supports, as they arrive on those of the storey below."""
        ways = ((load, self.shares.get((storey, own), {})) for own, load in loads.items())
        return summed((name, load * share) for load, shares in ways for name, share in shares.items())


def descent_of(building: Building, floors: Mapping[str, Floor], overhang: float, notices: Notices) -> Descent:
    """What has nothing under it stands on the floor, or if that is further off than ``overhang`` on the ground.

    Only a block that stands on a floor can overhang it.
    """
    found, problems = Descent(), []
    for storey in building.storeys[1:]:
        name, below = storey.name, building.below(storey.name)
        if name not in floors or below not in floors:
            continue
        under, columns = floors[below], {column.name: column for column in building.columns_in[name]}
        lower = [floors[s.name] for s in building.storeys[: building.index[below]] if s.name in floors]
        own, leader = floors[name].supports.own, floors[name].leader
        off = {support: under.distance(own[support].middle) for support in own if support not in under.supports.own}
        standing = {leader[support] for support in own if off.get(support, 0.0) <= _EDGE}
        for support, bearer in own.items():
            column = columns.get(support)
            said = column.grounded if column else None
            if support in under.supports.own and not said:
                found.shares[name, support] = {support: 1.0}
            elif said is False or (not said and off[support] <= overhang and leader[support] in standing):
                found.shares[name, support] = under.supports.along(bearer.a, bearer.b)
                if column:
                    notices.about(_TRANSFER, f"{name}:{support}")
            elif (
                support in under.supports.own
                or (storey.kind is StoreyKind.PENTHOUSE and not said)
                or any(floor.distance(bearer.middle) < 1 for floor in lower)
            ):
                problems.append(_in_the_air(building, name, support, column))
            else:
                found.grounded[name, support] = bool(said)
                if not said:
                    notices.about(_GROUNDED, f"{name}:{support}")
    if problems:
        raise InputError(problems)
    return found


def _in_the_air(building: Building, storey: str, support: str, column: Column | None) -> Problem:
    walls = (wall for wall in building.walls if wall.bay.storey == storey and support.startswith(f"{wall.bay.frame}/"))
    source = column or next(walls, None) or building.storey(storey)
    if column and column.grounded:
        text = Text(
            f"column {storey}:{support} is said to stand on the ground, but a lower storey lies under it",
            f"柱 {storey}:{support} は地盤に立つとされていますが、その下に下階があります",
        )
    else:
        text = Text(
            f"{storey}:{support} stands on nothing: no floor of storey {building.below(storey)} is near, and the "
            "ground is not there. Wanted the member under it",
            f"{storey}:{support} を支えるものがありません（{building.below(storey)}階の床から離れており、"
            "地盤でもありません）。下の部材を入力してください",
        )
    return Problem(text, source.origin)
