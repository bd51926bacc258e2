"""The brace-layout paper's findings that hold whatever the hysteresis rule and the wave."""

from dataclasses import replace

from diagnosis.building.grid import Direction
from retrofit.analysis.verify import verify
from retrofit.planning import plan
from taishin.api import example
from taishin.records.selection import motions_for


def test_a_stack_bends_where_a_dispersed_layout_of_strength_type_does_not():
    building = example("apartment")
    building = replace(building, storeys=tuple(replace(storey, retrofit_F=1.0) for storey in building.storeys))
    _, *cases = plan(building, patterns=("stacked", "dispersed")).cases
    stacked, dispersed = verify(cases, motions_for(building, [], 1, 1).motions, directions=[Direction.X]).analyses
    assert cases[0].ok and cases[1].ok and cases[1].panel_count < cases[0].panel_count

    (response,) = stacked.responses
    assert max(response.peak_drift[:4]) < 1 / 125 < min(response.peak_drift[7:10])
    assert response.peak_flexure[8] > response.peak_drift[8] / 2
    assert dispersed.pushover.base_shear > stacked.pushover.base_shear
    assert max(dispersed.peak_drift) < 0.7 * max(stacked.peak_drift)
    assert max(response.energy.error, dispersed.responses[0].energy.error) < 0.01
