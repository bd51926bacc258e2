"""How the lines of a table are cut into cells: the separator, the quotes and the decimal mark."""

import csv
import re
from collections import Counter
from dataclasses import dataclass

from taishin.records.source import NUMBER, Source, is_number, split
from taishin.records.table.cells import DATE, is_comment

_COMMA_DECIMAL = re.compile(r"[-+]?(?:\d+|\d{1,3}(?:[. ]\d{3})+),\d+(?:[eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?")
_ANNOTATED = re.compile(rf"\s*{NUMBER}\s*[,;]+\s*\"?[^\W\d]")
_DATE_AND_TIME = re.compile(rf"({DATE}) +(?=\d+:)")


@dataclass(frozen=True)
class Dialect:
    """``separator`` is empty for white space. ``decimal`` is empty where the numbers do not show their mark."""

    separator: str
    decimal: str = ""

    def cells(self, line: str) -> list[str]:
        """A line's cells up to the last that is filled, with numbers as Python writes them."""
        if not self.separator:
            return split((_DATE_AND_TIME.sub(r"\1T", line) if ":" in line else line).replace('"', " "))
        cells = [cell.strip(' \t"') for cell in self._cut(line)]
        while cells and not cells[-1]:
            cells.pop()
        if self.separator == "\t" and any(" " in cell for cell in cells) and all(map(is_number, split(line))):
            return [word for cell in cells for word in split(cell) or [""]]  # a space in place of a tab
        return [self._number(cell) if "," in cell else cell for cell in cells] if self.decimal else cells

    def _cut(self, line: str) -> list[str]:
        if '"' in line and len(line) < csv.field_size_limit():
            cells = next(csv.reader([line], delimiter=self.separator, skipinitialspace=True))
            if len(cells) > 1 or _GROUPED.fullmatch(cells[0]):  # else the whole line is in quotes
                return cells
        return line.split(self.separator)

    def _number(self, cell: str) -> str:
        if self.decimal == ",":
            return re.sub("[. ]", "", cell).replace(",", ".") if _COMMA_DECIMAL.fullmatch(cell) else cell
        return cell.replace(",", "") if _GROUPED.fullmatch(cell) else cell


def dialect(source: Source) -> Dialect:
    """The one that finds most numbers in the file's later part, which no header reaches."""
    count = len(source.lines)
    later = {*range(max(count - 40, 0), count), *range(count // 2, count, count // 120 + 1)}
    lines = [line for i in later if re.search("[0-9]", line := source.lines[i][:2000]) and not is_comment(line)]
    # A single column may have remarks in its first rows only.
    first = [line[:2000] for line in source.lines[:40] if _ANNOTATED.match(line)]
    candidates = [_with_decimal(mark, lines) for mark in ";\t," if any(mark in line for line in lines + first)]
    return max([*candidates, Dialect("")], key=lambda found: _score(found, lines + first))


def _score(dialect: Dialect, lines: list[str]) -> int:
    """The numbers in the lines that have them in the same columns. A decimal comma must not lose to two halves."""
    totals: Counter[tuple[int, ...]] = Counter()
    for line in lines:
        places = tuple(i for i, cell in enumerate(dialect.cells(line)) if is_number(cell))
        totals[places] += len(places) + (line.count(",") if dialect.decimal == "," else 0)
    return max(totals.values(), default=0)


def _with_decimal(separator: str, lines: list[str]) -> Dialect:
    rows = [Dialect(separator).cells(line) for line in lines]
    cells = [cell for row in rows for cell in row]
    points = any("." in cell and is_number(cell) for cell in cells)
    # 1,234 may be either, unless every number of its column is written so.
    commas = any(_COMMA_DECIMAL.fullmatch(cell) and not _GROUPED.fullmatch(cell) for cell in cells) or (
        not points and any(all(map(_COMMA_DECIMAL.fullmatch, column)) for column in zip(*rows, strict=False))
    )
    return Dialect(separator, "." if points and not commas else "," if commas and not points else "")
