"""Waves fitted to a design spectrum (告示波), with random phase or the phase of a record.

A wave is an envelope times a sum of sinusoids. The phases stay fixed; the amplitudes are corrected by the ratio of
the target to the wave's own spectrum, and the best pass is kept.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dynamics.motions.design_spectrum import DAMPING, DesignSpectrum
from dynamics.motions.motion import Array, Motion, integrate
from dynamics.motions.spectra import pseudo_acceleration

DT = 0.01
MIN_DURATION = 60.0  # Notification 1461
PASSES = 24
DRAWS = 5  # random phases that fit badly are drawn again
CONTROL_PERIODS = np.geomspace(0.04, 7.0, 208)
# The fit is judged on other periods than those that steer it.
CHECK_PERIODS = np.geomspace(0.05, 5.0, 250)


@dataclass(frozen=True, eq=False)
class Fit:
    """A wave's pseudo-acceleration spectrum over the target, from 0.05 to 5 s."""

    periods: Array
    target: Array
    achieved: Array

    @property
    def ratio(self) -> Array:
        return self.achieved / self.target

    @property
    def minimum(self) -> float:
        return float(self.ratio.min())

    @property
    def maximum(self) -> float:
        return float(self.ratio.max())

    @property
    def mean(self) -> float:
        return float(self.ratio.mean())

    @property
    def scatter(self) -> float:
        """The root mean square of the ratio's distance from 1."""
        return float(np.sqrt(np.mean((self.ratio - 1) ** 2)))

    @property
    def ok(self) -> bool:
        """The customary acceptance limits; they are practice, not law."""
        return self.minimum >= 0.85 and self.scatter <= 0.05 and abs(self.mean - 1) <= 0.02


def measure_fit(motion: Motion, target: DesignSpectrum) -> Fit:
    return Fit(CHECK_PERIODS, target.Sa(CHECK_PERIODS), pseudo_acceleration(motion, CHECK_PERIODS, DAMPING))


def jennings_envelope(time: Array) -> Array:
    """Rise to 5 s, hold, then decay to a tenth at the end. The hold ends at 25 s of 60, and 35 s of 120."""
    rise, end = 5.0, time[-1]
    hold = 25 + (end - 60) / 6
    return np.minimum(np.minimum((time / rise) ** 2, 1.0), 10 ** (-(time - hold) / (end - hold)))


def fitted_waves(
    target: DesignSpectrum, count: int = 6, seed: int = 1, duration: float = MIN_DURATION
) -> tuple[Motion, ...]:
    """``count`` waves of random phase. Wave k depends on the seed and on k, not on the count."""
    return tuple(random_phase_wave(target, seed, k, duration) for k in range(1, count + 1))


def random_phase_wave(target: DesignSpectrum, seed: int, number: int, duration: float = MIN_DURATION) -> Motion:
    if duration < MIN_DURATION:
        raise ValueError(f"a fitted wave lasts at least {MIN_DURATION:g} s")
    time = np.arange(int(np.ceil(duration / DT - 1e-9)) + 1, dtype=np.float64) * DT
    generator = np.random.default_rng([seed, number])
    for _ in range(DRAWS):
        phase = generator.uniform(0, 2 * np.pi, _padded(time.size) // 2 + 1)
        wave = _fit(f"wave-{number}", DT, phase, jennings_envelope(time) * _taper(time), target)
        if measure_fit(wave, target).ok:
            break
    return wave


def recorded_phase_wave(record: Motion, target: DesignSpectrum, name: str) -> Motion:
    """A wave with the Fourier phase of ``record``, which is lengthened to 60 s if it is shorter."""
    dt = record.dt / np.ceil(record.dt / DT - 1e-9)
    time = np.arange(int(np.ceil(max(record.duration, MIN_DURATION) / dt - 1e-9)) + 1, dtype=np.float64) * dt
    samples = np.interp(time, record.time, record.acceleration, right=0.0)
    phase = np.angle(np.fft.rfft(samples, _padded(time.size)))
    return _fit(name, dt, phase, _taper(time), target)


def _padded(samples: int) -> int:
    """A transform length with room for what the corrections spread beyond the ends."""
    return 1 << int(np.ceil(np.log2(1.25 * samples)))


def _taper(time: Array) -> Array:
    """Zero at both ends, so that a wave starts and stops without a jump."""
    return np.sin(np.pi / 2 * np.clip(np.minimum(time / 0.2, (time[-1] - time) / 2.0), 0, 1)) ** 2


def _fit(name: str, dt: float, phase: Array, envelope: Array, target: DesignSpectrum) -> Motion:
    size = 2 * (phase.size - 1)
    frequency = np.fft.rfftfreq(size, dt)
    period = 1 / np.maximum(frequency, frequency[1])
    band = np.interp(frequency, [0.07, 0.12, 25.0, 35.0], [0, 1, 1, 0])
    # Random vibration theory makes Sa proportional to amplitude times the root of frequency.
    amplitude = band * target.Sa(period) * np.sqrt(period) * np.minimum(period / 0.16, 1)
    wanted = target.Sa(CONTROL_PERIODS)
    rotation = np.exp(1j * phase)
    correct = _baseline_corrector(envelope, dt)
    passes = []
    for _ in range(PASSES):
        samples = correct(envelope * np.fft.irfft(amplitude * rotation, size)[: envelope.size])
        ratio = pseudo_acceleration(Motion(name, dt, samples), CONTROL_PERIODS, DAMPING) / wanted
        # The fourth power weighs a single deep trough above a spread of small misses.
        passes.append((float(np.mean((ratio / ratio.mean() - 1) ** 4)), samples / ratio.mean()))
        amplitude = amplitude / np.interp(period, CONTROL_PERIODS, ratio)
    return Motion(name, dt, min(passes, key=lambda item: item[0])[1])


def _baseline_corrector(envelope: Array, dt: float) -> Callable[[Array], Array]:
    """Subtract the enveloped quartic that ends the wave at rest at zero with the least squared displacement."""
    shapes = np.polynomial.legendre.legvander(np.linspace(-1, 1, envelope.size), 4).T * envelope
    velocities = integrate(shapes, dt)
    displacements = integrate(velocities, dt)
    ends = np.array([velocities[:, -1], displacements[:, -1]])
    system = np.block([[displacements @ displacements.T / envelope.size, ends.T], [ends, np.zeros((2, 2))]])

    def correct(samples: Array) -> Array:
        velocity = integrate(samples, dt)
        displacement = integrate(velocity, dt)
        right = np.append(displacements @ displacement / envelope.size, [velocity[-1], displacement[-1]])
        return samples - np.linalg.solve(system, right)[: len(shapes)] @ shapes

    return correct
