"""A sheet as plain cells, before anything is known of its meaning."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from diagnosis.messages.text import InputError, Origin, Text
from taishin.workbook import limits


@dataclass(frozen=True, slots=True)
class Unreadable:
    """Stands in a cell that has no value to read, such as a formula that was never calculated."""

    why: Text

    def __str__(self) -> str:
        return "#"


NO_SAVED_VALUE = Unreadable(
    Text(
        "the formula has no saved value. Open the file in Excel or LibreOffice, recalculate and save it.",
        "数式の計算結果が保存されていません。Excel か LibreOffice で開き、再計算して保存してください。",
    )
)


def formula_error(code: str) -> Unreadable:
    return Unreadable(Text(f"the formula gives the error {code}.", f"数式がエラー {code} になっています。"))


@dataclass
class Grid:
    """``rows[0][0]`` is cell A1. An empty cell is ``""``; rows may differ in length."""

    name: str
    rows: list[list[Any]]

    def at(self, row: int, column: int) -> Origin:
        return Origin(self.name, f"{letters(column)}{row + 1}")

    def put(self, row: int, column: int, value: Any) -> None:
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        cells = self.rows[row]
        cells.extend([""] * (column + 1 - len(cells)))
        cells[column] = value

    def merge(self, areas: list[tuple[int, int, int, int]]) -> None:
        """Repeat each area's value through it. An area is (top, left, bottom, right), inclusive."""
        height, width = len(self.rows), max(map(len, self.rows), default=0)
        filled = 0
        for top, left, bottom, right in areas:
            if top >= height or left >= len(self.rows[top]) or self.rows[top][left] == "":
                continue
            for row in range(top, min(bottom + 1, height)):
                for column in range(left, min(right + 1, width)):
                    self.put(row, column, self.rows[top][left])
                    filled += 1
            if filled > limits.CELLS:
                raise InputError.of("merged cells overlap.", "結合セルが重なっています。", Origin(self.name))


@cache
def letters(column: int) -> str:
    """The name of a column counted from 0: A, B, ..., AA."""
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(65 + column % 26)


def column_number(name: str) -> int:
    number = 0
    for letter in name:
        number = number * 26 + ord(letter) - 64
    return number - 1


def check_size(name: str, rows: int, columns: int) -> None:
    """Refuse a sheet whose values reach too far."""
    if rows > limits.ROWS or columns > limits.COLUMNS or rows * columns > limits.CELLS:
        raise InputError.of(
            f"values reach row {rows:,} and column {columns:,}. The limit is {limits.ROWS:,} rows, "
            f"{limits.COLUMNS:,} columns and {limits.CELLS:,} cells. Delete stray cells (Ctrl+End finds the last).",
            f"{rows:,} 行、{columns:,} 列目まで値があります。上限は {limits.ROWS:,} 行、{limits.COLUMNS:,} 列、"
            f"{limits.CELLS:,} セルです。不要なセルを削除してください（Ctrl+End で最終セルに移動できます）。",
            Origin(name),
        )
