"""The retrofit plan: what is missing, and the building under each generated or drawn layout."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import DISPERSED, EXISTING, STACKED, WORKS, Placement
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import InputError, Text
from diagnosis.structure.structure import resolve
from retrofit.cases import Case, PanelCount, Plan, Requirement
from retrofit.layouts.patterns import PATTERNS
from retrofit.required import requirements
from retrofit.shortfall import why_short
from retrofit.strengthening import Strengthening, Trial
from retrofit.works.apply import Prepared, prepare

#: A storey, a block and a direction of loading.
Key = tuple[str, str, Direction]

#: A storey without geometry has no bays to run out of.
_MOST_UNPLACED = 200
#: A storey that has failed this often gets its further panels in doubling steps, so that a hopeless one ends soon.
_PATIENCE = 6

_NOT_NEEDED = Text(
    "Every storey meets the target without braces, so no layout is generated.",
    "すべての階がブレースなしで目標を満たすため、配置は生成しません。",
)
_NO_GEOMETRY = Text(
    "The workbook has no columns, so the panels are counted but not placed. Each is taken at its full strength, as in "
    "a dispersed layout. Overall flexure of stacks, eccentricity, the checks on beams and joints, and the panels' "
    "weight unless it is typed, are not known; nor is there a stacked case.",
    "柱の入力がないため、ブレースは構面数だけを求め、配置しません。分散配置と同様に全耐力を発揮するものとしました。"
    "連層配置の全体曲げ、偏心、梁・接合部の検討、（入力がなければ）ブレースの重量は考慮できず、連層配置のケースもありません。",
)
_UNDERFOOT = Text(
    "A stack reaches the ground, so it cannot use a bay above a blocked one.",
    "連層配置は最下階まで連続するため、設置不可の構面の上には配置できません。",
)


def plan(building: Building, level: int = 2, patterns: Sequence[str] = tuple(PATTERNS)) -> Plan:
    """``patterns`` names the layouts to generate. The engineer's own are always judged."""
    drawn = (layout.name for layout in building.retrofit.layouts)
    return plan_on(*groundwork(building, level), only=(WORKS, *patterns, *drawn))


def plan_on(
    base: Strengthening,
    bare: Sequence[Case],
    only: Collection[str] | None = None,
    told: Callable[[Case], None] = lambda case: None,
) -> Plan:
    """From the ``groundwork``. ``only`` names the layouts wanted, and each case is ``told`` as soon as it is made."""
    notices, cases = Notices(), []
    required = tuple(requirements(base, notices))
    wanted = (case for case in bare if only is None or case.name in (EXISTING, *only))
    for case in chain(wanted, _layouts(base, bare[0], required, only, notices)):
        told(case)
        cases.append(case)
    return as_plan(base, required, cases, notices)


def _layouts(
    base: Strengthening, existing: Case, required: Sequence[Requirement], only: Collection[str] | None, notices: Notices
) -> Iterator[Case]:
    building = base.building
    if not base.bare.failing:
        notices.general.append(_NOT_NEEDED)
    elif not building.columns:
        if any(row.braces for row in required):
            notices.general.append(_NO_GEOMETRY)
            yield _finished(grow(base, None, required))
    elif building.retrofit.brace_types:
        yield from (_finished(grow(base, name, required)) for name in PATTERNS if only is None or name in only)
    for layout in (each for each in building.retrofit.layouts if only is None or each.name in only):
        prepared = prepare(existing.diagnosis.structure, layout.name)
        own = base if prepared.structure.building == building else Strengthening(prepared, base.level)
        yield own.trial(layout.placements, name=layout.name).case()


def as_plan(base: Strengthening, required: Iterable[Requirement], cases: Sequence[Case], notices: Notices) -> Plan:
    return Plan(cases[0].diagnosis, base.target_Is, tuple(required), tuple(cases), notices.texts())


def groundwork(building: Building, level: int) -> tuple[Strengthening, list[Case]]:
    """The building with the works common to every layout, and the cases ``existing`` and, if it differs, ``works``."""
    if level not in (2, 3):
        raise InputError.of(
            f"a retrofit is planned at level 2 or 3, not {level}",
            f"補強計画は第2次または第3次診断で行います（指定: {level}）",
        )
    existing = Strengthening(Prepared(resolve(building)), level, EXISTING)
    cases = [existing.bare.case()]
    prepared = prepare(existing.structure)
    if prepared.structure is existing.structure:
        return existing, cases
    base = Strengthening(prepared, level, WORKS)
    return base, [*cases, base.bare.case()]


def grow(base: Strengthening, pattern: str | None, required: Iterable[Requirement]) -> Trial:
    """Start from the counts of ΔQi, and add panels to each storey that fails until it passes or is full."""
    multiple = base.building.settings.brace_multiple
    wanted = {(row.storey, row.block, row.direction): row.braces or 0 for row in required}
    misses: Counter[Key] = Counter()
    while True:
        trial = _placed(base, pattern, wanted)
        placed = Counter((*base.structure.part_at(panel.bay).key, panel.direction) for panel in trial.panels)
        placed.update({(*base.structure.blocks.parts[r.storey][0].key, r.direction): r.count for r in trial.unplaced})
        keys = [(row.storey, row.block, row.direction) for row in trial.failing]
        growing = [key for key in keys if placed[key] >= wanted[key]]
        if not growing:
            return trial
        misses.update(growing)
        steps = {key: 2 ** max(misses[key] - _PATIENCE, 0) for key in growing}
        wanted |= {key: (placed[key] // multiple + steps[key]) * multiple for key in growing}


def _placed(base: Strengthening, pattern: str | None, wanted: dict[Key, int]) -> Trial:
    if pattern is None:
        rows = []
        for (storey, block, direction), count in wanted.items():
            brace_type = base.building.retrofit.brace_type(storey, direction)
            if brace_type and brace_type.strength and block == base.structure.blocks.parts[storey][0].block:
                rows.append(PanelCount(storey, direction, min(count, _MOST_UNPLACED)))
        return base.trial((), rows, DISPERSED)
    bays = []
    for tower in base.structure.blocks.towers():
        for direction in Direction:
            counts = {part.storey.name: wanted.get((*part.key, direction), 0) for part in tower}
            if any(counts.values()):
                bays += PATTERNS[pattern](base.site_in(tower), direction, counts)
    return base.trial(map(Placement, dict.fromkeys(bays)), name=pattern)


def _finished(trial: Trial) -> Case:
    base = trial.base
    reasons = [
        why_short(base.site_in([base.structure.blocks.part(r.storey, r.block)]), r, base.target(r))
        for r in trial.failing
    ]
    if reasons and trial.name == STACKED and any(terms.blocked for terms in base.building.retrofit.bays):
        reasons.append(_UNDERFOOT)
    return trial.case(reasons)
