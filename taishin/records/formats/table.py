"""Lines of numbers as spreadsheets and programs write them."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dynamics.motions.motion import Array
from taishin.records.source import Source, split

Splitter = Callable[[str], list[str]]
_REMARK = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])|%|!|//)")  # but not a spreadsheet's #N/A or #REF!
COMMENT = ("#", "%", "!", "//")


@dataclass(frozen=True)
class Rows:
    """The values of a table in reading order, with the line and the length of each row."""

    source: Source
    values: Array
    lines: list[int]
    widths: list[int]

    def columns(self, width: int) -> Array:
        for line, found in zip(self.lines, self.widths, strict=True):
            if found < width and line == self.lines[-1]:
                raise self.source.cut_off(
                    f"the last line has {found} of {width} values", f"最終行の値が {width} 個のうち {found} 個です"
                )
            if found != width:
                raise self.source.error(
                    line,
                    f"found {found} values where {width} are wanted.",
                    f"値が {found} 個あります ({width} 個必要)。",
                )
        return self.values.reshape(-1, width)


def dialect(source: Source) -> Splitter:
    """How to split a line, judged from the end of the file, which no header reaches."""
    tail = "\n".join(line for line in source.lines[-40:] if re.match(r'[\s",;]*[-+.0-9]', line))
    decimal_comma = re.search(r"[0-9],[0-9]", tail) is not None and "." not in tail
    if ";" in tail:
        separator = ";"
    elif "\t" in tail and (decimal_comma or "," not in tail):
        separator = "\t"
    elif "," in tail:
        separator, decimal_comma = ",", False
    else:
        return lambda line: split(line.replace('"', " "))

    def fields(line: str) -> list[str]:
        cells = [cell.strip(' \t"') for cell in line.split(separator)]
        while cells and not cells[-1]:
            cells.pop()
        if separator == "\t" and not decimal_comma and " " in line.strip() and not re.search("[a-df-zA-DF-Z]", line):
            return split(line)  # tabs and spaces mixed as padding
        return [cell.replace(",", ".") for cell in cells] if decimal_comma else cells

    margin = min((_leading_blanks(fields(line)) for line in tail.splitlines()), default=0)
    return lambda line: (cells := fields(line))[min(margin, _leading_blanks(cells)) :]


def _leading_blanks(cells: list[str]) -> int:
    return next((i for i, cell in enumerate(cells) if cell), len(cells))


def rows(source: Source, start: int, fields_of: Splitter) -> Rows:
    """The table from line ``start`` on. Blank lines and comments are passed over; any other text is an error."""
    values: list[float] = []
    lines, widths = [], []
    for index in range(start, len(source.lines)):
        line = source.lines[index]
        if (fields := fields_of(line)) and not _REMARK.match(line):
            values += source.numbers(index, fields)
            lines.append(index)
            widths.append(len(fields))
    if not lines:
        raise source.cut_off("no samples follow the header", "ヘッダーの後にデータがありません")
    *earlier, last = (fields_of(source.lines[index]) for index in lines[-40:])
    source.check_last_number([fields[-1] for fields in earlier], last[-1])
    return Rows(source, np.array(values), lines, widths)
