"""A record's settings as typed on the command line: `kobe.csv,component=NS,pgv=50`."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from diagnosis.building.motions import RANDOM, MotionSpec
from dynamics.motions.motion import GAL, KINE
from messages.text import InputError, Origin, Problem, Text

_WORDS = ("name", "unit", "layout", "component", "vertical")
# Each number with the factor from its typed unit (s, Hz, gal, kine) to mm and s.
_NUMBERS = {"dt": 1.0, "start": 1.0, "end": 1.0, "time_scale": 1.0, "highpass": 1.0, "lowpass": 1.0}
_NUMBERS |= {"pga": GAL, "pgv": KINE, "scale": 1.0}
_SCALINGS = ("pga", "pgv", "scale")
_SETTING = re.compile(r",\s*(?=[A-Za-z_-]+=|fit\s*(?:,|$))")
_YES_NO = {"": True, "yes": True, "true": True, "no": False, "false": False}


def parse_motion(argument: str, options: Mapping[str, Any] | None = None) -> MotionSpec:
    """``options`` are settings for every record, in typed units; those after the file's name replace them."""
    file, *typed = _SETTING.split(argument)
    origin = Origin(argument)
    own = dict(_setting(item, origin) for item in typed)
    if len(own) < len(typed):
        raise InputError.of("a setting is given twice.", "同じ設定が 2 回指定されています。", origin)
    shared = {key: value for key, value in (options or {}).items() if value is not None}
    if own.keys() & set(_SCALINGS):
        shared = {key: value for key, value in shared.items() if key not in _SCALINGS}
    if file == RANDOM:
        shared = {key: value for key, value in shared.items() if key in _SCALINGS}
    settings = {key: value * _NUMBERS[key] if key in _NUMBERS else value for key, value in (shared | own).items()}
    return replace(MotionSpec(file, origin=origin), **settings)


def _setting(item: str, origin: Origin) -> tuple[str, Any]:
    key, _, value = (part.strip() for part in item.partition("="))
    key = key.lower().replace("-", "_")
    if key in _WORDS and value:
        return key, value
    if key == "fit" and value.lower() in _YES_NO:
        return key, _YES_NO[value.lower()]
    if key in _NUMBERS:
        try:
            return key, float(unicodedata.normalize("NFKC", value))
        except ValueError:
            raise InputError.of(
                f"{key} is {value!r}; a bare number is wanted (s, Hz, gal or kine).",
                f"{key} の値 {value!r} は数値ではありません (単位は s、Hz、gal、kine で、数値だけを書きます)。",
                origin,
            ) from None
    known = ", ".join([*_WORDS, *_NUMBERS, "fit"])
    raise InputError.of(
        f"cannot use {item!r}. The settings are {known}.", f"{item!r} は使えません。設定は {known} です。", origin
    )


def check(spec: MotionSpec) -> None:
    """Refuse settings that no record could satisfy."""
    faults = []
    for key, factor in _NUMBERS.items():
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
    if sum(getattr(spec, key) is not None for key in _SCALINGS) > 1:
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
        unused = [k for k in (*_WORDS, *_NUMBERS) if k not in ("name", *_SCALINGS) and getattr(spec, k) is not None]
        if unused:
            keys = ", ".join(unused)
            faults.append(Text(f"a random wave takes no {keys}.", f"乱数位相の波には {keys} を指定できません。"))
    if faults:
        raise InputError(Problem(fault, spec.origin) for fault in faults)
