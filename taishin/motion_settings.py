"""What the settings of a ground motion may be, on the command line and the motions sheet alike."""

import math
import re
import unicodedata

from diagnosis.building.motions import RANDOM, MotionSpec
from diagnosis.messages.text import InputError, Problem, Text
from dynamics.motions.motion import GAL, GRAVITY, KINE

WORDS = ("name", "unit", "layout", "component", "vertical")
# Each number with the factor from its typed unit (s, Hz, gal, kine) to mm and s.
NUMBERS = {"dt": 1.0, "start": 1.0, "end": 1.0, "time_scale": 1.0, "highpass": 1.0, "lowpass": 1.0}
NUMBERS |= {"pga": GAL, "pgv": KINE, "scale": 1.0}
SCALINGS = ("pga", "pgv", "scale")
_UNITS = {"gal": GAL, "cm/s2": GAL, "m/s2": 1000.0, "mm/s2": 1.0, "g": GRAVITY, "in/s2": 25.4, "ft/s2": 304.8}
UNIT_NAMES = "gal, cm/s2, m/s2, mm/s2, g, in/s2, ft/s2"


def acceleration_unit(spelling: str) -> float | None:
    """mm/s2 in one of ``spelling``; None if it is no unit of acceleration."""
    key = re.sub(r"[\s^*·・.]", "", unicodedata.normalize("NFKC", spelling).lower())
    key = re.sub("sec|秒", "s", key).replace("\N{MINUS SIGN}", "-")
    key = re.sub("(?<!/)s-2$", "/s2", key).replace("/s/s", "/s2").replace("/ss", "/s2").replace("ガル", "gal")
    return _UNITS.get(key)


def check(spec: MotionSpec) -> None:
    """Refuse settings that no record could satisfy."""
    faults = []
    for key, factor in NUMBERS.items():
        value = getattr(spec, key)
        if value is None:
            continue
        # A negative scale reverses the direction of shaking.
        usable = value >= 0 if key == "start" else abs(value) >= 1e-9 if key == "scale" else value >= 1e-9
        if not (usable and math.isfinite(value) and abs(value) < 1e9):
            shown = f"{value / factor:g}"
            faults.append(
                Text(f"{key} is {shown}; a positive number is wanted.", f"{key} が {shown} です。正の数が必要です。")
            )
    if sum(getattr(spec, key) is not None for key in SCALINGS) > 1:
        faults.append(
            Text("give only one of pga, pgv and scale.", "pga、pgv、scale はどれか 1 つだけ指定してください。")
        )
    if spec.layout not in (None, "columns", "wrapped"):
        faults.append(Text("layout must be columns or wrapped.", "layout は columns または wrapped です。"))
    if spec.highpass and spec.lowpass and spec.highpass >= spec.lowpass:
        faults.append(Text("highpass must be below lowpass.", "highpass は lowpass より小さくしてください。"))
    if spec.fit and spec.vertical:
        faults.append(Text("a fitted wave has no vertical component.", "適合波には上下動を指定できません。"))
    if spec.file == RANDOM:
        unused = [k for k in (*WORDS, *NUMBERS) if k not in ("name", *SCALINGS) and getattr(spec, k) is not None]
        if unused:
            keys = ", ".join(unused)
            faults.append(Text(f"a random wave takes no {keys}.", f"乱数位相の波には {keys} を指定できません。"))
    if faults:
        raise InputError(Problem(fault, spec.origin) for fault in faults)
