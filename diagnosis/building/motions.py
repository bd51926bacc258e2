"""A ground motion as the engineer asks for it, on the `motions` sheet or the command line."""

from dataclasses import dataclass, field

from diagnosis.messages.text import Origin

RANDOM = "random"  # in place of a file: a fitted wave of random phase


@dataclass(frozen=True, slots=True)
class MotionSpec:
    """A record and what to do with it, in the order of the fields. Units are mm and s; None means not given."""

    file: str
    name: str | None = None
    unit: str | None = None  # of the file's values, where the file states none
    dt: float | None = None  # likewise
    layout: str | None = None  # of plain text: "columns" or "wrapped"
    component: str | None = None
    vertical: str | None = None  # a component of the same file, or another file, that shakes a steel frame upward
    start: float | None = None
    end: float | None = None
    time_scale: float | None = None
    highpass: float | None = None  # Hz
    lowpass: float | None = None  # Hz
    fit: bool = False  # keep only the phase, and fit the amplitudes to the design spectrum
    pga: float | None = None  # at most one of pga, pgv and scale
    pgv: float | None = None
    scale: float | None = None
    origin: Origin | None = field(default=None, compare=False)
