"""Elastic response and energy spectra, exact for acceleration that is linear between samples."""

from dataclasses import dataclass

import numpy as np

from dynamics.compiled import compiled
from dynamics.motions.motion import Array, Motion

SAMPLES_PER_PERIOD = 20  # a sampled peak then falls short by 1.2 % at most
MAX_SUBSTEPS = 10  # shorter oscillators follow the ground, whose peaks lie on the samples


@dataclass(frozen=True, eq=False)
class Spectrum:
    """Peak responses of linear oscillators, in mm and s."""

    periods: Array
    damping: float
    Sd: Array  # relative displacement
    Sv: Array  # relative velocity
    Sa: Array  # absolute acceleration
    VE: Array  # sqrt(2 E / m) of the relative input energy at the end of the motion

    @property
    def pSa(self) -> Array:
        return self.Sd * (2 * np.pi / self.periods) ** 2


def response_spectrum(motion: Motion, periods: Array, damping: float = 0.05) -> Spectrum:
    """The spectra of ``motion`` at ``periods`` for a damping ratio below 1."""
    periods = np.asarray(periods, dtype=np.float64)
    Sd, Sv, Sa, energy = _peaks(motion, periods, damping, True)
    return Spectrum(periods, damping, Sd, Sv, Sa, np.sqrt(2 * np.maximum(energy, 0)))


def pseudo_acceleration(motion: Motion, periods: Array, damping: float) -> Array:
    """The spectrum's ``pSa`` alone, which is quicker."""
    return _peaks(motion, periods, damping, False)[0] * (2 * np.pi / periods) ** 2


def _peaks(motion: Motion, periods: Array, damping: float, whole: bool) -> Array:
    if not (periods > 0).all() or not 0 <= damping < 1:
        raise ValueError("periods must be positive, and damping at least 0 and below 1")
    substeps = np.clip(np.ceil(SAMPLES_PER_PERIOD * motion.dt / periods - 1e-9), 1, MAX_SUBSTEPS).astype(int)
    ground = motion.acceleration.copy()
    peaks = np.empty((4, periods.size))
    for count in np.unique(substeps):
        group = substeps == count
        omega = 2 * np.pi / periods[group]
        step = motion.dt / count
        transition = _transition(omega, damping, step)
        peaks[:, group] = _sweep(ground, int(count), step, omega, float(damping), transition, whole)
    return peaks


def _transition(omega: Array, damping: float, dt: float) -> Array:
    """Rows that take (u, v, ground before, ground after) to the next u, then to the next v."""
    damped = omega * np.sqrt(1 - damping**2)
    decay = np.exp(-damping * omega * dt)
    sin, cos = decay * np.sin(damped * dt) / damped, decay * np.cos(damped * dt)
    uu, uv = cos + damping * omega * sin, sin
    vu, vv = -(omega**2) * sin, cos - damping * omega * sin
    # Responses from rest to a unit step and to a unit ramp of ground acceleration.
    step_u, step_v = (uu - 1) / omega**2, -sin
    ramp_u, ramp_v = (sin - dt - 2 * damping * omega * step_u) / (omega**2 * dt), step_u / dt
    return np.array([uu, uv, step_u - ramp_u, ramp_u, vu, vv, step_v - ramp_v, ramp_v])


@compiled
def _sweep(
    ground: Array, substeps: int, dt: float, omega: Array, damping: float, transition: Array, whole: bool
) -> tuple[Array, Array, Array, Array]:
    """March every oscillator through the motion together, so that the inner loop vectorises.

    Unless ``whole``, only Sd is followed.
    """
    uu, uv, ua, ub = transition[0], transition[1], transition[2], transition[3]
    vu, vv, va, vb = transition[4], transition[5], transition[6], transition[7]
    n = omega.size
    u, v, energy = np.zeros(n), np.zeros(n), np.zeros(n)
    Sd, Sv, Sa = np.zeros(n), np.zeros(n), np.zeros(n)
    for i in range(ground.size - 1):
        rise = (ground[i + 1] - ground[i]) / substeps
        for s in range(substeps):
            before = ground[i] + s * rise
            after = before + rise
            if not whole:
                for j in range(n):
                    u1 = uu[j] * u[j] + uv[j] * v[j] + ua[j] * before + ub[j] * after
                    v[j] = vu[j] * u[j] + vv[j] * v[j] + va[j] * before + vb[j] * after
                    u[j], Sd[j] = u1, max(Sd[j], abs(u1))
                continue
            for j in range(n):
                u1 = uu[j] * u[j] + uv[j] * v[j] + ua[j] * before + ub[j] * after
                v1 = vu[j] * u[j] + vv[j] * v[j] + va[j] * before + vb[j] * after
                energy[j] -= (before + after) / 2 * (u1 - u[j]) + rise * dt / 12 * (v1 - v[j])
                u[j], v[j] = u1, v1
                Sd[j] = max(Sd[j], abs(u1))
                Sv[j] = max(Sv[j], abs(v1))
                Sa[j] = max(Sa[j], abs(omega[j] * (omega[j] * u1 + 2 * damping * v1)))
    return Sd, Sv, Sa, energy
