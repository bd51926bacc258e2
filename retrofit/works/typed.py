"""A typed value describes a member as it stands.

Once a work changes the member, neither keeping the value nor dropping it is safe.
"""

from collections.abc import Iterator, Sequence

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import InfillWall, Jacket, Measure, Slit, WingWall
from diagnosis.messages.text import InputError, Origin, Problem, Text
from diagnosis.structure.structure import Structure

#: What no work changes: loads and the old materials. A jacket leaves the heights too.
_LASTING = frozenset(("NL", "Ne", "N", "Fc", "fy", "fwy", "k_c"))
_HEIGHTS = frozenset(("h", "Db", "H0", "h0", "h_sill", "h_head"))


def refuse_outdated(structure: Structure, measures: Sequence[Measure]) -> None:
    """Raise InputError for each override or typed clear height that these works would leave out of date."""
    building = structure.building
    problems: list[Problem] = []
    for measure in measures:
        if isinstance(measure, Jacket):
            problems += _overrides(building, measure.storey, f"{measure.x}/{measure.y}", None, _LASTING | _HEIGHTS)
            continue
        bay, direction = measure.bay, building.direction_of(measure.bay.frame)
        # The columns of an infill wall cease to be members.
        sides = (measure.start, measure.end) if isinstance(measure, Slit | WingWall) else (True, True)
        for axis, changed in () if isinstance(measure, InfillWall) else zip((bay.start, bay.end), sides, strict=True):
            column = building.column_at(bay.storey, bay.frame, axis) if changed else None
            bounds = column and (bay.storey, column.name, direction) in structure.walls.boundary
            if column and (isinstance(measure, Slit) or not bounds):
                problems += _overrides(building, bay.storey, column.name, direction, _LASTING | {"H0"})
                if (column.clear_height_x if direction is Direction.X else column.clear_height_y) is not None:
                    problems.append(_problem(bay.storey, column.name, "h0", column.origin))
        for run in structure.walls.runs.get((bay.storey, bay.frame), ()) if building.overrides else ():
            joins = (bay.start == run.bay.end or bay.end == run.bay.start) and not isinstance(measure, Slit)
            if joins or any(bay.name in (panel.bay.name, *panel.typed) for panel in run.panels):
                problems += _overrides(building, bay.storey, run.bay.name, None, frozenset())
    if problems:
        raise InputError(problems)


def _overrides(
    building: Building, storey: str, member: str, direction: Direction | None, lasting: frozenset[str]
) -> Iterator[Problem]:
    for row in building.overrides:
        along = direction is None or row.direction in (None, direction)
        if (row.storey, row.member) == (storey, member) and along and row.quantity.partition("__")[0] not in lasting:
            yield _problem(storey, member, row.quantity, row.origin)


def _problem(storey: str, member: str, quantity: str, origin: Origin | None) -> Problem:
    return Problem(
        Text(
            f"{quantity} of {storey}:{member} is typed for the member as it stands, but a slit, jacket or new wall "
            "changes that member. Remove the typed value, or the work.",
            f"{storey}:{member} の {quantity} は現状に対する直接入力値ですが、この部材はスリット・巻き立て・増設壁で"
            "変わります。直接入力値か補強のどちらかを削除してください。",
        ),
        origin,
    )
