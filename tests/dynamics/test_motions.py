import numpy as np
import pytest

from dynamics.motions import processing
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import fitted_waves, measure_fit, random_phase_wave, recorded_phase_wave
from dynamics.motions.motion import Motion
from dynamics.motions.spectra import response_spectrum

PERIODS = np.array([0.1, 0.5, 0.6, 0.8, 1.0, 2.0])


@pytest.fixture(scope="module")
def waves():
    return fitted_waves(DesignSpectrum(soil=2))


def sine(hertz, seconds=20.0, dt=0.005):
    return Motion("sine", dt, 1000 * np.sin(2 * np.pi * hertz * np.arange(0, seconds + dt / 2, dt)))


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        (0, [6.2, 8, 8, 6.4, 5.12, 2.56]),
        (1, [9.3, 12, 11.52, 8.64, 6.912, 3.456]),
        (2, [9.3, 12, 12, 12, 10.368, 5.184]),
        (3, [9.3, 12, 12, 12, 12, 6.912]),
    ],
)
def test_design_spectrum(soil, expected):
    assert DesignSpectrum(soil, Z=0.8).Sa(PERIODS) == pytest.approx(800 * np.array(expected))


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.3])
def test_step_response_matches_the_closed_form(damping):
    spectrum = response_spectrum(Motion("step", 0.001, np.full(3001, 1000.0)), PERIODS, damping)
    assert spectrum.pSa == pytest.approx(1000 * (1 + np.exp(-np.pi * damping / np.sqrt(1 - damping**2))), rel=1e-3)


def test_undamped_energy_spectrum_is_the_fourier_amplitude(waves):
    wave = waves[0]
    fourier = np.abs(np.exp(2j * np.pi * np.outer(1 / PERIODS, wave.time)) @ wave.acceleration) * wave.dt
    linear_between_samples = np.sinc(wave.dt / PERIODS) ** 2
    found = response_spectrum(wave, PERIODS, 0.0).VE
    assert found == pytest.approx(fourier * linear_between_samples, rel=2e-3)


def test_spectra_agree_with_eqsig(waves):
    eqsig = pytest.importorskip("eqsig")
    wave, periods = waves[1], np.geomspace(0.2, 5, 15)
    ours = response_spectrum(wave, periods)
    Sd, Sv, Sa = eqsig.sdof.true_response_spectra(wave.acceleration, wave.dt, periods, 0.05)
    assert np.array([ours.Sd, ours.Sv, ours.Sa]) == pytest.approx(np.array([Sd, Sv, Sa]), rel=1e-4)
    energy = eqsig.sdof.calc_input_energy_spectrum(eqsig.AccSignal(wave.acceleration, wave.dt), periods, xi=0.1)
    found = response_spectrum(wave, periods, 0.1).VE
    assert found == pytest.approx(np.sqrt(2 * np.abs(energy)), rel=0.01)


def test_six_waves_fit_and_end_at_rest(waves):
    assert len(waves) == 6
    for wave in waves:
        fit = measure_fit(wave, DesignSpectrum(soil=2))
        assert fit.minimum >= 0.85 and fit.scatter <= 0.05 and abs(fit.mean - 1) <= 0.02
        assert wave.duration >= 60
        assert abs(wave.velocity[-1]) < 1e-6 * wave.pgv and abs(wave.displacement[-1]) < 1e-6 * wave.pgd
    assert np.abs(np.corrcoef([wave.acceleration for wave in waves]) - np.eye(6)).max() < 0.3


def test_a_wave_fails_the_fit_of_another_soil(waves):
    assert not measure_fit(waves[0], DesignSpectrum(soil=3)).ok


def test_a_seed_fixes_the_wave(waves):
    assert np.array_equal(random_phase_wave(DesignSpectrum(), 1, 2).acceleration, waves[1].acceleration)
    assert not np.allclose(random_phase_wave(DesignSpectrum(), 2, 2).acceleration, waves[1].acceleration)


def test_recorded_phase_keeps_the_time_of_shaking():
    time = np.arange(0, 40, 0.02)
    burst = Motion("burst", 0.02, np.random.default_rng(3).normal(size=time.size) * np.exp(-(((time - 20) / 5) ** 2)))
    wave = recorded_phase_wave(burst, DesignSpectrum(soil=1), "fitted")
    energy = wave.acceleration**2
    assert measure_fit(wave, DesignSpectrum(soil=1)).ok and wave.duration >= 60
    assert energy[(wave.time > 10) & (wave.time < 30)].sum() > 0.8 * energy.sum()  # in a third of the time


def test_peak_velocity_ignores_drift():
    cosine = np.cos(2 * np.pi * np.arange(4001) * 0.005) * 1000
    assert Motion("offset", 0.005, cosine + 20).pgv == pytest.approx(1000 / (2 * np.pi), rel=0.05)


def test_filters_halve_the_corner_and_keep_the_pass_band():
    def middle(hertz, **corner):
        return np.abs(processing.filtered(sine(hertz), **corner).acceleration[1000:3000]).max()

    assert middle(2, highpass=2) == pytest.approx(500, rel=0.01)
    assert middle(10, highpass=2) == pytest.approx(1000, rel=0.01)
    assert middle(10, lowpass=2) < 1


def test_trim_and_time_scale():
    motion = processing.time_scaled(processing.trimmed(sine(1), 0.25, 1.25), 0.5)
    assert (motion.samples, motion.duration, motion.acceleration[0]) == pytest.approx((201, 0.5, 1000))
