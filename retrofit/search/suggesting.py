"""Where nothing on offer holds: jackets round the columns that stand in the way, with the panels placed anew."""

from collections.abc import Iterator
from dataclasses import replace

from diagnosis.building.materials import BAR_GRADES
from diagnosis.building.measures import SUGGESTED, SUGGESTED_GRADE, Jacket, JacketKind
from diagnosis.building.members import Column
from diagnosis.building.sections import Bar, Bars, Spaced
from diagnosis.messages.notices import listing
from diagnosis.messages.text import InputError, Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import Kind
from retrofit.analysis.verify import verify
from retrofit.checks.results import ColumnCheck, JointCheck
from retrofit.search.judging import CHECKS, Judged
from retrofit.search.mixing import Search
from retrofit.search.walk import Walk
from retrofit.strengthening import Strengthening
from retrofit.works.apply import prepare
from retrofit.works.fit import clashes
from retrofit.works.typed import refuse_outdated

_HOOP = Spaced(Bar(13), 100.0, BAR_GRADES[SUGGESTED_GRADE])
#: The thickness, and the number and size of the new main bars: at first, and for a column that is in the way still.
_SIZES = ((150.0, 12, 25), (200.0, 20, 29))
#: The sets of jackets that are tried, and the layouts shaken with each: as usual, and heedless of the checks.
_ROUNDS, _SHAKINGS, _DARING = 6, 6, 3
#: A column that comes this near to its own limit under a named motion will pass it under others.
_AT_RISK = 0.8

#: A storey and two axes.
Place = tuple[str, str, str]


def suggest(search: Search) -> bool:
    """Go on from the search's nearest layout. Those with jackets take the place of its layouts; False if none do."""
    sizes: dict[Place, int] = {}
    leader, before = search.layouts[0] if search.layouts else None, len(search.walks)
    for _ in range(_ROUNDS):
        if leader is None or not search.in_time():
            break
        more = _further(search, *leader, sizes)
        if not more and sizes and leader[0].sound:
            leader[1].dare(leader[0], _DARING)
            more = {} if leader[1].best else _further(search, *leader, sizes)
        if not more:
            break
        sizes |= more
        walk = search.walk(_jacketed(search, leader[0].base.options, sizes), alike=leader[1].alike)
        search.go_on(walk, leader, _SHAKINGS)
        leader = next(((each, walk) for each in walk.layouts if not walk.best), None)
    del search.walks[:before]
    return bool(search.layouts)


def _further(search: Search, judged: Judged, walk: Walk, sizes: dict[Place, int]) -> dict[Place, int]:
    """The jackets that can be added or enlarged."""
    more = {place: sizes.get(place, -1) + 1 for place in _places_in_the_way(search, judged, walk)}
    return {place: size for place, size in more.items() if size < len(_SIZES) and _fits(search, judged, place)}


def _places_in_the_way(search: Search, judged: Judged, walk: Walk) -> set[Place]:
    """Where the nearest layout only sways too far, the old frame is what keeps it from having more panels."""
    bolder = [each for each in walk.layouts if each.shaken and each.fails(*CHECKS)][:1] if judged.sound else []
    columns = (column for each in (judged, *bolder) for column in _in_the_way(search, each))
    return {(column.storey, column.x, column.y) for column in columns if column}


def _in_the_way(search: Search, judged: Judged) -> Iterator[Column | None]:
    """Those that cap F or are overloaded, in the diagnosis, in the checks or in time history."""
    trial, building, screen = judged.trial(), judged.base.building, search.judge.screen
    members = [check.member for row in trial.failing for check in row.primes if check.prime]
    members += [each.member for each in trial.diagnosis.soft_columns if not each.ok]
    yield from (building.column_at(m.storey, m.x or "", m.y or "") for m in members if m.kind is Kind.COLUMN)
    for check in trial.checks.failing if trial.checks else ():
        if isinstance(check, JointCheck):
            yield building.column_at(check.storey, check.frame, check.axis)
        elif isinstance(check, ColumnCheck):
            # The new bars' pull must reach the ground.
            under = building.storeys[: building.index[check.storey] + 1]
            yield from (building.column_at(storey.name, check.frame, check.axis) for storey in under)
    if swaying := [fault.group[2] for fault in judged.fails("drift")]:
        case = trial.case(with_level3=False)
        done = verify([case], screen.waves.named, directions=swaying, runner=screen.runner, time_step=screen.time_step)
        lines = (use.member for each in done.analyses for use, _ in each.members_at_risk if use.ratio > _AT_RISK)
        yield from (building.column_at(line.storey, line.frame, line.place) for line in lines if line.kind == "column")


def _fits(search: Search, judged: Judged, place: Place) -> bool:
    """No bay at the column is blocked inside, no other work takes its place, and no typed value is outdated."""
    (storey, x, y), site, jacket = place, search.base.site, _jacket(place, 0, "")
    building, bays = search.existing.building, (*site.bays_at(storey, x, y), *site.bays_at(storey, y, x))
    own = building.retrofit.unused_option(SUGGESTED)
    works = (work.measure for work in judged.base.prepared.works if work.measure.option != own)
    try:
        refuse_outdated(search.existing, [jacket])
    except InputError:
        return False
    return not any(map(site.barred, bays)) and not any(clashes(building, [*dict.fromkeys(works), jacket]))


def _jacket(place: Place, size: int, option: str) -> Jacket:
    thickness, number, diameter = _SIZES[size]
    bars = Bars(((number, Bar(diameter)),), BAR_GRADES[SUGGESTED_GRADE])
    return Jacket(*place, JacketKind.RC, thickness, _HOOP, bars, option=option)


def _jacketed(search: Search, options: frozenset[str], sizes: dict[Place, int]) -> Strengthening:
    building = search.existing.building
    at, name = building.position, building.retrofit.unused_option(SUGGESTED)
    places = sorted(sizes, key=lambda place: (building.index[place[0]], at(place[1]), at(place[2])))
    jackets = tuple(_jacket(place, sizes[place], name) for place in places)
    offered = replace(building.retrofit, jackets=(*building.retrofit.jackets, *jackets))
    prepared = prepare(replace(search.existing, building=replace(building, retrofit=offered)), options={*options, name})
    return Strengthening(replace(prepared, doubts=(*prepared.doubts, _doubt(places))), search.base.level, SUGGESTED)


def _doubt(places: list[Place]) -> Reason:
    names = listing("{}:{}/{}".format(*place) for place in places)
    text = Text(
        f"The RC jackets round columns {names.en} are the program's suggestion, as nothing on offer holds. Their bars "
        "pass through the floors or into the footings, and their concrete goes round the joints. Judge whether they "
        "can be built.",
        f"入力された補強だけでは条件を満たさないため、柱 {names.ja} の RC巻き立てをプログラムが提案しました。主筋は床を"
        "貫通して上下階または基礎に定着し、接合部も巻き立てるものとしています。施工できるか判断してください。",
    )
    return Reason("suggested", Verdict.REVIEW, text)
