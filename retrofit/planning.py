"""The retrofit plan: what is missing, and the building under each generated or drawn layout."""

from collections import Counter
from collections.abc import Iterable, Sequence

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import DISPERSED, EXISTING, STACKED, WORKS, Placement
from diagnosis.structure.structure import resolve
from messages.notices import Notices
from messages.text import InputError, Text
from retrofit.analysis.wording import case_title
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
_SECTION_CHECKS = Text(
    "Case {}: some beams, joints or columns of the old frame fail their checks under the panels' full strength.",
    "{}：ブレースの終局耐力に対して、検定を満たさない既存の梁・接合部・柱があります。",
)
_INHERITED = Text(
    "The joints, beams or columns {} exceed their capacity with or without the panels. "
    "No layout is failed for that, but they need attention.",
    "接合部・梁・柱 {} はブレースの有無にかかわらず耐力を超えます。配置の判定には含めませんが、別途検討が必要です。",
)
_SPARED = Text(
    "Joints {} hold only because their columns give way before the beams reach the moments that axial force allows. "
    "Check them again if those columns are strengthened.",
    "接合部 {} は、軸力で上昇した梁の曲げ終局強度に達する前に柱が終局に至るため検定を満たします。"
    "柱を補強する場合は再検討が必要です。",
)


def plan(building: Building, level: int = 2, patterns: Sequence[str] = tuple(PATTERNS)) -> Plan:
    """``patterns`` names the layouts to generate. The engineer's own are always judged."""
    base, cases = groundwork(building, level)
    notices = Notices()
    required = tuple(requirements(base, notices))
    if not base.bare.failing:
        notices.general.append(_NOT_NEEDED)
    elif not building.columns:
        if any(row.braces for row in required):
            notices.general.append(_NO_GEOMETRY)
            cases.append(_finished(grow(base, None, required), DISPERSED))
    elif building.retrofit.brace_types:
        cases += [_finished(grow(base, name, required), name) for name in patterns]
    for layout in building.retrofit.layouts:
        prepared = prepare(cases[0].diagnosis.structure, layout.name)
        own = base if prepared.structure.building == base.building else Strengthening(prepared, level)
        cases.append(own.trial(layout.placements).case(layout.name))
    return as_plan(base, required, cases, notices)


def as_plan(base: Strengthening, required: Iterable[Requirement], cases: Sequence[Case], notices: Notices) -> Plan:
    for case in cases:
        for check in case.checks.inherited if case.checks else ():
            notices.about(_INHERITED, check.name)
        for joint in case.checks.joints if case.checks else ():
            if joint.spared:
                notices.about(_SPARED, joint.name)
    if titles := [case_title(case.name) for case in cases if case.checks and not case.checks.ok]:
        en, ja = ", ".join(title.en for title in titles), "、".join(title.ja for title in titles)
        notices.general.append(Text(_SECTION_CHECKS.en.format(en), _SECTION_CHECKS.ja.format(ja)))
    return Plan(cases[0].diagnosis, base.target_Is, tuple(required), tuple(cases), notices.texts())


def groundwork(building: Building, level: int) -> tuple[Strengthening, list[Case]]:
    """The building with the works common to every layout, and the cases ``existing`` and, if it differs, ``works``."""
    if level not in (2, 3):
        raise InputError.of(
            f"a retrofit is planned at level 2 or 3, not {level}",
            f"補強計画は第2次または第3次診断で行います（指定: {level}）",
        )
    existing = Strengthening(Prepared(resolve(building)), level)
    cases = [existing.bare.case(EXISTING)]
    prepared = prepare(existing.structure)
    if prepared.structure is existing.structure:
        return existing, cases
    base = Strengthening(prepared, level)
    return base, [*cases, base.bare.case(WORKS)]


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
        return base.trial((), rows)
    bays = []
    for tower in base.structure.blocks.towers():
        for direction in Direction:
            counts = {part.storey.name: wanted.get((*part.key, direction), 0) for part in tower}
            if any(counts.values()):
                bays += PATTERNS[pattern](base.site_in(tower), direction, counts)
    return base.trial(map(Placement, dict.fromkeys(bays)))


def _finished(trial: Trial, name: str) -> Case:
    base = trial.base
    reasons = [
        why_short(base.site_in([base.structure.blocks.part(r.storey, r.block)]), r, base.target(r))
        for r in trial.failing
    ]
    if reasons and name == STACKED and any(terms.blocked for terms in base.building.retrofit.bays):
        reasons.append(_UNDERFOOT)
    return trial.case(name, reasons)
