"""The apartment example beside the figures of Onishi, Teshigawara and Tago, as the tables of docs/validation/frame.md.

python benchmarks/frame_paper.py
"""

from collections.abc import Sequence
from dataclasses import replace
from statistics import fmean
from typing import Any

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import Layout, Placement
from dynamics.motions.motion import Motion
from retrofit.analysis.results import Analysis
from retrofit.analysis.verify import verify
from retrofit.cases import Case
from retrofit.planning import plan
from taishin.api import compare, example
from taishin.records.selection import motions_for

#: The paper's counts for one frame, from storey 1 up. The bays are ours: its elevation was not at hand.
PAPER_BAYS = ((3, 8), (4, 7), (3, 8), (4, 7), (3, 5, 8), (4, 6, 9), (3, 5, 8), (4, 7), (3, 8), (4,))


def cases(building: Building) -> list[Case]:
    placements = (
        Placement(Bay(str(n + 1), frame, f"X{bay}", f"X{bay + 1}"))
        for n, bays in enumerate(PAPER_BAYS)
        for bay in bays
        for frame in ("Y0", "Y1")
    )
    drawn = replace(building.retrofit, layouts=(Layout("paper's counts", tuple(placements)),))
    existing, stacked, dispersed, paper = plan(replace(building, retrofit=drawn), 2, ("stacked", "dispersed")).cases
    answer = compare(building).study.recommended
    assert answer
    return [existing, stacked, dispersed, paper, answer.case]


def changed(case: Case, **settings: Any) -> Case:
    return replace(case, building=replace(case.building, settings=replace(case.building.settings, **settings)))


def worst(analysis: Analysis) -> str:
    drift, storey = max(zip(analysis.peak_drift, analysis.storeys, strict=True))
    return f"1/{1 / drift:.0f} at {storey}F, {sum(response.ok for response in analysis.responses)} hold"


def along(cases: list[Case], waves: Sequence[Motion]) -> tuple[Analysis, ...]:
    """One analysis of each case, in the direction that the paper braces."""
    return verify(cases, waves, directions=[Direction.X]).analyses


def row(title: str, cells: list[object]) -> None:
    print(f"| {title} | {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    building = example("apartment")
    every, waves = cases(building), motions_for(building, [], 6, 1).motions
    found = along(every, waves)
    pushovers = [analysis.pushovers[0] for analysis in found]
    row("", [case.name for case in every])
    row("Panels", [case.panel_count for case in every])
    row("Least Is", [f"{min(r.Is for r in c.diagnosis.storeys if r.direction == 'X'):.2f}" for c in every])
    row("Old frame", [f"{max(k.usage for k in c.checks.all):.2f}" if c.checks else "" for c in every])
    row("First period, s", [f"{analysis.periods[0]:.2f}" for analysis in found])
    row("Strength over weight", [f"{pushover.coefficient:.2f}" for pushover in pushovers])
    row("Strength over existing", [f"{p.base_shear / pushovers[0].base_shear:.2f}" for p in pushovers])
    row("Mean brace use", [f"{fmean(use.share for use in p.braces):.0%}" if p.braces else "" for p in pushovers])
    row("Posts yield", [sorted({h.member.storey for h in p.hinges if h.member.kind == "post"}) for p in pushovers])
    row("Peak drift", [worst(analysis) for analysis in found])
    for n, storey in reversed(list(enumerate(found[0].storeys))):
        peaks = [max(analysis.responses, key=lambda response: response.peak_drift[n]) for analysis in found]
        row(f"{storey}F", [f"1/{1 / r.peak_drift[n]:.0f} ({r.peak_flexure[n] / r.peak_drift[n]:.0%})" for r in peaks])
    row("Energy error", [f"{max(response.energy.error for response in a.responses):.2%}" for a in found])
    for rule in ("masing", "origin_oriented"):
        row(rule, ["", *map(worst, along([changed(case, hysteresis=rule) for case in every[1:]], waves))])
    row("no loss of strength", ["", *map(worst, along([changed(c, strength_loss=False) for c in every[1:]], waves))])
    for seed in (2, 3):
        row(f"seed {seed}", ["", *map(worst, along(every[1:], motions_for(building, [], 6, seed).motions))])


if __name__ == "__main__":
    main()
