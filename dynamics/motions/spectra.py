"""Elastic response and energy spectra, exact for acceleration that is linear between samples."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from dynamics.compiled import compiled
from dynamics.lanes import WIDTH, greater, item, pack, packs, record
from dynamics.motions.motion import Array, Motion

SAMPLES_PER_PERIOD = 20  # a sampled peak then falls short by 1.2 % at most
MAX_SUBSTEPS = 10  # shorter oscillators follow the ground, whose peaks lie on the samples
#: The rows of the transition, the state, and the results.
_OSCILLATOR = record("uu", "uv", "ua", "ub", "vu", "vv", "va", "vb", "omega", "u", "v", "Sd", "Sv", "Sa", "energy")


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
    at_rest, substeps, places = _bank(np.asarray(periods, float).tobytes(), float(damping), motion.dt)
    oscillators = packs(len(at_rest), _OSCILLATOR)
    oscillators.view(float)[:] = at_rest.view(float)
    _sweep(motion.acceleration, substeps, motion.dt, float(damping), oscillators, whole)
    return np.array([oscillators[name].ravel()[places] for name in ("Sd", "Sv", "Sa", "energy")])


@lru_cache(maxsize=8)
def _bank(listed: bytes, damping: float, dt: float) -> tuple[Array, np.ndarray, np.ndarray]:
    """Packs of oscillators at rest, the substeps of each pack, and each period's place among the lanes."""
    periods = np.frombuffer(listed)
    wanted = np.clip(np.ceil(SAMPLES_PER_PERIOD * dt / periods - 1e-9), 1, MAX_SUBSTEPS).astype(np.int64)
    groups = [np.flatnonzero(wanted == count) for count in np.unique(wanted)]
    lanes = np.vstack([np.zeros((0, WIDTH), int), *(np.resize(own, (-(-len(own) // WIDTH), WIDTH)) for own in groups)])
    omega, substeps, oscillators = 2 * np.pi / periods[lanes], wanted[lanes[:, 0]], packs(len(lanes), _OSCILLATOR)
    rows = *_transition(omega, damping, dt / substeps[:, None]), omega
    for name, row in zip(_OSCILLATOR.names or (), rows, strict=False):
        oscillators[name] = row
    return oscillators, substeps, np.unique(lanes, return_index=True)[1]


def _transition(omega: Array, damping: float, dt: Array) -> Array:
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
def _sweep(ground: Array, substeps: np.ndarray, dt: float, damping: float, oscillators: Array, whole: bool) -> None:
    """March every oscillator through the motion together. Unless ``whole``, only Sd is followed."""
    shares = 1.0 / substeps
    for i in range(ground.size - 1):
        start, change = ground[i], ground[i + 1] - ground[i]
        for j in range(len(oscillators)):
            o, share = pack(oscillators, j), item(shares, j)
            u0, v0, Sd, before, rise = o.u, o.v, o.Sd, start, change * share
            for _ in range(item(substeps, j)):
                after = before + rise
                u = o.ua * before + o.ub * after + o.uv * v0 + o.uu * u0
                v = o.va * before + o.vb * after + o.vv * v0 + o.vu * u0
                if whole:
                    o.energy -= (before + after) / 2 * (u - u0) + rise * dt * share / 12 * (v - v0)
                    a = o.omega * (o.omega * u + 2 * damping * v)
                    o.Sv, o.Sa = greater(o.Sv, greater(v, -v)), greater(o.Sa, greater(a, -a))
                u0, v0, Sd, before = u, v, greater(Sd, greater(u, -u)), after
            o.u, o.v, o.Sd = u0, v0, Sd
