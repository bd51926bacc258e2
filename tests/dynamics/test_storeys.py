import json

import numpy as np
import pytest

from dynamics.hysteresis.rules import Kind, Rule
from dynamics.motions import processing
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import random_phase_wave
from dynamics.motions.motion import GRAVITY, Motion
from dynamics.motions.spectra import response_spectrum
from dynamics.storeys.model import Storey, StoreyModel
from dynamics.storeys.response import time_history
from taishin.records.reader import read_record

TONNE = 9806.65
RULES = {
    "I": lambda k, Qy: Rule(Kind.BILINEAR, k, Qy),
    "II": lambda k, Qy: Rule(Kind.BILINEAR, k, Qy, 0.02),
    "III": lambda k, Qy: Rule(Kind.TRILINEAR, k, Qy, 0.02, crack=2 / 3, second=0.3),
    "IV": lambda k, Qy: Rule(Kind.BILINEAR, k, Qy),
}


@pytest.fixture(scope="module")
def wave():
    return processing.trimmed(random_phase_wave(DesignSpectrum(), 1, 1), 0, 20)


@pytest.fixture(scope="module")
def reference(shared):
    """Every row of the OpenSeesPy reference, with our model and motion for it."""
    data = json.loads((shared / "shear-reference.json").read_text())
    record = read_record(shared / "motions/El_centro_NS.csv", unit="gal").components[0]
    rows = []
    for row in data["results"]:
        motion = processing.time_scaled(processing.scaled(record, row["pga_gal"] / 341.7), 0.5)
        motion = processing.trimmed(processing.filtered(motion, 2.0 if row["highpass_2Hz"] else None), 0, 20)
        storeys = tuple(
            Storey(400, 0.408 * TONNE, tuple(RULES[row["case"]](k * TONNE / 10, Qy * TONNE) for k, Qy in springs))
            for springs in data["definition"]["springs_k_Qy_storey1_to_5"][row["model"]]
        )
        damping = data["definition"]["h_case_IV"][row["model"]] if row["case"] == "IV" else 0.0
        rows.append((row, StoreyModel(storeys, damping), motion))
    return rows


def oscillator(kind, period=0.5, strength=0.3, **options):
    k = (2 * np.pi / period) ** 2 * 1e6 / GRAVITY
    return StoreyModel((Storey(4000, 1e6, (Rule(kind, k, strength * 1e6),)),), **options)


def test_every_row_of_the_opensees_reference(reference):
    assert len(reference) == 16
    for row, model, motion in reference:
        result = time_history(model, motion, 1 / 400)
        assert model.periods[:2] == pytest.approx(row["T"], rel=1e-5)
        assert pytest.approx(row["VE_cm_s"] * 10, rel=0.005) == result.energy.VE
        assert result.peak_drift[0] * 40 == pytest.approx(row["peak_drift_cm"][0], rel=0.01)
        assert result.energy.error < 1e-6
        assert result.peak_drift * 40 == pytest.approx(row["peak_drift_cm"], rel=0.01)
        assert result.residual_drift * 40 == pytest.approx(row["residual_drift_cm"], abs=0.01)
        assert np.array(result.plastic_energy) / TONNE / 10 == pytest.approx(row["Wp_tf_cm"], abs=0.02)


def test_halving_the_default_step_changes_peaks_by_under_one_percent(reference):
    for _, model, motion in reference:
        default = time_history(model, motion)
        assert time_history(model, motion, default.dt / 2).peak_drift == pytest.approx(default.peak_drift, rel=0.01)


def test_uniform_building_has_the_closed_form_periods():
    model = StoreyModel((Storey(3000, GRAVITY, (Rule(Kind.ELASTIC, 400.0),)),) * 7)
    assert 2 * np.pi / model.periods == pytest.approx(40 * np.sin((2 * np.arange(1, 8) - 1) * np.pi / 30))


@pytest.mark.parametrize("kind", ["rayleigh", "initial", "tangent"])
def test_elastic_oscillator_matches_the_exact_spectrum(wave, kind):
    result = time_history(oscillator(Kind.ELASTIC, damping=0.05, damping_kind=kind), wave, 0.001)
    exact = response_spectrum(wave, [0.5])
    assert (result.peak_drift[0] * 4000, result.energy.VE) == pytest.approx((exact.Sd[0], exact.VE[0]), rel=0.003)


def test_a_suddenly_applied_force_gives_the_closed_form_ductility():
    # Work balance: F·d = Qy·(d - dy/2), so d/dy = 1/(2(1 - F/Qy)) = 2 at F = 0.75·Qy.
    push = Motion("step", 0.001, np.full(3000, -0.75 * 0.3 * GRAVITY))
    spring = time_history(oscillator(Kind.BILINEAR), push).springs[0][0]
    assert (spring.mu_pos, spring.eta_pos, spring.mu_neg, spring.eta_neg) == pytest.approx((1, 1, 0, 0), abs=0.002)


@pytest.mark.parametrize("kind", [Kind.BILINEAR, Kind.SLIP, Kind.NON_SLIP])
def test_plastic_energy_is_strength_times_cumulative_deformation(wave, kind):
    model = oscillator(kind, damping=0.02)
    rule, spring = model.storeys[0].springs[0], time_history(model, wave, 0.0005).springs[0][0]
    assert spring.plastic_energy == pytest.approx(2 * spring.eta * rule.strength**2 / rule.k, rel=0.01)
    assert (spring.eta_pos == pytest.approx(spring.mu_pos, rel=0.01)) == (kind is Kind.SLIP)


def test_p_delta_lengthens_the_period_and_can_collapse_a_storey(wave):
    model = oscillator(Kind.BILINEAR, strength=0.04, p_delta=True)
    assert model.periods[0] == pytest.approx(0.5 / np.sqrt(1 - 1e6 / 4000 / model.storeys[0].k))
    assert time_history(model, wave).status == "collapsed"
    assert time_history(oscillator(Kind.BILINEAR, strength=0.04), wave).status == "completed"


def test_random_models_close_their_energy_balance(wave):
    generator = np.random.default_rng(6)
    kinds = [Kind.ELASTIC, Kind.BILINEAR, Kind.TRILINEAR, Kind.SLIP, Kind.NON_SLIP]

    def spring():
        kind = kinds[generator.integers(5)]
        return Rule(
            kind, 10 ** generator.uniform(4.5, 7), 10 ** generator.uniform(5.5, 6.5), generator.choice([0, 0.05])
        )

    for _ in range(60):
        storeys = [Storey(3500, 1e6, (spring(), spring())) for _ in range(generator.integers(1, 9))]
        kind = generator.choice(["rayleigh", "initial", "tangent"])
        model = StoreyModel(tuple(storeys), generator.choice([0, 0.03]), kind, bool(generator.integers(2)))
        result = time_history(model, wave, generator.choice([0.002, 0.02]), histories=True)
        assert result.status != "failed" and result.energy.error < 1e-5
        supplied, *held = result.histories.energy.T
        assert sum(held) == pytest.approx(supplied, abs=1e-5 * supplied.max())
