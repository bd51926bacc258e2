"""The default time step: checked in stiff frames, and lengthened once a run is calm."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.random_frames import shaken, strong_parts
from diagnosis.building.grid import Direction
from dynamics.frame.analysis import Frame
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import random_phase_wave
from retrofit.analysis.reasons import reasons_of
from retrofit.analysis.structure import frame_models
from retrofit.planning import groundwork
from tests.retrofit.blocks import block


@pytest.fixture(scope="module")
def stiff():
    """Two storeys with walls, which crack."""
    return 235, strong_parts(20.0)[235 % 3]


def test_a_stiff_frame_ends_on_a_step_that_halving_leaves_within_3_percent(stiff):
    found = shaken(*stiff)
    (run,), unchecked = found.responses, shaken(*stiff, 0.01 / 7)
    finer = max(shaken(*stiff, run.dt / 2).peak_drift)
    assert max(found.peak_drift) == pytest.approx(finer, rel=0.03)
    assert max(unchecked.peak_drift) > 1.1 * finer

    def doubted(limit):
        unsettled = replace(found, drift_limit=limit, responses=(replace(run, step_change=0.05),))
        return any("time step" in reason.text.en for reason in reasons_of(unsettled))

    assert doubted(1.05 * finer) and not doubted(1.5 * finer)


def test_the_longer_step_of_a_calm_run_leaves_its_results():
    case = groundwork(block(storeys=4, hoop="13φ@100", weight=2000), 2)[1][0]
    frame, wave = Frame(frame_models(case, Direction.X)[0].model), random_phase_wave(DesignSpectrum(2, 0.8), 1, 1)
    hastened, even = frame.respond(wave), frame.respond(wave, dt=frame.time_step(wave))
    assert hastened.status == "completed" and hastened.iterations < 0.95 * even.iterations
    assert np.array_equal(hastened.peak_drift, even.peak_drift) and hastened.energy.error < 0.005
    assert hastened.residual_drift == pytest.approx(even.residual_drift, abs=0.005 * even.peak_drift.max())
