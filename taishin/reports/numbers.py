"""How numbers are shown. Capacities are truncated and demands rounded up, so print never flatters a result."""

import math
from dataclasses import dataclass
from typing import Literal

from diagnosis.results import NOISE

MISSING = "—"


@dataclass(frozen=True)
class Number:
    """A format: call it for the text. ``size`` is the shown unit in run-time units, as 1e3 for kN."""

    digits: int = 2
    unit: str = ""
    size: float = 1.0
    rounding: Literal["nearest", "down", "up"] = "nearest"

    def value(self, value: float) -> float:
        """In the shown unit. Truncated or rounded up where the format says so, since a spreadsheet would round."""
        value /= self.size
        scale = 10.0**self.digits
        if self.rounding == "nearest" or not math.isfinite(value):
            return value
        if self.rounding == "down":
            return math.floor((value + NOISE) * scale) / scale
        return math.ceil((value - NOISE) * scale) / scale

    def __call__(self, value: float | None) -> str:
        if value is None or not math.isfinite(value):
            return MISSING
        return f"{round(self.value(value), self.digits) + 0.0:,.{self.digits}f}"

    @property
    def excel(self) -> str:
        return "#,##0" + ("." + "0" * self.digits if self.digits else "")

    @property
    def excel_unit(self) -> str:
        return self.unit


@dataclass(frozen=True)
class Drift(Number):
    """An angle, printed as 1/n with n truncated. Spreadsheets hold the radians."""

    digits: int = 6

    def __call__(self, value: float | None) -> str:
        if value is None or not math.isfinite(value):
            return MISSING
        if abs(value) < 1e-5:
            return "0"
        if abs(value) > 0.5:
            return f"{value:.2f}"
        return f"{'-' if value < 0 else ''}1/{math.floor(1 / abs(value) + 1e-6)}"

    @property
    def excel_unit(self) -> str:
        return "rad"


@dataclass(frozen=True)
class Limit(Number):
    """A target such as Iso, with the further digits that it has: 0.60, 0.675."""

    def __call__(self, value: float | None) -> str:
        text = Number(self.digits + 2)(value)
        return text.removesuffix("0").removesuffix("0")

    @property
    def excel(self) -> str:
        return super().excel + "##"


INDEX = Number(2, rounding="down")
INDEX3 = Number(3, rounding="down")
#: Demand over capacity.
USAGE = Number(2, rounding="up")
LIMIT = Limit()
DRIFT = Drift()
COUNT = Number(0)
PLAIN = Number(2)
PLAIN3 = Number(3)
PERCENT = Number(1, "%", 0.01)
KN = Number(0, "kN", 1e3)
KN1 = Number(1, "kN", 1e3)
KNM = Number(1, "kN·m", 1e6)
MM = Number(0, "mm")
STRESS = Number(1, "N/mm²")
SECONDS = Number(3, "s")
GAL = Number(0, "gal", 10.0)
KINE = Number(1, "kine", 10.0)
