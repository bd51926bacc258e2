"""Numbers, with or without a unit, typed as numbers or as text."""

import math
import numbers
import re
from decimal import Decimal
from typing import Any

from diagnosis import units
from diagnosis.messages.text import Text
from taishin.workbook.cells.kinds import CellError, Kind
from taishin.workbook.names import shown, tidy, unbracket
from taishin.workbook.scope import Scope

_DIGITS = r"(?:[1-9][0-9]{0,2}(?:[, '’][0-9]{3})+(?![0-9])|[0-9]+)(?:\.[0-9]*)?|\.[0-9]+"
_NUMBER = re.compile(rf"([-+▲△]?) ?({_DIGITS})([eE][-+]?[0-9]{{1,3}})?(?: ?/ ?({_DIGITS}))? ?(.*)")
# Made half-width, 10² would be 102.
_RAISED = re.compile(r"\d\s*[⁰¹²³⁴-⁹¼-¾⅐-⅞]")
_DECIMAL_COMMA = Text(" Write decimals with a point.", "小数点はピリオドで書いてください。")


def unit_factor(spelling: str, like: str) -> float:
    """``units.factor``, with its faults put into words."""
    try:
        return units.factor(spelling, like)
    except units.UnknownUnitError:
        raise CellError(
            f"'{shown(spelling)}' is not a known unit; wanted {_such_as(like).en}.",
            f"「{shown(spelling)}」という単位は使えません。{_such_as(like).ja}にしてください。",
        ) from None
    except units.WrongDimensionError:
        raise _wrong_dimension(spelling, like) from None


def _such_as(like: str) -> Text:
    return Text(f"a unit such as {like}", f"{like} などの単位") if like else Text("no unit", "単位なし")


def _wrong_dimension(spelling: str, like: str) -> CellError:
    return CellError(
        f"the unit '{shown(spelling)}' has the wrong dimension; wanted {_such_as(like).en}.",
        f"単位「{shown(spelling)}」は次元が違います。{_such_as(like).ja}にしてください。",
    )


def in_figures(number: float) -> str:
    """Ten digits and no exponent."""
    return f"{Decimal(f'{number:.10g}'):,f}"


class Number(Kind):
    """A float in N, mm, s and radians. ``low`` and ``high`` bound what is plausible, in ``unit``.

    ``prefix`` is a symbol that drawings put before the number, as in ``Fc21``.
    """

    textual = False
    unit: str

    def __init__(self, unit: str = "", low: float = -1e15, high: float = 1e15, prefix: str = "") -> None:
        self.unit, self.low, self.high, self.prefix = unit, low, high, prefix
        self.span = f"{in_figures(low)} ~ {in_figures(high)} {unit}".strip() if high < 1e15 else ""
        if self.span:
            self.wanted = Text(f"a number from {self.span.replace('~', 'to')}", f"{self.span} の数値")
        else:
            self.wanted = Text(f"a number in {unit}", f"数値（{unit}）") if unit else Text("a number", "数値")

    def parse(self, value: Any, unit: str | None, scope: Scope | None = None) -> Any:
        if hasattr(value, "dimensionality"):
            try:
                return self._plausible(units.magnitude(value, self.unit), None, value)
            except units.WrongDimensionError as error:
                raise _wrong_dimension(str(error), self.unit) from None
            except TypeError:
                raise self.refuse(value) from None
        number, own = self._split(value)
        spelling = own or (self.unit if unit is None else unit)
        if not units.is_unit(spelling) and own:
            raise self.refuse(value, _DECIMAL_COMMA if re.match(r",[0-9]", own) else None)
        if self.unit in ("%", "deg") and not spelling.strip("-"):
            spelling = self.unit
        # Rounding to 15 digits makes 2.7 m and 2700 mm the same float.
        size = unit_factor(spelling, self.unit)
        result = number if size == 1.0 else float(f"{number * size:.15g}")
        return self._plausible(result, number, value if own else f"{tidy(value)} {spelling}")

    def _split(self, value: Any) -> tuple[float, str]:
        """The number, and the unit typed after it."""
        if isinstance(value, numbers.Real) and not isinstance(value, bool) and -1e300 < float(value) < 1e300:
            return float(value), ""
        if not isinstance(value, str) or len(value) > 80 or _RAISED.search(value):
            raise self.refuse(value)
        text = tidy(value).removeprefix("'")
        if self.prefix and text.lower().startswith(self.prefix.lower()):
            text = text[len(self.prefix) :].lstrip(" =")
        match = _NUMBER.fullmatch(text)
        if match is None:
            raise self.refuse(value)
        sign, digits, exponent, divisor, rest = match.groups()
        number = float(re.sub(r"[, '’]", "", digits) + (exponent or "")) * (1 if sign in "+" else -1)
        if divisor is not None:
            below = float(re.sub(r"[, '’]", "", divisor))
            # 300/350 in a column of sizes is two values, not a fraction.
            if below == 0 or self.unit not in ("", "rad"):
                raise self.refuse(value)
            number /= below
        before, inside = unbracket(rest)
        own = inside if inside is not None and not before else rest
        if not math.isfinite(number) or own in ("1", "-") or own[:1].isdigit():
            raise self.refuse(value)
        return number, own

    def _plausible(self, result: float, typed: float | None, found: Any) -> float:
        size = units.factor(self.unit, self.unit)
        low, high = self.low * size, self.high * size
        if low - abs(low) * 1e-12 <= result <= high + abs(high) * 1e-12:
            return result
        hint = None
        if typed and (likely := units.likely_unit(typed, self.unit, low, high)):
            hint = Text(
                f" Did you mean {typed:g} {likely}? Type the unit in the cell or the header.",
                f"{typed:g} {likely} の誤りではありませんか。単位はセルか見出しに書けます。",
            )
        if typed and self.unit in ("", "rad") and self.high <= 0.2 and low <= 1 / typed <= high and typed > 20:
            hint = Text(f" Did you mean 1/{typed:g}?", f"1/{typed:g} の誤りではありませんか。")
        raise CellError(
            f"found {shown(found)}, which is out of range; wanted {self.wanted.en}.",
            f"{shown(found)} は範囲外です。{self.wanted.ja}を入力してください。",
            hint,
        )


class Shift(Number):
    """A length that may be 0, or with ``signed`` negative. One of a few millimetres was typed in metres."""

    def __init__(self, high: float, signed: bool = True) -> None:
        super().__init__("mm", -high if signed else 0, high)

    def parse(self, value: Any, unit: str | None, scope: Scope | None = None) -> float:
        length: float = super().parse(value, unit)
        if 0 < abs(length) < 10:
            return float(
                (Number("mm", 10, self.high) if length > 0 else Number("mm", self.low, -10)).parse(value, unit)
            )
        return length


class Integer(Number):
    def __init__(self, low: int, high: int) -> None:
        super().__init__("", low, high)
        self.wanted = Text(f"a whole number from {low} to {high}", f"{low} ~ {high} の整数")

    def parse(self, value: Any, unit: str | None, scope: Scope | None = None) -> int:
        number, own = self._split(value)
        if number != int(number) or not self.low <= number <= self.high or (own and unit_factor(own, "") != 1):
            raise self.refuse(value)
        return int(number)
