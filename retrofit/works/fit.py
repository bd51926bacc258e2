"""Whether a work can be built where it is drawn, and beside the others."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay
from diagnosis.building.measures import Closure, InfillWall, Jacket, Measure, Slit, Thickening, WingWall
from diagnosis.building.members import Wall
from diagnosis.messages.text import Problem, Text
from diagnosis.standards.constants import resolve
from diagnosis.standards.rc2001 import wall as wall_rules
from retrofit.layouts.site import Site

NAMES: dict[type, Text] = {
    InfillWall: Text("infill wall", "増設壁"),
    WingWall: Text("wing wall", "増設袖壁"),
    Closure: Text("closed opening", "開口閉塞"),
    Thickening: Text("thickened wall", "増打ち壁"),
    Jacket: Text("jacket", "柱の巻き立て"),
    Slit: Text("slit", "耐震スリット"),
}


def wall_of(building: Building, bay: Bay) -> Wall | None:
    return next((wall for wall in building.walls if wall.bay == bay), None)


def refusal(site: Site, measure: Measure) -> Text | None:
    """Why it cannot be built in the building as it stands."""
    if isinstance(measure, Closure | Thickening):
        return _on_old_wall(site, measure)
    if isinstance(measure, InfillWall):
        return site.refusal(measure.bay) or _door(site.building, measure)
    if isinstance(measure, WingWall):
        return site.refusal(measure.bay) or _wings(site.building, [measure])
    return None


def _on_old_wall(site: Site, measure: Closure | Thickening) -> Text | None:
    building, bay, at = site.building, measure.bay, site.building.position
    wall = wall_of(building, bay)
    if wall is None:
        return Text(f"the walls sheet has no RC wall {bay}", f"壁シートに RC 壁 {bay} がありません")
    if wall.slit_start or wall.slit_end:
        return Text(
            f"wall {bay} has a slit; wanted a wall that is joined to its columns", f"壁 {bay} にはスリットがあります"
        )
    if isinstance(measure, Closure) and (count := len(wall.openings)) < (measure.opening or 1):
        return Text(f"wall {bay} has {count} openings; wanted one that is there", f"壁 {bay} の開口は {count} 個です")
    spans = building.bays(bay.storey, bay.frame)
    around = (each for each in spans if at(each.start) < at(bay.end) and at(bay.start) < at(each.end))
    return next(filter(None, map(site.barred, around)), None)


def _door(building: Building, wall: InfillWall) -> Text | None:
    """It must leave a shear wall that holds both columns."""
    bay, door = wall.bay, wall.door
    if door is None:
        return None
    constants, storey, beam = resolve(building.constants), building.storey(bay.storey), building.beam_over.get(bay)
    face = building.shift(bay.storey, bay.frame, bay.start) + building.half_depth(bay.storey, bay.frame, bay.start)
    pier = min(door.left - face, face + building.clear_length(bay) - door.left - door.width)
    soffit, least = storey.height - (beam.drop if beam else constants["Db_default"]), max(constants["wing_min"], 1.0)
    if pier < least or door.sill + door.height > soffit:
        return Text(
            f"the door does not fit in {bay}; wanted {least:g} mm of wall at either side, "
            f"and a head under {soffit:g} mm",
            f"開口が {bay} に納まりません。両側に {least:g} mm 以上の壁を残し、上端を {soffit:g} mm 以下にしてください",
        )
    ratio = wall_rules.opening(A_open=door.width * door.height, h=storey.height, lw=building.span(bay))
    if ratio > wall_rules.OPENING_LIMIT:
        return Text(
            f"the door gives {bay} an opening ratio of {ratio:.2f}; wanted at most 0.4, or wing walls",
            f"{bay} の開口周比が {ratio:.2f} です。0.4 以下にするか、増設袖壁としてください",
        )
    return None


def _wings(building: Building, wings: Sequence[WingWall]) -> Text | None:
    """Those of one bay."""
    bay, least = wings[0].bay, resolve(building.constants)["wing_min"]
    most, half = building.storey(bay.storey).height, building.clear_length(bay) / 2
    total = sum(wing.length * (wing.start + wing.end) for wing in wings)
    if total <= half and all(least <= wing.length <= most for wing in wings):
        return None
    return Text(
        f"the wing walls do not fit in {bay}; wanted each from {least:g} to {most:g} mm long and {half:g} mm in all, "
        "or an infill wall with a door",
        f"袖壁が {bay} に納まりません。各 {least:g}〜{most:g} mm、合計 {half:g} mm 以下にするか、"
        "開口付きの増設壁としてください",
    )


def clashes(building: Building, measures: Sequence[Measure]) -> Iterator[Problem]:
    """Of measures that are built together, each that takes the place of an earlier one."""
    near: dict[tuple[str, str], list[Measure]] = {}
    for measure in measures:
        if isinstance(measure, Jacket):
            lines = [(measure.storey, measure.x), (measure.storey, measure.y)]
        else:
            lines = [(measure.bay.storey, measure.bay.frame)]
        for line in lines:
            near.setdefault(line, []).append(measure)
    found: dict[int, Problem] = {}
    for first, second in (pair for some in near.values() for pair in combinations(some, 2)):
        if _clash(building, first, second) or _clash(building, second, first):
            own, other = NAMES[type(second)], NAMES[type(first)]
            place = f"{second.storey}:{second.x}/{second.y}" if isinstance(second, Jacket) else str(second.bay)
            where = f" ({first.origin})" if first.origin else ""
            text = Text(
                f"the {own.en} at {place} and the {other.en}{where} are two measures in one place; wanted one of them",
                f"{place} の{own.ja}は{other.ja}{where}と同じ場所です。どちらか一方にしてください",
            )
            found.setdefault(id(second), Problem(text, second.origin))
    yield from found.values()


def _clash(building: Building, one: Measure, other: Measure) -> bool:
    """A slit may precede an infill wall, which replaces the spandrel, and a wall may be both closed and thickened."""
    if isinstance(one, Jacket):
        if isinstance(other, Jacket):
            return (one.x, one.y) == (other.x, other.y)
        return isinstance(other, WingWall) and not {one.x, one.y}.isdisjoint(_ends(other))
    if isinstance(other, Jacket):
        return False
    if isinstance(one, Slit):
        if isinstance(other, WingWall):
            return bool(_sides(one) & _sides(other))
        return isinstance(other, Closure | Thickening) and bool(_sides(one) & _sides(Slit(other.bay)))
    if isinstance(other, Slit) or one.bay != other.bay:
        return False
    if isinstance(one, WingWall) and isinstance(other, WingWall):
        return bool(_sides(one) & _sides(other)) or _wings(building, [one, other]) is not None
    if isinstance(one, Closure) and isinstance(other, Closure):
        return None in (one.opening, other.opening) or one.opening == other.opening
    return {type(one), type(other)} != {Closure, Thickening}


def _sides(measure: Slit | WingWall) -> set[tuple[str, int]]:
    """The axes at which it stands, each with the sense in which its bay lies."""
    bay = measure.bay
    return {side for side, used in (((bay.start, 1), measure.start), ((bay.end, -1), measure.end)) if used}


def _ends(measure: WingWall) -> set[str]:
    return {axis for axis, _ in _sides(measure)}
