"""The base of all kinds of cell, and the plain ones: words, choices and yes or no."""

import datetime
from collections.abc import Mapping
from typing import Any, NamedTuple

from diagnosis.building.grid import Direction
from diagnosis.messages.text import Text
from taishin.workbook.names import key, shown, suggestion, tidy
from taishin.workbook.scope import Scope

DATES = (datetime.date, datetime.time, datetime.timedelta)


class CellError(Exception):
    """A cell cannot be used. The reader adds the sheet, cell and column name."""

    def __init__(self, en: str, ja: str, more: Text | None = None) -> None:
        super().__init__(en)
        self.text = Text(en + more.en, ja + more.ja) if more else Text(en, ja)


class AlreadyReportedError(Exception):
    """A cell depends on something whose own fault is already listed."""


class Doubted(NamedTuple):
    """A cell's meaning, and what the engineer should be told of it."""

    value: Any
    notice: Text


class Kind:
    """How a cell is read. ``parse`` never sees a blank, and its result is reused for equal cells of a column."""

    #: What the cell takes, for messages and the reference.
    wanted = Text("text", "文字列")
    #: The unit of a bare number where the header states none. None: the cell takes no unit.
    unit: str | None = None
    #: Excel is to keep the cell as typed, so that ``1-4`` does not become a date.
    textual = True

    def parse(self, value: Any, unit: str | None, scope: Scope) -> Any:
        """The cell's meaning, or CellError. ``unit`` is what the header states."""
        raise NotImplementedError

    def labels(self, language: str) -> list[str]:
        """The entries of the drop-down list."""
        return []

    def label(self, value: Any, language: str) -> Any:
        """A typed value as it is written in a workbook of that language."""
        return value

    def refuse(self, value: Any, more: Text | None = None) -> CellError:
        found = shown(value)
        if isinstance(value, DATES):
            return turned_into_date(value)
        return CellError(
            f"found '{found}'; wanted {self.wanted.en}.",
            f"「{found}」は読めません。{self.wanted.ja}を入力してください。",
            more,
        )


def turned_into_date(value: Any) -> CellError:
    guess = f"{value.month}-{value.day}" if isinstance(value, datetime.date) else "1-4"
    return CellError(
        f"found the date {shown(value)}. Excel turns an entry such as {guess} into a date: "
        "format the cell as text and type it again, or write a range with ~.",
        f"日付（{shown(value)}）になっています。Excel は {guess} のような入力を日付に変えます。"
        "セルの書式を文字列にして入力し直すか、範囲を ~ で書いてください。",
    )


class Words(Kind):
    """Free text, kept as typed."""

    def parse(self, value: Any, unit: str | None, scope: Scope) -> str:
        if isinstance(value, datetime.date):
            return value.isoformat()[:10]
        if not isinstance(value, str):
            return tidy(value)
        return "".join(c for c in value.strip() if c >= " " or c == "\n")


class Name(Kind):
    """A name of the engineer's choosing, made half-width. Compare names by ``names.fold``."""

    wanted = Text("a name", "名前")

    def parse(self, value: Any, unit: str | None, scope: Scope) -> str:
        name = tidy(value)
        if isinstance(value, DATES) or len(name) > 100 or not name.isprintable():
            raise self.refuse(value)
        return name


class Later(Kind):
    """A cell whose kind depends on the rest of its row: read it with ``Row.parse``."""

    textual = False

    def __init__(self, wanted: Text) -> None:
        self.wanted = wanted

    def parse(self, value: Any, unit: str | None, scope: Scope) -> tuple[Any, str | None]:
        return value, unit


class Choice(Kind):
    """One of ``options``: each value, whose ``str`` is its English name, with ``"Japanese|other|spellings"``."""

    def __init__(self, options: Mapping[Any, str]) -> None:
        self.options = {value: names.split("|") for value, names in options.items()}
        self._by_key = {key(n): value for value, names in self.options.items() for n in (self.english(value), *names)}
        self.wanted = Text("one of " + ", ".join(self.labels("en")), "、".join(self.labels("ja")) + " のいずれか")

    def english(self, value: Any) -> str:
        return str(value)

    def parse(self, value: Any, unit: str | None, scope: Scope) -> Any:
        name = self._key(value)
        if name not in self._by_key:
            near = suggestion(value, self.labels("en") + self.labels("ja"))
            raise self.refuse(value, near if "?" in near.en else None)
        return self._by_key[name]

    def labels(self, language: str) -> list[str]:
        return [names[0] if language == "ja" else self.english(value) for value, names in self.options.items()]

    def label(self, value: Any, language: str) -> Any:
        # A default is the option itself, and a tuple does not print as its name.
        name = self._key(self.english(value) if isinstance(value, tuple) and value in self.options else value)
        if name not in self._by_key:
            return value
        option = self._by_key[name]
        return self.options[option][0] if language == "ja" else self.english(option)

    @staticmethod
    def _key(value: Any) -> str:
        return ("yes" if value else "no") if isinstance(value, bool) else key(tidy(value))


YES = "はい|あり|有|有り|する|該当|○|〇|◯|true|y|1"
NO = "いいえ|なし|無|無し|しない|非該当|×|false|n|0"


class Flag(Choice):
    """Yes or no, as a bool."""

    def __init__(self) -> None:
        super().__init__({True: YES, False: NO})

    def english(self, value: Any) -> str:
        return "yes" if value else "no"


class OneDirection(Choice):
    def __init__(self) -> None:
        super().__init__({d: f"{d}|{d}方向|{d}軸|{d}通り" for d in Direction})


class Directions(Choice):
    """X, Y or both, as a tuple."""

    def __init__(self) -> None:
        both = {tuple(Direction): "XY|X,Y|X、Y|X/Y|both|両方向"}
        super().__init__({**{(d,): f"{d}|{d}方向" for d in Direction}, **both})

    def english(self, value: Any) -> str:
        return "".join(value)
