"""Cells that name places: storeys, floor levels, axes and bays, singly or in ranges and lists."""

import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

from diagnosis.building.grid import FOUNDATION, Axis, Direction
from diagnosis.messages.text import Text
from taishin.workbook import limits
from taishin.workbook.cells.kinds import DATES, AlreadyReportedError, CellError, Doubted, Kind, turned_into_date
from taishin.workbook.names import fold, shown, suggestion
from taishin.workbook.scope import Scope

#: The roof is a floor level. What it means for a storey depends on the sheet.
ROOF = "RF"
_STOREY = re.compile(r"(b|地下|m|中|ph|p|塔屋|第|地上|f)?([0-9]{1,9})?(?:\.0+)?(?:fl|f|階|層|st|nd|rd|th)?")
_PREFIX = {"b": "B", "地下": "B", "m": "M", "中": "M", "ph": "PH", "p": "PH", "塔屋": "PH"}
_SPECIAL = dict.fromkeys(("r", "rf", "rfl", "r階", "屋上", "屋上階", "屋根", "roof"), ROOF)
_SPECIAL |= dict.fromkeys(("fg", "基礎", "基礎梁", "地中梁", "foundation"), FOUNDATION) | {"地階": "B1"}
_SPECIAL |= dict.fromkeys(("phr", "phrf", "phr階", "prf"), "PHR")
_ALL = frozenset(("all", "全", "全階", "各階", "全て", "すべて"))
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(
    rf"\d+月\d+日|\d+[-/](?:{_MONTHS})|(?:{_MONTHS})[-/]\d+|\d{{4}}[-/年.]\d\d?[-/月.]\d.*|\d\d?/\d\d?/\d{{2,4}}|4\d{{4}}"
)


def storey_name(text: str) -> str | None:
    """The one spelling of a folded name: ``3f`` and ``3階`` are ``3``, and ``ph`` is ``PH1``."""
    if text in _SPECIAL:
        return _SPECIAL[text]
    match = _STOREY.fullmatch(text)
    if match is None:
        return None
    prefix = _PREFIX.get(match[1], "")
    number = int(match[2] or (1 if prefix in ("B", "PH") else 0))
    return f"{prefix}{number}" if number else None


def storey_rank(name: str) -> float:
    """Sorts storeys from the lowest up. A mezzanine M2 lies between 1 and 2."""
    number = int(name.lstrip("BMPH"))
    return {"B": -number, "M": number - 0.5, "P": 1e10 + number}.get(name[0], number)


def _items(value: Any) -> list[str]:
    """The entries of a list such as ``1-3, 5``."""
    text = fold(value)
    if isinstance(value, DATES) or _DATE.fullmatch(text):
        raise turned_into_date(value)
    return [item for item in re.split(r"[,、;・]", text) if item] or [text]


def _halves(item: str) -> Iterator[tuple[str, str]]:
    """Each way of reading an item as two ends."""
    for match in re.finditer(r"[-~ー]|\.\.|から|to", item[:200]):
        yield item[: match.start()], item[match.end() :]


class _StoreyKind(Kind):
    wanted = Text("a storey or a range, such as 3, 3F, B1, PH or 1-4", "階または範囲（3、3F、B1、PH、1~4 など）")

    def ends(self, item: str, value: Any) -> tuple[str, str]:
        for first, last in ((item, item), *_halves(item)):
            low, high = storey_name(first), storey_name(last)
            if low and high:
                return low, high
        raise self.refuse(value)


class NewStoreys(_StoreyKind):
    """The storeys that a row of the ``storeys`` sheet defines."""

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[str, ...]:
        names: list[str] = []
        for item in _items(value):
            ends = self.ends(item, value)
            if ends == (ROOF, ROOF):
                names.append(ROOF)
            elif {ROOF, FOUNDATION, "PHR"} & set(ends):
                raise self.refuse(value)
            else:
                low, high = sorted(ends, key=storey_rank)
                names += self._between(low, high, value)
            if len(names) > limits.STOREYS:
                raise self._too_many(value)
        return tuple(names)

    def _between(self, low: str, high: str, value: Any) -> list[str]:
        if max(int(name.lstrip("BMPH")) for name in (low, high)) > limits.STOREYS:
            raise self._too_many(value)
        if low == high:
            return [low]
        if low.startswith("PH"):
            return [f"PH{i}" for i in range(int(low[2:]), int(high[2:]) + 1)]
        if high.startswith(("PH", "M")) or low.startswith("M"):
            raise self.refuse(value, Text(" Give this storey its own row.", "この階は別の行にしてください。"))
        numbers = range(int(storey_rank(low)), int(storey_rank(high)) + 1)
        return [str(i) if i > 0 else f"B{-i}" for i in numbers if i]

    @staticmethod
    def _too_many(value: Any) -> CellError:
        return CellError(
            f"found '{shown(value)}'; the limit is {limits.STOREYS} storeys.",
            f"「{shown(value)}」: 階数の上限は {limits.STOREYS} です。",
        )


class Storeys(_StoreyKind):
    """Existing storeys, from the lowest up, as a tuple of names."""

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[str, ...]:
        items = _items(value)
        if not scope.storeys:
            raise AlreadyReportedError
        order = [FOUNDATION, *scope.storeys]
        found: set[int] = set()
        for item in items:
            if item in _ALL:
                found.update(range(1, len(order)))
                continue
            ends = self.ends(item, value)
            self.check_range(ends)
            low, high = sorted(self._place(name, order, scope) for name in ends)
            found.update(range(low, high + 1))
        return tuple(order[i] for i in sorted(found))

    def check_range(self, ends: tuple[str, str]) -> None:
        """Refuse a range that could be read in two ways."""

    def resolve(self, name: str, storeys: list[str]) -> str | None:
        """The storey that a name stands for on this sheet."""
        name = "PH1" if name == ROOF else name
        return name if name in storeys else None

    def _place(self, name: str, order: list[str], scope: Scope) -> int:
        storey = self.resolve(name, scope.storeys)
        if storey is not None:
            return order.index(storey)
        if "storeys" in scope.incomplete:
            raise AlreadyReportedError
        known = ", ".join(order[1:]) if len(order) < 16 else f"{order[1]} ~ {order[-1]}"
        raise CellError(
            f"there is no storey {name}. The storeys sheet has {known}.",
            f"{name} という階はありません。「階」シートにあるのは {known} です。",
        )


def _top(storeys: list[str]) -> str | None:
    return next((name for name in reversed(storeys) if not name.startswith("PH")), None)


class StoreyTops(Storeys):
    """The storeys on top of which girders lie. ``FG`` is the foundation and ``RF`` the top of the highest storey."""

    wanted = Text("a storey or a range, or FG for foundation girders", "階または範囲（基礎梁は FG）")

    def check_range(self, ends: tuple[str, str]) -> None:
        if ROOF in ends and ends[0] != ends[1]:
            raise CellError(
                "a range up to RF counts floor levels, but this column takes the storey under the girder. "
                "Put floor levels in the column 'floor'.",
                "RF までの範囲は床レベルの呼び方ですが、この列は梁の下の階です。"
                "床レベルは「床」の列に入力してください。",
            )

    def resolve(self, name: str, storeys: list[str]) -> str | None:
        named = {FOUNDATION: FOUNDATION, ROOF: _top(storeys), "PHR": storeys[-1] if "PH1" in storeys else None}
        return named.get(name, name if name in storeys else None)


class Floors(StoreyTops):
    """Floor levels as drawings name them, each given as the storey under it: 2F lies on top of storey 1."""

    wanted = Text("a floor level or a range, such as 2F, RF or 2F-RF", "床レベルまたは範囲（2F、RF、2F~RF など）")

    def check_range(self, ends: tuple[str, str]) -> None:
        """Every range of levels is plain."""

    def resolve(self, name: str, storeys: list[str]) -> str | None:
        if name in storeys:
            return [FOUNDATION, *storeys][storeys.index(name)]
        return super().resolve(name, storeys)


class _AxisKind(Kind):
    def __init__(self, direction: Direction | None = None) -> None:
        self.direction = direction

    def each(self, value: Any, scope: Scope, read: Callable[[Axis, Axis], list[Any]]) -> tuple[Any, ...]:
        if "axes" in scope.incomplete and not scope.axes:
            raise AlreadyReportedError
        whole = fold(value)
        found: dict[Any, None] = {}
        for item in [whole] if whole in scope.axes else dict.fromkeys(_items(value)):
            found |= dict.fromkeys(read(*self._ends(item, scope)))
        return tuple(found)

    def _ends(self, item: str, scope: Scope) -> tuple[Axis, Axis]:
        axes = scope.axes
        if item in _ALL and item not in axes and self.direction and (line := scope.axis_order[self.direction]):
            return line[0], line[-1]
        item = item if item in axes else item.removesuffix("間")
        unknown = item
        for first, last in ((item, item), *_halves(item)):
            first, last = (end if end in axes else re.sub("通り?$", "", end) for end in (first, last))
            if first in axes and last.isdigit() and first.rstrip("0123456789") + last in axes:
                last = first.rstrip("0123456789") + last  # X1-11
            if first in axes and last in axes:
                return self._checked(axes[first], axes[last])
            if first in axes or last in axes:
                unknown = last if first in axes else first
        if "axes" in scope.incomplete:
            raise AlreadyReportedError
        names = [axis.name for axis in axes.values() if self.direction in (None, axis.direction)]
        raise CellError(
            f"there is no axis '{shown(unknown.upper())}' on the axes sheet.",
            f"通り「{shown(unknown.upper())}」は「通り芯」シートにありません。",
            suggestion(unknown, names),
        )

    def _checked(self, first: Axis, last: Axis) -> tuple[Axis, Axis]:
        wanted = self.direction or first.direction
        for axis in (first, last):
            if axis.direction is not wanted:
                raise CellError(
                    f"{axis.name} is an axis of direction {axis.direction}; wanted one of direction {wanted}.",
                    f"{axis.name} は {axis.direction} 方向の通りです。{wanted} 方向の通りを入力してください。",
                )
        return (first, last) if first.position <= last.position else (last, first)


class Axes(_AxisKind):
    """Existing axes, as a tuple of names; of one direction only, if that is given."""

    wanted = Text("an axis or a range, such as X1 or X1-X11", "通りまたは範囲（X1、X1~X11 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[str, ...] | Doubted:
        strangers: list[str] = []

        def between(first: Axis, last: Axis) -> list[str]:
            names = scope.axes_between(first.name, last.name)
            strangers.extend(_of_another_series(names) if len(names) > 2 else ())
            return names

        found = self.each(value, scope, between)
        if not strangers:
            return found
        names = ", ".join(strangers)
        doubt = Text(
            f"the range takes in {names}, of another series than its ends. If that is not meant, list the axes.",
            f"範囲に、両端と系列の異なる通り {names} が含まれます。意図と違う場合は通りを列挙してください。",
        )
        return Doubted(found, doubt)


def _of_another_series(names: list[str]) -> list[str]:
    """X2a between X1 and X7, or X12 there: an axis that was added for a wall's end or a stair."""

    def series(name: str) -> tuple[str, int]:
        numbers = re.findall(r"[0-9]{1,9}", name)
        return "" if len(name) == 1 and not numbers else re.sub(r"[0-9]+", "#", name), int(
            numbers[-1]
        ) if numbers else 0

    (form, first), (other, last) = series(names[0]), series(names[-1])
    low, high = sorted((first, last))
    return [
        name
        for name in names
        if series(name)[0] not in (form, other) or (form == other and not low <= series(name)[1] <= high)
    ]


class Spans(_AxisKind):
    """Stretches between two axes, as a tuple of (start, end). ``Reading.bays`` cuts them at the columns."""

    wanted = Text("two axes, such as X1-X2, or X1-X11 for several bays", "両端の通り（X1~X2、複数スパンは X1~X11）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[tuple[str, str], ...]:
        # X1-X2-X3 is not taken: each item has two ends.
        spans = self.each(value, scope, lambda first, last: [(first.name, last.name)])
        ordered = sorted(spans, key=lambda span: scope.axis_index[span[0]])
        overlap = any(scope.axis_index[a[1]] > scope.axis_index[b[0]] for a, b in pairwise(ordered))
        if overlap or any(start == end for start, end in spans):
            raise self.refuse(value)
        return tuple(ordered)
