"""Reinforcement as drawings write it: ``8-D22``, ``8-22φ``, ``D10@100``, ``□-9φ@250``, and steel grades."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from diagnosis.building.sections import DEFORMED_AREA, Bar
from diagnosis.messages.text import Text
from taishin.workbook.cells.kinds import CellError, Kind
from taishin.workbook.cells.numbers import Number
from taishin.workbook.names import fold, key, shown, suggestion, tidy
from taishin.workbook.scope import Scope

_BAR = r"(?:d-?(?P<deformed>[0-9]{1,2})|[φr](?P<before>[0-9]{1,2})|(?P<after>[0-9]{1,2})(?:mm)?φ)"
_GROUP = re.compile(rf"(?P<count>[0-9]{{1,3}})(?:本?[-x×*]|本|(?=d)){_BAR}")
_SPACED = re.compile(
    rf"(?:(?P<legs>[1-9])-|(?P<shape>[□口ロ■○◯〇田囲])-?)?{_BAR}"
    r"(?:[-,]?@(?P<pitch>[0-9.]+(?:mm|cm|m)?)|-(?P<early>[0-9.]+)@)"
    r"\(?(?P<layers>ダブル|double|w|d|シングル|single|s|千鳥|チドリ)?\)?"
)
_SIGNS = str.maketrans(dict.fromkeys("ø⌀∅ф", "φ") | {"ー": "-"})
_LEGS = {"田": 3, "囲": 4}
_PITCH = Number("mm", 30, 1000)


def _text(value: Any) -> str:
    # A space may stand for the dash of 8-22φ.
    return fold(re.sub(r"(?<=[0-9]) (?=[0-9φΦ])", "-", tidy(value))).translate(_SIGNS).replace("phi", "φ")


def _bar(match: re.Match[str]) -> Bar:
    size = int(match["deformed"] or match["before"] or match["after"])
    if match["deformed"] and size not in DEFORMED_AREA:
        sizes = ", ".join(f"D{known}" for known in DEFORMED_AREA)
        raise CellError(
            f"there is no deformed bar D{size}. The sizes are {sizes}; a round bar is written {size}φ.",
            f"D{size} という異形鉄筋はありません（{sizes}）。丸鋼は {size}φ と書きます。",
        )
    if not 4 <= size <= 51:
        raise CellError(f"a bar of {size} mm is not plausible.", f"径 {size} mm の鉄筋は範囲外です。")
    return Bar(size, round=not match["deformed"])


class BarGroups(Kind):
    """Main bars, as ((count, Bar), ...) with the largest size first."""

    wanted = Text("bars such as 8-D22, 8-22φ or 4-D25+4-D22", "本数と径（8-D22、8-22φ、4-D25+4-D22 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[tuple[int, Bar], ...]:
        counts: dict[Bar, int] = {}
        for part in re.split(r"[+,、/]", _text(value)):
            match = _GROUP.fullmatch(part)
            if match is None or int(match["count"]) == 0:
                raise self.refuse(value)
            bar = _bar(match)
            counts[bar] = counts.get(bar, 0) + int(match["count"])
        return tuple((counts[bar], bar) for bar in sorted(counts, key=lambda bar: -bar.area))


@dataclass(frozen=True, slots=True)
class Spacing:
    """``legs`` is None unless the notation states the legs or layers."""

    bar: Bar
    pitch: float
    legs: int | None


class SpacedBars(Kind):
    """Hoops, stirrups or wall bars, as a Spacing."""

    wanted = Text("a bar and its pitch, such as D10@100 or 9φ@250", "径と間隔（D10@100、9φ@250 など）")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> Spacing:
        match = _SPACED.fullmatch(_text(value))
        if match is None:
            raise self.refuse(value)
        legs = int(match["legs"]) if match["legs"] else _LEGS.get(match["shape"])
        if match["layers"]:
            legs = 2 if match["layers"] in ("ダブル", "double", "w", "d") else 1
        return Spacing(_bar(match), _PITCH.parse(match["pitch"] or match["early"], None), legs)


class Grade(Kind):
    """A grade's name, or a strength typed in its place; either gives the strength for diagnosis.

    The cell is read as (strength, name), with the name empty for a typed strength, and None for "unknown".
    """

    def __init__(self, grades: Mapping[str, float]) -> None:
        self.grades = grades
        self._number = Number("N/mm2", 150, 1500)
        example = next(iter(grades))
        self.wanted = Text(
            f"a grade such as {example}, or a strength in N/mm2", f"材種（{example} など）または強度 N/mm2"
        )

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[float, str] | None:
        if not isinstance(value, str) or tidy(value)[0].isdigit():
            return self._number.parse(value, unit if unit and "/" in unit else None), ""
        name = key(value).upper()
        if name in ("UNKNOWN", "不明", "?"):
            return None
        # SM490A and SN400B are classes of one grade.
        name = name if name in self.grades or name.startswith("SD") else name.rstrip("ABC")
        if name not in self.grades:
            found = shown(value)
            raise CellError(
                f"the grade '{found}' is not known; wanted {self.wanted.en}.",
                f"材種「{found}」は登録されていません。{self.wanted.ja}を入力してください。",
                suggestion(value, self.grades),
            )
        return self.grades[name], name

    def labels(self, language: str) -> list[str]:
        return list(self.grades)
