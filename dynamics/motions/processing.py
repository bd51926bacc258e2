"""Operations that turn one motion into another."""

import numpy as np

from dynamics.motions.motion import Motion

FILTER_ORDER = 4
MIN_FILTER_SAMPLES = 32  # the forward and backward passes pad both ends


def scaled(motion: Motion, factor: float) -> Motion:
    return Motion(motion.name, motion.dt, motion.acceleration * factor)


def trimmed(motion: Motion, start: float = 0.0, end: float | None = None) -> Motion:
    """The samples from ``start`` to ``end`` inclusive; time restarts at zero."""
    first = int(np.ceil(start / motion.dt - 1e-6))
    last = motion.samples if end is None else int(end / motion.dt + 1e-6) + 1
    return Motion(motion.name, motion.dt, motion.acceleration[first:last])


def time_scaled(motion: Motion, factor: float) -> Motion:
    """The same accelerations at ``factor`` times the time step, as on a shaking table."""
    return Motion(motion.name, motion.dt * factor, motion.acceleration)


def filtered(motion: Motion, highpass: float | None = None, lowpass: float | None = None) -> Motion:
    """Zero-phase Butterworth filters, each run forward and backward. Corners are in Hz."""
    samples = motion.acceleration
    if highpass is None and lowpass is None:
        return motion
    from scipy.signal import butter, sosfiltfilt

    if highpass is not None:
        samples = sosfiltfilt(butter(FILTER_ORDER, highpass, "highpass", fs=1 / motion.dt, output="sos"), samples)
    if lowpass is not None:
        samples = sosfiltfilt(butter(FILTER_ORDER, lowpass, "lowpass", fs=1 / motion.dt, output="sos"), samples)
    return Motion(motion.name, motion.dt, samples)
