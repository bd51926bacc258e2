"""Units as engineers spell them, converted by pint to N, mm and s.

pint's own list reads ``gal`` as a gallon and ``ton`` as 907 kg, so the registry here holds only this field's units.
No input is a mass: ``t``, ``ton`` and ``kg`` are the forces that old drawings mean by them.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

_DEFINITIONS = (
    "mm = [length]", "s = [time]", "tonne = [mass]", "rad = []",
    "cm = 10 * mm", "m = 1000 * mm", "ms = 0.001 * s", "hz = 1 / s",
    "n = tonne * mm / s**2", "kn = 1000 * n", "mn = 1000000 * n", "kgf = 9.80665 * n", "tf = 9806.65 * n",
    "mpa = n / mm**2", "gpa = 1000 * mpa", "kpa = 0.001 * mpa", "pa = 0.000001 * mpa",
    "gal = cm / s**2", "kine = cm / s", "g = 9806.65 * mm / s**2",
    "percent = 0.01 * rad", "deg = 0.017453292519943295 * rad",
)  # fmt: skip
_SPELLINGS = {
    "t": "tf", "ton": "tf", "tons": "tf", "tonf": "tf", "トン": "tf", "kg": "kgf", "sec": "s", "秒": "s",
    "ミリ": "mm", "センチ": "cm", "メートル": "m", "ガル": "gal", "カイン": "kine",
    "%": "percent", "°": "deg", "度": "deg", "degree": "deg", "degrees": "deg",
    "knm": "kn*m", "kncm": "kn*cm", "knmm": "kn*mm", "nm": "n*m", "nmm": "n*mm",
    "tm": "tf*m", "tfm": "tf*m", "tonm": "tf*m", "tcm": "tf*cm", "tfcm": "tf*cm",
    "kgm": "kgf*m", "kgfm": "kgf*m", "kgcm": "kgf*cm", "kgfcm": "kgf*cm",
} | {name: name for name in (row.split()[0] for row in _DEFINITIONS) if name != "tonne"}  # fmt: skip
_PURE = frozenset(("", "-", "—", "―", "ー", "1", "本", "枚", "個", "倍", "年", "種", "組", "無次元"))
_TERM = re.compile(r"(\D+)([2-4]?)")
#: What a number may have been meant in, the likeliest first.
_USUAL = (
    "kN", "tf", "N", "kgf", "mm", "m", "cm", "N/mm2", "kgf/cm2", "tf/cm2", "kN/m2", "kgf/m2", "m2", "cm2", "mm2",
    "kN*m", "tf*m", "N*mm", "kN/mm", "kN/m", "tf/cm", "gal", "m/s2", "g", "kine", "m/s", "%",
)  # fmt: skip
#: pint's answers for the format's own units. A workbook that uses no other is spared the half second of its import.
OWN_UNITS = {
    "": 1.0, "rad": 1.0, "s": 1.0, "Hz": 1.0, "mm": 1.0, "mm2": 1.0, "m2": 1e6, "N/mm2": 1.0,
    "kN": 1e3, "kN/mm": 1e3, "kN*m": 1e6, "kN*m/rad": 1e6, "gal": 10.0, "kine": 10.0,
    "kN/m2": 1e-3, "kN/m": 1.0,
}  # fmt: skip


class UnknownUnitError(ValueError):
    """The spelling is no unit of this field."""


class WrongDimensionError(ValueError):
    """The unit measures something else."""


@cache
def _registry() -> Any:
    import pint

    registry: Any = pint.UnitRegistry(None)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


@lru_cache(maxsize=1024)
def _expression(spelling: str) -> str | None:
    """The spelling in the registry's words. Only known names reach pint's parser."""
    text = unicodedata.normalize("NFKC", spelling).lower().strip()
    if text in _PURE:
        return "rad"
    if len(text) > 24:
        return None
    text = re.sub(r"\s*(\*\*|\^)\s*|(?<=/)\s+|\s+(?=/)", "", text)
    text = re.sub(r"\bk n", "kn", text)
    parts = []
    for i, part in enumerate(text.split("/")):
        names = []
        for term in ["rad"] if (i, part) == (0, "1") else re.split(r"[\s*·・⋅∙•.×-]+", part):
            match = _TERM.fullmatch(term)
            if match is None or match[1] not in _SPELLINGS:
                return None
            names.append(_SPELLINGS[match[1]] + (f"**{match[2]}" if match[2] else ""))
        parts.append(f"({'*'.join(names)})")
    return "/".join(parts)


@lru_cache(maxsize=1024)
def _base(spelling: str) -> Any:
    expression = _expression(spelling)
    if expression is None:
        raise UnknownUnitError(spelling)
    return _registry().Quantity(1.0, expression).to_root_units()


def is_unit(spelling: str) -> bool:
    return _expression(spelling) is not None


@lru_cache(maxsize=1024)
def factor(spelling: str, like: str) -> float:
    """The size of one ``spelling`` in N, mm and s, provided that it measures what ``like`` does."""
    if spelling == like and like in OWN_UNITS:
        return OWN_UNITS[like]
    found = _base(spelling)
    if found.dimensionality != _base(like).dimensionality:
        raise WrongDimensionError(spelling)
    return float(f"{found.magnitude:.15g}")


def magnitude(quantity: Any, like: str) -> float:
    """A pint quantity of any registry in N, mm and s. A mass stands for its weight."""
    powers = _base(like).dimensionality
    target = f"mm**{powers['[length]']} * metric_ton**{powers['[mass]']} * s**{powers['[time]']}"
    gravity = type(quantity)(9.80665, "m/s**2")
    for candidate in (quantity, quantity * gravity) if powers["[mass]"] else (quantity,):
        if dict(candidate.dimensionality) == dict(powers):
            return float(candidate.to(target if powers else "dimensionless").magnitude)
    raise WrongDimensionError(str(quantity.units))


def likely_unit(number: float, like: str, low: float, high: float) -> str | None:
    """A usual unit in which ``number`` would lie from ``low`` to ``high`` (in N, mm and s)."""
    dimension = _base(like).dimensionality
    fitting = (unit for unit in _USUAL if _base(unit).dimensionality == dimension)
    return next((unit for unit in fitting if low <= number * factor(unit, like) <= high), None)
