"""A record's settings as typed on the command line: `kobe.csv,component=NS,pgv=50`."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from diagnosis.building.motions import RANDOM, MotionSpec
from diagnosis.messages.text import InputError, Origin
from taishin.motion_settings import NUMBERS, SCALINGS, WORDS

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
    if own.keys() & set(SCALINGS):
        shared = {key: value for key, value in shared.items() if key not in SCALINGS}
    if file == RANDOM:
        shared = {key: value for key, value in shared.items() if key in SCALINGS}
    settings = {key: value * NUMBERS[key] if key in NUMBERS else value for key, value in (shared | own).items()}
    return replace(MotionSpec(file, origin=origin), **settings)


def _setting(item: str, origin: Origin) -> tuple[str, Any]:
    key, _, value = (part.strip() for part in item.partition("="))
    key = key.lower().replace("-", "_")
    if key in WORDS and value:
        return key, value
    if key == "fit" and value.lower() in _YES_NO:
        return key, _YES_NO[value.lower()]
    if key in NUMBERS:
        try:
            return key, float(unicodedata.normalize("NFKC", value))
        except ValueError:
            raise InputError.of(
                f"{key} is {value!r}; a bare number is wanted (s, Hz, gal or kine).",
                f"{key} の値 {value!r} は数値ではありません (単位は s、Hz、gal、kine で、数値だけを書きます)。",
                origin,
            ) from None
    known = ", ".join([*WORDS, *NUMBERS, "fit"])
    raise InputError.of(
        f"cannot use {item!r}. The settings are {known}.", f"{item!r} は使えません。設定は {known} です。", origin
    )
