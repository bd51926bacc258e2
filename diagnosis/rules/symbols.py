"""Symbols: the names that clauses use, each with its unit, printed form and meaning."""

from dataclasses import dataclass

from diagnosis.messages.text import Text

#: The units of run-time values. ``1`` is a pure number, ``%`` a ratio held in percent, ``drift`` an angle in radians
#: that prints as 1/n, and ``flag`` a truth held as 0 or 1. ``area_load``, ``line_load`` and ``plan_area`` are those of
#: a load take-off, which are shown in metres. Each maps to its pint spelling.
UNITS = {
    "1": "", "%": "", "drift": "", "rad": "", "flag": "",
    "mm": "mm", "mm2": "mm**2", "mm3": "mm**3", "mm4": "mm**4",
    "N": "N", "N/mm": "N/mm", "N/mm2": "N/mm**2", "N*mm": "N*mm", "N*mm2": "N*mm**2", "N*mm/rad": "N*mm",
    "N/mm3": "N/mm**3", "area_load": "N/mm**2", "line_load": "N/mm", "plan_area": "mm**2",
    "1/mm": "1/mm", "s": "s", "mm/s": "mm/s", "mm/s2": "mm/s**2",
}  # fmt: skip

#: How values are shown to the engineer, where that differs: the unit, and its size in the run-time unit.
SHOWN = {
    "N": ("kN", 1e3), "N*mm": ("kN·m", 1e6), "N/mm": ("kN/mm", 1e3), "N*mm/rad": ("kN·m/rad", 1e6),
    "N/mm3": ("kN/m³", 1e-6), "area_load": ("kN/m²", 1e-3), "line_load": ("kN/m", 1.0), "plan_area": ("m²", 1e6),
}  # fmt: skip


def shown_unit(unit: str) -> tuple[str, float]:
    """The label under which a run-time unit is shown, and the divisor that gets there."""
    if unit in SHOWN:
        return SHOWN[unit]
    if unit in ("1", "drift", "flag"):
        return "", 1.0
    return unit.replace("*", "·").replace("2", "²").replace("3", "³").replace("4", "⁴"), 1.0


@dataclass(frozen=True, slots=True)
class Symbol:
    name: str
    unit: str
    #: ``σ_y`` prints y as a subscript, and ``c~R_my`` prints c as a leading one.
    printed: str
    meaning: Text


def symbols(table: str) -> dict[str, Symbol]:
    """Read rows of ``name | unit | printed form | English | Japanese``."""
    found = {}
    for row in filter(str.strip, table.splitlines()):
        name, unit, printed, en, ja = (cell.strip() for cell in row.split("|"))
        if unit not in UNITS or name in found:
            raise ValueError(f"symbol {name} is repeated, or its unit {unit!r} is not a run-time unit")
        found[name] = Symbol(name, unit, printed or name, Text(en, ja))
    return found
